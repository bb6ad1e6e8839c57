//! A class of the isometry group with its type and eigenvalues worked out, and the classes it gives.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::Models;
use super::eigenvalue::Eigenvalue;
use super::record::Class;
use super::scale::Scale;
use super::type_model::TypeModel;
use crate::algebra::Matrix;
use crate::algebra::integer::{gcd, mul_mod};
use crate::classes::canonical::{Component, Symmetry};
use crate::classes::label::{Label, Lift, Primary};
use crate::classes::slots::{Anatomy, lifts_to_one_class};
use crate::error::Result;
use crate::groups::{GroupKind, MatrixGroup, Subgroup};

pub(crate) type Eigenvalues = SmallVec<[Arc<Eigenvalue>; 8]>;

/// One class of the isometry group. It gives one class of the group, a *part*, for each coset of `values`.
#[derive(Clone)]
pub(crate) struct Resolved {
    pub(crate) class_type: Arc<TypeModel>,
    /// One for each slot. Among equal slots, the polynomials decrease.
    pub(crate) eigenvalues: Eigenvalues,
    /// The symmetry of the representative of part 0, in a quotient.
    pub(crate) symmetry: Option<Symmetry>,
    /// The values of χ on the centralizer and on the symmetry.
    pub(crate) values: Subgroup,
    /// In a conformal group, the scalar by which the class is a multiple of the reduced one described above.
    pub(crate) scale: Option<Scale>,
    /// In a spin group, which class above the one described it is.
    pub(crate) lift: Option<Lift>,
}

impl Clone for Symmetry {
    fn clone(&self) -> Self {
        Self { matrix: self.matrix.clone(), ..*self }
    }
}

/// One class of the group.
#[derive(Clone)]
pub(crate) struct ClassPart {
    pub(crate) class: Resolved,
    /// Which of its parts, from 0.
    pub(crate) part: u64,
}

impl ClassPart {
    pub(crate) fn label(&self) -> Label<'_> {
        self.class.label(self.part)
    }
}

impl Resolved {
    pub(crate) fn anatomy(&self) -> Anatomy<'_> {
        Anatomy {
            factors: self.class_type.factors.iter().map(|factor| &factor.centralizer).collect(),
            index: self.class_type.values.order(),
            conjugate_multiples: self.scalars_reached(),
        }
    }

    pub(crate) fn part_count(&self) -> u64 {
        self.values.index()
    }

    /// How many classes of the matrix group with this label become one in the quotient.
    pub(crate) fn parts_fused(&self) -> u64 {
        self.class_type.values.index() / self.values.index()
    }

    /// The number of scalar multiples of an element that are conjugate to it in the matrix group.
    pub(crate) fn scalars_reached(&self) -> u64 {
        self.symmetry.as_ref().map_or(1, |symmetry| symmetry.order / self.parts_fused())
    }

    /// The coset of the type that holds a part.
    fn coset(&self, part: u64) -> u64 {
        if self.symmetry.is_none() { part } else { self.class_type.values.coset_of(self.values.coset(part)) }
    }

    pub(crate) fn label(&self, part: u64) -> Label<'_> {
        let mut label = Label {
            multiplier: self.scale.as_ref().map(|scale| scale.code),
            part: (self.part_count() > 1).then_some(part + 1),
            lift: self.lift.unwrap_or_default(),
            ..Label::default()
        };
        for (i, (value, factor)) in self.eigenvalues.iter().zip(&self.class_type.factors).enumerate().rev() {
            let polynomial = self.scale.as_ref().map_or(&value.text[..], |scale| scale.polynomial_text(i));
            label.components.push(Primary { polynomial, blocks: &factor.text });
        }
        label
    }

    /// Which of the classes that differ only by a scalar it is: see [`Models::with_scale`].
    pub(crate) fn scale_number(&self) -> u64 {
        self.scale.as_ref().map_or((self.lift == Some(Lift::Minus)).into(), |scale| scale.multiplier.scale)
    }
}

/// The order of a semisimple element modulo the scalars divided out. Each eigenvalue gives its least power
/// k that is a scalar, and the logarithm of that scalar.
fn semisimple_order<T: Integer + Clone + From<u64> + ToPrimitive>(
    periods: &[(T, u64)],
    scale: Option<&Scale>,
    group: &MatrixGroup,
) -> T {
    // One Euclidean step first spares the binary gcd most of its work, and all of it if k divides.
    let lcm = |a: T, k: &T| match a.clone() % k.clone() {
        rest if rest.is_zero() => a,
        rest => a * (k.clone() / rest.gcd(k)),
    };
    let (c, first) = (group.scalars, periods.first().map_or(T::one(), |period| period.0.clone()));
    let common = periods.iter().skip(1).fold(first, |common, period| lcm(common, &period.0));
    let reduced = |k: &T| (common.clone() / k.clone() % T::from(c)).to_u64().expect("it is below c");
    let mut logs = periods.iter().map(|(k, log)| if *log == 0 { 0 } else { mul_mod(reduced(k), *log, c) });
    // The power `common` has scalar eigenvalues; they must come to agree, and to lie in the subgroup.
    let first = logs.next().unwrap_or(0);
    let agreement = c / logs.fold(c, |all, log| gcd(all, log.abs_diff(first)));
    let Some(scale) = scale else {
        return common * T::from(agreement.lcm(&(group.step() / gcd(group.step(), first))));
    };
    let projective = common * T::from(agreement);
    let residue = (projective.clone() % T::from(group.field.order() - 1)).to_u64().expect("it is below the modulus");
    projective * T::from(scale.order_factor(residue, mul_mod(first, agreement, c), group))
}

