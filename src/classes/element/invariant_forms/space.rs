//! Vector spaces of forms, and the non-degenerate forms in them.

use super::spinning::{Relations, flattened};
use crate::algebra::{Field, Matrix, Random};
use crate::groups::forms::{Form, FormKind};

/// A space is searched in full if it has at most this many forms up to scalars, or fewer in high dimensions.
const MAX_ENUMERATED: usize = 4096;
const MAX_ENUMERATED_ENTRIES: usize = 1 << 21;

/// How often a search starts afresh in a larger space, and how many steps it takes each time.
const RESTARTS: usize = 48;
const MAX_STEPS: usize = 400;

/// The forms of one kind on which each of some matrices has a fixed multiplier.
///
/// For the hermitian kind it holds all such sesquilinear forms, which the hermitian ones span over GF(q²).
pub(super) struct Space<'a> {
    kind: FormKind,
    n: usize,
    /// Each row holds the entries of one form.
    basis: Matrix,
    field: &'a Field,
}

/// What a search has found.
#[derive(Default)]
pub(super) struct Sample {
    /// Up to two non-degenerate forms that are not proportional, of plus or no type, and of minus type.
    pub forms: [Vec<Form>; 2],
    /// Whether some space was too large to be searched in full.
    pub is_partial: bool,
}

impl<'a> Space<'a> {
    /// The forms of a kind whose pairings lie in the span of the rows of `pairings`.
    pub(super) fn new(kind: FormKind, pairings: &Matrix, n: usize, f: &'a Field) -> Self {
        let all = Space { kind, n, basis: pairings.clone(), field: f };
        let diagonal = |b: &Matrix| Matrix::from_fn(n, n, |i, j| if i == j { b[(i, i)] } else { 0 });
        let alternating = || all.kernel(|b| b.transpose().plus(&b, f).minus(&diagonal(&b), f));
        match kind {
            FormKind::Hermitian => all,
            FormKind::Alternating => alternating(),
            FormKind::Quadratic => {
                let polar = if f.is_even() { alternating() } else { all.kernel(|b| b.transpose().minus(&b, f)) };
                // In characteristic 2 the polar form leaves the values on the basis open.
                let upper = |b: Matrix| Matrix::from_fn(n, n, |i, j| if i < j { b[(i, j)] } else { 0 });
                let quadratic = |b| if f.is_even() { upper(b) } else { Form::new(kind, b, f).matrix().clone() };
                let square = |k| Matrix::from_fn(n, n, |i, j| u32::from(i == k && j == k));
                let forms = polar.members().map(quadratic).chain((0..if f.is_even() { n } else { 0 }).map(square));
                Space { basis: Matrix::stack(n * n, forms.map(|form| flattened(&form))), ..all }
            }
        }
    }

    pub(super) fn dimension(&self) -> usize {
        self.basis.height()
    }

    fn member(&self, entries: &[u32]) -> Matrix {
        Matrix::stack(self.n, entries.chunks(self.n))
    }

    fn members(&self) -> impl ExactSizeIterator<Item = Matrix> {
        (0..self.dimension()).map(|i| self.member(self.basis.row(i)))
    }

    fn kernel(&self, map: impl Fn(Matrix) -> Matrix) -> Self {
        let relations = Relations::among(self.members().map(|b| flattened(&map(b))), self.n * self.n, self.field);
        Space { basis: relations.applied_to(&self.basis, self.field), ..*self }
    }

    /// The forms that `g` multiplies by `multiplier`.
    pub(super) fn kept_by(&self, g: &Matrix, multiplier: u32) -> Self {
        let f = self.field;
        let image = |b: &Matrix| Form::new(self.kind, b.clone(), f).in_basis(g);
        self.kernel(|b| b.scaled(multiplier, f).minus(image(&b).matrix(), f))
    }

