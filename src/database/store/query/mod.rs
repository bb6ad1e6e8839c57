//! Users' questions to a database: SQL that is exact on orders of any size, and the classes that meet a condition.

mod class_functions;
mod element_text;
mod notes;
mod rewrite;
mod selection;
mod session;
mod table;
mod views;

pub use table::{SqlTable, SqlValue};
