//! A page of classes, of one group or of many. Its columns are those of the registry.

use maud::{Markup, html};

use super::controls::{self, Narrow, TableAddress};
use super::text::{datum, formula, title_of};
use crate::api::Class;
use crate::app::serve::address::View;
use crate::app::serve::filter::CLASS_KEYS;
use crate::app::serve::paging::Excerpt;
use crate::error::Result;
use crate::extensions::{AnyGroup, AnyName};
use crate::query::{Column, Describer, Kind};

/// The columns of every table after the label, each with its heading and its title on a narrow screen.
const STANDARD: [(&str, &str, &str); 4] = [
    ("element_order", "Order", "order"),
    ("size", "Size", "size"),
    ("centralizer_order", "Centralizer order", "centralizer"),
    ("centralizer_shape", "Centralizer", "shape"),
];

pub(in crate::app::serve) struct Row {
    group: AnyName,
    index: Option<u64>,
    label: String,
    cells: Vec<Markup>,
    /// About how long the class is in a file, but for its matrices.
    pub(super) bytes: usize,
}

/// Whether a table has this column without being asked.
pub(super) fn is_standard(column: &Column) -> bool {
    ["index", "label"].contains(&column.name) || STANDARD.iter().any(|own| own.0 == column.name)
}

/// The standard columns, and then the others of these.
fn all_columns(asked: &[&'static Column]) -> impl Iterator<Item = &'static Column> {
    let standard = STANDARD.iter().filter_map(|own| Column::named(own.0).ok());
    standard.chain(asked.iter().copied().filter(|column| !is_standard(column)))
}

/// The heading of a column, and its title on a narrow screen.
fn titles(column: &Column) -> (String, String) {
    match STANDARD.iter().find(|own| own.0 == column.name) {
        Some(&(_, heading, title)) => (heading.into(), title.into()),
        None => (title_of(column), column.name.replace('_', " ")),
    }
}

fn alignment(column: &Column) -> &'static str {
    if column.kind == Kind::Number { "number" } else { "formula" }
}

impl Row {
    pub fn new(group: &AnyGroup, describer: &mut Describer, asked: &[&'static Column], class: &Class) -> Result<Self> {
        let cell = |column| Ok(datum(&describer.value(column, class)?, group));
        let (centralizer, cells) = (&class.centralizer, all_columns(asked).map(cell).collect::<Result<_>>()?);
        let digits = (centralizer.order.bits() + centralizer.class_size.bits()) as usize * 3 / 10;
        let bytes = class.label.len() + 2 * centralizer.structure.len() + digits;
        Ok(Self { group: group.name().clone(), index: class.index, label: class.label.clone(), cells, bytes })
    }
}

/// Where a table of classes stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    ManyGroups,
    ListedGroup,
    /// Too many classes to sort.
    HugeGroup,
}

pub(super) fn class_link(group: &impl std::fmt::Display, label: &str) -> Markup {
    html! { a href=(View::Class(label.into()).path(group)) title=(label) { (formula(label)) } }
}

impl Excerpt<Row> {
    pub(super) fn show(&self, address: &TableAddress, scope: Scope, asked: &[&'static Column]) -> Markup {
        let heading =
            |key, title: &str, class| match scope != Scope::HugeGroup && CLASS_KEYS.iter().any(|own| own.0 == key) {
                true => address.sortable(key, title, class),
                false => html! { th class=(class) scope="col" { (title) } },
            };
        let columns = Vec::from_iter(all_columns(asked).map(|column| (column, titles(column))));
        let head = html! {
            @if scope == Scope::ManyGroups { (heading("index", "Group", "text")) }
            @else { (heading("index", "No.", "number")) }
            th scope="col" { "Class" }
            @for (column, (title, _)) in &columns { (heading(column.name, title, alignment(column))) }
        };
        let rows = html! {
            @for Row { group, index, label, cells, .. } in &self.rows {
                tr {
                    @if scope == Scope::ManyGroups { td { a href=(View::Overview.path(group)) { (formula(group)) } } }
                    @else { td.number.faint { @if let Some(index) = index { (index) } } }
                    td.formula.name { (class_link(group, label)) }
                    @for ((column, (_, title)), cell) in columns.iter().zip(cells) {
                        td class=(alignment(column)) data-title=(title) { (cell) }
                    }
                }
            }
        };
        html! {
            @if !self.rows.is_empty() { (controls::table("Classes", Narrow::Stacked, head, rows)) }
            (address.pager(self, "classes"))
        }
    }
}
