//! Inserts many rows with one statement, which keeps SQLite's cursor at the end of the table.

use rusqlite::{Connection, Result, Statement};

/// The statements for one table, each with its number of rows, down to one.
pub(super) struct Insertions([(usize, String); 4]);

impl Insertions {
    /// `row` gives the values of row i. `OR FAIL` spares SQLite a journal for each statement.
    pub(super) fn new(table: &str, row: impl Fn(usize) -> String) -> Self {
        let text = |count| {
            let rows: Vec<String> = (0..count).map(&row).collect();
            format!("INSERT OR FAIL INTO {table} VALUES {}", rows.join(","))
        };
        Self([64, 16, 4, 1].map(|count| (count, text(count))))
    }

    /// Inserts all the rows. `bind` is given a statement, the number of rows before it, and its own rows.
    pub(super) fn run<T>(
        &self,
        sql: &Connection,
        rows: &[T],
        mut bind: impl FnMut(&mut Statement, usize, &[T]) -> Result<()>,
    ) -> Result<()> {
        let mut done = 0;
        for (count, text) in &self.0 {
            if rows.len() - done < *count {
                continue;
            }
            let mut statement = sql.prepare_cached(text)?;
            for run in rows[done..].chunks_exact(*count) {
                bind(&mut statement, done, run)?;
                statement.raw_execute()?;
                done += count;
            }
        }
        Ok(())
    }
}
