//! The pages, as HTML. `maud` escapes all that is put into them, but for formulas, whose printer does that itself.

mod action;
mod class;
mod controls;
mod explanation;
mod identify;
mod notation;
mod orders;
mod overview;
mod relatives;
mod stored;
mod table;
mod text;
mod types;

use std::fmt::Display;

use maud::{DOCTYPE, Markup, html};

use super::address::{Fields, View};
use super::http::{Refusal, Response, Status};
use crate::error::{Error, Result};
use crate::extensions::AnyName;
pub(super) use action::{ActionPage, PATTERNS};
pub(super) use class::{ClassPage, FixedPoints, Power, Powers};
pub(super) use controls::{FORMATS, MOST_CLASSES_DOWNLOADED};
pub(super) use identify::{INTEGERS, Paste, Pasted, identify, no_such_class};
pub(super) use notation::notation;
pub(super) use orders::orders;
pub(super) use overview::Overview;
pub(super) use stored::{class_search, groups};
pub(super) use table::Row;
pub(super) use text::remark_on;
use text::{formula, sentence};
pub(super) use types::{generic, types};

/// Something on a page that takes work: `None` until it has been done.
pub(super) type Part<T> = Option<Result<T>>;

/// A whole page. `search` is what its search box holds, if it has one at the top.
fn document(status: Status, title: &str, search: Option<&str>, content: Markup) -> Response {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · classdb" }
                link rel="stylesheet" href="/style.css";
                link rel="icon" href="/icon.svg";
            }
            body {
                a.skip href="#content" { "Skip to the content" }
                header {
                    a.brand href="/" { img src="/icon.svg" alt="" width="26" height="26"; "classdb" }
                    nav aria-label="Site" {
                        a href="/#groups" { "Groups" } a href="/classes" { "Classes" } a href="/notation" { "Notation" }
                    }
                    @if let Some(text) = search { (controls::search_box(text)) }
                }
                main #content tabindex="-1" { (content) }
                footer {
                    "classdb " (env!("CARGO_PKG_VERSION")) ". The mathematics is that of De Franceschi, Liebeck and O’Brien, "
                    cite { "Conjugacy in finite classical groups" } "."
                }
            }
        }
    };
    Response::new(status, "text/html", page)
}

/// The status of a page whose main content is this.
fn status_of<T>(content: &Result<T>) -> Status {
    content.as_ref().map_or_else(|error| Refusal::from(error.clone()).status, |_| Status::Ok)
}

/// The same for a page that is of use without that content.
fn status_of_part<T>(content: &Part<T>) -> Status {
    content.as_ref().map(status_of).filter(|&status| status != Status::OutOfReach).unwrap_or(Status::Ok)
}

/// The heading of a group's pages, with links to the others.
fn group_heading(name: &AnyName, current: &View) -> Markup {
    let tabs = [
        (View::Overview, "Classes"),
        (View::Orders, "Orders"),
        (View::Types, "Types"),
        (View::Action, "Actions"),
        (View::Identify, "Identify"),
    ];
    html! {
        h1 { (formula(name)) }
        p.lead { (explanation::group(name)) }
        nav.tabs aria-label="Pages of this group" {
            @for (view, title) in tabs.iter().filter(|tab| tab.0 != View::Types || name.as_classical().is_some()) {
                a href=(view.path(name)) aria-current=[(view == current).then_some("page")] { (title) }
            }
            @if let Some(generic) = text::generic_name(name) {
                a href=(View::Overview.path(generic)) { "Every " var { "q" } }
            }
        }
    }
}

fn problem(error: &impl Display) -> Markup {
    html! { p.problem role="alert" { (sentence(&error.to_string())) } }
}

/// A part of the page at `path`, or why it is missing.
fn part<T>(part: &Part<T>, path: &str, fields: &Fields, show: impl FnOnce(&T) -> Markup) -> Markup {
    html! {
        @match part {
            Some(Ok(content)) => (show(content)),
            Some(Err(error)) => span.missing { (sentence(&error.to_string())) },
            None if fields.waits() => span.missing { "This needs more time or memory than a page is given." },
            None => span.missing {
                "Left out, to keep the page quick. " a href=(fields.with("wait", 1).at(path)) rel="nofollow" { "Wait longer" }
            },
        }
    }
}

/// The same for the part that the page is about, whose absence should catch the eye.
fn main_part<T>(content: &Part<T>, path: &str, fields: &Fields, show: impl FnOnce(&T) -> Markup) -> Markup {
    match content {
        Some(Ok(content)) => show(content),
        Some(Err(error)) if !matches!(error, Error::OutOfReach(_)) => problem(error),
        _ => html! { p.remark { (part(content, path, fields, show)) } },
    }
}

pub(super) fn refusal(Refusal { status, message }: &Refusal) -> Response {
    let title = match status {
        Status::NotFound => "Not found",
        Status::OutOfReach | Status::Unavailable => "Out of reach",
        Status::ServerError => "Something went wrong",
        _ => "This request cannot be answered",
    };
    document(*status, title, Some(""), html! { h1.plain { (title) } (problem(message)) (controls::examples()) })
}

/// The page of a text that names no group, or several. Each of those has a link to the same view.
pub(super) fn no_such_group(text: &str, view: &View, error: &Error) -> Response {
    let (choices, view) = (AnyName::choices(text), if *view == View::Download { &View::Overview } else { view });
    let title = if choices.is_empty() { "No such group" } else { "Which group?" };
    let content = html! {
        h1.plain { (title) }
        @if choices.is_empty() { (problem(error)) (controls::examples()) } @else {
            p.lead { code { (text) } " has several meanings." }
            dl.pieces {
                @for choice in &choices {
                    dt { @for name in &choice.names { a.chip href=(view.path(name)) { (formula(name)) } " " } }
                    dd { (sentence(&choice.meaning)) }
                }
            }
        }
    };
    document(if choices.is_empty() { Status::NotFound } else { Status::MultipleChoices }, title, Some(text), content)
}
