//! The three ways of adding and multiplying in a field: full tables, Zech logarithms, and digits. Also the
//! choice of a kernel for its rows.

use super::Field;

/// The implementation of the row operations of one field.
pub(in crate::algebra) enum Kernel {
    /// Scalar loops only: the reference that the others are tested against.
    Plain,
    /// Scalar loops, and packed bits over GF(2).
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Box<super::shuffles::Shuffles>),
}

impl Kernel {
    /// The best kernel for this field on this processor.
    pub(super) fn fastest(f: &Field) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(shuffles) = super::shuffles::Shuffles::new(f) {
            return Self::Avx2(shuffles);
        }
        let _ = f;
        Self::Portable
    }
}

/// Every operation of a field of at most 256 elements.
pub(in crate::algebra) struct ByteTables {
    pub(in crate::algebra) sum: [[u8; 256]; 256],
    pub(in crate::algebra) product: [[u8; 256]; 256],
    pub(super) negative: [u8; 256],
    pub(super) inverse: [u8; 256],
    pub(super) conjugate: [u8; 256],
}

/// `power[i]` is ωⁱ for two periods, `log` is its inverse, and `successor[i]` is 1 + ωⁱ.
pub(super) struct Zech {
    pub(super) power: Vec<u32>,
    pub(super) log: Vec<u32>,
    successor: Vec<u32>,
}

/// Arithmetic from the definition, on digits to the base p.
pub(super) struct Digits {
    pub(super) p: u32,
    pub(super) polynomial: Vec<u32>,
}

impl Digits {
    pub(super) fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    fn split(&self, mut a: u32) -> [u64; 20] {
        let mut digits = [0; 20];
        for digit in &mut digits[..self.degree()] {
            (*digit, a) = (u64::from(a % self.p), a / self.p);
        }
        digits
    }

    fn join(&self, digit: impl Fn(usize) -> u64) -> u32 {
        (0..self.degree()).rev().fold(0, |a, i| a * self.p + (digit(i) % u64::from(self.p)) as u32)
    }

    pub(super) fn add(&self, a: u32, b: u32) -> u32 {
        if self.p == 2 {
            return a ^ b;
        }
        if self.degree() == 1 {
            return if a >= self.p - b { a - (self.p - b) } else { a + b };
        }
        let (a, b) = (self.split(a), self.split(b));
        self.join(|i| a[i] + b[i])
    }

    /// In characteristic 2, multiplication by ω.
    fn times_omega(&self) -> impl Fn(u32) -> u32 {
        let (k, modulus) = (self.degree(), self.polynomial.iter().rev().fold(0, |m, &c| m << 1 | c));
        move |a| (a << 1) ^ ((a >> (k - 1)) * modulus)
    }

    /// In characteristic 2, multiplication by `c`, as one look-up for each four bits.
    pub(super) fn multiplier(&self, mut c: u32) -> impl Fn(u32) -> u32 {
        let (mut tables, times_omega) = ([[0; 16]; 8], self.times_omega());
        for table in &mut tables[..self.degree().div_ceil(4)] {
            for bit in [1, 2, 4, 8] {
                (0..bit).for_each(|i| table[bit + i] = table[i] ^ c);
                c = times_omega(c);
            }
        }
        move |a| (0..8).fold(0, |sum, i| sum ^ tables[i][(a >> (4 * i)) as usize & 15])
    }

    pub(super) fn mul(&self, a: u32, b: u32) -> u32 {
        let (p, k) = (u64::from(self.p), self.degree());
        if k == 1 {
            return (u64::from(a) * u64::from(b) % p) as u32;
        }
        if p == 2 {
            let times_omega = self.times_omega();
            return (0..32 - b.leading_zeros()).rev().fold(0, |x, i| times_omega(x) ^ ((b >> i & 1) * a));
        }
        let (a, b) = (self.split(a), self.split(b));
        let mut product = [0; 40];
        for i in 0..k {
            (0..k).for_each(|j| product[i + j] += a[i] * b[j]);
        }
        for i in (0..k - 1).rev() {
            let c = p - product[i + k] % p;
            (0..k).for_each(|j| product[i + j] += c * u64::from(self.polynomial[j]));
        }
        self.join(|i| product[i])
    }
}

impl Zech {
    pub(super) fn new(digits: &Digits, order: usize, primitive: u32) -> Self {
        let mut power: Vec<u32> =
            std::iter::successors(Some(1), |&a| Some(digits.mul(a, primitive))).take(order - 1).collect();
        let mut log = vec![0; order];
        (0..).zip(&power).for_each(|(i, &a)| log[a as usize] = i);
        let successor = power.iter().map(|&a| digits.add(a, 1)).collect();
        power.extend_from_within(..);
        Self { power, log, successor }
    }

    pub(super) fn mul(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 { 0 } else { self.power[(self.log[a as usize] + self.log[b as usize]) as usize] }
    }

    pub(super) fn add(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let (i, j) = (self.log[a as usize], self.log[b as usize]);
        self.mul(if i < j { a } else { b }, self.successor[i.abs_diff(j) as usize])
    }
}

impl ByteTables {
    pub(super) fn new(f: &Field) -> Box<Self> {
        let mut tables = Box::new(Self {
            sum: [[0; 256]; 256],
            product: [[0; 256]; 256],
            negative: [0; 256],
            inverse: [0; 256],
            conjugate: [0; 256],
        });
        for a in 0..f.order() as u32 {
            let i = a as usize;
            for b in 0..f.order() as u32 {
                tables.sum[i][b as usize] = f.add(a, b) as u8;
                tables.product[i][b as usize] = f.mul(a, b) as u8;
            }
            (tables.negative[i], tables.inverse[i]) = (f.neg(a) as u8, f.inv(a) as u8);
            tables.conjugate[i] = f.conjugate(a) as u8;
        }
        tables
    }
}
