//! Which element orders a question is about.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::factoring::{Factored, primes_of};
use crate::algebra::integer::is_prime;
use crate::algebra::integer_factoring::is_probable_prime;
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;

const HOW: &str = "write an order such as 7, a list such as 2,3,15, or the word prime";

/// A set of element orders: `7`, a list `2,3,15`, or `prime`. A list may hold `prime` too.
///
/// ```
/// use classdb::Orders;
///
/// let orders: Orders = "15, 4, prime".parse()?;
/// assert!(orders.contains(&7u32.into()) && !orders.contains(&6u32.into()));
/// assert_eq!(orders.to_string(), "4,15,prime");
/// assert_eq!(Orders::from_iter([3u32, 2]), "2,3".parse()?);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Orders {
    /// Increasing and positive.
    listed: Vec<BigUint>,
    has_all_primes: bool,
}

impl Orders {
    /// All primes.
    pub fn prime() -> Self {
        Self { listed: Vec::new(), has_all_primes: true }
    }

    /// Whether this order is one of the set.
    pub fn contains(&self, order: &BigUint) -> bool {
        let is_prime = || order.to_u64().map_or_else(|| order.is_odd() && is_probable_prime(order), is_prime);
        self.listed.binary_search(order).is_ok() || (self.has_all_primes && is_prime())
    }

    /// Those of the orders that divide the order of a group, increasing.
    pub(crate) fn in_group(&self, name: &GroupName) -> Result<Vec<Factored>> {
        let group_order = name.order();
        let listed = self.listed.iter().filter(|order| group_order.is_multiple_of(order));
        let mut orders = listed.map(|order| Factored::in_group(order, name)).collect::<Result<Vec<_>>>()?;
        if self.has_all_primes {
            orders.extend(primes_of(name)?.into_iter().map(Factored::prime));
        }
        orders.sort_unstable_by(|a, b| a.value.cmp(&b.value));
        orders.dedup_by(|a, b| a.value == b.value);
        Ok(orders)
    }
}

/// The set of these orders. No element has order 0, so that is left out.
impl<T: Into<BigUint>> FromIterator<T> for Orders {
    fn from_iter<I: IntoIterator<Item = T>>(orders: I) -> Self {
        let mut listed: Vec<BigUint> = orders.into_iter().map(Into::into).filter(|order| !order.is_zero()).collect();
        listed.sort_unstable();
        listed.dedup();
        Self { listed, has_all_primes: false }
    }
}

impl FromStr for Orders {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (mut listed, mut has_all_primes) = (Vec::new(), false);
        for item in text.split(',').map(str::trim) {
            match item {
                _ if item.eq_ignore_ascii_case("prime") => has_all_primes = true,
                "" => refuse!("an element order is missing in {text:?}; {HOW}"),
                "0" => refuse!("no element has order 0, and the identity has order 1; {HOW}"),
                _ if !item.bytes().all(|b| b.is_ascii_digit()) => refuse!("{item:?} is not an element order; {HOW}"),
                // Otherwise 1,024 would be read as the orders 1 and 24.
                _ if item.starts_with('0') => {
                    refuse!("{item:?} starts with a zero: commas part orders, not thousands; {HOW}")
                }
                _ => listed.push(item.parse::<BigUint>().expect("these are digits")),
            }
        }
        Ok(Self { has_all_primes, ..listed.into_iter().collect() })
    }
}

impl fmt::Display for Orders {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items = self.listed.iter().map(BigUint::to_string).chain(self.has_all_primes.then(|| "prime".into()));
        f.pad(&items.collect::<Vec<_>>().join(","))
    }
}
