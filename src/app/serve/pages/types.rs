//! Tables of types: for one field, or for every field at once.

use std::fmt::Display;

use maud::{Markup, html};

use super::controls::{self, Narrow, TableAddress, downloads, kind_input, range_input, real_input};
use super::text::{formula, math};
use super::{Part, document, group_heading, main_part, problem, status_of, status_of_part};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::SELECTIONS;
use crate::app::serve::http::{Response, Status};
use crate::app::serve::numbers::short;
use crate::app::serve::paging::Excerpt;
use crate::classes::formula::Formula;
use crate::counting::types::{Case, ClassType, GenericType};
use crate::error::{Error, Result};
use crate::extensions::AnyName;
use crate::query::Named;

/// A formula in q, with its text for a tooltip.
fn polynomial(formula: &Formula) -> Markup {
    html! { span title=(formula.text()) { (math(formula)) } }
}

fn head() -> Markup {
    html! {
        th scope="col" { "Type" }
        @for title in ["Classes", "Size of each", "Centralizer order"] { th.number scope="col" { (title) } }
        th scope="col" { "Centralizer" }
    }
}

fn row(name: &str, figures: [Markup; 3], centralizer: Markup) -> Markup {
    html! {
        tr {
            td.formula.name title=(name) { (formula(name)) }
            @for (title, figure) in ["classes", "size", "centralizer"].iter().zip(figures) {
                td.number data-title=(title) { (figure) }
            }
            td.formula data-title="shape" { (centralizer) }
        }
    }
}

/// The section of types on the page at `path`. `more` ends its form, and `tables` sets the rows.
fn section<T>(
    name: impl Display,
    path: &str,
    fields: &Fields,
    more: Markup,
    types: &Part<Excerpt<T>>,
    tables: impl FnOnce(&[T]) -> Markup,
) -> Markup {
    let address = TableAddress { path, anchor: "types", fields };
    let download = fields.only(&SELECTIONS).with("of", "types");
    html! {
        section #types {
            h2 { "Types of classes" }
            p.lead {
                "A " a href="/notation#types" { "type" } " is a label with letters for its polynomials. Its classes \
                differ only in their eigenvalues, and so have the same centralizer."
            }
            (address.filter_form(html! { (kind_input(fields)) (range_input(fields, "element_order", "Element order", "2")) (more) }))
            (main_part(types, path, fields, |types| html! {
                @if !types.rows.is_empty() { (tables(&types.rows)) }
                (address.pager(types, "types"))
                (downloads("these types", name, &download, 0.0))
                @if types.total.is_none() { p.faint { "There are thousands of types or more, so these files may be large." } }
            }))
        }
    }
}

pub(in crate::app::serve) fn types(name: &AnyName, fields: &Fields, types: Part<Excerpt<ClassType>>) -> Response {
    let table = |types: &[ClassType]| {
        let rows = html! {
            @for own in types {
                @let figures = [&own.class_count, &own.class_size, &own.centralizer_order].map(short);
                (row(&own.name, figures, formula(&own.centralizer_shape)))
            }
        };
        controls::table("Types", Narrow::Stacked, head(), rows)
    };
    let content = html! {
        (group_heading(name, &View::Types))
        (section(name, &View::Types.path(name), fields, html! {}, &types, table))
    };
    document(status_of_part(&types), &format!("Types of {name}"), Some(""), content)
}

/// A table for each case. A type comes with the condition of its case.
fn generic_tables(types: &[(String, GenericType)]) -> Markup {
    let rows = |run: &[(String, GenericType)]| {
        html! {
            @for (_, own) in run {
                @let figures = [own.class_count.formula(), own.class_size.formula(), own.centralizer_order.formula()];
                (row(&own.name, figures.each_ref().map(polynomial), formula(&own.centralizer_structure)))
            }
        }
    };
    html! {
        @for run in types.chunk_by(|a, b| a.0 == b.0) {
            h3 { "For " (formula(&run[0].0)) }
            div.symbolic { (controls::table(&format!("Types for {}", run[0].0), Narrow::Stacked, head(), rows(run))) }
        }
    }
}

/// The page of a name with a letter for q. `counts` are its cases without their types, and `slip` is what is wrong
/// with the field `q`.
pub(in crate::app::serve) fn generic(
    name: &Named,
    fields: &Fields,
    counts: &Result<Vec<Case>>,
    slip: Option<&Error>,
    types: Part<Excerpt<(String, GenericType)>>,
) -> Response {
    let (path, has_types) = (View::Overview.path(name), matches!(name, Named::Generic(_)));
    let types = types.filter(|_| has_types);
    let is_selection = SELECTIONS.iter().any(|name| fields.get(name).is_some());
    let head = html! { @for title in ["Case", if is_selection { "Selected classes" } else { "Number of classes" }, "Order"] { th scope="col" { (title) } } };
    let rows = html! {
        @for case in counts.iter().flatten() {
            tr {
                td.formula.name { (formula(case.condition())) }
                td.formula data-title="classes" { (polynomial(&case.class_count.formula())) }
                td.formula data-title="order" { (polynomial(&case.order.formula())) }
            }
        }
    };
    let status = match (slip, counts) {
        (Some(_), _) => Status::BadRequest,
        (_, Err(_)) => status_of(counts),
        _ => status_of_part(&types),
    };
    let content = html! {
        h1 { (formula(name)) }
        p.lead {
            "For every prime power " var { "q" } " at once. The polynomials hold for small " var { "q" }
            " too, where a count may be 0."
        }
        form.filter action=(path) {
            label { span { "A value of q" } input name="q" value=[fields.get("q")] inputmode="numeric" required placeholder="7"; }
            div { button { "Show that group" } }
        }
        @if let Some(slip) = slip { (problem(slip)) }
        @match counts {
            Ok(_) => {
                (controls::table("Cases", Narrow::Stacked, head, rows))
                (downloads("these cases", name, &fields.only(&SELECTIONS).with("of", "count"), 0.0))
            }
            Err(error) => (problem(error)),
        }
        @if has_types { (section(name, &path, &fields.without("q"), real_input(fields), &types, generic_tables)) }
    };
    document(status, &name.to_string(), Some(""), content)
}
