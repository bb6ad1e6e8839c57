//! The totally singular submodules for a unipotent isometry u = 1 + T over GF(Q).
//!
//! A submodule other than 0 meets the socle ker T. So if f(V) counts the singular submodules by dimension in t, then
//! Σ μ(U)·t^(dim U)·f(U^⊥/U) = 1, over the singular subspaces U of the socle, where μ(U) = (−1)^d·Q^(d(d−1)/2) in
//! dimension d. That gives f(V) from smaller modules, once the classes of the U^⊥/U are counted:
//!
//! 1. Each U is the sum of its parts in some orthogonal decomposition of V by block size. All U with the same
//!    dimensions of parts fit equally many decompositions, so one may average over those.
//! 2. In the summand of size m, the socle carries the form (vT^(m−1), w). The summand is A ⊥ B ⊥ C, where U holds
//!    the socle of A, is maximal isotropic in that of B, and misses C. In U^⊥/U, the blocks of A are shorter by two,
//!    those of B by one, and C stays.
//!
//! In both steps, decompositions are counted by orders of centralizers. The discriminant of A and of B is kept, which
//! fixes their twists in every characteristic.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::module::Kind;
use super::sums::Sums;
use crate::classes::unipotent::{Block, Unipotent};
use crate::interrupt::checkpoint;

/// Some singular subspaces U of the socle: their dimension, and the class of U^⊥/U.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Reduction {
    dimension: usize,
    quotient: Unipotent,
}

type Reductions = FxHashMap<Reduction, BigUint>;

/// Counts singular submodules, and remembers the modules that it has met.
pub(super) struct Singular {
    pub(super) sums: Sums,
    counts: FxHashMap<(Unipotent, usize), Arc<Vec<BigInt>>>,
    differences: FxHashMap<Unipotent, BigInt>,
    homogeneous: FxHashMap<(Block, usize), Arc<Reductions>>,
}

/// Whether all blocks are W blocks of even size. Only then does no isometry of determinant −1 commute with u.
fn is_very_even(class: &Unipotent) -> bool {
    class.blocks().iter().all(|block| block.size % 2 == 0 && block.singles == 0)
}

impl Singular {
    pub(super) fn new(sums: Sums) -> Self {
        Self {
            sums,
            counts: FxHashMap::default(),
            differences: FxHashMap::default(),
            homogeneous: FxHashMap::default(),
        }
    }

    /// The number of totally singular submodules of each dimension from 0, as far as `bound`.
    pub(super) fn counts(&mut self, class: &Unipotent, bound: usize) -> Arc<Vec<BigInt>> {
        let bound = bound.min(self.sums.dimension(class) / 2);
        if let Some(known) = self.counts.get(&(class.clone(), bound)) {
            return Arc::clone(known);
        }
        let mut counts = vec![BigInt::zero(); bound + 1];
        counts[0] = BigInt::one();
        for (Reduction { dimension, quotient }, weight) in self.weighted_reductions(class, bound) {
            for (total, above) in counts[dimension..].iter_mut().zip(&*self.counts(&quotient, bound - dimension)) {
                *total -= &weight * above;
            }
        }
        Arc::clone(self.counts.entry((class.clone(), bound)).or_insert(Arc::new(counts)))
    }

    /// In an orthogonal space, the maximal singular submodules in the family of Σ (im Tⁱ ∩ ker Tⁱ), less those in the
    /// other. That subspace holds every U, and passes to its like in U^⊥/U, so the recursion is the same.
    pub(super) fn family_difference(&mut self, class: &Unipotent) -> BigInt {
        if !is_very_even(class) || class.dimension() == 0 {
            return BigInt::from(u8::from(class.dimension() == 0));
        }
        if let Some(known) = self.differences.get(class) {
            return known.clone();
        }
        let mut difference = BigInt::zero();
        for (reduction, weight) in self.weighted_reductions(class, class.dimension() / 2) {
            difference -= weight * self.family_difference(&reduction.quotient);
        }
        self.differences.insert(class.clone(), difference.clone());
        difference
    }

    /// The reductions by U ≠ 0, each with Σ μ(U).
    fn weighted_reductions(&mut self, class: &Unipotent, bound: usize) -> Vec<(Reduction, BigInt)> {
        let reductions = self.reductions(class, bound).into_iter().filter(|(reduction, _)| reduction.dimension > 0);
        let weighted = |(reduction, count): (Reduction, BigUint)| {
            let d = reduction.dimension;
            let weight = BigInt::from(count * self.power(d * (d - 1) / 2));
            (reduction, if d % 2 == 0 { weight } else { -weight })
        };
        reductions.map(weighted).collect()
    }

    fn power(&self, exponent: usize) -> BigUint {
        self.sums.field.pow(exponent as u32)
    }

    /// Step 1: the number of subspaces for each reduction of dimension at most `bound`.
    fn reductions(&mut self, class: &Unipotent, bound: usize) -> Reductions {
        let (mut totals, mut decompositions) = (Reductions::default(), BigUint::zero());
        for pieces in self.sums.twistings(class, &self.sums) {
            let alike = self.sums.decompositions(class, pieces.iter().map(|&piece| Unipotent::new(&[piece])));
            decompositions += &alike;
            let nothing = Reduction { dimension: 0, quotient: Unipotent::new(&[]) };
            let (mut so_far, mut larger_blocks) = (Reductions::from_iter([(nothing, alike)]), 0);
            for piece in pieces {
                so_far = self.joined(&so_far, piece, larger_blocks, bound);
                larger_blocks += piece.count;
            }
            so_far.into_iter().for_each(|(reduction, count)| *totals.entry(reduction).or_default() += count);
        }
        totals.values_mut().for_each(|count| *count /= &decompositions);
        totals
    }

