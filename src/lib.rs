//! The conjugacy classes of the finite classical groups: GL, SL, GU, SU, Sp, GO, SO and Omega, the conformal and
//! the spin groups, in every characteristic, and their central quotients.
//!
//! - [`GroupName`] gives a group's order, and counts its classes by type and by element order, without a listing.
//! - [`GenericName`] gives class numbers and types as polynomials in q.
//! - [`Group`] lists classes, names the class of a [`Matrix`], and finds centralizers and conjugating elements.
//! - [`Database`] looks classes up, in the shipped database or in a file that [`Build`] has written.
//!
//! ```
//! use classdb::{Database, Detail, Group, Matrix};
//!
//! let group: Group = "SL(2,7)".parse()?;
//! let x = Matrix::from_rows(&[[1, 1], [0, 1]])?;
//! let label = group.identify(&x)?.class.label;
//!
//! let stored = Database::shipped()?.group(group.name())?;
//! assert_eq!(stored.class_by_label(&label, Detail::default())?.centralizer.order, 14u32.into());
//! # Ok::<(), classdb::Error>(())
//! ```

// Writers and helpers that only the commands call.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod actions;
mod activity;
mod algebra;
mod api;
#[cfg(feature = "cli")]
mod app;
mod classes;
mod counting;
mod database;
mod error;
mod extensions;
mod groups;
#[doc(hidden)]
pub mod internals;
mod interrupt;
mod notation;
#[doc(hidden)]
pub mod query;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use app::cli;

// Each layer marks what is public with `pub use`, and what is for the layers after it with `pub(crate) use`.
pub use actions::*;
pub use algebra::{Field, Matrix};
pub use api::*;
pub use counting::orders::{OrderCount, Orders};
pub use counting::types::*;
pub use database::*;
pub use error::{Error, Result};
pub use extensions::*;
pub use groups::*;
pub use interrupt::Interrupt;
pub use notation::*;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryManual;

#[cfg(doctest)]
#[doc = include_str!("../docs/base-sizes.md")]
struct BaseSizesManual;
