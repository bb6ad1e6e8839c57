//! Finds the types of a group, one at a time, with the number of classes of each.
//!
//! A type is a multiset of free slots and, in Sp and GO, a slot for each square root of the multiplier. Types come
//! by multiplier, then by the dimension of the free slots, then with small tori and large multiplicities first. So
//! the central classes lead.

use std::cmp::Reverse;

use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::names::{Convention, type_name, unipotent_name};
use super::tally::{Counter, Share, Signs, Tally, has_irregular_labels, is_in_group};
use crate::classes::catalogue::Selection;
use crate::classes::slots::{Shape, Slot, SlotCentralizer, Torus, free_shapes, is_listed_over_its_twist, orbit_count};
use crate::classes::unipotent::{Block, Unipotent};
use crate::groups::count::{Parameters, Ring};
use crate::groups::{Multiplier, Profile};
use crate::interrupt::checkpoint;

/// A slot, with what all types that have it need to know.
pub(super) struct Entry {
    pub(super) centralizer: SlotCentralizer,
    /// The slot with the twists that its name shows. All conventions are applied to this.
    shown: Slot,
    /// How the name spells the unipotent class.
    pub(super) text: String,
    dimension: usize,
    /// The place of a free slot among all others, in the order of `shown`.
    rank: usize,
}

impl Entry {
    fn new(slot: Slot, convention: Convention, group: &Profile) -> Self {
        let shown =
            Slot { shape: slot.shape, unipotent: convention.twists(&slot.unipotent, slot.shape.squares(group)) };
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

/// A type that has classes.
pub(super) struct Found<'a, R> {
    /// In increasing order.
    pub(super) entries: &'a [&'a Entry],
    pub(super) tally: Tally<R>,
    selection: Selection,
    convention: Convention,
}

impl<R> Found<'_, R> {
    pub(super) fn name(&self, group: &Profile) -> String {
        match self.selection {
            Selection::Unipotent => unipotent_name(self.entries, self.convention, group),
            _ => type_name(self.entries, self.tally.stabilizer, self.convention, group),
        }
    }
}

/// The slots of one free shape, by decreasing dimension, and how many components it has.
struct Shelf {
    entries: Vec<Entry>,
    available: usize,
}

/// The shapes of the square roots of a multiplier.
pub(super) fn sign_shapes(multiplier: Multiplier, group: &Profile) -> Vec<Shape> {
    match multiplier {
        _ if !group.is_bilinear() => Vec::new(),
        Multiplier::NonSquare => vec![Shape::ROOT],
        Multiplier::One if group.squares.is_even() => vec![Shape::new(1, Torus::Plus)],
        Multiplier::One => vec![Shape::new(1, Torus::Plus), Shape::new(1, Torus::Minus)],
    }
}

/// The number of components of a free shape, or `usize::MAX` if there are more.
pub(super) fn available(shape: Shape, group: &Profile) -> usize {
    orbit_count(shape, group).to_usize().unwrap_or(usize::MAX)
}

type Visit<'v, R, E> = &'v mut dyn FnMut(Found<R>) -> Result<(), E>;

pub(super) struct Search<'v, R, E> {
    counter: Counter<R>,
    profile: Profile,
    selection: Selection,
    convention: Convention,
    visit: Visit<'v, R, E>,
}

impl<'v, R: Ring, E> Search<'v, R, E> {
    /// Calls `visit` for each type, or for those of `only` one multiplier. The convention is Witt's if q is a variable.
    pub(super) fn run(
        group: Parameters<R>,
        selection: Selection,
        only: Option<Multiplier>,
        convention: Convention,
        visit: Visit<'v, R, E>,
    ) -> Result<(), E> {
        let counter = Counter::new(group);
        let mut search = Self { profile: counter.profile().clone(), counter, selection, convention, visit };
        if selection == Selection::Unipotent {
            return search.unipotent_types();
        }
        let multipliers = only.as_ref().map_or(search.profile.multipliers(), std::slice::from_ref);
        multipliers.iter().try_for_each(|&multiplier| search.types_with(multiplier))
    }

