//! The structure of the centralizer of a unipotent element, from its name alone (book, Theorems `Card`,
//! `sympreps`, `orthreps`, `sureps` and `uni`).
//!
//! The centralizer is a connected unipotent radical, extended by one classical group for each block size
//! and, in characteristic 2, by an elementary abelian 2-group. The book states Theorem `uni` for elements
//! of Omega only. We apply it to all of GO, and `even::centralizer` checks it whenever it makes generators.

use super::{Block, Geometry, Unipotent};
use crate::groups::{Classical, Squares, Value};

impl Block {
    /// In odd characteristic, whether V blocks of this size lie in a space of minus type.
    fn is_minus(self, squares: Squares) -> bool {
        self.count.is_multiple_of(2) && self.twisted == squares.has_sign(self.count / 2)
    }

    /// Whether the discriminant of a V block of odd size, with the given twist, is a non-square.
    fn has_odd_discriminant(self, twisted: bool, squares: Squares) -> bool {
        twisted == squares.has_sign(self.size / 2)
    }
}

impl Unipotent {
    /// The classical group that acts on the Jordan blocks of one size, and its dimension.
    pub(crate) fn levi_factor(&self, block: Block, geometry: Geometry, squares: Squares) -> (Classical, usize) {
        let paired = block.count - block.singles;
        match geometry {
            Geometry::Linear => (Classical::Linear, block.count),
            Geometry::Unitary => (Classical::Unitary, block.count),
            _ if !squares.is_even() && block.singles > 0 => {
                (Classical::Orthogonal { minus: block.is_minus(squares) }, block.count)
            }
            _ if block.size % 2 == 1 && self.can_twist(block, geometry, squares) => {
                (Classical::Orthogonal { minus: block.twisted }, paired)
            }
            _ => (Classical::Symplectic, paired),
        }
    }

    /// The dimension of the unipotent radical; over the fixed field, in the unitary case.
    pub(crate) fn radical_dimension(&self, geometry: Geometry, squares: Squares) -> usize {
        let (mut twice, mut before) = (0, 0);
        for &block in self.blocks() {
            let Block { size, count, .. } = block;
            // The dimension of the commuting algebra is the sum of min(a, b) over all pairs of Jordan blocks.
            let algebra = size * count * (2 * before + count);
            before += count;
            twice += match geometry {
                Geometry::Linear | Geometry::Unitary => 2 * algebra,
                _ if squares.is_even() => {
                    let hesselink = if block.singles > 0 { size / 2 } else { (size - 1) / 2 };
                    algebra + size * count - 2 * count * (hesselink + usize::from(geometry == Geometry::Orthogonal))
                }
                Geometry::Symplectic => algebra + count * (size % 2),
                Geometry::Orthogonal => algebra - count * (size % 2),
            };
        }
        let levi = self.blocks().iter().map(|&block| self.levi_factor(block, geometry, squares));
        twice / 2 - levi.map(|(classical, n)| classical.dimension(n)).sum::<usize>()
    }

    /// The rank of the elementary abelian 2-group: the book's t + δ.
    pub(crate) fn two_rank(&self, geometry: Geometry, squares: Squares) -> usize {
        let counts =
            |block: &&Block| squares.is_even() && block.singles > 0 && self.can_twist(**block, geometry, squares);
        self.blocks().iter().filter(counts).count()
    }

    /// The invariant of the quadratic space, additive over orthogonal sums: whether the discriminant of the
    /// polar form is a non-square or, in characteristic 2, whether the type is minus.
    pub(crate) fn form_invariant(&self, squares: Squares) -> bool {
        let flips = |block: &Block| {
            let plain_blocks_flip =
                !squares.is_even() && block.singles % 2 == 1 && block.has_odd_discriminant(false, squares);
            block.twisted != plain_blocks_flip
        };
        self.blocks().iter().filter(|block| flips(block)).count() % 2 == 1
    }

    /// The Dickson invariant of the element itself, in an orthogonal group.
    pub(crate) fn dickson_invariant(&self, squares: Squares) -> u64 {
        if squares.is_even() { self.blocks().iter().map(|block| block.singles as u64).sum::<u64>() % 2 } else { 0 }
    }

    /// Generators for the Dickson invariants and spinor norms of the centralizer in the orthogonal group
    /// (Propositions `splitomodd` and `splitomeven`).
    pub(crate) fn orthogonal_values(&self, squares: Squares) -> Vec<Value> {
        let mut values = Vec::new();
        for &block in self.blocks().iter().filter(|block| block.singles > 0 || block.size % 2 == 1) {
            // −1 on one V block has spinor norm twice its discriminant; among two, both twists occur.
            let norm = !squares.is_even() && block.has_odd_discriminant(block.twisted, squares) == squares.has_two();
            values.push([1, norm.into()]);
            if !squares.is_even() && block.count > 1 {
                values.push([0, 1]);
            }
        }
        values
    }
}
