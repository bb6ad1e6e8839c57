//! Permutation actions: the fixed points and cycle types of classes, and what they sum to. Nothing here runs over
//! the points. `docs/actions.md` has the method. Each module uses only those before it in this table.
//!
//! | Module | Its job |
//! |---|---|
//! | `space`, `admission` | The names of the spaces, and which groups act on them |
//! | `fixed` | Fixed subspaces and forms, from a primary decomposition |
//! | `decomposer`, `descent` | That decomposition for a matrix, and for an element with an automorphism |
//! | `vectors` | Fixed vectors |
//! | `fixer` | The fixed points of a class, or of any element |
//! | `cycles` | Cycle types, from the fixed points of powers |
//! | `census`, `vector_index` | How many elements have each number of fixed points, or each cycle type |
//! | `polya` | Orbits on subsets, multisets and colourings |
//! | `action` | The public face |

mod action;
mod admission;
mod census;
mod cycles;
mod decomposer;
mod descent;
mod fixed;
mod fixer;
mod polya;
mod space;
mod vector_index;
mod vectors;

pub use action::{Action, CycleIndexTerm};
pub use census::ActionSummary;
pub use cycles::CycleType;
pub use polya::Pattern;
pub use space::Space;
