//! A class. Its fields become Python objects only when they are read, which keeps a listing fast.

use crate::group::Group;
use crate::values::{Given, object};
use classdb::Element;
use classdb::query::{self, Describer, Getter};
use pyo3::exceptions::PyAttributeError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use std::hash::{Hash, Hasher};

/// A conjugacy class. In a central quotient, matrices are preimages and orders are the quotient's own.
///
/// Two classes are equal if their labels and the names of their groups are. It is a read-only dataclass, so
/// `dataclasses.asdict` and `pandas.DataFrame` take it.
#[pyclass(frozen, subclass, eq, hash, module = "classdb")]
pub(crate) struct Class {
    #[pyo3(get, name = "_group")]
    group: Py<Group>,
    pub record: classdb::Class,
}

impl Class {
    pub(crate) fn new(group: &Bound<'_, Group>, record: classdb::Class) -> Self {
        Self { group: group.clone().unbind(), record }
    }

    pub(crate) fn with_conjugator(self, py: Python<'_>, conjugator: Element) -> PyResult<Py<Identification>> {
        Py::new(py, PyClassInitializer::from(self).add_subclass(Identification(conjugator)))
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        self.record.label == other.record.label && self.group.get().subject.name() == other.group.get().subject.name()
    }
}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.record.label.hash(state);
    }
}

/// An attribute of [`Class`] for a column of the registry.
#[pyclass(frozen, dict, module = "classdb._native")]
struct Column(&'static query::Column);

#[pymethods]
impl Column {
    fn __get__<'py>(
        this: Bound<'py, Self>,
        class: &Bound<'py, PyAny>,
        _owner: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        if class.is_none() { Ok(this.into_any()) } else { class.cast::<Class>()?.get().value(this.py(), this.get().0) }
    }

    fn __set__(&self, _class: &Bound<'_, PyAny>, _value: &Bound<'_, PyAny>) -> PyResult<()> {
        Err(PyAttributeError::new_err(format!("the {} of a class cannot be changed", self.0.name)))
    }
}

/// Gives [`Class`] its attributes.
pub(crate) fn add_columns(py: Python<'_>) -> PyResult<()> {
    for column in query::COLUMNS {
        let attribute = Bound::new(py, Column(column))?;
        attribute.setattr("__doc__", format!("{}.", column.meaning))?;
        let name = if column.name == "generators" { "centralizer_generators" } else { column.name };
        py.get_type::<Class>().setattr(name, attribute)?;
    }
    Ok(())
}

impl Class {
    fn value<'py>(&self, py: Python<'py>, column: &query::Column) -> PyResult<Bound<'py, PyAny>> {
        let group = self.group.get();
        let datum = match column.getter {
            Getter::Class(get) => get(&self.record),
            Getter::Centralizer(get) => get(&self.record.centralizer),
            Getter::Computed(compute) => {
                let record = self.record.clone();
                group.ask(py, move |subject| Ok(compute(&mut Describer::of(subject)?, &record)?))?
            }
        };
        object(py, datum, group.subject.name().has_automorphisms())
    }
}

#[pymethods]
impl Class {
    /// If power maps were asked for: the index of the class of x^k, for k = -1 and each prime in the order of x.
    #[getter]
    fn power_map<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyDict>>> {
        let Some(map) = &self.record.power_map else {
            return Ok(None);
        };
        let primes = map.powers.iter().map(|&(prime, index)| (i128::from(prime), index));
        [(-1, map.inverse)].into_iter().chain(primes).into_py_dict(py).map(Some)
    }

    /// Why the element order, or generators that were asked for, are missing; otherwise None.
    #[getter]
    fn note(&self) -> Option<&str> {
        self.record.note.as_deref().or(self.record.centralizer.note.as_deref())
    }

    fn __repr__(&self) -> String {
        format!("<class {} of {}>", self.record.label, self.group.get().subject.name())
    }
}

/// The class of a matrix x, with an element that conjugates x to the representative.
#[pyclass(frozen, extends = Class, module = "classdb")]
pub(crate) struct Identification(Element);

#[pymethods]
impl Identification {
    /// An element z of the group for which z^-1 x z is the representative.
    #[getter]
    fn conjugator<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        this.as_super().get().group.get().element(this.py(), &this.get().0)
    }
}

/// Puts an identification together again, after pickling.
#[pyfunction]
pub(crate) fn identification(py: Python<'_>, of: &Class, conjugator: Given) -> PyResult<Py<Identification>> {
    Class::new(of.group.bind(py), of.record.clone()).with_conjugator(py, conjugator.0)
}
