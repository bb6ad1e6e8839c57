//! The largest power of 2 in the order of a semisimple element that acts on given pieces of the space.
//!
//! Write the eigenvalues as ρ·β, where ρ² is the multiplier. Whether the element lies in the group, and its order
//! there, depend only on the powers of 2 in the orders of ρ and of the β. The exponent of an abelian 2-group is the
//! order of one of its generators, so in each torus it is enough to try a generator, its square and 1.

use super::super::torus::{CyclicTorus, twos};
use crate::groups::{GroupName, Multiplier, Profile};

/// A summand of the space, with the eigenvalues that it can have.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    /// Those of a torus, each several times.
    Torus { torus: CyclicTorus, repeats: usize },
    /// One of ±1.
    Sign { dimension: usize, has_square_discriminant: bool },
    /// Both of ±√ω, each this many times.
    Root { dimension: usize },
}

impl Piece {
    pub(super) fn dimension(&self) -> usize {
        match *self {
            Self::Torus { torus, repeats } => 2 * torus.degree * repeats,
            Self::Sign { dimension, .. } => dimension,
            Self::Root { dimension } => 2 * dimension,
        }
    }
}

/// What matters of the β on some pieces. The *height* of β is the exponent of 2 in its order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Element {
    height: u32,
    /// Whether some β has a smaller height.
    is_mixed: bool,
    /// The number of β of the full height, modulo 4.
    count: usize,
    has_determinant: bool,
    has_spinor_norm: bool,
}

impl Element {
    fn of_height(height: u32, count: usize) -> Self {
        Self { height, is_mixed: false, count: count % 4, has_determinant: false, has_spinor_norm: false }
    }

    /// The element on the sum of two spaces.
    fn plus(self, other: Self) -> Self {
        let height = self.height.max(other.height);
        let count = |own: Self| if own.height == height { own.count } else { 0 };
        Self {
            height,
            is_mixed: self.is_mixed || other.is_mixed || self.height != other.height,
            count: (count(self) + count(other)) % 4,
            has_determinant: self.has_determinant != other.has_determinant,
            has_spinor_norm: self.has_spinor_norm != other.has_spinor_norm,
        }
    }
}

/// All that the power of 2 needs of three or more tori.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Summary {
    height: u32,
    /// Whether some, and whether all, have that height and odd degree.
    some_are_odd: bool,
    all_are_odd: bool,
}

pub(super) struct TwoParts<'a> {
    name: &'a GroupName,
    group: &'a Profile,
    /// The height of a generator, by degree from 1, for the linear and the unitary torus.
    heights: Vec<[u32; 2]>,
}

impl<'a> TwoParts<'a> {
    pub(super) fn new(name: &'a GroupName, group: &'a Profile) -> Self {
        let of_degree =
            |degree| [false, true].map(|is_unitary| twos(&CyclicTorus { degree, is_unitary }.order(group.q)));
        Self { name, group, heights: (1..=group.n / 2).map(of_degree).collect() }
    }

    fn height(&self, torus: CyclicTorus) -> u32 {
        self.heights[torus.degree - 1][usize::from(torus.is_unitary)]
    }

    pub(super) fn summary(&self, tori: &[CyclicTorus]) -> Summary {
        let height = tori.iter().map(|&torus| self.height(torus)).fold(0, u32::max);
        if !self.name.is_spin() && self.group.multipliers().len() == 1 {
            return Summary { height, ..Summary::default() };
        }
        let is_odd = |&torus: &CyclicTorus| self.height(torus) == height && torus.degree % 2 == 1;
        Summary { height, some_are_odd: tori.iter().any(is_odd), all_are_odd: tori.iter().all(is_odd) }
    }

    /// The elements worth trying on one piece.
    fn elements_on(&self, piece: Piece, multiplier: Multiplier) -> Vec<Element> {
        match (piece, multiplier) {
            (Piece::Torus { torus, .. }, Multiplier::NonSquare) if torus.degree % 2 == 1 => {
                vec![Element::of_height(self.height(torus) + 1, piece.dimension())]
            }
            (Piece::Torus { torus, repeats }, _) => {
                let (full, count) = (self.height(torus), piece.dimension());
                let generator = Element { has_spinor_norm: repeats % 2 == 1, ..Element::of_height(full, count) };
                vec![generator, Element::of_height(full - 1, count), Element::of_height(0, count)]
            }
            (Piece::Sign { dimension, has_square_discriminant }, Multiplier::One) => {
                let (has_determinant, has_spinor_norm) = (dimension % 2 == 1, !has_square_discriminant);
                let minus_one = Element { has_determinant, has_spinor_norm, ..Element::of_height(1, dimension) };
                vec![minus_one, Element::of_height(0, dimension)]
            }
            (Piece::Root { dimension }, Multiplier::NonSquare) => {
                vec![Element {
                    is_mixed: true,
                    has_determinant: dimension % 2 == 1,
                    ..Element::of_height(1, dimension)
                }]
            }
            _ => Vec::new(),
        }
    }

    /// The elements of the group worth trying on all the pieces.
    fn elements(&self, pieces: impl Iterator<Item = Piece>, multiplier: Multiplier) -> Vec<Element> {
        let on_sum = |first: Vec<Element>, second: Vec<Element>| {
            let mut sums: Vec<Element> = first.iter().flat_map(|a| second.iter().map(|&b| a.plus(b))).collect();
            sums.sort_unstable();
            sums.dedup();
            sums
        };
        let mut elements = pieces.map(|piece| self.elements_on(piece, multiplier)).reduce(on_sum).unwrap_or_default();
        let target = self.group.target;
        elements.retain(|x| !(x.has_determinant && target.determinants > 1));
        elements.retain(|x| !(x.has_spinor_norm && target.spinor_norms > 1));
        elements
    }

    /// The exponent of 2 in the order in the group, where ρ has this height.
    fn order(&self, x: Element, scalar_height: u32) -> u32 {
        if self.name.is_spin() {
            // The power 2^height of a lift is −1 to the number of pairs of that height. Above 1 lies −1.
            return if x.height == 0 { 1 } else { x.height + u32::from(x.count == 2) };
        }
        let is_divided_out = |&squarings: &u32| {
            let of_scalar = scalar_height.saturating_sub(squarings);
            let is_negated = squarings < x.height;
            let height = if is_negated && of_scalar <= 1 { 1 - of_scalar } else { of_scalar };
            height <= self.name.divisor().trailing_zeros()
        };
        let until_scalar = if x.is_mixed { x.height } else { x.height.saturating_sub(1) };
        (until_scalar..).find(is_divided_out).expect("some power is 1")
    }

    /// The largest exponent of 2 for a head and some tori, or `None` if the group has no element on them.
    pub(super) fn largest(&self, head: &[Piece], tori: &[CyclicTorus]) -> Option<u32> {
        if self.group.squares.is_even() {
            return Some(0);
        }
        let of_scalars = if self.name.is_conformal() { (self.group.q - 1).trailing_zeros() } else { 0 };
        let with_multiplier = |&multiplier: &Multiplier| {
            let pieces = head.iter().copied().chain(tori.iter().map(|&torus| Piece::Torus { torus, repeats: 1 }));
            let heights = if multiplier == Multiplier::One { [0, of_scalars] } else { [of_scalars + 1; 2] };
            self.elements(pieces, multiplier)
                .into_iter()
                .flat_map(|x| heights.map(|height| self.order(x, height)))
                .max()
        };
        self.group.multipliers().iter().filter_map(with_multiplier).max()
    }
}
