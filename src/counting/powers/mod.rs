//! Powers of classes, the classes of a given order, and cyclic subgroups. `docs/listings.md` has the method.
//!
//! | Module | Its job |
//! |---|---|
//! | `power_map`, `exponents` | The class of a power |
//! | `residues`, `roots`, `pointing` | Lists of eigenvalues as integers, up to scalars and powers |
//! | `search` | All such lists for one element order |
//! | `embedding`, `table`, `galois` | From those to the classes of the group |
//! | `query` | What is asked for, and whether it is too much |
//! | `cyclic` | Whether two elements generate conjugate subgroups |

mod cyclic;
mod embedding;
mod exponents;
mod galois;
mod pointing;
mod power_map;
mod query;
mod residues;
mod roots;
mod search;
mod table;

use std::ops::Deref;

use crate::classes::catalogue::resolved::Eigenvalues;
use crate::classes::catalogue::walk::sort_runs;
use crate::classes::catalogue::{Catalogue, Resolved};
use crate::classes::element::Elements;
use crate::classes::slots::Slot;
pub use cyclic::CyclicConjugacy;
pub use query::ClassQuery;
pub(crate) use query::Step;
pub(crate) use table::Table;

/// The classes of a group, with what has been worked out about their powers.
pub(crate) struct PowerTables {
    catalogue: Catalogue,
    tables: exponents::Tables,
}

impl PowerTables {
    pub(crate) fn new(catalogue: Catalogue) -> Self {
        Self { catalogue, tables: exponents::Tables::default() }
    }
}

impl Deref for PowerTables {
    type Target = Catalogue;

    fn deref(&self) -> &Catalogue {
        &self.catalogue
    }
}

/// Questions about powers, asked of the classes of one group.
#[derive(Clone, Copy)]
pub(crate) struct Powers<'a>(pub(crate) &'a PowerTables);

impl Powers<'_> {
    fn elements(&self) -> Elements<'_> {
        Elements(&self.0.models)
    }

    /// The class with these eigenvalues, which may come in any order among equal slots.
    fn resolve(&self, slots: &[Slot], mut eigenvalues: Eigenvalues, stabilizer: u64, scale: u64) -> Resolved {
        let models = &self.0.models;
        sort_runs(&mut eigenvalues, |i| slots[i] == slots[i - 1], |a, b| b.polynomial.cmp(&a.polynomial));
        let class_type = models.shared_type(slots.to_vec(), &eigenvalues);
        models.with_scale(models.resolve_in(class_type, eigenvalues, stabilizer), scale)
    }
}
