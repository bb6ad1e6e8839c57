//! When two lists of eigenvalues agree up to scalars and to a power prime to their order.
//!
//! *Point* a list by putting its components in a row and marking one eigenvalue xᵢ in each. Its
//! *coordinates* are x₁ modulo the scalars, the multiplier of the multiple that has the eigenvalue 1 there,
//! and the ratios xᵢ/x₁. Scalars do not change them, they lie in Z/m, and the r-th power multiplies them all
//! by r. So we can make them normal one after the other, and what is left to try is the pointings.
//!
//! That search is cut as in a test for isomorphism of graphs: once a pointing has been found that reads like
//! the given one, all others that begin as it does are images of pointings that were tried before. The powers
//! met in this way generate the stabilizer of the list.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::residues::{Units, difference, inverse};
use super::roots::{Conjugates, RootsOfUnity};
use crate::interrupt::checkpoint;

/// A pointed list of eigenvalues.
pub(super) struct Pointed {
    pub(super) multiplier: BigUint,
    pub(super) components: Vec<Marked>,
}

pub(super) struct Marked {
    /// Components may change places if they agree in this: they have one stratum and the same Jordan blocks.
    pub(super) kind: usize,
    pub(super) conjugates: Conjugates,
}

/// The normal coordinates that one marked eigenvalue adds.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Reading {
    /// xᵢ/x₁, and for the first mark x₁ itself.
    eigenvalue: BigUint,
    /// Only the first mark has it.
    multiplier: Option<BigUint>,
}

/// What the first marks of a pointing have settled.
#[derive(Clone)]
struct View<'a> {
    first_mark: Option<&'a BigUint>,
    /// The powers that make the coordinates so far normal.
    units: Units,
}

/// A list as it is pointed.
struct Transcript<'a> {
    readings: Vec<Reading>,
    /// The view before each mark.
    views: Vec<View<'a>>,
    /// A power that makes all its coordinates normal.
    normalizer: BigUint,
}

/// What a search through pointings looks for.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Equal,
    /// It ends as well at one that reads less.
    EqualOrLess,
}

/// A pointing that a search has found.
enum Match {
    Less,
    /// It has the wanted readings after this power.
    Equal(BigUint),
}

/// An eigenvalue that may be marked.
#[derive(Clone, Copy)]
struct Mark<'a> {
    component: usize,
    eigenvalue: &'a BigUint,
}

/// A search through the pointings of one list.
struct Trial<'a> {
    roots: &'a RootsOfUnity<'a>,
    list: &'a Pointed,
    wanted: &'a [Reading],
    goal: Goal,
    /// For each component, whether it has a place already.
    is_placed: Vec<bool>,
}

