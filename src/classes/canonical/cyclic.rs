//! Conjugating elements of GL and SL for cyclic matrices, which most matrices are.
//!
//! If v, vx, vx², … is a basis, then x is in that basis the companion matrix of its characteristic polynomial.
//! So two such bases give a conjugating element, and nothing need be factored.

use crate::algebra::{Matrix, Random, Vector};
use crate::groups::MatrixGroup;

/// After this many random vectors that are not cyclic, we take it that none is.
const ATTEMPTS: usize = 3;
/// This many vectors are tried for the second matrix, once the first is known to be cyclic.
const SECOND_ATTEMPTS: usize = 8;

/// An element z of a group without a form, with x^z = y. `None` says nothing: frames must then decide.
pub(crate) fn cyclic_conjugator(x: &Matrix, y: &Matrix, group: &MatrixGroup) -> Option<Matrix> {
    let f = &group.field;
    let n = group.n;
    let mut random = Random::new(1);
    let mut vectors = std::iter::repeat_with(|| random.vector(n, f));
    let next_after = |basis: &Matrix, m: &Matrix| m.apply(basis.row(n - 1), f);
    let (first, inverse, relation) = vectors.by_ref().take(ATTEMPTS).find_map(|v: Vector| {
        let basis = x.krylov(&v, n, f);
        let inverse = basis.inverse(f)?;
        let relation = inverse.apply(&next_after(&basis, x), f);
        Some((v, inverse, relation))
    })?;
    // The same vector comes first, so that equal matrices get the identity.
    let bases = std::iter::once(first).chain(vectors).take(SECOND_ATTEMPTS).map(|v| y.krylov(&v, n, f));
    bases.take_while(|basis| basis.apply(&relation, f) == next_after(basis, y)).find_map(|basis| {
        let z = inverse.mul(&basis, f);
        match z.determinant(f) {
            0 => None,
            _ if group.target.order() == 1 => Some(z),
            determinant => group.scaled_into_group(&z, [group.scalar_log(determinant), 0]),
        }
    })
}
