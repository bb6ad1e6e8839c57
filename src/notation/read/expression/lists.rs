//! What a bracket or a line holds: entries, rows, or matrices.

use super::{Parser, Spacing, Value};
use crate::groups::MAX_DIMENSION;
use crate::notation::read::grid::{Grids, RowMark, Rows};
use crate::notation::read::integers::{Convention, Entries};
use crate::notation::read::lexer::{Gap, Kind, Token};
use crate::notation::read::source::{Fault, Place, Result, refuse_at};
use crate::notation::read::system::System;

/// A bracket or a line that is being read, item by item.
pub struct Items {
    spacing: Spacing,
    previous: Previous,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Previous {
    Nothing,
    Scalar,
    Matrix,
    Other,
}

impl Items {
    pub fn new(spacing: Spacing) -> Items {
        Items { spacing, previous: Previous::Nothing }
    }

    pub fn of_line() -> Items {
        Items::new(Spacing::Lines)
    }
}

pub struct Item {
    pub value: Value,
    pub first: Token,
    /// The comma, semicolon or bar before it.
    separator: Option<Token>,
}

impl Item {
    fn follows(&self, mark: u8) -> bool {
        self.separator.is_some_and(|separator| separator.is(mark))
    }
}

/// All the items of a bracket or a line, which are of one kind.
pub enum Gathered {
    Cells(Cells),
    Rows(Rows),
    /// `None` if all were read earlier.
    Matrices(Option<Grids>),
}

/// Entries, which may be one row or several.
#[derive(Default)]
pub struct Cells {
    entries: Entries,
    /// The index and the place of each entry after a semicolon.
    semicolons: Vec<(u32, Place)>,
    /// The index of each entry that starts a line.
    lines: Vec<u32>,
    has_commas: bool,
    /// Where an integer stands in round brackets.
    pub bracketed: Option<Place>,
}

impl Cells {
    pub fn count(&self) -> usize {
        self.entries.values.len()
    }

    pub fn semicolon_count(&self) -> usize {
        self.semicolons.len()
    }

    /// One row, which begins with the token `start`.
    pub fn into_row(mut self, start: Token) -> Rows {
        self.semicolons.clear();
        self.into_rows(start)
    }

    /// The rows of `1 2; 3 4`.
    pub fn into_rows(self, start: Token) -> Rows {
        let (count, side) = (self.count() as u32, self.lines.len() as u32 + 1);
        let is_folded = side > 1
            && self.semicolons.is_empty()
            && self.lines.iter().copied().chain([count]).eq((1..=side).map(|i| i * side));
        let starts = [(0, start.at)].into_iter().chain(self.semicolons.iter().copied());
        let ends = self.semicolons.iter().map(|&(index, _)| index).chain([count]);
        let mark = |((first, at), end): ((u32, Place), u32)| RowMark {
            has_commas: self.has_commas,
            is_folded,
            ..RowMark::new(at, end - first, if first == 0 { start.gap } else { Gap::Line })
        };
        Rows { marks: starts.zip(ends).map(mark).collect(), entries: self.entries }
    }
}

impl Parser<'_, '_> {
    /// Whether `mod 7`, `modulo 7` or `(mod 7)` comes next.
    pub fn is_at_modulus(&self) -> bool {
        let word = if self.cursor.token.is(b'(') { self.cursor.ahead(1) } else { self.cursor.token };
        word.kind == Kind::Name && ["mod", "modulo"].contains(&self.cursor.text(word))
    }

    fn is_at_end(&self, items: &Items) -> bool {
        let token = self.cursor.token;
        match items.spacing {
            Spacing::Lines => {
                let ends_statement = token.is(b';') && items.previous == Previous::Matrix;
                token.starts_line() || ends_statement || token.is(b'>') || self.is_at_modulus()
            }
            Spacing::Free | Spacing::Items => token.closes(),
        }
    }

    /// Reads the next item with the separator before it. `None` at the end, but never at the start of a line.
    pub fn item(&mut self, items: &mut Items) -> Result<Option<Item>> {
        let (mut separator, mut second) = (None, None);
        let is_first = items.previous == Previous::Nothing;
        while !is_first && !self.is_at_end(items) && [b',', b';', b'|'].iter().any(|&mark| self.cursor.token.is(mark)) {
            second = second.or(separator.and(Some(self.cursor.token)));
            separator = Some(self.cursor.advance());
        }
        let first = self.cursor.token;
        if self.is_at_end(items) && !(is_first && items.spacing == Spacing::Lines) {
            return Ok(None);
        }
        match (items.previous, separator, second) {
            (Previous::Scalar, _, Some(second)) => refuse_at!(second.at, "an entry is missing here; write 0 for zero"),
            (Previous::Scalar, None, _) if items.spacing == Spacing::Free => {
                return Err(self.cursor.expected("a comma"));
            }
            (Previous::Scalar, None, _) if first.gap == Gap::None => {
                return Err(self.cursor.expected("a space or a comma"));
            }
            (Previous::Matrix, None, _)
                if first.gap == Gap::None && self.cursor.text(first).starts_with(['.', '\'', '~']) =>
            {
                refuse_at!(
                    first.at,
                    "transposes and methods of a matrix are not evaluated here; give the result itself"
                )
            }
            (Previous::Matrix, None, _) if first.is_sign() => refuse_at!(
                first.at,
                "this could be one matrix or two; give the sum or the difference itself, or put a comma between them"
            ),
            _ => {}
        }
        let value = self.expression(items.spacing)?;
        items.previous = match value {
            Value::Scalar(_) => Previous::Scalar,
            Value::Matrices(_) | Value::Recalled => Previous::Matrix,
            _ => Previous::Other,
        };
        Ok(Some(Item { value, first, separator }))
    }

