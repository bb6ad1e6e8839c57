//! The chosen multiples of the classes of one type, from their exponents.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::screen::{Screen, verdict_on_linear};
use super::{Eigenvalues, Multiple, Traces, choose};
use crate::algebra::Polynomial;
use crate::classes::catalogue::Models;
use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::eigenvalue::{TorusModel, TraceBase};
use crate::classes::catalogue::types::{first_run_length, free_slots};
use crate::classes::slots::{Slot, Torus};
use crate::groups::MatrixGroup;

/// The eigenvalues that one free slot can have.
struct Source {
    torus: Arc<TorusModel>,
    is_paired: bool,
    /// What the last traces leave for the next.
    own: TraceBase,
    dual: TraceBase,
}

impl Source {
    #[inline]
    fn traces(&mut self, exponent: u64, group: &MatrixGroup) -> Traces {
        let (torus, trace) = (&self.torus, self.torus.trace(exponent, &mut self.own));
        match group.form_kind().filter(|_| self.is_paired) {
            Some(kind) => [trace, kind.bar(torus.trace(torus.orbits.negative(exponent), &mut self.dual), &group.field)],
            None => [trace; 2],
        }
    }
}

/// A screen, with the earlier exponents and the last residue that it was made for.
struct KeptScreen {
    earlier: SmallVec<[u64; 4]>,
    residue: u64,
    screen: Screen,
}

/// What the first run of equal slots says about some components for its last slot.
#[derive(Default)]
pub(in crate::classes::catalogue) struct Sifted {
    /// The number that make a chosen multiple which no other scalar fixes, and the ordinal of one of them.
    pub(in crate::classes::catalogue) chosen: u64,
    pub(in crate::classes::catalogue) example: Option<u64>,
    /// The ordinals of those that it cannot decide.
    pub(in crate::classes::catalogue) undecided: Vec<u64>,
}

impl Sifted {
    #[inline]
    fn add(&mut self, ordinals: Range<u64>, verdict: Ordering) {
        // The other two verdicts come at random, so they get no branch.
        self.chosen += (ordinals.end - ordinals.start) * u64::from(verdict.is_lt());
        if self.example.is_none() && verdict.is_lt() {
            self.example = Some(ordinals.start);
        }
        if verdict.is_eq() {
            self.undecided.extend(ordinals);
        }
    }
}

pub(crate) struct Chooser<'a> {
    group: &'a MatrixGroup,
    slots: &'a [Slot],
    /// One for each free slot, in a quotient.
    sources: Vec<Source>,
    /// The number of free slots that equal the first.
    leaders: usize,
    kept: Option<KeptScreen>,
    /// The cost of a trace. An extension field without tables multiplies slowly.
    trace_steps: u64,
}

