//! Elements of a direct product of factors, as block diagonal matrices with their identity blocks left out.

use std::borrow::Cow;

use crate::algebra::{Field, Matrix, Segment};
use crate::groups::GroupElement;

/// An element g of one factor.
#[derive(Clone)]
struct Block<'a> {
    /// The row and column at which it starts.
    at: usize,
    /// g − 1, which is not 0.
    difference: Cow<'a, Matrix>,
}

/// The default is the identity.
#[derive(Clone, Default)]
pub(super) struct Blocks<'a>(Vec<Block<'a>>);

impl<'a> Blocks<'a> {
    /// The element that acts as 1 + `difference` on the coordinates from `at` on.
    pub(super) fn single(at: usize, difference: &'a Matrix) -> Self {
        let mut element = Self(Vec::with_capacity(4));
        element.push(at, Cow::Borrowed(difference));
        element
    }

    /// The segments of its difference from the identity.
    pub(super) fn difference(&self) -> impl Iterator<Item = Segment<'_>> {
        let rows = self.0.iter().flat_map(|block| block.difference.segments(block.at));
        rows.filter(|row| row.entries.iter().any(|&a| a != 0))
    }

    fn push(&mut self, at: usize, difference: Cow<'a, Matrix>) {
        if !difference.is_zero() {
            self.0.push(Block { at, difference });
        }
    }
}

impl GroupElement for Blocks<'_> {
    fn times(mut self, other: &Self, f: &Field) -> Self {
        for next in &other.0 {
            match self.0.iter().position(|own| own.at == next.at) {
                Some(i) => {
                    // (1 + a)(1 + b) = 1 + ab + a + b.
                    let (a, b) = (self.0.swap_remove(i).difference, &next.difference);
                    self.push(next.at, Cow::Owned(a.mul(b, f).plus(&a, f).plus(b, f)));
                }
                None => self.0.push(next.clone()),
            }
        }
        self
    }

    fn power(&self, k: u64, f: &Field) -> Self {
        let mut power = Self::default();
        for Block { at, difference } in &self.0 {
            let g = Matrix::clone(difference).plus_scalar(1, f);
            power.push(*at, Cow::Owned(g.pow(&k.into(), f).plus_scalar(f.neg(1), f)));
        }
        power
    }

    fn is_one(&self) -> bool {
        self.0.is_empty()
    }
}
