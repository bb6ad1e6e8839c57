//! `factor`, `is_prime`, `is_prime_power` and `valuation`, for integers of any size.

use super::value::{FLAGS, integer, user_error};
use crate::algebra::integer::{factorize, is_prime, prime_power};
use crate::algebra::integer_factoring::{is_probable_prime, odd_prime_divisors};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rusqlite::types::Value;
use rusqlite::{Connection, Result};
use std::sync::LazyLock;

/// Trial division takes the primes of so many bits.
const TRIAL_BITS: u32 = 14;
/// A longer number without a small prime is not tested: that would take minutes.
const MOST_BITS_TESTED: u64 = 1 << 14;

static TRIAL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| (2..1 << TRIAL_BITS).filter(|&r| is_prime(r)).collect());

pub(super) fn add(sql: &Connection) -> Result<()> {
    type Function = fn(&BigInt) -> Result<Value>;
    let functions: [(&str, Function); 3] = [
        ("factor", |n| Ok(factored(n)?.into())),
        ("is_prime", |n| Ok((n.is_positive() && is_long_prime(n.magnitude())?).into())),
        ("is_prime_power", |n| Ok((n.is_positive() && is_prime_power(n.magnitude())?).into())),
    ];
    for (name, function) in functions {
        sql.create_scalar_function(name, 1, FLAGS, move |call| {
            integer(call.get_raw(0), name)?.as_ref().map(function).transpose()
        })?;
    }
    sql.create_scalar_function("valuation", 2, FLAGS, |call| {
        match (integer(call.get_raw(0), "valuation")?, integer(call.get_raw(1), "valuation")?) {
            (_, Some(p)) if p < 2.into() => Err(user_error("valuation(n, p) needs a p of at least 2")),
            (Some(n), Some(p)) if !n.is_zero() => Ok(Some(divide_out(&mut n.into_parts().1, p.magnitude()))),
            _ => Ok(None),
        }
    })
}

/// Divides n > 0 by p as often as it can, and says how often. Squaring p keeps the number of divisions logarithmic.
fn divide_out(n: &mut BigUint, p: &BigUint) -> u32 {
    let divide_once = |n: &mut BigUint| {
        let (quotient, remainder) = n.div_rem(p);
        if remainder.is_zero() {
            *n = quotient;
        }
        u32::from(remainder.is_zero())
    };
    match divide_once(n) {
        0 => 0,
        _ => 1 + 2 * divide_out(n, &(p * p)) + divide_once(n),
    }
}

fn least_trial_prime(n: &BigUint) -> Option<u64> {
    TRIAL_PRIMES.iter().copied().find(|&r| (n % r).is_zero())
}

fn require_testable(n: &BigUint) -> Result<()> {
    if n.bits() > MOST_BITS_TESTED {
        return Err(user_error(format_args!(
            "a factor of {} bits has no small prime, and is past the limit of {MOST_BITS_TESTED} for a primality test",
            n.bits()
        )));
    }
    Ok(())
}

fn is_long_prime(n: &BigUint) -> Result<bool> {
    match n.to_u64() {
        Some(word) => Ok(is_prime(word)),
        None if least_trial_prime(n).is_some() => Ok(false),
        None => require_testable(n).map(|()| is_probable_prime(n)),
    }
}

fn is_prime_power(n: &BigUint) -> Result<bool> {
    if let Some(word) = n.to_u64() {
        return Ok(prime_power(word).is_some());
    }
    if let Some(p) = least_trial_prime(n) {
        let mut rest = n.clone();
        divide_out(&mut rest, &p.into());
        return Ok(rest.is_one());
    }
    require_testable(n)?;
    let exponents = (2..=n.bits() as u32 / TRIAL_BITS).filter(|&k| is_prime(k.into()));
    match exponents.map(|k| (n.nth_root(k), k)).find(|(root, k)| root.pow(*k) == *n) {
        Some((root, _)) => is_prime_power(&root),
        None => Ok(is_probable_prime(n)),
    }
}

/// The primes of n > 0, increasing, with their exponents.
fn prime_factors(mut n: BigUint) -> Result<Vec<(BigUint, u32)>> {
    let mut factors = Vec::new();
    for &r in TRIAL_PRIMES.iter() {
        if n.bits() <= 64 {
            break;
        }
        if (&n % r).is_zero() {
            factors.push((r.into(), divide_out(&mut n, &r.into())));
        }
    }
    let mut primes = match n.to_u64() {
        Some(word) => factorize(word).into_iter().map(|(r, _)| r.into()).collect(),
        None => {
            require_testable(&n)?;
            odd_prime_divisors(n.clone()).ok_or_else(|| {
                let digits = n.to_string().len();
                user_error(format_args!(
                    "factor cannot split a factor of {digits} digits; valuation(n, p) needs no factorization"
                ))
            })?
        }
    };
    primes.sort_unstable();
    primes.dedup();
    for r in primes {
        let exponent = divide_out(&mut n, &r);
        factors.push((r, exponent));
    }
    Ok(factors)
}

/// Such as `2^6 * 3^2 * 5 * 7`.
fn factored(n: &BigInt) -> Result<String> {
    if n.bits() <= 1 {
        return Ok(n.to_string());
    }
    let powers = prime_factors(n.magnitude().clone())?.into_iter().map(|(r, exponent)| match exponent {
        1 => r.to_string(),
        _ => format!("{r}^{exponent}"),
    });
    let sign = if n.is_negative() { "-" } else { "" };
    Ok(format!("{sign}{}", powers.collect::<Vec<_>>().join(" * ")))
}
