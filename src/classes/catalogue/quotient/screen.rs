//! Verdicts from the first run of equal slots alone, which is enough for most choices of eigenvalues.
//!
//! A verdict compares a choice with the best of its other multiples, as [`narrow`](super::narrow) does at first.
//! `Less` means that it is the chosen multiple and that no other scalar fixes it, and `Greater` that another is
//! chosen. `Equal` leaves it to the polynomials and to the later slots.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Traces, candidates, leading_coefficient, moved_residue, scalar};
use crate::algebra::Field;
use crate::classes::slots::Stratum;
use crate::groups::{MatrixGroup, Profile};

/// The verdict on eigenvalues in the ground field, with these increasing logarithms. They are points on a circle,
/// which the scalars turn, and each rival turns another of them to the first place.
pub(super) fn verdict_on_linear(residues: &[u64], group: &Profile) -> Ordering {
    let against = |i: usize| {
        let own = residues.iter().map(|residue| residue - residues[0]);
        let around = residues[..i].iter().map(|residue| residue + group.scalars);
        let turned = residues[i..].iter().copied().chain(around).map(|residue| residue - residues[i]);
        residues[0].cmp(&(residues[i] % group.step())).then_with(|| own.cmp(turned))
    };
    (1..residues.len()).map(against).max().unwrap_or(Ordering::Less)
}

/// Above every coefficient.
const NONE: u32 = u32::MAX;

/// Some multiples of a choice, compared by their components of the least residue.
struct Contenders {
    /// The least leading coefficient of such a component, where that is not the last one.
    earlier: u32,
    /// The negatives of the scalars that give the last component that residue.
    factors: SmallVec<[u32; 4]>,
}

impl Contenders {
    #[inline]
    fn least(&self, last: Traces, f: &Field) -> u32 {
        self.factors.iter().fold(self.earlier, |least, &factor| least.min(leading_coefficient(last, factor, f)))
    }
}

/// Judges the choices that differ only in the last component of the run, and there have one residue.
pub(super) struct Screen {
    /// The choice itself, and its other multiples.
    own: Contenders,
    rivals: Contenders,
}

impl Screen {
    /// `residues` has one entry for each slot of the run, and `earlier` one for each but the last. The stratum must
    /// not have the dimension 1.
    pub(super) fn new(stratum: Stratum, residues: &[u64], earlier: &[Traces], group: &MatrixGroup) -> Self {
        let candidates = candidates(stratum, residues, group);
        let moved = |logarithm| residues.iter().map(move |&residue| moved_residue(residue, logarithm, stratum, group));
        let least = moved(candidates[0]).min();
        let [mut own, mut rivals] = [(); 2].map(|()| Contenders { earlier: NONE, factors: SmallVec::new() });
        for logarithm in candidates {
            let side = if logarithm == 0 { &mut own } else { &mut rivals };
            let factor = group.field.neg(scalar(logarithm, group));
            for (i, _) in moved(logarithm).enumerate().filter(|&(_, residue)| Some(residue) == least) {
                match earlier.get(i) {
                    Some(&traces) => side.earlier = side.earlier.min(leading_coefficient(traces, factor, &group.field)),
                    None => side.factors.push(factor),
                }
            }
        }
        Self { own, rivals }
    }

    /// The verdict, if it is the same for every last component.
    pub(super) fn common_verdict(&self) -> Option<Ordering> {
        let is_absent = |side: &Contenders| side.earlier == NONE && side.factors.is_empty();
        if is_absent(&self.own) || is_absent(&self.rivals) {
            return Some(is_absent(&self.own).cmp(&is_absent(&self.rivals)));
        }
        (self.own.factors.is_empty() && self.rivals.factors.is_empty())
            .then(|| self.own.earlier.cmp(&self.rivals.earlier))
    }

    /// The verdict for a last component with these traces.
    #[inline]
    pub(super) fn verdict(&self, last: Traces, f: &Field) -> Ordering {
        self.own.least(last, f).cmp(&self.rivals.least(last, f))
    }
}
