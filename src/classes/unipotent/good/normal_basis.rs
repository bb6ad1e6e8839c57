//! A normal basis for a unipotent element of Sp or GO in odd characteristic, in O(n³).
//!
//! N = u⁻¹ − u is skew, and equals the book's nilpotent element up to a square factor and higher terms.
//! Take the Jordan blocks of the largest size m together. The form (aN^(m−1), b) on their generators is
//! non-degenerate, so it has a standard basis, and its discriminant is the twist. Each lower form
//! (aNʲ, b) is then cleared by adding multiples of N^(m−1−j), and we pass to the orthogonal complement.

use super::top_sign;
use crate::algebra::Matrix;
use crate::classes::unipotent::{Block, Eigenspace, Unipotent};
use crate::groups::forms::{Form, FormKind};

pub(in crate::classes::unipotent) fn normal_basis(space: &Eigenspace) -> (Unipotent, Matrix) {
    let (form, f, n) = (space.form, space.form.field(), space.x.width());
    let mut rest = space.generators.clone();
    let skew = (!space.jordan_type.is_identity()).then(|| space.x.inverted(f).minus(space.x, f).scaled(space.sign, f));
    let (mut blocks, mut parts) = (Vec::new(), Vec::new());
    for &Block { size, count, .. } in space.jordan_type.blocks() {
        let next = |layer: &Matrix| skew.as_ref().map(|skew| layer.mul(skew, f));
        let mut layers: Vec<Matrix> =
            std::iter::successors(Some(rest.block(0..count, 0..n)), next).take(size).collect();

        let symmetric = (size % 2 == 1) == (form.kind() == FormKind::Quadratic);
        let mu = form.gram(&layers[size - 1], &layers[0]).scaled(top_sign(size, f), f);
        let twisted = symmetric && !f.is_square(mu.determinant(f));
        let top_form = Form::with_polar(if symmetric { FormKind::Quadratic } else { FormKind::Alternating }, mu, f);
        let change = top_form.standard_basis().expect("the top form is non-degenerate").basis;
        layers.iter_mut().for_each(|layer| *layer = change.mul(layer, f));

        if size > 1 {
            let correction = form.gram(&layers[size - 1], &layers[0]).inverted(f).scaled(f.neg(f.inv(2)), f);
            for shift in 1..size {
                let step = form.gram(&layers[size - 1 - shift], &layers[0]).mul(&correction, f);
                for i in 0..size - shift {
                    layers[i] = step.mul(&layers[i + shift], f).plus(&layers[i], f);
                }
            }
        }

        let part = Matrix::concatenate(n, &layers);
        rest = rest.block(count..rest.height(), 0..n);
        if rest.height() > 0 {
            rest = form.project_away(&rest, &part).expect("the largest blocks span a non-degenerate space");
        }
        blocks.push(Block { size, count, singles: if symmetric { count } else { 0 }, twisted });
        parts.push(part);
    }
    (Unipotent::new(&blocks), Matrix::concatenate(n, &parts))
}
