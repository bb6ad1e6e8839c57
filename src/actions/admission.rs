//! Which groups act on which spaces.

use super::space::{Half, Points, Space};
use crate::algebra::Matrix;
use crate::error::{Error, Result};
use crate::extensions::{AnyGroup, AnyName};
use crate::groups::forms::{Form, FormKind};
use crate::groups::{Automorphism, Element, Family, GroupName, Sign};

/// What the elements of a group do to its space.
pub(super) struct Habits {
    base: GroupName,
    form: Option<FormKind>,
    is_affine: bool,
    /// Whether its elements are matrices up to some scalars other than 1.
    is_projective: bool,
    has_graph: bool,
    exchanges_families: bool,
    has_non_square_multiplier: bool,
}

/// The span of the first half of a standard basis of a form of plus type; of the group's own, if that is singular.
pub(super) fn reference_subspace(form: &Form) -> Matrix {
    let n = form.dimension();
    let own = Matrix::identity(n).block(0..n / 2, 0..n);
    if form.gram(&own, &own).is_zero() && own.rows().all(|v| form.value(v) == 0) {
        return own;
    }
    form.standard_basis().expect("the form is non-degenerate").basis.block(0..n / 2, 0..n)
}

/// Whether two maximal totally singular subspaces lie in one family.
pub(super) fn are_in_one_family(a: &Matrix, b: &Matrix, form: &Form) -> bool {
    (Matrix::concatenate(a.width(), [a, b]).rank(form.field()) - a.height()).is_multiple_of(2)
}

/// The images of some rows under an element without a graph automorphism.
fn images(rows: &Matrix, x: &Element, form: &Form) -> Matrix {
    Automorphism { graph: false, ..x.automorphism }.image(&rows.mul(&x.matrix, form.field()), form.field())
}

impl Habits {
    pub(super) fn of(group: &AnyGroup) -> Result<Self> {
        let (name, form) = (group.name(), group.base().form());
        let base = name.base();
        let mut habits = Self {
            base,
            form: form.map(Form::kind),
            is_affine: matches!(name, AnyName::Affine(_)),
            is_projective: if name.has_automorphisms() { base != base.cover() } else { base.divisor() > 1 },
            has_graph: false,
            exchanges_families: base.family() == Family::GO
                || (base.family() == Family::SO && base.q().is_multiple_of(2) && !base.is_conformal()),
            has_non_square_multiplier: base.is_conformal(),
        };
        if !name.has_automorphisms() || habits.is_affine {
            return Ok(habits);
        }
        let whole = group.centralizer(&Matrix::identity(name.matrix_size()).into())?;
        let generators = whole.elements().ok_or_else(|| Error::OutOfReach(whole.note.unwrap_or_default()))?;
        habits.has_graph = generators.iter().any(|x| x.automorphism.graph);
        if let Some(form) = form.filter(|_| base.sign().is_some()) {
            let (f, reference) = (form.field(), reference_subspace(form));
            habits.exchanges_families = base.sign() == Some(Sign::Plus)
                && generators.iter().any(|x| !are_in_one_family(&reference, &images(&reference, x, form), form));
            // A field automorphism keeps squares, so one entry of the Gram matrix tells.
            let gram = |x: &Element| {
                let basis = images(&Matrix::identity(base.dimension()), x, form);
                form.gram(&basis, &basis)
            };
            let column = form.polar().row(0).iter().position(|&a| a != 0).expect("the form is non-degenerate");
            let is_square = |gram: &Matrix| f.is_square(gram[(0, column)]);
            habits.has_non_square_multiplier =
                generators.iter().any(|x| is_square(&gram(x)) != is_square(form.polar()));
        }
        Ok(habits)
    }

    pub(super) fn is_affine(&self) -> bool {
        self.is_affine
    }

    fn witt_index(&self) -> usize {
        self.base.dimension() / 2 - usize::from(self.base.sign() == Some(Sign::Minus))
    }

