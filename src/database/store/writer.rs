//! Adds groups to a database, one at a time.
//!
//! A group's rows may take many transactions. They stay hidden until [`Writer::publish`], which
//! shows them, and drops any earlier version of the group, in a single one.

use super::chunk::Chunk;
use super::chunk_rows::{self, Place};
use super::connection::Kind;
use super::group_rows::{Check, GroupRecord, Published};
use super::locked_file::LockedFile;
use crate::api::Detail;
use crate::error::Result;
use crate::groups::GroupName;
use rusqlite::Connection;
use std::path::Path;
use std::time::Duration;

/// The tables whose rows belong to a group.
pub(super) const GROUP_TABLES: [&str; 5] = ["check_data", "class_data", "centralizer_data", "power_data", "chunk_data"];

/// A run of groups with no more classes than this shares its commits.
const SMALL_GROUP: u64 = 500;
const SHARED_COMMIT_INTERVAL: Duration = Duration::from_millis(100);

pub(crate) struct Writer(LockedFile);

/// A group whose classes are being written.
pub(crate) struct Unpublished {
    record: GroupRecord,
    next: Place,
}

impl Writer {
    /// Locks the file, creating it if need be, and drops what an interrupted build left hidden.
    pub(crate) fn open(path: &Path) -> Result<Writer> {
        let mut writer = Writer(LockedFile::open(path, Kind::Database)?);
        writer.discard()?;
        Ok(writer)
    }

    /// Refuses a file that these groups could not be added to, and changes nothing. Each group comes with a
    /// test of whether the detail that the file has of it is enough.
    pub(crate) fn rehearse(
        path: &Path,
        groups: impl IntoIterator<Item = (GroupName, impl Fn(Detail) -> bool)>,
    ) -> Result<()> {
        let Some(writer) = LockedFile::open_if_made(path, Kind::Database)?.map(Writer) else { return Ok(()) };
        for (name, is_enough) in groups {
            if !writer.detail_of(&name)?.is_some_and(is_enough) {
                writer.0.require_writable()?;
            }
        }
        Ok(())
    }

    /// What the file holds of this group, if anything.
    pub(crate) fn detail_of(&self, name: &GroupName) -> Result<Option<Detail>> {
        match self.0.read(|sql| Published::find(sql, &name.to_string()))? {
            Some(group) if group.is_intact => Ok(Some(group.record.detail())),
            Some(_) => Err((self.0.source()).damaged(format_args!("{name} fails its checksum"))),
            None => Ok(None),
        }
    }

    pub(crate) fn begin(&mut self, record: GroupRecord) -> Result<Unpublished> {
        match record.class_count {
            ..=SMALL_GROUP => self.0.commit_after(SHARED_COMMIT_INTERVAL)?,
            _ => self.0.commit()?,
        }
        let next =
            Place { group_id: self.0.change(0, |sql| record.insert(sql))?, first_index: 1, first_centralizer: 1 };
        Ok(Unpublished { record, next })
    }

    pub(crate) fn append(&mut self, group: &mut Unpublished, chunk: &Chunk) -> Result<()> {
        let insert = |sql: &_| chunk_rows::insert(sql, &group.record.name, group.next, chunk);
        self.0.change(chunk.byte_count(), insert)?;
        group.next.first_index += chunk.class_count();
        group.next.first_centralizer += chunk.centralizers.len() as u64;
        Ok(())
    }

    pub(crate) fn publish(&mut self, group: Unpublished, checks: &[Check]) -> Result<()> {
        let Unpublished { record, next } = group;
        let mut replaces = false;
        self.0.change(0, |sql| {
            let hide = "UPDATE group_data SET checksum = NULL \
                        WHERE name = ? AND checksum IS NOT NULL RETURNING id";
            let old: Vec<i64> = (sql.prepare_cached(hide)?)
                .query_map([&record.name], |row| row.get(0))?
                .collect::<rusqlite::Result<_>>()?;
            for id in old {
                sql.execute("DELETE FROM check_data WHERE group_id = ?", [id])?;
                replaces = true;
            }
            record.publish(sql, next.group_id, checks)
        })?;
        if replaces {
            self.discard()?;
        }
        match record.class_count {
            ..=SMALL_GROUP => Ok(()),
            _ => self.0.commit(),
        }
    }

    /// Drops all hidden groups.
    pub(crate) fn discard(&mut self) -> Result<()> {
        for id in self.0.read(hidden_groups)? {
            // In slices, since a transaction is held in memory.
            while let Some(bytes) = self.0.change(0, |sql| delete_last_classes(sql, id))? {
                self.0.change(bytes, |_| Ok(()))?;
            }
            self.0.change(0, |sql| {
                for table in GROUP_TABLES {
                    sql.execute(&format!("DELETE FROM {table} WHERE group_id = ?"), [id])?;
                }
                sql.execute("DELETE FROM group_data WHERE id = ?", [id])
            })?;
        }
        Ok(())
    }

    /// Commits what is published, and drops the rest.
    pub(crate) fn close(mut self) -> Result<()> {
        self.discard()?;
        self.0.commit()
    }
}

fn hidden_groups(sql: &Connection) -> rusqlite::Result<Vec<i64>> {
    let mut statement = sql.prepare_cached("SELECT id FROM group_data WHERE checksum IS NULL")?;
    statement.query_map([], |row| row.get(0))?.collect()
}

/// Deletes the last 64 chunks of a group that has more, and returns about how many bytes they had.
fn delete_last_classes(sql: &Connection, id: i64) -> rusqlite::Result<Option<u64>> {
    use rusqlite::OptionalExtension;
    let start = sql.query_row(
        "SELECT first_index, first_centralizer FROM chunk_data WHERE group_id = ?
         ORDER BY first_index DESC LIMIT 1 OFFSET 63",
        [id],
        |row| Ok((row.get::<_, i64>(0)?, row.get(1)?)),
    );
    let Some((index, centralizer)) = start.optional()? else {
        return Ok(None);
    };
    let mut rows = 0;
    for (table, column, first) in [
        ("class_data", "class_index", index),
        ("power_data", "class_index", index),
        ("centralizer_data", "centralizer", centralizer),
        ("chunk_data", "first_index", index),
    ] {
        let delete = format!("DELETE FROM {table} WHERE group_id = ? AND {column} >= ?");
        rows += sql.execute(&delete, [id, first])? as u64;
    }
    Ok(Some(100 * rows))
}
