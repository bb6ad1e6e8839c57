//! The Clifford algebra of a standard quadratic form, for odd q, as matrices of size 2^⌊n/2⌋.
//!
//! A vector v gives a matrix γ(v) with γ(v)² = Q(v). Each hyperbolic pair of the standard basis owns one binary
//! digit of a row's number, which its two vectors raise and lower. The signs, which count the digits set below it,
//! make different pairs anticommute. The centre of the form acts on the last digit, or by a sign alone.
//!
//! The spin group consists of the products g of an even number of γ(w) with ∏Q(w) = 1. It maps onto Omega by
//! g⁻¹γ(v)g = γ(vx), where x is the product of the reflections in the w, and the kernel is ±1.

use super::{Form, FormKind};
use crate::algebra::{Field, Matrix, Vector};

/// One entry of the matrix of a basis vector.
#[derive(Clone, Copy, Debug)]
struct Entry {
    row: usize,
    column: usize,
    value: u32,
}

#[derive(Debug)]
pub(crate) struct Clifford {
    form: Form,
    size: usize,
    /// The entries of γ(v) for each basis vector v.
    generators: Vec<Vec<Entry>>,
    /// Mutually perpendicular vectors that span the space.
    orthogonal_basis: Matrix,
}

impl Clifford {
    pub(crate) fn new(n: usize, minus: bool, f: &Field) -> Self {
        let (form, size) = (Form::standard(FormKind::Quadratic, n, minus, f), 1usize << (n / 2));
        let pairs = n / 2 - usize::from(minus);
        // The matrix that acts on one digit as `block` does, with the sign of the digits below it.
        let on_digit = |digit: usize, block: [[u32; 2]; 2]| {
            let entries = (0..size).flat_map(|row| {
                let sign = f.sign((row % (1 << digit)).count_ones() as usize);
                let entry = move |bit: usize| Entry {
                    row,
                    column: row & !(1 << digit) | bit << digit,
                    value: f.mul(sign, block[row >> digit & 1][bit]),
                };
                [entry(0), entry(1)]
            });
            entries.filter(|entry| entry.value != 0).collect::<Vec<_>>()
        };
        let half = f.inv(2);
        let generator = |i: usize| match i {
            _ if i < pairs => on_digit(i, [[0, 1], [0, 0]]),
            _ if i >= n - pairs => on_digit(n - 1 - i, [[0, 0], [1, 0]]),
            _ if !minus => on_digit(pairs, [[1, 0], [0, 0]]),
            _ if i == pairs => on_digit(pairs, [[1, 0], [0, f.neg(1)]]),
            _ => on_digit(pairs, [[half, 1], [f.sub(form.matrix()[(i, i)], f.mul(half, half)), f.neg(half)]]),
        };
        let generators = (0..n).map(generator).collect();

        // eᵢ ± fᵢ for a hyperbolic pair; for the plane x² + xy + cy², its first vector and the perpendicular.
        let orthogonal_basis = Matrix::from_fn(n, n, |i, j| match i {
            _ if minus && i == pairs => u32::from(j == i),
            _ if j == i => 1,
            _ if j + i != n - 1 => 0,
            _ if minus && j == pairs => f.neg(half),
            _ => f.sign(usize::from(i > j)),
        });
        Self { form, size, generators, orthogonal_basis }
    }

    /// γ(v)·m.
    fn times(&self, v: &[u32], m: &Matrix) -> Matrix {
        let (f, mut product) = (self.form.field(), Matrix::zero(self.size, self.size));
        for (entries, &c) in self.generators.iter().zip(v).filter(|(_, c)| **c != 0) {
            entries.iter().for_each(|entry| product.add_row(entry.row, m, entry.column, f.mul(c, entry.value), f));
        }
        product
    }

    /// γ(v).
    pub(crate) fn matrix_of(&self, v: &[u32]) -> Matrix {
        self.times(v, &Matrix::identity(self.size))
    }

