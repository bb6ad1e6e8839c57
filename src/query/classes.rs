//! Counting classes, listing them, and finding one.
//!
//! Most of a [`Filter`] is a [`ClassQuery`], which the mathematics answers in a time that follows the answer. The rest
//! is a *sieve*: every class of that query is looked at, or the question is refused.

use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

use super::error::{Answer, Choice, Fault, QueryError};
use super::filter::{Condition, Filter, Limit, Sort};
use super::stored::BasisChange;
use super::subject::Subject;
use crate::api::{Class, Detail, Selection};
use crate::database::pipeline::CLASS_LIMIT;
use crate::database::store::AnyStoredGroup;
use crate::error::{Error, Result};
use crate::extensions::Sought;

/// Unless the user sets a limit, at most so many classes are sieved, and so many are held to be sorted by size.
const MOST_SIEVED: u128 = 10_000_000;
const MOST_SORTED: u128 = 2_000_000;
/// A sum over so many types takes about a second.
const FEW_TYPES: f64 = 2e5;
/// No limit of the mathematics refuses fewer classes than this for their number.
const FEW_CLASSES: u128 = 1_000_000;

/// Classes, computed or read as they are consumed.
pub type Classes = Box<dyn Iterator<Item = Result<Class>> + Send>;

/// What names one class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Key {
    Label(String),
    Index(u64),
}

impl FromStr for Key {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let Ok(number) = text.parse::<BigInt>() else { return Ok(Self::Label(text.into())) };
        let no_index = || format!("there is no class {text}: an index counts from 1, and is below 2^64");
        number.to_u64().map(Self::Index).ok_or_else(|| Error::Input(no_index()))
    }
}

impl Filter {
    fn is_sieved(&self) -> bool {
        self.centralizer_orders.is_some()
    }

    /// Its conditions on the elements themselves, if it has any.
    fn sought(&self) -> Option<Sought> {
        Some(Sought { is_real: self.is_real, polynomial: self.charpoly.clone() })
            .filter(|own| *own != Sought::default())
    }

    /// How many classes its query may have.
    fn most_classes(&self) -> u128 {
        match self.limit {
            Limit::Asked(limit) => limit,
            _ if self.is_sieved() || self.sought().is_some() => MOST_SIEVED,
            _ if self.sort == Sort::Size => MOST_SORTED,
            Limit::Default => CLASS_LIMIT.into(),
            Limit::Lazy => u128::MAX,
        }
    }
}

impl Subject {
    /// The number of classes that [`Self::classes`] gives. They are listed only if no formula counts them.
    pub fn count(&self, filter: &Filter) -> Answer<BigUint> {
        use Condition::{CentralizerOrder, Coset, Multiplier, Order, Real};
        match self.stored() {
            Some(stored) if filter.has_only(&[Order, CentralizerOrder, Multiplier]) => {
                return Ok(self.count_stored(stored, filter)?.into());
            }
            None if filter.has_only(&[Order, Multiplier, Coset]) => {
                return Ok(self.name().class_count(&filter.query())?);
            }
            None if filter.has_only(&[Real]) && filter.selection == Selection::All => {
                if let Some(name) = self.name().as_classical() {
                    return Ok(name.real_class_count());
                }
            }
            _ => {}
        }
        if let Some(count) = self.count_by_types(filter)? {
            return Ok(count);
        }
        let limit = if let Limit::Asked(limit) = filter.limit { limit } else { MOST_SIEVED };
        let listed = Filter { sort: Sort::Index, limit: Limit::Asked(limit), ..filter.clone() };
        let mut classes = self.classes(&listed, Detail::default())?;
        Ok(classes.try_fold(0u64, |count, class| class.map(|_| count + 1))?.into())
    }

    fn count_stored(&self, stored: &AnyStoredGroup, filter: &Filter) -> Result<u64> {
        if filter.is_empty() {
            return Ok(stored.class_count());
        }
        let multiplier_test = |code| self.classical("a multiplier")?.multiplier_test(code, self.group()?.field());
        let has_multiplier = filter.multiplier.map(multiplier_test).transpose()?;
        let admits = |class: Class| {
            filter.admits_centralizer(&class.centralizer.order)
                && filter.orders.as_ref().is_none_or(|all| class.element_order.is_some_and(|own| all.contains(&own)))
                && has_multiplier.as_ref().is_none_or(|test| class.multiplier.is_some_and(test))
        };
        let mut classes = stored.classes(filter.selection, Detail::default())?;
        classes.try_fold(0, |count, class| Ok(count + u64::from(admits(class?))))
    }

    /// The classes of a type have one centralizer order, so a group with few types needs no sieve to count by that.
    fn count_by_types(&self, filter: &Filter) -> Result<Option<BigUint>> {
        let Some(name) = self.name().as_classical().filter(|_| self.stored().is_none()) else { return Ok(None) };
        if !filter.has_only(&[Condition::CentralizerOrder, Condition::Multiplier])
            || !name.require_few_types(filter.selection).is_ok_and(|estimate| estimate <= FEW_TYPES)
        {
            return Ok(None);
        }
        let mut count = BigUint::ZERO;
        name.for_each_type_with(filter.selection, filter.multiplier, |own| {
            if filter.admits_centralizer(&own.centralizer_order) {
                count += own.class_count;
            }
            Ok::<(), Error>(())
        })?;
        Ok(Some(count))
    }

