//! An open database, and the groups in it.

use super::connection::{Kind, Source};
use super::group_rows::Published;
use super::lookup::StoredGroup;
use crate::api::Group;
use crate::error::{Result, refuse};
use crate::groups::GroupName;
use rusqlite::Connection;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// A class database, open for reading. Clones share it, also between threads.
///
/// ```
/// use classdb::{Database, Detail};
///
/// let group = Database::shipped()?.group(&"L3(4)".parse()?)?;
/// assert_eq!(group.class_count(), 10);
/// let identity = group.class_by_index(1, Detail::default())?;
/// assert_eq!(identity.centralizer.order, 20160u32.into());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Database(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    source: Source,
    sql: Mutex<Connection>,
}

impl Database {
    /// Opens a file made by `classdb build` or [`Build`](crate::Build).
    pub fn open(path: impl AsRef<Path>) -> Result<Database> {
        Database::new(Source::file(path.as_ref())?)
    }

    /// Opens the database inside the crate: small groups of every family, with generators and
    /// power maps.
    pub fn shipped() -> Result<Database> {
        static ATLAS: &[u8] = include_bytes!("../../../db/atlas.db");
        Database::new(Source::Shipped(ATLAS))
    }

    fn new(source: Source) -> Result<Database> {
        let sql = Mutex::new(source.read(Kind::Database)?);
        Ok(Database(Arc::new(Shared { source, sql })))
    }

    /// The groups, in the order in which they were built.
    ///
    /// ```
    /// assert!(classdb::Database::shipped()?.groups()?.contains(&"PSL(3,4)".parse()?));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn groups(&self) -> Result<Vec<GroupName>> {
        self.names()?.iter().map(|name| self.parse(name)).collect()
    }

    /// One of the groups. Keep the result for many lookups.
    pub fn group(&self, name: &GroupName) -> Result<StoredGroup> {
        for spelling in std::iter::once(*name).chain(name.synonym()) {
            let Some(found) = self.read(|sql| Published::find(sql, &spelling.to_string()))? else {
                continue;
            };
            if !found.is_intact {
                return Err((self.source()).damaged(format_args!("{spelling} fails its checksum")));
            }
            return Ok(StoredGroup::new(self.clone(), Group::new(*name)?, found));
        }
        refuse!("{name} is not in {}; store it with `classdb build '{name}' -o {}`", self.source(), self.build_target())
    }

    pub(crate) fn names(&self) -> Result<Vec<String>> {
        self.texts("SELECT name FROM group_data WHERE checksum IS NOT NULL ORDER BY id")
    }

    /// The group with this stored name.
    pub(crate) fn parse(&self, name: &str) -> Result<GroupName> {
        let parsed = name.parse::<GroupName>().ok();
        (parsed.filter(|parsed| parsed.to_string() == name))
            .ok_or_else(|| (self.source()).damaged(format_args!("{name:?} is no name of a group")))
    }

    pub(super) fn source(&self) -> &Source {
        &self.0.source
    }

    /// What to write after `classdb build -o`.
    pub(super) fn build_target(&self) -> String {
        match self.source() {
            Source::Shipped(_) => "FILE".into(),
            file => file.to_string(),
        }
    }

    pub(super) fn read<T>(&self, f: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        let sql = self.0.sql.lock().unwrap_or_else(PoisonError::into_inner);
        f(&sql).map_err(|error| self.source().explain(error))
    }

    pub(super) fn texts(&self, query: &str) -> Result<Vec<String>> {
        self.read(|sql| sql.prepare(query)?.query_map([], |row| row.get(0))?.collect())
    }
}
