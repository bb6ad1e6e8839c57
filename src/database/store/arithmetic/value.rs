//! Between SQLite's values and numbers of any size.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rusqlite::functions::FunctionFlags;
use rusqlite::types::{Value, ValueRef};

/// For a function that depends on its arguments alone.
pub(crate) const FLAGS: FunctionFlags =
    FunctionFlags::SQLITE_UTF8.union(FunctionFlags::SQLITE_DETERMINISTIC).union(FunctionFlags::SQLITE_INNOCUOUS);

/// Up to this size, a REAL holds every integer.
pub(super) const EXACT_IN_REAL: u64 = 1 << 53;

/// Twice the length of the largest order, |GL(256, 2³²)|.
const MOST_BITS: u64 = 1 << 22;

pub(crate) fn user_error(message: impl ToString) -> rusqlite::Error {
    rusqlite::Error::UserFunctionError(message.to_string().into())
}

/// Refuses to compute a number of so many bits, if they are too many.
pub(super) fn require_length(bits: u64) -> rusqlite::Result<()> {
    if bits > MOST_BITS {
        return Err(user_error(format_args!("a result is past the limit of {MOST_BITS} bits; compare logarithms")));
    }
    Ok(())
}

/// Whether a text is an integer as it prints: without a plus sign, a leading zero or a space.
pub(super) fn is_decimal(text: &[u8]) -> bool {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    text == b"0" || matches!(digits, [b'1'..=b'9', rest @ ..] if rest.iter().all(u8::is_ascii_digit))
}

/// Whether a text is an integer that does not fit an INTEGER.
pub(crate) fn is_large(text: &[u8]) -> bool {
    const DIGITS_OF_EDGE: usize = 19;
    let fits = || str::from_utf8(text).is_ok_and(|text| text.parse::<i64>().is_ok());
    text.len() >= DIGITS_OF_EDGE && is_decimal(text) && (text.len() > DIGITS_OF_EDGE + 1 || !fits())
}

/// An integer in the form in which orders are stored.
pub(super) fn stored(n: BigInt) -> Value {
    n.to_i64().map_or_else(|| n.to_string().into(), Value::from)
}

/// A value that a function returns as it came. SQLite's texts need not be UTF-8.
pub(crate) fn owned(value: ValueRef) -> Value {
    match value {
        ValueRef::Text(text) => Value::Text(String::from_utf8_lossy(text).into()),
        other => other.into(),
    }
}

/// An argument of a function on integers: an INTEGER, or TEXT of decimal digits. `None` for NULL.
pub(super) fn integer(value: ValueRef, function: &str) -> rusqlite::Result<Option<BigInt>> {
    let parsed = match value {
        ValueRef::Null => return Ok(None),
        ValueRef::Integer(n) => Some(n.into()),
        ValueRef::Text(digits) => BigInt::parse_bytes(digits, 10),
        _ => None,
    };
    parsed.map(Some).ok_or_else(|| {
        user_error(format_args!("{function} takes integers; write a long one in quotes, as text, or with big_pow"))
    })
}

/// An operand of arithmetic.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Numeric {
    Integer(BigInt),
    Real(f64),
}

impl Numeric {
    /// As in SQLite, a text counts as the number that it starts with, or else as 0. `None` for NULL.
    pub(super) fn of(value: ValueRef) -> Option<Numeric> {
        match value {
            ValueRef::Null => None,
            ValueRef::Integer(n) => Some(Numeric::Integer(n.into())),
            ValueRef::Real(x) => Some(Numeric::Real(x)),
            ValueRef::Text(text) | ValueRef::Blob(text) => {
                let number = leading_number(text.trim_ascii_start());
                let real = || str::from_utf8(number).ok()?.parse().ok().map(Numeric::Real);
                let numeric = BigInt::parse_bytes(number, 10).map(Numeric::Integer).or_else(real);
                Some(numeric.unwrap_or(Numeric::Integer(BigInt::ZERO)))
            }
        }
    }

    /// The nearest REAL, which is infinite past 10³⁰⁸.
    pub(super) fn real(&self) -> f64 {
        match self {
            Numeric::Integer(n) => n.to_f64().unwrap_or(f64::NAN),
            Numeric::Real(x) => *x,
        }
    }

    /// Whether it is an integer that a REAL may not hold.
    pub(super) fn is_long(&self) -> bool {
        matches!(self, Numeric::Integer(n) if n.magnitude().to_u64().is_none_or(|n| n > EXACT_IN_REAL))
    }
}

/// The longest start of a text that has the form of a number.
fn leading_number(text: &[u8]) -> &[u8] {
    let after_sign = |at: usize| at + usize::from(matches!(text.get(at), Some(b'+' | b'-')));
    let after_digits = |at: usize| at + text[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut end = after_digits(after_sign(0));
    if text.get(end) == Some(&b'.') {
        end = after_digits(end + 1);
    }
    if matches!(text.get(end), Some(b'e' | b'E')) {
        let exponent = after_sign(end + 1);
        if after_digits(exponent) > exponent {
            end = after_digits(exponent);
        }
    }
    &text[..end]
}
