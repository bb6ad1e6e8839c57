//! Multiplying by −1 exchanges the slots of 1 and −1 in Sp and GO, and so gives the *mirror* of a type. Where x and
//! −x count as one, a type and its mirror share their classes.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::entry::{Convention, Entry};
use crate::classes::slots::{Slot, Torus, is_listed_over_its_twist};
use crate::classes::unipotent::{Block, Unipotent};
use crate::groups::{GroupKind, Profile};

/// Which classes of a type and its mirror a count means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Share {
    /// The type is its own mirror, or x and −x are not identified.
    Own,
    /// The classes of the type and of its mirror.
    Both,
    /// The classes whose label has this type. A label prefers the lesser free polynomials, and `wins_ties` says
    /// whether it has this type if −1 fixes those.
    Labelled { wins_ties: bool },
}

impl Share {
    /// Which classes a list of slots stands for, or `None` if another list stands for its classes.
    pub(super) fn of(entries: &[&Entry], convention: Convention, group: &Profile) -> Option<Self> {
        // −1 is divided out, or is the scalar of a scale.
        let has_mirrors = group.divisor == 2 || group.kind == GroupKind::Conformal;
        if !has_mirrors || !group.is_bilinear() || group.squares.is_even() {
            return Some(Self::Own);
        }
        let shown: SmallVec<[&Slot; 24]> = entries.iter().map(|entry| &entry.shown).collect();
        if !is_listed_over_its_twist(shown.iter().rev().copied(), group) {
            return None;
        }
        let (own, mirror) = (Signs::of(&shown), Signs::of_mirror(&shown, group));
        if own == mirror {
            return Some(Self::Own);
        }
        // For one q the two keep a row each, as in labels, if that shows in the structure and can be counted.
        if convention == Convention::Labels && order_of_signs_shows(entries) && !has_irregular_labels(&shown, group) {
            return Some(Self::Labelled { wins_ties: own.wins_ties(&mirror) });
        }
        (rank(&own) > rank(&mirror)).then_some(Self::Both)
    }
}

/// The unipotent classes for the eigenvalues 1 and −1.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Signs {
    pub(super) plus: Option<Unipotent>,
    pub(super) minus: Option<Unipotent>,
}

impl Signs {
    pub(super) fn of(slots: &[&Slot]) -> Self {
        let on = |torus| slots.iter().find(|slot| slot.stratum.torus == torus).map(|slot| slot.unipotent.clone());
        Self { plus: on(Torus::Plus), minus: on(Torus::Minus) }
    }

    /// Those of the mirror, for a type whose slots are in increasing order.
    pub(super) fn of_mirror(slots: &[&Slot], group: &Profile) -> Self {
        let signs = || slots.iter().copied().take_while(|slot| slot.stratum.is_sign());
        let Self { plus, minus } = if is_listed_over_its_twist(signs(), group) {
            Self::of(slots)
        } else {
            let twisted: Vec<Slot> = signs().map(Slot::moved_by_non_square).collect();
            Self::of(&Vec::from_iter(&twisted))
        };
        Self { plus: minus, minus: plus }
    }

    /// How labels decide between x and −x if their free polynomials are the same: they prefer the greatest class,
    /// and then to have it at 1.
    pub(super) fn wins_ties(&self, mirror: &Self) -> bool {
        fn key(signs: &Signs) -> impl Ord {
            let (plus, minus) = (&signs.plus, &signs.minus);
            (plus.max(minus), plus >= minus, plus.min(minus))
        }
        key(self) > key(mirror)
    }
}

/// Whether −1 changes the spinor norm of the free slots. Which of x and −x has the lesser polynomials is then an
/// incomplete character sum, so that [`Share::Labelled`] has no formula.
pub(super) fn has_irregular_labels(slots: &[&Slot], group: &Profile) -> bool {
    let free = slots.iter().filter(|slot| !slot.stratum.is_sign());
    group.divisor == 2
        && group.target.spinor_norms == 2
        && free.filter(|slot| slot.form_invariant(group)).count() % 2 == 1
}

/// Whether a type and its mirror have different texts for their structure, which names the factors for 1 first.
fn order_of_signs_shows(entries: &[&Entry]) -> bool {
    let [plus, minus, ..] = entries else { return false };
    let names = |first: &Entry, second: &Entry| {
        let factors = first.centralizer.levi.iter().chain(&second.centralizer.levi);
        Vec::from_iter(factors.map(|factor| (factor.classical.name(factor.dimension), factor.dimension)))
    };
    minus.slot().stratum.torus == Torus::Minus && names(plus, minus) != names(minus, plus)
}

/// Of a type and its mirror, the greater in this order names both. Twists come last, so that the decision is
/// the same for all odd q.
fn rank(signs: &Signs) -> impl Ord {
    let blocks = |class: &Option<Unipotent>| class.as_ref().map_or(Vec::new(), |class| class.blocks().to_vec());
    let (plus, minus) = (blocks(&signs.plus), blocks(&signs.minus));
    let dimension: usize = plus.iter().map(|block| block.size * block.count).sum();
    let untwisted = Vec::from_iter(plus.iter().map(|&block| Block { twisted: false, ..block }));
    (dimension, untwisted, Reverse((plus, minus)))
}
