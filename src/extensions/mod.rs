//! Groups that are built on a classical one, and [`AnyGroup`], through which all groups answer alike.

mod affine;
mod any_group;
mod any_name;
mod coset;
pub(crate) mod cosets;
mod count;
mod group;
mod invariants;
mod kind;
mod name;
mod orders;
mod outer;

pub use affine::AffineName;
pub use any_group::AnyGroup;
pub use any_name::AnyName;
pub(crate) use invariants::Sought;
pub use invariants::{Fusion, Invariants, JordanBlocks};
pub(crate) use kind::Classes;
pub use kind::{ElementConjugacy, ElementIdentification};
pub use name::{ExtensionName, GenericExtension};
