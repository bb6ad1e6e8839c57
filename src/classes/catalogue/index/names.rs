//! The unipotent classes of a slot, counted by dimension and by traits, without going through them.
//!
//! The traits of a slot are those of its blocks combined. So names are built up size by size, from the largest, and
//! beginnings that have the same traits are counted together. Names are compared in that order too, so the same
//! steps count those below a given one.

use smallvec::SmallVec;

use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::types::TypeTree;
use crate::classes::slots::{Slot, Stratum, Torus, centralizer_values};
use crate::classes::unipotent::{Block, Unipotent};
use crate::groups::forms::FormKind;
use crate::groups::{Profile, Subgroup};

/// What some slots add to the conditions on a type. A trait that the group does not ask about is always false.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Traits {
    pub(super) values: Subgroup,
    pub(super) has_unipotent_part: bool,
    pub(super) form_invariant: bool,
    pub(super) dickson_invariant: bool,
    /// The spinor norm on the eigenspace of −1, and whether a free slot can make up for it.
    pub(super) spinor_norm: bool,
    pub(super) has_free_slot: bool,
}

impl Traits {
    pub(super) fn of(slots: &[Slot], group: &Profile) -> Self {
        let is_quadratic = group.form_kind() == Some(FormKind::Quadratic);
        let is_odd =
            |property: &dyn Fn(&Slot) -> bool| is_quadratic && slots.iter().filter(|s| property(s)).count() % 2 == 1;
        let in_omega = group.target.spinor_norms == 2;
        let dickson = |slot: &Slot| match slot.stratum.torus {
            Torus::Minus => slot.dimension() % 2 == 1,
            Torus::Plus => slot.unipotent.dickson_invariant(group.squares) == 1,
            _ => false,
        };
        Self {
            values: centralizer_values(slots, group),
            has_unipotent_part: slots.iter().any(|slot| !slot.unipotent.is_identity()),
            form_invariant: is_odd(&|slot| slot.form_invariant(group)),
            dickson_invariant: group.target.order() > 1 && is_odd(&dickson),
            spinor_norm: in_omega && is_odd(&|slot| slot.stratum.torus == Torus::Minus && slot.form_invariant(group)),
            has_free_slot: in_omega && slots.iter().any(|slot| !slot.stratum.is_sign()),
        }
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self {
            values: if self.values == other.values { self.values } else { self.values.join(other.values) },
            has_unipotent_part: self.has_unipotent_part || other.has_unipotent_part,
            form_invariant: self.form_invariant != other.form_invariant,
            dickson_invariant: self.dickson_invariant != other.dickson_invariant,
            spinor_norm: self.spinor_norm != other.spinor_norm,
            has_free_slot: self.has_free_slot || other.has_free_slot,
        }
    }
}

/// Some names that have one dimension and the same traits.
pub(super) struct Alike {
    pub(super) dimension: usize,
    pub(super) traits: Traits,
    pub(super) count: u64,
}

/// The blocks down to some size, of many names that may go on in the same ways.
struct Beginnings {
    /// In characteristic 2, the last blocks as far as they bear on the twists of the next.
    recent: SmallVec<[Block; 3]>,
    traits: Traits,
    by_dimension: Vec<u64>,
}

/// What a name has of one size, with its traits.
type Step = (Option<Block>, Traits);

/// The names that the slots of one stratum have in a run.
pub(super) struct Names<'a> {
    pub(super) tree: &'a TypeTree,
    pub(super) stratum: Stratum,
}

impl Names<'_> {
    /// The blocks of one size that take up at most this dimension, increasing. Other blocks may forbid their twists.
    pub(super) fn blocks(&self, size: usize, room: usize) -> impl Iterator<Item = Block> + use<> {
        let (geometry, squares) = (self.stratum.geometry(&self.tree.group), self.stratum.squares(&self.tree.group));
        let with_count = move |count| {
            let with_singles = move |singles| [false, true].map(|twisted| Block { size, count, singles, twisted });
            geometry.singles(size, count, squares).into_iter().flat_map(with_singles)
        };
        let blocks = (1..=room / size).flat_map(with_count);
        blocks.filter(move |&block| !block.twisted || Unipotent::new(&[block]).can_twist(block, geometry, squares))
    }

    fn step(&self, block: Option<Block>) -> Step {
        let slot = block.map(|block| Slot { stratum: self.stratum, unipotent: Unipotent::new(&[block]) });
        (block, Traits::of(slot.as_slice(), &self.tree.group))
    }

    /// Adds the beginnings that go on from these with a step of this size, if that is allowed.
    fn extend(&self, all: &mut Vec<Beginnings>, from: &Beginnings, size: usize, &(block, traits): &Step) {
        let (group, mut recent) = (&self.tree.group, from.recent.clone());
        spend(10 + from.by_dimension.len() as u64 / 20);
        if let Some(block) = block.filter(|block| group.squares.is_even() && (block.singles > 0 || block.twisted)) {
            let singles = block.singles.min(1);
            recent.push(Block { count: 2 - singles, singles, ..block });
            if !Unipotent::new(&recent).is_valid(self.stratum.geometry(group), group.squares) {
                return;
            }
        }
        recent.retain(|block| block.size <= size + 1);
        let traits = from.traits.and(traits);
        let place = all.iter().position(|own| own.traits == traits && own.recent == recent).unwrap_or_else(|| {
            all.push(Beginnings { recent, traits, by_dimension: vec![0; from.by_dimension.len()] });
            all.len() - 1
        });
        let sums = all[place].by_dimension.iter_mut().skip(block.map_or(0, |block| size * block.count));
        sums.zip(&from.by_dimension).for_each(|(sum, count)| *sum += count);
    }

    /// The names of dimension 1 to `room`, by decreasing dimension. With a `bound`, which must fit, only those below it.
    pub(super) fn counted(&self, room: usize, bound: Option<&Unipotent>) -> Vec<Alike> {
        let by_dimension = (0..=room).map(|dimension| u64::from(dimension == 0)).collect();
        let empty = vec![Beginnings { recent: SmallVec::new(), traits: self.step(None).1, by_dimension }];
        // Those that are below the bound whatever follows, and the bound's own.
        let (mut below, mut level) = if bound.is_some() { (Vec::new(), empty) } else { (empty, Vec::new()) };
        for size in (1..=bound.map_or(room.min(self.tree.largest_block()), Unipotent::largest_size)).rev() {
            let own = bound.and_then(|bound| bound.blocks().iter().copied().find(|block| block.size == size));
            let (before, level_before) = (std::mem::take(&mut below), std::mem::take(&mut level));
            for step in std::iter::once(None).chain(self.blocks(size, room).map(Some)).map(|block| self.step(block)) {
                spend(30);
                before.iter().for_each(|from| self.extend(&mut below, from, size, &step));
                for from in level_before.iter().filter(|_| step.0 <= own) {
                    self.extend(if step.0 < own { &mut below } else { &mut level }, from, size, &step);
                }
            }
        }
        let mut counted = Vec::<Alike>::new();
        for dimension in (1..=room).rev() {
            let start = counted.len();
            for Beginnings { traits, by_dimension, .. } in below.iter().filter(|own| own.by_dimension[dimension] > 0) {
                match counted[start..].iter_mut().find(|alike| alike.traits == *traits) {
                    Some(alike) => alike.count += by_dimension[dimension],
                    None => counted.push(Alike { dimension, traits: *traits, count: by_dimension[dimension] }),
                }
            }
        }
        counted
    }
}
