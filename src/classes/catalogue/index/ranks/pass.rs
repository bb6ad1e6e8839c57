//! The pass over the digits that no formula counts, and its cost.
//!
//! The last slot of the first run is sifted a block of ordinals at a time, mostly by one trace for each. The pass
//! starts from the nearer end of the type, since the census has its number of classes.

use std::ops::Range;

use super::{Ranks, Tie};
use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::walk::Prefix;
use crate::classes::slots::Stratum;
use crate::groups::MatrixGroup;
use crate::interrupt::checkpoint;

/// So many ordinals are sifted at a time.
const BLOCK: u64 = 1 << 13;

/// A first digit with fewer values than this is always passed over from its start.
const FEW_DIGITS: u64 = 16;

/// The cost of one choice for a first run of so many slots of this stratum.
pub(super) fn step_cost(stratum: Stratum, leaders: usize, group: &MatrixGroup) -> f64 {
    if stratum.dimension == 1 {
        return 4.0;
    }
    // About one choice in q needs its polynomials, and an extension field without tables multiplies slowly.
    let polynomials = leaders as f64 * 40.0 / group.q as f64;
    let is_slow = group.field.degree() > 1 && group.field.order() > 1 << 16;
    let trace = if is_slow { f64::from(group.field.degree()) / 2.0 } else { 0.0 };
    2.0 + stratum.dimension as f64 * (polynomials + trace)
}

