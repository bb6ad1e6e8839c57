//! The solutions of x^m = ±1 in the symplectic and orthogonal groups, with their conformal and spin groups.
//!
//! **Elements.** The type of the form, the spinor norm and the m-th power of a lift to the spin group are
//! [`Signs`], so each is prescribed by an average over two characters. The determinant depends on one eigenspace.
//!
//! **Classes.** Those of H/Z are the average over w in Z of the number of classes of H that w fixes. That number is
//! a sum over the classes of the isometry group, and over the characters ψ that cut out H: a class counts ψ(y) if
//! some y conjugates x to wx and ψ is trivial on the centralizer of x. In a conformal group we average over the
//! multipliers 1 and ω of y. In a spin group, the determinant on the eigenspace of −1 is one more such character.
//!
//! The spinor norm is trivial on the centralizer in GL or GU only if all block sizes are even. Then x and y lie in
//! a product of symplectic groups, and all their signs are 1.
//!
//! A class that −1 fixes is told by the squares γ = β² of its eigenvalues. The pair {i, −i} for γ = −1 has half
//! the dimension of the others, and is the only orbit on which y can have determinant −1.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::super::torus::CyclicTorus;
use super::commuting::{Commuting, Pairing, sign};
use super::eigenspace::{Among, Blocks, Eigenspace, Extent};
use super::pairs::{PairOrbits, Pairs, Signs};
use super::scalars::Powers;
use super::sum::{Orbits, Sum, Term};
use super::{Equation, Measure, Roots};
use crate::groups::Multiplier;
use crate::groups::forms::FormKind;

/// What is asked of y: its multiplier, and the character ψ by the classes on which it is trivial.
#[derive(Clone, Copy)]
struct Conjugator {
    multiplier: Multiplier,
    on_plus: Among,
    on_minus: Among,
    /// How many characters ask the same.
    times: u8,
}

/// The reduced similarities x with one multiplier and one m-th power, whose class 1 or −1 fixes.
struct Case<'a> {
    roots: &'a Roots,
    equation: &'a Equation,
    multiplier: Multiplier,
    /// Whether β^m = −1 for the eigenvalues.
    is_negative: bool,
    /// Whether x is conjugate to −x, so that the orbits are those of γ.
    is_mirrored: bool,
    orbits: Vec<PairOrbits>,
}

/// The signs that are prescribed.
fn prescribed_signs(roots: &Roots, m: &BigUint) -> Signs {
    Signs {
        form: roots.group.form_kind() == Some(FormKind::Quadratic) && roots.group.n.is_multiple_of(2),
        spinor_norm: roots.group.target.spinor_norms > 1,
        // For odd m, exactly one of the two lifts is a solution, so the count is that of Omega.
        lift: roots.name.is_spin() && m.is_even(),
    }
}

impl<'a> Case<'a> {
    fn new(
        roots: &'a Roots,
        equation: &'a Equation,
        multiplier: Multiplier,
        is_negative: bool,
        is_mirrored: bool,
    ) -> Self {
        let m = &equation.exponent;
        let n = roots.group.n;
        let wanted = prescribed_signs(roots, &equation.exponent);
        let orbits = if is_mirrored {
            Pairs { m: &(m / 2u32), is_negative, multiplier: Multiplier::One }.orbits(roots, n / 4, wanted)
        } else {
            Pairs { m, is_negative, multiplier }.orbits(roots, n / 2, wanted)
        };
        Self { roots, equation, multiplier, is_negative, is_mirrored, orbits }
    }

    /// Each is to be counted with the share 1/(number of multipliers of the group).
    fn conjugators(&self) -> Vec<Conjugator> {
        use Among::{All, TrivialDeterminant, TrivialSpinorNorm};
        let (group, lifts) = (&self.roots.group, prescribed_signs(self.roots, &self.equation.exponent).lift);
        let counts_classes = self.equation.measure == Measure::Classes;
        let mut characters = vec![(All, All, if lifts && !counts_classes { 2 } else { 1 })];
        let is_unsplit = self.roots.pairs.as_ref().is_some_and(|pairs| pairs.pairing == Pairing::Unsplit);
        if counts_classes && group.target.determinants > 1 && !is_unsplit {
            characters.push((TrivialDeterminant, TrivialDeterminant, 1));
        }
        if counts_classes && lifts {
            characters.extend([(All, TrivialDeterminant, 1), (TrivialDeterminant, All, 1)]);
        }
        if counts_classes && group.target.spinor_norms > 1 {
            characters.push((TrivialSpinorNorm, TrivialSpinorNorm, if lifts { 4 } else { 2 }));
        }
        // If x has the multiplier ω, then y and xy do the same, so the multiplier of y does not matter.
        let multipliers =
            if counts_classes && self.multiplier == Multiplier::One { group.multipliers() } else { &[Multiplier::One] };
        let share = (group.multipliers().len() / multipliers.len()) as u8;
        let with_multiplier = |&multiplier: &Multiplier| {
            (characters.iter()).map(move |&(on_plus, on_minus, times)| Conjugator {
                multiplier,
                on_plus,
                on_minus,
                times: times * share,
            })
        };
        multipliers.iter().flat_map(with_multiplier).collect()
    }

