//! The order of a centralizer for all q of a case, and the parts of which its structure is made.

use rustc_hash::FxHashMap;

use super::order::FactoredOrder;
use super::structure::{Reductive, append, as_operand, power};
use crate::classes::slots::{LeviFactor, lifts_to_one_class};
use crate::counting::types::search::Entry;
use crate::counting::types::tally::Tally;
use crate::groups::count::{Parameters, PolynomialInQ};
use crate::groups::forms::FormKind;
use crate::groups::{Classical, Profile};

/// The order of a centralizer in dimension n has q and the cyclotomic polynomials up to Φ₂ₙ as its factors.
const FACTOR_COUNT: usize = 2 * super::SELECTED_TYPE_LIMIT + 1;

/// What is known of a Levi factor.
pub(super) struct Known {
    pub(super) order: FactoredOrder,
    pub(super) name: String,
}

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
        let classical = match profile.kind() {
            None => Classical::Linear,
            Some(FormKind::Hermitian) => Classical::Unitary,
            Some(FormKind::Alternating) => Classical::Symplectic,
            Some(FormKind::Quadratic) => Classical::Orthogonal { minus: profile.minus },
        };
        let mut order = FactoredOrder::of_classical(classical, profile.n, 1);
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
        order.scale(own.profile.multipliers().len() as u64 * (1 + u64::from(own.profile.is_spin)), 1);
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

    /// Whether the centralizer has a non-square multiplier.
    fn has_non_square(&self, entries: &[&Entry]) -> bool {
        self.profile.multipliers().len() == 2 && !entries.iter().any(|entry| entry.slot().is_moved_by_non_square())
    }

    fn lifts_to_one_class(&self, entries: &[&Entry]) -> bool {
        lifts_to_one_class(entries.iter().map(|entry| entry.slot()), &self.profile)
    }

    pub(super) fn order(&mut self, entries: &[&Entry], tally: &Tally<PolynomialInQ>) -> FactoredOrder {
        let mut exponents = [0; FACTOR_COUNT];
        let mut twos =
            usize::from(self.has_non_square(entries) || self.profile.is_spin && !self.lifts_to_one_class(entries));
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
        order.scale(tally.reached << twos, 1);
        order.divide(&self.values(tally.values.index()));
        order.divide(&self.divisor);
        order
    }

    /// The structure of a centralizer that is not the whole group, and whose `order` has been asked for.
    pub(super) fn structure(&self, entries: &[&Entry], tally: &Tally<PolynomialInQ>) -> String {
        let factors = entries.iter().flat_map(|entry| &entry.centralizer.levi);
        let mut reductive = Reductive::new(
            factors.map(|factor| (factor, &self.known[&key(factor)])),
            entries.iter().map(|entry| entry.centralizer.two_rank).sum(),
            self.values(tally.values.index()),
        );
        let mut divisor = self.divisor.clone();
        if self.profile.is_bilinear() {
            reductive.cancel_signs(&self.profile, self.profile.is_spin && self.lifts_to_one_class(entries));
        } else {
            reductive.cancel_torus(self.is_special_linear, &self.scalars, &mut divisor);
        }
        let mut text = self.with_radical(reductive.text(&mut divisor), entries);
        let mut multipliers = self.scales.clone();
        multipliers.scale(1 + u64::from(self.has_non_square(entries)), 1);
        let mut reached = FactoredOrder::one();
        reached.scale(tally.reached, 1);
        for (joint, order) in [('/', &divisor), ('.', &multipliers), ('.', &reached)] {
            if !order.is_one() {
                append(&mut text, joint, order);
            }
        }
        match (self.profile.is_spin, text.is_empty()) {
            (true, true) => "2".into(),
            (true, false) => format!("2.{}", as_operand(text)),
            (false, true) => "1".into(),
            (false, false) => text,
        }
    }

    /// The unipotent radical, extended by the reductive part.
    fn with_radical(&self, reductive: String, entries: &[&Entry]) -> String {
        let dimension: usize = entries.iter().map(|entry| entry.centralizer.radical_dimension).sum();
        // In characteristic 2, Sp and GO need not have a Levi complement.
        let is_bad = |entry: &&Entry| entry.slot().shape.is_sign() && !entry.slot().unipotent.is_identity();
        let joint = match reductive.is_empty() {
            _ if dimension == 0 => return reductive,
            true => "",
            false if self.profile.squares.is_even() && entries.iter().any(is_bad) => ".",
            false => ":",
        };
        let top = if reductive.starts_with("1/") { reductive } else { as_operand(reductive) };
        ["[", &power("q", dimension), "]", joint, &top].concat()
    }
}

impl Known {
    fn new(factor: &LeviFactor) -> Self {
        let (order, field) =
            (FactoredOrder::of_classical(factor.classical, factor.dimension, factor.degree), power("q", factor.degree));
        let name = match (factor.classical, factor.dimension) {
            (Classical::Linear, 1) => format!("({field}-1)"),
            (Classical::Unitary, 1) => format!("({field}+1)"),
            _ => factor.name(&field),
        };
        Self { order, name }
    }
}