impl RootsOfUnity<'_> {
    /// Marks `x`, and returns what it reads as.
    fn read<'a>(&self, x: &'a BigUint, multiplier: &BigUint, view: &mut View<'a>) -> Reading {
        let ratio = |x: &BigUint, to: &BigUint| difference(x, to, &self.modulus) / &self.scalars;
        let mut normal = |own: BigUint| if own.is_zero() { own } else { self.cyclic.normalize(own, &mut view.units) };
        if let Some(first) = view.first_mark {
            return Reading { eigenvalue: normal(ratio(x, first)), multiplier: None };
        }
        view.first_mark = Some(x);
        let eigenvalue = normal(x % &self.cyclic.order);
        Reading { eigenvalue, multiplier: Some(normal(ratio(multiplier, &(x * self.norm_factor())))) }
    }

    /// Reads a list up to the powers that are 1 modulo `settled`.
    fn transcript<'a>(&self, list: &'a Pointed, settled: &BigUint) -> Transcript<'a> {
        let mut view = View { first_mark: None, units: Units { unit: BigUint::one(), settled: settled.clone() } };
        let (mut readings, mut views) = (Vec::new(), Vec::new());
        for component in &list.components {
            views.push(view.clone());
            readings.push(self.read(&component.conjugates[0], &list.multiplier, &mut view));
        }
        Transcript { readings, views, normalizer: view.units.unit }
    }

    /// The power that takes a list to that of a transcript, given one that makes it read alike.
    fn power_onto(&self, transcript: &Transcript, normalizer: BigUint) -> BigUint {
        normalizer * inverse(&transcript.normalizer, &self.cyclic.order) % &self.cyclic.order
    }

    /// Generators of the powers that fix a list, among those that are 1 modulo `settled`; `None` if the search ends at a
    /// lesser pointing. From the last place back, it keeps the marks before that place and tries each other one there.
    fn symmetries(&self, list: &Pointed, settled: &BigUint, goal: Goal) -> Option<Vec<BigUint>> {
        let (own, count) = (self.transcript(list, settled), list.components.len());
        let mut trial = Trial { roots: self, list, wanted: &own.readings, goal, is_placed: vec![true; count] };
        let mut powers = Vec::new();
        for place in (0..count).rev() {
            trial.is_placed[place] = false;
            // The first is the list's own mark.
            for mark in trial.marks(place).into_iter().skip(1) {
                match trial.with_mark(place, mark, &own.views[place]) {
                    Some(Match::Less) => return None,
                    Some(Match::Equal(power)) if power != own.normalizer => powers.push(self.power_onto(&own, power)),
                    _ => {}
                }
            }
        }
        Some(powers)
    }

    /// Generators of the powers that fix a list of order m.
    pub(super) fn stabilizer(&self, list: &Pointed) -> Vec<BigUint> {
        self.symmetries(list, &BigUint::one(), Goal::Equal).expect("nothing ends this search")
    }

    /// The same among the powers that are 1 modulo `settled`, if none of those gives the list a lesser pointing.
    pub(super) fn stabilizer_if_least(&self, list: &Pointed, settled: &BigUint) -> Option<Vec<BigUint>> {
        self.symmetries(list, settled, Goal::EqualOrLess)
    }

    /// A power that takes one list to the other. Both have order m, and the same kinds in the same order.
    pub(super) fn power_between(&self, from: &Pointed, to: &Pointed) -> Option<BigUint> {
        let target = self.transcript(to, &BigUint::one());
        let Some(start) = target.views.first() else { return Some(BigUint::one() % &self.cyclic.order) };
        let is_placed = vec![false; from.components.len()];
        let mut trial = Trial { roots: self, list: from, wanted: &target.readings, goal: Goal::Equal, is_placed };
        match trial.continued(0, start)? {
            Match::Equal(power) => Some(self.power_onto(&target, power)),
            Match::Less => None,
        }
    }
}

impl<'a> Trial<'a> {
    /// The eigenvalues that may be marked at a place: those of the unplaced components of its kind.
    fn marks(&self, place: usize) -> Vec<Mark<'a>> {
        let (components, mut marks) = (&self.list.components, Vec::new());
        for (component, own) in components.iter().enumerate() {
            if !self.is_placed[component] && own.kind == components[place].kind {
                marks.extend(own.conjugates.iter().map(|eigenvalue| Mark { component, eigenvalue }));
            }
        }
        marks
    }

    /// The first match among the pointings that continue a view from `place` on.
    fn continued(&mut self, place: usize, view: &View<'a>) -> Option<Match> {
        if place == self.wanted.len() {
            return Some(Match::Equal(view.units.unit.clone()));
        }
        checkpoint();
        self.marks(place).into_iter().find_map(|mark| self.with_mark(place, mark, view))
    }

    /// The same among those that have this mark next.
    fn with_mark(&mut self, place: usize, mark: Mark<'a>, view: &View<'a>) -> Option<Match> {
        let mut view = view.clone();
        match self.roots.read(mark.eigenvalue, &self.list.multiplier, &mut view).cmp(&self.wanted[place]) {
            Ordering::Less => (self.goal == Goal::EqualOrLess).then_some(Match::Less),
            Ordering::Greater => None,
            Ordering::Equal => {
                self.is_placed[mark.component] = true;
                let found = self.continued(place + 1, &view);
                self.is_placed[mark.component] = false;
                found
            }
        }
    }
}
