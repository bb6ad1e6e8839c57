//! The keys `max_classes` and `max_order`. Most groups of a wide range are far past them, which a cheap bound shows.
//!
//! A simply connected group of rank r over GF(q) has q^r semisimple classes (Steinberg), and its order has the factor
//! q^N for its N ≥ r(r − 1)/2 positive roots. Passing to a quotient by, or a subgroup or overgroup of index, k divides
//! the number of classes by at most k.

use crate::algebra::integer::prime_power;
use crate::api::ClassQuery;
use crate::database::facts::rank;
use crate::error::Result;
use crate::extensions::AnyName;
use crate::groups::GroupName;
use num_bigint::BigUint;
use std::collections::HashSet;

/// The most that a job allows a group.
#[derive(Clone)]
pub(super) enum Bound {
    Classes(u64),
    Order(BigUint),
}

impl Bound {
    /// Whether it surely leaves out a classical group, and with `is_extended` all groups that are built on that.
    pub(super) fn is_far_below(&self, base: &GroupName, is_extended: bool) -> bool {
        let (rank, log_q) = (f64::from(rank(base)), (base.q() as f64).log2());
        match self {
            Bound::Order(most) => rank * (rank - 1.0) / 2.0 * log_q > most.bits() as f64 + 1.0,
            Bound::Classes(most) => {
                // A linear or unitary group loses a centre of order at most n, and an orthogonal group one of order 4
                // and then gains an index of at most 8.
                let mut loss = base.dimension().max(32) as f64;
                if is_extended {
                    let field_degree = prime_power(base.q()).map_or(1, |(_, degree)| degree);
                    loss *= base.dimension().max(4) as f64 * 2.0 * f64::from(field_degree);
                }
                rank * log_q - loss.log2() > (*most as f64).log2() + 1.0
            }
        }
    }

    /// The figure of a group that it bounds.
    fn figure(&self, name: &AnyName) -> Result<BigUint> {
        match self {
            Bound::Classes(_) => name.class_count(&ClassQuery::default()),
            Bound::Order(_) => Ok(name.order()),
        }
    }

    fn most(&self) -> BigUint {
        match self {
            Bound::Classes(most) => (*most).into(),
            Bound::Order(most) => most.clone(),
        }
    }

    pub(super) fn admits(&self, name: &AnyName) -> Result<bool> {
        Ok(!self.is_far_below(&name.base(), name.as_classical().is_none()) && self.figure(name)? <= self.most())
    }
}

/// The groups of one job that one of its bounds leaves out.
pub(super) struct Omission {
    pub(super) line: usize,
    pub(super) bound: Bound,
    pub(super) groups: Vec<AnyName>,
}

impl Omission {
    /// One remark on all of them that no other job has taken.
    pub(super) fn remark(self, planned: &HashSet<&AnyName>) -> Option<String> {
        const NAMED: usize = 3;
        let (Self { line, bound, groups }, mut seen) = (self, HashSet::new());
        let groups: Vec<&AnyName> =
            groups.iter().filter(|name| !planned.contains(name) && seen.insert(*name)).collect();
        let (count, most) = (groups.len(), bound.most());
        let with = match bound {
            Bound::Classes(_) => format!("more than {most} classes"),
            Bound::Order(_) => format!("an order above {most}"),
        };
        let names = Vec::from_iter(groups.iter().take(NAMED).map(ToString::to_string)).join(", ");
        let figure = groups.first().filter(|_| count == 1).and_then(|name| bound.figure(name).ok());
        Some(match (figure, bound) {
            _ if count == 0 => return None,
            (Some(figure), Bound::Classes(_)) => {
                format!("left out {names}: it has {figure} classes, and max_classes is {most}")
            }
            (Some(figure), Bound::Order(_)) => {
                format!("left out {names}: it has order {figure}, and max_order is {most}")
            }
            (None, _) => {
                let others = if count > NAMED { ", ..." } else { "" };
                format!("line {line}: left out {count} groups with {with}: {names}{others}")
            }
        })
    }
}
