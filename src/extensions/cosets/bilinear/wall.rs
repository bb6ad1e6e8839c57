//! Matrices for the forms whose square has the one eigenvalue 1 or −1, from those of the unipotent classes of GO.
//!
//! Wall's form of an isometry u is β(v, w(1 − u)) = (v, w), on V = W(1 − u). Conversely, let β have the matrix B.
//! Put Q(v) = β(v, v), and add to V one singular vector for each dimension of the radical, so that W is
//! non-degenerate. The same equation then defines u.

use std::sync::OnceLock;

use super::names::{Eigenvalue, End};
use crate::algebra::{Field, Matrix};
use crate::classes::canonical::unipotent_normal_basis;
use crate::classes::unipotent::Geometry;
use crate::error::Result;
use crate::groups::forms::{Extension, Form, FormKind};

/// The unit vectors that pick out a basis from the rows of `m`, beyond the span of `known`.
fn independent_rows(m: &Matrix, known: &Matrix, f: &Field) -> Matrix {
    let (mut span, units) = (known.row_space(f), Matrix::identity(m.height()));
    Matrix::stack(m.height(), units.rows().zip(m.rows()).filter(|(_, row)| span.insert(row)).map(|(unit, _)| unit))
}

/// The scalar that takes u to a unipotent matrix.
fn sign(eigenvalue: Eigenvalue, f: &Field) -> u32 {
    if eigenvalue == Eigenvalue::Plus { f.neg(1) } else { 1 }
}

/// The class of the form with the matrix `gram`, and a normal basis of W. The first coordinates are those of V.
pub(super) fn classify(gram: &Matrix, eigenvalue: Eigenvalue, f: &Field) -> (End, Matrix) {
    let (n, polar) = (gram.height(), gram.transpose().plus(gram, f));
    let added = independent_rows(&Matrix::identity(n), &polar, f);
    let size = n + added.height();
    let (mut quadratic, mut moved) = (Matrix::zero(size, size), Matrix::zero(size, size));
    quadratic.set_block(0, 0, gram);
    quadratic.set_block(0, n, &added.transpose());
    moved.set_block(0, 0, &Matrix::concatenate(n, [&polar, &added]).mul(&gram.inverted(f).transpose(), f));
    let unipotent = Matrix::identity(size).minus(&moved, f).scaled(sign(eigenvalue, f), f);
    let classify = |quadratic: &Matrix| {
        let (class, basis) = unipotent_normal_basis(&unipotent, &Form::new(FormKind::Quadratic, quadratic.clone(), f));
        (End { eigenvalue, class }, basis)
    };
    let found = classify(&quadratic);
    if !found.0.has_unseen_twist() {
        return found;
    }
    // Adding α(w, r)²/Q(r) to Q(w), for r in the radical, changes the type of W and nothing on V.
    let (radical, value) = (polar.null_space(f), |v: &[u32]| f.dot(&gram.apply(v, f), v));
    let r = radical.rows().find(|r| value(r) != 0).expect("a block V(2) has a non-singular vector there");
    let factor = f.div(f.least_of_trace_one(), value(r));
    for (i, pairing) in added.rows().map(|w| f.dot(w, r)).enumerate() {
        quadratic[(n + i, n + i)] = f.mul(factor, f.mul(pairing, pairing));
    }
    classify(&quadratic)
}

/// The representative of a class: Wall's form of the model of u.
pub(super) struct Model {
    end: End,
    pub(super) gram: Matrix,
    /// The basis of V inside W.
    basis: Matrix,
    /// The same in the coordinates of a normal basis of W.
    in_normal_basis: Matrix,
    generators: OnceLock<Result<Vec<Matrix>>>,
}

impl Model {
    /// For a class of positive dimension.
    pub(super) fn new(end: &End, f: &Field) -> Self {
        let model = end.class.model(Geometry::Orthogonal, &Extension::of_field(Some(FormKind::Quadratic), f));
        let form = Form::new(FormKind::Quadratic, model.form.expect("an orthogonal class has a form"), f);
        let size = form.dimension();
        let moved = Matrix::identity(size).plus_scaled(&model.matrix, f.neg(sign(end.eigenvalue, f)), f);
        let preimages = independent_rows(&moved, &Matrix::zero(0, size), f);
        let basis = preimages.mul(&moved, f);
        Self {
            end: end.clone(),
            gram: form.gram(&basis, &preimages),
            in_normal_basis: basis.mul(&unipotent_normal_basis(&model.matrix, &form).1.inverted(f), f),
            basis,
            generators: OnceLock::new(),
        }
    }

    /// A basis in which a form of this class has the model's matrix, from the normal basis that [`classify`] gave.
    pub(super) fn basis_from(&self, normal_basis: &Matrix, f: &Field) -> Matrix {
        self.in_normal_basis.mul(&normal_basis.block(0..normal_basis.height(), 0..self.gram.height()), f)
    }

    /// Generators of its isometry group: those of the centralizer of u, restricted to V.
    pub(super) fn generators(&self, f: &Field) -> Result<&[Matrix]> {
        let generate = || {
            let ground = Extension::of_field(Some(FormKind::Quadratic), f);
            let whole = self.end.class.centralizer(Geometry::Orthogonal, &ground, true)?;
            let pivots = independent_rows(&self.basis.transpose(), &Matrix::zero(0, self.gram.height()), f).transpose();
            let coordinates = pivots.mul(&self.basis.mul(&pivots, f).inverted(f), f);
            Ok(whole.all().map(|g| g.between(&self.basis, &coordinates, f)).filter(|g| !g.is_identity()).collect())
        };
        self.generators.get_or_init(generate).as_deref().map_err(Clone::clone)
    }
}
