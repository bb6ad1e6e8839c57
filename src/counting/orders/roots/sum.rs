//! A count as a sum of coefficients of products, and its value modulo a prime.
//!
//! The power of u in a series is the dimension. Each Frobenius orbit of eigenvalues gives a factor, which sums over
//! the unipotent classes of GL or GU; the eigenvalues ±1 of Sp and GO give one that sums over those of Sp or GO.
//! There may be very many orbits, but few kinds, so their product is found from the sum of their logarithms.

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashMap;

use super::super::torus::{CyclicTorus, rank};
use super::eigenspace::{Eigenspace, Extent};
use super::modular::Modulus;
use super::{Measure, unipotent_classes, unipotent_elements};
use crate::groups::Profile;
use crate::interrupt::checkpoint;

/// A count: the terms added, over the denominator.
pub(super) struct Sum {
    pub(super) terms: Vec<Term>,
    pub(super) denominator: BigUint,
}

/// `weight` times the coefficient of u^`dimension` in the product over the orbits and the eigenspaces.
pub(super) struct Term {
    pub(super) weight: BigInt,
    pub(super) dimension: usize,
    pub(super) orbits: Vec<Orbits>,
    /// An orbit with a partition of k takes up k times its degree times this many dimensions.
    pub(super) stride: usize,
    /// The largest part of those partitions.
    pub(super) largest_part: usize,
    pub(super) eigenspaces: Vec<Eigenspace>,
}

/// The orbits of eigenvalues that generate one torus. Each has a character value, which counts once for each time
/// that the orbit occurs.
pub(super) struct Orbits {
    pub(super) torus: CyclicTorus,
    /// The sum of the j-th powers of the values stands at place j, modulo the length.
    pub(super) power_sums: Vec<BigInt>,
}

impl Orbits {
    /// This many orbits, all with the value 1 or all with −1.
    pub(super) fn with_sign(torus: CyclicTorus, count: &BigInt, is_negative: bool) -> Self {
        Self { torus, power_sums: if is_negative { vec![count.clone(), -count] } else { vec![count.clone()] } }
    }
}

impl Sum {
    /// About how many products of words one evaluation takes.
    pub(super) fn work(&self) -> f64 {
        let of_term = |term: &Term| {
            let length = term.dimension / term.stride;
            length * length / 2 + term.orbits.iter().map(|orbits| 20 + 5 * length / orbits.torus.degree).sum::<usize>()
        };
        self.terms.iter().map(of_term).sum::<usize>() as f64
    }
}

/// Evaluates sums modulo one prime, and keeps the series that they share.
pub(super) struct Evaluator<'a> {
    group: &'a Profile,
    measure: Measure,
    modulus: Modulus,
    reciprocals: Vec<u64>,
    /// The logarithmic derivative of the factor of one orbit, by its torus and the largest part.
    orbit_factors: FxHashMap<(CyclicTorus, usize), Vec<u64>>,
    eigenspace_factors: FxHashMap<Vec<Eigenspace>, Vec<u64>>,
    inverses: FxHashMap<u64, u64>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(group: &'a Profile, measure: Measure, modulus: Modulus) -> Self {
        Self {
            group,
            measure,
            modulus,
            reciprocals: modulus.reciprocals(group.n),
            orbit_factors: FxHashMap::default(),
            eigenspace_factors: FxHashMap::default(),
            inverses: FxHashMap::default(),
        }
    }

    pub(super) fn value(&mut self, sum: &Sum) -> u64 {
        checkpoint();
        let modulus = self.modulus;
        let total = (sum.terms.iter())
            .fold(0, |total, term| modulus.mul_add(total, modulus.of_signed(&term.weight), self.coefficient(term)));
        let inverse = self.inverses.entry(modulus.of(&sum.denominator)).or_insert_with_key(|&a| modulus.inverse(a));
        modulus.mul(total, *inverse)
    }

    fn coefficient(&mut self, term: &Term) -> u64 {
        let (modulus, of_orbits) = (self.modulus, self.product_over_orbits(term));
        let of_eigenspaces = &self.product_over_eigenspaces(&term.eigenspaces)[..=term.dimension];
        let complements = of_eigenspaces.iter().rev().step_by(term.stride).skip(1);
        modulus.add(of_eigenspaces[term.dimension], modulus.dot(&of_orbits[1..], complements))
    }

    /// A series in u^stride.
    fn product_over_orbits(&mut self, term: &Term) -> Vec<u64> {
        let (modulus, last) = (self.modulus, term.dimension / term.stride);
        let mut derivative = vec![0; last + 1];
        for orbits in &term.orbits {
            let (degree, factor) = (orbits.torus.degree, self.orbit_factor(orbits.torus, term.largest_part));
            for (place, power_sum) in orbits.power_sums.iter().enumerate() {
                let times = modulus.mul(modulus.of_signed(power_sum), degree as u64);
                for j in (place..=last / degree).step_by(orbits.power_sums.len()) {
                    derivative[j * degree] = modulus.mul_add(derivative[j * degree], times, factor[j]);
                }
            }
        }
        modulus.with_logarithmic_derivative(&derivative, &self.reciprocals)
    }

    fn orbit_factor(&mut self, torus: CyclicTorus, largest_part: usize) -> &[u64] {
        let (modulus, last) = (self.modulus, rank(self.group) / torus.degree);
        self.orbit_factors.entry((torus, largest_part.min(last))).or_insert_with(|| {
            modulus.logarithmic_derivative(&match self.measure {
                Measure::Classes => unipotent_classes::linear(modulus, largest_part, last),
                Measure::Elements => unipotent_elements::linear(modulus, self.group.q, torus, largest_part, last),
            })
        })
    }

    fn product_over_eigenspaces(&mut self, eigenspaces: &[Eigenspace]) -> &[u64] {
        if !self.eigenspace_factors.contains_key(eigenspaces) {
            let product = match eigenspaces {
                [] => (0..=self.group.n).map(|k| u64::from(k == 0)).collect(),
                [only] => self.eigenspace_factor(only),
                [first, rest @ ..] => {
                    let first = self.product_over_eigenspaces(&[*first]).to_vec();
                    let modulus = self.modulus;
                    modulus.product(&first, self.product_over_eigenspaces(rest))
                }
            };
            self.eigenspace_factors.insert(eigenspaces.to_vec(), product);
        }
        &self.eigenspace_factors[eigenspaces]
    }

    fn eigenspace_factor(&self, space: &Eigenspace) -> Vec<u64> {
        let (modulus, group) = (self.modulus, self.group);
        let spread = if space.extent == Extent::Single { 1 } else { 2 };
        let series = |by_block_count: bool| match self.measure {
            Measure::Classes => unipotent_classes::bilinear(modulus, group, space, by_block_count, group.n / spread),
            Measure::Elements => unipotent_elements::bilinear(modulus, group, space, by_block_count, group.n / spread),
        };
        let mut own = series(false);
        if space.has_even_block_count && group.squares.is_even() {
            let half = modulus.inverse(2);
            own.iter_mut().zip(series(true)).for_each(|(a, signed)| *a = modulus.mul(modulus.add(*a, signed), half));
        }
        let mut factor = vec![0; group.n + 1];
        // For odd q, blocks of even size come in pairs, so the number of blocks has the parity of k.
        for (k, &coefficient) in own.iter().enumerate().filter(|(k, _)| k % 2 == 0 || !space.has_even_block_count) {
            let is_negated = (space.by_dimension && k % 2 == 1) != (space.by_half_dimension && k % 4 == 2);
            factor[k * spread] = modulus.negated_if(is_negated, coefficient);
        }
        factor
    }
}
