//! Names and labels, put into words.

use maud::{Markup, html};

use super::text::formula;
use crate::algebra::Field;
use crate::api::Class;
use crate::classes::label::{Label, Lift, Primary};
use crate::classes::unipotent::Unipotent;
use crate::extensions::{AnyGroup, AnyName};
use crate::groups::{Family, GroupKind, GroupName, Sign};

/// What a group is, in a sentence.
pub(super) fn group(name: &AnyName) -> String {
    let base = classical(&name.base());
    match (name.as_classical(), name.socle()) {
        (Some(_), _) => base,
        (_, Some(socle)) => {
            let quotient = name.outer_structure().map(|group| format!(" and the quotient {group}")).unwrap_or_default();
            let atlas =
                name.atlas_name().map(|atlas| format!(" In the manner of the ATLAS, {atlas}.")).unwrap_or_default();
            format!("An almost simple group, with the socle {socle}{quotient}.{atlas}")
        }
        _ => {
            let with = [
                (name.matrix_size() > name.base().matrix_size(), "translations"),
                (name.has_automorphisms(), "automorphisms"),
            ];
            let with = Vec::from_iter(with.iter().filter(|own| own.0).map(|own| own.1)).join(" and ");
            format!("{}, extended by {with}.", base.trim_end_matches('.'))
        }
    }
}

