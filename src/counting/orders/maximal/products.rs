//! The maximal tori, as products of cyclic ones, as far as their exponents can be maximal.
//!
//! q^d ± 1 is a product of cyclotomic values Φ_e(q), and a least common multiple of such numbers is known from the
//! set of all their e. For each rank in turn, we add one cyclic torus to the products of smaller rank, and keep only
//! the sets that lie in no other.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::super::torus::{CyclicTorus, rank};
use super::antichain::maximal_among;
use super::factors::Factors;
use crate::algebra::integer::big_lcm;
use crate::groups::Profile;

/// With this many cyclic tori, the exponent no longer depends on each of them.
pub(super) const MANY: usize = 3;

/// Turns sets of factors into numbers.
pub(super) struct Multiples {
    /// For each e, the order and the factors of the least torus that has it.
    least_tori: Vec<(BigUint, Factors)>,
}

impl Multiples {
    pub(super) fn new(group: &Profile) -> Self {
        let least_torus = |e: usize| match group.is_bilinear() {
            true if e.is_multiple_of(2) => CyclicTorus { degree: e / 2, is_unitary: true },
            _ => CyclicTorus::of_degree(e, group).next().expect("each degree has a torus"),
        };
        let tori = (1..=group.n).map(least_torus).take(Factors::COUNT);
        Self { least_tori: tori.map(|torus| (torus.order(group.q), Factors::of(torus, group))).collect() }
    }

    /// The least common multiple of tori with these factors; in Sp and GO, up to a power of 2.
    pub(super) fn of(&self, mut factors: Factors) -> BigUint {
        let mut multiple = BigUint::from(1u32);
        while let Some(bit) = factors.rarest_first().next() {
            let (order, covered) = &self.least_tori[bit];
            multiple = big_lcm(&multiple, order);
            factors.0 &= !covered.0;
        }
        multiple
    }
}

/// Products of one rank that differ only in their least common multiples.
pub(super) struct Products {
    /// One of them. If it has fewer than [`MANY`] tori, it is the only one.
    pub(super) example: Vec<CyclicTorus>,
    pub(super) factors: Vec<Factors>,
}

/// What products are kept apart by.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Pattern<S> {
    Few(Vec<CyclicTorus>),
    Many(S),
}

/// The products of each rank up to the group's. `summary` is all else that the caller needs of many tori; it must
/// follow from that of all but one of them, and the last.
pub(super) fn products_by_rank<S: Ord>(group: &Profile, summary: impl Fn(&[CyclicTorus]) -> S) -> Vec<Vec<Products>> {
    let tori = CyclicTorus::all(group);
    let mut by_rank = vec![vec![Products { example: Vec::new(), factors: vec![Factors::default()] }]];
    for rank in 1..=rank(group) {
        let mut found = BTreeMap::new();
        // Large tori first, so that the examples are short.
        for &torus in tori.iter().rev().filter(|torus| torus.degree <= rank) {
            let added = Factors::of(torus, group);
            for smaller in &by_rank[rank - torus.degree] {
                let mut example = [&smaller.example[..], &[torus]].concat();
                example.sort_unstable();
                let pattern =
                    if example.len() < MANY { Pattern::Few(example.clone()) } else { Pattern::Many(summary(&example)) };
                let products = found.entry(pattern).or_insert(Products { example, factors: Vec::new() });
                products.factors.extend(smaller.factors.iter().map(|&factors| factors | added));
            }
        }
        let prune = |Products { example, mut factors }| {
            factors.sort_unstable_by_key(|&factors: &Factors| Reverse(factors));
            factors.dedup();
            Products { example, factors: maximal_among(factors, |&factors| factors, |_, _| true) }
        };
        by_rank.push(found.into_values().map(prune).collect());
    }
    by_rank
}

/// An element order by its parts, before it is multiplied out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Outline {
    pub(super) factors: Factors,
    /// The exponent of the characteristic.
    pub(super) level: u32,
    /// The exponent of 2, where that is found apart from the factors.
    pub(super) twos: u32,
}

impl Outline {
    /// Those that lie below no other in all three parts.
    pub(super) fn maximal(mut outlines: Vec<Self>) -> Vec<Self> {
        outlines.sort_unstable_by_key(|&outline| Reverse(outline));
        outlines.dedup();
        maximal_among(outlines, |own| own.factors, |own, other| own.level <= other.level && own.twos <= other.twos)
    }
}
