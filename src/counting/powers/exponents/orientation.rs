//! The part of a power, for the classes of GO that fall into two classes of SO or Omega.
//!
//! Such an element has no Jordan block of odd size for ±1. Choose one of each pair of inverse eigenvalues: their
//! eigenspaces, with a half of those of ±1 that the element itself marks out, span a maximal singular subspace.
//! These subspaces form two families, which an isometry exchanges just if its Dickson invariant is 1. So the family
//! tells the part, and it changes when an eigenvalue of odd multiplicity is replaced by its inverse.
//!
//! For a root ρ of a component of dimension 2d we choose ρ, ρ^q, …, ρ^(q^(d−1)). With the roots that they multiply
//! by, all representatives of one type and part have the same subspace, and so have their powers. The part of a
//! power is then the number of eigenvalues that must be inverted, plus a constant that one matrix finds.

use super::tori::Landing;
use crate::classes::catalogue::eigenvalue::TorusModel;
use crate::classes::slots::{Slot, Torus};
use crate::groups::forms::FormKind;
use crate::groups::{MatrixGroup, Subgroup};

/// Whether the parts for these values of χ are told by the Dickson invariant alone.
pub(super) fn splits_by_orientation(values: Subgroup, group: &MatrixGroup) -> bool {
    group.form_kind() == Some(FormKind::Quadratic) && values.index() == 2 && values.contains([0, 1])
}

/// Whether an odd number of the eigenvalues chosen for a slot are inverted, when its root lands on the exponent
/// `from` of a component with the torus given, and that is moved to its conjugate `to`.
fn is_inverted(slot: &Slot, torus: Torus, model: &TorusModel, from: u64, to: u64) -> bool {
    // A dual pair lists each conjugate before its inverse; otherwise, each step inverts one eigenvalue.
    let counts = match torus {
        Torus::Paired => slot.dimension() / 2 % 2 == 1,
        _ => slot.stratum.torus == Torus::Unitary && slot.unipotent.dimension() % 2 == 1,
    };
    counts && model.orbits.conjugates(from).take_while(|&other| other != to).count() % 2 == 1
}

/// The same on the way from the least exponent of a slot's component to the root of the representative.
pub(super) fn to_root(slot: &Slot, model: &TorusModel, least: u64, group: &MatrixGroup) -> bool {
    slot.unipotent.dimension() % 2 == 1
        && is_inverted(slot, slot.stratum.torus, model, least, model.root_exponent(least, group))
}

/// The same on the way from where a slot's least exponent has landed to the least exponent there.
pub(super) fn to_least(slot: &Slot, landing: &Landing) -> bool {
    landing.model.is_some_and(|model| is_inverted(slot, landing.stratum.torus, model, landing.exponent, landing.least))
}
