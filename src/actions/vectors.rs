//! Fixed vectors, and fixed points of an affine space.
//!
//! Let the field automorphism of x have order e and the fixed field GF(q₀). By Hilbert 90, the vectors that x fixes
//! are a space over GF(q₀) that spans the fixed space of the matrix x^e.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::algebra::Field;
use crate::groups::Element;

/// The number of fixed vectors, or if `is_affine` of those whose last coordinate is 1.
pub(super) fn fixed_vectors(x: &Element, is_affine: bool, f: &Field) -> BigUint {
    let fixed_degree = x.automorphism.frobenius.gcd(&f.degree());
    let linear = if x.automorphism.is_identity() {
        x.matrix.clone()
    } else {
        x.pow(&(f.degree() / fixed_degree).into(), f).matrix
    };
    let space = linear.plus_scalar(f.neg(1), f).null_space(f);
    if is_affine && space.rows().all(|v| v.last() == Some(&0)) {
        return BigUint::ZERO;
    }
    BigUint::from(f.characteristic()).pow(fixed_degree * (space.height() - usize::from(is_affine)) as u32)
}
