//! The frame around the rows of `types`, `count` and `orders`, in each format. Rows are written as they come.

pub(super) mod latex;

use std::io::Write;

use crate::algebra::Field;
use crate::app::cli::output::{Failure, Format, Outcome, Rows};
use crate::notation::write::{Datum, Notation, Record, Syntax};

/// Rows under a head: the types or the element orders of a group, the types of one case, or the cases of `count`.
pub(super) struct Part<'a> {
    /// The fields before the rows in JSON, GAP and Magma, and the key of the rows.
    pub head: Record<'a>,
    pub key: &'static str,
    /// For LaTeX, and for a table that is one of several.
    pub caption: String,
    pub columns: &'a [&'static str],
}

/// Takes the cells of one row.
type Push<'a> = &'a mut dyn FnMut(Vec<Datum>) -> Outcome;

/// Writes the cells of a row over the texts of the row before.
fn spelled<'t>(texts: &'t mut [String], cells: &[Datum], notation: &Notation) -> &'t [String] {
    for (text, cell) in texts.iter_mut().zip(cells) {
        text.clear();
        match cell {
            Datum::Order(number) if notation.syntax == Syntax::Latex => text.push_str(&latex::integer(number)),
            _ => notation.write(text, cell),
        }
    }
    texts
}

pub(super) struct Sheet<'a> {
    out: &'a mut dyn Write,
    format: Format,
    notation: Notation,
    /// The number of parts that have been written.
    parts: usize,
}

impl<'a> Sheet<'a> {
    /// Begins an answer that GAP and Magma give to `variable`. It is `generic` if it is written in q.
    pub fn begin(
        out: &'a mut dyn Write,
        format: Format,
        title: &str,
        variable: &str,
        generic: bool,
    ) -> Result<Self, Failure> {
        let ring = |definition| if generic { definition } else { "" };
        let comment = format!("{title}, from classdb.");
        match format {
            Format::Gap => {
                write!(out, "# {comment}\n{}{variable} := ", ring("q := Indeterminate(Rationals, \"q\");\n"))?
            }
            Format::Magma => {
                write!(out, "// {comment}\n{}{variable} := ", ring("_<q> := PolynomialRing(Rationals());\n"))?
            }
            Format::Latex => writeln!(out, "% Needs \\usepackage{{amsmath,longtable}}.{}", ring(latex::CYCLOTOMIC))?,
            Format::Table | Format::Json | Format::Csv => {}
        }
        // No matrix is written, so any field will do.
        Ok(Self { out, format, notation: Notation::new(format.syntax(), &Field::new(2)?), parts: 0 })
    }

    /// A name or a formula, as this format writes it.
    pub fn formula(&self, text: &str) -> String {
        self.notation.to_string(&Datum::Formula(text))
    }

    pub fn end(self) -> Outcome {
        Ok(self.out.write_all(match self.format {
            Format::Json => b"\n",
            Format::Gap | Format::Magma => b";\n",
            Format::Table | Format::Csv | Format::Latex => b"",
        })?)
    }

    fn has_records(&self) -> bool {
        matches!(self.format, Format::Json | Format::Gap | Format::Magma)
    }

    /// Writes a record whose last field is the list that `items` writes. A format without records has only the items.
    pub fn record_with_list(
        &mut self,
        mut head: Record,
        key: &'static str,
        items: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        if !self.has_records() {
            return items(self);
        }
        head.push((key, Datum::Written(if self.format == Format::Magma { "[*\0\n*]" } else { "[\0\n]" })));
        let frame = self.notation.to_string(&Datum::Record(head));
        let (before, after) = frame.split_once('\0').expect("the list has a place for its items");
        self.out.write_all(before.as_bytes())?;
        items(self)?;
        Ok(self.out.write_all(after.as_bytes())?)
    }

    /// Writes one of several parts in a list.
    pub fn listed_part(&mut self, part: Part, rows: impl FnOnce(Push) -> Outcome) -> Outcome {
        if self.has_records() {
            self.out.write_all(if self.parts == 0 { b"\n" } else { b",\n" })?;
        } else if self.format == Format::Table {
            writeln!(self.out, "{}{}\n", if self.parts == 0 { "" } else { "\n" }, part.caption)?;
        }
        self.part(part, rows)
    }

    pub fn part(&mut self, part: Part, rows: impl FnOnce(Push) -> Outcome) -> Outcome {
        let Part { head, key, caption, columns } = part;
        self.parts += 1;
        self.record_with_list(head, key, |Self { out, format, notation, parts }| {
            let mut texts = vec![String::new(); columns.len()];
            match format {
                // All parts stand under one header.
                Format::Csv if *parts > 1 => {
                    let mut writer = csv::Writer::from_writer(out);
                    rows(&mut |cells| Ok(writer.write_record(spelled(&mut texts, &cells, notation))?))?;
                    Ok(writer.flush()?)
                }
                Format::Table | Format::Csv => {
                    let mut table = Rows::new(*out, *format, columns)?;
                    rows(&mut |cells| table.push(spelled(&mut texts, &cells, notation)))?;
                    table.finish()
                }
                Format::Latex => {
                    out.write_all(latex::table_head(&caption, columns).as_bytes())?;
                    rows(&mut |cells| {
                        Ok(writeln!(out, "{} \\\\", spelled(&mut texts, &cells, notation).join(" & "))?)
                    })?;
                    Ok(writeln!(out, "\\end{{longtable}}")?)
                }
                Format::Json | Format::Gap | Format::Magma => {
                    let mut line = String::new();
                    rows(&mut |cells| {
                        line.replace_range(.., if line.is_empty() { "\n" } else { ",\n" });
                        notation.record(&mut line, &Vec::from_iter(columns.iter().copied().zip(cells)));
                        Ok(out.write_all(line.as_bytes())?)
                    })
                }
            }
        })
    }
}
