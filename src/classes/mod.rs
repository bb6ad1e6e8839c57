//! The conjugacy classes of one classical group. Each module uses only those before it in this table.
//!
//! | Module | Its job |
//! |---|---|
//! | `formula` | Structures, orders and polynomials as trees, printed as text, LaTeX or HTML |
//! | `unipotent` | Names, models, centralizers and normal bases of unipotent classes |
//! | `label` | Labels, as they are written and read |
//! | `slots` | What a type is made of, how it splits, and its centralizer. It needs no field |
//! | `shape` | Centralizers simplified for reading |
//! | `canonical` | The canonical form of an arbitrary similarity, and conjugating elements |
//! | `catalogue` | Eigenvalues, quotients, scales and spin signs, the order of the classes, indices |
//! | `element` | The class, centralizer, conjugates and invariant forms of a given matrix |

pub(crate) mod canonical;
pub(crate) mod catalogue;
pub(crate) mod element;
pub(crate) mod formula;
pub(crate) mod label;
pub(crate) mod shape;
pub(crate) mod slots;
pub(crate) mod unipotent;
