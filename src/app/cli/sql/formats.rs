//! The rows of a query, in each format.

use super::cells::{Cells, number, text};
use crate::app::cli::output::{Format, Outcome, Rows};
use crate::error::Result;
use crate::notation::write::export::LATEX_FOOT;
use crate::notation::write::{Datum, Syntax};
use rusqlite::types::Value;
use serde_json::Value as Json;
use std::io::Write;

/// The words that GAP or Magma do not take as the name of a field of a record.
const KEYWORDS: &str = "Assert IsBound Info QUIT TryNextMethod Unbind adj and assert assigned atomic break by case cat \
    catch clear cmpeq cmpne continue declare default delete diff div do elif else end eq error eval exists exit false \
    fi for forall forward fprintf freeze function ge gt if iload import in intrinsic is join le load local lt meet mod \
    ne not notadj notin notsubset od or print printf procedure quit random read readi readonly readwrite rec repeat \
    require requirege requirerange restore return save sdiff select subset then time to true try until vprint vprintf \
    vtime when where while xor";

/// The head of an answer.
pub(super) struct Table {
    pub(super) columns: Vec<String>,
    /// The places of the columns of matrices. After its columns, a row has the name of the group for each.
    pub(super) matrix_columns: Vec<usize>,
}

type Row = Vec<Value>;

impl Table {
    pub(super) fn write(
        &self,
        rows: impl Iterator<Item = Result<Row>>,
        format: Format,
        out: &mut dyn Write,
    ) -> Outcome {
        let mut rows = rows.peekable();
        // A query that fails at once prints nothing.
        let first = rows.peek().cloned().transpose()?;
        match format {
            Format::Table | Format::Csv => {
                let mut table = Rows::new(out, format, &self.columns)?;
                for row in rows {
                    table.push(row?.into_iter().map(text))?;
                }
                table.finish()
            }
            Format::Json => self.write_json(rows, out),
            Format::Gap | Format::Magma => self.write_records(rows, format.syntax(), out),
            Format::Latex => self.write_latex(rows, &first.unwrap_or_default(), out),
        }
    }

    /// A list with one object for each row, its keys in the order of the columns.
    fn write_json(&self, rows: impl Iterator<Item = Result<Row>>, out: &mut dyn Write) -> Outcome {
        let keys = distinct(self.columns.iter().cloned(), ':');
        write!(out, "[")?;
        for (number, row) in rows.enumerate() {
            let cells = keys.iter().zip(row?).map(|(key, value)| {
                let value: Json = match value {
                    Value::Null => Json::Null,
                    Value::Integer(n) => n.into(),
                    Value::Real(x) => x.into(),
                    other => text(other).into(),
                };
                format!("{}:{value}", serde_json::json!(key))
            });
            let separator = if number == 0 { "" } else { ",\n " };
            write!(out, "{separator}{{{}}}", cells.collect::<Vec<_>>().join(","))?;
        }
        Ok(writeln!(out, "]")?)
    }

    /// The list `rows`, with one record for each row.
    fn write_records(&self, rows: impl Iterator<Item = Result<Row>>, syntax: Syntax, out: &mut dyn Write) -> Outcome {
        let (comment, open, close) = if syntax == Syntax::Gap { ("#", "[", "]") } else { ("//", "[*", "*]") };
        writeln!(out, "{comment} The rows of a query, from classdb.")?;
        let mut is_open = false;
        let keys = distinct(self.columns.iter().map(|column| identifier(column)), '_');
        let mut cells = Cells::new(&self.columns, &self.matrix_columns, syntax)?;
        for row in rows {
            let (definitions, texts) = cells.of(row?)?;
            let values = texts.iter().map(|text| Datum::or_missing(text.as_deref(), Datum::Written));
            let mut record = String::new();
            cells.plain.record(&mut record, &Vec::from_iter(keys.iter().map(String::as_str).zip(values)));
            match std::mem::replace(&mut is_open, true) {
                false => write!(out, "{definitions}rows := {open}\n{record}")?,
                true if definitions.is_empty() => write!(out, ",\n{record}")?,
                true => write!(out, "\n{close};\n{definitions}rows cat:= {open}\n{record}")?,
            }
        }
        if !is_open {
            write!(out, "rows := {open}")?;
        }
        Ok(writeln!(out, "\n{close};")?)
    }

    /// A `longtable`. A column that starts with a number is set to the right.
    fn write_latex(&self, rows: impl Iterator<Item = Result<Row>>, first: &[Value], out: &mut dyn Write) -> Outcome {
        let mut cells = Cells::new(&self.columns, &self.matrix_columns, Syntax::Latex)?;
        let is_numeric = |place| first.get(place).is_some_and(|value| number(value, Syntax::Latex).is_some());
        let alignment: String =
            (0..self.columns.len()).map(|place| if is_numeric(place) { 'r' } else { 'l' }).collect();
        // After `\\`, a row that starts with `[` or `*` would be read as an argument.
        let line = |texts: Vec<String>| {
            let line = texts.join(" & ");
            format!("{}{line} \\\\", if line.starts_with(['[', '*']) { "{}" } else { "" })
        };
        let headings = line(self.columns.iter().map(|column| cells.plain.to_string(&Datum::Text(column))).collect());
        writeln!(out, "% Needs \\usepackage{{amsmath,longtable}}.\n\\begin{{longtable}}{{{alignment}}}")?;
        writeln!(out, "\\hline\n{headings}\n\\hline\n\\endhead\n\\hline\n\\endfoot")?;
        for row in rows {
            writeln!(out, "{}", line(cells.of(row?)?.1.into_iter().map(Option::unwrap_or_default).collect()))?;
        }
        Ok(out.write_all(LATEX_FOOT.as_bytes())?)
    }
}

/// The words of a column's name, joined by `_`: `max(class_size)` gives `max_class_size`.
fn identifier(column: &str) -> String {
    let words = column.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("_");
    let is_usable = name.starts_with(char::is_alphabetic) && !KEYWORDS.split(' ').any(|word| word == name);
    if is_usable { name } else { format!("column_{name}") }
}

/// Renames a second `label` to `label:1`, with this separator, since a record keeps only one of the two.
fn distinct(columns: impl Iterator<Item = String>, separator: char) -> Vec<String> {
    let mut keys: Vec<String> = Vec::new();
    for column in columns {
        let mut key = column.clone();
        for suffix in 1.. {
            if !keys.contains(&key) {
                break;
            }
            key = format!("{column}{separator}{suffix}");
        }
        keys.push(key);
    }
    keys
}