impl Ranks<'_> {
    /// About the cost of the pass that covers so many of the walk's choices.
    pub(in crate::classes::catalogue::index) fn pass_cost(&self, choices: f64) -> f64 {
        match (self.start, self.walk.levels.first()) {
            (Some(Tie::Open), Some(first)) => {
                // In the walk's estimates, the last level has all residues.
                let last = &self.walk.levels[first.equal - 1];
                let passed = choices / if first.equal == self.walk.levels.len() { 1.0 } else { last.later };
                passed * self.step_cost
            }
            _ => 0.0,
        }
    }

    /// Whether a pass to the choice that has this share of all choices before it starts from the end.
    pub(super) fn starts_at_end(&self, share: f64) -> bool {
        let has_many_digits = || !self.walk.levels.is_empty() && self.walk.open(&Prefix::default()).end >= FEW_DIGITS;
        share > 0.5 && self.start == Some(Tie::Open) && has_many_digits()
    }

    /// About the share of all choices that come before a code.
    pub(in crate::classes::catalogue::index) fn share_before(&self, code: u64) -> f64 {
        self.walk.estimate_before(code) / self.walk.estimate_before(u64::MAX).max(f64::MIN_POSITIVE)
    }

    /// About the cost of the pass to the choice that has this share of all choices before it.
    pub(in crate::classes::catalogue::index) fn cost_to_reach(&self, share: f64) -> f64 {
        let passed = if self.starts_at_end(share) { (1.0 - share).max(0.0) } else { share };
        self.pass_cost(passed * self.walk.estimate_before(u64::MAX))
    }

    /// Those of some digits that may follow a prefix. Where they are sifted, they come in blocks of one residue.
    fn blocks(&self, prefix: &Prefix, tie: Tie, digits: Range<u64>) -> impl Iterator<Item = Range<u64>> + use<> {
        let orbits = self.walk.levels[prefix.ordinals.len()].orbits;
        let ranges =
            self.walk.ranges(prefix).map(move |range| range.start.max(digits.start)..range.end.min(digits.end));
        let (whole, sifted) = if self.is_sifted(prefix, tie) { (None, Some(ranges)) } else { (Some(ranges), None) };
        let cut = |Range { start, end }| {
            (start..end).step_by(BLOCK as usize).map(move |at| at..u64::min(end, at.saturating_add(BLOCK)))
        };
        let sifted = sifted.into_iter().flatten().flat_map(move |range| orbits.by_residue(range)).flat_map(cut);
        whole.into_iter().flatten().filter(|range| !range.is_empty()).chain(sifted)
    }

    /// Whether the next digit ends the first run of equal slots, with polynomials that have a trace to compare.
    fn is_sifted(&self, prefix: &Prefix, tie: Tie) -> bool {
        let first = &self.walk.levels[0];
        tie == Tie::Open && prefix.ordinals.len() + 1 == first.equal && first.orbits.per_residue > 1
    }

    /// Calls `visit` with each prefix that adds one of these digits and may be chosen, and its tie, until it
    /// finds something.
    fn pass<T>(
        &mut self,
        prefix: &mut Prefix,
        tie: Tie,
        mut digits: impl Iterator<Item = u64>,
        mut visit: impl FnMut(&mut Self, &mut Prefix, Tie) -> Option<T>,
    ) -> Option<T> {
        let walk = self.walk;
        digits.find_map(|ordinal| {
            spend(2);
            walk.with(prefix, ordinal, |longer| {
                checkpoint();
                let tie = self.tie_after(longer, tie)?;
                visit(self, longer, tie)
            })?
        })
    }

    /// The number of classes that follow a prefix with one of these digits, which are taken one by one.
    fn classes_with(&mut self, prefix: &mut Prefix, tie: Tie, digits: impl Iterator<Item = u64>) -> u64 {
        let mut sum = 0;
        self.pass(prefix, tie, digits, |ranks, longer, tie| {
            sum += ranks.classes_after(longer, tie);
            None::<()>
        });
        sum
    }

    /// The same for one of the [`Self::blocks`].
    fn classes_in(&mut self, prefix: &mut Prefix, tie: Tie, block: Range<u64>) -> u64 {
        if !self.is_sifted(prefix, tie) {
            return self.classes_with(prefix, tie, block);
        }
        checkpoint();
        spend(30);
        let sifted = self.chooser.sift(&prefix.exponents, block);
        // Once no scalar is left to decide, the completions depend only on the residue.
        let each = self.classes_with(prefix, Tie::Broken, sifted.example.into_iter());
        sifted.chosen * each + self.classes_with(prefix, tie, sifted.undecided.into_iter())
    }

    /// The number of classes that follow a prefix with one of these digits, by a pass.
    pub(super) fn classes_passed(&mut self, prefix: &mut Prefix, tie: Tie, digits: Range<u64>) -> u64 {
        self.blocks(prefix, tie, digits).map(|block| self.classes_in(prefix, tie, block)).sum()
    }

    /// As [`Self::find`], by a pass over these digits.
    pub(super) fn find_by_pass(
        &mut self,
        prefix: &mut Prefix,
        tie: Tie,
        digits: Range<u64>,
        before: &mut u64,
    ) -> Option<u64> {
        self.blocks(prefix, tie, digits).find_map(|block| {
            if self.is_sifted(prefix, tie)
                && let Some(rest) = before.checked_sub(self.classes_in(prefix, tie, block.clone()))
            {
                *before = rest;
                return None;
            }
            self.pass(prefix, tie, block, |ranks, longer, tie| ranks.find(longer, tie, before))
        })
    }

    /// As [`Self::class_at`]. It steps back from the end of the type until it has passed the class.
    pub(super) fn class_from_end(&mut self, before: u64, total: u64) -> Option<(u64, u64)> {
        let mut prefix = Prefix::default();
        let step = if self.is_sifted(&prefix, Tie::Open) { BLOCK } else { 1 };
        let (mut earlier, ranges) = (total, Vec::from_iter(self.walk.ranges(&prefix)));
        for mut range in ranges.into_iter().rev() {
            while !range.is_empty() {
                let digits = range.start.max(range.end.saturating_sub(step))..range.end;
                earlier -= self.classes_passed(&mut prefix, Tie::Open, digits.clone());
                if let Some(mut rest) = before.checked_sub(earlier) {
                    return Some((self.find_by_pass(&mut prefix, Tie::Open, digits, &mut rest)?, rest));
                }
                range.end = digits.start;
            }
        }
        None
    }
}
