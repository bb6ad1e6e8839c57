//! The table of one type: the types of its powers, by the way in which its slots land and merge.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock, Weak};

use smallvec::SmallVec;

use super::blocks;
use super::tori::{Landing, Nest};
use crate::algebra::Cache;
use crate::algebra::integer::factorize;
use crate::classes::catalogue::TypeIndex;
use crate::classes::catalogue::type_model::TypeModel;
use crate::classes::slots::{Slot, Stratum, centralizer_values, is_listed_over_its_twist};
use crate::classes::unipotent::Geometry;
use crate::counting::powers::Powers;
use crate::groups::Subgroup;

/// What a power does to the unipotent part.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Effect {
    Keeps,
    /// In Sp, the exponent multiplies the form on the Jordan blocks of even size, and it is a non-square.
    Twists,
    /// The exponent is p.
    Shortens,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pattern {
    effect: Effect,
    /// One for each slot.
    merges: SmallVec<[Merge; 6]>,
}

/// The stratum that a slot lands in, and the first slot that lands on the same component.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Merge {
    stratum: Stratum,
    first: usize,
}

/// One word, since a pattern is looked up for every power of every class.
impl Hash for Merge {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.first << 16 | self.stratum.dimension << 4 | self.stratum.torus as usize);
    }
}

/// The type of the powers with one pattern.
pub(super) struct Image {
    pub(super) slots: Vec<Slot>,
    /// For each of its free slots, one that lands on it.
    pub(super) sources: Vec<usize>,
    /// The values of χ on the centralizer.
    pub(super) values: Subgroup,
    pub(super) index: Arc<TypeIndex>,
    /// The constant in the orientation of a power.
    pub(super) offset: OnceLock<bool>,
}

pub(super) struct TypePowers {
    /// The table is found by the address of its type, and this keeps the address from being used again.
    _key: Weak<TypeModel>,
    pub(super) slots: Vec<Slot>,
    /// One for each free slot.
    pub(super) nests: Vec<Arc<Nest>>,
    /// Those that may divide an element order, increasing.
    pub(super) primes: Vec<u64>,
    pub(super) can_twist: bool,
    images: Cache<Pattern, Arc<Image>>,
}

impl TypePowers {
    pub(super) fn new(class_type: &Arc<TypeModel>, powers: Powers) -> Self {
        let models = powers.models();
        let group = powers.group();
        let slots = Vec::from_iter(class_type.slots().cloned());
        let nest =
            |slot: &Slot| powers.tables.nests.get_or(&slot.stratum, || Arc::new(Nest::new(slot.stratum, models)));
        let nests: Vec<Arc<Nest>> = slots.iter().filter(|slot| !slot.stratum.is_sign()).map(nest).collect();
        let of_scales =
            factorize(group.similarities.scalar_multipliers * group.scalars).into_iter().map(|(prime, _)| prime);
        let mut primes: Vec<u64> = nests.iter().flat_map(|nest| nest.primes.iter().copied()).chain(of_scales).collect();
        primes.extend([2, group.characteristic]);
        primes.sort_unstable();
        primes.dedup();
        let can_twist = Geometry::of(group.form_kind()) == Geometry::Symplectic
            && !group.squares.is_even()
            && slots.iter().any(Slot::is_moved_by_non_square);
        Self { _key: Arc::downgrade(class_type), slots, nests, primes, can_twist, images: Cache::new(1 << 12) }
    }

    /// The type of a power whose slots land so.
    pub(super) fn image(&self, effect: Effect, landings: &[Landing], powers: Powers) -> Arc<Image> {
        let merge = |(i, own): (usize, &Landing)| {
            let first = landings[..i].iter().position(|other| other.least == own.least && other.stratum == own.stratum);
            Merge { stratum: own.stratum, first: first.unwrap_or(i) }
        };
        let pattern = Pattern { effect, merges: landings.iter().enumerate().map(merge).collect() };
        self.images.get_or(&pattern, || Arc::new(self.new_image(&pattern, powers)))
    }

    fn new_image(&self, pattern: &Pattern, powers: Powers) -> Image {
        let (group, merges) = (powers.group(), &pattern.merges);
        let merged = |&Merge { stratum, first }: &Merge| {
            let joining = self.slots.iter().zip(merges).filter(|(_, merge)| merge.first == first);
            let all = joining.flat_map(|(slot, _)| blocks::blocks_in(stratum, &pattern.effect.on(slot, powers), group));
            (
                Slot {
                    stratum,
                    unipotent: blocks::sum(all.collect(), stratum.geometry(group), stratum.squares(group)),
                },
                first,
            )
        };
        let mut all: Vec<(Slot, usize)> =
            merges.iter().enumerate().filter(|(i, merge)| merge.first == *i).map(|(_, merge)| merged(merge)).collect();
        all.sort_unstable_by(|a, b| b.cmp(a));
        let sources = all.iter().filter(|(slot, _)| !slot.stratum.is_sign()).map(|&(_, first)| first).collect();
        let mut slots: Vec<Slot> = all.into_iter().map(|(slot, _)| slot).collect();
        if !is_listed_over_its_twist(&slots, group) {
            slots = slots.iter().map(Slot::moved_by_non_square).collect();
        }
        let (values, index) = (centralizer_values(&slots, group), powers.catalogue.type_index(&slots));
        Image { slots, sources, values, index, offset: OnceLock::new() }
    }
}

impl Effect {
    fn on(self, slot: &Slot, powers: Powers) -> Slot {
        let (group, class) = (powers.group(), &slot.unipotent);
        let unipotent = match self {
            Self::Twists => return slot.moved_by_non_square(),
            _ if self == Self::Keeps || class.is_identity() => class.clone(),
            _ if slot.stratum.is_sign() => {
                powers.tables.unipotent_powers.get_or(class, || blocks::class_of_power(class, group))
            }
            _ => blocks::partition_of_power(class, group.characteristic as usize),
        };
        Slot { stratum: slot.stratum, unipotent }
    }
}
