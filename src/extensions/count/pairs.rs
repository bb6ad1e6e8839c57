//! The average of N(a,b) over the commuting pairs of A.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::descent::{Descent, reduced};
use super::{linear, orthogonal};
use crate::error::Result;
use crate::extensions::outer::{Outer, Series, Subgroup};
use crate::groups::count::Ring;
use crate::interrupt::checkpoint;

/// Counts the classes of one extension.
pub(crate) struct Counter<'a, R> {
    outer: &'a Subgroup,
    q: R,
    /// N(a,b) where no formula gives it: for an orthogonal group of even dimension and odd q, with a field
    /// automorphism in a and none in b.
    listed: &'a dyn Fn(Outer, Outer) -> Result<R>,
    known: FxHashMap<(Outer, Outer), R>,
}

impl<'a, R: Ring> Counter<'a, R> {
    pub(crate) fn new(outer: &'a Subgroup, q: R, listed: &'a dyn Fn(Outer, Outer) -> Result<R>) -> Self {
        Self { outer, q, listed, known: FxHashMap::default() }
    }

    /// N(a,b).
    fn stable_classes(&mut self, a: Outer, b: Outer) -> Result<R> {
        let out = self.outer.out;
        let (a, b) = reduced(&out, a, b);
        if let Some(count) = self.known.get(&(a, b)) {
            return Ok(count.clone());
        }
        checkpoint();
        let descent = Descent::of(out, &self.q, a, b);
        let count = match out.series {
            Series::Symplectic | Series::OddOrthogonal => orthogonal::with_one_diagonal(&descent, a, b),
            Series::Plus | Series::Minus if out.diagonals == 1 => orthogonal::of_proper_similarities(&descent),
            Series::Plus | Series::Minus if descent.index == 1 => orthogonal::of_matrices(&descent, a, b),
            Series::Plus | Series::Minus => (self.listed)(a, b)?,
            _ => linear::stable_classes(&descent, a, b),
        };
        self.known.insert((a, b), count.clone());
        Ok(count)
    }

    /// The number of classes that meet a coset.
    pub(crate) fn classes_in(&mut self, coset: Outer) -> Result<R> {
        let (outer, mut total) = (self.outer, R::zero());
        let centralizer = Vec::from_iter(outer.elements().filter(|&b| outer.out.conjugate(coset, b) == coset));
        for &b in &centralizer {
            total += &self.stable_classes(coset, b)?;
        }
        Ok(total.over(centralizer.len()))
    }

    /// The number of all classes.
    pub(crate) fn classes(&mut self) -> Result<R> {
        let (outer, out) = (self.outer, self.outer.out);
        let holds_proper_similarities = outer.contains(out.delta()) && outer.contains(out.rotation(2));
        if matches!(out.series, Series::Plus | Series::Minus) && holds_proper_similarities {
            return Ok(self.classes_over_proper_similarities());
        }
        outer.classes().into_iter().try_fold(R::zero(), |total, (coset, _)| Ok(total + self.classes_in(coset)?))
    }

    /// The same average, with PGSO in place of S.
    fn classes_over_proper_similarities(&self) -> R {
        let out = self.outer.out;
        let cosets =
            BTreeSet::from_iter(self.outer.elements().map(|x| orthogonal::modulo_proper_similarities(&out, x)));
        let mut pairs = FxHashMap::<(Outer, Outer), i64>::default();
        for &a in &cosets {
            cosets.iter().for_each(|&b| *pairs.entry(reduced(&out, a, b)).or_default() += 1);
        }
        let term = |((a, b), times)| orthogonal::of_proper_similarities(&Descent::of(out, &self.q, a, b)) * times;
        pairs.into_iter().map(term).fold(R::zero(), R::add).over(cosets.len())
    }
}
