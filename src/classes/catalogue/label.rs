//! Labels: the components in increasing order, then the part if the class splits.
//!
//! `(t-1)[Va(2)+W(1)](t^2+1)[2](t^2+t+2)*#2` has three components. Each is an irreducible polynomial with
//! integer codes as coefficients, `*` if it comes with its dual, and the unipotent class unless that is `[1]`.
//! In a conformal group, `@` and the code of the multiplier follow the components. In a spin group,
//! `~+` or `~-` ends the label of a class of Omega that has two classes above it.

use super::Lift;
use crate::algebra::{Field, Polynomial};
use crate::classes::canonical::{Component, Shape, Torus};
use crate::classes::slots::is_type_of;
use crate::classes::unipotent::{Geometry, Unipotent};
use crate::error::{Error, Result};
use crate::groups::{Realization, ScaledMultiplier};

/// What a label names.
pub(crate) struct Named {
    /// A class of the isometry group, or of reduced similarities, in decreasing order.
    pub(crate) components: Vec<Component>,
    /// The power of ω that it is multiplied by.
    pub(crate) scale: u64,
    /// The number after the `#`.
    pub(crate) part: Option<u64>,
    /// The sign after the `~`, if there is one.
    pub(crate) lift: Lift,
}

/// The multiplier that a label in its normal spelling shows, if it is of a conformal group.
pub(crate) fn multiplier_in(label: &str) -> Option<u32> {
    label.rsplit_once('@')?.1.split('#').next()?.parse().ok()
}

fn write_factor(polynomial: &Polynomial, f: &Field, text: &mut String) {
    text.push('(');
    if polynomial.degree() == 1 && polynomial.norm(f) == 1 {
        text.push_str("t-1");
    } else {
        _ = polynomial.write(text);
    }
    text.push(')');
}

/// A polynomial in parentheses.
pub(crate) fn factor_text(polynomial: &Polynomial, f: &Field) -> String {
    let mut text = String::new();
    write_factor(polynomial, f, &mut text);
    text
}

pub(super) fn write_polynomial(polynomial: &Polynomial, shape: Shape, f: &Field, text: &mut String) {
    write_factor(polynomial, f, text);
    text.extend((shape.torus == Torus::Paired).then_some('*'));
}

pub(crate) fn polynomial_text(polynomial: &Polynomial, shape: Shape, f: &Field) -> String {
    let mut text = String::with_capacity(8 + 5 * polynomial.degree());
    write_polynomial(polynomial, shape, f, &mut text);
    text
}

pub(crate) fn unipotent_text(class: &Unipotent, geometry: Geometry) -> String {
    if class.dimension() == 1 && !geometry.is_bilinear() {
        return String::new();
    }
    let mut text = String::from("[");
    _ = class.write(geometry, &mut text);
    text + "]"
}

/// A sum of terms `ct^k`, of degree at most `limit`.
fn parse_polynomial(text: &str, limit: usize, f: &Field) -> Option<Polynomial> {
    let mut coefficients = vec![0; limit + 1];
    for term in text.replace('-', "+-").split('+') {
        let (negative, term) = term.strip_prefix('-').map_or((false, term), |term| (true, term));
        let (c, degree) = match term.split_once('t') {
            Some((c, "")) => (c, 1),
            Some((c, power)) => (c, power.strip_prefix('^')?.parse().ok()?),
            None => (term, 0),
        };
        let c =
            if c.is_empty() && degree > 0 { 1 } else { c.parse().ok().filter(|&c: &u32| u64::from(c) < f.order())? };
        let sum: &mut u32 = coefficients.get_mut(degree)?;
        *sum = f.add(*sum, if negative { f.neg(c) } else { c });
    }
    Some(Polynomial::new(&coefficients))
}

