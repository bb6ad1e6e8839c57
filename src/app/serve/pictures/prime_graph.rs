//! The prime graph, with its vertices on a circle and each component together, or as its adjacency matrix.

use std::f64::consts::TAU;

use maud::{Markup, html};
use num_bigint::BigUint;

use super::axes::{Axis, frame};
use super::{HEIGHT, WIDTH, at, picture};
use crate::app::serve::spectrum::PrimeGraph;

/// So many primes, of at most so many digits, are written inside their vertices.
const FEW_PRIMES: usize = 14;
const FEW_DIGITS: usize = 4;
/// With more vertices than this, the edges cannot be told apart.
const MOST_ON_CIRCLE: usize = 32;

/// A prime in at most seven characters.
fn label(prime: &BigUint) -> String {
    let digits = prime.to_string();
    if digits.len() <= 7 { digits } else { format!("{}.{}e{}", &digits[..1], &digits[1..2], digits.len() - 1) }
}

pub(in crate::app::serve) fn prime_graph(graph: &PrimeGraph) -> Markup {
    let components = graph.components();
    let content = if graph.primes.len() <= MOST_ON_CIRCLE { on_circle(graph, &components) } else { adjacency(graph) };
    picture(&description(graph, components.len()), content)
}

/// What the colours of the vertices mean, if there are two.
pub(in crate::app::serve) fn key_of_prime_graph(graph: &PrimeGraph) -> Markup {
    html! {
        @if graph.primes.len() <= MOST_ON_CIRCLE && graph.components().len() > 1 {
            br;
            span.key.first { "the component of " (graph.primes[0]) }
            span.key.others { "the others" }
        }
    }
}

/// A row and a column for each prime, by increasing size. A cell is filled if its primes are joined.
fn adjacency(graph: &PrimeGraph) -> Markup {
    let count = graph.primes.len();
    let ticks = || (0..5).map(|i| i * count / 5).map(|place| (place as f64, html! { (label(&graph.primes[place])) }));
    let axis = Axis::places(count, ticks().collect());
    let mut path = String::new();
    for row in 0..count {
        let joined =
            Vec::from_iter((0..count).filter(|&other| graph.edges.contains(&(row.min(other), row.max(other)))));
        for run in joined.chunk_by(|a, b| a + 1 == *b) {
            let [left, right] = [run[0], run[0] + run.len()].map(|edge| at(axis.x(edge as f64 - 0.5)));
            let [bottom, top] = [row, row + 1].map(|edge| at(axis.y(edge as f64 - 0.5)));
            path += &format!("M{left} {bottom}H{right}V{top}H{left}Z");
        }
    }
    html! { (frame(&axis, &format!("the {count} primes; a filled cell is an edge"), &axis, "")) path.joined d=(path) {} }
}

fn on_circle(graph: &PrimeGraph, components: &[Vec<usize>]) -> Markup {
    let count = graph.primes.len();
    let is_small = count <= FEW_PRIMES && graph.primes.iter().all(|prime| prime.to_string().len() <= FEW_DIGITS);
    let radius = match count {
        0 | 1 => 0.0,
        _ if is_small => (45.0 + 10.0 * count as f64).min(104.0),
        _ => 82.0,
    };
    let mut angles = vec![0.0; count];
    for (place, &vertex) in components.iter().flatten().enumerate() {
        angles[vertex] = TAU * (place as f64 / count as f64 - 0.25);
    }
    let point = |vertex: usize, radius: f64| {
        (at(WIDTH / 2.0 + radius * angles[vertex].cos()), at(HEIGHT / 2.0 + radius * angles[vertex].sin()))
    };
    let edge = |&(a, b): &(usize, usize)| {
        let ((x1, y1), (x2, y2)) = (point(a, radius), point(b, radius));
        format!("M{x1} {y1}L{x2} {y2}")
    };
    html! {
        path.edges.dense[graph.edges.len() > 60] d=(graph.edges.iter().map(edge).collect::<String>()) {}
        @for (number, component) in components.iter().enumerate() {
            @for &vertex in component {
                @let ((x, y), prime) = (point(vertex, radius), &graph.primes[vertex]);
                g.vertex.apart[number > 0] {
                    title { (prime) }
                    circle cx=(x) cy=(y) r=(if is_small { 17 } else { 3 }) {}
                    @if is_small {
                        text x=(x) y=(y) dy="4" text-anchor="middle" { (prime) }
                    } @else {
                        (spoke(&label(prime), point(vertex, radius + 6.0), angles[vertex]))
                    }
                }
            }
        }
    }
}

/// A label that points away from the centre, and is never upside down.
fn spoke(text: &str, (x, y): (String, String), angle: f64) -> Markup {
    let (turn, anchor) = if angle.cos() < 0.0 { (180.0, "end") } else { (0.0, "start") };
    let transform = format!("translate({x},{y}) rotate({})", at(angle.to_degrees() + turn));
    html! { text.spoke transform=(transform) dy="3" text-anchor=(anchor) { (text) } }
}

fn description(graph: &PrimeGraph, components: usize) -> String {
    let summary = format!("Primes: {}. Components: {components}.", graph.primes.len());
    if !(1..=30).contains(&graph.edges.len()) {
        return format!("{summary} Edges: {}.", graph.edges.len());
    }
    let edges: Vec<_> =
        graph.edges.iter().map(|&(a, b)| format!("{} and {}", graph.primes[a], graph.primes[b])).collect();
    format!("{summary} Edges join {}.", edges.join(", "))
}
