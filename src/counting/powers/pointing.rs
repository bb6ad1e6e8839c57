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
use num_traits::One;

use super::residues::{Units, difference, inverse};
use super::roots::{Conjugates, RootsOfUnity};
use crate::interrupt::checkpoint;

/// A pointed list of eigenvalues.
pub(super) struct Pointed {
    pub(super) multiplier: BigUint,
    pub(super) components: Vec<Marked>,
}

pub(super) struct Marked {
    /// Components may change places if they agree in this: they have one shape and the same Jordan blocks.
    pub(super) kind: usize,
    pub(super) conjugates: Conjugates,
}

/// The normal coordinates that one marked eigenvalue adds. Only the first adds two.
type Reading = [BigUint; 2];

/// What the first marks of a pointing have settled.
#[derive(Clone)]
struct View<'a> {
    first: Option<&'a BigUint>,
    units: Units,
}

/// How the pointings with a given beginning compare with the wanted readings.
enum Comparison {
    /// One of them is less.
    Less,
    /// One of them has those readings after this power.
    Equal(BigUint),
    Neither,
}

/// A search through the pointings of one list.
struct Trial<'a> {
    roots: &'a RootsOfUnity<'a>,
    list: &'a Pointed,
    wanted: Vec<Reading>,
    /// Whether a pointing that is less ends the search.
    seeks_less: bool,
    is_used: Vec<bool>,
}

impl RootsOfUnity<'_> {
    /// Marks `x`, and returns what it reads as.
    fn read<'a>(&self, x: &'a BigUint, multiplier: &BigUint, view: &mut View<'a>) -> Reading {
        let ratio = |x: &BigUint, to: &BigUint| difference(x, to, &self.modulus) / &self.scalars;
        let coordinates = match view.first {
            Some(first) => [ratio(x, first), BigUint::ZERO],
            None => [x % &self.cyclic.order, ratio(multiplier, &(x * self.norm_factor()))],
        };
        view.first.get_or_insert(x);
        coordinates.map(|own| if own == BigUint::ZERO { own } else { self.cyclic.normalize(own, &mut view.units) })
    }

    /// The readings of a list as it is pointed, and the views before each mark and after the last.
    fn readings<'a>(&self, list: &'a Pointed, settled: &BigUint) -> (Vec<Reading>, Vec<View<'a>>) {
        let mut view = View { first: None, units: Units { unit: BigUint::one(), settled: settled.clone() } };
        let (mut readings, mut views) = (Vec::new(), vec![view.clone()]);
        for component in &list.components {
            readings.push(self.read(&component.conjugates[0], &list.multiplier, &mut view));
            views.push(view.clone());
        }
        (readings, views)
    }

    /// Generators of the powers that fix a list, among those that are 1 modulo `settled`. With `seeks_less`,
    /// the answer is `None` if the list has a lesser pointing.
    fn symmetries(&self, list: &Pointed, settled: &BigUint, seeks_less: bool) -> Option<Vec<BigUint>> {
        let (wanted, views) = self.readings(list, settled);
        let (count, own) = (wanted.len(), &views[wanted.len()].units.unit);
        let mut trial = Trial { roots: self, list, wanted, seeks_less, is_used: vec![true; count] };
        let mut powers = Vec::new();
        for place in (0..count).rev() {
            trial.is_used[place] = false;
            for (component, x) in trial.marks(place).into_iter().skip(1) {
                match trial.with_mark(place, component, x, &views[place]) {
                    Comparison::Less => return None,
                    Comparison::Equal(power) if power != *own => {
                        powers.push(power * inverse(own, &self.cyclic.order) % &self.cyclic.order);
                    }
                    _ => {}
                }
            }
        }
        Some(powers)
    }

    /// Generators of the powers that fix a list of order m.
    pub(super) fn stabilizer(&self, list: &Pointed) -> Vec<BigUint> {
        self.symmetries(list, &BigUint::one(), false).expect("nothing ends this search")
    }

    /// The same among the powers that are 1 modulo `settled`, if none of those gives the list a lesser pointing.
    pub(super) fn stabilizer_if_least(&self, list: &Pointed, settled: &BigUint) -> Option<Vec<BigUint>> {
        self.symmetries(list, settled, true)
    }

    /// A power that takes one list to the other. Both have order m, and the same kinds in the same order.
    pub(super) fn power_between(&self, from: &Pointed, to: &Pointed) -> Option<BigUint> {
        let (wanted, views) = self.readings(to, &BigUint::one());
        let (count, order) = (wanted.len(), &self.cyclic.order);
        let mut trial = Trial { roots: self, list: from, wanted, seeks_less: false, is_used: vec![false; count] };
        match trial.compare(0, &views[0]) {
            Comparison::Equal(power) => Some(power * inverse(&views[count].units.unit, order) % order),
            _ => None,
        }
    }
}

impl<'a> Trial<'a> {
    /// The eigenvalues that may be marked at a place, each with its component.
    fn marks(&self, place: usize) -> Vec<(usize, &'a BigUint)> {
        let components = &self.list.components;
        let open =
            components.iter().enumerate().filter(|(i, own)| !self.is_used[*i] && own.kind == components[place].kind);
        open.flat_map(|(i, own)| own.conjugates.iter().map(move |x| (i, x))).collect()
    }

    /// Compares the pointings that continue a view from `place` on.
    fn compare(&mut self, place: usize, view: &View<'a>) -> Comparison {
        if place == self.wanted.len() {
            return Comparison::Equal(view.units.unit.clone());
        }
        checkpoint();
        let mut outcomes =
            self.marks(place).into_iter().map(|(component, x)| self.with_mark(place, component, x, view));
        outcomes.find(|outcome| !matches!(outcome, Comparison::Neither)).unwrap_or(Comparison::Neither)
    }

    /// The same for those that mark `x` next.
    fn with_mark(&mut self, place: usize, component: usize, x: &'a BigUint, view: &View<'a>) -> Comparison {
        let mut view = view.clone();
        match self.roots.read(x, &self.list.multiplier, &mut view).cmp(&self.wanted[place]) {
            Ordering::Less if self.seeks_less => Comparison::Less,
            Ordering::Less | Ordering::Greater => Comparison::Neither,
            Ordering::Equal => {
                self.is_used[component] = true;
                let outcome = self.compare(place + 1, &view);
                self.is_used[component] = false;
                outcome
            }
        }
    }
}
