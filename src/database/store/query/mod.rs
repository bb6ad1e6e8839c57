//! Users' queries: a read-only connection with functions for matrices and for exact arithmetic.

mod hints;
mod real_functions;
mod table;

use super::arithmetic::{FLAGS, add_arithmetic, user_error};
use super::connection::Kind;
use super::database::Database;
use super::lookup::StoredGroup;
use crate::algebra::Matrix;
use crate::api::{Class, Detail, Selection};
use crate::classes::catalogue::multiplier_in;
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;
use real_functions::add_real_functions;
use rusqlite::limits::Limit;
use rusqlite::types::{Value, ValueRef};
use rusqlite::{Connection, ErrorCode};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
pub use table::{SqlTable, SqlValue};

/// The steps of SQLite's machine between two looks at whether the user has interrupted.
const STEPS_BETWEEN_CHECKS: i32 = 10_000;

/// A connection for queries.
pub(crate) struct Session {
    database: Database,
    /// The groups that were computed for this session alone.
    computed: Option<Database>,
    sql: Connection,
    state: Arc<Mutex<State>>,
}

/// What the functions keep from row to row.
#[derive(Default)]
struct State {
    /// The group last asked about, and its name as the query spelt it.
    group: Option<(String, StoredGroup)>,
    /// The classes of the chunk last read, and whether they have their generators.
    classes: (Vec<Class>, bool),
    /// Why a function failed: SQLite passes on only the text.
    failure: Option<Error>,
}

/// The columns and rows of a query.
pub(crate) struct Answer<'a> {
    session: &'a Session,
    statement: rusqlite::Statement<'a>,
}

impl Database {
    pub(crate) fn session(&self) -> Result<Session> {
        self.session_with(None)
    }

    /// A session whose views also show the groups in the file `computed`, of which this database has none.
    pub(crate) fn session_with(&self, computed: Option<&Path>) -> Result<Session> {
        let session = Session {
            database: self.clone(),
            computed: computed.map(Database::open).transpose()?,
            sql: self.source().read(Kind::Database)?,
            state: Arc::default(),
        };
        session.sql.progress_handler(STEPS_BETWEEN_CHECKS, Some(crate::interrupt::is_raised));
        (computed.map_or(Ok(()), |path| join_views(&session.sql, path)))
            .and_then(|()| session.sql.pragma_update(None, "query_only", true))
            .and_then(|()| session.add_matrix_functions())
            .and_then(|()| add_arithmetic(&session.sql))
            .and_then(|()| add_real_functions(&session.sql))
            .map_err(|error| self.source().explain(error))?;
        Ok(session)
    }
}

