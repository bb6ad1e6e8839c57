//! Reading and writing the notations of algebra systems, JSON and LaTeX.

mod read;
pub(crate) mod text;
pub(crate) mod write;

pub(crate) use read::MAX_BYTES;
pub use read::{Integers, MatrixReader, Reading, read_matrices};

/// Up to this order GAP writes elements as powers of ω, and beyond as polynomials in ω, with `z5` for z^5.
/// We draw the same line, since polynomials need no logarithm.
const GAP_SMALL_FIELD: u64 = 1 << 16;
