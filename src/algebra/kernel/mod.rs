//! The inner loops of all matrix and polynomial arithmetic, in a portable and a vector version.
//!
//! A field picks its kernel when it is made. Rows are padded with zeros to a multiple of [`LANES`] entries,
//! so that the vector loops need no tail. A [`Matrix`] lends its rows as `&[u32]`, and so has a word for each
//! entry. Work that reads a row more than once packs it first, and stays packed until it is done.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod bits;

use smallvec::SmallVec;

use super::field::{Kernel, primes};
use super::matrix::{LANES, padded};
use super::{Field, Matrix, Vector};

/// The number of entries in a [`Chunk`].
const CHUNK: usize = 32;

/// Part of a packed row, with one byte an entry.
type Chunk = [u8; CHUNK];

/// A row or a polynomial of at most so many entries fits in half a vector.
const NARROW: usize = 16;

/// A small matrix over GF(2), with a word for each row.
type Words = [u32; 32];

/// Fewer rows than this do not repay packing the matrix that they are multiplied by.
const FEW_ROWS: usize = 3;

/// The result of the field's vector kernel, or `None` if it has none.
macro_rules! tuned {
    ($field:ident . $name:ident $arguments:tt) => {
        match $field.kernel() {
            Kernel::Plain | Kernel::Portable => None,
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2(shuffles) => Some(shuffles.$name $arguments),
        }
    };
}

mod operator;
mod polynomials;
mod rows;

pub(crate) use operator::Operator;
pub(super) use polynomials::PackedModulus;
pub(crate) use rows::Rows;

impl Field {
    /// Whether the rows of a matrix fit in [`Words`], and there are kernels for those.
    #[inline]
    fn packs_words(&self, m: &Matrix) -> bool {
        self.order() == 2 && self.packs_bytes() && m.width().max(m.height()) <= 32
    }

    fn packs_bits(&self, m: &Matrix) -> bool {
        self.order() == 2 && !matches!(self.kernel(), Kernel::Plain) && bits::suits(m)
    }

    #[inline]
    fn add_scaled_scalar(&self, target: &mut [u32], row: &[u32], c: u32) {
        if c == 0 {
            return;
        }
        let Some(tables) = self.byte_tables() else { return self.large_add_scaled(target, row, c) };
        let times = &tables.product[c as u8 as usize];
        for (t, &a) in target.iter_mut().zip(row) {
            *t = tables.sum[*t as u8 as usize][times[a as u8 as usize] as usize].into();
        }
    }

    /// `target += c·row`, over the length of the shorter of the two.
    #[inline]
    pub(crate) fn add_scaled(&self, target: &mut [u32], row: &[u32], c: u32) {
        let length = target.len().min(row.len());
        let whole = if length < 2 * LANES { 0 } else { length - length % LANES };
        if whole > 0 {
            self.add_outer(&mut target[..whole], &[c], &row[..whole]);
        }
        self.add_scaled_scalar(&mut target[whole..], &row[whole..], c);
    }

    /// `row *= c`.
    #[inline]
    pub(crate) fn scale(&self, row: &mut [u32], c: u32) {
        if c != 1 {
            row.iter_mut().for_each(|a| *a = self.mul(c, *a));
        }
    }

    /// `target += Σ coefficients[i] · rows[i·stride..]`, for a padded target. The rows may overlap.
    #[inline]
    pub(super) fn accumulate(&self, target: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        if tuned!(self.accumulate(target, coefficients, rows, stride)) != Some(()) {
            self.accumulate_scalar(target, coefficients, rows, stride);
        }
    }

    fn accumulate_scalar(&self, target: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        if let Some(digits) = self.packed_digits() {
            return digits.accumulate(target, coefficients, rows, stride);
        }
        if self.degree() == 1 && self.byte_tables().is_none() {
            return primes::accumulate(target, coefficients, rows, stride, self.characteristic());
        }
        for (i, &c) in coefficients.iter().enumerate() {
            self.add_scaled_scalar(target, &rows[i * stride..], c);
        }
    }