    /// The slots of a shape in which each eigenvalue occurs `weight` times.
    fn slots(&self, shape: Shape, weight: usize) -> Vec<Slot> {
        let (geometry, squares) = (shape.geometry(&self.profile), shape.squares(&self.profile));
        let largest = if self.selection == Selection::Semisimple { 1 } else { weight };
        let mut classes = Vec::from_iter(Unipotent::bounded(weight, largest, geometry, squares));
        classes.sort_by_cached_key(|class| self.convention.twists(class, squares));
        classes.into_iter().map(|unipotent| Slot { shape, unipotent }).collect()
    }

    fn entries(&self, shape: Shape, weight: usize) -> impl Iterator<Item = Entry> {
        self.slots(shape, weight).into_iter().map(|slot| Entry::new(slot, self.convention, &self.profile))
    }

    fn unipotent_types(&mut self) -> Result<(), E> {
        let group = &self.profile;
        let shape = free_shapes(1, Multiplier::One, group).pop().unwrap_or(Shape::new(1, Torus::Plus));
        // For one q they may be millions, and are never held.
        let slots: Box<dyn Iterator<Item = Slot>> = if self.convention == Convention::Labels {
            let classes = Unipotent::all(group.n, shape.geometry(group), group.squares);
            Box::new(classes.map(|unipotent| Slot { shape, unipotent }))
        } else {
            Box::new(self.slots(shape, group.n).into_iter())
        };
        for slot in slots.filter(|slot| is_in_group(&[slot], group)) {
            checkpoint();
            let entry = Entry::new(slot, self.convention, group);
            if is_listed_over_its_twist([&entry.shown], group) {
                let (entries, tally) = (&[&entry][..group.n.min(1)], self.counter.unipotent(&[entry.slot()]));
                (self.visit)(Found { entries, tally, selection: self.selection, convention: self.convention })?;
            }
        }
        Ok(())
    }

    fn types_with(&mut self, multiplier: Multiplier) -> Result<(), E> {
        let (group, n) = (&self.profile, self.profile.n);
        let shelf = |shape: Shape| {
            let available = if self.convention == Convention::Witt { usize::MAX } else { available(shape, group) };
            let weights = (1..=n / shape.dimension).rev().filter(|_| available > 0);
            Shelf { entries: weights.flat_map(|weight| self.entries(shape, weight)).collect(), available }
        };
        let shapes = (1..=n).flat_map(|dimension| free_shapes(dimension, multiplier, group).into_iter().rev());
        let mut shelves: Vec<Shelf> = shapes.map(shelf).filter(|shelf| shelf.available > 0).collect();
        let mut ranked = Vec::from_iter(shelves.iter_mut().flat_map(|shelf| &mut shelf.entries));
        ranked.sort_unstable_by(|a, b| a.shown.cmp(&b.shown));
        ranked.into_iter().enumerate().for_each(|(rank, entry)| entry.rank = rank);
        let sign_entries =
            |shape: Shape| Vec::from_iter((1..=n / shape.dimension).flat_map(|weight| self.entries(shape, weight)));
        let signs: Vec<Vec<Entry>> = sign_shapes(multiplier, group).into_iter().map(sign_entries).collect();
        for free_dimension in 0..=n {
            let endings = endings(&signs, n - free_dimension);
            if !endings.is_empty() {
                self.extend(&mut Vec::new(), &shelves, Cursor::default(), free_dimension, &endings)?;
            }
        }
        Ok(())
    }

    /// Adds free slots of dimension `left` from the shelves in every way, and then each ending.
    fn extend<'a>(
        &mut self,
        free: &mut Vec<&'a Entry>,
        shelves: &'a [Shelf],
        cursor: Cursor,
        left: usize,
        endings: &[Ending<'a>],
    ) -> Result<(), E> {
        if left == 0 {
            let mut sorted: SmallVec<[&Entry; 24]> = free.as_slice().into();
            sorted.sort_unstable_by_key(|entry| entry.rank);
            return endings.iter().try_for_each(|ending| {
                self.accept(&SmallVec::<[&Entry; 24]>::from_iter(ending.iter().chain(&sorted).copied()))
            });
        }
        let Some((shelf, later)) = shelves.split_first() else { return Ok(()) };
        let fitting = shelf.entries.partition_point(|entry| entry.dimension > left);
        if fitting == shelf.entries.len() {
            return Ok(());
        }
        for i in (fitting.max(cursor.first)..shelf.entries.len()).filter(|_| cursor.used < shelf.available) {
            free.push(&shelf.entries[i]);
            self.extend(
                free,
                shelves,
                Cursor { first: i, used: cursor.used + 1 },
                left - shelf.entries[i].dimension,
                endings,
            )?;
            free.pop();
        }
        self.extend(free, later, Cursor::default(), left, endings)
    }

