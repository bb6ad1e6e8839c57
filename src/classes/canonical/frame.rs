//! A basis adapted to an isometry x and to the form (book, Sections `ConjElSemi` and `SectConjGen`).
//!
//! Each Jordan block gets the basis v, vx, vx², …. For two dual polynomials, the second gets the dual
//! basis. For a self-dual one, the blocks are made orthogonal; the form on a block is then fixed by one
//! self-conjugate unit of F[t]/(fᵉ), and every such unit is a norm. The eigenvalues ±1 of Sp and GO go to
//! the unipotent layer.
//!
//! In a conformal group x is a reduced similarity. Where a similarity with multiplier ω leads to the type that is
//! listed, the basis is adapted to ω times the form: two frames then differ by such a similarity.

use super::{Component, Primary, Slot, Spectrum, Stratum, Torus, root_space};
use crate::algebra::cyclic::Multiplication;
use crate::algebra::{Matrix, Random, Ring};
use crate::classes::slots::is_listed_over_its_twist;
use crate::classes::unipotent::Eigenspace;
use crate::groups::MatrixGroup;
use crate::groups::forms::{Extension, Form};

/// The basis of one component.
#[derive(Clone)]
enum Basis<'a> {
    /// Jordan blocks, and for a dual pair the dual basis.
    Cyclic {
        blocks: Vec<Matrix>,
        dual: Option<Matrix>,
    },
    Normal {
        space: Box<Eigenspace<'a>>,
        rows: Matrix,
    },
    /// A normal basis over GF(q²), for t² − ω.
    Root(Matrix),
}

impl Basis<'_> {
    fn parts(&self) -> impl Iterator<Item = &Matrix> {
        let (blocks, last) = match self {
            Self::Cyclic { blocks, dual } => (&blocks[..], dual.as_ref()),
            Self::Normal { rows, .. } | Self::Root(rows) => (&[][..], Some(rows)),
        };
        blocks.iter().chain(last)
    }
}

/// The components of an isometry in decreasing order, each with its basis.
pub(crate) struct Frame<'a> {
    pub(super) group: &'a MatrixGroup,
    /// The form that the bases are adapted to.
    form: Option<&'a Form>,
    pub(crate) components: Vec<Component>,
    bases: Vec<Basis<'a>>,
}

fn jordan_blocks(x: &Matrix, primary: &Primary, group: &MatrixGroup) -> Vec<Matrix> {
    let blocks = primary.generators.rows().zip(primary.jordan_type.sizes());
    blocks.map(|(v, size)| x.krylov(v, size * primary.polynomial.degree(), &group.field)).collect()
}

/// The basis of the span of `other` that is dual to `blocks`.
fn dual_basis(blocks: &[Matrix], other: &Matrix, form: &Form) -> Matrix {
    let (f, gram) = (form.field(), form.gram(&Matrix::concatenate(other.width(), blocks), other));
    form.kind().star(&gram.inverted(f), f).mul(other, f)
}

/// Mutually orthogonal Jordan blocks. Among those of the largest size, a random one is non-degenerate
/// with probability about 1/2 or more.
fn orthogonal_blocks(x: &Matrix, primary: &Primary, form: &Form) -> Vec<Matrix> {
    let f = form.field();
    let n = x.width();
    let degree = primary.polynomial.degree();
    let mut random = Random::new(1);
    let sizes: Vec<usize> = primary.jordan_type.sizes().collect();
    let (mut rest, mut blocks) = (primary.generators.clone(), Vec::new());
    for (i, &size) in sizes.iter().enumerate() {
        let mut block = x.krylov(rest.row(0), size * degree, f);
        rest = rest.block(1..rest.height(), 0..n);
        while rest.height() > 0 {
            if let Some(projected) = form.project_away(&rest, &block) {
                rest = projected;
                break;
            }
            let alike = sizes[i + 1..].iter().filter(|&&other| other == size).count();
            let other =
                x.krylov(&rest.apply(&random.vector(alike, f), f), degree, f).apply(&random.vector(degree, f), f);
            block = block.plus(&x.krylov(&other, size * degree, f), f);
        }
        blocks.push(block);
    }
    blocks
}

impl<'a> Frame<'a> {
    /// The frame of the isometry or reduced similarity `x`, whose spectrum is given.
    pub(crate) fn new(x: &'a Matrix, spectrum: &Spectrum, group: &'a MatrixGroup) -> Self {
        let primaries = spectrum.decompose(x, &group.field);
        let frame = Self::for_form(x, &primaries, group.form.as_ref(), group);
        if is_listed_over_its_twist(frame.components.iter().map(|own| &own.slot), group) {
            return frame;
        }
        Self::for_form(x, &primaries, group.scaled_form.as_ref(), group)
    }

