//! Orders as SQLite holds them: an INTEGER below 2^63, and decimal TEXT from there on.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ToSql, ToSqlOutput, ValueRef};
use serde::{Deserialize, Serialize};

/// A natural number of any size. Each has exactly one representation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Number {
    Small(i64),
    Big(Box<str>),
}

impl Number {
    /// More digits than any order has: |GL(256, 2^32)| has 631,306.
    const MOST_DIGITS: usize = 1 << 20;

    pub(super) fn value(&self) -> BigUint {
        match self {
            Number::Small(n) => n.unsigned_abs().into(),
            Number::Big(digits) => digits.parse().unwrap_or_default(),
        }
    }
}

impl From<&BigUint> for Number {
    fn from(n: &BigUint) -> Number {
        n.to_i64().map_or_else(|| Number::Big(n.to_string().into()), Number::Small)
    }
}

impl ToSql for Number {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        Ok(ToSqlOutput::Borrowed(match self {
            Number::Small(n) => ValueRef::Integer(*n),
            Number::Big(digits) => ValueRef::Text(digits.as_bytes()),
        }))
    }
}

impl FromSql for Number {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Number> {
        match value {
            ValueRef::Integer(n @ 0..) => Ok(Number::Small(n)),
            ValueRef::Text(text) if text.len() <= Number::MOST_DIGITS && text.iter().all(u8::is_ascii_digit) => {
                Ok(Number::Big(value.as_str()?.into()))
            }
            _ => Err(FromSqlError::InvalidType),
        }
    }
}

/// The decimal logarithm of n > 0, also where n is past the range of `f64`.
pub(crate) fn log10(n: &BigUint) -> f64 {
    let dropped = n.bits().saturating_sub(1000);
    let leading = (n >> dropped).to_f64().unwrap_or(f64::MAX);
    leading.log10() + dropped as f64 * std::f64::consts::LOG10_2
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_begins_at_two_to_the_63() {
        let edge = BigUint::from(1u64 << 63);
        assert_eq!(Number::from(&(&edge - 1u32)), Number::Small(i64::MAX));
        let big = Number::from(&edge);
        assert_eq!(big, Number::Big("9223372036854775808".into()));
        assert_eq!(big.value(), edge);
    }

    #[test]
    fn logarithms_of_powers_of_ten() {
        for e in [0, 1, 19, 300, 310, 5000] {
            assert!((log10(&BigUint::from(10u32).pow(e)) - f64::from(e)).abs() < 1e-9);
        }
    }
}
