//! Comments that may say more than they seem to: of a field, of its polynomial, or of a spreadsheet's failure.

use super::source::{Place, Result, quoted, refuse_at};

/// Names that stand for the generator of the field without being declared.
pub(super) const GENERATOR_NAMES: [&str; 10] = ["w", "z", "a", "o", "ω", "α", "ζ", "omega", "alpha", "zeta"];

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
    comments(text).find(|(_, comment)| is_equation(comment)).map(|(at, _)| at)
}

/// The rest of each line that has the mark of a comment, with its place.
fn comments(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let comments = text.lines().filter_map(|line| Some(&line[line.find(['#', '%']).or_else(|| line.find("//"))?..]));
    comments.map(move |comment| (comment.as_ptr() as usize - text.as_ptr() as usize, comment))
}

/// The order of the field that is written `9`, `GF(9)`, `GF(3^2)`, `GF(3,2)` or `F_9`, perhaps in quotes.
pub(super) fn field_order(text: &str) -> Option<u64> {
    let order = text.trim_start_matches(['"', 'G', 'F', '_', '(', '{']).trim_end_matches(['"', ')', '}']);
    let (base, exponent) = order.split_once(['^', ',']).unwrap_or((order, "1"));
    base.trim().parse::<u64>().ok()?.checked_pow(exponent.trim().parse().ok()?)
}

/// The place and the order of the first `GF(q)` in each comment.
pub(super) fn fields_in_comments(text: &str) -> Vec<(Place, u64)> {
    let order = |comment: &str| field_order(comment.split_once("GF(")?.1.split_once(')')?.0);
    match text.contains("GF(") {
        true => comments(text).filter_map(|(at, comment)| Some((at as Place, order(comment)?))).collect(),
        false => Vec::new(),
    }
}

/// Refuses a row in which a spreadsheet has written an error, such as `#DIV/0!` or `#N/A`, or `###` for a number
/// that is too wide. Its `#` would start a comment.
pub(super) fn refuse_failed_cells(text: &str) -> Result<()> {
    const IN_ENGLISH: [&str; 10] = ["DIV/0", "N/A", "NAME", "NULL", "NUM", "REF", "VALUE", "SPILL", "CALC", "ERROR"];
    if !text.contains('#') {
        return Ok(());
    }
    for (at, comment) in comments(text).filter(|(_, comment)| comment.starts_with('#')) {
        let (cell, rest) = comment.split_at(comment.find([',', ';', '\t', ' ']).unwrap_or(comment.len()));
        let word = cell[1..].trim_end_matches(['!', '?']);
        let is_known = IN_ENGLISH.contains(&word) && (word.contains('/') || cell.ends_with(['!', '?']));
        // Other languages have other words, in capitals too.
        let is_shouted = word.chars().any(|c| c.is_uppercase() || c == '#') && !word.chars().any(char::is_lowercase);
        let starts_row = rest.starts_with([',', ';', '\t'])
            && rest[1..].starts_with(|c: char| c.is_ascii_digit() || "-#".contains(c));
        let ends_row = rest.is_empty()
            && text[..at].ends_with([',', ';'])
            && text[..at - 1].ends_with(|c: char| c.is_ascii_digit());
        if is_known || is_shouted && (starts_row || ends_row) {
            refuse_at!(
                at as Place,
                "{} is a spreadsheet's error, and no entry; mend that cell, and save the file again",
                quoted(cell, 24)
            );
        }
    }
    Ok(())
}
