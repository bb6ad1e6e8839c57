//! The table of a group's element orders, and those that divide no other.

use maud::{Markup, html};
use num_bigint::BigUint;

use super::controls::{self, Narrow, TableAddress, downloads, range_input};
use super::{Part, document, group_heading, main_part, status_of_part};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::http::Response;
use crate::app::serve::numbers::{brief, counted, percentage, percentage_text, short};
use crate::app::serve::paging::{Excerpt, PageNumber};
use crate::counting::orders::OrderCount;
use crate::extensions::AnyName;

/// So many maximal orders are shown.
const MOST_MAXIMAL: usize = 30;

fn share_table(name: &AnyName, address: &TableAddress, shares: Vec<OrderCount>, page: PageNumber) -> Markup {
    let total = name.order();
    let greatest = shares.iter().map(|share| &share.element_count).max().unwrap_or(&total).clone();
    let bytes = shares.iter().map(|share| 80.0 + 0.3 * share.element_count.bits() as f64).sum();
    let shares = Excerpt::of(shares, page);
    let head = html! {
        @for title in ["Order", "Classes", "Elements", "Share"] { th.number scope="col" { (title) } }
        th.wide scope="col" { "Elements, beside those of the commonest order" }
    };
    let rows = html! {
        @for share in &shares.rows {
            tr {
                td.number { (short(&share.element_order)) }
                td.number {
                    a href={ (View::Overview.path(name)) "?element_order=" (share.element_order) "#classes" } { (brief(&share.class_count)) }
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
        (downloads("these orders", name, &address.fields.only(&["element_order"]).with("of", "orders"), bytes))
    }
}

fn maximal_list(name: &AnyName, maximal: &[BigUint]) -> Markup {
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
        (downloads("the maximal orders", name, &Fields::default().with("of", "maximal"), maximal.iter().map(|order| 20.0 + 0.3 * order.bits() as f64).sum()))
    }
}

/// `only` gives the orders in `shares`, if the fields ask for all and those are out of reach so far.
pub(in crate::app::serve) fn orders(
    name: &AnyName,
    fields: &Fields,
    shares: &Part<Vec<OrderCount>>,
    maximal: &Part<Vec<BigUint>>,
    only: Option<&str>,
) -> Response {
    let (path, shown) =
        (View::Orders.path(name), only.map_or(fields.clone(), |only| fields.with("element_order", only)));
    let address = TableAddress { path: &path, anchor: "content", fields: &shown };
    let table = shares.clone().map(|shares| Ok(share_table(name, &address, shares?, PageNumber::read(fields)?)));
    let content = html! {
        (group_heading(name, &View::Orders))
        h2 { "Element orders" }
        (address.filter_form(range_input(&shown, "element_order", "Element order", "1..12")))
        @if only.is_some() {
            p.remark {
                "These are the small orders, since all are too many for this page. The box takes any others."
                @if !fields.waits() { " " a href=(fields.with("wait", 1).at(&path)) rel="nofollow" { "Wait longer for all" } }
            }
        }
        (main_part(&table, &path, fields, Markup::clone))
        h2 #maximal { "Maximal orders" }
        (main_part(maximal, &path, fields, |maximal| maximal_list(name, maximal)))
    };
    document(status_of_part(&table), &format!("Element orders of {name}"), Some(""), content)
}
