//! What the tests, benchmarks and fuzzers reach for. It is no part of the public API, and may change at any time.

pub use crate::algebra::schreier_sims::generated_order;
use crate::algebra::{Field, Matrix};

/// The same field with plain scalar loops in place of its fastest kernel.
pub fn with_scalar_kernel(f: &Field) -> Field {
    f.with_scalar_kernel()
}

/// Adds the rows of `b` to the rows of `a`, one row operation each, with the factor ω.
pub fn add_rows(a: &mut Matrix, b: &Matrix, f: &Field) {
    (0..a.height()).for_each(|i| a.add_row(i, b, i, f.primitive(), f));
}

/// The product of two matrices.
pub fn product(a: &Matrix, b: &Matrix, f: &Field) -> Matrix {
    a.mul(b, f)
}

/// The inverse of a square matrix, if it has one.
pub fn inverse(a: &Matrix, f: &Field) -> Option<Matrix> {
    a.inverse(f)
}

/// The characteristic polynomial, constant term first.
pub fn characteristic_polynomial(a: &Matrix, f: &Field) -> Vec<u32> {
    a.characteristic_polynomial(f).coefficients().to_vec()
}

/// A seeded random element of GL(n, q).
pub fn random_invertible(n: usize, seed: u64, f: &Field) -> Matrix {
    crate::algebra::Random::new(seed).invertible(n, f)
}

/// The number of classes in a job file.
pub fn job_file_class_count(text: &str) -> crate::Result<u64> {
    use crate::database::pipeline::{CLASS_LIMIT, Options, Plan, read_jobs};
    let mut plan = Plan::new(CLASS_LIMIT);
    read_jobs(text, Options { power_maps: false, no_generators: false }, &mut plan)?;
    Ok(plan.class_count())
}
