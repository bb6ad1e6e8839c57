//! Comparing numbers of any size.
//!
//! SQLite puts every number before every text, and calls a collation for two texts. So the collation `exact` is enough
//! among INTEGERs and large positive integers, such as orders. A value of another kind is compared with them through
//! `"exact equal"` or `"exact bound"`. Two such values are compared through `"exact key"`, which makes every number a
//! text.

use super::value::{FLAGS, is_decimal, is_large, owned, stored};
use num_bigint::BigInt;
use num_traits::FromPrimitive;
use rusqlite::Connection;
use rusqlite::types::{Value, ValueRef};
use std::cmp::Ordering;

/// The first character of the key of an INTEGER or a REAL. It is a noncharacter, which no text should hold.
const NUMBER_MARK: char = '\u{FDD0}';

/// What a text is to the collation.
enum Key<'a> {
    Integer(&'a str),
    Real(f64),
    Words(&'a str),
}

impl Key<'_> {
    fn of(text: &str) -> Key<'_> {
        match text.strip_prefix(NUMBER_MARK) {
            Some(digits) if is_decimal(digits.as_bytes()) => Key::Integer(digits),
            Some(real) => real.parse().map_or(Key::Words(text), Key::Real),
            None if is_large(text.as_bytes()) => Key::Integer(text),
            None => Key::Words(text),
        }
    }

    fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Key::Integer(a), Key::Integer(b)) => compare_decimals(a, b),
            (Key::Real(x), Key::Real(y)) => x.partial_cmp(&y).unwrap_or(Ordering::Equal),
            (Key::Integer(a), Key::Real(y)) => compare_with_real(a, y),
            (Key::Real(x), Key::Integer(b)) => compare_with_real(b, x).reverse(),
            (Key::Words(a), Key::Words(b)) => a.cmp(b),
            (Key::Words(_), _) => Ordering::Greater,
            (_, Key::Words(_)) => Ordering::Less,
        }
    }
}

/// Compares two integers by their digits. Other texts go by their length first.
pub(super) fn compare_decimals(a: &str, b: &str) -> Ordering {
    let by_size = a.len().cmp(&b.len()).then_with(|| a.cmp(b));
    match (a.starts_with('-'), b.starts_with('-')) {
        (false, false) => by_size,
        (true, true) => by_size.reverse(),
        (is_negative, other_is_negative) => other_is_negative.cmp(&is_negative),
    }
}

fn compare_with_real(digits: &str, x: f64) -> Ordering {
    match BigInt::from_f64(x.floor()) {
        Some(floor) => {
            let by_fraction = if x == x.floor() { Ordering::Equal } else { Ordering::Less };
            compare_decimals(digits, &floor.to_string()).then(by_fraction)
        }
        None if x > 0.0 => Ordering::Less,
        None => Ordering::Greater,
    }
}

/// The form in which orders are stored, if the value is an integer in the form of a text or of a long REAL.
fn equal(value: ValueRef) -> Value {
    match value {
        ValueRef::Text(text) if is_decimal(text) => {
            let word = value.as_str().ok().and_then(|text| text.parse().ok());
            word.map_or_else(|| owned(value), Value::Integer)
        }
        ValueRef::Real(x) if x.abs() >= i64::MAX as f64 => BigInt::from_f64(x).map_or(Value::Real(x), stored),
        _ => owned(value),
    }
}

/// A value that stands to every INTEGER and to every order as this one does.
fn bound(value: ValueRef) -> Value {
    match equal(value) {
        Value::Text(text) if text.starts_with('-') && is_large(text.as_bytes()) => f64::NEG_INFINITY.into(),
        Value::Real(f64::INFINITY) => key(value),
        other => other,
    }
}

fn key(value: ValueRef) -> Value {
    let number = if let ValueRef::Text(_) = value { equal(value) } else { owned(value) };
    match number {
        Value::Integer(n) => format!("{NUMBER_MARK}{n}").into(),
        Value::Real(x) => format!("{NUMBER_MARK}{x:?}").into(),
        other => other,
    }
}

/// The value that has this key.
fn unkey(key: ValueRef) -> Value {
    match key.as_str().map(Key::of) {
        Ok(Key::Integer(digits)) => equal(digits.into()),
        Ok(Key::Real(x)) => x.into(),
        _ => owned(key),
    }
}

pub(super) fn add(sql: &Connection) -> rusqlite::Result<()> {
    type Conversion = fn(ValueRef) -> Value;
    let conversions: [(&str, Conversion); 4] =
        [("exact equal", equal), ("exact bound", bound), ("exact key", key), ("exact unkey", unkey)];
    for (name, convert) in conversions {
        sql.create_scalar_function(name, 1, FLAGS, move |call| Ok(convert(call.get_raw(0))))?;
    }
    sql.create_collation("exact", |a, b| Key::of(a).compare(Key::of(b)))
}
