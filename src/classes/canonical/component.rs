//! The invariants of a class of the isometry group: a polynomial for each slot of its type.

use super::{Slot, Stratum, Torus};
use crate::algebra::Polynomial;
use crate::classes::unipotent::Unipotent;
use crate::groups::{MatrixGroup, Multiplier};

impl Stratum {
    /// The stratum of an irreducible factor of a reduced similarity, and its dual if that is another.
    pub(crate) fn with_multiplier(
        polynomial: &Polynomial,
        multiplier: Multiplier,
        group: &MatrixGroup,
    ) -> (Self, Option<Polynomial>) {
        let (f, value) = (&group.field, group.value_of(multiplier));
        let (degree, dual) = (polynomial.degree(), group.dual_for(polynomial, value));
        let torus = match &dual {
            None => Torus::Linear,
            Some(dual) if dual != polynomial => Torus::Paired,
            _ if value != 1 && polynomial.coefficients() == [f.neg(value), 0, 1] => Torus::Root,
            _ if degree > 1 || !group.is_bilinear() => Torus::Unitary,
            _ if polynomial.norm(f) == 1 => Torus::Plus,
            _ => Torus::Minus,
        };
        let dual = dual.filter(|_| torus == Torus::Paired);
        (Self { multiplier, dimension: if dual.is_some() { 2 * degree } else { degree }, torus }, dual)
    }
}

/// One component. Of two dual polynomials it holds the lesser.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Component {
    pub(crate) slot: Slot,
    pub(crate) polynomial: Polynomial,
}

impl Component {
    /// The component of an irreducible polynomial, or of its dual.
    pub(crate) fn new(
        polynomial: Polynomial,
        unipotent: Unipotent,
        multiplier: Multiplier,
        group: &MatrixGroup,
    ) -> Self {
        let (stratum, dual) = Stratum::with_multiplier(&polynomial, multiplier, group);
        Self {
            slot: Slot { stratum, unipotent },
            polynomial: dual.filter(|dual| *dual < polynomial).unwrap_or(polynomial),
        }
    }
}
