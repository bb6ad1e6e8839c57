//! How many components a stratum has from an ordinal on, for the multiplier ω.
//!
//! Its orbits are those of affine maps, for which we have a formula only for the whole number. So the first
//! question about a part makes one pass over the exponents, and keeps the running count at even steps.

use std::sync::OnceLock;

use num_traits::ToPrimitive;

use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::orbits::Orbits;
use crate::classes::slots::{Stratum, orbit_count};
use crate::groups::Profile;
use crate::interrupt::checkpoint;

/// At most so many running counts are kept.
const MOST_KEPT: u64 = 1 << 18;

pub(super) struct CosetCounts {
    orbits: Orbits,
    total: u64,
    step: u64,
    /// The number of components before each multiple of `step`.
    running: OnceLock<Vec<u64>>,
}

impl CosetCounts {
    /// The torus of the stratum must have fewer than 2⁶⁴ elements.
    pub(super) fn new(stratum: Stratum, group: &Profile) -> Self {
        let orbits = Orbits::of(stratum, group).expect("the limits have been checked");
        let total = orbit_count(stratum, group).to_u64().expect("it is less than the order of the torus");
        Self { orbits, total, step: (orbits.order / MOST_KEPT).max(16), running: OnceLock::new() }
    }

    /// The number of exponents that are yet to be passed over.
    pub(super) fn pass_length(&self) -> u64 {
        if self.running.get().is_some() { 0 } else { self.orbits.order }
    }

    fn count_between(&self, start: u64, end: u64) -> u64 {
        checkpoint();
        spend(10 + (end - start) / 2);
        let runs = self.orbits.by_residue(start..end).flat_map(|ordinals| self.orbits.least_runs(ordinals));
        runs.map(|run| run.end - run.start).sum()
    }

    /// The number of components with this ordinal or a later one.
    pub(super) fn count_from(&self, ordinal: u64) -> u64 {
        if ordinal == 0 || ordinal >= self.orbits.order {
            return if ordinal == 0 { self.total } else { 0 };
        }
        let running = self.running.get_or_init(|| {
            let mut running = vec![0];
            for i in 0..self.orbits.order / self.step {
                running.push(running[i as usize] + self.count_between(i * self.step, (i + 1) * self.step));
            }
            running
        });
        let steps = ordinal / self.step;
        self.total - running[steps as usize] - self.count_between(steps * self.step, ordinal)
    }
}