    /// The orbits of β, weighted by a character of x.
    fn plain_orbits(&self, character: Signs) -> Vec<Orbits> {
        let weighted = |own: &PairOrbits| Orbits::with_sign(own.torus, &own.count, character.is_negative_on(own.signs));
        self.orbits.iter().map(weighted).collect()
    }

    /// The orbits of γ, weighted by a character of x, and by the determinant of y if that is asked for.
    fn mirrored_orbits(&self, character: Signs, by_determinant: bool) -> Vec<Orbits> {
        let squares = self.roots.group.squares;
        let weighted = |own: &PairOrbits| {
            // The form has plus type, and the spinor norm is that of −γ.
            let is_negative = character.spinor_norm && own.negative_has_non_square_spinor_norm(squares);
            Orbits::with_sign(CyclicTorus { degree: 2 * own.torus.degree, ..own.torus }, &own.count, is_negative)
        };
        let mut orbits: Vec<Orbits> = self.orbits.iter().map(weighted).collect();
        if self.equation.exponent.bit(1) == self.is_negative {
            // The plane of ±i has minus type if −τ is not a square, and spinor norm 2.
            let form = squares.has_sign(1) == (self.multiplier == Multiplier::NonSquare);
            let signs = Signs { form, spinor_norm: !squares.has_two(), lift: false };
            let torus = CyclicTorus { degree: 1, is_unitary: form };
            orbits.push(Orbits::with_sign(torus, &1.into(), character.is_negative_on(signs) != by_determinant));
        }
        orbits
    }

    /// The spaces with β = ±1, weighted by a character of x.
    fn eigenspaces(&self, y: Conjugator, character: Signs) -> Vec<Eigenspace> {
        let (group, m) = (&self.roots.group, &self.equation.exponent);
        let minus_one_is_square = group.squares.has_sign(1);
        let space = |among: Among, extent: Extent| Eigenspace {
            blocks: if group.form_kind() == Some(FormKind::Quadratic) {
                Blocks::Orthogonal
            } else {
                Blocks::Symplectic
            },
            among: match among {
                Among::All if y.multiplier == Multiplier::NonSquare && !self.is_mirrored => Among::FixedBySimilarity,
                _ => among,
            },
            largest_block: self.equation.largest_block,
            has_even_block_count: group.target.determinants > 1,
            by_type: character.form,
            by_dimension: false,
            by_half_dimension: false,
            extent,
        };
        // The spinor norm of −1 is the discriminant, which is the type times (−1)^(k/2).
        let discriminant_sign = character.spinor_norm && !minus_one_is_square;
        let (has_plus, has_minus) = (!self.is_negative, m.is_odd() == self.is_negative && !group.squares.is_even());
        let spaces = if self.multiplier == Multiplier::NonSquare {
            // An isometry over GF(q²) has determinant 1 over GF(q). One that exchanges ±√ω is semilinear, and
            // its determinant is the type of the form.
            let by_determinant = self.is_mirrored && y.on_minus == Among::TrivialDeterminant;
            let both = Eigenspace {
                among: Among::All,
                by_type: character.form != by_determinant,
                ..space(y.on_minus, Extent::Quadratic)
            };
            [has_plus.then_some(both), None]
        } else if self.is_mirrored {
            // The second form is the first times the multiplier σ of y. Their sum has minus type if (−σ)^k is no square.
            let both = Eigenspace {
                by_type: character.spinor_norm,
                by_dimension: character.form && minus_one_is_square == (y.multiplier == Multiplier::NonSquare),
                by_half_dimension: discriminant_sign,
                ..space(y.on_minus, Extent::Mirrored)
            };
            [has_plus.then_some(both), None]
        } else {
            let mut plus = space(y.on_plus, Extent::Single);
            plus.has_even_block_count &= group.squares.is_even();
            let minus = Eigenspace {
                by_type: character.form != character.spinor_norm,
                by_half_dimension: discriminant_sign != (character.lift && m.bit(1)),
                ..space(y.on_minus, Extent::Single)
            };
            [has_plus.then_some(plus), has_minus.then_some(minus)]
        };
        spaces.into_iter().flatten().collect()
    }

