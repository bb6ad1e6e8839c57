//! The database file: its schema, its codec, the writer and the lookup reader.
//!
//! The unit of storage is the [`Chunk`]: a run of classes with their centralizers and matrices,
//! under one checksum. `docs/format.md` gives every byte.

mod arithmetic;
mod audit;
mod blob;
mod checksum;
mod chunk;
mod chunk_rows;
mod connection;
mod database;
mod group_rows;
mod locked_file;
mod lookup;
mod number;
mod query;
mod shard;
mod writer;

pub(crate) use chunk::{Chunk, Cutter, position_key};
pub use database::Database;
pub(crate) use group_rows::{Check, GroupRecord};
pub use lookup::StoredGroup;
#[cfg(feature = "cli")]
pub(crate) use number::log10;
pub use query::{SqlTable, SqlValue};
pub(crate) use shard::{Manifest, PackedBatch, ShardReader, ShardWriter};
pub(crate) use writer::{Unpublished, Writer};
