//! Finds the types of a group, one at a time, with the number of classes of each.
//!
//! A type is a multiset of free slots and, in Sp and GO, a slot for each square root of the multiplier. Types come
//! by multiplier, then by the dimension of the free slots, then with small tori and large multiplicities first. So
//! the central classes lead.

use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::entry::{Convention, Entry};
use super::mirror::Share;
use super::names::{type_name, unipotent_name};
use super::tally::{Counter, Tally, is_in_group};
use crate::classes::catalogue::Selection;
use crate::classes::slots::{Slot, Stratum, Torus, free_strata, is_listed_over_its_twist, orbit_count};
use crate::classes::unipotent::Unipotent;
use crate::groups::count::{Parameters, Ring};
use crate::groups::{Multiplier, Profile};
use crate::interrupt::checkpoint;

/// A type that has classes.
pub(super) struct Found<'a, R> {
    /// In increasing order.
    pub(super) entries: &'a [&'a Entry],
    pub(super) tally: Tally<R>,
    pub(super) selection: Selection,
    pub(super) convention: Convention,
}

impl<R> Found<'_, R> {
    pub(super) fn name(&self, group: &Profile) -> String {
        match self.selection {
            Selection::Unipotent => unipotent_name(self.entries, self.convention, group),
            _ => type_name(self.entries, self.tally.stabilizer, self.convention, group),
        }
    }
}

/// The slots of one free stratum, by decreasing dimension, and how many components it has.
struct Shelf {
    entries: Vec<Entry>,
    available: usize,
}

/// The strata of the square roots of a multiplier.
pub(super) fn sign_strata(multiplier: Multiplier, group: &Profile) -> Vec<Stratum> {
    match multiplier {
        _ if !group.is_bilinear() => Vec::new(),
        Multiplier::NonSquare => vec![Stratum::ROOT],
        Multiplier::One if group.squares.is_even() => vec![Stratum::new(1, Torus::Plus)],
        Multiplier::One => vec![Stratum::new(1, Torus::Plus), Stratum::new(1, Torus::Minus)],
    }
}

/// The number of components of a free stratum, or `usize::MAX` if there are more.
pub(super) fn available(stratum: Stratum, group: &Profile) -> usize {
    orbit_count(stratum, group).to_usize().unwrap_or(usize::MAX)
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

    /// The slots of a stratum in which each eigenvalue occurs `weight` times.
    fn slots(&self, stratum: Stratum, weight: usize) -> Vec<Slot> {
        let (geometry, squares) = (stratum.geometry(&self.profile), stratum.squares(&self.profile));
        let largest = if self.selection == Selection::Semisimple { 1 } else { weight };
        let mut classes = Vec::from_iter(Unipotent::bounded(weight, largest, geometry, squares));
        classes.sort_by_cached_key(|class| self.convention.twists(class, squares));
        classes.into_iter().map(|unipotent| Slot { stratum, unipotent }).collect()
    }

    fn entries(&self, stratum: Stratum, weight: usize) -> impl Iterator<Item = Entry> {
        self.slots(stratum, weight).into_iter().map(|slot| Entry::new(slot, self.convention, &self.profile))
    }

    fn unipotent_types(&mut self) -> Result<(), E> {
        let group = &self.profile;
        let stratum = free_strata(1, Multiplier::One, group).pop().unwrap_or(Stratum::new(1, Torus::Plus));
        // For one q they may be millions, and are never held.
        let slots: Box<dyn Iterator<Item = Slot>> = if self.convention == Convention::Labels {
            let classes = Unipotent::all(group.n, stratum.geometry(group), group.squares);
            Box::new(classes.map(|unipotent| Slot { stratum, unipotent }))
        } else {
            Box::new(self.slots(stratum, group.n).into_iter())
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
        let shelf = |stratum: Stratum| {
            let available = if self.convention == Convention::Witt { usize::MAX } else { available(stratum, group) };
            let weights = (1..=n / stratum.dimension).rev().filter(|_| available > 0);
            Shelf { entries: weights.flat_map(|weight| self.entries(stratum, weight)).collect(), available }
        };
        let strata = (1..=n).flat_map(|dimension| free_strata(dimension, multiplier, group).into_iter().rev());
        let mut shelves: Vec<Shelf> = strata.map(shelf).filter(|shelf| shelf.available > 0).collect();
        let mut ranked = Vec::from_iter(shelves.iter_mut().flat_map(|shelf| &mut shelf.entries));
        ranked.sort_unstable_by(|a, b| a.shown.cmp(&b.shown));
        ranked.into_iter().enumerate().for_each(|(rank, entry)| entry.rank = rank);
        let sign_entries = |stratum: Stratum| {
            Vec::from_iter((1..=n / stratum.dimension).flat_map(|weight| self.entries(stratum, weight)))
        };
        let signs: Vec<Vec<Entry>> = sign_strata(multiplier, group).into_iter().map(sign_entries).collect();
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
        let Some(share) =
            is_in_group(&slots, &self.profile).then(|| Share::of(entries, self.convention, &self.profile)).flatten()
        else {
            return Ok(());
        };
        for tally in self.counter.classes(&slots, share) {
            (self.visit)(Found { entries, tally, selection: self.selection, convention: self.convention })?;
        }
        Ok(())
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
