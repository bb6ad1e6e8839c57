//! What an element descends to, for those who need more than its class.

use super::descent::{Descended, Descent};
use crate::algebra::{Field, Matrix};
use crate::api::Group;
use crate::error::Result;
use crate::groups::{Automorphism, GroupName};

/// The element that gα descends to. It is determined up to conjugacy.
#[derive(Clone, Debug)]
pub(crate) enum Image {
    Matrix(Lowered),
    /// The g of an element gγ over this field, which is the matrix of a non-degenerate bilinear form.
    Form {
        field: Field,
        gram: Matrix,
    },
}

/// A matrix of a matrix group over the fixed field, in its standard basis.
#[derive(Clone, Debug)]
pub(crate) struct Lowered {
    pub(crate) group: GroupName,
    pub(crate) matrix: Matrix,
    /// That basis, in the space above.
    basis: Matrix,
}

/// The descent of the elements of one coset.
pub(crate) struct Images(Descent);

impl Images {
    /// For α ≠ 1 and an inner group with its standard form.
    pub(crate) fn new(inner: &Group, alpha: Automorphism) -> Result<Self> {
        Descent::new(inner, alpha).map(Self)
    }

    /// The image of gα, which must lie in the coset.
    pub(crate) fn of(&self, g: &Matrix) -> Image {
        let Descended { below, basis } = self.0.descend(g);
        match self.0.route.ends_in_forms() {
            true => Image::Form { field: self.0.galois.fixed.field.clone(), gram: below.matrix },
            false => Image::Matrix(Lowered {
                group: self.0.route.targets[below.target].name.cover(),
                matrix: below.matrix,
                basis,
            }),
        }
    }

    /// Vectors of the space of `lowered`, as vectors of the space above.
    pub(crate) fn raised(&self, rows: &Matrix, lowered: &Lowered) -> Matrix {
        self.0.galois.fixed.embed_matrix(rows).mul(&lowered.basis, &self.0.galois.field)
    }
}
