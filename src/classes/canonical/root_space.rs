//! The component of a similarity x with multiplier ω for the polynomial t² − ω.
//!
//! There the semisimple part s of x is a square root of ω, and x/s is a unipotent isometry of a form over
//! GF(q²). Its class and its normal basis come from the unipotent layer, over that field.

use super::{Primary, Spectrum, semisimple_part};
use crate::algebra::Matrix;
use crate::classes::unipotent::{Eigenspace, Unipotent};
use crate::groups::MatrixGroup;
use crate::groups::forms::Form;

/// The class of the unipotent isometry `u` of an alternating or quadratic form, and a normal basis for it.
pub(crate) fn unipotent_normal_basis(u: &Matrix, form: &Form) -> (Unipotent, Matrix) {
    let spectrum = Spectrum::of(u, form.field());
    let Primary { generators, jordan_type, .. } = spectrum.decompose(u, form.field()).remove(0);
    Eigenspace { x: u, sign: 1, form, generators, jordan_type }.normal_basis()
}

/// The class over GF(q²) on the component that `space` spans, and a basis of it over GF(q) in which x and the
/// form depend on that class alone.
pub(super) fn normal_basis(x: &Matrix, space: &Matrix, form: &Form, group: &MatrixGroup) -> (Unipotent, Matrix) {
    let f = &group.field;
    let over = group.root_field();
    let size = space.height();
    let coordinates =
        |rows: &Matrix, basis: &Matrix| form.gram(rows, basis).mul(&form.gram(basis, basis).inverted(f), f);
    let own = coordinates(&space.mul(x, f), space);
    let s = semisimple_part(&own, &Spectrum::of(&own, f).decompose(&own, f), f);

    // A basis v₁, v₁s, v₂, v₂s, … of the component.
    let (mut span, mut pairs) = (Matrix::zero(0, size).row_space(f), Matrix::with_capacity(size, size));
    for (v, image) in Matrix::identity(size).rows().zip(s.rows()) {
        if span.insert(v) {
            span.insert(image);
            pairs.push(v);
            pairs.push(image);
        }
    }
    let basis = pairs.mul(space, f);
    let every_second = |m: &Matrix, column| Matrix::from_fn(size / 2, size / 2, |i, j| m[(2 * i, 2 * j + column)]);
    let u = s.inverted(f).mul(&own, f).between(&pairs, &pairs.inverted(f), f);
    let u = over.combined(&every_second(&u, 0), &every_second(&u, 1));
    // If (v, w) is a + br over GF(q²), then over GF(q) it is a, and (v, ws) is ωb.
    let gram = form.gram(&basis, &basis);
    let gram = over.combined(&every_second(&gram, 0), &every_second(&gram, 1).scaled(f.inv(f.primitive()), f));

    let (class, rows) = unipotent_normal_basis(&u, &Form::with_polar(form.kind(), gram, &over.field));
    (class, over.map_in_ground(&rows).mul(&basis, f))
}
