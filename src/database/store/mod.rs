//! The database file: its schema, its codec, the writer and the lookup reader.
//!
//! The unit of storage is the [`Chunk`]: a run of classes with their centralizers and matrices,
//! under one checksum. `docs/format.md` gives every byte.

mod any_lookup;
mod arithmetic;
mod audit;
mod blob;
mod build_rows;
mod checksum;
mod chunk;
mod connection;
mod cutter;
mod database;
mod fact_rows;
mod group_rows;
mod lock;
mod locked_file;
mod lookup;
mod migration;
mod number;
mod open_chunk;
mod query;
mod reader;
mod rows;
mod schema;
mod shard;
mod users;
mod writer;

pub use any_lookup::AnyStoredGroup;
pub(crate) use build_rows::BuildRecord;
pub(crate) use chunk::{Chunk, position_key};
pub(crate) use cutter::Cutter;
pub use database::Database;
pub(crate) use group_rows::Check;
pub use lookup::StoredGroup;
#[cfg(feature = "cli")]
pub(crate) use number::log10;
pub use query::{SqlTable, SqlValue};
pub(crate) use shard::{Manifest, PackedBatch, ShardReader, ShardWriter, is_shard};
pub(crate) use writer::{Unpublished, Writer};
