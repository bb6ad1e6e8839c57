//! A slot as a type shows it.

use crate::classes::label::Primary;
use crate::classes::slots::{Slot, SlotCentralizer};
use crate::classes::unipotent::{Block, Unipotent};
use crate::groups::{Profile, Squares};

/// How the blocks at ±1 are named for odd q.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Convention {
    /// As in labels. Which names belong to a form, and their centralizers, then depend on q modulo 8.
    Labels,
    /// By Witt's decomposition, which reads the same for all odd q: blocks of one size pair up to W blocks, of
    /// which one is Wa if their multiplicity space is of minus type, and one V block may be left.
    Witt,
}

impl Convention {
    /// The class with the twists that its name shows.
    pub(super) fn twists(self, class: &Unipotent, squares: Squares) -> Unipotent {
        let shown = |&block: &Block| Block { twisted: block.twisted == squares.has_sign(block.singles / 2), ..block };
        match self {
            Self::Labels => class.clone(),
            Self::Witt => Unipotent::new(&Vec::from_iter(class.blocks().iter().map(shown))),
        }
    }

    /// The text in brackets, for a slot with the twists of [`Self::twists`].
    fn blocks_text(self, shown: &Slot, group: &Profile) -> String {
        let (class, geometry) = (&shown.unipotent, shown.stratum.geometry(group));
        if self == Self::Labels || group.squares.is_even() {
            return Primary::blocks_text(class, geometry);
        }
        let paired = class.blocks().iter().map(|&block| Block { singles: block.singles % 2, ..block });
        Primary::blocks_text(&Unipotent::new(&Vec::from_iter(paired)), geometry)
    }
}

/// A slot, with what all types that have it need to know.
pub(super) struct Entry {
    pub(super) centralizer: SlotCentralizer,
    /// The slot with the twists that its name shows. All conventions are applied to this.
    pub(super) shown: Slot,
    /// How the name spells the unipotent class.
    pub(super) text: String,
    pub(super) dimension: usize,
    /// The place of a free slot among all others, in the order of `shown`.
    pub(super) rank: usize,
}

impl Entry {
    pub(super) fn new(slot: Slot, convention: Convention, group: &Profile) -> Self {
        let shown =
            Slot { stratum: slot.stratum, unipotent: convention.twists(&slot.unipotent, slot.stratum.squares(group)) };
        Self {
            centralizer: SlotCentralizer::new(&slot, group),
            text: convention.blocks_text(&shown, group),
            dimension: slot.dimension(),
            rank: 0,
            shown,
        }
    }

    pub(super) fn slot(&self) -> &Slot {
        &self.centralizer.slot
    }
}
