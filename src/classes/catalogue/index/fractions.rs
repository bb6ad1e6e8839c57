//! Counts by residue for a large modulus, at a cost that does not grow with it.
//!
//! A progression is z^a·(1 − z^(s·l))/(1 − z^s). So a sum of products of a few is a sum of fractions whose numerators
//! have few terms. A coefficient of 1/Π(1 − z^s) counts the ways to pay a sum with the coins s, and is a
//! quasi-polynomial in that sum. A residue collects a few such coefficients, one for each turn around the modulus.

use num_integer::Integer;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::residues::{Counts, Progression, factorial};
use crate::classes::catalogue::allowance::spend;

/// The s of a denominator Π(1 − z^s), increasing.
type Coins = SmallVec<[u64; 6]>;

/// The coefficients by their exponents, which are not reduced.
type Numerator = FxHashMap<u64, u64>;

/// A polynomial in z as a sum of fractions. The product of the lengths of the progressions in it must be below about
/// 2⁶⁴, and their steps small.
#[derive(Clone)]
pub(super) struct Fractions {
    modulus: u64,
    numerators: FxHashMap<Coins, Numerator>,
}

/// 1/Π(1 − z^s) for k coins, written as `numerator`/(1 − z^`period`)^k.
struct Payments {
    coin_count: usize,
    period: usize,
    numerator: Vec<u64>,
}

impl Payments {
    fn new(coins: &[u64]) -> Self {
        let period = coins.iter().fold(1, |period, coin| period.lcm(coin)) as usize;
        let mut numerator = vec![0u64; (coins.len() * period).max(1)];
        numerator[0] = 1;
        for &coin in coins {
            let (coin, length) = (coin as usize, numerator.len());
            (coin..length).for_each(|i| numerator[i] += numerator[i - coin]);
            (period..length).rev().for_each(|i| numerator[i] -= numerator[i - period]);
        }
        Self { coin_count: coins.len(), period, numerator }
    }

    /// The ways to pay a sum, modulo 2⁶⁴.
    fn of(&self, sum: u64) -> u64 {
        let Some(degree) = self.coin_count.checked_sub(1) else { return u64::from(sum == 0) };
        let (periods, rest) = sum.div_rem(&(self.period as u64));
        let terms = self.numerator[rest as usize..].iter().step_by(self.period).zip((0..=periods).rev());
        terms.filter(|(coefficient, _)| **coefficient > 0).fold(0, |ways: u64, (&coefficient, periods)| {
            let rising: u128 = (1..=degree as u64).map(|i| u128::from(periods + i)).product();
            ways.wrapping_add(coefficient.wrapping_mul((rising / u128::from(factorial(degree))) as u64))
        })
    }
}

impl Fractions {
    /// Adds `factor`·z^`shift` times a numerator, over these coins.
    fn add(&mut self, coins: Coins, numerator: &Numerator, shift: u64, factor: u64) {
        spend(5 + 2 * numerator.len() as u64);
        let sum = self.numerators.entry(coins).or_default();
        for (exponent, coefficient) in numerator.iter().filter(|(_, coefficient)| **coefficient != 0) {
            let own = sum.entry(exponent + shift).or_default();
            *own = own.wrapping_add(coefficient.wrapping_mul(factor));
        }
    }
}

impl Counts for Fractions {
    fn zero(modulus: u64) -> Self {
        Self { modulus, numerators: FxHashMap::default() }
    }

    fn one(modulus: u64) -> Self {
        Self { modulus, numerators: FxHashMap::from_iter([(Coins::new(), Numerator::from_iter([(0, 1)]))]) }
    }

    fn modulus(&self) -> u64 {
        self.modulus
    }

    fn at(&self, residue: u64) -> u64 {
        // The series add up to a polynomial, whose degree is at most this.
        let top = self.numerators.values().flat_map(Numerator::keys).copied().max().unwrap_or(0);
        let mut count = 0u64;
        for (coins, numerator) in &self.numerators {
            spend(10 + numerator.len() as u64 * (top / self.modulus + 1));
            let payments = Payments::new(coins);
            for power in (residue..=top).step_by(self.modulus as usize) {
                for (exponent, coefficient) in numerator.iter().filter(|(exponent, _)| **exponent <= power) {
                    count = count.wrapping_add(coefficient.wrapping_mul(payments.of(power - exponent)));
                }
            }
        }
        count
    }

    fn add_multiple(&mut self, other: &Self, factor: u64) {
        other.numerators.iter().for_each(|(coins, numerator)| self.add(coins.clone(), numerator, 0, factor));
    }

    fn add_product(&mut self, other: &Self, progression: Progression, multiplicity: u64) {
        let (first, coin) = (progression.first * multiplicity, progression.step * multiplicity);
        for (coins, numerator) in &other.numerators {
            let mut coins = coins.clone();
            if coin == 0 || progression.length == 1 {
                self.add(coins, numerator, first, progression.size());
                continue;
            }
            coins.insert(coins.partition_point(|&other| other < coin), coin);
            self.add(coins.clone(), numerator, first, progression.weight);
            self.add(coins, numerator, first + coin * progression.length, progression.weight.wrapping_neg());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::residues::Residues;
    use super::*;
    use crate::algebra::Random;

    fn product<C: Counts>(factors: &[[Progression; 2]], modulus: u64) -> Vec<u64> {
        let product = (1..).zip(factors).fold(C::one(modulus), |product, (multiplicity, pool)| {
            let mut longer = C::zero(modulus);
            pool.iter().for_each(|&progression| longer.add_product(&product, progression, multiplicity));
            longer
        });
        (0..modulus).map(|residue| product.at(residue)).collect()
    }

    #[test]
    fn fractions_count_as_residues_do() {
        let mut random = Random::new(5);
        for modulus in [7, 12, 30, 31] {
            for count in 0..5 {
                let mut progression = |weight| {
                    let (first, length) = (random.below(modulus), random.below(modulus + 2));
                    Progression { first, step: random.below(3), length, weight }
                };
                let factors = Vec::from_iter((0..count).map(|_| [progression(3), progression(u64::MAX)]));
                assert_eq!(product::<Fractions>(&factors, modulus), product::<Residues>(&factors, modulus));
            }
        }
    }
}
