//! The questions that every front end asks, and the columns of their answers. No part of the public API.
//!
//! A [`Subject`] is a group of any kind, computed or read from a database. A [`Filter`] says which of its classes are
//! meant, and [`COLUMNS`] what can be said of each. The command line, the pages, Python and GAP only translate: their
//! words into these types, and the [`Choice`]s of a [`QueryError`] back into their words.

mod census;
mod classes;
mod columns;
mod elements;
mod error;
mod filter;
mod generic;
mod memo;
mod stored;
mod subject;
mod summaries;

pub use crate::notation::write::Datum;
pub use census::{Cell, Census, ClassKey, Figures, Hit};
pub use classes::{Classes, Key};
pub use columns::{COLUMNS, Column, Describer, Getter, Kind, note};
pub use elements::Comparison;
pub use error::{Answer, Choice, Fault, QueryError};
pub use filter::{Filter, Limit, Sort};
pub use generic::{Named, generic_counts, generic_types};
pub(crate) use memo::Memo;
pub use subject::Subject;
