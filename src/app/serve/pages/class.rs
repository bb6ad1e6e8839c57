//! The page of one class.

use std::sync::Arc;

use maud::{Markup, html};
use num_bigint::{BigInt, BigUint};

use super::controls::{self, Narrow, downloads};
use super::identify::Paste;
use super::table::class_link;
use super::text::{datum, element, element_order, field, formula, sentence, title_of};
use super::{Part, document, explanation, part};
use crate::actions::Space;
use crate::api::{Centralizer, Class};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::http::{Response, Status};
use crate::app::serve::numbers::{counted, exact, percentage_text, ratio_text, short};
use crate::error::Result;
use crate::extensions::AnyGroup;
use crate::query::{Column, Datum};

/// Generators with more entries than this, all told, are left to the downloads.
const MOST_ENTRIES: usize = 200_000;
/// With more than this, they are folded away.
const ENTRIES_IN_VIEW: usize = 1500;

/// The class of x^`exponent`.
pub(in crate::app::serve) struct Power {
    pub exponent: BigInt,
    pub class: Class,
}

/// The inverse, and x^p for the primes p of the order of x.
pub(in crate::app::serve) struct Powers {
    pub found: Vec<Power>,
    /// False if some primes are unknown.
    pub is_complete: bool,
}

/// What an element fixes of one space.
pub(in crate::app::serve) struct FixedPoints {
    pub space: Space,
    pub degree: BigUint,
    pub count: BigUint,
}

pub(in crate::app::serve) struct ClassPage<'a> {
    group: &'a AnyGroup,
    class: &'a Class,
    shape: String,
    fields: &'a Fields,
    /// The one matrix that has led here.
    paste: Option<Paste>,
    /// Whether the class with the next index is within reach.
    pub has_next: bool,
    pub powers: Part<Powers>,
    /// The columns that a listing has only on request.
    pub columns: Part<Vec<(&'static Column, Result<Datum<'a>>)>>,
    /// Those on the group's natural spaces so far, and whether any more are to come.
    pub fixed_points: Vec<FixedPoints>,
    pub all_spaces: Part<()>,
    /// The centralizer again, with its generators.
    pub centralizer: Part<Arc<Centralizer>>,
}

impl<'a> ClassPage<'a> {
    /// The page before its harder parts.
    pub fn new(group: &'a AnyGroup, class: &'a Class, shape: String, fields: &'a Fields, paste: Option<Paste>) -> Self {
        Self {
            group,
            class,
            shape,
            fields,
            paste,
            has_next: false,
            powers: None,
            columns: None,
            fixed_points: Vec::new(),
            all_spaces: None,
            centralizer: None,
        }
    }

    pub fn page(&self) -> Response {
        let (name, class) = (self.group.name(), self.class);
        let path = View::Class(class.label.clone()).path(name);
        // A pasted matrix may be too long for a link.
        let fields = self.fields.only(&["wait"]);
        let generators_found = self.centralizer.iter().flatten().flat_map(|own| own.generators.iter().flatten());
        let bytes = generators_found.map(|g| 2.0 * (g.height() * g.width()) as f64).sum();
        let content = html! {
            nav.crumbs aria-label="Group" {
                a href=(View::Overview.path(name)) { (formula(name)) }
                span { "class" @if let Some(index) = class.index { " " (index) } }
                @if let Some(index) = class.index {
                    @let link = |index: u64| View::Class(index.to_string()).path(name);
                    @if index > 1 { a.chip href=(link(index - 1)) rel="prev" { "Previous" } }
                    @if self.has_next { a.chip href=(link(index + 1)) rel="next" { "Next" } }
                }
            }
            h1.label { (formula(&class.label)) }
            @if let Some(paste) = &self.paste { (paste.beside_its_class(self.group, self.fields)) }
            div.columns {
                section.card { h2 { "The class" } (self.facts()) }
                section.card { h2 { "What the label says" } (explanation::label(self.group, class)) }
                section.card {
                    h2 { "Representative " var { "x" } }
                    (element(&class.representative, class.automorphism))
                    p.faint {
                        "Over " (field(self.group.field())) "."
                        @if name.base().is_spin() {
                            " It acts on spinors. By conjugation in the Clifford algebra it also acts on vectors in dimension "
                            (name.base().dimension()) ", and that is its image."
                        }
                    }
                }
                section.card { h2 { "Inverse and powers" } (part(&self.powers, &path, &fields, |powers| self.powers(powers))) }
                section.card { h2 { "Invariants" } (part(&self.columns, &path, &fields, |columns| self.invariants(columns))) }
                section.card #fixed { h2 { "Fixed point ratios" } (self.ratios()) (part(&self.all_spaces, &path, &fields, |()| html! {})) }
            }
            section.card {
                h2 { "Centralizer" }
                dl {
                    dt { a href="/notation#shapes" { "Shape" } } dd { (formula(&self.shape)) }
                    dt { "Structure" } dd { (formula(&class.centralizer.structure)) }
                    dt { "Order" } dd { (exact(&class.centralizer.order)) }
                }
                div.generators {
                    @if !matches!(self.centralizer, Some(Ok(_))) { span.faint { "Generators: " } }
                    (part(&self.centralizer, &path, &fields, |own| generators(own, self.group)))
                }
            }
            (downloads("this class", name, &Fields::default().with("class", &class.label), bytes))
        };
        document(Status::Ok, &format!("{} in {name}", class.label), Some(""), content)
    }

