//! The names of unipotent classes, one at a time and in increasing order.
//!
//! A name is a list of blocks by decreasing size, and names are compared block by block. So a depth-first
//! search that tries the blocks in increasing order meets them in order, and holds only one path.

use super::class::{Block, Geometry, Unipotent};
use crate::groups::Squares;

/// Which dimensions are wanted.
#[derive(Clone, Copy)]
pub(crate) enum Room {
    Exactly(usize),
    /// From 1 up to this.
    AtMost(usize),
}

/// A block that is yet to be tried after the first `depth` blocks of the path, and the dimension it leaves.
struct Step {
    depth: usize,
    block: Block,
    left: usize,
}

pub(crate) struct Unipotents {
    geometry: Geometry,
    squares: Squares,
    is_exact: bool,
    path: Vec<Block>,
    /// The least comes last.
    pending: Vec<Step>,
}

impl Unipotent {
    /// Every class of this dimension, for all forms of the geometry together.
    pub(crate) fn all(dimension: usize, geometry: Geometry, squares: Squares) -> impl Iterator<Item = Self> + use<> {
        Self::bounded(dimension, dimension, geometry, squares)
    }

    /// Those of them whose Jordan blocks have at most the size `largest`. For 1, they are the identity on each form.
    pub(crate) fn bounded(
        dimension: usize,
        largest: usize,
        geometry: Geometry,
        squares: Squares,
    ) -> impl Iterator<Item = Self> + use<> {
        let empty = (dimension == 0).then(|| Self::new(&[]));
        empty.into_iter().chain(Unipotents::new(Room::Exactly(dimension), largest, geometry, squares))
    }
}

impl Unipotents {
    /// The classes of positive dimension whose Jordan blocks have at most the size `largest`.
    pub(crate) fn new(room: Room, largest: usize, geometry: Geometry, squares: Squares) -> Self {
        let (Room::Exactly(dimension) | Room::AtMost(dimension)) = room;
        let is_exact = matches!(room, Room::Exactly(_));
        let mut names = Self { geometry, squares, is_exact, path: Vec::new(), pending: Vec::new() };
        names.branch(largest, dimension);
        names
    }

    /// Notes the blocks that may follow the path.
    fn branch(&mut self, largest: usize, left: usize) {
        let (first, depth) = (self.pending.len(), self.path.len());
        for size in 1..=largest.min(left) {
            let fewest = if size == 1 && self.is_exact { left } else { 1 };
            for count in fewest..=left / size {
                let step = |block| Step { depth, block, left: left - size * count };
                if !self.geometry.is_bilinear() {
                    self.pending.push(step(Block::plain(size, count)));
                    continue;
                }
                for singles in self.geometry.singles(size, count, self.squares) {
                    let may_twist = singles > 0 || (self.squares.is_even() && size % 2 == 1);
                    let twists = [false, true].into_iter().filter(|&twisted| may_twist || !twisted);
                    self.pending.extend(twists.map(|twisted| step(Block { size, count, singles, twisted })));
                }
            }
        }
        self.pending[first..].reverse();
    }

    /// Whether the last block has left all twists allowed. In characteristic 2 it may forbid its own, and those
    /// of the two blocks before it.
    fn twists_stand(&self) -> bool {
        let near = &self.path[self.path.len().saturating_sub(3)..];
        if !self.squares.is_even() || !near.iter().any(|block| block.twisted) {
            return true;
        }
        let class = Unipotent::new(&self.path);
        near.iter().all(|&block| !block.twisted || class.can_twist(block, self.geometry, self.squares))
    }
}

impl Iterator for Unipotents {
    type Item = Unipotent;

    fn next(&mut self) -> Option<Unipotent> {
        loop {
            let Step { depth, block, left } = self.pending.pop()?;
            self.path.truncate(depth);
            self.path.push(block);
            if self.twists_stand() {
                self.branch(block.size - 1, left);
                if left == 0 || !self.is_exact {
                    return Some(Unipotent::new(&self.path));
                }
            }
        }
    }
}
