//! A class of a conformal group as a scalar multiple of a class of reduced similarities.
//!
//! The scalar changes the polynomials in the label, the representative and its order. The type, the centralizer
//! and the splitting stay as they are.

use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::eigenvalue::Eigenvalue;
use super::factor::Factor;
use super::walk::sort_runs;
use crate::algebra::Polynomial;
use crate::algebra::integer::{gcd, mul_mod};
use crate::classes::label::Primary;
use crate::classes::slots::{Stratum, Torus};
use crate::groups::{MatrixGroup, Multiplier, ScaledMultiplier};

/// The scalar ωⁱ of a class.
#[derive(Clone)]
pub(crate) struct Scale {
    pub(crate) multiplier: ScaledMultiplier,
    pub(crate) scalar: u32,
    /// The multiplier as an element of the field.
    pub(crate) code: u32,
    /// How the label spells the polynomials, and where that of each slot stands.
    text: String,
    places: SmallVec<[Range<usize>; 6]>,
}

impl Scale {
    /// For ω^`scale` times the class with these eigenvalues and factors. It takes over the memory of the `last` scale.
    pub(super) fn new(
        scale: u64,
        eigenvalues: &[Arc<Eigenvalue>],
        factors: &[Arc<Factor>],
        last: Option<Self>,
        group: &MatrixGroup,
    ) -> Self {
        let multiplier = ScaledMultiplier { scale, reduced: factors[0].slot.stratum.multiplier };
        let (scalar, code) = (group.scalar_of_scale(scale), group.join_multiplier(multiplier));
        let mut polynomials: SmallVec<[Polynomial; 6]> = (eigenvalues.iter().zip(factors))
            .map(|(value, factor)| group.scaled_polynomial(&value.polynomial, factor.slot.stratum, scalar, code))
            .collect();
        sort_runs(&mut polynomials, |i| factors[i].slot == factors[i - 1].slot, |a, b| b.cmp(a));
        let (mut text, mut places) =
            (last.map_or_else(|| String::with_capacity(64), |last| last.text), SmallVec::new());
        text.clear();
        for (polynomial, factor) in polynomials.iter().zip(factors) {
            let start = text.len();
            Primary::write_polynomial(polynomial, factor.slot.stratum.torus == Torus::Paired, &group.field, &mut text);
            places.push(start..text.len());
        }
        Self { multiplier, scalar, code, text, places }
    }

    /// How the label spells the polynomial of a slot.
    pub(super) fn polynomial_text(&self, slot: usize) -> &str {
        &self.text[self.places[slot].clone()]
    }

    /// Let y be the reduced similarity x if it is an isometry, and otherwise x²/ω. Let y^k = ζ^`log` be its least
    /// scalar power. Then the order of the class modulo the scalars divided out is k times this. It is enough to
    /// know k modulo the order of ω.
    pub(super) fn order_factor(&self, k: u64, log: u64, group: &MatrixGroup) -> u64 {
        let (step, is_non_square) = (group.conformal_step(), self.multiplier.reduced == Multiplier::NonSquare);
        // ωⁱx is first scalar at its power k, or at 2k, where it is (ω^(2i+1)·y)^k.
        let (times, per_power) = match is_non_square {
            true => (2, 2 * self.multiplier.scale + 1),
            false => (1, self.multiplier.scale),
        };
        let zeta = (group.field.order() - 1) / group.scalars;
        times * step / gcd(step, mul_mod(k, per_power, step) + log * zeta)
    }
}

impl MatrixGroup {
    /// The polynomial that a label shows for a component, after multiplication by `scalar`. `multiplier` is that
    /// of the product.
    pub(crate) fn scaled_polynomial(
        &self,
        own: &Polynomial,
        stratum: Stratum,
        scalar: u32,
        multiplier: u32,
    ) -> Polynomial {
        let scaled = own.with_roots_scaled(scalar, &self.field);
        let dual = (stratum.torus == Torus::Paired).then(|| self.dual_for(&scaled, multiplier)).flatten();
        dual.into_iter().fold(scaled, Ord::min)
    }
}
