//! The cross-checks. Each adds a figure up from the rows as they are stored, and compares it with
//! a formula that knows nothing of the enumeration:
//!
//! - the number of classes, with the generating functions of Macdonald and Wall and their kin;
//! - the sum of the class sizes, with the order of the group;
//! - in a classical group, the sum of the sizes of the unipotent classes, with Steinberg's count, and the number of
//!   classes of each type;
//! - in a group with automorphisms, the first two again for each coset.

use super::type_counts::{TypeCensus, TypeCounts};
use crate::api::{ClassQuery, Selection};
use crate::database::store::{Check, Chunk};
use crate::error::{Error, Result};
use crate::extensions::AnyName;
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// Some classes, counted in two ways.
#[derive(Clone, Default)]
struct Sum {
    classes: u64,
    elements: BigUint,
}

impl Sum {
    fn add(&mut self, other: &Sum) {
        self.classes += other.classes;
        self.elements += &other.elements;
    }
}

/// Sums over some of the classes of a group. Any thread can make one.
#[derive(Default)]
pub(super) struct Tally {
    all: Sum,
    unipotent_elements: BigUint,
    cosets: BTreeMap<String, Sum>,
    types: TypeCensus,
}

impl Tally {
    pub(super) fn of<'a>(chunks: impl IntoIterator<Item = &'a Chunk>, types: TypeCensus) -> Tally {
        let mut tally = Tally { types, ..Tally::default() };
        for chunk in chunks {
            for (coset, classes, size) in chunk.sizes(Selection::All) {
                let sum = Sum { classes, elements: size * classes };
                tally.all.add(&sum);
                if let Some(coset) = coset {
                    tally.cosets.entry(coset.into()).or_default().add(&sum);
                }
            }
            let unipotent = chunk.sizes(Selection::Unipotent).map(|(_, classes, size)| size * classes);
            tally.unipotent_elements += unipotent.sum::<BigUint>();
        }
        tally
    }

    pub(super) fn classes(&self) -> u64 {
        self.all.classes
    }
}

/// The tallies of one group, added up in the order of its classes.
pub(super) struct Ledger {
    name: AnyName,
    total: Tally,
    types: Option<TypeCounts>,
}

impl Ledger {
    pub(super) fn new(name: &AnyName) -> Ledger {
        Ledger { name: name.clone(), total: Tally::default(), types: name.as_classical().map(TypeCounts::new) }
    }

    pub(super) fn classes(&self) -> u64 {
        self.total.classes()
    }

    pub(super) fn add(&mut self, tally: Tally) {
        self.total.all.add(&tally.all);
        self.total.unipotent_elements += tally.unipotent_elements;
        for (coset, sum) in tally.cosets {
            self.total.cosets.entry(coset).or_default().add(&sum);
        }
        if let Some(types) = &mut self.types {
            tally.types.into_iter().for_each(|(slots, classes)| types.add(slots, classes));
        }
    }

    /// The checks of all the classes, or an error that names those that fail.
    pub(super) fn close(self) -> Result<Vec<Check>> {
        let Ledger { name, total, types } = self;
        let check = |name: &str, expected, found| Check { name: name.into(), expected, found };
        let mut checks = vec![
            check("class_count", name.class_count(&ClassQuery::default())?, total.all.classes.into()),
            check("class_equation", name.order(), total.all.elements),
        ];
        if let Some(name) = name.as_classical() {
            checks.push(check("unipotent_elements", name.unipotent_element_count(), total.unipotent_elements));
        }
        for (word, elements) in name.cosets() {
            let (found, count) = (total.cosets.get(&word), name.class_count(&ClassQuery::default().coset(&word))?);
            let found = found.cloned().unwrap_or_default();
            checks.push(check(&format!("class_count:{word}"), count, found.classes.into()));
            checks.push(check(&format!("class_equation:{word}"), elements, found.elements));
        }
        all_passed(&checks)?;
        checks.extend(types.map(|types| types.check()).transpose()?);
        Ok(checks)
    }
}

/// An error that names each failed check, if there is one.
pub(super) fn all_passed(checks: &[Check]) -> Result<()> {
    let failed = checks.iter().filter(|check| !check.passed());
    let faults: Vec<String> =
        failed.map(|c| format!("{} should be {} and is {}", c.name, c.expected, c.found)).collect();
    match faults.is_empty() {
        true => Ok(()),
        false => Err(Error::Check(faults.join("; "))),
    }
}
