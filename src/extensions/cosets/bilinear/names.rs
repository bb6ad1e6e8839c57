//! The names of the bilinear forms whose square has the one eigenvalue 1 or −1. They need no field.
//!
//! A form β with the square N is Wall's form of an isometry u of a quadratic space W. It lives on W(1 − u), where
//! u = −N and Q(v) = β(v, v). If W is as small as can be, β determines the class of u, and is named by it.
//!
//! - If N is unipotent and q is odd, then W is the space of β, and −u is any unipotent class of GO.
//! - If −N is unipotent, then u is too. Each of its Jordan blocks is longer by 1 than one of N, so none has size 1. For
//!   even q, the form does not see whether V(2) is twisted.
//!
//! By Witt's theorem every isometry of β extends to W, and then commutes with u. For r Jordan blocks, those that fix
//! W(1 − u) pointwise are q^(r(r − 1)/2) in number, or twice as many if q is even and there is a V(2).

use crate::classes::unipotent::{Block, Geometry, Unipotent};
use crate::groups::Squares;

/// The eigenvalue of the square. For even q it is `Minus`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Eigenvalue {
    Plus,
    Minus,
}

/// A class of forms with one such eigenvalue. It may have dimension 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct End {
    pub(super) eigenvalue: Eigenvalue,
    /// The class of ±u.
    pub(super) class: Unipotent,
}

fn resized(class: &Unipotent, size: impl Fn(usize) -> usize) -> Unipotent {
    Unipotent::new(&Vec::from_iter(class.blocks().iter().map(|&block| Block { size: size(block.size), ..block })))
}

/// The untwisted lists of blocks that add `left` to the rank of 1 − u, and have sizes from 2 to `largest`.
fn extend(blocks: &mut Vec<Block>, left: usize, largest: usize, squares: Squares, found: &mut Vec<Unipotent>) {
    if left == 0 {
        return found.push(Unipotent::new(blocks));
    }
    for size in 2..=largest.min(left + 1) {
        for count in (if size == 2 { left } else { 1 })..=left / (size - 1) {
            for singles in Geometry::Orthogonal.singles(size, count, squares) {
                blocks.push(Block { size, count, singles, twisted: false });
                extend(blocks, left - (size - 1) * count, size - 1, squares, found);
                blocks.pop();
            }
        }
    }
}

impl Eigenvalue {
    /// By how much a Jordan block of u is longer than one of the square.
    fn excess(self) -> usize {
        usize::from(self == Self::Minus)
    }
}

impl End {
    pub(super) fn empty(eigenvalue: Eigenvalue) -> Self {
        Self { eigenvalue, class: Unipotent::new(&[]) }
    }

    /// All of this dimension whose square has no Jordan block longer than `largest`, in increasing order.
    pub(super) fn all(eigenvalue: Eigenvalue, dimension: usize, largest: usize, squares: Squares) -> Vec<Self> {
        let mut classes = Vec::new();
        if eigenvalue == Eigenvalue::Minus {
            extend(&mut Vec::new(), dimension, largest + 1, squares, &mut classes);
            for i in 0..dimension {
                let can_twist = |class: &&Unipotent| {
                    let block = class.blocks().get(i);
                    block.is_some_and(|&block| block.size > 2 && class.can_twist(block, Geometry::Orthogonal, squares))
                };
                classes.extend(Vec::from_iter(classes.iter().filter(can_twist).map(|class| class.with_twist(i))));
            }
            classes.sort_unstable();
        } else if dimension == 0 || !squares.is_even() {
            classes.extend(Unipotent::bounded(dimension, largest, Geometry::Orthogonal, squares));
        }
        classes.into_iter().map(|class| Self { eigenvalue, class }).collect()
    }

    /// The one that a label shows as these blocks, if they are a name.
    pub(super) fn named(eigenvalue: Eigenvalue, shown: &Unipotent, squares: Squares) -> Option<Self> {
        let end = Self { eigenvalue, class: resized(shown, |size| size + eigenvalue.excess()) };
        (end.class.is_valid(Geometry::Orthogonal, squares) && !end.has_unseen_twist()).then_some(end)
    }

    /// The blocks in a label, which have the sizes of the Jordan blocks of the square.
    pub(super) fn shown(&self) -> Unipotent {
        resized(&self.class, |size| size - self.eigenvalue.excess())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.class.blocks().is_empty()
    }

    pub(super) fn dimension(&self) -> usize {
        self.class.dimension() - self.radical_size()
    }

    /// The size of the largest Jordan block of the square, or less than 2 if there is none.
    pub(super) fn largest_size(&self) -> usize {
        self.class.largest_size() - self.eigenvalue.excess()
    }

    /// The dimension r of the radical of β + βᵀ.
    pub(super) fn radical_size(&self) -> usize {
        self.class.sizes().count() * self.eigenvalue.excess()
    }

    /// The blocks V(2) of u, which only even q has.
    pub(super) fn transvections(&self) -> Option<Block> {
        self.class.blocks().last().copied().filter(|block| block.size == 2 && block.singles > 0)
    }

    pub(super) fn has_unseen_twist(&self) -> bool {
        self.transvections().is_some_and(|block| block.twisted)
    }

    /// For odd q, the first size whose twist changes when the form is multiplied by ω.
    pub(super) fn first_moved(&self) -> Option<Block> {
        self.class.blocks().iter().copied().find(|block| block.singles % 2 == 1)
    }
}
