//! Questions about the groups of one name for every q.

use std::fmt;
use std::str::FromStr;

use super::error::Answer;
use super::filter::{Condition, Filter};
use super::summaries::too_many_types;
use crate::api::Selection;
use crate::counting::types::{Case, GenericName};
use crate::error::{Error, Result, refuse};
use crate::extensions::{AnyName, GenericExtension};

/// A name with a number or a letter for q.
#[derive(Clone, Debug)]
pub enum Named {
    Group(AnyName),
    Generic(GenericName),
    /// Only its classes can be counted.
    GenericExtension(GenericExtension),
}

impl FromStr for Named {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if GenericExtension::is_spelled_by(text) {
            text.parse().map(Self::GenericExtension)
        } else if GenericName::is_spelled_by(text) {
            text.parse().map(Self::Generic)
        } else {
            text.parse().map(Self::Group)
        }
    }
}

impl fmt::Display for Named {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Group(name) => name.fmt(out),
            Self::Generic(name) => name.fmt(out),
            Self::GenericExtension(name) => name.fmt(out),
        }
    }
}

impl Named {
    /// As [`generic_counts`], for any name with a letter for q.
    pub fn counts(&self, filter: &Filter) -> Answer<Vec<Case>> {
        match self {
            Self::GenericExtension(name) if filter.is_empty() => Ok(name.class_counts()?),
            _ => generic_counts(self.generic("a selection of classes")?, filter),
        }
    }

    /// The name of classical groups for every q, for something that only those have.
    pub fn generic(&self, what: &str) -> Result<&GenericName> {
        match self {
            Self::Generic(name) => Ok(name),
            Self::GenericExtension(_) => refuse!("{what} needs a number for q in {self}"),
            Self::Group(_) => refuse!("{self} has a number for q; write the letter q in its place"),
        }
    }
}

/// The order and the number of the classes that a filter keeps, in as few cases as possible.
pub fn generic_counts(name: &GenericName, filter: &Filter) -> Answer<Vec<Case>> {
    if filter.is_real && filter.has_only(&[Condition::Real]) && filter.selection == Selection::All {
        return Ok(name.real_class_counts()?);
    }
    let unless = if filter.is_real { ", unless it stands alone" } else { "" };
    filter.require_only(&[Condition::Order], format_args!("needs a number for q in {name}{unless}"))?;
    Ok(match &filter.orders {
        Some(orders) => name.class_counts_of_orders(filter.selection, orders)?,
        None => name.class_counts(filter.selection)?,
    })
}

/// The cases for the types of those classes. If they are to be `held`, each has its types, and otherwise
/// [`Case::for_each_type`] gives them.
pub fn generic_types(name: &GenericName, filter: &Filter, held: bool) -> Answer<Vec<Case>> {
    filter.require_only(&[Condition::Order], format_args!("needs a number for q in {name}"))?;
    if let Some(orders) = &filter.orders {
        return Ok(name.types_of_orders(filter.selection, orders)?);
    }
    let cases = if held { name.types(filter.selection) } else { name.type_cases(filter.selection) };
    cases.map_err(|error| too_many_types(error, filter))
}
