//! What every command needs in order to answer: the formats, rows under a header, and failure.

use crate::error::Error;
use crate::notation::write::Syntax;
use crate::query::{Choice, QueryError};
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::io::{self, Write};

/// Why a command stopped early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The reader of standard output has seen enough, as `head` does. Not an error.
    ClosedPipe,
    Error(Error),
}

pub(crate) type Outcome = Result<(), Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Error(error)
    }
}

impl From<QueryError> for Failure {
    fn from(error: QueryError) -> Self {
        Failure::Error(error.worded(|choice| {
            Some(match choice {
                Choice::HigherLimit => "a larger --max-classes",
                Choice::Orders => "--order (as in --order prime)",
                Choice::FewerOrders => "fewer orders in --order",
                Choice::Unipotent => "--unipotent",
                Choice::Semisimple => "--semisimple",
                Choice::SemisimplePart => "--semisimple-part",
                Choice::Multiplier => "--multiplier",
                Choice::Rational => "--rational",
                Choice::Count => "`classdb count`",
                Choice::MaximalOrders => "`classdb orders --maximal`",
                Choice::Listing => "`classdb classes`, which lists the labels",
                Choice::Form => "--form FILE with the form saved in FILE",
                Choice::FindForms => "`classdb forms --common` for every kind of form",
                Choice::Space => "--on SPACE",
                Choice::Overgroup => "--in GROUP",
            })
        }))
    }
}

/// For errors in writing the answer. An error on any other file should name that file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Error::Io(format!("cannot write the answer: {error}")).into(),
        }
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        io::Error::from(error).into()
    }
}

impl From<csv::Error> for Failure {
    fn from(error: csv::Error) -> Self {
        let message = error.to_string();
        match error.into_kind() {
            csv::ErrorKind::Io(error) => error.into(),
            _ => io::Error::other(message).into(),
        }
    }
}

/// A line on standard error. There is nobody to tell if that fails.
pub(super) fn remark(text: impl std::fmt::Display) {
    let _pause = super::progress::pause();
    let _ = writeln!(io::stderr(), "{text}");
}

/// The values of `--format`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Gap,
    Magma,
    Latex,
}

impl Format {
    pub(super) fn syntax(self) -> Syntax {
        match self {
            Format::Table | Format::Csv => Syntax::Plain,
            Format::Json => Syntax::Json,
            Format::Gap => Syntax::Gap,
            Format::Magma => Syntax::Magma,
            Format::Latex => Syntax::Latex,
        }
    }

    /// The parser of `--format` for a command that has only some of the formats:
    /// `#[arg(long, default_value = "table", value_parser = Format::among(&[...]))]`.
    pub(crate) fn among(formats: &[Format]) -> impl TypedValueParser<Value = Format> + use<> {
        PossibleValuesParser::new(formats.iter().filter_map(Format::to_possible_value))
            .try_map(|name| Format::from_str(&name, true))
    }
}

/// Streams rows under a header. Call [`Rows::finish`] after the last one.
pub(crate) struct Rows<'a>(Layout<'a>);

enum Layout<'a> {
    Table(Table<'a>),
    Csv(Box<csv::Writer<&'a mut dyn Write>>),
}

impl<'a> Rows<'a> {
    /// Writes CSV for [`Format::Csv`], and otherwise an aligned table.
    pub(crate) fn new(
        out: &'a mut dyn Write,
        format: Format,
        header: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Failure> {
        let mut rows = Rows(match format {
            Format::Csv => Layout::Csv(Box::new(csv::Writer::from_writer(out))),
            _ => Layout::Table(Table { out, held: Some(Vec::new()), columns: Vec::new(), line: String::new() }),
        });
        rows.push(header)?;
        Ok(rows)
    }

    /// Adds a row, with as many cells as the header.
    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Outcome {
        match &mut self.0 {
            Layout::Table(table) => table.push(cells)?,
            Layout::Csv(writer) => {
                for cell in cells {
                    writer.write_field(cell.as_ref())?;
                }
                writer.write_record(None::<&[u8]>)?;
            }
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Outcome {
        match self.0 {
            Layout::Table(mut table) => table.release()?,
            Layout::Csv(mut writer) => writer.flush()?,
        }
        Ok(())
    }
}

/// Holds back the first rows to measure the columns; after them, a wider cell widens its column.
struct Table<'a> {
    out: &'a mut dyn Write,
    held: Option<Vec<Vec<String>>>,
    columns: Vec<Column>,
    line: String,
}

#[derive(Clone, Copy, Default)]
struct Column {
    width: usize,
    has_text: bool,
}

impl Table<'_> {
    const ROWS_MEASURED: usize = 1000;
    /// A longer cell pushes its own row aside, and leaves the others readable.
    const WIDEST_COLUMN: usize = 100;

    fn push(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        let Some(held) = &mut self.held else {
            return self.write(cells);
        };
        let row: Vec<String> = cells.into_iter().map(|c| c.as_ref().into()).collect();
        self.columns.resize(self.columns.len().max(row.len()), Column::default());
        for (column, cell) in self.columns.iter_mut().zip(&row) {
            column.fit(cell);
            let is_number = cell.bytes().all(|b| matches!(b, b'0'..=b'9' | b'.' | b'-'));
            column.has_text |= !held.is_empty() && !is_number;
        }
        held.push(row);
        if held.len() > Self::ROWS_MEASURED {
            self.release()?;
        }
        Ok(())
    }

    fn release(&mut self) -> io::Result<()> {
        let held = self.held.take().unwrap_or_default();
        held.iter().try_for_each(|row| self.write(row))
    }

    fn write(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
        let line = &mut self.line;
        line.clear();
        let mut gap = 0;
        for (column, cell) in self.columns.iter_mut().zip(cells) {
            let cell = cell.as_ref();
            let padding = column.fit(cell);
            let before = if column.has_text { 0 } else { padding };
            line.extend(std::iter::repeat_n(' ', gap + before));
            if cell.bytes().any(|b| b.is_ascii_control()) {
                line.extend(cell.chars().map(|c| if c.is_control() { ' ' } else { c }));
            } else {
                line.push_str(cell);
            }
            gap = padding - before + 2;
        }
        writeln!(self.out, "{}", line.trim_end())
    }
}

impl Column {
    /// Widens the column for a cell, and returns the room that the cell leaves.
    fn fit(&mut self, cell: &str) -> usize {
        let length = cell.chars().count();
        if length <= Table::WIDEST_COLUMN {
            self.width = self.width.max(length);
        }
        self.width.saturating_sub(length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(format: Format, rows: &[[&str; 2]]) -> String {
        let mut out = Vec::new();
        let mut writer = Rows::new(&mut out, format, ["name", "n"]).unwrap();
        rows.iter().for_each(|row| writer.push(row).unwrap());
        writer.finish().unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn a_table_sets_text_left_and_numbers_right() {
        let table = written(Format::Table, &[["Ω(7,3)", "58"], ["a\nb", "100"]]);
        assert_eq!(table, "name      n\nΩ(7,3)   58\na b     100\n");
    }

    #[test]
    fn a_long_table_loses_no_row() {
        let table = written(Format::Table, &[["a", "1"]; 2500]);
        assert_eq!(table.lines().filter(|&l| l == "a     1").count(), 2500);
    }

    #[test]
    fn csv_quotes_what_it_must() {
        let csv = written(Format::Csv, &[["Sp(2,3)", "7"], ["\"", ""]]);
        assert_eq!(csv, "name,n\n\"Sp(2,3)\",7\n\"\"\"\",\n");
    }
}
