//! Rows without separators, such as `010` or `.1.`, in which each character is an entry.

use super::Script;
use crate::groups::MAX_DIMENSION;
use crate::notation::read::grid::{RowMark, Rows};
use crate::notation::read::lexer::{Gap, Kind, Token};
use crate::notation::read::source::Place;

/// The digits and dots of a line that holds nothing else, but perhaps for brackets around them.
fn characters(line: &str) -> Option<&str> {
    let line = line.trim();
    let row = line.strip_prefix('[').and_then(|inside| inside.strip_suffix(']')).unwrap_or(line);
    (row.len() > 1 && row.bytes().all(|b| b == b'.' || b.is_ascii_digit())).then_some(row)
}

impl Script<'_, '_> {
    /// Reads the square of such rows that starts at `first`, if there is one. As numbers, they would be a column.
    pub(super) fn packed_rows(&mut self, first: Token) -> Option<Rows> {
        let (cursor, scope) = (&mut self.parser.cursor, &*self.parser.scope);
        let rest = &cursor.source[first.at as usize..];
        let is_start = first.gap == Gap::BlankLine || first.gap == Gap::Line && self.block.is_empty();
        if !is_start || first.prompted || !(first.kind == Kind::Number || first.is(b'.') || first.is(b'[')) {
            return None;
        }
        let lines: Vec<&str> = rest.lines().map_while(characters).take(MAX_DIMENSION + 1).collect();
        let entry = |b: u8| if b == b'.' { 0 } else { b - b'0' };
        let q = scope.field.order();
        let is_square = lines.iter().all(|line| line.len() == lines.len());
        let is_in_field = lines.iter().flat_map(|line| line.bytes()).all(|b| u64::from(entry(b)) < q);
        // Over a large field, an entry may well have several digits.
        let is_plain = q < 10 || lines.iter().any(|line| line.starts_with('0') || line.contains('.'));
        if lines.is_empty() || !is_square || !is_in_field || !is_plain {
            return None;
        }
        let mut rows = Rows::default();
        let place = |line: &str| (line.as_ptr() as usize - cursor.source.as_ptr() as usize) as Place;
        for line in &lines {
            let gap = if rows.marks.is_empty() { first.gap } else { Gap::Line };
            rows.marks.push(RowMark::new(place(line), line.len() as u32, gap));
            for (at, digit) in (place(line)..).zip(line.replace('.', "0").matches(|_| true)) {
                let scalar = scope.rule.number(digit, at)?;
                scope.rule.push(&mut rows.entries, scalar);
            }
        }
        let last = place(lines.last()?);
        while cursor.token.kind != Kind::End && (cursor.token.at <= last || !cursor.token.starts_line()) {
            cursor.advance();
        }
        Some(rows)
    }
}
