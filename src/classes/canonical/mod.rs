//! The canonical form of an arbitrary isometry: its generalized elementary divisors, and a basis in which
//! it and the form depend on those alone. Two such bases give a conjugating element. Nothing here lists
//! classes or factors integers.

mod component;
mod cyclic;
mod frame;
mod jordan;
mod root_space;
mod transport;

pub(crate) use crate::classes::slots::{Slot, Stratum, Torus, centralizer_values};
pub(crate) use component::Component;
pub(crate) use cyclic::cyclic_conjugator;
pub(crate) use frame::Frame;
pub(crate) use jordan::{Primary, Spectrum, semisimple_part};
pub(crate) use root_space::unipotent_normal_basis;
pub(crate) use transport::{Symmetry, Transport};
