//! Alternating, hermitian and quadratic forms as matrices, and the invariants of their isometries.

use std::fmt;

use crate::algebra::{Field, Matrix};

/// The kinds of form that define a classical group.
///
/// ```
/// let group: classdb::Group = "SU(3,2)".parse()?;
/// assert_eq!(group.form().map(|form| form.kind()), Some(classdb::FormKind::Hermitian));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FormKind {
    /// Preserved by g if gBgᵀ = B; defines Sp.
    Alternating,
    /// Preserved by g if gBḡᵀ = B; defines GU.
    Hermitian,
    /// Q(v) = vBvᵀ; defines GO.
    Quadratic,
}

impl FormKind {
    /// Its name in messages and in output.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Alternating => "alternating",
            Self::Hermitian => "hermitian",
            Self::Quadratic => "quadratic",
        }
    }

    /// The field automorphism that goes with this kind.
    pub(crate) fn bar(self, a: u32, f: &Field) -> u32 {
        if self == Self::Hermitian { f.conjugate(a) } else { a }
    }

    /// The entry of B below the diagonal for a hyperbolic pair that has 1 above it.
    pub(crate) fn lower_entry(self, f: &Field) -> u32 {
        match self {
            Self::Alternating => f.neg(1),
            Self::Hermitian => 1,
            Self::Quadratic => 0,
        }
    }

    /// The transpose, conjugated if the kind is hermitian.
    pub(crate) fn star(self, m: &Matrix, f: &Field) -> Matrix {
        if self == Self::Hermitian { m.transpose().map(|a| f.conjugate(a)) } else { m.transpose() }
    }
}

impl fmt::Display for FormKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.word())
    }
}

/// The form that a group preserves.
///
/// ```
/// let group: classdb::Group = "Sp(2,3)".parse()?;
/// let form = group.form().unwrap();
/// assert_eq!(form.kind(), classdb::FormKind::Alternating);
/// assert_eq!(form.matrix().to_rows(), [[0, 1], [2, 0]]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Form {
    kind: FormKind,
    matrix: Matrix,
    /// The Gram matrix of the pairing: B + Bᵀ for a quadratic form, otherwise B.
    polar: Matrix,
    field: Field,
}

impl Form {
    /// The form with this matrix. A quadratic one is folded into the upper triangle.
    pub(crate) fn new(kind: FormKind, mut matrix: Matrix, f: &Field) -> Self {
        let mut polar = matrix.clone();
        if kind == FormKind::Quadratic {
            polar = polar.plus(&matrix.transpose(), f);
            for i in 0..matrix.height() {
                let row = matrix.row_mut(i);
                row[..i].fill(0);
                row[i + 1..].copy_from_slice(&polar.row(i)[i + 1..]);
            }
        }
        Self { kind, matrix, polar, field: f.clone() }
    }

    /// The alternating or, for odd q, quadratic form with this pairing.
    pub(crate) fn with_polar(kind: FormKind, polar: Matrix, f: &Field) -> Self {
        Self::new(kind, if kind == FormKind::Quadratic { polar.scaled(f.inv(2), f) } else { polar }, f)
    }

    /// The standard form. Basis vectors i and n − 1 − i are hyperbolic pairs around a centre.
    pub(crate) fn standard(kind: FormKind, n: usize, minus: bool, f: &Field) -> Self {
        let mut matrix = Matrix::zero(n, n);
        (0..n).for_each(|i| matrix[(i, n - 1 - i)] = if 2 * i < n { 1 } else { kind.lower_entry(f) });
        if minus {
            (matrix[(n / 2 - 1, n / 2 - 1)], matrix[(n / 2, n / 2)]) = (1, Self::anisotropic_constant(f));
        }
        Self::new(kind, matrix, f)
    }

    /// The c of the standard anisotropic plane x² + xy + cy².
    pub(super) fn anisotropic_constant(f: &Field) -> u32 {
        if f.is_even() { f.least_of_trace_one() } else { f.div(f.sub(1, f.primitive()), f.mul(2, 2)) }
    }

    /// Whether it is alternating, hermitian or quadratic.
    pub fn kind(&self) -> FormKind {
        self.kind
    }

