//! Rows on lines of their own, until it is clear where their matrices end.

use crate::notation::read::grid::{Grids, Rows};
use crate::notation::read::integers::{Convention, Rule};
use crate::notation::read::lexer::Gap;
use crate::notation::read::source::{Doubt, Place, Result, Warnings, refuse_at};

/// How rows are written. A change of style ends a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Style {
    pub convention: Convention,
    /// Whether they stand after a prompt.
    pub is_typed: bool,
}

#[derive(Default)]
pub(super) struct Block {
    rows: Rows,
    style: Option<Style>,
    /// The columns to the left of `rows`, where MATLAB has printed a wide matrix in bands.
    left: Option<Rows>,
}

impl Block {
    pub fn is_empty(&self) -> bool {
        self.rows.marks.is_empty()
    }

    /// Whether it has some of the rows of a matrix, and not all.
    pub fn is_unfinished(&self) -> bool {
        self.rows.marks.last().is_some_and(|row| !row.is_folded) && !self.rows.is_complete()
    }

    /// Rows that are double-spaced stay together until their matrix is complete.
    pub fn ends_before(&self, next: &Rows, style: Style) -> bool {
        let has_rows = !self.rows.marks.is_empty();
        has_rows && (self.style != Some(style) || next.marks[0].gap == Gap::BlankLine && !self.is_unfinished())
    }

    pub fn add(&mut self, rows: Rows, style: Style, rule: &Rule) -> Result<()> {
        self.style = Some(style);
        self.rows.append(rows, rule)
    }

    /// All the rows so far, in their full width.
    fn take(&mut self, rule: &Rule) -> Result<Option<Rows>> {
        let rows = Some(std::mem::take(&mut self.rows)).filter(|rows| !rows.marks.is_empty());
        match (self.left.take(), rows) {
            (Some(left), Some(right)) => left.continued(right, rule).map(Some),
            (left, right) => Ok(left.or(right)),
        }
    }

    /// Notes the heading `Columns 9 through 12`.
    pub fn start_columns(&mut self, first: u32, at: Place, rule: &Rule) -> Result<()> {
        if first > 1 {
            self.left = self.take(rule)?.filter(|left| left.marks[0].length + 1 == first);
            if self.left.is_none() {
                refuse_at!(at, "the {} columns before these are missing", first - 1);
            }
        }
        Ok(())
    }

    /// `size` is that of the matrices, if a row may stand for one.
    pub fn close(
        &mut self,
        size: Option<usize>,
        rule: &Rule,
        warnings: &mut Warnings,
    ) -> Result<Option<(Grids, Style)>> {
        let Some((rows, style)) = self.take(rule)?.zip(self.style) else { return Ok(None) };
        if rows.are_flat(size) {
            if let Some(row) = rows.marks.iter().find(|row| !row.has_commas) {
                let message = || format!("this row is read as all {} entries of a matrix, row by row", row.length);
                warnings.add(Doubt::Layout, row.at, message);
            }
            return Ok(Some((rows.unflattened(style.convention)?, style)));
        }
        Ok(Some((rows.stacked(style.convention, warnings)?, style)))
    }
}
