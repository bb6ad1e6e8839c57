//! The choices of eigenvalues for one type, in integer arithmetic alone.
//!
//! A choice is one ordinal for each free slot, the largest torus first. Read as the digits of one number,
//! they give its *code*. Equal slots take increasing ordinals, and slots of one stratum take different ones.
//! The determinant or spinor norm is met by the last slot, whose ordinals are sorted by residue.

use std::ops::{ControlFlow, Range};

use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::orbits::{Orbits, power};
use super::quotient::residue_bound;
use super::types::{Run, free_slots, residue_sum};
use crate::algebra::cyclic::solve_congruence;
use crate::classes::slots::{Slot, Stratum, free_strata, orbit_count};
use crate::error::{Error, Result};
use crate::groups::Profile;

pub(super) const TOO_MANY_CHOICES: &str = "these classes cannot be listed or indexed: that needs fewer than 2^64 \
     classes, and fewer than 2^64 elements in each torus. The unipotent classes can be listed, and any class can be \
     found by its label or from a matrix";

/// The exponents of each stratum whose torus has fewer than 2⁶⁴ elements, and how many components it has.
pub(crate) struct Tori(Vec<(Stratum, Orbits, f64)>);

impl Tori {
    pub(crate) fn of(group: &Profile) -> Self {
        let of_multiplier =
            |multiplier| (1..=group.n).flat_map(move |dimension| free_strata(dimension, multiplier, group));
        let strata = group.multipliers().iter().copied().flat_map(of_multiplier);
        Self(
            strata
                .filter_map(|stratum| {
                    Some((stratum, Orbits::of(stratum, group)?, orbit_count(stratum, group).to_f64()?))
                })
                .collect(),
        )
    }
}

/// One free slot.
pub(super) struct Level {
    pub(super) orbits: Orbits,
    pub(super) multiplicity: u64,
    /// The value of one unit of this digit.
    pub(super) weight: u64,
    /// The first level with the same stratum, and whether the level before has the same slot.
    pub(super) first_alike: usize,
    pub(super) follows_equal: bool,
    /// The number of levels from this one on that have its slot.
    pub(super) equal: usize,
    /// About how many ways there are to choose the later levels, and those together with this one.
    pub(super) later: f64,
    pub(super) choices: f64,
}

impl Level {
    /// The estimated cost, in classes, of the choices that have one of these ordinals here.
    pub(super) fn cost(&self, ordinals: &Range<u64>) -> f64 {
        /// So many ordinals are tested in the time that a class takes.
        const TESTS: f64 = 200.0;
        let from = |ordinal| power(self.orbits.share_from(ordinal), self.equal);
        self.choices * (from(ordinals.start) - from(ordinals.end)) + (ordinals.end - ordinals.start) as f64 / TESTS
    }
}

pub(crate) struct Walk {
    pub(super) levels: SmallVec<[Level; 6]>,
    /// The ordinals open to the first level.
    first: Range<u64>,
    /// All codes are below this.
    pub(super) span: u64,
    pub(super) residue_sum: Option<u64>,
}

/// The ordinals chosen so far with their exponents, their part of the code, and the sum of their residues.
#[derive(Clone, Default)]
pub(super) struct Prefix {
    pub(super) ordinals: SmallVec<[u64; 8]>,
    pub(super) exponents: SmallVec<[u64; 8]>,
    pub(super) code: u64,
    pub(super) residues: u64,
}

