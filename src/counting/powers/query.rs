//! Which classes are asked for, and the steps that answer it.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::Powers;
use super::galois::estimate_of_subgroups;
use super::residues::Cyclic;
use super::table::{Table, Wanted};
use crate::activity;
use crate::algebra::Matrix;
use crate::classes::catalogue::{Class, ClassPart, Selection};
use crate::counting::orders::Orders;
use crate::error::{Error, Result, refuse};
use crate::groups::{GroupName, ScaledMultiplier};

/// The classes that are found together are held in memory, and this many take up to about 2 GB.
const HELD: u64 = 5_000_000;
/// Cyclic subgroups are sought only if their estimate is at most this, which leaves room for its error.
const ESTIMATED: u64 = HELD / 5 * 4;
/// More than [`HELD`] are picked from a listing, if that is no more than this many times as long.
const SCAN_RATIO: u32 = 100;

/// Which classes are wanted, and in which order. The default is all of them, by index.
///
/// ```
/// use classdb::{ClassQuery, Detail, Group};
///
/// let query = ClassQuery::default().orders("prime".parse()?).rational(true).sort_by_order(true);
/// let classes = "PSL(2,13)".parse::<Group>()?.classes_where(&query, Detail::default())?;
/// let orders: Vec<String> = classes.map(|class| class.unwrap().element_order.unwrap().to_string()).collect();
/// assert_eq!(orders, ["2", "3", "7", "13"]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassQuery {
    pub(crate) selection: Selection,
    pub(crate) semisimple_part: Option<Matrix>,
    pub(crate) orders: Option<Orders>,
    pub(crate) multiplier: Option<u64>,
    pub(crate) coset: Option<String>,
    pub(crate) is_rational: bool,
    pub(crate) is_sorted_by_order: bool,
}

impl Default for ClassQuery {
    fn default() -> Self {
        Self {
            selection: Selection::All,
            semisimple_part: None,
            orders: None,
            multiplier: None,
            coset: None,
            is_rational: false,
            is_sorted_by_order: false,
        }
    }
}

impl ClassQuery {
    /// The same among the unipotent or the semisimple classes.
    #[must_use]
    pub fn selection(self, selection: Selection) -> Self {
        Self { selection, ..self }
    }

    /// The same among the classes whose semisimple part is conjugate to the semisimple element `s`.
    #[must_use]
    pub fn semisimple_part(self, s: Matrix) -> Self {
        Self { semisimple_part: Some(s), ..self }
    }

    /// The same among the classes of these element orders.
    #[must_use]
    pub fn orders(self, orders: Orders) -> Self {
        Self { orders: Some(orders), ..self }
    }

    /// The same among the classes of a conformal group whose multiplier has this code. In a quotient, one
    /// preimage with that multiplier is enough.
    #[must_use]
    pub fn multiplier(self, code: u32) -> Self {
        Self { multiplier: Some(code.into()), ..self }
    }

    /// The same among the classes that meet a coset in a group with automorphisms. It is a word such as `delta*phi`.
    #[must_use]
    pub fn coset(self, word: &str) -> Self {
        Self { coset: Some(word.to_owned()), ..self }
    }

    /// The same with only one of those classes for each class of cyclic subgroups, or with all.
    #[must_use]
    pub fn rational(self, is_rational: bool) -> Self {
        Self { is_rational, ..self }
    }

    /// The same by increasing element order and then by index, or by index alone.
    #[must_use]
    pub fn sort_by_order(self, is_sorted_by_order: bool) -> Self {
        Self { is_sorted_by_order, ..self }
    }

    /// Refuses a coset in a group that has none.
    pub(crate) fn refuse_coset(&self, group: &dyn std::fmt::Display) -> Result<()> {
        if let Some(word) = &self.coset {
            refuse!("{group} has no automorphisms, and so no coset {word}; name an extension such as PSL(3,4).<phi>");
        }
        Ok(())
    }

    /// The number of classes of its selection, orders and multiplier, by generating functions.
    pub(crate) fn count_in(&self, name: &GroupName) -> Result<BigUint> {
        self.refuse_coset(name)?;
        let Some(orders) = &self.orders else {
            return match self.multiplier {
                Some(code) => name.class_count_with_multiplier(self.selection, code),
                None => Ok(name.class_count_of(self.selection)),
            };
        };
        let multiplier_order = self.multiplier.map(|code| name.multiplier_order(code)).transpose()?;
        let counts = name.class_counts_by_order(Some(orders), multiplier_order)?.into_iter();
        let p = name.characteristic();
        Ok(counts.filter(|(order, _)| self.selection.admits(order, p)).map(|(_, count)| count).sum())
    }

