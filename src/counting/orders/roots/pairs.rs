//! The Frobenius orbits of pairs {β, 1/β} with β^m = ±1, which are the eigenvalues in Sp and GO other than ±1.
//!
//! For a similarity with multiplier ω, β is the eigenvalue over √ω, and the Frobenius map is β → −β^q. The d-th
//! power of the map fixes a pair if β^(q^d ∓ 1) is 1, or (−1)^d for that multiplier. All signs that we need of such
//! a β depend only on the power of 2 in its order, so the pairs are counted by that.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::super::torus::{CyclicTorus, twos};
use super::Roots;
use crate::algebra::integer::big_gcd;
use crate::groups::{Multiplier, Squares};

/// Three signs of an isometry, which are multiplicative over orthogonal sums; `true` stands for −1. The same type
/// names a character, which multiplies the signs at which it is `true`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Signs {
    /// The type of the quadratic form.
    pub(super) form: bool,
    pub(super) spinor_norm: bool,
    /// For even m, the m-th power of a lift to the spin group. It is the product of β^(m/2) over the pairs.
    pub(super) lift: bool,
}

impl Signs {
    /// The signs that are `true` only where these are.
    pub(super) fn subsets(self) -> impl Iterator<Item = Self> {
        let all = (0..8).map(|bits| Self { form: bits & 1 != 0, spinor_norm: bits & 2 != 0, lift: bits & 4 != 0 });
        all.filter(move |other| other.among(self) == *other)
    }

    fn among(self, other: Self) -> Self {
        Self {
            form: self.form && other.form,
            spinor_norm: self.spinor_norm && other.spinor_norm,
            lift: self.lift && other.lift,
        }
    }

    /// Whether this character is −1 on these signs.
    pub(super) fn is_negative_on(self, signs: Self) -> bool {
        let common = self.among(signs);
        common.form ^ common.spinor_norm ^ common.lift
    }
}

/// The orbits of one size whose components have the same signs. Those of minus type have a unitary torus.
pub(super) struct PairOrbits {
    pub(super) torus: CyclicTorus,
    pub(super) signs: Signs,
    pub(super) count: BigInt,
}

impl PairOrbits {
    /// The spinor norm for the eigenvalue −β is that for β, times the discriminant.
    pub(super) fn negative_has_non_square_spinor_norm(&self, squares: Squares) -> bool {
        self.signs.spinor_norm != (self.signs.form == squares.has_sign(self.torus.degree))
    }
}

/// The numbers β with β^m = 1, or with β^m = −1.
pub(super) struct Pairs<'a> {
    pub(super) m: &'a BigUint,
    pub(super) is_negative: bool,
    pub(super) multiplier: Multiplier,
}

/// The exponents of 2 in the orders of the β with β^m = 1 or −1, if m has this exponent.
fn twos_of_roots(twos_of_m: u32, is_negative: bool) -> RangeInclusive<u32> {
    if is_negative { twos_of_m + 1..=twos_of_m + 1 } else { 0..=twos_of_m }
}

impl Pairs<'_> {
    /// The orbits up to a size. Signs that are not `wanted` are not told apart, except for the form.
    pub(super) fn orbits(&self, roots: &Roots, largest_degree: usize, wanted: Signs) -> Vec<PairOrbits> {
        let (twos_of_m, mut orbits) = (twos(self.m), Vec::<PairOrbits>::new());
        let (odd_part, wanted) = (self.m >> twos_of_m, Signs { form: true, ..wanted });
        for (torus, order) in roots.tori.iter().take_while(|(torus, _)| torus.degree <= largest_degree) {
            let (degree, twos_of_torus) = (torus.degree, twos(order));
            let is_twisted = self.multiplier == Multiplier::NonSquare && degree % 2 == 1;
            let in_torus = twos_of_roots(twos_of_torus, is_twisted);
            let signs_at = |twos: u32| Signs {
                form: torus.is_unitary,
                spinor_norm: twos == twos_of_torus,
                lift: twos == twos_of_m && degree % 2 == 1,
            };
            let odd_roots = BigInt::from(big_gcd(&odd_part, order));
            for signs in wanted.subsets().filter(|signs| signs.form == torus.is_unitary) {
                let (mut two_elements, mut self_inverse) = (0u128, 0u8);
                let solutions = twos_of_roots(twos_of_m, self.is_negative).filter(|twos| in_torus.contains(twos));
                for twos in solutions.filter(|&twos| signs_at(twos).among(wanted) == signs) {
                    two_elements += 1 << twos.saturating_sub(1);
                    self_inverse += u8::from(twos <= 1);
                }
                let mut pairs: BigInt = (&odd_roots * two_elements - self_inverse) / 2;
                // A smaller orbit is met several times, and its signs are raised to that power.
                for smaller in orbits.iter().filter(|smaller| degree % smaller.torus.degree == 0) {
                    let times = degree / smaller.torus.degree;
                    if signs == if times % 2 == 1 { smaller.signs } else { Signs::default() } {
                        pairs -= &smaller.count * smaller.torus.degree;
                    }
                }
                if !pairs.is_zero() {
                    orbits.push(PairOrbits { torus: *torus, signs, count: pairs / degree });
                }
            }
        }
        orbits
    }
}