    fn term(&self, y: Conjugator, character: Signs, weight: &BigInt) -> Term {
        let group = &self.roots.group;
        let (block_step, on_orbits) =
            if y.on_plus == Among::TrivialSpinorNorm { (2, Signs::default()) } else { (1, character) };
        let weight = weight * y.times;
        Term {
            weight: if character.form && group.minus { -weight } else { weight },
            dimension: group.n,
            orbits: match self.is_mirrored {
                true => self.mirrored_orbits(on_orbits, y.on_plus == Among::TrivialDeterminant),
                false => self.plain_orbits(on_orbits),
            },
            stride: 2 * block_step,
            largest_part: self.equation.largest_block / block_step,
            eigenspaces: self.eigenspaces(y, character),
        }
    }
}

pub(super) fn sum(roots: &Roots, equation: &Equation) -> Sum {
    let (group, m) = (&roots.group, &equation.exponent);
    let characters: Vec<Signs> = prescribed_signs(roots, m).subsets().collect();
    let has_mirrored = equation.measure == Measure::Classes && group.divisor == 2 && m.is_even();
    let mut terms = Vec::new();
    for &multiplier in group.multipliers() {
        let Some(powers) = Powers::of(roots, m, multiplier) else { continue };
        for log in powers.logs() {
            for is_mirrored in [false, true].into_iter().filter(|&is_mirrored| has_mirrored || !is_mirrored) {
                let case = Case::new(roots, equation, multiplier, log == 1, is_mirrored);
                for y in case.conjugators() {
                    terms.extend(characters.iter().map(|&character| case.term(y, character, &powers.weight)));
                }
            }
        }
    }
    // In odd dimension the series hold both quadratic forms, which have the same group.
    let forms = 1 + group.n % 2;
    Sum { terms, denominator: (characters.len() * forms * group.multipliers().len() * group.scalars as usize).into() }
}

/// The weighted cells of PCSp.
pub(super) fn sum_by_multipliers(roots: &Roots, equation: &Equation, pairs: &Commuting) -> Sum {
    let (m, mut terms) = (&equation.exponent, Vec::new());
    let multiplier = |bit: u64| if bit == 0 { Multiplier::One } else { Multiplier::NonSquare };
    for (&[a, b, commutator], &weight) in pairs.weights.iter().filter(|(cell, _)| cell[2] == 0 || m.is_even()) {
        // If x has the multiplier ω, that of y does not matter.
        let y = Conjugator { multiplier: multiplier(b * (1 - a)), on_plus: Among::All, on_minus: Among::All, times: 1 };
        let weight = BigInt::from(weight) * if equation.measure == Measure::Classes { 4 } else { 1 };
        for log in Powers::of(roots, m, multiplier(a)).iter().flat_map(Powers::logs) {
            let case = Case::new(roots, equation, multiplier(a), log == 1, commutator == 1);
            terms.push(case.term(y, Signs::default(), &weight));
        }
    }
    Sum { terms, denominator: 2u32.into() }
}

/// The weighted cells of SO in odd dimension, where `roots` is for Omega. The commutator is the determinant of y on
/// the eigenspace of −1. The series hold both quadratic forms.
pub(super) fn sum_by_spinor_norms(roots: &Roots, equation: &Equation, pairs: &Commuting) -> Sum {
    use Among::{All, TrivialDeterminant, TrivialSpinorNorm};
    let (case, mut terms) = (Case::new(roots, equation, Multiplier::One, false, false), Vec::new());
    let characters = [(All, All), (All, TrivialDeterminant), (TrivialSpinorNorm, TrivialSpinorNorm)];
    let (characters, denominator) = match equation.measure {
        Measure::Classes => (&characters[..], 2u32),
        Measure::Elements => (&characters[..1], 4),
    };
    for &(on_plus, on_minus) in characters {
        let y = Conjugator { multiplier: Multiplier::One, on_plus, on_minus, times: 1 };
        for spinor_norm in [false, true] {
            let weight = pairs.transform(|[a, b, commutator]| {
                let of_y = match on_minus {
                    TrivialDeterminant => sign(commutator),
                    TrivialSpinorNorm => 2 * sign(b) * (1 + sign(commutator)),
                    _ => 1,
                };
                of_y * sign(a * u64::from(spinor_norm))
            });
            terms
                .extend((weight != 0).then(|| case.term(y, Signs { spinor_norm, ..Signs::default() }, &weight.into())));
        }
    }
    Sum { terms, denominator: denominator.into() }
}