impl Walk {
    pub(crate) fn new(slots: &[Slot], run: Run, tori: &Tori, group: &Profile) -> Result<Self> {
        let too_large = || Error::Input(TOO_MANY_CHOICES.into());
        let free = free_slots(slots);
        let residue_sum = residue_sum(slots, group).flatten();
        let (mut levels, mut weight, mut later) = (SmallVec::<[Level; 6]>::new(), 1u64, 1.0);
        for (i, slot) in free.iter().enumerate().rev() {
            let &(_, orbits, count) = tori.0.iter().find(|torus| torus.0 == slot.stratum).ok_or_else(too_large)?;
            let first_alike = free.iter().position(|other| other.stratum == slot.stratum).unwrap_or(i);
            let (multiplicity, follows_equal) = (slot.unipotent.dimension() as u64, i > 0 && free[i - 1] == *slot);
            let equal = free[i..].iter().filter(|other| *other == slot).count();
            let choices = later * (count - (i - first_alike) as f64) / equal as f64;
            levels.push(Level { orbits, multiplicity, weight, first_alike, follows_equal, equal, later, choices });
            weight = weight.checked_mul(orbits.order).ok_or_else(too_large)?;
            later = choices;
            if i + 1 == free.len() && residue_sum.is_some() {
                later /= orbits.residues as f64;
            }
        }
        levels.reverse();
        let first = match levels.first() {
            None => 0..1,
            _ if run == Run::Unipotent => 0..1,
            Some(level) => 0..residue_bound(slots[0].stratum, group) * level.orbits.per_residue,
        };
        Ok(Self { levels, first, span: weight, residue_sum })
    }

    /// The code of a choice, given by its least exponents.
    pub(crate) fn code(&self, exponents: impl Iterator<Item = u64>) -> u64 {
        let mut ordinals: SmallVec<[u64; 8]> =
            self.levels.iter().zip(exponents).map(|(level, e)| level.orbits.ordinal(e)).collect();
        sort_runs(&mut ordinals, |i| self.levels[i].follows_equal, u64::cmp);
        self.levels.iter().zip(ordinals).map(|(level, ordinal)| level.weight * ordinal).sum()
    }

    /// The ordinals of a choice.
    pub(super) fn digits(&self, code: u64) -> impl Iterator<Item = u64> {
        self.levels.iter().map(move |level| code / level.weight % level.orbits.order)
    }

    /// About how many choices have a smaller code, judged by the first run of equal slots.
    pub(super) fn estimate_before(&self, code: u64) -> f64 {
        let Some(first) = self.levels.first() else { return 0.0 };
        if self.levels.len() == 1 {
            let before = |range: Range<u64>| first.cost(&(range.start.min(code)..range.end.min(code)));
            return self.ranges(&Prefix::default()).map(before).sum();
        }
        if code == u64::MAX {
            return first.cost(&self.first);
        }
        let (mut start, mut sum) = (self.first.start, 0.0);
        for (place, (level, digit)) in self.levels.iter().zip(self.digits(code)).enumerate().take(first.equal) {
            let is_prescribed = place + 1 == self.levels.len() && self.residue_sum.is_some();
            sum += if is_prescribed { 0.0 } else { level.cost(&(start.min(digit)..digit)) };
            start = digit;
        }
        sum
    }

    /// The ordinals that may follow a prefix, whatever their residue.
    pub(super) fn open(&self, prefix: &Prefix) -> Range<u64> {
        let level = &self.levels[prefix.ordinals.len()];
        match prefix.ordinals.last() {
            None => self.first.clone(),
            Some(last) => (if level.follows_equal { last + 1 } else { 0 })..level.orbits.order,
        }
    }

    /// The ranges of ordinals that may follow a prefix. None is empty.
    pub(super) fn ranges(&self, prefix: &Prefix) -> impl Iterator<Item = Range<u64>> + use<> {
        let i = prefix.ordinals.len();
        let level = &self.levels[prefix.ordinals.len()];
        let open = self.open(prefix);
        let (c, each) = (level.orbits.residues, level.orbits.per_residue);
        let (first, step, length) = match self.residue_sum.filter(|_| i + 1 == self.levels.len()) {
            None => (0, c, c * each),
            Some(sum) if level.multiplicity == 1 => ((sum + c - prefix.residues % c) % c, c, each),
            Some(sum) => solve_congruence(level.multiplicity, (sum + c - prefix.residues % c) % c, c)
                .map_or((c, 1, 0), |(first, step)| (first, step, each)),
        };
        (first..c)
            .step_by(step as usize)
            .map(move |residue| open.start.max(residue * each)..open.end.min(residue * each + length))
            .filter(|range| !range.is_empty())
    }

