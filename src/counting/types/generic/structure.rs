//! The reductive part of a centralizer for every q, written as it would be in a paper.
//!
//! It is a subgroup of a product of classical groups, modulo scalars. A cyclic torus is named by its order, equal
//! ones are gathered, and the index or the scalars cancel against a factor where that is an isomorphism.

use smallvec::SmallVec;

use super::order::FactoredOrder;
use crate::classes::formula::{Formula, Node, Operator, Phrase};
use crate::classes::slots::LeviFactor;
use crate::groups::forms::FormKind;
use crate::groups::{Classical, Family, Profile};

fn field_size(levi: &LeviFactor) -> Formula<'static> {
    Formula::power(Node::word("q"), levi.degree)
}

/// The order and the name of a Levi factor, which many types share.
pub(super) struct Known {
    pub(super) order: FactoredOrder,
    name: Phrase,
}

impl Known {
    pub(super) fn new(levi: &LeviFactor) -> Self {
        let torus = |sign| field_size(levi).then(Node::Symbol(sign)).then(Node::Number(1)).bracketed();
        let name = match (levi.classical, levi.dimension) {
            (Classical::Linear, 1) => torus('-'),
            (Classical::Unitary, 1) => torus('+'),
            _ => levi.formula(field_size(levi)),
        };
        Self {
            order: FactoredOrder::of_classical(levi.classical, levi.dimension, levi.degree),
            name: Phrase::new(name),
        }
    }

    /// The section of this index in a torus: by its order if that is short, and otherwise as a quotient.
    fn section(&self, index: &FactoredOrder) -> Formula<'_> {
        let order = self.order.over(index);
        match order.cyclotomic_factors().count() {
            _ if index.is_one() => self.name.node().into(),
            0 | 1 => order.cyclic(),
            _ => Formula::from(self.name.node()).modulo(index.cyclic()).bracketed(),
        }
    }
}

/// A Levi factor, or a subgroup of an orthogonal one.
#[derive(Clone, Copy)]
struct Factor<'a> {
    levi: &'a LeviFactor,
    known: &'a Known,
    /// SO or Omega, if that has taken the place of GO.
    subgroup: Option<Family>,
}

impl Factor<'_> {
    fn is_orthogonal(&self) -> bool {
        matches!(self.levi.classical, Classical::Orthogonal { .. })
    }

    /// For a cyclic group of order q^d ± 1, the degree d and whether the sign is +.
    fn torus(&self) -> Option<(usize, bool)> {
        let is_torus = self.levi.dimension == 1 && !self.is_orthogonal();
        is_torus.then_some((self.levi.degree, self.levi.classical == Classical::Unitary))
    }

    /// Whether it is GO(1,q), of order 2.
    fn is_two(&self) -> bool {
        self.levi.dimension == 1 && self.is_orthogonal()
    }
}

/// A subgroup of the product of some factors and an elementary abelian group of order 2^`two_rank`, with the number
/// of scalars that are yet to be divided out.
pub(super) struct Reductive<'a> {
    factors: SmallVec<[Factor<'a>; 16]>,
    two_rank: usize,
    index: FactoredOrder,
    divisor: FactoredOrder,
}

/// The same as formulas.
pub(super) struct Written<'a> {
    pub(super) subgroup: Formula<'a>,
    pub(super) centre: Formula<'a>,
}

impl<'a> Reductive<'a> {
    pub(super) fn new(
        factors: impl Iterator<Item = (&'a LeviFactor, &'a Known)>,
        two_rank: usize,
        index: FactoredOrder,
        divisor: FactoredOrder,
    ) -> Self {
        let factors = factors.map(|(levi, known)| Factor { levi, known, subgroup: None }).collect();
        Self { factors, two_rank, index, divisor }
    }

    /// Removes a torus that is as large as the scalars and passes a test on its block size, if there is one.
    fn remove_scalar_torus(&mut self, accepts: impl Fn(usize) -> bool) -> bool {
        let fits = |own: &Factor| matches!(own.torus(), Some((1, _))) && accepts(own.levi.block_size);
        self.factors.iter().position(fits).map(|place| self.factors.remove(place)).is_some()
    }

    /// In GL and GU, a torus as large as the scalars is a complement to them.
    pub(super) fn cancel_scalars(&mut self, scalars: &FactoredOrder) {
        if self.divisor == *scalars && self.remove_scalar_torus(|_| true) {
            self.divisor = FactoredOrder::one();
        }
    }