    fn facts(&self) -> Markup {
        let (class, size) = (self.class, &self.class.centralizer.class_size);
        html! {
            dl {
                dt { "Label" } dd { code { (class.label) } }
                dt { "Element order" }
                dd {
                    @match &class.element_order {
                        Some(order) => (exact(order)),
                        None => span.missing { (sentence(class.note.as_deref().unwrap_or_default())) },
                    }
                }
                @if let Some(code) = class.multiplier {
                    dt { "Multiplier" }
                    dd { (code) span.faint { ", by which " var { "x" } " scales the form" } }
                }
                @if let Some(image) = &class.image {
                    @let omega = self.group.name().base().isometries();
                    dt { "Image in " (formula(omega)) } dd { (class_link(&omega, image)) }
                }
                @if let Some(coset) = &class.coset {
                    dt { a href="/notation#automorphisms" { "Coset" } } dd { (formula(coset)) }
                }
                dt { "Size" } dd { (exact(size)) }
                dt { "Share" } dd { (percentage_text(size, &self.group.name().order())) " of the group" }
                dt { "Kind" }
                dd {
                    @match (class.is_unipotent, class.is_semisimple) {
                        (true, true) => "the identity",
                        (true, false) => "unipotent",
                        (false, true) => "semisimple",
                        (false, false) => "mixed: neither semisimple nor unipotent",
                    }
                }
            }
        }
    }

    fn invariants(&self, columns: &[(&Column, Result<Datum>)]) -> Markup {
        html! {
            dl {
                @for (column, value) in columns.iter().filter(|(_, value)| !matches!(value, Ok(Datum::Missing))) {
                    dt title=(column.meaning) { (title_of(column)) }
                    dd {
                        @match value {
                            Ok(value) => (datum(value, self.group)),
                            Err(error) => span.faint { (sentence(&error.to_string())) },
                        }
                    }
                }
            }
        }
    }

    fn ratios(&self) -> Markup {
        let head = html! {
            th scope="col" { a href="/notation#spaces" { "Space" } }
            @for title in ["Points", "Fixed", "Ratio"] { th.number scope="col" { (title) } }
        };
        let path = View::Action.path(self.group.name());
        let rows = html! {
            @for FixedPoints { space, degree, count } in &self.fixed_points {
                tr {
                    td { a href=(Fields::default().with("space", space).at(&path)) { (space) } }
                    td.number { (short(degree)) } td.number { (short(count)) } td.number { (ratio_text(count, degree)) }
                }
            }
        };
        html! { @if !self.fixed_points.is_empty() { (controls::table("Fixed points", Narrow::Columns, head, rows)) } }
    }

    fn powers(&self, powers: &Powers) -> Markup {
        html! {
            dl {
                @for Power { exponent, class } in &powers.found {
                    dt.math { var { "x" } sup { (exponent.to_string().replace('-', "−")) } }
                    dd {
                        (class_link(self.group.name(), &class.label))
                        span.faint {
                            @if class.label == self.class.label { ", this very class: it is real" }
                            @else { ", of order " (element_order(class)) }
                        }
                    }
                }
            }
            @if !powers.is_complete { p.faint { "The order may have other primes, whose powers are out of reach." } }
        }
    }
}

fn generators(centralizer: &Centralizer, group: &AnyGroup) -> Markup {
    let Some(generators) = &centralizer.generators else {
        return html! { span.missing { (sentence(centralizer.note.as_deref().unwrap_or_default())) } };
    };
    let entries: usize = generators.iter().map(|g| g.height() * g.width()).sum();
    let count = counted(generators.len(), "generator", "generators");
    html! {
        @if generators.is_empty() { "The trivial group needs no generators." }
        @else if entries > MOST_ENTRIES { (count) ", too large to show. The downloads have them." }
        @else {
            details open[entries <= ENTRIES_IN_VIEW] {
                summary { (count) }
                (datum(&Datum::Elements(generators, &centralizer.automorphisms), group))
            }
        }
    }
}
