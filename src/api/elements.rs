//! Questions about arbitrary matrices. Each refuses a matrix outside the group, with the reason.

use super::{Centralizer, Conjugacy, Group, Identification, InvariantForm, JordanDecomposition};
use crate::algebra::Matrix;
use crate::classes::element::ElementOrder;
use crate::error::Result;

impl Group {
    /// The class of `x`, and an element that conjugates `x` to its representative.
    ///
    /// ```
    /// use classdb::{Group, Matrix};
    ///
    /// let group: Group = "GL(2,5)".parse()?;
    /// let found = group.identify(&Matrix::from_rows(&[[2, 0], [1, 2]])?)?;
    /// assert_eq!(found.class.label, "(t+3)[2]");
    /// assert_eq!(found.class.element_order, Some(20u32.into()));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn identify(&self, x: &Matrix) -> Result<Identification> {
        self.elements().identify(x, ElementOrder::Find)
    }

    /// The same, without the element order, which can take seconds of factoring over a large field. The order
    /// is still given if all eigenvalues lie in the field of the matrices.
    ///
    /// ```
    /// use classdb::{Group, Matrix};
    ///
    /// let group: Group = "GL(2,5)".parse()?;
    /// let found = group.identify_without_order(&Matrix::from_rows(&[[0, 1], [3, 0]])?)?;
    /// assert_eq!(found.class.label, "(t^2+2)");
    /// assert_eq!(found.class.element_order, None);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn identify_without_order(&self, x: &Matrix) -> Result<Identification> {
        self.elements().identify(x, ElementOrder::Skip)
    }

    /// The class of `x` and its Jordan decomposition, for little more than the first alone.
    pub(crate) fn identify_in_full(
        &self,
        x: &Matrix,
        order: ElementOrder,
    ) -> Result<(Identification, JordanDecomposition)> {
        self.elements().identify_in_full(x, order)
    }

    /// The centralizer of `x`, with generators.
    pub fn centralizer(&self, x: &Matrix) -> Result<Centralizer> {
        self.elements().centralizer(x)
    }

    /// An element of the group that conjugates `x` to `y`, or the invariant that tells them apart. It
    /// factors no large integers.
    ///
    /// ```
    /// use classdb::{Conjugacy, Group, Matrix};
    ///
    /// let (x, y) = (Matrix::from_rows(&[[1, 1], [0, 1]])?, Matrix::from_rows(&[[1, 2], [0, 1]])?);
    /// assert!(matches!("GL(2,3)".parse::<Group>()?.conjugate(&x, &y)?, Conjugacy::Conjugate(_)));
    /// assert!(matches!("SL(2,3)".parse::<Group>()?.conjugate(&x, &y)?, Conjugacy::Different(_)));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn conjugate(&self, x: &Matrix, y: &Matrix) -> Result<Conjugacy> {
        self.elements().conjugate(x, y)
    }

    /// The semisimple and unipotent parts of the matrix `x`, and its generalized elementary divisors.
    pub fn jordan_decomposition(&self, x: &Matrix) -> Result<JordanDecomposition> {
        self.elements().jordan_decomposition(x)
    }

    /// For `x` in GL(n,q): for each kind and type of form on its space, one that `x` preserves or the
    /// reason why there is none.
    pub fn invariant_forms(&self, x: &Matrix) -> Result<Vec<InvariantForm>> {
        self.elements().invariant_forms(x)
    }
}
