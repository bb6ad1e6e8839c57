//! What a class of any group is asked besides its orders, and selections by the answers. All is computed on request,
//! from the label where that is enough, and otherwise from the representative. `docs/columns.md` has the methods.

mod atlas;
mod fusion;
mod of_class;
mod selection;

pub use fusion::Fusion;
pub use of_class::{Invariants, JordanBlocks};
pub(crate) use selection::Sought;
