//! Databases: `store` is the file, and `pipeline` fills it from job files and checks it.

pub(crate) mod facts;
pub(crate) mod pipeline;
pub(crate) mod store;

pub use pipeline::Build;
pub use store::{AnyStoredGroup, Database, SqlTable, SqlValue, StoredGroup};
