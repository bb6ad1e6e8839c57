//! `sum` again, but exact on integers of any size.

use super::doubt::{Doubt, Doubts};
use super::value::{FLAGS, Numeric, stored};
use num_bigint::BigInt;
use rusqlite::Connection;
use rusqlite::functions::{Aggregate, Context, WindowAggregate};
use rusqlite::types::{Value, ValueRef};

/// The terms so far. Those of each type are added apart.
#[derive(Default)]
struct Terms {
    count: i64,
    words: i128,
    large: BigInt,
    real_count: i64,
    reals: f64,
    /// What rounding has taken from `reals`, by Neumaier's summation.
    correction: f64,
}

impl Terms {
    /// Adds a term, for the sign 1, or takes it back, for −1.
    fn change(&mut self, term: ValueRef, sign: i8) {
        match term {
            ValueRef::Integer(n) => self.words += i128::from(n) * i128::from(sign),
            _ => match summand(term) {
                None => return,
                Some(Numeric::Integer(n)) => self.large += n * sign,
                Some(Numeric::Real(x)) => {
                    let (before, x) = (self.reals, x * f64::from(sign));
                    self.reals += x;
                    let (larger, smaller) = if before.abs() > x.abs() { (before, x) } else { (x, before) };
                    if self.reals.is_finite() {
                        self.correction += (larger - self.reals) + smaller;
                    }
                    self.real_count += i64::from(sign);
                }
            },
        }
        self.count += i64::from(sign);
    }
}

/// As in SQLite, a text that is not wholly an integer makes the sum a REAL.
fn summand(term: ValueRef) -> Option<Numeric> {
    let is_integer = |text: &[u8]| BigInt::parse_bytes(text.trim_ascii(), 10).is_some();
    match Numeric::of(term)? {
        integer if matches!(term, ValueRef::Text(text) if is_integer(text)) => Some(integer),
        other => Some(Numeric::Real(other.real())),
    }
}

struct Sum(Doubts);

impl Aggregate<Terms, Value> for Sum {
    fn init(&self, _: &mut Context<'_>) -> rusqlite::Result<Terms> {
        Ok(Terms::default())
    }

    fn step(&self, call: &mut Context<'_>, terms: &mut Terms) -> rusqlite::Result<()> {
        terms.change(call.get_raw(0), 1);
        Ok(())
    }

    fn finalize(&self, _: &mut Context<'_>, mut terms: Option<Terms>) -> rusqlite::Result<Value> {
        self.value(terms.as_mut())
    }
}

impl WindowAggregate<Terms, Value> for Sum {
    fn value(&self, terms: Option<&mut Terms>) -> rusqlite::Result<Value> {
        let Some(terms) = terms.filter(|terms| terms.count > 0) else {
            return Ok(Value::Null);
        };
        let integers = &terms.large + terms.words;
        if terms.real_count == 0 {
            return Ok(stored(integers));
        }
        let integers = Numeric::Integer(integers);
        if integers.is_long() {
            self.0.raise(Doubt::Real);
        }
        Ok((integers.real() + terms.reals + terms.correction).into())
    }

    fn inverse(&self, call: &mut Context<'_>, terms: &mut Terms) -> rusqlite::Result<()> {
        terms.change(call.get_raw(0), -1);
        Ok(())
    }
}

pub(super) fn add(sql: &Connection, doubts: &Doubts) -> rusqlite::Result<()> {
    sql.create_window_function("exact sum", 1, FLAGS, Sum(doubts.clone()))
}
