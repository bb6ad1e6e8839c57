//! The elements δ, φ and γ in the standard basis, and the map from semilinear elements onto Out(S).
//!
//! In minus type the middle plane is the field GF(q²), with the norm as its form. There φ is the p-th power map of
//! that field, and δ multiplies by an element of norm ω.

use super::arithmetic::{Outer, OuterGroup, Series};
use crate::algebra::{Field, Matrix};
use crate::api::Group;
use crate::error::Result;
use crate::groups::{Automorphism, Element, Form, FormKind};

/// An element, after its image in Out(S).
pub(crate) type Imaged = (Outer, Element);

/// An [`OuterGroup`] as semilinear maps.
pub(crate) struct Matrices {
    pub(crate) out: OuterGroup,
    /// The group of all matrices, with its standard form.
    pub(crate) inner: Group,
    delta: Element,
    phi: Element,
    gamma: Element,
}

/// The identity matrix, with this 2 × 2 block in its middle.
fn on_middle_plane(n: usize, block: [[u32; 2]; 2]) -> Matrix {
    let mut matrix = Matrix::identity(n);
    matrix.set_block(n / 2 - 1, n / 2 - 1, &Matrix::stack(2, block));
    matrix
}

/// The multiplication of the plane x² + xy + cy² by the element x + yθ of norm ω with the least y, where
/// θ² = θ − c.
fn similarity_of_plane(c: u32, f: &Field) -> [[u32; 2]; 2] {
    let with_norm = |y: u32| {
        let x = f.quadratic_root(1, y, f.sub(f.mul(c, f.mul(y, y)), f.primitive()))?;
        let x = x.min(f.neg(f.add(x, y)));
        Some([[x, y], [f.neg(f.mul(c, y)), f.add(x, y)]])
    };
    (0..=u32::MAX).find_map(with_norm).expect("the norm is onto")
}

/// The p-th power map on the same plane, less its action on the coordinates: the rows are 1 and θ^p.
fn frobenius_of_plane(c: u32, f: &Field) -> [[u32; 2]; 2] {
    if f.is_even() {
        return [[1, 0], [c, 1]];
    }
    // 2θ − 1 is a square root of ω.
    let factor = f.pow(f.primitive(), u64::from(f.characteristic() / 2));
    [[1, 0], [f.div(f.sub(1, factor), f.add(1, 1)), factor]]
}

fn delta(out: &OuterGroup, inner: &Group) -> Matrix {
    let (f, n) = (inner.field(), inner.name().dimension());
    let (omega, mut delta) = (f.primitive(), Matrix::identity(n));
    match (out.series, inner.form()) {
        (_, None) => delta[(0, 0)] = omega,
        (Series::Unitary, _) => (delta[(0, 0)], delta[(n - 1, n - 1)]) = (omega, f.inv(f.conjugate(omega))),
        _ if f.is_even() => {}
        (Series::OddOrthogonal, _) => (delta[(0, 0)], delta[(n - 1, n - 1)]) = (omega, f.inv(omega)),
        (Series::Minus, Some(form)) => {
            delta = on_middle_plane(n, similarity_of_plane(form.matrix()[(n / 2, n / 2)], f));
            (0..n / 2 - 1).for_each(|i| delta[(i, i)] = omega);
        }
        _ => (0..n / 2).for_each(|i| delta[(i, i)] = omega),
    }
    delta
}

impl Matrices {
    pub(crate) fn new(out: OuterGroup) -> Result<Self> {
        let inner = Group::new(out.inner_group())?;
        let (f, n) = (inner.field(), inner.name().dimension());
        let frobenius = Automorphism { frobenius: 1 % f.degree(), graph: false };
        let mut phi = Element { matrix: Matrix::identity(n), automorphism: frobenius };
        let mut gamma =
            Element { matrix: Matrix::identity(n), automorphism: Automorphism { frobenius: 0, graph: true } };
        match (out.series, inner.form()) {
            (Series::Minus, Some(form)) => {
                let after = on_middle_plane(n, frobenius_of_plane(form.matrix()[(n / 2, n / 2)], f));
                phi = phi.mul(&after.into(), f);
            }
            (Series::Plus, _) => gamma = on_middle_plane(n, [[0, f.neg(1)], [f.neg(1), 0]]).into(),
            _ => {}
        }
        Ok(Self { out, delta: delta(&out, &inner).into(), phi, gamma, inner })
    }

    pub(crate) fn field(&self) -> &Field {
        self.inner.field()
    }

    pub(crate) fn identity(&self) -> Element {
        Matrix::identity(self.inner.name().dimension()).into()
    }