impl Realization {
    /// Reads one component from the start of `text`, and returns the rest.
    fn parse_component<'a>(
        &self,
        text: &'a str,
        multiplier: ScaledMultiplier,
    ) -> std::result::Result<(Component, &'a str), String> {
        let (group, f) = (&self.group, self.field());
        let (inside, rest) = (text.strip_prefix('(').and_then(|text| text.split_once(')')))
            .ok_or_else(|| format!("expected a polynomial in parentheses at `{text}`"))?;
        let polynomial = parse_polynomial(inside, group.n, f).ok_or_else(|| {
            format!(
                "`{inside}` is not a polynomial in t of degree at most {}, with coefficients 0 to {}",
                group.n,
                f.order() - 1
            )
        })?;
        if !matches!(polynomial.coefficients(), [1..=u32::MAX, .., 1]) || !polynomial.is_irreducible(f) {
            return Err(format!(
                "`{inside}` is not a monic irreducible polynomial over GF({}) other than t",
                f.order()
            ));
        }
        let polynomial = polynomial.with_roots_scaled(f.inv(group.scalar_of_scale(multiplier.scale)), f);
        let (shape, _) = Shape::with_multiplier(&polynomial, multiplier.reduced, group);
        let rest = match (rest.strip_prefix('*'), shape.torus == Torus::Paired) {
            (Some(rest), true) => rest,
            (None, false) => rest,
            (None, true) => {
                return Err(format!("`{inside}` is not self-dual, so it comes with its dual: write `({inside})*`"));
            }
            (Some(_), false) => return Err(format!("`{inside}` has no separate dual here: leave out the `*`")),
        };
        let geometry = shape.geometry(group);
        let (blocks, rest) = match rest.strip_prefix('[') {
            Some(rest) => rest.split_once(']').ok_or("a `[` is not closed")?,
            None => (if geometry.is_bilinear() { "V(1)" } else { "1" }, rest),
        };
        let example = if geometry.is_bilinear() { "Va(4)+W(1)^2" } else { "3,1^2" };
        let unipotent =
            Unipotent::parse(blocks, geometry).filter(|class| class.is_valid(geometry, shape.squares(group)));
        let unipotent = unipotent.ok_or_else(|| {
            format!("`{blocks}` is not the normal name of a unipotent class here (such names look like `{example}`)")
        })?;
        Ok((Component::new(polynomial, unipotent, multiplier.reduced, group), rest))
    }

    /// The label, without its part and multiplier, of the class with these components, in decreasing order,
    /// times ω^`scale`.
    pub(crate) fn components_text(&self, components: &[Component], scale: u64) -> String {
        let group = &self.group;
        let text = |Component { slot, polynomial }: &Component| {
            let multiplier = group.join_multiplier(ScaledMultiplier { scale, reduced: slot.shape.multiplier });
            let shown = group.scaled_polynomial(polynomial, slot.shape, group.scalar_of_scale(scale), multiplier);
            polynomial_text(&shown, slot.shape, self.field())
                + &unipotent_text(&slot.unipotent, slot.shape.geometry(group))
        };
        components.iter().rev().map(text).collect()
    }

    /// The multiplier with the code that follows the `@` of a label.
    fn parse_multiplier(&self, code: &str) -> std::result::Result<ScaledMultiplier, String> {
        let code = code.parse().map_err(|_| "the code of the multiplier must follow the `@`")?;
        self.group.split_multiplier(code).ok_or_else(|| format!("no element has the multiplier {code}"))
    }

    /// The error for a label that names no class.
    pub(crate) fn no_such_label(&self, label: &str, cause: &str) -> Error {
        let name = self.name;
        Error::Input(format!("{label:?} is not a class of {name}: {cause}"))
    }

    /// What a label names. It need not lie in the kernel of χ.
    pub(crate) fn parse_label(&self, label: &str) -> Result<Named> {
        let fail = |cause: &str| self.no_such_label(label, cause);
        let text: String = label.replace('−', "-").split_whitespace().collect();
        let (text, lift) = match text.split_once('~').filter(|_| self.group.is_spin) {
            Some((image, "+")) => (image, Lift::Plus),
            Some((image, "-")) => (image, Lift::Minus),
            Some(_) => return Err(fail("it must end with `~+` or `~-`")),
            None => (&text[..], Lift::Only),
        };
        let (mut rest, part) = match text.split_once('#') {
            Some((rest, part)) => (rest, Some(part.parse().map_err(|_| fail("a number must follow the `#`"))?)),
            None => (text, None),
        };
        let mut multiplier = ScaledMultiplier::ONE;
        if let Some((before, code)) = rest.split_once('@').filter(|_| self.name.is_conformal()) {
            (rest, multiplier) = (before, self.parse_multiplier(code).map_err(|cause| fail(&cause))?);
        }
        let mut components: Vec<Component> = Vec::new();
        while !(rest.is_empty() || self.group.n == 0 && rest == "1") {
            let component;
            (component, rest) = self.parse_component(rest, multiplier).map_err(|cause| fail(&cause))?;
            if components.iter().any(|other| other.polynomial == component.polynomial) {
                return Err(fail("a polynomial comes twice; put all its blocks in one bracket"));
            }
            components.push(component);
            if components.iter().map(|own| own.slot.dimension()).sum::<usize>() > self.group.n {
                return Err(fail(&format!("its dimension is more than {}", self.group.n)));
            }
        }
        components.sort_unstable_by(|a, b| b.cmp(a));
        match components.iter().map(|own| own.slot.dimension()).sum::<usize>() {
            n if n != self.group.n => Err(fail(&format!("its dimension is {n}, not {}", self.group.n))),
            _ if !is_type_of(components.iter().map(|own| &own.slot), &self.group) => {
                Err(fail("its blocks make up a quadratic form of the other type"))
            }
            _ => Ok(Named { components, scale: multiplier.scale, part, lift }),
        }
    }
}
