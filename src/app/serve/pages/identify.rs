//! The form for pasted matrices, and what is found about them.

use maud::{Markup, html};

use super::controls::{self, Narrow};
use super::table::class_link;
use super::text::{element, element_order, field, sentence};
use super::{document, group_heading, problem, status_of};
use crate::api::Class;
use crate::app::serve::address::{Fields, View};
use crate::app::serve::http::{Response, Status};
use crate::app::serve::numbers::short;
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use crate::groups::Element;
use crate::notation::Integers;

/// The values of the field `integers`.
pub(in crate::app::serve) const INTEGERS: [(&str, Option<Integers>); 3] =
    [("", None), ("codes", Some(Integers::Codes)), ("mod-p", Some(Integers::ModP))];

/// A matrix as it was read, with its class. All three are in the basis of the form that came with it.
pub(in crate::app::serve) struct Pasted {
    pub element: Element,
    pub class: Class,
    pub conjugator: Element,
}

/// All that a pasted text held.
pub(in crate::app::serve) struct Paste {
    pub matrices: Vec<Pasted>,
    /// Where the text may mean something else, and how it was understood.
    pub remarks: Vec<String>,
}

impl Paste {
    fn remarks(&self) -> Markup {
        html! { @for remark in &self.remarks { p.remark { (sentence(remark)) } } }
    }

    pub(super) fn beside_its_class(&self, group: &AnyGroup, fields: &Fields) -> Markup {
        html! {
            (self.remarks())
            @for Pasted { element: y, class, conjugator } in &self.matrices {
                section.card.found {
                    h2 { "Your matrix lies in this class" }
                    div.matrices {
                        figure { figcaption { "Your matrix " var { "y" } ", as it was read" } (element(&y.matrix, y.automorphism)) }
                        figure { figcaption { "A conjugator " var { "z" } } (element(&conjugator.matrix, conjugator.automorphism)) }
                        figure {
                            figcaption {
                                "The representative " var { "z" } sup { "−1" } var { "yz" }
                                @if group.name().base().divisor() > 1 { ", up to a scalar" }
                            }
                            (element(&class.representative, class.automorphism))
                        }
                    }
                    @if fields.get("form").is_some() {
                        p.faint { "These three are in the basis of your form, and those below in the standard basis." }
                    }
                    details { summary { "Change the matrix, or how it is read" } (matrix_form(group, fields)) }
                }
            }
        }
    }
}

/// The boxes that settle what the entries over GF(p^k) mean.
fn entry_inputs(fields: &Fields) -> Markup {
    let titles = ["as the notation suggests", "codes", "residues mod p"];
    html! {
        details open[fields.get("integers").or(fields.get("modulus")).is_some()] {
            summary { "Say what its entries mean" }
            div.filter {
                label.medium {
                    span { "Integers are" }
                    select name="integers" {
                        @for ((word, _), title) in INTEGERS.iter().zip(titles) {
                            option value=(word) selected[fields.get("integers") == Some(word)] { (title) }
                        }
                    }
                }
                label.medium {
                    span { "The field’s polynomial" }
                    input name="modulus" value=[fields.get("modulus")] placeholder="Conway’s" autocapitalize="off";
                }
            }
        }
    }
}

fn matrix_form(group: &AnyGroup, fields: &Fields) -> Markup {
    // A browser drops the first line break of a text area.
    let area = |name, rows: u8, example| {
        html! {
            textarea name=(name) rows=(rows) placeholder=(example) spellcheck="false" autocapitalize="off" required[name == "matrix"] {
                @if let Some(text) = fields.get(name) { "\n" (text) }
            }
        }
    };
    html! {
        form.paste method="post" action=(View::Identify.path(group.name())) {
            label {
                span { "A matrix, or several: in plain rows, JSON or LaTeX, or as GAP, Magma or Sage prints it" }
                (area("matrix", 8, "[[1,1],[0,1]]"))
            }
            @if group.field().degree() > 1 { (entry_inputs(fields)) }
            @if let Some(form) = group.base().form().filter(|_| !group.name().base().is_spin()) {
                details open[fields.get("form").is_some()] {
                    summary { "Give a form other than the standard one" }
                    label { span { "The matrix of that " (form.kind()) " form" } (area("form", 5, "")) }
                }
            }
            @let size = group.name().matrix_size();
            p.faint { "Matrices are " (size) " × " (size) ", and act on row vectors over " (field(group.field())) "." }
            @if group.name().has_automorphisms() {
                p.faint { "Write " a href="/notation#automorphisms" { "an element with an automorphism" } " as "
                    code { r#"{"matrix": [[1,1],[0,1]], "frobenius": 1, "graph": 0}"# } "." }
            }
            button { "Find its class" }
        }
    }
}

fn results(group: &AnyGroup, all: &[Pasted]) -> Markup {
    let head = html! {
        th scope="col" { "Matrix, as it was read" } th scope="col" { "Class" }
        th.number scope="col" { "Order" } th.number scope="col" { "Centralizer order" }
    };
    let rows = html! {
        @for Pasted { element: x, class, .. } in all {
            tr {
                td { (element(&x.matrix, x.automorphism)) }
                td.formula.name { (class_link(group.name(), &class.label)) }
                td.number data-title="order" { (element_order(class)) }
                td.number data-title="centralizer" { (short(&class.centralizer.order)) }
            }
        }
    };
    controls::table("The classes of your matrices", Narrow::Stacked, head, rows)
}

/// The page with both forms. `found` stands above that for matrices, and `slip` above that for a class.
fn page(group: &AnyGroup, fields: &Fields, status: Status, found: Markup, slip: Option<&Error>) -> Response {
    let name = group.name();
    let go_to_class = html! {
        h2 { "Go to a class" }
        @if let Some(slip) = slip { (problem(slip)) }
        form.filter action=(View::Identify.path(name)) {
            label.long {
                span { "Its label or its number" }
                input name="class" value=[fields.get("class")] required autocapitalize="off" spellcheck="false";
            }
            div { button { "Go" } }
        }
    };
    let content = html! {
        (group_heading(name, &View::Identify))
        @if slip.is_some() { (go_to_class) }
        h2 { "Identify a matrix" }
        (found)
        (matrix_form(group, fields))
        @if slip.is_none() { (go_to_class) }
    };
    document(status, &format!("Identify a matrix in {name}"), Some(""), content)
}

pub(in crate::app::serve) fn identify(group: &AnyGroup, fields: &Fields, found: Result<Paste>) -> Response {
    let shown = html! {
        @match &found {
            Ok(paste) if paste.matrices.is_empty() => {},
            Ok(paste) => { (paste.remarks()) (results(group, &paste.matrices)) },
            Err(error) => (problem(error)),
        }
    };
    page(group, fields, status_of(&found), shown, None)
}

/// The same page, where a label or a number that names no class can be mended.
pub(in crate::app::serve) fn no_such_class(group: &AnyGroup, key: &str, slip: &Error) -> Response {
    page(group, &Fields::default().with("class", key), Status::NotFound, html! {}, Some(slip))
}
