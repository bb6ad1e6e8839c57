//! Pictures of a group, as SVG to go inside a page. Their colours come from the style sheet.

mod axes;
mod prime_graph;
mod ratios;
mod scatter;
mod shares;

use maud::{Markup, html};

pub(super) use prime_graph::{key_of_prime_graph, prime_graph};
pub(super) use ratios::ratios;
pub(super) use scatter::scatter;
pub(super) use shares::shares;

const WIDTH: f64 = 360.0;
const HEIGHT: f64 = 250.0;

/// A picture, with what a screen reader says in its place.
fn picture(description: &str, content: Markup) -> Markup {
    html! { svg viewBox={ "0 0 " (WIDTH) " " (HEIGHT) } role="img" aria-label=(description) { (content) } }
}

/// The word for a class, which is also its colour.
fn kind_of(is_unipotent: bool, is_semisimple: bool) -> &'static str {
    match (is_unipotent, is_semisimple) {
        (true, _) => "unipotent",
        (_, true) => "semisimple",
        _ => "mixed",
    }
}

/// What the colours of the marks of classes mean.
pub(super) fn key_of_kinds() -> Markup {
    html! { @for kind in ["unipotent", "semisimple", "mixed"] { span class={ "key " (kind) } { (kind) } } }
}

/// A coordinate, as exactly as can be seen.
fn at(coordinate: f64) -> String {
    format!("{coordinate:.1}")
}
