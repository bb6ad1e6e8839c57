//! The element orders that divide no other.
//!
//! A unipotent part of order p^a needs a Jordan block of size p^(a−1) + 1. Making the other blocks smaller only
//! frees the semisimple part, which then lies in an abelian group: one cyclic group for the large block, and a
//! maximal torus on the rest of the space. So each maximal order is p^a times the exponent of such a group, after
//! the determinant and spinor norm are imposed and the scalars divided out.
//!
//! Among three cyclic tori, one can hold a generator, one can mend the determinant, and one can hold 1 so that no
//! power is a scalar too soon. Then the exponent is the least common multiple of their orders, apart from a factor 2
//! in the spin and conformal groups. `products` finds the multiples that matter, without running through all
//! partitions; `linear` and `bilinear` add the large block, and work out the exceptions. Nothing is factored.

mod antichain;
mod bilinear;
mod factors;
mod linear;
mod products;
mod two_part;

use std::cmp::Reverse;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::activity;
use crate::error::{Result, refuse};
use crate::groups::{GroupName, Profile};
use antichain::maximal_among;
use factors::Factors;

/// In this dimension there are about 10⁵ maximal orders, which take seconds. Their number doubles with every ten more.
const DIMENSION_LIMIT: usize = 101;

/// An element order, with the cyclotomic factors of the tori that it comes from.
struct Candidate {
    order: BigUint,
    factors: Factors,
}

/// The order of a unipotent part, and the least size of its largest Jordan block.
#[derive(Clone, Copy)]
struct LargeBlock {
    /// The order is the characteristic to this power.
    level: u32,
    size: usize,
}

/// The unipotent parts other than 1 that the dimension may allow.
fn large_blocks(group: &Profile) -> impl Iterator<Item = LargeBlock> {
    let below = std::iter::successors(Some(1u64), |power| power.checked_mul(group.characteristic));
    (1..)
        .zip(below.take_while(|&below| below < group.n as u64))
        .map(|(level, below)| LargeBlock { level, size: below as usize + 1 })
}

/// The order of the scalars that a conformal group adds, modulo those divided out.
fn added_scalars(name: &GroupName) -> BigUint {
    if name.is_conformal() { name.scalar_count() / name.divisor() } else { 1 }.into()
}

/// Refuses a group with too many maximal orders.
pub(super) fn require_few(name: &GroupName) -> Result<()> {
    if name.dimension() > DIMENSION_LIMIT {
        refuse!(
            "{name} has too many element orders to list, even the maximal ones: the limit for those is dimension \
             {DIMENSION_LIMIT}"
        );
    }
    Ok(())
}

pub(super) fn maximal_orders(name: &GroupName) -> Result<Vec<BigUint>> {
    require_few(name)?;
    let (_step, group) = (activity::begin(|| "finding the maximal orders".into()), Profile::new(name));
    let mut candidates =
        if group.is_bilinear() { bilinear::candidates(name, &group) } else { linear::candidates(name, &group) };
    candidates.sort_unstable_by(|a, b| Reverse(&a.order).cmp(&Reverse(&b.order)));
    let maximal = maximal_among(
        candidates,
        |candidate| candidate.factors.with_own_primes(),
        |candidate, larger| larger.order.is_multiple_of(&candidate.order),
    );
    Ok(maximal.into_iter().rev().map(|candidate| candidate.order).collect())
}
