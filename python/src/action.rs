//! What a permutation action sums to. The group comes with its space, from `Group.acting_on`.

use crate::group::Group;
use crate::values::object;
use classdb::Pattern;
use classdb::query::Datum;
use num_bigint::BigUint;
use pyo3::prelude::*;
use pyo3::types::PyDict;

#[pyfunction]
pub(crate) fn degree(py: Python<'_>, group: &Group) -> PyResult<BigUint> {
    group.ask(py, |subject| Ok(subject.action()?.degree().clone()))
}

#[pyfunction]
pub(crate) fn action_summary<'py>(py: Python<'py>, group: &Group) -> PyResult<Bound<'py, PyDict>> {
    let summary = group.ask(py, |subject| Ok(subject.action()?.summary()?))?;
    Ok(fields!(py, orbit_count: summary.orbit_count, rank: summary.rank, derangement_count: summary.derangement_count))
}

#[pyfunction]
pub(crate) fn cycle_index<'py>(py: Python<'py>, group: &Group) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let terms = group.ask(py, |subject| Ok(subject.action()?.cycle_index()?))?.into_iter().map(|term| {
        py.check_signals()?;
        let cycle_type = object(py, Datum::Cycles(term.cycle_type), false)?;
        Ok(fields!(py, cycle_type: cycle_type, element_count: term.element_count))
    });
    terms.collect()
}

/// The number of orbits on "subsets" or "multisets" of this size, or else on colourings with so many colours.
#[pyfunction]
pub(crate) fn orbits_on(py: Python<'_>, group: &Group, kind: &str, number: u64) -> PyResult<BigUint> {
    let pattern = match kind {
        "subsets" => Pattern::Subsets(number),
        "multisets" => Pattern::Multisets(number),
        _ => Pattern::Colourings(number),
    };
    group.ask(py, move |subject| Ok(subject.action()?.orbits_on(pattern)?))
}
