//! The shape of a class's centralizer, from its label and the centralizer's order.
//!
//! A label shows its type without any arithmetic: degrees, stars and blocks. The order then tells how many
//! scalar multiples conjugation reaches. So a stored class needs nothing more than is stored.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{centralizer_shape, is_abelian};
use crate::classes::label::{Label, Primary};
use crate::classes::slots::{Anatomy, Slot, SlotCentralizer, Stratum, Torus, centralizer_values};
use crate::error::{Error, Result};
use crate::groups::{GroupKind, GroupName, Profile};

/// The slot of a component, but for what no centralizer shows: the multiplier and, outside a spin group, the sign of
/// an eigenvalue ±1.
fn slot_of(component: &Primary, group: &Profile) -> Option<Slot> {
    let degree = component.degree().filter(|degree| (1..=group.n).contains(degree))?;
    let stratum = match (component.is_bilinear(), degree) {
        (true, 1) if group.kind == GroupKind::Spin && component.bare_polynomial() != "t-1" => {
            Stratum::new(1, Torus::Minus)
        }
        (true, 1) if group.is_bilinear() => Stratum::new(1, Torus::Plus),
        (true, 2) if group.is_bilinear() => Stratum::ROOT,
        (true, _) => return None,
        _ if group.form_kind().is_none() => Stratum::new(degree, Torus::Linear),
        _ if component.has_dual() => Stratum::new(2 * degree, Torus::Paired),
        _ if degree.is_multiple_of(2) == group.is_bilinear() => Stratum::new(degree, Torus::Unitary),
        _ => return None,
    };
    let geometry = stratum.geometry(group);
    let unipotent = component.unipotent(geometry)?;
    unipotent.is_valid(geometry, stratum.squares(group)).then_some(Slot { stratum, unipotent })
}

/// Gives the shapes of a group's classes. It remembers the last one, so a run of one type costs little.
pub(crate) struct Shapes {
    name: GroupName,
    profile: Profile,
    last: Option<Remembered>,
    /// The label in hand, without its coefficients.
    outline: Vec<u8>,
}

/// A shape, with all that it depends on.
struct Remembered {
    outline: Vec<u8>,
    order: BigUint,
    shape: String,
}

impl Shapes {
    pub(crate) fn new(name: &GroupName) -> Self {
        Self { name: *name, profile: Profile::new(name), last: None, outline: Vec::new() }
    }

    /// The shape for the class with this label, in its normal spelling, and a centralizer of this order.
    pub(crate) fn of(&mut self, label: &str, order: &BigUint) -> Result<&str> {
        let name = &self.name;
        let foreign = || Error::Input(format!("{label} with a centralizer of order {order} is no class of {name}"));
        let label = Label::parse(label).map_err(|_| foreign())?;
        self.outline.clear();
        for own in &label.components {
            self.outline.extend(own.degree().unwrap_or(0).to_le_bytes());
            self.outline.push(own.has_dual().into());
            self.outline.extend_from_slice(own.blocks.as_bytes());
        }
        let last = match self.last.take().filter(|last| last.outline == self.outline && last.order == *order) {
            Some(last) => last,
            None => {
                let shape = self.with_anatomy(&label, order, centralizer_shape).ok_or_else(foreign)?;
                Remembered { outline: self.outline.clone(), order: order.clone(), shape }
            }
        };
        Ok(&self.last.insert(last).shape)
    }

    /// Whether that centralizer is abelian, if the type of the class decides it.
    pub(crate) fn is_abelian(&self, label: &str, order: &BigUint) -> Option<bool> {
        self.with_anatomy(&Label::parse(label).ok()?, order, is_abelian)?
    }

    /// The dimension of the class with this label in the algebraic group.
    pub(crate) fn class_dimension(&self, label: &str) -> Option<usize> {
        let centralizer: usize = self.factors(&Label::parse(label).ok()?)?.iter().map(SlotCentralizer::dimension).sum();
        Some(self.profile.classical().dimension(self.profile.n) - centralizer)
    }

    /// The centralizers of the components, if they fill the space.
    fn factors(&self, label: &Label) -> Option<Vec<SlotCentralizer>> {
        let group = &self.profile;
        let slots = label.components.iter().map(|own| slot_of(own, group)).collect::<Option<Vec<Slot>>>()?;
        let fills = slots.iter().map(Slot::dimension).sum::<usize>() == group.n;
        fills.then(|| slots.iter().map(|slot| SlotCentralizer::new(slot, group)).collect())
    }

    /// What `ask` says of the centralizer, if a class with this label can have one of this order.
    fn with_anatomy<T>(
        &self,
        label: &Label,
        order: &BigUint,
        ask: fn(&Anatomy, &GroupName, &Profile) -> T,
    ) -> Option<T> {
        let (group, factors) = (&self.profile, self.factors(label)?);
        let index = centralizer_values(factors.iter().map(|own| &own.slot), group).order();
        let mut anatomy = Anatomy { factors: factors.iter().collect(), index, conjugate_multiples: 1 };
        let least = anatomy.order(group);
        if least.is_zero() || !order.is_multiple_of(&least) {
            return None;
        }
        anatomy.conjugate_multiples = (order / least).to_u64().filter(|&k| group.divisor.is_multiple_of(k))?;
        Some(ask(&anatomy, &self.name, group))
    }
}
