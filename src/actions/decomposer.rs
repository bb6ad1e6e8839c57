//! The primary decomposition of a matrix that keeps a form up to a multiplier, and one singular subspace that it fixes.

use std::sync::OnceLock;

use super::fixed::Module;
use crate::algebra::{Field, Matrix, Polynomial};
use crate::api::{Conjugacy, Group};
use crate::classes::canonical::{Component, Frame, Spectrum, semisimple_part};
use crate::error::{Error, Result};
use crate::groups::forms::Form;
use crate::groups::{Family, GroupName, Multiplier};

/// Takes apart the similarities of one form, or the elements of GL.
pub(super) struct Decomposer {
    isometries: Group,
    /// Made when the first proper similarity is met.
    similarities: OnceLock<Result<Group>>,
}

/// A similarity divided by a scalar, so that its multiplier is 1 or ω, in the standard basis.
struct Reduced<'a> {
    /// The least of the two groups that holds it.
    group: &'a Group,
    matrix: Matrix,
}

/// The matrix with this minimal and characteristic polynomial that moves each basis vector on to the next.
fn companion(polynomial: &Polynomial, f: &Field) -> Matrix {
    let d = polynomial.degree();
    Matrix::from_fn(d, d, |i, j| if i + 1 == d { f.neg(polynomial.coefficients()[j]) } else { u32::from(j == i + 1) })
}

/// Λ = Σ (im Tⁱ ∩ ker Tⁱ), the lower half of each Jordan block of the nilpotent T, as rows that span it.
fn lower_halves(nilpotent: &Matrix, f: &Field) -> Matrix {
    let (mut power, mut rows) = (nilpotent.clone(), Matrix::zero(0, nilpotent.width()));
    while !power.is_zero() {
        rows.append(&power.mul(&power, f).null_space(f).mul(&power, f));
        power = power.mul(nilpotent, f);
    }
    rows
}

impl Decomposer {
    /// For the groups of the family, dimension and field of `name`, with this form or else the standard one.
    pub(super) fn new(name: &GroupName, form: Option<&Form>) -> Result<Self> {
        let name = GroupName::new(name.family().isometry_family(), name.sign(), name.dimension(), name.q())?;
        let standard = Group::new(name)?;
        let isometries = match form.filter(|form| Some(form.matrix()) != standard.form().map(Form::matrix)) {
            Some(form) => standard.with_form(form.matrix())?,
            None => standard,
        };
        Ok(Self { isometries, similarities: OnceLock::new() })
    }

    pub(super) fn isometries(&self) -> &Group {
        &self.isometries
    }

    fn reduced(&self, x: &Matrix) -> Result<Reduced<'_>> {
        let (own, f) = (self.isometries.realization(), self.isometries.field());
        let multiplier = self.isometries.form().and_then(|form| form.multiplier_of(x)).unwrap_or(1);
        if let Some(root) = f.sqrt(multiplier).filter(|_| multiplier == 1 || own.name.family() != Family::GU) {
            let matrix = own.coordinates.import(&x.scaled(f.inv(root), f), &own.group)?.into_owned();
            return Ok(Reduced { group: &self.isometries, matrix });
        }
        let similarities = self.similarities.get_or_init(|| Group::new(own.name.similarities()));
        let similarities = similarities.as_ref().map_err(Error::clone)?;
        let basis = own.coordinates.own_basis();
        let matrix =
            similarities.realization().group.reduced(&x.between(&basis.inverted(f), &basis, f)).matrix.into_owned();
        let is_isometry = similarities.realization().group.reduced_multiplier(&matrix) == Multiplier::One;
        Ok(Reduced { group: if is_isometry { &self.isometries } else { similarities }, matrix })
    }

    /// The components of x over a scalar, in the order of the parts of its module.
    pub(super) fn components(&self, x: &Matrix) -> Result<Vec<Component>> {
        let Reduced { group, matrix } = self.reduced(x)?;
        Ok(Frame::new(&matrix, &Spectrum::of(&matrix, group.field()), &group.realization().group).components)
    }

    pub(super) fn module_of(&self, components: &[Component]) -> Module {
        let own = self.isometries.realization();
        Module::of_slots(components.iter().map(|component| &component.slot), &own.name, &own.group)
    }

    /// In plus type, the fixed maximal singular subspace that `Counter::family_difference` refers to. That
    /// difference must not be 0.
    ///
    /// The semisimple part s is conjugate to a matrix that fixes the span of the first half of the basis, and so fixes
    /// a maximal singular subspace E. The nilpotent part takes Λ^⊥ into Λ, so x fixes Λ + (E ∩ Λ^⊥).
    pub(super) fn fixed_maximal_subspace(&self, x: &Matrix) -> Result<Matrix> {
        let (Reduced { group, matrix: x }, f) = (self.reduced(x)?, self.isometries.field());
        let (own, n, spectrum) = (&group.realization().group, x.height(), Spectrum::of(&x, f));
        let (primaries, multiplier) = (spectrum.decompose(&x, f), own.multiplier(&x));
        let mut blocks = Vec::new();
        for primary in &primaries {
            let dual = own.dual_for(primary.polynomial, multiplier).expect("there is a form");
            let halves = 1 + primary.polynomial.cmp(&dual) as isize;
            let count = primary.jordan_type.dimension() * halves as usize / 2;
            blocks.extend(std::iter::repeat_n(companion(primary.polynomial, f), count));
        }
        let upper = Matrix::block_diagonal(&blocks);
        let inverse = upper.inverted(f).scaled(multiplier, f);
        let lower = Matrix::from_fn(n / 2, n / 2, |i, j| inverse[(n / 2 - 1 - j, n / 2 - 1 - i)]);
        let semisimple = semisimple_part(&x, &primaries, f);

        let standard = if group.name().is_conformal() { group } else { &Group::new(*group.name())? };
        let Conjugacy::Conjugate(z) = standard.conjugate(&Matrix::block_diagonal([&upper, &lower]), &semisimple)?
        else {
            return Err(Error::Check(format!(
                "{}: no fixed singular subspace was found; please report this",
                group.name()
            )));
        };
        let (fixed_by_s, mut rows) = (z.block(0..n / 2, 0..n), lower_halves(&x.minus(&semisimple, f), f));
        let form = own.form.as_ref().expect("there is a form");
        rows.append(&form.gram(&fixed_by_s, &rows).null_space(f).mul(&fixed_by_s, f));
        let mut span = Matrix::zero(0, n).row_space(f);
        let basis = Matrix::stack(n, rows.rows().filter(|row| span.insert(row)));
        Ok(self.in_own_basis(&basis))
    }

    /// Vectors in the standard basis, written in that of the form.
    pub(super) fn in_own_basis(&self, rows: &Matrix) -> Matrix {
        let f = self.isometries.field();
        rows.mul(&self.isometries.realization().coordinates.own_basis().inverted(f), f)
    }
}
