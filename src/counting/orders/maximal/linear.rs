//! The candidates for maximal orders in the linear and unitary groups.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::super::torus::CyclicTorus;
use super::factors::Factors;
use super::products::{MANY, Multiples, Outline, products_by_rank};
use super::{Candidate, LargeBlock, added_scalars, large_blocks};
use crate::algebra::integer::{big_gcd, big_lcm};
use crate::groups::{GroupName, Profile};

/// The exponent of one or two cyclic tori in the group, where each eigenvalue of the first occurs `repeats` times.
///
/// Eigenvalues are written in Q/Z, where 1/(q^d − 1) generates a torus and has the norm 1/(q − 1); for GU, read −q.
fn exponent_of_few(tori: &[CyclicTorus], repeats: usize, group: &Profile) -> BigUint {
    let denominator =
        |numerator: BigInt, whole: &BigInt| whole.magnitude() / big_gcd(numerator.magnitude(), whole.magnitude());
    let signed_order = |torus: &CyclicTorus| {
        let order = BigInt::from(torus.order(group.q));
        if torus.is_unitary { -order } else { order }
    };
    let first = signed_order(&tori[0]);
    let determinants = group.target.determinants;
    let repeats = repeats as u64;
    let Some(second) = tori.get(1).map(signed_order) else {
        return denominator(BigInt::from(determinants / determinants.gcd(&repeats)) * group.divisor, &first);
    };
    // A power is divided out if its two eigenvalues agree, and the first lies in Z.
    let order = |a: BigInt, b: BigInt| {
        let until_equal = denominator(&a * &second - b * &first, &(&first * &second));
        big_lcm(&until_equal, &denominator(a * group.divisor, &first))
    };
    big_lcm(&order(1.into(), -BigInt::from(repeats)), &order(0.into(), determinants.into()))
}

pub(super) fn candidates(name: &GroupName, group: &Profile) -> Vec<Candidate> {
    let (products, multiples) = (products_by_rank(group, |_| ()), Multiples::new(group));
    let candidate = |exponent: BigUint, factors: Factors, level: u32| Candidate {
        order: big_lcm(&exponent, &added_scalars(name)) * BigUint::from(group.characteristic).pow(level),
        factors,
    };
    // With no unipotent part, any one torus of the product stands in for the large block.
    let blocks = std::iter::once(LargeBlock { level: 0, size: 1 }).chain(large_blocks(group));
    let (mut candidates, mut outlines) = (Vec::new(), Vec::new());
    for LargeBlock { level, size } in blocks {
        for torus in CyclicTorus::all(group).into_iter().take(group.n / size) {
            let own = Factors::of(torus, group);
            for rest in &products[group.n - size * torus.degree] {
                let tori = [&[torus], &rest.example[..]].concat();
                if tori.len() < MANY {
                    candidates.push(candidate(exponent_of_few(&tori, size, group), own | rest.factors[0], level));
                } else {
                    outlines.extend(rest.factors.iter().map(|&rest| Outline { factors: own | rest, level, twos: 0 }));
                }
            }
        }
    }
    let outlines = Outline::maximal(outlines).into_iter();
    candidates.extend(outlines.map(|own| candidate(multiples.of(own.factors), own.factors, own.level)));
    candidates
}
