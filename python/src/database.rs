//! Databases: building them, looking classes up, and SQL.

use crate::class::Class;
use crate::group::{Group, Key, parse_name};
use crate::listing::Cursor;
use crate::values::{Query, Rows};
use crate::work;
use classdb::{Build, SqlValue};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::path::PathBuf;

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
        let mut build = Build::new(names).detail(query.detail());
        if let Some(threads) = threads {
            build = build.threads(threads);
        }
        if let Some(max_classes) = max_classes {
            build = build.max_classes(max_classes);
        }
        build.run(path)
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

fn python_row(py: Python<'_>, row: Vec<SqlValue>) -> PyResult<Bound<'_, PyTuple>> {
    py.check_signals()?;
    let cells = row.into_iter().map(|value| match value {
        SqlValue::Null => Ok(py.None()),
        SqlValue::Integer(n) => n.into_py_any(py),
        SqlValue::Real(x) => x.into_py_any(py),
        SqlValue::Text(text) => text.into_py_any(py),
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
        work::run(py, move || Ok(database.groups()?.iter().map(ToString::to_string).collect()))
    }

    fn group(&self, py: Python<'_>, name: String) -> PyResult<StoredGroup> {
        let database = self.0.clone();
        let stored = work::run(py, move || database.group(&parse_name(&name)?))?;
        Ok(StoredGroup { group: Py::new(py, Group::of(stored.group().clone(), None))?, stored })
    }

    /// The names of the columns, and the rows.
    fn sql<'py>(
        &self,
        py: Python<'py>,
        query: String,
        parameters: Vec<Option<Parameter>>,
    ) -> PyResult<(Vec<String>, Vec<Bound<'py, PyTuple>>)> {
        let (database, parameters) = (self.0.clone(), parameters.into_iter().map(sql_value).collect::<Vec<_>>());
        let table = work::run(py, move || database.sql(&query, &parameters))?;
        Ok((table.columns, table.rows.into_iter().map(|row| python_row(py, row)).collect::<PyResult<_>>()?))
    }
}

#[pyclass(frozen, module = "classdb._native")]
pub(crate) struct StoredGroup {
    #[pyo3(get)]
    group: Py<Group>,
    stored: classdb::StoredGroup,
}

#[pymethods]
impl StoredGroup {
    #[getter]
    fn class_count(&self) -> u64 {
        self.stored.class_count()
    }

    fn classes(&self, py: Python<'_>, query: Query) -> PyResult<Cursor> {
        let stored = self.stored.clone();
        Ok(Cursor::new(
            self.group.bind(py),
            work::run(py, move || stored.classes(query.filter.selection, query.detail()))?,
        ))
    }

    fn find(&self, py: Python<'_>, key: Key, query: Query) -> PyResult<Class> {
        let stored = self.stored.clone();
        let class = work::run(py, move || match key {
            Key::Label(label) => stored.class_by_label(&label, query.detail()),
            Key::Index(index) => stored.class_by_index(index, query.detail()),
        })?;
        Ok(Class::new(self.group.bind(py), class))
    }

    fn class_of(&self, py: Python<'_>, x: Rows, query: Query) -> PyResult<Class> {
        let stored = self.stored.clone();
        Ok(Class::new(self.group.bind(py), work::run(py, move || stored.class_of(&x.0, query.detail()))?))
    }
}
