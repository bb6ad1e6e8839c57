//! Polynomials in q as formulas.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::tree::{Formula, Node, Operator};
use crate::groups::count::PolynomialInQ;

/// A sum of terms such as `3*q^2`, from the highest down.
fn sum(coefficients: &[BigInt]) -> Formula<'static> {
    let mut nodes = Vec::new();
    for (degree, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        if c.is_negative() || !nodes.is_empty() {
            nodes.push(Node::Symbol(if c.is_negative() { '-' } else { '+' }));
        }
        if degree == 0 || !c.magnitude().is_one() {
            nodes.push(Node::digits(c.magnitude()));
            nodes.extend((degree > 0).then_some(Node::Operator(Operator::Times)));
        }
        nodes.extend((degree > 0).then(|| Node::word("q")));
        nodes.extend((degree > 1).then_some(Node::Exponent(degree as u64)));
    }
    Formula(if nodes.is_empty() { vec![Node::Number(0)] } else { nodes })
}

/// Divides by q − `root`, if that leaves no remainder.
fn remove_root(coefficients: &mut Vec<BigInt>, root: i64) -> bool {
    let mut quotient = coefficients.clone();
    for i in (1..quotient.len()).rev() {
        let carry = &quotient[i] * root;
        quotient[i - 1] += carry;
    }
    let divides = quotient.len() > 1 && quotient.remove(0).is_zero();
    if divides {
        *coefficients = quotient;
    }
    divides
}

/// Removes the factors q − r for small r, and returns their powers.
fn remove_linear_factors(coefficients: &mut Vec<BigInt>) -> Vec<Formula<'static>> {
    const LARGEST_ROOT: i64 = 64;
    // A root is also one modulo 2^64, which is much quicker to test.
    let low_word = |c: &BigInt| {
        let word = c.iter_u64_digits().next().unwrap_or(0) as i64;
        if c.is_negative() { word.wrapping_neg() } else { word }
    };
    let words: Vec<i64> = coefficients.iter().rev().map(low_word).collect();
    let may_be_root = |&r: &i64| words.iter().fold(0, |sum: i64, &c| sum.wrapping_mul(r).wrapping_add(c)) == 0;
    let roots = (0..=LARGEST_ROOT).chain((-LARGEST_ROOT..0).rev()).filter(may_be_root);
    let factor = |root: i64| {
        let exponent = std::iter::from_fn(|| remove_root(coefficients, root).then_some(())).count();
        let base = if root == 0 { Node::word("q") } else { Node::Round(sum(&[(-root).into(), 1.into()])) };
        (exponent > 0).then(|| Formula::power(base, exponent))
    };
    roots.filter_map(factor).collect()
}

impl PolynomialInQ {
    /// A sum of terms, over the denominator.
    pub(crate) fn formula(&self) -> Formula<'static> {
        self.product(Formula::default(), self.numerator())
    }

    /// The same with the content, and the factors q − r for small integers r, set apart.
    pub(crate) fn factored_formula(&self) -> Formula<'static> {
        let (mut rest, mut factors) = (self.numerator().to_vec(), Formula::default());
        let content = rest.iter().rev().fold(BigInt::ZERO, |all, c| if all.is_one() { all } else { all.gcd(c) });
        if content > BigInt::one() {
            rest.iter_mut().for_each(|coefficient| *coefficient /= &content);
            factors = Node::digits(content).into();
        }
        remove_linear_factors(&mut rest).into_iter().for_each(|power| factors.multiply(Operator::Times, power));
        self.product(factors, &rest)
    }

    /// The product of some factors and the polynomial with the coefficients `rest`, over the denominator.
    fn product(&self, mut factors: Formula<'static>, rest: &[BigInt]) -> Formula<'static> {
        if factors.is_empty() || rest != [BigInt::one()] {
            let is_one_term = factors.is_empty() && rest.iter().filter(|c| !c.is_zero()).count() <= 1;
            factors.multiply(Operator::Times, if is_one_term { sum(rest) } else { sum(rest).bracketed() });
        }
        match &mut factors.0[..] {
            _ if !self.denominator().is_one() => {
                factors.then(Node::Operator(Operator::Over)).then(Node::digits(self.denominator()))
            }
            [Node::Round(only)] => std::mem::take(only),
            _ => factors,
        }
    }
}

impl fmt::Display for PolynomialInQ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&if f.alternate() { self.factored_formula() } else { self.formula() }.text())
    }
}
