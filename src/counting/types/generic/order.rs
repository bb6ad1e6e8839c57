//! Orders of groups as products of a rational number, a power of q and cyclotomic polynomials.

use std::fmt;
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;
use smallvec::SmallVec;

use super::COUNT_LIMIT;
use crate::algebra::integer::divisors;
use crate::classes::formula::{Formula, Node, Operator, Phrase, Sink};
use crate::groups::Classical;
use crate::groups::count::{PolynomialInQ, Ring};

/// The polynomial q or a cyclotomic polynomial, as it is written alone and in a product.
struct Irreducible {
    polynomial: PolynomialInQ,
    alone: Phrase,
    in_product: Phrase,
}

/// The polynomial q, and then the cyclotomic polynomials.
static FACTORS: LazyLock<Vec<Irreducible>> = LazyLock::new(|| {
    let (q, mut factors) = (PolynomialInQ::q(), Vec::<Irreducible>::new());
    for d in 0..=2 * COUNT_LIMIT {
        let multiple = if d == 0 { q.clone() } else { q.power(d) - PolynomialInQ::one() };
        let polynomial =
            divisors(d).filter(|&e| e < d).fold(multiple, |rest, e| rest.divided_by(&factors[e].polynomial));
        let formula = polynomial.formula();
        let in_product = Phrase::new(if d == 0 { formula.clone() } else { formula.clone().bracketed() });
        factors.push(Irreducible { polynomial, alone: Phrase::new(formula), in_product });
    }
    factors
});

/// Factor number `d`: q for 0, and otherwise the cyclotomic polynomial Φ_d.
pub(super) fn factor(d: usize) -> &'static PolynomialInQ {
    &FACTORS[d].polynomial
}

/// The order of a group, or the size of a class, for all q of a [`Case`](crate::Case).
///
/// It is a rational number times powers of q and of cyclotomic polynomials, and prints as GAP, Magma and Sage read it.
///
/// ```
/// let cases = "PSL(2,q)".parse::<classdb::GenericName>()?.class_counts(classdb::Selection::All)?;
/// let order = &cases[1].order;
/// assert_eq!(order.to_string(), "q*(q-1)*(q+1)/2");
/// assert_eq!((order.constant(), order.power_of_q()), ((1, 2), 1));
/// assert_eq!(Vec::from_iter(order.cyclotomic_factors()), [(1, 1), (2, 1)]);
/// assert_eq!(order.at(7), Some(168u32.into()));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FactoredOrder {
    /// In lowest terms.
    numerator: u64,
    denominator: u64,
    /// The exponent of each [`factor`]. The last is not 0. One may be negative while an order is being made.
    pub(super) exponents: SmallVec<[i16; 44]>,
}

impl FactoredOrder {
    pub(super) fn one() -> Self {
        Self { numerator: 1, denominator: 1, exponents: SmallVec::new() }
    }

    /// The product of these powers of each [`factor`].
    pub(super) fn monic(exponents: &[i16]) -> Self {
        let length = exponents.iter().rposition(|&exponent| exponent != 0).map_or(0, |last| last + 1);
        Self { numerator: 1, denominator: 1, exponents: SmallVec::from_slice(&exponents[..length]) }
    }

    /// The order with this [`constant`](Self::constant), power of q and cyclotomic factors, for Python's pickles.
    #[doc(hidden)]
    pub fn from_parts((numerator, denominator): (u64, u64), power_of_q: usize, factors: &[(usize, usize)]) -> Self {
        let mut order = Self { numerator, denominator, ..Self::one() };
        [(0, power_of_q)].iter().chain(factors).for_each(|&(d, exponent)| order.raise(d, exponent as i16));
        order
    }

    pub(super) fn is_one(&self) -> bool {
        self.constant() == (1, 1) && self.exponents.is_empty()
    }

    /// Multiplies by a fraction.
    pub(super) fn scale(&mut self, numerator: u64, denominator: u64) {
        (self.numerator, self.denominator) = (self.numerator * numerator, self.denominator * denominator);
        if self.numerator > 1 && self.denominator > 1 {
            let common = self.numerator.gcd(&self.denominator);
            (self.numerator, self.denominator) = (self.numerator / common, self.denominator / common);
        }
    }

    /// Adds `times` these exponents, of which the first is that of [`factor`] number `first`.
    fn add_exponents(&mut self, first: usize, exponents: &[i16], times: i16) {
        if self.exponents.len() < first + exponents.len() {
            self.exponents.resize(first + exponents.len(), 0);
        }
        self.exponents[first..].iter_mut().zip(exponents).for_each(|(own, added)| *own += added * times);
        while self.exponents.last() == Some(&0) {
            self.exponents.pop();
        }
    }

    /// Multiplies by a power of a [`factor`].
    fn raise(&mut self, d: usize, exponent: i16) {
        self.add_exponents(d, &[exponent], 1);
    }

    pub(super) fn multiply(&mut self, other: &Self) {
        self.scale(other.numerator, other.denominator);
        self.add_exponents(0, &other.exponents, 1);
    }

    pub(super) fn divide(&mut self, other: &Self) {
        self.scale(other.denominator, other.numerator);
        self.add_exponents(0, &other.exponents, -1);
    }

    /// The quotient by a divisor.
    pub(super) fn over(&self, other: &Self) -> Self {
        let mut quotient = Self { exponents: SmallVec::from_slice(&self.exponents), ..*self };
        quotient.divide(other);
        quotient
    }

