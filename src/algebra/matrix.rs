//! Dense matrices, stored flat by rows, and their ring operations.

use std::fmt;
use std::ops::{Index, IndexMut, Range};

use num_bigint::BigUint;

use super::{Field, Vector, zeros};
use crate::error::{Result, refuse};

/// Rows are stored with a length that this divides.
pub(super) const LANES: usize = 8;

/// A matrix whose entries are the integer codes of elements of a [`Field`]. It acts on row vectors.
///
/// ```
/// let x = classdb::Matrix::from_rows(&[[1, 1], [0, 1]])?;
/// assert_eq!(x.row(0), [1, 1]);
/// assert_eq!(x[(1, 0)], 0);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix {
    height: usize,
    width: usize,
    /// The length of a stored row: `width` and then zeros.
    stride: usize,
    entries: Vec<u32>,
}

/// The stored length of a row with `width` entries.
pub(super) fn padded(width: usize) -> usize {
    width.max(1).next_multiple_of(LANES)
}

impl Matrix {
    /// The matrix with these rows, which must have one length.
    pub fn from_rows<R: AsRef<[u32]>>(rows: &[R]) -> Result<Self> {
        let width = rows.first().map_or(0, |row| row.as_ref().len());
        if let Some(i) = rows.iter().position(|row| row.as_ref().len() != width) {
            refuse!(
                "row {} has {} entries but row 1 has {width}: give every row the same length",
                i + 1,
                rows[i].as_ref().len()
            );
        }
        Ok(Self::stack(width, rows))
    }

    /// A copy of the rows.
    pub fn to_rows(&self) -> Vec<Vec<u32>> {
        self.rows().map(<[u32]>::to_vec).collect()
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Row `i`, counted from 0. Panics if there is no such row.
    #[inline]
    pub fn row(&self, i: usize) -> &[u32] {
        &self.entries[i * self.stride..][..self.width]
    }

    /// The rows in order.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.height).map(|i| self.row(i))
    }

    #[inline]
    pub(crate) fn zero(height: usize, width: usize) -> Self {
        let mut m = Self::with_capacity(height, width);
        m.entries.resize(height * m.stride, 0);
        m.height = height;
        m
    }

    /// No rows yet, and room for `height` of them.
    pub(crate) fn with_capacity(height: usize, width: usize) -> Self {
        let stride = padded(width);
        Self { height: 0, width, stride, entries: Vec::with_capacity(height * stride) }
    }

    pub(crate) fn scalar(n: usize, c: u32) -> Self {
        let mut m = Self::zero(n, n);
        (0..n).for_each(|i| m[(i, i)] = c);
        m
    }

    pub(crate) fn identity(n: usize) -> Self {
        Self::scalar(n, 1)
    }