    fn for_form(x: &'a Matrix, primaries: &[Primary], form: Option<&'a Form>, group: &'a MatrixGroup) -> Self {
        let (f, multiplier) = (&group.field, group.reduced_multiplier(x));
        let mut parts = Vec::with_capacity(primaries.len());
        for primary in primaries {
            let (stratum, dual) = Stratum::with_multiplier(primary.polynomial, multiplier, group);
            let mut unipotent = primary.jordan_type.clone();
            let basis = match (form, dual) {
                (None, _) => Basis::Cyclic { blocks: jordan_blocks(x, primary, group), dual: None },
                (_, Some(dual)) if dual < *primary.polynomial => continue,
                (Some(form), Some(dual)) => {
                    let other = primaries
                        .iter()
                        .find(|other| *other.polynomial == dual)
                        .expect("an isometry has a self-dual spectrum");
                    let (blocks, other) = (jordan_blocks(x, primary, group), jordan_blocks(x, other, group));
                    Basis::Cyclic {
                        dual: Some(dual_basis(&blocks, &Matrix::concatenate(group.n, &other), form)),
                        blocks,
                    }
                }
                (Some(form), None) if stratum.torus == Torus::Root => {
                    let rows;
                    let space = Matrix::concatenate(group.n, &jordan_blocks(x, primary, group));
                    (unipotent, rows) = root_space::normal_basis(x, &space, form, group);
                    Basis::Root(rows)
                }
                (Some(form), None) if stratum.is_sign() => {
                    let (sign, generators) = (primary.polynomial.norm(f), primary.generators.clone());
                    let space = Box::new(Eigenspace { x, sign, form, generators, jordan_type: unipotent });
                    let rows;
                    (unipotent, rows) = space.normal_basis();
                    Basis::Normal { space, rows }
                }
                (Some(form), None) => Basis::Cyclic { blocks: orthogonal_blocks(x, primary, form), dual: None },
            };
            parts
                .push((Component { slot: Slot { stratum, unipotent }, polynomial: primary.polynomial.clone() }, basis));
        }
        parts.sort_by(|a, b| b.0.cmp(&a.0));
        let (components, bases) = parts.into_iter().unzip();
        Self { group, form, components, bases }
    }

    pub(super) fn basis(&self) -> Matrix {
        Matrix::concatenate(self.group.n, self.bases.iter().flat_map(Basis::parts))
    }

    /// A basis of this frame that has the same Gram matrix as `other`, which has the same components, on those
    /// whose form `matters`.
    pub(super) fn basis_like(&self, other: &Frame, matters: impl Fn(&Slot) -> bool) -> Matrix {
        let Some(forms) = self.form.zip(other.form) else { return self.basis() };
        let mut basis = Matrix::with_capacity(self.group.n, self.group.n);
        for ((component, own), wanted) in self.components.iter().zip(&self.bases).zip(&other.bases) {
            if component.slot.stratum.torus == Torus::Unitary && matters(&component.slot) {
                for (own, wanted) in own.parts().zip(wanted.parts()) {
                    basis.append(&rescaled(own, wanted, component, forms, self.group));
                }
            } else {
                own.parts().for_each(|part| basis.append(part));
            }
        }
        basis
    }

    /// Another basis with the same Gram matrix, which differs at random on one component. Repeating this
    /// reaches every value that χ has on the centralizer.
    pub(super) fn another_basis(&self, component: usize, random: &mut Random) -> Matrix {
        let (f, Component { slot, polynomial }) = (&self.group.field, &self.components[component]);
        let mut changed = self.bases[component].clone();
        match &mut changed {
            // χ is trivial on its centralizer.
            Basis::Root(_) => {}
            Basis::Normal { space, rows } => *rows = space.scrambled(random).normal_basis().1,
            Basis::Cyclic { blocks, dual } => {
                let chosen = random.below(blocks.len() as u64) as usize;
                let kind = self.group.form_kind().filter(|_| slot.stratum.torus == Torus::Unitary);
                let modulus = polynomial.pow(blocks[chosen].height() / polynomial.degree(), f);
                let ring = Extension::with_multiplier(&modulus, kind, self.group.value_of(slot.stratum.multiplier), f);
                let unit = ring.random_unit(random);
                let unit = if kind.is_some() { ring.div(&unit, &ring.bar(&unit)) } else { unit };
                blocks[chosen] = ring.multiplication_matrix(&unit).mul(&blocks[chosen], f);
                if let Some((dual, form)) = dual.as_mut().zip(self.form) {
                    *dual = dual_basis(blocks, dual, form);
                }
            }
        }
        let bases = self.bases.iter().enumerate().map(|(i, basis)| if i == component { &changed } else { basis });
        Matrix::concatenate(self.group.n, bases.flat_map(Basis::parts))
    }
}

/// The block `own` with its generator multiplied by a unit r, so that it has the Gram matrix of `wanted`, each
/// under its own form.
fn rescaled(
    own: &Matrix,
    wanted: &Matrix,
    component: &Component,
    (form, wanted_form): (&Form, &Form),
    group: &MatrixGroup,
) -> Matrix {
    let (f, polynomial) = (form.field(), &component.polynomial);
    let multiplier = group.value_of(component.slot.stratum.multiplier);
    let first_row = wanted_form.gram(&wanted.block(0..1, 0..wanted.width()), wanted);
    let ratio = form.gram(own, own).inverted(f).apply(first_row.row(0), f);
    // Solve r·r̄ = ratio in the residue field, then lift by Newton's method.
    let field = Extension::with_multiplier(polynomial, Some(form.kind()), multiplier, f);
    let mut unit = field.solve_norm(&field.element(&ratio));
    let size = own.height() / polynomial.degree();
    let times = |ring: &Ring, unit: &[u32]| ring.multiplication_matrix(unit).mul(own, f);
    if size == 1 {
        return times(&field, &unit);
    }
    let ring = Extension::with_multiplier(&polynomial.pow(size, f), Some(form.kind()), multiplier, f);
    let half = ring.trace_one();
    unit = ring.element(&unit);
    for _ in 0..size.next_power_of_two().ilog2() {
        let error = ring.sub(&ring.div(&ratio, &ring.norm(&unit)), &[1]);
        unit = ring.mul(&unit, &ring.add(&ring.one(), &ring.mul(&half, &error)));
    }
    times(&ring, &unit)
}
