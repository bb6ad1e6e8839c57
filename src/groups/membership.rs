//! The user's coordinates: which matrices lie in the group, and how they pass to and from the standard basis.
//!
//! In odd dimension and characteristic 2, an isometry acts on the quotient by the radical of the polar form
//! as a symplectic matrix, and is recovered from it by the condition that Q is preserved.

use std::borrow::Cow;

use super::{GroupName, MatrixGroup};
use crate::algebra::{Field, Matrix};
use crate::error::{Error, Result, refuse};
use crate::groups::forms::{Form, FormKind};

/// Forms up to this dimension are shown in full in a message.
const SHOWN: usize = 12;

/// The form that matrices in and out refer to.
#[derive(Debug)]
pub(crate) struct Coordinates {
    name: GroupName,
    field: Field,
    form: Option<Form>,
    /// A standard basis of the user's own form, and its inverse.
    change: Option<(Matrix, Matrix)>,
    /// The standard quadratic form, if it has a radical to divide out.
    defective: Option<Form>,
}

/// The error for a symmetric matrix that is not alternating, given as the form of a group in characteristic 2.
fn symmetric_for_even_q(name: &GroupName, kind: FormKind) -> Error {
    let (n, q) = (name.dimension(), name.q());
    let isometries = match n {
        2 => format!("[{q}]"),
        _ if n % 2 == 1 => format!("Sp({},{q})", n - 1),
        _ => format!("[{q}^{}]:Sp({},{q})", n - 1, n - 2),
    };
    let (fault, mend) = match kind {
        FormKind::Quadratic => ("degenerate", "an upper triangular B with Q(v) = vBv^T"),
        _ => ("of the wrong kind", "a symmetric B with zeros on the diagonal"),
    };
    Error::Input(format!(
        "the form is {fault}: it is symmetric, which for even q gives neither a non-degenerate quadratic form nor an \
         alternating one. The matrices that keep such a form, as those with MM^T = 1 do, make up the group \
         {isometries}. For {name}, give {mend}"
    ))
}

impl Coordinates {
    pub(crate) fn standard(name: &GroupName, group: &MatrixGroup) -> Self {
        let (n, field) = (name.dimension(), group.field.clone());
        let defective = (n != group.n).then(|| Form::standard(FormKind::Quadratic, n, false, &field));
        Self { name: *name, form: defective.clone().or_else(|| group.form.clone()), change: None, defective, field }
    }

    /// The coordinates of the form with this matrix, or the reason why it is not a form of the group.
    pub(crate) fn of_form(name: &GroupName, group: &MatrixGroup, matrix: &Matrix) -> Result<Self> {
        let (standard, f) = (Self::standard(name, group), &group.field);
        let Some(kind) = standard.form.as_ref().map(Form::kind) else {
            refuse!("{name} preserves no form: leave the form out, or name a unitary, symplectic or orthogonal group");
        };
        standard.check_shape(matrix, name.dimension(), "form")?;
        let zero_diagonal = (0..matrix.height()).all(|i| matrix[(i, i)] == 0);
        let alternating = zero_diagonal && matrix.transpose().plus(matrix, f).is_zero();
        let is_dot_product = f.is_even() && matrix.height() > 1 && !zero_diagonal && *matrix == matrix.transpose();
        match kind {
            FormKind::Alternating | FormKind::Quadratic if is_dot_product => {
                return Err(symmetric_for_even_q(name, kind));
            }
            FormKind::Alternating if !alternating => {
                let found = if *matrix == matrix.transpose() { "symmetric" } else { "not alternating" };
                refuse!(
                    "the form is of the wrong kind: it is {found}, and {name} needs an alternating one (B^T = -B, with zeros on the diagonal)"
                );
            }
            FormKind::Hermitian if kind.star(matrix, f) != *matrix => {
                refuse!(
                    "the form is of the wrong kind: {name} needs a hermitian one, equal to its conjugate transpose"
                );
            }
            FormKind::Quadratic if alternating && !matrix.is_zero() => {
                refuse!(
                    "the form is of the wrong kind: it is alternating, so Q(v) = vBv^T is zero. {name} needs the quadratic form, not its polar form (GAP: InvariantQuadraticForm(G).matrix)"
                );
            }
            _ => {}
        }
        let form = Form::new(kind, matrix.clone(), f);
        let Some(found) = form.standard_basis() else {
            refuse!("the form is degenerate: {name} needs a non-degenerate {kind} form");
        };
        if found.minus != group.minus {
            let (sign, word) = if found.minus { ('-', "minus") } else { ('+', "plus") };
            let other = name.to_string().replacen(['+', '-'], &sign.to_string(), 1);
            refuse!("the form has the wrong sign: it is of {word} type, so its group is {other}, not {name}");
        }
        let inverse = found.basis.inverted(f);
        Ok(Self { form: Some(form), change: Some((found.basis, inverse)), ..standard })
    }

