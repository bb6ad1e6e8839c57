//! Power series in t that are infinite products of powers of 1 + c·t^i.

use num_bigint::BigInt;

use super::Ring;

/// The exponents i of a product: an arithmetic progression.
#[derive(Clone, Copy)]
pub(crate) struct Exponents {
    pub(super) first: usize,
    pub(super) step: usize,
}

pub(crate) const ALL: Exponents = Exponents { first: 1, step: 1 };
pub(crate) const ODD: Exponents = Exponents { first: 1, step: 2 };
pub(crate) const EVEN: Exponents = Exponents { first: 2, step: 2 };
pub(crate) const FOURS: Exponents = Exponents { first: 4, step: 4 };

impl Exponents {
    fn up_to(self, n: usize) -> impl Iterator<Item = usize> {
        (self.first..=n).step_by(self.step)
    }
}

/// ∏ (1 + sign·t^i)^power.
struct Factor {
    sign: i32,
    exponents: Exponents,
    power: i32,
}

/// A product with integer coefficients.
pub(crate) struct Product(Vec<Factor>);

impl Product {
    /// The empty product.
    pub(crate) fn new() -> Product {
        Product(Vec::new())
    }

    /// Times ∏ (1 + t^i)^power.
    pub(crate) fn plus(mut self, exponents: Exponents, power: i32) -> Product {
        self.0.push(Factor { sign: 1, exponents, power });
        self
    }

    /// Times ∏ (1 - t^i)^power.
    pub(crate) fn minus(mut self, exponents: Exponents, power: i32) -> Product {
        self.0.push(Factor { sign: -1, exponents, power });
        self
    }

    /// The coefficients up to that of t^n, in O(n²) steps.
    pub(crate) fn coefficients(&self, n: usize) -> Vec<BigInt> {
        let mut series = vec![BigInt::ZERO; n + 1];
        series[0] = 1.into();
        for &Factor { sign, exponents, power } in &self.0 {
            for i in exponents.up_to(n) {
                for _ in 0..power {
                    for j in (i..=n).rev() {
                        series[j] = &series[j] + sign * &series[j - i];
                    }
                }
                for _ in power..0 {
                    for j in i..=n {
                        series[j] = &series[j] - sign * &series[j - i];
                    }
                }
            }
        }
        series
    }

    pub(crate) fn coefficient(&self, n: usize) -> BigInt {
        self.coefficients(n).swap_remove(n)
    }

    /// The coefficients up to that of t^n in this product divided by ∏ (1 - q·t^i).
    pub(crate) fn coefficients_over<R: Ring>(&self, q: &R, exponents: Exponents, n: usize) -> Vec<R> {
        let mut series: Vec<R> = self.coefficients(n).into_iter().map(R::from).collect();
        for i in exponents.up_to(n) {
            for j in i..=n {
                let term = q.times(&series[j - i]);
                series[j] += &term;
            }
        }
        series
    }
}
