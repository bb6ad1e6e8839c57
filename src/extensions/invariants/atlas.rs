//! Names in the manner of the ATLAS: the element order, and a letter for the place among the classes of that order.
//!
//! The classes of the socle come before the outer ones, and larger centralizers first. The ATLAS breaks the remaining
//! ties by choices that no invariant shows, so tied classes share all their letters.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::algebra::Matrix;
use crate::api::invariants::HELD_LIMIT;
use crate::api::{Class, ClassQuery, Detail};
use crate::counting::orders::Orders;
use crate::error::Result;
use crate::extensions::any_group::AnyGroup;

/// In a group with no more classes than this, all orders are done at once.
const FEW_CLASSES: u32 = 2000;
const LETTERS: usize = 26;

/// What decides the letter of a class among those of its order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_outer: bool,
    centralizer_order: Reverse<BigUint>,
}

type Membership = Box<dyn Fn(&Matrix) -> Result<bool> + Send>;

/// How a group tells the classes of its socle.
enum Socle {
    /// A group with scalars in it has no outer classes.
    Everything,
    Matrices(Membership),
    /// The word for the coset of the identity.
    Coset(Option<String>),
}

impl Socle {
    fn of(group: &AnyGroup) -> Result<Self> {
        Ok(match group.as_classical() {
            Some(own) if own.name().divisor() == own.name().scalar_count() => {
                Self::Matrices(Box::new(own.socle_test()?))
            }
            Some(_) => Self::Everything,
            None => Self::Coset(group.class_by_index(1, Detail::default())?.coset),
        })
    }

    fn rank(&self, class: &Class) -> Result<Rank> {
        let is_outer = match self {
            Self::Everything => false,
            Self::Matrices(is_inner) => !is_inner(&class.representative)?,
            Self::Coset(word) => class.coset != *word,
        };
        Ok(Rank { is_outer, centralizer_order: Reverse(class.centralizer.order.clone()) })
    }
}

/// Letter number `i`, from 0: A to Z, then A1 to Z1, and so on.
fn letter(i: usize) -> String {
    let own = char::from(b'A' + (i % LETTERS) as u8);
    if i < LETTERS { own.into() } else { format!("{own}{}", i / LETTERS) }
}

/// The names of the classes of one group, found for one element order at a time.
#[derive(Default)]
pub(super) struct AtlasNames {
    socle: Option<Socle>,
    /// For each order that is known, the number of classes of each rank.
    counts: BTreeMap<BigUint, BTreeMap<Rank, usize>>,
}

impl AtlasNames {
    pub(super) fn name(&mut self, group: &AnyGroup, class: &Class) -> Result<Option<String>> {
        let Some(order) = &class.element_order else { return Ok(None) };
        let socle = match &self.socle {
            Some(socle) => socle,
            None => self.socle.insert(Socle::of(group)?),
        };
        if !self.counts.contains_key(order) {
            let mut query = ClassQuery::default();
            if group.name().class_count(&query)? > FEW_CLASSES.into() {
                query = query.orders(Orders::from_iter([order.clone()]));
            }
            let mut found = BTreeMap::<BigUint, BTreeMap<Rank, usize>>::new();
            for other in group.classes_up_to(HELD_LIMIT.into(), &query, Detail::default())? {
                let other = other?;
                let rank = socle.rank(&other)?;
                *found.entry(other.element_order.unwrap_or_default()).or_default().entry(rank).or_default() += 1;
            }
            self.counts.append(&mut found);
        }
        let rank = socle.rank(class)?;
        let Some(counts) = self.counts.get(order).filter(|counts| counts.contains_key(&rank)) else { return Ok(None) };
        let (first, tied) = (counts.range(..&rank).map(|(_, count)| count).sum(), counts[&rank]);
        Ok(Some(match tied {
            ..=LETTERS => format!("{order}{}", String::from_iter((first..first + tied).map(letter))),
            _ => format!("{order}{}-{}", letter(first), letter(first + tied - 1)),
        }))
    }
}