    pub(crate) fn form(&self) -> Option<&Form> {
        self.form.as_ref()
    }

    fn check_shape(&self, m: &Matrix, n: usize, what: &str) -> Result<()> {
        let (name, q) = (self.name, self.field.order());
        if (m.height(), m.width()) != (n, n) {
            refuse!("the {what} has the wrong size: it is {} x {}, and {name} needs {n} x {n}", m.height(), m.width());
        }
        if !m.is_over(&self.field) {
            let entry = m.rows().flatten().find(|&&a| u64::from(a) >= q).expect("there is such an entry");
            refuse!("the {what} has the entry {entry}, which is not in GF({q}): elements are written 0 to {}", q - 1);
        }
        Ok(())
    }

    fn form_advice(&self, form: &Form) -> String {
        let (gap, magma) = match form.kind() {
            FormKind::Alternating => ("InvariantBilinearForm", "ClassicalForms(G)`bilinearForm"),
            FormKind::Hermitian => ("InvariantSesquilinearForm", "ClassicalForms(G)`sesquilinearForm"),
            FormKind::Quadratic => ("InvariantQuadraticForm", "ClassicalForms(G)`quadraticForm"),
        };
        let shown = match (form.dimension() <= SHOWN, &self.change) {
            (true, _) => format!("{:?}", form.matrix()),
            (false, Some(_)) => "the one you gave".to_owned(),
            (false, None) => "the standard one, which is antidiagonal".to_owned(),
        };
        format!(
            "The form in use is {shown}\nIf your matrix preserves another, give that form. To print it:\n  GAP:   Print({gap}(G).matrix);\n  Magma: {magma};"
        )
    }

    /// The error for an invertible matrix that does not keep the form as the group's elements do.
    fn outside_form(&self, form: &Form, x: &Matrix) -> Error {
        let (name, kind) = (self.name, form.kind());
        Error::Input(match form.multiplier_of(x) {
            Some(multiplier) => format!(
                "the matrix does not preserve the {kind} form of {name}, but multiplies it by {multiplier}: \
                 it lies in {}",
                name.similarities()
            ),
            None => {
                let even = if name.is_conformal() { ", even up to a multiplier" } else { "" };
                format!("the matrix does not preserve the {kind} form of {name}{even}.\n{}", self.form_advice(form))
            }
        })
    }