    /// Vectors such that `x` times the reflections in them, in this order, is 1 (Cartan and Dieudonné).
    fn reflections_to_one(&self, x: &Matrix) -> Vec<Vector> {
        let (form, f) = (&self.form, self.form.field());
        let (mut images, mut found) = (self.orthogonal_basis.mul(x, f), Vec::new());
        for (i, b) in self.orthogonal_basis.rows().enumerate() {
            let combination = |sign: u32| {
                let mut w = Vector::from_slice(images.row(i));
                f.add_scaled(&mut w, b, sign);
                w
            };
            // Either the image less b is not singular, or else the image plus b is not and leads to −b.
            let mirrors = match combination(f.neg(1)) {
                _ if images.row(i) == b => Vec::new(),
                w if form.value(&w) != 0 => vec![w],
                _ => vec![combination(1), Vector::from_slice(b)],
            };
            for w in mirrors {
                images = images.mul(&form.reflection(&w), f);
                found.push(w);
            }
        }
        found
    }

    /// One of the two elements above an element of Omega: that whose first non-zero entry has the lesser code.
    pub(crate) fn lift(&self, x: &Matrix) -> Matrix {
        let (f, mirrors) = (self.form.field(), self.reflections_to_one(x));
        let norm = mirrors.iter().fold(1, |norm, w| f.mul(norm, self.form.value(w)));
        let root = f.sqrt(norm).expect("the spinor norm of an element of Omega is a square");
        let lift = mirrors.iter().fold(Matrix::scalar(self.size, f.inv(root)), |product, w| self.times(w, &product));
        let first = *lift.row(0).iter().find(|&&a| a != 0).expect("it is invertible");
        if f.neg(first) < first { lift.scaled(f.neg(1), f) } else { lift }
    }

    /// The v with γ(v) = m, if there is one. The trace of γ(v)γ(w) is the pairing (v, w) times half the size.
    fn vector_of(&self, m: &Matrix, inverse_polar: &Matrix) -> Option<Vector> {
        let f = self.form.field();
        let trace = |entries: &Vec<Entry>| {
            entries.iter().fold(0, |sum, entry| f.add(sum, f.mul(entry.value, m[(entry.column, entry.row)])))
        };
        let factor = f.div(2, self.size as u32 % f.characteristic());
        let pairings: Vector = self.generators.iter().map(|entries| f.mul(factor, trace(entries))).collect();
        Some(inverse_polar.apply(&pairings, f)).filter(|v| self.matrix_of(v) == *m)
    }

    /// The isometry x with g⁻¹γ(v)g = γ(vx), if there is one.
    pub(crate) fn image(&self, g: &Matrix) -> Option<Matrix> {
        let (f, n) = (self.form.field(), self.form.dimension());
        let (inverse, inverse_polar) = (g.inverse(f)?, self.form.polar().inverted(f));
        let row = |v: &[u32]| self.vector_of(&inverse.mul(&self.times(v, g), f), &inverse_polar);
        Some(Matrix::stack(n, Matrix::identity(n).rows().map(row).collect::<Option<Vec<_>>>()?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn vectors_square_to_their_values_and_lifts_have_their_images() {
        let mut random = Random::new(3);
        for (q, n, minus) in
            [3, 5, 9, 257].into_iter().flat_map(|q| (1..9).flat_map(move |n| [(q, n, false), (q, n, n % 2 == 0)]))
        {
            let f = &Field::new(q).unwrap();
            let clifford = Clifford::new(n, minus, f);
            let mut x = Matrix::identity(n);
            for _ in 0..12 {
                let v = random.vector(n, f);
                let (gamma, value) = (clifford.matrix_of(&v), clifford.form.value(&v));
                assert_eq!(gamma.mul(&gamma, f), Matrix::scalar(clifford.size, value));
                if value != 0 {
                    x = x.mul(&clifford.form.reflection(&v), f);
                }
                let square = x.mul(&x, f);
                assert_eq!(clifford.image(&clifford.lift(&square)), Some(square), "{n} {q} {minus}");
            }
        }
    }
}
