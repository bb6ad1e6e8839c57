//! Pictures of a group, as SVG to go inside a page. Their colours come from the style sheet.

mod axes;
mod prime_graph;
mod scatter;
mod shares;

use maud::{Markup, html};

pub(super) use prime_graph::{key_of_prime_graph, prime_graph};
pub(super) use scatter::scatter;
pub(super) use shares::shares;

const WIDTH: f64 = 360.0;
const HEIGHT: f64 = 250.0;

/// A picture, with what a screen reader says in its place.
fn picture(description: &str, content: Markup) -> Markup {
    html! { svg viewBox={ "0 0 " (WIDTH) " " (HEIGHT) } role="img" aria-label=(description) { (content) } }
}

/// A coordinate, as exactly as can be seen.
fn at(coordinate: f64) -> String {
    format!("{coordinate:.1}")
}
