//! Sets of cyclotomic factors.

use std::ops::BitOr;

use super::super::torus::CyclicTorus;
use crate::algebra::integer::divisors;
use crate::groups::Profile;

/// A set of the numbers e, each at the bit e − 1. For GU they stand for Φ_e(−q).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factors(pub(super) u128);

impl BitOr for Factors {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Factors {
    pub(super) const COUNT: usize = u128::BITS as usize;

    pub(super) fn of(torus: CyclicTorus, group: &Profile) -> Self {
        let dividing = |n: usize| divisors(n).map(|e| 1 << (e - 1)).sum::<u128>();
        let own = dividing(torus.degree);
        Self(if group.is_bilinear() && torus.is_unitary { dividing(2 * torus.degree) - own } else { own })
    }

    /// The bits, from the top.
    pub(super) fn rarest_first(self) -> impl Iterator<Item = usize> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let bit = rest.checked_ilog2()?;
            rest ^= 1 << bit;
            Some(bit as usize)
        })
    }

    /// Those that have, for every q, a prime of their own which no scalar has (Zsigmondy): all but 1, 2, 3 and 6.
    /// Where one element order divides another, these factors of the first are among those of the second.
    pub(super) fn with_own_primes(self) -> Self {
        Self(self.0 & !0b10_0111)
    }
}
