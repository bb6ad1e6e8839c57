//! One group in one basis: what every question about its matrices starts from.

use num_bigint::BigUint;

use super::{Coordinates, GroupName, MatrixGroup};
use crate::algebra::{Field, Matrix};
use crate::error::Result;

/// A group's name, its matrices in the standard basis, and the user's own basis.
pub(crate) struct Realization {
    pub(crate) name: GroupName,
    pub(crate) group: MatrixGroup,
    pub(crate) coordinates: Coordinates,
    pub(crate) order: BigUint,
}

impl Realization {
    /// The group with its standard form, or with the given one.
    pub(crate) fn new(name: GroupName, form: Option<&Matrix>) -> Result<Self> {
        let group = MatrixGroup::new(&name)?;
        let coordinates = match form {
            Some(form) => Coordinates::of_form(&name, &group, form)?,
            None => Coordinates::standard(&name, &group),
        };
        Ok(Self { order: name.order(), name, group, coordinates })
    }

    pub(crate) fn field(&self) -> &Field {
        &self.group.field
    }

    /// Whether `x` is one of the scalars divided out.
    pub(crate) fn is_trivial(&self, x: &Matrix) -> bool {
        x.as_scalar().is_some_and(|scalar| self.field().pow(scalar, self.name.divisor() as u64) == 1)
    }

    /// Whether two matrices are one element of the group: in a quotient, equal up to its scalars.
    pub(crate) fn are_equal(&self, a: &Matrix, b: &Matrix) -> bool {
        let f = self.field();
        a == b || b.inverse(f).is_some_and(|inverse| self.is_trivial(&a.mul(&inverse, f)))
    }
}