    /// Multiplies by q^degree − ε.
    fn multiply_by_torus(&mut self, degree: usize, is_minus: bool) {
        let order = if is_minus { 2 * degree } else { degree };
        divisors(order).filter(|&d| !(is_minus && degree.is_multiple_of(d))).for_each(|d| self.raise(d, 1));
    }

    /// The order of a classical group of dimension `n` over GF(q^degree). GO needs odd q if n is odd.
    pub(super) fn of_classical(classical: Classical, n: usize, degree: usize) -> Self {
        let (mut order, m) = (Self::one(), n / 2);
        let mut torus = |i: usize, is_minus: bool| order.multiply_by_torus(i * degree, is_minus);
        let positive_roots = match classical {
            Classical::Linear | Classical::Unitary => {
                (1..=n).for_each(|i| torus(i, classical == Classical::Unitary && i % 2 == 1));
                n * (n - 1) / 2
            }
            Classical::Orthogonal { minus } if n.is_multiple_of(2) => {
                (1..m).for_each(|i| torus(2 * i, false));
                torus(m, minus);
                m * (m - 1)
            }
            _ => {
                (1..=m).for_each(|i| torus(2 * i, false));
                m * m
            }
        };
        order.raise(0, (positive_roots * degree) as i16);
        order.scale(if matches!(classical, Classical::Orthogonal { .. }) { 2 } else { 1 }, 1);
        order
    }

    /// The same number as a constant, or a constant times q ± 1.
    pub(super) fn of_linear(polynomial: &PolynomialInQ) -> Self {
        let small = |integer: &BigInt| u64::try_from(integer).expect("the constant is small and positive");
        let (mut order, coefficients) = (Self::one(), polynomial.numerator());
        order.scale(small(&coefficients[coefficients.len() - 1]), small(polynomial.denominator()));
        if let [constant, leading] = coefficients {
            order.multiply_by_torus(1, constant == leading);
        }
        order
    }

    fn powers(&self) -> impl Iterator<Item = (usize, i16)> {
        self.exponents.iter().copied().enumerate().filter(|&(_, exponent)| exponent != 0)
    }

    /// The numerator and denominator of the constant factor, in lowest terms.
    pub fn constant(&self) -> (u64, u64) {
        (self.numerator, self.denominator)
    }

    /// The exponent of q.
    pub fn power_of_q(&self) -> usize {
        self.exponents.first().map_or(0, |&exponent| exponent as usize)
    }

    /// Each d for which the cyclotomic polynomial Φ_d is a factor, in increasing order, with its exponent.
    pub fn cyclotomic_factors(&self) -> impl Iterator<Item = (usize, usize)> {
        self.powers().filter(|&(d, _)| d > 0).map(|(d, exponent)| (d, exponent as usize))
    }

    /// The value at `q`, if it is an integer. It is one for every prime power of the case.
    pub fn at(&self, q: u64) -> Option<BigUint> {
        let powers = self.powers().map(|(d, exponent)| Some(factor(d).at(q)?.to_biguint()?.pow(exponent as u32)));
        let value = powers.product::<Option<BigUint>>()? * self.numerator;
        let (quotient, remainder) = value.div_rem(&self.denominator.into());
        (remainder == BigUint::ZERO).then_some(quotient)
    }

    /// The text that it prints as.
    pub(crate) fn text(&self) -> String {
        let mut text = String::with_capacity(512);
        self.spell(&mut text);
        text
    }

    pub(crate) fn formula(&self) -> Formula<'static> {
        let mut formula = Formula::default();
        self.spell(&mut formula);
        formula
    }

    /// The same with Φ_d for the cyclotomic polynomials.
    pub(crate) fn cyclotomic_formula(&self) -> Formula<'static> {
        let (mut formula, mut count) = (Formula::default(), 0);
        self.spell_product(&mut formula, |d, formula| {
            if d == 0 {
                return formula.put(Node::word("q"));
            }
            count += 1;
            if count % 3 == 0 {
                formula.put(Node::Break);
            }
            formula.put(Node::Symbol('Φ'));
            formula.put(Node::Subscript(d as u64));
        });
        formula
    }

    /// The cyclic group of this order: a number, or a polynomial in parentheses.
    pub(super) fn cyclic(&self) -> Formula<'static> {
        match self.constant() {
            (order, 1) if self.exponents.is_empty() => Formula::cyclic(order),
            _ => self.formula().bracketed(),
        }
    }

    fn spell(&self, out: &mut impl Sink<'static>) {
        let factors = &*FACTORS;
        match (self.constant(), self.powers().next(), self.powers().nth(1)) {
            ((1, 1), Some((d @ 1.., 1)), None) => out.put(factors[d].alone.node()),
            _ => self.spell_product(out, |d, out| out.put(factors[d].in_product.node())),
        }
    }

    /// The product, in which `base` spells each [`factor`].
    fn spell_product<S: Sink<'static>>(&self, out: &mut S, mut base: impl FnMut(usize, &mut S)) {
        let has_numerator = self.numerator > 1 || self.exponents.is_empty();
        if has_numerator {
            out.put(Node::Number(self.numerator));
        }
        for (i, (d, exponent)) in self.powers().enumerate() {
            if has_numerator || i > 0 {
                out.put(Node::Operator(Operator::Times));
            }
            base(d, out);
            if exponent != 1 {
                out.put(Node::Exponent(exponent as u64));
            }
        }
        if self.denominator > 1 {
            out.put(Node::Operator(Operator::Over));
            out.put(Node::Number(self.denominator));
        }
    }
}

impl fmt::Display for FactoredOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}
