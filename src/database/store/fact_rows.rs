//! The row of `fact_data`, which follows from a group's name and so needs no checksum.

use super::number::log10;
use crate::database::facts::GroupFacts;
use crate::extensions::AnyName;
use rusqlite::{Connection, Result, ToSql, params};

/// Runs a statement whose parameters are the columns of the true row.
fn with_row<T>(id: i64, name: &AnyName, p: u32, run: impl FnOnce(&[&dyn ToSql]) -> Result<T>) -> Result<T> {
    let GroupFacts { rank, is_simple, simple_name, socle } = GroupFacts::of(name);
    let characteristic_power = i64::from(p).pow(i64::MAX.ilog(p.into()));
    run(params![id, log10(&name.order()), rank, is_simple, simple_name, socle, characteristic_power])
}

/// `p` is the characteristic.
pub(super) fn insert(sql: &Connection, id: i64, name: &AnyName, p: u32) -> Result<()> {
    let mut statement = sql.prepare_cached("INSERT INTO fact_data VALUES (?,?,?,?,?,?,?)")?;
    with_row(id, name, p, |row| statement.execute(row).map(drop))
}

pub(super) fn is_true(sql: &Connection, id: i64, name: &AnyName, p: u32) -> Result<bool> {
    let mut statement = sql.prepare_cached(
        "SELECT * FROM fact_data WHERE group_id = ? AND typeof(order_log10) = 'real' AND abs(order_log10 - ?) < 1e-6
             AND (rank, is_simple, simple_name, socle, characteristic_power) IS (?,?,?,?,?)",
    )?;
    with_row(id, name, p, |row| statement.exists(row))
}
