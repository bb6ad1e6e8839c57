//! The primes of a group's order, and of the element orders that are asked about.
//!
//! Apart from 2 and the characteristic, each divides the order of a torus. An order that is given is cut up by its
//! common factors with those, so it seldom needs a hard factorization.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::torus::CyclicTorus;
use crate::algebra::integer::{big_gcd, factorize};
use crate::algebra::integer_factoring::{
    odd_prime_divisors, prime_divisors_of_power_minus_one, prime_divisors_of_power_plus_one,
};
use crate::error::{Error, Result};
use crate::groups::{GroupName, Profile};
use crate::interrupt::checkpoint;

/// Primes below this are found by trial, and left out of the search for large ones.
const TRIAL_BOUND: u32 = 1000;

/// A positive number with its distinct primes, increasing.
#[derive(Clone, Debug)]
pub(crate) struct Factored {
    pub(crate) value: BigUint,
    pub(crate) primes: Vec<BigUint>,
}

/// The tori whose primes can divide the group's order, by increasing degree. The first two hold the scalars.
fn tori_of(name: &GroupName) -> Vec<CyclicTorus> {
    let group = Profile::new(name);
    let has_other_type =
        |torus: &CyclicTorus| name.sign().is_some() && 2 * torus.degree == group.n && torus.is_unitary != group.minus;
    let scalars = [false, true].map(|is_unitary| CyclicTorus { degree: 1, is_unitary });
    scalars.into_iter().chain(CyclicTorus::all(&group).into_iter().filter(|torus| !has_other_type(torus))).collect()
}

/// The primes that divide the group's order, increasing, leaving out those that only tori of more than `bits` bits
/// have.
pub(super) fn primes_of_tori_up_to(bits: u64, name: &GroupName) -> Result<Vec<BigUint>> {
    let q = name.q();
    let mut primes = BTreeSet::from([BigUint::from(name.characteristic())]);
    // The largest first, since it is the likeliest to end the work.
    for torus in tori_of(name).into_iter().rev().filter(|torus| torus.order(q).bits() <= bits) {
        checkpoint();
        let find = if torus.is_unitary { prime_divisors_of_power_plus_one } else { prime_divisors_of_power_minus_one };
        primes.extend(find(q, torus.degree).map_err(|error| Error::OutOfReach(format!("{name}: {error}")))?);
    }
    let order = name.order();
    Ok(primes.into_iter().filter(|prime| order.is_multiple_of(prime)).collect())
}

/// The primes that divide the group's order, increasing.
pub(super) fn primes_of(name: &GroupName) -> Result<Vec<BigUint>> {
    primes_of_tori_up_to(u64::MAX, name)
}

impl Factored {
    pub(super) fn prime(prime: BigUint) -> Self {
        Self { primes: vec![prime.clone()], value: prime }
    }

    /// Factors a divisor of the group's order.
    pub(crate) fn in_group(value: &BigUint, name: &GroupName) -> Result<Self> {
        let (mut rest, mut primes) = (value.clone(), Vec::new());
        let mut take = |prime: BigUint, rest: &mut BigUint| {
            if rest.is_multiple_of(&prime) {
                while rest.is_multiple_of(&prime) {
                    *rest /= &prime;
                }
                primes.push(prime);
            }
        };
        take(name.characteristic().into(), &mut rest);
        (2..TRIAL_BOUND).for_each(|candidate| take(candidate.into(), &mut rest));
        for torus in tori_of(name) {
            if rest.is_one() {
                break;
            }
            checkpoint();
            let common = big_gcd(&rest, &torus.order(name.q()));
            let found = match common.to_u64() {
                Some(small) => factorize(small).into_iter().map(|(prime, _)| prime.into()).collect(),
                None => odd_prime_divisors(common.clone()).ok_or_else(|| {
                    Error::OutOfReach(format!(
                        "{name}: counting by this order needs its primes, and its factor {common} is out of reach"
                    ))
                })?,
            };
            found.into_iter().for_each(|prime| take(prime, &mut rest));
        }
        assert!(rest.is_one(), "the tori hold every other prime of the group");
        primes.sort_unstable();
        Ok(Self { value: value.clone(), primes })
    }
}
