//! The cross-check by type: the classes that are stored of each type are as many as `counting` finds for it.
//!
//! A type may have classes in several batches and in two runs, so it stays *open* until its number is reached.
//! A type with no stored class is never opened; then the number of all classes is short, which another check sees.

use std::collections::{BTreeMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use num_bigint::BigUint;

use crate::classes::slots::{Slot, Stratum, Torus};
use crate::counting::types::SlotCounter;
use crate::database::store::Check;
use crate::error::{Error, Result};
use crate::groups::{GroupName, Profile};

/// The slots of some types, in decreasing order, each with a number of classes that have them.
pub(super) type TypeCensus = Vec<(Vec<Slot>, u64)>;

/// The number of classes of a type, in two ways.
struct Balance {
    counted: BigUint,
    stored: BigUint,
}

pub(super) struct TypeCounts {
    group: Profile,
    counter: SlotCounter,
    open: BTreeMap<Vec<Slot>, Balance>,
    /// The types that have reached their number, which may be millions, by [`fingerprint`].
    closed: HashSet<u64>,
}

fn fingerprint(slots: &[Slot]) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(slots)
}

/// The lesser of the types of x and −x.
fn up_to_sign(slots: &[Slot]) -> Vec<Slot> {
    let negative = |slot: &Slot| match slot.stratum.torus {
        Torus::Plus => Slot { stratum: Stratum::new(1, Torus::Minus), ..slot.clone() },
        Torus::Minus => Slot { stratum: Stratum::new(1, Torus::Plus), ..slot.clone() },
        _ => slot.clone(),
    };
    let mut mirror: Vec<Slot> = slots.iter().map(negative).collect();
    mirror.sort_unstable_by(|a, b| b.cmp(a));
    mirror.min(slots.to_vec())
}

impl TypeCounts {
    pub(super) fn new(name: &GroupName) -> Self {
        let counter = SlotCounter::new(name);
        Self { group: Profile::new(name), counter, open: BTreeMap::new(), closed: HashSet::new() }
    }

    /// Takes note of so many stored classes of one type.
    pub(super) fn add(&mut self, slots: Vec<Slot>, classes: u64) {
        let (key, mut balance) = self.open.remove_entry(&slots).unwrap_or_else(|| {
            // In POmega, some types are counted only together with that of the negative.
            let (key, counted) = match self.counter.classes(&slots) {
                Some(counted) => (slots, counted),
                None => (up_to_sign(&slots), self.counter.classes_up_to_sign(&slots)),
            };
            let stored = if self.closed.remove(&fingerprint(&key)) { counted.clone() } else { BigUint::ZERO };
            let balance = self.open.remove(&key).unwrap_or(Balance { counted, stored });
            (key, balance)
        });
        balance.stored += classes;
        if balance.counted == balance.stored {
            self.closed.insert(fingerprint(&key));
        } else {
            self.open.insert(key, balance);
        }
    }

    /// The record of the check, which compares the number of types that occur with the number of those whose count is
    /// right; or an error that names the first whose count is not.
    pub(super) fn check(&self) -> Result<Check> {
        let (right, wrong) = (self.closed.len(), self.open.len());
        let check = Check { name: "type_counts".into(), expected: (right + wrong).into(), found: right.into() };
        let Some((slots, Balance { counted, stored })) = self.open.first_key_value() else { return Ok(check) };
        let spell = |Slot { stratum, unipotent }: &Slot| {
            let mut blocks = String::new();
            _ = unipotent.write(stratum.geometry(&self.group), &mut blocks);
            match stratum.torus {
                Torus::Plus => format!("(t-1)[{blocks}]"),
                Torus::Minus => format!("(t+1)[{blocks}]"),
                Torus::Paired => format!("(degree {})*[{blocks}]", stratum.degree()),
                _ => format!("(degree {})[{blocks}]", stratum.degree()),
            }
        };
        let name: String = slots.iter().rev().map(spell).collect();
        Err(Error::Check(format!("type_counts of {name} should be {counted} and is {stored}")))
    }
}
