//! A file being built: one builder at a time, created whole, and written in short transactions.
//!
//! SQLite's rollback journal is used rather than its write-ahead log, which needs shared memory
//! (so no network file system) and writes everything twice. A transaction stays in memory until
//! its commit, so readers are kept out for that moment only.

use super::connection::{Kind, Source};
use super::lock::{FileLock, NameLock};
use crate::error::{Error, Result};
use rusqlite::Connection;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A transaction is committed once it holds this much.
const TRANSACTION_BYTES: u64 = 12 << 20;

pub(super) struct LockedFile {
    // Declared first, so that it is closed before the locks are given up.
    sql: Connection,
    source: Source,
    pending_bytes: u64,
    last_commit: Instant,
    _locks: (FileLock, NameLock),
}

/// What opening does with a file that is missing or empty.
#[derive(PartialEq)]
enum IfBlank {
    Create,
    Leave,
}

impl LockedFile {
    /// Opens the file, or creates it if it is missing or empty.
    pub(super) fn open(path: &Path, kind: Kind) -> Result<LockedFile> {
        Ok(Self::lock(path, kind, IfBlank::Create)?.expect("a blank file is created"))
    }

    /// Refuses what `open` refuses, but gives `None` where that would create the file.
    pub(super) fn open_if_made(path: &Path, kind: Kind) -> Result<Option<LockedFile>> {
        Self::lock(path, kind, IfBlank::Leave)
    }

    fn lock(path: &Path, kind: Kind, if_blank: IfBlank) -> Result<Option<LockedFile>> {
        let source = Source::file(path)?;
        let target = follow_links(path);
        let cannot = |error: io::Error| {
            let lock = beside(&target, "-lock");
            Error::Io(match lock.parent().filter(|_| error.kind() == io::ErrorKind::NotFound) {
                Some(folder) if !folder.join(".").exists() => {
                    format!("cannot write {source}: there is no folder {}; make it first", folder.display())
                }
                _ => format!("cannot write {source}: {error}"),
            })
        };
        let is_blank = || (target.metadata()).map_or(true, |m| m.is_file() && m.len() == 0);
        // Another's file is refused before anything is put beside it.
        let existing = (!is_blank()).then(|| source.write(kind)).transpose()?;
        let busy = || Error::Io(format!("another build is writing {source}; wait for it to end, or name another file"));
        let name_lock = NameLock::take(beside(&target, "-lock")).map_err(cannot)?.ok_or_else(busy)?;
        survive_size_limit();
        if is_blank() {
            if if_blank == IfBlank::Leave {
                return Ok(None);
            }
            let image = empty_image(kind).map_err(|e| source.explain(e))?;
            create(&target, &image).map_err(cannot)?;
        }
        let file_lock = FileLock::take(&target).map_err(cannot)?.ok_or_else(busy)?;
        let sql = existing.map_or_else(|| source.write(kind), Ok)?;
        sql.execute_batch(
            "PRAGMA cache_size = -16000; PRAGMA cache_spill = OFF; PRAGMA synchronous = FULL;
             PRAGMA secure_delete = OFF; PRAGMA temp_store = MEMORY",
        )
        .map_err(|e| source.explain(e))?;
        sql.set_prepared_statement_cache_capacity(64);
        Ok(Some(LockedFile {
            sql,
            source,
            pending_bytes: 0,
            last_commit: Instant::now(),
            _locks: (file_lock, name_lock),
        }))
    }

    /// SQLite opens a file that it may not write for reading, and complains only at the first change.
    pub(super) fn require_writable(&self) -> Result<()> {
        match self.read(|sql| sql.is_readonly("main"))? {
            true => Err(Error::Io(format!("cannot write {}: it is read-only", self.source))),
            false => Ok(()),
        }
    }

    pub(super) fn source(&self) -> &Source {
        &self.source
    }

    pub(super) fn read<T>(&self, f: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        f(&self.sql).map_err(|e| self.source.explain(e))
    }

    /// Makes a change of about so many bytes. If it fails, all since the last commit is undone.
    pub(super) fn change<T>(&mut self, bytes: u64, f: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        if self.sql.is_autocommit() {
            self.or_undo(self.sql.execute_batch("BEGIN IMMEDIATE"))?;
        }
        let value = self.or_undo(f(&self.sql))?;
        self.pending_bytes += bytes;
        if self.pending_bytes >= TRANSACTION_BYTES {
            self.commit()?;
        }
        Ok(value)
    }

    /// Makes a change of any size in a transaction of its own, which goes to the disk as it grows.
    pub(super) fn change_at_once(&mut self, f: impl FnOnce(&Connection, &Source) -> Result<()>) -> Result<()> {
        self.commit()?;
        self.read(|sql| sql.execute_batch("PRAGMA cache_spill = ON; BEGIN IMMEDIATE"))?;
        let changed = f(&self.sql, &self.source).and_then(|()| self.commit());
        if !self.sql.is_autocommit() {
            // If this fails, the next opening undoes the change.
            let _ = self.sql.execute_batch("ROLLBACK");
        }
        changed.and(self.read(|sql| sql.execute_batch("PRAGMA cache_spill = OFF")))
    }

    pub(super) fn commit(&mut self) -> Result<()> {
        if !self.sql.is_autocommit() {
            self.or_undo(self.sql.execute_batch("COMMIT"))?;
        }
        (self.pending_bytes, self.last_commit) = (0, Instant::now());
        Ok(())
    }

    /// Commits if the last commit is at least so long ago.
    pub(super) fn commit_after(&mut self, interval: Duration) -> Result<()> {
        match self.last_commit.elapsed() >= interval {
            true => self.commit(),
            false => Ok(()),
        }
    }

    fn or_undo<T>(&self, result: rusqlite::Result<T>) -> Result<T> {
        result.map_err(|error| {
            // This fails only if SQLite has rolled back already, or will at the next opening.
            let _ = self.sql.execute_batch("ROLLBACK");
            self.source.explain(error)
        })
    }
}

/// Makes this thread's writes past the limit on the size of files fail with an error, where the system would end the
/// process. The signal stays blocked, since a pending one would strike as soon as it was let through.
fn survive_size_limit() {
    #[cfg(unix)]
    let _ = nix::sys::signal::SigSet::from(nix::sys::signal::Signal::SIGXFSZ).thread_block();
}

/// The name that the lock goes by, also if the file that a link points to is yet to be made.
fn follow_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let next = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    let chain = std::iter::successors(Some(path.to_path_buf()), next);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}

fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

fn empty_image(kind: Kind) -> rusqlite::Result<Vec<u8>> {
    let sql = Connection::open_in_memory()?;
    sql.execute_batch(kind.schema())?;
    Ok(sql.serialize("main")?.to_vec())
}

/// The file appears with its schema or not at all.
fn create(path: &Path, image: &[u8]) -> io::Result<()> {
    // The journal of a deleted file of this name would be played back into the new one.
    for leftover in ["-journal", "-wal"] {
        match fs::remove_file(beside(path, leftover)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => {}
        }
    }
    let draft = beside(path, "-classdb-new");
    let inherit = |empty: fs::Metadata| fs::set_permissions(&draft, empty.permissions());
    let created = fs::write(&draft, image)
        .and_then(|()| path.metadata().map_or(Ok(()), inherit))
        .and_then(|()| fs::rename(&draft, path));
    if created.is_err() {
        let _ = fs::remove_file(&draft);
    }
    created
}
