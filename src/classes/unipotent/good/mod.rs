//! Good characteristic: GL and GU for every q, Sp and GO for odd q (book, Chapters 2 and 4).
//!
//! The space is the sum over the block sizes m of M ⊗ E[π]/(π^m), where M has one dimension for each
//! Jordan block and carries a standard form, and (aπⁱ, bπʲ) vanishes unless i + j = m − 1. The element π is
//! self-adjoint in GU and skew in Sp and GO, and the unipotent element is a Cayley transform of it.

mod centralizer;
mod normal_basis;

use super::{Block, Geometry, Model, Unipotent};
use crate::algebra::{Field, Matrix};
use crate::groups::Classical;
use crate::groups::forms::{Extension, Form, FormKind};
pub(super) use centralizer::centralizer;
pub(super) use normal_basis::normal_basis;

/// Where the Jordan blocks lie in the basis: one after the other, each as v, vπ, vπ², ….
struct Layout<'a> {
    blocks: &'a [Block],
    /// The dimension of E over the ground field.
    d: usize,
}

impl Layout<'_> {
    fn dimension(&self) -> usize {
        self.position(self.blocks.len(), 0, 0)
    }

    /// The first coordinate of v·π^power, for generator number `i` among the blocks of class `a`.
    fn position(&self, a: usize, i: usize, power: usize) -> usize {
        let before: usize = self.blocks[..a].iter().map(|block| block.size * block.count).sum();
        self.d * (before + i * self.blocks.get(a).map_or(0, |block| block.size) + power)
    }

    /// Writes into `target` the module map that is `map` times π^shift from class `a` to class `b`.
    fn place(&self, target: &mut Matrix, (a, b): (usize, usize), shift: usize, map: &Matrix) {
        let (d, rows, columns) = (self.d, self.position(a, 0, 0), self.position(b, 0, shift));
        let (from, to) = (self.blocks[a].size, self.blocks[b].size);
        for (r, row) in map.rows().enumerate() {
            for (c, &entry) in row.iter().enumerate() {
                for power in 0..from.min(to - shift) {
                    target[(rows + (r / d * from + power) * d + r % d, columns + (c / d * to + power) * d + c % d)] =
                        entry;
                }
            }
        }
    }
}

/// (1 + y)(1 + y*)⁻¹: an isometry whenever the nilpotent `y` commutes with its adjoint.
fn cayley(y: Matrix, adjoint: Matrix, f: &Field) -> Matrix {
    y.plus_scalar(1, f).mul(&adjoint.plus_scalar(1, f).inverted(f), f)
}

/// The scalar `a` of `e` on a space of dimension `n` over `e`.
fn scalar(a: &[u32], n: usize, e: &Extension) -> Matrix {
    Matrix::block_diagonal(std::iter::repeat_n(&e.multiplication_matrix(a), n))
}

/// The Gram matrix of the standard form on M, in Sp and GO.
fn multiplicity_form(class: &Unipotent, block: Block, geometry: Geometry, f: &Field) -> Matrix {
    let (Classical::Orthogonal { minus }, n) = class.levi_factor(block, geometry, f.into()) else {
        return Form::standard(FormKind::Alternating, block.count, false, f).polar().clone();
    };
    let polar = Form::standard(FormKind::Quadratic, n, minus, f).polar().clone();
    if f.is_square(polar.determinant(f)) == block.twisted { polar.scaled(f.primitive(), f) } else { polar }
}

/// The sign by which the book's blocks relate the form on M to (aπ^(m−1), b).
fn top_sign(size: usize, f: &Field) -> u32 {
    f.sign((size - 1) / 2)
}

pub(super) fn model(class: &Unipotent, geometry: Geometry, e: &Extension) -> Model {
    let (f, layout) = (e.field(), Layout { blocks: class.blocks(), d: e.degree() });
    let n = layout.dimension();
    let mut pi = Matrix::zero(n, n);
    for (a, block) in class.blocks().iter().enumerate() {
        layout.place(&mut pi, (a, a), 1, &Matrix::identity(block.count * layout.d));
    }
    if geometry == Geometry::Linear {
        return Model { matrix: pi.plus_scalar(1, f), form: None };
    }
    let mut form = Matrix::zero(n, n);
    let Some(moved) = e.moved() else {
        for (a, &block) in class.blocks().iter().enumerate() {
            let mu = multiplicity_form(class, block, geometry, f).scaled(top_sign(block.size, f), f);
            for (i, j) in (0..block.count).flat_map(|i| (0..block.count).map(move |j| (i, j))) {
                for power in 0..block.size {
                    let at = (layout.position(a, i, block.size - 1 - power), layout.position(a, j, power));
                    form[at] = f.mul(mu[(i, j)], f.sign(power));
                }
            }
        }
        let form = if geometry == Geometry::Orthogonal { form.scaled(f.inv(2), f) } else { form };
        return Model { matrix: cayley(pi.scaled(f.neg(1), f), pi, f), form: Some(form) };
    };
    let trace_form = e.trace_form();
    for a in 0..class.blocks().len() {
        let (start, end) = (layout.position(a, 0, 0), layout.position(a + 1, 0, 0));
        (start..end).step_by(layout.d).for_each(|i| form.set_block(i, start + end - layout.d - i, &trace_form));
    }
    let [y, adjoint] = [moved.clone(), e.bar(&moved)].map(|a| pi.mul(&scalar(&a, class.dimension(), e), f));
    Model { matrix: cayley(y, adjoint, f), form: Some(form) }
}
