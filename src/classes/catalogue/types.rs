//! The types of a group's classes (book, Section `SectListGen`), one at a time and in their fixed order.
//!
//! Types are compared slot by slot, so they are the leaves of a tree. A *filling* is all the slots of one stratum,
//! and a *stem* is the fillings of some free strata. Below a stem come first its *endings*, the types that add
//! only the eigenvalues ±1 (or nothing), and then its *branches*, the stems that add one filling.

use std::iter;
use std::sync::Arc;

use num_traits::ToPrimitive;

use crate::classes::slots::{
    Slot, Stratum, Torus, free_strata, is_listed_over_its_twist, is_type_of, orbit_count, scale_count,
};
use crate::classes::unipotent::{Room, Unipotents};
use crate::groups::forms::FormKind;
use crate::groups::{Multiplier, Profile};
use crate::interrupt::checkpoint;

/// Items that are made as they are consumed.
pub(crate) type Stream<T> = Box<dyn Iterator<Item = T> + Send>;

/// The three runs in which the classes come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Run {
    /// The identity and the other unipotent classes.
    Unipotent,
    /// The other semisimple classes.
    Semisimple,
    Mixed,
}

impl Run {
    pub(crate) const ALL: [Self; 3] = [Self::Unipotent, Self::Semisimple, Self::Mixed];
}

/// For a type of the group, the sum that the residues of its free eigenvalues must have, each counted with
/// its multiplicity. It is `None` if no class of the type lies in the group, and `Some(None)` if all do.
pub(crate) fn residue_sum(slots: &[Slot], group: &Profile) -> Option<Option<u64>> {
    if group.target.order() == 1 {
        return Some(None);
    }
    if group.form_kind() != Some(FormKind::Quadratic) {
        return Some(Some(0));
    }
    let on = |torus: Torus| slots.iter().find(|slot| slot.stratum.torus == torus);
    // Each eigenvalue −1, and each pair of square roots of ω, changes the sign of the determinant.
    let negative = on(Torus::Minus).or(on(Torus::Root)).map_or(0, |slot| slot.unipotent.dimension()) as u64;
    if !(negative + on(Torus::Plus).map_or(0, |slot| slot.unipotent.dickson_invariant(group.squares))).is_multiple_of(2)
    {
        return None;
    }
    // The spinor norm of −1 on a space of even dimension is the discriminant.
    let spinor_norm = u64::from(on(Torus::Minus).is_some_and(|slot| slot.form_invariant(group)));
    match group.target.spinor_norms {
        1 => Some(None),
        _ if spinor_norm == 1 && slots.iter().all(|slot| slot.stratum.is_sign()) => None,
        _ => Some(Some(spinor_norm)),
    }
}

/// The number of partitions of `n`, as an estimate.
pub(crate) fn partition_count(n: usize) -> f64 {
    let mut counts = vec![0.0; n + 1];
    counts[0] = 1.0;
    (1..=n).for_each(|part| (part..=n).for_each(|i| counts[i] += counts[i - part]));
    counts[n]
}

/// The stratum of the eigenvalue 1.
pub(crate) fn stratum_of_one(group: &Profile) -> Stratum {
    free_strata(1, Multiplier::One, group).first().copied().unwrap_or(Stratum::new(1, Torus::Plus))
}

/// Whether the class of this type with the scale 0 and the exponent 0 is unipotent.
pub(super) fn has_unipotent_class(slots: &[Slot], group: &Profile) -> bool {
    slots.len() <= 1 && slots.iter().all(|slot| slot.stratum == stratum_of_one(group))
}

/// About how many unipotent classes the isometry group has; the true number is within a small factor.
pub(crate) fn unipotent_estimate(group: &Profile) -> f64 {
    let half = group.n / 2;
    if group.is_bilinear() {
        (0..=half).map(|i| partition_count(i) * partition_count(half - i)).sum()
    } else {
        partition_count(group.n)
    }
}

