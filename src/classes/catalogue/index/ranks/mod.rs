//! The classes of one type that come before a code, and the code with so many classes before it.
//!
//! The choices whose next digit is at least x are choices of different components from known pools, so they are
//! counted, and a digit is found by bisection.
//!
//! In a quotient, the polynomials of the first slots may decide which multiple is chosen, and their order follows
//! no formula. So those slots are passed over one choice at a time, until no scalar is left to decide, and the
//! later slots are counted.

mod pass;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::coset_counts::CosetCounts;
use super::fractions::Fractions;
use super::orbit_counts::OrbitCounts;
use super::residues::{Counts, Pool, Progression, Residues, Taker, distinct_choices, factorial, pool_size};
use crate::algebra::integer::gcd;
use crate::classes::catalogue::Catalogue;
use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::quotient::{Chooser, values_with_symmetry};
use crate::classes::catalogue::walk::{Level, Prefix, Walk};
use crate::classes::slots::{Slot, centralizer_values};
use crate::groups::Multiplier;

/// Choices are counted with one number for each residue, up to this many residues.
const MOST_RESIDUES: u64 = 512;

/// Whether a scalar other than 1 may still fix, or improve on, the choices that begin with a prefix.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tie {
    Open,
    Broken,
}

/// The components that one level chooses from.
enum Components {
    OfIsometries(Arc<OrbitCounts>),
    /// For the multiplier ω. No group prescribes their residues.
    OfCoset(Arc<CosetCounts>),
}

impl Components {
    /// Those with this ordinal or a later one.
    fn pool_from(&self, ordinal: u64) -> Pool {
        match self {
            Self::OfIsometries(counts) => counts.pool_from(ordinal),
            Self::OfCoset(counts) => Pool::from_slice(&[Progression::single(0, counts.count_from(ordinal))]),
        }
    }

    fn count_from(&self, ordinal: u64) -> u64 {
        pool_size(&self.pool_from(ordinal))
    }
}

pub(super) struct Ranks<'a> {
    walk: &'a Walk,
    chooser: Chooser<'a>,
    /// One for each level.
    counts: SmallVec<[Components; 6]>,
    /// The modulus of the sum of residues that the group prescribes; 1 if it prescribes none.
    modulus: u64,
    /// The number of classes that a choice gives, without and with a scalar that fixes it.
    parts: u64,
    parts_if_fixed: u64,
    /// The tie before any digit, or `None` if the type has no digits and is not the chosen multiple.
    start: Option<Tie>,
    /// The cost of one choice in a pass, in the unit of [`Effort::steps`](crate::classes::catalogue::limits::Effort::steps).
    step_cost: f64,
    /// The completions of a prefix that ends a run of equal slots depend only on its length and residues.
    completions: FxHashMap<SmallVec<[u64; 8]>, u64>,
}

impl<'a> Ranks<'a> {
    pub(super) fn new(slots: &'a [Slot], walk: &'a Walk, catalogue: &'a Catalogue) -> Self {
        let (group, mut chooser) = (catalogue.group(), Chooser::new(slots, &catalogue.models));
        let values = centralizer_values(slots, group);
        let leaders = walk.levels.first().map_or(0, |level| level.equal);
        let start = match leaders {
            _ if group.divisor == 1 => Some(Tie::Broken),
            0 => Self::decide(&mut chooser, &[]),
            1 if !group.is_bilinear() && gcd(slots[0].stratum.dimension as u64, group.divisor) == 1 => {
                Some(Tie::Broken)
            }
            _ => Some(Tie::Open),
        };
        let multiplier = slots.first().map_or(Multiplier::One, |slot| slot.stratum.multiplier);
        let components = |slot: &Slot| match multiplier {
            Multiplier::One => Components::OfIsometries(catalogue.orbit_counts(slot.stratum)),
            Multiplier::NonSquare => Components::OfCoset(catalogue.coset_counts(slot.stratum)),
        };
        Self {
            walk,
            chooser,
            counts: slots[..walk.levels.len()].iter().map(components).collect(),
            modulus: if walk.residue_sum.is_some() { group.scalars } else { 1 },
            parts: values.index(),
            parts_if_fixed: values_with_symmetry(values, multiplier, group).index(),
            start,
            step_cost: slots.first().map_or(0.0, |slot| pass::step_cost(slot.stratum, leaders, group)),
            completions: FxHashMap::default(),
        }
    }

