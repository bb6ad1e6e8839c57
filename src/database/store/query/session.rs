//! A read-only connection with our views and functions, and the rows of a query to it.

use super::class_functions::ClassFunctions;
use super::rewrite::{Findings, Lost, Options, rewrite};
use super::views::add_views;
use crate::database::store::Database;
use crate::database::store::arithmetic::{Doubts, add_exact_functions, add_functions, owned};
use crate::database::store::connection::Kind;
use crate::error::{Error, Result, refuse};
use rusqlite::types::Value;
use rusqlite::{Connection, ErrorCode, Statement};
use std::path::Path;

/// The steps of SQLite's machine between two looks at whether the user has interrupted.
const STEPS_BETWEEN_CHECKS: i32 = 10_000;

const NOT_REWRITTEN: &str = "this statement is nested too deeply or has an unusual form, so it ran as in any SQLite, \
    where integers from 2^63 on sort as words and are rounded; the big_ functions and COLLATE big are still exact";

/// A connection for queries.
pub(crate) struct Session {
    pub(super) database: Database,
    /// The groups that were computed for this session alone.
    computed: Option<Database>,
    sql: Connection,
    functions: ClassFunctions,
    pub(super) doubts: Doubts,
}

/// The columns and rows of a query.
pub(crate) struct Answer<'a> {
    pub(super) session: &'a Session,
    statement: Statement<'a>,
    columns: Vec<String>,
    pub(super) parameters: Vec<Value>,
    pub(super) findings: Findings,
}

impl Database {
    pub(crate) fn session(&self) -> Result<Session> {
        self.session_with(None)
    }

    /// A session whose views also show the groups in the file `computed`, of which this database has none.
    pub(crate) fn session_with(&self, computed: Option<&Path>) -> Result<Session> {
        let other = computed.map(Database::open).transpose()?;
        let session = Session {
            database: self.clone(),
            functions: ClassFunctions::new(self.clone(), other.clone()),
            computed: other,
            sql: self.source().read(Kind::Database)?,
            doubts: Doubts::default(),
        };
        let sql = &session.sql;
        sql.progress_handler(STEPS_BETWEEN_CHECKS, Some(crate::interrupt::is_raised));
        add_functions(sql)
            .and_then(|()| add_exact_functions(sql, &session.doubts))
            .and_then(|()| session.functions.add(sql))
            .and_then(|()| add_views(sql, computed))
            .and_then(|()| sql.pragma_update(None, "query_only", true))
            .map_err(|error| self.source().explain(error))?;
        Ok(session)
    }
}

impl Session {
    /// The names of the groups that the views show.
    pub(crate) fn names(&self) -> Result<Vec<String>> {
        let computed = self.computed.as_ref().map_or(Ok(Vec::new()), Database::names)?;
        Ok([self.database.names()?, computed].concat())
    }

    /// Prepares one statement that only reads.
    pub(crate) fn query(&self, text: &str) -> Result<Answer<'_>> {
        self.query_with(text, &[])
    }

    /// The same, with rows that go on after their columns: see [`Answer::matrix_columns`].
    pub(crate) fn query_with_groups(&self, text: &str) -> Result<Answer<'_>> {
        self.answer(self.checked(text, 0)?, text, Options { parameters: &[], adds_groups: true })
    }

    pub(super) fn query_with(&self, text: &str, parameters: &[Value]) -> Result<Answer<'_>> {
        self.answer(self.checked(text, parameters.len())?, text, Options { parameters, adds_groups: false })
    }

    /// A query of our own, which has only some of these parameters.
    pub(super) fn probe(&self, text: &str, parameters: &[Value]) -> Result<Answer<'_>> {
        let statement = self.sql.prepare(text).map_err(|error| self.explain(error))?;
        self.answer(statement, text, Options { parameters, adds_groups: false })
    }

    /// The statement as the user wrote it, so that errors and the names of columns are in the user's words.
    fn checked(&self, text: &str, parameter_count: usize) -> Result<Statement<'_>> {
        let statement = self.sql.prepare(text).map_err(|error| self.explain(error))?;
        if statement.expanded_sql().is_none() {
            refuse!("the query is empty; try 'SELECT name, class_count FROM groups'");
        }
        if !statement.readonly() || statement.column_count() == 0 {
            refuse!("SQL here is read-only and runs queries, such as SELECT");
        }
        match (statement.parameter_count(), parameter_count) {
            (wanted, given) if wanted == given => Ok(statement),
            (_, 0) => refuse!("the query has a parameter; write its value in its place"),
            (wanted, given) => refuse!("the query has {wanted} parameters, and {given} values are given"),
        }
    }

    fn answer<'a>(&'a self, original: Statement<'a>, text: &str, options: Options) -> Result<Answer<'a>> {
        let columns = original.column_names().into_iter().map(String::from).collect();
        let exact = rewrite(&self.sql, text, options)
            .and_then(|(exact, findings)| Ok((self.sql.prepare(&exact).map_err(|_| Lost)?, findings)));
        let (mut statement, findings) = exact
            .unwrap_or_else(|Lost| (original, Findings { notes: vec![NOT_REWRITTEN.into()], ..Findings::default() }));
        for (number, value) in (1..=statement.parameter_count()).zip(options.parameters) {
            statement.raw_bind_parameter(number, value).map_err(|error| self.explain(error))?;
        }
        Ok(Answer { session: self, statement, columns, parameters: options.parameters.to_vec(), findings })
    }

    fn explain(&self, error: rusqlite::Error) -> Error {
        crate::interrupt::checkpoint();
        if let Some(failure) = self.functions.take_failure() {
            return failure;
        }
        let message = match (&error, error.sqlite_error_code()) {
            (rusqlite::Error::SqlInputError { msg, .. }, _) => msg.clone(),
            (rusqlite::Error::MultipleStatement, _) => "give one statement at a time".into(),
            (_, Some(ErrorCode::Unknown | ErrorCode::TooBig | ErrorCode::TypeMismatch) | None) => error.to_string(),
            _ => return self.database.source().explain(error),
        };
        let hint = match message.as_str() {
            m if m.starts_with("no such table") => {
                "; the views are groups, classes, power_maps, checks, group_details and class_details"
            }
            m if m.starts_with("no such column") => {
                "; \"SELECT * FROM group_details LIMIT 1\" shows the columns of a view, and class_details has the others"
            }
            m if m.starts_with("cannot modify") => "; SQL here is read-only",
            "integer overflow" => "; big_sum adds exactly",
            _ => "",
        };
        Error::Input(format!("in the query: {message}{hint}"))
    }
}

impl Answer<'_> {
    pub(crate) fn columns(&self) -> Vec<String> {
        self.columns.clone()
    }

    /// The places of the columns that are calls of `representative` or `generators`, if groups were asked for. After
    /// its columns, a row has the name of the group for each of these.
    pub(crate) fn matrix_columns(&self) -> Vec<usize> {
        self.findings.matrix_columns.clone()
    }

    /// Runs the query, row by row.
    pub(crate) fn rows(&mut self) -> impl Iterator<Item = Result<Vec<Value>>> {
        let (session, width) = (self.session, self.statement.column_count());
        let rows =
            self.statement.raw_query().mapped(move |row| (0..width).map(|i| row.get_ref(i).map(owned)).collect());
        rows.map(move |row| row.map_err(|error| session.explain(error)))
    }
}