    /// The classes that a filter keeps.
    pub fn classes(&self, filter: &Filter, detail: Detail) -> Answer<Classes> {
        self.group()?;
        let known_count = if filter.is_sieved() { self.count_by_types(filter)? } else { None };
        if known_count == Some(BigUint::ZERO) {
            return Ok(Box::new(std::iter::empty()));
        }
        let mut classes = self.listing(filter, detail).map_err(|error| self.too_many(error, filter))?;
        if filter.is_sieved() {
            let filter = filter.clone();
            let kept = classes.filter(move |class| match class {
                Ok(class) => filter.admits_centralizer(&class.centralizer.order),
                Err(_) => true,
            });
            classes = Box::new(kept.take(known_count.and_then(|count| count.to_usize()).unwrap_or(usize::MAX)));
        }
        if filter.sort == Sort::Size {
            let mut all = classes.collect::<Result<Vec<_>>>()?;
            all.sort_by(|a, b| a.centralizer.class_size.cmp(&b.centralizer.class_size));
            classes = Box::new(all.into_iter().map(Ok));
        }
        Ok(classes)
    }

    /// The classes of all that the mathematics selects by, unless they are past the limit.
    fn listing(&self, filter: &Filter, detail: Detail) -> Result<Classes> {
        let (group, query, limit) = (self.group()?, filter.query(), filter.most_classes());
        let Some(stored) = self.stored() else {
            return match filter.sought() {
                Some(sought) => group.sought_classes(&sought, Some(limit), &query, detail),
                None => group.classes_up_to(limit, &query, detail),
            };
        };
        let classes = match filter.sought() {
            Some(sought) => {
                let found = group.sought_classes(&sought, Some(limit), &query, Detail::default())?;
                stored.versions_of(found, detail)?
            }
            None => stored.classes_up_to(limit, &query, detail)?,
        };
        Ok(match BasisChange::to(group, stored)? {
            Some(mut change) => Box::new(classes.map(move |class| Ok(change.apply(class?)))),
            None => classes,
        })
    }

    /// A listing was refused. If it has many classes then that is why, and there are ways to ask for fewer.
    fn too_many(&self, mut error: Error, filter: &Filter) -> QueryError {
        let (limit, count) = (filter.most_classes(), self.name().class_count(&filter.query()).unwrap_or_default());
        let is_few = count <= limit.min(FEW_CLASSES).into();
        // These conditions may be malformed, and may leave few of many classes.
        let is_unsure = filter.semisimple_part.is_some() || filter.charpoly.is_some();
        if is_few || is_unsure && !matches!(filter.limit, Limit::Asked(_)) {
            return error.into();
        }
        let is_past_limit = count > limit.into();
        match &mut error {
            Error::Input(cause) if is_past_limit && (filter.is_sieved() || filter.is_real) => {
                *cause += " that looks at each class"
            }
            Error::Input(cause) if is_past_limit && filter.sort == Sort::Size => *cause += " that is sorted by size",
            _ => {}
        }
        let is_whole = filter.selection == Selection::All && filter.semisimple_part.is_none();
        let is_classical = self.name().as_classical().is_some();
        let has_multipliers = self.name().base().is_conformal() && filter.selection != Selection::Unipotent;
        let choices = [
            (Choice::HigherLimit, is_past_limit),
            (if filter.orders.is_some() { Choice::FewerOrders } else { Choice::Orders }, true),
            (Choice::Multiplier, has_multipliers && filter.multiplier.is_none()),
            (Choice::Rational, filter.orders.is_some() && !filter.is_rational && is_classical),
            (Choice::Unipotent, is_whole && filter.orders.is_none()),
            (Choice::Semisimple, is_whole && filter.orders.is_none()),
            (Choice::SemisimplePart, is_whole && filter.orders.is_none() && is_classical),
        ];
        let choices = choices.into_iter().filter_map(|(choice, helps)| helps.then_some(choice));
        QueryError::new(error, Fault::Limit, Vec::from_iter(choices))
    }

    /// The class of x^`exponent`, for x in the class with this label.
    pub fn power(&self, label: &str, exponent: &BigInt) -> Answer<Class> {
        let group = self.group()?;
        if let Some(group) = group.as_classical() {
            return Ok(group.big_power(label, exponent)?);
        }
        let x = group.class_by_label(label, Detail::default())?.element();
        let x = if exponent.is_negative() { x.inverse(group.field()) } else { x };
        Ok(group.identify(&x.pow(exponent.magnitude(), group.field()))?.class)
    }

    /// One class.
    pub fn class(&self, key: &Key, detail: Detail) -> Answer<Class> {
        let group = self.group()?;
        let found = match (self.stored(), key) {
            (None, Key::Label(label)) => group.class_by_label(label, detail),
            (None, Key::Index(index)) => group.class_by_index(*index, detail),
            (Some(stored), Key::Label(label)) => stored.class_by_label(label, detail),
            (Some(stored), Key::Index(index)) => stored.class_by_index(*index, detail),
        };
        let class = found.map_err(|error| match key {
            Key::Label(label) if group.class_by_label(label, Detail::default()).is_err() => {
                QueryError::new(error, Fault::Other, [Choice::Listing])
            }
            _ => error.into(),
        })?;
        Ok(match self.stored().map(|stored| BasisChange::to(group, stored)).transpose()?.flatten() {
            Some(mut change) => change.apply(class),
            None => class,
        })
    }
}
