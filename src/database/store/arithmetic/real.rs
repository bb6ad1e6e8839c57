//! SQLite's mathematical functions, which the copy that we link is built without.
//!
//! As there, the result is NULL for an argument that is no number or is outside the domain.

use super::value::{FLAGS, Numeric, integer, is_large, owned, stored};
use num_traits::Zero;
use rusqlite::Connection;
use rusqlite::types::{Value, ValueRef};
use std::f64::consts::{LN_10, LOG2_10, PI};

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

const UNARY: [(&str, Unary); 16] = [
    ("acos", f64::acos),
    ("acosh", f64::acosh),
    ("asin", f64::asin),
    ("asinh", f64::asinh),
    ("atan", f64::atan),
    ("atanh", f64::atanh),
    ("cos", f64::cos),
    ("cosh", f64::cosh),
    ("degrees", f64::to_degrees),
    ("exp", f64::exp),
    ("radians", f64::to_radians),
    ("sin", f64::sin),
    ("sinh", f64::sinh),
    ("sqrt", f64::sqrt),
    ("tan", f64::tan),
    ("tanh", f64::tanh),
];

const BINARY: [(&str, Binary); 3] = [("atan2", f64::atan2), ("pow", f64::powf), ("power", f64::powf)];

/// These keep an integer as it is.
const ROUNDINGS: [(&str, Unary); 4] =
    [("ceil", f64::ceil), ("ceiling", f64::ceil), ("floor", f64::floor), ("trunc", f64::trunc)];

/// Each with its value at 10.
const LOGARITHMS: [(&str, Unary, f64); 4] =
    [("ln", f64::ln, LN_10), ("log", f64::log10, 1.0), ("log10", f64::log10, 1.0), ("log2", f64::log2, LOG2_10)];

fn real(value: ValueRef) -> Option<f64> {
    match value {
        ValueRef::Integer(n) => Some(n as f64),
        ValueRef::Real(x) => Some(x),
        ValueRef::Text(_) => value.as_str().ok().filter(|text| text.contains(char::is_numeric))?.trim().parse().ok(),
        ValueRef::Null | ValueRef::Blob(_) => None,
    }
}

/// A logarithm, also of an order that is too long for a REAL.
fn logarithm(value: ValueRef, log: Unary, of_ten: f64) -> Option<f64> {
    const DIGITS_KEPT: usize = 300;
    let (leading, dropped) = match value {
        ValueRef::Text(digits) if digits.len() > DIGITS_KEPT && digits.iter().all(u8::is_ascii_digit) => {
            (ValueRef::Text(&digits[..DIGITS_KEPT]), digits.len() - DIGITS_KEPT)
        }
        _ => (value, 0),
    };
    real(leading).filter(|&x| x > 0.0).map(|x| log(x) + dropped as f64 * of_ten)
}

/// `mod`. For two integers it is exact, and a REAL only if that holds it.
fn remainder(a: ValueRef, b: ValueRef) -> Value {
    let (Ok(Some(a)), Ok(Some(b))) = (integer(a, "mod"), integer(b, "mod")) else {
        return real(a).zip(real(b)).map(|(x, y)| x % y).into();
    };
    match (!b.is_zero()).then(|| Numeric::Integer(a % b)) {
        Some(short) if !short.is_long() => short.real().into(),
        Some(Numeric::Integer(long)) => stored(long),
        _ => Value::Null,
    }
}

/// SQLite itself turns a result that is not a number into NULL.
pub(super) fn add(sql: &Connection) -> rusqlite::Result<()> {
    for (name, f) in UNARY {
        sql.create_scalar_function(name, 1, FLAGS, move |call| Ok(real(call.get_raw(0)).map(f)))?;
    }
    for (name, f) in BINARY {
        sql.create_scalar_function(name, 2, FLAGS, move |call| {
            Ok(real(call.get_raw(0)).zip(real(call.get_raw(1))).map(|(x, y)| f(x, y)))
        })?;
    }
    for (name, f) in ROUNDINGS {
        sql.create_scalar_function(name, 1, FLAGS, move |call| match call.get_raw(0) {
            ValueRef::Integer(n) => Ok(Value::Integer(n)),
            large @ ValueRef::Text(digits) if is_large(digits) => Ok(owned(large)),
            other => Ok(real(other).map(f).into()),
        })?;
    }
    for (name, log, of_ten) in LOGARITHMS {
        sql.create_scalar_function(name, 1, FLAGS, move |call| Ok(logarithm(call.get_raw(0), log, of_ten)))?;
    }
    sql.create_scalar_function("log", 2, FLAGS, |call| {
        let [base, x] = [0, 1].map(|i| logarithm(call.get_raw(i), f64::ln, LN_10));
        Ok(x.zip(base.filter(|&base| base > 0.0)).map(|(x, base)| x / base))
    })?;
    sql.create_scalar_function("mod", 2, FLAGS, |call| Ok(remainder(call.get_raw(0), call.get_raw(1))))?;
    sql.create_scalar_function("pi", 0, FLAGS, |_| Ok(PI))
}