    /// The matrix of the working group for `x`, or the exact reason why `x` is not in the group.
    pub(crate) fn import<'a>(&self, x: &'a Matrix, group: &MatrixGroup) -> Result<Cow<'a, Matrix>> {
        let (name, f) = (self.name, &self.field);
        if let Some(clifford) = &group.clifford {
            let (n, size) = (name.dimension(), name.matrix_size());
            if x.height() == n && n != size {
                let omega = name.isometries();
                refuse!(
                    "{name} has matrices of size {size}, and this one is {n} x {n}. For an element of {omega}, \
                     identify it there: the classes of {name} above it are those whose image has its label"
                );
            }
            self.check_shape(x, size, "matrix")?;
            return group.check_spin(x, clifford, &name).map(|()| Cow::Borrowed(x));
        }
        self.check_shape(x, name.dimension(), "matrix")?;
        let is_kept = |form: &Form| match name.is_conformal() {
            true => form.multiplier_of(x).is_some(),
            false => form.is_preserved_by(x),
        };
        let broken = self.form.as_ref().filter(|form| !is_kept(form));
        if broken.is_some() || self.form.is_none() {
            match (x.determinant(f), broken) {
                (0, _) => refuse!("the matrix is singular, so it is not in {name}: check its entries and the field"),
                (_, Some(form)) => return Err(self.outside_form(form, x)),
                (1, None) => return Ok(Cow::Borrowed(x)),
                _ => {}
            }
        }
        let mut x = self.change.as_ref().map_or(Cow::Borrowed(x), |(to, from)| Cow::Owned(x.between(to, from, f)));
        if self.defective.is_some() {
            let around = |i: usize| i + usize::from(2 * i >= group.n);
            x = Cow::Owned(Matrix::from_fn(group.n, group.n, |i, j| x[(around(i), around(j))]));
        }
        let larger = |family| GroupName::new(family, name.sign(), name.dimension(), name.q());
        match group.invariants(&x) {
            [0, 0] => Ok(x),
            _ if name.is_conformal() => refuse!(
                "the matrix is an improper similarity (it exchanges the two families of maximal singular \
                 subspaces), so it is not in {name}: it lies in {}",
                name.similarities()
            ),
            [0, _] => refuse!(
                "the matrix has a non-square spinor norm, so it is not in {name}: it lies in {}",
                larger(super::Family::SO)?
            ),
            _ => {
                let cause = match x.determinant(f) {
                    1 => "Dickson invariant 1 (the rank of x - 1 is odd)".to_owned(),
                    determinant => format!("determinant {determinant}, not 1"),
                };
                refuse!(
                    "the matrix has {cause}, so it is not in {name}: it lies in {}",
                    larger(name.family().isometry_family())?
                )
            }
        }
    }

    /// A matrix of the working group, as the user sees it.
    pub(crate) fn export(&self, g: Matrix) -> Matrix {
        let Some(form) = &self.defective else { return self.in_own_basis(g) };
        let centre = g.height() / 2;
        let mut lifted = Matrix::identity(g.height() + 1);
        if self.name.is_conformal() {
            // The radical is scaled by the square root of the multiplier, which the first hyperbolic pair shows.
            let (f, first, last) = (&self.field, g.row(0), g.row(g.height() - 1));
            let multiplier = first.iter().zip(last.iter().rev()).fold(0, |sum, (&a, &b)| f.add(sum, f.mul(a, b)));
            lifted[(centre, centre)] = f.sqrt(multiplier).expect("every element is a square");
        }
        for (i, row) in g.rows().enumerate() {
            let target = lifted.row_mut(i + usize::from(i >= centre));
            target[..centre].copy_from_slice(&row[..centre]);
            target[centre + 1..].copy_from_slice(&row[centre..]);
            target[centre] = self.field.sqrt(form.value(target)).expect("every element is a square");
        }
        self.in_own_basis(lifted)
    }

    /// A matrix that preserves the standard form, in the basis of the user's form.
    pub(crate) fn in_own_basis(&self, g: Matrix) -> Matrix {
        // Another form changes the Clifford generators, and not the matrices of a spin group.
        if self.name.is_spin() { g } else { self.isometry_in_own_basis(g) }
    }

    /// The user's basis vectors, in the standard basis.
    pub(crate) fn own_basis(&self) -> Matrix {
        self.change.as_ref().map_or_else(|| Matrix::identity(self.name.dimension()), |(_, from)| from.clone())
    }

    /// A matrix that acts on the space of the standard form, in the basis of the user's form.
    pub(crate) fn isometry_in_own_basis(&self, g: Matrix) -> Matrix {
        match &self.change {
            Some((to, from)) => g.between(from, to, &self.field),
            None => g,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::Matrix;
    use crate::groups::Realization;

    fn refusal(name: &str, diagonal: &[u32]) -> Option<String> {
        let n = diagonal.len();
        let x = Matrix::from_fn(n, n, |i, j| diagonal[i] * u32::from(i == j));
        let own = Realization::new(name.parse().unwrap(), None).unwrap();
        own.coordinates.import(&x, &own.group).err().map(|error| error.to_string())
    }

    #[test]
    fn a_similarity_is_told_a_group_that_holds_it() {
        let cases: [(&str, &[u32], u32, &str); 7] = [
            ("Sp(4,5) PSp(4,5)", &[2, 2, 1, 1], 2, "CSp(4,5)"),
            ("Sp(2,4)", &[3, 1], 3, "CSp(2,4)"),
            ("GU(2,3) SU(2,3) PSU(2,3) PGU(2,3)", &[2, 1], 2, "CGU(2,3)"),
            ("GO+(4,5) SO+(4,5) Omega+(4,5) POmega+(4,5)", &[3, 3, 1, 1], 3, "CGO+(4,5)"),
            ("GO-(4,5) Omega-(4,5)", &[2; 4], 4, "CGO-(4,5)"),
            ("GO(3,5) SO(3,5) Omega(3,5)", &[2; 3], 4, "CGO(3,5)"),
            ("GO(3,4) Omega(3,4)", &[2; 3], 3, "CGO(3,4)"),
        ];
        for (names, diagonal, multiplier, larger) in cases {
            for name in names.split(' ') {
                let message = refusal(name, diagonal).unwrap();
                assert!(message.ends_with(&format!("multiplies it by {multiplier}: it lies in {larger}")), "{message}");
            }
            assert_eq!(refusal(larger, diagonal), None);
        }
        assert!(!refusal("Sp(4,5)", &[2, 1, 1, 1]).unwrap().contains("lies in"));
    }
}
