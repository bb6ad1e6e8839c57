//! The class of a power, by arithmetic on the exponents of the eigenvalues.
//!
//! Each exponent is multiplied, and lands in its own torus or a smaller one. Slots that land on one component
//! are merged. The type of the power depends only on that *pattern* and on what the power does to the unipotent
//! part, so each type keeps a table of its patterns. In a quotient the chosen multiple lands once more.
//!
//! Matrices are left with spin groups, tori without a model, and the parts that a determinant or a spinor norm
//! tells. Few classes have such parts, since the sizes of their Jordan blocks need a common factor. For the
//! multiplier ω they also find all other parts, and the p-th power of Jordan blocks for t² − ω.

mod blocks;
mod orientation;
mod patterns;
mod tori;

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use super::Powers;
use crate::algebra::Cache;
use crate::algebra::integer::mul_mod;
use crate::classes::catalogue::quotient::{Chooser, values_with_symmetry};
use crate::classes::catalogue::{ClassPart, Resolved};
use crate::classes::slots::{Slot, Stratum, Torus};
use crate::classes::unipotent::Unipotent;
use crate::error::Result;
use crate::groups::{GroupKind, Multiplier, ScaledMultiplier};
use patterns::{Effect, Image, TypePowers};
use tori::{Landing, Nest, span_order};

type Exponents = SmallVec<[u64; 8]>;

/// What has been worked out about the powers in one group.
pub(crate) struct PowerTables {
    nests: Cache<Stratum, Arc<Nest>>,
    /// The p-th powers of the unipotent classes for the eigenvalues ±1.
    unipotent_powers: Cache<Unipotent, Unipotent>,
    /// By the address of the type.
    types: Cache<usize, Arc<TypePowers>>,
}

impl Default for PowerTables {
    fn default() -> Self {
        Self { nests: Cache::new(usize::MAX), unipotent_powers: Cache::new(1 << 18), types: Cache::new(1 << 10) }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Exponent<'a> {
    Inverse,
    Prime(u64),
    /// One that is prime to the order of the unipotent part.
    Coprime(&'a BigUint),
}

impl Exponent<'_> {
    fn modulo(self, modulus: u64) -> u64 {
        match self {
            Self::Inverse => modulus - 1,
            Self::Prime(prime) => prime % modulus,
            Self::Coprime(exponent) => (exponent % modulus).to_u64().expect("it is below the modulus"),
        }
    }
}

/// The reduced similarity of a power of a class: a scalar times the power of its own reduced similarity.
struct ScaledPower<'a> {
    exponent: Exponent<'a>,
    /// The logarithm to the base ζ, or to the base ω if that is the multiplier of the class.
    scalar: u64,
    /// That of the power.
    multiplier: ScaledMultiplier,
}

/// A class with its exponents, ready for powers.
pub(super) struct Base<'a> {
    powers: Powers<'a>,
    class: &'a Resolved,
    table: Arc<TypePowers>,
    exponents: Exponents,
}

/// The class of a power.
pub(super) struct Power {
    image: Arc<Image>,
    /// The least one for each free slot.
    exponents: Exponents,
    scale: u64,
    stabilizer: u64,
    part: u64,
}

impl<'a> Powers<'a> {
    /// The exponents of a class, unless it is left to matrices.
    pub(super) fn base(self, class: &'a Resolved) -> Option<Base<'a>> {
        let types = &self.tables.types;
        let own = &class.class_type;
        let group = self.group();
        let has_model = |stratum: Stratum| {
            stratum.is_sign() || (self.models().has_fixed_field(stratum) && span_order(stratum, group).is_some())
        };
        let key = Arc::as_ptr(own) as usize;
        let table = types.get(&key).or_else(|| {
            let is_suited = group.kind != GroupKind::Spin && own.slots().all(|slot| has_model(slot.stratum));
            is_suited.then(|| types.get_or(&key, || Arc::new(TypePowers::new(own, self))))
        })?;
        let exponents = table.nests.iter().zip(&class.eigenvalues).map(|(nest, value)| nest.model().exponent_of(value));
        Some(Base { powers: self, class, exponents: exponents.collect(), table })
    }
}

impl Base<'_> {
    /// The primes that may divide the element order, increasing.
    pub(super) fn primes(&self) -> &[u64] {
        &self.table.primes
    }

    fn is_isometry(&self) -> bool {
        self.class.scale.as_ref().is_none_or(|own| own.multiplier.reduced == Multiplier::One)
    }

    /// The order of the base of [`ScaledPower::scalar`].
    fn scalar_count(&self) -> u64 {
        let group = self.powers.group();
        if self.is_isometry() { group.scalars } else { group.q - 1 }
    }