    /// Why the group does not act on these points, if it does not.
    fn objection(&self, points: Points) -> Option<String> {
        let (n, is_even) = (self.base.dimension(), self.base.q().is_multiple_of(2));
        let is_quadratic = self.form == Some(FormKind::Quadratic);
        let needs_form = matches!(points, Points::Singular(..) | Points::Nondegenerate(..));
        let reason = match points {
            Points::Vectors if self.is_affine => return None,
            _ if self.is_affine => "an affine group acts on its affine space",
            _ if self.base.is_spin() && !needs_form => {
                "in a spin group this could mean the spin module or the orthogonal space; for the second, name Omega"
            }
            _ if self.form.is_none() && needs_form => "it preserves no form",
            Points::Vectors if self.is_projective => "its elements are matrices only up to scalars",
            Points::Vectors if self.has_graph => "the graph automorphism is no map on vectors",
            Points::Subspaces(k) | Points::Nondegenerate(k, _) if k == 0 || k > n => {
                return Some(format!("the dimension must be from 1 to {n}"));
            }
            Points::Subspaces(k) if self.has_graph && 2 * k != n => {
                "the graph automorphism exchanges the dimensions k and n - k"
            }
            Points::Flags(k) | Points::Antiflags(k) if k == 0 || k >= n.div_ceil(2) => {
                "the dimension must be at least 1 and below n/2"
            }
            Points::Singular(k, _) if k == 0 || k > self.witt_index() => {
                return Some(format!(
                    "the dimension must be at least 1 and at most the Witt index, {}",
                    self.witt_index()
                ));
            }
            Points::Singular(k, Some(_)) if self.base.sign() != Some(Sign::Plus) || 2 * k != n => {
                "only the maximal singular subspaces in plus type fall into two families"
            }
            Points::Singular(_, Some(_)) if self.exchanges_families => "it exchanges the two families",
            Points::Nondegenerate(_, Some(_)) if !is_quadratic => {
                "only the subspaces of an orthogonal space have signs"
            }
            Points::Nondegenerate(k, _) if k % 2 == 1 && self.form == Some(FormKind::Alternating) => {
                "a non-degenerate subspace of a symplectic space has even dimension"
            }
            Points::Nondegenerate(k, sign) if k % 2 == 1 && is_quadratic && is_even && (k > 1 || sign.is_some()) => {
                "for even q the only odd dimension is 1, which means the non-singular points, and they have no sign"
            }
            Points::Nondegenerate(k, Some(_)) if k == n => "the whole space is one point, which needs no sign",
            Points::Nondegenerate(k, Some(_)) if k % 2 == 1 && n % 2 == 0 && self.has_non_square_multiplier => {
                "a similarity whose multiplier is not a square exchanges the two signs"
            }
            Points::Forms(_) if self.form != Some(FormKind::Alternating) || !is_even => {
                "only a symplectic group with even q acts on quadratic forms"
            }
            _ => return None,
        };
        Some(reason.into())
    }

    /// The spaces that the group acts on, those that split into two left whole only if it exchanges the halves.
    pub(super) fn spaces(&self) -> Vec<Space> {
        let (n, mut spaces) = (self.base.dimension(), Vec::new());
        let mut add_first = |choices: &[&[Points]]| {
            let acts = |choice: &&&[Points]| choice.iter().all(|&points| self.objection(points).is_none());
            spaces.extend(choices.iter().find(acts).into_iter().flat_map(|choice| choice.iter().copied().map(Space)));
        };
        let signed = |k| [Sign::Plus, Sign::Minus].map(|sign| Points::Nondegenerate(k, Some(sign)));
        for k in 1..=n / 2 {
            add_first(&[&[Half::A, Half::B].map(|half| Points::Singular(k, Some(half))), &[Points::Singular(k, None)]]);
        }
        // Where the complement of a subspace is not counted with it, both are listed.
        for k in (1..n).filter(|&k| 2 * k <= n || (n % 2 == 1 && k % 2 == 0 && self.base.q().is_multiple_of(2))) {
            add_first(&[&signed(k), &[Points::Nondegenerate(k, None)]]);
        }
        add_first(&[&[Points::Forms(Sign::Plus), Points::Forms(Sign::Minus)]]);
        if self.form.is_none() {
            (1..=(n / 2).max(1)).for_each(|k| add_first(&[&[Points::Subspaces(k)]]));
            (1..=n / 2).for_each(|k| add_first(&[&[Points::Flags(k), Points::Antiflags(k)]]));
        }
        add_first(&[&[Points::Vectors]]);
        spaces
    }

    /// Refuses a space on which the group does not act, and names one on which it does.
    pub(super) fn admit(&self, group: &AnyGroup, space: Space) -> Result<()> {
        let Some(reason) = self.objection(space.0) else { return Ok(()) };
        let nearest = match space.0 {
            Points::Vectors => Points::Subspaces(1),
            Points::Subspaces(k) => Points::Flags(k.min(self.base.dimension().abs_diff(k))),
            Points::Singular(k, _) => Points::Singular(k.min(self.witt_index()), None),
            Points::Nondegenerate(k, _) => Points::Nondegenerate(k, None),
            other => other,
        };
        let instead = self.objection(nearest).is_none().then_some(Space(nearest)).or(self.spaces().first().copied());
        let mend = instead.map_or(String::new(), |other| format!(". It acts on {other}"));
        Err(Error::Input(format!("{} does not act on {space}: {reason}{mend}", group.name())))
    }
}
