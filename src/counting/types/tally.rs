//! From the choices of polynomials for a list of slots to the classes of the group.
//!
//! A choice is a class of the isometry group. It splits into one part for each coset of the values of χ on its
//! centralizer, comes once for each scale of a conformal group, and once or twice in a spin group. In a quotient
//! we count orbits of scalars, sorted by how many scalars fix a class, since each of those enlarges the centralizer.
//!
//! An element that conjugates x to a scalar multiple can be taken to act alike on all levels of a Jordan block.
//! Its determinant and spinor norm then lie among those of the centralizer, with one exception: in an orthogonal
//! group its determinant is −1 for odd n/2 or, if the multiplier is a non-square, for a non-square discriminant.
//! Only then do two parts fuse.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::choices::{Choices, Pattern};
use super::mirror::Share;
use crate::algebra::integer::divisors;
use crate::classes::slots::{Slot, Torus, centralizer_values, is_type_of, lift_count};
use crate::groups::count::{Parameters, Ring};
use crate::groups::forms::FormKind;
use crate::groups::{Multiplier, Profile, Subgroup};

/// So many counts are remembered.
pub(crate) const KEPT: usize = 1 << 16;

/// A count that many types share. It is told from others by its address, which is quicker than by its value.
pub(crate) struct Shared<R>(pub(crate) Arc<R>);

impl<R> PartialEq for Shared<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<R> Eq for Shared<R> {}

impl<R> Hash for Shared<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

/// The classes of one type that the same number of scalars fix.
pub(super) struct Tally<R> {
    pub(super) count: Arc<R>,
    /// How many of the scalars divided out fix the class of the isometry group, or of the conformal group.
    pub(super) stabilizer: u64,
    /// How many of them fix each part.
    pub(super) conjugate_multiples: u64,
    /// The values of χ on the centralizer in the isometry group.
    pub(super) values: Subgroup,
}

/// Whether a type of the isometry group has elements in the group, as far as its fixed eigenvalues decide.
pub(super) fn is_in_group(slots: &[&Slot], group: &Profile) -> bool {
    let dickson_invariant = |slot: &&Slot| match slot.stratum.torus {
        Torus::Plus => slot.unipotent.dickson_invariant(group.squares) as usize,
        Torus::Minus | Torus::Root => slot.unipotent.dimension(),
        _ => 0,
    };
    let must_be_proper = group.form_kind() == Some(FormKind::Quadratic) && group.target.determinants == 2;
    (!must_be_proper || slots.iter().map(dickson_invariant).sum::<usize>() % 2 == 0)
        && is_type_of(slots.iter().copied(), group)
}

#[derive(PartialEq, Eq, Hash)]
struct Question {
    pattern: Pattern,
    share: Share,
    stabilizer: usize,
    /// The number of classes that each choice gives, apart from scales.
    copies: u64,
}

/// Counts the classes of the types of one group.
pub(super) struct Counter<R> {
    choices: Choices<R>,
    stabilizers: Vec<usize>,
    answers: FxHashMap<Question, Arc<R>>,
}

impl<R: Ring> Counter<R> {
    pub(super) fn new(group: Parameters<R>) -> Self {
        let choices = Choices::new(group);
        Self { stabilizers: divisors(choices.stabilizer_bound()).collect(), choices, answers: FxHashMap::default() }
    }

    pub(super) fn profile(&self) -> &Profile {
        &self.choices.profile
    }

    /// The unipotent classes with these slots, of which there is at most one.
    pub(super) fn unipotent(&self, slots: &[&Slot]) -> Tally<R> {
        let values = centralizer_values(slots.iter().copied(), self.profile());
        Tally { count: Arc::new(R::of(values.index())), stabilizer: 1, conjugate_multiples: 1, values }
    }

    /// The classes of a type that [`is_in_group`], by their stabilizers. No count is 0.
    pub(super) fn classes(&mut self, slots: &[&Slot], share: Share) -> SmallVec<[Tally<R>; 2]> {
        let group = &self.choices.profile;
        // The spinor norm of −1 on a space of even dimension is the discriminant.
        let is_odd = |slot: &&Slot| slot.stratum.torus == Torus::Minus && slot.form_invariant(group);
        let pattern = self.choices.pattern(slots, group.target.spinor_norms == 2 && slots.iter().any(is_odd));
        let values = centralizer_values(slots.iter().copied(), group);
        let lifts = lift_count(slots.iter().copied(), group);
        let mut tallies = SmallVec::new();
        for i in 0..if share == Share::Own { self.stabilizers.len() } else { 1 } {
            let stabilizer = self.stabilizers[i];
            if stabilizer > 1 && !pattern.may_be_fixed(stabilizer) {
                continue;
            }
            let fuses = stabilizer > 1 && self.symmetry_is_improper(slots);
            let parts = if fuses { values.with([1, 0]).index() } else { values.index() };
            let count = self.answer(Question { pattern: pattern.clone(), share, stabilizer, copies: parts * lifts });
            if !count.is_zero() {
                let stabilizer = stabilizer as u64;
                tallies.push(Tally {
                    count,
                    stabilizer,
                    conjugate_multiples: stabilizer * parts / values.index(),
                    values,
                });
            }
        }
        tallies
    }

    /// Whether an element that conjugates x to −x has determinant −1.
    fn symmetry_is_improper(&self, slots: &[&Slot]) -> bool {
        self.profile().form_kind() == Some(FormKind::Quadratic)
            && match slots[0].stratum.multiplier {
                Multiplier::One => self.profile().n % 4 == 2,
                Multiplier::NonSquare => !self.choices.group.has_square_discriminant(),
            }
    }

    fn answer(&mut self, question: Question) -> Arc<R> {
        if let Some(known) = self.answers.get(&question) {
            return known.clone();
        }
        let (choices, Question { pattern, share, stabilizer, copies }) = (&mut self.choices, &question);
        // Each choice counts as often as scalars fix it, so that each orbit counts as often as there are scalars.
        let weighted = match *share {
            Share::Own => choices.with_stabilizer(pattern, *stabilizer) * *stabilizer as i64,
            Share::Both => choices.fixed(pattern, 1) * 2,
            Share::Labelled { .. } if choices.stabilizer_bound() == 1 => choices.fixed(pattern, 1),
            Share::Labelled { wins_ties } => {
                choices.fixed(pattern, 1) + choices.fixed(pattern, 2) * if wins_ties { 1 } else { -1 }
            }
        };
        let count = Arc::new(weighted.divided_by(&choices.group.divisor()) * (choices.group.scales() * *copies as i64));
        if self.answers.len() == KEPT {
            self.answers.clear();
        }
        self.answers.insert(question, count.clone());
        count
    }
}
