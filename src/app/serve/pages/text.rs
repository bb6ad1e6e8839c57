//! Formulas, messages and matrices as HTML.

use std::fmt::Display;

use maud::{Markup, PreEscaped, html};

use crate::actions::CycleType;
use crate::algebra::{Field, Matrix};
use crate::api::Class;
use crate::app::serve::numbers::{brief, short};
use crate::classes::formula::Formula;
use crate::extensions::{AnyGroup, AnyName};
use crate::groups::{Automorphism, GroupName};
use crate::notation::write::{Notation, Syntax};
use crate::query::{Column, Datum, Named};

/// A formula as mathematics. Its printer escapes all that it does not know.
pub(super) fn math(formula: &Formula) -> Markup {
    html! { span.math { (PreEscaped(formula.html())) } }
}

/// The same for a name, a label or a shape, such as `[3^7]:(Sp(2,3) x GO-(2,3))`, which records hold as text.
pub(super) fn formula(text: impl Display) -> Markup {
    math(&Formula::parse(&text.to_string()))
}

/// The text before the first quotation in backticks, the quotation, and the rest. Magma's ``G`Order`` is none.
fn quotation(text: &str) -> Option<(&str, &str, &str)> {
    let backticks = || text.match_indices('`').map(|(at, _)| at);
    let start =
        backticks().find(|&at| at == 0 || text[..at].ends_with(char::is_whitespace) || text[..at].ends_with('('))?;
    let end = backticks().find(|&at| at > start + 1 && !text[at + 1..].starts_with(char::is_alphanumeric))?;
    Some((&text[..start], &text[start + 1..end], &text[end + 1..]))
}

/// One of our messages as a sentence, with what it quotes in backticks as code.
pub(super) fn sentence(message: &str) -> Markup {
    let mut message = message.to_string();
    // A message may begin with the user's own text, or with a variable.
    let first_word = message.split(' ').next().unwrap_or_default();
    if first_word == "a" || first_word.len() > 1 && first_word.bytes().all(|letter| letter.is_ascii_lowercase()) {
        message[..1].make_ascii_uppercase();
    }
    let (mut quotations, mut rest) = (Vec::new(), message.as_str());
    while let Some((before, quoted, after)) = quotation(rest) {
        quotations.push((before, quoted));
        rest = after;
    }
    html! {
        @for (before, quoted) in quotations { (before) code { (quoted) } }
        (rest)
        @if !rest.ends_with(['.', '?']) { "." }
    }
}

pub(super) fn element_order(class: &Class) -> Markup {
    html! { @match &class.element_order { Some(order) => (brief(order)), None => span title=[&class.note] { "?" } } }
}

/// A cycle type, as in 1² 3⁴.
pub(super) fn cycle_type(cycles: &CycleType) -> Markup {
    html! { span.math { @for (length, count) in cycles.cycles() { (length) sup { (count) } " " } } }
}

/// The name of a column, in words.
pub(super) fn title_of(column: &Column) -> String {
    column.name[..1].to_ascii_uppercase() + &column.name[1..].replace('_', " ")
}

/// The value of a column.
pub(super) fn datum(value: &Datum, group: &AnyGroup) -> Markup {
    html! {
        @match value {
            Datum::Missing => span.faint title="unknown, or without meaning here" { "–" },
            Datum::Bool(is_true) => (if *is_true { "yes" } else { "no" }),
            Datum::Order(n) => (short(n)),
            Datum::OwnedOrder(n) => (short(n)),
            Datum::Formula(text) => (formula(text)),
            Datum::OwnedFormula(text) | Datum::Polynomial(text, _) | Datum::Summed(text, _) => (formula(text)),
            Datum::Cycles(cycles) => (cycle_type(cycles)),
            Datum::Matrix(g) => (matrix(g)),
            Datum::Element(g, automorphism) => (element(g, *automorphism)),
            Datum::Elements(matrices, automorphisms) => div.matrices {
                @for own in Datum::each(matrices, automorphisms) { (datum(&own, group)) }
            },
            _ => (Notation::new(Syntax::Plain, group).to_string(value)),
        }
    }
}

/// How a name was understood, if it means another group elsewhere.
pub(in crate::app::serve) fn remark_on(typed: &str) -> Option<String> {
    GroupName::spelling(typed).ok()?.remark()
}

/// The name with the letter q in place of the number, if there is such a name.
pub(super) fn generic_name(name: &AnyName) -> Option<Named> {
    name.to_string().replace(&format!(",{})", name.base().q()), ",q)").parse().ok()
}

/// A matrix in plain rows, which can be copied and pasted back.
pub(super) fn matrix(matrix: &Matrix) -> Markup {
    let width = matrix.rows().flatten().max().map_or(1, |code| code.to_string().len());
    html! {
        div.matrix tabindex="0" {
            pre {
                @for (i, row) in matrix.rows().enumerate() {
                    @if i > 0 { "\n" }
                    @for (j, code) in row.iter().enumerate() {
                        @let entry = format!("{}{code:>width$}", if j > 0 { " " } else { "" });
                        @if *code == 0 { (entry) } @else { b { (entry) } }
                    }
                }
            }
        }
    }
}

/// The element g·φ^j·γ^e. With an automorphism, it also comes as the text that can be pasted back.
pub(super) fn element(g: &Matrix, Automorphism { frobenius, graph }: Automorphism) -> Markup {
    html! {
        @if frobenius == 0 && !graph { (matrix(g)) } @else {
            div.element {
                (matrix(g))
                details {
                    summary.math {
                        "· " @if frobenius > 0 { "φ" @if frobenius > 1 { sup { (frobenius) } } } @if graph { "γ" }
                    }
                    @let rows = serde_json::json!(g);
                    code.whole { "{\"matrix\":" (rows) ",\"frobenius\":" (frobenius) ",\"graph\":" (u8::from(graph)) "}" }
                }
            }
        }
    }
}

/// The field, and what the entries of its matrices mean.
pub(super) fn field(field: &Field) -> Markup {
    let terms = field.polynomial().iter().enumerate().rev().filter(|&(_, &c)| c != 0).map(|(k, &c)| {
        let coefficient = if c == 1 && k > 0 { String::new() } else { c.to_string() };
        match k {
            0 => coefficient,
            1 => coefficient + "ω",
            _ => format!("{coefficient}ω^{k}"),
        }
    });
    html! {
        (formula(format!("GF({})", field.order())))
        @if field.degree() > 1 {
            ", with " (formula(terms.collect::<Vec<_>>().join("+") + "\u{a0}=\u{a0}0")) ". Entries are "
            a href="/notation#matrices" { "codes" } ": " (field.characteristic()) " stands for " (formula("ω"))
        }
    }
}
