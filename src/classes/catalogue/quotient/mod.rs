//! Central quotients (book, Section 1.5): which scalar multiple of a class stands for it.
//!
//! Multiplying by a scalar keeps the slots, up to exchanging 1 and −1, and moves the eigenvalues. We take
//! the multiple whose components, from the first slot on, have the least residues and then the least
//! polynomials. The first residue leaves at most n scalars to try, however many there are, and each run of
//! equal slots leaves fewer. So the first slots mostly decide, often by integers alone.

mod chooser;
mod screen;

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::eigenvalue::residue;
use super::types::{first_run_length, free_slots};
use crate::algebra::cyclic::solve_congruence;
use crate::algebra::integer::{gcd, mul_mod};
use crate::algebra::{Field, Polynomial};
use crate::classes::canonical::Component;
use crate::classes::slots::{Slot, Stratum, Torus, is_listed_over_its_twist};
use crate::groups::forms::FormKind;
use crate::groups::{MatrixGroup, Multiplier, Profile, Subgroup};

pub(crate) use chooser::Chooser;

/// How the scalars that are divided out act on a class of the isometry group.
#[derive(Clone, Copy)]
pub(crate) struct Scaling {
    /// The scalar that gives the chosen multiple; 1 if that is the class itself.
    pub(crate) scalar: u32,
    /// The number of scalars that fix the class.
    pub(crate) stabilizer: u64,
}

/// The same, with the scalar as a power of ζ.
#[derive(Clone, Copy)]
pub(crate) struct Multiple {
    pub(crate) logarithm: u64,
    pub(crate) stabilizer: u64,
}

/// In a quotient of GL or GU, the residue of the first component of a chosen multiple is below this.
pub(crate) fn residue_bound(stratum: Stratum, group: &Profile) -> u64 {
    if group.is_bilinear() { group.scalars } else { gcd(stratum.dimension as u64, group.divisor) * group.step() }
}

/// The values of χ on the isometries that conjugate x to itself or to a multiple, where `values` are those on
/// its centralizer and some scalar other than 1 fixes its class.
///
/// Such an isometry can be chosen to act alike on the m copies of each component, so its determinant in GL or GU,
/// and its spinor norm, lie in `values`. In an orthogonal group it exchanges the eigenspaces of α and −α, and
/// only those of α² = −1 change the determinant. Their dimension is congruent to n/2 modulo 2.
/// For the multiplier ω, it changes the determinant if the discriminant of the form is not a square.
pub(crate) fn values_with_symmetry(values: Subgroup, multiplier: Multiplier, group: &Profile) -> Subgroup {
    let is_improper = match multiplier {
        Multiplier::One => group.n / 2 % 2 == 1,
        Multiplier::NonSquare => group.minus == group.squares.has_sign(group.n / 2),
    };
    if group.form_kind() == Some(FormKind::Quadratic) && is_improper { values.with([1, 0]) } else { values }
}

/// Whether these signs, rather than those of the negative, are chosen where the free slots tie: the greater
/// unipotent class goes to the eigenvalue 1. It is `Equal` if −1 keeps them.
pub(super) fn leads_by_signs(signs: &[Slot], group: &Profile) -> Ordering {
    let key = |slots: &[Slot], negated: bool| {
        let entry = |slot: &Slot| (Reverse(slot.unipotent.clone()), (slot.stratum.torus == Torus::Minus) != negated);
        let mut key: SmallVec<[_; 2]> = slots.iter().filter(|slot| slot.stratum != Stratum::ROOT).map(entry).collect();
        key.sort_unstable();
        key
    };
    // −1 exchanges the slots of 1 and −1, after which a conformal group may list the twisted type instead.
    let negative = match is_listed_over_its_twist(signs.iter().rev(), group) {
        true => key(signs, true),
        false => key(&signs.iter().map(Slot::moved_by_non_square).collect::<Vec<_>>(), true),
    };
    negative.cmp(&key(signs, false))
}

/// The traces of a polynomial and of its dual. They are equal unless it is one of a dual pair.
type Traces = [u32; 2];

