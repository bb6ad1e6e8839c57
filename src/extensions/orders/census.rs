//! The commuting pairs of an extension, as weighted pairs over subfields.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::cells::{Placement, cells};
use super::lattice::{Kind, Lattice};
use crate::counting::orders::{Commuting, Measure, Pairing};
use crate::error::Result;
use crate::extensions::count::modulo_proper_similarities;
use crate::extensions::outer::{Outer, Series, Subgroup};
use crate::groups::{Family, GroupKind, GroupName, Sign};
use crate::interrupt::checkpoint;

/// The cosets of more cells than about this are not worked out.
const MOST_CELLS: u128 = 1 << 27;

/// Pairs whose count is added, or taken away.
pub(super) struct Source {
    pub(super) pairs: Commuting,
    /// The order of an element over the one that the pairs are counted by.
    pub(super) ratio: u64,
    pub(super) coefficient: i64,
    /// The order of the group that the elements are a share of.
    pub(super) inner_order: BigUint,
}

/// The least group that cosets are taken of, and the extension as a union of them.
pub(super) struct Census<'a> {
    outer: &'a Subgroup,
    /// The cosets in which x may lie, unless they are all.
    wanted: Option<BTreeSet<Outer>>,
    /// The images of its elements modulo the diagonal automorphisms.
    tops: BTreeSet<Outer>,
    /// Whether the cosets are those of S. Otherwise diagonal automorphisms play no part.
    has_diagonals: bool,
}

impl<'a> Census<'a> {
    /// `None` for an orthogonal group of even dimension, unless it holds all proper similarities and their cosets are
    /// wanted whole; and if the cells are too many.
    pub(super) fn new(outer: &'a Subgroup, coset: Option<Outer>) -> Option<Self> {
        let out = &outer.out;
        let (has_diagonals, is_covered) = match out.series {
            Series::Plus | Series::Minus => {
                let holds_all = outer.contains(out.delta()) && outer.contains(out.rotation(2));
                (false, holds_all && (coset.is_none() || out.diagonals == 1))
            }
            Series::Special => (false, outer.step() == out.diagonals && outer.elements().all(|x| x.diagonal == 0)),
            _ => (out.diagonals > 1, true),
        };
        let top = |x: Outer| if has_diagonals { x.top() } else { modulo_proper_similarities(out, x) };
        let tops: BTreeSet<Outer> = is_covered.then(|| outer.elements().map(top).collect())?;
        let cells = (tops.len() as u128).pow(2) * if has_diagonals { u128::from(out.diagonals).pow(3) } else { 1 };
        let wanted = coset.map(|coset| outer.elements().map(|t| out.conjugate(coset, t)).collect());
        (cells <= MOST_CELLS).then_some(Self { outer, wanted, tops, has_diagonals })
    }

    /// The number of cosets that the extension is made of.
    pub(super) fn index(&self) -> u64 {
        if self.has_diagonals { self.outer.order() } else { self.tops.len() as u64 }
    }

    fn is_wanted(&self, x: Outer) -> bool {
        self.wanted.as_ref().is_none_or(|wanted| wanted.contains(&x))
    }

    fn lattice(&self, x: Outer, y: Outer) -> Lattice {
        let out = &self.outer.out;
        let kind = |own: Outer| Kind { degree: ((out.fields() - own.field) % out.fields()).into(), graph: own.graph };
        Lattice::new(kind(x), kind(y), Kind { degree: out.degree.into(), graph: out.is_twisted() })
    }

