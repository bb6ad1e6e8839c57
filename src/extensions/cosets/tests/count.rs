//! The number of classes in a coset, without a field or a listing.
//!
//! The non-degenerate bilinear forms on GF(q)ⁿ fall into as many classes as the coefficient of tⁿ in
//! ∏ (1 + tⁱ)^k/(1 − q·t^(2i)), where k is 1 for even q and 2 for odd q (Fulman and Guralnick 2004). For odd q, a form
//! is congruent to ω times itself if each size has an even number of V blocks. Those give ∏ (1 + t^(2i))/(1 − q·t^(2i)).

use num_bigint::BigUint;

use super::super::route::{Route, Target};
use crate::error::Result;
use crate::groups::{Automorphism, Family, GroupKind, GroupName};

/// The coefficient of tⁿ in ∏ (1 + t^(i·step))^power/(1 − q·t^(2i)).
fn coefficient(n: usize, q: u64, step: usize, power: usize) -> BigUint {
    let mut series = vec![BigUint::ZERO; n + 1];
    series[0] = 1u32.into();
    for i in (step..=n).step_by(step).flat_map(|i| std::iter::repeat_n(i, power)) {
        (i..=n).rev().for_each(|j| series[j] = &series[j] + &series[j - i]);
    }
    for i in (2..=n).step_by(2) {
        (i..=n).for_each(|j| series[j] = &series[j] + q * &series[j - i]);
    }
    series.swap_remove(n)
}

/// The number of classes in the coset of γ in GL or PGL.
fn form_count(inner: &GroupName) -> BigUint {
    let (n, q) = (inner.dimension(), inner.q());
    match (q % 2, inner.divisor()) {
        (0, _) => coefficient(n, q, 1, 1),
        (_, 1) => coefficient(n, q, 1, 2),
        _ => (coefficient(n, q, 1, 2) + coefficient(n, q, 2, 1)) / 2u32,
    }
}

/// The number of classes of a target that are reached.
fn reached_count(Target { name, is_proper }: Target) -> Result<BigUint> {
    let (all, Some(is_proper)) = (name.class_count(), is_proper) else { return Ok(name.class_count()) };
    let family = if name.kind() == GroupKind::Conformal { Family::SO } else { Family::Omega };
    let proper = GroupName::of_kind(name.kind(), family, name.sign(), name.dimension(), name.q())?;
    let proper = if name.divisor() > 1 { proper.projective() } else { proper };
    // The improper classes are as many as the s stable classes of the subgroup, and all are (k − s)/2 + 2s.
    let improper = (2u32 * &all - proper.class_count()) / 3u32;
    Ok(if is_proper { all - improper } else { improper })
}

/// The number of orbits of the group `inner` on its coset of α ≠ 1.
pub(super) fn class_count(inner: &GroupName, alpha: Automorphism) -> Result<BigUint> {
    let route = Route::new(inner, alpha)?;
    let count = |&target: &Target| match route.ends_in_forms() {
        true => Ok(form_count(&target.name)),
        false => reached_count(target),
    };
    route.targets.iter().map(count).sum()
}