    fn decide(chooser: &mut Chooser, exponents: &[u64]) -> Option<Tie> {
        chooser.stabilizer_if_chosen(exponents).map(|stabilizer| if stabilizer > 1 { Tie::Open } else { Tie::Broken })
    }

    /// The tie after the last digit of a prefix, or `None` if another multiple is chosen.
    fn tie_after(&mut self, prefix: &Prefix, before: Tie) -> Option<Tie> {
        let run_goes_on = self.walk.levels.get(prefix.ordinals.len()).is_some_and(|level| level.follows_equal);
        if before == Tie::Broken || run_goes_on {
            Some(before)
        } else {
            Self::decide(&mut self.chooser, &prefix.exponents)
        }
    }

    /// About the cost of the tables that the first question makes.
    pub(super) fn preparation_cost(&self) -> f64 {
        let length = |components: &Components| match components {
            Components::OfIsometries(_) => 0.0,
            Components::OfCoset(counts) => counts.pass_length() as f64,
        };
        self.counts.iter().map(length).sum()
    }

    /// The number of choices, each with its parts, that follow a prefix with a digit of at least `ordinal`.
    /// Only differences of these numbers mean something at the first level, where the digits may end early.
    fn classes_from(&self, prefix: &Prefix, ordinal: u64) -> u64 {
        let (place, open) = (prefix.ordinals.len(), self.walk.open(prefix));
        let ordinal = ordinal.min(open.end).max(open.start);
        spend(10 * (self.walk.levels.len() - place) as u64);
        let choices = match self.modulus {
            _ if place + 1 == self.walk.levels.len() => self.last_digits_from(prefix, ordinal),
            ..=MOST_RESIDUES => self.choices_from::<Residues>(prefix, ordinal),
            _ => self.choices_from::<Fractions>(prefix, ordinal),
        };
        choices * self.parts
    }

    /// Those choices, where the prefix lacks only one digit.
    fn last_digits_from(&self, prefix: &Prefix, ordinal: u64) -> u64 {
        let place = prefix.ordinals.len();
        let (counts, used) = (&self.counts[place], &prefix.ordinals[self.walk.levels[place].first_alike..]);
        let ranges = self.walk.ranges(prefix).map(|range| range.start.max(ordinal)..range.end);
        let free = ranges.filter(|range| !range.is_empty()).map(|range| {
            let taken = used.iter().filter(|ordinal| range.contains(ordinal)).count();
            counts.count_from(range.start) - counts.count_from(range.end) - taken as u64
        });
        free.sum()
    }

    /// Those choices, where it lacks more.
    fn choices_from<C: Counts>(&self, prefix: &Prefix, ordinal: u64) -> u64 {
        let place = prefix.ordinals.len();
        let (levels, counts) = (&self.walk.levels[place..], &self.counts[place]);
        let (level, used) = (&levels[0], &prefix.ordinals[levels[0].first_alike..]);
        let unused_from = |ordinal: u64| -> Pool {
            let taken = used.iter().filter(|&&other| other >= ordinal);
            let taken = taken.map(|other| Progression::single(other / level.orbits.per_residue, 1u64.wrapping_neg()));
            counts.pool_from(ordinal).into_iter().chain(taken).collect()
        };
        let (mut choices, mut at) = (C::one(self.modulus), place);
        for alike in levels.chunk_by(|a, b| a.first_alike == b.first_alike) {
            let (pools, bounded) = match at == place {
                true => ([unused_from(ordinal), unused_from(0)], level.equal),
                false => ([Pool::new(), self.counts[at].pool_from(0)], 0),
            };
            let taker =
                |(i, own): (usize, &Level)| Taker { pool: usize::from(i >= bounded), multiplicity: own.multiplicity };
            let takers: SmallVec<[Taker; 8]> = alike.iter().enumerate().map(taker).collect();
            choices = distinct_choices(&takers, &[&pools[0], &pools[1]], &choices);
            at += alike.len();
        }
        let missing =
            (self.walk.residue_sum.unwrap_or(0) + self.modulus - prefix.residues % self.modulus) % self.modulus;
        let runs = levels.chunk_by(|_, next| next.follows_equal);
        runs.fold(choices.at(missing), |count, run| count / factorial(run.len()))
    }

