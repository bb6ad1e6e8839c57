//! The *shape* of a centralizer: its structure, simplified wherever that is a theorem. It needs no field.
//!
//! Among the isometries the centralizer is R:L, a unipotent radical and a product of classical groups. Our
//! group takes the kernel of determinants and spinor norms on L, and divides it by scalars ([`section`]). A
//! conformal group adds multipliers and a spin group a sign ([`covers`]). In a quotient, the elements that
//! conjugate x to a scalar multiple then extend the whole by a cyclic group. `docs/shapes.md` has the rules.

mod abelian;
mod covers;
mod factors;
mod label;
mod section;
mod term;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::classes::formula::{Formula, Joint, Node};
use crate::classes::slots::{Anatomy, LeviFactor, SlotCentralizer, has_levi_complement};
use crate::groups::forms::FormKind;
use crate::groups::{Classical, GroupKind, GroupName, Profile};
use factors::Product;
pub(crate) use label::Shapes;
use term::Term;

/// The shape of a centralizer in the group `name`, whose profile is `group`. In a spin group, `anatomy` is that
/// of the image in Omega.
pub(crate) fn centralizer_shape(anatomy: &Anatomy, name: &GroupName, group: &Profile) -> String {
    let shape = term(anatomy, name, group);
    if !shape.is_abelian() && anatomy.order(group) == name.order() { name.to_string() } else { shape.formula().text() }
}

/// Whether the centralizer is abelian, if its shape or one of its classical factors shows that.
fn is_abelian(anatomy: &Anatomy, name: &GroupName, group: &Profile) -> Option<bool> {
    // SL(2), SU(2), Sp(2) and Omega(3) lie in every kernel, and are not abelian modulo their scalars.
    let is_large =
        |levi: &LeviFactor| levi.dimension > if matches!(levi.classical, Classical::Orthogonal { .. }) { 2 } else { 1 };
    if anatomy.factors.iter().flat_map(|own| &own.levi).any(is_large) {
        return Some(false);
    }
    term(anatomy, name, group).is_abelian().then_some(true)
}

fn term(anatomy: &Anatomy, name: &GroupName, group: &Profile) -> Term {
    let levi = Product::of(anatomy, group);
    let reductive = match group.kind {
        GroupKind::Conformal => covers::conformal(levi, anatomy, group),
        GroupKind::Spin => covers::spin(levi, group),
        GroupKind::Isometry => section::section(levi, group),
    };
    let (order, multiples) = (anatomy.order(group), anatomy.conjugate_multiples);
    let fixing = &order / multiples;
    let shape = with_radical(reductive, &fixing, anatomy, group);

    let is_in_pgl2 =
        group.n == 2 && group.form_kind() != Some(FormKind::Quadratic) && name.divisor() == name.scalar_count();
    match multiples {
        // An involution of PGL(2,q) lies in one cyclic torus, which the rest of its centralizer inverts.
        2 if is_in_pgl2 => Term::dihedral(fixing),
        _ => shape.extended(Joint::split_if(fixing.gcd(&multiples.into()).is_one()), Term::cyclic([multiples.into()])),
    }
}

/// The radical extended by the reductive part, which together have the given order.
fn with_radical(reductive: Term, order: &BigUint, anatomy: &Anatomy, group: &Profile) -> Term {
    let radicals: Option<Vec<Vec<BigUint>>> = anatomy.factors.iter().map(|own| central_radical(own, group)).collect();
    if let Some(radicals) = radicals {
        return Term::cyclic(radicals.concat()).times(reductive);
    }
    let (p, exponent) = (group.characteristic, anatomy.radical_exponent(group));
    let radical = if exponent == 1 {
        Term::cyclic([p.into()])
    } else {
        Term::named(Formula::unipotent(Node::Number(p), exponent))
    };
    // A complement of odd order exists in any case.
    let is_split = has_levi_complement(anatomy.slots(), group) || order.trailing_zeros() == Some(exponent as u64);
    radical.extended(Joint::split_if(is_split), reductive)
}

/// The cyclic factors of a slot's radical, if it is trivial or known to be central.
///
/// The centralizer of one Jordan block of size m over a field F consists of polynomials in it. By the
/// Artin–Hasse exponential, 1 + tF\[t\]/(tᵐ) is a product of groups of Witt vectors over F: one for each i prime
/// to p, whose length is the number of powers t^(ipʲ) below tᵐ. The unitary group has a twisted form of each, which is
/// isomorphic to it. In Sp and GO, where t goes to −t, those with odd i remain, if p is odd or m is 2.
fn central_radical(own: &SlotCentralizer, group: &Profile) -> Option<Vec<BigUint>> {
    let (p, size, is_bilinear) =
        (group.characteristic, own.slot.unipotent.dimension() as u64, own.slot.stratum.is_sign());
    if own.radical_dimension == 0 {
        return Some(Vec::new());
    }
    if own.slot.unipotent.sizes().count() > 1 || is_bilinear && p == 2 && size > 2 {
        return None;
    }
    let length = |i: u64| 1 + ((size - 1) / i).ilog(p);
    let kept = (1..size).filter(|i| i % p != 0 && (i % 2 == 1 || !is_bilinear));
    let rank = own.slot.stratum.field_degree(group) * group.degree;
    Some(kept.flat_map(|i| std::iter::repeat_n(BigUint::from(p).pow(length(i)), rank)).collect())
}
