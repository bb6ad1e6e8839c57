//! An open database, and the groups in it.

use super::any_lookup::AnyStoredGroup;
use super::build_rows::BuildRecord;
use super::connection::Source;
use super::group_rows::Published;
use super::lookup::StoredGroup;
use super::reader::Reader;
use super::schema::Format;
use crate::api::Detail;
use crate::error::{Result, refuse};
use crate::extensions::{AnyGroup, AnyName};
use crate::groups::GroupName;
use rusqlite::Connection;
use std::path::Path;
use std::sync::Arc;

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
pub struct Database(Arc<Reader>);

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
        Ok(Database(Arc::new(Reader::new(source)?)))
    }

    /// The same file, for work in which threads should not wait for one another.
    pub(crate) fn for_threads(&self) -> Result<Database> {
        Ok(Database(Arc::new(Reader::for_threads(self.source().clone())?)))
    }

    /// The groups that have a [`GroupName`], in the order in which they were built.
    ///
    /// ```
    /// assert!(classdb::Database::shipped()?.groups()?.contains(&"PSL(3,4)".parse()?));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn groups(&self) -> Result<Vec<GroupName>> {
        Ok(self.all_groups()?.iter().filter_map(AnyName::as_classical).copied().collect())
    }

    /// The groups of every kind, in the order in which they were built.
    ///
    /// ```
    /// assert!(classdb::Database::shipped()?.all_groups()?.contains(&"PSL(3,4)".parse()?));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn all_groups(&self) -> Result<Vec<AnyName>> {
        self.names()?.iter().map(|name| self.parse(name)).collect()
    }

    /// One of the groups. Keep the result for many lookups.
    pub fn group(&self, name: &GroupName) -> Result<StoredGroup> {
        self.any_group(&(*name).into()).map(StoredGroup)
    }

    /// One of the groups, of any kind. Keep the result for many lookups.
    pub fn any_group(&self, name: &AnyName) -> Result<AnyStoredGroup> {
        let found = self.find(name)?;
        Ok(AnyStoredGroup::new(Arc::clone(&self.0), AnyGroup::new(name.clone())?, found))
    }

    /// The name under which a group is stored, its number of classes and its detail.
    pub(crate) fn summary(&self, name: &AnyName) -> Result<(AnyName, u64, Detail)> {
        let record = self.find(name)?.record;
        Ok((self.parse(&record.name)?, record.class_count, record.detail()))
    }

    fn find(&self, name: &AnyName) -> Result<Published> {
        let synonym = name.as_classical().and_then(GroupName::synonym).map(|synonym| synonym.to_string());
        for spelling in std::iter::once(name.to_string()).chain(synonym) {
            match self.read(|sql| Published::find(sql, &spelling))? {
                Some(found) if found.is_intact => return Ok(found),
                Some(_) => return Err(self.source().damaged(format_args!("{spelling} fails its checksum"))),
                None => {}
            }
        }
        refuse!("{name} is not in {}; store it with `classdb build '{name}'`", self.source())
    }

    pub(crate) fn format(&self) -> Result<Format> {
        self.read(Format::of)
    }

    /// What the commands that wrote to the file set out to store. Format 1 does not say.
    pub(crate) fn builds(&self) -> Result<Option<Vec<BuildRecord>>> {
        if self.format()? == Format::One {
            return Ok(None);
        }
        let records = self.read(BuildRecord::read_all)?;
        records.map(Some).ok_or_else(|| self.source().damaged("the record of a build fails its checksum"))
    }

    pub(crate) fn names(&self) -> Result<Vec<String>> {
        self.texts("SELECT name FROM group_data WHERE checksum IS NOT NULL ORDER BY id")
    }

    /// The group with this stored name.
    pub(crate) fn parse(&self, name: &str) -> Result<AnyName> {
        let parsed = name.parse::<AnyName>().ok();
        (parsed.filter(|parsed| parsed.to_string() == name))
            .ok_or_else(|| (self.source()).damaged(format_args!("{name:?} is no name of a group")))
    }

    /// What messages call the file.
    pub(crate) fn title(&self) -> String {
        self.source().to_string()
    }

    pub(super) fn source(&self) -> &Source {
        &self.0.source
    }

    pub(super) fn read<T>(&self, f: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        self.0.read(f)
    }

    pub(super) fn texts(&self, query: &str) -> Result<Vec<String>> {
        self.read(|sql| sql.prepare(query)?.query_map([], |row| row.get(0))?.collect())
    }
}
