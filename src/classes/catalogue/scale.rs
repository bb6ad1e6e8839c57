//! A class of a conformal group as a scalar multiple of a class of reduced similarities.
//!
//! The scalar changes the polynomials in the label, the representative and its order. The type, the centralizer
//! and the splitting stay as they are.

use std::fmt::Write;

use smallvec::SmallVec;

use super::walk::sort_runs;
use super::{Lift, Models, Resolved, label};
use crate::algebra::Polynomial;
use crate::algebra::integer::{gcd, mul_mod};
use crate::classes::slots::{Shape, Torus};
use crate::groups::{MatrixGroup, Multiplier, ScaledMultiplier};

/// The scalar ωⁱ of a class.
#[derive(Clone)]
pub(crate) struct Scale {
    pub(crate) multiplier: ScaledMultiplier,
    pub(crate) scalar: u32,
    /// The multiplier as an element of the field.
    pub(crate) code: u32,
    /// The label of the class, without its part.
    pub(super) label: String,
}

impl Scale {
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
    pub(crate) fn scaled_polynomial(&self, own: &Polynomial, shape: Shape, scalar: u32, multiplier: u32) -> Polynomial {
        let scaled = own.with_roots_scaled(scalar, &self.field);
        let dual = (shape.torus == Torus::Paired).then(|| self.dual_for(&scaled, multiplier)).flatten();
        dual.into_iter().fold(scaled, Ord::min)
    }
}

impl Models {
    /// In a conformal group, the class times ω^`scale`. In a spin group, the class above it with the
    /// sign (−1)^`scale`. Any other class stays as it is.
    pub(crate) fn with_scale(&self, mut class: Resolved, scale: u64) -> Resolved {
        self.set_scale(&mut class, scale);
        class
    }

    /// The same in place, whatever scale the class had.
    pub(super) fn set_scale(&self, class: &mut Resolved, scale: u64) {
        let (group, factors) = (&self.group, &class.class_type.factors);
        if group.is_spin {
            class.lift = Some(Lift::of_type(&class.class_type, scale, group));
        }
        if group.conformal.is_none() {
            return;
        }
        let multiplier = ScaledMultiplier { scale, reduced: factors[0].slot.shape.multiplier };
        let (scalar, code) = (group.scalar_of_scale(scale), group.join_multiplier(multiplier));
        let mut polynomials: SmallVec<[Polynomial; 6]> = (class.eigenvalues.iter().zip(factors))
            .map(|(value, factor)| group.scaled_polynomial(&value.polynomial, factor.slot.shape, scalar, code))
            .collect();
        sort_runs(&mut polynomials, |i| factors[i].slot == factors[i - 1].slot, |a, b| b.cmp(a));
        let mut text = class.scale.take().map_or_else(|| String::with_capacity(64), |last| last.label);
        text.clear();
        for (polynomial, factor) in polynomials.iter().zip(factors).rev() {
            label::write_polynomial(polynomial, factor.slot.shape, self.field(), &mut text);
            text.push_str(&factor.text);
        }
        _ = write!(text, "@{code}");
        class.scale = Some(Scale { multiplier, scalar, code, label: text });
    }
}
