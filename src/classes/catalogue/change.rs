//! From the model of a type to the standard basis.
//!
//! The change of basis is sparse, a semisimple part is block diagonal, and a generator moves few basis vectors. So
//! each is carried over in a few row operations for each row, and no full product.

use std::sync::Arc;

use crate::algebra::{Cache, Columns, Field, Matrix, Rows, Segment, Segments};
use crate::groups::{MatrixGroup, Value};

/// The change of basis g ↦ `left·g·right`. Each matrix is the inverse of the other.
pub(super) struct Change {
    pub(super) left: Matrix,
    pub(super) right: Matrix,
}

impl Change {
    pub(super) fn identity(n: usize) -> Self {
        Self { left: Matrix::identity(n), right: Matrix::identity(n) }
    }

    /// This change, and then `next`.
    pub(super) fn followed_by(&self, next: &Change, f: &Field) -> Self {
        Self { left: next.left.mul(&self.left, f), right: self.right.mul(&next.right, f) }
    }

    pub(super) fn apply(&self, g: &Matrix, f: &Field) -> Matrix {
        g.between(&self.left, &self.right, f)
    }
}

/// Conjugation by the group's fixed isometries, by the value that χ takes on them.
pub(super) struct Transversals(pub(super) Cache<Value, Arc<Change>>);

impl Transversals {
    pub(super) fn with_value(&self, value: Value, group: &MatrixGroup) -> Arc<Change> {
        self.0.get_or(&value, || {
            let right = group.transversal(value);
            Arc::new(Change { left: right.inverted(&group.field), right })
        })
    }
}

/// A change of basis that is prepared for the elements of one type.
pub(super) struct Carrier {
    pub(super) change: Change,
    left: Columns,
    right: Rows,
    /// The unipotent part of the model times `right`, unless that part is 1.
    unipotent_right: Option<Rows>,
}

impl Carrier {
    /// `unipotent` is u − 1, for the unipotent part u of the model.
    pub(super) fn new(change: Change, unipotent: &[Segment], f: &Field) -> Self {
        let (left, right) = (Columns::of(&change.left), Rows::new(&change.right, f));
        let unipotent_right = (!unipotent.is_empty())
            .then(|| right.clone().plus_product(&Columns::identity(change.left.height()), unipotent, &right, f));
        Self { change, left, right, unipotent_right }
    }

    /// The image of the element of the model that has this semisimple part.
    pub(super) fn with_semisimple_part(&self, semisimple: &[Segment], f: &Field) -> Matrix {
        let right = self.unipotent_right.as_ref().unwrap_or(&self.right);
        right.zero_like().plus_product(&self.left, semisimple, right, f).into_matrix(f)
    }

    /// The image of 1 + `difference`.
    pub(super) fn one_plus<'a>(
        &self,
        identity: &Rows,
        difference: impl Iterator<Item = Segment<'a>>,
        f: &Field,
    ) -> Matrix {
        let mut segments = Segments::new();
        difference.for_each(|segment| segments.push(segment));
        identity.clone().plus_product(&self.left, &segments, &self.right, f).into_matrix(f)
    }
}
