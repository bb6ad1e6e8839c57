//! The number of classes or elements with x^m = 1.
//!
//! In a quotient H/Z this says that x^m is a scalar in Z. Write m = p^a·m′ with m′ prime to the characteristic p.
//! Then the Jordan blocks have size at most p^a, and the eigenvalues are m′-th roots of that scalar. A class of the
//! isometry group is a free choice of a unipotent class for each Frobenius orbit of such roots. So the count is a
//! coefficient of a product over the orbits, where a class weighs 1, or 1/|C| if elements are counted. Conditions
//! on the determinant and the like are averages over characters, and each character gives one more such product.
//!
//! `linear`, `bilinear` and `forms` write down the products, and `sum` evaluates them modulo many primes. The same
//! products count `commuting` pairs.

mod bilinear;
mod commuting;
mod eigenspace;
mod forms;
mod linear;
mod modular;
mod pairs;
mod scalars;
mod sum;
mod unipotent_classes;
mod unipotent_elements;

use num_bigint::BigUint;
use num_integer::Integer;

use super::torus::{CyclicTorus, rank};
use crate::activity;
use crate::error::{Error, Result, refuse};
use crate::groups::{Family, GroupName, Profile, isometry_group_order};
use crate::interrupt::checkpoint;
pub(crate) use commuting::{Commuting, Pairing};
use modular::{Modulus, Reconstruction};
use sum::{Evaluator, Sum};

/// A count is found modulo a number with this many bits more than it can have, so that a fault shows.
const SPARE_BITS: u64 = 24;
/// The sums for this many exponents are held at a time.
const BATCH: usize = 1024;
/// Work estimated at more products of words than this is refused.
const WORK_LIMIT: f64 = 1e11;

/// What is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Classes,
    Elements,
}

/// Counts the solutions of x^m = 1 in one group.
pub(super) struct Roots {
    name: GroupName,
    group: Profile,
    /// If it is given, only elements with one multiplier are counted, which has this order.
    multiplier_order: Option<u64>,
    /// If they are given, these pairs are counted in place of the classes.
    pairs: Option<Commuting>,
    /// The tori by increasing degree, with their orders.
    tori: Vec<(CyclicTorus, BigUint)>,
}

/// What x^m = 1 asks of the two parts of x, and what is counted.
struct Equation {
    /// The part of m that is prime to the characteristic.
    exponent: BigUint,
    /// The largest size of a Jordan block.
    largest_block: usize,
    measure: Measure,
}

impl Roots {
    pub(super) fn new(name: &GroupName, multiplier_order: Option<u64>) -> Self {
        let group = Profile::new(name);
        let tori = CyclicTorus::all(&group).into_iter().map(|torus| (torus, torus.order(group.q))).collect();
        Self { name: *name, group, multiplier_order, pairs: None, tori }
    }

    pub(super) fn of_pairs(pairs: &Commuting) -> Result<Self> {
        let Commuting { name, pairing, .. } = *pairs;
        let mut roots = match pairing {
            Pairing::SpinorNorms => Self::new(&GroupName::new(Family::Omega, None, name.dimension(), name.q())?, None),
            _ => Self::new(&name, None),
        };
        if matches!(pairing, Pairing::FormFirst | Pairing::SimilarityFirst) {
            let of_degree = |degree| [false, true].map(|is_unitary| CyclicTorus { degree, is_unitary });
            let tori = (1..=name.dimension() / 2).flat_map(of_degree);
            roots.tori = tori.map(|torus| (torus, torus.order(name.q()))).collect();
        }
        Ok(Self { pairs: Some(pairs.clone()), ..roots })
    }

    fn equation(&self, m: &BigUint, measure: Measure) -> Equation {
        let p = BigUint::from(self.group.characteristic);
        let (mut exponent, mut largest_block) = (m.clone(), 1u64);
        while exponent.is_multiple_of(&p) {
            exponent /= &p;
            largest_block = largest_block.saturating_mul(self.group.characteristic);
        }
        Equation { exponent, largest_block: largest_block.min(self.group.n as u64) as usize, measure }
    }

