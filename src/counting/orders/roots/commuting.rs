//! Commuting pairs (x, y), of which the classes of an almost simple group are made.
//!
//! The *mass* of a set of pairs is their number over the order of the group. That of all commuting pairs is the number
//! of classes. The pairs fall into *cells*, by the cosets of x and y modulo the simple group and by the commutator of
//! their lifts. A count is a weighted sum over the cells, and asks for the order of x alone.

use std::collections::BTreeMap;

use crate::algebra::integer::gcd;
use crate::groups::{GroupName, Profile};

/// Where the pairs lie, and what the three numbers of a cell say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pairing {
    /// In the group, all in the cell [0, 0, 0].
    Whole,
    /// In PGSO or, for even q, in Omega; but y may be improper too. The mass is over the order of the larger group.
    Unsplit,
    /// In PGL or PGU, modulo d = gcd(n, q ∓ 1): the logarithms of det x and det y, and of the commutator as a d-th root
    /// of 1. Only their greatest common divisors with d matter.
    Determinants,
    /// In PCSp, for odd q: whether the multipliers are non-squares, and whether the commutator is −1.
    Multipliers,
    /// In SO of odd dimension, for odd q: the same for the spinor norms, and for the commutator in the Clifford group.
    SpinorNorms,
    /// In GL or PGL, with x in the coset of the inverse transpose. So x is a bilinear form, y is a similarity of it, and
    /// the order is that of x². In PGL for odd q, a cell says whether the determinant of the form is a non-square,
    /// whether the multiplier is, and whether the similarity is improper. Otherwise there is one cell.
    FormFirst,
    /// The same, where x is the similarity and y the form.
    SimilarityFirst,
}

/// A weighted set of commuting pairs. Where elements are counted, y is 1.
#[derive(Clone, Debug)]
pub(crate) struct Commuting {
    pub(crate) name: GroupName,
    pub(crate) pairing: Pairing,
    pub(crate) weights: BTreeMap<[u64; 3], u64>,
}

impl Commuting {
    /// The number of values of a determinant in a projective linear or unitary group.
    pub(crate) fn determinant_count(name: &GroupName) -> u64 {
        gcd(name.dimension() as u64, Profile::new(name).scalars)
    }

    /// Masses are multiplied by this, which makes them integers.
    pub(crate) fn scale(&self) -> u64 {
        match self.pairing {
            Pairing::Whole | Pairing::Unsplit => 1,
            Pairing::Determinants => Self::determinant_count(&self.name).pow(2),
            _ => 8,
        }
    }

    pub(super) fn total_weight(&self) -> u64 {
        self.weights.values().sum()
    }

    /// The sum of the weights, each times a function of its cell.
    pub(super) fn transform(&self, function: impl Fn([u64; 3]) -> i64) -> i64 {
        self.weights.iter().map(|(&cell, &weight)| function(cell) * weight as i64).sum()
    }
}

/// (−1)^exponent.
pub(super) fn sign(exponent: u64) -> i64 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}
