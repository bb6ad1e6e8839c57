//! The values in a reply, in a form that GAP takes apart without evaluating anything.

use crate::algebra::Matrix;
use crate::groups::Element;
use crate::notation::write::Datum;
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
    /// Written as its matrix and, if it has an automorphism, the two exponents with a space before each.
    Element(Element),
}

impl Value {
    /// The values that stand for a datum. If `is_tagged`, each part comes after a word for its type, and a list or
    /// a record after its length too.
    pub(super) fn push(values: &mut Vec<Value>, datum: Datum, is_tagged: bool) {
        let list = |items: Vec<Datum<'_>>, values: &mut Vec<Value>, tag: &str| {
            values.extend([Value::Text(tag.into()), Value::Integer(items.len().into())]);
            items.into_iter().for_each(|item| Value::push(values, item, true));
        };
        let (tag, value) = match datum {
            Datum::Missing => ("integer", Value::Unknown),
            Datum::Bool(value) => ("flag", Value::Text(value.to_string())),
            Datum::Number(n) => ("integer", Value::Integer(n.into())),
            Datum::Order(n) => ("integer", Value::Integer(n.clone())),
            Datum::OwnedOrder(n) => ("integer", Value::Integer(n)),
            Datum::Scalar(code) => ("scalar", Value::Integer(code.into())),
            Datum::Text(text) | Datum::Formula(text) | Datum::Written(text) => ("text", Value::Text(text.into())),
            Datum::OwnedFormula(text) => ("text", Value::Text(text)),
            Datum::Matrix(matrix) => ("matrix", Value::Matrix(matrix.clone())),
            Datum::Element(matrix, automorphism) => {
                ("element", Value::Element(Element { matrix: matrix.clone(), automorphism }))
            }
            Datum::Matrices(all) => return list(all.iter().map(Datum::Matrix).collect(), values, "list"),
            Datum::Elements(all, automorphisms) => {
                let element =
                    |(place, matrix)| Datum::Element(matrix, automorphisms.get(place).copied().unwrap_or_default());
                return list(all.iter().enumerate().map(element).collect(), values, "list");
            }
            Datum::Powers(powers) => {
                let pair = |&(prime, index): &(u64, u64)| Datum::List(vec![Datum::Number(prime), Datum::Number(index)]);
                return list(powers.iter().map(pair).collect(), values, "list");
            }
            Datum::Cycles(cycle_type) => {
                let pairs = cycle_type.cycles().iter().map(|(length, count)| [length, count].map(Datum::Order));
                return list(pairs.map(|pair| Datum::List(pair.into())).collect(), values, "list");
            }
            Datum::Polynomial(_, coefficients) => {
                return list(coefficients.into_iter().map(Datum::Scalar).collect(), values, "polynomial");
            }
            Datum::Summed(_, parts) => return Value::push(values, *parts, is_tagged),
            Datum::List(items) => return list(items, values, "list"),
            Datum::Record(fields) => {
                let items = fields.into_iter().flat_map(|(key, datum)| [Datum::OwnedFormula(camel_case(key)), datum]);
                return list(items.collect(), values, "record");
            }
        };
        values.extend(is_tagged.then(|| Value::Text(tag.into())));
        values.push(value);
    }
}

/// As GAP names the components of a record.
fn camel_case(key: &str) -> String {
    let mut words = key.split('_');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |name, word| name + &word[..1].to_uppercase() + &word[1..])
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Unknown => out.write_str("fail"),
            Value::Integer(integer) => integer.fmt(out),
            Value::Text(text) => out.write_str(&text.replace(char::is_control, " ")),
            Value::Matrix(matrix) => out.write_str(&digits(matrix)),
            Value::Element(Element { matrix, automorphism }) if automorphism.is_identity() => {
                out.write_str(&digits(matrix))
            }
            Value::Element(Element { matrix, automorphism }) => {
                write!(out, "{} {} {}", digits(matrix), automorphism.frobenius, u8::from(automorphism.graph))
            }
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
