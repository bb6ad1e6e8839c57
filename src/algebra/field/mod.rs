//! Finite fields of fewer than 2³² elements, with integers as the codes of their elements.
//!
//! Up to 256 elements, arithmetic is a look-up in full tables; up to 2¹⁶ it goes through Zech logarithms;
//! beyond, it is done on the digits.

mod arithmetic;
mod digits;
pub(super) mod primes;
#[cfg(target_arch = "x86_64")]
pub(super) mod shuffles;

use std::fmt;
use std::sync::{Arc, LazyLock};

use super::Cache;
use super::conway::conway_polynomial;
use super::cyclic::{Logarithms, Multiplication};
use super::integer::prime_power;
use crate::error::{Result, refuse};
pub(super) use arithmetic::Kernel;
use arithmetic::{ByteTables, Digits, Zech};
use digits::PackedDigits;

/// The field GF(p^k). The element Σ aᵢωⁱ is the integer Σ aᵢpⁱ, where ω is the root of the Conway
/// polynomial. Cloning is cheap.
///
/// ```
/// let field = classdb::Field::new(9)?;
/// assert_eq!((field.characteristic(), field.degree()), (3, 2));
/// assert_eq!(field.polynomial(), [2, 2, 1]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(Arc<Shared>);

struct Shared {
    digits: Digits,
    order: u64,
    primitive: u32,
    bytes: Option<Box<ByteTables>>,
    zech: Option<Zech>,
    packed_digits: Option<PackedDigits>,
    logarithms: Logarithms<u32>,
    kernel: Kernel,
}

impl Field {
    /// The field with `order` elements, a prime power below 2³².
    pub fn new(order: u64) -> Result<Self> {
        /// The tables of a field take up to a megabyte.
        static KNOWN: LazyLock<Cache<u64, Field>> = LazyLock::new(|| Cache::new(48));
        let Some((p, k)) = prime_power(order) else {
            refuse!("there is no field with {order} elements: the order of a field is a prime power");
        };
        if order >> 32 != 0 {
            refuse!(
                "GF({order}) is past the limit: matrix fields have fewer than 2^32 elements (counts take larger ones)"
            );
        }
        Ok(KNOWN.get_or(&order, || Self::build(p as u32, k, Kernel::fastest)))
    }

    /// The same field without vector instructions, for comparing kernels.
    pub(crate) fn with_scalar_kernel(&self) -> Self {
        Self::build(self.characteristic(), self.degree(), |_| Kernel::Plain)
    }

    fn build(p: u32, k: u32, kernel: fn(&Field) -> Kernel) -> Self {
        let order = u64::from(p).pow(k);
        let digits = Digits { p, polynomial: conway_polynomial(p, k) };
        let primitive = if k == 1 { p - digits.polynomial[0] } else { p };
        let zech = (order <= 1 << 16).then(|| Zech::new(&digits, order as usize, primitive));
        let logarithms = Logarithms::new(primitive, order - 1);
        let packed_digits = (zech.is_none() && p > 2 && k > 1).then(|| PackedDigits::new(&digits));
        let plain =
            Shared { digits, order, primitive, bytes: None, zech, packed_digits, logarithms, kernel: Kernel::Plain };
        let mut field = Self(Arc::new(plain));
        let (bytes, kernel) = ((order <= 256).then(|| ByteTables::new(&field)), kernel(&field));
        let arithmetic = Arc::get_mut(&mut field.0).expect("the field is not shared yet");
        (arithmetic.bytes, arithmetic.kernel) = (bytes, kernel);
        field
    }

    /// The number of elements.
    pub fn order(&self) -> u64 {
        self.0.order
    }

    /// The prime p.
    pub fn characteristic(&self) -> u32 {
        self.0.digits.p
    }

    /// The degree k over the prime field.
    pub fn degree(&self) -> u32 {
        self.0.digits.degree() as u32
    }

    /// The Conway polynomial, constant term first.
    pub fn polynomial(&self) -> &[u32] {
        &self.0.digits.polynomial
    }

    /// The primitive element ω.
    pub(crate) fn primitive(&self) -> u32 {
        self.0.primitive
    }

    pub(crate) fn is_even(&self) -> bool {
        self.characteristic() == 2
    }

    /// The basis 1, ω, ω², … over the prime field.
    pub(crate) fn prime_basis(&self) -> impl Iterator<Item = u32> + use<> {
        let p = self.characteristic();
        (0..self.degree()).map(move |i| p.pow(i))
    }

    pub(super) fn kernel(&self) -> &Kernel {
        &self.0.kernel
    }

    #[inline]
    pub(super) fn byte_tables(&self) -> Option<&ByteTables> {
        self.0.bytes.as_deref()
    }

    pub(super) fn packed_digits(&self) -> Option<&PackedDigits> {
        self.0.packed_digits.as_ref()
    }