    /// The reductions of `piece` together with some larger blocks, whose own are given. The part of U in the piece
    /// may lean towards their socle in any way.
    fn joined(&mut self, larger: &Reductions, piece: Block, larger_blocks: usize, bound: usize) -> Reductions {
        let (own, mut joined) = (self.homogeneous_reductions(piece, bound), Reductions::default());
        for (before, count) in larger {
            checkpoint();
            for (here, ways) in own.iter().filter(|(here, _)| before.dimension + here.dimension <= bound) {
                let quotient = self.sums.sum(before.quotient.blocks().iter().chain(here.quotient.blocks()));
                *joined.entry(Reduction { dimension: before.dimension + here.dimension, quotient }).or_default() +=
                    count * ways * self.power(here.dimension * (larger_blocks - before.dimension));
            }
        }
        joined
    }

    /// Step 2: the same for blocks of one size.
    fn homogeneous_reductions(&mut self, whole: Block, bound: usize) -> Arc<Reductions> {
        let bound = bound.min(whole.count);
        if let Some(known) = self.homogeneous.get(&(whole, bound)) {
            return Arc::clone(known);
        }
        let mut reductions = Reductions::default();
        for rank in 0..=bound {
            for radical in 0..=(bound - rank).min((whole.count - rank) / 2) {
                for (quotient, count) in self.quotients(whole, rank, radical) {
                    *reductions.entry(Reduction { dimension: rank + radical, quotient }).or_default() += count;
                }
            }
        }
        Arc::clone(self.homogeneous.entry((whole, bound)).or_insert(Arc::new(reductions)))
    }

    /// The classes of A, B and C with these numbers of blocks, where the socle of A is singular.
    fn splittings(&self, whole: Block, counts: [usize; 3]) -> Vec<[Block; 3]> {
        let [firsts, seconds, thirds] = counts.map(|count| self.sums.homogeneous(whole.size, count));
        let has_singular_socle = |a: &&Block| match whole.size - self.sums.excess() {
            1 => a.count == 0,
            // Q(vT) = (v, vT) vanishes only on W blocks.
            2 => self.sums.kind != Kind::Orthogonal || a.singles == 0,
            _ => true,
        };
        let mut found = Vec::new();
        for &a in firsts.iter().filter(has_singular_socle) {
            found.extend(seconds.iter().flat_map(|&b| thirds.iter().map(move |&c| [a, b, c])));
        }
        found.retain(|pieces| self.sums.sum(pieces).blocks() == [whole]);
        found
    }

    /// The classes of U^⊥/U, each with its number of U, where the form has this rank and radical on U.
    fn quotients(&mut self, whole: Block, rank: usize, radical: usize) -> FxHashMap<Unipotent, BigUint> {
        let (rest, mut counts) = (whole.count - rank - 2 * radical, FxHashMap::<Unipotent, BigUint>::default());
        for [a, b, c] in self.splittings(whole, [rank, 2 * radical, rest]) {
            let classes = [a, b, c].map(|piece| self.sums.sum([&piece]));
            let decompositions = self.sums.decompositions(&Unipotent::new(&[whole]), classes);
            let shorter = Block { size: a.size.saturating_sub(2), ..a };
            for (halved, subspaces) in self.halvings(b).into_iter().filter(|(_, subspaces)| !subspaces.is_zero()) {
                *counts.entry(self.sums.sum(&[shorter, halved, c])).or_default() += &decompositions * subspaces;
            }
        }
        // One U is counted for each choice of the socles of A and B, and then of the summands above them.
        let (socles, layers) = (radical * (rank + rest), whole.size - self.sums.excess() - 1);
        let repeats = self.power(socles + layers * (rank * (2 * radical + rest) + 2 * radical * rest));
        counts.values_mut().for_each(|count| *count /= &repeats);
        counts
    }

    /// What the maximal isotropic subspaces of the socle make of B, with the number of those that do.
    fn halvings(&self, b: Block) -> Vec<(Block, BigUint)> {
        let (r, squares) = (b.count / 2, self.sums.squares);
        let product = |exponents: &mut dyn Iterator<Item = usize>| -> BigUint {
            exponents.map(|exponent| self.sums.q.pow(exponent as u32) + 1u32).product()
        };
        let (symplectic, hyperbolic) = (product(&mut (1..=r)), product(&mut (0..r)));
        let plain = Block::plain(b.size - 1, b.count);
        if self.sums.kind == Kind::Unitary || r == 0 {
            return vec![(plain, product(&mut (0..r).map(|i| 2 * i + 1)))];
        }
        // For odd q, hyperbolic V blocks have the discriminant (−1)^r.
        let hyperbolic_twist = !squares.has_sign(r);
        match (squares.is_even(), b.singles > 0, b.size % 2) {
            (false, false, _) => vec![(Block { singles: b.count, twisted: hyperbolic_twist, ..plain }, symplectic)],
            (false, true, _) => vec![(plain, hyperbolic * u8::from(b.twisted == hyperbolic_twist))],
            (true, true, _) => vec![(Block { twisted: b.twisted, ..plain }, product(&mut (1..r)))],
            (true, false, 0) => vec![(plain, symplectic)],
            // The socle has a quadratic form. Where that does not vanish on the subspace, two V blocks arise.
            (true, false, _) => {
                let singular = hyperbolic * u8::from(!b.twisted);
                let others = (symplectic - &singular) * u8::from(self.sums.kind != Kind::Orthogonal || b.size > 1);
                vec![(plain, singular), (Block { singles: 2, twisted: b.twisted, ..plain }, others)]
            }
        }
    }
}
