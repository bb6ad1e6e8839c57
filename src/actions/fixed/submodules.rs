//! The submodules for a unipotent element of GL over GF(Q), by Birkhoff's formula.
//!
//! Let λᵢ be the number of Jordan blocks of size at least i, and μᵢ the same for a submodule. The submodules of
//! that Jordan type number ∏ Q^(μᵢ₊₁(λᵢ − μᵢ)) · [λᵢ − μᵢ₊₁ choose μᵢ − μᵢ₊₁], with Gaussian binomials. Each factor
//! looks at two neighbouring layers, so the sum over all types is taken layer by layer.

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::series::{Grade, Series};
use crate::classes::unipotent::Unipotent;
use crate::interrupt::checkpoint;

/// The number of subspaces of dimension `k` in dimension `n`.
pub(in crate::actions) fn gaussian_binomial(n: usize, k: usize, field: &BigUint) -> BigUint {
    let term = |exponent: usize| field.pow(exponent as u32) - 1u32;
    (0..k.min(n - k)).fold(BigUint::one(), |so_far, i| so_far * term(n - i) / term(i + 1))
}

/// The factor of one layer, where the module has `whole` blocks, and the submodule `own` here and `deeper` below.
fn layer_factor(whole: usize, own: usize, deeper: usize, field: &BigUint) -> BigUint {
    field.pow((deeper * (whole - own)) as u32) * gaussian_binomial(whole - deeper, own - deeper, field)
}

/// The deepest layers of a chain U ≤ W.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Layers {
    /// The widths of U and W in the last of them.
    small: usize,
    large: usize,
    grade: Grade,
}

/// The chains U ≤ W of submodules, by the dimension of U and the codimension of W, as far as `bound` goes. Those of
/// codimension 0 are just the submodules.
pub(super) fn chains(class: &Unipotent, field: &BigUint, bound: Grade) -> Series {
    let mut counts = FxHashMap::from_iter([(Layers::default(), BigUint::one())]);
    for depth in (1..=class.largest_size()).rev() {
        let width = class.sizes().filter(|&size| size >= depth).count();
        let mut next = FxHashMap::<Layers, BigUint>::default();
        for (deeper, count) in counts {
            checkpoint();
            let Grade { dimension, codimension, .. } = deeper.grade;
            for large in deeper.large.max(width.saturating_sub(bound.codimension - codimension))..=width {
                let count = &count * layer_factor(width, large, deeper.large, field);
                // U is at least as wide in each of the layers that are still to come.
                for small in deeper.small..=large.min((bound.dimension - dimension) / depth) {
                    let grade =
                        Grade { codimension: codimension + width - large, ..Grade::of_dimension(dimension + small) };
                    *next.entry(Layers { small, large, grade }).or_default() +=
                        &count * layer_factor(large, small, deeper.small, field);
                }
            }
        }
        counts = next;
    }
    counts.into_iter().map(|(layers, count)| (layers.grade, count)).collect()
}
