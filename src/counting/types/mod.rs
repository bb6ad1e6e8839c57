//! Types and class numbers without a listing, for one q or for all q at once; `docs/types.md` has the method.
//!
//! No field and no matrix is needed, and the work follows the number of types. Each count is written once, over
//! a ring that is the integers or Q[q]:
//!
//! - `components` counts the polynomials of one stratum, weighted by a character.
//! - `choices` counts the ways to give different polynomials to the slots of a type.
//! - `tally` turns that into classes of the group, with splitting, quotients and scales.
//! - `search` finds the types from the slots of `entry`, `mirror` pairs x with −x, and `names` spells them.
//! - `by_order` gathers the few classes of given element orders into their types.
//! - `numeric` and `generic` are the two public faces.

mod by_order;
mod choices;
mod components;
mod entry;
mod generic;
mod mirror;
mod multiplier;
mod names;
mod numeric;
mod search;
mod size;
mod tally;

pub use crate::groups::count::PolynomialInQ;
pub use generic::{Case, FactoredOrder, GenericName, GenericType};
pub use numeric::ClassType;
pub(crate) use numeric::SlotCounter;
pub(crate) use tally::{KEPT, Shared};

use crate::classes::catalogue::Selection;
use crate::groups::count::{Parameters, Ring};

/// The number of classes in a selection, from the generating functions.
fn selected_classes<R: Ring>(group: &Parameters<R>, selection: Selection) -> R {
    match selection {
        Selection::All => group.classes(),
        Selection::Unipotent => group.unipotent_classes().into(),
        Selection::Semisimple => group.semisimple_classes(),
    }
}
