//! From a [`Label`] to the components that it names in one group, and back.

use crate::classes::canonical::{Component, Stratum, Torus};
use crate::classes::label::{Label, Lift, Primary};
use crate::classes::slots::is_type_of;
use crate::error::{Error, Result};
use crate::groups::{Realization, ScaledMultiplier};

/// What a label names.
pub(crate) struct Named {
    /// A class of the isometry group, or of reduced similarities, in decreasing order.
    pub(crate) components: Vec<Component>,
    /// The power of ω that it is multiplied by.
    pub(crate) scale: u64,
    /// The number after the `#`.
    pub(crate) part: Option<u64>,
    /// The sign after the `~`, if there is one.
    pub(crate) lift: Lift,
}

/// A value, or the reason why a label does not name one.
type Reading<T> = std::result::Result<T, String>;

impl Realization {
    fn component_named(&self, written: &Primary, multiplier: ScaledMultiplier) -> Reading<Component> {
        let (group, f) = (&self.group, self.field());
        let inside = written.bare_polynomial();
        let polynomial = written.polynomial_over(f, group.n).ok_or_else(|| {
            let (degree, code) = (group.n, f.order() - 1);
            format!("`{inside}` is not a polynomial in t of degree at most {degree}, with coefficients 0 to {code}")
        })?;
        if !matches!(polynomial.coefficients(), [1..=u32::MAX, .., 1]) || !polynomial.is_irreducible(f) {
            return Err(format!(
                "`{inside}` is not a monic irreducible polynomial over GF({}) other than t",
                f.order()
            ));
        }
        let polynomial = polynomial.with_roots_scaled(f.inv(group.scalar_of_scale(multiplier.scale)), f);
        let (stratum, _) = Stratum::with_multiplier(&polynomial, multiplier.reduced, group);
        match (written.has_dual(), stratum.torus == Torus::Paired) {
            (false, true) => {
                return Err(format!("`{inside}` is not self-dual, so it comes with its dual: write `({inside})*`"));
            }
            (true, false) => return Err(format!("`{inside}` has no separate dual here: leave out the `*`")),
            _ => {}
        }
        let geometry = stratum.geometry(group);
        let unipotent = written.unipotent(geometry).filter(|class| class.is_valid(geometry, stratum.squares(group)));
        let unipotent = unipotent.ok_or_else(|| {
            let (default, example) = if geometry.is_bilinear() { ("V(1)", "Va(4)+W(1)^2") } else { ("1", "3,1^2") };
            let blocks = written.bare_blocks().unwrap_or(default);
            format!("`{blocks}` is not the normal name of a unipotent class here (such names look like `{example}`)")
        })?;
        Ok(Component::new(polynomial, unipotent, multiplier.reduced, group))
    }

    /// The label, without its part and multiplier, of the class with these components, in decreasing order,
    /// times ω^`scale`.
    pub(crate) fn components_text(&self, components: &[Component], scale: u64) -> String {
        let group = &self.group;
        let text = |Component { slot, polynomial }: &Component| {
            let multiplier = group.join_multiplier(ScaledMultiplier { scale, reduced: slot.stratum.multiplier });
            let shown = group.scaled_polynomial(polynomial, slot.stratum, group.scalar_of_scale(scale), multiplier);
            Primary::polynomial_text(&shown, slot.stratum.torus == Torus::Paired, self.field())
                + &Primary::blocks_text(&slot.unipotent, slot.stratum.geometry(group))
        };
        components.iter().rev().map(text).collect()
    }

    /// The error for a label that names no class.
    pub(crate) fn no_such_label(&self, label: &str, cause: &str) -> Error {
        Error::Input(format!("{label:?} is not a class of {}: {cause}", self.name))
    }

    /// What the label that a user typed names. It need not lie in the kernel of χ.
    pub(crate) fn parse_label(&self, typed: &str) -> Result<Named> {
        let text = Label::tidy(typed);
        Label::parse(&text).and_then(|label| self.named(&label)).map_err(|cause| self.no_such_label(typed, &cause))
    }

    fn named(&self, label: &Label) -> Reading<Named> {
        label.check_marks(&self.name)?;
        let multiplier = match label.multiplier {
            Some(code) => self.group.split_multiplier(code).ok_or(format!("no element has the multiplier {code}"))?,
            None => ScaledMultiplier::ONE,
        };
        let (mut components, mut dimension) = (Vec::<Component>::new(), 0);
        for written in &label.components {
            let component = self.component_named(written, multiplier)?;
            if components.iter().any(|other| other.polynomial == component.polynomial) {
                return Err("a polynomial comes twice; put all its blocks in one bracket".into());
            }
            dimension += component.slot.dimension();
            if dimension > self.group.n {
                return Err(format!("its dimension is more than {}", self.group.n));
            }
            components.push(component);
        }
        components.sort_unstable_by(|a, b| b.cmp(a));
        if dimension != self.group.n {
            return Err(format!("its dimension is {dimension}, not {}", self.group.n));
        }
        if !is_type_of(components.iter().map(|own| &own.slot), &self.group) {
            return Err("its blocks make up a quadratic form of the other type".into());
        }
        Ok(Named { components, scale: multiplier.scale, part: label.part, lift: label.lift })
    }
}