    /// The number of classes that follow a prefix with a digit below `end`.
    fn classes_below(&mut self, prefix: &mut Prefix, tie: Tie, end: u64) -> u64 {
        if tie == Tie::Broken {
            return self.classes_from(prefix, 0) - self.classes_from(prefix, end);
        }
        self.classes_passed(prefix, tie, 0..end)
    }

    /// The number of classes that begin with a prefix.
    fn classes_after(&mut self, prefix: &mut Prefix, tie: Tie) -> u64 {
        let Some(level) = self.walk.levels.get(prefix.ordinals.len()) else {
            return if tie == Tie::Open { self.parts_if_fixed } else { self.parts };
        };
        if tie == Tie::Open || level.follows_equal {
            return self.classes_below(prefix, tie, u64::MAX);
        }
        let used = prefix.ordinals[level.first_alike..].iter();
        let mut key: SmallVec<_> = used.map(|ordinal| ordinal / level.orbits.per_residue % self.modulus).collect();
        key.extend([prefix.residues % self.modulus, prefix.ordinals.len() as u64]);
        if let Some(&known) = self.completions.get(&key) {
            return known;
        }
        let classes = self.classes_below(prefix, tie, u64::MAX);
        if self.completions.len() < 1 << 16 {
            self.completions.insert(key, classes);
        }
        classes
    }

    pub(super) fn class_count(&mut self) -> u64 {
        self.start.map_or(0, |tie| self.classes_after(&mut Prefix::default(), tie))
    }

    /// The number of classes, divided by the parts of one that no scalar fixes.
    pub(super) fn choice_count(&mut self) -> u64 {
        self.class_count() / self.parts
    }

    /// The number of classes before the chosen multiple with this code, among the `total` of the type.
    pub(super) fn classes_before(&mut self, code: u64, total: u64) -> u64 {
        const LISTED: &str = "the code is that of a class";
        let walk = self.walk;
        let mut prefix = Prefix::default();
        let mut tie = self.start.expect(LISTED);
        let mut before = 0;
        for digit in walk.digits(code) {
            before += if prefix.ordinals.is_empty() && self.starts_at_end(self.share_before(code)) {
                total - self.classes_passed(&mut prefix, tie, digit..u64::MAX)
            } else {
                self.classes_below(&mut prefix, tie, digit)
            };
            prefix = walk.with(&mut prefix, digit, |longer| longer.clone()).expect(LISTED);
            tie = self.tie_after(&prefix, tie).expect(LISTED);
        }
        before
    }

    /// The code of the class that has `before` of the `total` classes of the type before it, and its part.
    pub(super) fn class_at(&mut self, mut before: u64, total: u64) -> Option<(u64, u64)> {
        if self.starts_at_end(before as f64 / total as f64) {
            return self.class_from_end(before, total);
        }
        Some((self.find(&mut Prefix::default(), self.start?, &mut before)?, before))
    }

    /// The code of the class that has `before` classes with this prefix before it. All classes of the choices
    /// that are passed are taken off `before`.
    fn find(&mut self, prefix: &mut Prefix, tie: Tie, before: &mut u64) -> Option<u64> {
        let (walk, place) = (self.walk, prefix.ordinals.len());
        if place < walk.levels.len() && tie == Tie::Open {
            return self.find_by_pass(prefix, tie, 0..u64::MAX, before);
        }
        if let Some(rest) = before.checked_sub(self.classes_after(prefix, tie)) {
            *before = rest;
            return None;
        }
        if place == walk.levels.len() {
            return Some(prefix.code);
        }
        let digit = self.bisect(prefix, before);
        walk.with(prefix, digit, |longer| self.find(longer, tie, before))?
    }

    /// The last digit that has at most `before` classes below it, which are taken off.
    fn bisect(&self, prefix: &Prefix, before: &mut u64) -> u64 {
        let mut digits = self.walk.open(prefix);
        let all = self.classes_from(prefix, 0);
        let mut passed = 0;
        while digits.end - digits.start > 1 {
            let middle = digits.start.midpoint(digits.end);
            match all - self.classes_from(prefix, middle) {
                below if below <= *before => (digits.start, passed) = (middle, below),
                _ => digits.end = middle,
            }
        }
        *before -= passed;
        digits.start
    }
}
