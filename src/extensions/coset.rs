//! The classes in one coset of the group of matrices.
//!
//! Let I be the *inner group*: PGL, PGU, PCSp or PCGO, which holds every automorphism of the socle that a matrix
//! induces, or else GL. For an automorphism α = φ^j·γ^e, a [`Coset`] knows the orbits of I on the elements g·α.
//! The classes of every extension are made from these, by splitting and fusing.
//!
//! All matrices here are in the standard basis. If I is projective, a matrix stands for all its scalar multiples.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::algebra::Matrix;
use crate::classes::element::ElementOrder;
use crate::counting::orders::Orders;
use crate::error::Result;

/// An orbit of the inner group I on a coset Iα.
#[derive(Clone, Debug)]
pub(crate) struct CosetClass {
    /// Its name within the coset, the same in every release. It has no `:`, `#` or space.
    pub(crate) label: String,
    /// The matrix g of the representative g·α. It depends on the label alone.
    pub(crate) matrix: Matrix,
    /// The order of g·α, modulo scalars if I is projective. It is missing if it was skipped or is out of reach.
    pub(crate) element_order: Option<BigUint>,
    /// The order of the centralizer of g·α in I.
    pub(crate) centralizer_order: BigUint,
    /// The structure of that centralizer, in the notation of [`Centralizer`](crate::Centralizer).
    pub(crate) structure: String,
}

/// Classes of a coset, computed as they are consumed.
pub(crate) type CosetClasses = Box<dyn Iterator<Item = Result<CosetClass>> + Send>;

/// The orbits of the inner group I on one coset Iα.
pub(crate) trait Coset: Send + Sync {
    /// All classes, in an order that is the same in every release; or those of the given element orders, in a time
    /// that follows their number.
    fn classes(self: Arc<Self>, orders: Option<&Orders>) -> Result<CosetClasses>;

    /// The class with this label, which comes from a user.
    fn class_by_label(&self, label: &str) -> Result<CosetClass>;

    /// The class of g·α, for a matrix g that is known to put it in the coset, and a matrix z of I for which
    /// z⁻¹(g·α)z is the representative.
    fn identify(&self, g: &Matrix, order: ElementOrder) -> Result<(CosetClass, Matrix)>;

    /// Matrices that generate the centralizer in I of the representative.
    fn generators(&self, class: &CosetClass) -> Result<Vec<Matrix>>;
}
