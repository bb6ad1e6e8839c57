//! Similarities as matrices: their multipliers, and the scales that reduce those to 1 or ω.
//!
//! The scalar ωⁱ has the multiplier ω²ⁱ, or ω^((q+1)i) for a hermitian form. An isometry is the case i = 0.

use std::borrow::Cow;

use super::profile::Similarities;
use super::{GroupKind, MatrixGroup, Multiplier};
use crate::algebra::cyclic::solve_congruence;
use crate::algebra::integer::mul_mod;
use crate::algebra::{Matrix, Polynomial};

/// A multiplier, as that of the scalar ω^`scale` times a reduced similarity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ScaledMultiplier {
    pub(crate) scale: u64,
    pub(crate) reduced: Multiplier,
}

impl ScaledMultiplier {
    pub(crate) const ONE: Self = Self { scale: 0, reduced: Multiplier::One };
}

/// How a similarity is reduced, which depends on its multiplier alone.
pub(crate) struct Reduction {
    /// That of its class, so the scale is below the group's number of scales.
    pub(crate) multiplier: ScaledMultiplier,
    /// The similarity is ω to this power times the reduced one.
    pub(crate) scalar_log: u64,
}

/// An element of the group as ω^`scale` times `matrix`; in a quotient, up to a scalar that is divided out.
pub(crate) struct Reduced<'a> {
    pub(crate) matrix: Cow<'a, Matrix>,
    /// Below the group's number of scales.
    pub(crate) scale: u64,
}

impl MatrixGroup {
    /// The multiplier of a matrix that is known to lie in the group.
    pub(crate) fn multiplier(&self, g: &Matrix) -> u32 {
        let Some(form) = self.form.as_ref().filter(|_| self.kind == GroupKind::Conformal) else { return 1 };
        // The first basis vector of a standard form has the value 1, or else a partner at the other end.
        match form.matrix()[(0, 0)] {
            0 => form.pair(g.row(0), g.row(self.n - 1)),
            _ => form.value(g.row(0)),
        }
    }

    /// The multiplier of a reduced similarity.
    pub(crate) fn reduced_multiplier(&self, x: &Matrix) -> Multiplier {
        if self.multiplier(x) == 1 { Multiplier::One } else { Multiplier::NonSquare }
    }

    /// 1 or ω.
    pub(crate) fn value_of(&self, multiplier: Multiplier) -> u32 {
        if multiplier == Multiplier::One { 1 } else { self.field.primitive() }
    }

    /// ω^scale.
    pub(crate) fn scalar_of_scale(&self, scale: u64) -> u32 {
        self.field.pow(self.field.primitive(), scale)
    }

    /// The multiplier as an element of the field.
    pub(crate) fn join_multiplier(&self, multiplier: ScaledMultiplier) -> u32 {
        let (f, scalar) = (&self.field, self.scalar_of_scale(multiplier.scale));
        let conjugate = self.form_kind().map_or(scalar, |kind| kind.bar(scalar, f));
        f.mul(f.mul(scalar, conjugate), self.value_of(multiplier.reduced))
    }

    /// The least scale for this element of the field, if it is a multiplier in the matrix group.
    pub(crate) fn split_multiplier(&self, multiplier: u32) -> Option<ScaledMultiplier> {
        if multiplier == 1 {
            return Some(ScaledMultiplier::ONE);
        }
        if self.kind != GroupKind::Conformal || !(1..self.field.order()).contains(&multiplier.into()) {
            return None;
        }
        self.split_logarithm(self.field.log(multiplier))
    }

    /// The same for ω^`log`, in a conformal group.
    fn split_logarithm(&self, log: u64) -> Option<ScaledMultiplier> {
        let is_non_square = self.similarities.has_non_square && log % 2 == 1;
        let (scale, _) = solve_congruence(self.norm_factor(), log - u64::from(is_non_square), self.field.order() - 1)?;
        Some(ScaledMultiplier { scale, reduced: if is_non_square { Multiplier::NonSquare } else { Multiplier::One } })
    }

    /// The scalars that a conformal group is divided by are the powers of ω to this.
    pub(crate) fn conformal_step(&self) -> u64 {
        (self.field.order() - 1) / self.similarities.divisor as u64
    }

    /// The reduction of an element of the group whose multiplier is ω^`log`.
    pub(crate) fn reduction(&self, log: u64) -> Reduction {
        if self.kind != GroupKind::Conformal {
            return Reduction { multiplier: ScaledMultiplier::ONE, scalar_log: 0 };
        }
        let Similarities { scales, scalar_multipliers, .. } = self.similarities;
        let own = self.split_logarithm(log).expect("an element has a multiplier of the group");
        // A scalar that is divided out brings the scale down, up to a scalar of the isometry group.
        let (scale, step, units) = (own.scale % scales, self.conformal_step(), self.field.order() - 1);
        let (times, _) = solve_congruence(step % scalar_multipliers, own.scale - scale, scalar_multipliers)
            .expect("the number of scales is the gcd of both");
        let scalar_log = (scale + mul_mod(step, times, units)) % units;
        Reduction { multiplier: ScaledMultiplier { scale, ..own }, scalar_log }
    }

    /// Takes the scale out of an element of the group. Of a spin element, the image in Omega is left.
    pub(crate) fn reduced<'a>(&self, g: &'a Matrix) -> Reduced<'a> {
        if let Some(clifford) = &self.clifford {
            return Reduced { matrix: Cow::Owned(clifford.image(g).expect("it lies in the spin group")), scale: 0 };
        }
        let (f, multiplier) = (&self.field, self.multiplier(g));
        let reduction = self.reduction(if multiplier == 1 { 0 } else { f.log(multiplier) });
        let matrix = match reduction.scalar_log {
            0 => Cow::Borrowed(g),
            log => Cow::Owned(g.scaled(f.inv(self.scalar_of_scale(log)), f)),
        };
        Reduced { matrix, scale: reduction.multiplier.scale }
    }

    /// The polynomial whose roots the form pairs with those of `polynomial`, for a similarity with this multiplier.
    pub(crate) fn dual_for(&self, polynomial: &Polynomial, multiplier: u32) -> Option<Polynomial> {
        let dual = self.dual(polynomial);
        if multiplier == 1 { dual } else { dual.map(|dual| dual.with_roots_scaled(multiplier, &self.field)) }
    }

    /// The Dickson invariant of a similarity of a quadratic form in even dimension: 0 if it lies in GSO.
    pub(super) fn improperness(&self, g: &Matrix) -> u64 {
        let (f, multiplier) = (&self.field, self.multiplier(g));
        match (&self.form, f.sqrt(multiplier)) {
            (Some(form), Some(root)) if f.is_even() => form.dickson_invariant(&g.scaled(f.inv(root), f)),
            _ => u64::from(g.determinant(f) != f.pow(multiplier, self.n as u64 / 2)),
        }
    }
}
