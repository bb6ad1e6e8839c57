//! Streams a list of classes in any format, one class at a time.

mod columns;

use super::memo::Memo;
use super::output::{Format, Outcome, Rows, remark};
use super::source::Classes;
use crate::api::{Centralizer, Class, Group};
use crate::classes::shape::Shapes;
use crate::error::Result;
use crate::notation::write::{Datum, Notation, Record, Syntax, export};
pub(super) use columns::Column;
use std::io::Write;

/// The class size, and the centralizer's order, structure and generators.
pub(super) fn shared(centralizer: &Centralizer) -> [Datum<'_>; 4] {
    [
        Datum::Order(&centralizer.class_size),
        Datum::Order(&centralizer.order),
        Datum::Formula(&centralizer.structure),
        Datum::or_missing(centralizer.generators.as_deref(), Datum::Matrices),
    ]
}

/// Why something about a class is missing.
pub(super) fn note(class: &Class) -> Option<String> {
    match (&class.note, &class.centralizer.note) {
        (Some(first), Some(second)) if first != second => Some(format!("{first}; {second}")),
        (first, second) => first.as_ref().or(second.as_ref()).cloned(),
    }
}

pub(super) struct Listing<'a> {
    group: &'a Group,
    format: Format,
    notation: Notation,
    columns: Vec<Column>,
    /// Whether these are all the classes of the group.
    is_complete: bool,
}

impl<'a> Listing<'a> {
    pub fn new(group: &'a Group, format: Format, columns: Vec<Column>, is_complete: bool) -> Self {
        Listing { group, format, notation: Notation::new(format.syntax(), group), columns, is_complete }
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
        match self.format {
            Format::Csv => self.rows(classes, out),
            Format::Table => {
                out.write_all(self.clifford_generators().as_bytes())?;
                self.rows(classes, out)
            }
            _ => {
                out.write_all(self.head()?.as_bytes())?;
                self.lines(classes, out)?;
                Ok(out.write_all(self.foot().as_bytes())?)
            }
        }
    }

    fn head(&self) -> Result<String> {
        match self.format {
            Format::Gap => export::gap_head(self.group, self.is_complete),
            Format::Magma => export::magma_head(self.group),
            Format::Latex => {
                let columns: Vec<_> = self.columns.iter().map(|column| column.latex()).collect();
                Ok(self.clifford_generators() + &export::latex_head(self.group, self.is_complete, &columns))
            }
            _ => Ok(export::json_head(self.group)),
        }
    }

    /// What stands above a table that shows matrices of a spin group. The formats for programs have a field for it.
    fn clifford_generators(&self) -> String {
        let shows_matrices = self.columns.contains(&Column::Representative);
        let generators = shows_matrices.then(|| self.group.clifford_generators()).flatten().unwrap_or_default();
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
            Format::Gap => export::GAP_FOOT,
            Format::Magma => export::magma_foot(self.group, self.is_complete),
            Format::Latex => export::LATEX_FOOT,
            _ => "\n]}\n",
        }
    }

    fn written(&self, centralizer: &Centralizer) -> [String; 4] {
        shared(centralizer).map(|datum| self.notation.to_string(&datum))
    }

    fn record<'b>(&self, class: &'b Class, written: &'b [String; 4], shapes: &'b mut Shapes) -> Result<Record<'b>> {
        let shape = shapes.of(&class.label, &class.centralizer.order)?;
        Ok(Column::describe(&self.columns, class, written.each_ref().map(|text| Datum::Written(text)), shape))
    }

    fn rows(&self, classes: Classes, out: &mut dyn Write) -> Outcome {
        let mut rows = Rows::new(out, self.format, self.columns.iter().map(|column| column.key()))?;
        let mut cells = vec![String::new(); self.columns.len()];
        let (mut memo, mut notes, mut shapes) = (Memo::default(), Notes::default(), Shapes::new(self.group.name()));
        for class in classes {
            let class = class?;
            let written = memo.get(&class.centralizer, || self.written(&class.centralizer));
            for (cell, (_, datum)) in cells.iter_mut().zip(self.record(&class, written, &mut shapes)?) {
                cell.clear();
                self.notation.write(cell, &datum);
            }
            rows.push(&cells)?;
            notes.tell(&class);
        }
        rows.finish()
    }

    fn lines(&self, classes: Classes, out: &mut dyn Write) -> Outcome {
        let syntax = self.notation.syntax;
        let (mut memo, mut notes, mut shapes) = (Memo::default(), Notes::default(), Shapes::new(self.group.name()));
        let (mut line, mut centralizer_count) = (String::new(), 0);
        // How a script appends to one of its two lists.
        let append = match syntax {
            Syntax::Gap => Some("Add(classdb."),
            Syntax::Magma => Some("Append(~"),
            _ => None,
        };
        for (i, class) in classes.enumerate() {
            let class = class?;
            line.clear();
            let (written, number) = memo.get(&class.centralizer, || {
                let written = self.written(&class.centralizer);
                let Some(append) = append.filter(|_| class.centralizer.generators.is_some()) else {
                    return (written, None);
                };
                line.extend([append, "centralizers, ", &written[3], ");\n"]);
                centralizer_count += 1;
                (written, Some(centralizer_count))
            });
            let note = note(&class);
            let mut record = self.record(&class, written, &mut shapes)?;
            if syntax == Syntax::Latex {
                for (column, (_, datum)) in record.iter().enumerate() {
                    line.push_str(if column == 0 { "" } else { " & " });
                    self.notation.write(&mut line, datum);
                }
                line.push_str(" \\\\\n");
                notes.tell(&class);
            } else if let Some(append) = append {
                record.retain(|(key, _)| *key != "generators");
                record.push(("centralizer", Datum::or_missing(*number, Datum::Number)));
                record.extend(note.as_deref().map(|note| ("note", Datum::Text(note))));
                line.extend([append, "classes, "]);
                self.notation.record(&mut line, &record);
                line.push_str(");\n");
            } else {
                record.extend(note.as_deref().map(|note| ("note", Datum::Text(note))));
                line.push_str(if i == 0 { "\n" } else { ",\n" });
                self.notation.record(&mut line, &record);
            }
            out.write_all(line.as_bytes())?;
        }
        Ok(())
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