    pub(crate) fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> u32) -> Self {
        let mut m = Self::zero(height, width);
        for i in 0..height {
            m.row_mut(i).iter_mut().enumerate().for_each(|(j, a)| *a = entry(i, j));
        }
        m
    }

    /// The matrix with these rows, each filled up with zeros to `width`.
    pub(crate) fn stack<R: AsRef<[u32]>>(width: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let rows = rows.into_iter();
        let mut m = Self::with_capacity(rows.size_hint().0, width);
        rows.for_each(|row| m.push(row.as_ref()));
        m
    }

    /// The rows of all the parts, one under the other.
    pub(crate) fn concatenate<'a>(width: usize, parts: impl IntoIterator<Item = &'a Matrix>) -> Self {
        let mut m = Self::with_capacity(width, width);
        parts.into_iter().for_each(|part| m.append(part));
        m
    }

    /// Puts the rows of `other` under these.
    pub(crate) fn append(&mut self, other: &Matrix) {
        debug_assert_eq!(other.width, self.width);
        self.entries.extend_from_slice(&other.entries);
        self.height += other.height;
    }

    pub(crate) fn block_diagonal<'a>(blocks: impl IntoIterator<Item = &'a Matrix> + Clone) -> Self {
        let n = blocks.clone().into_iter().map(Matrix::height).sum();
        let (mut m, mut at) = (Self::zero(n, n), 0);
        for block in blocks {
            m.set_block(at, at, block);
            at += block.height;
        }
        m
    }

    /// Appends a row, filled up with zeros.
    #[inline]
    pub(crate) fn push(&mut self, row: &[u32]) {
        debug_assert!(row.len() <= self.width);
        self.height += 1;
        self.entries.extend_from_slice(row);
        self.entries.resize(self.height * self.stride, 0);
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [u32] {
        &mut self.entries[i * self.stride..][..self.width]
    }

    /// Row `i` to read, and the next to write.
    #[inline]
    pub(crate) fn row_and_next(&mut self, i: usize) -> (&[u32], &mut [u32]) {
        let (row, next) = self.entries[i * self.stride..].split_at_mut(self.stride);
        (&row[..self.width], &mut next[..self.width])
    }

    /// The length of a padded row.
    #[inline]
    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    /// All the padded rows.
    #[inline]
    pub(super) fn entries(&self) -> &[u32] {
        &self.entries
    }

    #[inline]
    pub(super) fn entries_mut(&mut self) -> &mut [u32] {
        &mut self.entries
    }

    #[inline]
    pub(super) fn padded_row(&self, i: usize) -> &[u32] {
        self.padded_rows(i..i + 1)
    }

    #[inline]
    pub(super) fn padded_row_mut(&mut self, i: usize) -> &mut [u32] {
        self.padded_rows_mut(i..i + 1)
    }

    #[inline]
    pub(super) fn padded_rows(&self, rows: Range<usize>) -> &[u32] {
        &self.entries[rows.start * self.stride..rows.end * self.stride]
    }

    #[inline]
    pub(super) fn padded_rows_mut(&mut self, rows: Range<usize>) -> &mut [u32] {
        &mut self.entries[rows.start * self.stride..rows.end * self.stride]
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let (above, below) = self.entries.split_at_mut(i.max(j) * self.stride);
            above[i.min(j) * self.stride..][..self.stride].swap_with_slice(&mut below[..self.stride]);
        }
    }

    pub(super) fn swap_columns(&mut self, i: usize, j: usize) {
        self.entries.chunks_exact_mut(self.stride).for_each(|row| row.swap(i, j));
    }

    pub(crate) fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        if columns == (0..self.width) {
            return Self { height: rows.len(), entries: self.padded_rows(rows).to_vec(), ..*self };
        }
        Self::stack(columns.len(), rows.map(|i| &self.row(i)[columns.clone()]))
    }

    pub(crate) fn set_block(&mut self, top: usize, left: usize, block: &Matrix) {
        for (i, row) in block.rows().enumerate() {
            // Most blocks are 1 × 1, and need no call to copy them.
            match (&mut self.row_mut(top + i)[left..left + block.width], row) {
                ([target], [entry]) => *target = *entry,
                (target, _) => target.copy_from_slice(row),
            }
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.entries.iter().all(|&a| a == 0)
    }

    /// Whether every entry is the code of an element of the field.
    pub(crate) fn is_over(&self, f: &Field) -> bool {
        let largest = (f.order() - 1) as u32;
        !self.entries.iter().fold(false, |found, &a| found | (a > largest))
    }

    /// The `c` for which this is `c` times the identity.
    pub(crate) fn as_scalar(&self) -> Option<u32> {
        let c = if self.height == 0 { 1 } else { self.entries[0] };
        let fits = |(i, row): (usize, &[u32])| row.iter().enumerate().all(|(j, &a)| a == if i == j { c } else { 0 });
        self.rows().enumerate().all(fits).then_some(c)
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.as_scalar() == Some(1)
    }

    /// Applies a map that keeps 0 to every entry.
    pub(crate) fn map(mut self, entry: impl Fn(u32) -> u32) -> Self {
        (0..self.height).for_each(|i| self.row_mut(i).iter_mut().for_each(|a| *a = entry(*a)));
        self
    }

    pub(crate) fn transpose(&self) -> Self {
        let mut m = Self::zero(self.width, self.height);
        // Four rows at a time, which go to neighbouring places.
        let (columns, step) = (m.entries.as_chunks_mut::<4>().0, m.stride / 4);
        for i in 0..self.height / 4 {
            let (a, b, c, d) = (self.row(4 * i), self.row(4 * i + 1), self.row(4 * i + 2), self.row(4 * i + 3));
            (0..self.width).for_each(|j| columns[j * step + i] = [a[j], b[j], c[j], d[j]]);
        }
        for i in self.height / 4 * 4..self.height {
            self.row(i).iter().enumerate().for_each(|(j, &a)| m.entries[j * m.stride + i] = a);
        }
        m
    }

    pub(crate) fn scaled(&self, c: u32, f: &Field) -> Self {
        Self::zero(self.height, self.width).plus_scaled(self, c, f)
    }

    /// `self + c·other`.
    pub(crate) fn plus_scaled(mut self, other: &Matrix, c: u32, f: &Field) -> Self {
        debug_assert_eq!((self.height, self.width), (other.height, other.width));
        f.add_outer(&mut self.entries, &[c], &other.entries);
        self
    }

    pub(crate) fn plus(self, other: &Matrix, f: &Field) -> Self {
        self.plus_scaled(other, 1, f)
    }

    pub(crate) fn minus(self, other: &Matrix, f: &Field) -> Self {
        self.plus_scaled(other, f.neg(1), f)
    }

    /// `self + c·1`.
    pub(crate) fn plus_scalar(mut self, c: u32, f: &Field) -> Self {
        (0..self.height).for_each(|i| self[(i, i)] = f.add(self[(i, i)], c));
        self
    }

    /// Adds `c` times row `j` of `other` to row `i`.
    #[inline]
    pub(crate) fn add_row(&mut self, i: usize, other: &Matrix, j: usize, c: u32, f: &Field) {
        f.add_outer(self.padded_row_mut(i), &[c], other.padded_row(j));
    }

    /// Adds `c` times row `from + i` of `other` to row `i`, as far as both have rows.
    pub(crate) fn add_rows_from(&mut self, other: &Matrix, from: usize, c: u32, f: &Field) {
        f.add_scaled(&mut self.entries, other.padded_rows(from.min(other.height)..other.height), c);
    }

    /// The product, in about n³/32 vector steps over a small field.
    pub(crate) fn mul(&self, other: &Matrix, f: &Field) -> Self {
        assert_eq!(self.width, other.height, "the matrices do not fit");
        self.checkpoint();
        f.multiply(self, other)
    }

    /// Lets an interrupt through, unless the matrix is too small for long work to consist of its like alone.
    #[inline]
    pub(super) fn checkpoint(&self) {
        if self.width >= 16 {
            crate::interrupt::checkpoint();
        }
    }

    /// `left · self · right`.
    pub(crate) fn between(&self, left: &Matrix, right: &Matrix, f: &Field) -> Self {
        left.mul(self, f).mul(right, f)
    }

    /// `v` times this matrix. Missing entries of `v` count as 0.
    #[inline]
    pub(crate) fn apply(&self, v: &[u32], f: &Field) -> Vector {
        self.combine_rows(0, v, f)
    }

    /// The sum of the rows from number `first` on, times the coefficients.
    #[inline]
    pub(crate) fn combine_rows(&self, first: usize, coefficients: &[u32], f: &Field) -> Vector {
        let mut sum = zeros(self.stride);
        f.accumulate(&mut sum, coefficients, &self.entries[first * self.stride..], self.stride);
        sum.truncate(self.width);
        sum
    }

    /// The `length` rows v, vx, vx², …, where x is this matrix.
    pub(crate) fn krylov(&self, v: &[u32], length: usize, f: &Field) -> Self {
        let mut rows = Self::zero(length, self.width);
        if length > 0 {
            rows.row_mut(0)[..v.len()].copy_from_slice(v);
        }
        f.spin(&mut rows, self);
        rows
    }

    pub(crate) fn pow(&self, e: &BigUint, f: &Field) -> Self {
        if e.bits() == 0 {
            return Self::identity(self.height);
        }
        (0..e.bits() - 1).rev().fold(self.clone(), |x, i| {
            let square = x.mul(&x, f);
            if e.bit(i) { square.mul(self, f) } else { square }
        })
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = u32;

    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &u32 {
        &self.row(i)[j]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut u32 {
        &mut self.row_mut(i)[j]
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}", self.to_rows())
    }
}

/// As a list of rows.
impl serde::Serialize for Matrix {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.rows())
    }
}
