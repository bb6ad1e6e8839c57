//! Classical forms, their standard bases and their invariants, and rings with an involution.

mod clifford;
mod extension;
mod form;
mod orthogonal_sum;
mod root_field;
mod standard_basis;

pub(crate) use clifford::Clifford;
pub(crate) use extension::Extension;
pub use form::{Form, FormKind};
pub(crate) use orthogonal_sum::{Outset, Step, standard_basis_of_sum};
pub(crate) use root_field::RootField;
