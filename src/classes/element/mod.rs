//! Questions about an arbitrary element: its class, centralizer, conjugates, powers and forms. None of
//! them lists classes.

mod conjugate;
mod decomposition;
mod identify;
mod invariant_forms;
mod semisimple_part;
mod spin;

use crate::algebra::Field;
use crate::classes::catalogue::Models;
use crate::groups::{Coordinates, GroupName, MatrixGroup, Realization};
pub use conjugate::Conjugacy;
pub use decomposition::{ElementaryDivisor, JordanDecomposition};
pub(crate) use identify::ElementOrder;
pub use identify::Identification;
pub use invariant_forms::InvariantForm;

/// The questions, asked with the models of one group.
#[derive(Clone, Copy)]
pub(crate) struct Elements<'a> {
    models: &'a Models,
    name: &'a GroupName,
    group: &'a MatrixGroup,
    coordinates: &'a Coordinates,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(models: &'a Models) -> Self {
        let Realization { name, group, coordinates, .. } = &models.realization;
        Self { models, name, group, coordinates }
    }

    fn field(&self) -> &'a Field {
        &self.group.field
    }
}
