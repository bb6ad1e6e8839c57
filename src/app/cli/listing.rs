//! Streams a list of classes in any format, one class at a time.

use super::output::{Format, Outcome, Rows, remark};
use super::sheet::latex;
use crate::api::{Centralizer, Class};
use crate::error::Result;
use crate::extensions::AnyGroup;
use crate::notation::write::{Datum, Notation, Syntax, export};
use crate::query::{Classes, Column, Describer, Getter, Kind, Memo, Subject, note};
use std::io::Write;

pub(super) struct Listing<'a> {
    subject: &'a Subject,
    group: &'a AnyGroup,
    format: Format,
    notation: Notation,
    columns: Vec<&'static Column>,
    /// Whether these are all the classes of the group.
    is_complete: bool,
    /// Whether the columns have fixed widths in LaTeX.
    is_wrapped: bool,
}

impl<'a> Listing<'a> {
    pub fn new(subject: &'a Subject, format: Format, columns: Vec<&'static Column>, is_complete: bool) -> Result<Self> {
        let group = subject.group()?;
        let notation = Notation::new(format.syntax(), group);
        Ok(Listing { subject, group, format, notation, columns, is_complete, is_wrapped: false })
    }

    pub fn wrapped(self, is_wrapped: bool) -> Self {
        Listing { is_wrapped, ..self }
    }

    pub fn write(&self, classes: Classes, out: &mut dyn Write) -> Outcome {
        // A listing that fails at once prints nothing.
        let mut classes = classes.peekable();
        match classes.peek() {
            Some(Err(error)) => return Err(error.clone().into()),
            Some(Ok(_)) => {}
            None => remark(format_args!("{} has no such class", self.group.name())),
        }
        let classes = Box::new(classes);
        out.write_all(self.head()?.as_bytes())?;
        match self.format {
            Format::Table | Format::Csv => {
                let mut rows = Rows::new(out, self.format, self.columns.iter().map(|column| column.name))?;
                self.rows(classes, |cells| rows.push(cells))?;
                return rows.finish();
            }
            Format::Latex if self.is_wrapped => {
                self.rows(classes, |cells| Ok(writeln!(out, "{}", latex::wrapped_row(cells))?))?
            }
            Format::Latex => self.rows(classes, |cells| Ok(writeln!(out, "{} \\\\", cells.join(" & "))?))?,
            Format::Json | Format::Gap | Format::Magma => self.records(classes, out)?,
        }
        Ok(out.write_all(self.foot().as_bytes())?)
    }

    fn head(&self) -> Result<String> {
        match self.format {
            Format::Gap => export::gap_head(self.group, self.is_complete),
            Format::Magma => export::magma_head(self.group),
            Format::Latex => {
                let headings = Vec::from_iter(self.columns.iter().map(|column| column.heading));
                let layout = match self.is_wrapped {
                    true => latex::shared_line(&Vec::from_iter(self.columns.iter().map(|column| share(column)))),
                    false => self.columns.iter().map(|column| alignment(column.kind)).collect(),
                };
                Ok(self.clifford_generators() + &export::latex_head(self.group, self.is_complete, &headings, &layout))
            }
            Format::Json => Ok(export::json_head(self.group)),
            Format::Table => Ok(self.clifford_generators()),
            Format::Csv => Ok(String::new()),
        }
    }

    /// What stands above a table that shows matrices of a spin group. The formats for programs have a field for it.
    fn clifford_generators(&self) -> String {
        let shows_matrices = self.columns.iter().any(|column| column.kind == Kind::Element);
        let generators = shows_matrices.then(|| self.group.base().clifford_generators()).flatten().unwrap_or_default();
        let line = |(i, generator)| {
            let matrix = self.notation.to_string(&Datum::Matrix(generator));
            match self.format {
                Format::Latex => format!("$\\gamma_{{{i}}} =$ {matrix}\n\n"),
                _ => format!("Clifford generator {i}  {matrix}\n"),
            }
        };
        (1..).zip(&generators).map(line).collect()
    }

