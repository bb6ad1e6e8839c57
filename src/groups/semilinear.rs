//! Elements of a group with automorphisms: a matrix, then a field automorphism, then a graph automorphism.
//!
//! The element g·φ^j·γ^e sends the row vector v to vg with its entries raised to p^j. Then γ sends a subspace to
//! its annihilator for the dot product, so that it acts on matrices as the inverse transpose.

use num_bigint::BigUint;

use crate::algebra::{Field, Matrix};

/// The automorphism φ^j·γ^e of GL(n, p^f), where φ raises entries to the power p and γ is the inverse transpose.
///
/// ```
/// assert!(classdb::Automorphism::default().is_identity());
/// assert!(!classdb::Automorphism { frobenius: 1, graph: false }.is_identity());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Automorphism {
    /// The exponent j, below the degree of the matrices' field.
    pub frobenius: u32,
    /// Whether e = 1.
    pub graph: bool,
}

impl Automorphism {
    /// Whether j = e = 0.
    pub fn is_identity(self) -> bool {
        self == Self::default()
    }

    /// The product of two automorphisms, which commute.
    pub(crate) fn times(self, other: Self, f: &Field) -> Self {
        Self { frobenius: (self.frobenius + other.frobenius) % f.degree(), graph: self.graph != other.graph }
    }

    pub(crate) fn inverse(self, f: &Field) -> Self {
        Self { frobenius: (f.degree() - self.frobenius) % f.degree(), ..self }
    }

    /// α⁻¹gα, for this automorphism α and an invertible g.
    pub(crate) fn image(self, g: &Matrix, f: &Field) -> Matrix {
        let g = if self.graph { g.inverted(f).transpose() } else { g.clone() };
        let exponent = u64::from(f.characteristic()).pow(self.frobenius);
        if exponent == 1 { g } else { g.map(|a| f.pow(a, exponent)) }
    }
}

/// The element g·φ^j·γ^e, read from left to right. In a matrix group, j = e = 0.
///
/// ```
/// let x = classdb::Element::from(classdb::Matrix::from_rows(&[[1, 1], [0, 1]])?);
/// assert!(x.automorphism.is_identity());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    /// The matrix g.
    pub matrix: Matrix,
    /// The automorphism φ^j·γ^e.
    pub automorphism: Automorphism,
}

impl From<Matrix> for Element {
    fn from(matrix: Matrix) -> Self {
        Self { matrix, automorphism: Automorphism::default() }
    }
}

impl Element {
    pub(crate) fn mul(&self, other: &Self, f: &Field) -> Self {
        let moved = self.automorphism.inverse(f).image(&other.matrix, f);
        Self { matrix: self.matrix.mul(&moved, f), automorphism: self.automorphism.times(other.automorphism, f) }
    }

    pub(crate) fn inverse(&self, f: &Field) -> Self {
        let matrix = self.automorphism.image(&self.matrix.inverted(f), f);
        Self { matrix, automorphism: self.automorphism.inverse(f) }
    }

    /// z⁻¹xz, where x is this element.
    pub(crate) fn conjugated_by(&self, z: &Self, f: &Field) -> Self {
        z.inverse(f).mul(self, f).mul(z, f)
    }

    pub(crate) fn pow(&self, exponent: &BigUint, f: &Field) -> Self {
        let mut power = Self::from(Matrix::identity(self.matrix.height()));
        for bit in (0..exponent.bits()).rev() {
            power = power.mul(&power, f);
            if exponent.bit(bit) {
                power = power.mul(self, f);
            }
        }
        power
    }
}