impl Models {
    pub(crate) fn resolve_in(&self, class_type: Arc<TypeModel>, eigenvalues: Eigenvalues, stabilizer: u64) -> Resolved {
        let mut class =
            Resolved { values: class_type.values, class_type, eigenvalues, symmetry: None, scale: None, lift: None };
        self.set_symmetry(&mut class, stabilizer);
        class
    }

    /// Works out the symmetry of a class that so many scalars fix, in place of any that it had.
    pub(super) fn set_symmetry(&self, class: &mut Resolved, stabilizer: u64) {
        (class.symmetry, class.values) = (None, class.class_type.values);
        if stabilizer > 1 {
            class.symmetry = Symmetry::of(&self.reduced_representative(class, 0), stabilizer, self.group());
            class.values = class.symmetry.iter().fold(class.values, |values, symmetry| values.with(symmetry.value));
        }
    }

    /// In a conformal group, the class times ω^`scale`. In a spin group, the class above it with the
    /// sign (−1)^`scale`. Any other class stays as it is.
    pub(crate) fn with_scale(&self, mut class: Resolved, scale: u64) -> Resolved {
        self.set_scale(&mut class, scale);
        class
    }

    /// The same in place, whatever scale the class had.
    pub(super) fn set_scale(&self, class: &mut Resolved, scale: u64) {
        let (group, factors) = (self.group(), &class.class_type.factors);
        match group.kind {
            GroupKind::Conformal => {
                class.scale = Some(Scale::new(scale, &class.eigenvalues, factors, class.scale.take(), group));
            }
            GroupKind::Spin if lifts_to_one_class(factors.iter().map(|factor| &factor.slot), group) => {
                class.lift = Some(Lift::Only);
            }
            GroupKind::Spin => class.lift = Some(if scale == 0 { Lift::Plus } else { Lift::Minus }),
            GroupKind::Isometry => {}
        }
    }

    /// The class with these components, in decreasing order, which `stabilizer` scalars fix.
    pub(crate) fn resolve(&self, components: &[Component], stabilizer: u64) -> Resolved {
        let eigenvalues: Eigenvalues =
            components.iter().map(|own| self.eigenvalue_of(own.slot.stratum, &own.polynomial)).collect();
        let class_type = self.shared_type(components.iter().map(|own| own.slot.clone()).collect(), &eigenvalues);
        self.with_scale(self.resolve_in(class_type, eigenvalues, stabilizer), 0)
    }

    /// The representative of a part, in the working group.
    pub(crate) fn representative(&self, class: &Resolved, part: u64) -> Matrix {
        let x = self.reduced_representative(class, part);
        match (&class.scale, &self.group().clifford) {
            (_, Some(clifford)) => self.lifted_representative(class, &x, clifford),
            (Some(scale), _) if scale.scalar != 1 => x.scaled(scale.scalar, self.field()),
            _ => x,
        }
    }

    /// The same without its scale, and in Omega for a spin group.
    pub(crate) fn reduced_representative(&self, class: &Resolved, part: u64) -> Matrix {
        class.class_type.representative(&class.eigenvalues, class.coset(part), &self.transversals, self.group())
    }

    /// The order of the semisimple part.
    pub(crate) fn semisimple_order(&self, class: &Resolved) -> Result<BigUint> {
        let order = self.order_of_eigenvalues(class)?;
        Ok(if class.lift.is_some() && self.doubles_order(class, &order) { order * 2u32 } else { order })
    }

    /// The same, but in Omega for a spin group.
    fn order_of_eigenvalues(&self, class: &Resolved) -> Result<BigUint> {
        let scalars = if class.scale.is_some() { 4 * self.field().order() } else { self.group().scalars };
        // Machine integers serve if the product of all the periods fits.
        let (mut periods, mut product) = (SmallVec::<[(u64, u64); 8]>::new(), Some(scalars));
        for period in class.eigenvalues.iter().map(|value| value.small_period) {
            product = product.zip(period).and_then(|(product, (length, _))| product.checked_mul(length));
            periods.push(period.unwrap_or_default());
        }
        if product.is_some() {
            return Ok(semisimple_order(&periods, class.scale.as_ref(), self.group()).into());
        }
        let periods = class.eigenvalues.iter().map(|value| value.period(self.group())).collect::<Result<Vec<_>>>()?;
        Ok(semisimple_order(&periods, class.scale.as_ref(), self.group()))
    }

    /// The record of a part, without index or power map.
    pub(crate) fn describe(&self, class: &Resolved, part: u64, with_generators: bool) -> Result<Class> {
        self.describe_with_order(class, part, self.semisimple_order(class), with_generators)
    }

    /// The same, given the order of the semisimple part or the reason why it is missing.
    pub(crate) fn describe_with_order(
        &self,
        class: &Resolved,
        part: u64,
        order: Result<BigUint>,
        with_generators: bool,
    ) -> Result<Class> {
        let (label, unipotent_order) = (class.label(part), class.class_type.unipotent_order);
        Ok(Class {
            index: None,
            image: class.lift.map(|_| label.image().text()),
            label: label.text(),
            multiplier: class.scale.as_ref().map(|scale| scale.code),
            is_semisimple: unipotent_order == 1,
            is_unipotent: order.as_ref().is_ok_and(|order| order.bits() == 1),
            note: order.as_ref().err().map(ToString::to_string),
            element_order: order.ok().map(|order| order * unipotent_order),
            representative: self.realization.coordinates.export(self.representative(class, part)),
            centralizer: self.centralizer_of_class(class, class.coset(part), with_generators)?,
            power_map: None,
            coset: None,
            automorphism: Default::default(),
        })
    }
}
