//! The two rings in which classes are counted: the integers, for one q, and Q[q], for all q at once.

use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// A ring that holds the integers and q.
pub(crate) trait Ring:
    Clone
    + PartialEq
    + Zero
    + One
    + From<BigInt>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<i64, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
    /// The product, without a copy of either factor.
    fn times(&self, other: &Self) -> Self;

    /// The quotient. It panics if there is a remainder, since every division in a count is exact.
    fn divided_by(self, divisor: &Self) -> Self;

    /// An integer.
    fn of(integer: impl Into<BigInt>) -> Self {
        integer.into().into()
    }

    /// The exact quotient by an integer.
    fn over(self, divisor: impl Into<BigInt>) -> Self {
        self.divided_by(&Self::of(divisor))
    }

    fn power(&self, exponent: usize) -> Self {
        num_traits::pow(self.clone(), exponent)
    }
}

impl Ring for BigInt {
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn divided_by(self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(divisor);
        assert!(remainder.is_zero(), "a number of classes is an integer");
        quotient
    }
}
