//! Element orders without a listing: how many classes and elements have each order, and the maximal orders.
//!
//! `roots` counts the solutions of x^m = 1 by generating functions. Möbius inversion over m leaves those of order
//! exactly m. The orders that occur are the divisors of the maximal ones, which `maximal` finds from the tori.
//! Nothing here needs a field, a matrix or a list of types; `docs/orders.md` has the method.

mod candidates;
mod divisors;
mod factoring;
mod maximal;
mod roots;
mod selection;
#[cfg(test)]
mod tests;
mod torus;

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::Zero;

use crate::classes::catalogue::Class;
use crate::error::{Error, Result};
use crate::groups::GroupName;
use divisors::Question;
pub(crate) use factoring::Factored;
use roots::Roots;
pub(crate) use roots::{Commuting, Measure, Pairing};
pub use selection::Orders;

/// How many classes and elements of a group have one order.
///
/// ```
/// let rows = "PSL(2,7)".parse::<classdb::GroupName>()?.element_orders(None)?;
/// let last = rows.last().unwrap();
/// assert_eq!([&last.element_order, &last.class_count, &last.element_count], [&7u32.into(), &2u32.into(), &48u32.into()]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OrderCount {
    /// The order. In a central quotient, it is the quotient's own.
    pub element_order: BigUint,
    /// The number of classes of this order.
    pub class_count: BigUint,
    /// The number of elements of this order.
    pub element_count: BigUint,
}

impl OrderCount {
    /// The rows for some classes, by increasing order.
    pub(crate) fn of_classes(classes: impl Iterator<Item = Result<Class>>) -> Result<Vec<Self>> {
        let mut counts = BTreeMap::<BigUint, (u64, BigUint)>::new();
        for class in classes {
            let Class { element_order, note, centralizer, .. } = class?;
            let order = element_order.ok_or_else(|| Error::OutOfReach(note.unwrap_or_default()))?;
            let (class_count, element_count) = counts.entry(order).or_default();
            *class_count += 1;
            *element_count += &centralizer.class_size;
        }
        let row = |(element_order, (classes, element_count))| Self {
            element_order,
            class_count: BigUint::from(classes),
            element_count,
        };
        Ok(counts.into_iter().map(row).collect())
    }
}

impl Commuting {
    /// For each order of x, or each of `orders`, the mass of the pairs times their [scale](Self::scale), or else the
    /// number of the elements x. An order may have the count 0.
    pub(crate) fn counts_by_order(&self, orders: Option<&Orders>, measure: Measure) -> Result<Vec<(BigUint, BigUint)>> {
        let question = Question::new(&self.name, orders)?;
        let counts = question.answer(&Roots::of_pairs(self)?, measure)?;
        Ok(question.into_orders().into_iter().zip(counts).collect())
    }
}

impl GroupName {
    /// The numbers of classes and elements of each order, or of the given orders, by increasing order. An order
    /// that no element has is left out.
    ///
    /// No class is listed, and every q < 2⁶⁴ will do. An answer that is too long is refused, and one that needs
    /// too hard a factorization is [`Error::OutOfReach`].
    ///
    /// ```
    /// let name: classdb::GroupName = "Sp(100,2)".parse()?;
    /// let rows = name.element_orders(Some(&"2,107".parse()?))?;
    /// assert_eq!((rows.len(), &rows[0].class_count), (1, &75u32.into()));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn element_orders(&self, orders: Option<&Orders>) -> Result<Vec<OrderCount>> {
        let question = Question::new(self, orders)?;
        let roots = Roots::new(self, None);
        let element_counts = question.answer(&roots, Measure::Elements)?;
        let class_counts = question.answer(&roots, Measure::Classes)?;
        let rows: Vec<OrderCount> = (question.into_orders().into_iter().zip(class_counts).zip(element_counts))
            .map(|((element_order, class_count), element_count)| OrderCount {
                element_order,
                class_count,
                element_count,
            })
            .filter(|row| !row.class_count.is_zero())
            .collect();
        if orders.is_none() && rows.iter().map(|row| &row.element_count).sum::<BigUint>() != self.order() {
            return Err(Error::Check(format!("{self}: the elements of all orders do not add up to the group")));
        }
        Ok(rows)
    }

    /// The number of classes whose element order is one of `orders`.
    ///
    /// ```
    /// let name: classdb::GroupName = "GL(12,3)".parse()?;
    /// assert_eq!(name.class_count_of_orders(&"7".parse()?)?, 2u32.into());
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn class_count_of_orders(&self, orders: &Orders) -> Result<BigUint> {
        Ok(self.class_counts_by_order(Some(orders), None)?.into_iter().map(|(_, count)| count).sum())
    }

    /// The orders that occur, or those of `orders`, increasing and each with its number of classes. If the order of a
    /// multiplier is given, only the classes that have a preimage with that multiplier count.
    pub(crate) fn class_counts_by_order(
        &self,
        orders: Option<&Orders>,
        multiplier_order: Option<u64>,
    ) -> Result<Vec<(BigUint, BigUint)>> {
        let question = Question::new(self, orders)?;
        let counts = question.answer(&Roots::new(self, multiplier_order), Measure::Classes)?;
        Ok(question.into_orders().into_iter().zip(counts).filter(|(_, count)| !count.is_zero()).collect())
    }

    /// The element orders that divide no other, increasing. The element orders are their divisors.
    ///
    /// This needs no factorization. A dimension in which the answer is too long is refused.
    ///
    /// ```
    /// let name: classdb::GroupName = "Sp(4,3)".parse()?;
    /// assert_eq!(name.maximal_orders()?, [8u32, 10, 12, 18].map(Into::into));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn maximal_orders(&self) -> Result<Vec<BigUint>> {
        maximal::maximal_orders(self)
    }
}
