//! The place of a type in its run, and the type at a place: a descent through the tree of types, past whole
//! branches at a time.
//!
//! The first descents go through the children of each stem as they stream past, and keep nothing. Later ones keep
//! the running sums of each stem that they visit. Conformal and spin groups have no census, so there a branch
//! is summed type by type, once.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::census::{Census, Count};
use super::ranks::Ranks;
use crate::algebra::Cache;
use crate::classes::catalogue::Catalogue;
use crate::classes::catalogue::limits::Effort;
use crate::classes::catalogue::types::{Run, Stem, free_slots};
use crate::classes::slots::{Slot, centralizer_values};
use crate::error::Result;

/// So many descents keep nothing.
const STREAMED: u32 = 4;
/// The sums of a stem are kept if it has no more children of a kind than this.
const MOST_CHILDREN: usize = 1 << 19;
/// What is known is kept for so many stems.
const KEPT: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Children {
    Endings,
    Branches,
}

/// An ending or a branch, with the sums over its siblings before it and up to it.
#[derive(Clone)]
struct Child {
    slots: Vec<Slot>,
    before: Count,
    through: Count,
}

/// What is known about the types of one run.
pub(super) struct RunSums {
    census: OnceLock<Option<Census>>,
    total: OnceLock<Count>,
    descents: AtomicU32,
    children: Cache<(Stem, Children), Option<Arc<[Child]>>>,
    /// The sum over all children of a kind, where there is no census.
    uncensused: Cache<(Stem, Children), Count>,
    /// The number that [`Count::undecided`] stands for, by free slots.
    decided: Cache<Vec<Slot>, u64>,
}

impl Default for RunSums {
    fn default() -> Self {
        let (census, total, descents) = Default::default();
        Self {
            census,
            total,
            descents,
            children: Cache::new(KEPT),
            uncensused: Cache::new(KEPT),
            decided: Cache::new(KEPT),
        }
    }
}

/// The types of a run that come before a type, and that type alone.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) before: Count,
    pub(super) own: Count,
}

/// One run of a catalogue.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub(super) catalogue: &'a Catalogue,
    pub(super) run: Run,
}

