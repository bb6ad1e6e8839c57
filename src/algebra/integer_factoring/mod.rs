//! The primes dividing q^d ± 1.
//!
//! For q a power of p, these numbers are products of cyclotomic values Φ_e(p). Each value is
//! kept once it is factored: by its Aurifeuillian split if it has one, trial division, and
//! elliptic curves. The effort is bounded by a count of multiplications, so what is out of reach
//! is the same on every machine and every run.

mod curves;
mod montgomery;
mod primality;

use super::Cache;
use super::integer::{factorize, prime_power};
use crate::activity;
use crate::error::{Error, Result};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
pub(crate) use primality::is_probable_prime;
use std::sync::{Arc, LazyLock, OnceLock};

/// How many candidates trial division tries.
const TRIAL_DIVISORS: u64 = 4096;

/// The distinct primes, or the composite that would not split.
type Outcome = std::result::Result<Vec<BigUint>, BigUint>;

/// The primes dividing q^d - 1, increasing, for a prime power `q` and positive `d`.
pub(crate) fn prime_divisors_of_power_minus_one(q: u64, d: usize) -> Result<Vec<BigUint>> {
    prime_divisors(q, d, '-')
}

/// The primes dividing q^d + 1, increasing, for a prime power `q` and positive `d`.
pub(crate) fn prime_divisors_of_power_plus_one(q: u64, d: usize) -> Result<Vec<BigUint>> {
    prime_divisors(q, d, '+')
}

/// The primes dividing an odd `n`, if they are within reach.
pub(crate) fn odd_prime_divisors(n: BigUint) -> Option<Vec<BigUint>> {
    let _step = activity::begin(|| format!("factoring a number of {} bits", n.bits()));
    split_completely(vec![n]).ok()
}

fn prime_divisors(q: u64, d: usize, sign: char) -> Result<Vec<BigUint>> {
    let (p, k) = prime_power(q).expect("q is the size of a field");
    let m = k * d as u32;
    let is_factor = |&e: &u32| match sign {
        '-' => m.is_multiple_of(e),
        _ => (2 * m).is_multiple_of(e) && !m.is_multiple_of(e),
    };
    let (_step, mut primes) = (activity::begin(|| format!("factoring {q}^{d} {sign} 1")), Vec::new());
    // The largest first, since it is the likeliest to end the work.
    for e in (1..=2 * m).rev().filter(is_factor) {
        primes.extend(cyclotomic_primes(p, e).map_err(|composite| {
            Error::OutOfReach(format!(
                "the factorization of {q}^{d} {sign} 1 is out of reach: \
                 a composite factor of {} digits remains",
                composite.to_string().len()
            ))
        })?);
    }
    primes.sort_unstable();
    primes.dedup();
    Ok(primes)
}

/// The primes of Φ_e(p). Threads that ask for the same value wait for one computation.
fn cyclotomic_primes(p: u64, e: u32) -> Outcome {
    type Known = Cache<(u64, u32), Arc<OnceLock<Outcome>>>;
    static KNOWN: LazyLock<Known> = LazyLock::new(|| Cache::new(1 << 14));
    KNOWN.get_or(&(p, e), Arc::default).get_or_init(|| factor_cyclotomic_value(p, e)).clone()
}

fn factor_cyclotomic_value(p: u64, e: u32) -> Outcome {
    let index_primes = Vec::from_iter(factorize(e.into()).into_iter().map(|(r, _)| r));
    let mut value = cyclotomic_value(p, e, &index_primes);
    let mut primes = Vec::new();
    // A prime of Φ_e(p) divides e or is 1 modulo e. So the least candidate that divides is prime.
    let candidates = (1..=TRIAL_DIVISORS).map(|i| i * u64::from(e) + 1);
    for r in index_primes.into_iter().chain(candidates) {
        if value.bits() <= 64 {
            break;
        }
        while (&value % r).is_zero() {
            value /= r;
            primes.push(r.into());
        }
    }
    let part = aurifeuillian_part(p, e, &value).unwrap_or_else(BigUint::one);
    primes.extend(split_completely(vec![&value / &part, part])?);
    Ok(primes)
}

/// Φ_e(p), by Möbius inversion over the primes of e.
fn cyclotomic_value(p: u64, e: u32, index_primes: &[u64]) -> BigUint {
    match index_primes {
        [] => BigUint::from(p).pow(e) - 1u32,
        [r, rest @ ..] => cyclotomic_value(p, e, rest) / cyclotomic_value(p, e / *r as u32, rest),
    }
}

