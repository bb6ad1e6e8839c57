//! The classes of one group: their types, eigenvalues, labels and order.
//!
//! The *type* of a class is what is left when its eigenvalues are forgotten. Every extension field has one
//! fixed model, on which an eigenvalue acts as a scalar, so all classes of a type have the very same
//! centralizer. Bases, generators, orders and splitting are therefore computed once for each type, from
//! factors that are cached, and a class is only a choice of exponents.
//!
//! [`Models`] makes the matrices of a class, and [`Catalogue`] knows the order in which the classes come.

mod blocks;
mod centralizer;
mod change;
pub(crate) mod class_type;
mod codes;
mod cursor;
pub(crate) mod eigenvalue;
mod factor;
mod index;
mod label;
mod lift;
mod limits;
mod listing;
mod models;
pub(crate) mod orbits;
pub(crate) mod plan;
pub(crate) mod quotient;
mod record;
pub(crate) mod resolved;
mod scale;
pub(crate) mod types;
mod unipotents;
pub(crate) mod walk;

pub(crate) use cursor::Cursor;
pub(crate) use index::TypeIndex;
pub(crate) use label::{Named, factor_text, multiplier_in};
pub(crate) use lift::{Lift, image_in};
pub(crate) use models::Models;
pub(crate) use plan::{Batch, Batches, Catalogue};
pub(crate) use quotient::Scaling;
pub(crate) use record::Position;
pub use record::{Centralizer, Class, Detail, PowerMap, Selection};
pub(crate) use resolved::{ClassPart, Resolved};
pub(crate) use types::partition_count;
pub(crate) use unipotents::{Room, Unipotents};
