//! The types of the classes of some element orders.
//!
//! These classes are few, however large q is. So they are found as for a listing, and gathered by their slots.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;

use super::entry::{Convention, Entry};
use super::mirror::Share;
use super::search::Found;
use super::tally::Tally;
use crate::classes::catalogue::{Catalogue, Resolved, Selection};
use crate::classes::slots::{Slot, Stratum, Torus, centralizer_values};
use crate::counting::powers::{ClassQuery, PowerTables, Powers, Step};
use crate::error::Result;
use crate::groups::count::Ring;
use crate::groups::{GroupName, Profile, Realization};

/// So many classes are gathered. It is no more than a listing finds at once.
const CLASS_LIMIT: u128 = 2_000_000;

/// What the classes of a type have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    slots: Vec<Slot>,
    /// As in a [`Tally`].
    stabilizer: u64,
    conjugate_multiples: u64,
}

impl Key {
    fn of(class: &Resolved) -> Self {
        Self {
            slots: class.class_type.slots().cloned().collect(),
            stabilizer: class.symmetry.as_ref().map_or(1, |symmetry| symmetry.order),
            conjugate_multiples: class.scalars_reached(),
        }
    }
}

/// The slot of −x.
fn negated(slot: &Slot) -> Slot {
    let torus = match slot.stratum.torus {
        Torus::Plus => Torus::Minus,
        Torus::Minus => Torus::Plus,
        torus => torus,
    };
    Slot { stratum: Stratum { torus, ..slot.stratum }, unipotent: slot.unipotent.clone() }
}

/// The entries that name the classes with these slots: their own, or those of their twist or their mirror.
fn naming_entries(slots: &[Slot], convention: Convention, group: &Profile) -> Vec<Entry> {
    let moves: [fn(&Slot) -> Slot; 4] =
        [Slot::clone, Slot::moved_by_non_square, negated, |slot| negated(&slot.moved_by_non_square())];
    let has_twist = group.similarities.has_non_square;
    let candidates = moves.into_iter().step_by(if has_twist { 1 } else { 2 }).map(|moved| {
        let mut entries = Vec::from_iter(slots.iter().map(|slot| Entry::new(moved(slot), convention, group)));
        entries.sort_by(|a, b| a.shown.cmp(&b.shown));
        entries
    });
    let is_name = |entries: &Vec<Entry>| Share::of(&Vec::from_iter(entries), convention, group).is_some();
    candidates.into_iter().find(is_name).expect("one of the lists stands for the classes")
}

/// The number of classes that a query with orders asks for, by their slots.
fn census(name: &GroupName, query: &ClassQuery) -> Result<BTreeMap<Key, u64>> {
    let (catalogue, tables) = (Catalogue::new(Realization::new(*name, None)?), PowerTables::default());
    let (powers, mut counts) = (Powers { catalogue: &catalogue, tables: &tables }, BTreeMap::new());
    for step in powers.steps(query, CLASS_LIMIT, &name.class_count())? {
        let Step::Seek { orders, count } = step else { unreachable!("so few classes are sought by their orders") };
        for (slots, row) in powers.seek(&orders, query, count, CLASS_LIMIT)?.into_rows() {
            row.classes(&slots, powers).iter().for_each(|own| *counts.entry(Key::of(&own.class)).or_default() += 1);
        }
    }
    Ok(counts)
}

/// What `describe` makes of each type of the classes with the orders, selection and multiplier of a query. The types
/// with the largest centralizers come first, in an order that does not depend on q.
pub(super) fn types_of_orders<R: Ring, T>(
    name: &GroupName,
    query: &ClassQuery,
    convention: Convention,
    mut describe: impl FnMut(Found<R>) -> T,
) -> Result<Vec<T>> {
    let group = Profile::new(name);
    let query = ClassQuery { is_rational: false, is_sorted_by_order: false, ..query.clone() };
    let mut types = BTreeMap::new();
    for (key, count) in census(name, &query)? {
        let entries = naming_entries(&key.slots, convention, &group);
        let dimension: usize = entries.iter().map(|entry| entry.centralizer.dimension()).sum();
        let place =
            (Reverse(dimension), Vec::from_iter(entries.iter().map(|entry| entry.shown.clone())), key.stabilizer);
        types.entry(place).or_insert((entries, key, BigInt::ZERO)).2 += count;
    }
    let described = types.into_values().map(|(entries, key, count)| {
        let values = centralizer_values(entries.iter().map(Entry::slot), &group);
        let tally = Tally {
            count: Arc::new(count.into()),
            stabilizer: key.stabilizer,
            conjugate_multiples: key.conjugate_multiples,
            values,
        };
        describe(Found { entries: &Vec::from_iter(&entries), tally, selection: Selection::All, convention })
    });
    Ok(described.collect())
}
