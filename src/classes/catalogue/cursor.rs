//! The classes of a batch, one at a time.
//!
//! The choices of a type are found first, as integers. Then one [`Resolved`] is moved from each to the next.
//! Consecutive choices mostly share their first, and costliest, eigenvalues, so little of it changes.

use std::ops::Range;
use std::sync::Arc;

use super::codes::ScaledChoice;
use super::eigenvalue::{Eigenvalue, TorusModel};
use super::plan::{Batch, ListedType};
use super::quotient::Chooser;
use super::record::Position;
use super::resolved::Eigenvalues;
use super::walk::sort_runs;
use super::{Models, Resolved};
use crate::interrupt::checkpoint;

/// A choice of eigenvalues that gives classes of the group.
struct Choice {
    code: ScaledChoice,
    /// The number of scalars that fix it.
    stabilizer: u64,
}

/// The classes of one type that a batch holds. There is at least one.
struct Piece {
    listed: Arc<ListedType>,
    choices: Vec<Choice>,
    /// One for each free slot.
    tori: Vec<Arc<TorusModel>>,
    /// The least exponents of all the choices, end to end.
    exponents: Vec<u64>,
    /// The class at hand: the number of its choice, and its part.
    number: usize,
    part: u64,
    class: Resolved,
}

/// Puts the eigenvalues of equal slots in the order that a [`Resolved`] has.
fn sort_by_polynomials(eigenvalues: &mut [Arc<Eigenvalue>], listed: &ListedType) {
    let levels = &listed.codes.walk.levels[..];
    sort_runs(&mut eigenvalues[..levels.len()], |i| levels[i].follows_equal, |a, b| b.polynomial.cmp(&a.polynomial));
}

impl Piece {
    /// The piece at its first class, if it has one.
    fn new(listed: Arc<ListedType>, range: &Range<u64>, models: &Models) -> Option<Self> {
        let slots = &listed.slots;
        let mut choices = Vec::new();
        let mut exponents = Vec::new();
        let mut chooser = Chooser::new(slots, models);
        listed.codes.visit(range, |code, own| {
            if let Some(stabilizer) = chooser.stabilizer_if_chosen(own) {
                choices.push(Choice { code, stabilizer });
                exponents.extend(own.iter().copied());
            }
        });
        drop(chooser);
        let first = choices.first()?;
        let tori: Vec<_> = slots.iter().filter_map(|slot| models.torus(slot.stratum)).collect();
        let free = tori.iter().zip(&exponents).map(|(torus, &exponent)| torus.eigenvalue(exponent, models.group()));
        let mut eigenvalues: Eigenvalues =
            free.chain(slots[tori.len()..].iter().map(|slot| models.sign(slot.stratum))).collect();
        sort_by_polynomials(&mut eigenvalues, &listed);
        let mut class = models.resolve_in(models.new_type(slots, &eigenvalues), eigenvalues, first.stabilizer);
        models.set_scale(&mut class, first.code.scale);
        Some(Self { listed, choices, tori, exponents, number: 0, part: 0, class })
    }

    /// Moves on to the next class, and says whether there is one.
    fn advance(&mut self, models: &Models) -> bool {
        if self.part + 1 < self.class.part_count() {
            self.part += 1;
            return true;
        }
        let Some(Choice { code, stabilizer }) = self.choices.get(self.number + 1) else { return false };
        let (tori, levels) = (&self.tori[..], &self.listed.codes.walk.levels[..]);
        let (last, next) = self.exponents[self.number * tori.len()..].split_at(tori.len());
        let free = &mut self.class.eigenvalues[..tori.len()];
        // The exponents of equal slots are in the order of their ordinals.
        let mut start = 0;
        for run in levels.chunk_by(|_, level| level.follows_equal) {
            let torus = &tori[start];
            free[start..start + run.len()].sort_unstable_by_key(|value| torus.orbits.ordinal(torus.exponent_of(value)));
            start += run.len();
        }
        for i in (0..free.len()).filter(|&i| last[i] != next[i]) {
            free[i] = tori[i].eigenvalue(next[i], models.group());
        }
        sort_by_polynomials(free, &self.listed);
        if !tori.iter().all(|torus| torus.orbits.has_model()) {
            self.class.class_type = models.new_type(&self.listed.slots, &self.class.eigenvalues);
        }
        models.set_symmetry(&mut self.class, *stabilizer);
        models.set_scale(&mut self.class, code.scale);
        (self.number, self.part) = (self.number + 1, 0);
        true
    }
}

/// A place among the classes of a batch. It starts before the first.
pub(crate) struct Cursor {
    later: std::vec::IntoIter<(Arc<ListedType>, Range<u64>)>,
    piece: Option<Piece>,
}

impl Cursor {
    pub(crate) fn new(batch: Batch) -> Self {
        Self { later: batch.0.into_iter(), piece: None }
    }

    /// The next class, with its position and its part.
    pub(crate) fn next(&mut self, models: &Models) -> Option<(Position, &Resolved, u64)> {
        if !self.piece.as_mut().is_some_and(|piece| piece.advance(models)) {
            self.piece = self.later.find_map(|(listed, range)| {
                checkpoint();
                Piece::new(listed, &range, models)
            });
        }
        let Piece { listed, choices, number, part, class, .. } = self.piece.as_ref()?;
        Some((Position::new(listed.run, listed.number, listed.codes.join(choices[*number].code)), class, *part))
    }
}