/// Hides each view behind a temporary one, which has the rows of another database too.
fn join_views(sql: &Connection, other: &Path) -> rusqlite::Result<()> {
    sql.set_limit(Limit::SQLITE_LIMIT_ATTACHED, 1)?;
    sql.execute("ATTACH ? AS computed", [other.to_string_lossy()])?;
    for view in ["groups", "classes", "power_maps", "checks"] {
        let rows = format!("SELECT * FROM main.\"{view}\" UNION ALL SELECT * FROM computed.\"{view}\"");
        sql.execute_batch(&format!("CREATE TEMP VIEW \"{view}\" AS {rows}"))?;
    }
    Ok(())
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

    fn query_with(&self, text: &str, parameters: &[Value]) -> Result<Answer<'_>> {
        let mut statement = self.sql.prepare(text).map_err(|e| self.explain(e))?;
        if statement.expanded_sql().is_none() {
            refuse!("the query is empty; try 'SELECT name, class_count FROM groups'");
        }
        if !statement.readonly() || statement.column_count() == 0 {
            refuse!("`classdb sql` is read-only and runs queries, such as SELECT");
        }
        match (statement.parameter_count(), parameters.len()) {
            (wanted, given) if wanted == given => {}
            (_, 0) => refuse!("the query has a parameter; write its value in its place"),
            (wanted, given) => refuse!("the query has {wanted} parameters, and {given} values are given"),
        }
        for (i, value) in parameters.iter().enumerate() {
            statement.raw_bind_parameter(i + 1, value).map_err(|e| self.explain(e))?;
        }
        Ok(Answer { session: self, statement })
    }

    fn explain(&self, error: rusqlite::Error) -> Error {
        crate::interrupt::checkpoint();
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(failure) = state.failure.take() {
            return failure;
        }
        let message = match (&error, error.sqlite_error_code()) {
            (rusqlite::Error::SqlInputError { msg, .. }, _) => msg.clone(),
            (rusqlite::Error::MultipleStatement, _) => "give one statement at a time".into(),
            (_, Some(ErrorCode::Unknown | ErrorCode::TooBig | ErrorCode::TypeMismatch) | None) => error.to_string(),
            _ => return self.database.source().explain(error),
        };
        let hint = match message.as_str() {
            m if m.starts_with("no such table") => "; the views are groups, classes, power_maps and checks",
            m if m.starts_with("no such column") => "; \"SELECT * FROM classes LIMIT 1\" shows the columns of a view",
            m if m.starts_with("cannot modify") => "; `classdb sql` is read-only",
            "integer overflow" => "; big_sum adds exactly",
            _ => "",
        };
        Error::Input(format!("in the query: {message}{hint}"))
    }

    fn add_matrix_functions(&self) -> rusqlite::Result<()> {
        self.sql.create_scalar_function("multiplier", 1, FLAGS, |call| {
            Ok(call.get_raw(0).as_str().ok().and_then(multiplier_in))
        })?;
        self.add_group_function("representative", |state, group, index| {
            let class = state.class(group, index, false)?;
            Ok(serde_json::json!(class.representative).to_string().into())
        })?;
        self.add_group_function("generators", |state, group, index| {
            let generators = state.class(group, index, true)?.centralizer.generators.as_ref();
            Ok(generators.map(|g| serde_json::json!(g).to_string()).into())
        })?;
        self.add_group_function("class_of", |_, group, matrix| {
            let rows = matrix.as_str().ok().map(serde_json::from_str::<Vec<Vec<u32>>>);
            let Some(Ok(rows)) = rows else {
                refuse!("class_of takes a matrix as JSON text, such as '[[1,1],[0,1]]'");
            };
            let class = group.class_of(&Matrix::from_rows(&rows)?, Detail::default())?;
            Ok(class.index.map(u64::cast_signed).into())
        })
    }

    /// Adds a function of a group's name and one more value.
    fn add_group_function(
        &self,
        name: &'static str,
        f: fn(&mut State, &StoredGroup, ValueRef) -> Result<Value>,
    ) -> rusqlite::Result<()> {
        let (database, computed, state) = (self.database.clone(), self.computed.clone(), Arc::clone(&self.state));
        let find = move |name: &GroupName| match computed.as_ref().map(|computed| computed.group(name)) {
            Some(Ok(group)) => Ok(group),
            _ => database.group(name),
        };
        self.sql.create_scalar_function(name, 2, FLAGS, move |call| {
            let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
            let result = match (call.get_raw(0), call.get_raw(1)) {
                (ValueRef::Null, _) | (_, ValueRef::Null) => Ok(Value::Null),
                (ValueRef::Text(group), value) => {
                    state.group(&find, &String::from_utf8_lossy(group)).and_then(|group| f(&mut state, &group, value))
                }
                _ => Err(Error::Input(format!("{name} takes a group's name first"))),
            };
            result.map_err(|error| user_error(state.failure.insert(error)))
        })
    }
}

impl Answer<'_> {
    pub(crate) fn columns(&self) -> Vec<String> {
        let names = self.statement.column_names();
        names.into_iter().map(String::from).collect()
    }

    /// Runs the query, row by row.
    pub(crate) fn rows(&mut self) -> impl Iterator<Item = Result<Vec<Value>>> {
        let (session, width) = (self.session, self.statement.column_count());
        let rows = self.statement.raw_query().mapped(move |row| {
            let cell = |i| match row.get_ref(i)? {
                ValueRef::Text(text) => Ok(Value::Text(String::from_utf8_lossy(text).into())),
                value => Ok(value.into()),
            };
            (0..width).map(cell).collect()
        });
        rows.map(move |row| row.map_err(|error| session.explain(error)))
    }
}

impl State {
    fn group(&mut self, find: impl Fn(&GroupName) -> Result<StoredGroup>, name: &str) -> Result<StoredGroup> {
        if let Some((_, group)) = self.group.as_ref().filter(|(known, _)| known == name) {
            return Ok(group.clone());
        }
        let group = find(&name.parse()?)?;
        self.group = Some((name.into(), group.clone()));
        self.classes.0.clear();
        Ok(group)
    }

    fn class(&mut self, group: &StoredGroup, index: ValueRef, generators: bool) -> Result<&Class> {
        let ValueRef::Integer(index @ 0..) = index else {
            refuse!("a class is named by its class_index, a positive integer");
        };
        let index = index.cast_unsigned();
        let (classes, has_generators) = &mut self.classes;
        let place = |classes: &[Class]| {
            let place = index.checked_sub(classes.first()?.index?)?;
            (place < classes.len() as u64).then_some(place as usize)
        };
        if let Some(place) = place(classes).filter(|_| *has_generators || !generators) {
            return Ok(&classes[place]);
        }
        let detail = Detail::default().generators(generators);
        group.require(detail)?;
        let (first_index, chunk) = group.chunk_with(index)?;
        *classes = group.decode(first_index, chunk, Selection::All, detail)?;
        *has_generators = generators;
        Ok(&classes[(index - first_index) as usize])
    }
}