    /// Adds `coefficients[i]·row` to the `i`-th of `rows`, which are padded and as long as `row`.
    #[inline]
    pub(super) fn add_outer(&self, rows: &mut [u32], coefficients: &[u32], row: &[u32]) {
        if tuned!(self.add_outer(rows, coefficients, row)) != Some(()) {
            for (target, &c) in rows.chunks_exact_mut(row.len().max(1)).zip(coefficients) {
                self.add_scaled_scalar(target, row, c);
            }
        }
    }

    /// The product of two matrices that fit.
    pub(super) fn multiply(&self, a: &Matrix, b: &Matrix) -> Matrix {
        let mut product = Matrix::zero(a.height(), b.width());
        if self.packs_bits(a) && self.packs_bits(b) {
            bits::multiply(&mut product, a, b);
        } else if b.width().max(b.height()) > NARROW && self.packs_words(a) && self.packs_words(b) {
            tuned!(self.multiply_binary(&mut product, a, b)).expect("the field packs words")
        } else if a.height() < FEW_ROWS || tuned!(self.multiply(&mut product, a, b)) != Some(()) {
            for (i, row) in a.rows().enumerate() {
                self.accumulate(product.padded_row_mut(i), row, b.padded_rows(0..b.height()), padded(b.width()));
            }
        }
        product
    }

    /// Makes each of `rows` after the first, which are zero, the image under `x` of the one before.
    pub(super) fn spin(&self, rows: &mut Matrix, x: &Matrix) {
        if rows.height() < FEW_ROWS || tuned!(self.spin(rows, x)) != Some(()) {
            for i in 1..rows.height() {
                let (last, next) = rows.padded_rows_mut(i - 1..i + 1).split_at_mut(padded(x.width()));
                self.accumulate(next, &last[..x.width()], x.padded_rows(0..x.height()), last.len());
            }
        }
    }

    /// Appends the entries of a matrix, row by row. The field must have at most 256 elements.
    #[inline]
    pub(crate) fn append_codes(&self, m: &Matrix, bytes: &mut Vec<u8>) {
        if tuned!(self.append_codes(m, bytes)) != Some(()) {
            m.rows().for_each(|row| bytes.extend(row.iter().map(|&a| a as u8)));
        }
    }

    /// Whether the field has the kernels below.
    #[inline]
    pub(super) fn packs_bytes(&self) -> bool {
        !matches!(self.kernel(), Kernel::Plain | Kernel::Portable)
    }

    /// The determinant, if there is a kernel for it.
    pub(super) fn tuned_determinant(&self, m: &Matrix) -> Option<u32> {
        tuned!(self.eliminate(m, None, self))
    }

    /// The result of inverting, if there is a kernel for it.
    pub(super) fn tuned_inverse(&self, m: &Matrix) -> Option<Option<Matrix>> {
        if self.packs_bits(m) {
            return Some(bits::invert(m));
        }
        let mut inverse = Matrix::zero(m.height(), m.width());
        if self.packs_words(m) {
            return tuned!(self.invert_words(m, &mut inverse)).map(|exists: bool| exists.then_some(inverse));
        }
        let determinant: u32 = tuned!(self.eliminate(m, Some(&mut inverse), self))?;
        Some((determinant != 0).then_some(inverse))
    }

    /// Reports monic polynomials whose product is the characteristic polynomial, if there is a kernel for it.
    pub(super) fn tuned_relations(&self, x: &Matrix, report: &mut dyn FnMut(&[u32])) -> Option<()> {
        tuned!(self.relations(x, report))
    }

    /// [`super::Echelon::insert_marked`], in a field that packs bytes.
    #[inline]
    pub(super) fn tuned_insert(&self, span: &mut PackedSpan, v: &[u32], mark: Option<usize>) -> Option<Vector> {
        tuned!(self.insert(span, v, mark)).expect("the field packs bytes")
    }
}

