//! The order and the structure of a centralizer, from its type alone (book, Theorem `CentrSem`).

use num_bigint::BigUint;

use super::{Slot, centralizes_non_square, has_levi_complement, lift_count};
use crate::classes::formula::{Formula, Joint, Node, Phrase};
use crate::groups::{Classical, GroupKind, Profile, isometry_group_order};

/// A classical group of this dimension, named with q^`degree`, that acts on the Jordan blocks of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LeviFactor {
    pub(crate) classical: Classical,
    pub(crate) dimension: usize,
    pub(crate) degree: usize,
    pub(crate) block_size: usize,
}

impl LeviFactor {
    fn order(self, group: &Profile) -> BigUint {
        let (family, sign) = self.classical.name(self.dimension);
        isometry_group_order(family, sign, self.dimension, &BigUint::from(group.q).pow(self.degree as u32))
    }

    /// Its name, with `field_size` for q^degree.
    pub(crate) fn formula(self, field_size: Formula<'static>) -> Formula<'static> {
        let (family, sign) = self.classical.name(self.dimension);
        Formula::classical(Node::word(family.word()), sign, self.dimension, field_size)
    }
}

/// The centralizer of a slot among the isometries: a radical of order q^`radical_dimension`, and over it the
/// Levi factors with an elementary abelian group of order 2^`two_rank`.
#[derive(Clone, Debug)]
pub(crate) struct SlotCentralizer {
    pub(crate) slot: Slot,
    pub(crate) radical_dimension: usize,
    pub(crate) levi: Vec<LeviFactor>,
    pub(crate) two_rank: usize,
    pub(crate) order: BigUint,
    /// The names of the Levi factors.
    names: Vec<Phrase>,
}

impl SlotCentralizer {
    /// Its dimension as an algebraic group.
    pub(crate) fn dimension(&self) -> usize {
        self.radical_dimension
            + self.levi.iter().map(|own| own.classical.dimension(own.dimension) * own.degree).sum::<usize>()
    }

    pub(crate) fn new(slot: &Slot, group: &Profile) -> Self {
        let (class, geometry, squares) = (&slot.unipotent, slot.stratum.geometry(group), slot.stratum.squares(group));
        let degree = slot.stratum.field_degree(group);
        let factor = |&block| {
            let (classical, dimension) = class.levi_factor(block, geometry, squares);
            LeviFactor { classical, dimension, degree, block_size: block.size }
        };
        let levi: Vec<LeviFactor> = class.blocks().iter().map(factor).filter(|factor| factor.dimension > 0).collect();
        let (radical_dimension, two_rank) =
            (class.radical_dimension(geometry, squares) * degree, class.two_rank(geometry, squares));
        let reductive: BigUint = levi.iter().map(|factor| factor.order(group)).product();
        let field_size = || Formula::field_size(group.characteristic, degree * group.degree);
        Self {
            slot: slot.clone(),
            order: (BigUint::from(group.q).pow(radical_dimension as u32) * reductive) << two_rank,
            names: levi.iter().map(|factor| Phrase::new(factor.formula(field_size()))).collect(),
            radical_dimension,
            levi,
            two_rank,
        }
    }
}

/// How the centralizer of a class is made from those of its slots.
pub(crate) struct Anatomy<'a> {
    /// In the order of the slots.
    pub(crate) factors: Vec<&'a SlotCentralizer>,
    /// The number of values that χ takes on their product.
    pub(crate) index: u64,
    /// The number of scalar multiples of an element, among those divided out, that are conjugate to it.
    pub(crate) conjugate_multiples: u64,
}

impl<'a> Anatomy<'a> {
    pub(crate) fn slots(&self) -> impl Iterator<Item = &'a Slot> + Clone {
        self.factors.iter().map(|factor| &factor.slot)
    }

    /// The order of the unipotent radical is the characteristic to this power.
    pub(crate) fn radical_exponent(&self, group: &Profile) -> usize {
        self.factors.iter().map(|factor| factor.radical_dimension).sum::<usize>() * group.degree
    }

    /// The number of multipliers that the centralizer in the matrix group has.
    pub(crate) fn multipliers(&self, group: &Profile) -> u64 {
        group.similarities.scalar_multipliers << u32::from(centralizes_non_square(self.slots(), group))
    }

    pub(crate) fn order(&self, group: &Profile) -> BigUint {
        let in_isometries: BigUint = self.factors.iter().map(|factor| &factor.order).product();
        in_isometries * lift_count(self.slots(), group) * self.multipliers(group) * self.conjugate_multiples
            / self.index
            / group.similarities.divisor
    }

    /// The text of the structure, for a centralizer of this order that is not the whole group.
    pub(crate) fn structure(&self, order: &BigUint, group: &Profile) -> String {
        if group.kind != GroupKind::Spin {
            return self.linear_structure(order, group).text();
        }
        // Half of the centralizer in Omega commutes with a lift that is conjugate to its negative.
        let image = match lift_count(self.slots(), group) {
            1 => self.linear_structure(order, group).subgroup(Formula::cyclic(2u8)),
            _ => self.linear_structure(&(order / 2u32), group),
        };
        Formula::cyclic(2u8).extended(Joint::Any, image.bracketed()).text()
    }

    /// The structure for the image in Omega of a spin element, and for an element of any other group.
    fn linear_structure(&self, order: &BigUint, group: &Profile) -> Formula<'a> {
        let (p, radical, divisor) = (group.characteristic, self.radical_exponent(group), group.similarities.divisor);
        // With one Jordan block the reductive part is cyclic, and a section of it is best named by its order.
        let is_cyclic = self.slots().flat_map(|slot| slot.unipotent.sizes()).take(2).count() == 1;
        let (reductive, centre) = if is_cyclic && group.kind != GroupKind::Conformal && (self.index > 1 || divisor > 1)
        {
            (
                Formula::cyclic(order / BigUint::from(p).pow(radical as u32) / self.conjugate_multiples),
                Formula::default(),
            )
        } else {
            (self.levi_product().subgroup(Formula::cyclic(self.index)), Formula::cyclic(divisor))
        };
        Formula::unipotent(Node::Number(p), radical)
            .extended(Joint::split_if(has_levi_complement(self.slots(), group)), reductive)
            .extended(Joint::Any, Formula::cyclic(self.multipliers(group)))
            .modulo(centre)
            .extended(Joint::Any, Formula::cyclic(self.conjugate_multiples))
            .or_one()
    }

    /// The reductive part of the centralizer among the isometries.
    fn levi_product(&self) -> Formula<'a> {
        let mut product = Formula::default();
        self.factors.iter().rev().flat_map(|factor| &factor.names).for_each(|name| product.push_factor(name.node(), 1));
        product.push_factor(Node::Number(2), self.factors.iter().map(|factor| factor.two_rank).sum());
        product
    }
}
