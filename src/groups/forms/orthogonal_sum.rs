//! The standard basis of an orthogonal sum, one summand at a time.
//!
//! Witt's decomposition looks only at the first three vectors that are left, and at their values and pairings. So
//! its work on a summand depends only on the form on the two vectors, at most, that earlier summands leave over.
//! That work is a [`Step`], which all sums with this summand can share. The basis is the one that
//! [`Form::standard_basis`] finds for the whole sum.

use smallvec::SmallVec;

use super::{Form, FormKind};
use crate::algebra::{Field, Matrix, Vector, zeros};

/// All that the work on a summand depends on, but for the summand.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Outset {
    /// The number of vectors that are left over, and the matrix of the form on them.
    left_over: usize,
    matrix: [[u32; 2]; 2],
    is_last: bool,
}

/// A basis of a summand together with the vectors left over before it, which have the first coordinates.
pub(crate) struct Step {
    /// Hyperbolic pairs around a centre, as in a standard basis. The centre is what is left over.
    basis: Matrix,
    pairs: usize,
    /// The matrix of the form on the centre.
    centre: [[u32; 2]; 2],
}

impl Step {
    /// The step for the summand whose form has this matrix, which must not be degenerate.
    pub(crate) fn new(outset: Outset, kind: FormKind, summand: &Matrix, f: &Field) -> Self {
        const REGULAR: &str = "the summands are not degenerate";
        let left_over = Matrix::from_fn(outset.left_over, outset.left_over, |i, j| outset.matrix[i][j]);
        let form = Form::new(kind, Matrix::block_diagonal([&left_over, summand]), f);
        let n = form.dimension();
        let (basis, pairs) = if outset.is_last {
            let standard = form.standard_basis().expect(REGULAR);
            (standard.basis, n / 2 - usize::from(standard.minus))
        } else {
            let split = form.split_off_pairs(2).expect(REGULAR);
            (split.basis, split.pairs)
        };
        let mut centre = [[0; 2]; 2];
        for (target, row) in centre.iter_mut().zip(form.in_basis(&basis.block(pairs..n - pairs, 0..n)).matrix().rows())
        {
            target[..row.len()].copy_from_slice(row);
        }
        Self { basis, pairs, centre }
    }
}

/// The standard basis of a sum of dimension `n`. `step` gives the step of a summand from an outset.
pub(crate) fn standard_basis_of_sum<T, S: AsRef<Step>>(
    kind: FormKind,
    n: usize,
    summands: &[T],
    step: impl Fn(&T, Outset) -> S,
    f: &Field,
) -> Matrix {
    let (mut basis, mut pairs, mut at) = (Matrix::zero(n, n), 0, 0);
    let (mut left_over, mut matrix) = (SmallVec::<[Vector; 2]>::new(), [[0; 2]; 2]);
    for (i, summand) in summands.iter().enumerate() {
        let outset = Outset { left_over: left_over.len(), matrix, is_last: i + 1 == summands.len() };
        let step = step(summand, outset);
        let (step, size) = (step.as_ref(), step.as_ref().basis.height());
        let write = |number: usize, target: &mut [u32]| {
            let (earlier, own) = step.basis.row(number).split_at(left_over.len());
            target[at..at + own.len()].copy_from_slice(own);
            left_over.iter().zip(earlier).for_each(|(v, &c)| f.add_scaled(&mut target[..at], v, c));
        };
        for j in 0..step.pairs {
            write(j, basis.row_mut(pairs + j));
            write(size - 1 - j, basis.row_mut(n - 1 - pairs - j));
        }
        let in_sum = |number| {
            let mut v = zeros(n);
            write(number, &mut v);
            v
        };
        let centre: SmallVec<_> = (step.pairs..size - step.pairs).map(in_sum).collect();
        if outset.is_last && kind == FormKind::Quadratic && centre.len() == 1 {
            // The last step may have found ω times the standard form. Then the earlier pairs must follow.
            (0..pairs).for_each(|j| f.scale(basis.row_mut(j), step.centre[0][0]));
        }
        (pairs, at) = (pairs + step.pairs, at + size - left_over.len());
        (left_over, matrix) = (centre, step.centre);
    }
    (pairs..).zip(&left_over).for_each(|(i, v)| basis.row_mut(i).copy_from_slice(v));
    basis
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Random, TEST_FIELDS};

    #[test]
    fn the_basis_is_that_of_the_whole_sum() {
        let mut random = Random::new(6);
        for q in TEST_FIELDS {
            let f = &Field::new(q).unwrap();
            let kinds = [FormKind::Alternating, FormKind::Quadratic, FormKind::Hermitian];
            for kind in kinds.into_iter().take(if f.degree().is_multiple_of(2) { 3 } else { 2 }).cycle().take(30) {
                let is_even = kind == FormKind::Alternating || (kind == FormKind::Quadratic && f.is_even());
                let count = 1 + random.below(5);
                let mut summand = |_| {
                    let n = (1 + random.below(4) as usize).next_multiple_of(1 + usize::from(is_even));
                    let minus = kind == FormKind::Quadratic && n.is_multiple_of(2) && random.below(2) == 0;
                    let scale = if kind == FormKind::Quadratic { f.pow(f.primitive(), random.below(2)) } else { 1 };
                    let form = Form::standard(kind, n, minus, f).scaled(scale);
                    form.in_basis(&random.invertible(n, f)).matrix().clone()
                };
                let summands: Vec<Matrix> = (0..count).map(&mut summand).collect();
                let whole = Form::new(kind, Matrix::block_diagonal(&summands), f);
                let step = |summand: &Matrix, outset| Box::new(Step::new(outset, kind, summand, f));
                let basis = standard_basis_of_sum(kind, whole.dimension(), &summands, step, f);
                assert_eq!(basis, whole.standard_basis().unwrap().basis, "{kind} over GF({q})");
            }
        }
    }
}
