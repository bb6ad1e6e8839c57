//! The classes of S.A, from those in the cosets of the inner group. Each module uses only those before it.
//!
//! | Module | Its job |
//! |---|---|
//! | `special_coset` | The classes of GL that SigmaL needs |
//! | `fusion` | Splitting and fusing: the classes of S.A that one class of a coset gives |
//! | `centralizer` | Their centralizers, and elements of S.A that conjugate |
//! | `listing` | The classes that meet one coset of S, as a stream |
//! | `basis` | The user's form, and membership |
//! | `extension` | Labels, indices and power maps |
//! | `cyclic` | Classes of cyclic subgroups |
//! | `answers` | The questions that every kind of group answers |

mod answers;
mod basis;
mod centralizer;
mod cyclic;
mod extension;
mod fusion;
mod listing;
mod special_coset;
