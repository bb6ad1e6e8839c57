//! Numbers of conjugacy classes, from generating functions; `docs/counts.md` derives them.
//! They check the enumeration of classes and the count by types, and so share no formula with either.
//!
//! The classes of G/Z are the orbits of Z on the classes of G, so their number is the average over
//! z in Z of the number of classes that multiplication by z fixes.

mod conformal;
mod linear;
mod orthogonal;
mod parameters;
mod polynomial;
pub(crate) mod product;
mod real;
mod ring;
mod semisimple;
#[cfg(test)]
mod tests;
mod unipotent;

use super::{Family, GroupName, Multiplier};
use num_bigint::{BigInt, BigUint};
pub(crate) use parameters::Parameters;
pub use polynomial::PolynomialInQ;
use product::{ALL, EVEN, FOURS, Product};
pub(crate) use ring::Ring;

impl GroupName {
    /// The number of conjugacy classes. No class is listed, so this is immediate for every group.
    ///
    /// ```
    /// let name: classdb::GroupName = "PSU(19,17)".parse()?;
    /// assert_eq!(name.class_count().to_string(), "15052300411163848367708");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn class_count(&self) -> BigUint {
        natural(Parameters::of(self).classes())
    }

    /// The number of elements whose order is a power of the characteristic.
    pub(crate) fn unipotent_element_count(&self) -> BigUint {
        natural(Parameters::of(self).unipotent_elements())
    }
}

/// A count, which cannot be negative.
pub(crate) fn natural(count: BigInt) -> BigUint {
    count.try_into().expect("a count is not negative")
}

/// A scalar of a symplectic or orthogonal group.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scalar {
    One,
    MinusOne,
}

impl<R: Ring> Parameters<R> {
    /// The number of all classes.
    pub(crate) fn classes(&self) -> R {
        self.over_all_multipliers(|multiplier| self.classes_with(multiplier))
    }

    /// The number of classes that have a preimage with one given multiplier of this kind.
    pub(crate) fn classes_with(&self, multiplier: Multiplier) -> R {
        if self.is_linear() {
            return linear::classes(self);
        }
        self.average_over_signs(|z| match multiplier {
            Multiplier::One if self.has_non_square() => conformal::fixed_with_square_multiplier(self, z),
            Multiplier::One => self.fixed_isometries(z),
            Multiplier::NonSquare => conformal::fixed_with_non_square_multiplier(self, z),
        })
    }

    /// The number of classes that z fixes in Sp, GO, SO, Omega or Spin; in a conformal group, in its isometries.
    fn fixed_isometries(&self, z: Scalar) -> R {
        let m = self.half_dimension();
        match z {
            _ if self.is_orthogonal() => orthogonal::fixed_classes(self, z),
            // Andrews' product for Wall's series.
            _ if self.is_even() => self.series(Product::new().minus(ALL, -1).minus(FOURS, 2).minus(EVEN, -1), ALL, m),
            Scalar::One => self.series(Product::new().plus(ALL, 4), ALL, m),
            Scalar::MinusOne => self.series(Product::new().plus(ALL, 1).plus(EVEN, 2), EVEN, m),
        }
    }

    /// The coefficient of t^n in `product` divided by ∏ (1 - q·t^i).
    fn series(&self, product: Product, exponents: product::Exponents, n: usize) -> R {
        product.coefficients_over(&self.q, exponents, n).swap_remove(n)
    }

    /// The average of `fixed` over the scalars ±1 that are divided out.
    fn average_over_signs(&self, fixed: impl Fn(Scalar) -> R) -> R {
        if self.common_with_divisor(2) == 2 {
            (fixed(Scalar::One) + fixed(Scalar::MinusOne)).over(2)
        } else {
            fixed(Scalar::One)
        }
    }

    /// The total of a count that is the same for all square multipliers, and for all others.
    fn over_all_multipliers(&self, count: impl Fn(Multiplier) -> R) -> R {
        let others = if self.has_non_square() { count(Multiplier::NonSquare) } else { R::zero() };
        (count(Multiplier::One) + others) * self.scales()
    }

    /// The family of the isometries in the group. For even q, SO is all of GO, and GSO holds only Omega.
    fn family(&self) -> Family {
        match self.name.family() {
            Family::SO if self.is_even() && self.name.is_conformal() => Family::Omega,
            Family::SO if self.is_even() => Family::GO,
            family => family,
        }
    }
}
