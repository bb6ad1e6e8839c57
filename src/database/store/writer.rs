//! Adds groups to a database, one at a time.
//!
//! A group's rows may take many transactions. They stay hidden until [`Writer::publish`], which
//! shows them, and hides any earlier version of the group, in a single one.
//!
//! A file of format 1 keeps that format for as long as its groups allow, so that earlier releases go on reading it.

use super::blob::Frame;
use super::build_rows::BuildRecord;
use super::chunk::Chunk;
use super::connection::Kind;
use super::fact_rows;
use super::group_rows::{Check, GroupRecord, Published};
use super::locked_file::LockedFile;
use super::migration::migrate;
use super::rows::{Inserter, delete_slice};
use super::schema::Format;
use super::users::{foreign_indices, table_referring_to};
use crate::api::Detail;
use crate::error::{Error, Result, refuse};
use crate::extensions::{AnyGroup, AnyName};
use rusqlite::Connection;
use std::path::Path;
use std::time::Duration;

/// A run of groups with no more classes than this shares its commits.
const SMALL_GROUP: u64 = 500;
const SHARED_COMMIT_INTERVAL: Duration = Duration::from_millis(100);

pub(crate) struct Writer {
    file: LockedFile,
    format: Format,
}

/// A group whose classes are being written.
pub(crate) struct Unpublished {
    record: GroupRecord,
    frame: Frame,
    rows: Inserter,
}

impl Writer {
    /// Locks the file, and creates it if need be.
    pub(crate) fn open(path: &Path) -> Result<Writer> {
        Writer::new(LockedFile::open(path, Kind::Database)?)
    }

    /// Refuses what `open` refuses, but gives `None` where that would create the file.
    pub(crate) fn open_if_made(path: &Path) -> Result<Option<Writer>> {
        LockedFile::open_if_made(path, Kind::Database)?.map(Writer::new).transpose()
    }

    fn new(file: LockedFile) -> Result<Writer> {
        Ok(Writer { format: file.read(Format::of)?, file })
    }

    /// What the file holds of this group, if anything.
    pub(crate) fn detail_of(&self, name: &AnyName) -> Result<Option<Detail>> {
        match self.file.read(|sql| Published::find(sql, &name.to_string()))? {
            Some(group) if group.is_intact => Ok(Some(group.record.detail())),
            Some(_) => Err((self.file.source()).damaged(format_args!("{name} fails its checksum"))),
            None => Ok(None),
        }
    }

    /// Refuses a file in which these groups cannot be written, or not without harm to what its user has added.
    pub(crate) fn require_room_for(&self, names: &[&AnyName]) -> Result<()> {
        if names.is_empty() {
            return Ok(());
        }
        self.file.require_writable()?;
        self.require_usable_indices()?;
        names.iter().try_for_each(|name| self.require_unreferenced(&name.to_string()))
    }

    fn require_usable_indices(&self) -> Result<()> {
        if let Some(index) = self.file.read(|sql| foreign_indices(sql, self.format))?.first() {
            refuse!(
                "{} has an index of your own, {}, that needs a function or a collation which classdb's SQLite lacks, \
                 so rows cannot be added to it here. The file is sound and as it was; drop the index, and \
                 afterwards create it again: {}",
                self.file.source(),
                index.name,
                index.definition
            );
        }
        Ok(())
    }

    fn require_unreferenced(&self, name: &str) -> Result<()> {
        let referring = |sql: &_| match Published::find(sql, name)? {
            Some(group) => table_referring_to(sql, self.format, group.id),
            None => Ok(None),
        };
        if let Some(table) = self.file.read(referring)? {
            refuse!(
                "{name} would be replaced in {}, and rows of your table {table} refer to it by a foreign key; \
                 build into another file, or let them name the group and the class_index without such a key",
                self.file.source()
            );
        }
        Ok(())
    }

    /// Makes the file ready for these groups: drops what an interrupted build left hidden, migrates the file if its
    /// format cannot hold them, and commits the records of what is to come.
    pub(crate) fn prepare(&mut self, names: &[&AnyName], records: &[BuildRecord]) -> Result<()> {
        self.require_room_for(names)?;
        self.discard()?;
        if self.format == Format::One && names.iter().any(|name| name.as_classical().is_none()) {
            self.file.change_at_once(migrate)?;
            self.format = Format::Two;
        }
        // Naming groups that are there already changes nothing. A job says more about the file.
        let has_news = |record: &&BuildRecord| !names.is_empty() || !record.jobs.is_empty();
        if self.format == Format::Two && self.file.require_writable().is_ok() {
            for record in records.iter().filter(has_news) {
                if !self.file.read(|sql| record.is_stored(sql))? {
                    self.file.change(0, |sql| record.insert(sql))?;
                }
            }
        }
        self.file.commit()
    }

