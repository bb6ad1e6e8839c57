//! Words that speak of a polynomial where no field is declared with one, as in a comment.

use super::scope::GENERATOR_NAMES;
use super::source::Place;

/// Signs, in lower case, that a file's field has a polynomial of its own.
const MODULUS_HINTS: [&str; 13] = [
    "modulus",
    "minpoly",
    "definingpolynomial",
    "defining_polynomial",
    "defining polynomial",
    "minimal polynomial",
    "irreducible polynomial",
    "irreducible_poly",
    "primitive polynomial",
    "prim_poly",
    "root of",
    "]/(",
    "]/<",
];

/// The first place that suggests another polynomial than Conway's.
pub(super) fn modulus_hint(text: &str) -> Option<Place> {
    let lower = text.to_ascii_lowercase();
    let words = MODULUS_HINTS.iter().filter_map(|hint| lower.find(hint));
    words.chain(equation_in_comment(&lower)).min().map(|at| at as Place)
}

/// The place of a comment such as `# w^2 + 1 = 0`.
fn equation_in_comment(text: &str) -> Option<usize> {
    let is_equation = |comment: &str| {
        let left = comment.split_once('=').map_or("", |(left, _)| left);
        let base = left.split_once('^').and_then(|(before, _)| before.rsplit(|c: char| !c.is_alphabetic()).next());
        base.is_some_and(|name| GENERATOR_NAMES.contains(&name))
    };
    let mut comments =
        text.lines().filter_map(|line| Some(&line[line.find(['#', '%']).or_else(|| line.find("//"))?..]));
    comments.find(|comment| is_equation(comment)).map(|comment| comment.as_ptr() as usize - text.as_ptr() as usize)
}
