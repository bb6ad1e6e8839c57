//! How many components a stratum has: by residue, from an ordinal on, and fixed by a scalar.
//!
//! The exponents whose orbit has full length are the torus less the subgroups that some symmetry fixes, so every
//! count is a signed sum over a few subgroups.
//!
//! To count from an exponent x on, put the exponent e at the point e/N of a circle. The Frobenius map is then
//! t ↦ bt mod 1, with b = ±q, the torus is its points of some period, and we ask for the orbits that avoid
//! the arc below x. The conjugates of x cut the circle into arcs, each of which is mapped onto a union of arcs. So
//! the periodic points are the closed paths through the allowed arcs, and the digits ⌊bt⌋ along a path add up to its
//! residue, as b ≡ 1 modulo the number of scalars. For GL this is the known ranking of Lyndon words.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::fractions::Fractions;
use super::residues::{Counts, Pool, Progression, Residues};
use crate::algebra::Cache;
use crate::algebra::cyclic::solve_congruence;
use crate::algebra::integer::{divisors, gcd, mul_mod};
use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::orbits::Orbits;
use crate::classes::slots::Stratum;
use crate::groups::Profile;

/// Paths are counted with one number for each residue, up to this many residues.
const MOST_RESIDUES: u64 = 4096;

/// A subgroup of the torus, with its coefficient (modulo 2⁶⁴) in the signed sum.
#[derive(Clone, Copy)]
struct Term {
    order: u64,
    coefficient: u64,
}

/// An arc of the circle that a step of a path can lead to, with the digits that lead there.
struct Transition {
    arc: usize,
    digits: Progression,
}

/// The points t of the circle with b^`steps`·t = t, or −t if `is_mirrored`.
#[derive(Clone, Copy)]
struct Period {
    steps: u32,
    is_mirrored: bool,
}

/// The paths through some arcs that have this period, by the sum of their digits. The arcs lie symmetrically if it is
/// mirrored, and then a path ends opposite to its start.
fn closed_paths<C: Counts>(arcs: &[Vec<Transition>], period: Period, modulus: u64) -> C {
    let mut closed = C::zero(modulus);
    for start in 0..arcs.len() {
        let end = if period.is_mirrored { arcs.len() - 1 - start } else { start };
        // The paths from the start to each arc.
        let mut paths: Vec<Option<C>> = vec![None; arcs.len()];
        paths[start] = Some(C::one(modulus));
        for step in 1..=period.steps {
            spend(5 + arcs.len() as u64 / 2);
            let mut longer = vec![None; arcs.len()];
            for (here, transitions) in paths.iter().zip(arcs) {
                let Some(here) = here else { continue };
                for next in transitions.iter().filter(|next| step < period.steps || next.arc == end) {
                    longer[next.arc].get_or_insert_with(|| C::zero(modulus)).add_product(here, next.digits, 1);
                }
            }
            paths = longer;
        }
        paths[end].iter().for_each(|paths| closed.add_multiple(paths, 1));
    }
    closed
}

pub(super) struct OrbitCounts {
    orbits: Orbits,
    /// The length of a full orbit.
    dimension: u64,
    /// The b of the Frobenius map.
    base: i128,
    terms: Vec<Term>,
    /// The number of components with each residue, which repeats with this period.
    with_residue: Residues,
    /// The results of [`Self::least_from`], by exponent.
    known: Cache<u64, u64>,
}

impl OrbitCounts {
    /// The torus of the stratum must have fewer than 2⁶⁴ elements.
    pub(super) fn new(stratum: Stratum, group: &Profile) -> Self {
        let orbits = Orbits::of(stratum, group).expect("the limits have been checked");
        let mut coefficients = BTreeMap::from([(orbits.order, 1u64)]);
        for symmetry in orbits.conjugates(1 % orbits.order).skip(1) {
            let fixed = gcd(symmetry.abs_diff(1), orbits.order);
            for (order, coefficient) in coefficients.clone() {
                let entry = coefficients.entry(gcd(order, fixed)).or_default();
                *entry = entry.wrapping_sub(coefficient);
            }
        }
        let terms = coefficients.into_iter().map(|(order, coefficient)| Term { order, coefficient });
        let is_unitary = group.form_kind().is_some() && !group.is_bilinear();
        let mut counts = Self {
            orbits,
            dimension: stratum.dimension as u64,
            base: i128::from(group.q) * if is_unitary { -1 } else { 1 },
            terms: terms.filter(|term| term.coefficient != 0).collect(),
            with_residue: Residues::zero(1),
            known: Cache::new(1 << 12),
        };
        // Scalars move the residue by multiples of the dimension.
        let period = gcd(counts.dimension, orbits.residues);
        counts.with_residue = counts.fixed_by(1, period).divided(orbits.residues / period);
        counts
    }

