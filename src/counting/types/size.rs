//! How many lists of slots a search will meet, so that a hopeless one is refused before it starts.
//!
//! The numbers are coefficients of a product over the strata, in floating point.

use super::search::{available, sign_strata};
use crate::classes::catalogue::Selection;
use crate::classes::slots::{Stratum, free_strata};
use crate::classes::unipotent::Unipotent;
use crate::groups::forms::FormKind;
use crate::groups::{Multiplier, Profile};

/// For each dimension up to `n`, about how many unipotent classes a stratum offers. It is exact for odd q, and in
/// GL and GU.
fn unipotent_classes(stratum: Stratum, n: usize, selection: Selection, group: &Profile) -> Vec<f64> {
    let (geometry, squares) = (stratum.geometry(group), stratum.squares(group));
    if selection == Selection::Semisimple {
        return (0..=n).map(|dimension| Unipotent::bounded(dimension, 1, geometry, squares).count() as f64).collect();
    }
    let mut counts = unit_series(n);
    for size in 1..=n {
        // In characteristic 2, a twist is free only on some sizes: we allow it on the multiples of 4.
        let may_twist = |singles| if squares.is_even() { size % 4 == 0 } else { singles > 0 };
        let mut blocks = unit_series(n);
        for count in 1..=n / size {
            let ways = geometry.singles(size, count, squares).into_iter();
            blocks[size * count] =
                ways.map(|singles| if geometry.is_bilinear() && may_twist(singles) { 2.0 } else { 1.0 }).sum();
        }
        counts = product(&blocks, &counts);
    }
    counts
}

fn unit_series(n: usize) -> Vec<f64> {
    (0..=n).map(|i| f64::from(i == 0)).collect()
}

/// The product of two series of one length, of which the first may be sparse.
fn product(sparse: &[f64], other: &[f64]) -> Vec<f64> {
    let mut result = vec![0.0; other.len()];
    for (i, a) in sparse.iter().enumerate().filter(|(_, a)| **a != 0.0) {
        result[i..].iter_mut().zip(other).for_each(|(sum, b)| *sum += a * b);
    }
    result
}

/// For each total weight, the number of multisets of at most `limit` slots, if there are `slots[w]` of weight w.
fn multisets(slots: &[f64], limit: usize) -> Vec<f64> {
    let n = slots.len() - 1;
    // By their number of members, unless that is not bounded.
    let step = usize::from(limit < n);
    let mut counts = vec![vec![0.0; n + 1]; step * limit + 1];
    counts[0][0] = 1.0;
    for (weight, &kinds) in slots.iter().enumerate().skip(1) {
        let (before, mut ways) = (counts.clone(), 1.0);
        for taken in 1..=(n / weight).min(limit) {
            ways *= (kinds + taken as f64 - 1.0) / taken as f64;
            for (target, source) in counts[step * taken..].iter_mut().zip(&before) {
                target[weight * taken..].iter_mut().zip(source).for_each(|(sum, count)| *sum += ways * count);
            }
        }
    }
    (0..=n).map(|weight| counts.iter().map(|row| row[weight]).sum()).collect()
}

fn lists_with(multiplier: Multiplier, selection: Selection, group: &Profile) -> f64 {
    let n = group.n;
    let free = (1..=n).flat_map(|dimension| free_strata(dimension, multiplier, group));
    let mut counts = unit_series(n);
    for stratum in sign_strata(multiplier, group).into_iter().chain(free) {
        let slots = unipotent_classes(stratum, n / stratum.dimension, selection, group);
        let by_weight = if stratum.is_sign() { slots } else { multisets(&slots, available(stratum, group)) };
        let mut by_dimension = vec![0.0; n + 1];
        by_dimension.iter_mut().step_by(stratum.dimension).zip(by_weight).for_each(|(entry, count)| *entry = count);
        counts = product(&by_dimension, &counts);
    }
    counts[n]
}

/// About how many types of all or of the semisimple classes the isometry group or the conformal group has.
pub(super) fn type_estimate(selection: Selection, group: &Profile) -> f64 {
    let forms = if group.form_kind() == Some(FormKind::Quadratic) { 2.0 } else { 1.0 };
    group.multipliers().iter().map(|&multiplier| lists_with(multiplier, selection, group)).sum::<f64>() / forms
}