/// One of the two algebraic halves of a divisor `n` of Φ_e(p), if there are such.
///
/// Modulo n, p is a primitive e-th root of unity. Where a Gauss sum in its powers and a single
/// power have the same square, their difference shares about half the primes of n.
fn aurifeuillian_part(p: u64, e: u32, n: &BigUint) -> Option<BigUint> {
    let e = u64::from(e);
    if n.bits() <= 64 || !e.is_multiple_of(p) {
        return None;
    }
    let power = |base: &BigUint, exponent: u64| base.modpow(&exponent.into(), n);
    let gauss_sum_and_power = |root: BigUint, order: u64| {
        let zeta = power(&root, order / p);
        let sum = (0..p).map(|a| power(&zeta, a * a % p)).sum::<BigUint>();
        (sum, power(&root, order.div_ceil(2)))
    };
    let base = BigUint::from(p);
    let (a, b) = match (p % 4, e.trailing_zeros()) {
        (1, 0) => gauss_sum_and_power(base, e),
        (3, 1) => gauss_sum_and_power(n - base, e / 2),
        // (1 + i)² = 2i, where i = 2^(e/4).
        (2, 2) => (power(&base, e / 4) + 1u32, power(&base, e.div_ceil(8))),
        _ => return None,
    };
    Some((a + b).gcd(n))
}

/// The primes of some numbers, each odd or below 2^64, within one allowance of effort.
fn split_completely(mut pending: Vec<BigUint>) -> Outcome {
    let mut primes = Vec::new();
    let mut search = curves::Search::new();
    while let Some(n) = pending.pop() {
        if let Some(small) = n.to_u64() {
            primes.extend(factorize(small).into_iter().map(|(r, _)| r.into()));
        } else if is_probable_prime(&n) {
            primes.push(n);
        } else if let Some(divisor) = exact_root(&n).or_else(|| search.proper_divisor(&n)) {
            pending.extend([n / &divisor, divisor]);
        } else {
            return Err(n);
        }
    }
    Ok(primes)
}

/// Curves cannot split a square, and are poor at other powers.
fn exact_root(n: &BigUint) -> Option<BigUint> {
    [2, 3, 5].into_iter().find_map(|k| {
        let root = n.nth_root(k);
        (root.pow(k) == *n).then_some(root)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::is_prime;

    /// The primes are distinct, pass Fermat's test, divide n, and leave nothing of it.
    fn assert_complete(mut n: BigUint, primes: &[BigUint]) {
        assert!(primes.is_sorted_by(|a, b| a < b));
        for r in primes {
            let witness = BigUint::from(1_000_003u32);
            assert_eq!(witness.modpow(r, r), &witness % r);
            assert!(n.is_multiple_of(r));
            while n.is_multiple_of(r) {
                n /= r;
            }
        }
        assert!(n.is_one(), "{n} is left");
    }

    #[test]
    fn powers_of_small_fields_factor() {
        for (q, top) in [(2, 128), (4, 61), (5, 50), (9, 40), (65_537, 8)] {
            for d in (1..=top).chain((q == 5).then_some(100)) {
                let power = BigUint::from(q).pow(d as u32);
                let (minus, plus) = (&power - 1u32, power + 1u32);
                assert_complete(minus, &prime_divisors_of_power_minus_one(q, d).unwrap());
                assert_complete(plus, &prime_divisors_of_power_plus_one(q, d).unwrap());
            }
        }
    }

    #[test]
    fn products_of_two_large_primes_and_prime_powers_split() {
        let large = |top: u64| (0..top).rev().filter(|&r| is_prime(r)).map(BigUint::from);
        for (a, b) in large(u64::MAX).zip(large(u64::MAX / 3)).take(2) {
            let mut primes = split_completely(vec![&a * &b]).unwrap();
            primes.sort();
            assert_eq!(primes, [b, a.clone()]);
            assert_eq!(split_completely(vec![a.pow(2)]), Ok(vec![a; 2]));
        }
        let smooth = Vec::from_iter(large(9000).take(9));
        let mut primes = split_completely(vec![smooth.iter().product()]).unwrap();
        primes.sort_by(|a, b| b.cmp(a));
        assert_eq!(primes, smooth);
    }

    #[test]
    fn aurifeuillian_parts_are_about_half() {
        for (p, e) in [(2, 4 * 101), (3, 6 * 53), (5, 5 * 19), (7, 14 * 11), (13, 39)] {
            let primes = Vec::from_iter(factorize(e.into()).into_iter().map(|(r, _)| r));
            let value = cyclotomic_value(p, e, &primes);
            let part = aurifeuillian_part(p, e, &value).unwrap();
            assert!((2 * part.bits()).abs_diff(value.bits()) < 8, "{p}, {e}");
        }
    }

    #[test]
    fn a_number_out_of_reach_is_named() {
        let Err(Error::OutOfReach(message)) = prime_divisors_of_power_minus_one(65_537, 101) else {
            panic!("a number of 480 digits was factored");
        };
        assert!(message.contains("65537^101 - 1"), "{message}");
    }
}
