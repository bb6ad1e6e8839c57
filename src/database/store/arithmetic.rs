//! SQL functions for exact arithmetic on orders of any size.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use rusqlite::Connection;
use rusqlite::functions::{Aggregate, Context, FunctionFlags};
use rusqlite::types::{Value, ValueRef};

pub(super) const FLAGS: FunctionFlags = FunctionFlags::SQLITE_UTF8.union(FunctionFlags::SQLITE_DETERMINISTIC);

pub(super) fn user_error(message: impl ToString) -> rusqlite::Error {
    rusqlite::Error::UserFunctionError(message.to_string().into())
}

/// An INTEGER, or TEXT of decimal digits. None for NULL.
fn integer(value: ValueRef) -> rusqlite::Result<Option<BigInt>> {
    let parsed = match value {
        ValueRef::Null => return Ok(None),
        ValueRef::Integer(n) => Some(n.into()),
        ValueRef::Text(digits) => BigInt::parse_bytes(digits, 10),
        _ => None,
    };
    parsed.map(Some).ok_or_else(|| user_error("the big_ functions take integers; write a long one in quotes, as text"))
}

/// In the form in which orders are stored, so that `=` compares the two.
fn stored(n: BigInt) -> Value {
    n.to_i64().map_or_else(|| n.to_string().into(), Value::from)
}

pub(super) fn add_arithmetic(sql: &Connection) -> rusqlite::Result<()> {
    type Operation = fn(BigInt, BigInt) -> Option<BigInt>;
    let operations: [(&str, Operation); 6] = [
        ("big_add", |a, b| Some(a + b)),
        ("big_sub", |a, b| Some(a - b)),
        ("big_mul", |a, b| Some(a * b)),
        ("big_div", |a, b| (!b.is_zero()).then(|| a / b)),
        ("big_mod", |a, b| (!b.is_zero()).then(|| a % b)),
        ("big_cmp", |a, b| Some((a.cmp(&b) as i8).into())),
    ];
    for (name, operation) in operations {
        sql.create_scalar_function(name, 2, FLAGS, move |call| {
            let operands = integer(call.get_raw(0))?.zip(integer(call.get_raw(1))?);
            Ok(operands.and_then(|(a, b)| operation(a, b)).map(stored))
        })?;
    }
    let folds: [(&str, Fold); 3] =
        [("big_sum", Fold(|a, b| a + b)), ("big_min", Fold(Ord::min)), ("big_max", Fold(Ord::max))];
    for (name, fold) in folds {
        sql.create_aggregate_function(name, 1, FLAGS, fold)?;
    }
    // SQLite sorts every INTEGER before every TEXT, and calls this for two texts.
    sql.create_collation("big", |a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)))
}

struct Fold(fn(BigInt, BigInt) -> BigInt);

impl Aggregate<Option<BigInt>, Option<Value>> for Fold {
    fn init(&self, _: &mut Context<'_>) -> rusqlite::Result<Option<BigInt>> {
        Ok(None)
    }

    fn step(&self, call: &mut Context<'_>, so_far: &mut Option<BigInt>) -> rusqlite::Result<()> {
        let values = so_far.take().into_iter().chain(integer(call.get_raw(0))?);
        *so_far = values.reduce(self.0);
        Ok(())
    }

    fn finalize(&self, _: &mut Context<'_>, result: Option<Option<BigInt>>) -> rusqlite::Result<Option<Value>> {
        Ok(result.flatten().map(stored))
    }
}
