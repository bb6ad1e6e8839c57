//! What a class is asked besides its orders: invariants of its representative, computed on request.

use super::Class;
use crate::algebra::{Field, Matrix};

/// The representative of a class, unless it has a field or graph automorphism and so is no matrix.
fn matrix(class: &Class) -> Option<&Matrix> {
    class.automorphism.is_identity().then_some(&class.representative)
}

/// The determinant of the representative. In a quotient it is that of one preimage.
pub(crate) fn determinant(class: &Class, f: &Field) -> Option<u32> {
    matrix(class).map(|x| x.determinant(f))
}