    fn foot(&self) -> &'static str {
        match self.format {
            Format::Gap => export::gap_foot(self.group),
            Format::Magma => export::magma_foot(self.group, self.is_complete),
            Format::Latex => export::LATEX_FOOT,
            _ => "\n]}\n",
        }
    }

    /// For each column, its cell if that depends on the centralizer alone.
    fn shared_cells(&self, centralizer: &Centralizer) -> Vec<Option<String>> {
        let cell = |column: &&Column| match column.getter {
            Getter::Centralizer(get) => Some(self.notation.to_string(&get(centralizer))),
            _ => None,
        };
        self.columns.iter().map(cell).collect()
    }

    /// A table, CSV, or the body of a table in LaTeX.
    fn rows(&self, classes: Classes, mut push: impl FnMut(&[String]) -> Outcome) -> Outcome {
        let mut cells = vec![String::new(); self.columns.len()];
        // The formula in each cell. A shape mostly repeats that of the row before, and LaTeX takes time to set it.
        let mut formulas: Vec<Option<String>> = vec![None; cells.len()];
        let (mut memo, mut notes, mut describer) = (Memo::default(), Notes::default(), Describer::of(self.subject)?);
        for class in classes {
            let class = class?;
            let shared = memo.get(&class.centralizer, || self.shared_cells(&class.centralizer));
            for (i, (column, shared)) in self.columns.iter().zip(shared).enumerate() {
                let datum = match shared {
                    Some(text) => Datum::Written(text),
                    None => describer.value(column, &class)?,
                };
                if !matches!(&datum, Datum::OwnedFormula(text) if formulas[i].as_ref() == Some(text)) {
                    cells[i].clear();
                    self.notation.write(&mut cells[i], &datum);
                    formulas[i] = if let Datum::OwnedFormula(text) = datum { Some(text) } else { None };
                }
            }
            push(&cells)?;
            notes.tell(&class);
        }
        Ok(())
    }

    /// A record for each class. A script has the generators of centralizers in a list of their own.
    fn records(&self, classes: Classes, out: &mut dyn Write) -> Outcome {
        let (mut memo, mut describer) = (Memo::default(), Describer::of(self.subject)?);
        let (mut line, mut centralizer_count) = (String::new(), 0);
        // How a script appends to one of its two lists.
        let append = match self.notation.syntax {
            Syntax::Gap => Some("Add(classdb."),
            Syntax::Magma => Some("Append(~"),
            _ => None,
        };
        let set_aside = append.and(self.columns.iter().position(|column| column.name == "generators"));
        for (i, class) in classes.enumerate() {
            let class = class?;
            line.clear();
            let (shared, number) = memo.get(&class.centralizer, || {
                let mut shared = self.shared_cells(&class.centralizer);
                let generators = set_aside.and_then(|place| shared[place].take());
                match append.zip(generators).filter(|_| class.centralizer.generators.is_some()) {
                    Some((append, generators)) => line.extend([append, "centralizers, ", &generators, ");\n"]),
                    None => return (shared, None),
                }
                centralizer_count += 1;
                (shared, Some(centralizer_count))
            });
            let note = note(&class);
            let mut record = Vec::with_capacity(self.columns.len() + 2);
            for (place, (column, shared)) in self.columns.iter().zip(shared).enumerate() {
                match shared {
                    _ if set_aside == Some(place) => {}
                    Some(text) => record.push((column.name, Datum::Written(text))),
                    None => record.push((column.name, describer.value(column, &class)?)),
                }
            }
            match append {
                Some(append) => {
                    record.push(("centralizer", Datum::or_missing(*number, Datum::Number)));
                    line.extend([append, "classes, "]);
                }
                None => line.push_str(if i == 0 { "\n" } else { ",\n" }),
            }
            record.extend(note.as_deref().map(|note| ("note", Datum::Text(note))));
            self.notation.record(&mut line, &record);
            line.push_str(if append.is_some() { ");\n" } else { "" });
            out.write_all(line.as_bytes())?;
        }
        Ok(())
    }
}

fn alignment(kind: Kind) -> char {
    match kind {
        Kind::Number => 'r',
        Kind::Element => 'c',
        Kind::Flag | Kind::Text | Kind::List => 'l',
    }
}

/// How much of the line a column takes, beside the others.
fn share(column: &Column) -> usize {
    match (column.kind, column.getter) {
        (Kind::Number, Getter::Class(_)) | (Kind::Flag, _) => 2,
        (Kind::Number, _) => 4,
        (Kind::Text | Kind::List, _) => 7,
        (Kind::Element, _) => 12,
    }
}

/// Puts notes on standard error, each once, for the formats that have no column for them.
#[derive(Default)]
struct Notes(std::collections::HashSet<String>);

impl Notes {
    fn tell(&mut self, class: &Class) {
        if let Some(note) = note(class).filter(|note| self.0.insert(note.clone())) {
            remark(format_args!("note: {note}"));
        }
    }
}
