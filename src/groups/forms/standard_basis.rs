//! Witt's decomposition: a basis in which a form is the standard one.
//!
//! Hyperbolic pairs are split off one at a time, in O(n³) in all, until at most a plane without singular
//! vectors is left. Nothing is random, and a form that is already standard keeps its hyperbolic pairs.

use std::collections::VecDeque;
use std::ops::Range;

use smallvec::SmallVec;

use super::{Form, FormKind};
use crate::algebra::{Field, Matrix, Vector, zeros};

/// In `basis`, the form is the standard one of the type given by `minus`. The one exception is a
/// quadratic form of odd dimension and odd q, which may be ω times it.
pub(crate) struct StandardBasis {
    pub(crate) basis: Matrix,
    pub(crate) minus: bool,
}

/// A basis in which some hyperbolic pairs stand as in a standard one, around vectors that are orthogonal to them.
pub(super) struct Split {
    pub(super) basis: Matrix,
    pub(super) pairs: usize,
}

/// A vector with a range outside which it is 0. The forms of models are sums of small blocks, and then the
/// ranges stay short.
struct Banded {
    entries: Vector,
    support: Range<usize>,
}

impl Banded {
    fn new(entries: Vector) -> Self {
        let end = entries.iter().rposition(|&a| a != 0).map_or(0, |last| last + 1);
        Self { support: entries[..end].iter().position(|&a| a != 0).unwrap_or(0)..end, entries }
    }

    fn unit(n: usize, i: usize) -> Self {
        let mut entries = zeros(n);
        entries[i] = 1;
        Self { entries, support: i..i + 1 }
    }

    fn band(&self) -> &[u32] {
        &self.entries[self.support.clone()]
    }

    fn times(&self, m: &Matrix, f: &Field) -> Vector {
        m.combine_rows(self.support.start, self.band(), f)
    }

    #[inline]
    fn dot(&self, other: &Self, f: &Field) -> u32 {
        let common = self.support.start.max(other.support.start)..self.support.end.min(other.support.end);
        if common.is_empty() { 0 } else { f.dot(&self.entries[common.clone()], &other.entries[common]) }
    }

    #[inline]
    fn subtract(&mut self, c: u32, other: &Self, f: &Field) {
        if c != 0 {
            f.add_scaled(&mut self.entries[other.support.clone()], other.band(), f.neg(c));
            self.support = self.support.start.min(other.support.start)..self.support.end.max(other.support.end);
        }
    }
}

impl Form {
    /// Splits off pairs while more than `kept` vectors are left and one is singular. `None` if the form turns out
    /// to be degenerate.
    pub(super) fn split_off_pairs(&self, kept: usize) -> Option<Split> {
        let (f, n) = (self.field(), self.dimension());
        let mut rest: VecDeque<Banded> = (0..n).map(|i| Banded::unit(n, i)).collect();
        let (mut basis, mut pairs) = (Matrix::zero(n, n), 0);
        while rest.len() > kept
            && let Some(e) = self.take_singular_vector(&mut rest)
        {
            let with_e = self.functional(&e);
            let mut partner = rest.remove(rest.iter().position(|v| v.dot(&with_e, f) != 0)?)?;
            // From here on (e, partner) is 1, and (partner, e) is `back`.
            let back = if self.kind() == FormKind::Alternating { f.neg(1) } else { 1 };
            let factor = f.div(back, partner.dot(&with_e, f));
            f.scale(&mut partner.entries[partner.support.clone()], factor);
            partner.subtract(f.mul(self.value_of_banded(&partner), self.trace_one()), &e, f);
            let with_partner = self.functional(&partner);
            for v in &mut rest {
                let (a, b) = (v.dot(&with_partner, f), v.dot(&with_e, f));
                if (a, b) != (0, 0) {
                    v.subtract(a, &e, f);
                    v.subtract(f.mul(b, back), &partner, f);
                }
            }
            basis.row_mut(pairs).copy_from_slice(&e.entries);
            basis.row_mut(n - 1 - pairs).copy_from_slice(&partner.entries);
            pairs += 1;
        }
        (pairs..).zip(&rest).for_each(|(i, v)| basis.row_mut(i).copy_from_slice(&v.entries));
        Some(Split { basis, pairs })
    }

