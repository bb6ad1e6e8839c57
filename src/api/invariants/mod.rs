//! What a class is asked besides its orders: invariants of its representative, computed on request.

mod by_polynomial;
mod polynomial;

use super::{Class, Group};
use crate::algebra::{Field, Matrix};
use crate::error::Result;
use crate::groups::{Family, GroupName, MatrixGroup};
pub(crate) use by_polynomial::HELD_LIMIT;
pub(crate) use polynomial::{parse_polynomial, roots_of};

/// The representative of a class, unless it has a field or graph automorphism and so is no matrix.
pub(crate) fn matrix(class: &Class) -> Option<&Matrix> {
    class.automorphism.is_identity().then_some(&class.representative)
}

/// The determinant of the representative. In a quotient it is that of one preimage.
pub(crate) fn determinant(class: &Class, f: &Field) -> Option<u32> {
    matrix(class).map(|x| x.determinant(f))
}

impl Group {
    /// The label of the class of `x`. It needs no element order and no conjugating element.
    pub(crate) fn label_of(&self, x: &Matrix) -> Result<String> {
        let own = self.realization().coordinates.import(x, &self.realization().group)?;
        Ok(self.elements().classify(&own).label().text())
    }

    /// Tells whether an element of the group is a scalar multiple of one of SL, SU, Sp or Omega.
    pub(crate) fn socle_test(&self) -> Result<impl Fn(&Matrix) -> Result<bool> + Send + use<>> {
        let (name, group) = (self.name(), self.clone());
        let family = match name.family().isometry_family() {
            Family::GL => Family::SL,
            Family::GU => Family::SU,
            Family::GO => Family::Omega,
            family => family,
        };
        let socle = MatrixGroup::new(&GroupName::new(family, name.sign(), name.dimension(), name.q())?)?;
        let of_scalars = socle.target.trivial_subgroup().with(socle.invariants(&Matrix::scalar(socle.n, socle.zeta)));
        Ok(move |x: &Matrix| {
            let whole = &group.realization().group;
            let own = group.realization().coordinates.import(x, whole)?;
            let reduced = whole.reduced(&own).matrix;
            Ok(whole.multiplier(&reduced) == 1 && of_scalars.contains(socle.invariants(&reduced)))
        })
    }
}
