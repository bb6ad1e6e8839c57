//! Whether two elements generate conjugate cyclic subgroups, and by what.
//!
//! Logarithms turn the eigenvalues of both into exponents, where a power k that takes one list to the other is
//! found by congruences. All such k are one coset of the powers that fix the list, and these move the class of
//! xᵏ through a short orbit: its forms and its parts.

use std::collections::hash_map::Entry;

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Powers;
use super::embedding::RootsInField;
use super::galois::Exponents;
use super::pointing::{Marked, Pointed};
use super::residues::Cyclic;
use super::roots::RootsOfUnity;
use crate::algebra::integer::{big_gcd, big_lcm};
use crate::algebra::{Field, Matrix};
use crate::classes::catalogue::{ClassPart, Resolved};
use crate::classes::element::Conjugacy;
use crate::classes::slots::{Slot, Stratum, Torus};
use crate::counting::orders::Orders;
use crate::error::{Error, Result};

/// Where logarithms are out of reach, the exponents up to this and their negatives are still tried.
const SMALL_EXPONENTS: u32 = 100;

/// The answer to whether x and y generate conjugate cyclic subgroups.
///
/// ```
/// use classdb::{CyclicConjugacy, Group, Matrix};
///
/// let (x, y) = (Matrix::from_rows(&[[2, 0], [0, 1]])?, Matrix::from_rows(&[[1, 0], [0, 3]])?);
/// match "GL(2,5)".parse::<Group>()?.conjugate_cyclic(&x, &y)? {
///     CyclicConjugacy::Conjugate { exponent, .. } => assert_eq!(exponent, 3u32.into()),
///     CyclicConjugacy::Different(reason) => panic!("{reason}"),
/// }
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CyclicConjugacy {
    /// z⁻¹xᵏz = y; in a quotient, up to one of the scalars divided out.
    Conjugate {
        /// The positive integer k, which is prime to the order of x.
        exponent: BigUint,
        /// The element z of the group.
        conjugator: Matrix,
    },
    /// No generator of ⟨x⟩ is conjugate to y, and this is why.
    Different(String),
}

/// What a power that is prime to the order keeps of a component: its stratum, with 1 and −1 alike, and its blocks.
type Kind = (Stratum, Vec<usize>);

/// The kinds of a class's components, in decreasing order, each with the place of its component.
fn kinds(class: &Resolved) -> Vec<(Kind, usize)> {
    let kind = |slot: &Slot| {
        let torus = if slot.stratum.torus == Torus::Minus { Torus::Plus } else { slot.stratum.torus };
        (Stratum { torus, ..slot.stratum }, slot.unipotent.sizes().collect())
    };
    let mut all: Vec<_> = class.class_type.slots().map(kind).zip(0..).collect();
    all.sort_unstable_by(|a, b| b.cmp(a));
    all
}

/// The eigenvalues of elements of one order, as exponents.
struct Logs<'a> {
    powers: Powers<'a>,
    exponents: Exponents,
    roots: RootsOfUnity<'a>,
    /// By degree.
    fields: FxHashMap<usize, RootsInField>,
}

impl<'a> Logs<'a> {
    fn new(order: &BigUint, powers: Powers<'a>) -> Result<Self> {
        let group = powers.group();
        let exponents = Exponents::new(order, group).expect("a unipotent order fits a word");
        let cyclic = Cyclic::of_orders(&Orders::from_iter([exponents.semisimple_order.clone()]), powers.name())?.pop();
        let cyclic = cyclic.expect("an element order divides the order of the group");
        Ok(Self { powers, exponents, roots: RootsOfUnity::new(cyclic, group), fields: FxHashMap::default() })
    }

    fn pointed(&mut self, class: &Resolved) -> Result<Pointed> {
        let f = self.powers.field();
        let all = self.roots.all();
        let kinds = kinds(class);
        let (scalar, code) = class.scale.as_ref().map_or((1, 1), |scale| (scale.scalar, scale.code));
        let (multiplier, mut components) = (&all.order * f.log(code) / (f.order() - 1), Vec::new());
        for (kind, place) in &kinds {
            let polynomial = class.eigenvalues[*place].polynomial.with_roots_scaled(scalar, f);
            let field = match self.fields.entry(polynomial.degree()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(RootsInField::new(&polynomial, &all, f).with_logarithms(&all)?),
            };
            let conjugates = self.roots.component(field.exponent(&polynomial), &multiplier).1;
            components.push(Marked { kind: kinds.partition_point(|other| other.0 > *kind), conjugates });
        }
        Ok(Pointed { multiplier, components })
    }

