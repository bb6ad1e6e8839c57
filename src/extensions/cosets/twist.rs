//! The polynomials in N = x^e that part a semilinear map x = gσ, and its form, from N.
//!
//! If u has the norm t, then τ = u(N)⁻¹x has order e, and N lies over K₀ in a basis that τ fixes. Let x multiply a
//! form by λ, and write a* for the adjoint. If s = s* and s·uu* = λ·θ(s), then τ preserves the form (vs, w), which
//! therefore lies over K₀ too. Both polynomials depend only on the characteristic polynomial and the multiplier μ of N.
//!
//! That equation leaves s free by a self-adjoint unit over K₀. Up to scalars and norms rr*, this is a choice between
//! two, made at the roots of t² − μ. We take the one that Lang's theorem gives, since the other changes the type of
//! the form and does not commute with scalars. Let θⁱ be the Frobenius map F of K₀, with i odd, and let uᵢ and λᵢ be
//! the products of the first i conjugates. Lang's choice is a scalar times (aa*)⁻¹, where uᵢ = a/F(a) over the
//! algebraic closure. It is told from the other, without finding a, in this way:
//!
//! - For odd q, let n be the norm of K\[t\]/(t² − μ). Then n(s)^((q₀ − 1)/2) = n(uᵢ)/λᵢ.
//! - For even q we have μ = 1. Write s = s₀(1 + c(t + 1/t) + …). Then c + c² + c⁴ + … + c^(q₀/2) = uᵢ′(1)/uᵢ(1).

use super::lang::Galois;
use crate::algebra::{Field, Matrix, Polynomial, Random, Ring, Vector};
use crate::groups::forms::{Extension, Form, FormKind};

/// A polynomial that is a unit where it is used, and its inverse.
pub(super) struct Unit {
    pub(super) value: Polynomial,
    pub(super) inverse: Polynomial,
}

impl Unit {
    fn new(a: &[u32], ring: &Ring) -> Option<Self> {
        Some(Self { inverse: Polynomial::new(&ring.inverse(a)?), value: Polynomial::new(a) })
    }
}

/// How adjoints act on the polynomials in N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Adjoint {
    /// There is no form.
    None,
    /// t goes to μ/t, for this μ in the codes of K₀.
    Bilinear(u32),
    /// t goes to 1/t, and the coefficients are conjugated.
    Hermitian,
    /// The coefficients lie in a K₀ that is a quadratic extension, and N is unitary over it. Here x is the square of
    /// an element that sends a to 1/a*, and u has the norm t for that.
    Graph,
}

/// The polynomials u and s.
pub(super) struct Twist {
    pub(super) u: Unit,
    pub(super) s: Unit,
}

impl Twist {
    /// The twist for an N with this characteristic polynomial over K₀.
    pub(super) fn new(characteristic: &Polynomial, adjoint: Adjoint, galois: &Galois) -> Self {
        let f = &galois.field;
        let mut modulus = galois.fixed.embed_polynomial(characteristic);
        let (kind, multiplier) = match adjoint {
            Adjoint::None | Adjoint::Graph => (None, 1),
            Adjoint::Hermitian => (Some(FormKind::Hermitian), 1),
            Adjoint::Bilinear(multiplier) => (Some(FormKind::Alternating), multiplier),
        };
        let roots = Polynomial::new(&[f.neg(galois.fixed.embed(multiplier)), 0, 1]);
        if let Adjoint::Bilinear(_) = adjoint {
            // The choice of s is read there. In characteristic 2, a quadratic form also asks for s/(t + 1/t).
            modulus = modulus.mul(&roots.pow(if f.is_even() { 2 } else { 1 }, f), f);
        }
        let ring = Extension::with_multiplier(&modulus, kind, galois.fixed.embed(multiplier), f);
        let norm = if adjoint == Adjoint::Graph { unitary_root(characteristic, galois) } else { ring.variable() };
        let u = galois.norm_root(&norm, &ring);
        let s = match kind {
            None => Unit { value: Polynomial::one(), inverse: Polynomial::one() },
            Some(_) => {
                // The norm of ω is the primitive element of K₀.
                let lambda = f.pow(f.primitive(), galois.fixed.field.log(multiplier));
                Correction { galois, ring: &ring, u: &u, lambda, roots }.solve()
            }
        };
        Self { u: Unit::new(&u, &ring).expect("its norm is a unit"), s }
    }
}

