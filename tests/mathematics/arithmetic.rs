//! Naive fields and matrices, which take from the library only a field's polynomial.

use classdb::{Field, Matrix};
use num_bigint::BigUint;

pub type Rows = Vec<Vec<u32>>;

pub fn matrix(rows: &Rows) -> Matrix {
    Matrix::from_rows(rows).unwrap()
}

pub fn square(n: usize, mut entry: impl FnMut(usize, usize) -> u32) -> Rows {
    Vec::from_iter((0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()))
}

pub fn scalar(n: usize, c: u32) -> Rows {
    square(n, |i, j| if i == j { c } else { 0 })
}

pub fn transpose(a: &Rows) -> Rows {
    (0..a.first().map_or(0, Vec::len)).map(|i| a.iter().map(|row| row[i]).collect()).collect()
}

/// By trial division.
pub fn primes_of(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut p = 2;
    while n > 1 {
        p = if p * p > n { n } else { p };
        primes.extend(n.is_multiple_of(p).then_some(p));
        while n.is_multiple_of(p) {
            n /= p;
        }
        p += 1;
    }
    primes
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, end: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ (z >> 31)) % end
    }
}

/// A finite field on the library's integer codes.
pub struct Gf {
    pub p: u64,
    pub size: u64,
    polynomial: Vec<u32>,
    /// Sums and products, if the field is small.
    table: Vec<(u32, u32)>,
}

impl Gf {
    pub fn new(field: &Field) -> Gf {
        let mut gf = Gf {
            p: field.characteristic().into(),
            size: field.order(),
            polynomial: field.polynomial().to_vec(),
            table: Vec::new(),
        };
        if gf.size <= 256 {
            let q = gf.size as u32;
            let entry = |i| (gf.add(i / q, i % q), gf.mul(i / q, i % q));
            gf.table = (0..q * q).map(entry).collect();
        }
        gf
    }

    fn digits(&self, a: u32) -> Vec<u64> {
        let shifts = std::iter::successors(Some(u64::from(a)), |a| Some(a / self.p));
        Vec::from_iter(shifts.take(self.polynomial.len() - 1).map(|a| a % self.p))
    }

    fn code(&self, digits: impl DoubleEndedIterator<Item = u64>) -> u32 {
        digits.rev().fold(0, |sum, d| sum * self.p + d % self.p) as u32
    }

    fn look_up(&self, a: u32, b: u32) -> Option<&(u32, u32)> {
        self.table.get(a as usize * self.size as usize + b as usize)
    }

    pub fn add(&self, a: u32, b: u32) -> u32 {
        match self.look_up(a, b) {
            Some(entry) => entry.0,
            None if self.p == 2 => a ^ b,
            None if self.p == self.size => ((u64::from(a) + u64::from(b)) % self.p) as u32,
            None => self.code(self.digits(a).iter().zip(self.digits(b)).map(|(x, y)| x + y)),
        }
    }

    pub fn mul(&self, a: u32, b: u32) -> u32 {
        match self.look_up(a, b) {
            Some(entry) => entry.1,
            None if self.p == self.size => (u64::from(a) * u64::from(b) % self.p) as u32,
            None => self.multiply_polynomials(&self.digits(a), &self.digits(b)),
        }
    }

