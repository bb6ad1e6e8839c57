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

use crate::algebra::Field;
use crate::classes::catalogue::resolved::Eigenvalues;
use crate::classes::catalogue::walk::sort_runs;
use crate::classes::catalogue::{Catalogue, Models, Resolved};
use crate::classes::element::Elements;
use crate::classes::slots::Slot;
use crate::groups::{GroupName, MatrixGroup};
pub use cyclic::CyclicConjugacy;
pub(crate) use exponents::PowerTables;
pub use query::ClassQuery;
pub(crate) use query::Step;
pub(crate) use table::Table;

/// Questions about powers, asked of the classes of one group.
#[derive(Clone, Copy)]
pub(crate) struct Powers<'a> {
    pub(crate) catalogue: &'a Catalogue,
    pub(crate) tables: &'a PowerTables,
}

impl<'a> Powers<'a> {
    fn models(self) -> &'a Models {
        &self.catalogue.models
    }

    fn name(self) -> &'a GroupName {
        self.models().name()
    }

    fn group(self) -> &'a MatrixGroup {
        self.models().group()
    }

    fn field(self) -> &'a Field {
        self.models().field()
    }

    fn elements(self) -> Elements<'a> {
        Elements::new(self.models())
    }

    /// The class with these eigenvalues, which may come in any order among equal slots.
    fn resolve(&self, slots: &[Slot], mut eigenvalues: Eigenvalues, stabilizer: u64, scale: u64) -> Resolved {
        let models = self.models();
        sort_runs(&mut eigenvalues, |i| slots[i] == slots[i - 1], |a, b| b.polynomial.cmp(&a.polynomial));
        let class_type = models.shared_type(slots.to_vec(), &eigenvalues);
        models.with_scale(models.resolve_in(class_type, eigenvalues, stabilizer), scale)
    }
}
