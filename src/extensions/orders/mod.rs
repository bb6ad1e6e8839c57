//! The numbers of classes and elements of each order in an extension G = S.A, without a listing.
//!
//! The classes of order m are as many as the commuting pairs (x, y) with x of order m, over |G|. Shintani descent takes
//! such a pair to a commuting pair over a subfield, with the same centralizer, and generating functions count those.
//!
//! | Module | Its job |
//! |---|---|
//! | `lattice` | The subfield and the kind of pair that x and y descend to |
//! | `cells` | The cosets of S in which x and y then lie |
//! | `census` | The weight of each kind of pair in one extension |

mod cells;
mod census;
mod lattice;

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::outer::{Outer, Subgroup};
use crate::counting::orders::{Measure, OrderCount, Orders};
use crate::error::{Error, Result};
use census::{Census, Source};

/// Counts the classes or elements of one extension, or of those that meet one of its cosets.
pub(super) struct OrderCounter<'a> {
    census: Census<'a>,
    group_order: BigUint,
}

impl<'a> OrderCounter<'a> {
    /// `None` where there is no formula. That is so for the orthogonal groups of even dimension and odd q, unless they
    /// hold all proper similarities and no coset is given.
    pub(super) fn new(outer: &'a Subgroup, coset: Option<Outer>) -> Option<Self> {
        Some(Self { census: Census::new(outer, coset)?, group_order: outer.out.base.order() * outer.order() })
    }

    /// The orders that occur, or those of `orders`, each with its count.
    fn counts(&self, orders: Option<&Orders>, measure: Measure) -> Result<BTreeMap<BigUint, BigUint>> {
        let sources = self.census.sources(measure)?;
        let (whole, denominator): (BigUint, fn(&Source) -> BigUint) = match measure {
            Measure::Classes => (BigUint::one(), |source| source.pairs.scale().into()),
            Measure::Elements => (self.group_order.clone(), |source| source.inner_order.clone()),
        };
        let common = sources.iter().fold(whole.clone(), |common, source| common.lcm(&denominator(source)));
        let mut totals = BTreeMap::<BigUint, BigInt>::new();
        for source in &sources {
            let below = orders.map(|orders| orders.rescaled(&[[1, source.ratio]]));
            let factor = BigInt::from(&common / denominator(source)) * source.coefficient;
            for (order, count) in source.pairs.counts_by_order(below.as_ref(), measure)? {
                *totals.entry(order * source.ratio).or_default() += BigInt::from(count) * &factor;
            }
        }
        let divisor = BigInt::from(common / whole * self.census.index());
        let exact = |(order, total): (BigUint, BigInt)| match total.div_rem(&divisor) {
            (count, rest) if rest.is_zero() && count > BigInt::ZERO => Ok((order, count.into_parts().1)),
            _ => Err(Error::Check(format!("a count for the element order {order} is not a whole number in its range"))),
        };
        totals.into_iter().filter(|(_, total)| !total.is_zero()).map(exact).collect()
    }

    /// The number of classes of each order.
    pub(super) fn class_counts(&self, orders: Option<&Orders>) -> Result<BTreeMap<BigUint, BigUint>> {
        self.counts(orders, Measure::Classes)
    }

    /// The numbers of classes and elements of each order, by increasing order.
    pub(super) fn rows(&self, orders: Option<&Orders>) -> Result<Vec<OrderCount>> {
        let (classes, elements) = (self.class_counts(orders)?, self.counts(orders, Measure::Elements)?);
        if !classes.keys().eq(elements.keys()) {
            return Err(Error::Check("the classes and the elements of an extension differ in their orders".into()));
        }
        let row =
            |((element_order, class_count), element_count)| OrderCount { element_order, class_count, element_count };
        Ok(classes.into_iter().zip(elements.into_values()).map(row).collect())
    }
}
