//! Classes of a given order, and cyclic subgroups.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Class, Detail, Group, Selection};
use crate::algebra::Matrix;
use crate::classes::catalogue::{Allowance, ClassPart};
use crate::counting::powers::{ClassQuery, CyclicConjugacy, Powers, Step, Table};
use crate::error::{Error, Result, refuse};
use crate::groups::ScaledMultiplier;

type Classes = Box<dyn Iterator<Item = Result<Class>> + Send>;

impl Group {
    /// The classes that a query asks for. The time follows their number, not that of all classes, so the
    /// group may be far too large to list. A class has its index where that is cheap, and always with a power map.
    ///
    /// An answer of more than five million classes may be refused, and so is one that needs a factorization
    /// out of reach.
    ///
    /// ```
    /// let (group, query): (classdb::Group, _) = ("GL(60,2)".parse()?, classdb::ClassQuery::default());
    /// let classes = group.classes_where(&query.orders("61".parse()?), Default::default())?;
    /// let classes = classes.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(classes.len(), 1);
    /// assert_eq!(classes[0].centralizer.structure, "GL(1,2^60)");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn classes_where(
        &self,
        query: &ClassQuery,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.classes_up_to(u128::MAX, query, detail)
    }

    /// An exponent k prime to the order of `x` and an element z of the group with z⁻¹xᵏz = `y`, or the reason why
    /// there are none. See [`CyclicConjugacy`] for an example.
    ///
    /// Unless k is small, this needs the primes of the order, and logarithms modulo them. If one is past 2⁴⁰,
    /// the answer may be [`Error::OutOfReach`].
    pub fn conjugate_cyclic(&self, x: &Matrix, y: &Matrix) -> Result<CyclicConjugacy> {
        self.powers().conjugate_cyclic(x, y)
    }

    /// The order of `x`, and exponents that generate those k for which xᵏ is conjugate to x.
    pub(crate) fn normalizing_exponents(&self, x: &Matrix) -> Result<(BigUint, Vec<BigUint>)> {
        self.powers().normalizing_exponents(x)
    }

    /// The classes that a query asks for, unless they are more than `limit`.
    pub(crate) fn classes_up_to(&self, limit: u128, query: &ClassQuery, detail: Detail) -> Result<Classes> {
        query.refuse_coset(self.name())?;
        let (powers, group) = (self.powers(), self.clone());
        if let Some(code) = query.multiplier {
            self.name().multiplier_order(code)?;
        }
        if query.is_plain() {
            self.require_at_most(limit, query)?;
            return self.listing(query, detail);
        }
        if detail.power_maps {
            self.catalogue.require_indices("a power map")?;
        }
        if let Some(s) = &query.semisimple_part {
            // Power maps speak of indices, so only they bring them.
            let record = if detail.power_maps { Powers::indexed_record } else { Powers::record };
            let classes = powers.with_semisimple_part(s, query, limit)?.into_iter();
            let classes: Vec<_> = classes.map(|own| record(&powers, &own.class, own.part, detail)).collect();
            return Ok(Box::new(classes.into_iter()));
        }
        let (steps, query) = (powers.steps(query, limit, &self.listing_length(query)?)?, query.clone());
        let allowance = Arc::new(Allowance::unasked());
        Ok(Box::new(steps.into_iter().flat_map(move |step| {
            group
                .take_step(step, &query, detail, &allowance)
                .unwrap_or_else(|error| Box::new(std::iter::once(Err(error))))
        })))
    }

    /// The classes of a query's selection and multiplier, as they stream from the types.
    fn listing(&self, query: &ClassQuery, detail: Detail) -> Result<Classes> {
        let Some(multiplier) = query.multiplier.map(|code| self.powers().listed_multiplier(code)) else {
            return Ok(Box::new(self.classes(query.selection, detail)?));
        };
        if detail.power_maps {
            self.catalogue.require_indices("a power map")?;
        }
        let (group, batches) = (self.clone(), self.catalogue.batches_with(query.selection, multiplier)?);
        let has_identity = query.selection == Selection::Semisimple && multiplier == ScaledMultiplier::ONE;
        let identity = has_identity.then(|| self.class_by_index(1, detail));
        let allowance = Allowance::unasked();
        let classes = batches.flat_map(move |batch| {
            let record = |index: Option<u64>, class: &_, part| match index {
                None if detail.power_maps => group.powers().indexed_record(class, part, detail),
                _ => Ok(Class { index, ..group.powers().record(class, part, detail)? }),
            };
            match batch.and_then(|batch| group.catalogue.map_scattered_batch(&batch, &allowance, record)) {
                Ok(classes) => classes.into_iter().map(Ok).collect(),
                Err(error) => vec![Err(error)],
            }
        });
        Ok(Box::new(identity.into_iter().chain(classes)))
    }

    /// The exact length of that listing.
    fn listing_length(&self, query: &ClassQuery) -> Result<BigUint> {
        match query.multiplier {
            Some(code) => self.name().class_count_with_multiplier(query.selection, code),
            None => Ok(self.name().class_count_of(query.selection)),
        }
    }

    /// Refuses that listing if it is too long.
    pub(crate) fn require_at_most(&self, limit: u128, query: &ClassQuery) -> Result<()> {
        let (name, length) = (self.name(), self.listing_length(query)?);
        let classes = match query.selection {
            _ if length <= limit.into() => return Ok(()),
            Selection::All => "classes",
            Selection::Unipotent => "unipotent classes",
            Selection::Semisimple => "semisimple classes",
        };
        let with = query.multiplier.map_or(String::new(), |code| format!(" with the multiplier {code}"));
        refuse!("{name} has {length} {classes}{with}, more than the limit of {limit} for a listing")
    }

    fn take_step(&self, step: Step, query: &ClassQuery, detail: Detail, allowance: &Arc<Allowance>) -> Result<Classes> {
        match step {
            Step::Found(table) => Ok(self.records(table, detail, allowance.clone())),
            Step::Seek { orders, count } => {
                let table = self.powers().seek(&orders, query, count, u128::MAX)?;
                Ok(self.checked_against(count, self.records(table, detail, allowance.clone())))
            }
            Step::Scan(query) => {
                let (group, classes) = (self.clone(), self.listing(&query, detail)?);
                let query = ClassQuery { multiplier: None, ..query };
                let admitted = move |class: Class| Ok(group.powers().admits(&query, &class)?.then_some(class));
                Ok(Box::new(classes.filter_map(move |class| class.and_then(&admitted).transpose())))
            }
        }
    }

    fn records(&self, table: Table, detail: Detail, allowance: Arc<Allowance>) -> Classes {
        let group = self.clone();
        Box::new(table.into_rows().flat_map(move |(slots, row)| {
            let record = |own: ClassPart| group.powers().row_record(&own.class, own.part, detail, &allowance);
            row.classes(&slots, group.powers()).into_iter().map(record).collect::<Vec<_>>()
        }))
    }

    /// The same classes, followed by an error unless they are as many as the generating functions say.
    fn checked_against(&self, count: u64, mut classes: Classes) -> Classes {
        let (name, mut found) = (*self.name(), Some(0));
        Box::new(std::iter::from_fn(move || {
            if let Some(class) = classes.next() {
                found = found.map(|found| found + 1);
                return Some(class);
            }
            let found = found.take().filter(|&found| found != count)?;
            Some(Err(Error::Check(format!(
                "{name}: {found} classes of these orders were found, but {count} were counted; please report this"
            ))))
        }))
    }
}
