//! The multipliers that the eigenvalues of a matrix allow: gBḡᵀ = τB makes g similar to τḡ⁻ᵀ.

use crate::algebra::{Field, Matrix, Polynomial};
use crate::groups::forms::FormKind;

/// All τ for which α ↦ τ/ᾱ permutes the eigenvalues of the invertible `g`, in increasing order. They are a coset
/// of a group of roots of unity, or there are none.
pub(super) fn possible_multipliers(g: &Matrix, kind: FormKind, f: &Field) -> Vec<u32> {
    let own = g.characteristic_polynomial(f);
    let dual = own.reciprocal(|a| kind.bar(a, f), f);
    // The highest coefficient after the leading one gives a power of τ.
    let place = (0..own.degree()).rfind(|&i| dual.coefficients()[i] != 0).expect("the matrix is invertible");
    let mut equation = vec![0; own.degree() - place + 1];
    equation[0] = f.neg(f.div(own.coefficients()[place], dual.coefficients()[place]));
    equation[own.degree() - place] = 1;
    let factors = Polynomial::new(&equation).factors(f);
    let roots = factors.iter().filter(|(factor, _)| factor.degree() == 1).map(|(factor, _)| factor.norm(f));
    let mut multipliers: Vec<u32> =
        roots.filter(|&root| kind.bar(root, f) == root && dual.with_roots_scaled(root, f) == own).collect();
    multipliers.sort_unstable();
    multipliers
}
