//! Subgroups of Out(S), and their conjugacy classes.
//!
//! A subgroup meets ⟨r⟩ in some ⟨r^step⟩, and has one coset of that over each of some *tops* φ^j·γ^e. The tops are
//! few, while r may have a large order.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::arithmetic::{Outer, OuterGroup};
use crate::algebra::Cache;
use crate::algebra::cyclic::solve_congruence;
use crate::algebra::integer::{divisors, gcd, mul_mod};
use crate::interrupt::checkpoint;

/// A subgroup of an [`OuterGroup`], in a normal form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subgroup {
    pub(crate) out: OuterGroup,
    /// The least positive power of r in it. It divides the order of r.
    step: u64,
    /// For each of its tops, the least exponent of r that goes with it.
    offsets: BTreeMap<Outer, u64>,
}

/// Finds one product of the generators for each top that they reach. Each other product w·g of one of those and a
/// generator is r^k times the product v with its top, and `relation` is told k, w, g and v. By Schreier's lemma,
/// these powers of r generate all that the group holds. Something of type `T` is multiplied along.
pub(crate) fn schreier_walk<T>(
    out: &OuterGroup,
    generators: &[(Outer, T)],
    one: T,
    times: impl Fn(&T, &T) -> T,
    mut relation: impl FnMut(u64, [&T; 3]),
) -> Vec<(Outer, T)> {
    let (mut reached, mut places) = (vec![(Outer::ONE, one)], BTreeMap::from([(Outer::ONE, 0)]));
    let mut next = 0;
    while next < reached.len() {
        for (image, generator) in generators {
            let product = out.mul(reached[next].0, *image);
            let place = *places.entry(product.top()).or_insert(reached.len());
            match reached.get(place) {
                Some((known, v)) => {
                    relation(out.sub(product.diagonal, known.diagonal), [&reached[next].1, generator, v])
                }
                None => reached.push((product, times(&reached[next].1, generator))),
            }
        }
        next += 1;
    }
    reached
}

impl Subgroup {
    pub(crate) fn generated(out: OuterGroup, generators: impl IntoIterator<Item = Outer>) -> Self {
        let generators = Vec::from_iter(BTreeSet::from_iter(generators).into_iter().map(|image| (image, ())));
        let mut step = out.diagonals;
        let reached = schreier_walk(&out, &generators, (), |(), ()| (), |k, _| step = gcd(step, k));
        Self { out, step, offsets: reached.into_iter().map(|(x, ())| (x.top(), x.diagonal % step)).collect() }
    }

    /// The elements that matrices induce.
    pub(crate) fn of_matrices(out: OuterGroup) -> Self {
        Self::generated(out, out.matrix_tops().into_iter().chain([out.rotation(1)]))
    }

    pub(crate) fn order(&self) -> u64 {
        self.out.diagonals / self.step * self.offsets.len() as u64
    }

    /// The least positive power of r in it.
    pub(crate) fn step(&self) -> u64 {
        self.step
    }

    pub(crate) fn contains(&self, x: Outer) -> bool {
        self.offsets.get(&x.top()) == Some(&(x.diagonal % self.step))
    }

    /// The least element over each top, starting with the identity.
    pub(crate) fn transversal(&self) -> impl Iterator<Item = Outer> {
        self.offsets.iter().map(|(&top, &diagonal)| Outer { diagonal, ..top })
    }

    /// Generators, of which many may be redundant.
    pub(crate) fn spanning_set(&self) -> impl Iterator<Item = Outer> {
        self.transversal().chain([self.out.rotation(self.step)])
    }

    /// All elements, in increasing order.
    pub(crate) fn elements(&self) -> impl Iterator<Item = Outer> {
        let (step, count) = (self.step, self.out.diagonals / self.step);
        self.transversal().flat_map(move |x| (0..count).map(move |i| Outer { diagonal: x.diagonal + i * step, ..x }))
    }

    /// The k for which it holds x with `factor`·k added to its exponent of r, as the least one and their period.
    pub(crate) fn shifts_into(&self, x: Outer, factor: u64) -> Option<(u64, u64)> {
        let missing = self.out.sub(*self.offsets.get(&x.top())?, x.diagonal);
        solve_congruence(factor % self.step, missing % self.step, self.step)
    }

    /// The k for which it holds r⁻ᵏxrᵏ, in the same way.
    pub(crate) fn rotations_into(&self, x: Outer) -> Option<(u64, u64)> {
        self.shifts_into(x, self.out.sub(self.out.action(x), 1 % self.out.diagonals))
    }

    /// An element c of this subgroup for which `target` holds `left`·c·`right`. It is 1 if that will do.
    pub(crate) fn element_between(&self, left: Outer, right: Outer, target: &Self) -> Option<Outer> {
        let out = &self.out;
        let factor = mul_mod(out.action(left), self.step % out.diagonals, out.diagonals);
        self.transversal().find_map(|c| {
            let (k, _) = target.shifts_into(out.mul(out.mul(left, c), right), factor)?;
            Some(out.mul(out.rotation(mul_mod(k, self.step % out.diagonals, out.diagonals)), c))
        })
    }

