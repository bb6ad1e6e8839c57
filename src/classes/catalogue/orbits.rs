//! Eigenvalues as integers.
//!
//! A torus is cyclic, with a generator θ. The eigenvalues of a component are an orbit of exponents under
//! the Frobenius map, and under inversion for Sp and GO; the least exponent stands for the orbit. We choose θ so
//! that the *residue* of an exponent, modulo the number c of scalars, is the logarithm of the determinant,
//! or for Sp and GO the spinor norm. Exponents are ordered by residue first: this gives their *ordinal*.
//!
//! For the multiplier ω, the eigenvalues of a dual pair are the θᵉ, where θ has norm ω, and the self-dual ones
//! are the γθᵉ, where γ has norm ω and θ = γ^(q−1). Frobenius and the form then act on e by affine maps.

use std::ops::Range;

use num_traits::ToPrimitive;
use smallvec::SmallVec;

use crate::classes::slots::{Stratum, Torus, torus_order};
use crate::groups::{Multiplier, Profile};

/// Tori of this many bits or fewer have one fixed model for all their eigenvalues.
pub(crate) const MODEL_BITS: u64 = 48;

/// The exponents of one torus.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Orbits {
    /// The order of the torus.
    pub(crate) order: u64,
    /// The number c of scalars, which divides the order.
    pub(crate) residues: u64,
    /// The number of exponents with each residue.
    pub(crate) per_residue: u64,
    /// Frobenius takes e to `multiplier`·e + `shift`.
    multiplier: u64,
    shift: u64,
    /// ⌊2⁶⁴·`multiplier`/`order`⌋, which gives the quotient of that product without a division (Shoup).
    ratio: u64,
    /// The form pairs e with `mirror` − e.
    mirror: u64,
    pub(crate) length: usize,
    /// Whether an orbit and its negative are different, but stand for one component.
    pub(crate) up_to_sign: bool,
    /// Whether the negative of an exponent always stands for the same component.
    pub(crate) is_symmetric: bool,
}

/// How a conjugate changes when its exponent goes on to the next of the same residue.
#[derive(Clone, Copy)]
enum Slope {
    Up(u64),
    Down(u64),
}

/// x^e, rounded alike on every machine.
pub(crate) fn power(x: f64, e: usize) -> f64 {
    std::iter::repeat_n(x, e).product()
}

impl Orbits {
    /// The exponents of a stratum that is not a sign, if its torus has fewer than 2⁶⁴ elements.
    pub(crate) fn of(stratum: Stratum, group: &Profile) -> Option<Self> {
        let order = torus_order(stratum, group).to_u64()?;
        let up_to_sign = group.is_bilinear() && stratum.torus == Torus::Paired;
        let twisted = group.form_kind().is_some() && !group.is_bilinear();
        let multiplier = if twisted { order - group.q % order } else { group.q } % order;
        let length = if up_to_sign { stratum.degree() } else { stratum.dimension };
        let is_coset = stratum.multiplier == Multiplier::NonSquare;
        let is_unitary = stratum.torus == Torus::Unitary;
        Some(Self {
            order,
            shift: u64::from(is_coset && is_unitary),
            mirror: if is_coset { (order - 2 * u64::from(is_unitary)) / (group.q - 1) % order } else { 0 },
            residues: group.scalars,
            per_residue: order / group.scalars,
            multiplier,
            ratio: ((u128::from(multiplier) << 64) / u128::from(order)) as u64,
            length,
            up_to_sign,
            is_symmetric: group.is_bilinear() && !is_coset,
        })
    }

    pub(crate) fn exponent_and_residue(&self, ordinal: u64) -> (u64, u64) {
        let residue = ordinal / self.per_residue;
        ((ordinal - residue * self.per_residue) * self.residues + residue, residue)
    }

    pub(crate) fn ordinal(&self, exponent: u64) -> u64 {
        exponent % self.residues * self.per_residue + exponent / self.residues
    }

    /// The parts of a range of ordinals that have one residue each.
    pub(crate) fn by_residue(&self, Range { start, end }: Range<u64>) -> impl Iterator<Item = Range<u64>> + use<> {
        let each = self.per_residue;
        let residues = if start < end { start / each..end.div_ceil(each) } else { 0..0 };
        residues.map(move |residue| start.max(residue * each)..end.min((residue + 1) * each))
    }

    /// About what share of the components have this ordinal or a later one. Least exponents crowd
    /// at the start of each residue, as the least of several random numbers does.
    pub(crate) fn share_from(&self, ordinal: u64) -> f64 {
        let each = self.per_residue;
        let x = (ordinal % each) as f64 / each as f64;
        let rest = match self.is_symmetric {
            true => power((1.0 - 2.0 * x).max(0.0), if self.up_to_sign { self.length } else { self.length / 2 }),
            false => power(1.0 - x, self.length),
        };
        (self.residues as f64 - (ordinal / each + 1) as f64 + rest) / self.residues as f64
    }

    /// Whether all eigenvalues of the torus lie in one fixed model.
    pub(crate) fn has_model(&self) -> bool {
        self.order >> MODEL_BITS == 0
    }

    /// The exponents that stand for the same component, starting with this one. If it generates the field,
    /// they are different, and as many as the dimension of the stratum.
    pub(crate) fn conjugates(&self, exponent: u64) -> impl Iterator<Item = u64> {
        let orbit = std::iter::successors(Some(exponent), |&other| Some(self.next(other))).take(self.length);
        orbit.flat_map(|other| std::iter::once(other).chain(self.up_to_sign.then(|| self.negative(other))))
    }

