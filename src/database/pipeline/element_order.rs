//! Checks the stated order of a matrix, from the matrix alone.
//!
//! The space is a sum of cyclic subspaces. On each, the powers of x are those of t modulo a polynomial, and the
//! classes of a group meet the same polynomials again and again. So the first scalar power of t is found once for
//! each polynomial, and then it takes only arithmetic in the field to tell which powers of x are scalar.

use std::sync::Arc;

use num_integer::Integer;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::algebra::cyclic::Multiplication;
use crate::algebra::integer::factorize;
use crate::algebra::{Echelon, Field, Matrix, Polynomial, Ring, Vector};

/// A table is emptied when it has this many entries.
const KEPT: usize = 1 << 14;

/// The primes of a number in increasing order, with their exponents.
pub(super) type Factorization = Arc<[(u64, u32)]>;

/// The least power of an element that is a scalar, and that scalar.
#[derive(Clone, Copy)]
struct Period {
    length: u64,
    scalar: u32,
}

/// The period of `y`, if it divides the number with these prime factors. The primes are taken half at a time.
fn period(y: Vector, factors: &[(u64, u32)], ring: &Ring) -> Option<Period> {
    if y[1..].iter().all(|&c| c == 0) {
        return Some(Period { length: 1, scalar: y[0] });
    }
    let (low, high) = match *factors {
        [] | [(_, 0)] => return None,
        [(prime, exponent)] => {
            let rest = period(ring.power(&y, prime), &[(prime, exponent - 1)], ring)?;
            return Some(Period { length: prime * rest.length, ..rest });
        }
        _ => factors.split_at(factors.len().div_ceil(2)),
    };
    let [low_part, high_part] = [low, high].map(|half| half.iter().map(|&(p, e)| p.pow(e)).product::<u64>());
    let first = period(ring.power(&y, high_part), low, ring)?;
    let second = period(ring.power(&y, low_part), high, ring)?;
    // Their scalars are powers of the one wanted, with these coprime exponents.
    let bezout = i128::from(high_part / second.length).extended_gcd(&(low_part / first.length).into());
    let f = ring.field();
    let power = |scalar, exponent: i128| f.pow(scalar, exponent.rem_euclid((f.order() - 1).into()) as u64);
    let scalar = f.mul(power(first.scalar, bezout.x), power(second.scalar, bezout.y));
    Some(Period { length: first.length * second.length, scalar })
}

/// Adds the unit vector number `i` and its images to `span`, and returns the first relation among all its vectors.
fn spin(x: &Matrix, i: usize, span: &mut Echelon, f: &Field) -> Vector {
    let mut v: Vector = smallvec![0; x.width()];
    v[i] = 1;
    loop {
        match span.insert_marked(&v, Some(span.rank())) {
            Some(relation) => return relation,
            None => v = x.apply(&v, f),
        }
    }
}

/// The minimal polynomials of `x` on some cyclic subspaces whose sum is the whole space.
fn cyclic_polynomials(x: &Matrix, f: &Field) -> SmallVec<[Polynomial; 6]> {
    let (n, mut polynomials) = (x.width(), SmallVec::new());
    let mut span = Echelon::new(n, n + 1, f);
    for i in 0..n {
        let start = span.rank();
        if start == n {
            break;
        }
        let relation = spin(x, i, &mut span, f);
        if span.rank() > start {
            polynomials.push(match relation.split_at(start) {
                (earlier, own) if earlier.iter().all(|&c| c == 0) => Polynomial::new(own),
                _ => Polynomial::new(&spin(x, i, &mut Echelon::new(n, n + 1, f), f)),
            });
        }
    }
    polynomials
}

/// What one thread has worked out about the orders in one group.
#[derive(Default)]
pub(super) struct Orders {
    factorizations: FxHashMap<u64, Factorization>,
    periods: FxHashMap<Polynomial, Period>,
}

impl Orders {
    /// The factorization of `order`, if that is the order of the invertible matrix `x` modulo the group of scalars
    /// that has `scalars` elements.
    pub(super) fn confirm(&mut self, x: &Matrix, order: u64, scalars: u64, f: &Field) -> Option<Factorization> {
        if self.factorizations.len() >= KEPT {
            self.factorizations.clear();
        }
        let factors = self.factorizations.entry(order).or_insert_with(|| factorize(order).into()).clone();
        let polynomials = cyclic_polynomials(x, f);
        let periods: SmallVec<[Period; 8]> =
            polynomials.iter().map(|polynomial| self.period_of_t(polynomial, &factors, f)).collect::<Option<_>>()?;
        let is_trivial = |exponent: u64| {
            let mut values = periods.iter().map(|period| f.pow(period.scalar, exponent / period.length));
            periods.iter().all(|period| exponent.is_multiple_of(period.length))
                && values.next().is_none_or(|first| values.all(|value| value == first) && f.pow(first, scalars) == 1)
        };
        (is_trivial(order) && !factors.iter().any(|(prime, _)| is_trivial(order / prime))).then_some(factors)
    }

    fn period_of_t(&mut self, modulus: &Polynomial, multiple: &[(u64, u32)], f: &Field) -> Option<Period> {
        if let Some(&known) = self.periods.get(modulus) {
            return Some(known);
        }
        let ring = Ring::new(modulus, f);
        let found = period(ring.variable(), multiple, &ring)?;
        if self.periods.len() >= KEPT {
            self.periods.clear();
        }
        self.periods.insert(modulus.clone(), found);
        Some(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn only_the_order_that_multiplying_finds_is_confirmed() {
        let mut random = Random::new(4);
        for (q, scalars) in [(2, 1), (3, 1), (3, 2), (4, 3), (7, 1), (7, 2), (7, 6), (9, 4), (131, 5)] {
            let (f, mut orders) = (&Field::new(q).unwrap(), Orders::default());
            for _ in 0..12 {
                let [a, b] = [1, 2].map(|n| random.invertible(if q < 100 { n + 1 } else { n }, f));
                let mut x = Matrix::block_diagonal([&a, &b, &a]);
                x[(0, a.width() + b.width())] = random.element(f);
                let is_trivial = |y: &Matrix| y.as_scalar().is_some_and(|c| f.pow(c, scalars) == 1);
                let powers = std::iter::successors(Some(x.clone()), |y| Some(y.mul(&x, f)));
                let Some(before) = powers.take(3000).position(|y| is_trivial(&y)) else { continue };
                let order = before as u64 + 1;
                for stated in (1..order).filter(|d| order.is_multiple_of(*d)).chain([order + 1, 6 * order, order]) {
                    assert_eq!(orders.confirm(&x, stated, scalars, f).is_some(), stated == order, "{x:?}, {stated}");
                }
            }
        }
    }
}
