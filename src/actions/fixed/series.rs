//! Numbers of submodules by their dimension and sign, which multiply over direct sums.

use num_bigint::BigUint;
use num_traits::{One, Zero};

/// What adds up when submodules of different components are joined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Grade {
    pub(super) dimension: usize,
    /// In a chain of two submodules, the codimension of the larger.
    pub(super) codimension: usize,
    /// Of a quadratic form: whether the discriminant of the polar form is a non-square or, for even q, whether the
    /// type is minus.
    pub(super) invariant: bool,
}

impl Grade {
    pub(super) fn of_dimension(dimension: usize) -> Self {
        Self { dimension, ..Self::default() }
    }
}

/// A count for each grade that occurs.
#[derive(Clone, Debug, Default)]
pub(super) struct Series(Vec<(Grade, BigUint)>);

impl Series {
    /// The series of the zero module.
    pub(super) fn one() -> Self {
        Self(vec![(Grade::default(), BigUint::one())])
    }

    pub(super) fn add(&mut self, grade: Grade, count: BigUint) {
        match self.0.iter_mut().find(|term| term.0 == grade) {
            Some(term) => term.1 += count,
            None if count.is_zero() => {}
            None => self.0.push((grade, count)),
        }
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (Grade, &BigUint)> {
        self.0.iter().map(|(grade, count)| (*grade, count))
    }

    /// The product, as far as dimension and codimension are at most `bound`.
    pub(super) fn times(&self, other: &Self, bound: usize) -> Self {
        let mut product = Self::default();
        for (a, first) in self.terms() {
            for (b, second) in other.terms() {
                let grade = Grade {
                    dimension: a.dimension + b.dimension,
                    codimension: a.codimension + b.codimension,
                    invariant: a.invariant != b.invariant,
                };
                if grade.dimension.max(grade.codimension) <= bound {
                    product.add(grade, first * second);
                }
            }
        }
        product
    }

    pub(super) fn total(&self, is_wanted: impl Fn(Grade) -> bool) -> BigUint {
        self.terms().filter(|term| is_wanted(term.0)).map(|term| term.1).sum()
    }
}

impl FromIterator<(Grade, BigUint)> for Series {
    fn from_iter<I: IntoIterator<Item = (Grade, BigUint)>>(terms: I) -> Self {
        let mut series = Self::default();
        terms.into_iter().for_each(|(grade, count)| series.add(grade, count));
        series
    }
}
