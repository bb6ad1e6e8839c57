//! One factor of the centralizer of a semisimple element, with a unipotent class in it, as matrices over
//! the ground field (book, Theorem `CentrSem`).

use std::sync::{Arc, OnceLock};

use crate::algebra::{Cache, Difference, Matrix};
use crate::classes::canonical::{Slot, Torus, unipotent_normal_basis};
use crate::classes::label::Primary;
use crate::classes::slots::SlotCentralizer;
use crate::error::Result;
use crate::groups::forms::{Extension, Form, FormKind, Outset, Step};
use crate::groups::{MatrixGroup, Value};

/// A factor keeps so many of its steps towards a standard basis. That is all of them over GF(2) and GF(3), where the
/// types are many.
const KEPT_STEPS: usize = 64;

/// A [`Slot`] with its centralizer and its model.
pub(crate) struct Factor {
    pub(crate) slot: Slot,
    /// How a label spells the unipotent class.
    pub(crate) text: String,
    pub(crate) centralizer: SlotCentralizer,
    /// The eigenvalues 1 and −1 share it.
    pub(super) model: Arc<SlotModel>,
}

/// The matrices of a slot over a given field.
pub(super) struct SlotModel {
    slot: Slot,
    field: Arc<Extension>,
    /// The unipotent element and the form. For a dual pair, the dual space follows the space.
    pub(super) unipotent: Matrix,
    form: Option<Matrix>,
    /// The unipotent element less 1.
    pub(super) nilpotent: Difference,
    steps: Cache<Outset, Arc<Step>>,
    generators: OnceLock<Result<FactorGenerators>>,
    similarity: OnceLock<Matrix>,
}

/// Generators of the centralizer of a factor, as in [`Generators`](crate::groups::Generators).
pub(super) struct FactorGenerators {
    /// In both lists, each generator g is given by g − 1.
    pub(super) kernel: Vec<Difference>,
    pub(super) top: Vec<Matrix>,
    /// The value of χ on each of the top, which is the same in every type.
    pub(super) top_values: OnceLock<Vec<Value>>,
}

/// The action of `g` on the component: on the space and, for a dual pair, on its dual.
fn on_component(g: &Matrix, slot: &Slot, group: &MatrixGroup) -> Matrix {
    match group.form_kind().filter(|_| slot.stratum.torus == Torus::Paired) {
        Some(kind) => Matrix::block_diagonal([g, &kind.star(&g.inverted(&group.field), &group.field)]),
        None if slot.stratum.torus == Torus::Root => group.root_field().map_in_ground(g),
        None => g.clone(),
    }
}

/// The form that pairs a space of dimension `n` with its dual.
fn hyperbolic_form(kind: FormKind, n: usize, group: &MatrixGroup) -> Matrix {
    let mut form = Matrix::zero(2 * n, 2 * n);
    form.set_block(0, n, &Matrix::identity(n));
    form.set_block(n, 0, &Matrix::scalar(n, kind.lower_entry(&group.field)));
    form
}

impl Factor {
    pub(super) fn new(slot: &Slot, model: Arc<SlotModel>, group: &MatrixGroup) -> Self {
        let text = Primary::blocks_text(&slot.unipotent, slot.stratum.geometry(group));
        Self { slot: slot.clone(), text, centralizer: SlotCentralizer::new(slot, group), model }
    }
}

impl SlotModel {
    pub(super) fn new(slot: &Slot, field: &Arc<Extension>, group: &MatrixGroup) -> Self {
        let (class, geometry) = (&slot.unipotent, slot.stratum.geometry(group));
        let is_root = slot.stratum.torus == Torus::Root;
        let field = match is_root {
            true => Arc::new(Extension::of_field(group.form_kind(), &group.root_field().field)),
            false => field.clone(),
        };
        let mut model = class.model(geometry, &field);
        if is_root {
            model.form = model.form.map(|form| group.root_field().form_in_ground(&form));
        }
        let form = model.form.or_else(|| Some(hyperbolic_form(group.form_kind()?, model.matrix.height(), group)));
        let unipotent = on_component(&model.matrix, slot, group);
        Self {
            slot: slot.clone(),
            field,
            nilpotent: Difference::of(&unipotent, &group.field),
            unipotent,
            steps: Cache::new(KEPT_STEPS),
            form,
            generators: OnceLock::new(),
            similarity: OnceLock::new(),
        }
    }

    /// Its part in the standard basis of a model. The group must have a form of this kind.
    pub(super) fn step(&self, outset: Outset, kind: FormKind, group: &MatrixGroup) -> Arc<Step> {
        let form = self.form.as_ref().expect("the group has a form");
        self.steps.get_or(&outset, || Arc::new(Step::new(outset, kind, form, &group.field)))
    }

    /// For odd q, a similarity with multiplier ω that commutes with the model, for every eigenvalue. There is one
    /// unless such similarities move the slot.
    pub(super) fn non_square_similarity(&self, group: &MatrixGroup) -> &Matrix {
        let f = &group.field;
        let e = &self.field;
        let blocks = self.slot.unipotent.dimension();
        self.similarity.get_or_init(|| match (self.slot.stratum.torus, group.form_kind().zip(self.form.as_ref())) {
            (Torus::Plus | Torus::Minus, Some((kind, form))) => {
                let basis = |c| unipotent_normal_basis(&self.unipotent, &Form::new(kind, form.scaled(c, f), f)).1;
                basis(f.primitive()).inverted(f).mul(&basis(1), f)
            }
            (Torus::Root, _) => group.root_field().map_in_ground(&Matrix::scalar(blocks, group.root_field().root)),
            (Torus::Unitary, _) => {
                let scalar = e.multiplication_matrix(&e.solve_norm(&e.constant(f.primitive())));
                Matrix::block_diagonal(std::iter::repeat_n(&scalar, blocks))
            }
            _ => {
                let half = self.slot.dimension() / 2;
                Matrix::block_diagonal([&Matrix::identity(half), &Matrix::scalar(half, f.primitive())])
            }
        })
    }

    /// Generators of the centralizer of the unipotent element.
    pub(super) fn generators(&self, group: &MatrixGroup) -> Result<&FactorGenerators> {
        let make = || {
            let own = self.slot.unipotent.centralizer(
                self.slot.stratum.geometry(group),
                &self.field,
                group.target.order() == 1,
            )?;
            let (f, acting) = (&group.field, |g| on_component(g, &self.slot, group));
            Ok(FactorGenerators {
                kernel: own.kernel.iter().map(|g| Difference::of(&acting(g), f)).collect(),
                top: own.top.iter().map(|g| acting(g).plus_scalar(f.neg(1), f)).collect(),
                top_values: OnceLock::new(),
            })
        };
        self.generators.get_or_init(make).as_ref().map_err(Clone::clone)
    }
}
