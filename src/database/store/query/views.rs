//! The views of a session. Those that a file of format 1 lacks, and those that also show a second file, are temporary.

use crate::database::facts::GroupFacts;
use crate::database::store::arithmetic::{FLAGS, user_error};
use rusqlite::limits::Limit;
use rusqlite::types::Value;
use rusqlite::{Connection, Result};
use std::collections::HashMap;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// The views of every format.
pub(super) const VIEWS: [&str; 4] = ["groups", "classes", "power_maps", "checks"];
/// Those that format 2 has added.
pub(super) const DETAIL_VIEWS: [&str; 2] = ["group_details", "class_details"];

/// Whether the file with this name in the connection has the later views itself.
pub(super) fn has_details(sql: &Connection, schema: &str) -> Result<bool> {
    sql.pragma_query_value(Some(schema), "user_version", |row| Ok(row.get::<_, i64>(0)? > 1))
}

/// The query for the rows that one file gives to a view.
fn rows_of(sql: &Connection, schema: &str, view: &str) -> Result<String> {
    Ok(match view {
        "group_details" if !has_details(sql, schema)? => {
            let facts = ["rank", "is_simple", "simple_name", "socle"];
            let facts = facts.map(|fact| format!("\"group fact\"(name, '{fact}') AS {fact}")).join(", ");
            format!("SELECT *, log10(group_order) AS group_order_log10, {facts} FROM {schema}.\"groups\"")
        }
        "class_details" if !has_details(sql, schema)? => format!(
            "SELECT *, log10(element_order) AS element_order_log10, log10(class_size) AS class_size_log10, \
             NULL AS coset FROM {schema}.classes"
        ),
        _ => format!("SELECT * FROM {schema}.\"{view}\""),
    })
}

/// Gives a connection all views. With another file, they also show its rows.
pub(super) fn add_views(sql: &Connection, other: Option<&Path>) -> Result<()> {
    add_group_facts(sql)?;
    if let Some(other) = other {
        sql.set_limit(Limit::SQLITE_LIMIT_ATTACHED, 1)?;
        sql.execute("ATTACH ? AS computed", [other.to_string_lossy()])?;
    }
    for view in VIEWS.into_iter().chain(DETAIL_VIEWS) {
        let is_in_file = "SELECT count(*) FROM main.sqlite_master WHERE name = ? COLLATE NOCASE";
        let is_in_file: bool = sql.query_row(is_in_file, [view], |row| row.get(0))?;
        let is_users_own = is_in_file && DETAIL_VIEWS.contains(&view) && !has_details(sql, "main")?;
        if is_users_own || is_in_file && other.is_none() {
            continue;
        }
        let mut rows = rows_of(sql, "main", view)?;
        if other.is_some() {
            rows = format!("{rows} UNION ALL {}", rows_of(sql, "computed", view)?);
        }
        sql.execute_batch(&format!("CREATE TEMP VIEW \"{view}\" AS {rows}"))?;
    }
    Ok(())
}

/// A join may ask about a group once for each of its classes, so the facts are kept.
fn add_group_facts(sql: &Connection) -> Result<()> {
    let known: Mutex<HashMap<String, GroupFacts>> = Mutex::default();
    sql.create_scalar_function("group fact", 2, FLAGS, move |call| {
        let (name, mut known) = (call.get_raw(0).as_str()?, known.lock().unwrap_or_else(PoisonError::into_inner));
        if !known.contains_key(name) {
            known.insert(name.into(), GroupFacts::of(&name.parse().map_err(user_error)?));
        }
        let facts = &known[name];
        Ok(match call.get_raw(1).as_str()? {
            "rank" => Value::from(facts.rank),
            "is_simple" => facts.is_simple.into(),
            "simple_name" => facts.simple_name.clone().into(),
            _ => facts.socle.clone().into(),
        })
    })
}
