//! Counts of classes and elements, by order and by type.

use crate::group::Group;
use crate::values::Query;
use num_bigint::BigUint;
use pyo3::prelude::*;
use pyo3::types::PyDict;

#[pyfunction]
pub(crate) fn class_count(py: Python<'_>, group: &Group, query: Query) -> PyResult<BigUint> {
    group.ask(py, move |subject| subject.count(&query.filter))
}

#[pyfunction]
pub(crate) fn element_orders<'py>(py: Python<'py>, group: &Group, query: Query) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let rows = group.ask(py, move |subject| subject.orders(query.filter.orders.as_ref()))?.into_iter().map(|row| {
        py.check_signals()?;
        Ok(fields!(py, element_order: row.element_order, class_count: row.class_count, element_count: row.element_count))
    });
    rows.collect()
}

#[pyfunction]
pub(crate) fn maximal_orders(py: Python<'_>, group: &Group) -> PyResult<Vec<BigUint>> {
    group.ask(py, |subject| subject.maximal_orders())
}

#[pyfunction]
pub(crate) fn types<'py>(py: Python<'py>, group: &Group, query: Query) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let rows = group.ask(py, move |subject| subject.types(&query.filter))?.into_iter().map(|row| {
        py.check_signals()?;
        Ok(fields!(py,
            name: row.name,
            class_count: row.class_count,
            centralizer_order: row.centralizer_order,
            class_size: row.class_size,
            centralizer_structure: row.centralizer_structure,
            centralizer_shape: row.centralizer_shape,
        ))
    });
    rows.collect()
}
