//! Questions about the groups of one name for every q.

use std::fmt;
use std::str::FromStr;

use super::error::Answer;
use super::filter::Filter;
use super::summaries::too_many_types;
use crate::counting::types::{Case, GenericName};
use crate::error::{Error, Result};
use crate::extensions::AnyName;

/// A name with a number or a letter for q.
#[derive(Clone, Debug)]
pub enum Named {
    Group(AnyName),
    Generic(GenericName),
}

impl FromStr for Named {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if GenericName::is_spelled_by(text) { text.parse().map(Self::Generic) } else { text.parse().map(Self::Group) }
    }
}

impl fmt::Display for Named {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Group(name) => name.fmt(out),
            Self::Generic(name) => name.fmt(out),
        }
    }
}

/// The order and the number of the classes that a filter keeps, in as few cases as possible.
pub fn generic_counts(name: &GenericName, filter: &Filter) -> Answer<Vec<Case>> {
    filter.require_only(&[], format_args!("needs a number for q in {name}"))?;
    Ok(name.class_counts(filter.selection)?)
}

/// The cases for the types of those classes. If they are to be `held`, each has its types, and otherwise
/// [`Case::for_each_type`] gives them.
pub fn generic_types(name: &GenericName, filter: &Filter, held: bool) -> Answer<Vec<Case>> {
    filter.require_only(&[], format_args!("needs a number for q in {name}"))?;
    let cases = if held { name.types(filter.selection) } else { name.type_cases(filter.selection) };
    cases.map_err(|error| too_many_types(error, filter))
}
