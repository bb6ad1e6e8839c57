//! Queries from a program.

use crate::database::store::Database;
use crate::error::Result;
use rusqlite::types::Value;

/// A value in SQL. An order of 2⁶³ or more is [`SqlValue::Text`].
#[derive(Clone, Debug, PartialEq)]
pub enum SqlValue {
    /// NULL.
    Null,
    /// An INTEGER.
    Integer(i64),
    /// A REAL.
    Real(f64),
    /// A TEXT.
    Text(String),
    /// A BLOB.
    Blob(Vec<u8>),
}

impl SqlValue {
    fn of(value: Value) -> SqlValue {
        match value {
            Value::Null => SqlValue::Null,
            Value::Integer(n) => SqlValue::Integer(n),
            Value::Real(x) => SqlValue::Real(x),
            Value::Text(text) => SqlValue::Text(text),
            Value::Blob(bytes) => SqlValue::Blob(bytes),
        }
    }

    fn bound(&self) -> Value {
        match self.clone() {
            SqlValue::Null => Value::Null,
            SqlValue::Integer(n) => Value::Integer(n),
            SqlValue::Real(x) => Value::Real(x),
            SqlValue::Text(text) => Value::Text(text),
            SqlValue::Blob(bytes) => Value::Blob(bytes),
        }
    }
}

/// The answer to [`Database::sql`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SqlTable {
    /// The names of the columns.
    pub columns: Vec<String>,
    /// The rows, each with a value for every column.
    pub rows: Vec<Vec<SqlValue>>,
}

impl Database {
    /// Runs one statement that only reads, with the views and functions of `classdb sql`, and a value for each `?`.
    ///
    /// ```
    /// use classdb::{Database, SqlValue};
    ///
    /// let name = SqlValue::Text("PSL(3,4)".into());
    /// let table = Database::shipped()?.sql("SELECT class_count FROM groups WHERE name = ?", &[name])?;
    /// assert_eq!(table.rows, [[SqlValue::Integer(10)]]);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn sql(&self, query: &str, parameters: &[SqlValue]) -> Result<SqlTable> {
        let session = self.session()?;
        let mut answer = session.query_with(query, &parameters.iter().map(SqlValue::bound).collect::<Vec<_>>())?;
        let columns = answer.columns();
        let rows = answer.rows().map(|row| Ok(row?.into_iter().map(SqlValue::of).collect()));
        Ok(SqlTable { columns, rows: rows.collect::<Result<_>>()? })
    }
}