    /// Exponents that generate the powers that fix a list.
    fn generators(&self, list: &Pointed) -> Vec<BigUint> {
        self.exponents.generators(&self.roots.stabilizer(list), &self.roots.cyclic, self.roots.group)
    }
}

impl Powers<'_> {
    fn element_order(&self, class: &Resolved) -> Result<BigUint> {
        Ok(self.models().semisimple_order(class)? * class.class_type.unipotent_order)
    }

    /// An exponent that takes one class to the other and is prime to its order, or the reason why there is none.
    fn exponent_between(&self, x: &ClassPart, y: &ClassPart) -> Result<std::result::Result<BigUint, String>> {
        let labels = format!("{} against {}", x.label(), y.label());
        if !kinds(&x.class).into_iter().map(|own| own.0).eq(kinds(&y.class).into_iter().map(|own| own.0)) {
            return Ok(Err(format!("the elementary divisors differ in their degrees, exponents or duals: {labels}")));
        }
        let (order, other) = (self.element_order(&x.class)?, self.element_order(&y.class)?);
        if order != other {
            return Ok(Err(format!("the element orders differ: {order} against {other}")));
        }
        let mut logs = Logs::new(&order, *self)?;
        let (from, to) = (logs.pointed(&x.class)?, logs.pointed(&y.class)?);
        let Some(first) = logs.roots.power_between(&from, &to).map(|power| logs.exponents.joined(&power, 1)) else {
            return Ok(Err(format!("no power of one has the elementary divisors of the other: {labels}")));
        };
        let orbit = self.orbit(self.power(&x.class, x.part, &first), &logs.generators(&to));
        let wanted = y.label().text();
        Ok(match orbit.into_iter().find(|(label, _)| *label == wanted) {
            Some((_, exponent)) => Ok(exponent * first % order),
            None => Err(format!("the powers with the right elementary divisors lie in other classes: {labels}")),
        })
    }

    /// The answer for one exponent, if it is yes.
    fn with_exponent(&self, x: &Matrix, y: &Matrix, exponent: BigUint) -> Result<Option<CyclicConjugacy>> {
        Ok(match self.elements().conjugate(&x.pow(&exponent, self.field()), y)? {
            Conjugacy::Conjugate(conjugator) => Some(CyclicConjugacy::Conjugate { exponent, conjugator }),
            Conjugacy::Different(_) => None,
        })
    }

    /// Tries the small exponents, which needs neither a logarithm nor a factorization.
    fn with_small_exponent(&self, x: &Matrix, y: &Matrix, class: &Resolved) -> Result<Option<CyclicConjugacy>> {
        let (f, divisor) = (self.field(), BigUint::from(self.name().divisor()));
        let multiple_of_order = self.element_order(class).unwrap_or_else(|_| {
            let sizes = class.eigenvalues.iter().map(|value| value.field.order() - 1u32);
            sizes.fold(BigUint::one(), |all, size| big_lcm(&all, &size)) * class.class_type.unipotent_order * 2u32
        });
        let is_prime_to_order = |k: u32| {
            let part = BigUint::from(k).modpow(&multiple_of_order.bits().into(), &multiple_of_order);
            self.models().realization.is_trivial(&x.pow(&(&multiple_of_order / big_gcd(&part, &multiple_of_order)), f))
        };
        let (step, target) = (x.pow(&divisor, f), y.pow(&divisor, f));
        let wanted = [&target, &target.inverted(f)].map(|g| g.characteristic_polynomial(f));
        let powers = std::iter::successors(Some(step.clone()), |power| Some(power.mul(&step, f)));
        for (k, power) in (1..=SMALL_EXPONENTS).zip(powers) {
            let polynomial = power.characteristic_polynomial(f);
            let exponents = [k.into(), &multiple_of_order - k % &multiple_of_order];
            for (exponent, _) in exponents.into_iter().zip(&wanted).filter(|(_, own)| **own == polynomial) {
                if let Some(answer) = self.with_exponent(x, y, exponent)?.filter(|_| is_prime_to_order(k)) {
                    return Ok(Some(answer));
                }
            }
        }
        Ok(None)
    }

    pub(crate) fn conjugate_cyclic(&self, x: &Matrix, y: &Matrix) -> Result<CyclicConjugacy> {
        if let Conjugacy::Conjugate(conjugator) = self.elements().conjugate(x, y)? {
            return Ok(CyclicConjugacy::Conjugate { exponent: BigUint::one(), conjugator });
        }
        let classify = |g| {
            Ok::<_, Error>(self.elements().classify(&*self.models().realization.coordinates.import(g, self.group())?))
        };
        let (from, to) = (classify(x)?, classify(y)?);
        match self.exponent_between(&from, &to) {
            Ok(Ok(exponent)) => self.with_exponent(x, y, exponent)?.ok_or_else(|| {
                Error::Check(format!(
                    "a power in {} failed its verification; please report this, with the input",
                    self.name()
                ))
            }),
            Ok(Err(reason)) => Ok(CyclicConjugacy::Different(reason)),
            Err(Error::OutOfReach(cause)) => self.with_small_exponent(x, y, &from.class)?.ok_or_else(|| {
                Error::OutOfReach(format!(
                    "{cause}. No exponent from -{SMALL_EXPONENTS} to {SMALL_EXPONENTS} serves; for another one, ask \
                     whether that power of x is conjugate to y"
                ))
            }),
            Err(error) => Err(error),
        }
    }

    /// The order of `x`, and exponents that generate those k for which xᵏ is conjugate to x. They are Schreier's
    /// generators for the orbit of its class under the powers that fix its eigenvalues.
    pub(crate) fn normalizing_exponents(&self, x: &Matrix) -> Result<(BigUint, Vec<BigUint>)> {
        let own = self.elements().classify(&*self.models().realization.coordinates.import(x, self.group())?);
        let order = self.element_order(&own.class)?;
        if order.is_one() {
            return Ok((order, Vec::new()));
        }
        let mut logs = Logs::new(&order, *self)?;
        let list = logs.pointed(&own.class)?;
        let mut generators = logs.generators(&list);
        // Those reach every class. For every exponent, the units modulo the order of the unipotent part are needed too.
        let p = self.name().characteristic();
        let units = if p == 2 { [3, 5] } else { [Field::new(p)?.primitive().into(), p + 1] };
        generators
            .extend(units.map(|unit| logs.exponents.joined(&BigUint::one(), unit % logs.exponents.unipotent_order)));
        let orbit = FxHashMap::from_iter(self.orbit(own.clone(), &generators));
        let mut exponents = Vec::new();
        for power in orbit.values().flat_map(|exponent| generators.iter().map(move |generator| exponent * generator)) {
            let reached = &orbit[&self.power(&own.class, own.part, &(&power % &order)).label().text()];
            exponents.push(power * reached.modinv(&order).expect("the exponent is prime to the order") % &order);
        }
        exponents.retain(|exponent| !exponent.is_one());
        exponents.sort_unstable();
        exponents.dedup();
        Ok((order, exponents))
    }

    /// The first class for each class of cyclic subgroups, among classes with one semisimple part.
    pub(crate) fn rational_among(&self, classes: Vec<ClassPart>) -> Result<Vec<ClassPart>> {
        let Some(semisimple) = classes.iter().find(|own| own.class.class_type.unipotent_order == 1) else {
            return Ok(classes);
        };
        let mut logs = Logs::new(&self.element_order(&semisimple.class)?, *self)?;
        let list = logs.pointed(&semisimple.class)?;
        logs.exponents.unipotent_order =
            classes.iter().map(|own| own.class.class_type.unipotent_order).fold(1, u64::max);
        let generators = logs.generators(&list);
        let mut seen = FxHashSet::default();
        let mut kept = Vec::new();
        for class in classes {
            if !seen.contains(&class.label().text()) {
                seen.extend(self.orbit(class.clone(), &generators).into_iter().map(|(label, _)| label));
                kept.push(class);
            }
        }
        Ok(kept)
    }
}
