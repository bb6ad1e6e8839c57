//! Lines of text: titles, the headers of tables, and whatever else a session prints.
//!
//! Outside a session, passing over a line gets a warning, unless a system is known to print it above a matrix.

use super::commands::writes_matrix;
use super::{Script, Target};
use crate::notation::read::expression::Function;
use crate::notation::read::hints::{GENERATOR_NAMES, field_order};
use crate::notation::read::lexer::{Cursor, Kind};
use crate::notation::read::scope::{Binding, Generator};
use crate::notation::read::source::{Doubt, Fault, Place, Result, quoted};

/// No line of text is longer, in bytes.
const LONGEST_LINE: usize = 10_000;

/// How the lines start that say nothing of the entries: Magma's, Excel's, Octave's, and statements of scripts.
const BANNERS: [&str; 11] = [
    "Generators:",
    "MatrixGroup(",
    "Matrix group",
    "sep=",
    "Diagonal Matrix",
    "print ",
    "import ",
    "from ",
    "using ",
    "LoadPackage(",
    "assert MinimalPolynomial(w, GF(",
];

/// The 9 of MATLAB's `Columns 9 through 12`, if such a heading comes next.
pub(super) fn first_column(cursor: &Cursor) -> Option<u32> {
    ["Column", "Columns"].contains(&cursor.text(cursor.token)).then(|| cursor.text(cursor.ahead(1)).parse().ok())?
}

/// Whether it is one of those, Julia's `2×2 Matrix{Int64}:`, or GAP's `<2x2-matrix over GF(3):`.
fn is_banner(line: &str) -> bool {
    let gives_size = line.trim_start_matches(|c: char| c.is_ascii_digit() || c == '<').starts_with(['×', 'x', '-']);
    let is_sized = gives_size && !line.starts_with(['x', '-']) && line.contains(char::is_whitespace) && has_word(line);
    is_sized || BANNERS.iter().any(|start| line.starts_with(start))
}

/// Whether there are three letters in a row that name neither a generator nor a function.
fn has_word(line: &str) -> bool {
    line.split_inclusive(|c: char| !c.is_alphabetic()).any(|piece| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        word.chars().nth(2).is_some() && !piece.ends_with('(') && !GENERATOR_NAMES.contains(&word)
    })
}

/// Whether a line is a sentence or a row of names, rather than a faulty row or statement.
fn is_text(line: &str) -> bool {
    let cells = || line.split(|c: char| c.is_whitespace() || ",;|\"".contains(c)).filter(|cell| !cell.is_empty());
    let numbers = cells().filter(|cell| cell.parse::<f64>().is_ok_and(f64::is_finite)).count();
    let is_header = numbers == 0 && !line.contains(['(', '^', '*', '+', '/']) && !line.starts_with('[');
    let is_code = line.contains(":=") || line.ends_with(");");
    let is_sentence = line.ends_with(':') || has_word(line) && 2 * numbers <= cells().count();
    line.contains(char::is_alphabetic) && !is_code && (is_header || is_sentence)
}

/// GAP's `< immutable compressed matrix 9x9 over GF(9) >` or Sage's `30 x 30 dense matrix over ...`.
fn is_abbreviation(line: &str) -> bool {
    let is_gap = line.starts_with('<') && line.ends_with('>') && line.contains("matrix") && !line.contains("group");
    is_gap || line.contains("dense matrix over") || line.contains("sparse matrix over")
}

/// The 9 of Sage's `Finite Field in a of size 3^2` or Magma's `Finite field of size 3^2`.
fn printed_field_order(line: &str) -> Option<u64> {
    let (_, description) = line.split_once("Finite Field ").or_else(|| line.split_once("Finite field "))?;
    let (_, size) = description.split_once("of size ")?;
    field_order(size.split(|c: char| !c.is_ascii_digit() && c != '^').next()?)
}

impl<'a> Script<'_, 'a> {
    /// Enters a field that a line describes in words, which say nothing of its polynomial. Returns the fault if it
    /// does not lie in the group's field.
    fn enter_printed_field(&mut self, line: &str, at: Place) -> Option<Fault> {
        let scope = &mut *self.parser.scope;
        let is_news = |order: &u64| ![scope.current.order, scope.field.characteristic().into()].contains(order);
        let order = printed_field_order(line).filter(is_news)?;
        scope.enter(order, Generator::Assumed, at).err()
    }

    /// Passes over the rest of the line, but not over a bracket that opens at its end.
    pub(super) fn skip_line(&mut self) -> Result<()> {
        let cursor = &mut self.parser.cursor;
        loop {
            if cursor.token.kind == Kind::UnclosedComment {
                return Err(cursor.expected(""));
            }
            cursor.advance();
            if cursor.token.starts_line() || cursor.token.opens() && cursor.ahead(1).starts_line() {
                return Ok(());
            }
        }
    }

    /// Passes over a statement without a prompt that failed with `fault`, if it is text. It starts at `start`, and
    /// the parser stands after its target.
    pub(super) fn pass_over_text(&mut self, start: Cursor<'a>, target: Option<Target<'a>>, fault: Fault) -> Result<()> {
        let body = self.parser.cursor;
        if target.is_some() && body.token.starts_line() {
            // The name stands on a line of its own, and the next is looked at afresh.
            self.close_block()?;
            return target.map_or(Ok(()), |target| target.bind(Binding::Matrices, self.parser.scope));
        }
        let line = start.line_from(start.token.at).trim_end();
        let end = start.token.at + line.len() as u32;
        let starts_line = start.token.starts_line() || start.previous.is(b',') || start.previous.is(b'|');
        let is_print = line.starts_with("print ") && line.ends_with("\";");
        if !starts_line || line.len() > LONGEST_LINE || fault.is_other_field || fault.see.is_some() && !has_word(line) {
            return Err(fault);
        }
        if writes_matrix(start, end) && !is_print && !is_banner(line)
            || self.block.is_unfinished() && !start.previous.prompted
        {
            return Err(fault);
        }
        self.parser.cursor = start;
        self.skip_line()?;
        let next = self.parser.cursor.token;
        let is_whole_reply = (start.previous.prompted || start.token.kind == Kind::Label)
            && (next.prompted || next.kind == Kind::End || next.kind == Kind::Label);
        let is_assignment = target.as_ref().is_some_and(|target| !target.name.is_empty());
        let is_statement = is_assignment && Function::called(body.text(body.token)).is_some();
        if is_abbreviation(line) {
            self.note_abbreviation(start.token.at);
        } else if is_banner(line) || is_whole_reply {
        } else if !is_text(line) || is_statement {
            return Err(fault);
        } else if !self.in_session {
            let message = || format!("{} is not a row, and is passed over as a title", quoted(line, 40));
            self.parser.scope.warnings.add(Doubt::Title, start.token.at, message);
            self.passed_over.get_or_insert(fault);
        }
        let prints_result = line.starts_with("print ") && !line.contains('"') && line.contains(['^', '*', '(']);
        if prints_result || self.in_session && is_assignment && !is_whole_reply {
            self.warn_of_use(start, end);
        }
        self.close_block()?;
        match self.enter_fields(start, end).or(self.enter_printed_field(line, start.token.at)) {
            // A session may work over several fields, but the heading of a file names that of its matrices.
            Some(fault) if is_banner(line) && !self.in_session => return Err(fault),
            Some(fault) => self.warn_of_other_field(&fault),
            None => {}
        }
        match target {
            Some(target) if !is_banner(line) => target.bind(Binding::Unknown(target.at), self.parser.scope),
            _ => Ok(()),
        }
    }
}
