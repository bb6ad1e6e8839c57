//! Opens a file, makes sure that it is one of ours, and puts SQLite's errors into plain words.

use super::blob::LARGEST_BLOB;
use super::schema::{Format, missing_definitions};
use crate::error::{Error, Result, refuse};
use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::{Connection, ErrorCode, OpenFlags, ffi};
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The `user_version` in `schema/shard.sql`.
const SHARD_VERSION: i32 = 2;
/// How long a reader waits for a commit, and a commit for the readers.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Database,
    Shard,
}

impl Kind {
    /// The statements that make a new file.
    pub(super) fn schema(self) -> &'static str {
        match self {
            Kind::Database => Format::NEWEST.schema(),
            Kind::Shard => include_str!("../../../schema/shard.sql"),
        }
    }

    fn of(application_id: i32) -> Option<Kind> {
        match &application_id.to_be_bytes() {
            b"CLDB" => Some(Kind::Database),
            b"CLSH" => Some(Kind::Shard),
            _ => None,
        }
    }
}

/// Where a database is, and what messages call it.
#[derive(Clone, Debug)]
pub(super) enum Source {
    File { shown: PathBuf, absolute: PathBuf },
    Shipped(&'static [u8]),
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Source::File { shown, .. } => shown.display().fmt(f),
            Source::Shipped(_) => f.write_str("the shipped database"),
        }
    }
}

impl Source {
    /// SQLite gets an absolute path, so that `:memory:` and `file:x` are names like any other.
    pub(super) fn file(path: &Path) -> Result<Source> {
        match std::path::absolute(path) {
            Ok(absolute) => Ok(Source::File { shown: path.into(), absolute }),
            Err(error) => refuse!("{path:?} is not the name of a file: {error}"),
        }
    }

    /// Opens the file for reading only.
    pub(super) fn read(&self, kind: Kind) -> Result<Connection> {
        let mut sql = self.connect(OpenFlags::SQLITE_OPEN_READ_ONLY)?;
        if needs_recovery(&sql) {
            // A build was killed inside a commit, and the first writable connection undoes that.
            needs_recovery(&self.connect(OpenFlags::SQLITE_OPEN_READ_WRITE)?);
            sql = self.connect(OpenFlags::SQLITE_OPEN_READ_ONLY)?;
        }
        self.recognize(&sql, kind)?;
        Ok(sql)
    }

    /// Whether the file calls itself a shard. Reading it says what is wrong with any other.
    pub(super) fn is_shard(&self) -> bool {
        let id = |sql: Connection| sql.pragma_query_value(None, "application_id", |row| row.get(0)).ok();
        self.connect(OpenFlags::SQLITE_OPEN_READ_WRITE).ok().and_then(id).and_then(Kind::of) == Some(Kind::Shard)
    }

    /// Opens an existing file for writing.
    pub(super) fn write(&self, kind: Kind) -> Result<Connection> {
        let sql = self.connect(OpenFlags::SQLITE_OPEN_READ_WRITE)?;
        self.recognize(&sql, kind)?;
        Ok(sql)
    }