/// The first coefficient by which polynomials are compared, for a component with these traces times the scalar
/// whose negative is `factor`.
#[inline]
fn leading_coefficient([own, dual]: Traces, factor: u32, f: &Field) -> u32 {
    let coefficient = |trace| match factor {
        1 => trace,
        _ if factor == f.sign(1) => f.neg(trace),
        _ => f.mul(trace, factor),
    };
    if own == dual { coefficient(own) } else { coefficient(own).min(coefficient(dual)) }
}

/// The residue by which a component is compared, once it is multiplied by ζ^`logarithm`.
fn moved_residue(residue: u64, logarithm: u64, stratum: Stratum, group: &Profile) -> u64 {
    let c = group.scalars;
    if group.is_bilinear() { 0 } else { (residue + mul_mod(logarithm, stratum.dimension as u64, c)) % c }
}

/// What the choice of a multiple asks about the component of free slot i.
trait Eigenvalues {
    fn residue(&self, i: usize) -> u64;
    /// The sum of the roots, and the same for the dual if it is separate.
    fn traces(&mut self, i: usize) -> Traces;
    fn polynomial(&self, i: usize) -> Polynomial;
}

/// Logarithms of the scalars that may still give the chosen multiple, in increasing order.
type Candidates = SmallVec<[u64; 8]>;

