//! The state of the rewriter. Its methods are in the files for each part of the grammar.

use super::scope::{Reading, Rows, Scope};
use super::tokens::{Cursor, Lost, Step};
use rusqlite::Connection;
use rusqlite::types::Value;

/// Expressions and queries may be nested so deep.
const MOST_DEPTH: usize = 120;
/// Views and repeated terms could let a short statement grow without bound.
const MOST_BYTES: usize = 1 << 26;

/// A query after rewriting.
#[derive(Clone)]
pub(super) struct Query {
    pub(super) sql: String,
    pub(super) rows: Rows,
}

/// A table of a `WITH`. It is read when it is first needed, since one table may name a later one.
pub(super) struct CommonTable {
    pub(super) name: String,
    /// The names of its columns, once they are known.
    pub(super) column_names: Option<Vec<String>>,
    /// The place of the first token of its query.
    pub(super) body: usize,
    pub(super) progress: Progress,
}

pub(super) enum Progress {
    Waiting,
    Reading { is_recursive: bool },
    Done(Query),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'a> {
    pub(crate) parameters: &'a [Value],
    /// Whether the result gains a column with the group's name for each of its columns of matrices.
    pub(crate) adds_groups: bool,
}

/// What the statement tells, whatever the rows are.
#[derive(Default)]
pub(crate) struct Findings {
    /// Conditions on `group_details`, with `group_name` as a further column. The answer depends on the power maps of
    /// the groups that meet one.
    pub(crate) power_map_groups: Vec<String>,
    pub(crate) notes: Vec<String>,
    /// The places of the columns for which the result has gained a group's name.
    pub(crate) matrix_columns: Vec<usize>,
}

pub(super) struct Rewriter<'a> {
    pub(super) database: &'a Connection,
    pub(super) options: Options<'a>,
    pub(super) input: Cursor<'a>,
    /// Whether the input defines a user's view, whose names must not meet the `WITH` of the query around it.
    pub(super) is_view: bool,
    /// From the outermost `SELECT` to the current one.
    pub(super) scopes: Vec<Scope>,
    pub(super) common_tables: Vec<CommonTable>,
    pub(super) readings: Vec<Reading>,
    pub(super) findings: Findings,
    pub(super) depth: usize,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(database: &'a Connection, statement: &'a str, options: Options<'a>) -> Self {
        Rewriter {
            database,
            options,
            input: Cursor::new(statement),
            is_view: false,
            scopes: vec![Scope::default()],
            common_tables: Vec::new(),
            readings: Vec::new(),
            findings: Findings::default(),
            depth: 0,
        }
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the statement itself is a scope")
    }

    /// Reads a nested part.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        self.depth += 1;
        let part = if self.depth > MOST_DEPTH { Err(Lost) } else { read(self) };
        self.depth -= 1;
        part
    }

    /// Reads at least one item, with commas between them.
    pub(super) fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Step<T>) -> Step<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.input.eat(&[","]) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Passes on a text unless it is too long.
    pub(super) fn bounded(sql: String) -> Step<String> {
        if sql.len() > MOST_BYTES { Err(Lost) } else { Ok(sql) }
    }
}
