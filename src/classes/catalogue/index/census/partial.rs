//! The children of a stem that come before a given one, where they are too many to go through.
//!
//! A child adds some slots. Those before it agree with it in the first few, and have a lesser name in the next. The
//! child with a given count before it is built block by block, each found by bisection.

use super::{Census, Count, Summary, list_count};
use crate::classes::catalogue::types::{Run, Stem, stratum_of_one};
use crate::classes::slots::{Slot, Stratum, Torus};
use crate::classes::unipotent::Unipotent;

/// The endings of a stem, or its branches from one supply.
pub(crate) struct Siblings<'a> {
    pub(crate) census: &'a Census,
    pub(crate) stem: &'a Stem,
    pub(crate) summary: &'a Summary,
    /// The number of the supply, for branches.
    pub(crate) supply: Option<usize>,
}

impl Siblings<'_> {
    /// About their number, if they can be counted in part. In a quotient, which of two endings stands for their
    /// classes depends on how the names for 1 and −1 compare.
    pub(crate) fn countable(&self) -> Option<u64> {
        let (census, left) = (self.census, self.stem.left);
        match self.supply {
            Some(supply) => Some(census.filling_counts[supply][left]),
            None if census.tree.group.divisor > 1 && census.has_minus_one() => None,
            None => Some(list_count(&census.rests[0][left])),
        }
    }

    /// Those before the one that adds these slots.
    pub(crate) fn before(&self, added: &[Slot]) -> Count {
        (0..added.len()).map(|i| self.passed(&added[..i], &added[i])).sum()
    }

    /// Those that begin with `earlier`, and come before all that go on with `next`.
    fn passed(&self, earlier: &[Slot], next: &Slot) -> Count {
        let (census, begun) = (self.census, self.stem.with(earlier));
        let names = census.names(next.stratum).counted(begun.left / next.stratum.dimension, Some(&next.unipotent));
        let followed_by = |tallies: Vec<Vec<Summary>>, rests: &[Vec<Summary>]| -> Count {
            let with_rests = tallies.iter().zip(rests[..=begun.left].iter().rev());
            let count = |own, rests| census.count(&census.times(self.summary, own), rests);
            with_rests.flat_map(|(tally, rests)| tally.iter().map(move |own| count(own, rests))).sum()
        };
        let Some(supply) = self.supply else {
            // Outside the unipotent run, the eigenvalue 1 cannot stand alone.
            let is_unipotent = begun.slots.is_empty() && census.tree.run != Run::Unipotent;
            let summary = census.times(self.summary, &census.fixed_list(earlier));
            let with_one = |tally: &[Summary]| census.count(&summary, if is_unipotent { &[] } else { tally });
            return match next.stratum.torus {
                Torus::Minus => with_one(&census.ones[begun.left]) + followed_by(census.signs(&names), &census.ones),
                _ => with_one(&census.signs(&names)[begun.left]),
            };
        };
        let mut count = followed_by(census.fillings(next.stratum, earlier, &names, begun.left), &census.rests[supply]);
        if !earlier.is_empty() {
            count += census.branch(&begun, self.stem.slots.len(), self.summary);
        } else if begun.slots.is_empty() && next.stratum.dimension == 1 {
            // The classes with the eigenvalue 1 are in the unipotent run.
            let alone = names.iter().filter(|alike| alike.dimension == begun.left && census.is_in_run(alike.traits));
            count.classes -= alone.map(|alike| alike.count * alike.traits.values.index()).sum::<u64>();
        }
        count
    }

    /// The strata that the slot after these may have, increasing.
    fn strata_after(&self, earlier: &[Slot]) -> Vec<Stratum> {
        let (tree, minus) = (&self.census.tree, Stratum::new(1, Torus::Minus));
        match (self.supply.map(|supply| tree.supplies[supply]), earlier) {
            (Some(supply), _) if earlier.len() < supply.available => vec![supply.stratum],
            (None, []) if self.census.has_minus_one() => vec![stratum_of_one(&tree.group), minus],
            (None, _) if earlier.iter().all(|slot| slot.stratum == minus) => vec![stratum_of_one(&tree.group)],
            _ => Vec::new(),
        }
    }

    /// The slots that may follow `earlier` and have one more block than `begun`, increasing.
    fn with_one_more_block(&self, earlier: &[Slot], begun: &Slot) -> Vec<Slot> {
        let (names, blocks) = (self.census.names(begun.stratum), begun.unipotent.blocks());
        let room = self.stem.with(earlier).left / begun.stratum.dimension - begun.unipotent.dimension();
        let largest = blocks.last().map_or(self.census.tree.largest_block(), |last| last.size - 1).min(room);
        let longer = |block| Slot { stratum: begun.stratum, unipotent: Unipotent::new(&[blocks, &[block]].concat()) };
        let slots = (1..=largest).flat_map(|size| names.blocks(size, room)).map(longer);
        slots.filter(|slot| earlier.last().is_none_or(|last| slot <= last)).collect()
    }

    /// The slots that are added by the last one with at most `wanted` classes before it.
    pub(crate) fn with_before(&self, wanted: u64) -> Vec<Slot> {
        let (mut added, mut before) = (Vec::new(), 0);
        loop {
            let last_that_fits = |slots: Vec<Slot>| {
                let fitting = slots.partition_point(|slot| before + self.passed(&added, slot).classes <= wanted);
                slots[..fitting].last().cloned()
            };
            let empty =
                self.strata_after(&added).into_iter().map(|stratum| Slot { stratum, unipotent: Unipotent::new(&[]) });
            let first = last_that_fits(empty.flat_map(|slot| self.with_one_more_block(&added, &slot)).collect());
            let longer = std::iter::successors(first, |slot| last_that_fits(self.with_one_more_block(&added, slot)));
            let Some(slot) = longer.last() else { return added };
            before += self.passed(&added, &slot).classes;
            added.push(slot);
        }
    }
}