/// The slots whose eigenvalues can be chosen. They come before the signs.
pub(crate) fn free_slots(slots: &[Slot]) -> &[Slot] {
    &slots[..slots.iter().take_while(|slot| !slot.stratum.is_sign()).count()]
}

/// The number of slots that equal the first.
pub(super) fn first_run_length(slots: &[Slot]) -> usize {
    slots.iter().take_while(|slot| **slot == slots[0]).count()
}

/// The first slots of some types.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Stem {
    pub(super) multiplier: Multiplier,
    pub(super) slots: Vec<Slot>,
    /// The dimension that they leave.
    pub(super) left: usize,
}

impl Stem {
    /// The same with more slots.
    pub(super) fn with(&self, more: &[Slot]) -> Self {
        let left = self.left - more.iter().map(Slot::dimension).sum::<usize>();
        Self { multiplier: self.multiplier, slots: [&self.slots, more].concat(), left }
    }
}

/// A free stratum that has components.
#[derive(Clone, Copy)]
pub(super) struct Supply {
    pub(super) stratum: Stratum,
    /// The most slots of this stratum that a type can have.
    pub(super) available: usize,
}

impl Supply {
    /// All that the group has, in increasing order.
    pub(super) fn of(group: &Profile) -> Vec<Self> {
        let strata = group.multipliers().iter().flat_map(|&multiplier| {
            (1..=group.n).flat_map(move |dimension| free_strata(dimension, multiplier, group).into_iter().rev())
        });
        let supply = |stratum: Stratum| {
            let count = orbit_count(stratum, group).to_usize().unwrap_or(usize::MAX);
            Self { stratum, available: count.min(group.n / stratum.dimension) }
        };
        strata.map(supply).filter(|supply| supply.available > 0).collect()
    }
}

/// The types that may have classes in a run. Which they are, and their order, is fixed for good.
pub(crate) struct TypeTree {
    pub(super) group: Profile,
    pub(super) run: Run,
    pub(super) supplies: Vec<Supply>,
}

impl TypeTree {
    pub(crate) fn new(run: Run, group: &Profile) -> Arc<Self> {
        let supplies = if run == Run::Unipotent { Vec::new() } else { Supply::of(group) };
        Arc::new(Self { group: group.clone(), run, supplies })
    }

    /// The empty stem of each multiplier.
    pub(super) fn roots(&self) -> Vec<Stem> {
        let multipliers = if self.run == Run::Unipotent { &[Multiplier::One] } else { self.group.multipliers() };
        multipliers.iter().map(|&multiplier| Stem { multiplier, slots: Vec::new(), left: self.group.n }).collect()
    }

    /// All the types, in increasing order.
    pub(crate) fn types(self: &Arc<Self>) -> impl Iterator<Item = Vec<Slot>> + Send + use<> {
        let tree = self.clone();
        self.roots().into_iter().flat_map(move |root| tree.types_below(&root))
    }

    /// The types that begin with a stem.
    pub(super) fn types_below(self: &Arc<Self>, stem: &Stem) -> Stream<Vec<Slot>> {
        if stem.left == 0 {
            return self.endings(stem);
        }
        let tree = self.clone();
        Box::new(
            self.endings(stem)
                .chain(self.branches(stem, &self.supplies).flat_map(move |branch| tree.types_below(&branch))),
        )
    }

    /// Whether slots that fill the space are a type of this run.
    fn is_listed(&self, slots: &[Slot]) -> bool {
        let is_semisimple = slots.iter().all(|slot| slot.unipotent.is_identity());
        let group = &self.group;
        let is_always_unipotent =
            || slots.iter().all(|slot| slot.stratum.torus == Torus::Plus) && scale_count(slots, group) == 1;
        let is_in_run =
            self.run == Run::Unipotent || (is_semisimple == (self.run == Run::Semisimple) && !is_always_unipotent());
        is_in_run
            && is_type_of(slots, group)
            && residue_sum(slots, group).is_some()
            && is_listed_over_its_twist(slots, group)
    }

