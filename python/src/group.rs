//! A group, and its classes.

use crate::class::Class;
use crate::listing::Cursor;
use crate::values::{Query, Rows, object};
use crate::work;
use classdb::query::{self, Answer, Datum, Named, Subject};
use classdb::{Element, Error, Integers, Matrix, MatrixReader, Modulus};
use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyType};
use std::str::FromStr;

/// What the constructor of a group takes, for a pickle.
type Arguments = (String, Option<Rows>, Option<String>, Option<String>);

#[pyclass(frozen, module = "classdb._native")]
pub(crate) struct Group {
    pub subject: Subject,
    given_form: Option<Matrix>,
}

impl From<Subject> for Group {
    fn from(subject: Subject) -> Self {
        Self { subject, given_form: None }
    }
}

impl Group {
    pub(crate) fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Subject) -> Answer<T> + Send + 'static,
    ) -> PyResult<T> {
        let subject = self.subject.clone();
        work::answer(py, move || question(&subject))
    }

    /// Asks for `what`, which only a classical group has.
    pub(crate) fn ask_classical<T: Send + 'static>(
        &self,
        py: Python<'_>,
        what: &'static str,
        question: impl FnOnce(&classdb::Group) -> classdb::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        self.ask(py, move |subject| Ok(question(subject.classical_group(what)?)?))
    }

    pub(crate) fn element<'py>(&self, py: Python<'py>, x: &Element) -> PyResult<Bound<'py, PyAny>> {
        object(py, Datum::Element(&x.matrix, x.automorphism), self.subject.name().has_automorphisms())
    }

    pub(crate) fn elements<'py>(&self, py: Python<'py>, all: &[Element]) -> PyResult<Vec<Bound<'py, PyAny>>> {
        all.iter().map(|x| self.element(py, x)).collect()
    }
}

/// What names one class.
#[derive(FromPyObject)]
pub(crate) enum Key {
    Label(String),
    Index(u64),
}

pub(crate) fn parse_name<Name: FromStr<Err = Error>>(text: &str) -> classdb::Result<Name> {
    match text.parse()? {
        Named::Group(_) => text.parse(),
        name => Err(Error::Input(format!("{name} has no number for q; give one, or use classdb.GenericGroup"))),
    }
}

