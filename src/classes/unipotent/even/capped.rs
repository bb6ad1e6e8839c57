//! From a class with few W blocks of each size to one with many.
//!
//! The *capped* class keeps the V blocks, the twisted blocks, and at most a given number of plain W blocks of
//! each size. Its model is an orthogonal summand of the whole model, in one way for each choice of the plain
//! blocks, and the permutations of those blocks carry its centralizer from one choice to any other. A choice that
//! keeps their order keeps the order of generators and of coordinates, and so takes places to places.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::sieve::Place;
use crate::algebra::Matrix;
use crate::classes::unipotent::{Block, Unipotent};

/// The number of W blocks of one size that are not twisted. They come first.
fn plain_pairs(block: Block) -> usize {
    block.pairs() - usize::from(block.twisted && block.singles == 0)
}

/// Where a basis vector of the capped model can go in the whole one.
#[derive(Clone, Copy)]
struct Image {
    /// Its position if the first plain blocks are chosen.
    first: usize,
    /// If it lies in a plain block, the size of that block and its number.
    plain: Option<(usize, usize)>,
    /// Its block can be moved on by up to `spare` blocks, and each adds `step` to the position.
    spare: usize,
    step: isize,
}

impl Image {
    fn shifted(self, shift: usize) -> usize {
        self.first.wrapping_add_signed(self.step * shift as isize)
    }

    /// Whether some choice in order moves this vector and the other on by these numbers of blocks.
    fn goes_with(self, shift: usize, other: Self, other_shift: usize) -> bool {
        let Some((own, others)) = self.plain.zip(other.plain).filter(|(own, others)| own.0 == others.0) else {
            return true;
        };
        [Ordering::Equal, own.1.cmp(&others.1)].contains(&shift.cmp(&other_shift))
    }
}

pub(super) struct Capped {
    pub(super) class: Unipotent,
    /// One for each basis vector of the capped model.
    images: Vec<Image>,
    dimension: usize,
    /// For each size that was capped, the isometry that moves each plain block on to the next.
    pub(super) cycles: Vec<Matrix>,
}

/// The cycle of the plain blocks of one size, whose basis vectors begin at `start`.
fn cycle(block: Block, start: usize, n: usize) -> Matrix {
    let (mut g, last) = (Matrix::identity(n), 2 * block.pairs() - 1);
    for i in 0..plain_pairs(block) {
        let next = (i + 1) % plain_pairs(block);
        for (from, to) in [(i, next), (last - i, last - next)] {
            for j in start..start + block.size {
                g[(j + from * block.size, j + from * block.size)] = 0;
                g[(j + from * block.size, j + to * block.size)] = 1;
            }
        }
    }
    g
}

impl Capped {
    pub(super) fn new(whole: &Unipotent, cap: usize) -> Self {
        let (dimension, mut start) = (whole.dimension(), 0);
        let (mut blocks, mut images, mut cycles) = (Vec::new(), Vec::new(), Vec::new());
        for &block in whole.blocks() {
            let (size, plain, paired) = (block.size, plain_pairs(block), 2 * block.pairs());
            let spare = plain.saturating_sub(cap);
            for chain in 0..block.count {
                // The chains are e₁, …, eₐ, fₐ, …, f₁, and then the V blocks.
                let pair = (chain < paired).then(|| chain.min(paired - 1 - chain)).filter(|&pair| pair < plain);
                if pair.is_none_or(|pair| pair < cap) {
                    images.extend((0..size).map(|j| Image {
                        first: start + chain * size + j,
                        plain: pair.map(|pair| (size, pair)),
                        spare: if pair.is_some() { spare } else { 0 },
                        step: if pair == Some(chain) { size as isize } else { -(size as isize) },
                    }));
                }
            }
            cycles.extend((spare > 0).then(|| cycle(block, start, dimension)));
            blocks.push(Block { count: block.count - 2 * spare, ..block });
            start += size * block.count;
        }
        Self { class: Unipotent::new(&blocks), images, dimension, cycles }
    }

    /// The matrix that acts as `g` on the first choice of blocks, and as 1 on the others.
    pub(super) fn embed(&self, g: &Matrix) -> Matrix {
        let mut whole = Matrix::identity(self.dimension);
        for (from, row) in self.images.iter().zip(g.rows()) {
            self.images.iter().zip(row).for_each(|(to, &entry)| whole[(from.first, to.first)] = entry);
        }
        whole
    }

    /// The number of distinct places that all the choices make of these.
    pub(super) fn count_images(&self, places: &[Place]) -> usize {
        let mut reached = FxHashSet::default();
        for place in places {
            let (row, column) = (self.images[place.generator], self.images[place.column]);
            for i in 0..=row.spare {
                let shifts = (0..=column.spare).filter(|&j| row.goes_with(i, column, j));
                reached.extend(shifts.map(|j| Place {
                    generator: row.shifted(i),
                    column: column.shifted(j),
                    ..*place
                }));
            }
        }
        reached.len()
    }
}
