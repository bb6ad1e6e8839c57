//! The fixed point ratios that a picture shows.

use num_bigint::BigUint;

use super::filter::in_words;
use super::spectrum::Factorization;
use crate::actions::{Action, Space};
use crate::api::{Class, Detail};
use crate::counting::orders::Orders;
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use crate::query::{Filter, Limit, Subject};

const MOST_CLASSES: usize = 200;

/// Which classes are in the picture. Bounds on base sizes need only those of prime order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sample {
    AllButIdentity,
    PrimeOrder,
    /// The first of prime order, from the least primes up.
    LeastPrimes,
}

pub(super) struct Ratios {
    pub space: Space,
    pub degree: BigUint,
    pub sample: Sample,
    /// Each with its number of fixed points.
    pub classes: Vec<(Class, BigUint)>,
}

/// The action on the first of a group's natural spaces.
pub(super) fn natural_action(group: &AnyGroup) -> Result<Action> {
    let none = || Error::OutOfReach(format!("{} has no natural space to act on", group.name()));
    Action::new(group, Action::spaces(group)?.first().copied().ok_or_else(none)?)
}

impl Ratios {
    pub fn new(group: &AnyGroup, action: &Action) -> Result<Self> {
        let subject = Subject::of(group.clone());
        let list =
            |orders| subject.classes(&Filter { orders, limit: Limit::Lazy, ..Filter::default() }, Detail::default());
        let (mut sample, mut classes) = (Sample::PrimeOrder, Vec::new());
        if subject.count(&Filter::default()).map_err(in_words)? <= MOST_CLASSES.into() {
            (sample, classes) = (Sample::AllButIdentity, list(None).map_err(in_words)?.skip(1).collect());
        } else {
            for (prime, _) in Factorization::of_order(group.name())?.0 {
                let found =
                    list(Some(Orders::from_iter([prime]))).map(|all| classes.extend(all.take(MOST_CLASSES + 1)));
                if found.is_err() || classes.len() > MOST_CLASSES {
                    sample = Sample::LeastPrimes;
                    break;
                }
            }
        }
        let count =
            |class: Result<Class>| class.and_then(|class| action.fixed_points(&class).map(|fixed| (class, fixed)));
        let classes = classes.into_iter().take(MOST_CLASSES).map(count).collect::<Result<_>>()?;
        Ok(Self { space: action.space(), degree: action.degree().clone(), sample, classes })
    }
}