/// The scalars that give the first run of equal slots, which has this stratum and these residues, its least residue.
fn candidates(stratum: Stratum, residues: &[u64], group: &Profile) -> Candidates {
    if group.is_bilinear() {
        return smallvec![0, 1];
    }
    let c = group.scalars;
    let step = group.step();
    let bound = residue_bound(stratum, group);
    let least = residues.iter().map(|residue| residue % bound).fold(c, u64::min);
    let (mut found, period) = (Candidates::new(), c / (bound / step));
    for shift in residues.iter().map(|&residue| if residue > least { c + least - residue } else { least - residue }) {
        let first = match stratum.dimension {
            _ if shift == 0 => Some(0),
            1 => shift.is_multiple_of(step).then_some(shift),
            d => solve_congruence(d as u64 * step, shift, c).map(|(i, _)| i * step),
        };
        found.extend(first.into_iter().flat_map(|first| (first..c).step_by(period as usize)));
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// Keeps the candidates with the least key.
fn keep_least<K: Ord>(candidates: &mut Candidates, mut key: impl FnMut(u64) -> K) {
    let (mut least, mut kept) = (key(candidates[0]), 1);
    for i in 1..candidates.len() {
        let own = key(candidates[i]);
        if own < least {
            (least, kept) = (own, 0);
        } else if own > least {
            continue;
        }
        candidates[kept] = candidates[i];
        kept += 1;
    }
    candidates.truncate(kept);
}

fn scalar(logarithm: u64, group: &MatrixGroup) -> u32 {
    if 2 * logarithm == group.scalars { group.field.neg(1) } else { group.scalar(logarithm) }
}

/// The residues of the components with these places. Sp and GO do not compare them.
fn residues(places: Range<usize>, eigenvalues: &impl Eigenvalues, group: &Profile) -> SmallVec<[u64; 8]> {
    places.map(|i| if group.is_bilinear() { 0 } else { eigenvalues.residue(i) }).collect()
}

/// Keeps the candidates that are best for the run of equal slots with these places.
fn narrow(
    candidates: &mut Candidates,
    stratum: Stratum,
    places: Range<usize>,
    eigenvalues: &mut impl Eigenvalues,
    group: &MatrixGroup,
) {
    let (f, residues) = (&group.field, residues(places.clone(), eigenvalues, group));
    let moved = |residue, logarithm| moved_residue(residue, logarithm, stratum, group);
    if stratum.dimension == 1 {
        return keep_least(candidates, |logarithm| {
            let mut key: SmallVec<[u64; 8]> = residues.iter().map(|&residue| moved(residue, logarithm)).collect();
            key.sort_unstable();
            key
        });
    }
    let traces: SmallVec<[Traces; 8]> = places.clone().map(|i| eigenvalues.traces(i)).collect();
    keep_least(candidates, |logarithm| {
        let (factor, components) = (f.neg(scalar(logarithm, group)), residues.iter().zip(&traces));
        components.map(|(&residue, &traces)| (moved(residue, logarithm), leading_coefficient(traces, factor, f))).min()
    });
    if candidates.len() == 1 {
        return;
    }
    let polynomials: SmallVec<[Polynomial; 2]> = places.map(|i| eigenvalues.polynomial(i)).collect();
    keep_least(candidates, |logarithm| {
        let entry = |(&residue, polynomial): (&u64, &Polynomial)| {
            if logarithm == 0 {
                return (residue, polynomial.clone());
            }
            let (scalar, multiplier) = (scalar(logarithm, group), group.value_of(stratum.multiplier));
            (moved(residue, logarithm), group.scaled_polynomial(polynomial, stratum, scalar, multiplier))
        };
        let mut key: SmallVec<[_; 2]> = residues.iter().zip(&polynomials).map(entry).collect();
        key.sort_unstable();
        key
    });
}

/// The chosen multiple, judged by these slots: a whole type, or its first runs of equal slots.
fn choose(slots: &[Slot], eigenvalues: &mut impl Eigenvalues, group: &MatrixGroup) -> Multiple {
    if group.divisor == 1 {
        return Multiple { logarithm: 0, stabilizer: 1 };
    }
    let leaders = first_run_length(slots);
    let (mut candidates, mut start) =
        (candidates(slots[0].stratum, &residues(0..leaders, eigenvalues, group), group), 0);
    for run in free_slots(slots).chunk_by(|a, b| a == b) {
        if candidates.len() > 1 {
            narrow(&mut candidates, run[0].stratum, start..start + run.len(), eigenvalues, group);
        }
        start += run.len();
    }
    match (candidates.len() > 1).then(|| leads_by_signs(&slots[start..], group)) {
        Some(order) if order.is_ne() => Multiple { logarithm: order.is_lt().into(), stabilizer: 1 },
        _ => Multiple { logarithm: candidates[0], stabilizer: candidates.len() as u64 },
    }
}

/// Eigenvalues that are given by their polynomials.
struct Polynomials<'a>(&'a [Component], &'a MatrixGroup);

impl Eigenvalues for Polynomials<'_> {
    fn residue(&self, i: usize) -> u64 {
        residue(&self.0[i].polynomial, self.0[i].slot.stratum, self.1)
    }

    fn traces(&mut self, i: usize) -> Traces {
        let (Component { slot, polynomial }, group) = (&self.0[i], self.1);
        let trace = |polynomial: &Polynomial| group.field.neg(polynomial.coefficients()[polynomial.degree() - 1]);
        let multiplier = group.value_of(slot.stratum.multiplier);
        let dual = (slot.stratum.torus == Torus::Paired).then(|| group.dual_for(polynomial, multiplier)).flatten();
        [polynomial, dual.as_ref().unwrap_or(polynomial)].map(trace)
    }

    fn polynomial(&self, i: usize) -> Polynomial {
        self.0[i].polynomial.clone()
    }
}

impl Multiple {
    /// That of the class with these components, which are in decreasing order.
    pub(crate) fn of(components: &[Component], group: &MatrixGroup) -> Self {
        let slots: SmallVec<[Slot; 8]> = components.iter().map(|own| own.slot.clone()).collect();
        choose(&slots, &mut Polynomials(components, group), group)
    }
}

impl Scaling {
    /// The action on the class with these components, which are in decreasing order.
    pub(crate) fn of(components: &[Component], group: &MatrixGroup) -> Self {
        if group.divisor == 1 {
            return Self { scalar: 1, stabilizer: 1 };
        }
        let Multiple { logarithm, stabilizer } = Multiple::of(components, group);
        Self { scalar: scalar(logarithm, group), stabilizer }
    }
}
