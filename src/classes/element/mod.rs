//! Questions about an arbitrary element: its class, centralizer, conjugates, powers and forms. None of
//! them lists classes.

mod conjugate;
mod decomposition;
mod identify;
mod invariant_forms;
mod semisimple_part;
mod spin;

use std::ops::Deref;

use crate::classes::catalogue::Models;
pub use conjugate::Conjugacy;
pub use decomposition::{ElementaryDivisor, JordanDecomposition};
pub(crate) use identify::ElementOrder;
pub use identify::Identification;
pub use invariant_forms::InvariantForm;

/// The questions, asked with the models of one group.
#[derive(Clone, Copy)]
pub(crate) struct Elements<'a>(pub(crate) &'a Models);

impl Deref for Elements<'_> {
    type Target = Models;

    fn deref(&self) -> &Models {
        self.0
    }
}