    /// The components that the scalars of this order fix, by their residue modulo a divisor of the number of
    /// scalars. Each exponent of one is sent to its multiple by just one symmetry.
    fn fixed_by(&self, scalar_order: u64, modulus: u64) -> Residues {
        let n = self.orbits.order;
        let one = Residues::one(modulus);
        let mut exponents = Residues::zero(modulus);
        for symmetry in self.orbits.conjugates(1 % n) {
            for Term { order, coefficient } in self.terms.iter().copied() {
                let (generator, less_one) = (n / order, symmetry.checked_sub(1).unwrap_or(n - 1));
                if let Some((y, step)) = solve_congruence(mul_mod(less_one, generator, n), n / scalar_order % n, n) {
                    let solutions = Progression { first: y, step, length: order / step, weight: coefficient };
                    exponents.add_product(&one, solutions, generator);
                }
            }
        }
        exponents.divided(self.dimension)
    }

    /// The cycles in which a scalar of this order permutes the components: each length with its cycles, by the
    /// sum of their residues.
    pub(super) fn cycles(&self, scalar_order: u64, modulus: u64) -> Vec<(usize, Pool)> {
        let mut exact: Vec<(u64, Residues)> = Vec::new();
        for length in divisors(scalar_order) {
            let mut members = self.fixed_by(scalar_order / length, modulus);
            for (_, shorter) in exact.iter().filter(|(shorter, _)| length.is_multiple_of(*shorter)) {
                members.add_multiple(shorter, 1u64.wrapping_neg());
            }
            exact.push((length, members));
        }
        let cycles = |(length, members): (u64, Residues)| {
            let drift = mul_mod(self.orbits.order / scalar_order, length * (length - 1) / 2, modulus);
            let mut sums = Residues::zero(modulus);
            (0..).zip(members.0).for_each(|(r, count)| sums.0[((length * r + drift) % modulus) as usize] += count);
            (length as usize, sums.divided(length).pool())
        };
        exact.into_iter().map(cycles).filter(|(_, pool)| !pool.is_empty()).collect()
    }

    /// The components with this ordinal or a later one.
    pub(super) fn pool_from(&self, ordinal: u64) -> Pool {
        let (c, each, period) = (self.orbits.residues, self.orbits.per_residue, self.with_residue.modulus());
        let (mut pool, whole) = (Pool::new(), ordinal.div_ceil(each));
        if !ordinal.is_multiple_of(each) {
            let (exponent, residue) = self.orbits.exponent_and_residue(ordinal);
            let least = || self.least_from(exponent, residue);
            let count = if self.dimension == 2 { least() } else { self.known.get_or(&exponent, least) };
            pool.push(Progression::single(residue, count));
        }
        pool.extend((whole..c.min(whole + period)).map(|first| Progression {
            first,
            step: period,
            length: (c - first).div_ceil(period),
            weight: self.with_residue.0[(first % period) as usize],
        }));
        pool
    }

    /// The number of least exponents from `exponent` on that have its residue. The dimension is more than 1.
    fn least_from(&self, exponent: u64, residue: u64) -> u64 {
        let Orbits { order, residues: c, per_residue, is_symmetric, .. } = self.orbits;
        if self.dimension == 2 && !is_symmetric {
            // Among the exponents r + jc, the Frobenius map is a reflection j ↦ k − j.
            let (j, k) = (exponent / c, self.orbits.next(residue) / c);
            return k.div_ceil(2).saturating_sub(j) + (k + per_residue).div_ceil(2).saturating_sub(j.max(k + 1));
        }
        let is_full = |x: &u64| self.orbits.conjugates(*x).skip(1).all(|other| other != *x);
        let end = if is_symmetric { order.div_ceil(2) } else { order };
        let Some(x) = (exponent..end).find(is_full) else { return 0 };
        let (arcs, mut exponents) = (self.transitions(x), 0u64);
        for &term in &self.terms {
            exponents =
                exponents.wrapping_add(self.avoiding(x, &arcs, term.order, residue).wrapping_mul(term.coefficient));
        }
        exponents / self.dimension
    }

