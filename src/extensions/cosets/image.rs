//! What an element descends to, for those who need more than its class.

use super::descent::Descent;
use crate::algebra::{Field, Matrix};
use crate::api::Group;
use crate::error::Result;
use crate::groups::{Automorphism, GroupName};

/// The element that gα descends to. It is determined up to conjugacy.
#[derive(Clone, Debug)]
pub(crate) enum Image {
    /// A matrix of this matrix group, in its standard basis.
    Matrix { group: GroupName, matrix: Matrix },
    /// The g of an element gγ over this field, which is the matrix of a non-degenerate bilinear form.
    Form { field: Field, gram: Matrix },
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
        let below = self.0.descend(g).below;
        match self.0.route.ends_in_forms() {
            true => Image::Form { field: self.0.galois.fixed.field.clone(), gram: below.matrix },
            false => Image::Matrix { group: self.0.route.targets[below.target].name.cover(), matrix: below.matrix },
        }
    }
}
