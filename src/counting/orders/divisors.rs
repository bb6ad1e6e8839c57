//! From the solutions of x^m = 1 to the elements of order m.
//!
//! For each prime r in turn, take the count for m/r from the count for m. That is Möbius inversion. It needs the
//! quotients of m by its squarefree divisors, and for all orders at once it needs only the orders themselves.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::candidates::ORDER_LIMIT;
use super::factoring::{Factored, primes_of, primes_of_tori_up_to};
use super::roots::{Measure, Roots};
use super::{Orders, maximal};
use crate::error::{Result, refuse};
use crate::groups::{GroupName, Profile};
use crate::interrupt::checkpoint;

/// Even for q = 2, the groups of these dimensions have more orders than that. Larger ones are refused unseen.
const LINEAR_DIMENSION_LIMIT: usize = 64;
const BILINEAR_DIMENSION_LIMIT: usize = 81;
/// The order of a torus of this many bits is factored at once.
const EASY_BITS: u64 = 80;

/// Some element orders, with the exponents m that their counts need.
pub(super) struct Question {
    /// Increasing.
    exponents: Vec<BigUint>,
    scope: Scope,
}

enum Scope {
    /// The exponents are all the element orders, and these are their primes.
    All {
        primes: Vec<BigUint>,
    },
    Given(Vec<Factored>),
}

/// The quotients of a number by its squarefree divisors, increasing.
fn squarefree_quotients(order: &Factored) -> Vec<BigUint> {
    let mut quotients = vec![order.value.clone()];
    for prime in &order.primes {
        quotients.extend(quotients.iter().map(|quotient| quotient / prime).collect::<Vec<_>>());
    }
    quotients.sort_unstable();
    quotients
}

/// The numbers got by dividing these by the primes any number of times, unless they are too many.
fn divisors_of(numbers: &[BigUint], primes: &[BigUint]) -> Option<FxHashSet<BigUint>> {
    let mut found = FxHashSet::default();
    for number in numbers {
        checkpoint();
        let own: Vec<&BigUint> = primes.iter().filter(|prime| number.is_multiple_of(prime)).collect();
        let mut pending = vec![number.clone()];
        while let Some(divisor) = pending.pop() {
            if !found.contains(&divisor) {
                let quotients = own.iter().map(|prime| divisor.div_rem(prime));
                pending.extend(quotients.filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient));
                found.insert(divisor);
            }
            if found.len() > ORDER_LIMIT {
                return None;
            }
        }
    }
    Some(found)
}

/// Möbius inversion, in place, over increasing exponents.
fn invert(exponents: &[BigUint], primes: &[BigUint], counts: &mut [BigUint]) {
    for prime in primes {
        checkpoint();
        for (i, exponent) in exponents.iter().enumerate().rev().filter(|(_, m)| m.is_multiple_of(prime)) {
            if let Ok(below) = exponents[..i].binary_search(&(exponent / prime)) {
                counts[i] = &counts[i] - &counts[below];
            }
        }
    }
}

impl Question {
    /// The question about some orders in a group, or about all.
    pub(super) fn new(name: &GroupName, orders: Option<&Orders>) -> Result<Self> {
        match orders {
            Some(orders) => Self::about(orders.in_group(name)?),
            None => Self::about_all(name),
        }
    }

    /// The question about these orders, which are increasing.
    fn about(orders: Vec<Factored>) -> Result<Self> {
        let mut exponents = BTreeSet::new();
        for order in &orders {
            let fits = order.primes.len() <= ORDER_LIMIT.ilog2() as usize;
            exponents.extend(fits.then(|| squarefree_quotients(order)).into_iter().flatten());
            if !fits || exponents.len() > ORDER_LIMIT {
                refuse!(
                    "an order with k primes takes 2^k counts, and these orders take more than the limit of {ORDER_LIMIT}"
                );
            }
        }
        Ok(Self { exponents: Vec::from_iter(exponents), scope: Scope::Given(orders) })
    }

    /// The question about every order that occurs.
    fn about_all(name: &GroupName) -> Result<Self> {
        maximal::require_few(name)?;
        let limit = if Profile::new(name).is_bilinear() { BILINEAR_DIMENSION_LIMIT } else { LINEAR_DIMENSION_LIMIT };
        if name.dimension() > limit {
            refuse!("{name} has too many element orders to list: for this family the limit is dimension {limit}");
        }
        let maximal = name.maximal_orders()?;
        let divisors = |primes: &[BigUint]| match divisors_of(&maximal, primes) {
            Some(divisors) => Ok(divisors),
            None => refuse!(
                "{name} has more than {ORDER_LIMIT} element orders, which is the limit on rows. It has {} maximal ones",
                maximal.len()
            ),
        };
        // The easy primes alone may give too many rows, which spares the search for the others.
        let easy = primes_of_tori_up_to(EASY_BITS, name)?;
        let first_found = divisors(&easy)?;
        let primes = primes_of(name)?;
        let mut exponents = Vec::from_iter(if primes == easy { first_found } else { divisors(&primes)? });
        exponents.sort_unstable();
        Ok(Self { exponents, scope: Scope::All { primes } })
    }

    /// The number of classes or elements of each order.
    pub(super) fn answer(&self, roots: &Roots, measure: Measure) -> Result<Vec<BigUint>> {
        let mut counts = roots.count(&self.exponents, measure)?;
        match &self.scope {
            Scope::All { primes } => {
                invert(&self.exponents, primes, &mut counts);
                Ok(counts)
            }
            Scope::Given(orders) => {
                let count_of = |m: &BigUint| counts[self.exponents.partition_point(|other| other < m)].clone();
                let exact = |order: &Factored| {
                    let exponents = squarefree_quotients(order);
                    let mut own: Vec<BigUint> = exponents.iter().map(count_of).collect();
                    invert(&exponents, &order.primes, &mut own);
                    own.pop().expect("the order itself comes last")
                };
                Ok(orders.iter().map(exact).collect())
            }
        }
    }

    /// The orders, increasing.
    pub(super) fn into_orders(self) -> Vec<BigUint> {
        match self.scope {
            Scope::All { .. } => self.exponents,
            Scope::Given(orders) => orders.into_iter().map(|order| order.value).collect(),
        }
    }
}