    /// A fixed element with this image.
    pub(crate) fn element(&self, image: Outer) -> Element {
        let f = self.field();
        let mut x = match self.out.has_improper_rotation() {
            true => self.delta.mul(&self.gamma, f).pow(&image.diagonal.into(), f),
            false => self.delta.pow(&image.diagonal.into(), f),
        };
        if self.out.series == Series::Minus {
            return x.mul(&self.phi.pow(&image.field.into(), f), f);
        }
        x.automorphism.frobenius = image.field;
        if image.graph { x.mul(&self.gamma, f) } else { x }
    }

    /// The least element of Out(S) with this automorphism.
    pub(crate) fn top(automorphism: Automorphism) -> Outer {
        Outer { diagonal: 0, field: automorphism.frobenius, graph: automorphism.graph }
    }

    /// The matrix that is left of `x` without the fixed element for its automorphism.
    fn linear_part(&self, x: &Element) -> Matrix {
        if self.out.series != Series::Minus || x.automorphism.is_identity() {
            return x.matrix.clone();
        }
        x.mul(&self.element(Self::top(x.automorphism)).inverse(self.field()), self.field()).matrix
    }

    /// The scalar multiple of an invertible `x` whose linear part lies in the inner group, if there is one.
    pub(crate) fn normalized(&self, x: &Element) -> Option<Element> {
        let (f, Some(form)) = (self.field(), self.inner.form()) else { return Some(x.clone()) };
        let g = self.linear_part(x);
        let multiplier = form.multiplier_of(&g)?;
        let mut scalar = if self.inner.name().is_conformal() { 1 } else { self.rescaling(multiplier, form) };
        if self.out.series == Series::OddOrthogonal && !f.is_even() {
            scalar = f.mul(scalar, g.scaled(scalar, f).determinant(f));
        }
        Some(Element { matrix: x.matrix.scaled(scalar, f), ..*x })
    }

    /// A scalar that cancels this multiplier, which is that of a scalar.
    fn rescaling(&self, multiplier: u32, form: &Form) -> u32 {
        let f = self.field();
        f.inv(match form.kind() {
            _ if multiplier == 1 => 1,
            FormKind::Hermitian => f.pow(f.primitive(), f.log(multiplier) / (self.out.base.q() + 1)),
            _ => f.sqrt(multiplier).expect("the multiplier is a square"),
        })
    }

    /// The image in Out(S) of an element that lies in Aut(S).
    pub(crate) fn image(&self, x: &Element) -> Outer {
        let top = Self::top(x.automorphism);
        if self.out.diagonals == 1 && !matches!(self.out.series, Series::Plus | Series::Minus) {
            return top;
        }
        let x = self.normalized(x).expect("the element keeps the form up to a scalar");
        self.out.mul(self.image_of_matrix(self.linear_part(&x)), top)
    }

    fn image_of_matrix(&self, g: Matrix) -> Outer {
        let (out, f) = (&self.out, self.field());
        let Some(form) = self.inner.form() else { return out.rotation(f.log(g.determinant(f))) };
        let multiplier = || form.multiplier_of(&g).expect("the matrix is a similarity");
        match out.series {
            // The determinant of δ is ω^(1−q).
            Series::Unitary => out.inverse(out.rotation(f.log(g.determinant(f)) / (out.base.q() - 1))),
            Series::Symplectic => out.rotation(u64::from(!f.is_square(multiplier()))),
            Series::OddOrthogonal => out.rotation(form.dickson_and_spinor_norm(&g)[1]),
            _ if f.is_square(multiplier()) => {
                self.image_of_isometry(&g.scaled(self.rescaling(multiplier(), form), f), form)
            }
            _ => out.mul(self.image_of_matrix(g.mul(&self.delta.matrix.inverted(f), f)), out.delta()),
        }
    }

    /// In even dimension. A non-square spinor norm gives r², which is trivial exactly if −1 has that norm.
    fn image_of_isometry(&self, g: &Matrix, form: &Form) -> Outer {
        let [dickson, spinor_norm] =
            if self.field().is_even() { [form.dickson_invariant(g), 0] } else { form.dickson_and_spinor_norm(g) };
        self.out.mul(self.out.rotation(2 * spinor_norm), self.out.matrix_tops()[dickson as usize])
    }

    /// Whether two elements are equal, up to the scalars divided out.
    pub(crate) fn are_equal(&self, x: &Element, y: &Element) -> bool {
        let f = self.field();
        let is_multiple = || y.matrix.inverse(f).is_some_and(|inverse| x.matrix.mul(&inverse, f).as_scalar().is_some());
        x.automorphism == y.automorphism && (x.matrix == y.matrix || self.out.is_projective() && is_multiple())
    }
}
