//! Which orders a question is about.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::integer::is_prime;
use crate::algebra::integer_factoring::is_probable_prime;
use crate::error::{Error, Result, refuse};

const HOW: &str = "write an order such as 7, a list such as 2,3,15, a range such as 2..4 or 10^6.., or the word prime";
/// No power that is written with `^` may have more bits.
const MOST_BITS: u64 = 1 << 20;

/// A set of orders: `7`, a power `3^5`, a range, `prime`, or a list of these such as `2,3,15`. A range such as `2..4`
/// holds both its ends, and may lack one, as in `..100` or `10^6..`.
///
/// ```
/// use classdb::Orders;
///
/// let orders: Orders = "15, 4, prime, 2^5..40".parse()?;
/// assert!(orders.contains(&7u32.into()) && orders.contains(&40u32.into()) && !orders.contains(&6u32.into()));
/// assert_eq!(orders.to_string(), "4,15,32..40,prime");
/// assert_eq!(Orders::from_iter([3u32, 2]), "2,3".parse()?);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Orders {
    /// Increasing and positive.
    pub(super) listed: Vec<BigUint>,
    /// Increasing.
    pub(super) ranges: Vec<OrderRange>,
    pub(super) has_all_primes: bool,
}

/// The positive integers from `least` to `greatest`, or without end.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct OrderRange {
    pub(super) least: BigUint,
    pub(super) greatest: Option<BigUint>,
}

impl OrderRange {
    pub(super) fn ends_before(&self, order: &BigUint) -> bool {
        self.greatest.as_ref().is_some_and(|greatest| greatest < order)
    }

    fn parse(least: &str, greatest: &str) -> Result<Self> {
        let end = |text: &str| (!text.is_empty()).then(|| number(text)).transpose();
        let range = Self { least: end(least)?.unwrap_or_default().max(BigUint::one()), greatest: end(greatest)? };
        if range.ends_before(&range.least) {
            refuse!("the range {least}..{greatest} holds no order; put the lesser end first");
        }
        Ok(range)
    }
}

impl Orders {
    /// All primes.
    pub fn prime() -> Self {
        Self { listed: Vec::new(), ranges: Vec::new(), has_all_primes: true }
    }

    /// Whether this order is one of the set.
    pub fn contains(&self, order: &BigUint) -> bool {
        let is_prime = || order.to_u64().map_or_else(|| order.is_odd() && is_probable_prime(order), is_prime);
        self.listed.binary_search(order).is_ok()
            || self.ranges.iter().any(|range| range.least <= *order && !range.ends_before(order))
            || (self.has_all_primes && is_prime())
    }

    /// The greatest order, or 0 if there is none. It is `None` if the set has no end.
    pub(crate) fn greatest(&self) -> Option<BigUint> {
        let last = (!self.has_all_primes).then(|| self.listed.last().cloned().unwrap_or_default());
        self.ranges.iter().fold(last, |all, range| Some(all?.max(range.greatest.clone()?)))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.listed.is_empty() && self.ranges.is_empty() && !self.has_all_primes
    }

    /// A set that holds the integers k·a/b, for k in this set and [a, b] among the ratios. If each a is 1, it holds
    /// no others. If this set has all primes, each a must be 1.
    pub(crate) fn rescaled(&self, ratios: &[[u64; 2]]) -> Self {
        let mut listed = Vec::new();
        let mut ranges = Vec::new();
        let mut has_all_primes = false;
        for &[a, b] in ratios {
            let exact = self.listed.iter().map(|k| k * a).filter(|product| (product % b).is_zero());
            listed.extend(exact.map(|product| product / b));
            listed.extend((self.has_all_primes && is_prime(b)).then(BigUint::one));
            has_all_primes |= self.has_all_primes && b == 1;
            ranges.extend(self.ranges.iter().map(|OrderRange { least, greatest }| OrderRange {
                least: (least * a).div_ceil(&b.into()),
                greatest: greatest.as_ref().map(|greatest| greatest * a / b),
            }));
        }
        ranges.retain(|range| !range.ends_before(&range.least));
        ranges.sort_unstable();
        ranges.dedup();
        Self { ranges, has_all_primes, ..listed.into_iter().collect() }
    }
}

/// The set of these orders. No element has order 0, so that is left out.
impl<T: Into<BigUint>> FromIterator<T> for Orders {
    fn from_iter<I: IntoIterator<Item = T>>(orders: I) -> Self {
        let mut listed: Vec<BigUint> = orders.into_iter().map(Into::into).filter(|order| !order.is_zero()).collect();
        listed.sort_unstable();
        listed.dedup();
        Self { listed, ranges: Vec::new(), has_all_primes: false }
    }
}

/// A number in digits, or a power of one.
fn number(text: &str) -> Result<BigUint> {
    let digits = |part: &str| match part.trim() {
        part if part.is_empty() || !part.bytes().all(|b| b.is_ascii_digit()) => {
            refuse!("{text:?} is not an order; {HOW}")
        }
        // Otherwise 1,024 would be read as the orders 1 and 24.
        part if part.len() > 1 && part.starts_with('0') => {
            refuse!("{part:?} starts with a zero: commas part orders, not thousands; {HOW}")
        }
        part => Ok(part.parse::<BigUint>().expect("these are digits")),
    };
    let Some((base, exponent)) = text.split_once('^') else { return digits(text) };
    let (base, exponent) = (digits(base)?, digits(exponent)?);
    match exponent.to_u32().filter(|&k| base.bits().saturating_mul(k.into()) <= MOST_BITS) {
        Some(exponent) => Ok(base.pow(exponent)),
        None => refuse!("the power {text} is too large: the limit is about 2^{MOST_BITS}"),
    }
}

impl FromStr for Orders {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut listed = Vec::new();
        let mut ranges = Vec::new();
        let mut has_all_primes = false;
        for item in text.split(',').map(str::trim) {
            match item.split_once("..") {
                Some((least, greatest)) => ranges.push(OrderRange::parse(least.trim(), greatest.trim())?),
                None if item.eq_ignore_ascii_case("prime") => has_all_primes = true,
                None if item.is_empty() => refuse!("an order is missing in {text:?}; {HOW}"),
                None => listed.push(number(item)?),
            }
        }
        if listed.iter().any(BigUint::is_zero) {
            refuse!("nothing has order 0, and the identity has order 1; {HOW}");
        }
        ranges.sort_unstable();
        ranges.dedup();
        Ok(Self { ranges, has_all_primes, ..listed.into_iter().collect() })
    }
}

impl fmt::Display for Orders {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |OrderRange { least, greatest }: &OrderRange| {
            format!("{least}..{}", greatest.as_ref().map_or(String::new(), BigUint::to_string))
        };
        let numbers = self.listed.iter().map(BigUint::to_string).chain(self.ranges.iter().map(range));
        f.pad(&numbers.chain(self.has_all_primes.then(|| "prime".into())).collect::<Vec<_>>().join(","))
    }
}
