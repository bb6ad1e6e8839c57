//! Deletes a hidden group in slices, since a transaction is held in memory.
//!
//! In format 2, the heads, tails and centralizers of a group have consecutive ids: from those of its first class up to
//! those of the first class of the next group. So the first class is the last to go.

use crate::database::store::schema::Format;
use rusqlite::{Connection, OptionalExtension, Result};
use std::ops::Range;

/// The chunks in a slice, and the heads or tails.
const CHUNKS: u32 = 64;
const PIECES: u32 = 20_000;
/// About what deleting a row changes.
const ROW_BYTES: u64 = 100;

/// Deletes some rows of a group, and returns about how many bytes they had; or `None` if they were its last.
pub(crate) fn delete_slice(sql: &Connection, format: Format, id: i64) -> Result<Option<u64>> {
    let mut rows = delete_last_chunks(sql, format, id)?;
    if rows == 0 && format == Format::Two {
        for (table, column) in [("head_data", "head_id"), ("tail_data", "tail_id")] {
            let Range { start, end } = ids_of_group(sql, column, id)?;
            let slice = format!("SELECT id FROM {table} WHERE id >= ? AND id < ? ORDER BY id DESC LIMIT {PIECES}");
            // The first stays for now, or a later group could be given its id.
            rows +=
                sql.execute(&format!("DELETE FROM {table} WHERE id IN ({slice})"), [start.saturating_add(1), end])?;
        }
    }
    if rows > 0 {
        return Ok(Some(ROW_BYTES * rows as u64));
    }
    if format == Format::Two {
        for owned in ["head", "tail", "centralizer"] {
            let Range { start, end } = ids_of_group(sql, &format!("{owned}_id"), id)?;
            sql.execute(&format!("DELETE FROM {owned}_data WHERE id >= ? AND id < ?"), [start, end])?;
        }
    }
    for table in format.group_tables() {
        sql.execute(&format!("DELETE FROM {table} WHERE group_id = ?"), [id])?;
    }
    sql.execute("DELETE FROM group_data WHERE id = ?", [id])?;
    Ok(None)
}

/// The ids that a column of `class_data` can have in a group.
fn ids_of_group(sql: &Connection, column: &str, id: i64) -> Result<Range<i64>> {
    let query = format!("SELECT {column} FROM class_data WHERE group_id >= ? ORDER BY group_id, class_index LIMIT 1");
    let first_from = |id: i64| sql.query_row(&query, [id], |row| row.get(0)).optional();
    Ok(first_from(id)?.unwrap_or(i64::MAX)..first_from(id.saturating_add(1))?.unwrap_or(i64::MAX))
}

/// Deletes the last chunks of a group that has more, and returns the number of their rows.
fn delete_last_chunks(sql: &Connection, format: Format, id: i64) -> Result<usize> {
    let start = sql.query_row(
        "SELECT first_index, first_centralizer FROM chunk_data WHERE group_id = ? AND first_index > 1
         ORDER BY first_index DESC LIMIT 1 OFFSET ?",
        (id, CHUNKS - 1),
        |row| Ok((row.get::<_, i64>(0)?, row.get::<_, i64>(1)?)),
    );
    let Some((index, centralizer)) = start.optional()? else { return Ok(0) };
    let mut rows = match format {
        Format::One => {
            sql.execute("DELETE FROM centralizer_data WHERE group_id = ? AND centralizer >= ?", [id, centralizer])?
        }
        Format::Two => {
            let end = ids_of_group(sql, "centralizer_id", id)?.end;
            sql.execute("DELETE FROM centralizer_data WHERE id >= ? AND id < ?", [centralizer, end])?
        }
    };
    for (table, column) in [("class_data", "class_index"), ("power_data", "class_index"), ("chunk_data", "first_index")]
    {
        rows += sql.execute(&format!("DELETE FROM {table} WHERE group_id = ? AND {column} >= ?"), [id, index])?;
    }
    Ok(rows)
}
