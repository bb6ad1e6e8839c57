//! The limits of listing and indexing, as far as they are judged before any work is done. `docs/indices.md` has the table.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Catalogue;
use super::plan::{RUN_SHIFT, require_type_number};
use super::types::{Run, Supply, partition_count, unipotent_estimate};
use super::walk::TOO_MANY_CHOICES;
use crate::classes::slots::torus_order;
use crate::error::{Result, refuse};
use crate::groups::Profile;

/// Where there is no census, the cost of counting one type and of passing over one choice of eigenvalues, in the
/// unit of [`Effort::steps`].
const STEPS_PER_TYPE: f64 = 500.0;
const STEPS_PER_CHOICE: f64 = 20.0;
/// A group has up to about so many types for each name that [`name_estimate`] counts.
const TYPES_PER_NAME: f64 = 20.0;

/// How much work an index is worth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(super) enum Effort {
    /// It comes unasked, with one row among many: milliseconds, beyond what all rows share.
    Row,
    /// It comes unasked, with a class that was named in another way: about a second.
    Quick,
    /// The class at an index is asked for: little more than that.
    Asked,
    /// A power map or a database needs it: some minutes.
    Full,
}

impl Effort {
    /// The most names of unipotent classes, or lists of them, that may be gone through.
    pub(super) fn names(self) -> f64 {
        if self >= Self::Asked { 2e8 } else { 3e6 }
    }

    /// The most steps of integer arithmetic, each of some ten nanoseconds, in a pass that is made once for a group.
    fn steps(self) -> f64 {
        match self {
            Self::Row | Self::Quick => 2e8,
            Self::Asked => 4e8,
            Self::Full => 2e10,
        }
    }

    /// The same for a pass that is made once for a type.
    pub(super) fn steps_for_type(self) -> f64 {
        if self == Self::Row { 1e7 } else { self.steps() }
    }

    /// The same for a pass that finds one of so many classes of a type. A small type soon gets a table instead.
    pub(super) fn steps_for_class(self, classes: u64) -> f64 {
        if self == Self::Row && classes > 1 << 21 { 2e5 } else { self.steps() }
    }

    /// The largest prime that may divide the order of a torus in which a logarithm is taken.
    pub(super) fn prime(self) -> u64 {
        if self == Self::Full { 1 << 48 } else { 1 << 38 }
    }
}

/// Whether each type's codes, and all indices, are below 2⁶⁴.
pub(super) fn has_codes(group: &Profile, class_count: &BigUint) -> bool {
    if class_count.bits() > 64 {
        return false;
    }
    // The largest product of the orders of tori with at most each dimension, as in a knapsack.
    let mut largest = vec![1u128; group.n + 1];
    for Supply { stratum, available } in Supply::of(group) {
        let Some(order) = torus_order(stratum, group).to_u64() else { return false };
        for _ in 0..available {
            for room in (stratum.dimension..=group.n).rev() {
                largest[room] = largest[room].max(largest[room - stratum.dimension].saturating_mul(order.into()));
            }
        }
    }
    let scales = group.covering_degree() * group.scales();
    largest[group.n].saturating_mul(scales.into()) >> 64 == 0
}

/// About how many lists of at most `slots` partitions have a total of at most `dimension`.
fn filling_estimate(dimension: usize, slots: usize) -> f64 {
    // Entry [k][d] counts the multisets of k partitions with the total d.
    let mut counts = vec![vec![0.0; dimension + 1]; slots + 1];
    counts[0][0] = 1.0;
    for size in 1..=dimension {
        let (before, names) = (counts.clone(), partition_count(size));
        let mut ways = 1.0;
        for copies in 1..=slots.min(dimension / size) {
            ways *= (names + (copies - 1) as f64) / copies as f64;
            for (row, earlier) in counts[copies..].iter_mut().zip(&before) {
                row[copies * size..].iter_mut().zip(earlier).for_each(|(count, earlier)| *count += ways * earlier);
            }
        }
    }
    counts.iter().flatten().sum()
}

