//! Names and labels, put into words.

use maud::{Markup, html};

use super::text::formula;
use crate::api::{Class, Group};
use crate::classes::shape::WrittenComponent;
use crate::groups::{Family, GroupKind, GroupName, Sign};

/// What a group is, in a sentence.
pub(super) fn group(name: &GroupName) -> String {
    let (n, q) = (name.dimension(), name.q());
    let family = match (name.kind(), name.family()) {
        (GroupKind::Spin, _) => "spin group",
        (GroupKind::Conformal, Family::Sp) => "conformal symplectic group",
        (GroupKind::Conformal, Family::GU) => "conformal unitary group",
        (GroupKind::Conformal, Family::GO) => "conformal orthogonal group",
        (GroupKind::Conformal, _) => "group of proper similarities of a quadratic form",
        (_, Family::GL) => "general linear group",
        (_, Family::SL) => "special linear group",
        (_, Family::GU) => "general unitary group",
        (_, Family::SU) => "special unitary group",
        (_, Family::Sp) => "symplectic group",
        (_, Family::GO) => "general orthogonal group",
        (_, Family::SO) => "special orthogonal group",
        (_, Family::Omega) => "orthogonal group Ω",
    };
    let sign = match name.sign() {
        Some(Sign::Plus) => " of plus type",
        Some(Sign::Minus) => " of minus type",
        None => "",
    };
    let square = if name.family().isometry_family() == Family::GU { "²" } else { "" };
    let quotient = match name.divisor() {
        _ if *name == name.cover() => String::new(),
        1 => ", which has no scalar but 1 to divide by".into(),
        k if *name == name.projective() => format!(", modulo its {k} scalars"),
        k => format!(", modulo {k} of its scalars"),
    };
    format!("The {family}{sign} in dimension {n} over GF({q}{square}){quotient}.")
}

impl WrittenComponent<'_> {
    fn eigenvalues(&self, group: &Group) -> Markup {
        let field = group.field();
        let degree = Some(self.degree()).filter(|&degree| degree != "1");
        let root = self.polynomial.strip_prefix("t+").and_then(|code| code.parse().ok()).map_or(1, |c| field.neg(c));
        html! {
            @match degree {
                Some(degree) => {
                    "The " (degree) " roots of this irreducible polynomial, in " (formula(format!("GF({}^{degree})", field.order()))) ", are eigenvalues"
                }
                None if root != 1 && root == field.neg(1) => "−1 is an eigenvalue",
                None if root >= field.characteristic() => { "The element with the code " (root) " is an eigenvalue" }
                None => { (root) " is an eigenvalue" }
            }
            @if self.has_dual {
                @if degree.is_some() { ", and so are their partners" } @else { ", and so is its partner" }
                " under the form, which the star stands for. Each has "
            } @else if degree.is_some() { ". Each has " } @else { ", with " }
        }
    }

    /// The Jordan blocks, as in "2 Jordan blocks of size 3 and 1 of size 1".
    fn jordan_blocks(&self) -> String {
        let mut sizes: Vec<(&str, usize)> = Vec::new();
        for term in self.blocks.split([',', '+']) {
            let (block, times) = term.split_once('^').map_or((term, 1), |(block, k)| (block, k.parse().unwrap_or(1)));
            let size = block.trim_matches(|c: char| !c.is_ascii_digit());
            let count = if block.starts_with('W') { 2 * times } else { times };
            match sizes.last_mut() {
                Some(last) if last.0 == size => last.1 += count,
                _ => sizes.push((size, count)),
            }
        }
        let phrase = |(i, &(size, count)): (usize, &(&str, usize))| {
            let words = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
            let number = words.get(count - 1).map_or(count.to_string(), ToString::to_string);
            match i {
                0 => format!("{number} Jordan block{} of size {size}", if count == 1 { "" } else { "s" }),
                _ if i + 1 == sizes.len() => format!(" and {number} of size {size}"),
                _ => format!(", {number} of size {size}"),
            }
        };
        sizes.iter().enumerate().map(phrase).collect()
    }
}

/// What the letters of the book's blocks mean, for those that occur.
fn block_letters(label: &str, is_even: bool) -> Markup {
    html! {
        @if label.contains('V') { (formula("V(m)")) " is one Jordan block of size " var { "m" } ", on a subspace where the form is non-degenerate. " }
        @if label.contains('W') { (formula("W(m)")) " is two Jordan blocks of size " var { "m" } ", which the form pairs with each other. " }
        @if label.contains("a(") {
            "An α marks the same blocks with the other form on them, "
            @if is_even { "which differs by an element α with " (formula("t^2 + t + α")) " irreducible." }
            @else { "which differs by a non-square." }
        }
    }
}

/// What begins the pieces of a label that follow its components: the multiplier, the part and the lift.
const MARKS: [char; 3] = ['@', '#', '~'];

fn meaning_of(mark: &str, name: &GroupName) -> Markup {
    let sign = name.sign().map(|sign| sign.to_string()).unwrap_or_default();
    let conformal = if name.is_conformal() { "C" } else { "" };
    let whole = format!("{conformal}{}{sign}({},{})", name.family().isometry_family(), name.dimension(), name.q());
    html! {
        @match mark.split_at(1) {
            ("@", "1") => "The multiplier is 1: the matrix preserves the form.",
            ("@", code) => {
                "The multiplier: the matrix multiplies the form by "
                @if code.parse().is_ok_and(|code: u64| code >= name.characteristic()) { "the element with the code " }
                (code) "."
            }
            ("#", part) => { "The class of " (formula(whole)) " with these blocks splits into several. This is part " (part) "." }
            _ => { "Two classes of the spin group lie above that of the image, each the negative of the other. The sign says which this is." }
        }
    }
}

/// A class's label, piece by piece.
pub(super) fn label(group: &Group, class: &Class) -> Markup {
    let (name, mut rest) = (group.name(), class.label.as_str());
    let components = Vec::from_iter(std::iter::from_fn(|| WrittenComponent::take(&mut rest)));
    let is_symplectic_in_disguise = name.family().is_orthogonal() && name.dimension() % 2 == 1 && name.q() % 2 == 0;
    html! {
        dl.pieces {
            @for component in &components {
                dt { (formula(component.text)) }
                dd { (component.eigenvalues(group)) (component.jordan_blocks()) "." }
            }
            @for (start, _) in rest.match_indices(MARKS) {
                @let mark = rest[start..].split_at(1 + rest[start + 1..].find(MARKS).unwrap_or(rest.len() - start - 1)).0;
                dt { (formula(mark)) } dd { (meaning_of(mark, name)) }
            }
        }
        p.faint {
            @if components.is_empty() { "The group is trivial, and 1 is its only class. " }
            @else if is_symplectic_in_disguise {
                "The label describes the action modulo the radical of the polar form, as an element of "
                (formula(format!("Sp({},{})", name.dimension() - 1, name.q()))) ". "
            }
            @if name.is_conformal() {
                "With multiplier " (formula("τ")) ", the form pairs an eigenvalue " (formula("λ")) " with "
                (formula(if name.family() == Family::GU { "τ/λ^q" } else { "τ/λ" })) ". "
            }
            @if name.is_spin() {
                "The eigenvalues and blocks are those of the image in " (formula(name.isometries())) ". "
                @if !rest.contains('~') { "The two elements above that image are conjugate, so the label has no sign. " }
            }
            @if name.divisor() > 1 {
                "The label is that of one matrix; its multiples by the scalars divided out are the same element"
                @if name.is_conformal() { ", though their multipliers may differ" } ". "
            }
            (block_letters(&class.label, name.q() % 2 == 0))
        }
    }
}
