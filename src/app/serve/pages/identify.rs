//! The form for pasted matrices, and what is found about them.

use maud::{Markup, html};

use super::controls::{self, Narrow};
use super::table::{class_link, element_order};
use super::text::{field, matrix, sentence};
use super::{document, group_heading, problem, status_of};
use crate::algebra::Matrix;
use crate::api::{Class, Group};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::http::Response;
use crate::app::serve::numbers::short;
use crate::error::Result;
use crate::notation::Integers;

/// The values of the field `integers`.
pub(in crate::app::serve) const INTEGERS: [(&str, Option<Integers>); 3] =
    [("", None), ("codes", Some(Integers::Codes)), ("mod-p", Some(Integers::ModP))];

/// A matrix as it was read, with its class. All three are in the basis of the form that came with it.
pub(in crate::app::serve) struct Pasted {
    pub matrix: Matrix,
    pub class: Class,
    pub conjugator: Matrix,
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

    pub(super) fn beside_its_class(&self, group: &Group, fields: &Fields) -> Markup {
        html! {
            (self.remarks())
            @for Pasted { matrix: y, class, conjugator } in &self.matrices {
                section.card.found {
                    h2 { "Your matrix lies in this class" }
                    div.matrices {
                        figure { figcaption { "Your matrix " var { "y" } ", as it was read" } (matrix(y)) }
                        figure { figcaption { "A conjugator " var { "z" } } (matrix(conjugator)) }
                        figure {
                            figcaption {
                                "The representative " var { "z" } sup { "−1" } var { "yz" }
                                @if group.name().divisor() > 1 { ", up to a scalar" }
                            }
                            (matrix(&class.representative))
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
                    span { "Integers are (--integers)" }
                    select name="integers" {
                        @for ((word, _), title) in INTEGERS.iter().zip(titles) {
                            option value=(word) selected[fields.get("integers") == Some(word)] { (title) }
                        }
                    }
                }
                label.medium {
                    span { "The field’s polynomial (--modulus)" }
                    input name="modulus" value=[fields.get("modulus")] placeholder="Conway’s" autocapitalize="off";
                }
            }
        }
    }
}

fn matrix_form(group: &Group, fields: &Fields) -> Markup {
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
            @if let Some(form) = group.form().filter(|_| !group.name().is_spin()) {
                details open[fields.get("form").is_some()] {
                    summary { "Give a form other than the standard one" }
                    label { span { "The matrix of that " (form.kind()) " form" } (area("form", 5, "")) }
                }
            }
            @let size = group.name().matrix_size();
            p.faint { "Matrices are " (size) " × " (size) ", and act on row vectors over " (field(group.field())) "." }
            button { "Find its class" }
        }
    }
}

fn results(group: &Group, all: &[Pasted]) -> Markup {
    let head = html! {
        th scope="col" { "Matrix, as it was read" } th scope="col" { "Class" }
        th.number scope="col" { "Order" } th.number scope="col" { "Centralizer order" }
    };
    let rows = html! {
        @for Pasted { matrix: x, class, .. } in all {
            tr {
                td { (matrix(x)) }
                td.formula.name { (class_link(group.name(), &class.label)) }
                td.number data-title="order" { (element_order(class)) }
                td.number data-title="centralizer" { (short(&class.centralizer.order)) }
            }
        }
    };
    controls::table("The classes of your matrices", Narrow::Stacked, head, rows)
}

pub(in crate::app::serve) fn identify(group: &Group, fields: &Fields, found: Result<Paste>) -> Response {
    let name = group.name();
    let content = html! {
        (group_heading(name, &View::Identify))
        h2 { "Identify a matrix" }
        @match &found {
            Ok(paste) if paste.matrices.is_empty() => {},
            Ok(paste) => { (paste.remarks()) (results(group, &paste.matrices)) },
            Err(error) => (problem(error)),
        }
        (matrix_form(group, fields))
        h2 { "Go to a class" }
        form.filter action=(View::Identify.path(name)) {
            label.long { span { "Its label or its number" } input name="class" required autocapitalize="off" spellcheck="false"; }
            div { button { "Go" } }
        }
    };
    document(status_of(&found), &format!("Identify a matrix in {name}"), Some(""), content)
}
