//! Rewrites a query so that it is exact on integers of any size.
//!
//! SQLite compares a large order as a word and rounds it in arithmetic, and its operators cannot be replaced. So a
//! statement that it has accepted is read once more, and written again with the functions of `arithmetic`. Each
//! expression gets a *kind*, from the columns of our views through aliases, subqueries, common tables and users' views.
//! Only an operation that may meet a large integer is changed, so conditions on names and indices keep their keys.
//!
//! The grammar is in `select`, `tables`, `expression` and `sorting`, and the rules in `operations` and `comparison`.

mod comparison;
mod expression;
mod operand;
mod operations;
mod rewriter;
mod schema;
mod scope;
mod select;
mod sorting;
mod tables;
mod tokens;

use rewriter::Rewriter;
pub(super) use rewriter::{Findings, Options};
use rusqlite::Connection;
pub(super) use tokens::{Class, Lost, tokens};

/// The exact form of a valid statement that only reads. It has the same columns, but may lack some parameters.
pub(super) fn rewrite(database: &Connection, statement: &str, options: Options) -> Result<(String, Findings), Lost> {
    let mut rewriter = Rewriter::new(database, statement, options);
    let opening = rewriter.input.eat_all(&[";", "EXPLAIN", "QUERY", "PLAN"]);
    if !rewriter.input.sees(&expression::QUERY_STARTS) {
        return Ok((statement.into(), Findings::default()));
    }
    let query = rewriter.select()?;
    rewriter.input.eat_all(&[";"]);
    if rewriter.input.peek().is_some() {
        return Err(Lost);
    }
    let mut findings = rewriter.findings;
    findings.power_map_groups.extend(query.rows.need_power_maps.then(|| "TRUE".into()));
    Ok((format!("{opening} {}", query.sql), findings))
}
