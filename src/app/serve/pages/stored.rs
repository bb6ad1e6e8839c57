//! The front page with the stored groups, and the search through all their classes.

use maud::{Markup, html};

use super::controls::{self, Narrow, TableAddress, class_inputs, examples, list_input, range_input, search_box};
use super::table::{Row, Scope};
use super::text::formula;
use super::{document, problem, status_of};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::http::Response;
use crate::app::serve::numbers::{counted, short};
use crate::app::serve::paging::Excerpt;
use crate::app::serve::shelf::{Entry, Shelf};
use crate::error::Result;

fn group_inputs(shelf: &Shelf, fields: &Fields) -> Markup {
    html! {
        (list_input(fields, "family", "Family", &shelf.families()))
        (range_input(fields, "n", "Dimension n", "3..5"))
        (range_input(fields, "q", "Field size q", "2,4,8"))
        (range_input(fields, "order", "Group order", "..10^6"))
    }
}

/// As in "57 classes of 3 groups".
fn contents<'a>(entries: impl Iterator<Item = &'a Entry> + Clone) -> String {
    let classes = entries.clone().map(|entry| entry.stored.class_count() as usize).sum();
    format!("{} of {}", counted(classes, "class", "classes"), counted(entries.count(), "group", "groups"))
}

fn group_table(address: &TableAddress, groups: &Excerpt<&Entry>) -> Markup {
    let head = html! {
        (address.sortable("name", "Group", "text"))
        (address.sortable("n", "n", "number wide"))
        (address.sortable("q", "q", "number wide"))
        (address.sortable("classes", "Classes", "number"))
        (address.sortable("order", "Order", "number"))
        th.wide scope="col" { "Stored with" }
    };
    let rows = html! {
        @for entry in &groups.rows {
            tr {
                td { a href=(View::Overview.path(entry.name())) title=(entry.name()) { (formula(entry.name())) } }
                td.number.wide { (entry.base.dimension()) }
                td.number.wide { (entry.base.q()) }
                td.number { (entry.stored.class_count()) }
                td.number { (short(&entry.order)) }
                td.wide.faint {
                    @match (entry.stored.detail().generators, entry.stored.detail().power_maps) {
                        (true, true) => "generators, power maps",
                        (true, false) => "generators",
                        (false, true) => "power maps",
                        (false, false) => "representatives",
                    }
                }
            }
        }
    };
    html! {
        @if !groups.rows.is_empty() { (controls::table("Stored groups", Narrow::Columns, head, rows)) }
        (address.pager(groups, "groups"))
    }
}

pub(in crate::app::serve) fn groups(shelf: &Shelf, fields: &Fields, found: Result<Excerpt<&Entry>>) -> Response {
    let address = TableAddress { path: "/", anchor: "groups", fields };
    let content = html! {
        section.hero {
            h1 { "Conjugacy classes of the finite classical groups" }
            p.lead {
                "Name a group as GAP, Magma or the ATLAS would. What is not stored is computed, and the letter "
                var { "q" } " stands for every field."
            }
            (search_box(""))
            (examples())
        }
        section #groups {
            h2 { "Stored groups" }
            p { "This database holds " (contents(shelf.0.iter())) ". You can also " a href="/classes" { "search their classes" } "." }
            (address.filter_form(group_inputs(shelf, fields)))
            @match &found {
                Ok(groups) => (group_table(&address, groups)),
                Err(error) => (problem(error)),
            }
        }
    };
    document(status_of(&found), "Classical groups", None, content)
}

pub(in crate::app::serve) fn class_search(shelf: &Shelf, fields: &Fields, found: Result<Excerpt<Row>>) -> Response {
    let address = TableAddress { path: "/classes", anchor: "content", fields };
    let entries = |are_held: bool| shelf.0.iter().filter(move |entry| entry.census.is_some() == are_held);
    let content = html! {
        h1.plain { "Classes across groups" }
        p.lead {
            "Search " (contents(entries(true))) ". A box takes a number, a list such as " code { "2,3" }
            ", a range such as " code { "3..5" } " or " code { "10^6.." } ", or " code { "prime" } "."
        }
        @if entries(false).next().is_some() {
            p.problem {
                "Another " (contents(entries(false))) " are not searched. Start the server with a larger "
                code { "--max-classes" } ", or use " code { "classdb sql" } "."
            }
        }
        (address.filter_form(html! { (class_inputs(fields)) (group_inputs(shelf, fields)) }))
        @match &found {
            Ok(table) => (table.show(&address, Scope::ManyGroups, &[])),
            Err(error) => (problem(error)),
        }
    };
    document(status_of(&found), "Classes across groups", Some(""), content)
}
