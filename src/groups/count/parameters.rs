//! A group for one q, or for a whole congruence class of q.
//!
//! A count depends on q in two ways: through polynomials, and through congruences. [`Parameters`] keeps the two
//! apart. All polynomials are made from `q`, and all congruences are asked of `name`.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Ring;
use crate::groups::{Family, GroupName, Sign};

/// A group whose q is an element of a ring.
#[derive(Clone, Debug)]
pub(crate) struct Parameters<R> {
    /// The group or, if q is a variable, any one member of the congruence class. Then it is a matrix group or
    /// a projective group.
    pub(crate) name: GroupName,
    pub(crate) q: R,
}

impl Parameters<BigInt> {
    pub(crate) fn of(name: &GroupName) -> Self {
        Self { name: *name, q: name.q().into() }
    }
}

impl<R: Ring> Parameters<R> {
    pub(super) fn half_dimension(&self) -> usize {
        self.name.dimension() / 2
    }

    pub(super) fn is_even(&self) -> bool {
        self.name.characteristic() == 2
    }

    /// Whether the group is linear or unitary.
    pub(super) fn is_linear(&self) -> bool {
        matches!(self.name.family().isometry_family(), Family::GL | Family::GU)
    }

    /// In characteristic 2 and odd dimension, an orthogonal group acts faithfully, as Sp, on the space modulo
    /// its radical. So it counts as symplectic.
    pub(super) fn is_orthogonal(&self) -> bool {
        self.name.family().is_orthogonal() && (self.name.sign().is_some() || !self.is_even())
    }

    /// Whether some multiplier is not that of a scalar.
    pub(super) fn has_non_square(&self) -> bool {
        self.name.is_conformal() && !self.is_linear() && !self.is_even() && self.name.dimension().is_multiple_of(2)
    }

    /// ε: -1 for a unitary group or a quadratic form of minus type, and otherwise 1.
    pub(crate) fn epsilon(&self) -> i64 {
        let is_minus = self.name.family().isometry_family() == Family::GU || self.name.sign() == Some(Sign::Minus);
        if is_minus { -1 } else { 1 }
    }

    /// For odd q and even n, whether the quadratic form has square discriminant: q^(n/2) ≡ ε mod 4.
    pub(crate) fn has_square_discriminant(&self) -> bool {
        (self.epsilon() == 1) == (self.name.q() % 4 == 1 || self.half_dimension().is_multiple_of(2))
    }

    /// The number of scalars in GL, GU, Sp or GO.
    pub(crate) fn scalars(&self) -> R {
        if self.is_linear() { self.q.clone() - R::of(self.epsilon()) } else { R::of(1 + self.name.q() % 2) }
    }

    pub(super) fn scalars_of_name(&self) -> u64 {
        let q = self.name.q();
        if self.is_linear() { q.wrapping_add_signed(-self.epsilon()) } else { 1 + q % 2 }
    }

    /// The greatest common divisor of `m` and [`Self::scalars`].
    pub(crate) fn common_with_scalars(&self, m: u64) -> u64 {
        m.gcd(&self.scalars_of_name())
    }

    fn is_projective(&self) -> bool {
        self.name == self.name.projective()
    }

    /// Whether the group is SL or SU, or a quotient of one.
    pub(crate) fn is_special_linear(&self) -> bool {
        matches!(self.name.family(), Family::SL | Family::SU)
    }

    fn divisor_of_name(&self) -> u64 {
        self.name.divisor().gcd(&self.scalars_of_name().into()) as u64
    }

    /// How many of [`Self::scalars`] are divided out.
    pub(crate) fn divisor(&self) -> R {
        let divides_by_torus = self.is_projective() && self.is_linear() && !self.is_special_linear();
        if divides_by_torus { self.scalars() } else { R::of(self.divisor_of_name()) }
    }

    /// The greatest common divisor of `m` and [`Self::divisor`].
    pub(crate) fn common_with_divisor(&self, m: u64) -> u64 {
        m.gcd(&self.divisor_of_name())
    }

    /// The number of multipliers of scalars, modulo those of the scalars that are divided out.
    pub(crate) fn scales(&self) -> R {
        if !self.name.is_conformal() || self.is_projective() {
            return R::one();
        }
        let signs = if self.is_linear() { 1 } else { self.scalars_of_name() };
        (self.q.clone() - R::one()).over(self.name.divisor() / u128::from(self.divisor_of_name()) * u128::from(signs))
    }
}