    /// No Jordan block of the run is larger.
    pub(super) fn largest_block(&self) -> usize {
        if self.run == Run::Semisimple { 1 } else { usize::MAX }
    }

    /// The slots of one stratum, with `room` for their unipotent classes.
    pub(super) fn slots(&self, stratum: Stratum, room: Room) -> impl Iterator<Item = Slot> + Send + use<> {
        let names =
            Unipotents::new(room, self.largest_block(), stratum.geometry(&self.group), stratum.squares(&self.group));
        names.inspect(|_| checkpoint()).map(move |unipotent| Slot { stratum, unipotent })
    }

    /// The stem, completed in each way by at most one slot of this stratum.
    fn completed(&self, stem: &Stem, stratum: Stratum) -> Stream<Vec<Slot>> {
        if stem.left == 0 {
            return Box::new(iter::once(stem.slots.clone()));
        }
        let (stem, room) = (stem.clone(), Room::Exactly(stem.left / stratum.dimension));
        Box::new(self.slots(stratum, room).map(move |slot| stem.with(&[slot]).slots))
    }

    /// The types that have just the free slots of a stem.
    pub(super) fn endings(self: &Arc<Self>, stem: &Stem) -> Stream<Vec<Slot>> {
        let (tree, one) = (self.clone(), stratum_of_one(&self.group));
        let candidates = if stem.multiplier == Multiplier::NonSquare {
            self.completed(stem, Stratum::ROOT)
        } else if self.run == Run::Unipotent || stem.left == 0 {
            self.completed(stem, one)
        } else if !self.group.is_bilinear() {
            return Box::new(iter::empty());
        } else {
            let room = Room::AtMost(if self.group.squares.is_even() { 0 } else { stem.left });
            let (tree, free) = (self.clone(), stem.clone());
            let with_minus = (self.slots(Stratum::new(1, Torus::Minus), room))
                .flat_map(move |minus| tree.completed(&free.with(&[minus]), one));
            Box::new(self.completed(stem, one).chain(with_minus))
        };
        Box::new(candidates.filter(move |slots| tree.is_listed(slots)))
    }

    /// The stems that add one filling, from some of the supplies.
    pub(super) fn branches(self: &Arc<Self>, stem: &Stem, supplies: &[Supply]) -> Stream<Stem> {
        let may_follow = |stratum: Stratum| {
            stratum.multiplier == stem.multiplier
                && stratum.dimension <= stem.left
                && stem.slots.last().is_none_or(|last| stratum < last.stratum)
        };
        let supplies: Vec<Supply> = supplies.iter().copied().filter(|supply| may_follow(supply.stratum)).collect();
        let (tree, stem) = (self.clone(), stem.clone());
        // Nothing can follow a free stratum of dimension 1, so it must fill the space.
        Box::new(
            supplies.into_iter().flat_map(move |supply| tree.fillings(&stem, supply, supply.stratum.dimension == 1)),
        )
    }

    /// The stem with one or more further slots of a stratum, none greater than the slot before.
    pub(super) fn fillings(self: &Arc<Self>, stem: &Stem, supply: Supply, must_fill: bool) -> Stream<Stem> {
        let Supply { stratum, available } = supply;
        let dimension = stem.left / stratum.dimension;
        if available == 0 || dimension == 0 {
            return Box::new(iter::empty());
        }
        let room = if must_fill && available == 1 { Room::Exactly(dimension) } else { Room::AtMost(dimension) };
        let (tree, stem, bound) = (self.clone(), stem.clone(), stem.slots.last().cloned());
        let slots = self.slots(stratum, room).take_while(move |slot| bound.as_ref().is_none_or(|bound| slot <= bound));
        Box::new(slots.flat_map(move |slot| {
            let longer = stem.with(&[slot]);
            let further = tree.fillings(&longer, Supply { stratum, available: available - 1 }, must_fill);
            (!must_fill || longer.left == 0).then_some(longer).into_iter().chain(further)
        }))
    }
}
