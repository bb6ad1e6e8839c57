//! Conway polynomials, from their definition.
//!
//! Write a monic polynomial over GF(p) as x^k - a₁x^(k-1) + a₂x^(k-2) - …, and order these by
//! the words a₁a₂…. The Conway polynomial C(p,k) is the least primitive one such that, for each d
//! dividing k, the norm of a root to GF(p^d) is a root of C(p,d).
//!
//! Either many elements have the right norms, and a search through the polynomials in order ends
//! soon, or few have, and we compare all their minimal polynomials (an idea of Heath and Loehr).

use super::Cache;
use super::integer::{factorize, gcd, inverse_mod, pow_mod};
use std::sync::LazyLock;

const MAX_DEGREE: usize = 32;

/// The Conway polynomial of GF(p^k): constant term first, with the leading 1.
///
/// `p` must be prime, `k` positive and p^k below 2^32.
pub(crate) fn conway_polynomial(p: u32, k: u32) -> Vec<u32> {
    static KNOWN: LazyLock<Cache<(u32, u32), Vec<u32>>> = LazyLock::new(|| Cache::new(1 << 12));
    KNOWN.get_or(&(p, k), || if k == 1 { vec![p - least_primitive_root(p), 1] } else { Search::new(p, k).run() })
}

fn least_primitive_root(p: u32) -> u32 {
    let units = u64::from(p) - 1;
    let primes = factorize(units);
    let generates = |g: u64| primes.iter().all(|&(r, _)| pow_mod(g, units / r, p.into()) != 1);
    (1..p).find(|&g| generates(g.into())).expect("a prime has a primitive root")
}

/// A maximal subfield: the number of its units, and its Conway polynomial.
struct Subfield {
    units: u64,
    polynomial: Vec<u32>,
}

/// The search for C(p,k), where k > 1 and so p < 2^16.
struct Search {
    p: u32,
    k: usize,
    units: u64,
    primes: Vec<(u64, u32)>,
    subfields: Vec<Subfield>,
}

impl Search {
    fn new(p: u32, k: u32) -> Search {
        let units = |degree| u64::from(p).pow(degree) - 1;
        let subfields = factorize(k.into())
            .into_iter()
            .map(|(r, _)| Subfield { units: units(k / r as u32), polynomial: conway_polynomial(p, k / r as u32) });
        Search { p, k: k as usize, units: units(k), primes: factorize(units(k)), subfields: subfields.collect() }
    }

    fn run(&self) -> Vec<u32> {
        let period = (self.subfields.iter()).fold(1, |l, s| num_integer::lcm(l, s.units));
        let elements_to_try = self.units / period;
        let polynomials_to_try = period / u64::from(self.p - 1);
        if polynomials_to_try <= elements_to_try {
            self.first(|ring| self.is_compatible(ring) && self.is_primitive(ring)).modulus
        } else {
            self.least_minimal_polynomial(period)
        }
    }

    /// The coefficient of x^i from its letter in the word, or the letter from the coefficient.
    fn signed(&self, i: usize, c: u32) -> u32 {
        if (self.k - i) % 2 == 1 { (self.p - c) % self.p } else { c }
    }

    /// The least accepted polynomial among those whose roots have the right norm to GF(p).
    fn first(&self, accept: impl Fn(&Ring) -> bool) -> Ring {
        let p = u64::from(self.p);
        let constant = self.signed(0, self.p - conway_polynomial(self.p, 1)[0]);
        let candidate = |word: u64| {
            crate::interrupt::checkpoint();
            let middle = (1..self.k).map(|i| self.signed(i, (word / p.pow(i as u32 - 1) % p) as u32));
            Ring::new(p, [constant].into_iter().chain(middle).chain([1]).collect())
        };
        (0..=self.units / p).map(candidate).find(accept).expect("Conway polynomials exist")
    }

    fn is_compatible(&self, ring: &Ring) -> bool {
        (self.subfields.iter()).all(|s| ring.is_root(&s.polynomial, &ring.power_of_x(self.units / s.units)))
    }

    /// Whether x has order p^k - 1, which also shows that the ring is a field.
    fn is_primitive(&self, ring: &Ring) -> bool {
        ring.power_of_x(self.units) == ONE && (self.primes.iter()).all(|&(r, _)| ring.power_of_x(self.units / r) != ONE)
    }

    /// In any model of the field with x primitive, the compatible elements are, up to field
    /// automorphisms, the x^e for e in one residue class modulo `period`.
    fn least_minimal_polynomial(&self, period: u64) -> Vec<u32> {
        let field = self.first(|ring| self.is_primitive(ring));
        let start = self.compatible_exponent(&field);
        let word = |f: &Vec<u32>| Vec::from_iter((0..self.k).rev().map(|i| self.signed(i, f[i])));
        (start..self.units)
            .step_by(period as usize)
            .zip(field.progression(field.power_of_x(start), field.power_of_x(period)))
            .filter(|&(e, _)| gcd(e, self.units) == 1)
            .map(|(_, element)| field.minimal_polynomial(element))
            .min_by_key(word)
            .expect("Conway polynomials exist")
    }

