//! Slots, which lists of them are types of a group, and how their classes split and fuse.

use super::{Stratum, Torus};
use crate::classes::unipotent::{Block, Unipotent};
use crate::groups::forms::FormKind;
use crate::groups::{GroupKind, Profile, Subgroup};

/// A component without its eigenvalues.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Slot {
    pub(crate) stratum: Stratum,
    pub(crate) unipotent: Unipotent,
}

impl Slot {
    pub(crate) fn dimension(&self) -> usize {
        self.stratum.dimension * self.unipotent.dimension()
    }

    /// In an orthogonal group, the invariant of the form on the component: see [`Unipotent::form_invariant`].
    pub(crate) fn form_invariant(&self, group: &Profile) -> bool {
        let is_odd = self.unipotent.dimension() % 2 == 1;
        match self.stratum.torus {
            Torus::Plus | Torus::Minus => self.unipotent.form_invariant(group.squares),
            // A line of GF(q²) with the form a·x² has the discriminant ω·N(a) over GF(q).
            Torus::Root => self.unipotent.form_invariant(group.squares.extended()) != is_odd,
            torus => (torus == Torus::Unitary && is_odd) == group.squares.has_sign(self.dimension() / 2),
        }
    }

    /// For odd q, whether conjugation by a similarity with multiplier ω changes this slot. It multiplies the
    /// form by ω, and so twists the V blocks of a size of which there is an odd number.
    pub(crate) fn is_moved_by_non_square(&self) -> bool {
        matches!(self.stratum.torus, Torus::Plus | Torus::Minus)
            && self.unipotent.blocks().iter().any(|block| block.singles % 2 == 1)
    }

    /// The slot after that conjugation.
    pub(crate) fn moved_by_non_square(&self) -> Self {
        if !self.is_moved_by_non_square() {
            return self.clone();
        }
        let moved = |&block: &Block| Block { twisted: block.twisted != (block.singles % 2 == 1), ..block };
        let blocks: Vec<Block> = self.unipotent.blocks().iter().map(moved).collect();
        Self { stratum: self.stratum, unipotent: Unipotent::new(&blocks) }
    }
}

/// Whether these slots, in decreasing order, stand for their classes. Where similarities with multiplier ω fuse
/// two types, the lesser does.
pub(crate) fn is_listed_over_its_twist<'a>(slots: impl IntoIterator<Item = &'a Slot>, group: &Profile) -> bool {
    let first_moved = || slots.into_iter().find(|slot| slot.is_moved_by_non_square());
    !group.similarities.has_non_square || first_moved().is_none_or(|slot| *slot < slot.moved_by_non_square())
}

/// Whether components with these slots add up to the group's space with its form.
pub(crate) fn is_type_of<'a>(slots: impl IntoIterator<Item = &'a Slot> + Clone, group: &Profile) -> bool {
    // The polar form of the standard form has discriminant (−1)^⌊n/2⌋, times 2 for odd n, or ω for minus type.
    let two_flips = group.n % 2 == 1 && !group.squares.has_two();
    let own = group.minus == (group.squares.has_sign(group.n / 2) != two_flips);
    let found = || slots.clone().into_iter().fold(false, |sum, slot| sum != slot.form_invariant(group));
    slots.clone().into_iter().map(Slot::dimension).sum::<usize>() == group.n
        && (group.form_kind() != Some(FormKind::Quadratic) || own == found())
}

/// The values of χ on the centralizer in the isometry group. The class splits into as many classes of
/// the group as this has cosets (Theorem `MainResult2`, Propositions `specogen` to `splitomeven`).
pub(crate) fn centralizer_values<'a>(slots: impl IntoIterator<Item = &'a Slot>, group: &Profile) -> Subgroup {
    let mut values = group.target.trivial_subgroup();
    for slot in slots.into_iter().filter(|_| group.target.order() > 1) {
        let sizes = slot.unipotent.blocks().iter().map(|block| block.size as u64);
        values = match group.form_kind() {
            // An isometry over GF(q²) has determinant 1 over GF(q).
            _ if slot.stratum.torus == Torus::Root => values,
            _ if slot.stratum.is_sign() => {
                slot.unipotent.orthogonal_values(group.squares).into_iter().fold(values, Subgroup::with)
            }
            Some(FormKind::Quadratic) => sizes.fold(values, |values, size| values.with([0, size])),
            _ => sizes.fold(values, |values, size| values.with([size, 0])),
        };
    }
    values
}

/// Whether a class of Omega with these slots has one class of the spin group above it, and not two. The lift of
/// an element of its centralizer anticommutes with the lift of x if it has determinant −1 on the component of −1.
pub(crate) fn lifts_to_one_class<'a>(slots: impl IntoIterator<Item = &'a Slot> + Clone, group: &Profile) -> bool {
    let values = |on_minus: bool| {
        centralizer_values(
            slots.clone().into_iter().filter(|slot| (slot.stratum.torus == Torus::Minus) == on_minus),
            group,
        )
    };
    let (on_minus, elsewhere) = (values(true), values(false));
    (0..group.target.spinor_norms).any(|norm| on_minus.contains([1, norm]) && elsewhere.contains([1, norm]))
}

/// The number of classes that differ only by a scalar, for each reduced class of this type: the scales of a
/// conformal group, or the signs of a spin group.
pub(crate) fn scale_count<'a>(slots: impl IntoIterator<Item = &'a Slot> + Clone, group: &Profile) -> u64 {
    lift_count(slots, group) * group.scales()
}

/// The number of classes above a class of Omega in a spin group. In any other group it is 1.
pub(crate) fn lift_count<'a>(slots: impl IntoIterator<Item = &'a Slot> + Clone, group: &Profile) -> u64 {
    1 + u64::from(group.kind == GroupKind::Spin && !lifts_to_one_class(slots, group))
}

/// Whether the centralizer holds a similarity whose multiplier is that of no scalar.
pub(crate) fn centralizes_non_square<'a>(slots: impl IntoIterator<Item = &'a Slot>, group: &Profile) -> bool {
    group.similarities.has_non_square && !slots.into_iter().any(Slot::is_moved_by_non_square)
}

/// Whether the centralizer is known to split over its radical. In characteristic 2, those in Sp and GO need not.
pub(crate) fn has_levi_complement<'a>(slots: impl IntoIterator<Item = &'a Slot>, group: &Profile) -> bool {
    !group.squares.is_even() || slots.into_iter().all(|slot| !slot.stratum.is_sign() || slot.unipotent.is_identity())
}
