//! A classical group as matrices in the standard basis: its form, its scalars and the map χ that cuts it
//! out of the isometry group (GL, GU, Sp or GO).

use std::ops::Deref;
use std::sync::OnceLock;

use super::generators::Generators;
use super::invariants::{Value, ValueSpan};
use super::{GroupKind, GroupName, Profile};
use crate::algebra::cyclic::solve_congruence;
use crate::algebra::{Field, Matrix, Polynomial};
use crate::error::{Result, refuse};
use crate::groups::forms::{Clifford, Extension, Form, FormKind, RootField};

/// The largest n for which the matrices of a spin group have at most 256 rows.
const MAX_SPIN_DIMENSION: usize = 17;

/// A [`Profile`] with its field and its form.
#[derive(Debug)]
pub(crate) struct MatrixGroup {
    profile: Profile,
    pub(crate) field: Field,
    pub(crate) form: Option<Form>,
    /// The scalars of the isometry group are the powers of ζ.
    pub(crate) zeta: u32,
    /// ω times the form, where ω is the multiplier of no scalar but of a similarity.
    pub(crate) scaled_form: Option<Form>,
    root_field: OnceLock<RootField>,
    /// The algebra in which the matrices of a spin group lie.
    pub(crate) clifford: Option<Clifford>,
    /// Isometries on which the values of χ generate its target.
    top: OnceLock<Vec<Matrix>>,
    /// χ(ζ).
    scalar_value: OnceLock<Value>,
}

impl Deref for MatrixGroup {
    type Target = Profile;

    fn deref(&self) -> &Profile {
        &self.profile
    }
}

impl MatrixGroup {
    pub(crate) fn new(name: &GroupName) -> Result<Self> {
        let (profile, q) = (Profile::new(name), name.q());
        let unitary = profile.form_kind() == Some(FormKind::Hermitian);
        let has_non_square = profile.similarities.has_non_square;
        let has_roots = has_non_square && (profile.n > 2 || profile.form_kind() == Some(FormKind::Quadratic));
        if (unitary || has_roots) && q >> 16 != 0 {
            refuse!(
                "{name} needs matrices over GF({q}^2), past the limit: matrix fields have fewer than 2^32 elements (class counts need no matrices)"
            );
        }
        if name.is_spin() && profile.n > MAX_SPIN_DIMENSION {
            refuse!(
                "{name} has matrices of size 2^{}, past the limit: they are made for n up to {MAX_SPIN_DIMENSION} \
                 (class counts, types and element orders need no matrices)",
                profile.n / 2
            );
        }
        let field = Field::new(if unitary { q * q } else { q })?;
        let zeta = field.pow(field.primitive(), (field.order() - 1) / profile.scalars);
        let form = profile.form_kind().map(|kind| Form::standard(kind, profile.n, profile.minus, &field));
        let scaled_form = form.as_ref().filter(|_| has_non_square).map(|form| form.scaled(field.primitive()));
        let clifford = name.is_spin().then(|| Clifford::new(profile.n, profile.minus, &field));
        Ok(Self {
            profile,
            field,
            form,
            zeta,
            scaled_form,
            clifford,
            root_field: OnceLock::new(),
            top: OnceLock::new(),
            scalar_value: OnceLock::new(),
        })
    }

    /// The identity of the working group.
    pub(crate) fn identity(&self) -> Matrix {
        Matrix::identity(self.clifford.as_ref().map_or(self.n, |_| 1 << (self.n / 2)))
    }

    /// GF(q²), over which the components for t² − ω are classified.
    pub(crate) fn root_field(&self) -> &RootField {
        self.root_field.get_or_init(|| RootField::new(&self.field))
    }

    /// The polynomial whose roots are paired by the form with those of `polynomial`.
    pub(crate) fn dual(&self, polynomial: &Polynomial) -> Option<Polynomial> {
        self.form_kind().map(|kind| polynomial.reciprocal(|c| kind.bar(c, &self.field), &self.field))
    }

    /// ζ^exponent.
    pub(crate) fn scalar(&self, exponent: u64) -> u32 {
        self.field.pow(self.zeta, exponent)
    }

    /// The logarithm to the base ζ of a power of ζ.
    pub(crate) fn scalar_log(&self, a: u32) -> u64 {
        match self.form_kind() {
            _ if a == 1 => 0,
            None => self.field.log(a),
            Some(FormKind::Hermitian) => self.field.log(a) / (self.q - 1),
            Some(_) => 1,
        }
    }

    /// χ(g), for an isometry g, or a similarity in a conformal group.
    pub(crate) fn invariants(&self, g: &Matrix) -> Value {
        match &self.form {
            _ if self.target.order() == 1 => [0, 0],
            _ if self.kind == GroupKind::Conformal => [self.improperness(g), 0],
            Some(form) if self.target.spinor_norms == 2 => form.dickson_and_spinor_norm(g),
            Some(form) if form.kind() == FormKind::Quadratic => [form.dickson_invariant(g), 0],
            _ => [self.scalar_log(g.determinant(&self.field)), 0],
        }
    }

    /// For an isometry g with χ(g) = `value`, a scalar multiple on which χ is trivial, if there is one.
    pub(crate) fn scaled_into_group(&self, g: &Matrix, value: Value) -> Option<Matrix> {
        let own = *self.scalar_value.get_or_init(|| self.invariants(&Matrix::scalar(self.n, self.zeta)));
        let (exponent, _) = solve_congruence(own[0], self.target.neg(value)[0], self.target.determinants)?;
        (self.target.add_multiple(value, exponent, own) == [0, 0]).then(|| g.scaled(self.scalar(exponent), &self.field))
    }

    /// The matrices, with their values under χ.
    pub(crate) fn value_span(&self, matrices: impl IntoIterator<Item = Matrix>) -> ValueSpan<'_, Matrix> {
        let mut span = ValueSpan::new(self.target, &self.field);
        for g in matrices {
            let value = self.invariants(&g);
            span.insert(g, value);
        }
        span
    }

    /// A fixed isometry on which χ takes this value.
    pub(crate) fn transversal(&self, value: Value) -> Matrix {
        let top = self.top.get_or_init(|| {
            let generators =
                Generators::of(self.classical(), self.n, &Extension::of_field(self.form_kind(), &self.field));
            generators.expect("the ground field needs no hard factoring").top
        });
        self.value_span(top.iter().cloned()).with_value(value, Matrix::identity(self.n)).expect("χ is onto its target")
    }
}
