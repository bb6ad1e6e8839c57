//! Power series modulo primes just below 2⁶⁰, and the way back to the integers.
//!
//! The series have rational coefficients with thousands of digits, and only the last result is whole. Modulo a
//! prime they are single words, division is free, and the cost grows only linearly with the length of the result.

use num_bigint::{BigInt, BigUint, Sign};

use crate::algebra::integer::is_prime;
use crate::interrupt::checkpoint;

const WIDTH: u32 = 60;

/// A prime 2⁶⁰ − c with c < 2²⁸. Residues are reduced words, and a series is the list of its first coefficients.
#[derive(Clone, Copy)]
pub(super) struct Modulus(u64);

impl Modulus {
    /// Each prime is worth at least this many bits.
    pub(super) const BITS: u64 = WIDTH as u64 - 1;

    /// Primes whose product has more than `bits` bits, and that divide neither q nor any q^i − 1 with i ≤ 2n + 2.
    pub(super) fn enough_for(bits: u64, q: u64, n: usize) -> Vec<Self> {
        let is_usable = |modulus: &Self| {
            checkpoint();
            modulus.powers(q % modulus.0).skip(1).take(2 * n + 2).all(|power| power > 1)
        };
        let primes = (0..1 << WIDTH).rev().filter(|&candidate| is_prime(candidate)).map(Self);
        primes.filter(is_usable).take((bits / Self::BITS + 1) as usize).collect()
    }

    #[inline]
    pub(super) fn reduce(self, x: u128) -> u64 {
        let gap = u128::from((1 << WIDTH) - self.0);
        let fold = |x: u128| (x >> WIDTH) * gap + x % (1 << WIDTH);
        self.reduce_once(fold(fold(fold(x))) as u64)
    }

    #[inline]
    fn reduce_once(self, x: u64) -> u64 {
        if x >= self.0 { x - self.0 } else { x }
    }

    pub(super) fn of(self, x: &BigUint) -> u64 {
        x.iter_u64_digits().rev().fold(0, |rest, digit| self.reduce(u128::from(rest) << 64 | u128::from(digit)))
    }

    pub(super) fn of_signed(self, x: &BigInt) -> u64 {
        self.negated_if(x.sign() == Sign::Minus, self.of(x.magnitude()))
    }

    #[inline]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        self.reduce_once(a + b)
    }

    #[inline]
    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        self.reduce_once(a + self.0 - b)
    }

    pub(super) fn negated_if(self, condition: bool, a: u64) -> u64 {
        if condition { self.sub(0, a) } else { a }
    }

    #[inline]
    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `sum + a·b`.
    #[inline]
    pub(super) fn mul_add(self, sum: u64, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(sum) + u128::from(a) * u128::from(b))
    }

    pub(super) fn pow(self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// 1, a, a², …
    pub(super) fn powers(self, a: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), move |&power| Some(self.mul(power, a)))
    }

    pub(super) fn inverse(self, a: u64) -> u64 {
        self.pow(a, self.0 - 2)
    }

    /// 1/k at each place k from 1 to `last`.
    pub(super) fn reciprocals(self, last: usize) -> Vec<u64> {
        let mut reciprocals = vec![0, 1];
        for k in 2..=last as u64 {
            reciprocals.push(self.mul(self.0 - self.0 / k, reciprocals[(self.0 % k) as usize]));
        }
        reciprocals
    }

    /// The sum of the products of at most 256 pairs, which cannot overflow.
    #[inline]
    pub(super) fn dot<'a>(self, a: impl IntoIterator<Item = &'a u64>, b: impl IntoIterator<Item = &'a u64>) -> u64 {
        self.reduce(a.into_iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum())
    }

    /// The product of two series of one length.
    pub(super) fn product(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        (0..a.len()).map(|k| self.mul_add(self.dot(&a[1..=k], b[..k].iter().rev()), a[0], b[k])).collect()
    }

    /// u·A′/A for a series A that starts with 1. It takes products to sums.
    pub(super) fn logarithmic_derivative(self, series: &[u64]) -> Vec<u64> {
        let mut derivative = vec![0];
        for k in 1..series.len() {
            let known = self.dot(&derivative[1..], series[1..k].iter().rev());
            derivative.push(self.sub(self.mul(k as u64, series[k]), known));
        }
        derivative
    }

    /// The series that starts with 1 and has this logarithmic derivative.
    pub(super) fn with_logarithmic_derivative(self, derivative: &[u64], reciprocals: &[u64]) -> Vec<u64> {
        let mut series = Vec::with_capacity(derivative.len());
        series.push(1);
        for k in 1..derivative.len() {
            series.push(self.mul(self.dot(&derivative[1..=k], series.iter().rev()), reciprocals[k]));
        }
        series
    }
}

/// The Chinese remainder theorem for some numbers at once, one prime at a time.
pub(super) struct Reconstruction {
    numbers: Vec<BigUint>,
    product: BigUint,
}

impl Reconstruction {
    pub(super) fn new(count: usize) -> Self {
        Self { numbers: vec![BigUint::ZERO; count], product: 1u32.into() }
    }

    pub(super) fn add(&mut self, modulus: Modulus, residues: impl Iterator<Item = u64>) {
        let inverse = modulus.inverse(modulus.of(&self.product));
        for (number, residue) in self.numbers.iter_mut().zip(residues) {
            *number += &self.product * modulus.mul(modulus.sub(residue, modulus.of(number)), inverse);
        }
        self.product *= modulus.0;
    }

    /// The least numbers with all the residues given.
    pub(super) fn into_numbers(self) -> Vec<BigUint> {
        self.numbers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reduction_agrees_with_division_at_the_extremes() {
        for modulus in [Modulus((1 << WIDTH) - 93), Modulus((1 << WIDTH) - (1 << 28) + 1)] {
            let prime = u128::from(modulus.0);
            for x in [0, prime - 1, prime, prime * prime - 1, (prime - 1).pow(2) * 256, u128::MAX] {
                assert_eq!(u128::from(modulus.reduce(x)), x % prime);
            }
        }
    }

    #[test]
    fn a_prime_that_divides_the_order_of_the_group_is_passed_over() {
        let first = Modulus::enough_for(1, 2, 2)[0].0;
        for q in [first, first + 1, 2 * first - 1] {
            assert!(Modulus::enough_for(1, q, 2)[0].0 < first);
        }
    }
}