    /// Whether a listing of its selection and its multiplier, as it comes, is the answer.
    pub(crate) fn is_plain(&self) -> bool {
        *self == Self { selection: self.selection, multiplier: self.multiplier, ..Self::default() }
    }
}

/// Some consecutive rows of an answer.
pub(crate) enum Step {
    /// The classes of some orders, which are sought when their turn comes. They are as many as were counted.
    Seek { orders: Vec<Cyclic>, count: u64 },
    /// Classes that have been found.
    Found(Table),
    /// Those of a listing that this query admits.
    Scan(ClassQuery),
}

/// A bound on the rows of an answer.
#[derive(Clone, Copy)]
enum Limit {
    /// The caller's.
    Asked(u128),
    /// Ours, on those that are in memory together.
    Held(u64),
}

impl Powers<'_> {
    /// Whether a class has the order and the multiplier that a query asks for.
    pub(crate) fn admits(&self, query: &ClassQuery, class: &Class) -> Result<bool> {
        let has_multiplier = match query.multiplier.zip(class.multiplier) {
            Some((wanted, own)) => self.name().multiplier_test(wanted, self.field())?(own),
            None => true,
        };
        let has_order = match (&query.orders, &class.element_order) {
            (None, _) => true,
            (Some(orders), Some(order)) => orders.contains(order),
            (Some(_), None) => return Err(Error::OutOfReach(class.note.clone().unwrap_or_default())),
        };
        let is_selected = match query.selection {
            Selection::All => true,
            Selection::Unipotent => class.is_unipotent,
            Selection::Semisimple => class.is_semisimple,
        };
        Ok(has_order && is_selected && has_multiplier)
    }

    /// The scale and the reduced multiplier of the classes that have a preimage with this multiplier, which
    /// must lie in the field.
    pub(crate) fn listed_multiplier(&self, code: u64) -> ScaledMultiplier {
        self.group().reduction(self.field().log(code as u32)).multiplier
    }

    /// The orders that a query allows, unless that is all of them.
    fn orders_of(&self, query: &ClassQuery) -> Option<Orders> {
        if query.selection != Selection::Unipotent {
            return query.orders.clone();
        }
        let p = BigUint::from(self.group().characteristic);
        let powers = std::iter::successors(Some(BigUint::one()), |power| Some(power * &p));
        let possible = powers.take_while(|power| *power <= &p * self.name().dimension());
        Some(possible.filter(|power| query.orders.as_ref().is_none_or(|orders| orders.contains(power))).collect())
    }

    /// The orders of the classes asked for, each with the number of those, rational or not.
    fn counted_orders(&self, query: &ClassQuery) -> Result<Vec<(Cyclic, BigUint)>> {
        let (name, orders, p) = (self.name(), self.orders_of(query), self.group().characteristic.into());
        let multiplier_order = query.multiplier.map(|code| name.multiplier_order(code)).transpose()?;
        let mut rows = name.class_counts_by_order(orders.as_ref(), multiplier_order)?;
        rows.retain(|(order, _)| query.selection != Selection::Semisimple || !order.is_multiple_of(&p));
        let (orders, counts): (Vec<BigUint>, Vec<BigUint>) = rows.into_iter().unzip();
        Ok(Cyclic::of_orders(&orders.into_iter().collect(), name)?.into_iter().zip(counts).collect())
    }

    fn too_many(&self, count: &str, limit: Limit) -> Error {
        let limit = match limit {
            Limit::Asked(limit) => format!("{limit} for a listing"),
            Limit::Held(limit) => format!("{limit} that are sorted at once"),
        };
        Error::Input(format!("{} has {count} such classes, more than the limit of {limit}", self.name()))
    }

    /// The classes of some orders, which are about as many as `expected`.
    pub(crate) fn seek(&self, orders: &[Cyclic], query: &ClassQuery, expected: u64, limit: u128) -> Result<Table> {
        let (mut table, most) = (Table::default(), limit.min(HELD.into()) as u64);
        let limit = if most < HELD { Limit::Asked(limit) } else { Limit::Held(HELD) };
        let step = activity::begin(|| match orders {
            [only] => format!("finding the classes of order {}", only.order),
            _ => format!("finding the classes of {} orders", orders.len()),
        });
        let on_rows = |rows: u64| {
            step.advance(rows as f64, expected.max(rows + 1) as f64);
            if rows > most { Err(self.too_many(&format!("at least {}", most + 1), limit)) } else { Ok(()) }
        };
        let ClassQuery { is_rational, is_sorted_by_order, multiplier, .. } = *query;
        let wanted = Wanted { is_rational, is_sorted_by_order, multiplier, on_rows: &on_rows };
        orders.iter().try_for_each(|order| table.add(order, &wanted, *self))?;
        Ok(table)
    }

    /// One class for each class of cyclic subgroups. Only the search tells their exact number, and a refusal must
    /// come before the first row.
    fn rational(&self, counted: Vec<(Cyclic, BigUint)>, query: &ClassQuery, limit: u128) -> Result<Table> {
        let multiplier_order = query.multiplier.map(|code| self.name().multiplier_order_in_quotient(code));
        let estimate = estimate_of_subgroups(&counted, multiplier_order.transpose()?, self.group());
        let Some(estimate) = estimate.to_u64().filter(|&estimate| estimate <= ESTIMATED) else {
            return Err(self.too_many(&format!("about {estimate}"), Limit::Held(ESTIMATED)));
        };
        let least: BigUint = counted.iter().map(|(order, count)| count.div_ceil(&order.totient())).sum();
        if least > limit.into() {
            return Err(self.too_many(&format!("at least {least}"), Limit::Asked(limit)));
        }
        self.seek(&Vec::from_iter(counted.into_iter().map(|(order, _)| order)), query, estimate, limit)
    }

    /// The steps that answer a query without a semisimple part, unless the answer has more than `limit` rows.
    /// `listed` is the length of the listing of its selection and its multiplier.
    pub(crate) fn steps(&self, query: &ClassQuery, limit: u128, listed: &BigUint) -> Result<Vec<Step>> {
        if query.orders.is_none() && !query.is_rational && *listed > limit.into() {
            return Err(self.too_many(&listed.to_string(), Limit::Asked(limit)));
        }
        let counted = self.counted_orders(query)?;
        if query.is_rational {
            return Ok(vec![Step::Found(self.rational(counted, query, limit)?)]);
        }
        let total: BigUint = counted.iter().map(|(_, count)| count).sum();
        if total > limit.into() {
            return Err(self.too_many(&total.to_string(), Limit::Asked(limit)));
        }
        let step = |together: &[(Cyclic, BigUint)]| {
            let (orders, count) = (together.iter().map(|own| own.0.clone()), together.iter().map(|own| &own.1).sum());
            match BigUint::to_u64(&count).filter(|&count| count <= HELD) {
                Some(count) => Ok(Step::Seek { orders: orders.collect(), count }),
                None if *listed <= &count * SCAN_RATIO && self.catalogue.batches(query.selection).is_ok() => {
                    Ok(Step::Scan(query.clone().orders(orders.map(|order| order.order).collect())))
                }
                None => Err(self.too_many(&count.to_string(), Limit::Held(HELD))),
            }
        };
        counted.chunks(if query.is_sorted_by_order { 1 } else { usize::MAX }).map(step).collect()
    }

    /// The answer to a query with the semisimple part `s`.
    pub(crate) fn with_semisimple_part(&self, s: &Matrix, query: &ClassQuery, limit: u128) -> Result<Vec<ClassPart>> {
        let mut classes = self.elements().classes_with_semisimple_part(s)?;
        if query.is_rational {
            classes = self.rational_among(classes)?;
        }
        let mut kept = Vec::new();
        for own in classes {
            if self.admits(query, &self.models().describe(&own.class, own.part, false)?)? {
                kept.push(own);
            }
        }
        if kept.len() as u128 > limit {
            return Err(self.too_many(&kept.len().to_string(), Limit::Asked(limit)));
        }
        if query.is_sorted_by_order {
            kept.sort_by_key(|own| own.class.class_type.unipotent_order);
        }
        Ok(kept)
    }
}