    /// An exponent e, reduced modulo the period, such that every norm of x^e is right.
    fn compatible_exponent(&self, field: &Ring) -> u64 {
        let (mut exponent, mut modulus) = (0, 1);
        for subfield in &self.subfields {
            // Moving by multiples of `modulus` keeps the norms that are right already.
            let norm = |e| field.power_of_x(e % subfield.units * (self.units / subfield.units));
            let moves = field
                .progression(norm(exponent), norm(modulus))
                .take(subfield.units as usize)
                .position(|y| field.is_root(&subfield.polynomial, &y))
                .expect("the subfields are compatible with each other");
            exponent += moves as u64 * modulus;
            modulus = num_integer::lcm(modulus, subfield.units);
        }
        exponent
    }
}

/// Coefficients, constant term first.
type Residue = [u32; MAX_DEGREE];

const ONE: Residue = {
    let mut one = [0; MAX_DEGREE];
    one[0] = 1;
    one
};

/// The polynomials over GF(p) modulo a monic one of degree k > 1.
struct Ring {
    p: u64,
    k: usize,
    modulus: Vec<u32>,
}

impl Ring {
    fn new(p: u64, modulus: Vec<u32>) -> Ring {
        let k = modulus.len() - 1;
        Ring { p, k, modulus }
    }

    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        let (p, k) = (self.p, self.k);
        let mut sums = [0u64; 2 * MAX_DEGREE];
        let add_multiple = |sums: &mut [u64], c: u32, terms: &[u32]| {
            if c != 0 {
                for (sum, &term) in sums.iter_mut().zip(terms) {
                    *sum += u64::from(c) * u64::from(term);
                }
            }
        };
        for i in 0..k {
            add_multiple(&mut sums[i..], a[i], &b[..k]);
        }
        for i in (0..k - 1).rev() {
            let cancel = (p - 1) * sums[i + k] % p;
            add_multiple(&mut sums[i..], cancel as u32, &self.modulus[..k]);
        }
        std::array::from_fn(|i| if i < k { (sums[i] % p) as u32 } else { 0 })
    }

    fn power_of_x(&self, e: u64) -> Residue {
        let x = std::array::from_fn(|i| u32::from(i == 1));
        (0..u64::BITS - e.leading_zeros()).rev().fold(ONE, |y, bit| {
            let square = self.mul(&y, &y);
            if e >> bit & 1 == 1 { self.mul(&x, &square) } else { square }
        })
    }

    fn progression(&self, start: Residue, ratio: Residue) -> impl Iterator<Item = Residue> {
        std::iter::successors(Some(start), move |y| Some(self.mul(y, &ratio)))
    }

    fn is_root(&self, polynomial: &[u32], y: &Residue) -> bool {
        let value = polynomial.iter().rev().fold([0; MAX_DEGREE], |sum, &c| {
            let mut sum = self.mul(&sum, y);
            sum[0] = (sum[0] + c) % self.p as u32;
            sum
        });
        value == [0; MAX_DEGREE]
    }

    /// For `y` of degree k in a field: Berlekamp–Massey on the constant terms of its powers.
    fn minimal_polynomial(&self, y: Residue) -> Vec<u32> {
        let (p, k) = (self.p, self.k);
        let terms = Vec::from_iter((self.progression(ONE, y).take(2 * k)).map(|z| u64::from(z[0])));
        let mut recurrence = vec![0; k + 1];
        recurrence[0] = 1;
        let mut previous = recurrence.clone();
        let (mut length, mut gap, mut previous_inverse) = (0, 0, 1);
        for i in 0..2 * k {
            gap += 1;
            let error = (0..=length).map(|j| recurrence[j] * terms[i - j]).sum::<u64>() % p;
            if error == 0 {
                continue;
            }
            let before = recurrence.clone();
            let factor = p - error * previous_inverse % p;
            for (c, b) in recurrence.iter_mut().skip(gap).zip(&previous) {
                *c = (*c + factor * b) % p;
            }
            if 2 * length <= i {
                (length, gap, previous) = (i + 1 - length, 0, before);
                previous_inverse = inverse_mod(error, p).expect("p is prime");
            }
        }
        recurrence.iter().rev().map(|&c| c as u32).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_published_polynomials() {
        // From Frank Lübeck's tables, as GAP gives them: the lower coefficients as digits in base p.
        let published = [
            (2, 1, 1),
            (2, 8, 29),
            (2, 16, 45),
            (2, 24, 124585),
            (2, 30, 207023),
            (3, 2, 8),
            (3, 5, 7),
            (3, 20, 3451793),
            (5, 2, 22),
            (5, 12, 96837),
            (7, 1, 4),
            (37, 6, 1779443),
            (251, 4, 239209),
            (65521, 2, 4292804895),
        ];
        for (p, k, digits) in published {
            let base = u64::from(p);
            let lower = (0..k).map(|i| (digits / base.pow(i) % base) as u32);
            assert_eq!(conway_polynomial(p, k), Vec::from_iter(lower.chain([1])));
        }
    }

    #[test]
    fn both_searches_agree() {
        for (p, k) in [(2, 6), (2, 9), (2, 12), (3, 6), (5, 4), (7, 3), (31, 2)] {
            let search = Search::new(p, k);
            let period = (search.subfields.iter()).fold(1, |l, s| num_integer::lcm(l, s.units));
            let first = search.first(|f| search.is_compatible(f) && search.is_primitive(f));
            assert_eq!(search.least_minimal_polynomial(period), first.modulus);
        }
    }
}
