//! The keys `simple` and `extensions`: each simple group once, all of them up to an order, and the groups above them.

use super::values::member;
use crate::algebra::integer::prime_power;
use crate::database::facts::simple_name;
use crate::error::{Result, refuse};
use crate::extensions::AnyName;
use crate::groups::GroupName;
use num_bigint::BigUint;
use std::collections::HashMap;

/// Every simple classical group has one of these types.
pub(super) const SIMPLE_TYPES: [&str; 6] = ["PSL", "PSU", "PSp", "POmega", "POmega+", "POmega-"];

/// The search for simple groups goes no further.
const LARGEST_FIELD: u64 = 1 << 20;

/// The name under which the jobs of a file take each of their simple groups.
#[derive(Default)]
pub(super) struct SimpleNames(HashMap<GroupName, AnyName>);

impl SimpleNames {
    /// The preferred name of a group, if it is simple. The group stands for it, if it is the first or has that name.
    pub(super) fn offer(&mut self, name: AnyName) -> Option<GroupName> {
        let preferred = simple_name(&name)?;
        if name.as_classical() == Some(&preferred) || !self.0.contains_key(&preferred) {
            self.0.insert(preferred, name);
        }
        Some(preferred)
    }

    /// The group that stands for a preferred name which was offered.
    pub(super) fn chosen(&self, preferred: &GroupName) -> AnyName {
        self.0[preferred].clone()
    }
}

/// The simple groups of a type and a dimension whose order is at most `most`, by increasing q.
pub(super) fn simple_members(family: &str, n: u64, most: &BigUint) -> Result<Vec<AnyName>> {
    // A type that has a simple group of this dimension has one for some q up to 9. The rank r ≥ n/2 − 1 brings the
    // factor 2^(r(r − 1)/2) to its order.
    let rank = (n / 2).saturating_sub(1);
    let has_simple = || (2..=9).filter_map(|q| member(family, n, q)).any(|name| simple_name(&name).is_some());
    if rank * rank.saturating_sub(1) / 2 > most.bits() || !has_simple() {
        return Ok(Vec::new());
    }
    // Orders grow with q, but for the centre, which has at most n elements.
    let is_past = |name: &AnyName| name.order() > most * n.max(4);
    if member(family, n, LARGEST_FIELD).is_some_and(|name| !is_past(&name)) {
        refuse!("max_order lets q grow past the limit of {LARGEST_FIELD} in {family}({n},q); lower it, or give q");
    }
    let members = (2..LARGEST_FIELD).filter(|&q| prime_power(q).is_some()).filter_map(|q| member(family, n, q));
    let members = members.take_while(|name| !is_past(name));
    Ok(members.filter(|name| simple_name(name).is_some() && name.order() <= *most).collect())
}

/// A group, and if it is simple, one extension for each class of subgroups of its outer automorphisms.
pub(super) fn with_extensions(name: AnyName) -> Result<Vec<AnyName>> {
    let Some(preferred) = simple_name(&name) else { return Ok(vec![name]) };
    // A name such as GL(3,2) takes no automorphisms.
    let mut groups = name.extensions().or_else(|_| AnyName::from(preferred).extensions())?;
    groups[0] = name;
    Ok(groups)
}