    pub(crate) fn next(&self, exponent: u64) -> u64 {
        // The quotient may be short by 1.
        let quotient = (u128::from(exponent) * u128::from(self.ratio)) >> 64;
        let product = u128::from(exponent) * u128::from(self.multiplier) + u128::from(self.shift);
        let (image, order) = (product - u128::from(quotient as u64) * u128::from(self.order), u128::from(self.order));
        (if image >= order { image - order } else { image }) as u64
    }

    /// In Sp and GO, the exponent of the eigenvalue that the form pairs with this one.
    pub(crate) fn negative(&self, exponent: u64) -> u64 {
        if exponent > self.mirror { self.order - (exponent - self.mirror) } else { self.mirror - exponent }
    }

    /// For the multiplier ω, the exponent of α²/ω, an eigenvalue of an isometry.
    pub(crate) fn of_isometric_square(&self, exponent: u64) -> u64 {
        let negative = self.negative(exponent);
        if exponent >= negative { exponent - negative } else { self.order - (negative - exponent) }
    }

    /// Whether `exponent` is the least of an orbit of full length.
    pub(crate) fn is_least(&self, exponent: u64) -> bool {
        let negative_is_larger = |other: u64| !self.up_to_sign || self.negative(other) > exponent;
        let mut other = exponent;
        negative_is_larger(exponent)
            && (1..self.length).all(|_| {
                other = self.next(other);
                other > exponent && negative_is_larger(other)
            })
    }

    /// The ordinals of the least exponents, among some that have one residue, in runs. Each conjugate is a linear
    /// function of the ordinal until it wraps around, so the runs are about q long, and their ends are calculated.
    pub(crate) fn least_runs(&self, ordinals: Range<u64>) -> impl Iterator<Item = Range<u64>> {
        let slope = |(from, to): (u64, u64)| match if to >= from { to - from } else { self.order - (from - to) } {
            rise if rise <= self.order / 2 => Slope::Up(rise),
            rise => Slope::Down(self.order - rise),
        };
        let images = self.conjugates(0).zip(self.conjugates(self.residues % self.order));
        let slopes: SmallVec<[Slope; 16]> = images.skip(1).map(slope).collect();
        let (mut start, mut exponent) = (ordinals.start, self.exponent_and_residue(ordinals.start).0);
        std::iter::from_fn(move || {
            while start < ordinals.end {
                let others = || self.conjugates(exponent).skip(1).zip(slopes.iter().copied());
                let lasting = |(conjugate, slope)| self.steps_on_one_side(exponent, conjugate, slope);
                let below = others().find(|&(conjugate, _)| conjugate <= exponent);
                let steps = below.map_or_else(|| others().map(lasting).fold(u64::MAX, u64::min), lasting);
                let run = start..start + steps.min(ordinals.end - start);
                (start, exponent) = (run.end, exponent.wrapping_add((run.end - run.start).wrapping_mul(self.residues)));
                if below.is_none() {
                    return Some(run);
                }
            }
            None
        })
    }

    /// For so many exponents of one residue at least, starting with this one, a conjugate stays above the exponent,
    /// or stays at or below it.
    fn steps_on_one_side(&self, exponent: u64, conjugate: u64, slope: Slope) -> u64 {
        let within = |room: u64, speed: u64| room.checked_div(speed).map_or(u64::MAX, |steps| steps + 1);
        let (c, gap) = (self.residues, conjugate.abs_diff(exponent));
        match (slope, conjugate > exponent) {
            (Slope::Up(rise), true) => {
                within(self.order - 1 - conjugate, rise).min(within(gap - 1, c.saturating_sub(rise)))
            }
            (Slope::Up(rise), false) => within(gap, rise.saturating_sub(c)),
            (Slope::Down(fall), true) => within(gap - 1, fall + c),
            (Slope::Down(fall), false) => within(conjugate, fall),
        }
    }

    /// The least exponent that stands for the same component.
    pub(crate) fn least(&self, exponent: u64) -> u64 {
        let orbit = std::iter::successors(Some(exponent), |&other| Some(self.next(other))).take(self.length);
        orbit
            .map(|other| if self.up_to_sign { other.min(self.negative(other)) } else { other })
            .fold(exponent, u64::min)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classes::catalogue::types::Supply;

    #[test]
    fn runs_hold_just_the_least_exponents() {
        for name in ["GL(8,2)", "GL(5,4)", "GL(3,23)", "GU(6,3)", "GU(3,11)", "Sp(12,3)", "Sp(8,4)", "CSp(6,13)"] {
            let group = Profile::new(&name.parse().unwrap());
            for Supply { stratum, .. } in Supply::of(&group) {
                let orbits = Orbits::of(stratum, &group).unwrap();
                for residue in 0..orbits.residues {
                    let ordinals = residue * orbits.per_residue..(residue + 1) * orbits.per_residue;
                    let least =
                        ordinals.clone().filter(|&ordinal| orbits.is_least(orbits.exponent_and_residue(ordinal).0));
                    assert!(orbits.least_runs(ordinals).flatten().eq(least), "{name}, {stratum:?}, residue {residue}");
                }
            }
        }
    }
}
