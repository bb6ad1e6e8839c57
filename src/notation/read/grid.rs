//! Puts rows together as square matrices: one below another, side by side, or in bands of columns.

use super::integers::{Convention, Entries, Rule};
use super::lexer::Gap;
use super::reading::{Matrices, Outline, require_few};
use super::source::{Doubt, Place, Result, Warnings, refuse_at};
use crate::groups::MAX_DIMENSION;

/// How one row is written. No row is empty.
#[derive(Clone, Copy, Debug)]
pub(super) struct RowMark {
    pub at: Place,
    pub length: u32,
    /// What comes before it.
    pub gap: Gap,
    pub follows_comma: bool,
    /// Whether commas separate its entries.
    pub has_commas: bool,
    /// Whether it is k lines of k entries, which to MATLAB is a matrix.
    pub is_folded: bool,
    /// Whether a factor other than 1 stands outside its brackets.
    pub is_scaled: bool,
}

impl RowMark {
    /// That of a plain row.
    pub fn new(at: Place, length: u32, gap: Gap) -> RowMark {
        RowMark { at, length, gap, follows_comma: false, has_commas: false, is_folded: false, is_scaled: false }
    }
}

/// Rows that are not yet matrices.
#[derive(Debug, Default)]
pub(super) struct Rows {
    pub entries: Entries,
    pub marks: Vec<RowMark>,
}

/// Square matrices whose integers are not yet settled.
#[derive(Debug)]
pub(super) struct Grids {
    pub entries: Entries,
    pub outlines: Vec<Outline>,
    pub convention: Convention,
    pub at: Place,
}

pub(super) fn dimension(size: usize, at: Place) -> Result<u16> {
    if size > MAX_DIMENSION {
        refuse_at!(at, "this matrix is {size} x {size}, past the limit of dimension {MAX_DIMENSION}");
    }
    Ok(size as u16)
}

/// The size of the matrix with these rows, of which there is at least one.
fn square(rows: &[RowMark]) -> Result<u16> {
    let (height, width) = (rows.len(), rows[0].length as usize);
    if let Some(odd) = rows.iter().find(|row| row.length != rows[0].length) {
        let found = odd.length;
        refuse_at!(odd.at, "this row has length {found}, but the first row of its matrix has length {width}");
    }
    if height != width {
        let mend = if height.is_multiple_of(width) && width > 1 {
            "; if these are several matrices, put a blank line between them"
        } else if height == 1 && width.isqrt().pow(2) == width {
            "; write each row on its own line, or in its own brackets"
        } else if height.abs_diff(width) == 1 {
            "; if a row or a column holds only numbering or sizes, leave it out"
        } else {
            ""
        };
        refuse_at!(rows[0].at, "the matrix that starts here is {height} x {width}, and must be square{mend}");
    }
    dimension(width, rows[0].at)
}

/// The number of rows before the next blank line, except that blank lines may lie within a matrix
/// that is otherwise set apart.
fn block_height(rows: &[RowMark]) -> usize {
    let ends_block = |height: usize| rows.get(height).map_or(height == rows.len(), |next| next.gap == Gap::BlankLine);
    let mut heights = std::iter::once(rows[0].length as usize).chain(1..rows.len());
    heights.find(|&height| ends_block(height)).unwrap_or(rows.len())
}

impl Rows {
    pub fn append(&mut self, other: Rows, rule: &Rule) -> Result<()> {
        let entries = self.entries.values.len() + other.entries.values.len();
        require_few(self.marks.len() + other.marks.len(), entries, other.marks[0].at)?;
        rule.append(&mut self.entries, other.entries);
        self.marks.extend(other.marks);
        Ok(())
    }

    /// Whether there are as many rows as the first is long.
    pub fn is_complete(&self) -> bool {
        self.marks.first().is_some_and(|row| row.length as usize <= self.marks.len())
    }

    fn into_grids(self, sizes: Vec<u16>, convention: Convention) -> Grids {
        let outlines = sizes.into_iter().map(Outline::of_size).collect();
        Grids { at: self.marks[0].at, entries: self.entries, outlines, convention }
    }

    /// Whether each has all the entries of a matrix of the size that is expected. If together they make a square, they
    /// are the rows of one matrix.
    pub fn are_flat(&self, size: Option<usize>) -> bool {
        let fits = |count: usize| self.marks.iter().all(|row| row.length as usize == count && !row.is_folded);
        size.and_then(|n| n.checked_mul(n)).is_some_and(|count| count > 1 && self.marks.len() != count && fits(count))
    }

    /// The matrices of such lists, whose integers mean what they do in JSON.
    pub fn flat_matrices(self) -> Result<Grids> {
        self.unflattened(Convention::Codes)
    }

    /// The one matrix with these columns.
    pub fn transposed(self, convention: Convention) -> Result<Grids> {
        let n = self.marks.len();
        let mut grids = self.square(convention)?;
        let values = &grids.entries.values;
        grids.entries.values = (0..n * n).map(|place| values[place % n * n + place / n]).collect();
        Ok(grids)
    }

