//! The ways to give different polynomials to the free slots of a type, so that the element lies in the group.
//!
//! A condition on the determinant or the spinor norm is an average over characters χ. For one χ the strata are
//! independent. In GL and GU, multiplying by scalars shows that a stratum whose slots fill the dimension m gives 0
//! unless χ^m = 1. Within a stratum we take the slots one at a time: the last may have any component, less the cases
//! where it meets an earlier slot, and those are choices with the two slots joined.

use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::components::{Pool, moebius, sign};
use crate::algebra::integer::divisors;
use crate::classes::slots::{Slot, Stratum};
use crate::groups::Profile;
use crate::groups::count::{Parameters, Ring};

/// Equal free slots of a type. They take a set of components.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Run {
    stratum: Stratum,
    /// How often each eigenvalue occurs, modulo the order of the characters.
    weight: usize,
    count: usize,
}

/// All that the number of choices depends on. Many types have the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pattern {
    runs: SmallVec<[Run; 8]>,
    /// The orders of the characters that contribute are the divisors of this.
    exponent: usize,
    /// In Omega, whether the free slots must have a non-square spinor norm.
    odd_spinor_norm: bool,
}

impl Pattern {
    /// A quick test that spares most types the question of which classes a scalar fixes.
    pub(super) fn may_be_fixed(&self, scalar_order: usize) -> bool {
        self.runs.iter().all(|run| (run.count * run.stratum.dimension).is_multiple_of(scalar_order))
    }
}

/// A character of some order, summed over the choices that a scalar of some order fixes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Sum {
    character_order: usize,
    scalar_order: usize,
}

/// Counts choices in one group, and remembers the sums for each stratum.
pub(super) struct Choices<R> {
    pub(super) group: Parameters<R>,
    pub(super) profile: Profile,
    /// A multiple of the exponent of every pattern.
    exponent: usize,
    by_stratum: FxHashMap<(Sum, Vec<Run>), R>,
    by_pool: FxHashMap<(Pool, usize, Vec<usize>), R>,
}

impl<R: Ring> Choices<R> {
    pub(super) fn new(group: Parameters<R>) -> Self {
        let profile = Profile::new(&group.name);
        let exponent = if group.is_special_linear() {
            group.common_with_scalars(profile.n as u64)
        } else {
            profile.target.spinor_norms
        };
        Self {
            group,
            profile,
            exponent: exponent as usize,
            by_stratum: FxHashMap::default(),
            by_pool: FxHashMap::default(),
        }
    }

    /// The pattern of a type whose slots are sorted.
    pub(super) fn pattern(&self, slots: &[&Slot], odd_spinor_norm: bool) -> Pattern {
        let run = |equal: &[&Slot]| Run {
            stratum: equal[0].stratum,
            weight: equal[0].unipotent.dimension(),
            count: equal.len(),
        };
        let mut runs: SmallVec<[Run; 8]> =
            slots.chunk_by(|a, b| a == b).filter(|equal| !equal[0].stratum.is_sign()).map(run).collect();
        let mut exponent = self.exponent;
        if self.group.is_special_linear() {
            for alike in runs.chunk_by(|a, b| a.stratum == b.stratum) {
                exponent = exponent.gcd(&alike.iter().map(|run| run.count * run.weight * run.stratum.dimension).sum());
            }
        }
        runs.iter_mut().for_each(|run| run.weight %= exponent);
        runs.sort_unstable();
        Pattern { runs, exponent, odd_spinor_norm }
    }

    /// The orders of the groups of scalars, among those divided out, that can fix a class.
    pub(super) fn stabilizer_bound(&self) -> usize {
        self.group.common_with_divisor(if self.profile.is_bilinear() { 2 } else { self.profile.n as u64 }) as usize
    }

    /// The number of choices that exactly `stabilizer` of the scalars divided out fix.
    pub(super) fn with_stabilizer(&mut self, pattern: &Pattern, stabilizer: usize) -> R {
        let mut sum = R::zero();
        for index in divisors(self.stabilizer_bound() / stabilizer) {
            if moebius(index) != 0 && pattern.may_be_fixed(stabilizer * index) {
                sum += &(self.fixed(pattern, stabilizer * index) * moebius(index));
            }
        }
        sum
    }

