//! The cross-check by type: the classes that are stored of each type are as many as `counting` finds for it.
//!
//! A type may have classes in several batches and in two runs, so it stays *open* until its number is reached.
//! A type with no stored class is never opened; then the number of all classes is short, which another check sees.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::classes::catalogue::Batch;
use crate::classes::slots::{Shape, Slot, Torus};
use crate::counting::types::SlotCounter;
use crate::database::store::{Check, Chunk};
use crate::error::{Error, Result};
use crate::groups::{GroupName, Profile};

/// The number of classes of a type, in two ways.
struct Balance {
    counted: BigUint,
    stored: u64,
}

pub(super) struct TypeCounts {
    group: Profile,
    counter: SlotCounter,
    open: BTreeMap<Vec<Slot>, Balance>,
    closed: u64,
}

/// The lesser of the types of x and −x.
fn up_to_sign(slots: &[Slot]) -> Vec<Slot> {
    let negative = |slot: &Slot| match slot.shape.torus {
        Torus::Plus => Slot { shape: Shape::new(1, Torus::Minus), ..slot.clone() },
        Torus::Minus => Slot { shape: Shape::new(1, Torus::Plus), ..slot.clone() },
        _ => slot.clone(),
    };
    let mut mirror: Vec<Slot> = slots.iter().map(negative).collect();
    mirror.sort_unstable_by(|a, b| b.cmp(a));
    mirror.min(slots.to_vec())
}

impl TypeCounts {
    pub(super) fn new(name: &GroupName) -> Self {
        Self { group: Profile::new(name), counter: SlotCounter::new(name), open: BTreeMap::new(), closed: 0 }
    }

    /// Takes note of the chunks that are stored for a batch.
    pub(super) fn add(&mut self, batch: &Batch, chunks: &[Chunk]) {
        let mut stored = BTreeMap::<u64, u64>::new();
        for run in chunks.iter().flat_map(Chunk::type_runs) {
            *stored.entry(run.type_key).or_default() += run.classes;
        }
        for (type_key, slots) in batch.types() {
            if let Some(&classes) = stored.get(&type_key) {
                self.add_classes(slots, classes);
            }
        }
    }

    fn add_classes(&mut self, slots: &[Slot], classes: u64) {
        // In POmega, some types are counted only together with that of the negative.
        let (key, mut balance) = self.open.remove_entry(slots).unwrap_or_else(|| match self.counter.classes(slots) {
            Some(counted) => (slots.to_vec(), Balance { counted, stored: 0 }),
            None => {
                let (key, counted) = (up_to_sign(slots), self.counter.classes_up_to_sign(slots));
                let balance = self.open.remove(&key).unwrap_or(Balance { counted, stored: 0 });
                (key, balance)
            }
        });
        balance.stored += classes;
        if balance.counted == balance.stored.into() {
            self.closed += 1;
        } else {
            self.open.insert(key, balance);
        }
    }

    /// The record of the check, with the number of types, or an error that names the first type that fails it.
    pub(super) fn check(&self) -> Result<Check> {
        let Some((slots, Balance { counted, stored })) = self.open.first_key_value() else {
            let types = BigUint::from(self.closed);
            return Ok(Check { name: "type_counts".into(), expected: types.clone(), found: types });
        };
        let spell = |Slot { shape, unipotent }: &Slot| {
            let mut blocks = String::new();
            _ = unipotent.write(shape.geometry(&self.group), &mut blocks);
            match shape.torus {
                Torus::Plus => format!("(t-1)[{blocks}]"),
                Torus::Minus => format!("(t+1)[{blocks}]"),
                Torus::Paired => format!("(degree {})*[{blocks}]", shape.degree()),
                _ => format!("(degree {})[{blocks}]", shape.degree()),
            }
        };
        let name: String = slots.iter().rev().map(spell).collect();
        Err(Error::Check(format!("type_counts of {name} should be {counted} and is {stored}")))
    }
}