    /// The result of `then` for the prefix extended by `ordinal`, if that is a valid choice.
    #[inline]
    pub(super) fn with<T>(&self, prefix: &mut Prefix, ordinal: u64, then: impl FnOnce(&mut Prefix) -> T) -> Option<T> {
        let level = &self.levels[prefix.ordinals.len()];
        let (exponent, residue) = level.orbits.exponent_and_residue(ordinal);
        if !level.orbits.is_least(exponent) || prefix.ordinals[level.first_alike..].contains(&ordinal) {
            return None;
        }
        let before = (prefix.code, prefix.residues);
        prefix.code += ordinal * level.weight;
        prefix.residues += residue * level.multiplicity;
        prefix.ordinals.push(ordinal);
        prefix.exponents.push(exponent);
        let result = then(prefix);
        prefix.ordinals.pop();
        prefix.exponents.pop();
        (prefix.code, prefix.residues) = before;
        Some(result)
    }

    /// Calls `visit` with the code and the least exponents of each choice whose code lies in `codes`.
    pub(crate) fn visit(&self, codes: &Range<u64>, visit: &mut dyn FnMut(u64, &[u64])) {
        self.visit_after(&mut Prefix::default(), codes, visit);
    }

    fn visit_after(&self, prefix: &mut Prefix, codes: &Range<u64>, visit: &mut dyn FnMut(u64, &[u64])) {
        let Some(level) = self.levels.get(prefix.ordinals.len()) else {
            if codes.contains(&prefix.code) {
                visit(prefix.code, &prefix.exponents);
            }
            return;
        };
        let (low, high) =
            (codes.start.saturating_sub(prefix.code) / level.weight, (codes.end - prefix.code).div_ceil(level.weight));
        for ordinal in self.ranges(prefix).flat_map(|range| range.start.max(low)..range.end.min(high)) {
            self.with(prefix, ordinal, |prefix| self.visit_after(prefix, codes, visit));
        }
    }

    /// Adds the estimated cost of the choices from the code `start` on to `cost`, piece by piece, until that
    /// reaches `size`. Returns the code at which it stopped, unless the choices ended first.
    pub(super) fn fill(&self, start: u64, size: f64, cost: &mut f64) -> Option<u64> {
        if self.levels.is_empty() {
            *cost += 1.0;
            return None;
        }
        self.fill_after(&mut Prefix::default(), start, size, cost).break_value()
    }

    fn fill_after(&self, prefix: &mut Prefix, start: u64, size: f64, cost: &mut f64) -> ControlFlow<u64> {
        let (level, largest_piece) = (&self.levels[prefix.ordinals.len()], size / 2.0);
        let low = start.saturating_sub(prefix.code) / level.weight;
        for range in self.ranges(prefix).filter(|range| range.end > low) {
            if level.later > largest_piece {
                for ordinal in range.start.max(low)..range.end {
                    let deeper = self.with(prefix, ordinal, |prefix| self.fill_after(prefix, start, size, cost));
                    deeper.unwrap_or(ControlFlow::Continue(()))?;
                }
                continue;
            }
            let mut halves: SmallVec<[Range<u64>; 8]> = smallvec::smallvec![range];
            while let Some(range) = halves.pop() {
                let (own, middle) = (level.cost(&range), range.start.midpoint(range.end));
                if own > largest_piece && middle > range.start {
                    halves.extend([middle..range.end, range.start..middle].into_iter().filter(|half| half.end > low));
                } else if *cost >= size {
                    return ControlFlow::Break(prefix.code + range.start * level.weight);
                } else {
                    *cost += own;
                }
            }
        }
        ControlFlow::Continue(())
    }
}

/// Sorts each run of items, where `continues(i)` says that item i belongs with the one before it.
pub(crate) fn sort_runs<T>(
    items: &mut [T],
    continues: impl Fn(usize) -> bool,
    order: impl Fn(&T, &T) -> std::cmp::Ordering,
) {
    for i in 1..items.len() {
        let mut j = i;
        while j > 0 && continues(j) && order(&items[j - 1], &items[j]).is_gt() {
            items.swap(j - 1, j);
            j -= 1;
        }
    }
}
