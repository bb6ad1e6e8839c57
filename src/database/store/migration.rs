//! Takes a file from format 1 to format 2, in place and in one transaction.
//!
//! Only the rows of classes and centralizers are written anew. Groups keep their ids, classes their keys, and users
//! what they have added. If something of theirs cannot be kept, nothing changes.

use super::connection::Source;
use super::fact_rows;
use super::group_rows::Published;
use super::rows::{self, Inserter, Key, Tables};
use super::schema::{Format, missing_definitions};
use super::users::{UsersObject, quoted, references, users_objects};
use crate::error::{Error, Result};
use rusqlite::Connection;

const REWRITTEN: [&str; 2] = ["class_data", "centralizer_data"];
/// The views whose text changes.
const REDEFINED: [&str; 3] = ["classes", "power_maps", "checks"];
const ASIDE: &str = "classdb_format_1_";

/// Runs inside a transaction, on a file that has no hidden groups.
pub(super) fn migrate(sql: &Connection, source: &Source) -> Result<()> {
    let migration = Migration { sql, source };
    let objects = migration.run(users_objects(sql, Format::One))?;
    let views: Vec<_> = objects.iter().filter(|object| object.kind == "view").collect();
    let columns_before: Vec<_> = views.iter().map(|view| migration.columns(view)).collect();
    let groups = migration.run(published_groups(sql))?;

    migration.require_no_obstacle(&objects)?;
    migration.run(replace_tables(sql))?;
    groups.iter().try_for_each(|group| migration.move_group(group))?;
    for table in REWRITTEN {
        migration.run(sql.execute_batch(&format!("DROP TABLE {ASIDE}{table}")))?;
    }

    let went_with_ours = |object: &&UsersObject| {
        REWRITTEN.iter().chain(&REDEFINED).any(|table| object.table.eq_ignore_ascii_case(table))
    };
    for object in objects.iter().filter(went_with_ours) {
        sql.execute_batch(&object.definition).map_err(|error| match error {
            rusqlite::Error::SqlInputError { msg, .. } => migration.cannot_keep(object, &msg),
            _ => source.explain(error),
        })?;
    }
    for (view, before) in views.into_iter().zip(columns_before) {
        // A view that calls a function of the user's cannot be tried here.
        let text = view.definition.to_lowercase();
        let is_in_doubt = before.is_none() && REWRITTEN.iter().any(|table| text.contains(table));
        if is_in_doubt || before.is_some() && migration.columns(view) != before {
            return Err(migration.cannot_keep(view, "it reads columns of class_data or centralizer_data that change"));
        }
    }
    migration.run(sql.pragma_update(None, "user_version", Format::Two as i32))
}

fn published_groups(sql: &Connection) -> rusqlite::Result<Vec<Published>> {
    let mut statement = sql.prepare("SELECT name FROM group_data WHERE checksum IS NOT NULL ORDER BY id")?;
    let groups = statement.query_map([], |row| Published::find(sql, &row.get::<_, String>(0)?))?;
    groups.filter_map(rusqlite::Result::transpose).collect()
}

/// Sets the old tables aside, and defines all that format 2 has beside the rest.
fn replace_tables(sql: &Connection) -> rusqlite::Result<()> {
    for view in REDEFINED {
        sql.execute_batch(&format!("DROP VIEW {view}"))?;
    }
    // In the legacy way, users' views and keys go on naming the table, and do not follow it aside.
    sql.pragma_update(None, "legacy_alter_table", true)?;
    for table in REWRITTEN {
        sql.execute_batch(&format!("ALTER TABLE {table} RENAME TO {ASIDE}{table}"))?;
    }
    missing_definitions(sql, Format::Two.schema())?.into_iter().try_for_each(|lacking| sql.execute_batch(lacking.0))
}

struct Migration<'a> {
    sql: &'a Connection,
    source: &'a Source,
}

impl Migration<'_> {
    fn run<T>(&self, result: rusqlite::Result<T>) -> Result<T> {
        result.map_err(|error| self.source.explain(error))
    }

    fn cannot_keep(&self, object: &UsersObject, reason: &str) -> Error {
        Error::Input(format!(
            "{} has format 1, which holds only classical groups, and format 2 cannot keep your {} {}: {reason}. \
             The file is as it was; change or drop that {1}, or build into another file",
            self.source, object.kind, object.name
        ))
    }

    /// The columns of a view, if this SQLite can run it.
    fn columns(&self, view: &UsersObject) -> Option<Vec<String>> {
        let statement = self.sql.prepare(&format!("SELECT * FROM {}", quoted(&view.name))).ok()?;
        Some(statement.column_names().into_iter().map(String::from).collect())
    }

    fn require_no_obstacle(&self, objects: &[UsersObject]) -> Result<()> {
        let new = self.run(missing_definitions(self.sql, Format::Two.schema()))?;
        let references = self.run(references(self.sql, Format::One))?;
        for object in objects.iter().filter(|object| object.kind != "trigger") {
            if new.iter().any(|ours| ours.name().eq_ignore_ascii_case(&object.name)) {
                return Err(self.cannot_keep(object, "format 2 needs its name"));
            }
            if references.iter().any(|key| key.child == object.name && key.parent == "centralizer_data") {
                return Err(self.cannot_keep(object, "it refers to centralizers by their numbers, which change"));
            }
        }
        Ok(())
    }

    fn move_group(&self, group: &Published) -> Result<()> {
        let (sql, record) = (self.sql, &group.record);
        let damaged = || self.source.damaged(format_args!("{} fails a checksum", record.name));
        let name = record.name.parse().ok().filter(|_| group.is_intact).ok_or_else(damaged)?;
        self.run(fact_rows::insert(sql, group.id, &name, record.characteristic))?;
        let mut inserter = self.run(Inserter::new(sql, Format::Two, &record.name, group.id))?;
        while inserter.class_count() < record.class_count {
            let index = inserter.class_count() + 1;
            let found = self.run(rows::read(sql, group, Tables::SetAside(ASIDE), Key::Index(index)))?;
            let (_, chunk) = found.filter(|(first_index, _)| *first_index == index).ok_or_else(damaged)?;
            self.run(inserter.adopt(sql, &chunk))?;
        }
        Ok(())
    }
}
