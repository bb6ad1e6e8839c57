//! The coset of γ in one group: representatives, normal bases and centralizers.

use std::sync::{Arc, OnceLock};

use super::class::{Ends, FormClass, Middle, polynomial_of};
use super::names::{Eigenvalue, End};
use super::wall::{Model, classify};
use crate::algebra::{Cache, Field, Matrix};
use crate::api::Group;
use crate::classes::element::ElementOrder;
use crate::classes::label::{Label, Primary};
use crate::classes::unipotent::{Geometry, Unipotent};
use crate::error::{Error, Result};
use crate::extensions::coset::CosetClass;
use crate::extensions::cosets::descent::cosquare;
use crate::extensions::cosets::floor::{MatrixCentralizer, class_named, generated_centralizer, identified};
use crate::groups::forms::{Form, FormKind};
use crate::groups::{Family, GroupName};

/// The models that are remembered at one time.
const REMEMBERED: usize = 1 << 12;

/// The non-degenerate bilinear forms on the space of GL or PGL.
pub(in crate::extensions::cosets) struct Forms {
    pub(super) name: GroupName,
    pub(super) field: Field,
    /// The symplectic groups, by half their dimension.
    symplectic: Vec<OnceLock<Result<Group>>>,
    models: Cache<End, Arc<Model>>,
}

/// The class of a form under GL, and a basis in which the form is its representative.
pub(super) struct Normal {
    pub(super) ends: Ends,
    pub(super) middle: Option<Middle>,
    pub(super) basis: Matrix,
}

/// A subspace with the form on it.
struct Summand {
    basis: Matrix,
    gram: Matrix,
}

impl Summand {
    fn part(&self, rows: &Matrix, f: &Field) -> Self {
        Self { basis: rows.mul(&self.basis, f), gram: self.gram.between(rows, &rows.transpose(), f) }
    }

    /// Takes away the generalized eigenspace of the square, if there is one. The rest is orthogonal to it.
    fn split_off(&mut self, eigenvalue: Eigenvalue, f: &Field) -> Option<Self> {
        if self.gram.height() == 0 {
            return None;
        }
        let mut power = polynomial_of(eigenvalue, f).at_matrix(&cosquare(&self.gram, f), f);
        if power.determinant(f) != 0 {
            return None;
        }
        for _ in 0..power.height().next_power_of_two().ilog2() {
            power = power.mul(&power, f);
        }
        let kernel = power.null_space(f);
        let eigenspace = self.part(&kernel, f);
        *self = match kernel.height() == power.height() {
            true => Self { basis: Matrix::zero(0, self.basis.width()), gram: Matrix::zero(0, 0) },
            false => self.part(&self.gram.mul(&kernel.transpose(), f).null_space(f), f),
        };
        Some(eigenspace)
    }
}

/// For a bilinear form, let V be the generalized eigenspace of −1 of its square. This is the class of the unipotent
/// element of GO whose Wall form is the form on V. Its Jordan blocks are longer by 1 than those of the square. For even q
/// it is also the name of a class of Sp.
pub(crate) fn wall_class(gram: &Matrix, f: &Field) -> Unipotent {
    let summand =
        Summand { basis: Matrix::identity(gram.height()), gram: gram.clone() }.split_off(Eigenvalue::Minus, f);
    summand.map_or(End::empty(Eigenvalue::Minus), |own| classify(&own.gram, Eigenvalue::Minus, f).0).class
}

impl Forms {
    pub(in crate::extensions::cosets) fn new(name: GroupName, field: &Field) -> Self {
        let symplectic = (0..=name.dimension() / 2).map(|_| OnceLock::new()).collect();
        Self { name, field: field.clone(), symplectic, models: Cache::new(REMEMBERED) }
    }

    /// Whether a form and ω times it may differ, and are to be counted as one.
    pub(super) fn fuses_multiples(&self) -> bool {
        self.name.divisor() > 1 && !self.field.is_even()
    }

    pub(super) fn symplectic(&self, dimension: usize) -> Result<&Group> {
        let open = || Group::new(GroupName::new(Family::Sp, None, dimension, self.name.q())?);
        self.symplectic[dimension / 2].get_or_init(open).as_ref().map_err(Clone::clone)
    }

    fn model(&self, end: &End) -> Arc<Model> {
        self.models.get_or(end, || Arc::new(Model::new(end, &self.field)))
    }

