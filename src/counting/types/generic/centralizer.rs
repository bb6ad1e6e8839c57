//! The order of a centralizer for all q of a case, and the parts of which its structure is made.

use rustc_hash::FxHashMap;

use super::order::FactoredOrder;
use super::structure::{Known, Reductive, Written};
use crate::classes::formula::{Formula, Joint, Node};
use crate::classes::slots::{LeviFactor, centralizes_non_square, has_levi_complement, lift_count};
use crate::counting::types::entry::Entry;
use crate::counting::types::tally::Tally;
use crate::groups::count::{Parameters, PolynomialInQ};
use crate::groups::{Classical, Profile};

/// The order of a centralizer in dimension n has q and the cyclotomic polynomials up to Φ₂ₙ as its factors.
const FACTOR_COUNT: usize = 2 * super::SELECTED_TYPE_LIMIT + 1;

/// Describes the centralizers of one case.
pub(super) struct Centralizers {
    profile: Profile,
    is_special_linear: bool,
    pub(super) group_order: FactoredOrder,
    /// The numbers of scalars in the isometry group, of those that are divided out, and of scales.
    scalars: FactoredOrder,
    divisor: FactoredOrder,
    scales: FactoredOrder,
    /// By the name's number, the dimension and the degree.
    known: FxHashMap<(u8, usize, usize), Known>,
}

fn key(factor: &LeviFactor) -> (u8, usize, usize) {
    let number = match factor.classical {
        Classical::Linear => 0,
        Classical::Unitary => 1,
        Classical::Symplectic => 2,
        Classical::Orthogonal { minus } => 3 + u8::from(minus),
    };
    (number, factor.dimension, factor.degree)
}

impl Centralizers {
    pub(super) fn new(group: &Parameters<PolynomialInQ>) -> Self {
        let profile = Profile::new(&group.name);
        let mut order = FactoredOrder::of_classical(profile.classical(), profile.n, 1);
        let mut own = Self {
            is_special_linear: group.is_special_linear(),
            group_order: FactoredOrder::one(),
            scalars: FactoredOrder::of_linear(&group.scalars()),
            divisor: FactoredOrder::of_linear(&group.divisor()),
            scales: FactoredOrder::of_linear(&group.scales()),
            known: FxHashMap::default(),
            profile,
        };
        order.multiply(&own.scales);
        order.scale(own.profile.multipliers().len() as u64 * own.profile.covering_degree(), 1);
        order.divide(&own.values(1));
        order.divide(&own.divisor);
        own.group_order = order;
        own
    }

    /// The number of values of χ in a subgroup of this index.
    fn values(&self, index: u64) -> FactoredOrder {
        let mut values = if self.is_special_linear { self.scalars.clone() } else { FactoredOrder::one() };
        values.scale(if self.is_special_linear { 1 } else { self.profile.target.order() }, index);
        values
    }

    pub(super) fn order(&mut self, entries: &[&Entry], tally: &Tally<PolynomialInQ>) -> FactoredOrder {
        let mut exponents = [0; FACTOR_COUNT];
        let slots = entries.iter().map(|entry| entry.slot());
        let mut twos = usize::from(centralizes_non_square(slots.clone(), &self.profile))
            + lift_count(slots, &self.profile).ilog2() as usize;
        for own in entries.iter().map(|entry| &entry.centralizer) {
            exponents[0] += own.radical_dimension as i16;
            twos += own.two_rank;
            for factor in &own.levi {
                let order = &self.known.entry(key(factor)).or_insert_with(|| Known::new(factor)).order;
                exponents.iter_mut().zip(&order.exponents).for_each(|(sum, exponent)| *sum += exponent);
                twos += usize::from(matches!(factor.classical, Classical::Orthogonal { .. }));
            }
        }
        let mut order = FactoredOrder::monic(&exponents[..=2 * self.profile.n]);
        order.multiply(&self.scales);
        order.scale(tally.conjugate_multiples << twos, 1);
        order.divide(&self.values(tally.values.index()));
        order.divide(&self.divisor);
        order
    }

    /// The structure of a centralizer that is not the whole group, and whose `order` has been asked for.
    pub(super) fn structure(&self, entries: &[&Entry], tally: &Tally<PolynomialInQ>) -> String {
        let (group, slots) = (&self.profile, entries.iter().map(|entry| entry.slot()));
        let centralizers = || entries.iter().map(|entry| &entry.centralizer);
        let mut reductive = Reductive::new(
            centralizers().flat_map(|own| &own.levi).map(|factor| (factor, &self.known[&key(factor)])),
            centralizers().map(|own| own.two_rank).sum(),
            self.values(tally.values.index()),
            self.divisor.clone(),
        );
        if group.is_bilinear() {
            reductive.cancel_signs(group, group.covering_degree() / lift_count(slots.clone(), group));
        } else if self.is_special_linear {
            reductive.cancel_determinants(&self.scalars);
        } else {
            reductive.cancel_scalars(&self.scalars);
        }
        let Written { subgroup, centre } = reductive.written();
        let mut multipliers = self.scales.clone();
        multipliers.scale(1 + u64::from(centralizes_non_square(slots.clone(), group)), 1);
        let image = Formula::unipotent(Node::word("q"), centralizers().map(|own| own.radical_dimension).sum())
            .extended(Joint::split_if(has_levi_complement(slots, group)), subgroup)
            .modulo(centre)
            .extended(Joint::Any, multipliers.cyclic())
            .extended(Joint::Any, Formula::cyclic(tally.conjugate_multiples));
        let kernel = Formula::cyclic(group.covering_degree());
        if kernel.is_empty() { image } else { kernel.extended(Joint::Any, image.operand()) }.or_one().text()
    }
}
