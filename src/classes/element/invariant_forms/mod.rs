//! Which forms some matrices preserve, exactly or up to multipliers.
//!
//! For a [`single`] matrix the elementary divisors decide. The forms [`common`] to several need linear algebra.

mod common;
mod multipliers;
mod single;
mod space;
mod spinning;

use super::Elements;
use crate::algebra::Matrix;
use crate::error::{Error, Result, refuse};
use crate::groups::forms::{Form, FormKind};
use crate::groups::{Family, GroupName, Multiplier, Sign};
use common::Search;

/// Whether some matrices preserve a non-degenerate form of one kind and type.
///
/// ```
/// use classdb::{FormKind, Group, Matrix};
///
/// // A transvection in odd characteristic is symplectic, and never orthogonal.
/// let x = Matrix::from_rows(&[[1, 1], [0, 1]])?;
/// for answer in "GL(2,3)".parse::<Group>()?.invariant_forms(&x)? {
///     assert_eq!(answer.form.is_ok(), answer.kind == FormKind::Alternating);
/// }
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvariantForm {
    /// The isometry group of such a form, or its conformal group if multipliers were allowed.
    pub group: GroupName,
    /// The kind of the form.
    pub kind: FormKind,
    /// The matrix of one such form, or the reason why there is none.
    pub form: std::result::Result<Matrix, String>,
    /// The multiplier of each matrix on that form.
    pub multipliers: Vec<u32>,
    /// Whether every other such form is proved to be a scalar multiple. If not, classes may depend on the choice.
    pub is_unique: bool,
    /// False if no form was found, and yet none was ruled out.
    pub is_decided: bool,
}

enum Finding {
    Found {
        form: Form,
        is_unique: bool,
    },
    /// There is no form, for this reason.
    None(String),
    /// The search gave up, for this reason.
    Open(String),
}

fn form_kind(name: GroupName) -> FormKind {
    match name.family().isometry_family() {
        Family::Sp => FormKind::Alternating,
        Family::GU => FormKind::Hermitian,
        _ => FormKind::Quadratic,
    }
}

impl Finding {
    fn verified(self, group: GroupName, matrices: &[Matrix]) -> Result<InvariantForm> {
        let is_unique = matches!(self, Finding::Found { is_unique: true, .. });
        let is_decided = !matches!(self, Finding::Open(_));
        let (form, multipliers) = match self {
            Finding::None(reason) | Finding::Open(reason) => (Err(reason), Vec::new()),
            Finding::Found { form, .. } => {
                let multiplier = |g| form.multiplier_of(g).filter(|&tau| tau == 1 || group.is_conformal());
                let Some(multipliers) = matrices.iter().map(multiplier).collect() else {
                    return Err(Error::Check(format!(
                        "a form for {group} failed its verification; please report this, with the input"
                    )));
                };
                (Ok(form.matrix().clone()), multipliers)
            }
        };
        Ok(InvariantForm { group, kind: form_kind(group), form, multipliers, is_unique, is_decided })
    }
}

impl Elements<'_> {
    /// The isometry groups of all kinds and types of form on the space of GL.
    pub(crate) fn isometry_groups(&self) -> Result<Vec<GroupName>> {
        let (f, n, q) = (self.field(), self.name.dimension(), self.name.q());
        if self.name.family() != Family::GL || self.group.divisor > 1 {
            refuse!("forms are found for a matrix of GL: name GL({n},{}) instead of {}", f.order(), self.name);
        }
        let mut families = match n % 2 {
            0 => vec![(Family::Sp, None, q), (Family::GO, Some(Sign::Plus), q), (Family::GO, Some(Sign::Minus), q)],
            _ => vec![(Family::GO, None, q)],
        };
        families.extend((f.degree() % 2 == 0).then(|| (Family::GU, None, q.isqrt())));
        families.into_iter().map(|(family, sign, q)| GroupName::new(family, sign, n, q)).collect()
    }

    pub(crate) fn invariant_forms(&self, x: &Matrix) -> Result<Vec<InvariantForm>> {
        self.common_forms(std::slice::from_ref(x), &self.isometry_groups()?)
    }

    /// For matrices of GL, the forms of these groups, which are all conformal or all not.
    pub(crate) fn common_forms(&self, matrices: &[Matrix], names: &[GroupName]) -> Result<Vec<InvariantForm>> {
        matrices.iter().try_for_each(|x| self.coordinates.import(x, self.group).map(drop))?;
        let f = self.field();
        let n = self.name.dimension();
        let is_conformal = names[0].is_conformal();
        let searched = || {
            let mut search = Search::new(matrices, is_conformal, f);
            names.chunk_by(|a, b| a.family() == b.family()).flat_map(move |alike| search.forms(alike))
        };
        let findings = match matrices {
            [] => refuse!("give at least one matrix"),
            [x] => {
                let mut findings = match is_conformal {
                    true => names.iter().map(|&name| single::conformal_form(x, name, self.group)).collect(),
                    false => single::forms(x, Multiplier::One, names, self.group),
                }?;
                // Beyond these sizes, the centralizer of x in GL always moves a form to other forms than its multiples.
                if n <= 2 || n <= 8 && f.order() == 2 || n <= 4 && f.order() <= 4 {
                    for (finding, other) in findings.iter_mut().zip(searched()) {
                        if let Finding::Found { is_unique, .. } = finding {
                            *is_unique = matches!(other, Finding::Found { is_unique: true, .. });
                        }
                    }
                }
                findings
            }
            _ => searched().collect(),
        };
        findings.into_iter().zip(names).map(|(finding, &name)| finding.verified(name, matrices)).collect()
    }
}
