//! The models of one group's tori, factors and types, kept for later questions.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::change::Change;
use super::class_type::ClassType;
use super::eigenvalue::{Eigenvalue, TorusModel};
use super::factor::Factor;
use crate::algebra::{Cache, Matrix, Rows};
use crate::classes::slots::{Shape, Slot};
use crate::groups::{Realization, Value};

/// The models of the types that are kept hold about this many matrix entries, and those of the factors this many.
const TYPE_ENTRIES: usize = 1 << 20;
const FACTOR_ENTRIES: usize = 3 << 22;

/// Makes the representative and the centralizer of any class. It knows nothing of their order.
pub(crate) struct Models {
    realization: Realization,
    pub(super) identity: Rows,
    pub(super) tori: Cache<Shape, Option<Arc<TorusModel>>>,
    /// The eigenvalues of the shapes that are signs.
    pub(super) signs: [OnceLock<Arc<Eigenvalue>>; 3],
    /// By dimension, so that the many large factors do not push out the small ones, which many types share.
    pub(super) factors: Vec<Cache<Slot, Arc<Factor>>>,
    pub(super) transversals: Cache<Value, Arc<Change>>,
    pub(super) types: Cache<Vec<Slot>, Arc<ClassType>>,
}

impl Models {
    pub(crate) fn new(realization: Realization) -> Self {
        let (n, entries) = (realization.name.dimension(), |dimension: usize| dimension.max(8).pow(2));
        let capacity = TYPE_ENTRIES / entries(n);
        Self {
            identity: Rows::new(&Matrix::identity(realization.group.n), realization.field()),
            realization,
            tori: Cache::new(usize::MAX),
            signs: Default::default(),
            factors: (0..=n).map(|dimension| Cache::new(FACTOR_ENTRIES / (n + 1) / entries(dimension))).collect(),
            transversals: Cache::new(capacity),
            types: Cache::new(capacity),
        }
    }
}

impl Deref for Models {
    type Target = Realization;

    fn deref(&self) -> &Realization {
        &self.realization
    }
}