    fn scaled_power<'e>(&self, exponent: Exponent<'e>) -> ScaledPower<'e> {
        let Some(own) = &self.class.scale else {
            return ScaledPower { exponent, scalar: 0, multiplier: ScaledMultiplier::ONE };
        };
        let (group, units) = (self.powers.group(), self.powers.field().order() - 1);
        let (k, scale) = (exponent.modulo(units), own.multiplier.scale);
        let own_multiplier = mul_mod(scale, group.norm_factor(), units) + u64::from(!self.is_isometry());
        let reduction = group.reduction(mul_mod(own_multiplier, k, units));
        let scalar = (mul_mod(scale, k, units) + units - reduction.scalar_log) % units;
        ScaledPower { exponent, scalar: scalar / (units / self.scalar_count()), multiplier: reduction.multiplier }
    }

    /// Where each slot lands.
    fn landings(&self, to: &ScaledPower) -> SmallVec<[Landing<'_>; 6]> {
        let models = self.powers.models();
        let nests = &self.table.nests;
        let mut landings = SmallVec::new();
        for (nest, &own) in nests.iter().zip(&self.exponents) {
            landings.push(nest.landing(own, to, models));
        }
        for slot in &self.table.slots[nests.len()..] {
            landings.push(match slot.stratum.torus {
                Torus::Root if to.multiplier.reduced == Multiplier::NonSquare => Landing::ROOT,
                Torus::Root => {
                    let order = 2 * self.scalar_count();
                    Landing::sign(!(to.exponent.modulo(order) + 2 * to.scalar).is_multiple_of(order))
                }
                torus => Landing::sign((torus == Torus::Minus && to.exponent.modulo(2) == 1) != (to.scalar % 2 == 1)),
            });
        }
        landings
    }

    fn effect(&self, exponent: Exponent) -> Effect {
        let group = self.powers.group();
        match exponent {
            Exponent::Prime(prime) if prime == group.characteristic => Effect::Shortens,
            _ if self.table.can_twist && !group.field.is_square(exponent.modulo(group.characteristic) as u32) => {
                Effect::Twists
            }
            _ => Effect::Keeps,
        }
    }

    /// The class of a power of one part, unless its own part needs matrices.
    pub(super) fn power(&self, part: u64, exponent: Exponent) -> Option<Power> {
        let (models, group, effect) = (self.powers.models(), self.powers.group(), self.effect(exponent));
        let has_root_blocks = |slot: &Slot| slot.stratum == Stratum::ROOT && !slot.unipotent.is_identity();
        if effect == Effect::Shortens && self.table.slots.iter().any(has_root_blocks) {
            return None;
        }
        let land = |to: &ScaledPower| {
            let landings = self.landings(to);
            let image = self.table.image(effect, &landings, self.powers);
            let exponents: Exponents = image.sources.iter().map(|&source| landings[source].least).collect();
            (landings, image, exponents)
        };
        let (mut to, mut stabilizer) = (self.scaled_power(exponent), 1);
        let (mut landings, mut image, mut exponents) = land(&to);
        if group.divisor > 1 {
            let multiple = Chooser::new(&image.slots, models).multiple(&exponents);
            stabilizer = multiple.stabilizer;
            if multiple.logarithm != 0 {
                to.scalar =
                    (to.scalar + multiple.logarithm * (self.scalar_count() / group.scalars)) % self.scalar_count();
                (landings, image, exponents) = land(&to);
            }
        }
        let ScaledMultiplier { scale, reduced } = to.multiplier;
        let values = if stabilizer > 1 { values_with_symmetry(image.values, reduced, group) } else { image.values };
        let part = match values.index() {
            1 => 0,
            _ if self.is_isometry() && orientation::splits_by_orientation(values, group) => {
                self.orientation(part, exponent, &landings, &image)
            }
            _ => return None,
        };
        Some(Power { image, exponents, scale, stabilizer, part })
    }

    /// The part of a power that splits by the Dickson invariant.
    fn orientation(&self, part: u64, exponent: Exponent, landings: &[Landing], image: &Image) -> u64 {
        let (group, mut is_turned) = (self.powers.group(), false);
        for (i, (slot, nest)) in self.table.slots.iter().zip(&self.table.nests).enumerate() {
            is_turned ^= orientation::to_root(slot, nest.model(), self.exponents[i], group);
            is_turned ^= orientation::to_least(slot, &landings[i]);
        }
        for (slot, &source) in image.slots.iter().zip(&image.sources) {
            let Landing { model, least, .. } = landings[source];
            is_turned ^= orientation::to_root(slot, model.expect("the slot is free"), least, group);
        }
        let offset =
            image.offset.get_or_init(|| is_turned != (self.powers.matrix_power(self.class, 0, exponent).part == 1));
        u64::from(is_turned != *offset) ^ self.class.values.coset(part)[0]
    }
}

impl Power {
    pub(super) fn class(&self, powers: Powers) -> ClassPart {
        let (models, slots) = (powers.models(), &self.image.slots);
        let eigenvalue = |(i, slot): (usize, &Slot)| match models.torus(slot.stratum) {
            Some(torus) => torus.eigenvalue(self.exponents[i], models.group()),
            None => models.sign(slot.stratum),
        };
        let eigenvalues = slots.iter().enumerate().map(eigenvalue).collect();
        ClassPart { class: powers.resolve(slots, eigenvalues, self.stabilizer, self.scale), part: self.part }
    }

    pub(super) fn index(&self, powers: Powers) -> Result<u64> {
        powers.catalogue.index_in(&self.image.index, self.scale, &self.exponents, self.part)
    }
}
