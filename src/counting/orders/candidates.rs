//! The members of a set of orders that the elements of one group may have.
//!
//! A short range is gone through. In a long one, the element orders are found among the divisors of the maximal orders.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashMap;

use super::factoring::{Factored, primes_of};
use super::maximal::maximal_orders;
use super::selection::{OrderRange, Orders};
use crate::algebra::integer::is_prime;
use crate::error::{Result, refuse};
use crate::groups::GroupName;
use crate::interrupt::checkpoint;

/// No question is about more orders than this, or counts the solutions of x^m = 1 for more m.
pub(super) const ORDER_LIMIT: usize = 250_000;
/// A range of up to so many numbers is short.
const SHORT: u32 = 1 << 10;
/// The primes up to this are found by trial, so a range that ends below it needs no factorization.
const TRIAL_BOUND: u64 = 1 << 20;
/// At most so many divisors are tried for a long range.
const MOST_STEPS: u32 = 1 << 24;

/// A search among the divisors of the maximal orders.
struct Divisors<'a> {
    name: &'a GroupName,
    range: &'a OrderRange,
    /// Each with its primes.
    found: FxHashMap<BigUint, Vec<BigUint>>,
    steps: u32,
}

impl Divisors<'_> {
    /// Finds the members of the range that are `chosen` times a divisor of `rest`, made of these primes.
    fn extend(&mut self, chosen: &Factored, rest: &BigUint, primes: &[&BigUint]) -> Result<()> {
        self.steps += 1;
        if self.steps > MOST_STEPS || self.found.len() > ORDER_LIMIT {
            refuse!(
                "{} has too many element orders in or near this range: the limit on rows is {ORDER_LIMIT}",
                self.name
            );
        }
        if chosen.value >= self.range.least && !self.found.contains_key(&chosen.value) {
            self.found.insert(chosen.value.clone(), chosen.primes.clone());
        }
        let mut rest = rest.clone();
        for (i, &prime) in primes.iter().enumerate() {
            if self.range.ends_before(&(&chosen.value * prime)) || &chosen.value * &rest < self.range.least {
                break;
            }
            checkpoint();
            let (mut longer, mut exponent) = (chosen.clone(), 0);
            longer.primes.push(prime.clone());
            while rest.is_multiple_of(prime) {
                rest /= prime;
                exponent += 1;
            }
            for _ in 0..exponent {
                longer.value *= prime;
                if !self.range.ends_before(&longer.value) {
                    self.extend(&longer, &rest, &primes[i + 1..])?;
                }
            }
        }
        Ok(())
    }
}

impl OrderRange {
    /// Its members, if it is short.
    fn members(&self) -> Option<impl Iterator<Item = BigUint>> {
        let length = (self.greatest.as_ref()? - &self.least).to_u32().filter(|&length| length < SHORT)?;
        Some((0..=length).map(|i| &self.least + i))
    }

    /// The element orders in it.
    fn element_orders(&self, name: &GroupName, group_order: &BigUint) -> Result<Vec<Factored>> {
        let maximal = maximal_orders(name)?;
        let primes = match self.greatest.as_ref().and_then(BigUint::to_u64).filter(|&end| end <= TRIAL_BOUND) {
            Some(end) => (2..=end).filter(|&r| (group_order % r).bits() == 0 && is_prime(r)).map(Into::into).collect(),
            None => primes_of(name)?,
        };
        let mut search = Divisors { name, range: self, found: FxHashMap::default(), steps: 0 };
        for order in maximal.iter().filter(|order| **order >= self.least) {
            let own: Vec<&BigUint> = primes.iter().filter(|prime| order.is_multiple_of(prime)).collect();
            search.extend(&Factored { value: BigUint::one(), primes: Vec::new() }, order, &own)?;
        }
        Ok(search.found.into_iter().map(|(value, primes)| Factored { value, primes }).collect())
    }
}

impl Orders {
    /// Some of the orders that divide the order of a group, increasing. Its element orders in the set are among them.
    pub(crate) fn in_group(&self, name: &GroupName) -> Result<Vec<Factored>> {
        let (group_order, mut orders) = (name.order(), Vec::new());
        let mut listed = self.listed.clone();
        for range in &self.ranges {
            match range.members() {
                Some(members) => listed.extend(members),
                None => orders.extend(range.element_orders(name, &group_order)?),
            }
        }
        for order in listed.iter().filter(|order| group_order.is_multiple_of(order)) {
            orders.push(Factored::in_group(order, name)?);
        }
        if self.has_all_primes {
            orders.extend(primes_of(name)?.into_iter().map(Factored::prime));
        }
        orders.sort_unstable_by(|a, b| a.value.cmp(&b.value));
        orders.dedup_by(|a, b| a.value == b.value);
        Ok(orders)
    }
}
