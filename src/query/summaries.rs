//! The classes of a group taken together: by element order, and by type.

use num_bigint::BigUint;

use super::census::maximal;
use super::error::{Answer, Choice, Fault, QueryError};
use super::filter::{Condition, Filter};
use super::subject::Subject;
use crate::api::{Detail, Selection};
use crate::counting::orders::{OrderCount, Orders};
use crate::counting::types::ClassType;
use crate::error::Error;
use crate::groups::GroupName;

impl Subject {
    /// The numbers of classes and elements of each order, or of the wanted ones, by increasing order.
    pub fn orders(&self, wanted: Option<&Orders>) -> Answer<Vec<OrderCount>> {
        let narrower = if wanted.is_some() { Choice::Count } else { Choice::Orders };
        let too_many = |error| QueryError::new(error, Fault::Limit, [narrower, Choice::MaximalOrders]);
        let mut rows = match self.stored() {
            Some(stored) => OrderCount::of_classes(stored.classes(Selection::All, Detail::default())?)?,
            None => self.name().element_orders(wanted).map_err(too_many)?,
        };
        rows.retain(|row| wanted.is_none_or(|wanted| wanted.contains(&row.element_order)));
        Ok(rows)
    }

    /// The element orders that divide no other, increasing.
    pub fn maximal_orders(&self) -> Answer<Vec<BigUint>> {
        let too_many = |error| QueryError::new(error, Fault::Limit, [Choice::Orders]);
        if let Some(name) = self.name().as_classical().filter(|_| self.stored().is_none()) {
            return name.maximal_orders().map_err(too_many);
        }
        Ok(maximal(self.orders(None).map_err(|refusal| too_many(refusal.error))?))
    }

    /// Refuses at once what [`Self::for_each_type`] would refuse, unless it is asked for some orders.
    pub fn require_types(&self, filter: &Filter) -> Answer<&GroupName> {
        let name = self.classical("a table of types")?;
        let allowed = [Condition::Order, Condition::Multiplier, Condition::CentralizerOrder];
        filter.require_only(&allowed, format_args!("is one of classes, and not of their types"))?;
        if filter.orders.is_none() {
            name.require_few_types(filter.selection).map_err(|error| too_many_types(error, filter))?;
        }
        Ok(name)
    }

    /// Calls `visit` with each type of the classes that a filter keeps, until it fails.
    pub fn for_each_type<E: From<Error> + From<QueryError>>(
        &self,
        filter: &Filter,
        mut visit: impl FnMut(ClassType) -> Result<(), E>,
    ) -> Result<(), E> {
        if filter.orders.is_some() {
            return self.types(filter)?.into_iter().try_for_each(visit);
        }
        self.require_types(filter)?.for_each_type_with(filter.selection, filter.multiplier, |own| {
            if filter.admits_centralizer(&own.centralizer_order) { visit(own) } else { Ok(()) }
        })
    }

    /// The same types together, if they fit in memory.
    pub fn types(&self, filter: &Filter) -> Answer<Vec<ClassType>> {
        let name = self.require_types(filter)?;
        let mut types = match filter.multiplier {
            _ if filter.orders.is_some() => name.types_of_query(&filter.query())?,
            Some(code) => name.types_with_multiplier(filter.selection, code)?,
            None => name.types(filter.selection)?,
        };
        types.retain(|own| filter.admits_centralizer(&own.centralizer_order));
        Ok(types)
    }
}

pub(super) fn too_many_types(error: Error, filter: &Filter) -> QueryError {
    let choices = [Choice::Semisimple, Choice::Unipotent, Choice::Count];
    QueryError::new(error, Fault::Limit, &choices[if filter.selection == Selection::All { 0 } else { 2 }..])
}
