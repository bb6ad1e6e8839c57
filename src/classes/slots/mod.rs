//! Types of classes, with no field and no matrix (book, Sections `membershipChapter` and `SectListGen`).
//!
//! The space is the orthogonal sum of one component for each irreducible factor of the characteristic
//! polynomial, or dual pair of factors. On each, the centralizer of the semisimple part is a classical
//! group, and the unipotent part has a class in it. A *slot* is a component without its polynomial, and the
//! slots of a class, in decreasing order, are its *type*.

mod slot;
mod stratum;
mod structure;

pub(crate) use slot::{
    Slot, centralizer_values, centralizes_non_square, has_levi_complement, is_listed_over_its_twist, is_type_of,
    lift_count, lifts_to_one_class, scale_count,
};
pub(crate) use stratum::{Stratum, Torus, free_strata, orbit_count, torus_order};
pub(crate) use structure::{Anatomy, LeviFactor, SlotCentralizer};
