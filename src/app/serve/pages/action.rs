//! A group's action on one space: its figures, its fixed point ratios, Pólya counts and the cycle index.

use maud::{Markup, html};
use num_bigint::BigUint;

use super::controls::{self, Narrow, TableAddress, downloads};
use super::text::{cycle_type, sentence};
use super::{Part, document, group_heading, part, problem, status_of};
use crate::actions::{Action, ActionSummary, CycleIndexTerm, Pattern};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::http::Response;
use crate::app::serve::numbers::{counted, exact, percentage_text, short};
use crate::app::serve::paging::Excerpt;
use crate::app::serve::pictures;
use crate::app::serve::ratios::{Ratios, Sample};
use crate::error::Result;
use crate::extensions::AnyGroup;

type PatternOfSize = fn(u64) -> Pattern;

/// What orbits can be counted on, by the value of the field `count`.
pub(in crate::app::serve) const PATTERNS: [(&str, PatternOfSize); 3] =
    [("subsets", Pattern::Subsets), ("multisets", Pattern::Multisets), ("colourings", Pattern::Colourings)];

/// So many of the natural spaces have links.
const MOST_SPACES: usize = 24;

pub(in crate::app::serve) struct ActionPage<'a> {
    group: &'a AnyGroup,
    fields: &'a Fields,
    action: &'a Result<Action>,
    pub summary: Part<ActionSummary>,
    pub ratios: Part<Ratios>,
    pub orbits: Part<BigUint>,
    pub cycle_index: Part<Excerpt<CycleIndexTerm>>,
}

/// The picture of some ratios, with what it shows.
pub(super) fn ratio_figure(ratios: &Ratios) -> Markup {
    html! {
        (pictures::ratios(ratios))
        figcaption {
            (pictures::key_of_kinds()) br;
            @match ratios.sample {
                Sample::AllButIdentity => "All classes but the identity",
                Sample::PrimeOrder => "The classes of prime order",
                Sample::LeastPrimes => { (counted(ratios.classes.len(), "class", "classes")) " of the least prime orders" }
            }
            ", on " code { (ratios.space) } "."
        }
    }
}

impl<'a> ActionPage<'a> {
    /// The page before any work has been done.
    pub fn new(group: &'a AnyGroup, fields: &'a Fields, action: &'a Result<Action>) -> Self {
        Self { group, fields, action, summary: None, ratios: None, orbits: None, cycle_index: None }
    }

    fn path(&self) -> String {
        View::Action.path(self.group.name())
    }

    fn part<T>(&self, content: &Part<T>, show: impl FnOnce(&T) -> Markup) -> Markup {
        part(content, &self.path(), self.fields, show)
    }

    pub fn page(&self) -> Response {
        let (name, path) = (self.group.name(), self.path());
        let shown = self.action.as_ref().ok().map(|action| action.space().to_string());
        let content = html! {
            (group_heading(name, &View::Action))
            p.examples {
                span { a href="/notation#spaces" { "Spaces" } }
                @for space in Action::spaces(self.group).unwrap_or_default().iter().take(MOST_SPACES) {
                    a.chip href=(Fields::default().with("space", space).at(&path))
                        aria-current=[(shown == Some(space.to_string())).then_some("page")] { (space) }
                }
            }
            form.filter action=(path) {
                label.medium {
                    span { "Any space" }
                    input name="space" value=[shown.as_deref().or(self.fields.get("space"))] required autocapitalize="off";
                }
                div { button { "Show" } }
            }
            @match self.action {
                Ok(action) => (self.content(action)),
                Err(error) => (problem(error)),
            }
        };
        document(status_of(self.action), &format!("Actions of {name}"), Some(""), content)
    }

    fn content(&self, action: &Action) -> Markup {
        let (name, space) = (self.group.name(), Fields::default().with("space", action.space()));
        let table = Fields::default().with("on", action.space()).at(&View::Overview.path(name));
        html! {
            div.pictures {
                section.card {
                    h2 { "The action on " code { (action.space()) } }
                    dl { dt { "Degree" } dd { (exact(action.degree())) } (self.summary()) }
                    p { a href={ (table) "#classes" } rel="nofollow" { "The fixed points of each class" } }
                    (self.counting_form(action))
                }
                figure.card { h2 { "Fixed point ratios" } (self.part(&self.ratios, ratio_figure)) }
            }
            section #cycles { h2 { "Cycle index" } (self.part(&self.cycle_index, |terms| self.terms(terms))) }
            @match &self.cycle_index {
                Some(Ok(terms)) => {
                    @let bytes = terms.total.as_ref().and_then(|total| u32::try_from(total).ok()).map_or(0.0, |total| 200.0 * f64::from(total));
                    (downloads("this action", name, &space.with("of", "cycle_index"), bytes))
                }
                _ if matches!(self.summary, Some(Ok(_))) => (downloads("these figures", name, &space.with("of", "action"), 0.0)),
                _ => {}
            }
        }
    }

    fn summary(&self) -> Markup {
        let Some(Ok(summary)) = &self.summary else {
            return html! { dt { "Orbits" } dd { (self.part(&self.summary, |_| html! {})) } };
        };
        html! {
            dt { "Orbits" } dd { (exact(&summary.orbit_count)) }
            dt title="The number of orbits on ordered pairs" { "Rank" } dd { (exact(&summary.rank)) }
            dt { "Derangements" }
            dd {
                (exact(&summary.derangement_count))
                @if summary.derangement_count > BigUint::ZERO {
                    span.faint { " (" (percentage_text(&summary.derangement_count, &self.group.name().order())) ")" }
                }
            }
        }
    }

    fn counting_form(&self, action: &Action) -> Markup {
        let fields = self.fields;
        html! {
            form.filter action=(self.path()) {
                input type="hidden" name="space" value=(action.space());
                label {
                    span { "Orbits on" }
                    select name="count" { @for (word, _) in PATTERNS { option selected[fields.get("count") == Some(word)] { (word) } } }
                }
                label { span { "Size, or colours" } input name="k" value=[fields.get("k")] inputmode="numeric" required placeholder="2"; }
                div { button { "Count" } }
            }
            @match &self.orbits {
                Some(Err(error)) => p.problem role="alert" { (sentence(&error.to_string())) },
                _ if fields.get("k").is_some() => dl { dt { "Their number" } dd #orbits { (self.part(&self.orbits, exact)) } },
                _ => {}
            }
        }
    }

    fn terms(&self, terms: &Excerpt<CycleIndexTerm>) -> Markup {
        let head = html! { th scope="col" { "Cycle type" } th.number scope="col" { "Elements" } };
        let rows = html! {
            @for term in &terms.rows { tr { td.formula { (cycle_type(&term.cycle_type)) } td.number { (short(&term.element_count)) } } }
        };
        html! {
            @if !terms.rows.is_empty() { (controls::table("Cycle index", Narrow::Columns, head, rows)) }
            (TableAddress { path: &self.path(), anchor: "cycles", fields: self.fields }.pager(terms, "cycle types"))
        }
    }
}