    fn connect(&self, access: OpenFlags) -> Result<Connection> {
        let flags = OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let opened = match self {
            Source::File { absolute, .. } => {
                let metadata =
                    (absolute.metadata()).map_err(|error| Error::Io(format!("cannot open {self}: {error}")))?;
                if !metadata.is_file() {
                    refuse!("{self} is a folder or a device; name a database file");
                }
                Connection::open_with_flags(absolute, access | flags)
            }
            Source::Shipped(bytes) => {
                Connection::open_in_memory().and_then(|mut sql| sql.deserialize_bytes("main", bytes).map(|()| sql))
            }
        };
        let configure = |sql: Connection| {
            sql.busy_timeout(PATIENCE)?;
            sql.set_limit(Limit::SQLITE_LIMIT_LENGTH, LARGEST_BLOB as i32)?;
            sql.set_limit(Limit::SQLITE_LIMIT_ATTACHED, 0)?;
            sql.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
            // Neither a trigger nor a cascading key may change a user's own rows.
            sql.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false)?;
            sql.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_FKEY, false)?;
            Ok(sql)
        };
        opened.and_then(configure).map_err(|e| self.explain(e))
    }

    fn recognize(&self, sql: &Connection, kind: Kind) -> Result<()> {
        let pragma = |name| sql.pragma_query_value(None, name, |row| row.get::<_, i32>(0));
        let found = match pragma("application_id") {
            Err(error) if error.sqlite_error_code() == Some(ErrorCode::NotADatabase) => None,
            id => Kind::of(id.map_err(|e| self.explain(e))?),
        };
        match (found, kind) {
            (None, _) => {
                refuse!("{self} is not a classdb database, and is left as it is; name another file")
            }
            (Some(Kind::Shard), Kind::Database) => {
                refuse!("{self} is a shard, not a database; join the shards with `classdb merge`")
            }
            (Some(Kind::Database), Kind::Shard) => {
                refuse!("{self} is a database, not a shard; give each shard a file of its own")
            }
            _ => {}
        }
        let version = pragma("user_version").map_err(|e| self.explain(e))?;
        let schema = match (kind, Format::numbered(version)) {
            (Kind::Shard, _) if version == SHARD_VERSION => kind.schema(),
            (Kind::Shard, _) => {
                refuse!("{self} is a shard of another release of classdb; build and merge with one release")
            }
            (Kind::Database, Some(format)) => format.schema(),
            (Kind::Database, None) if version > 0 => refuse!(
                "{self} has format {version}, and classdb {} reads formats up to {}; install a newer classdb",
                env!("CARGO_PKG_VERSION"),
                Format::NEWEST as u32
            ),
            (Kind::Database, None) => return Err(self.damaged(format_args!("there is no format {version}"))),
        };
        if let Source::File { absolute, .. } = self {
            // SQLite notices missing pages, but reads the rest of a cut page as zeros.
            let page = pragma("page_size").map_err(|e| self.explain(e))?;
            let pages = pragma("page_count").map_err(|e| self.explain(e))?;
            let least = i64::from(page) * i64::from(pages);
            let is_logged = sql.pragma_query_value(None, "journal_mode", |row| row.get(0)) == Ok("wal".to_string());
            if !is_logged && absolute.metadata().is_ok_and(|m| (m.len() as i64) < least) {
                return Err(self.damaged("its end is cut off"));
            }
        }
        match missing_definitions(sql, schema).map_err(|e| self.explain(e))?.first() {
            Some(lacking) => Err(self.damaged(format_args!("`{}` is missing or altered", lacking.title()))),
            None => Ok(()),
        }
    }

    pub(super) fn damaged(&self, how: impl fmt::Display) -> Error {
        Error::Io(format!("{self} is damaged: {how}; restore it from a copy, or delete it and build it again"))
    }

    pub(super) fn explain(&self, error: rusqlite::Error) -> Error {
        let Some(cause) = error.sqlite_error() else {
            return self.damaged(format_args!("a value is of the wrong kind ({error})"));
        };
        Error::Io(match cause.code {
            ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase | ErrorCode::TooBig => {
                return self.damaged(format_args!("it is cut short or corrupt ({error})"));
            }
            ErrorCode::DatabaseBusy => format!(
                "another program has kept {self} locked for {} seconds; close it and try again",
                PATIENCE.as_secs()
            ),
            _ if cause.extended_code == ffi::SQLITE_READONLY_ROLLBACK => format!(
                "a build of {self} was interrupted; \
                 open it once with permission to write, or copy it together with its -journal file"
            ),
            code if code == ErrorCode::DiskFull || cause.extended_code == ffi::SQLITE_IOERR_WRITE => {
                format!(
                    "cannot write {self}: {error}; if the disk or a quota is full, or the size of files is limited, \
                     make room and run the same command, which keeps what is finished"
                )
            }
            _ => format!("cannot use {self}: {error}"),
        })
    }
}

fn needs_recovery(sql: &Connection) -> bool {
    let read = sql.pragma_query_value(None, "schema_version", |_| Ok(()));
    read.is_err_and(|error| (error.sqlite_error()).is_some_and(|e| e.extended_code == ffi::SQLITE_READONLY_ROLLBACK))
}