/// A unit w with w/w* = t, modulo the characteristic polynomial of a unitary matrix over K₀.
fn unitary_root(characteristic: &Polynomial, galois: &Galois) -> Vector {
    let (f, mut random) = (&galois.fixed.field, Random::new(1));
    let ring = Extension::new(characteristic, Some(FormKind::Hermitian), f);
    loop {
        let a = random.vector(ring.degree(), f);
        let w = ring.add(&a, &ring.mul(&ring.variable(), &ring.bar(&a)));
        if ring.inverse(&w).is_some() {
            return w.iter().map(|&c| galois.fixed.embed(c)).collect();
        }
    }
}

/// The equation for s.
struct Correction<'a> {
    galois: &'a Galois,
    ring: &'a Extension,
    u: &'a [u32],
    lambda: u32,
    /// t² − μ.
    roots: Polynomial,
}

impl Correction<'_> {
    fn solve(&self) -> Unit {
        let (ring, f, mut random) = (self.ring, self.ring.field(), Random::new(1));
        let is_hermitian = ring.form_kind() == Some(FormKind::Hermitian);
        let cocycle = ring.div(&ring.constant(self.lambda), &ring.norm(self.u));
        loop {
            let a = random.vector(ring.degree(), f);
            let constant = if is_hermitian { 0 } else { random.element(f) };
            let self_adjoint = ring.add(&ring.add(&a, &ring.bar(&a)), &[constant]);
            let s = Unit::new(&self.galois.twisted_trace(&self_adjoint, &cocycle, ring), ring);
            if let Some(s) = s.filter(|s| is_hermitian || self.is_langs_choice(&s.value)) {
                return s;
            }
        }
    }

    /// The least odd i for which θⁱ is the Frobenius map of K₀.
    fn frobenius_steps(&self) -> usize {
        let (galois, degree) = (self.galois, self.galois.field.degree());
        let is_frobenius = |i: &u32| (i * galois.sigma.frobenius + galois.fixed.field.degree()).is_multiple_of(degree);
        (1..).step_by(2).find(is_frobenius).expect("σ generates the Galois group") as usize
    }

    fn is_langs_choice(&self, s: &Polynomial) -> bool {
        let (f, fixed, u) = (self.ring.field(), &self.galois.fixed.field, Polynomial::new(self.u));
        let conjugates = |a: u32| self.galois.conjugates(a).take(self.frobenius_steps());
        if f.is_even() {
            let c = f.div(beyond_constant(s, f).at(1, f), s.at(1, f));
            let squares = std::iter::successors(Some(c), |&c| Some(f.mul(c, c))).take(fixed.degree() as usize);
            let slopes = conjugates(f.div(u.derivative(f).at(1, f), u.at(1, f)));
            return squares.chain(slopes).fold(0, |sum, a| f.add(sum, a)) == 0;
        }
        let residues = Ring::new(&self.roots, f);
        let norm = |a: &Polynomial| residues.multiplication_matrix(&residues.element(a.coefficients())).determinant(f);
        let wanted = conjugates(f.div(norm(&u), self.lambda)).fold(1, |product, a| f.mul(product, a));
        f.pow(norm(s), fixed.order() / 2) == wanted
    }
}

/// (s − s(1))/(t + 1)², for a polynomial in t + 1/t in characteristic 2.
fn beyond_constant(s: &Polynomial, f: &Field) -> Polynomial {
    s.divide(&Polynomial::new(&[1, 0, 1]), f).0
}

/// The form (v·s(N), w), for a similarity N and a self-adjoint s.
///
/// In characteristic 2, let s = s₀ + c + c*, where c is t times a polynomial in t + 1/t. The quadratic form is then
/// s₀Q(v) + (vc, v), which is Q(va) whenever s = aa*.
pub(super) fn twisted_form(form: &Form, s: &Polynomial, similarity: &Matrix) -> Form {
    let f = form.field();
    if form.kind() != FormKind::Quadratic || !f.is_even() {
        return Form::with_polar(form.kind(), s.at_matrix(similarity, f).mul(form.polar(), f), f);
    }
    let c = beyond_constant(s, f).mul(&Polynomial::new(&[0, 0, 1]), f);
    let matrix = c.at_matrix(similarity, f).mul(form.polar(), f).plus_scaled(form.matrix(), s.at(1, f), f);
    Form::new(FormKind::Quadratic, matrix, f)
}
