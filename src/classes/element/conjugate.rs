//! Whether two matrices are conjugate, and by what (book, Section `SectConjGen`).

use super::Elements;
use super::identify::Multiple;
use crate::algebra::Matrix;
use crate::classes::canonical::{Component, Frame, Symmetry, Transport, cyclic_conjugator};
use crate::error::Result;
use crate::groups::forms::FormKind;

/// The answer to whether x and y are conjugate.
///
/// ```
/// use classdb::{Conjugacy, Group, Matrix};
///
/// let (x, y) = (Matrix::from_rows(&[[1, 1], [0, 1]])?, Matrix::from_rows(&[[1, 0], [1, 1]])?);
/// let group: Group = "SL(2,5)".parse()?;
/// match group.conjugate(&x, &y)? {
///     Conjugacy::Conjugate(z) => group.check(&z)?,
///     Conjugacy::Different(reason) => panic!("{reason}"),
/// }
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conjugacy {
    /// An element z of the group with z⁻¹xz = y; in a quotient, up to one of the scalars divided out.
    Conjugate(Matrix),
    /// They are not conjugate, and this invariant differs.
    Different(String),
}

impl Elements<'_> {
    /// The coarsest invariant in which two different lists of components differ.
    fn difference(&self, a: &[Component], b: &[Component], scale: u64) -> String {
        let sorted = |components: &[Component], sizes: fn(&Component) -> Vec<usize>| {
            let mut all: Vec<_> = components.iter().map(|own| (own.polynomial.clone(), sizes(own))).collect();
            all.sort_unstable();
            all
        };
        let differ = |sizes: fn(&Component) -> Vec<usize>| sorted(a, sizes) != sorted(b, sizes);
        let invariant = if differ(|own| vec![own.slot.unipotent.dimension()]) {
            "the characteristic polynomials"
        } else if differ(|own| own.slot.unipotent.sizes().collect()) {
            "the elementary divisors"
        } else if self.name.is_conformal() {
            "the forms on the Jordan blocks for the square roots of the multiplier"
        } else {
            "the forms on the Jordan blocks for the eigenvalues 1 and -1"
        };
        let scalars = if self.name.divisor() > 1 { ", even up to scalars" } else { "" };
        format!(
            "{invariant} differ{scalars}: {} against {}",
            self.models.realization.components_text(a, scale),
            self.models.realization.components_text(b, scale)
        )
    }

    fn split_difference(&self) -> String {
        let invariant = match self.group.form_kind() {
            Some(FormKind::Quadratic) if self.field().is_even() => "Dickson invariant",
            Some(FormKind::Quadratic) if self.group.target.spinor_norms == 2 => "determinant or spinor norm",
            _ => "determinant",
        };
        format!(
            "they lie in different parts of a split class: every isometry that conjugates one to the other has the wrong {invariant}"
        )
    }

    pub(crate) fn conjugate(&self, x: &Matrix, y: &Matrix) -> Result<Conjugacy> {
        let (own_x, own_y) = (self.coordinates.import(x, self.group)?, self.coordinates.import(y, self.group)?);
        if self.group.form.is_none()
            && let Some(z) = cyclic_conjugator(&own_x, &own_y, self.group)
        {
            return Ok(Conjugacy::Conjugate(self.verified(z, x, y)?));
        }
        self.with_frame(&own_x, None, |from, spectrum, Multiple { stabilizer, scale }| {
            self.with_frame(&own_y, Some(spectrum), |to, _, other| {
                let multiplier = |frame: &Frame| frame.components.first().map(|own| own.slot.stratum.multiplier);
                if (scale, multiplier(&from)) != (other.scale, multiplier(&to)) {
                    let [a, b] = [&own_x, &own_y].map(|g| self.group.multiplier(g));
                    return Ok(Conjugacy::Different(format!("the multipliers differ: {a} against {b}")));
                }
                if from.components != to.components {
                    return Ok(Conjugacy::Different(self.difference(&from.components, &to.components, scale)));
                }
                let transport = Transport::new(from);
                let symmetry =
                    (transport.values.index() > 1).then(|| Symmetry::of(&own_y, stabilizer, self.group)).flatten();
                let Some(mut z) = transport.corrected_up_to(transport.to(&to), symmetry.as_ref(), None) else {
                    return Ok(Conjugacy::Different(self.split_difference()));
                };
                if let Some(clifford) = &self.group.clifford {
                    let lifted = self.lift_conjugator(&z, &transport, [&own_x, &own_y], clifford);
                    if lifted.is_negative {
                        let reason = "the signs differ: the first is conjugate to the negative of the second";
                        return Ok(Conjugacy::Different(reason.into()));
                    }
                    z = lifted.conjugator;
                }
                Ok(Conjugacy::Conjugate(self.verified(z, x, y)?))
            })
        })
    }
}
