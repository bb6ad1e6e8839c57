//! SQLite's operators again, but exact on integers of any size. On all other values they do as SQLite does.

use super::doubt::{Doubt, Doubts};
use super::value::{EXACT_IN_REAL, FLAGS, Numeric, require_length, stored};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use rusqlite::Connection;
use rusqlite::types::{Value, ValueRef};

/// One operator, in three ranges of its operands.
#[derive(Clone, Copy)]
struct Operator {
    symbol: &'static str,
    /// On machine words. `None` hands the operands on to `on_integers`.
    on_words: fn(i64, i64) -> Option<i64>,
    /// `None` is NULL.
    on_integers: fn(BigInt, BigInt) -> rusqlite::Result<Option<BigInt>>,
    on_reals: OnReals,
}

/// What an operator does if an operand is a REAL.
#[derive(Clone, Copy)]
enum OnReals {
    /// NaN is NULL.
    Computes(fn(f64, f64) -> f64),
    /// It takes the whole parts, and gives a REAL.
    TruncatesOperands,
    /// It takes the whole parts, and gives an integer.
    Truncates,
}

const OPERATORS: [Operator; 9] = [
    Operator {
        symbol: "+",
        on_words: i64::checked_add,
        on_integers: |a, b| Ok(Some(a + b)),
        on_reals: OnReals::Computes(|x, y| x + y),
    },
    Operator {
        symbol: "-",
        on_words: i64::checked_sub,
        on_integers: |a, b| Ok(Some(a - b)),
        on_reals: OnReals::Computes(|x, y| x - y),
    },
    Operator {
        symbol: "*",
        on_words: i64::checked_mul,
        on_integers: |a, b| require_length(a.bits() + b.bits()).map(|()| Some(a * b)),
        on_reals: OnReals::Computes(|x, y| x * y),
    },
    Operator {
        symbol: "/",
        on_words: i64::checked_div,
        on_integers: |a, b| Ok((!b.is_zero()).then(|| a / b)),
        on_reals: OnReals::Computes(|x, y| if y == 0.0 { f64::NAN } else { x / y }),
    },
    Operator {
        symbol: "%",
        on_words: i64::checked_rem,
        on_integers: |a, b| Ok((!b.is_zero()).then(|| a % b)),
        on_reals: OnReals::TruncatesOperands,
    },
    Operator {
        symbol: "&",
        on_words: |a, b| Some(a & b),
        on_integers: |a, b| Ok(Some(a & b)),
        on_reals: OnReals::Truncates,
    },
    Operator {
        symbol: "|",
        on_words: |a, b| Some(a | b),
        on_integers: |a, b| Ok(Some(a | b)),
        on_reals: OnReals::Truncates,
    },
    Operator { symbol: "<<", on_words: |_, _| None, on_integers: shifted, on_reals: OnReals::Truncates },
    Operator { symbol: ">>", on_words: |_, _| None, on_integers: |a, b| shifted(a, -b), on_reals: OnReals::Truncates },
];

/// ⌊n·2^places⌋.
fn shifted(n: BigInt, places: BigInt) -> rusqlite::Result<Option<BigInt>> {
    let distance = places.magnitude().to_u64().unwrap_or(u64::MAX);
    if places.is_negative() || n.is_zero() {
        let distance = distance.min(n.bits());
        return Ok(Some(n >> distance));
    }
    require_length(n.bits().saturating_add(distance))?;
    Ok(Some(n << distance))
}

impl Operator {
    fn apply(&self, left: ValueRef, right: ValueRef, doubts: &Doubts) -> rusqlite::Result<Value> {
        if let (ValueRef::Integer(a), ValueRef::Integer(b)) = (left, right)
            && let Some(result) = (self.on_words)(a, b)
        {
            return Ok(result.into());
        }
        let Some(operands) = Numeric::of(left).zip(Numeric::of(right)) else {
            return Ok(Value::Null);
        };
        let rounded = |operand: Numeric| {
            if operand.is_long() {
                doubts.raise(Doubt::Real);
            }
            operand.real()
        };
        let truncated = |operand| match operand {
            Numeric::Integer(n) => n,
            Numeric::Real(x) => {
                if x.abs() >= EXACT_IN_REAL as f64 {
                    doubts.raise(Doubt::Integer);
                }
                BigInt::from(x as i64)
            }
        };
        Ok(match (operands, self.on_reals) {
            ((Numeric::Integer(a), Numeric::Integer(b)), _) => (self.on_integers)(a, b)?.map(stored).into(),
            ((a, b), OnReals::Computes(compute)) => compute(rounded(a), rounded(b)).into(),
            ((a, b), OnReals::TruncatesOperands) => {
                (self.on_integers)(truncated(a), truncated(b))?.map(Numeric::Integer).map(rounded).into()
            }
            ((a, b), OnReals::Truncates) => (self.on_integers)(truncated(a), truncated(b))?.map(stored).into(),
        })
    }
}

pub(super) fn add(sql: &Connection, doubts: &Doubts) -> rusqlite::Result<()> {
    for operator in OPERATORS {
        let (name, doubts) = (format!("exact {}", operator.symbol), doubts.clone());
        sql.create_scalar_function(name.as_str(), 2, FLAGS, move |call| {
            operator.apply(call.get_raw(0), call.get_raw(1), &doubts)
        })?;
    }
    sql.create_scalar_function("exact abs", 1, FLAGS, |call| {
        Ok(Numeric::of(call.get_raw(0)).map(|operand| match operand {
            Numeric::Integer(n) => stored(n.abs()),
            Numeric::Real(x) => x.abs().into(),
        }))
    })
}
