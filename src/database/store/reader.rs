//! The connections through which a database is read.

use super::connection::{Kind, Source};
use crate::error::Result;
use rusqlite::Connection;
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

#[derive(Debug)]
pub(super) struct Reader {
    pub(super) source: Source,
    first: Mutex<Connection>,
    /// Further connections that are idle, if threads may open their own and need not take turns.
    spares: Option<Mutex<Vec<Connection>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Chunks need a smaller cache than the file suggests for queries, and there may be a connection for every core.
fn connect(source: &Source) -> Result<Connection> {
    const CACHE_KIBIBYTES: i32 = 8192;
    let sql = source.read(Kind::Database)?;
    sql.pragma_update(None, "cache_size", -CACHE_KIBIBYTES).map_err(|error| source.explain(error))?;
    Ok(sql)
}

impl Reader {
    /// One connection, which stays with its file even if another takes that name.
    pub(super) fn new(source: Source) -> Result<Reader> {
        Ok(Reader { first: Mutex::new(connect(&source)?), source, spares: None })
    }

    /// As many connections as there are threads that read at once.
    pub(super) fn for_threads(source: Source) -> Result<Reader> {
        Ok(Reader { spares: Some(Mutex::default()), ..Reader::new(source)? })
    }

    pub(super) fn read<T>(&self, f: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        let result = match (self.first.try_lock(), &self.spares) {
            (Ok(sql), _) => f(&sql),
            (Err(TryLockError::Poisoned(sql)), _) => f(&sql.into_inner()),
            (Err(TryLockError::WouldBlock), None) => f(&lock(&self.first)),
            (Err(TryLockError::WouldBlock), Some(spares)) => {
                let idle = lock(spares).pop();
                let sql = idle.map_or_else(|| connect(&self.source), Ok)?;
                let result = f(&sql);
                lock(spares).push(sql);
                result
            }
        };
        result.map_err(|error| self.source.explain(error))
    }
}
