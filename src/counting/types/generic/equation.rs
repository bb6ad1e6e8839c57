//! The class equation, as an identity of polynomials.
//!
//! Multiplying out the size of each type would take too long. So types whose sizes have the same cyclotomic factors
//! are added up first, and then those sums by Horner's rule, one cyclotomic polynomial after another.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::order::{FactoredOrder, factor};
use crate::counting::types::{KEPT, Shared};
use crate::groups::count::PolynomialInQ;
use crate::interrupt::checkpoint;

/// The exponents of Φ₁, Φ₂, ….
type Exponents = SmallVec<[i16; 8]>;
/// A numerator and a denominator.
type Fraction = (u64, u64);

/// q^`shift` times a polynomial with integer coefficients.
#[derive(Default)]
struct Shifted {
    shift: usize,
    coefficients: Vec<BigInt>,
}

impl Shifted {
    fn add(&mut self, shift: usize, terms: &[BigInt]) {
        if self.coefficients.is_empty() {
            self.shift = shift;
        } else if shift < self.shift {
            self.coefficients.splice(..0, vec![BigInt::ZERO; self.shift - shift]);
            self.shift = shift;
        }
        let start = shift - self.shift;
        if self.coefficients.len() < start + terms.len() {
            self.coefficients.resize(start + terms.len(), BigInt::ZERO);
        }
        self.coefficients[start..].iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
    }

    /// Multiplies in place by a monic polynomial.
    fn multiply(&mut self, monic: &[BigInt]) {
        let (degree, all) = (monic.len() - 1, &mut self.coefficients);
        all.splice(..0, vec![BigInt::ZERO; degree]);
        for place in degree..all.len() {
            let (lower, own) = all.split_at_mut(place);
            for (sum, c) in lower[place - degree..].iter_mut().zip(monic) {
                match i8::try_from(c) {
                    Ok(0) => {}
                    Ok(1) => *sum += &own[0],
                    Ok(-1) => *sum -= &own[0],
                    _ => *sum += c * &own[0],
                }
            }
        }
    }
}

/// A polynomial times cyclotomic polynomials.
struct Term {
    exponents: Exponents,
    polynomial: Shifted,
}

impl Term {
    fn plus(mut self, mut other: Self) -> Self {
        let length = self.exponents.len().max(other.exponents.len());
        self.exponents.resize(length, 0);
        other.exponents.resize(length, 0);
        for (d, (own, &theirs)) in (1..).zip(self.exponents.iter_mut().zip(&other.exponents)) {
            (theirs..*own).for_each(|_| self.polynomial.multiply(factor(d).numerator()));
            (*own..theirs).for_each(|_| other.polynomial.multiply(factor(d).numerator()));
            *own = theirs.min(*own);
        }
        self.polynomial.add(other.polynomial.shift, &other.polynomial.coefficients);
        self
    }

    /// The sum of terms that agree in the exponents from `level` on, and are sorted by the others from the last.
    fn sum(terms: &mut dyn Iterator<Item = Self>, keys: &[Exponents], level: usize) -> Option<Self> {
        checkpoint();
        if keys.len() == 1 {
            return terms.next();
        }
        let alike = keys.chunk_by(|a, b| a.get(level - 1) == b.get(level - 1));
        alike.filter_map(|keys| Self::sum(terms, keys, level - 1)).reduce(Self::plus)
    }
}

/// A sum of products of a number of classes and their size, times a common denominator.
pub(super) struct Equation {
    denominator: BigInt,
    sums: FxHashMap<Exponents, Shifted>,
    /// The coefficients of a count, times the constant factor of a size and the common denominator.
    scaled: FxHashMap<(Shared<PolynomialInQ>, Fraction), Vec<BigInt>>,
}

impl Equation {
    /// An empty sum for a group of dimension `n`. It starts with a denominator that will hardly have to grow.
    pub(super) fn for_dimension(n: usize) -> Self {
        let denominator = ((1..=n).product::<BigInt>() * n * n) << n;
        Self { denominator, sums: FxHashMap::default(), scaled: FxHashMap::default() }
    }

    pub(super) fn add(&mut self, count: Arc<PolynomialInQ>, size: &FactoredOrder) {
        let key = (Shared(count), size.constant());
        let Some(terms) = self.scaled.get(&key) else {
            let (count, terms) = (key.0.0.clone(), self.scale(&key.0.0, key.1));
            self.scaled.insert(key, terms);
            return self.add(count, size);
        };
        let cyclotomic = size.exponents.get(1..).unwrap_or_default();
        match self.sums.get_mut(cyclotomic) {
            Some(sum) => sum.add(size.power_of_q(), terms),
            None => {
                self.sums.insert(cyclotomic.into(), Shifted { shift: size.power_of_q(), coefficients: terms.clone() });
            }
        }
    }

    /// A new entry for `scaled`. The common denominator grows if it must.
    fn scale(&mut self, count: &PolynomialInQ, (numerator, denominator): Fraction) -> Vec<BigInt> {
        let denominator = count.denominator() * denominator;
        let missing = &denominator / (&self.denominator % &denominator).gcd(&denominator);
        if !missing.is_one() {
            self.sums.values_mut().flat_map(|sum| &mut sum.coefficients).for_each(|c| *c *= &missing);
            self.denominator *= &missing;
        }
        if !missing.is_one() || self.scaled.len() == KEPT {
            self.scaled.clear();
        }
        let scale = &self.denominator / denominator * numerator;
        count.numerator().iter().map(|c| c * &scale).collect()
    }

    /// Whether the sum is the zero polynomial.
    pub(super) fn holds(self) -> bool {
        let levels = self.sums.keys().map(Exponents::len).max().unwrap_or(0);
        let padded = |(mut exponents, polynomial): (Exponents, Shifted)| {
            exponents.resize(levels, 0);
            Term { exponents, polynomial }
        };
        let mut terms: Vec<Term> = self.sums.into_iter().map(padded).collect();
        terms.sort_unstable_by(|a, b| b.exponents.iter().rev().cmp(a.exponents.iter().rev()));
        let keys: Vec<Exponents> = terms.iter().map(|term| term.exponents.clone()).collect();
        let total = if keys.is_empty() { None } else { Term::sum(&mut terms.into_iter(), &keys, levels) };
        total.is_none_or(|total| total.polynomial.coefficients.iter().all(Zero::is_zero))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::groups::Classical;
    use crate::groups::count::Ring;

    #[test]
    fn a_wrong_count_is_noticed() {
        let (q, one) = (PolynomialInQ::q(), PolynomialInQ::one());
        for error in [0, 1] {
            // (q + 1)/3 · |GL(1,q)| + (q − 1)·2/3 · |GU(1,q)| = |GL(1,q²)|
            let mut equation = Equation::for_dimension(1);
            let torus = |classical, degree| FactoredOrder::of_classical(classical, 1, degree);
            equation.add((q.clone() + one.clone()).over(3).into(), &torus(Classical::Linear, 1));
            equation.add((q.clone() * 2 - one.clone() * (2 + error)).over(3).into(), &torus(Classical::Unitary, 1));
            equation.add((one.clone() * -1).into(), &torus(Classical::Linear, 2));
            assert_eq!(equation.holds(), error == 0);
        }
    }
}
