//! Pairs of a non-degenerate bilinear form and a similarity of it, in GL or PGL.
//!
//! **By the form.** Its square pairs the eigenvalues β and 1/β. For odd q it has a unipotent class of GO on the
//! eigenvalue 1, and one of Sp on −1. An isometry is improper only on a V block for the eigenvalue 1; without those,
//! the determinant of the form is that of 1 less the square on the other eigenvalues, up to squares.
//!
//! **By the similarity.** A class of GL with paired eigenvalues keeps some forms, which are a coset of its centralizer.
//! Their determinants are squares as often as not, unless all Jordan blocks have even size. Then all are squares, and
//! the similarity is proper.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::super::torus::CyclicTorus;
use super::commuting::{Commuting, sign};
use super::eigenspace::{Among, Blocks, Eigenspace, Extent};
use super::pairs::{PairOrbits, Pairs, Signs};
use super::sum::{Orbits, Sum, Term};
use super::{Equation, Measure, Roots};
use crate::groups::Multiplier;

/// A character of the cells.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Character {
    Trivial,
    /// Whether the similarity is proper.
    Properness,
    /// Whether the determinant of the form is a square. Its product with the one before gives the same series.
    Determinant,
}

/// One product: the m-th powers of the eigenvalues, the multiplier of the similarity, and a character.
#[derive(Clone, Copy)]
struct Case {
    is_negative: bool,
    multiplier: Multiplier,
    character: Character,
    weight: i64,
}

fn cases(roots: &Roots, equation: &Equation, pairs: &Commuting) -> Vec<Case> {
    let unit = if equation.measure == Measure::Classes { pairs.scale() as i64 } else { 2 };
    if roots.group.squares.is_even() || roots.group.divisor == 1 {
        let weight = unit * pairs.total_weight() as i64;
        return vec![Case { is_negative: false, multiplier: Multiplier::One, character: Character::Trivial, weight }];
    }
    let mut cases = Vec::new();
    for (multiplier, bit) in [(Multiplier::One, 0), (Multiplier::NonSquare, 1)] {
        for character in [Character::Trivial, Character::Properness, Character::Determinant] {
            let weight = pairs.transform(|[determinant, own, improper]| match (character, equation.measure) {
                _ if own != bit => 0,
                (Character::Trivial, _) => 1,
                (Character::Properness, Measure::Classes) => sign(improper),
                (Character::Properness, Measure::Elements) => 0,
                (Character::Determinant, Measure::Classes) => sign(determinant) * (1 + sign(improper)),
                (Character::Determinant, Measure::Elements) => sign(determinant),
            });
            cases.extend([false, true].map(|is_negative| Case { is_negative, multiplier, character, weight }));
        }
    }
    cases.retain(|case| case.weight != 0);
    cases
}

impl Case {
    /// Whether the eigenvalues 1 and −1 have the right m-th power.
    fn admits(&self, roots: &Roots, m: &BigUint) -> [bool; 2] {
        [!self.is_negative, m.is_odd() == self.is_negative && !roots.group.squares.is_even()]
    }

    fn by_form(&self, roots: &Roots, equation: &Equation) -> Term {
        let (m, n, squares) = (&equation.exponent, roots.group.n, roots.group.squares);
        let is_signed = self.character == Character::Determinant;
        let wanted = Signs { spinor_norm: is_signed, ..Signs::default() };
        let orbits =
            Pairs { m, is_negative: self.is_negative, multiplier: Multiplier::One }.orbits(roots, n / 2, wanted);
        let weighted = |own: &PairOrbits| {
            Orbits::with_sign(own.torus, &own.count, is_signed && own.negative_has_non_square_spinor_norm(squares))
        };
        let minus = Eigenspace {
            blocks: Blocks::Symplectic,
            among: if self.multiplier == Multiplier::One { Among::All } else { Among::FixedBySimilarity },
            largest_block: equation.largest_block,
            has_even_block_count: false,
            by_type: false,
            by_dimension: false,
            by_half_dimension: false,
            extent: Extent::Single,
        };
        let plus = Eigenspace {
            blocks: if squares.is_even() { Blocks::Forms } else { Blocks::Orthogonal },
            among: if self.character == Character::Trivial { minus.among } else { Among::TrivialDeterminant },
            by_type: is_signed,
            by_half_dimension: is_signed && !squares.has_sign(1),
            ..minus
        };
        let spaces = [plus, minus].into_iter().zip(self.admits(roots, m));
        Term {
            weight: self.weight.into(),
            dimension: n,
            orbits: orbits.iter().map(weighted).collect(),
            stride: 2,
            largest_part: equation.largest_block,
            eigenspaces: spaces.filter_map(|(space, is_admitted)| is_admitted.then_some(space)).collect(),
        }
    }

    /// Every eigenvalue takes a partition, so the square roots of the multiplier are orbits like the others.
    fn by_similarity(&self, roots: &Roots, equation: &Equation) -> Option<Term> {
        let (m, n, Self { is_negative, multiplier, .. }) = (&equation.exponent, roots.group.n, *self);
        if multiplier == Multiplier::NonSquare && m.is_odd() {
            return None;
        }
        let orbit = |degree: usize, count: &BigInt, is_improper: bool| {
            let torus = CyclicTorus { degree, is_unitary: false };
            Orbits::with_sign(torus, count, is_improper && self.character == Character::Properness)
        };
        let paired = Pairs { m, is_negative, multiplier }.orbits(roots, n / 2, Signs::default());
        let mut orbits: Vec<Orbits> = paired.iter().map(|own| orbit(2 * own.torus.degree, &own.count, false)).collect();
        let ([has_plus, has_minus], one) = (self.admits(roots, m), &BigInt::from(1));
        match multiplier {
            Multiplier::One => {
                orbits.extend(has_plus.then(|| orbit(1, one, false)));
                orbits.extend(has_minus.then(|| orbit(1, one, true)));
            }
            Multiplier::NonSquare => orbits.extend(has_plus.then(|| orbit(2, one, true))),
        }
        let stride = if self.character == Character::Determinant { 2 } else { 1 };
        let largest_part = equation.largest_block / stride;
        Some(Term { weight: self.weight.into(), dimension: n, orbits, stride, largest_part, eigenspaces: Vec::new() })
    }
}

pub(super) fn sum_by_form(roots: &Roots, equation: &Equation, pairs: &Commuting) -> Sum {
    let terms = cases(roots, equation, pairs).iter().map(|case| case.by_form(roots, equation)).collect();
    let denominator = match equation.measure {
        Measure::Classes => 1u32.into(),
        Measure::Elements => BigUint::from(roots.group.divisor) * 2u32,
    };
    Sum { terms, denominator }
}

pub(super) fn sum_by_similarity(roots: &Roots, equation: &Equation, pairs: &Commuting) -> Sum {
    let terms = cases(roots, equation, pairs).iter().filter_map(|case| case.by_similarity(roots, equation)).collect();
    Sum { terms, denominator: 1u32.into() }
}
