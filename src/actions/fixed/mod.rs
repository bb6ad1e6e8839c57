//! The number of subspaces and forms that an element fixes, from its primary decomposition alone.
//!
//! A fixed subspace is the sum of its parts in the primary components. So each count is a coefficient in a product
//! of one series for each component, and depends only on the type of the element.
//!
//! | Module | Its job |
//! |---|---|
//! | `module` | The decomposition, from a label or from the slots of a type |
//! | `series` | Counts by dimension and sign, and their products |
//! | `submodules` | Submodules, and chains of two, where there is no form |
//! | `sums` | Direct sums of unipotent classes, and the number of ways to split one |
//! | `singular` | Totally singular submodules |
//! | `counter` | The products |

mod counter;
mod module;
mod series;
mod singular;
mod submodules;
mod sums;

pub(super) use counter::{Counter, Objects};
pub(super) use module::{Ascent, Kind, Module, Part};
pub(super) use submodules::gaussian_binomial;
