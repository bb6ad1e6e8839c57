//! From the exponents of an abstract root of unity η to eigenvalues in actual fields, and back.
//!
//! Eigenvalues of different strata meet only through the scalars. So each field may choose its own η, as long
//! as all agree on the ground field: there we let η give the powers of ω. A torus below 2⁶⁴ needs only a
//! factor on exponents. A larger one gets any field of its degree, and an element of the order wanted in it,
//! for which only the primes of that order are needed.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;

use super::residues::{Cyclic, Progression, difference, inverse};
use crate::algebra::cyclic::{Logarithms, Multiplication};
use crate::algebra::integer::big_gcd;
use crate::algebra::{Field, Polynomial, Random, Ring, Vector};
use crate::classes::canonical::Component;
use crate::classes::catalogue::Models;
use crate::classes::catalogue::eigenvalue::{Eigenvalue, TorusModel};
use crate::classes::slots::{Stratum, Torus};
use crate::classes::unipotent::Unipotent;
use crate::error::{Error, Result};
use crate::groups::Multiplier;
use crate::groups::forms::Extension;
use crate::interrupt::checkpoint;

/// A logarithm takes about 2^(b/2) products for a prime of b bits. This is the largest b that is tried.
const LOGARITHM_BITS: u64 = 40;

/// The eigenvalue of a component in few bytes. These compare as the classes do in a listing.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Root {
    /// The stratum tells it.
    Sign,
    Ordinal(u64),
    /// In a torus of 2⁶⁴ elements or more.
    Far(Arc<FarRoot>),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FarRoot {
    polynomial: Polynomial,
    /// As [`Eigenvalue::small_period`]. It spares us the primes of the whole torus.
    period: Option<(u64, u64)>,
}

impl Root {
    pub(super) fn eigenvalue(&self, stratum: Stratum, models: &Models) -> Arc<Eigenvalue> {
        match self {
            Self::Sign => models.sign(stratum),
            Self::Ordinal(ordinal) => {
                let torus = models.torus(stratum).expect("an ordinal comes from a model");
                torus.eigenvalue(torus.orbits.exponent_and_residue(*ordinal).0, models.group())
            }
            Self::Far(root) => {
                let mut eigenvalue = models.eigenvalue_of(stratum, &root.polynomial);
                Arc::get_mut(&mut eigenvalue).into_iter().for_each(|new| new.small_period = root.period);
                eigenvalue
            }
        }
    }

    /// The least exponent, if it has an ordinal.
    pub(super) fn exponent(&self, stratum: Stratum, models: &Models) -> Option<u64> {
        let Self::Ordinal(ordinal) = self else { return None };
        Some(models.torus(stratum)?.orbits.exponent_and_residue(*ordinal).0)
    }

    pub(super) fn polynomial(&self, stratum: Stratum, models: &Models) -> Polynomial {
        match self {
            Self::Far(root) => root.polynomial.clone(),
            _ => self.eigenvalue(stratum, models).polynomial.clone(),
        }
    }
}

/// The exponent, prime to `order`, that takes an element of this order to the one that agrees with ω.
fn agreeing_exponent(element: &Vector, order: &BigUint, ring: &Ring) -> BigUint {
    let (f, units) = (ring.field(), BigUint::from(ring.field().order() - 1));
    let common = big_gcd(order, &units);
    let log = f.log(ring.big_power(element, &(order / &common))[0]) / (units / &common);
    Progression::new(&inverse(&log, &common), &common).least_unit(order)
}

/// The powers of η that lie in one extension field.
pub(super) struct RootsInField {
    field: Extension,
    /// They are the powers of this, which is η^`step`.
    generator: Vector,
    step: BigUint,
    order: BigUint,
    /// For each prime power in `order`, the logarithms in the subgroup of that order.
    logarithms: Vec<(u64, Logarithms<Vector>)>,
}

impl RootsInField {
    /// In the field that an irreducible polynomial defines, for an η whose order is that of `all`.
    pub(super) fn new(polynomial: &Polynomial, all: &Cyclic, f: &Field) -> Self {
        let field = Extension::new(polynomial, None, f);
        let order = big_gcd(&all.order, &(field.order() - 1u32));
        let primes: Vec<BigUint> = all.primes.iter().filter(|prime| order.is_multiple_of(prime)).cloned().collect();
        let first = field.element_of_order(&order, &primes);
        let generator = field.big_power(&first, &agreeing_exponent(&first, &order, &field));
        Self { field, generator, step: &all.order / &order, order, logarithms: Vec::new() }
    }

    /// The same, ready for logarithms.
    pub(super) fn with_logarithms(mut self, all: &Cyclic) -> Result<Self> {
        for prime in all.primes.iter().rev().filter(|prime| self.order.is_multiple_of(prime)) {
            let power = big_gcd(&self.order, &all.primary_part(prime));
            let Some(small) = power.to_u64().filter(|_| prime.bits() <= LOGARITHM_BITS) else {
                return Err(Error::OutOfReach(format!(
                    "a discrete logarithm modulo the prime {prime} is out of reach: the limit is 2^{LOGARITHM_BITS}"
                )));
            };
            let base = self.field.big_power(&self.generator, &(&self.order / power));
            self.logarithms.push((small, Logarithms::new(base, small)));
        }
        Ok(self)
    }

