//! Formulas, messages and matrices as HTML.

use std::fmt::Display;

use maud::{Markup, html};

use crate::algebra::{Field, Matrix};
use crate::counting::types::GenericName;
use crate::groups::GroupName;

/// The first piece of a formula, and its length. `before` is all that precedes it.
fn piece(before: &str, rest: &str) -> (Markup, usize) {
    let run = |text: &str, belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    let first = rest.chars().next().unwrap_or_default();
    let after = &rest[first.len_utf8()..];
    let digits = &after[..run(after, |c| c.is_ascii_digit())];
    // A sign after the name of a family, not after a variable.
    let follows_name = before.chars().rev().take(2).filter(char::is_ascii_alphabetic).count() == 2;
    match first {
        ' ' if rest.starts_with(" x ") => (html! { " × " }, 3),
        '^' if !digits.is_empty() => (html! { sup { (digits) } }, 1 + digits.len()),
        '^' if after.starts_with('q') => (html! { sup { var { "q" } } }, 2),
        '_' if !digits.is_empty() => (html! { sub { (digits) } }, 1 + digits.len()),
        'D' if !digits.is_empty() => (html! { "D" sub { (digits) } }, 1 + digits.len()),
        '+' if follows_name => (html! { sup.sign { "+" } }, 1),
        '-' if follows_name => (html! { sup.sign { "−" } }, 1),
        '-' => (html! { "−" }, 1),
        '(' if before.ends_with([')', ']', '*']) => (html! { wbr; "(" }, 1),
        'V' | 'W' if after.starts_with("a(") => (html! { (first) sub { "α" } }, 2),
        'V' if after.starts_with("b(") => (html! { "V" sub { "β" } }, 2),
        'O' if rest.starts_with("Omega") => (html! { "Ω" }, 5),
        'a'..='z' if !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_alphabetic) => {
            (html! { var { (first) } }, 1)
        }
        _ => (html! { (first) }, first.len_utf8()),
    }
}

/// A name, a label or a shape, such as `[3^7]:(Sp(2,3) x GO-(2,3))`, as mathematics.
pub(super) fn formula(text: impl Display) -> Markup {
    let (text, mut at, mut pieces) = (text.to_string(), 0, Vec::new());
    while at < text.len() {
        let (markup, length) = piece(&text[..at], &text[at..]);
        pieces.push(markup);
        at += length;
    }
    html! { span.math { @for markup in pieces { (markup) } } }
}

/// A formula in q, without the stars of its products.
pub(super) fn polynomial(text: impl Display) -> Markup {
    let text = text.to_string();
    let factors: Vec<&str> = text.split('*').collect();
    let joint = |i: usize| if i > 0 && factors[i].starts_with(|c: char| c.is_ascii_digit()) { "·" } else { "" };
    let plain: String = (0..factors.len()).flat_map(|i| [joint(i), factors[i]]).collect();
    html! { span title=(text) { (formula(plain)) } }
}

/// One of our messages as a sentence, with what it quotes in backticks as code.
pub(super) fn sentence(message: &str) -> Markup {
    let mut message = message.trim_end_matches('.').to_string();
    // A message may begin with the user's own text, or with a variable.
    let first_word = message.split(' ').next().unwrap_or_default();
    if first_word == "a" || first_word.len() > 1 && first_word.bytes().all(|letter| letter.is_ascii_lowercase()) {
        message[..1].make_ascii_uppercase();
    }
    html! {
        @for (i, stretch) in message.split('`').enumerate() {
            @if i % 2 == 1 { code { (stretch) } } @else { (stretch) }
        }
        "."
    }
}

/// How a name was understood, if it means another group elsewhere.
pub(in crate::app::serve) fn remark_on(typed: &str) -> Option<String> {
    GroupName::spelling(typed).ok()?.remark()
}

/// The name with the letter q in place of the number, if there is such a name.
pub(super) fn generic_name(name: &GroupName) -> Option<GenericName> {
    name.to_string().replace(&format!(",{})", name.q()), ",q)").parse().ok()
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