    /// The matrix B; upper triangular for a quadratic form.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub(crate) fn polar(&self) -> &Matrix {
        &self.polar
    }

    pub(crate) fn field(&self) -> &Field {
        &self.field
    }

    pub(crate) fn dimension(&self) -> usize {
        self.matrix.height()
    }

    fn evaluate(&self, matrix: &Matrix, v: &[u32], w: &[u32]) -> u32 {
        let (f, mut image) = (&self.field, matrix.apply(v, &self.field));
        if self.kind == FormKind::Hermitian {
            image.iter_mut().for_each(|a| *a = f.conjugate(*a));
        }
        self.kind.bar(f.dot(&image, w), f)
    }

    /// The pairing (v, w), linear in `v`.
    pub(crate) fn pair(&self, v: &[u32], w: &[u32]) -> u32 {
        self.evaluate(&self.polar, v, w)
    }

    /// Q(v) for a quadratic form, otherwise (v, v).
    pub(crate) fn value(&self, v: &[u32]) -> u32 {
        self.evaluate(&self.matrix, v, v)
    }

    /// The pairings of the rows of `a` with the rows of `b`.
    pub(crate) fn gram(&self, a: &Matrix, b: &Matrix) -> Matrix {
        self.polar.between(a, &self.kind.star(b, &self.field), &self.field)
    }

    /// The form on the span of the rows of `basis`, in that basis.
    pub(crate) fn in_basis(&self, basis: &Matrix) -> Self {
        let f = &self.field;
        Self::new(self.kind, self.matrix.between(basis, &self.kind.star(basis, f), f), f)
    }

    pub(crate) fn is_preserved_by(&self, g: &Matrix) -> bool {
        let f = &self.field;
        let image = self.matrix.between(g, &self.kind.star(g, f), f);
        if self.kind != FormKind::Quadratic {
            return image == self.matrix;
        }
        (0..g.height()).all(|i| image[(i, i)] == self.matrix[(i, i)]) && image.transpose().plus(&image, f) == self.polar
    }

    /// The form multiplied by a scalar that is its own conjugate.
    pub(crate) fn scaled(&self, c: u32) -> Self {
        Self::new(self.kind, self.matrix.scaled(c, &self.field), &self.field)
    }

    /// The τ ≠ 0 by which `g` multiplies the form, if there is one.
    pub(crate) fn multiplier_of(&self, g: &Matrix) -> Option<u32> {
        let image = self.in_basis(g).matrix;
        let entries = self.matrix.rows().flatten().zip(image.rows().flatten());
        let ratio = entries.into_iter().find(|(own, _)| **own != 0).map(|(&own, &new)| self.field.div(new, own))?;
        (ratio != 0 && image == self.matrix.scaled(ratio, &self.field)).then_some(ratio)
    }

    /// The projections of `vectors` to the orthogonal complement of the span of `piece`, or `None` if that
    /// span is degenerate.
    pub(crate) fn project_away(&self, vectors: &Matrix, piece: &Matrix) -> Option<Matrix> {
        let f = &self.field;
        // The pairings of the basis with the piece, up to a sign that cancels.
        let pairings = self.kind.star(&piece.mul(&self.polar, f), f);
        let coordinates = pairings.between(vectors, &piece.mul(&pairings, f).inverse(f)?, f);
        Some(vectors.clone().minus(&coordinates.mul(piece, f), f))
    }

    /// The reflection in a vector `w` with Q(w) ≠ 0.
    pub(crate) fn reflection(&self, w: &[u32]) -> Matrix {
        let f = &self.field;
        let (pairings, factor) = (self.polar.apply(w, f), f.neg(f.inv(self.value(w))));
        Matrix::from_fn(w.len(), w.len(), |i, j| f.mul(f.mul(pairings[i], factor), w[j])).plus_scalar(1, f)
    }

    /// The rank of 1 − g modulo 2, for an isometry g of a quadratic form. For odd q it gives the determinant.
    pub(crate) fn dickson_invariant(&self, g: &Matrix) -> u64 {
        g.clone().plus_scalar(self.field.neg(1), &self.field).rank(&self.field) as u64 % 2
    }

    /// The Dickson invariant and the spinor norm (0 for a square, else 1) of an isometry, for odd q. The
    /// latter is the discriminant of Wall's form (v, w(1 − g)) on the image of 1 − g, so that the
    /// reflection in w has the norm Q(w).
    pub(crate) fn dickson_and_spinor_norm(&self, g: &Matrix) -> [u64; 2] {
        let f = &self.field;
        // Without the eigenvalue −1, the determinant is 1 and the norm is that of (1 + g)/2 (Zassenhaus).
        let determinant = g.clone().plus_scalar(1, f).determinant(f);
        if determinant != 0 {
            return [0, u64::from(!f.is_square(f.mul(determinant, f.pow(2, g.height() as u64 % 2))))];
        }
        let moved = Matrix::identity(g.height()).minus(g, f);
        let mut span = crate::algebra::Echelon::new(g.height(), 0, f);
        let rows: Vec<usize> = (0..g.height()).filter(|&i| span.insert(moved.row(i))).collect();
        let wall = moved.mul(&self.polar, f);
        let discriminant = Matrix::from_fn(rows.len(), rows.len(), |i, j| wall[(rows[i], rows[j])]).determinant(f);
        [rows.len() as u64 % 2, u64::from(!f.is_square(discriminant))]
    }
}
