//! Shintani descent on matrices: from x = gα to an element over a subfield with the same centralizer, and back.
//!
//! Each way comes down to a semilinear map z, of order e on the field, that commutes with a form y. Its power N = z^e
//! and the form are brought over the fixed field by a [`Twist`].
//!
//! | Way | z | y | The result |
//! |---|---|---|---|
//! | To the same family | x | The group's form, if any | N, in a standard basis |
//! | Linear to forms | x² | x^e, which lies in the coset of γ | y |
//! | Unitary to forms | x | x^(e/2)·h, where h is the involution that the unitary group centralizes | y |
//! | Linear to unitary | x² | u(N)⁻¹x, which is a hermitian form over the fixed field of z | N, in a standard basis |
//!
//! In the two middle rows y² = N, and x is recovered from z and y. A twist depends on a characteristic polynomial
//! alone, so both directions commute with conjugation.

use std::sync::Arc;

use super::lang::Galois;
use super::route::{Route, Way};
use super::twist::{Adjoint, Twist, twisted_form};
use crate::algebra::{Cache, Field, Matrix, Polynomial};
use crate::api::Group;
use crate::error::Result;
use crate::groups::forms::{Form, FormKind};
use crate::groups::{Automorphism, Element, Sign};

/// The twists that are remembered at one time.
const REMEMBERED: usize = 1 << 14;

/// A matrix of one of the route's targets.
#[derive(Clone)]
pub(super) struct Below {
    /// The number of the target.
    pub(super) target: usize,
    pub(super) matrix: Matrix,
}

/// An element and the one that it descends to. A matrix h below acts as `basis`⁻¹·h·`basis` above.
pub(super) struct Descended {
    pub(super) below: Below,
    pub(super) basis: Matrix,
}

/// The g of an element gα above a given one. A matrix h below acts as `basis`·h·`basis`⁻¹ above.
pub(super) struct Lifted {
    pub(super) matrix: Matrix,
    pub(super) basis: Matrix,
}

/// The descent of one coset, in the standard bases.
pub(super) struct Descent {
    pub(super) route: Route,
    pub(super) alpha: Automorphism,
    /// The field with the automorphism of z. Its fixed field is that of the matrices below.
    pub(super) galois: Galois,
    form: Option<Form>,
    /// Whether the elements may have any multiplier.
    is_conformal: bool,
    twists: Cache<(Polynomial, Adjoint), Arc<Twist>>,
}

fn first_entry(m: &Matrix) -> u32 {
    *m.rows().flatten().find(|&&a| a != 0).expect("the matrix is not zero")
}

/// The c with a = c·b, for proportional matrices.
pub(super) fn ratio(a: &Matrix, b: &Matrix, f: &Field) -> u32 {
    f.div(first_entry(a), first_entry(b))
}

/// The square g·g^−T of gγ.
pub(super) fn cosquare(g: &Matrix, f: &Field) -> Matrix {
    g.mul(&g.inverted(f).transpose(), f)
}

impl Descent {
    pub(super) fn new(inner: &Group, alpha: Automorphism) -> Result<Self> {
        Ok(Self {
            route: Route::new(inner.name(), alpha)?,
            alpha,
            galois: Galois::new(inner.field(), if alpha.graph { 2 * alpha.frobenius } else { alpha.frobenius })?,
            form: inner.form().cloned(),
            is_conformal: inner.name().is_conformal(),
            twists: Cache::new(REMEMBERED),
        })
    }

    fn twist(&self, characteristic: Polynomial, adjoint: Adjoint) -> Arc<Twist> {
        let key = (characteristic, adjoint);
        self.twists.get_or(&key, || Arc::new(Twist::new(&key.0, adjoint, &self.galois)))
    }

    /// The twist for N, given over the whole field.
    fn twist_above(&self, power: &Matrix, adjoint: Adjoint) -> Arc<Twist> {
        self.twist(self.galois.fixed.restrict_polynomial(&power.characteristic_polynomial(&self.galois.field)), adjoint)
    }

    /// The twist for N, given over the fixed field.
    fn twist_below(&self, power: &Matrix, adjoint: Adjoint) -> Arc<Twist> {
        self.twist(power.characteristic_polynomial(&self.galois.fixed.field), adjoint)
    }

    fn power(&self, x: &Element, exponent: u32) -> Element {
        x.pow(&exponent.into(), &self.galois.field)
    }