/// Eigenvalues that are given by their least exponents.
struct Exponents<'a, 'b>(&'a [u64], &'a mut Chooser<'b>);

impl Eigenvalues for Exponents<'_, '_> {
    fn residue(&self, i: usize) -> u64 {
        self.0[i] % self.1.group.scalars
    }

    fn traces(&mut self, i: usize) -> Traces {
        self.1.sources[i].traces(self.0[i], self.1.group)
    }

    fn polynomial(&self, i: usize) -> Polynomial {
        spend(20 * self.1.slots[i].stratum.dimension as u64 * self.1.trace_steps);
        self.1.sources[i].torus.polynomial(self.0[i], self.1.group)
    }
}

impl<'a> Chooser<'a> {
    /// The tori of the slots must have fewer than 2⁶⁴ elements.
    pub(crate) fn new(slots: &'a [Slot], models: &'a Models) -> Self {
        let needed = if models.group().divisor > 1 { free_slots(slots) } else { &[] };
        let source = |slot: &Slot| {
            let (own, dual) = Default::default();
            Some(Source {
                torus: models.torus(slot.stratum)?,
                is_paired: slot.stratum.torus == Torus::Paired,
                own,
                dual,
            })
        };
        let leaders = first_run_length(needed);
        let (f, sources) = (models.field(), needed.iter().filter_map(source).collect());
        let trace_steps = if f.order() > 1 << 16 { 1 + u64::from(f.degree() / 2) * 2 } else { 1 };
        Self { group: models.group(), slots, sources, leaders, kept: None, trace_steps }
    }

    /// The screen for the last slot of the first run, after these exponents, and the source of that slot.
    fn screen(&mut self, earlier: &[u64], residue: u64) -> (&Screen, &mut Source) {
        let (group, sources) = (self.group, &mut self.sources);
        self.kept.take_if(|kept| kept.residue != residue || !kept.earlier.iter().eq(earlier));
        let kept = self.kept.get_or_insert_with(|| {
            let residues: SmallVec<[u64; 8]> = earlier.iter().map(|e| e % group.scalars).chain([residue]).collect();
            let traces: SmallVec<[Traces; 8]> =
                sources.iter_mut().zip(earlier).map(|(source, &exponent)| source.traces(exponent, group)).collect();
            let screen = Screen::new(self.slots[0].stratum, &residues, &traces, group);
            KeptScreen { earlier: earlier.into(), residue, screen }
        });
        (&kept.screen, &mut sources[earlier.len()])
    }

    /// The verdict of the first run of equal slots, which has these exponents.
    fn verdict(&mut self, leaders: &[u64]) -> Ordering {
        let (group, Some((&last, earlier))) = (self.group, leaders.split_last()) else { return Ordering::Equal };
        if self.slots[0].stratum.dimension == 1 {
            return verdict_on_linear(leaders, group);
        }
        let (screen, source) = self.screen(earlier, last % group.scalars);
        screen.common_verdict().unwrap_or_else(|| screen.verdict(source.traces(last, group), &group.field))
    }

    /// Judges the components with these ordinals, which have one residue, for the last slot of the first run. The
    /// others have the `earlier` exponents. The stratum must not have the dimension 1.
    pub(in crate::classes::catalogue) fn sift(&mut self, earlier: &[u64], ordinals: Range<u64>) -> Sifted {
        let group = self.group;
        let orbits = self.sources[0].torus.orbits;
        let mut sifted = Sifted::default();
        let (dimension, trace_steps) = (self.slots[0].stratum.dimension as u64, self.trace_steps);
        let (screen, source) = self.screen(earlier, ordinals.start / orbits.per_residue);
        let common = screen.common_verdict();
        if common == Some(Ordering::Greater) {
            return sifted;
        }
        // There is about one run for each q ordinals.
        spend((ordinals.end - ordinals.start) * dimension.min(4) / group.q);
        for run in orbits.least_runs(ordinals) {
            if let Some(verdict) = common {
                sifted.add(run, verdict);
                continue;
            }
            spend((run.end - run.start) * trace_steps * (4 + 2 * u64::from(source.is_paired)));
            let mut exponent = orbits.exponent_and_residue(run.start).0;
            for ordinal in run {
                sifted.add(ordinal..ordinal + 1, screen.verdict(source.traces(exponent, group), &group.field));
                exponent = exponent.wrapping_add(orbits.residues);
            }
        }
        sifted
    }

    /// The number of scalars that fix a choice of a [`Walk`](crate::classes::catalogue::walk::Walk), if it is the chosen
    /// multiple. It takes the same exponents as [`Self::multiple`].
    pub(in crate::classes::catalogue) fn stabilizer_if_chosen(&mut self, exponents: &[u64]) -> Option<u64> {
        if self.group.divisor == 1 {
            return Some(1);
        }
        match self.verdict(&exponents[..self.leaders]) {
            Ordering::Less => Some(1),
            Ordering::Greater => None,
            Ordering::Equal => {
                let Multiple { logarithm, stabilizer } = self.multiple(exponents);
                (logarithm == 0).then_some(stabilizer)
            }
        }
    }

    /// The chosen multiple of the class with these least exponents. If they are fewer than the free slots, they
    /// must end with a run of equal slots, and the answer is as far as those slots decide.
    pub(crate) fn multiple(&mut self, exponents: &[u64]) -> Multiple {
        let (group, slots) = (self.group, self.slots);
        let known = if exponents.len() < self.sources.len() { &slots[..exponents.len()] } else { slots };
        spend(10 * exponents.len() as u64);
        choose(known, &mut Exponents(exponents, self), group)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classes::catalogue::Catalogue;
    use crate::classes::catalogue::types::Run;
    use crate::groups::Realization;

    #[test]
    fn verdicts_agree_with_the_full_comparison() {
        let names = ["PGL(4,7)", "PSL(4,9)", "GL(4,13)/6", "PGL(6,4)", "PGU(4,5)", "PSU(6,3)", "PSp(8,5)", "PCSp(6,7)"];
        for name in names.into_iter().chain(["POmega+(8,7)", "PCGO+(6,5)"]) {
            let catalogue = Catalogue::new(Realization::new(name.parse().unwrap(), None).unwrap());
            let mut decided = 0;
            for slots in catalogue.tree(Run::Semisimple).types() {
                let (codes, mut chooser) =
                    (catalogue.codes(Run::Semisimple, &slots).unwrap(), Chooser::new(&slots, &catalogue.models));
                codes.visit(&codes.all(), |_, exponents| {
                    let Multiple { logarithm, stabilizer } = chooser.multiple(exponents);
                    let expected = (logarithm == 0).then_some(stabilizer);
                    assert_eq!(chooser.stabilizer_if_chosen(exponents), expected, "{name}: {exponents:?}");
                    decided += u32::from(chooser.verdict(&exponents[..chooser.leaders]).is_ne());
                });
            }
            assert!(decided > 10, "{name}");
        }
    }
}
