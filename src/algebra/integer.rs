//! Arithmetic on 64-bit integers: residues, primality and factorization. Also the common divisors of longer ones.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The greatest common divisor; `gcd(0, 0)` is 0.
pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    num_integer::gcd(a, b)
}

/// The same for long numbers. Euclid's steps suit ours, which share large factors or differ in length, and machine
/// words take over as soon as they can.
pub(crate) fn big_gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut small, mut large) = if a < b { (a.clone(), b.clone()) } else { (b.clone(), a.clone()) };
    loop {
        match small.to_u64() {
            Some(0) => return large,
            Some(word) => return gcd(word, (large % word).to_u64().expect("it is below a word")).into(),
            None => large %= &small,
        }
        std::mem::swap(&mut small, &mut large);
    }
}

/// The least common multiple of two positive numbers.
pub(crate) fn big_lcm(a: &BigUint, b: &BigUint) -> BigUint {
    a * (b / big_gcd(a, b))
}

/// `a * b` modulo `m`, without overflow.
#[inline]
pub(crate) fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % m,
        None => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
    }
}

/// `a` to the power `e` modulo `m`.
pub(crate) fn pow_mod(mut a: u64, mut e: u64, m: u64) -> u64 {
    let mut power = 1 % m;
    while e > 0 {
        if e & 1 == 1 {
            power = mul_mod(power, a, m);
        }
        a = mul_mod(a, a, m);
        e >>= 1;
    }
    power
}

/// The inverse of `a` modulo `m`, if they are coprime. Modulo 1 it is 0.
pub(crate) fn inverse_mod(a: u64, m: u64) -> Option<u64> {
    let (mut r, mut next_r) = (m, a % m);
    let (mut t, mut next_t) = (0i128, 1i128);
    while next_r != 0 {
        let quotient = r / next_r;
        (r, next_r) = (next_r, r % next_r);
        (t, next_t) = (next_t, t - i128::from(quotient) * next_t);
    }
    (r == 1).then(|| t.rem_euclid(i128::from(m)) as u64)
}

/// Miller–Rabin to the first twelve prime bases, which no composite below 2^64 passes.
pub(crate) fn is_prime(n: u64) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let twos = (n - 1).trailing_zeros();
    SMALL_PRIMES.iter().all(|&base| {
        let x = pow_mod(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(x), |&y| Some(mul_mod(y, y, n)));
        x == 1 || squares.take(twos as usize).any(|y| y == n - 1)
    })
}

/// The primes dividing `n`, increasing, with their exponents. Empty for 0 and 1.
pub(crate) fn factorize(mut n: u64) -> Vec<(u64, u32)> {
    let mut primes = Vec::new();
    for p in SMALL_PRIMES {
        while n > 1 && n.is_multiple_of(p) {
            primes.push(p);
            n /= p;
        }
    }
    let mut pending = Vec::from_iter((n > 1).then_some(n));
    while let Some(m) = pending.pop() {
        if is_prime(m) {
            primes.push(m);
        } else {
            let divisor = proper_divisor(m);
            pending.extend([divisor, m / divisor]);
        }
    }
    primes.sort_unstable();
    primes.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect()
}

/// The divisors of a small number, such as a dimension, increasing.
pub(crate) fn divisors<T: Integer + Copy>(n: T) -> impl Iterator<Item = T> + Clone {
    let candidates = std::iter::successors(Some(T::one()), |&d| Some(d + T::one())).take_while(move |&d| d <= n);
    candidates.filter(move |d| n.is_multiple_of(d))
}

/// `(p, k)` if `q` is the `k`-th power of the prime `p`, with `k` at least 1.
pub(crate) fn prime_power(q: u64) -> Option<(u64, u32)> {
    match factorize(q)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// Splits an odd composite by Pollard's rho with Brent's cycle search: about n^(1/4) steps.
fn proper_divisor(n: u64) -> u64 {
    let root = n.isqrt();
    if root * root == n {
        return root;
    }
    // One gcd serves a batch of steps, unless n is so small that a batch would catch all its primes.
    let batch = if n >> 32 == 0 { 1 } else { 32 };
    let mut shift = 0;
    loop {
        shift += 1;
        let step = |x: u64| ((u128::from(x) * u128::from(x) + shift) % u128::from(n)) as u64;
        let (mut anchor, mut x, mut product, mut divisor) = (2, 2, 1, 1);
        let mut steps = 0u64;
        while divisor == 1 {
            steps += 1;
            x = step(x);
            product = mul_mod(product, x.abs_diff(anchor), n);
            if shift > 2 || steps.is_multiple_of(batch) {
                divisor = gcd(product, n);
            }
            if steps.is_power_of_two() {
                anchor = x;
            }
        }
        if divisor != n {
            return divisor;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_trial_division(mut n: u64) -> Vec<(u64, u32)> {
        let mut factors = Vec::new();
        let mut p = 2;
        while n > 1 {
            if p * p > n {
                p = n;
            }
            let mut exponent = 0;
            while n.is_multiple_of(p) {
                n /= p;
                exponent += 1;
            }
            factors.extend((exponent > 0).then_some((p, exponent)));
            p += 1;
        }
        factors
    }

    #[test]
    fn factorization_agrees_with_trial_division() {
        for n in (0..100_000).chain((1 << 34)..(1 << 34) + 500) {
            let expected = by_trial_division(n);
            assert_eq!(is_prime(n), expected == [(n, 1)], "{n}");
            assert_eq!(factorize(n), expected);
        }
    }

    #[test]
    fn hard_numbers_split() {
        let (p, r) = (4_294_967_279, 4_294_967_291);
        assert_eq!(factorize(p * r), [(p, 1), (r, 1)]);
        assert_eq!(prime_power(r * r), Some((r, 2)));
        assert_eq!(prime_power(41u64.pow(11)), Some((41, 11)));
        assert_eq!(prime_power(2_642_239u64.pow(3)), Some((2_642_239, 3)));
        assert_eq!(prime_power(1), None);
        assert!(is_prime(u64::MAX - 58));
        // A strong pseudoprime to the first eleven prime bases.
        assert!(!is_prime(149_491 * 747_451 * 34_233_211));
    }

    #[test]
    fn inverses_exist_exactly_for_units() {
        for m in (1..60).chain([u64::MAX]) {
            for a in 0..130 {
                let product = inverse_mod(a, m).map(|b| mul_mod(a, b, m));
                assert_eq!(product, (gcd(a, m) == 1).then_some(1 % m));
            }
        }
    }
}
