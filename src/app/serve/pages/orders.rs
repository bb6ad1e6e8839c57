//! The table of a group's element orders, and those that divide no other.

use maud::{Markup, html};
use num_bigint::BigUint;

use super::controls::{self, Narrow, TableAddress, downloads, range_input};
use super::{Part, document, group_heading, main_part, status_of_part};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::NumberFilter;
use crate::app::serve::http::Response;
use crate::app::serve::numbers::{counted, percentage, percentage_text, short};
use crate::app::serve::paging::{Excerpt, PageNumber};
use crate::counting::orders::OrderCount;
use crate::groups::GroupName;

/// So many maximal orders are shown.
const MOST_MAXIMAL: usize = 30;

fn share_table(name: &GroupName, address: &TableAddress, shares: Vec<OrderCount>, page: PageNumber) -> Markup {
    let total = name.order();
    let greatest = shares.iter().map(|share| &share.element_count).max().unwrap_or(&total).clone();
    let shares = Excerpt::of(shares, page);
    let head = html! {
        @for title in ["Order", "Classes", "Elements", "Share"] { th.number scope="col" { (title) } }
        td.wide {}
    };
    let rows = html! {
        @for share in &shares.rows {
            tr {
                td.number { (short(&share.element_order)) }
                td.number {
                    a href={ (View::Overview.path(name)) "?element_order=" (share.element_order) "#classes" } { (short(&share.class_count)) }
                }
                td.number { (short(&share.element_count)) }
                td.number { (percentage_text(&share.element_count, &total)) }
                td.wide.gauge {
                    svg viewBox="0 0 100 1" preserveAspectRatio="none" aria-hidden="true" {
                        rect.bar width=(format!("{:.1}", percentage(&share.element_count, &greatest))) height="1" {}
                    }
                }
            }
        }
    };
    html! {
        @if !shares.rows.is_empty() { (controls::table("Element orders", Narrow::Columns, head, rows)) }
        (address.pager(&shares, "orders"))
        @if NumberFilter::read(address.fields, "element_order").is_ok_and(|filter| filter.orders().is_ok()) {
            (downloads("these orders", name, &address.fields.only(&["element_order"]).with("of", "orders")))
        }
    }
}

fn maximal_list(name: &GroupName, maximal: &[BigUint]) -> Markup {
    let shown = &maximal[maximal.len().saturating_sub(MOST_MAXIMAL)..];
    html! {
        p.lead {
            "The element orders are the divisors of " (counted(maximal.len(), "number", "numbers")) "."
            @if shown.len() < maximal.len() { " These are the " (MOST_MAXIMAL) " greatest." }
        }
        p.examples {
            @for order in shown {
                a.chip.digits href={ (View::Orders.path(name)) "?element_order=" (order) } rel="nofollow" { (order) }
            }
        }
        (downloads("the maximal orders", name, &Fields::default().with("of", "maximal")))
    }
}

pub(in crate::app::serve) fn orders(
    name: &GroupName,
    fields: &Fields,
    shares: &Part<Vec<OrderCount>>,
    maximal: &Part<Vec<BigUint>>,
) -> Response {
    let path = View::Orders.path(name);
    let address = TableAddress { path: &path, anchor: "content", fields };
    let table = shares.clone().map(|shares| Ok(share_table(name, &address, shares?, PageNumber::read(fields)?)));
    let content = html! {
        (group_heading(name, &View::Orders))
        h2 { "Element orders" }
        (address.filter_form(range_input(fields, "element_order", "Element order", "1..12")))
        (main_part(&table, &path, fields, Markup::clone))
        h2 #maximal { "Maximal orders" }
        (main_part(maximal, &path, fields, |maximal| maximal_list(name, maximal)))
    };
    document(status_of_part(&table), &format!("Element orders of {name}"), Some(""), content)
}
