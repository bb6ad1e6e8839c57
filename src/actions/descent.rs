//! The module of an element with a field or graph automorphism.
//!
//! Such an x is u(N)·σ in a suitable basis, where the matrix N is a power of x and lies over the fixed field of σ. So
//! x fixes just the subspaces that come from fixed subspaces of N there. The form below is the one above times a
//! self-adjoint polynomial in N, which keeps singular and non-degenerate subspaces, but may change their signs.
//!
//! With the inverse transpose, x descends to a unitary matrix or to a bilinear form. It fixes the pair {U, U^⊥} for
//! each U that its square fixes: a flag if U is singular for that form, and an antiflag if it is non-degenerate.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::decomposer::Decomposer;
use super::fixed::{Ascent, Kind, Module, Part};
use crate::algebra::{Field, Matrix};
use crate::api::Group;
use crate::classes::canonical::{Primary, Spectrum, unipotent_normal_basis};
use crate::error::Result;
use crate::extensions::cosets::{Image, Images, Lowered, wall_class};
use crate::groups::{Automorphism, Element, Form, FormKind, GroupName};

/// The descents of the cosets over one group of matrices, which has its standard form.
pub(super) struct Descents {
    inner: Group,
    cosets: FxHashMap<Automorphism, Images>,
    below: FxHashMap<GroupName, Decomposer>,
}

impl Descents {
    pub(super) fn new(inner: GroupName) -> Result<Self> {
        Ok(Self { inner: Group::new(inner)?, cosets: FxHashMap::default(), below: FxHashMap::default() })
    }

    fn image(&mut self, x: &Element) -> Result<Image> {
        let images = match self.cosets.entry(x.automorphism) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Images::new(&self.inner, x.automorphism)?),
        };
        let image = images.of(&x.matrix);
        if let Image::Matrix(Lowered { group, .. }) = &image
            && let Entry::Vacant(place) = self.below.entry(*group)
        {
            place.insert(Decomposer::new(group, None)?);
        }
        Ok(image)
    }

    pub(super) fn module(&mut self, x: &Element) -> Result<Module> {
        let lowered = match self.image(x)? {
            Image::Form { field, gram } => return Ok(module_of_form(&gram, &field)),
            Image::Matrix(lowered) => lowered,
        };
        let below = &self.below[&lowered.group];
        let components = below.components(&lowered.matrix)?;
        let mut module = below.module_of(&components);
        let (Some(form_above), Some(form)) = (self.inner.form(), below.isometries().form()) else { return Ok(module) };
        let forgets_invariant = (form_above.field().degree() / form.field().degree()).is_multiple_of(2);
        for (part, component) in module.parts.iter_mut().zip(&components) {
            // Shintani descent exchanges the sign of a quadratic space with the determinant of the element on it.
            let flips_if_odd = match part.kind {
                Kind::Orthogonal if part.degree == 1 && !form.field().is_even() => {
                    let pair = eigenvector_and_partner(&lowered.matrix, component.polynomial.norm(form.field()), form);
                    let pair = self.cosets[&x.automorphism].raised(&pair, &lowered);
                    !form_above.field().is_square(form_above.pair(pair.row(0), pair.row(1)))
                }
                kind => matches!(kind, Kind::Orthogonal | Kind::Symplectic),
            };
            part.ascent = Ascent { forgets_invariant, flips_if_odd };
        }
        Ok(module)
    }

    /// As [`Decomposer::fixed_maximal_subspace`], in the standard basis.
    pub(super) fn fixed_maximal_subspace(&mut self, x: &Element) -> Result<Matrix> {
        let Image::Matrix(lowered) = self.image(x)? else { unreachable!("an orthogonal group descends to another") };
        let subspace = self.below[&lowered.group].fixed_maximal_subspace(&lowered.matrix)?;
        Ok(self.cosets[&x.automorphism].raised(&subspace, &lowered))
    }
}

/// An eigenvector w for `sign` times the square root of the multiplier, and a vector v with (w, v) = 1. Their product
/// above is the factor by which the form is scaled on that component.
fn eigenvector_and_partner(similarity: &Matrix, sign: u32, form: &Form) -> Matrix {
    let (f, n) = (form.field(), form.dimension());
    let root = form.multiplier_of(similarity).and_then(|multiplier| f.sqrt(multiplier));
    let eigenvalue = f.mul(sign, root.expect("the eigenvalue is a square root of the multiplier"));
    let mut pair = similarity.clone().plus_scalar(f.neg(eigenvalue), f).null_space(f).block(0..1, 0..n);
    let products = form.polar().apply(pair.row(0), f);
    let column = products.iter().position(|&a| a != 0).expect("the form is non-degenerate");
    pair.append(&Matrix::from_fn(1, n, |_, j| if j == column { f.inv(products[column]) } else { 0 }));
    pair
}

/// The module of the square N = B·B^−T of a bilinear form B. For odd q, its part for the eigenvalue ±1 is an isometry
/// of B ± Bᵀ.
fn module_of_form(gram: &Matrix, f: &Field) -> Module {
    let square = gram.mul(&gram.inverted(f).transpose(), f);
    let part = |Primary { polynomial, generators, jordan_type }: Primary| {
        let (degree, dual, sign) = (polynomial.degree(), polynomial.reciprocal(|a| a, f), polynomial.norm(f));
        let (kind, class) = match polynomial.cmp(&dual) {
            std::cmp::Ordering::Greater => return None,
            std::cmp::Ordering::Less => (Kind::Paired, jordan_type),
            _ if degree > 1 => (Kind::Unitary, jordan_type),
            _ if f.is_even() => (Kind::Bilinear, wall_class(gram, f)),
            _ => {
                let blocks = generators.rows().zip(jordan_type.sizes()).map(|(v, size)| square.krylov(v, size, f));
                let basis = Matrix::concatenate(gram.height(), &Vec::from_iter(blocks));
                let own = gram.between(&basis, &basis.transpose(), f);
                let unipotent = own.mul(&own.inverted(f).transpose(), f).scaled(sign, f);
                let (kind, form) = if sign == 1 {
                    (Kind::Orthogonal, FormKind::Quadratic)
                } else {
                    (Kind::Symplectic, FormKind::Alternating)
                };
                let polar = own.clone().plus_scaled(&own.transpose(), sign, f);
                (kind, unipotent_normal_basis(&unipotent, &Form::with_polar(form, polar, f)).0)
            }
        };
        Some(Part::new(kind, degree, class))
    };
    let parts = Spectrum::of(&square, f).decompose(&square, f).into_iter().filter_map(part).collect();
    Module { q: f.order(), parts, has_radical: false }
}
