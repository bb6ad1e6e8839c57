//! Matrices, integers and options, between Python and the library.

use crate::work::{self, exception};
use classdb::query::{Column, Datum, Filter, Limit};
use classdb::{Automorphism, Detail, Element, Field, Matrix, Modulus, Orders};
use num_bigint::BigUint;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyInt, PyList};

/// A matrix, which in Python is a list of rows of codes.
pub(crate) struct Rows(pub Matrix);

impl FromPyObject<'_, '_> for Rows {
    type Error = PyErr;

    fn extract(rows: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Matrix::from_rows(&rows.extract::<Vec<Vec<u32>>>()?).map(Rows).map_err(exception)
    }
}

impl<'py> IntoPyObject<'py> for Rows {
    type Target = PyList;
    type Output = Bound<'py, PyList>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        rows(py, &self.0)
    }
}

pub(crate) fn rows<'py>(py: Python<'py>, matrix: &Matrix) -> PyResult<Bound<'py, PyList>> {
    PyList::new(py, (0..matrix.height()).map(|i| matrix.row(i)))
}

/// An element, which comes from Python as its rows and the exponents of its field and graph automorphisms.
pub(crate) struct Given(pub Element);

impl FromPyObject<'_, '_> for Given {
    type Error = PyErr;

    fn extract(parts: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (Rows(matrix), frobenius, graph) = parts.extract()?;
        Ok(Self(Element { matrix, automorphism: Automorphism { frobenius, graph } }))
    }
}

/// The Python value of a datum. An element is its matrix, unless the group `has_automorphisms`.
pub(crate) fn object<'py>(py: Python<'py>, datum: Datum, has_automorphisms: bool) -> PyResult<Bound<'py, PyAny>> {
    let each = |datum| object(py, datum, has_automorphisms);
    let list = |items: Vec<Datum>| {
        let items = items.into_iter().map(|item| object(py, item, has_automorphisms));
        items.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
    };
    match datum {
        Datum::Missing => Ok(py.None().into_bound(py)),
        Datum::Bool(value) => value.into_bound_py_any(py),
        Datum::Number(n) => n.into_bound_py_any(py),
        Datum::Scalar(code) => code.into_bound_py_any(py),
        Datum::Order(n) => integer(py, n).map(Bound::into_any),
        Datum::OwnedOrder(n) => integer(py, &n).map(Bound::into_any),
        Datum::Text(text) | Datum::Formula(text) | Datum::Written(text) => text.into_bound_py_any(py),
        Datum::OwnedFormula(text) | Datum::Polynomial(text, _) => text.into_bound_py_any(py),
        Datum::Summed(_, parts) => each(*parts),
        Datum::Element(matrix, automorphism) if has_automorphisms => each(Datum::semilinear(matrix, automorphism)),
        Datum::Matrix(matrix) | Datum::Element(matrix, _) => rows(py, matrix).map(Bound::into_any),
        Datum::Matrices(all) => list(all.iter().map(Datum::Matrix).collect()),
        Datum::Elements(matrices, automorphisms) => list(Datum::each(matrices, automorphisms).collect()),
        Datum::Powers(powers) => powers.iter().copied().into_py_dict(py).map(Bound::into_any),
        Datum::Cycles(cycle_type) => cycle_type.cycles().iter().cloned().into_py_dict(py).map(Bound::into_any),
        Datum::List(items) => list(items),
        Datum::Record(record) => {
            let fields = PyDict::new(py);
            record.into_iter().try_for_each(|(key, datum)| fields.set_item(key, each(datum)?))?;
            Ok(fields.into_any())
        }
    }
}

/// The stable ABI makes a large integer through a Python call, which one word does not need.
pub(crate) fn integer<'py>(py: Python<'py>, n: &BigUint) -> PyResult<Bound<'py, PyInt>> {
    match u64::try_from(n) {
        Ok(word) => Ok(PyInt::new(py, word)),
        Err(_) => n.into_pyobject(py),
    }
}

/// The attributes of `Query` in `python/classdb/_arguments.py`.
pub(crate) struct Query {
    pub filter: Filter,
    pub columns: Vec<&'static Column>,
    detail: Detail,
}

// A derived reader would hide the library's messages behind one about the field.
impl FromPyObject<'_, '_> for Query {
    type Error = PyErr;

    fn extract(query: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let mut filter = Filter {
            orders: orders(&query.getattr("orders")?)?,
            centralizer_orders: orders(&query.getattr("centralizer_orders")?)?,
            semisimple_part: query.getattr("semisimple_part")?.extract::<Option<Rows>>()?.map(|rows| rows.0),
            limit: Limit::Lazy,
            ..Filter::default()
        };
        let only: String = query.getattr("only")?.extract()?;
        let mut selections: Vec<(String, String)> = query.getattr("selections")?.extract()?;
        selections.extend((only != "all").then(|| (only, "true".into())));
        selections.iter().try_for_each(|(key, text)| filter.set(key, text)).map_err(exception)?;
        let detail = (Detail::default().generators(query.getattr("generators")?.extract()?))
            .power_maps(query.getattr("power_maps")?.extract()?);
        let names: Vec<String> = query.getattr("columns")?.extract()?;
        let columns = names.iter().map(|name| Column::named(name)).collect::<Result<Vec<_>, _>>().map_err(exception)?;
        Ok(Self { filter, detail: Column::detail(&columns, detail), columns })
    }
}

impl Query {
    pub(crate) fn detail(&self) -> Detail {
        self.detail
    }
}

/// Orders come as the command's text for them, or as integers.
fn orders(given: &Bound<'_, PyAny>) -> PyResult<Option<Orders>> {
    match given.extract::<String>() {
        Ok(text) => text.parse().map(Some).map_err(exception),
        Err(_) => Ok(given.extract::<Option<Vec<BigUint>>>()?.map(Orders::from_iter)),
    }
}

/// The Conway codes of a matrix over the field of this order and defining polynomial.
#[pyfunction]
pub(crate) fn to_conway(py: Python<'_>, order: u64, polynomial: Vec<u32>, x: Rows) -> PyResult<Rows> {
    work::run(py, move || Modulus::new(&polynomial, &Field::new(order)?)?.to_conway(&x.0).map(Rows))
}

/// The inverse of `to_conway`.
#[pyfunction]
pub(crate) fn from_conway(py: Python<'_>, order: u64, polynomial: Vec<u32>, x: Rows) -> PyResult<Rows> {
    work::run(py, move || Modulus::new(&polynomial, &Field::new(order)?)?.from_conway(&x.0).map(Rows))
}
