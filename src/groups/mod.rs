//! The classical groups as a whole: names, orders, membership, generators and class counts.

pub(crate) mod count;
pub(crate) mod forms;
mod generators;
mod group_order;
mod invariants;
mod matrix_group;
mod membership;
mod name;
mod parse;
mod profile;
mod realization;
mod semilinear;
mod similarity;
mod spin;

pub use forms::{Form, FormKind};
pub(crate) use generators::{Classical, Generators};
pub(crate) use group_order::isometry_group_order;
pub(crate) use invariants::{GroupElement, Subgroup, Target, Value, ValueSpan};
pub(crate) use matrix_group::MatrixGroup;
pub(crate) use membership::Coordinates;
pub(crate) use name::MAX_DIMENSION;
pub use name::{Family, GroupKind, GroupName, Sign};
pub(crate) use parse::Choice;
pub(crate) use profile::{Multiplier, Profile, Squares};
pub(crate) use realization::Realization;
pub use semilinear::{Automorphism, Element};
pub(crate) use similarity::ScaledMultiplier;
