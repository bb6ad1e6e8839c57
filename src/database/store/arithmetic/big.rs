//! The `big_` functions, which take integers alone, and the collation `big`.

use super::ordering::compare_decimals;
use super::value::{FLAGS, integer, require_length, stored, user_error};
use crate::algebra::integer::big_gcd;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use rusqlite::Connection;
use rusqlite::functions::{Aggregate, Context, WindowAggregate};
use rusqlite::types::Value;
use std::collections::BTreeMap;

pub(super) fn add(sql: &Connection) -> rusqlite::Result<()> {
    type Operation = fn(BigInt, BigInt) -> rusqlite::Result<Option<BigInt>>;
    let operations: [(&str, Operation); 8] = [
        ("big_add", |a, b| Ok(Some(a + b))),
        ("big_sub", |a, b| Ok(Some(a - b))),
        ("big_mul", |a, b| Ok(Some(a * b))),
        ("big_div", |a, b| Ok((!b.is_zero()).then(|| a / b))),
        ("big_mod", |a, b| Ok((!b.is_zero()).then(|| a % b))),
        ("big_cmp", |a, b| Ok(Some((a.cmp(&b) as i8).into()))),
        ("big_pow", |a, b| power(&a, &b).map(Some)),
        ("gcd", |a, b| Ok(Some(big_gcd(a.magnitude(), b.magnitude()).into()))),
    ];
    for (name, operation) in operations {
        sql.create_scalar_function(name, 2, FLAGS, move |call| {
            match (integer(call.get_raw(0), name)?, integer(call.get_raw(1), name)?) {
                (Some(a), Some(b)) => Ok(operation(a, b)?.map(stored)),
                _ => Ok(None),
            }
        })?;
    }
    for fold in [Fold::Sum, Fold::Min, Fold::Max] {
        sql.create_window_function(fold.name(), 1, FLAGS, fold)?;
    }
    sql.create_collation("big", compare_decimals)
}

fn power(base: &BigInt, exponent: &BigInt) -> rusqlite::Result<BigInt> {
    if exponent.is_negative() {
        return Err(user_error("big_pow takes no negative exponent; pow gives a REAL"));
    }
    if base.bits() <= 1 && !exponent.is_zero() {
        return Ok(if exponent.is_even() { base.abs() } else { base.clone() });
    }
    let exponent = exponent.to_u32().unwrap_or(u32::MAX);
    require_length(base.bits().saturating_sub(1).saturating_mul(exponent.into()))?;
    Ok(base.pow(exponent))
}

#[derive(Clone, Copy)]
enum Fold {
    Sum,
    Min,
    Max,
}

/// The values in a group of rows, or in the frame of a window, from which they also leave.
#[derive(Default)]
struct Frame {
    count: i64,
    sum: BigInt,
    /// For a least or greatest value, how often each occurs.
    occurrences: BTreeMap<BigInt, i64>,
}

impl Fold {
    fn name(self) -> &'static str {
        match self {
            Fold::Sum => "big_sum",
            Fold::Min => "big_min",
            Fold::Max => "big_max",
        }
    }

    /// Adds the argument of a call, for the sign 1, or takes it back, for −1.
    fn change(self, call: &Context<'_>, frame: &mut Frame, sign: i64) -> rusqlite::Result<()> {
        let Some(n) = integer(call.get_raw(0), self.name())? else {
            return Ok(());
        };
        frame.count += sign;
        if let Fold::Sum = self {
            frame.sum += n * sign;
            return Ok(());
        }
        let occurrences = frame.occurrences.remove(&n).unwrap_or(0) + sign;
        if occurrences > 0 {
            frame.occurrences.insert(n, occurrences);
        }
        Ok(())
    }
}

impl Aggregate<Frame, Option<Value>> for Fold {
    fn init(&self, _: &mut Context<'_>) -> rusqlite::Result<Frame> {
        Ok(Frame::default())
    }

    fn step(&self, call: &mut Context<'_>, frame: &mut Frame) -> rusqlite::Result<()> {
        self.change(call, frame, 1)
    }

    fn finalize(&self, _: &mut Context<'_>, mut frame: Option<Frame>) -> rusqlite::Result<Option<Value>> {
        self.value(frame.as_mut())
    }
}

impl WindowAggregate<Frame, Option<Value>> for Fold {
    fn value(&self, frame: Option<&mut Frame>) -> rusqlite::Result<Option<Value>> {
        let result = frame.filter(|frame| frame.count > 0).and_then(|frame| match self {
            Fold::Sum => Some(&frame.sum),
            Fold::Min => frame.occurrences.keys().next(),
            Fold::Max => frame.occurrences.keys().next_back(),
        });
        Ok(result.cloned().map(stored))
    }

    fn inverse(&self, call: &mut Context<'_>, frame: &mut Frame) -> rusqlite::Result<()> {
        self.change(call, frame, -1)
    }
}
