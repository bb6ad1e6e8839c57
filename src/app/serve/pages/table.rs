//! A page of classes, of one group or of many.

use maud::{Markup, html};

use super::controls::{self, Narrow, TableAddress};
use super::text::formula;
use crate::api::Class;
use crate::app::serve::address::View;
use crate::app::serve::numbers::short;
use crate::app::serve::paging::Excerpt;
use crate::classes::shape::Shapes;
use crate::error::Result;
use crate::groups::GroupName;

pub(in crate::app::serve) struct Row {
    group: GroupName,
    class: Class,
    shape: String,
}

impl Row {
    pub fn new(group: GroupName, class: Class) -> Result<Self> {
        let shape = Shapes::new(&group).of(&class.label, &class.centralizer.order)?.into();
        Ok(Self { group, class, shape })
    }
}

/// Where a table of classes stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    ManyGroups,
    ListedGroup,
    /// A group with too many classes to sort.
    HugeGroup,
}

pub(super) fn class_link(group: &GroupName, label: &str) -> Markup {
    html! { a href=(View::Class(label.into()).path(group)) title=(label) { (formula(label)) } }
}

pub(super) fn element_order(class: &Class) -> Markup {
    html! { @match &class.element_order { Some(order) => (short(order)), None => span title=[&class.note] { "?" } } }
}

impl Excerpt<Row> {
    pub(super) fn show(&self, address: &TableAddress, scope: Scope) -> Markup {
        let heading = |key, title, class| match scope {
            Scope::HugeGroup => html! { th class=(class) scope="col" { (title) } },
            _ => address.sortable(key, title, class),
        };
        let head = html! {
            @if scope == Scope::ManyGroups { (heading("index", "Group", "text")) }
            @else { (heading("index", "No.", "number")) }
            th scope="col" { "Class" }
            (heading("element_order", "Order", "number"))
            (heading("size", "Size", "number"))
            (heading("centralizer_order", "Centralizer order", "number"))
            th scope="col" { "Centralizer" }
        };
        let rows = html! {
            @for Row { group, class, shape } in &self.rows {
                tr {
                    @if scope == Scope::ManyGroups { td { a href=(View::Overview.path(group)) { (formula(group)) } } }
                    @else { td.number.faint { @if let Some(index) = class.index { (index) } } }
                    td.formula.name { (class_link(group, &class.label)) }
                    td.number data-title="order" { (element_order(class)) }
                    td.number data-title="size" { (short(&class.centralizer.class_size)) }
                    td.number data-title="centralizer" { (short(&class.centralizer.order)) }
                    td.formula data-title="shape" { (formula(shape)) }
                }
            }
        };
        html! {
            @if !self.rows.is_empty() { (controls::table("Classes", Narrow::Stacked, head, rows)) }
            (address.pager(self, "classes"))
        }
    }
}
