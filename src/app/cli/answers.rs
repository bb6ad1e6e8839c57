//! Prints one record for each matrix that a command was asked about, in any format.

use super::output::{Format, Outcome};
use crate::algebra::Matrix;
use crate::notation::write::{Coding, Datum, Notation, export};
use std::io::{self, Write};

/// Programs may read CSV by position, so the shape follows the note, which is the last field that they know.
const SHAPE: &str = "centralizer_shape";

pub(super) struct Answers<'a> {
    out: &'a mut dyn Write,
    format: Format,
    /// What a Magma script needs before its first matrix.
    magma_field: String,
    notation: Notation,
    count: usize,
}

impl<'a> Answers<'a> {
    pub const FORMATS: [Format; 5] = [Format::Table, Format::Json, Format::Csv, Format::Gap, Format::Magma];

    pub fn new(out: &'a mut dyn Write, format: Format, coding: &impl Coding) -> Self {
        let notation = Notation::new(format.syntax(), coding);
        Answers { out, format, magma_field: export::magma_field(coding), notation, count: 0 }
    }

    /// Whether lists and records within a record have to be flattened to text.
    pub fn is_flat(&self) -> bool {
        matches!(self.format, Format::Table | Format::Csv)
    }

    /// Prints a record at once. All records of one command have the same keys.
    pub fn push(&mut self, record: &[(&str, Datum)]) -> Outcome {
        let is_first = self.count == 0;
        self.count += 1;
        let mut text = String::new();
        match self.format {
            Format::Table => {
                self.out.write_all(if is_first { b"" } else { b"\n" })?;
                self.paragraph(record)?;
            }
            Format::Csv => {
                let mut record: Vec<_> = record.iter().collect();
                let place = |name| record.iter().position(|(key, _)| *key == name);
                if let Some((shape, note)) = place(SHAPE).zip(place("note")) {
                    record[shape..=note].rotate_left(1);
                }
                let mut writer = csv::Writer::from_writer(&mut *self.out);
                if is_first {
                    writer.write_record(record.iter().map(|(key, _)| key))?;
                }
                writer.write_record(record.iter().map(|(_, d)| self.notation.to_string(d)))?;
                writer.flush()?;
            }
            format => {
                self.notation.record(&mut text, record);
                match (format, is_first) {
                    (Format::Gap, true) => write!(self.out, "answers := [\n{text}")?,
                    (Format::Magma, true) => write!(self.out, "{}answers := [*\n{text}", self.magma_field)?,
                    (Format::Gap | Format::Magma, false) => write!(self.out, ",\n{text}")?,
                    _ => writeln!(self.out, "{text}")?,
                }
            }
        }
        Ok(self.out.flush()?)
    }

    pub fn finish(self) -> Outcome {
        match self.format {
            Format::Gap => writeln!(self.out, "\n];")?,
            Format::Magma => writeln!(self.out, "\n*];")?,
            _ => {}
        }
        Ok(())
    }

    /// A line for each field, with the rows of matrices below one another.
    fn paragraph(&mut self, record: &[(&str, Datum)]) -> io::Result<()> {
        let shown = || record.iter().filter(|(_, d)| !matches!(d, Datum::Missing));
        let width = shown().map(|(key, _)| key.len()).max().unwrap_or(0);
        for (key, datum) in shown() {
            let text = self.lines(datum);
            let mut margin = key.replace('_', " ");
            for line in text.lines() {
                writeln!(self.out, "{}", format!("{margin:width$}  {line}").trim_end())?;
                margin.clear();
            }
        }
        Ok(())
    }

    fn lines(&self, datum: &Datum) -> String {
        let rows = |matrix| plain_rows(&self.notation.coded(matrix));
        match datum {
            Datum::Element(matrix, own) if self.notation.has_automorphisms => {
                format!("{}frobenius {}, graph {}\n", rows(matrix), own.frobenius, u8::from(own.graph))
            }
            Datum::Matrix(matrix) | Datum::Element(matrix, _) => rows(matrix),
            Datum::Elements([], _) | Datum::Powers([]) => "none".into(),
            Datum::Elements(matrices, automorphisms) => {
                Vec::from_iter(Datum::each(matrices, automorphisms).map(|x| self.lines(&x))).join("\n")
            }
            _ => self.notation.to_string(datum),
        }
    }
}

fn plain_rows(matrix: &Matrix) -> String {
    let largest = matrix.rows().flatten().max();
    let width = largest.map_or(1, |code| code.to_string().len());
    let line = |row: &[u32]| {
        let entries: Vec<_> = row.iter().map(|code| format!("{code:width$}")).collect();
        entries.join(" ") + "\n"
    };
    matrix.rows().map(line).collect()
}
