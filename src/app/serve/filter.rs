//! What a table's address asks for: which rows, and in what order.

use std::str::FromStr;

use num_bigint::BigUint;

use super::address::Fields;
use super::census::Figures;
use super::ranges::Ranges;
use crate::api::{Group, Selection};
use crate::counting::orders::Orders;
use crate::error::{Error, Result, refuse};

const MOST_LISTED: usize = 1000;

pub(super) const KINDS: [(&str, Selection); 3] =
    [("any", Selection::All), ("unipotent", Selection::Unipotent), ("semisimple", Selection::Semisimple)];

/// A field that holds one of some words; the first if it is absent.
pub(super) fn choice<T: Copy>(name: &str, word: Option<&str>, choices: &[(&str, T)]) -> Result<T> {
    let word = word.unwrap_or(choices[0].0);
    choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        Error::Input(format!("`{word}` is no value of `{name}`; choose from {}", words.join(", ")))
    })
}

/// The field `kind`.
pub(super) fn selection(fields: &Fields) -> Result<Selection> {
    choice("kind", fields.get("kind"), &KINDS)
}

/// A field that holds numbers and ranges. If it is absent, every number passes.
pub(super) struct NumberFilter(Option<Ranges>);

impl NumberFilter {
    pub fn read(fields: &Fields, name: &str) -> Result<Self> {
        fields.get(name).map(Ranges::from_str).transpose().map(Self)
    }

    pub fn admits(&self, n: &BigUint) -> bool {
        self.0.as_ref().is_none_or(|ranges| ranges.contains(n))
    }

    /// The numbers one by one, for a question that cannot go through all classes.
    pub fn orders(&self) -> Result<Option<Orders>> {
        let Some(ranges) = &self.0 else { return Ok(None) };
        match ranges.members(MOST_LISTED) {
            Some(words) if !words.is_empty() => words.join(",").parse().map(Some),
            _ => refuse!("here a filter must name from 1 to {MOST_LISTED} orders, as `2..100` does, or be `prime`"),
        }
    }
}

/// The field `multiplier`.
pub(super) fn multiplier_code(fields: &Fields) -> Result<Option<u32>> {
    let Some(text) = fields.get("multiplier") else { return Ok(None) };
    let Ok(code) = text.trim().parse() else { refuse!("`{text}` is not the code of one multiplier") };
    Ok(Some(code))
}

/// In a quotient, a class passes if one of its preimages has that multiplier.
pub(super) struct MultiplierFilter {
    pub code: u32,
    admits: Box<dyn Fn(u32) -> bool>,
}

impl MultiplierFilter {
    fn new(code: u32, group: Option<&Group>) -> Result<Self> {
        let Some(group) = group else { refuse!("a multiplier is a filter for the classes of one group") };
        Ok(Self { code, admits: Box::new(group.name().multiplier_test(code.into(), group.field())?) })
    }
}

/// Conditions on a class.
pub(super) struct ClassFilter {
    pub element_order: NumberFilter,
    centralizer_order: NumberFilter,
    pub multiplier: Option<MultiplierFilter>,
    pub selection: Selection,
}

impl ClassFilter {
    /// A filter for the classes of one group, or of many.
    pub fn read(fields: &Fields, group: Option<&Group>) -> Result<Self> {
        Ok(Self {
            element_order: NumberFilter::read(fields, "element_order")?,
            centralizer_order: NumberFilter::read(fields, "centralizer_order")?,
            multiplier: multiplier_code(fields)?.map(|code| MultiplierFilter::new(code, group)).transpose()?,
            selection: selection(fields)?,
        })
    }

    /// Whether it asks about the order of the element or of its centralizer.
    pub fn has_orders(&self) -> bool {
        self.element_order.0.is_some() || self.centralizer_order.0.is_some()
    }

    pub fn is_empty(&self) -> bool {
        !self.has_orders() && self.multiplier.is_none() && self.selection == Selection::All
    }

    /// Whether the options of `classdb classes` can say the same.
    pub fn suits_a_command(&self) -> bool {
        self.centralizer_order.0.is_none() && self.element_order.orders().is_ok()
    }

    pub fn admits(&self, figures: &Figures) -> bool {
        let is_selected = match self.selection {
            Selection::All => true,
            Selection::Unipotent => figures.is_unipotent,
            Selection::Semisimple => figures.is_semisimple,
        };
        is_selected
            && self.centralizer_order.admits(&figures.centralizer_order)
            && self.element_order.admits(&figures.element_order)
            && self.multiplier.as_ref().is_none_or(|filter| (filter.admits)(figures.multiplier.unwrap_or(1)))
    }
}

/// The field `sort`: the name of a column, with a leading `-` for decreasing order.
#[derive(Clone, Copy)]
pub(super) struct Sorting<Key> {
    pub key: Key,
    pub is_descending: bool,
}

impl<Key: Copy> Sorting<Key> {
    pub fn read(fields: &Fields, keys: &[(&str, Key)]) -> Result<Self> {
        let word = fields.get("sort");
        let key = choice("sort", word.map(|word| word.strip_prefix('-').unwrap_or(word)), keys)?;
        Ok(Self { key, is_descending: word.is_some_and(|word| word.starts_with('-')) })
    }
}
