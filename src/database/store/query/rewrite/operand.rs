//! An expression after rewriting, and what is known of its values.

use crate::database::store::arithmetic::{Doubt, is_large};
use num_bigint::BigInt;
use rusqlite::types::Value;

/// The values that an expression may have. Each kind includes NULL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Null,
    /// An INTEGER.
    Small,
    /// That, or a large positive integer. Orders are of this kind.
    Natural,
    /// That, or a large negative integer.
    Integer,
    Real,
    /// Anything that does not stand for a large integer: a label, say, or a user's own number.
    Other,
    Any,
}

impl Kind {
    pub(super) fn is_integer(self) -> bool {
        self <= Kind::Integer
    }

    pub(super) fn may_be_large(self) -> bool {
        matches!(self, Kind::Natural | Kind::Integer | Kind::Any)
    }

    /// The least kind that includes both.
    pub(super) fn or(self, other: Kind) -> Kind {
        let (lesser, greater) = (self.min(other), self.max(other));
        match lesser {
            _ if lesser == Kind::Null || lesser == greater || greater.is_integer() => greater,
            _ if lesser.may_be_large() || greater.may_be_large() => Kind::Any,
            _ => Kind::Other,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Operand {
    pub(super) sql: String,
    pub(super) kind: Kind,
    pub(super) form: Form,
}

/// What an expression is, where that matters to the expressions around it.
#[derive(Clone, Debug)]
pub(super) enum Form {
    Computed,
    /// A column with this name.
    Column(String),
    /// A constant that stands for this integer beside an order, such as `1e20` or `'20160'`.
    Constant(BigInt),
    /// A call that gives matrices of the group that this expression names.
    Matrices(String),
    /// A row value.
    Row(Vec<Operand>),
    /// A subquery in brackets, with columns of these kinds.
    Query(Vec<Kind>),
}

impl Operand {
    pub(super) fn new(sql: impl Into<String>, kind: Kind) -> Operand {
        Operand { sql: sql.into(), kind, form: Form::Computed }
    }

    pub(super) fn integer(n: BigInt) -> Operand {
        let digits = n.to_string();
        let (sql, kind) = match is_large(digits.as_bytes()) {
            true => (format!("'{digits}'"), if n > BigInt::ZERO { Kind::Natural } else { Kind::Integer }),
            false => (digits, Kind::Small),
        };
        Operand { sql, kind, form: Form::Constant(n) }
    }

    /// A number in a statement. SQLite would round a long integer to a REAL.
    pub(super) fn number(text: &str) -> Operand {
        let digits = text.replace('_', "");
        match digits.parse() {
            Ok(n) => Operand::integer(n),
            Err(_) if digits.contains(['x', 'X']) => Operand::new(text, Kind::Small),
            Err(_) => Operand::new(text, Kind::Real).standing_for(&digits),
        }
    }

    /// A constant that is written as `sql`, or is bound to that parameter.
    pub(super) fn constant(sql: String, value: &Value) -> Operand {
        match value {
            Value::Null => Operand::new(sql, Kind::Null),
            Value::Integer(n) => Operand { sql, ..Operand::integer((*n).into()) },
            Value::Real(x) => Operand::new(sql, Kind::Real).standing_for(&format!("{x:e}")),
            Value::Text(text) if is_large(text.as_bytes()) => {
                let kind = if text.starts_with('-') { Kind::Integer } else { Kind::Natural };
                Operand::new(sql, kind).standing_for(text)
            }
            Value::Text(text) => Operand::new(sql, Kind::Other).standing_for(text.trim()),
            Value::Blob(_) => Operand::new(sql, Kind::Other),
        }
    }

    fn standing_for(self, decimal: &str) -> Operand {
        Operand { form: whole_number(decimal).map_or(Form::Computed, Form::Constant), ..self }
    }

    /// The integer that a constant stands for. Any other operand stays as it is.
    pub(super) fn beside_order(self) -> Operand {
        match self.form {
            Form::Constant(n) => Operand::integer(n),
            _ => self,
        }
    }

    /// Its text for an operation that may round it.
    pub(super) fn watched(&self, doubt: Doubt) -> String {
        if self.kind <= Kind::Small { self.sql.clone() } else { doubt.watch(&self.sql) }
    }
}

/// The integer that a decimal such as `2.5e30` is, if it is one.
fn whole_number(decimal: &str) -> Option<BigInt> {
    const LARGEST_EXPONENT: u64 = 10_000;
    let (mantissa, exponent) = decimal.split_once(['e', 'E']).unwrap_or((decimal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if decimal.contains('_') || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let digits: BigInt = format!("{whole}{fraction}").parse().ok()?;
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
    let places = Some(exponent.unsigned_abs()).filter(|&places| places <= LARGEST_EXPONENT)?;
    let scale = BigInt::from(10).pow(places as u32);
    if exponent >= 0 { Some(digits * scale) } else { (&digits % &scale == BigInt::ZERO).then(|| digits / scale) }
}

/// Expressions between commas.
pub(super) fn listed<'a>(operands: impl IntoIterator<Item = &'a Operand>) -> String {
    operands.into_iter().map(|operand| operand.sql.as_str()).collect::<Vec<_>>().join(", ")
}

/// A query in brackets with the rows of another, whose columns get these names.
pub(super) fn renamed(query: &str, quoted_names: &[String]) -> String {
    format!("(WITH \"exact rows\"({}) AS ({query}) SELECT * FROM \"exact rows\")", quoted_names.join(", "))
}

/// Names for so many columns of a query that is only read by their places.
pub(super) fn places(count: usize) -> Vec<String> {
    (1..=count).map(|place| format!("\"exact {place}\"")).collect()
}
