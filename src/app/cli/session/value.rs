//! The values in a reply, in a form that GAP takes apart without evaluating anything.

use crate::algebra::Matrix;
use num_bigint::BigUint;
use std::fmt::{self, Display, Formatter};

/// ASCII's unit separator stands between values. Unlike a tab, it passes through every terminal unchanged.
pub(super) const SEPARATOR: char = '\x1f';

pub(super) enum Value {
    /// An integer that is not known, written `fail`.
    Unknown,
    Integer(BigUint),
    /// Written with a space for each control character.
    Text(String),
    /// Written as its codes, row after row, each with the same number of digits in base 64.
    Matrix(Matrix),
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Unknown => out.write_str("fail"),
            Value::Integer(integer) => integer.fmt(out),
            Value::Text(text) => out.write_str(&text.replace(char::is_control, " ")),
            Value::Matrix(matrix) => out.write_str(&digits(matrix)),
        }
    }
}

/// The digits are the 64 characters from `0` on, and the highest comes first. GAP decodes them all at once, as a vector.
fn digits(matrix: &Matrix) -> String {
    let codes = || matrix.rows().flatten().copied();
    let width = codes().max().and_then(|largest| largest.checked_ilog(64)).unwrap_or(0) + 1;
    let digit = |code: u32, place: u32| char::from(b'0' + (code / 64u32.pow(place) % 64) as u8);
    codes().flat_map(|code| (0..width).rev().map(move |place| digit(code, place))).collect()
}