/// The rows of an [`super::Echelon`] in a field that packs bytes.
pub(super) struct PackedSpan {
    width: usize,
    tag_width: usize,
    rows: SmallVec<[Chunk; 12]>,
    pivots: Vector,
}

impl PackedSpan {
    #[inline]
    pub(super) fn new(width: usize, tag_width: usize) -> Self {
        Self { width, tag_width, rows: SmallVec::new(), pivots: Vector::new() }
    }

    pub(super) fn rank(&self) -> usize {
        self.pivots.len()
    }
}

#[cfg(test)]
mod tests {
    use super::super::cyclic::Multiplication;
    use super::super::{Field, Matrix, Operator, Random, Ring, TEST_FIELDS};

    #[test]
    fn vector_kernels_agree_with_scalar_ones_and_the_definition() {
        let mut random = Random::new(2);
        for q in TEST_FIELDS.into_iter().filter(|&q| q <= 257) {
            let fast = Field::new(q).unwrap();
            let plain = fast.with_scalar_kernel();
            for n in [1, 2, 7, 8, 10, 15, 16, 17, 26, 31, 32, 33, 64, 70, 137] {
                let (a, b) = (random.matrix(n + 1, n, &fast), random.matrix(n, n, &fast));
                let columns = b.transpose();
                let product = Matrix::from_fn(n + 1, n, |i, j| fast.dot(a.row(i), columns.row(j)));
                assert_eq!(a.mul(&b, &fast), product, "GF({q}), n = {n}");
                assert_eq!(a.mul(&b, &plain), product);
                assert_eq!(b.apply(a.row(0), &fast)[..], *product.row(0));
                assert_eq!(b.krylov(a.row(0), 9, &fast), b.krylov(a.row(0), 9, &plain));
                for f in [&fast, &plain] {
                    let mut rows = a.clone();
                    Operator::new(&b, f).act(&mut rows, 1, f);
                    assert!(rows.rows().eq(a.rows().take(1).chain(product.rows().skip(1))));
                }
                let codes = [&fast, &plain].map(|f| {
                    let mut bytes = vec![7];
                    f.append_codes(&a, &mut bytes);
                    bytes
                });
                assert_eq!(codes[0], codes[1]);
                let c = random.element(&fast);
                assert_eq!(b.clone().plus_scaled(&columns, c, &fast), b.clone().plus_scaled(&columns, c, &plain));
                let invertible = random.invertible(n, &fast);
                assert!(invertible.inverted(&fast).mul(&invertible, &plain).is_identity());
                assert_eq!(b.inverse(&fast), b.inverse(&plain));
                assert_eq!(b.determinant(&fast), b.determinant(&plain));
                assert_eq!(a.null_space(&fast), a.null_space(&plain));
                let chi = b.characteristic_polynomial(&fast);
                assert_eq!(chi, b.characteristic_polynomial(&plain));
                let products = [&fast, &plain].map(|f| Ring::new(&chi, f).mul(a.row(0), a.row(1)));
                assert_eq!(products[0], products[1]);
                let powers = [&fast, &plain].map(|f| Ring::new(&chi, f).power(&a.row(0).into(), 11));
                assert_eq!(powers[0], powers[1]);
                let sparse = a.clone().map(|entry| entry * u32::from(entry % 4 == 1));
                assert_eq!(sparse.mul(&b, &fast), sparse.mul(&b, &plain));
                let multiples = [&fast, &plain].map(|f| Ring::new(&chi, f).multiplication_matrix(a.row(0)));
                assert_eq!(multiples[0], multiples[1]);
                let flat = a.block(0..n, 0..n.min(5));
                assert_eq!(b.mul(&flat, &fast), b.mul(&flat, &plain));
                assert_eq!(flat.mul(&flat.transpose(), &fast), flat.mul(&flat.transpose(), &plain));
            }
        }
    }
}