    #[inline]
    pub(crate) fn add(&self, a: u32, b: u32) -> u32 {
        match self.byte_tables() {
            Some(tables) => tables.sum[a as u8 as usize][b as u8 as usize].into(),
            None => self.large_add(a, b),
        }
    }

    fn large_add(&self, a: u32, b: u32) -> u32 {
        match (&self.0.zech, self.packed_digits()) {
            (Some(zech), _) if self.degree() > 1 && !self.is_even() => zech.add(a, b),
            (_, Some(digits)) => digits.add(a, b),
            _ => self.0.digits.add(a, b),
        }
    }

    #[inline]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        match self.byte_tables() {
            Some(tables) => tables.product[a as u8 as usize][b as u8 as usize].into(),
            None => self.large_mul(a, b),
        }
    }

    fn large_mul(&self, a: u32, b: u32) -> u32 {
        match (&self.0.zech, self.packed_digits()) {
            (Some(zech), _) => zech.mul(a, b),
            (_, Some(digits)) => digits.mul(a, b),
            _ => self.0.digits.mul(a, b),
        }
    }

    /// `target += c·row` in a field without byte tables.
    pub(super) fn large_add_scaled(&self, target: &mut [u32], row: &[u32], c: u32) {
        if let Some(digits) = self.packed_digits() {
            let length = target.len().min(row.len());
            return digits.accumulate(&mut target[..length], &[c], row, 0);
        }
        if self.degree() == 1 {
            return primes::add_scaled(target, row, c, self.characteristic());
        }
        let entries = target.iter_mut().zip(row).filter(|(_, a)| **a != 0);
        if c == 1 {
            entries.for_each(|(t, &a)| *t = self.large_add(*t, a));
        } else if self.is_even() && self.0.zech.is_none() {
            let times = self.0.digits.multiplier(c);
            entries.for_each(|(t, &a)| *t ^= times(a));
        } else {
            entries.for_each(|(t, &a)| *t = self.large_add(*t, self.large_mul(a, c)));
        }
    }

    #[inline]
    pub(crate) fn neg(&self, a: u32) -> u32 {
        match self.byte_tables() {
            Some(tables) => tables.negative[a as u8 as usize].into(),
            None if self.is_even() || a == 0 => a,
            None if self.degree() == 1 => self.characteristic() - a,
            None => self.large_mul(a, self.characteristic() - 1),
        }
    }

    #[inline]
    pub(crate) fn sub(&self, a: u32, b: u32) -> u32 {
        self.add(a, self.neg(b))
    }

    /// The inverse of `a`, and 0 for 0.
    #[inline]
    pub(crate) fn inv(&self, a: u32) -> u32 {
        match self.byte_tables() {
            Some(tables) => tables.inverse[a as u8 as usize].into(),
            None if a == 0 => 0,
            None => self.pow(a, self.order() - 2),
        }
    }

    #[inline]
    pub(crate) fn div(&self, a: u32, b: u32) -> u32 {
        self.mul(a, self.inv(b))
    }

    /// (−1)^exponent.
    pub(crate) fn sign(&self, exponent: usize) -> u32 {
        if exponent.is_multiple_of(2) { 1 } else { self.characteristic() - 1 }
    }

    pub(crate) fn pow(&self, a: u32, e: u64) -> u32 {
        match &self.0.zech {
            Some(zech) if a != 0 => {
                let period = self.order() - 1;
                zech.power[(u64::from(zech.log[a as usize]) * (e % period) % period) as usize]
            }
            _ => self.power(&a, e),
        }
    }

    /// The image of `a` under the automorphism of order 2. Meaningful only if the degree is even.
    #[inline]
    pub(crate) fn conjugate(&self, a: u32) -> u32 {
        match self.byte_tables() {
            Some(tables) => tables.conjugate[a as u8 as usize].into(),
            None => self.pow(a, self.order().isqrt()),
        }
    }

    /// The logarithm of `a` ≠ 0 to the base ω.
    pub(crate) fn log(&self, a: u32) -> u64 {
        self.0.zech.as_ref().map_or_else(|| self.0.logarithms.of(&a, self), |zech| zech.log[a as usize].into())
    }

    pub(crate) fn is_square(&self, a: u32) -> bool {
        match &self.0.zech {
            _ if self.is_even() || a == 0 => true,
            Some(zech) => zech.log[a as usize].is_multiple_of(2),
            None => self.pow(a, self.order() / 2) == 1,
        }
    }

    /// The lesser square root of `a`, if it has one.
    pub(crate) fn sqrt(&self, a: u32) -> Option<u32> {
        if self.is_even() || a == 0 {
            return Some(self.pow(a, self.order() / 2));
        }
        let root = match &self.0.zech {
            Some(zech) => self.log(a).is_multiple_of(2).then(|| zech.power[self.log(a) as usize / 2]),
            None => self.square_root(&a, &(self.order() - 1).into(), || self.primitive()),
        }?;
        Some(root.min(self.neg(root)))
    }

    /// In characteristic 2, whether x² + x + a is irreducible: whether `a` has trace 1.
    pub(crate) fn has_trace_one(&self, a: u32) -> bool {
        (0..self.degree()).fold(0, |sum, _| self.mul(sum, sum) ^ a) == 1
    }

    /// In characteristic 2, the least `a` with x² + x + a irreducible: the book's α.
    pub(crate) fn least_of_trace_one(&self) -> u32 {
        self.prime_basis().find(|&a| self.has_trace_one(a)).expect("the trace is onto")
    }

    /// A root of ax² + bx + c, for `a` ≠ 0.
    pub(crate) fn quadratic_root(&self, a: u32, b: u32, c: u32) -> Option<u32> {
        if !self.is_even() {
            let twice = self.add(a, a);
            let root = self.sqrt(self.sub(self.mul(b, b), self.mul(twice, self.add(c, c))))?;
            return Some(self.div(self.sub(root, b), twice));
        }
        if b == 0 {
            return self.sqrt(self.div(c, a));
        }
        // y = ax/b solves y² + y = d, and additive Hilbert 90 gives y.
        let d = self.div(self.mul(a, c), self.mul(b, b));
        let (mut y, mut partial_trace, mut alpha) = (0, 0, self.least_of_trace_one());
        for _ in 0..self.degree() {
            y ^= self.mul(partial_trace, alpha);
            (partial_trace, alpha) = (self.mul(partial_trace, partial_trace) ^ d, self.mul(alpha, alpha));
        }
        (partial_trace == 0).then(|| self.div(self.mul(y, b), a))
    }

    /// The sum of the products of corresponding entries.
    pub(crate) fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let pairs = a.iter().zip(b);
        // Where sums need no table, no step waits for a look-up in the step before.
        match self.byte_tables() {
            Some(_) if self.degree() == 1 && a.len() >> 16 == 0 => {
                pairs.map(|(&a, &b)| u32::from(a as u16 * b as u16)).sum::<u32>() % self.characteristic()
            }
            None if self.degree() == 1 && self.order() >> 26 == 0 && a.len() >> 12 == 0 => {
                (pairs.map(|(&a, &b)| u64::from(a) * u64::from(b)).sum::<u64>() % self.order()) as u32
            }
            Some(tables) if self.is_even() => {
                pairs.fold(0, |sum, (&a, &b)| sum ^ tables.product[a as u8 as usize][b as u8 as usize]).into()
            }
            _ => match self.packed_digits() {
                Some(digits) => digits.dot(a, b),
                None => pairs.fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b))),
            },
        }
    }
}

