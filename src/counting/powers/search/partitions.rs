//! The Jordan blocks of elements whose unipotent part has a given order, and the classes that have them.

use crate::classes::unipotent::{Block, Geometry, Unipotent};
use crate::error::Result;
use crate::groups::Squares;

/// A unipotent element has order pᵃ if no Jordan block is longer than pᵃ, and one is longer than pᵃ⁻¹.
#[derive(Clone, Copy)]
pub(super) struct BlockSizes {
    /// A block of this size or more is *long*.
    pub(super) long: usize,
    pub(super) longest: usize,
}

/// The partitions that are the Jordan blocks of some unipotent element in one geometry.
pub(in crate::counting::powers) struct Partitions {
    pub(in crate::counting::powers) geometry: Geometry,
    pub(in crate::counting::powers) squares: Squares,
}

impl Partitions {
    /// Calls `visit` with each partition of `total` whose largest part lies between the two bounds.
    pub(super) fn for_each(
        &self,
        total: usize,
        [least, most]: [usize; 2],
        visit: &mut dyn FnMut(Unipotent) -> Result<()>,
    ) -> Result<()> {
        self.extend(&mut Vec::new(), total, [least, most], visit)
    }

    fn extend(
        &self,
        blocks: &mut Vec<Block>,
        left: usize,
        [least, most]: [usize; 2],
        visit: &mut dyn FnMut(Unipotent) -> Result<()>,
    ) -> Result<()> {
        if left == 0 {
            return visit(Unipotent::new(blocks));
        }
        for size in least..=most.min(left) {
            for count in (if size == 1 { left } else { 1 })..=left / size {
                if !self.geometry.singles(size, count, self.squares).is_empty() {
                    blocks.push(Block::plain(size, count));
                    self.extend(blocks, left - size * count, [1, size - 1], visit)?;
                    blocks.pop();
                }
            }
        }
        Ok(())
    }

    /// The unipotent classes with these Jordan blocks, for all forms of the geometry together.
    pub(in crate::counting::powers) fn classes_over(&self, partition: &Unipotent) -> Vec<Unipotent> {
        let mut untwisted = vec![Vec::new()];
        for &block in partition.blocks() {
            let choices = self.geometry.singles(block.size, block.count, self.squares);
            let extended = |blocks: &Vec<Block>| {
                choices.iter().map(|&singles| [blocks, &[Block { singles, ..block }][..]].concat()).collect::<Vec<_>>()
            };
            untwisted = untwisted.iter().flat_map(extended).collect();
        }
        let mut classes = Vec::new();
        for blocks in untwisted {
            let (plain, first) = (Unipotent::new(&blocks), classes.len());
            classes.push(plain.clone());
            for i in (0..blocks.len()).filter(|&i| plain.can_twist(blocks[i], self.geometry, self.squares)) {
                (first..classes.len()).for_each(|j| classes.push(classes[j].with_twist(i)));
            }
        }
        classes
    }
}