    /// A standard basis, or `None` if the form is degenerate.
    pub(crate) fn standard_basis(&self) -> Option<StandardBasis> {
        let (f, Split { mut basis, pairs }) = (self.field(), self.split_off_pairs(0)?);
        let mut rest: Vec<Vector> = (pairs..self.dimension() - pairs).map(|i| basis.row(i).into()).collect();
        match &mut rest[..] {
            [w] if self.kind() == FormKind::Hermitian => {
                let factor = self.with_norm(f.inv(self.value(w)));
                f.scale(w, factor);
            }
            [w] => {
                let scale = if f.is_square(self.value(w)) { 1 } else { f.primitive() };
                let factor = f.sqrt(f.div(scale, self.value(w)))?;
                f.scale(w, factor);
                (0..pairs).for_each(|i| f.scale(basis.row_mut(i), scale));
            }
            [v, w] => (*v, *w) = self.standard_plane(v, w)?,
            _ => {}
        }
        rest.iter().enumerate().for_each(|(i, w)| basis.row_mut(pairs + i).copy_from_slice(w));
        Some(StandardBasis { basis, minus: rest.len() == 2 })
    }

    /// The vector whose dot product with any v is (v, w).
    fn functional(&self, w: &Banded) -> Banded {
        let f = self.field();
        let mut pairings = Banded::new(w.times(self.polar(), f));
        let band = &mut pairings.entries[pairings.support.clone()];
        match self.kind() {
            FormKind::Alternating => f.scale(band, f.neg(1)),
            FormKind::Hermitian => band.iter_mut().for_each(|a| *a = f.conjugate(*a)),
            FormKind::Quadratic => {}
        }
        pairings
    }

    fn value_of_banded(&self, v: &Banded) -> u32 {
        let f = self.field();
        match self.kind() {
            FormKind::Alternating => 0,
            FormKind::Hermitian => v.dot(&self.functional(v), f),
            FormKind::Quadratic => f.dot(&v.times(self.matrix(), f)[v.support.clone()], v.band()),
        }
    }

    /// The c for which adding ce to a partner of e adds 1 to its value.
    fn trace_one(&self) -> u32 {
        let (f, omega) = (self.field(), self.field().primitive());
        if self.kind() == FormKind::Hermitian { f.div(omega, f.sub(omega, f.conjugate(omega))) } else { 1 }
    }

    /// An a with aā = `norm`.
    fn with_norm(&self, norm: u32) -> u32 {
        let f = self.field();
        f.pow(f.primitive(), f.log(norm) / (f.order().isqrt() + 1))
    }

    fn multiple(&self, c: u32, v: &[u32]) -> Vector {
        v.iter().map(|&a| self.field().mul(c, a)).collect()
    }

    /// `c·v + w`.
    fn combination(&self, c: u32, v: &[u32], w: &[u32]) -> Vector {
        let mut sum = Vector::from_slice(w);
        self.field().add_scaled(&mut sum, v, c);
        sum
    }

    /// A vector of the line `w + ⟨v⟩` on which a quadratic form takes `value`, for Q(v) ≠ 0.
    fn on_line(&self, value: u32, v: &[u32], w: &[u32]) -> Option<Vector> {
        let f = self.field();
        Some(self.combination(f.quadratic_root(self.value(v), self.pair(v, w), f.sub(self.value(w), value))?, v, w))
    }

