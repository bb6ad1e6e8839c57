//! Pieces in AGL, ASL and AΓL.
//!
//! With the origin, the piece is one Jordan block Â of size s + 1 for the matrix of size n + 1, or for its first power
//! that is a matrix. It is a direct summand, with a complement B inside V. An element of the centralizer is a product
//! of an automorphism of B, a map from Â to B, a map from B to A, and a unipotent automorphism of Â.

use num_integer::Integer;

use super::intertwiners::{maps_from, maps_into, prime_relations};
use super::name::AffineName;
use super::piece::{Blocks, Piece};
use super::rest::{Rest, Split};
use crate::algebra::{Field, Matrix};
use crate::error::Result;
use crate::groups::{Automorphism, Element, Family};

/// The order of a field automorphism.
pub(super) fn field_order(automorphism: Automorphism, f: &Field) -> u32 {
    f.degree() / automorphism.frobenius.gcd(&f.degree())
}

/// N − 1, for the first power N of x that is a matrix.
pub(super) fn difference(x: &Element, f: &Field) -> Matrix {
    let power = match field_order(x.automorphism, f) {
        1 => x.matrix.clone(),
        order => x.pow(&order.into(), f).matrix,
    };
    power.plus_scalar(f.neg(1), f)
}

/// The size s of the piece of an affine map with this difference T, and a point of the affine space in ker T^(s+1).
pub(super) fn size_and_origin(difference: &Matrix, f: &Field) -> (usize, Matrix) {
    let (n, mut power) = (difference.height() - 1, difference.clone());
    for size in 0.. {
        if let Some(point) = power.null_space(f).rows().find(|v| v[n] != 0) {
            return (size, Matrix::stack(n + 1, [point]).scaled(f.inv(point[n]), f));
        }
        power = power.mul(difference, f);
    }
    unreachable!("the last coordinate is fixed, so 1 is an eigenvalue on it")
}

/// A Jordan block in which each basis vector moves by a multiple of the one before. The multiple has a trace other
/// than 0, so that the block stays one in the power that is a matrix.
pub(super) fn jordan_block(size: usize, automorphism: Automorphism, f: &Field) -> Element {
    let step = u64::from(f.characteristic()).pow(automorphism.frobenius);
    let conjugates =
        |a| std::iter::successors(Some(a), |&a| Some(f.pow(a, step))).take(field_order(automorphism, f) as usize);
    let has_trace = |&a: &u32| conjugates(a).fold(0, |sum, a| f.add(sum, a)) != 0;
    let multiple = f.prime_basis().find(has_trace).expect("the trace is onto");
    Element {
        matrix: Matrix::from_fn(size, size, |i, j| if i == j + 1 { multiple } else { u32::from(i == j) }),
        automorphism,
    }
}

/// A map from the model block to `x` that takes its origin to a point of the affine space.
fn embedding(block: &Element, x: &Element, f: &Field) -> Matrix {
    let (last, n) = (block.matrix.height() - 1, x.matrix.height() - 1);
    let map =
        maps_from(block, last, x, f).into_iter().find(|map| map[(last, n)] != 0).expect("the piece has this size");
    map.scaled(f.inv(map[(last, n)]), f)
}

/// An element with the automorphism of `z` that is `z` on the rest and centralizes the model of the piece.
pub(super) fn extended(z: &Element, block: &Element, f: &Field) -> Element {
    let on_piece = match z.automorphism.is_identity() {
        true => Matrix::identity(block.matrix.height()),
        false => embedding(block, &Element { matrix: z.automorphism.inverse(f).image(&block.matrix, f), ..*block }, f),
    };
    Element { matrix: Matrix::block_diagonal([&z.matrix, &on_piece]), ..*z }
}

/// The change of basis from the model of a piece and its rest to the representative: in SL it may have a value.
pub(super) fn layout(piece: Piece, n: usize, f: &Field) -> Matrix {
    let mut layout = Matrix::identity(n + 1);
    layout[(0, 0)] = f.inv(piece.value.unwrap_or(1));
    layout
}

pub(super) fn split(x: &Element, name: &AffineName, f: &Field) -> Split {
    let (n, (size, _)) = (name.linear.dimension(), size_and_origin(&difference(x, f), f));
    let block = jordan_block(size + 1, x.automorphism, f);
    // The complement is the kernel of a projection that keeps the last coordinate.
    let projections = maps_into(x, &block, f);
    let mut columns = Matrix::stack(n + 1, projections.iter().map(|own| own.transpose().row(size).to_vec()));
    columns.push(Matrix::identity(n + 1).row(n));
    let relations = prime_relations(&columns, f);
    let terms = relations.row(relations.height() - 1).iter().zip(&projections);
    let projection = terms.fold(Matrix::zero(n + 1, size + 1), |sum, (&c, own)| sum.plus_scaled(own, c, f));

    let mut basis = Matrix::concatenate(n + 1, [&projection.null_space(f), &embedding(&block, x, f)]);
    let mut piece = Piece::plain(Blocks::Cyclic, size);
    if name.linear.family() == Family::SL && f.order() > 2 {
        let determinant = basis.determinant(f);
        match size == n {
            true => piece.value = Some(determinant),
            false => basis.row_mut(0).iter_mut().for_each(|a| *a = f.div(*a, determinant)),
        }
    }
    let in_basis = x.conjugated_by(&basis.inverted(f).into(), f);
    Split { piece, rest: Element { matrix: in_basis.matrix.block(0..n - size, 0..n - size), ..*x }, basis }
}

/// Generators of the centralizer of the element that was split.
pub(super) fn generators(split: &Split, rest: &Rest, f: &Field) -> Result<Vec<Element>> {
    let (size, b, automorphism) = (split.piece.size, split.rest.matrix.height(), split.rest.automorphism);
    let (block, without_origin) = (jordan_block(size + 1, automorphism, f), jordan_block(size, automorphism, f));
    let mut generators = Vec::from_iter(rest.generators(&split.rest)?.iter().map(|z| extended(z, &block, f)));
    let mut add = |maps: Vec<Matrix>, top: usize, left: usize| {
        for map in maps {
            let mut matrix = Matrix::zero(b + size + 1, b + size + 1);
            matrix.set_block(top, left, &map);
            generators.push(matrix.plus_scalar(1, f).into());
        }
    };
    let mut into_rest = maps_from(&block, size, &split.rest, f);
    if size == 0 && b > 1 && split.rest == Matrix::identity(b).into() {
        // The linear group is transitive on the translations.
        into_rest.truncate(1);
    }
    add(into_rest, b, 0);
    add(maps_into(&split.rest, &without_origin, f), 0, b);
    add(maps_from(&block, size, &without_origin, f), b, b);
    let basis = split.basis.clone().into();
    Ok(generators.iter().map(|z| z.conjugated_by(&basis, f)).collect())
}
