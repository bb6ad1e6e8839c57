//! Questions about matrices.

use crate::class::{Class, Identification};
use crate::group::Group;
use crate::values::{Given, Rows};
use classdb::query::Comparison;
use pyo3::prelude::*;
use pyo3::types::PyDict;

#[pyfunction]
pub(crate) fn check(py: Python<'_>, group: &Group, x: Given) -> PyResult<()> {
    group.ask(py, move |subject| subject.check(&x.0))
}

#[pyfunction]
pub(crate) fn identify(py: Python<'_>, group: &Bound<'_, Group>, x: Given) -> PyResult<Py<Identification>> {
    let found = group.get().ask(py, move |subject| subject.identify(&x.0, true))?;
    Class::new(group, found.class).with_conjugator(py, found.conjugator)
}

#[pyfunction]
pub(crate) fn centralizer<'py>(py: Python<'py>, group: &Group, x: Given) -> PyResult<Bound<'py, PyDict>> {
    let centralizer = group.ask(py, move |subject| subject.centralizer(&x.0))?;
    let generators = centralizer.elements().map(|all| group.elements(py, &all)).transpose()?;
    Ok(fields!(py,
        order: centralizer.order,
        class_size: centralizer.class_size,
        structure: centralizer.structure,
        generators: generators,
        note: centralizer.note,
    ))
}

#[pyfunction]
pub(crate) fn conjugate<'py>(
    py: Python<'py>,
    group: &Group,
    x: Given,
    y: Given,
    is_cyclic: bool,
) -> PyResult<Option<Bound<'py, PyDict>>> {
    Ok(match group.ask(py, move |subject| subject.conjugate(&x.0, &y.0, is_cyclic))? {
        Comparison::Conjugate { exponent, conjugator } => {
            Some(fields!(py, exponent: exponent, conjugator: group.element(py, &conjugator)?))
        }
        Comparison::Different(_) => None,
    })
}

#[pyfunction]
pub(crate) fn jordan_decomposition<'py>(py: Python<'py>, group: &Group, x: Rows) -> PyResult<Bound<'py, PyDict>> {
    let parts = group.ask_classical(py, "a Jordan decomposition", move |group| group.jordan_decomposition(&x.0))?;
    let divisors = parts.divisors.into_iter().map(|divisor| {
        Ok(fields!(py,
            polynomial: divisor.polynomial,
            coefficients: divisor.coefficients,
            exponent: divisor.exponent,
            multiplicity: divisor.multiplicity,
        ))
    });
    Ok(fields!(py,
        semisimple: Rows(parts.semisimple),
        unipotent: Rows(parts.unipotent),
        divisors: divisors.collect::<PyResult<Vec<_>>>()?,
    ))
}

#[pyfunction]
pub(crate) fn invariant_forms<'py>(py: Python<'py>, group: &Group, x: Rows) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let answers = group
        .ask_classical(py, "a search for forms", move |group| group.invariant_forms(&x.0))?
        .into_iter()
        .map(|answer| {
            Ok(fields!(py,
                group: answer.group.to_string(),
                kind: answer.kind.to_string(),
                reason: answer.form.as_ref().err(),
                form: answer.form.ok().map(Rows),
            ))
        });
    answers.collect()
}

#[pyfunction]
pub(crate) fn image_in_omega(py: Python<'_>, group: &Group, x: Rows) -> PyResult<Rows> {
    group.ask_classical(py, "an image in Omega", move |group| group.image_in_omega(&x.0).map(Rows))
}