    /// The pairs that those over two tops descend to: groups and pairings, each with a coefficient. The first group
    /// has the order of the one that σ fixes.
    fn descended(&self, lattice: &Lattice) -> Result<Vec<(GroupName, Pairing, i64)>> {
        let (out, [sigma, first, second]) = (&self.outer.out, lattice.basis);
        let (inner, q) = (out.inner_group(), out.base.characteristic().pow(sigma.degree as u32));
        let named = |kind, family, sign| GroupName::of_kind(kind, family, sign, inner.dimension(), q);
        if matches!(out.series, Series::Plus | Series::Minus) {
            let sign = Some(if sigma.graph { Sign::Minus } else { Sign::Plus });
            let [proper, whole] = match q % 2 {
                0 => [Family::Omega, Family::GO].map(|family| named(GroupKind::Isometry, family, sign)),
                _ => [Family::SO, Family::GO].map(|family| Ok(named(GroupKind::Conformal, family, sign)?.projective())),
            };
            let (proper, whole) = (proper?, whole?);
            return Ok(match (first.graph, second.graph) {
                (false, false) => vec![(proper, Pairing::Whole, 1)],
                (false, true) => vec![(proper, Pairing::Unsplit, 2), (proper, Pairing::Whole, -1)],
                (true, _) => vec![(proper, Pairing::Unsplit, -1), (whole, Pairing::Whole, 1)],
            });
        }
        let family = match out.series {
            Series::Special => Family::SL,
            Series::General | Series::Linear | Series::Unitary if sigma.graph => Family::GU,
            Series::Unitary => Family::GL,
            _ => inner.family(),
        };
        let pairing = match out.series {
            _ if first.graph => Pairing::FormFirst,
            _ if second.graph => Pairing::SimilarityFirst,
            _ if !self.has_diagonals => Pairing::Whole,
            Series::Symplectic => Pairing::Multipliers,
            Series::OddOrthogonal => Pairing::SpinorNorms,
            _ => Pairing::Determinants,
        };
        let name = named(inner.kind(), family, None)?;
        Ok(vec![(if inner.divisor() > 1 { name.projective() } else { name }, pairing, 1)])
    }

    /// For each exponent of r over the top x and each over y, the number of diagonal automorphisms that conjugate the
    /// two cosets into the extension, with the first one wanted.
    fn conjugators(&self, x: Outer, y: Outer) -> Vec<Vec<u64>> {
        let (out, all) = (&self.outer.out, 0..self.outer.out.diagonals);
        let table = |top: Outer, is_first: bool| -> Vec<Vec<bool>> {
            let fits = |own: Outer| self.outer.contains(own) && (!is_first || self.is_wanted(own));
            let row =
                |diagonal| all.clone().map(move |t| fits(out.conjugate(Outer { diagonal, ..top }, out.rotation(t))));
            all.clone().map(|diagonal| row(diagonal).collect()).collect()
        };
        let (first, second) = (table(x, true), table(y, false));
        let common = |a: &[bool], b: &[bool]| a.iter().zip(b).filter(|&(&a, &b)| a && b).count() as u64;
        first.iter().map(|a| second.iter().map(|b| common(a, b)).collect()).collect()
    }

    /// The sources of the classes, or of the elements.
    pub(super) fn sources(&self, measure: Measure) -> Result<Vec<Source>> {
        let (is_single, mut sources) = (measure == Measure::Elements, BTreeMap::new());
        let seconds = if is_single { &BTreeSet::from([Outer::ONE]) } else { &self.tops };
        for (x, y) in self.tops.iter().flat_map(|&x| seconds.iter().map(move |&y| (x, y))) {
            checkpoint();
            let lattice = self.lattice(x, y);
            let placed =
                self.has_diagonals.then(|| (Placement::new(&self.outer.out, &lattice), self.conjugators(x, y)));
            let descended = self.descended(&lattice)?;
            for &(name, pairing, coefficient) in &descended {
                let ratio = lattice.power * if pairing == Pairing::FormFirst { 2 } else { 1 };
                let source = sources.entry((name.to_string(), pairing, ratio, coefficient)).or_insert_with(|| Source {
                    pairs: Commuting { name, pairing, weights: BTreeMap::new() },
                    ratio,
                    coefficient,
                    inner_order: descended[0].0.order(),
                });
                for cell in cells(&name, pairing, is_single) {
                    let weight = placed.as_ref().map_or(self.is_wanted(x).into(), |(placement, conjugators)| {
                        let [a, b] = placement.of(&cell);
                        conjugators[a as usize][b as usize]
                    });
                    if weight > 0 {
                        *source.pairs.weights.entry(cell.key).or_default() += weight;
                    }
                }
            }
        }
        Ok(sources.into_values().filter(|source| !source.pairs.weights.is_empty()).collect())
    }
}
