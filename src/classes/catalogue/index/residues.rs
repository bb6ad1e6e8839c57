//! Counts by residue: the ring Z[z]/(z^m − 1), in which a choice with the residue r counts as z^r.
//!
//! The arithmetic is modulo 2⁶⁴. Every result counts something smaller than that, so it is exact, whatever
//! cancels on the way.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::algebra::integer::{gcd, mul_mod};
use crate::classes::catalogue::allowance::spend;

/// `weight` choices with each of the residues `first`, `first + step`, …, of which there are `length`.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    pub(super) first: u64,
    pub(super) step: u64,
    pub(super) length: u64,
    pub(super) weight: u64,
}

impl Progression {
    pub(super) fn single(residue: u64, weight: u64) -> Self {
        Self { first: residue, step: 0, length: 1, weight }
    }

    pub(super) fn size(self) -> u64 {
        self.length.wrapping_mul(self.weight)
    }
}

/// Components to choose from.
pub(super) type Pool = SmallVec<[Progression; 4]>;

pub(super) fn pool_size(pool: &[Progression]) -> u64 {
    pool.iter().fold(0, |sum, progression| sum.wrapping_add(progression.size()))
}

/// An element of the ring.
pub(super) trait Counts: Clone {
    fn zero(modulus: u64) -> Self;
    /// The empty choice.
    fn one(modulus: u64) -> Self;
    fn modulus(&self) -> u64;
    /// The number of choices with this residue.
    fn at(&self, residue: u64) -> u64;
    fn add_multiple(&mut self, other: &Self, factor: u64);
    /// Adds the product of `other` and a progression whose residues count `multiplicity` times.
    fn add_product(&mut self, other: &Self, progression: Progression, multiplicity: u64);
}

/// One count for each residue.
#[derive(Clone)]
pub(super) struct Residues(pub(super) SmallVec<[u64; 4]>);

impl Residues {
    pub(super) fn is_zero(&self) -> bool {
        self.0.iter().all(|&count| count == 0)
    }

    /// Divides counts that are all multiples of `divisor`.
    pub(super) fn divided(mut self, divisor: u64) -> Self {
        self.0.iter_mut().for_each(|count| *count /= divisor);
        self
    }

    pub(super) fn pool(&self) -> Pool {
        (0..).zip(&self.0).filter(|(_, count)| **count > 0).map(|(r, &count)| Progression::single(r, count)).collect()
    }
}

impl Counts for Residues {
    fn zero(modulus: u64) -> Self {
        Self(smallvec![0; modulus as usize])
    }

    fn one(modulus: u64) -> Self {
        let mut one = Self::zero(modulus);
        one.0[0] = 1;
        one
    }

    fn modulus(&self) -> u64 {
        self.0.len() as u64
    }

    fn at(&self, residue: u64) -> u64 {
        self.0[residue as usize]
    }

    fn add_multiple(&mut self, other: &Self, factor: u64) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own = own.wrapping_add(other.wrapping_mul(factor));
        }
    }

    /// A window that slides along each cycle of the step makes the cost that of one addition.
    fn add_product(&mut self, other: &Self, progression: Progression, multiplicity: u64) {
        let m = self.modulus();
        spend(if m == 1 { 1 } else { 5 + m / 3 });
        if m == 1 {
            return self.add_multiple(other, progression.size());
        }
        let (first, step) = (mul_mod(progression.first, multiplicity, m), mul_mod(progression.step, multiplicity, m));
        let (source, target) = (&other.0[..], &mut self.0[..]);
        let cycles = gcd(step, m);
        let period = m / cycles;
        let (turns, width) = (progression.length / period, progression.length % period);
        let next = |at: usize| {
            if at + step as usize >= m as usize { at + step as usize - m as usize } else { at + step as usize }
        };
        for start in 0..cycles as usize {
            let cycle = std::iter::successors(Some(start), |&at| Some(next(at))).take(period as usize);
            let sum =
                |places: &mut dyn Iterator<Item = usize>| places.fold(0, |sum: u64, at| sum.wrapping_add(source[at]));
            // The window holds the `width` places before `head`, the earliest of which is `tail`.
            let mut window = sum(&mut cycle.clone().take(width as usize));
            if turns > 0 {
                window = window.wrapping_add(sum(&mut cycle.clone()).wrapping_mul(turns));
            }
            let mut head = ((start as u64 + mul_mod(width, step, m)) % m) as usize;
            let mut out = ((head as u64 + first) % m) as usize;
            for tail in cycle {
                window = window.wrapping_add(source[head]).wrapping_sub(source[tail]);
                target[out] = target[out].wrapping_add(window.wrapping_mul(progression.weight));
                (head, out) = (next(head), next(out));
            }
        }
    }
}

/// A slot that takes one component, whose residue counts `multiplicity` times, from one of some pools.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Taker {
    pub(super) pool: usize,
    pub(super) multiplicity: u64,
}

/// `others` times the ways to give different components to slots that are told apart. Each pool must hold those
/// before it.
pub(super) fn distinct_choices<C: Counts>(takers: &[Taker], pools: &[&[Progression]], others: &C) -> C {
    let modulus = others.modulus();
    let mut takers: Vec<Taker> =
        takers.iter().map(|taker| Taker { multiplicity: taker.multiplicity % modulus, ..*taker }).collect();
    takers.sort_unstable();
    if modulus > 1 {
        return by_coincidences(takers, pools, others, &mut FxHashMap::default());
    }
    let ways = (0..).zip(&takers).map(|(taken, taker)| pool_size(pools[taker.pool]).wrapping_sub(taken));
    let mut counts = C::zero(1);
    counts.add_multiple(others, ways.fold(1, u64::wrapping_mul));
    counts
}

/// The last slot takes any component. Then the cases are removed in which it took that of another slot: there the
/// two are one slot, with the sum of their multiplicities and the smaller pool.
fn by_coincidences<C: Counts>(
    takers: Vec<Taker>,
    pools: &[&[Progression]],
    others: &C,
    known: &mut FxHashMap<Vec<Taker>, C>,
) -> C {
    spend(10 + others.modulus().min(1000) / 20);
    let Some((last, rest)) = takers.split_last() else { return others.clone() };
    if let Some(counts) = known.get(&takers) {
        return counts.clone();
    }
    let (before, mut counts) = (by_coincidences(rest.to_vec(), pools, others, known), C::zero(others.modulus()));
    pools[last.pool].iter().for_each(|&progression| counts.add_product(&before, progression, last.multiplicity));
    let mut place = 0;
    for alike in rest.chunk_by(|a, b| a == b) {
        let mut merged = rest.to_vec();
        merged[place].multiplicity = (alike[0].multiplicity + last.multiplicity) % others.modulus();
        merged.sort_unstable();
        counts.add_multiple(&by_coincidences(merged, pools, others, known), (alike.len() as u64).wrapping_neg());
        place += alike.len();
    }
    known.insert(takers, counts.clone());
    counts
}

/// The number of orders in which `count` equal slots can take their components. It is below 2⁶⁴ wherever there
/// are that many components.
pub(super) fn factorial(count: usize) -> u64 {
    (1..=count as u64).fold(1, u64::saturating_mul)
}