    pub(crate) fn begin(&mut self, group: &AnyGroup, class_count: u64, detail: Detail) -> Result<Unpublished> {
        match class_count {
            ..=SMALL_GROUP => self.file.commit_after(SHARED_COMMIT_INTERVAL)?,
            _ => self.file.commit()?,
        }
        let (record, format) = (GroupRecord::new(group, class_count, detail), self.format);
        let rows = self.file.change(0, |sql| {
            let id = record.insert(sql)?;
            if format == Format::Two {
                fact_rows::insert(sql, id, group.name(), record.characteristic)?;
            }
            Inserter::new(sql, format, &record.name, id)
        })?;
        Ok(Unpublished { record, frame: Frame::of(group), rows })
    }

    pub(crate) fn append(&mut self, group: &mut Unpublished, chunk: &Chunk) -> Result<()> {
        let plain = (self.format == Format::One).then(|| chunk.without_interleaving(group.frame)).transpose()?;
        self.file.change(chunk.byte_count(), |sql| group.rows.insert(sql, plain.as_ref().unwrap_or(chunk)))
    }

    pub(crate) fn publish(&mut self, group: Unpublished, checks: &[Check]) -> Result<()> {
        let Unpublished { record, rows, .. } = group;
        // The transaction that this opens keeps other programs out until the group is shown.
        if !self.file.change(0, |sql| is_whole(sql, &record.name, &rows))? {
            return Err(Error::Io(format!(
                "another program removed rows of {} from {} while it was being built; \
                 run the same command again when that program has ended",
                record.name,
                self.file.source()
            )));
        }
        self.require_unreferenced(&record.name)?;
        let replaces = self.file.change(0, |sql| {
            let replaces = hide(sql, &record.name)?;
            record.publish(sql, rows.group_id(), checks).map(|()| replaces)
        })?;
        if replaces {
            self.discard()?;
        }
        match record.class_count {
            ..=SMALL_GROUP => Ok(()),
            _ => self.file.commit(),
        }
    }

    /// Drops all hidden groups.
    pub(crate) fn discard(&mut self) -> Result<()> {
        let format = self.format;
        for id in self.file.read(hidden_groups)? {
            self.require_usable_indices()?;
            while let Some(bytes) = self.file.change(0, |sql| delete_slice(sql, format, id))? {
                self.file.change(bytes, |_| Ok(()))?;
            }
        }
        Ok(())
    }

    /// Commits what is published, and drops the rest.
    pub(crate) fn close(mut self) -> Result<()> {
        self.discard()?;
        self.file.commit()
    }
}

/// Whether the file still has the hidden group, with every class that was written.
fn is_whole(sql: &Connection, name: &str, rows: &Inserter) -> rusqlite::Result<bool> {
    let mut statement = sql.prepare_cached(
        "SELECT id FROM group_data WHERE id = ?1 AND name = ?2 AND checksum IS NULL
             AND (SELECT count(*) FROM chunk_data WHERE group_id = ?1) = ?3",
    )?;
    statement.exists((rows.group_id(), name, rows.chunk_count()))
}

/// Hides the published group of this name, and says whether there was one.
fn hide(sql: &Connection, name: &str) -> rusqlite::Result<bool> {
    let published = "SELECT id FROM group_data WHERE name = ? AND checksum IS NOT NULL";
    sql.prepare_cached(&format!("DELETE FROM check_data WHERE group_id = ({published})"))?.execute([name])?;
    let update = format!("UPDATE group_data SET checksum = NULL WHERE id = ({published})");
    Ok(sql.prepare_cached(&update)?.execute([name])? > 0)
}

fn hidden_groups(sql: &Connection) -> rusqlite::Result<Vec<i64>> {
    let mut statement = sql.prepare_cached("SELECT id FROM group_data WHERE checksum IS NULL")?;
    statement.query_map([], |row| row.get(0))?.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_group_that_another_program_has_removed_is_not_published() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.db");
        let mut writer = Writer::open(&path).unwrap();
        let group = writer.begin(&"SL(2,3)".parse().unwrap(), 7, Detail::default()).unwrap();
        writer.file.commit().unwrap();
        // An earlier release takes its rows for those of an interrupted build.
        Connection::open(&path).unwrap().execute("DELETE FROM group_data", []).unwrap();
        let message = writer.publish(group, &[]).unwrap_err().to_string();
        assert!(message.starts_with("another program removed rows of SL(2,3)"), "{message}");
    }
}
