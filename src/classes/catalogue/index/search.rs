//! The place of a type in its run, and the type at a place: a descent through the tree of types, past whole
//! branches at a time.
//!
//! The census skips all the supplies before the one in question. The children from that one are gone through as far
//! as needed, and their running sums are kept; if they are very many, the census counts them in part. Conformal and
//! spin groups have no census, so there a branch is summed type by type, once.

use std::cell::OnceCell;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::census::{Census, Count, Siblings, Summary};
use super::ranks::Ranks;
use crate::algebra::Cache;
use crate::classes::catalogue::Catalogue;
use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::limits::Effort;
use crate::classes::catalogue::types::{Run, Stem, Stream, free_slots};
use crate::classes::slots::{Slot, centralizer_values};
use crate::error::Result;

/// Counting children in part costs about as much as going through so many.
const CHILDREN_PER_COUNT: u64 = 1 << 13;
/// The sums are kept for at most so many children of a kind.
const MOST_CHILDREN: usize = 1 << 19;
/// What is known is kept for so many stems.
const KEPT: usize = 1 << 18;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Children {
    Endings,
    /// From the supplies with these numbers: one if there is a census, and otherwise all.
    Branches(Range<usize>),
}

/// An ending or a branch, with the sums over its siblings before it and up to it.
#[derive(Clone)]
struct Child {
    slots: Vec<Slot>,
    before: Count,
    through: Count,
}

/// Which child is sought.
#[derive(Clone, Copy)]
enum Wanted<'a> {
    Slots(&'a [Slot]),
    /// The one that holds the class with so many before it, where [`Count::undecided`] stands for this number.
    Class {
        before: u64,
        decided: &'a dyn Fn() -> u64,
    },
}

impl Wanted<'_> {
    /// Whether a child is this one or a later one.
    fn is_reached(self, child: &Child) -> bool {
        match self {
            Self::Slots(slots) => &child.slots[..] >= slots,
            Self::Class { before, decided } => classes(child.through, decided) > before,
        }
    }
}

/// The number of classes in a count.
fn classes(count: Count, decided: impl Fn() -> u64) -> u64 {
    let chosen = if count.undecided == 0 { 0 } else { decided() };
    count.classes.wrapping_add(chosen.wrapping_mul(count.undecided.cast_unsigned()))
}

/// What is known about the types of one run.
pub(super) struct RunSums {
    census: OnceLock<Option<Census>>,
    total: OnceLock<Count>,
    /// How often children have been counted in part.
    partial_counts: AtomicU64,
    /// The first children of a kind.
    children: Cache<(Stem, Children), Arc<[Child]>>,
    /// The sum over all children of a kind, where there is no census.
    uncensused: Cache<(Stem, Children), Count>,
    /// The number that [`Count::undecided`] stands for, by free slots.
    decided: Cache<Vec<Slot>, u64>,
}

