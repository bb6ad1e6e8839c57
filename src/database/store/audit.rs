//! What `verify` asks of the file itself: that it is sound, and holds no row outside a checksum.

use super::database::Database;
use super::group_rows::{Check, GroupRecord};
use super::lookup::StoredGroup;
use super::writer::GROUP_TABLES;
use crate::error::Result;

impl Database {
    /// The faults that belong to no group.
    pub(crate) fn structural_faults(&self) -> Result<Vec<String>> {
        let mut faults = self.texts("PRAGMA integrity_check(5)")?;
        faults.retain(|line| line != "ok");
        for table in GROUP_TABLES {
            // A group gets its checks and its checksum together.
            let owners = match table {
                "check_data" => "SELECT id FROM group_data WHERE checksum IS NOT NULL",
                _ => "SELECT id FROM group_data",
            };
            faults.extend(self.texts(&format!(
                "SELECT DISTINCT '{table} has stray rows of ' || coalesce(
                     (SELECT name FROM group_data WHERE id = group_id),
                     'a missing group with id ' || quote(group_id))
                 FROM {table} WHERE group_id NOT IN ({owners}) LIMIT 5"
            ))?);
        }
        Ok(faults)
    }

    /// The groups that a running or interrupted build has not finished.
    pub(crate) fn hidden_groups(&self) -> Result<Vec<String>> {
        self.texts("SELECT name FROM group_data WHERE checksum IS NULL")
    }
}

impl StoredGroup {
    pub(crate) fn checks(&self) -> &[Check] {
        &self.stored.checks
    }

    /// Whether the order, the field and the form in the file are those of the group.
    pub(crate) fn has_true_record(&self) -> bool {
        self.stored.record == GroupRecord::new(self.group(), self.class_count(), self.detail())
    }

    /// Whether the group has rows that none of its chunks covers.
    pub(crate) fn has_stray_rows(&self) -> Result<bool> {
        let query = "
            SELECT (SELECT count(*) FROM class_data WHERE group_id = ?1) != ?2
                OR (SELECT total(class_count) FROM chunk_data WHERE group_id = ?1) != ?2
                OR EXISTS (SELECT * FROM chunk_data WHERE group_id = ?1 AND NOT class_count > 0)
                OR (SELECT total(centralizer_count) FROM chunk_data WHERE group_id = ?1)
                    != (SELECT count(*) FROM centralizer_data WHERE group_id = ?1)
                OR EXISTS (SELECT * FROM power_data
                    WHERE group_id = ?1 AND class_index NOT BETWEEN 1 AND ?2)";
        let values = (self.stored.id, self.class_count());
        (self.database).read(|sql| sql.query_row(query, values, |row| row.get(0)))
    }
}