    fn accept(&mut self, entries: &[&Entry]) -> Result<(), E> {
        checkpoint();
        let slots: SmallVec<[&Slot; 24]> = entries.iter().map(|entry| entry.slot()).collect();
        let Some(share) = is_in_group(&slots, &self.profile).then(|| self.share(entries)).flatten() else {
            return Ok(());
        };
        for tally in self.counter.classes(&slots, share) {
            (self.visit)(Found { entries, tally, selection: self.selection, convention: self.convention })?;
        }
        Ok(())
    }

    /// Which classes a list of slots stands for, or `None` if another list stands for its classes.
    fn share(&self, entries: &[&Entry]) -> Option<Share> {
        let group = &self.profile;
        if !group.is_bilinear() || group.squares.is_even() || (group.divisor == 1 && group.conformal.is_none()) {
            return Some(Share::Own);
        }
        let shown: SmallVec<[&Slot; 24]> = entries.iter().map(|entry| &entry.shown).collect();
        if !is_listed_over_its_twist(shown.iter().rev().copied(), group) {
            return None;
        }
        let (own, mirror) = (Signs::of(&shown), Signs::of_mirror(&shown, group));
        if own == mirror {
            Some(Share::Own)
        } else if self.convention == Convention::Labels
            && order_of_signs_shows(entries)
            && !has_irregular_labels(&shown, group)
        {
            Some(Share::Labelled { wins_ties: own.wins_ties(&mirror) })
        } else {
            (rank(&own) > rank(&mirror)).then_some(Share::Both)
        }
    }
}

/// Which slots of the first shelf are still open, and how many of its components are taken.
#[derive(Clone, Copy, Default)]
struct Cursor {
    first: usize,
    used: usize,
}

/// The slots for the square roots of the multiplier.
type Ending<'a> = SmallVec<[&'a Entry; 2]>;

/// All ways to fill a dimension with at most one slot from each list. The lists are by increasing dimension.
fn endings(signs: &[Vec<Entry>], dimension: usize) -> Vec<Ending<'_>> {
    let Some((first, others)) = signs.split_first() else {
        return vec![Ending::new(); usize::from(dimension == 0)];
    };
    let mut found = Vec::new();
    for alike in first.chunk_by(|a, b| a.dimension == b.dimension).rev().filter(|alike| alike[0].dimension <= dimension)
    {
        let rests = endings(others, dimension - alike[0].dimension);
        for entry in alike {
            found.extend(rests.iter().map(|rest| std::iter::once(entry).chain(rest.iter().copied()).collect()));
        }
    }
    found.extend(endings(others, dimension));
    found
}

/// Whether a type and its mirror have different texts for their structure, which names the factors for 1 first.
fn order_of_signs_shows(entries: &[&Entry]) -> bool {
    let [plus, minus, ..] = entries else { return false };
    let names = |first: &Entry, second: &Entry| {
        Vec::from_iter(first.centralizer.levi.iter().chain(&second.centralizer.levi).map(|factor| factor.name("")))
    };
    minus.slot().shape.torus == Torus::Minus && names(plus, minus) != names(minus, plus)
}

/// Of a type and its mirror, the greater in this order names both. Twists come last, so that the decision is
/// the same for all odd q.
fn rank(signs: &Signs) -> impl Ord {
    let blocks = |class: &Option<Unipotent>| class.as_ref().map_or(Vec::new(), |class| class.blocks().to_vec());
    let (plus, minus) = (blocks(&signs.plus), blocks(&signs.minus));
    let dimension: usize = plus.iter().map(|block| block.size * block.count).sum();
    let untwisted = Vec::from_iter(plus.iter().map(|&block| Block { twisted: false, ..block }));
    (dimension, untwisted, Reverse((plus, minus)))
}
