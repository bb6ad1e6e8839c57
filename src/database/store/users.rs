//! The tables, indices, views and triggers that a user has added to a file. Nothing that we do may harm them.

use super::schema::{Definition, Format};
use rusqlite::{Connection, Result};

/// A row of `sqlite_master` that is not ours.
pub(super) struct UsersObject {
    /// `table`, `index`, `view` or `trigger`.
    pub(super) kind: String,
    pub(super) name: String,
    /// The table or view that it is, or is attached to.
    pub(super) table: String,
    pub(super) definition: String,
}

/// A name as SQL wants it.
pub(super) fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn is_ours(name: &str, format: Format) -> bool {
    Definition::all(format.schema()).any(|ours| ours.name().eq_ignore_ascii_case(name))
}

pub(super) fn users_objects(sql: &Connection, format: Format) -> Result<Vec<UsersObject>> {
    let mut statement = sql.prepare_cached(
        "SELECT type, name, tbl_name, sql FROM sqlite_master WHERE sql IS NOT NULL AND substr(name, 1, 7) != 'sqlite_'",
    )?;
    let objects = statement.query_map([], |row| {
        Ok(UsersObject { kind: row.get(0)?, name: row.get(1)?, table: row.get(2)?, definition: row.get(3)? })
    })?;
    let is_users = |object: &UsersObject| object.kind == "trigger" || !is_ours(&object.name, format);
    objects.filter(|object| object.as_ref().map_or(true, is_users)).collect()
}

/// A user's index on one of our tables that needs a function or a collation which this SQLite lacks.
///
/// Our own functions are no way out: one that differed from the user's in its last bit would corrupt the index.
pub(super) fn foreign_indices(sql: &Connection, format: Format) -> Result<Vec<UsersObject>> {
    let mut objects = users_objects(sql, format)?;
    objects.retain(|object| {
        let rebuild = format!("REINDEX main.{}", quoted(&object.name));
        object.kind == "index" && is_ours(&object.table, format) && sql.prepare(&rebuild).is_err()
    });
    Ok(objects)
}

/// A foreign key from a user's table to one of ours.
pub(super) struct Reference {
    pub(super) child: String,
    pub(super) parent: String,
    /// The condition that joins `child` to `parent`.
    join: String,
}

pub(super) fn references(sql: &Connection, format: Format) -> Result<Vec<Reference>> {
    // A key that names no columns of its parent refers to the primary key.
    let mut statement = sql.prepare_cached(
        r#"SELECT t.name, lower(k."table"), group_concat(printf('child."%w" = parent."%w"', k."from",
               coalesce(k."to", (SELECT name FROM pragma_table_info(k."table") WHERE pk = k.seq + 1))), ' AND ')
           FROM sqlite_master AS t, pragma_foreign_key_list(t.name) AS k
           WHERE t.type = 'table' AND t.rootpage > 0 GROUP BY t.name, k.id"#,
    )?;
    let all =
        statement.query_map([], |row| Ok(Reference { child: row.get(0)?, parent: row.get(1)?, join: row.get(2)? }));
    all?.filter(|reference| reference.as_ref().map_or(true, |reference| is_ours(&reference.parent, format))).collect()
}

/// A user's table with a row that refers to a row of this group, and would be orphaned without it.
pub(super) fn table_referring_to(sql: &Connection, format: Format, id: i64) -> Result<Option<String>> {
    for Reference { child, parent, join } in references(sql, format)? {
        let belongs = match parent.strip_suffix("_data") {
            Some("group") => "parent.id = ?".into(),
            _ if format.group_tables().contains(&parent.as_str()) => "parent.group_id = ?".into(),
            Some(owned @ ("head" | "tail" | "centralizer")) => {
                format!("parent.id IN (SELECT {owned}_id FROM class_data WHERE group_id = ?)")
            }
            _ => continue,
        };
        let query = format!("SELECT 1 FROM {} AS child, {parent} AS parent WHERE {join} AND {belongs}", quoted(&child));
        // A key to a column that does not exist refers to nothing.
        if sql.prepare(&query).map_or(Ok(false), |mut statement| statement.exists([id]))? {
            return Ok(Some(child));
        }
    }
    Ok(None)
}