    /// In SL and SU, it is a complement to the kernel of the determinant if it acts on one Jordan block of size 1.
    pub(super) fn cancel_determinants(&mut self, scalars: &FactoredOrder) {
        if self.index == *scalars && self.remove_scalar_torus(|size| size == 1) {
            self.index = FactoredOrder::one();
        }
    }

    /// In an orthogonal group, the subgroup is the kernel of some characters of order 2. A spin element that is
    /// conjugate to its negative makes the index larger by the factor `further`.
    pub(super) fn cancel_signs(&mut self, group: &Profile, further: u64) {
        if group.form_kind() == Some(FormKind::Quadratic) && !self.index.is_one() && self.absorb_dickson(group) {
            self.index.scale(1, 2);
        }
        self.index.scale(further, 1);
        self.two_rank += self.factors.iter().filter(|factor| factor.is_two()).count();
        self.factors.retain(|factor| !factor.is_two());
        if !group.squares.is_even() && self.absorb_all_characters() {
            self.index = FactoredOrder::one();
        }
    }

    /// The Dickson invariant is not trivial on an orthogonal factor over GF(q). It cancels against one of odd
    /// dimension, which is SO x 2, or against the only group that has it. Tells whether it did.
    fn absorb_dickson(&mut self, group: &Profile) -> bool {
        let dimension = |place: usize| self.factors[place].levi.dimension;
        let carries = |&place: &usize| self.factors[place].is_orthogonal() && self.factors[place].levi.degree == 1;
        let carriers = Vec::from_iter((0..self.factors.len()).filter(carries));
        let least_odd =
            carriers.iter().copied().filter(|&place| dimension(place) % 2 == 1).min_by_key(|&place| dimension(place));
        let only = carriers.first().copied().filter(|_| carriers.len() == 1 && self.two_rank == 0);
        let kernel = if group.squares.is_even() { Family::Omega } else { Family::SO };
        match least_odd.or(only) {
            Some(place) if dimension(place) == 1 => _ = self.factors.remove(place),
            Some(place) => self.factors[place].subgroup = Some(kernel),
            None if carriers.is_empty() && self.two_rank > 0 => self.two_rank -= 1,
            None => return false,
        }
        true
    }

    /// For odd q, the characters that are left are trivial on Sp. If there is only one other factor, it takes them
    /// all. Tells whether it did.
    fn absorb_all_characters(&mut self) -> bool {
        let characters = self.index.constant().0.ilog2() as usize;
        let mut carriers = self.factors.iter_mut().filter(|factor| factor.levi.classical != Classical::Symplectic);
        let Some(first) = carriers.next() else {
            self.two_rank -= characters;
            return true;
        };
        // Omega has index 2 in SO, and 4 in GO.
        let leaves_omega = first.is_orthogonal() && characters == if first.subgroup.is_some() { 1 } else { 2 };
        let takes_all = leaves_omega && carriers.next().is_none() && self.two_rank == 0;
        if takes_all {
            first.subgroup = Some(Family::Omega);
        }
        takes_all
    }

    /// The formulas. A cyclic group takes in the scalars.
    pub(super) fn written(mut self) -> Written<'a> {
        match (&self.factors[..], self.two_rank) {
            ([only], 0) if only.torus().is_some() => {
                self.index.multiply(&self.divisor);
                Written { subgroup: only.known.section(&self.index), centre: Formula::default() }
            }
            ([], 1) if !self.divisor.is_one() => Written { subgroup: Formula::default(), centre: Formula::default() },
            _ => Written { subgroup: self.product().subgroup(self.index.cyclic()), centre: self.divisor.cyclic() },
        }
    }

    /// The classical groups, then the powers of the tori, and then the power of 2.
    fn product(&mut self) -> Formula<'a> {
        let mut product = Formula::default();
        self.factors.sort_by_key(Factor::torus);
        for equal in self.factors.chunk_by(|a, b| a.torus().is_some() && a.torus() == b.torus()) {
            let Factor { levi, known, subgroup } = equal[0];
            let Some(family) = subgroup else {
                product.push_factor(known.name.node(), equal.len());
                continue;
            };
            let (_, sign) = levi.classical.name(levi.dimension);
            let name = Formula::classical(Node::word(family.word()), sign, levi.dimension, field_size(levi));
            product.multiply(Operator::Direct, name);
        }
        product.push_factor(Node::Number(2), self.two_rank);
        product
    }
}