    /// For each arc that the conjugates of x leave allowed, the allowed arcs that its image covers.
    fn transitions(&self, x: u64) -> Vec<Vec<Transition>> {
        let (n, c) = (self.orbits.order, i128::from(self.orbits.residues));
        let end = if self.orbits.is_symmetric { n - x } else { n };
        let cuts = self.orbits.conjugates(x).chain([end]).filter(|cut| (x..=end).contains(cut));
        let mut cuts: Vec<i128> = cuts.map(i128::from).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let from = |arc: &[i128]| {
            let a = arc[0] * self.base;
            let b = arc[1] * self.base;
            let n = i128::from(n);
            let to = |(arc, ends): (usize, &[i128])| {
                let (low, high) =
                    (Integer::div_ceil(&(a.min(b) - ends[0]), &n), Integer::div_floor(&(a.max(b) - ends[1]), &n));
                let length = u64::try_from(high - low + 1).ok().filter(|&length| length > 0)?;
                Some(Transition {
                    arc,
                    digits: Progression { first: low.rem_euclid(c) as u64, step: 1, length, weight: 1 },
                })
            };
            cuts.windows(2).enumerate().filter_map(to).collect()
        };
        cuts.windows(2).map(from).collect()
    }

    /// b^steps ∓ 1. Its absolute value is the number of points with this period.
    fn denominator(&self, period: Period) -> i128 {
        self.base.pow(period.steps) + if period.is_mirrored { 1 } else { -1 }
    }

    /// The period whose points are the subgroup of this order. Without one, that has at most two elements.
    fn period_of(&self, order: u64) -> Option<Period> {
        let mirrors = if self.orbits.is_symmetric { &[false, true][..] } else { &[false] };
        let with_steps = |steps| mirrors.iter().map(move |&is_mirrored| Period { steps, is_mirrored });
        (1..=self.orbits.length as u32).flat_map(with_steps).find(|&own| self.denominator(own).abs() == order.into())
    }

    /// The number of closed paths with this period whose exponent has this residue.
    ///
    /// A path whose digits have the sum s is the point s, or s + 1 if it is mirrored, over the denominator of its
    /// period. That is right modulo the number c of scalars.
    fn paths_with_residue<C: Counts>(&self, arcs: &[Vec<Transition>], period: Period, residue: u64) -> u64 {
        let c = self.orbits.residues;
        let factor = (i128::from(self.orbits.order) / self.denominator(period)).rem_euclid(c.into()) as u64;
        let Some((first, step)) = solve_congruence(factor, residue, c) else { return 0 };
        let closed: C = closed_paths(arcs, period, c);
        let numerators = (first..c).step_by(step as usize);
        numerators.map(|numerator| closed.at((numerator + c - u64::from(period.is_mirrored)) % c)).sum()
    }

    /// The number of exponents with this residue, in the subgroup of this order, that have no conjugate below x.
    ///
    /// In GL it is one too many for the residue 0, as the end of the circle is a closed path. That cancels in the
    /// signed sum.
    fn avoiding(&self, x: u64, arcs: &[Vec<Transition>], order: u64, residue: u64) -> u64 {
        let Orbits { order: n, residues: c, .. } = self.orbits;
        let Some(period) = self.period_of(order) else { return u64::from(order == 2 && n / 2 % c == residue) };
        let paths = match c {
            ..=MOST_RESIDUES => self.paths_with_residue::<Residues>(arcs, period, residue),
            _ => self.paths_with_residue::<Fractions>(arcs, period, residue),
        };
        // The conjugates of x are ends of arcs. A path closes up beside each only if the map keeps the direction.
        let turns_around = (self.base.pow(period.steps) < 0) != period.is_mirrored;
        let is_missed = order == n && turns_around && x % c == residue && self.orbits.is_least(x);
        paths + if is_missed { self.dimension } else { 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::super::residues::pool_size;
    use super::*;
    use crate::classes::catalogue::types::Supply;

    #[test]
    fn counts_from_each_ordinal_agree_with_a_pass() {
        for name in [
            "GL(7,2)", "GL(5,3)", "GL(4,4)", "GL(3,7)", "GU(7,2)", "GU(5,3)", "GU(3,5)", "Sp(16,2)", "Sp(12,3)",
            "Sp(6,5)",
        ] {
            let group = Profile::new(&name.parse().unwrap());
            for Supply { stratum, .. } in Supply::of(&group) {
                let (counts, mut passed) = (OrbitCounts::new(stratum, &group), 0);
                for ordinal in (0..counts.orbits.order).rev() {
                    passed += u64::from(counts.orbits.is_least(counts.orbits.exponent_and_residue(ordinal).0));
                    assert_eq!(pool_size(&counts.pool_from(ordinal)), passed, "{name}, {stratum:?}, {ordinal}");
                }
            }
        }
    }
}
