//! Orbits on subsets, multisets and colourings: the mean number of those that an element fixes (Pólya).

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow, ToPrimitive, Zero};

use super::census::exactly;
use super::cycles::CycleType;
use crate::error::{Result, refuse};
use crate::interrupt::checkpoint;

/// A longer answer is refused.
const MOST_DIGITS: f64 = 3e6;
/// The work for subsets of size K is K² for each cycle type, so a larger K is refused.
const LARGEST_SIZE: u64 = 10_000;

/// What is made from the points of an action, to be counted up to the group.
///
/// ```
/// let action = classdb::Action::new(&"GL(4,2)".parse()?, "vectors".parse()?)?;
/// assert_eq!(action.orbits_on(classdb::Pattern::Colourings(2))?, 92u32.into());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// The subsets of this size.
    Subsets(u64),
    /// The multisets of this size.
    Multisets(u64),
    /// The maps to a set of this many colours.
    Colourings(u64),
}

/// The cycle index, with only what one pattern depends on.
pub(super) struct PolyaSum {
    pattern: Pattern,
    /// For colourings, the numbers of elements by their number of cycles.
    by_cycle_count: BTreeMap<BigUint, BigUint>,
    /// Otherwise, by their cycles that are short enough to matter.
    by_short_cycles: BTreeMap<Vec<(usize, BigUint)>, BigUint>,
}

impl Pattern {
    /// The number of all of them on this many points, if that is at most 1.
    pub(super) fn trivial_count(self, degree: &BigUint) -> Option<u32> {
        match self {
            Self::Subsets(size) if *degree <= size.into() => Some((*degree == size.into()).into()),
            Self::Subsets(0) | Self::Multisets(0) | Self::Colourings(1) => Some(1),
            Self::Multisets(_) if degree.is_one() => Some(1),
            Self::Colourings(0) => Some(0),
            _ => None,
        }
    }
}

impl PolyaSum {
    /// Refuses at once an answer that is too long. The pattern must have no trivial count.
    pub(super) fn new(pattern: Pattern, degree: &BigUint) -> Result<Self> {
        let points = degree.to_f64().unwrap_or(f64::INFINITY);
        let pattern = match pattern {
            Pattern::Subsets(size) => Pattern::Subsets((degree - size).to_u64().map_or(size, |rest| rest.min(size))),
            other => other,
        };
        let digits = match pattern {
            Pattern::Colourings(colours) => points * (colours as f64).log10(),
            Pattern::Subsets(size) | Pattern::Multisets(size) if size > LARGEST_SIZE => {
                refuse!("the size {size} is past the limit of {LARGEST_SIZE} for subsets and multisets");
            }
            Pattern::Subsets(size) | Pattern::Multisets(size) => size as f64 * degree.bits() as f64 * 2f64.log10(),
        };
        if digits > MOST_DIGITS {
            refuse!(
                "on {degree} points that number would have more than {MOST_DIGITS} digits, which is the limit; count \
                 small subsets, or take a smaller space"
            );
        }
        Ok(Self { pattern, by_cycle_count: BTreeMap::new(), by_short_cycles: BTreeMap::new() })
    }

    pub(super) fn add(&mut self, cycle_type: CycleType, element_count: BigUint) {
        *match self.pattern {
            Pattern::Colourings(_) => self.by_cycle_count.entry(cycle_type.cycle_count()).or_default(),
            Pattern::Subsets(size) | Pattern::Multisets(size) => {
                let short =
                    |(length, count): (BigUint, _)| Some((length.to_usize().filter(|&own| own as u64 <= size)?, count));
                self.by_short_cycles.entry(cycle_type.0.into_iter().map_while(short).collect()).or_default()
            }
        } += element_count;
    }

    pub(super) fn orbit_count(self, group_order: &BigUint) -> Result<BigUint> {
        let mut sum = BigUint::zero();
        match self.pattern {
            Pattern::Colourings(colours) => {
                let (mut exponent, mut fixed) = (BigUint::zero(), BigUint::one());
                for (cycle_count, element_count) in self.by_cycle_count {
                    checkpoint();
                    fixed *= Pow::pow(BigUint::from(colours), &cycle_count - exponent);
                    sum += &fixed * element_count;
                    exponent = cycle_count;
                }
            }
            Pattern::Subsets(size) | Pattern::Multisets(size) => {
                for (cycles, element_count) in &self.by_short_cycles {
                    sum += self.fixed_of_size(cycles, size as usize) * element_count;
                }
            }
        }
        exactly(sum, group_order)
    }

    /// The coefficient of t^size in ∏ (1 + t^l) for subsets, or in ∏ 1/(1 − t^l), over the cycles. It comes from
    /// the logarithmic derivative, by Newton's identities.
    fn fixed_of_size(&self, cycles: &[(usize, BigUint)], size: usize) -> BigUint {
        let mut power_sums = vec![BigInt::zero(); size + 1];
        for (length, count) in cycles {
            let points = BigInt::from(count * *length);
            for times in 1..=size / length {
                let is_negative = matches!(self.pattern, Pattern::Subsets(_)) && times % 2 == 0;
                power_sums[times * length] += if is_negative { -&points } else { points.clone() };
            }
        }
        let mut coefficients = vec![BigInt::one()];
        for k in 1..=size {
            checkpoint();
            let terms = power_sums[1..].iter().zip(coefficients.iter().rev()).filter(|(sum, _)| !sum.is_zero());
            coefficients.push(terms.map(|(sum, coefficient)| sum * coefficient).sum::<BigInt>() / k);
        }
        coefficients[size].magnitude().clone()
    }
}
