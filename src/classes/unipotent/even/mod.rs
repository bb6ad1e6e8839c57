//! Sp and GO in characteristic 2 (book, Chapter 5), without collection, Gröbner bases or a conjecture.
//!
//! Let T = u + 1. A vector v has the *levels* qᵢ(v) = Q(vTⁱ). Since Q(vT) = (v, vT), these exist for i ≥ 1
//! in the symplectic case too, and they determine the form on the span of v, vT, vT², …. The normal forms
//! of the book's blocks are these, with all levels not named equal to 0:
//!
//! | Block | Generators | Levels |
//! |---|---|---|
//! | V(2k), Va(2k) | v | q_k(v) = 1, and q_(k−1)(v) = 0 or α |
//! | W(m) | e, f with (eTʲ, f) = 1 for j = m − 1, else 0 | |
//! | Wa(2l+1) | the same | q_l(e) = 1, q_l(f) = α |
//!
//! The generators of one size are ordered e₁, …, eₐ, fₐ, …, f₁ and then the V blocks, and the basis lists
//! v, vT, vT², … for each in turn.

mod capped;
mod centralizer;
mod normal_basis;
mod sieve;

use super::{Block, Geometry, Model, Unipotent};
use crate::algebra::{Field, Matrix};
pub(super) use centralizer::centralizer;
pub(super) use normal_basis::normal_basis;

/// The Jordan blocks of a model. A matrix that commutes with it is known by the images of their generators.
struct Chains<'a> {
    blocks: &'a [Block],
    /// The position of each generator in the basis.
    starts: Vec<usize>,
    dimension: usize,
}

impl<'a> Chains<'a> {
    fn new(blocks: &'a [Block]) -> Self {
        let (mut starts, mut dimension) = (Vec::new(), 0);
        for block in blocks {
            starts.extend((0..block.count).map(|i| dimension + i * block.size));
            dimension += block.size * block.count;
        }
        Self { blocks, starts, dimension }
    }

    /// The blocks of each size, with the positions of their generators.
    fn by_size(&self) -> impl Iterator<Item = (Block, &[usize])> {
        let mut rest = &self.starts[..];
        self.blocks.iter().filter_map(move |&block| Some((block, rest.split_off(..block.count)?)))
    }

    fn generators(&self) -> Matrix {
        let mut generators = Matrix::zero(self.starts.len(), self.dimension);
        self.starts.iter().enumerate().for_each(|(i, &start)| generators[(i, start)] = 1);
        generators
    }

    /// The images of the generators under `g`.
    fn images(&self, g: &Matrix) -> Matrix {
        Matrix::stack(self.dimension, self.starts.iter().map(|&start| g.row(start)))
    }

    /// The matrix that commutes with the model and has these images.
    fn whole(&self, images: &Matrix) -> Matrix {
        let (n, mut g) = (self.dimension, Matrix::zero(self.dimension, self.dimension));
        for (i, (&start, image)) in self.starts.iter().zip(images.rows()).enumerate() {
            g.row_mut(start).copy_from_slice(image);
            // T moves each coordinate on by one, and drops those at the end of a block.
            for row in start + 1..self.starts.get(i + 1).map_or(n, |&next| next) {
                let (last, next) = g.row_and_next(row - 1);
                next[1..].copy_from_slice(&last[..n - 1]);
                self.starts.iter().for_each(|&start| next[start] = 0);
            }
        }
        g
    }
}

/// The levels at (m − 1)/2 of the two generators of W block number `i`.
fn pair_levels(block: Block, i: usize, f: &Field) -> [u32; 2] {
    if block.twisted && block.singles == 0 && i + 1 == block.pairs() { [1, f.least_of_trace_one()] } else { [0, 0] }
}

/// Fills in the pairings of one chain of length `size` with another, whose first vectors have the
/// positions `a` and `b`. Invariance under u gives (vT, w) + (v, wT) + (vT, wT) = 0, which determines
/// each row from the one below it and from its entry in the column `known(row)`.
fn propagate(form: &mut Matrix, (a, b): (usize, usize), size: usize, known: impl Fn(usize) -> usize) {
    for i in (0..size - 1).rev() {
        for j in known(i) + 1..size {
            let left = if (a + i + 1) == (b + j - 1) { 0 } else { form[(a + i + 1, b + j - 1)] };
            let below = if (a + i + 1) == (b + j) { 0 } else { form[(a + i + 1, b + j)] };
            form[(a + i, b + j)] = left ^ below;
        }
    }
}

/// Writes the quadratic form on one chain with the given levels, in the upper triangle.
fn write_levels(form: &mut Matrix, start: usize, size: usize, levels: &[(usize, u32)]) {
    for &(i, value) in levels {
        form[(start + i, start + i)] = value;
        if i > 0 {
            form[(start + i - 1, start + i)] = value;
        }
    }
    propagate(form, (start, start), size, |i| i + 1);
}

pub(super) fn model(class: &Unipotent, geometry: Geometry, f: &Field) -> Model {
    let n = class.dimension();
    let (mut matrix, mut form, mut start) = (Matrix::identity(n), Matrix::zero(n, n), 0);
    for &block in class.blocks() {
        let Block { size, count, .. } = block;
        let chain = |i: usize| start + i * size;
        (0..count).flat_map(|i| chain(i)..chain(i + 1) - 1).for_each(|i| matrix[(i, i + 1)] = 1);
        for i in 0..block.pairs() {
            let pair = [chain(i), chain(2 * block.pairs() - 1 - i)];
            for (at, level) in pair.into_iter().zip(pair_levels(block, i, f)) {
                write_levels(&mut form, at, size, &[((size - 1) / 2, level)]);
            }
            form[(pair[0] + size - 1, pair[1])] = 1;
            propagate(&mut form, pair.into(), size, |_| 0);
        }
        for i in 2 * block.pairs()..count {
            let twist = if block.twisted && i + 1 == count { f.least_of_trace_one() } else { 0 };
            write_levels(&mut form, chain(i), size, &[(size / 2, 1), (size / 2 - 1, twist)]);
        }
        start += size * count;
    }
    Model { matrix, form: Some(if geometry == Geometry::Symplectic { form.transpose().plus(&form, f) } else { form }) }
}
