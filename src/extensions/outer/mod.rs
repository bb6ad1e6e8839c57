//! The group of outer automorphisms: its arithmetic, its words, its subgroups and its matrices.

mod arithmetic;
mod matrices;
mod subgroup;
mod words;

pub(super) use arithmetic::{Outer, OuterGroup, Series};
pub(super) use matrices::{Imaged, Matrices};
pub(super) use subgroup::{Subgroup, schreier_walk};