    pub(super) fn class<'a>(&'a self, ends: &'a Ends, middle: Option<&'a Middle>) -> FormClass<'a> {
        FormClass { ends, middle, field: &self.field }
    }

    pub(super) fn record(&self, class: FormClass) -> CosetClass {
        let models: Vec<Arc<Model>> = class.ends.present().map(|end| self.model(end)).collect();
        let blocks = models.iter().map(|model| &model.gram).chain(class.middle.map(|middle| &middle.gram));
        let (centralizer_order, structure) = class.centralizer(self.fuses_multiples());
        CosetClass {
            label: class.label(),
            matrix: Matrix::block_diagonal(blocks),
            element_order: class.element_order(self.fuses_multiples()),
            centralizer_order,
            structure,
        }
    }

    pub(super) fn normal(&self, gram: &Matrix, order: ElementOrder) -> Result<Normal> {
        let (f, n) = (&self.field, gram.height());
        let mut rest = Summand { basis: Matrix::identity(n), gram: gram.clone() };
        let mut normal = Normal { ends: Ends::empty(), middle: None, basis: Matrix::with_capacity(n, n) };
        for end in &mut normal.ends.0[usize::from(f.is_even())..] {
            if let Some(summand) = rest.split_off(end.eigenvalue, f) {
                let basis;
                (*end, basis) = classify(&summand.gram, end.eigenvalue, f);
                normal.basis.append(&self.model(end).basis_from(&basis, f).mul(&summand.basis, f));
            }
        }
        if rest.gram.height() > 0 {
            let alternating = Form::new(FormKind::Alternating, rest.gram.clone().minus(&rest.gram.transpose(), f), f);
            let rest = rest.part(&alternating.standard_basis().expect("1 is no eigenvalue").basis, f);
            let (class, z) = identified(self.symplectic(rest.gram.height())?, &cosquare(&rest.gram, f), order)?;
            normal.basis.append(&z.inverted(f).mul(&rest.basis, f));
            normal.middle = Middle::new(class, f);
        }
        Ok(normal)
    }

    /// The isometry group of the representative of a class.
    pub(super) fn isometries(&self, class: FormClass) -> Result<MatrixCentralizer> {
        let (mut generators, mut start) = (Vec::new(), 0);
        let mut add_block = |own: &[Matrix], dimension: usize| {
            for block in own {
                let mut g = Matrix::identity(self.name.dimension());
                g.set_block(start, start, block);
                generators.push(g);
            }
            start += dimension;
        };
        for end in class.ends.present() {
            add_block(self.model(end).generators(&self.field)?, end.dimension());
        }
        if let Some(square) = class.middle.map(|middle| &middle.class.representative) {
            add_block(&generated_centralizer(self.symplectic(square.height())?, square)?.generators, square.height());
        }
        Ok(MatrixCentralizer { order: class.centralizer(false).0, generators })
    }

    /// The class under GL that a label names.
    pub(super) fn named(&self, typed: &str) -> Result<(Ends, Option<Middle>)> {
        let (f, n, text) = (&self.field, self.name.dimension(), Label::tidy(typed));
        let fail = |cause: &str| {
            Error::Input(format!("{typed:?} is not a class of the inverse transpose over {}: {cause}", self.name))
        };
        let label = Label::parse(&text).map_err(|cause| fail(&cause))?;
        if label != (Label { components: label.components.clone(), ..Label::default() }) {
            return Err(fail("it must consist of polynomials and their blocks"));
        }
        let (mut ends, mut others) = (Ends::empty(), Label::default());
        for component in &label.components {
            let polynomial = component.polynomial_over(f, n);
            let is_own = |end: &&mut End| polynomial == Some(polynomial_of(end.eigenvalue, f));
            let Some(end) = ends.0.iter_mut().rev().find(is_own) else {
                others.components.push(*component);
                continue;
            };
            if !end.is_empty() {
                return Err(fail("a polynomial comes twice; put all its blocks in one bracket"));
            }
            let shown =
                Some(component).filter(|own| !own.has_dual()).and_then(|own| own.unipotent(Geometry::Orthogonal));
            let Primary { polynomial, blocks } = component;
            *end = (shown.and_then(|shown| End::named(end.eigenvalue, &shown, f.into())))
                .ok_or_else(|| fail(&format!("`{polynomial}{blocks}` is not the normal name of a bilinear form")))?;
        }
        let taken: usize = ends.0.iter().map(End::dimension).sum();
        match n.checked_sub(taken).filter(|left| left % 2 == 0 && (*left == 0) == others.components.is_empty()) {
            None => Err(fail(&format!("its dimension is not {n}"))),
            Some(0) => Ok((ends, None)),
            Some(left) => {
                let class = class_named(self.symplectic(left)?, &others.text());
                let class = class.map_err(|error| fail(&format!("apart from the eigenvalues 1 and -1, {error}")))?;
                Ok((ends, Middle::new(class, f)))
            }
        }
    }
}