    /// Reads the items that follow the first.
    pub fn gather(&mut self, first: Item, items: &mut Items) -> Result<Gathered> {
        let mut gathered = match first.value {
            Value::Scalar(_) => Gathered::Cells(Cells::default()),
            Value::Row(_) => Gathered::Rows(Rows::default()),
            _ => Gathered::Matrices(None),
        };
        let mut next = Some(first);
        while let Some(item) = next {
            match &mut gathered {
                Gathered::Cells(cells) => self.add_cell(cells, item)?,
                Gathered::Rows(rows) => self.add_row(rows, item)?,
                Gathered::Matrices(grids) => self.add_matrices(grids, item)?,
            }
            next = self.item(items)?;
        }
        Ok(gathered)
    }

    fn add_cell(&self, cells: &mut Cells, item: Item) -> Result<()> {
        let (Value::Scalar(scalar), index) = (&item.value, cells.count() as u32) else {
            return Err(self.misplaced(&item, "an entry"));
        };
        if cells.count() >= MAX_DIMENSION.pow(2) {
            refuse_at!(item.first.at, "too many entries: the limit of dimension is {MAX_DIMENSION}");
        }
        cells.semicolons.extend(item.follows(b';').then_some((index, item.first.at)));
        cells.lines.extend((index > 0 && item.first.starts_line()).then_some(index));
        cells.has_commas |= item.follows(b',');
        cells.bracketed = cells.bracketed.or((item.first.is(b'(') && scalar.is_literal).then_some(item.first.at));
        self.scope.rule.push(&mut cells.entries, *scalar);
        Ok(())
    }

    fn add_row(&self, rows: &mut Rows, item: Item) -> Result<()> {
        let Value::Row(mut row) = item.value else { return Err(self.misplaced(&item, "a row")) };
        if item.first.is(b'(') && item.first.gap == Gap::None && item.separator.is_none() && !rows.marks.is_empty() {
            refuse_at!(item.first.at, "these look like the cycles of a permutation; give its matrix");
        }
        row.marks[0].follows_comma = item.separator.is_some();
        rows.append(row, &self.scope.rule)
    }

    pub(super) fn add_matrices(&self, all: &mut Option<Grids>, item: Item) -> Result<()> {
        match (item.value, all.as_mut()) {
            (Value::Recalled, _) => {}
            (Value::Matrices(grids), Some(all)) => all.append(grids, &self.scope.rule)?,
            (Value::Matrices(grids), None) => *all = Some(grids),
            (value, _) => return Err(self.misplaced(&Item { value, ..item }, "a matrix")),
        }
        Ok(())
    }

    pub fn misplaced(&self, item: &Item, wanted: &str) -> Fault {
        let found = match item.value {
            Value::Scalar(_) => "a single entry".into(),
            Value::Row(_) => "a row in brackets".into(),
            Value::Matrices(_) | Value::Recalled => "a matrix".into(),
            _ => self.cursor.quoted(item.first),
        };
        Fault::new(item.first.at, format!("expected {wanted}, found {found}"))
    }

    /// Reads from an opening bracket to its partner.
    pub(super) fn list(&mut self) -> Result<Value> {
        let open = self.cursor.token;
        let spacing = self.open()?;
        let mut items = Items::new(spacing);
        let mut first = self.item(&mut items)?;
        // Magma's [GF(5) | 1, 4] names the field of its entries.
        let has_field = matches!(first, Some(Item { value: Value::Domain(_), .. })) && self.cursor.take(b'|');
        if has_field {
            items = Items::new(spacing);
            first = self.item(&mut items)?;
        }
        let Some(first) = first else { refuse_at!(open.at, "these brackets are empty") };
        if open.is(b'(') && self.cursor.token.closes() {
            self.close()?;
            return Ok(first.value);
        }
        let mut value = match self.gather(first, &mut items)? {
            Gathered::Cells(cells) if cells.semicolons.is_empty() => Value::Row(cells.into_row(open)),
            Gathered::Cells(cells) => Value::Matrices(cells.into_rows(open).square(Convention::Codes)?),
            Gathered::Rows(rows) => Value::Matrices(self.matrices_of_rows(rows)?),
            Gathered::Matrices(grids) => grids.map_or(Value::Recalled, Value::Matrices),
        };
        if let (true, Value::Row(Rows { entries, .. }) | Value::Matrices(Grids { entries, .. })) =
            (has_field, &mut value)
        {
            self.scope.rule.embed(entries);
        }
        self.close()?;
        Ok(value)
    }

    /// A list of rows is one matrix, unless Magma or Sage has printed a list of matrices.
    fn matrices_of_rows(&mut self, mut rows: Rows) -> Result<Grids> {
        let later = &rows.marks[1..];
        let has_bare_break = later.iter().any(|row| !row.follows_comma);
        if rows.marks.iter().all(|row| row.has_commas || row.length == 1) {
            if has_bare_break && self.scope.system == System::Julia {
                refuse_at!(later[0].at, "to Julia these are columns; write the matrix as [1 2; 3 4]");
            }
            let is_flat = !self.scope.is_in_reply && rows.are_flat(self.scope.size);
            return if is_flat { rows.flat_matrices() } else { rows.square(Convention::Codes) };
        }
        if later.iter().any(|row| row.gap >= Gap::Line) && later[0].gap < Gap::Line && !later[0].follows_comma {
            return rows.side_by_side();
        }
        for row in &mut rows.marks {
            row.gap = if row.follows_comma && has_bare_break { Gap::BlankLine } else { Gap::Line };
        }
        // Magma prints this shape, and so does NumPy, whose integers would be codes.
        rows.stacked(Convention::Unclear, &mut self.scope.warnings)
    }
}
