//! The module `classdb._native`: the library's calls, with plain Python values in and out.
//!
//! The Python files in `python/classdb/` are the public face. They read the many kinds of matrix, and turn the
//! dictionaries that come from here into records. All that may take time runs through [`work::run`].

/// A dictionary with these keywords, which are the fields of a record in `python/classdb/_records.py`.
macro_rules! fields {
    ($py:expr, $($name:ident: $value:expr),* $(,)?) => {{
        let fields = pyo3::types::PyDict::new($py);
        $(pyo3::types::PyDictMethods::set_item(&fields, stringify!($name), $value)?;)*
        fields
    }};
}

mod action;
mod class;
mod counts;
mod database;
mod elements;
mod generic;
mod group;
mod listing;
mod values;
mod work;

use pyo3::prelude::*;
use std::ffi::OsString;

/// Runs the command `classdb`, and returns its exit status. It may also end the process.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| classdb::cli::main_with(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<class::Class>()?;
    class::add_columns(module.py())?;
    module.add_class::<class::Identification>()?;
    module.add_class::<database::Database>()?;
    module.add_class::<database::StoredGroup>()?;
    module.add_class::<generic::Formula>()?;
    module.add_class::<group::Group>()?;
    module.add_class::<listing::Cursor>()?;
    module.add_function(wrap_pyfunction!(action::action_summary, module)?)?;
    module.add_function(wrap_pyfunction!(action::cycle_index, module)?)?;
    module.add_function(wrap_pyfunction!(action::degree, module)?)?;
    module.add_function(wrap_pyfunction!(action::orbits_on, module)?)?;
    module.add_function(wrap_pyfunction!(class::identification, module)?)?;
    module.add_function(wrap_pyfunction!(counts::class_count, module)?)?;
    module.add_function(wrap_pyfunction!(counts::element_orders, module)?)?;
    module.add_function(wrap_pyfunction!(counts::maximal_orders, module)?)?;
    module.add_function(wrap_pyfunction!(counts::types, module)?)?;
    module.add_function(wrap_pyfunction!(database::build, module)?)?;
    module.add_function(wrap_pyfunction!(elements::centralizer, module)?)?;
    module.add_function(wrap_pyfunction!(elements::check, module)?)?;
    module.add_function(wrap_pyfunction!(elements::conjugate, module)?)?;
    module.add_function(wrap_pyfunction!(elements::identify, module)?)?;
    module.add_function(wrap_pyfunction!(elements::image_in_omega, module)?)?;
    module.add_function(wrap_pyfunction!(elements::invariant_forms, module)?)?;
    module.add_function(wrap_pyfunction!(elements::jordan_decomposition, module)?)?;
    module.add_function(wrap_pyfunction!(generic::cases, module)?)?;
    module.add_function(wrap_pyfunction!(generic::count_formula, module)?)?;
    module.add_function(wrap_pyfunction!(generic::order_formula, module)?)?;
    module.add_function(wrap_pyfunction!(generic::generic_name, module)?)?;
    module.add_function(wrap_pyfunction!(generic::member_name, module)?)?;
    module.add_function(wrap_pyfunction!(values::from_conway, module)?)?;
    module.add_function(wrap_pyfunction!(values::to_conway, module)?)?;
    module.add_function(wrap_pyfunction!(main, module)?)
}