    /// The one matrix with these rows.
    pub fn square(self, convention: Convention) -> Result<Grids> {
        let size = square(&self.marks)?;
        Ok(self.into_grids(vec![size], convention))
    }

    /// A matrix from each row, as in Magma's `GL(2,5)![1,4,0,1]`.
    pub fn unflattened(self, convention: Convention) -> Result<Grids> {
        let size = |row: &RowMark| match (row.length, row.length.isqrt()) {
            (count, size) if size * size == count => dimension(size as usize, row.at),
            (count, _) => refuse_at!(row.at, "{count} entries do not fill a square matrix"),
        };
        let sizes = self.marks.iter().map(size).collect::<Result<_>>()?;
        Ok(self.into_grids(sizes, convention))
    }

    /// Matrices from rows written one below another, with a blank line between matrices.
    pub fn stacked(self, convention: Convention, warnings: &mut Warnings) -> Result<Grids> {
        if self.marks.iter().all(|row| row.is_folded) {
            let n = self.marks[0].length as usize;
            if !self.marks.len().is_multiple_of(n) {
                return self.unflattened(Convention::Unclear);
            }
            warnings.add(Doubt::Layout, self.marks[0].at, || {
                format!("each pair of brackets is read as one row of {n} entries; if it is a matrix, put a blank line after it")
            });
        }
        // GAP, Magma and Sage print one matrix right below another; a table of bare integers that
        // is not square is more likely a mistake.
        let may_touch = convention == Convention::Printed || self.entries.has_notation;
        let (mut rest, mut sizes) = (self.marks.as_slice(), Vec::new());
        while !rest.is_empty() {
            let mut block;
            (block, rest) = rest.split_at(block_height(rest));
            while let Some(first) = block.first() {
                let matrix;
                (matrix, block) =
                    block.split_at(block.len().min(if may_touch { first.length as usize } else { usize::MAX }));
                sizes.push(square(matrix)?);
            }
        }
        Ok(self.into_grids(sizes, convention))
    }

    /// The entries of each row.
    fn slices(&self) -> impl Iterator<Item = (RowMark, &[u32])> {
        let mut rest = self.entries.values.as_slice();
        self.marks.iter().map(move |&mark| {
            let own;
            (own, rest) = rest.split_at(mark.length as usize);
            (mark, own)
        })
    }

    /// Matrices from rows that Sage has printed side by side, in one band of lines or in several.
    pub fn side_by_side(mut self) -> Result<Grids> {
        let (mut values, mut sizes) = (Vec::new(), Vec::new());
        let mut band: Vec<Vec<(RowMark, &[u32])>> = Vec::new();
        let mut column = 0;
        for (i, row) in self.slices().enumerate() {
            if column == band.len() {
                band.push(Vec::with_capacity(1));
            }
            band[column].push(row);
            let next = self.marks.get(i + 1);
            column = if next.is_none_or(|next| next.gap >= Gap::Line) { 0 } else { column + 1 };
            if next.is_none() || column == 0 && band[0].len() == band[0][0].1.len() {
                for matrix in band.drain(..) {
                    sizes.push(square(&matrix.iter().map(|(mark, _)| *mark).collect::<Vec<_>>())?);
                    values.extend(matrix.iter().flat_map(|(_, entries)| *entries));
                }
            }
        }
        self.entries.values = values;
        Ok(self.into_grids(sizes, Convention::Printed))
    }

    /// These rows continued by those of `right`, as MATLAB prints a wide matrix.
    pub fn continued(mut self, right: Rows, rule: &Rule) -> Result<Rows> {
        let (height, at) = (self.marks.len(), right.marks[0].at);
        if right.marks.len() != height || height > MAX_DIMENSION {
            refuse_at!(at, "these columns have {} rows, and those before them have {height}", right.marks.len());
        }
        self.append(right, rule)?;
        let slices: Vec<_> = self.slices().collect();
        let (left, right) = slices.split_at(height);
        let (mut values, mut marks) = (Vec::new(), Vec::new());
        for ((mark, start), (_, end)) in left.iter().zip(right) {
            marks.push(RowMark { length: dimension(start.len() + end.len(), at)?.into(), ..*mark });
            values.extend(start.iter().chain(*end));
        }
        (self.entries.values, self.marks) = (values, marks);
        Ok(self)
    }
}

impl Grids {
    pub fn append(&mut self, other: Grids, rule: &Rule) -> Result<()> {
        let entries = self.entries.values.len() + other.entries.values.len();
        require_few(self.outlines.len() + other.outlines.len(), entries, other.at)?;
        self.convention = self.convention.max(other.convention);
        rule.append(&mut self.entries, other.entries);
        self.outlines.extend(other.outlines);
        Ok(())
    }

    pub fn settle(self, rule: &Rule, warnings: &mut Warnings) -> Result<Matrices> {
        Ok(Matrices { entries: rule.settle(self.entries, self.convention, warnings)?, outlines: self.outlines })
    }
}