impl Multiplication for Field {
    type Element = u32;

    fn one(&self) -> u32 {
        1
    }

    fn times(&self, a: &u32, b: &u32) -> u32 {
        self.mul(*a, *b)
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "GF({})", self.order())
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Random, TEST_FIELDS};
    use super::*;

    #[test]
    fn every_field_obeys_the_axioms_and_its_definition() {
        let mut random = Random::new(1);
        for q in TEST_FIELDS {
            let f = Field::new(q).unwrap();
            assert_eq!(f.polynomial().iter().rev().fold(0, |x, &c| f.add(f.mul(x, f.primitive()), c)), 0);
            for _ in 0..50 {
                let [a, b, c] = [(); 3].map(|()| random.element(&f));
                assert_eq!((f.add(a, b), f.mul(a, b)), (f.0.digits.add(a, b), f.0.digits.mul(a, b)));
                assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
                assert_eq!(f.mul(a, f.mul(b, c)), f.mul(f.mul(a, b), c));
                assert_eq!(f.add(f.sub(a, b), b), a);
                assert_eq!(f.dot(&[a, b, c], &[b, c, 1]), f.add(f.mul(b, f.add(a, c)), c));
                let mut row = [a, b];
                f.add_scaled(&mut row, &[b, a], c);
                assert_eq!(row, [f.add(a, f.mul(b, c)), f.add(b, f.mul(a, c))]);
                if a != 0 {
                    assert_eq!(f.mul(a, f.inv(a)), 1);
                    assert_eq!(f.pow(f.primitive(), f.log(a)), a);
                    assert_eq!(f.sqrt(a).map(|r| f.mul(r, r)), f.is_square(a).then_some(a));
                    let (sum, product) = (f.mul(a, f.add(b, c)), f.mul(a, f.mul(b, c)));
                    assert!([b, c].contains(&f.quadratic_root(a, f.neg(sum), product).unwrap()));
                }
            }
            if f.is_even() {
                assert_eq!(f.quadratic_root(1, 1, f.least_of_trace_one()), None);
            }
        }
    }
}
