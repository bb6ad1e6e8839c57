//! Groups with a letter for q.

use crate::values::Query;
use crate::work::{self, InputError};
use classdb::query::{Named, generic_types};
use classdb::{FactoredOrder, GenericName, GenericType, PolynomialInQ};
use num_bigint::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::sync::Arc;

#[derive(PartialEq, Hash)]
enum Kind {
    Count(Arc<PolynomialInQ>),
    Order(FactoredOrder),
}

/// A polynomial in q. Call it for its value at an integer. `str` gives a text that GAP, Magma and Sage read.
#[pyclass(frozen, eq, hash, module = "classdb")]
#[derive(PartialEq, Hash)]
pub(crate) struct Formula(Kind);

#[pymethods]
impl Formula {
    fn __call__(&self, q: u64) -> PyResult<BigInt> {
        let value = match &self.0 {
            Kind::Count(count) => count.at(q),
            Kind::Order(order) => order.at(q).map(BigInt::from),
        };
        value.ok_or_else(|| InputError::new_err(format!("{} is not for q = {q}; take another case", self.__repr__())))
    }

    fn __repr__(&self) -> String {
        match &self.0 {
            Kind::Count(count) => count.to_string(),
            Kind::Order(order) => order.to_string(),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        let (maker, parts) = match &self.0 {
            Kind::Count(count) => ("count_formula", (count.numerator(), count.denominator()).into_bound_py_any(py)?),
            Kind::Order(order) => {
                let parts = (order.constant(), order.power_of_q(), Vec::from_iter(order.cyclotomic_factors()));
                ("order_formula", parts.into_bound_py_any(py)?)
            }
        };
        Ok((py.import("classdb._native")?.getattr(maker)?, parts))
    }
}

/// Puts a number of classes together again, after pickling.
#[pyfunction]
pub(crate) fn count_formula(numerator: Vec<BigInt>, denominator: BigInt) -> Formula {
    Formula(Kind::Count(PolynomialInQ::new(numerator, denominator).into()))
}

/// The same for an order.
#[pyfunction]
pub(crate) fn order_formula(constant: (u64, u64), power_of_q: usize, factors: Vec<(usize, usize)>) -> Formula {
    Formula(Kind::Order(FactoredOrder::from_parts(constant, power_of_q, &factors)))
}

/// The normal spelling of a name with a letter for q.
#[pyfunction]
pub(crate) fn generic_name(py: Python<'_>, name: String) -> PyResult<String> {
    work::run(py, move || match name.parse() {
        Ok(Named::GenericExtension(name)) => Ok(name.to_string()),
        Ok(_) => Ok(name.parse::<GenericName>()?.to_string()),
        Err(error) => Err(error),
    })
}

/// The name of the group for one q.
#[pyfunction]
pub(crate) fn member_name(py: Python<'_>, name: String, q: u64) -> PyResult<String> {
    work::run(py, move || match name.parse()? {
        Named::Generic(name) => Ok(name.at(q)?.to_string()),
        // The letter stands once, and just before the first closing bracket.
        name => Ok(name.to_string().replacen(",q)", &format!(",{q})"), 1)),
    })
}

#[pyfunction]
pub(crate) fn cases(py: Python<'_>, name: String, query: Query, with_types: bool) -> PyResult<Vec<Bound<'_, PyDict>>> {
    let cases = work::answer(py, move || {
        let name: Named = name.parse()?;
        if with_types {
            generic_types(name.generic("a table of types")?, &query.filter, true)
        } else {
            name.counts(&query.filter)
        }
    })?;
    let cases = cases.into_iter().map(|case| {
        Ok(fields!(py,
            condition: case.condition(),
            modulus: case.modulus,
            residues: case.residues,
            order: Formula(Kind::Order(case.order)),
            class_count: Formula(Kind::Count(case.class_count.into())),
            types: case.types.into_iter().map(|row| type_fields(py, row)).collect::<PyResult<Vec<_>>>()?,
        ))
    });
    cases.collect()
}

fn type_fields(py: Python<'_>, row: GenericType) -> PyResult<Bound<'_, PyDict>> {
    py.check_signals()?;
    Ok(fields!(py,
        name: row.name,
        class_count: Formula(Kind::Count(row.class_count)),
        centralizer_order: Formula(Kind::Order(row.centralizer_order)),
        class_size: Formula(Kind::Order(row.class_size)),
        centralizer_structure: row.centralizer_structure,
    ))
}
