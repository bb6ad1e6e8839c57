//! The forms on a piece, up to the changes of basis that keep the translation.
//!
//! These changes add to v and to its partner anything in the image of T, and to the partner any multiple of v. They
//! form a p-group U. Order the entries (aTⁱ, b) of the Gram matrix by falling i. On the subgroup of U that keeps the
//! earlier entries, the change in one digit of the next is a homomorphism onto GF(p) or 0. So the digits are set one
//! at a time, each at the price of one generator, and the generators that remain generate the stabilizer.

use super::intertwiners::digits;
use crate::algebra::{Field, Matrix};

/// A change of basis that takes one form to another, and generators of the changes that keep the second.
pub(super) struct Fit {
    pub(super) change: Matrix,
    pub(super) stabilizer: Vec<Matrix>,
}

/// Generators of U, of which each final stretch generates a subgroup of index p in that of the one before. The basis
/// has each block from its socle up to its generator, and the block of v last.
fn generators(size: usize, block_count: usize, f: &Field) -> Vec<Matrix> {
    let mut generators = Vec::new();
    for depth in 0..size {
        let pairs = (0..block_count).flat_map(|from| (0..block_count).map(move |to| (from, to)));
        for (from, to) in pairs.filter(|(from, to)| depth > 0 || from < to) {
            generators.extend(f.prime_basis().map(|c| {
                let mut change = Matrix::identity(size * block_count);
                (depth..size).for_each(|i| change[(from * size + i, to * size + i - depth)] = c);
                change
            }));
        }
    }
    generators
}

/// It is `None` if the two forms are not in one orbit.
pub(super) fn fit(gram: &Matrix, target: &Matrix, size: usize, f: &Field) -> Option<Fit> {
    let (block_count, p) = (gram.height() / size, f.characteristic());
    let (mut change, mut stabilizer) = (Matrix::identity(gram.height()), generators(size, block_count, f));
    let blocks: &[(usize, usize)] = if block_count == 1 { &[(0, 0)] } else { &[(1, 1), (1, 0), (0, 0)] };
    for (row, column) in (0..size).flat_map(|i| blocks.iter().map(move |(a, b)| (a * size + i, b * size + size - 1))) {
        for place in 0..f.degree() as usize {
            let current = gram.between(&change, &change.transpose(), f);
            let digit = |entry: u32| digits(&[f.sub(entry, current[(row, column)])], f)[place];
            let shift = |h: &Matrix| digit(f.dot(&current.apply(h.row(row), f), h.row(column)));
            let (shifts, wanted) = (Vec::from_iter(stabilizer.iter().map(shift)), digit(target[(row, column)]));
            let Some(last) = shifts.iter().rposition(|&own| own != 0) else {
                if wanted != 0 {
                    return None;
                }
                continue;
            };
            let pivot = stabilizer.remove(last);
            let shifting_by = |amount: u32| pivot.pow(&f.div(amount, shifts[last]).into(), f);
            for (h, &own) in stabilizer.iter_mut().zip(&shifts[..last]).filter(|(_, own)| **own != 0) {
                *h = h.mul(&shifting_by(p - own), f);
            }
            change = shifting_by(wanted).mul(&change, f);
        }
    }
    Some(Fit { change, stabilizer })
}