impl Default for RunSums {
    fn default() -> Self {
        Self {
            census: OnceLock::new(),
            total: OnceLock::new(),
            partial_counts: AtomicU64::new(0),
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

/// A class by its type.
pub(super) struct InType {
    pub(super) slots: Vec<Slot>,
    /// The number of classes of the type and run before it, and of all those.
    pub(super) before: u64,
    pub(super) total: u64,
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
            Census::new(catalogue.tree(run), &identity, |stratum| catalogue.orbit_counts(stratum))
        };
        self.sums().census.get_or_init(|| catalogue.has_census().then(make)).as_ref()
    }

    /// The count of a type that no census covers.
    fn count_alone(self, slots: &[Slot]) -> Count {
        let Self { catalogue, run } = self;
        let classes = if run == Run::Unipotent {
            centralizer_values(slots, catalogue.group()).index()
        } else {
            spend(200);
            let codes = catalogue.codes(run, slots).expect("the limits have been checked");
            Ranks::new(slots, &codes.walk, catalogue).class_count() * codes.scales - codes.left_out
        };
        Count { types: 1, classes, undecided: 0 }
    }

    /// The slots of the children of a stem, in order.
    fn children(self, stem: &Stem, kind: &Children) -> Stream<Vec<Slot>> {
        let tree = self.catalogue.tree(self.run);
        let children = match kind {
            Children::Endings => tree.endings(stem),
            Children::Branches(some) => {
                Box::new(tree.branches(stem, &tree.supplies[some.clone()]).map(|own| own.slots))
            }
        };
        Box::new(children.inspect(|_| spend(50)))
    }

    /// The types in one child of a stem. With a census, the stem has a `summary`.
    fn count(self, stem: &Stem, summary: Option<&Summary>, kind: &Children, slots: &[Slot]) -> Count {
        let (length, added) = (stem.slots.len(), &slots[stem.slots.len()..]);
        match (self.census().zip(summary).filter(|_| self.run != Run::Unipotent), kind) {
            (Some((census, summary)), Children::Endings) => census.ending(slots, added, summary),
            (Some((census, summary)), _) => census.branch(&stem.with(added), length, summary),
            (None, Children::Endings) => self.count_alone(slots),
            (None, _) => self.below(&stem.with(added)),
        }
    }

    fn child(self, stem: &Stem, kind: Children, wanted: Wanted) -> Option<Child> {
        let key = (stem.clone(), kind);
        let kept = self.sums().children.get(&key).unwrap_or_default();
        if let Some(child) = kept.get(kept.partition_point(|child| !wanted.is_reached(child))) {
            return Some(child.clone());
        }
        let (kind, summary) = (&key.1, self.census().map(|census| census.stem(&stem.slots)));
        let child_after = |before: Count, slots: Vec<Slot>| {
            let through = before + self.count(stem, summary.as_ref(), kind, &slots);
            Child { slots, before, through }
        };
        if let Some(siblings) = summary.as_ref().and_then(|summary| self.too_many(stem, summary, kind)) {
            let added = match wanted {
                Wanted::Slots(slots) => slots[stem.slots.len()..].to_vec(),
                Wanted::Class { before, .. } => siblings.with_before(before),
            };
            return Some(child_after(siblings.before(&added), stem.with(&added).slots));
        }
        // The kept children at least double, so that going through them again costs little in all.
        let (mut known, mut found) = (kept.to_vec(), None);
        let mut sum = kept.last().map_or(Count::default(), |last| last.through);
        for slots in self.children(stem, kind).skip(kept.len()) {
            let child = child_after(sum, slots);
            sum = child.through;
            found = found.or_else(|| wanted.is_reached(&child).then(|| child.clone()));
            known.extend((known.len() < MOST_CHILDREN).then_some(child));
            if found.is_some() && known.len() >= MOST_CHILDREN.min(2 * kept.len()) {
                break;
            }
        }
        self.sums().children.insert(key, known.into());
        found
    }

    /// The children of a stem, if counting them in part is possible and has so far cost less than going through them.
    fn too_many<'s>(self, stem: &'s Stem, summary: &'s Summary, kind: &Children) -> Option<Siblings<'s>>
    where
        'a: 's,
    {
        let supply = if let Children::Branches(supplies) = kind { Some(supplies.start) } else { None };
        let (siblings, counts) =
            (Siblings { census: self.census()?, stem, summary, supply }, &self.sums().partial_counts);
        let worth = (CHILDREN_PER_COUNT * (counts.load(Relaxed) + 1)).min(MOST_CHILDREN as u64);
        (siblings.countable()? > worth).then_some(siblings).inspect(|_| _ = counts.fetch_add(1, Relaxed))
    }

    /// All the children of a kind, where there is no census.
    fn sum(self, stem: &Stem, kind: Children) -> Count {
        let key = (stem.clone(), kind);
        let sum = || self.children(stem, &key.1).map(|slots| self.count(stem, None, &key.1, &slots)).sum();
        self.sums().uncensused.get_or(&key, sum)
    }

    /// The types that begin with a stem, and have no further stratum but those of so many first supplies.
    fn up_to(self, stem: &Stem, supplies: usize) -> Count {
        let Some(census) = self.census() else {
            let branches = (supplies > 0 && stem.left > 0).then(|| self.sum(stem, Children::Branches(0..supplies)));
            return self.sum(stem, Children::Endings) + branches.unwrap_or_default();
        };
        let all = census.up_to(stem, &census.stem(&stem.slots), supplies);
        let identity = Count { types: 1, classes: 1, undecided: 0 };
        let unipotent = match self.run {
            Run::Semisimple if stem.slots.is_empty() => identity,
            Run::Mixed if stem.slots.is_empty() => Self { run: Run::Unipotent, ..self }.total() - identity,
            _ => return all,
        };
        match self.catalogue.group().is_bilinear() {
            true => all - unipotent,
            false if supplies > 0 => all - Count { types: 0, ..unipotent },
            false => all,
        }
    }

    /// The number of first supplies that hold all that may follow a stem.
    fn supplies_after(self, stem: &Stem) -> usize {
        let supplies = &self.catalogue.tree(self.run).supplies;
        supplies.partition_point(|supply| stem.slots.last().is_none_or(|last| supply.stratum < last.stratum))
    }

    /// All the types that begin with a stem.
    fn below(self, stem: &Stem) -> Count {
        self.up_to(stem, self.supplies_after(stem))
    }

    /// The whole run.
    pub(super) fn total(self) -> Count {
        let roots = || self.catalogue.tree(self.run).roots();
        *self.sums().total.get_or_init(|| roots().iter().map(|root| self.below(root)).sum())
    }

    /// The number of classes in a count that runs up to a type with these free slots.
    pub(super) fn classes(self, count: Count, free: &[Slot], effort: Effort) -> Result<u64> {
        let decided = if count.undecided == 0 { 0 } else { self.chosen_choices(free, effort)? };
        Ok(classes(count, || decided))
    }

    fn chosen_choices(self, free: &[Slot], effort: Effort) -> Result<u64> {
        if let Some(known) = self.sums().decided.get(free) {
            return Ok(known);
        }
        let walk = self.catalogue.codes(self.run, free)?.walk;
        let mut ranks = Ranks::new(free, &walk, self.catalogue);
        self.catalogue.require_pass(ranks.pass_cost(walk.estimate_before(u64::MAX)), effort.steps_for_type())?;
        Ok(self.sums().decided.get_or(free, || ranks.choice_count()))
    }

    /// The supplies whose branches are searched together, where the census finds the one in question.
    fn searched(self, stem: &Stem, supply: impl FnOnce(&Census) -> usize) -> Range<usize> {
        self.census().map(supply).map_or_else(|| 0..self.supplies_after(stem), |supply| supply..supply + 1)
    }

    /// The place of a type of the run.
    pub(super) fn place_of(self, slots: &[Slot]) -> Place {
        const LISTED: &str = "the type of a class is listed";
        let (mut roots, mut before) = (self.catalogue.tree(self.run).roots(), Count::default());
        let mut stem = roots.remove(0);
        if slots.first().is_some_and(|slot| slot.stratum.multiplier != stem.multiplier) {
            (before, stem) = (self.below(&stem), roots.remove(0));
        }
        let free = if self.run == Run::Unipotent { &[] } else { free_slots(slots) };
        let mut own = Count::default();
        for filling in free.chunk_by(|a, b| a.stratum == b.stratum) {
            let supplies = self.searched(&stem, |census| census.supplies_below(filling[0].stratum));
            before += self.up_to(&stem, supplies.start);
            let branch = stem.with(filling);
            let child = self.child(&stem, Children::Branches(supplies), Wanted::Slots(&branch.slots)).expect(LISTED);
            before += child.before;
            (stem, own) = (branch, child.through - child.before);
        }
        if free.is_empty() || stem.left > 0 {
            let child = self.child(&stem, Children::Endings, Wanted::Slots(slots)).expect(LISTED);
            before += child.before;
            own = child.through - child.before;
        }
        Place { before, own }
    }

    /// The class that has `wanted` classes of the run before it, or `None` if the run ends before.
    pub(super) fn type_at(self, mut wanted: u64, effort: Effort) -> Result<Option<InType>> {
        if self.census().is_some() && wanted >= self.total().classes {
            return Ok(None);
        }
        let mut roots = self.catalogue.tree(self.run).roots();
        while roots.len() > 1 && wanted >= self.below(&roots[0]).classes {
            wanted -= self.below(&roots.remove(0)).classes;
        }
        let mut stem = roots.remove(0);
        // The unipotent run has no branches, and its endings are not counted beyond the one that is wanted.
        while self.run != Run::Unipotent && wanted >= self.up_to(&stem, 0).classes {
            let ends = Vec::from_iter(1..self.supplies_after(&stem));
            let supplies =
                self.searched(&stem, |_| ends.partition_point(|&end| self.up_to(&stem, end).classes <= wanted));
            let before = wanted - self.up_to(&stem, supplies.start).classes;
            let sought = Wanted::Class { before, decided: &|| 0 };
            let Some(child) = self.child(&stem, Children::Branches(supplies), sought) else { return Ok(None) };
            (stem, wanted) = (stem.with(&child.slots[stem.slots.len()..]), before - child.before.classes);
            if stem.left == 0 {
                return Ok(Some(InType {
                    slots: stem.slots,
                    before: wanted,
                    total: (child.through - child.before).classes,
                }));
            }
        }
        let decided = OnceCell::new();
        let decide = || *decided.get_or_init(|| self.chosen_choices(&stem.slots, effort)).as_ref().unwrap_or(&0);
        let child = self.child(&stem, Children::Endings, Wanted::Class { before: wanted, decided: &decide });
        let found = child.map(|Child { slots, before, through }| {
            let before = classes(before, decide);
            InType { slots, before: wanted.wrapping_sub(before), total: classes(through, decide).wrapping_sub(before) }
        });
        decided.into_inner().transpose().map(|_| found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::groups::Realization;

    /// Compares the partial counts below a stem with the running sums of its children, and returns all below it.
    fn checked_below(search: Search, stem: &Stem) -> Count {
        let census = search.census().unwrap();
        let (summary, mut all) = (census.stem(&stem.slots), Count::default());
        for supply in std::iter::once(None).chain((0..search.supplies_after(stem)).map(Some)) {
            let kind = supply.map_or(Children::Endings, |supply| Children::Branches(supply..supply + 1));
            let (siblings, mut sum) = (Siblings { census, stem, summary: &summary, supply }, Count::default());
            for slots in search.children(stem, &kind) {
                let (added, own) = (&slots[stem.slots.len()..], search.count(stem, Some(&summary), &kind, &slots));
                if siblings.countable().is_some() {
                    assert_eq!(siblings.before(added), sum, "{slots:?}");
                    assert!(own.classes == 0 || siblings.with_before(sum.classes) == added, "{slots:?}");
                }
                if supply.is_some() && stem.with(added).left > 0 {
                    assert_eq!(checked_below(search, &stem.with(added)), own, "{slots:?}");
                }
                sum += own;
            }
            all += sum;
            assert_eq!(search.up_to(stem, supply.map_or(0, |supply| supply + 1)), all, "{:?}", stem.slots);
        }
        all
    }

    #[test]
    fn partial_counts_agree_with_running_sums() {
        let linear = ["GL(7,2)", "SL(6,4)", "PSL(4,5)", "PGL(4,9)", "PSU(6,2)", "SU(4,3)"];
        let bilinear = ["Sp(10,2)", "Omega+(12,2)", "GO-(8,4)", "Sp(6,3)", "PSp(6,5)", "Omega(7,3)", "Omega-(8,5)"];
        for name in linear.into_iter().chain(bilinear).chain(["SO+(8,3)", "POmega+(8,3)"]) {
            let catalogue = Catalogue::new(Realization::new(name.parse().unwrap(), None).unwrap());
            let of_run = |run| checked_below(Search { catalogue: &catalogue, run }, &catalogue.tree(run).roots()[0]);
            assert_eq!(catalogue.name().class_count(), Run::ALL.map(of_run).into_iter().sum::<Count>().classes.into());
        }
    }
}
