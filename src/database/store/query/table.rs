//! Queries from a program.

use super::element_text::{read_element, read_elements};
use crate::database::store::Database;
use crate::database::store::arithmetic::is_large;
use crate::error::Result;
use crate::groups::Element;
use num_bigint::BigInt;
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
    pub(crate) fn of(value: Value) -> SqlValue {
        match value {
            Value::Null => SqlValue::Null,
            Value::Integer(n) => SqlValue::Integer(n),
            Value::Real(x) => SqlValue::Real(x),
            Value::Text(text) => SqlValue::Text(text),
            Value::Blob(bytes) => SqlValue::Blob(bytes),
        }
    }

    /// The integer that it is, whether as an INTEGER or, from 2⁶³ on, as a TEXT.
    ///
    /// ```
    /// let table = classdb::Database::shipped()?.sql("SELECT 1 << 70, '7'", &[])?;
    /// assert_eq!(table.rows[0][0].integer(), Some((1u128 << 70).into()));
    /// assert_eq!(table.rows[0][1].integer(), None);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn integer(&self) -> Option<BigInt> {
        match self {
            SqlValue::Integer(n) => Some((*n).into()),
            SqlValue::Text(digits) if is_large(digits.as_bytes()) => digits.parse().ok(),
            _ => None,
        }
    }

    /// The element that `representative` has given.
    pub(crate) fn element(&self) -> Option<Element> {
        if let SqlValue::Text(text) = self { read_element(text).ok() } else { None }
    }

    /// The elements that `generators` has given.
    pub(crate) fn elements(&self) -> Option<Vec<Element>> {
        if let SqlValue::Text(text) = self { read_elements(text) } else { None }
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
    /// A sentence for each way in which the rows may mislead: a large integer was rounded, a group has no power maps,
    /// or the query names a group that is not stored. Most queries have none.
    pub notes: Vec<String>,
}

impl Database {
    /// Runs one statement that only reads, with the views and functions of `classdb sql`, and a value for each `?`.
    ///
    /// It is exact on integers of any size. Where it rounds one, the answer has a [note](SqlTable::notes).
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
        let rows = rows.collect::<Result<_>>()?;
        let hints = session.hints(query)?.into_iter().map(|hint| hint.reason);
        Ok(SqlTable { columns, rows, notes: hints.chain(answer.notes()).collect() })
    }
}
