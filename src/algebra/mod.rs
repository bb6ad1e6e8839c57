//! Fields, polynomials, matrices with their vector kernels, and integers.

mod cache;
pub(crate) mod conway;
pub(crate) mod cyclic;
mod elimination;
mod field;
pub(crate) mod integer;
pub(crate) mod integer_factoring;
mod kernel;
mod matrix;
mod polynomial;
mod random;
mod ring;
mod roots;
pub(crate) mod schreier_sims;
mod sparse;

pub(crate) use cache::Cache;
pub(crate) use elimination::Echelon;
pub use field::Field;
pub(crate) use kernel::{Operator, Rows};
pub use matrix::Matrix;
pub(crate) use polynomial::Polynomial;
pub(crate) use random::Random;
pub(crate) use ring::Ring;
pub(crate) use sparse::{Columns, Difference, Segment, Segments};

/// A row of field elements, on the stack while it is short.
pub(crate) type Vector = smallvec::SmallVec<[u32; 24]>;

/// The zero vector. A short one takes no call to fill.
#[inline]
pub(crate) fn zeros(length: usize) -> Vector {
    if length <= 24 { Vector::from_buf_and_len([0; 24], length) } else { smallvec::smallvec![0; length] }
}

/// Field sizes that reach every kind of arithmetic and every kernel.
#[cfg(test)]
pub(crate) const TEST_FIELDS: [u64; 25] = [
    2,
    3,
    4,
    5,
    8,
    9,
    13,
    16,
    17,
    25,
    27,
    32,
    49,
    81,
    127,
    131,
    256,
    257,
    729,
    1024,
    1 << 18,
    531_441,
    3_486_784_401,
    1_419_857,
    4_294_967_291,
];
