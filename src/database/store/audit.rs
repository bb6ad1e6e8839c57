//! What `verify` asks of the file itself: that it is sound, and holds no row outside a checksum.

use super::any_lookup::AnyStoredGroup;
use super::database::Database;
use super::fact_rows;
use super::group_rows::GroupRecord;
use super::schema::{Definition, Format};
use super::users::{quoted, users_objects};
use crate::error::Result;
use rusqlite::Connection;

/// The faults of one kind that are named.
const NAMED: u32 = 5;

impl Database {
    /// The faults that belong to no group.
    pub(crate) fn structural_faults(&self) -> Result<Vec<String>> {
        let format = self.format()?;
        let mut faults = Vec::new();
        for check in self.read(|sql| integrity_checks(sql, format))? {
            faults.extend(self.texts(&check)?.into_iter().filter(|line| line != "ok"));
        }
        for table in format.group_tables() {
            // A group gets its checks and its checksum together.
            let owners = match table {
                "check_data" => "SELECT id FROM group_data WHERE checksum IS NOT NULL",
                _ => "SELECT id FROM group_data",
            };
            // The key leads from one group to the next, past all their rows.
            faults.extend(self.texts(&format!(
                "WITH RECURSIVE ids(owner) AS (
                     SELECT min(group_id) FROM {table}
                     UNION ALL SELECT (SELECT min(group_id) FROM {table} WHERE group_id > owner)
                     FROM ids WHERE owner IS NOT NULL)
                 SELECT '{table} has stray rows of ' || coalesce(
                     (SELECT name FROM group_data WHERE id = owner), 'a missing group with id ' || quote(owner))
                 FROM ids WHERE owner IS NOT NULL AND owner NOT IN ({owners}) LIMIT {NAMED}"
            ))?);
        }
        if format == Format::Two {
            faults.extend(self.texts(
                "SELECT 'centralizer_data has rows that belong to no chunk'
                 WHERE (SELECT count(*) FROM centralizer_data) > (SELECT total(centralizer_count) FROM chunk_data)",
            )?);
        }
        Ok(faults)
    }

    /// The groups that a running or interrupted build has not finished.
    pub(crate) fn hidden_groups(&self) -> Result<Vec<String>> {
        self.texts("SELECT name FROM group_data WHERE checksum IS NULL")
    }
}

/// The statements with which SQLite checks the file.
///
/// The full check compares each index with its table. That can fail on a sound file if a user's index, column or
/// constraint computes something, with a function that this SQLite lacks or rounds otherwise. Then the check goes
/// table by table, over ours, and leaves out the comparison for those that have such an index.
fn integrity_checks(sql: &Connection, format: Format) -> rusqlite::Result<Vec<String>> {
    let whole = format!("PRAGMA integrity_check({NAMED})");
    let objects = users_objects(sql, format)?;
    if objects.is_empty() || sql.prepare(&whole).is_ok() {
        return Ok(vec![whole]);
    }
    let tables = Definition::all(format.schema()).filter(|ours| ours.title().starts_with("TABLE"));
    let check = |table: Definition| {
        let checks =
            ["integrity_check", "quick_check"].map(|check| format!("PRAGMA {check}({})", quoted(table.name())));
        checks.into_iter().find(|check| sql.prepare(check).is_ok())
    };
    Ok(tables.filter_map(check).collect())
}

impl AnyStoredGroup {
    /// Whether the order, the field, the form and the facts in the file are those of the group.
    pub(crate) fn has_true_record(&self) -> Result<bool> {
        let (id, record) = (self.stored.id, &self.stored.record);
        let has_true_facts = |sql: &_| fact_rows::is_true(sql, id, self.name(), record.characteristic);
        Ok(*record == GroupRecord::new(self.group(), self.class_count(), self.detail())
            && (self.stored.format == Format::One || self.reader.read(has_true_facts)?))
    }

    /// Whether the group has rows beside those of the so many chunks that were read, in which reading finds any.
    pub(crate) fn has_stray_rows(&self, chunks: u64) -> Result<bool> {
        let outside = |table: &str, column: &str| {
            let rows = format!("SELECT * FROM {table} WHERE group_id = ?1 AND {column}");
            format!("EXISTS ({rows} < 1) OR EXISTS ({rows} > ?2)")
        };
        let mut conditions = vec![
            outside("class_data", "class_index"),
            outside("power_data", "class_index"),
            "(SELECT count(*) FROM chunk_data WHERE group_id = ?1) != ?3".into(),
        ];
        if self.stored.format == Format::One {
            conditions.push(
                "(SELECT total(centralizer_count) FROM chunk_data WHERE group_id = ?1)
                     != (SELECT count(*) FROM centralizer_data WHERE group_id = ?1)"
                    .into(),
            );
        }
        let (query, values) =
            (format!("SELECT {}", conditions.join(" OR ")), (self.stored.id, self.class_count(), chunks));
        self.reader.read(|sql| sql.prepare_cached(&query)?.query_row(values, |row| row.get(0)))
    }
}
