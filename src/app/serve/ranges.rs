//! Sets of numbers as people type them into a filter: `7`, `3..5`, `2, 10..`, `..10^6`, `prime`.

use std::str::FromStr;

use num_bigint::BigUint;

use crate::counting::orders::Orders;
use crate::error::{Error, Result, refuse};

/// Limits that keep a filter quick, whatever is typed.
const MOST_RANGES: usize = 32;
const MOST_BITS: u64 = 1 << 14;

const PRIME: &str = "prime";

/// A union of ranges, and perhaps the primes.
#[derive(Clone, Debug)]
pub(super) struct Ranges {
    /// Both ends are included, and the upper one may be missing.
    ranges: Vec<(BigUint, Option<BigUint>)>,
    has_primes: bool,
}

impl Ranges {
    pub fn contains(&self, n: &BigUint) -> bool {
        self.ranges.iter().any(|(least, greatest)| least <= n && greatest.as_ref().is_none_or(|greatest| n <= greatest))
            || self.has_primes && Orders::prime().contains(n)
    }

    /// The positive members of the ranges, if there are at most `limit`, and the word for the primes.
    pub fn members(&self, limit: usize) -> Option<Vec<String>> {
        let mut members = Vec::new();
        for (least, greatest) in &self.ranges {
            let greatest = greatest.as_ref()?;
            let all = std::iter::successors(Some(least.clone().max(1u32.into())), |n| Some(n + 1u32));
            members.extend(all.take_while(|n| n <= greatest).take(limit + 1));
        }
        members.sort();
        members.dedup();
        let words = members.iter().map(BigUint::to_string).chain(self.has_primes.then(|| PRIME.into()));
        (members.len() <= limit).then(|| words.collect())
    }
}

fn number(text: &str) -> Result<BigUint> {
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let is_plain = |digits: &str| digits.trim().bytes().all(|digit| digit.is_ascii_digit());
    match (base.trim().parse::<BigUint>(), exponent.trim().parse::<u32>()) {
        (Ok(n), Ok(k)) if is_plain(base) && n.bits() * u64::from(k) <= MOST_BITS => Ok(n.pow(k)),
        (Ok(_), Ok(_)) if is_plain(base) => refuse!("`{text}` is too large for a filter"),
        _ => refuse!("`{text}` is not a number; write 7, a list 2,3,5, or a range such as 3..5 or 10^6.."),
    }
}

impl FromStr for Ranges {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.split(',').count() > MOST_RANGES {
            refuse!("a filter takes at most {MOST_RANGES} numbers or ranges");
        }
        let range = |text: &str| {
            let text = text.trim();
            // 1,000 would otherwise be read as the list of 1 and 0.
            if text.len() > 1 && text.starts_with('0') && !text.starts_with("0.") {
                refuse!("`{text}` begins with 0; a comma parts the numbers of a list, so write 1000 for 1,000");
            }
            let Some((least, greatest)) = text.split_once("..") else {
                return number(text).map(|n| (n.clone(), Some(n)));
            };
            let end = |text: &str| (!text.trim().is_empty()).then(|| number(text)).transpose();
            match (end(least)?.unwrap_or_default(), end(greatest)?) {
                (least, Some(greatest)) if greatest < least => refuse!("`{text}` is empty; put the lesser end first"),
                range => Ok(range),
            }
        };
        let (primes, ranges): (Vec<_>, Vec<_>) = text.split(',').partition(|word| word.trim() == PRIME);
        Ok(Self { ranges: ranges.into_iter().map(range).collect::<Result<_>>()?, has_primes: !primes.is_empty() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_include_both_ends() {
        let ranges: Ranges = "..2, 5 .. 7,3^2,11..".parse().unwrap();
        let found: Vec<u32> = (1..=12).filter(|&n| ranges.contains(&n.into())).collect();
        assert_eq!(found, [1, 2, 5, 6, 7, 9, 11, 12]);
        assert_eq!(ranges.members(100), None);
        assert_eq!("3,prime,..3".parse::<Ranges>().unwrap().members(3).unwrap(), ["1", "2", "3", "prime"]);
    }

    #[test]
    fn what_is_unclear_is_refused() {
        for text in ["3-5", "5..3", "1,000", "2,,3", "1...3", "9^999999", "1_0", "x"] {
            assert!(text.parse::<Ranges>().is_err(), "{text}");
        }
    }
}
