//! Answers that need no listing. Each module uses only those before it in this table.
//!
//! | Module | Its job |
//! |---|---|
//! | `types` | The classes of each type, over the integers or Q\[q\] |
//! | `orders` | The classes and the elements of each order |
//! | `powers` | Power maps, the classes of a given order, cyclic subgroups |

pub(crate) mod orders;
pub(crate) mod powers;
pub(crate) mod types;