    /// The standard form of a target that has one.
    fn form_below(&self, target: usize) -> Option<Form> {
        let name = self.route.targets[target].name;
        let kind = if self.route.way == Way::SameFamily { self.form.as_ref()?.kind() } else { FormKind::Hermitian };
        Some(Form::standard(kind, name.dimension(), name.sign() == Some(Sign::Minus), &self.galois.fixed.field))
    }

    /// Whether the route reaches this element of a target.
    pub(super) fn reaches(&self, below: &Below) -> bool {
        let Some(is_proper) = self.route.targets[below.target].is_proper else { return true };
        let (f, form) = (&self.galois.fixed.field, self.form_below(below.target).expect("the group is orthogonal"));
        if f.is_even() {
            return is_proper == (form.dickson_invariant(&below.matrix) == 0);
        }
        let multiplier = form.multiplier_of(&below.matrix).expect("the matrix is a similarity");
        is_proper == (below.matrix.determinant(f) == f.pow(multiplier, form.dimension() as u64 / 2))
    }

    /// The involution of GL(n,q²).⟨γφ^f⟩ whose centralizer is the unitary group.
    fn unitary_involution(&self) -> Element {
        let automorphism = Automorphism { frobenius: self.galois.field.degree() / 2, graph: true };
        Element { matrix: self.form.as_ref().expect("the group is unitary").matrix().clone(), automorphism }
    }

    /// The multiple of `g` that goes with the group's own matrices, where these have no scalars but ±1.
    fn normalized(&self, g: &Matrix) -> Matrix {
        let f = &self.galois.field;
        let Some(form) = self.form.as_ref().filter(|form| !self.is_conformal && form.kind() != FormKind::Hermitian)
        else {
            return g.clone();
        };
        let image = form.polar().clone().map(|a| self.galois.theta(a)).between(g, &g.transpose(), f);
        let g = g.scaled(f.sqrt(ratio(form.polar(), &image, f)).expect("the multiplier is a square"), f);
        if g.height() % 2 == 1 { g.scaled(g.determinant(f), f) } else { g }
    }

    /// The element that gα descends to.
    pub(super) fn descend(&self, g: &Matrix) -> Descended {
        let (f, e) = (&self.galois.field, self.route.field_order);
        let x = Element { matrix: self.normalized(g), automorphism: self.alpha };
        match self.route.way {
            Way::SameFamily => self.descend_in_family(&x),
            Way::LinearToUnitary => self.descend_to_unitary(&x),
            Way::LinearToForms => self.descend_to_form(&x.mul(&x, f).matrix, &self.power(&x, e).matrix),
            Way::UnitaryToForms => {
                self.descend_to_form(&x.matrix, &self.power(&x, e / 2).mul(&self.unitary_involution(), f).matrix)
            }
        }
    }

    /// The matrix of u(N)⁻¹·z.
    fn untwisted(&self, z: &Matrix, power: &Matrix, twist: &Twist) -> Matrix {
        twist.u.inverse.at_matrix(power, &self.galois.field).mul(z, &self.galois.field)
    }

    /// N in a basis over the fixed field; if there is a form in that basis, in a standard basis for it.
    fn in_standard_basis(&self, power: &Matrix, mut basis: Matrix, form: Option<Form>) -> Descended {
        let (f, fixed, mut target) = (&self.galois.field, &self.galois.fixed, 0);
        if let Some(form) = form {
            let standard = form.standard_basis().expect("the form is non-degenerate");
            (basis, target) = (fixed.embed_matrix(&standard.basis).mul(&basis, f), usize::from(standard.minus));
        }
        let matrix = fixed.restrict_matrix(power.between(&basis, &basis.inverted(f), f));
        Descended { below: Below { target, matrix }, basis }
    }

    /// The adjoint for a similarity of `form`. `code` takes its multiplier to the fixed field.
    fn adjoint(form: Option<&Form>, similarity: &Matrix, code: impl Fn(u32) -> u32) -> Adjoint {
        match form {
            None => Adjoint::None,
            Some(form) if form.kind() == FormKind::Hermitian => Adjoint::Hermitian,
            Some(form) => Adjoint::Bilinear(code(form.multiplier_of(similarity).expect("it is a similarity"))),
        }
    }

