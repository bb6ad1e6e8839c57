//! The values of a job's keys: names, types, and ranges of dimensions and field sizes.

use crate::algebra::integer::{is_prime, prime_power};
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyName;
use crate::groups::GroupName;
use num_bigint::BigUint;
use toml::Value;

/// The most pairs (n, q) that one job may try for each type, prime powers or not.
const MOST_COMBINATIONS: u64 = 1_000_000;

/// The group of a type, if there is one.
pub(super) fn member(family: &str, n: u64, q: u64) -> Option<AnyName> {
    format!("{family}({n},{q})").parse().ok()
}

/// The text, if it is a type.
pub(super) fn family(text: &str) -> Result<&str> {
    if [3, 4].iter().any(|&n| member(text, n, 5).is_some()) {
        return Ok(text);
    }
    match GroupName::spelling(&format!("{text}(4,q)")) {
        _ if GroupName::spelling(text).is_ok() => refuse!("{text:?} is a group, not a type; name it under groups"),
        // A word that is known but unclear, such as CSO, has its own mend.
        Err(error) if error.to_string().contains(": write ") => refuse!("{text:?} is not a type: {error}"),
        _ => refuse!(
            "{text:?} is not a type; the types are GL, SL, GU, SU, Sp, CSp, CGU, GO, SO, Omega, CGO, GSO and Spin, \
             the last six with + or - for even n, and all but Spin with P in front for the quotient; \
             also PGammaL, PGammaU, PSigmaL, PSigmaU, PSigmaSp, GammaL, SigmaL, AGL, ASL, ASp and AGammaL"
        ),
    }
}

/// The items of a list, or a value on its own.
fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), |list| list)
}

pub(super) fn texts(value: &Value) -> Result<Vec<&str>> {
    let texts = items(value).iter().map(Value::as_str).collect::<Option<_>>();
    texts.ok_or_else(|| Error::Input("expected names in quotes, in a list [\"...\"]".into()))
}

/// Inclusive ranges: from 6, from "4..10", or from a list of both.
fn ranges(value: &Value) -> Result<Vec<(u64, u64)>> {
    let range = |item: &Value| match item {
        Value::Integer(n) => u64::try_from(*n).ok().map(|n| (n, n)),
        Value::String(text) => {
            let (low, high) = (text.split_once("..=").or(text.split_once(".."))).unwrap_or((text, text));
            low.trim().parse().ok().zip(high.trim().parse().ok())
        }
        _ => None,
    };
    let check = |item| match range(item) {
        Some((low, high)) if low > high => refuse!("{item} is empty; write \"{high}..{low}\""),
        Some(range) => Ok(range),
        None => refuse!("{item} is not a whole number, a range such as \"4..10\" or a list such as [4, 6]"),
    };
    items(value).iter().map(check).collect()
}

pub(super) fn dimensions(value: &Value) -> Result<Vec<u64>> {
    let mut dimensions = Vec::new();
    for (low, high) in ranges(value)? {
        // Says why, if the largest is out of bounds.
        format!("GL({high},2)").parse::<GroupName>().map_err(|error| {
            let reason = error.to_string();
            Error::Input(reason.replace(&format!("GL({high},2)"), &format!("n = {high}")))
        })?;
        dimensions.extend(low.max(1)..=high);
    }
    Ok(dimensions)
}

/// A number of classes: from 100000, "100000" or 1e5.
pub(super) fn class_count(value: &Value) -> Result<u64> {
    let count = match *value {
        Value::Integer(count) => count.try_into().ok(),
        Value::String(ref text) => text.trim().parse().ok(),
        // 1.000 may mean a thousand, and cannot be told from 1e0.
        Value::Float(count) if count >= 1000.0 && count.fract() == 0.0 => Some(count as u64),
        _ => None,
    };
    count.ok_or_else(|| Error::Input("max_classes must be a whole number, written as in 100000 or 100_000".into()))
}

/// An order: from 20160, 1e12, or the same or "10^12" in quotes.
pub(super) fn order(value: &Value) -> Result<BigUint> {
    const LARGEST_EXPONENT: u32 = 10_000;
    let power = |base: &str, exponent: &str| {
        let exponent = exponent.trim().parse().ok().filter(|&exponent| exponent <= LARGEST_EXPONENT)?;
        Some(BigUint::from(base.trim().parse::<u64>().ok()?).pow(exponent))
    };
    let read = |text: &str| match (text.split_once('^'), text.split_once(['e', 'E'])) {
        (Some((base, exponent)), _) => power(base, exponent),
        (_, Some((mantissa, exponent))) => {
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let digits: BigUint = format!("{whole}{fraction}").parse().ok()?;
            Some(digits * power("10", exponent)? / power("10", &fraction.len().to_string())?)
        }
        _ => text.parse().ok(),
    };
    let order = match value {
        Value::Integer(order) => read(&order.to_string()),
        Value::String(text) => read(text.trim()),
        // 1.000 may mean a thousand, and cannot be told from 1e0.
        Value::Float(order) if *order >= 1000.0 => read(&format!("{order:e}")),
        _ => None,
    };
    order.ok_or_else(|| {
        Error::Input(
            "max_order must be a whole number, written as in 20160, 1e12 or \"10^30\"; a long one goes in quotes"
                .into(),
        )
    })
}

/// The two keys that give field sizes.
#[derive(Clone, Copy)]
pub(super) enum Sizes {
    /// The key q.
    PrimePowers,
    /// The key p.
    Primes,
}

impl Sizes {
    /// Those in some ranges, each of which must have one. They are to be paired with so many dimensions.
    pub(super) fn within(self, value: &Value, dimensions: usize) -> Result<Vec<u64>> {
        let (key, what, examples, is_size): (_, _, _, fn(u64) -> bool) = match self {
            Self::PrimePowers => ("q", "prime power", "2, 3, 4 or 5", |q| prime_power(q).is_some()),
            Self::Primes => ("p", "prime", "2, 3, 5 or 7; prime powers go under q", is_prime),
        };
        let ranges = ranges(value)?;
        let tried: u128 = (ranges.iter().map(|&(low, high)| u128::from(high - low) + 1)).sum();
        if tried.saturating_mul(dimensions.max(1) as u128) > MOST_COMBINATIONS.into() {
            refuse!("n and {key} make more than the limit of {MOST_COMBINATIONS} pairs; narrow the ranges");
        }
        let mut sizes = Vec::new();
        for (low, high) in ranges {
            let before = sizes.len();
            sizes.extend((low..=high).filter(|&size| is_size(size)));
            match sizes.len() == before {
                true if low == high => refuse!("{key} = {low} is not a {what}, such as {examples}"),
                true => refuse!("there is no {what} from {low} to {high}; widen the range of {key}"),
                false => {}
            }
        }
        Ok(sizes)
    }
}
