//! Databases: building them, looking classes up, and SQL.

use crate::class::Class;
use crate::group::{Group, parse_name};
use crate::values::{Given, Query};
use crate::work;
use classdb::query::Subject;
use classdb::{AnyStoredGroup, Build, Error, SqlValue};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::path::PathBuf;

/// The names of the columns, the rows and the notes.
type SqlAnswer<'py> = (Vec<String>, Vec<Bound<'py, PyTuple>>, Vec<String>);

#[pyfunction]
pub(crate) fn build(
    py: Python<'_>,
    names: Vec<String>,
    path: PathBuf,
    query: Query,
    threads: Option<usize>,
    max_classes: Option<u64>,
) -> PyResult<()> {
    work::run(py, move || {
        let names = names.iter().map(|name| parse_name(name)).collect::<classdb::Result<Vec<_>>>()?;
        let mut build = Build::of_any(names).detail(query.detail());
        if let Some(threads) = threads {
            build = build.threads(threads);
        }
        if let Some(max_classes) = max_classes {
            build = build.max_classes(max_classes);
        }
        build.run(path).map_err(|error| match error {
            Error::Input(message) if message.contains(" classes") && message.contains("past the limit") => {
                Error::Input(format!("{message}; max_classes=... sets the limit"))
            }
            other => other,
        })
    })
}

/// The value of a `?` in a query.
#[derive(FromPyObject)]
enum Parameter {
    Integer(i64),
    Real(f64),
    Text(String),
    Blob(Vec<u8>),
}

fn sql_value(parameter: Option<Parameter>) -> SqlValue {
    match parameter {
        None => SqlValue::Null,
        Some(Parameter::Integer(n)) => SqlValue::Integer(n),
        Some(Parameter::Real(x)) => SqlValue::Real(x),
        Some(Parameter::Text(text)) => SqlValue::Text(text),
        Some(Parameter::Blob(bytes)) => SqlValue::Blob(bytes),
    }
}

fn python_row(py: Python<'_>, row: Vec<SqlValue>, integers: bool) -> PyResult<Bound<'_, PyTuple>> {
    py.check_signals()?;
    let cells = row.into_iter().map(|value| match value {
        SqlValue::Null => Ok(py.None()),
        SqlValue::Integer(n) => n.into_py_any(py),
        SqlValue::Real(x) => x.into_py_any(py),
        SqlValue::Text(ref text) => match integers.then(|| value.integer()).flatten() {
            Some(large) => large.into_py_any(py),
            None => text.into_py_any(py),
        },
        SqlValue::Blob(bytes) => bytes.into_py_any(py),
    });
    PyTuple::new(py, cells.collect::<PyResult<Vec<_>>>()?)
}

#[pyclass(frozen, module = "classdb._native")]
pub(crate) struct Database(classdb::Database);

#[pymethods]
impl Database {
    /// The file at `path`, or with none the shipped database.
    #[new]
    fn new(py: Python<'_>, path: Option<PathBuf>) -> PyResult<Self> {
        work::run(py, move || path.map_or_else(classdb::Database::shipped, classdb::Database::open).map(Self))
    }

    fn groups(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        let database = self.0.clone();
        work::run(py, move || Ok(database.all_groups()?.iter().map(ToString::to_string).collect()))
    }

    fn group(&self, py: Python<'_>, name: String) -> PyResult<StoredGroup> {
        let database = self.0.clone();
        let (stored, subject) = work::run(py, move || {
            let stored = database.any_group(&parse_name(&name)?)?;
            let subject = Subject::of(stored.group().clone()).stored_in(&database)?;
            Ok((stored, subject))
        })?;
        Ok(StoredGroup { group: Py::new(py, Group::from(subject))?, stored })
    }

    /// The names of the columns, the rows and the notes. With `integers`, a large integer is no text.
    fn sql<'py>(
        &self,
        py: Python<'py>,
        query: String,
        parameters: Vec<Option<Parameter>>,
        integers: bool,
    ) -> PyResult<SqlAnswer<'py>> {
        let (database, parameters) = (self.0.clone(), parameters.into_iter().map(sql_value).collect::<Vec<_>>());
        let table = work::run(py, move || database.sql(&query, &parameters))?;
        let rows = table.rows.into_iter().map(|row| python_row(py, row, integers)).collect::<PyResult<_>>()?;
        Ok((table.columns, rows, table.notes))
    }

    /// The groups that the file should hold and lacks.
    fn verify(&self, py: Python<'_>, is_deep: bool, threads: Option<usize>) -> PyResult<Vec<String>> {
        let database = self.0.clone();
        work::run(py, move || database.verify(is_deep, threads))
    }

    fn digest(&self, py: Python<'_>) -> PyResult<String> {
        let database = self.0.clone();
        work::run(py, move || database.digest())
    }
}

#[pyclass(frozen, module = "classdb._native")]
pub(crate) struct StoredGroup {
    /// The group whose classes come from the file.
    #[pyo3(get)]
    group: Py<Group>,
    stored: AnyStoredGroup,
}

#[pymethods]
impl StoredGroup {
    #[getter]
    fn class_count(&self) -> u64 {
        self.stored.class_count()
    }

    fn class_of(&self, py: Python<'_>, x: Given, query: Query) -> PyResult<Class> {
        let stored = self.stored.clone();
        Ok(Class::new(self.group.bind(py), work::run(py, move || stored.class_of(&x.0, query.detail()))?))
    }
}
