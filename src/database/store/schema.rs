//! The formats of a database, and the statements that define them.

use rusqlite::{Connection, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// Classical groups only, with each label in full.
    One = 1,
    Two = 2,
}

impl Format {
    /// That of a new file.
    pub(super) const NEWEST: Format = Format::Two;

    pub(super) fn numbered(number: i32) -> Option<Format> {
        [Format::One, Format::Two].into_iter().find(|&format| format as i32 == number)
    }

    /// That of a database which has been recognized. A migration changes it.
    pub(super) fn of(sql: &Connection) -> Result<Format> {
        let number = sql.prepare_cached("PRAGMA user_version")?.query_row([], |row| row.get(0))?;
        Format::numbered(number).ok_or(rusqlite::Error::IntegralValueOutOfRange(0, number.into()))
    }

    pub(super) fn schema(self) -> &'static str {
        match self {
            Format::One => include_str!("../../../schema/format-1.sql"),
            Format::Two => include_str!("../../../schema/format-2.sql"),
        }
    }

    /// The tables that have a column `group_id`.
    pub(super) fn group_tables(self) -> [&'static str; 5] {
        let own = if self == Format::One { "centralizer_data" } else { "fact_data" };
        ["check_data", "class_data", "power_data", "chunk_data", own]
    }
}

/// A `CREATE` statement of a schema.
#[derive(Clone, Copy)]
pub(super) struct Definition(pub(super) &'static str);

impl Definition {
    pub(super) fn all(schema: &'static str) -> impl Iterator<Item = Definition> {
        schema.split(';').filter_map(|text| text.find("\nCREATE ").map(|at| Definition(&text[at + 1..])))
    }

    fn head(self) -> impl Iterator<Item = &'static str> {
        self.0.split_whitespace().skip(1).take_while(|&word| !matches!(word, "(" | "AS" | "ON"))
    }

    /// Such as `VIEW checks`.
    pub(super) fn title(self) -> String {
        self.head().collect::<Vec<_>>().join(" ")
    }

    pub(super) fn name(self) -> &'static str {
        self.head().last().unwrap_or_default().trim_matches('"')
    }
}

/// The statements of a schema that the file lacks. It may have others as well.
pub(super) fn missing_definitions(sql: &Connection, schema: &'static str) -> Result<Vec<Definition>> {
    let mut statement = sql.prepare("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL")?;
    let stored: Vec<String> = statement.query_map([], |row| row.get(0))?.collect::<Result<_>>()?;
    let is_stored = |ours: &Definition| {
        stored.iter().any(|text| text == ours.0 || text.split_whitespace().eq(ours.0.split_whitespace()))
    };
    Ok(Definition::all(schema).filter(|ours| !is_stored(ours)).collect())
}
