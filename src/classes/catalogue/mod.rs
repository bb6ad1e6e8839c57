//! The classes of one group: their types, eigenvalues, labels and order.
//!
//! The *type* of a class is what is left when its eigenvalues are forgotten. Every extension field has one
//! fixed model, on which an eigenvalue acts as a scalar, so all classes of a type have the very same
//! centralizer. Bases, generators, orders and splitting are therefore computed once for each type, from
//! factors that are cached, and a class is only a choice of exponents.
//!
//! [`Models`] makes the matrices of a class, and [`Catalogue`] knows the order in which the classes come.

mod allowance;
mod blocks;
mod centralizer;
mod change;
mod codes;
mod cursor;
pub(crate) mod eigenvalue;
mod factor;
mod index;
mod label;
mod lift;
mod limits;
mod listing;
mod models;
pub(crate) mod orbits;
pub(crate) mod plan;
pub(crate) mod quotient;
mod record;
pub(crate) mod resolved;
mod scale;
pub(crate) mod type_model;
pub(crate) mod types;
pub(crate) mod walk;

use std::sync::{Arc, OnceLock};

use crate::classes::slots::Slot;
use crate::error::Result;
use crate::groups::{GroupName, MatrixGroup, Realization};
use codes::Codes;
use index::Directory;
use types::{Run, TypeTree};
use walk::Tori;

pub(crate) use allowance::Allowance;
pub(crate) use cursor::Cursor;
pub(crate) use index::TypeIndex;
pub(crate) use label::Named;
pub(crate) use models::Models;
pub(crate) use plan::{Batch, Batches};
pub(crate) use quotient::Scaling;
pub(crate) use record::Position;
pub use record::{Centralizer, Class, Detail, PowerMap, Selection};
pub(crate) use resolved::{ClassPart, Resolved};
pub(crate) use types::partition_count;

/// The classes of a group in their order.
pub(crate) struct Catalogue {
    pub(crate) models: Models,
    tori: OnceLock<Arc<Tori>>,
    trees: [OnceLock<Arc<TypeTree>>; 3],
    directory: Directory,
}

impl Catalogue {
    pub(crate) fn new(realization: Realization) -> Self {
        let models = Models::new(realization);
        Self { models, tori: OnceLock::new(), trees: Default::default(), directory: Directory::default() }
    }

    fn name(&self) -> &GroupName {
        self.models.name()
    }

    fn group(&self) -> &MatrixGroup {
        self.models.group()
    }

    fn tree(&self, run: Run) -> &Arc<TypeTree> {
        self.trees[run as usize].get_or_init(|| TypeTree::new(run, self.group()))
    }

    fn tori(&self) -> &Arc<Tori> {
        self.tori.get_or_init(|| Arc::new(Tori::of(self.group())))
    }

    /// The codes that a type has in a run.
    fn codes(&self, run: Run, slots: &[Slot]) -> Result<Codes> {
        Codes::new(slots, run, self.tori(), self.group())
    }
}