    /// The multiple of a form whose first entry that is not zero is 1, or as low a power of ω as can be.
    fn normalized(&self, form: Form) -> Form {
        let f = self.field;
        let first = form.matrix().rows().flatten().copied().find(|&a| a != 0).expect("the form is not degenerate");
        let wanted = match self.kind {
            FormKind::Hermitian => f.pow(f.primitive(), f.log(first) % (f.order().isqrt() + 1)),
            _ => 1,
        };
        form.scaled(f.div(wanted, first))
    }

    fn record(&self, form: Form, sample: &mut Sample) -> bool {
        let Some(basis) = form.standard_basis() else { return false };
        let (form, known) = (self.normalized(form), &mut sample.forms[usize::from(basis.minus)]);
        if known.len() < 2 && known.iter().all(|other| other.matrix() != form.matrix()) {
            known.push(form);
        }
        true
    }

    /// A basis of the forms over the field of the scalars that keep their kind, and the generator of that field.
    fn real_basis(&self) -> (Matrix, u32) {
        let f = self.field;
        if self.kind != FormKind::Hermitian {
            return (self.basis.clone(), f.primitive());
        }
        let trace = |b: Matrix| flattened(&self.kind.star(&b, f).plus(&b, f));
        let traces = self.members().flat_map(|b| [trace(b.scaled(f.primitive(), f)), trace(b)]);
        let mut span = crate::algebra::Echelon::new(self.n * self.n, 0, f);
        let basis = Matrix::stack(self.n * self.n, traces.filter(|form| span.insert(form)));
        (basis, f.mul(f.primitive(), f.conjugate(f.primitive())))
    }

    /// Looks for non-degenerate forms until `is_enough`.
    pub(super) fn search(&self, sample: &mut Sample, is_enough: impl Fn(&Sample) -> bool, random: &mut Random) {
        let (f, dimension, (basis, generator)) = (self.field, self.dimension(), self.real_basis());
        let q = if self.kind == FormKind::Hermitian { f.order().isqrt() } else { f.order() };
        let scalar = |digit: u64| if digit == 0 { 0 } else { f.pow(generator, digit - 1) };
        let form = |coefficients: &[u32]| Form::new(self.kind, self.member(&basis.apply(coefficients, f)), f);
        let count = (0..dimension).try_fold(0u64, |count, _| count.checked_mul(q)?.checked_add(1));
        let most = MAX_ENUMERATED.min(MAX_ENUMERATED_ENTRIES / (self.n * self.n)) as u64;
        if count.is_some_and(|count| count <= most) {
            // The numbers in base q whose leading digit is 1.
            for number in (0..dimension as u32).flat_map(|length| q.pow(length)..2 * q.pow(length)) {
                let digits = std::iter::successors(Some(number), |rest| Some(rest / q)).take(dimension);
                self.record(form(&digits.map(|rest| scalar(rest % q)).collect::<Vec<_>>()), sample);
                if is_enough(sample) {
                    return;
                }
            }
            return;
        }
        sample.is_partial = true;
        // Over a small field most forms may be degenerate, so change one coefficient at a time and let the rank climb.
        let steps = MAX_STEPS.min(4 * dimension);
        let mut failures = 0;
        for _ in 0..RESTARTS {
            let mut coefficients: Vec<u32> = (0..dimension).map(|_| scalar(random.below(q))).collect();
            let mut rank = 0;
            let is_found = (0..steps).any(|_| {
                let (place, mut changed) = (random.below(dimension as u64) as usize, coefficients.clone());
                changed[place] = scalar(random.below(q));
                let candidate = form(&changed);
                let reached = candidate.polar().rank(f);
                if reached >= rank {
                    (coefficients, rank) = (changed, reached);
                }
                reached + self.n % 2 >= self.n && self.record(candidate, sample)
            });
            failures = if is_found { 0 } else { failures + 1 };
            if is_enough(sample) || failures == RESTARTS / 6 {
                return;
            }
        }
    }
}