/// About how many names must be gone through to count the classes up to some type of a run.
pub(super) fn name_estimate(run: Run, group: &Profile) -> f64 {
    let unipotent = unipotent_estimate(group);
    if run != Run::Mixed {
        return unipotent;
    }
    let supplies = Supply::of(group).into_iter().filter(|supply| supply.stratum.dimension <= 2);
    let free: f64 = supplies.map(|own| filling_estimate(group.n / own.stratum.dimension, own.available)).sum();
    if !group.is_bilinear() {
        return unipotent + free;
    }
    let of_half = |half: usize| (0..=half).map(|i| partition_count(i) * partition_count(half - i)).sum::<f64>();
    let signs: Vec<f64> = (0..=group.n / 2).map(of_half).collect();
    let pairs = signs.iter().zip(signs.iter().rev()).map(|(minus, plus)| minus * plus).sum::<f64>();
    free + signs.iter().sum::<f64>() + if group.squares.is_even() { unipotent } else { pairs }
}

/// An estimate in two digits. It is rounded up, so that it never reads like the limit that it is past.
fn above(estimate: f64) -> String {
    let unit = 10f64.powf(estimate.log10().floor() - 1.0);
    format!("about {:.1e}", (estimate / unit).ceil() * unit)
}

impl Catalogue {
    /// Refuses a group whose classes, beyond the unipotent ones, have no codes.
    pub(super) fn require_codes(&self) -> Result<()> {
        if !*self.directory.has_codes.get_or_init(|| has_codes(self.group(), &self.name().class_count())) {
            refuse!("{TOO_MANY_CHOICES}");
        }
        Ok(())
    }

    /// Refuses to count up to a type of this run, if that is too much work.
    pub(super) fn require_counts(&self, run: Run, effort: Effort) -> Result<()> {
        if run != Run::Unipotent {
            self.require_codes()?;
        }
        let names = *self.directory.name_estimates[run as usize].get_or_init(|| name_estimate(run, self.group()));
        // For an index that is asked for, the census needs no names.
        if names > effort.names() && !(effort == Effort::Asked && self.has_census()) {
            refuse!(
                "the index of such a class of {} needs a count over {} unipotent classes or lists of \
                 them, and the limit is {:e}. The class can still be found by its label or from a matrix",
                self.name(),
                above(names),
                effort.names()
            );
        }
        if run != Run::Unipotent && !self.has_census() {
            let group = self.group();
            let choices = (self.name().class_count() / group.scales()).to_f64().unwrap_or(f64::MAX);
            let passed = if group.divisor > 1 { choices } else { 0.0 };
            self.require_pass(
                choices.min(names * TYPES_PER_NAME) * STEPS_PER_TYPE + passed * STEPS_PER_CHOICE,
                // A small index needs few of the types.
                if effort == Effort::Asked { Effort::Full } else { effort }.steps(),
            )?;
        }
        Ok(())
    }

    /// Refuses a pass over choices of eigenvalues that takes too many steps.
    pub(super) fn require_pass(&self, steps: f64, limit: f64) -> Result<()> {
        if steps > limit {
            refuse!(
                "no formula gives this place among the classes of {}, and it needs a pass of \
                 {} steps; the limit is {limit:e}. The class can still be found by its label or from a matrix",
                self.name(),
                above(steps)
            );
        }
        Ok(())
    }

    /// Refuses a question that needs the index of any class, in a group that is too large for that.
    pub(crate) fn require_indices(&self, what: &str) -> Result<()> {
        match self.require_counts(Run::Mixed, Effort::Full) {
            Err(error) => refuse!("{what} needs indices, but {error}"),
            Ok(()) => Ok(()),
        }
    }

    /// Refuses a group whose positions do not fit into a database.
    pub(crate) fn require_positions(&self) -> Result<()> {
        self.require_codes()?;
        // The types that are listed without having a class are fewer than the classes.
        if self.name().class_count().bits() >= RUN_SHIFT.into() {
            self.require_counts(Run::Mixed, Effort::Full)?;
            // Without a census the count would take minutes. The estimate has just allowed far fewer types than a
            // position holds, and each batch is checked as it is stored.
            if self.has_census() {
                require_type_number(self.type_count(Run::Mixed))?;
            }
        }
        Ok(())
    }
}
