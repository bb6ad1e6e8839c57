//! Indices of classes, by counting. The index of a class is a sum of counts, and the class with an index is
//! found by a search among the same counts.
//!
//! | Module | Counts |
//! |---|---|
//! | `orbit_counts` | The components of one stratum, by residue and from a given ordinal on |
//! | `coset_counts` | The same for the multiplier ω |
//! | `residues` | Choices of different components, by the sum of their residues |
//! | `fractions` | The same for a large modulus |
//! | `ranks` | The classes of one type that come before a code |
//! | `names` | The unipotent classes of a slot |
//! | `census` | The classes of all types that begin with a stem |
//! | `search` | The classes of a run that come before a type |
//!
//! `directory` puts them together, and keeps tables where many questions make those the cheaper way.

mod census;
mod coset_counts;
mod directory;
mod fractions;
mod names;
mod orbit_counts;
mod ranks;
mod residues;
mod search;

pub(super) use directory::Directory;
pub(crate) use directory::TypeIndex;
