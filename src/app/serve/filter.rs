//! What a table's address asks for, in the terms of the query layer, and its refusals in the words of a page.

use super::address::Fields;
use crate::api::Detail;
use crate::counting::orders::Orders;
use crate::error::{Error, Result, refuse};
use crate::query::{Choice, ClassKey, Column, Fault, Filter, Limit, QueryError, Subject};

/// A longer list could keep the server itself busy.
const MOST_NUMBERS: usize = 32;

pub(super) const KINDS: [&str; 2] = ["unipotent", "semisimple"];

/// The fields that select classes.
pub(super) const SELECTIONS: [&str; 8] =
    ["element_order", "centralizer_order", "kind", "multiplier", "coset", "rational", "real", "charpoly"];

/// The fields that add columns. The command line has flags of the same names.
pub(super) const ADDITIONS: [&str; 3] = ["columns", "on", "in"];

/// The fields that hold numbers and ranges.
pub(super) const NUMBERS: [&str; 5] = ["element_order", "centralizer_order", "n", "q", "order"];

/// The values of `sort` in a table of classes.
pub(super) const CLASS_KEYS: [(&str, ClassKey); 4] = [
    ("index", ClassKey::Index),
    ("element_order", ClassKey::ElementOrder),
    ("size", ClassKey::Size),
    ("centralizer_order", ClassKey::CentralizerOrder),
];

/// A field that holds one of some words; the first if it is absent.
pub(super) fn choice<T: Copy>(name: &str, word: Option<&str>, choices: &[(&str, T)]) -> Result<T> {
    let word = word.unwrap_or(choices[0].0);
    choices.iter().find(|choice| choice.0 == word).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        Error::Input(format!("`{word}` is no value of `{name}`; choose from {}", words.join(", ")))
    })
}

fn short_list(text: &str) -> Result<&str> {
    if text.split(',').count() > MOST_NUMBERS {
        refuse!("a filter takes at most {MOST_NUMBERS} numbers or ranges");
    }
    Ok(text)
}

/// A field that holds numbers and ranges.
pub(super) fn numbers(fields: &Fields, name: &str) -> Result<Option<Orders>> {
    fields.get(name).map(|text| short_list(text)?.parse()).transpose()
}

/// Each selection in the fields, as the query layer and the command line call it, with its value.
pub(super) fn selections(fields: &Fields) -> Result<Vec<(&'static str, &str)>> {
    let mut found = Vec::new();
    for (name, text) in SELECTIONS.into_iter().filter_map(|name| Some((name, fields.get(name)?))) {
        match name {
            "element_order" => found.push(("order", short_list(text)?)),
            "kind" if text == "any" => {}
            "kind" => found.push((choice(name, Some(text), &KINDS.map(|kind| (kind, kind)))?, "true")),
            _ => found.push((name, short_list(text)?)),
        }
    }
    Ok(found)
}

/// The classes that the fields select. A page reads only as many as it shows.
pub(super) fn filter(fields: &Fields) -> Result<Filter> {
    let mut filter = Filter { limit: Limit::Lazy, ..Filter::default() };
    selections(fields)?.into_iter().try_for_each(|(key, text)| filter.set(key, text))?;
    Ok(filter)
}

/// The columns that the fields add, each once.
pub(super) fn columns(fields: &Fields) -> Result<Vec<&'static Column>> {
    let implied = [fields.get("on").and(Some("fixed_points")), fields.get("in").and(Some("fuses_to"))];
    let mut columns = Vec::new();
    for name in implied.into_iter().chain([fields.get("columns")]).flatten().flat_map(|list| list.split(',')) {
        let column = Column::named(name)?;
        columns.extend((!columns.contains(&column)).then_some(column));
    }
    Ok(columns)
}

/// The subject with all that those columns need. It is computed if the database may lack some of that.
pub(super) fn equipped(subject: &Subject, fields: &Fields) -> Result<Subject> {
    let columns = columns(fields)?;
    let is_plain = Column::detail(&columns, Detail::default()) == Detail::default();
    let mut subject = if is_plain { subject.clone() } else { Subject::of(subject.group()?.clone()) };
    if let Some(space) = fields.get("on") {
        subject = subject.acting_on(space.parse()?)?;
    }
    if let Some(name) = fields.get("in") {
        subject = subject.inside(&name.parse()?)?;
    }
    subject.require_columns(&columns).map_err(in_words)?;
    Ok(subject)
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

/// A refusal, with those of its mends that a page offers. A question that is only too large is out of reach.
pub(super) fn in_words(refusal: QueryError) -> Error {
    let is_too_large = refusal.fault == Fault::Limit;
    let error = refusal.worded(|choice| match choice {
        Choice::Orders => Some("a filter on the element order"),
        Choice::FewerOrders => Some("fewer element orders"),
        Choice::Unipotent => Some("the kind unipotent"),
        Choice::Semisimple => Some("the kind semisimple"),
        Choice::Multiplier => Some("one multiplier"),
        Choice::Rational => Some("one class for each cyclic subgroup"),
        Choice::Space => Some("naming one in the box “Fixed points on”"),
        Choice::Overgroup => Some("naming one in the box “Classes in”"),
        Choice::Listing => Some("a label from the table of classes"),
        Choice::Form => Some("giving the form that it preserves, in the box below the matrix"),
        _ => None,
    });
    match error {
        Error::Input(message) if is_too_large => Error::OutOfReach(message),
        error => error,
    }
}