    /// The minimal polynomial of η^x, which must generate the field.
    fn polynomial(&self, x: &BigUint) -> Polynomial {
        self.field.minimal_polynomial(&self.field.big_power(&self.generator, &(x / &self.step)))
    }

    /// An x for which η^x is a root of this polynomial, which has the degree of the field.
    pub(super) fn exponent(&self, polynomial: &Polynomial) -> BigUint {
        let e = &self.field;
        let root = if polynomial == e.modulus() { e.variable() } else { polynomial.root_in(e) };
        let log = self.logarithms.iter().fold(Progression::multiples_of(BigUint::one()), |so_far, (order, table)| {
            checkpoint();
            let own = table.of(&e.big_power(&root, &(&self.order / *order)), &**e);
            so_far.meet(&Progression::new(&own.into(), &(*order).into())).expect("the moduli are coprime")
        });
        log.first * &self.step
    }
}

/// The powers of η that lie in the group that the variable t of a model generates: η^`step` is t^`factor`.
struct RootsInModel {
    torus: Arc<TorusModel>,
    /// The torus has this index in that group. If that is more than 1, the eigenvalues are its coset of t.
    index: u64,
    step: BigUint,
    factor: BigUint,
}

impl RootsInModel {
    fn new(stratum: Stratum, all: &Cyclic, models: &Models) -> Option<Self> {
        let torus = models.torus(stratum)?;
        let is_coset = stratum.multiplier == Multiplier::NonSquare && stratum.torus == Torus::Unitary;
        let index = if is_coset { models.group().q - 1 } else { 1 };
        let (whole, e) = (BigUint::from(torus.orbits.order) * index, torus.field());
        let order = big_gcd(&all.order, &whole);
        let cofactor = whole / &order;
        let factor = agreeing_exponent(&e.big_power(&e.variable(), &cofactor), &order, e) * cofactor;
        Some(Self { torus, index, step: &all.order / order, factor })
    }

    fn ordinal(&self, x: &BigUint) -> u64 {
        let orbits = &self.torus.orbits;
        let exponent = x / &self.step * &self.factor / self.index % orbits.order;
        orbits.ordinal(orbits.least(exponent.to_u64().expect("it is below the order")))
    }
}

/// Gives the eigenvalues for one root of unity η, which has ω among its powers.
pub(super) struct Embedding<'a> {
    models: &'a Models,
    /// The order of η.
    all: Cyclic,
    in_models: FxHashMap<Stratum, Option<RootsInModel>>,
    /// By degree.
    in_fields: FxHashMap<usize, RootsInField>,
    far: FxHashMap<(Stratum, BigUint), Arc<FarRoot>>,
}

impl<'a> Embedding<'a> {
    /// For an η that has the roots of unity of the order of `roots` among its powers.
    pub(super) fn new(roots: &Cyclic, models: &'a Models) -> Self {
        let (in_models, in_fields, far) = Default::default();
        Self { models, all: roots.joined_with(models.field().order() - 1), in_models, in_fields, far }
    }

    pub(super) fn order(&self) -> &BigUint {
        &self.all.order
    }

    /// The exponent of η^x / ω^log.
    pub(super) fn divided(&self, x: &BigUint, log: u64) -> BigUint {
        difference(x, &(self.order() / (self.models.field().order() - 1) * log), self.order())
    }

    /// The eigenvalue η^x, whose component has this stratum.
    pub(super) fn root(&mut self, stratum: Stratum, x: &BigUint) -> Root {
        let (models, all, f) = (self.models, &self.all, self.models.field());
        if stratum.is_sign() {
            return Root::Sign;
        }
        if let Some(roots) = self.in_models.entry(stratum).or_insert_with(|| RootsInModel::new(stratum, all, models)) {
            return Root::Ordinal(roots.ordinal(x));
        }
        let key = (stratum, x.clone());
        if !self.far.contains_key(&key) {
            let roots = (self.in_fields.entry(stratum.degree()))
                .or_insert_with(|| RootsInField::new(&irreducible_polynomial(stratum.degree(), f), all, f));
            let own = Component::new(roots.polynomial(x), Unipotent::single(1), stratum.multiplier, models.group());
            let root = FarRoot { polynomial: own.polynomial, period: self.period(stratum, x) };
            self.far.insert(key.clone(), Arc::new(root));
        }
        Root::Far(self.far[&key].clone())
    }

    /// The least k for which the k-th power of η^x is a scalar ζ^j, with j. For the multiplier ω, it is that of η^2x/ω.
    fn period(&self, stratum: Stratum, x: &BigUint) -> Option<(u64, u64)> {
        let x = if stratum.multiplier == Multiplier::One { x.clone() } else { self.divided(&(x * 2u32), 1) };
        let zeta = self.order() / self.models.group().scalars;
        let common = big_gcd(&x, &zeta);
        (zeta / &common).to_u64().zip((x / common % self.models.group().scalars).to_u64())
    }
}

fn irreducible_polynomial(degree: usize, f: &Field) -> Polynomial {
    let mut random = Random::new(1);
    loop {
        checkpoint();
        let candidate = Polynomial::new(&[&random.vector(degree, f)[..], &[1]].concat());
        if candidate.is_irreducible(f) {
            return candidate;
        }
    }
}