    fn sum(&self, m: &BigUint, measure: Measure) -> Sum {
        checkpoint();
        let equation = self.equation(m, measure);
        let whole =
            || if self.group.is_bilinear() { bilinear::sum(self, &equation) } else { linear::sum(self, &equation) };
        let Some(pairs) = &self.pairs else { return whole() };
        match pairs.pairing {
            Pairing::Whole | Pairing::Unsplit => {
                let mut sum = whole();
                sum.terms.iter_mut().for_each(|term| term.weight *= pairs.total_weight());
                sum
            }
            Pairing::Determinants => linear::sum_by_determinants(self, &equation, pairs),
            Pairing::Multipliers => bilinear::sum_by_multipliers(self, &equation, pairs),
            Pairing::SpinorNorms => bilinear::sum_by_spinor_norms(self, &equation, pairs),
            Pairing::FormFirst => forms::sum_by_form(self, &equation, pairs),
            Pairing::SimilarityFirst => forms::sum_by_similarity(self, &equation, pairs),
        }
    }

    /// No count has more bits than this. A group of rank r has fewer than 2⁸·q^(r+1) classes.
    fn bits(&self, measure: Measure) -> u64 {
        let of_group = match measure {
            Measure::Classes => BigUint::from(self.group.q).pow(rank(&self.group) as u32 + 1).bits() + 8,
            Measure::Elements => self.name.order().bits(),
        };
        of_group + self.pairs.as_ref().map_or(0, |pairs| (BigUint::from(pairs.total_weight()) * pairs.scale()).bits())
    }

    /// Refuses work that would take minutes.
    fn check_work(&self, exponents: &[BigUint], measure: Measure) -> Result<()> {
        let Some(largest) = exponents.last() else { return Ok(()) };
        let moduli = (self.bits(measure) / Modulus::BITS + 1) as f64;
        let for_each_exponent = self.sum(largest, measure).work() + 10.0 * moduli;
        let has_long_blocks = || exponents.iter().any(|m| self.equation(m, measure).largest_block > 2);
        let for_unipotent_elements =
            if measure == Measure::Elements && has_long_blocks() { (self.group.n as f64).powi(3) } else { 0.0 };
        if moduli * (exponents.len() as f64 * for_each_exponent + for_unipotent_elements) > WORK_LIMIT {
            let counted = if measure == Measure::Classes { "classes" } else { "elements" };
            refuse!("{}: counting the {counted} of these orders would take many minutes", self.name);
        }
        Ok(())
    }

    /// For each m, the number of classes or elements of the group with x^m = 1.
    pub(super) fn count(&self, exponents: &[BigUint], measure: Measure) -> Result<Vec<BigUint>> {
        self.check_work(exponents, measure)?;
        let counted = if measure == Measure::Classes { "classes" } else { "elements" };
        let step = activity::begin(|| format!("counting the {counted} of each order"));
        let (name, bits) = (&self.name, self.bits(measure));
        let moduli = Modulus::enough_for(bits + SPARE_BITS, self.group.q, self.group.n);
        // A series weighs a class by 1/|C|, which is its share of the isometry group.
        let whole = match measure {
            Measure::Classes => 1u32.into(),
            Measure::Elements => isometry_group_order(name.family(), name.sign(), name.dimension(), &name.q().into()),
        };
        let mut counts = Vec::with_capacity(exponents.len());
        for batch in exponents.chunks(BATCH) {
            step.advance(counts.len() as f64, exponents.len() as f64);
            let sums: Vec<Sum> = batch.iter().map(|m| self.sum(m, measure)).collect();
            let mut reconstruction = Reconstruction::new(sums.len());
            for &modulus in &moduli {
                let (mut evaluator, whole) = (Evaluator::new(&self.group, measure, modulus), modulus.of(&whole));
                reconstruction.add(modulus, sums.iter().map(|sum| modulus.mul(evaluator.value(sum), whole)));
            }
            counts.extend(reconstruction.into_numbers());
        }
        if counts.iter().any(|count| count.bits() > bits) {
            return Err(Error::Check(format!("{name}: a count by element order is not a whole number in its range")));
        }
        Ok(counts)
    }
}
