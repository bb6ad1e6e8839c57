//! Which scalars x^m may be.
//!
//! An element of a conformal group is a scalar λ times a reduced similarity x, whose multiplier τ is 1 or ω. Over
//! the algebraic closure, x/√τ is an isometry. If (λx)^m lies in Z, then (x/√τ)^m is a scalar z of the isometry
//! group, and λ^m·τ^(m/2)·z lies in Z. The z for which some λ does that form a coset, and each has equally many λ.
//! In the other groups λ = τ = 1, and the coset is Z itself.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Roots;
use crate::groups::Multiplier;

/// The scalars z, by their logarithms to the base ζ.
pub(super) struct Powers {
    /// The logarithms are congruent to this modulo `step`, which divides the number of scalars.
    first: u64,
    step: u64,
    scalars: u64,
    /// A reduced similarity with such a power stands for `weight`/`scalars` elements of the quotient.
    pub(super) weight: BigInt,
}

/// The least x ≥ 0 with a·x ≡ b modulo a positive m, and the period of the solutions.
pub(super) fn solve(a: &BigInt, b: &BigInt, m: &BigInt) -> Option<(BigInt, BigInt)> {
    let euclid = a.mod_floor(m).extended_gcd(m);
    let period = m / &euclid.gcd;
    b.is_multiple_of(&euclid.gcd).then(|| ((b / &euclid.gcd * euclid.x).mod_floor(&period), period))
}

impl Powers {
    /// The possible m-th powers, if there are any, for m prime to the characteristic.
    pub(super) fn of(roots: &Roots, m: &BigUint, multiplier: Multiplier) -> Option<Self> {
        let (name, group) = (&roots.name, &roots.group);
        let (scalars, is_non_square) = (group.scalars, multiplier == Multiplier::NonSquare);
        if !name.is_conformal() {
            let powers = Self { first: 0, step: group.step(), scalars, weight: group.step().into() };
            return roots.multiplier_order.is_none_or(|order| order == 1).then_some(powers);
        }
        if is_non_square && m.is_odd() {
            return None;
        }
        // Logarithms are now to a base that generates all scalars, and Z holds the multiples of `outside`.
        let (m, outside) = (BigInt::from(m.clone()), BigInt::from(name.scalar_count() / name.divisor()));
        let (shift, modulus, weight) = match roots.multiplier_order {
            // λ is free, so only Z·λ^m matters.
            None => {
                let modulus = outside.gcd(&m);
                (m * u8::from(is_non_square) / 2, modulus.clone(), modulus)
            }
            // λ·√τ is fixed. The other preimages have the other multipliers of Z.
            Some(order) => {
                let (log, has_non_squares) = ((group.q - 1) / order, group.is_bilinear() && scalars == 2);
                if is_non_square != (has_non_squares && log % 2 == 1) {
                    return None;
                }
                (m * log / (1 + u8::from(has_non_squares)), outside, group.step().into())
            }
        };
        let (first, step) = solve(&(name.scalar_count() / u128::from(scalars)).into(), &-shift, &modulus)?;
        let small = |n: BigInt| n.to_u64().expect("the period divides the number of scalars");
        Some(Self { first: small(first), step: small(step), scalars, weight })
    }

    /// In PGL or PGU, the possible m-th powers of a matrix whose determinant has this logarithm.
    pub(super) fn with_determinant(roots: &Roots, m: &BigUint, log: u64) -> Option<Self> {
        let (n, scalars) = (roots.group.n, roots.group.scalars);
        let (first, step) = solve(&n.into(), &(m * log).into(), &scalars.into())?;
        Some(Self { first: first.to_u64()?, step: step.to_u64()?, scalars, weight: 1.into() })
    }

    pub(super) fn logs(&self) -> impl Iterator<Item = u64> + use<> {
        let (first, step) = (self.first, self.step);
        (0..self.scalars / step).map(move |i| first + i * step)
    }

    /// How many of the logarithms are congruent to `log` modulo a divisor of the number of scalars.
    pub(super) fn count_congruent(&self, log: u64, modulus: u64) -> u64 {
        let meets = log.abs_diff(self.first).is_multiple_of(self.step.gcd(&modulus));
        if meets { self.scalars / self.step.lcm(&modulus) } else { 0 }
    }
}