fn classical(name: &GroupName) -> String {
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

fn eigenvalues(component: &Primary, field: &Field) -> Markup {
    let degree = component.degree().filter(|&degree| degree > 1);
    let root = component.polynomial_over(field, 1).map_or(1, |linear| field.neg(linear.coefficients()[0]));
    html! {
        @match degree {
            Some(degree) => {
                "The " (degree) " roots of this irreducible polynomial, in " (formula(format!("GF({}^{degree})", field.order()))) ", are eigenvalues"
            }
            None if root != 1 && root == field.neg(1) => "−1 is an eigenvalue",
            None if root >= field.characteristic() => { "The element with the code " (root) " is an eigenvalue" }
            None => { (root) " is an eigenvalue" }
        }
        @if component.has_dual() {
            @if degree.is_some() { ", and so are their partners" } @else { ", and so is its partner" }
            " under the form, which the star stands for. Each has "
        } @else if degree.is_some() { ". Each has " } @else { ", with " }
    }
}

/// The Jordan blocks, as in "two Jordan blocks of size 3 and one of size 1".
fn jordan_blocks(class: &Unipotent) -> String {
    const WORDS: [&str; 9] = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    let sizes = Vec::from_iter(class.sizes());
    let runs = Vec::from_iter(sizes.chunk_by(PartialEq::eq));
    let phrase = |(i, run): (usize, &&[usize])| {
        let (size, number) = (run[0], WORDS.get(run.len() - 1).map_or(run.len().to_string(), ToString::to_string));
        match i {
            0 => format!("{number} Jordan block{} of size {size}", if run.len() == 1 { "" } else { "s" }),
            _ if i + 1 == runs.len() => format!(" and {number} of size {size}"),
            _ => format!(", {number} of size {size}"),
        }
    };
    runs.iter().enumerate().map(phrase).collect()
}

/// What the letters of the book's blocks mean, for those that occur.
fn block_letters(label: &Label, is_even: bool) -> Markup {
    let classes =
        Vec::from_iter(label.components.iter().filter(|own| own.is_bilinear()).filter_map(Primary::jordan_type));
    let blocks = || classes.iter().flat_map(Unipotent::blocks);
    html! {
        @if blocks().any(|block| block.singles > 0) { (formula("V(m)")) " is one Jordan block of size " var { "m" } ", on a subspace where the form is non-degenerate. " }
        @if blocks().any(|block| block.pairs() > 0) { (formula("W(m)")) " is two Jordan blocks of size " var { "m" } ", which the form pairs with each other. " }
        @if blocks().any(|block| block.twisted) {
            "An α marks the same blocks with the other form on them, "
            @if is_even { "which differs by an element α with " (formula("t^2 + t + α")) " irreducible." }
            @else { "which differs by a non-square." }
        }
    }
}

/// The pieces of a label that follow its components: the multiplier, the part and the lift.
fn marks(label: &Label, name: &GroupName) -> Markup {
    let sign = name.sign().map(|sign| sign.to_string()).unwrap_or_default();
    let conformal = if name.is_conformal() { "C" } else { "" };
    let whole = format!("{conformal}{}{sign}({},{})", name.family().isometry_family(), name.dimension(), name.q());
    html! {
        @if let Some(code) = label.multiplier {
            dt { (formula(format!("@{code}"))) }
            dd {
                @if code == 1 { "The multiplier is 1: the matrix preserves the form." } @else {
                    "The multiplier: the matrix multiplies the form by "
                    @if u64::from(code) >= name.characteristic() { "the element with the code " }
                    (code) "."
                }
            }
        }
        @if let Some(part) = label.part {
            dt { (formula(format!("#{part}"))) }
            dd { "The class of " (formula(whole)) " with these blocks splits into several. This is part " (part) "." }
        }
        @if label.lift != Lift::Only {
            dt { (formula(if label.lift == Lift::Plus { "~+" } else { "~-" })) }
            dd { "Two classes of the spin group lie above that of the image, each the negative of the other. The sign says which this is." }
        }
    }
}

/// The label of a class of an extension, whose components belong to some other classical group.
fn label_in_extension(name: &AnyName, label: &Label) -> Markup {
    let inner = Label { coset: None, part: None, ..label.clone() };
    html! {
        dl.pieces {
            @if let Some(word) = label.coset {
                dt { (formula(word)) } dd { "The coset of " (formula(name.base())) " that the representative lies in." }
            }
            dt { (formula(inner)) }
            dd {
                "Eigenvalues and Jordan blocks, " a href="/notation#labels" { "as in a classical group" } ": those of the matrix \
                itself or, if the element has an automorphism, of the matrix that it descends to. Of the labels that \
                this group fuses, it is the least."
            }
            @if let Some(part) = label.part {
                dt { (formula(format!("#{part}"))) } dd { "Several classes share the rest of the label. This is part " (part) "." }
            }
        }
    }
}

fn label_in_affine_group(class: &Class) -> Markup {
    html! {
        dl.pieces {
            dt { (formula(&class.label)) }
            dd {
                "The eigenvalues and Jordan blocks of the linear part, " a href="/notation#labels" { "as in a classical group" }
                ". If the element fixes no point, angle brackets take the blocks for the eigenvalue 1 that hold its translation."
            }
        }
    }
}

/// A class's label, piece by piece.
pub(super) fn label(group: &AnyGroup, class: &Class) -> Markup {
    let (name, label) = (&group.name().base(), Label::parse(&class.label).unwrap_or_default());
    if group.name().matrix_size() > name.matrix_size() {
        return label_in_affine_group(class);
    }
    if group.as_classical().is_none() {
        return label_in_extension(group.name(), &label);
    }
    let components = &label.components;
    let is_symplectic_in_disguise = name.family().is_orthogonal() && name.dimension() % 2 == 1 && name.q() % 2 == 0;
    html! {
        dl.pieces {
            @for component in components {
                dt { (formula([component.polynomial, component.blocks].concat())) }
                dd {
                    (eigenvalues(component, group.field()))
                    @if let Some(class) = component.jordan_type() { (jordan_blocks(&class)) } "."
                }
            }
            (marks(&label, name))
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
                @if label.lift == Lift::Only { "The two elements above that image are conjugate, so the label has no sign. " }
            }
            @if name.divisor() > 1 {
                "The label is that of one matrix; its multiples by the scalars divided out are the same element"
                @if name.is_conformal() { ", though their multipliers may differ" } ". "
            }
            (block_letters(&label, name.q() % 2 == 0))
        }
    }
}
