//! A chunk as rows of tables, in either format. The formats differ in the rows of classes and centralizers.

mod delete;
mod insert;
mod insertions;
mod pieces;
mod read;

pub(super) use delete::delete_slice;
pub(super) use insert::Inserter;
pub(super) use read::{Key, Tables, first_chunk_from, read};