impl<'a> Search<'a> {
    fn sums(self) -> &'a RunSums {
        &self.catalogue.directory.runs[self.run as usize]
    }

    fn census(self) -> Option<&'a Census> {
        let Self { catalogue, run } = self;
        let make = || {
            let identity = catalogue.tree(Run::Unipotent).types().next().expect("there is an identity");
            Census::new(catalogue.tree(run), &identity, |shape| catalogue.orbit_counts(shape))
        };
        self.sums().census.get_or_init(|| (run != Run::Unipotent && catalogue.has_census()).then(make)).as_ref()
    }

    /// The count of a type that no census covers.
    fn count_alone(self, slots: &[Slot]) -> Count {
        let Self { catalogue, run } = self;
        let classes = if run == Run::Unipotent {
            centralizer_values(slots, catalogue.group()).index()
        } else {
            let codes = catalogue.codes(run, slots).expect("the limits have been checked");
            Ranks::new(slots, &codes.walk, catalogue).class_count() * codes.scales - codes.left_out
        };
        Count { types: 1, classes, undecided: 0 }
    }

    /// The children of a stem with their counts, in order.
    fn counted(self, stem: &Stem, kind: Children) -> Box<dyn Iterator<Item = (Vec<Slot>, Count)> + 'a> {
        let (tree, length) = (self.catalogue.tree(self.run), stem.slots.len());
        let census = self.census().map(|census| (census, census.stem(&stem.slots)));
        match kind {
            Children::Endings => Box::new(tree.endings(stem).map(move |slots| {
                let count = match &census {
                    Some((census, summary)) => census.ending(&slots, &slots[length..], summary),
                    None => self.count_alone(&slots),
                };
                (slots, count)
            })),
            Children::Branches => Box::new(tree.branches(stem).map(move |branch| {
                let count = match &census {
                    Some((census, summary)) => census.branch(&branch, length, summary),
                    None => self.below(&branch),
                };
                (branch.slots, count)
            })),
        }
    }

    /// The first child of a stem that `is_reached`, which must hold for all after it too.
    fn first(self, stem: &Stem, kind: Children, is_reached: impl Fn(&Child) -> bool) -> Option<Child> {
        let stream = || {
            self.counted(stem, kind).scan(Count::default(), |sum, (slots, count)| {
                let before = *sum;
                *sum += count;
                Some(Child { slots, before, through: *sum })
            })
        };
        let keep = || {
            let children: Vec<Child> = stream().take(MOST_CHILDREN + 1).collect();
            (children.len() <= MOST_CHILDREN).then(|| children.into())
        };
        let is_kept = stem.left > 0 && self.sums().descents.load(Relaxed) > STREAMED;
        match is_kept.then(|| self.sums().children.get_or(&(stem.clone(), kind), keep)).flatten() {
            Some(children) => children.get(children.partition_point(|child| !is_reached(child))).cloned(),
            None => stream().find(is_reached),
        }
    }

    /// All the children of a kind, one by one.
    fn sum(self, stem: &Stem, kind: Children) -> Count {
        let sum = || self.counted(stem, kind).map(|child| child.1).sum();
        if self.census().is_some() { sum() } else { self.sums().uncensused.get_or(&(stem.clone(), kind), sum) }
    }

    /// All the endings of a stem.
    fn endings(self, stem: &Stem) -> Count {
        let Some(census) = self.census() else { return self.sum(stem, Children::Endings) };
        let all = census.all_endings(stem, &census.stem(&stem.slots));
        if !stem.slots.is_empty() || !self.catalogue.group().is_bilinear() {
            return all;
        }
        let (identity, unipotent) =
            (Count { types: 1, classes: 1, undecided: 0 }, Self { run: Run::Unipotent, ..self });
        all - if self.run == Run::Semisimple { identity } else { unipotent.total() - identity }
    }

    /// All the types that begin with a stem.
    fn below(self, stem: &Stem) -> Count {
        let branches = (self.run != Run::Unipotent && stem.left > 0).then(|| self.sum(stem, Children::Branches));
        branches.into_iter().chain([self.endings(stem)]).sum()
    }

    /// The whole run.
    pub(super) fn total(self) -> Count {
        *self
            .sums()
            .total
            .get_or_init(|| self.catalogue.tree(self.run).roots().iter().map(|root| self.below(root)).sum())
    }

    /// The number of classes in a count that runs up to a type with these free slots.
    pub(super) fn classes(self, count: Count, free: &[Slot], effort: Effort) -> Result<u64> {
        let chosen = if count.undecided == 0 { 0 } else { self.chosen_choices(free, effort)? };
        Ok(count.classes.wrapping_add(chosen.wrapping_mul(count.undecided.cast_unsigned())))
    }

    fn chosen_choices(self, free: &[Slot], effort: Effort) -> Result<u64> {
        let (walk, key) = (self.catalogue.codes(self.run, free)?.walk, free.to_vec());
        if let Some(known) = self.sums().decided.get(&key) {
            return Ok(known);
        }
        let mut ranks = Ranks::new(free, &walk, self.catalogue);
        self.catalogue.require_pass(ranks.pass_cost(walk.estimate_before(u64::MAX)), effort.steps_for_type())?;
        Ok(self.sums().decided.get_or(&key, || ranks.choice_count()))
    }

    fn start_descent(self) -> Vec<Stem> {
        let count = |descents| (descents <= STREAMED).then_some(descents + 1);
        _ = self.sums().descents.fetch_update(Relaxed, Relaxed, count);
        self.catalogue.tree(self.run).roots()
    }

    /// The place of a type of the run.
    pub(super) fn place_of(self, slots: &[Slot]) -> Place {
        const LISTED: &str = "the type of a class is listed";
        let (mut roots, mut before) = (self.start_descent(), Count::default());
        let mut stem = roots.remove(0);
        if slots.first().is_some_and(|slot| slot.shape.multiplier != stem.multiplier) {
            (before, stem) = (self.below(&stem), roots.remove(0));
        }
        let free = if self.run == Run::Unipotent { &[] } else { free_slots(slots) };
        let mut own = Count::default();
        for filling in free.chunk_by(|a, b| a.shape == b.shape) {
            let branch = stem.with(filling);
            let child = self.first(&stem, Children::Branches, |child| child.slots >= branch.slots).expect(LISTED);
            before += self.endings(&stem);
            before += child.before;
            (stem, own) = (branch, child.through - child.before);
        }
        if free.is_empty() || stem.left > 0 {
            let child = self.first(&stem, Children::Endings, |child| &child.slots[..] >= slots).expect(LISTED);
            before += child.before;
            own = child.through - child.before;
        }
        Place { before, own }
    }

    /// The type of the class that has `wanted` classes of the run before it, with the number of those that are of
    /// that type and the type's own number of classes. `None` if the run ends before.
    pub(super) fn type_at(self, mut wanted: u64) -> Result<Option<(Vec<Slot>, u64, u64)>> {
        let mut roots = self.start_descent();
        while roots.len() > 1 && wanted >= self.below(&roots[0]).classes {
            wanted -= self.below(&roots.remove(0)).classes;
        }
        let mut stem = roots.remove(0);
        // The unipotent run has no branches, and its endings are not counted beyond the one that is wanted.
        while self.run != Run::Unipotent
            && let Some(rest) = wanted.checked_sub(self.endings(&stem).classes)
        {
            let Some(child) = self.first(&stem, Children::Branches, |child| child.through.classes > rest) else {
                return Ok(None);
            };
            (stem, wanted) = (stem.with(&child.slots[stem.slots.len()..]), rest - child.before.classes);
            if stem.left == 0 {
                return Ok(Some((stem.slots, wanted, (child.through - child.before).classes)));
            }
        }
        let classes = |count| self.classes(count, &stem.slots, Effort::Full);
        let is_reached = |child: &Child| classes(child.through).map_or(true, |classes| classes > wanted);
        let Some(child) = self.first(&stem, Children::Endings, is_reached) else { return Ok(None) };
        let (before, through) = (classes(child.before)?, classes(child.through)?);
        Ok(Some((child.slots, wanted - before, through - before)))
    }
}
