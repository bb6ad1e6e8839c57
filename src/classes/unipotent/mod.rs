//! Unipotent classes of GL, GU, Sp and GO over any field: names, centralizer orders, model matrices,
//! centralizer generators and, for Sp and GO, normal bases. Only this layer knows that characteristic 2 differs.

mod class;
mod enumeration;
mod even;
mod good;
mod structure;

use crate::activity;
use crate::algebra::{Matrix, Random};
use crate::error::Result;
use crate::groups::Generators;
use crate::groups::forms::{Extension, Form};
pub(crate) use class::{Block, Geometry, Unipotent};
pub(crate) use enumeration::{Room, Unipotents};

/// A unipotent element over the ground field, with the matrix of a form that it preserves.
pub(crate) struct Model {
    pub(crate) matrix: Matrix,
    pub(crate) form: Option<Matrix>,
}

impl Unipotent {
    /// The model of this class over the field `e`. It commutes with the scalars of `e`, which act block
    /// diagonally.
    pub(crate) fn model(&self, geometry: Geometry, e: &Extension) -> Model {
        if geometry.is_bad(e.field().into()) {
            even::model(self, geometry, e.field())
        } else {
            good::model(self, geometry, e)
        }
    }

    /// Generators of the centralizer of the model. With `top_is_free`, the caller will use the two lists
    /// only together, which lets them be shorter.
    pub(crate) fn centralizer(&self, geometry: Geometry, e: &Extension, top_is_free: bool) -> Result<Generators> {
        let _step = activity::begin(|| "making generators of a centralizer".into());
        if geometry.is_bad(e.field().into()) {
            even::centralizer(self, geometry, e)
        } else {
            good::centralizer(self, geometry, e, top_is_free)
        }
    }
}

/// A subspace on which `sign·x` is unipotent, for an isometry x of an alternating or quadratic form.
#[derive(Clone)]
pub(crate) struct Eigenspace<'a> {
    pub(crate) x: &'a Matrix,
    pub(crate) sign: u32,
    pub(crate) form: &'a Form,
    /// Generators of the Jordan blocks, larger blocks first.
    pub(crate) generators: Matrix,
    /// The block sizes.
    pub(crate) jordan_type: Unipotent,
}

impl Eigenspace<'_> {
    /// The class of `sign·x` on the subspace, and a basis in which both x and the form depend on that
    /// class alone.
    pub(crate) fn normal_basis(&self) -> (Unipotent, Matrix) {
        if self.form.field().is_even() { even::normal_basis(self) } else { good::normal_basis(self) }
    }

    /// The same with other generators. Its normal basis differs by an element of the centralizer that is
    /// uniformly distributed modulo the connected unipotent radical.
    pub(crate) fn scrambled(&self, random: &mut Random) -> Self {
        let f = self.form.field();
        let (mut generators, mut start) = (self.generators.clone(), 0);
        for block in self.jordan_type.blocks() {
            let own = self.generators.block(start..start + block.count, 0..self.x.width());
            let deeper = own.mul(self.x, f).plus_scaled(&own, f.neg(self.sign), f);
            let mixed = random.matrix(block.count, block.count, f).mul(&deeper, f);
            generators.set_block(start, 0, &random.invertible(block.count, f).mul(&own, f).plus(&mixed, f));
            start += block.count;
        }
        Self { generators, ..self.clone() }
    }
}