#[pymethods]
impl Group {
    #[new]
    #[pyo3(signature = (name, form = None, space = None, within = None))]
    fn new(
        py: Python<'_>,
        name: String,
        form: Option<Rows>,
        space: Option<String>,
        within: Option<String>,
    ) -> PyResult<Self> {
        work::run(py, move || {
            let (mut subject, given_form) = (Subject::named(parse_name(&name)?), form.map(|form| form.0));
            if let Some(form) = &given_form {
                subject = subject.with_form(form)?;
            }
            if let Some(space) = space {
                subject = subject.acting_on(space.parse()?)?;
            }
            if let Some(name) = within {
                subject = subject.inside(&parse_name(&name)?)?;
            }
            Ok(Self { subject, given_form })
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Arguments) {
        (py.get_type::<Self>(), (self.name(), self.given_form(), self.space(), self.within()))
    }

    /// The same group with a space, on which its classes have fixed points.
    fn acting_on(&self, py: Python<'_>, space: String) -> PyResult<Self> {
        let subject = self.ask(py, move |subject| Ok(subject.clone().acting_on(space.parse()?)?))?;
        Ok(Self { subject, given_form: self.given_form.clone() })
    }

    /// The same group within a larger one, into whose classes its own fuse.
    fn inside(&self, py: Python<'_>, name: String) -> PyResult<Self> {
        let subject = self.ask(py, move |subject| Ok(subject.clone().inside(&parse_name(&name)?)?))?;
        Ok(Self { subject, given_form: self.given_form.clone() })
    }

    #[getter]
    fn within(&self) -> Option<String> {
        self.subject.overgroup().map(ToString::to_string)
    }

    #[getter]
    fn space(&self) -> Option<String> {
        self.subject.action().ok().map(|action| action.space().to_string())
    }

    /// The same class as one of this group, which is its own with another space.
    fn adopt(this: &Bound<'_, Self>, of: &Class) -> Class {
        Class::new(this, of.record.clone())
    }

    fn with_form(&self, py: Python<'_>, form: Rows) -> PyResult<Self> {
        self.ask(py, move |subject| Ok(Self { subject: subject.with_form(&form.0)?, given_form: Some(form.0) }))
    }

    fn with_form_of(&self, py: Python<'_>, matrices: Vec<Rows>) -> PyResult<Self> {
        self.ask(py, move |subject| {
            let subject = subject.with_form_of(&Vec::from_iter(matrices.into_iter().map(|rows| rows.0)))?;
            Ok(Self { given_form: subject.group()?.base().form().map(|form| form.matrix().clone()), subject })
        })
    }

    #[getter]
    fn name(&self) -> String {
        self.subject.name().to_string()
    }

    #[getter]
    fn dimension(&self) -> usize {
        self.subject.name().base().dimension()
    }

    #[getter]
    fn q(&self) -> u64 {
        self.subject.name().base().q()
    }

    #[getter]
    fn given_form(&self) -> Option<Rows> {
        self.given_form.clone().map(Rows)
    }

    #[getter]
    fn socle(&self) -> Option<String> {
        self.subject.name().socle().map(|socle| socle.to_string())
    }

    fn atlas_name(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.ask(py, |subject| Ok(subject.name().atlas_name()))
    }

    fn extensions(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.ask(py, |subject| Ok(subject.name().extensions()?.iter().map(ToString::to_string).collect()))
    }

    fn order(&self, py: Python<'_>) -> PyResult<BigUint> {
        self.ask(py, |subject| Ok(subject.name().order()))
    }

    fn field<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let field = self.ask(py, |subject| Ok(subject.group()?.field().clone()))?;
        Ok(fields!(py, order: field.order(), characteristic: field.characteristic(), polynomial: field.polynomial()))
    }

    fn matrix_size(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |subject| Ok(subject.group().map(|_| subject.matrix_size())?))
    }

    fn form(&self, py: Python<'_>) -> PyResult<Option<Rows>> {
        self.ask(py, |subject| Ok(subject.group()?.base().form().map(|form| Rows(form.matrix().clone()))))
    }

    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        self.elements(py, &self.ask(py, |subject| Ok(subject.generators()?))?)
    }

    /// The elements in a text, and the warnings about it.
    fn read_matrices<'py>(
        &self,
        py: Python<'py>,
        text: Vec<u8>,
        modulus: Option<String>,
        as_codes: Option<bool>,
    ) -> PyResult<(Vec<Bound<'py, PyAny>>, Vec<String>)> {
        let integers = as_codes.map(|as_codes| if as_codes { Integers::Codes } else { Integers::ModP });
        let reading = self.ask(py, move |subject| {
            let field = subject.group()?.field();
            let modulus = modulus.map(|polynomial| Modulus::parse(&polynomial, field)).transpose()?;
            let reader = MatrixReader::new(field).modulus(modulus).integers(integers).size(subject.matrix_size());
            Ok(reader.automorphisms(subject.name().has_automorphisms()).read(text)?)
        })?;
        let warnings = reading.warnings().iter().cloned().map(work::with_keywords);
        Ok((self.elements(py, &Vec::from_iter(reading.elements()))?, warnings.collect()))
    }

    fn classes(this: &Bound<'_, Self>, query: Query) -> PyResult<Cursor> {
        this.get().subject.require_columns(&query.columns).map_err(work::exception)?;
        Ok(Cursor::new(this, this.get().ask(this.py(), move |subject| subject.classes(&query.filter, query.detail()))?))
    }

    fn find(this: &Bound<'_, Self>, key: Key, query: Query) -> PyResult<Class> {
        let key = match key {
            Key::Label(label) => query::Key::Label(label),
            Key::Index(index) => query::Key::Index(index),
        };
        Ok(Class::new(this, this.get().ask(this.py(), move |subject| subject.class(&key, query.detail()))?))
    }

    fn power(this: &Bound<'_, Self>, label: String, exponent: BigInt) -> PyResult<Class> {
        Ok(Class::new(this, this.get().ask(this.py(), move |subject| subject.power(&label, &exponent))?))
    }
}
