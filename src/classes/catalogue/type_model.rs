//! What all classes of one type share: the factors, the change to the standard basis, and the splitting.

use std::sync::{Arc, OnceLock};

use super::change::{Carrier, Change, Transversals};
use super::eigenvalue::Eigenvalue;
use super::factor::{Factor, SlotModel};
use super::record::Centralizer;
use crate::algebra::{Matrix, Segments};
use crate::classes::canonical::{Slot, centralizer_values};
use crate::error::Result;
use crate::groups::forms::standard_basis_of_sum;
use crate::groups::{MatrixGroup, Subgroup};

/// The classes of a type that lie in one coset of [`TypeModel::values`].
#[derive(Default)]
pub(super) struct Part {
    /// From the model to the standard basis.
    carrier: OnceLock<Carrier>,
    /// The centralizer without and with generators.
    pub(super) centralizers: [OnceLock<Result<Arc<Centralizer>>>; 2],
}

pub(crate) struct TypeModel {
    pub(crate) factors: Vec<Arc<Factor>>,
    /// The values of χ on the centralizer in the isometry group.
    pub(crate) values: Subgroup,
    /// The order of the unipotent part.
    pub(crate) unipotent_order: u64,
    /// The unipotent part in the model.
    unipotent: OnceLock<Matrix>,
    parts: Vec<OnceLock<Box<Part>>>,
    /// The generators of the centralizer for part 0.
    pub(crate) generators: OnceLock<Result<Vec<Matrix>>>,
}

impl TypeModel {
    pub(super) fn new(factors: Vec<Arc<Factor>>, group: &MatrixGroup) -> Self {
        let values = centralizer_values(factors.iter().map(|factor| &factor.slot), group);
        let largest = factors.iter().map(|factor| factor.slot.unipotent.largest_size() as u64).fold(1, u64::max);
        let mut unipotent_order = 1;
        while unipotent_order < largest {
            unipotent_order *= u64::from(group.field.characteristic());
        }
        let parts = (0..values.index()).map(|_| OnceLock::new()).collect();
        Self { factors, values, unipotent_order, unipotent: OnceLock::new(), parts, generators: OnceLock::new() }
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.factors.iter().map(|factor| &factor.slot)
    }

    /// The model of each slot, with the coordinate at which it starts.
    pub(super) fn placed_models(&self) -> impl Iterator<Item = (usize, &SlotModel)> {
        self.factors.iter().scan(0, |end, factor| {
            let at = std::mem::replace(end, *end + factor.slot.dimension());
            Some((at, &*factor.model))
        })
    }

    pub(super) fn part(&self, coset: u64) -> &Part {
        self.parts[coset as usize].get_or_init(Box::default)
    }

    /// From the model to the standard basis, for part 0.
    fn first_change(&self, group: &MatrixGroup) -> Change {
        let Some(kind) = group.form_kind() else { return Change::identity(group.n) };
        let step = |factor: &Arc<Factor>, outset| factor.model.step(outset, kind, group);
        let basis = standard_basis_of_sum(kind, group.n, &self.factors, step, &group.field);
        Change { right: basis.inverted(&group.field), left: basis }
    }

    /// The way to the elements of a coset. They are those of part 0, conjugated by the group's transversal.
    pub(super) fn carrier(&self, coset: u64, transversals: &Transversals, group: &MatrixGroup) -> &Carrier {
        self.part(coset).carrier.get_or_init(|| {
            let change = match coset {
                0 => self.first_change(group),
                _ => {
                    let transversal = transversals.with_value(self.values.coset(coset), group);
                    self.carrier(0, transversals, group).change.followed_by(&transversal, &group.field)
                }
            };
            let mut nilpotent = Segments::new();
            self.placed_models().for_each(|(at, model)| nilpotent.extend(model.nilpotent.segments(at)));
            Carrier::new(change, &nilpotent, &group.field)
        })
    }

    /// The representative with these eigenvalues in a coset.
    pub(super) fn representative(
        &self,
        eigenvalues: &[Arc<Eigenvalue>],
        coset: u64,
        transversals: &Transversals,
        group: &MatrixGroup,
    ) -> Matrix {
        if coset == 0 && group.form_kind().is_none() {
            return self.model(eigenvalues, group);
        }
        let mut semisimple = Segments::new();
        self.visit_blocks(eigenvalues, |at, block| semisimple.extend(block.segments(at)));
        self.carrier(coset, transversals, group).with_semisimple_part(&semisimple, &group.field)
    }

    /// The element of the model with these eigenvalues.
    pub(crate) fn model(&self, eigenvalues: &[Arc<Eigenvalue>], group: &MatrixGroup) -> Matrix {
        let mut semisimple = Matrix::zero(group.n, group.n);
        self.visit_blocks(eigenvalues, |at, block| semisimple.set_block(at, at, block));
        if self.unipotent_order == 1 {
            return semisimple;
        }
        let blocks = self.factors.iter().map(|factor| &factor.model.unipotent);
        semisimple.mul(self.unipotent.get_or_init(|| Matrix::block_diagonal(blocks)), &group.field)
    }

    /// Calls `visit` with the place and the matrix of each diagonal block of a semisimple part.
    fn visit_blocks<'a>(&self, eigenvalues: &'a [Arc<Eigenvalue>], mut visit: impl FnMut(usize, &'a Matrix)) {
        let mut at = 0;
        for (slot, eigenvalue) in self.slots().zip(eigenvalues) {
            for block in std::iter::once(&eigenvalue.matrix).chain(&eigenvalue.dual) {
                for _ in 0..slot.unipotent.dimension() {
                    visit(at, block);
                    at += block.height();
                }
            }
        }
    }
}