    /// t⁻¹Ht.
    pub(crate) fn conjugate(&self, t: Outer) -> Self {
        let moved = self.transversal().map(|x| (x.top(), self.out.conjugate(x, t).diagonal % self.step));
        Self { offsets: moved.collect(), ..*self }
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let common = self.transversal().filter_map(|x| {
            let (k, _) = other.shifts_into(x, self.step)?;
            Some((x.top(), x.diagonal + k * self.step))
        });
        Self { out: self.out, step: self.step / gcd(self.step, other.step) * other.step, offsets: common.collect() }
    }

    /// The least conjugate of `x` under this subgroup, and the least element that conjugates x to it.
    pub(crate) fn least_conjugate(&self, x: Outer) -> (Outer, Outer) {
        self.elements().map(|t| (self.out.conjugate(x, t), t)).min().expect("there is the identity")
    }

    /// The least element of each conjugacy class, in increasing order, with the size of the class.
    pub(crate) fn classes(&self) -> Vec<(Outer, u64)> {
        let (generators, mut seen) = (self.generators(), FxHashSet::default());
        let conjugates = |&x: &Outer| Vec::from_iter(generators.iter().map(|&t| self.out.conjugate(x, t)));
        let sized = self.elements().map(|x| (x, new_orbit(x, conjugates, &mut seen).len() as u64));
        sized.filter(|&(_, size)| size > 0).collect()
    }

    /// The generators that its name shows: at most one without φ or γ, one with φ and one with γ.
    pub(crate) fn generators(&self) -> Vec<Outer> {
        let out = self.out;
        let with_phi = self.transversal().filter(|x| x.field > 0).min_by_key(|x| x.field);
        let with_gamma = self.transversal().find(|x| x.field == 0 && x.graph);
        let diagonal = if self.step == 1 && with_gamma.is_some() { out.delta() } else { out.rotation(self.step) };
        let mut generators = Vec::from_iter(with_phi.into_iter().chain(with_gamma));
        if Self::generated(out, generators.clone()) != *self {
            generators.insert(0, diagonal);
        }
        generators
    }

    /// One subgroup from each conjugacy class of subgroups, by increasing order.
    pub(crate) fn all_up_to_conjugacy(out: OuterGroup) -> Vec<Self> {
        static KNOWN: LazyLock<Cache<OuterGroup, Vec<Subgroup>>> = LazyLock::new(|| Cache::new(16));
        KNOWN.get_or(&out, || Self::find_classes(out))
    }

    fn find_classes(out: OuterGroup) -> Vec<Self> {
        let (generators, mut seen) = (out.generators(), FxHashSet::default());
        let conjugates = |own: &Self| Vec::from_iter(generators.iter().map(|&t| own.conjugate(t)));
        let orbits = Self::candidates(out).into_iter().map(|own| new_orbit(own, conjugates, &mut seen));
        let mut all = Vec::from_iter(orbits.filter_map(|orbit| orbit.into_iter().min_by_key(Self::generators)));
        all.sort_by_cached_key(|own| (own.order(), own.generators()));
        all
    }

    /// Subgroups that meet every conjugacy class. Conjugating by r brings the exponent of r beside γ to 0 or 1.
    fn candidates(out: OuterGroup) -> Vec<Self> {
        let graphs: &[bool] = if out.has_graph() { &[false, true] } else { &[false] };
        let mut found = Vec::new();
        for step in divisors(out.diagonals) {
            checkpoint();
            let reflections = (0..step.min(2)).map(|diagonal| Outer { diagonal, field: 0, graph: true });
            let seconds = Vec::from_iter(reflections.filter(|_| out.has_graph()).chain([Outer::ONE]));
            for field in divisors(out.fields()).map(|j| j % out.fields()) {
                let firsts =
                    graphs.iter().flat_map(|&graph| (0..step).map(move |diagonal| Outer { diagonal, field, graph }));
                for first in firsts {
                    let groups =
                        seconds.iter().map(|&second| Self::generated(out, [out.rotation(step), first, second]));
                    found.extend(groups.filter(|own| own.step == step));
                }
            }
        }
        found
    }
}

/// The orbit of `start`, which is marked as seen; or nothing, if it was seen before.
fn new_orbit<T: Clone + Eq + std::hash::Hash>(
    start: T,
    images: impl Fn(&T) -> Vec<T>,
    seen: &mut FxHashSet<T>,
) -> Vec<T> {
    let (mut orbit, mut pending) = (Vec::new(), vec![start]);
    while let Some(point) = pending.pop() {
        if seen.insert(point.clone()) {
            pending.extend(images(&point));
            orbit.push(point);
        }
    }
    orbit
}