    fn descend_in_family(&self, x: &Element) -> Descended {
        let (f, fixed) = (&self.galois.field, &self.galois.fixed);
        let power = self.power(x, self.galois.order).matrix;
        let twist = self.twist_above(&power, Self::adjoint(self.form.as_ref(), &power, |a| fixed.restrict(a)));
        let basis = self.galois.fixed_basis(&self.untwisted(&x.matrix, &power, &twist));
        let form = self.form.as_ref().map(|form| {
            let gram = twisted_form(form, &twist.s.value, &power).in_basis(&basis).matrix().clone();
            // The twist assumes one multiplier λ of the given norm. Any other only scales the form.
            let scale = if form.kind() == FormKind::Hermitian { 1 } else { f.inv(first_entry(&gram)) };
            Form::new(form.kind(), fixed.restrict_matrix(gram.scaled(scale, f)), &fixed.field)
        });
        self.in_standard_basis(&power, basis, form)
    }

    fn descend_to_unitary(&self, x: &Element) -> Descended {
        let (f, fixed) = (&self.galois.field, &self.galois.fixed);
        let power = self.power(x, self.route.field_order).matrix;
        let twist = self.twist_above(&power, Adjoint::Graph);
        let y = Element { matrix: self.untwisted(&x.matrix, &power, &twist), automorphism: self.alpha };
        let basis = self.galois.fixed_basis(&y.mul(&y, f).matrix);
        let gram = y.conjugated_by(&basis.inverted(f).into(), f).matrix;
        self.in_standard_basis(
            &power,
            basis,
            Some(Form::new(FormKind::Hermitian, fixed.restrict_matrix(gram), &fixed.field)),
        )
    }

    fn descend_to_form(&self, z: &Matrix, y: &Matrix) -> Descended {
        let (f, power) = (&self.galois.field, cosquare(y, &self.galois.field));
        let twist = self.twist_above(&power, Adjoint::Bilinear(1));
        let basis = self.galois.fixed_basis(&self.untwisted(z, &power, &twist));
        let gram = twist.s.value.at_matrix(&power, f).mul(y, f).between(&basis, &basis.transpose(), f);
        Descended { below: Below { target: 0, matrix: self.galois.fixed.restrict_matrix(gram) }, basis }
    }

    /// An element that descends to this one, which the route must reach.
    pub(super) fn lift(&self, below: &Below) -> Lifted {
        let (f, fixed) = (&self.galois.field, &self.galois.fixed);
        if self.route.ends_in_forms() {
            return self.lift_form(&below.matrix);
        }
        let (form, power) = (self.form_below(below.target), fixed.embed_matrix(&below.matrix));
        let is_graph = self.route.way == Way::LinearToUnitary;
        let adjoint = if is_graph { Adjoint::Graph } else { Self::adjoint(form.as_ref(), &below.matrix, |a| a) };
        let twist = self.twist_below(&below.matrix, adjoint);
        let (g, form) =
            (twist.u.value.at_matrix(&power, f), form.map(|own| (own.kind(), fixed.embed_matrix(own.matrix()))));
        match form {
            None => self.standardized(g, None),
            Some((_, gram)) if is_graph => self.standardized(g.mul(&gram, f), None),
            Some((kind, gram)) => {
                self.standardized(g, Some(twisted_form(&Form::new(kind, gram, f), &twist.s.inverse, &power)))
            }
        }
    }

    fn lift_form(&self, gram: &Matrix) -> Lifted {
        let (f, fixed, e) = (&self.galois.field, &self.galois.fixed, self.route.field_order);
        let power = cosquare(gram, &fixed.field);
        let (twist, power) = (self.twist_below(&power, Adjoint::Bilinear(1)), fixed.embed_matrix(&power));
        let z = Element { matrix: twist.u.value.at_matrix(&power, f), automorphism: self.galois.sigma };
        let y = Element {
            matrix: twist.s.inverse.at_matrix(&power, f).mul(&fixed.embed_matrix(gram), f),
            automorphism: Automorphism { frobenius: 0, graph: true },
        };
        // This is x in a linear group, where e is odd, and h in a unitary one.
        let rest = self.power(&z, e / 2).inverse(f).mul(&y, f).matrix;
        match self.route.way {
            Way::UnitaryToForms => self.standardized(z.matrix, Some(Form::new(FormKind::Hermitian, rest, f))),
            _ => self.standardized(rest, None),
        }
    }

    /// gα in a standard basis of the form that it keeps, if there is one.
    fn standardized(&self, g: Matrix, form: Option<Form>) -> Lifted {
        let f = &self.galois.field;
        let Some(form) = form else { return Lifted { basis: Matrix::identity(g.height()), matrix: g } };
        let basis = form.standard_basis().expect("the form is non-degenerate").basis;
        let moved = g.between(&basis, &basis.inverted(f).map(|a| self.galois.theta(a)), f);
        Lifted { matrix: self.normalized(&moved), basis }
    }
}