    fn multiply_polynomials(&self, a: &[u64], b: &[u64]) -> u32 {
        let k = a.len();
        let mut product = vec![0; 2 * k];
        for (i, x) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(s, y)| *s += x * y);
        }
        for i in (0..k).rev() {
            let c = self.p - product[i + k] % self.p;
            let terms = product[i..].iter_mut().zip(&self.polynomial);
            terms.for_each(|(s, &y)| *s += c * u64::from(y));
        }
        self.code(product.into_iter().take(k))
    }

    pub fn neg(&self, a: u32) -> u32 {
        self.mul(a, self.p as u32 - 1)
    }

    pub fn pow(&self, a: u32, e: u64) -> u32 {
        if e == 0 {
            return 1;
        }
        let even = self.pow(self.mul(a, a), e / 2);
        if e % 2 == 1 { self.mul(even, a) } else { even }
    }

    /// The root of the field's polynomial.
    pub fn omega(&self) -> u32 {
        match self.polynomial[..] {
            [constant, _] => self.neg(constant),
            _ => self.p as u32,
        }
    }

    pub fn sum(&self, a: &Rows, b: &Rows) -> Rows {
        square(a.len(), |i, j| self.add(a[i][j], b[i][j]))
    }

    pub fn difference(&self, a: &Rows, b: &Rows) -> Rows {
        self.sum(a, &self.scaled(b, self.neg(1)))
    }

    pub fn scaled(&self, a: &Rows, c: u32) -> Rows {
        square(a.len(), |i, j| self.mul(a[i][j], c))
    }

    fn add_multiple(&self, target: &mut [u32], c: u32, row: &[u32]) {
        if c != 0 {
            for (t, &r) in target.iter_mut().zip(row) {
                *t = self.add(*t, self.mul(c, r));
            }
        }
    }

    pub fn product(&self, a: &Rows, b: &Rows) -> Rows {
        let mut product = vec![vec![0; b.first().map_or(0, Vec::len)]; a.len()];
        for (target, factors) in product.iter_mut().zip(a) {
            for (&c, row) in factors.iter().zip(b) {
                self.add_multiple(target, c, row);
            }
        }
        product
    }

    pub fn power(&self, a: &Rows, e: &BigUint) -> Rows {
        (0..e.bits()).rev().fold(scalar(a.len(), 1), |x, i| {
            let x = self.product(&x, &x);
            if e.bit(i) { self.product(&x, a) } else { x }
        })
    }

    /// Gauss–Jordan elimination in as many columns as there are rows. Returns the pivot columns
    /// and the determinant.
    fn eliminate(&self, rows: &mut Rows) -> (Vec<usize>, u32) {
        let (mut pivots, mut determinant) = (Vec::new(), 1);
        for column in 0..rows.len() {
            let top = pivots.len();
            let Some(found) = (top..rows.len()).find(|&i| rows[i][column] != 0) else {
                determinant = 0;
                continue;
            };
            rows.swap(top, found);
            let lead = rows[top][column];
            determinant = self.mul(determinant, if found == top { lead } else { self.neg(lead) });
            let scale = self.pow(lead, self.size - 2);
            let pivot = Vec::from_iter(rows[top].iter().map(|&a| self.mul(a, scale)));
            for row in rows.iter_mut() {
                let c = self.neg(row[column]);
                self.add_multiple(row, c, &pivot);
            }
            rows[top] = pivot;
            pivots.push(column);
        }
        (pivots, determinant)
    }

    /// The places of a maximal independent set of rows.
    pub fn independent_rows(&self, a: &Rows) -> Vec<usize> {
        self.eliminate(&mut transpose(a)).0
    }

    pub fn rank(&self, a: &Rows) -> usize {
        self.independent_rows(a).len()
    }

    pub fn determinant(&self, a: &Rows) -> u32 {
        self.eliminate(&mut a.clone()).1
    }

    pub fn inverse(&self, a: &Rows) -> Rows {
        let n = a.len();
        let mut wide = Vec::from_iter(a.iter().zip(scalar(n, 1)).map(|(x, e)| [&x[..], &e].concat()));
        assert_ne!(self.eliminate(&mut wide).1, 0);
        square(n, |i, j| wide[i][n + j])
    }

    /// z⁻¹xz
    pub fn conjugate(&self, x: &Rows, z: &Rows) -> Rows {
        self.product(&self.product(&self.inverse(z), x), z)
    }

    pub fn random_invertible(&self, n: usize, random: &mut Random) -> Rows {
        loop {
            let a = square(n, |_, _| random.below(self.size) as u32);
            if self.determinant(&a) != 0 {
                return a;
            }
        }
    }

    /// The upper triangular matrix of the quadratic form v ↦ vBvᵀ.
    pub fn folded(&self, b: &Rows) -> Rows {
        square(b.len(), |i, j| match i.cmp(&j) {
            std::cmp::Ordering::Less => self.add(b[i][j], b[j][i]),
            std::cmp::Ordering::Equal => b[i][i],
            std::cmp::Ordering::Greater => 0,
        })
    }
}