    /// A singular vector in the span of the first three of `vectors`, for which one of them is removed.
    fn take_singular_vector(&self, vectors: &mut VecDeque<Banded>) -> Option<Banded> {
        if let Some(i) = vectors.iter().take(3).position(|v| self.value_of_banded(v) == 0) {
            return vectors.remove(i);
        }
        let first: SmallVec<[&[u32]; 3]> = vectors.iter().take(3).map(|v| &v.entries[..]).collect();
        let (replaced, e) = self.singular_combination(&first)?;
        drop(first);
        vectors.remove(replaced);
        Some(Banded::new(e))
    }

    /// A singular vector in the span of up to three that are not singular, and which of them it can replace.
    fn singular_combination(&self, vectors: &[&[u32]]) -> Option<(usize, Vector)> {
        let f = self.field();
        let [u, v, others @ ..] = vectors else { return None };
        if self.kind() == FormKind::Hermitian {
            let v = self.combination(f.neg(f.div(self.pair(v, u), self.value(u))), u, v);
            let norm = f.neg(f.div(self.value(&v), self.value(u)));
            return Some((1, if norm == 0 { v } else { self.combination(self.with_norm(norm), u, &v) }));
        }
        if let Some(e) = self.on_line(0, u, v) {
            return Some((1, e));
        }
        // The plane of u and v has no singular vector, so it is non-degenerate and takes every other value.
        let [plane, third] = [&vectors[..2], others.get(..1)?].map(|rows| Matrix::stack(u.len(), rows));
        let w = self.project_away(&third, &plane)?;
        Some((
            2,
            match self.value(w.row(0)) {
                0 => Vector::from_slice(w.row(0)),
                value => self.combination(1, &self.in_plane(f.neg(value), u, v)?.1, w.row(0)),
            },
        ))
    }

    /// A vector a·v + c·w with a given value other than 0, and its c, in a plane without singular vectors.
    /// About every second c will do.
    fn in_plane(&self, value: u32, v: &[u32], w: &[u32]) -> Option<(u32, Vector)> {
        (0..self.field().order() as u32).find_map(|c| Some((c, self.on_line(value, v, &self.multiple(c, w))?)))
    }

    /// The standard basis of the plane spanned by `v` and `w`, which has no singular vector.
    fn standard_plane(&self, v: &[u32], w: &[u32]) -> Option<(Vector, Vector)> {
        let f = self.field();
        let (c, first) = self.in_plane(1, v, w)?;
        let other = if c == 0 { w } else { v };
        let (own, cross) = (self.pair(&first, &first), self.pair(&first, other));
        let perpendicular = self.combination(f.neg(cross), &first, &self.multiple(own, other));
        let start = if own == 0 { self.multiple(f.inv(cross), other) } else { self.multiple(f.inv(own), &first) };
        Some((first, self.on_line(Self::anisotropic_constant(f), &perpendicular, &start)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Random, TEST_FIELDS};

    #[test]
    fn a_disguised_standard_form_is_recovered() {
        let mut random = Random::new(5);
        for q in TEST_FIELDS {
            let f = &Field::new(q).unwrap();
            for n in 1..8 {
                let kinds = [
                    (FormKind::Alternating, false, n % 2 == 0),
                    (FormKind::Hermitian, false, f.degree().is_multiple_of(2)),
                    (FormKind::Quadratic, false, true),
                    (FormKind::Quadratic, true, n % 2 == 0),
                ];
                for (kind, minus, _) in kinds.into_iter().filter(|case| case.2) {
                    let standard = Form::standard(kind, n, minus, f);
                    let form = standard.in_basis(&random.invertible(n, f));
                    let found = form.standard_basis().unwrap();
                    assert_eq!(found.minus, minus);
                    assert_eq!(form.in_basis(&found.basis).matrix(), standard.matrix(), "{kind} {n} {q}");
                    let singular = random.matrix(n, n - 1, f).mul(&random.matrix(n - 1, n, f), f);
                    assert!(standard.in_basis(&singular).standard_basis().is_none());
                }
            }
        }
    }
}
