//! The order of the subgroup that stored generators give, by the Schreier–Sims algorithm.
//!
//! A semilinear map is linear over the prime field, and γ is the linear map that exchanges V and its dual in their sum.
//! So elements with automorphisms are measured as larger matrices over GF(p). In a quotient, the preimage is measured.

use crate::algebra::schreier_sims::generated_order;
use crate::algebra::{Field, Matrix};
use crate::extensions::AnyGroup;
use crate::groups::{Automorphism, Element};
use num_bigint::BigUint;

/// Orders are computed on orbits of up to so many points.
const MOST_POINTS: u64 = 20_000;

/// None if the orbits are too long.
pub(super) fn order_generated_by(mut generators: Vec<Element>, group: &AnyGroup) -> Option<BigUint> {
    let (f, n) = (group.field(), group.name().matrix_size());
    let scalar =
        |order: u64| Element::from(Matrix::identity(n).scaled(f.pow(f.primitive(), (f.order() - 1) / order), f));
    let scalars = match group.name().as_classical() {
        Some(name) => name.divisor() as u64,
        None if group.are_equal(&scalar(f.order() - 1), &scalar(1)) => f.order() - 1,
        None => 1,
    };
    generators.extend((scalars > 1).then(|| scalar(scalars)));
    if generators.iter().all(|g| g.automorphism.is_identity()) {
        let matrices = Vec::from_iter(generators.into_iter().map(|g| g.matrix));
        return Some(generated_order(&matrices, n, f, MOST_POINTS)? / scalars);
    }
    let has_dual = generators.iter().any(|g| g.automorphism.graph);
    let matrices = Vec::from_iter(generators.iter().map(|g| over_prime_field(g, has_dual, f)));
    let prime_field = Field::new(f.characteristic().into()).ok()?;
    Some(generated_order(&matrices, matrices[0].height(), &prime_field, MOST_POINTS)? / scalars)
}

/// The matrix of `x` on V, or on the sum of V and its dual, in the basis of the ω^k·e_i.
fn over_prime_field(x: &Element, has_dual: bool, f: &Field) -> Matrix {
    let Automorphism { frobenius, graph } = x.automorphism;
    let (n, p, degree) = (x.matrix.height(), u64::from(f.characteristic()), f.degree() as usize);
    let g = match has_dual {
        true => Matrix::block_diagonal([&x.matrix, &x.matrix.inverted(f).transpose()]),
        false => x.matrix.clone(),
    };
    Matrix::from_fn(g.height() * degree, g.height() * degree, |row, column| {
        let before_exchange = if graph { (column / degree + n) % (2 * n) } else { column / degree };
        let entry = f.mul(f.pow(f.primitive(), (row % degree) as u64), g[(row / degree, before_exchange)]);
        // The digits of a code are the coordinates in the powers of ω.
        (u64::from(f.pow(entry, p.pow(frobenius))) / p.pow((column % degree) as u32) % p) as u32
    })
}
