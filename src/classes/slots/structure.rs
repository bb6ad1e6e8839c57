//! The order and the structure of a centralizer, from its type alone (book, Theorem `CentrSem`).
//!
//! The text is `[p^k]:(A x B)`, where `1/r(…)` marks a subgroup of index r, `.m` the multipliers in a conformal
//! group, `/z` a central quotient, and `.s` the scalar multiples that conjugation reaches. In a spin
//! group, `2.(…)` is the preimage of a subgroup of Omega.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::{Slot, lifts_to_one_class};
use crate::groups::{Classical, Profile, isometry_group_order};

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
    pub(crate) fn name(self, field_size: &str) -> String {
        let (family, sign) = self.classical.name(self.dimension);
        format!("{family}{}({},{field_size})", sign.map_or(String::new(), |sign| sign.to_string()), self.dimension)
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
    names: Vec<String>,
}

impl SlotCentralizer {
    pub(crate) fn new(slot: &Slot, group: &Profile) -> Self {
        let (class, geometry, squares) = (&slot.unipotent, slot.shape.geometry(group), slot.shape.squares(group));
        let degree = slot.shape.field_degree(group);
        let factor = |&block| {
            let (classical, dimension) = class.levi_factor(block, geometry, squares);
            LeviFactor { classical, dimension, degree, block_size: block.size }
        };
        let levi: Vec<LeviFactor> = class.blocks().iter().map(factor).filter(|factor| factor.dimension > 0).collect();
        let (radical_dimension, two_rank) =
            (class.radical_dimension(geometry, squares) * degree, class.two_rank(geometry, squares));
        let reductive: BigUint = levi.iter().map(|factor| factor.order(group)).product();
        let field_size = match group.q.checked_pow(degree as u32).filter(|size| size >> 32 == 0) {
            Some(size) => size.to_string(),
            None => power(group.characteristic, degree * group.degree),
        };
        Self {
            slot: slot.clone(),
            order: (BigUint::from(group.q).pow(radical_dimension as u32) * reductive) << two_rank,
            names: levi.iter().map(|factor| factor.name(&field_size)).collect(),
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
    pub(crate) reached: u64,
}

fn power(base: u64, exponent: usize) -> String {
    if exponent == 1 { base.to_string() } else { format!("{base}^{exponent}") }
}

/// `text` followed by `suffix`, with parentheses if it is a product or an extension.
fn with_suffix(text: String, suffix: String) -> String {
    if text.contains(['x', ':', '.', '/']) { format!("({text}){suffix}") } else { text + &suffix }
}

/// `text` extended by a cyclic group.
fn extended(text: String, order: u64) -> String {
    match (text.is_empty(), order) {
        (true, _) => order.to_string(),
        (false, 1) => text,
        (false, _) => with_suffix(text, format!(".{order}")),
    }
}

impl Anatomy<'_> {
    /// The number of multipliers that the centralizer in the matrix group has.
    pub(crate) fn multipliers(&self, group: &Profile) -> u64 {
        let Some(conformal) = group.conformal else { return 1 };
        let has_all = conformal.has_non_square && !self.factors.iter().any(|own| own.slot.is_moved_by_non_square());
        conformal.scalar_multipliers << u32::from(has_all)
    }

    /// The number of all scalars that are divided out.
    fn divisor(group: &Profile) -> u128 {
        group.conformal.map_or(group.divisor.into(), |conformal| conformal.divisor)
    }

    pub(crate) fn order(&self, group: &Profile) -> BigUint {
        let in_isometries: BigUint = self.factors.iter().map(|factor| &factor.order).product();
        let doubles = group.is_spin && !self.lifts_to_one_class(group);
        (in_isometries << u32::from(doubles)) * self.multipliers(group) * self.reached
            / self.index
            / Self::divisor(group)
    }

    /// The text of the structure, for a centralizer of this order that is not the whole group.
    pub(crate) fn structure(&self, order: &BigUint, group: &Profile) -> String {
        match group.is_spin {
            true if self.lifts_to_one_class(group) => format!("2.(1/2({}))", self.linear_structure(order, group)),
            true => format!("2.({})", self.linear_structure(&(order / 2u32), group)),
            false => self.linear_structure(order, group),
        }
    }

    fn lifts_to_one_class(&self, group: &Profile) -> bool {
        lifts_to_one_class(self.factors.iter().map(|factor| &factor.slot), group)
    }

    /// The same for the image in Omega of a spin element, and for an element of any other group.
    fn linear_structure(&self, order: &BigUint, group: &Profile) -> String {
        let (factors, p, index) = (&self.factors, group.characteristic, self.index);
        let radical = factors.iter().map(|factor| factor.radical_dimension).sum::<usize>() * group.degree;
        let two_rank: usize = factors.iter().map(|factor| factor.two_rank).sum();
        let twos = (two_rank > 0).then(|| power(2, two_rank));
        let names: SmallVec<[&str; 16]> =
            factors.iter().rev().flat_map(|factor| &factor.names).chain(&twos).map(String::as_str).collect();
        let mut divisor = Self::divisor(group);

        // With one Jordan block the reductive part is cyclic, and a section of it is best named by its order.
        let is_cyclic = factors.iter().flat_map(|factor| factor.slot.unipotent.sizes()).take(2).count() == 1;
        let reductive = if is_cyclic && group.conformal.is_none() && (index > 1 || divisor > 1) {
            divisor = 1;
            let rest = order / BigUint::from(p).pow(radical as u32) / self.reached;
            if rest.bits() > 1 { rest.to_string() } else { String::new() }
        } else if index > 1 {
            ["1/", itoa::Buffer::new().format(index), "(", &names.join(" x "), ")"].concat()
        } else if names.len() > 1 && radical > 0 {
            ["(", &names.join(" x "), ")"].concat()
        } else {
            names.join(" x ")
        };
        // In characteristic 2, Sp and GO need not have a Levi complement.
        let is_bad = |own: &&SlotCentralizer| own.slot.shape.is_sign() && !own.slot.unipotent.is_identity();
        let joint = match reductive.is_empty() {
            true => "",
            false if p == 2 && factors.iter().any(is_bad) => ".",
            false => ":",
        };
        let mut text = if radical > 0 { ["[", &power(p, radical), "]", joint, &reductive].concat() } else { reductive };
        if group.conformal.is_some() {
            text = extended(text, self.multipliers(group));
        }
        if divisor > 1 {
            text = with_suffix(text, format!("/{divisor}"));
        }
        extended(text, self.reached)
    }
}