    /// The number of choices that a scalar of this order fixes.
    pub(super) fn fixed(&mut self, pattern: &Pattern, scalar_order: usize) -> R {
        let mut total = R::zero();
        for character_order in divisors(pattern.exponent) {
            let sum = Sum { character_order, scalar_order };
            let by_stratum = || pattern.runs.chunk_by(|a, b| a.stratum == b.stratum);
            if by_stratum().all(|runs| !self.stratum_sum(runs, sum).is_zero()) {
                let characters = (1..=character_order).filter(|j| j.gcd(&character_order) == 1).count() as i64;
                let first = R::of(characters * sign(self.is_negated(pattern, sum)));
                total += &by_stratum().fold(first, |product, runs| product.times(self.stratum_sum(runs, sum)));
            }
        }
        if self.group.is_special_linear() { total.divided_by(&self.group.scalars()) } else { total.over(self.exponent) }
    }

    /// Whether the character is −1 on the value that the product over the pools must have.
    fn is_negated(&self, pattern: &Pattern, Sum { character_order, scalar_order }: Sum) -> bool {
        if self.profile.is_bilinear() {
            return character_order == 2 && pattern.odd_spinor_norm;
        }
        let determinant_is_negated = scalar_order % 2 == 0 && (self.profile.n / scalar_order) % 2 == 1;
        let twice = 2 * character_order as u64;
        determinant_is_negated && self.group.common_with_scalars(twice) != twice
    }

    /// The sum over the choices for the runs of one stratum.
    fn stratum_sum(&mut self, runs: &[Run], sum: Sum) -> &R {
        let mut reduced: Vec<Run> =
            runs.iter().map(|&run| Run { weight: run.weight % sum.character_order, ..run }).collect();
        reduced.sort_unstable();
        let key = (sum, reduced);
        if !self.by_stratum.contains_key(&key) {
            let pools = Pool::all(runs[0].stratum, sum.scalar_order);
            let mut value = R::zero();
            for Allotment { weights, symmetries } in Allotment::all(&key.1, &pools) {
                let sums = pools
                    .iter()
                    .zip(weights)
                    .map(|(&pool, weights)| self.ordered_sum(pool, sum.character_order, weights));
                value += &sums.fold(R::one(), R::mul).over(symmetries);
            }
            self.by_stratum.insert(key.clone(), value);
        }
        &self.by_stratum[&key]
    }

    /// The sum of ∏ χ(oᵢ)^wᵢ over the lists of different orbits oᵢ of a pool, for a character χ of this order.
    fn ordered_sum(&mut self, pool: Pool, order: usize, mut weights: Vec<usize>) -> R {
        weights.sort_unstable();
        let key = (pool, order, weights);
        if let Some(known) = self.by_pool.get(&key) {
            return known.clone();
        }
        let value = match &key.2[..] {
            [] => R::one(),
            [weight] => pool.character_sum(order / order.gcd(weight), &self.group, &self.profile),
            [earlier @ .., last] => {
                let mut value =
                    self.ordered_sum(pool, order, earlier.to_vec()) * self.ordered_sum(pool, order, vec![*last]);
                let mut at = 0;
                for alike in earlier.chunk_by(|a, b| a == b) {
                    let mut joined = earlier.to_vec();
                    joined[at] = (joined[at] + last) % order;
                    value -= &(self.ordered_sum(pool, order, joined) * alike.len() as i64);
                    at += alike.len();
                }
                value
            }
        };
        self.by_pool.insert(key, value.clone());
        value
    }
}

/// A decision on how many orbits each run takes from each pool.
#[derive(Clone)]
struct Allotment {
    /// For each pool, the weight of each orbit taken from it.
    weights: Vec<Vec<usize>>,
    /// The number of orders in which the same orbits can be taken.
    symmetries: BigInt,
}

impl Allotment {
    fn all(runs: &[Run], pools: &[Pool]) -> Vec<Self> {
        let mut found = vec![Self { weights: vec![Vec::new(); pools.len()], symmetries: 1.into() }];
        for &run in runs {
            let mut longer = Vec::new();
            found.into_iter().for_each(|allotment| allotment.extend(run, pools, &mut longer));
            found = longer;
        }
        found
    }

    /// Serves what is left of a run from these pools, which are the first ones, in every way.
    fn extend(mut self, mut run: Run, pools: &[Pool], found: &mut Vec<Self>) {
        let Some((pool, others)) = pools.split_last() else {
            return found.extend((run.count == 0).then_some(self));
        };
        for taken in 1..=run.count / pool.length {
            self.clone().extend(run, others, found);
            self.weights[others.len()].push(run.weight);
            self.symmetries *= taken;
            run.count -= pool.length;
        }
        self.extend(run, others, found);
    }
}
