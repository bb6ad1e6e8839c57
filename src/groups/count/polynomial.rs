//! Polynomials in q with rational coefficients.

use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::Ring;

/// A polynomial in q with rational coefficients.
///
/// It prints as GAP, Magma and Sage read it. With `{:#}`, the factors q − r with small integers r are set apart.
///
/// ```
/// let name: classdb::GenericName = "GL(3,q)".parse()?;
/// let count = &name.class_counts(classdb::Selection::All)?[0].class_count;
/// assert_eq!(format!("{count} = {count:#}"), "q^3-q = q*(q-1)*(q+1)");
/// assert_eq!(count.at(5), Some(120.into()));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PolynomialInQ {
    /// From the constant term up. The last is not 0.
    numerator: Vec<BigInt>,
    /// Positive, and prime to the numerator.
    denominator: BigInt,
}

impl PolynomialInQ {
    /// The polynomial q.
    pub(crate) fn q() -> Self {
        Self::new(vec![BigInt::ZERO, BigInt::one()], BigInt::one())
    }

    /// A fraction with a positive denominator, brought to lowest terms.
    #[doc(hidden)]
    pub fn new(mut numerator: Vec<BigInt>, mut denominator: BigInt) -> Self {
        while numerator.last().is_some_and(Zero::is_zero) {
            numerator.pop();
        }
        let mut common = denominator.clone();
        for coefficient in numerator.iter().rev() {
            if common.is_one() {
                break;
            }
            let rest = coefficient % &common;
            common = match (rest.magnitude().to_u64(), common.to_u64()) {
                (Some(a), Some(b)) => a.gcd(&b).into(),
                _ => rest.gcd(&common),
            };
        }
        if !common.is_one() {
            numerator.iter_mut().for_each(|coefficient| *coefficient /= &common);
            denominator /= common;
        }
        Self { numerator, denominator }
    }

    /// The coefficients times [`Self::denominator`], from the constant term up.
    pub fn numerator(&self) -> &[BigInt] {
        &self.numerator
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The value at `q`, if it is an integer. It is one for every prime power of the polynomial's case.
    pub fn at(&self, q: u64) -> Option<BigInt> {
        let value = self.numerator.iter().rev().fold(BigInt::ZERO, |value, coefficient| value * q + coefficient);
        let (quotient, remainder) = value.div_rem(&self.denominator);
        remainder.is_zero().then_some(quotient)
    }

    /// Adds `sign`·`other`.
    fn add_signed(&mut self, other: &Self, sign: i32) {
        let mut sum = std::mem::take(&mut self.numerator);
        let (mut denominator, mut scale) = (self.denominator.clone(), BigInt::from(sign));
        if denominator != other.denominator {
            sum.iter_mut().for_each(|coefficient| *coefficient *= &other.denominator);
            scale *= &denominator;
            denominator *= &other.denominator;
        }
        sum.resize(sum.len().max(other.numerator.len()), BigInt::ZERO);
        sum.iter_mut().zip(&other.numerator).for_each(|(own, added)| *own += added * &scale);
        *self = Self::new(sum, denominator);
    }
}

impl Ring for PolynomialInQ {
    fn times(&self, other: &Self) -> Self {
        let mut product = vec![BigInt::ZERO; self.numerator.len() + other.numerator.len()];
        for (i, a) in self.numerator.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            product[i..].iter_mut().zip(&other.numerator).for_each(|(sum, b)| *sum += a * b);
        }
        Self::new(product, &self.denominator * &other.denominator)
    }

    /// The divisor must be a constant times a monic polynomial with integer coefficients.
    fn divided_by(self, divisor: &Self) -> Self {
        let (leading, lower) = divisor.numerator.split_last().expect("the divisor is not 0");
        let lower: Vec<BigInt> = lower.iter().map(|coefficient| coefficient.clone().divided_by(leading)).collect();
        let mut rest = self.numerator;
        for top in (lower.len()..rest.len()).rev() {
            let (below, digit) = rest.split_at_mut(top);
            below[top - lower.len()..].iter_mut().zip(&lower).for_each(|(own, c)| *own -= c * &digit[0]);
        }
        assert!(rest.drain(..lower.len().min(rest.len())).all(|c| c.is_zero()), "a count is a polynomial");
        let scale = &divisor.denominator * leading.signum();
        if !scale.is_one() {
            rest.iter_mut().for_each(|coefficient| *coefficient *= &scale);
        }
        Self::new(rest, self.denominator * leading.abs())
    }
}

impl From<BigInt> for PolynomialInQ {
    fn from(constant: BigInt) -> Self {
        Self::new(vec![constant], BigInt::one())
    }
}

impl Zero for PolynomialInQ {
    fn zero() -> Self {
        Self { numerator: Vec::new(), denominator: BigInt::one() }
    }

    fn is_zero(&self) -> bool {
        self.numerator.is_empty()
    }
}

impl One for PolynomialInQ {
    fn one() -> Self {
        BigInt::one().into()
    }
}

impl AddAssign<&Self> for PolynomialInQ {
    fn add_assign(&mut self, other: &Self) {
        self.add_signed(other, 1);
    }
}

impl SubAssign<&Self> for PolynomialInQ {
    fn sub_assign(&mut self, other: &Self) {
        self.add_signed(other, -1);
    }
}

impl Add for PolynomialInQ {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += &other;
        self
    }
}

impl Sub for PolynomialInQ {
    type Output = Self;

    fn sub(mut self, other: Self) -> Self {
        self -= &other;
        self
    }
}

impl Mul for PolynomialInQ {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.times(&other)
    }
}

impl Mul<i64> for PolynomialInQ {
    type Output = Self;

    fn mul(mut self, factor: i64) -> Self {
        if factor == 1 {
            return self;
        }
        self.numerator.iter_mut().for_each(|coefficient| *coefficient *= factor);
        Self::new(self.numerator, self.denominator)
    }
}
