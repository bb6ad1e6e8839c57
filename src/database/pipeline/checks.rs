//! The cross-checks. Each adds a figure up from the rows as they are stored, and compares it with
//! a formula that knows nothing of the enumeration:
//!
//! - the number of classes, with the generating functions of Macdonald and Wall and their kin;
//! - the sum of the class sizes, with the order of the group;
//! - the sum of the sizes of the unipotent classes, with Steinberg's count.
//!
//! A build has a fourth, in `type_counts`.

use crate::api::Selection;
use crate::database::store::{Check, Chunk};
use crate::error::{Error, Result};
use crate::groups::GroupName;
use num_bigint::BigUint;

/// Sums over some of the classes of a group.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) classes: u64,
    elements: BigUint,
    unipotent_elements: BigUint,
}

impl Tally {
    pub(super) fn of(chunks: &[Chunk]) -> Tally {
        let elements = |selection| chunks.iter().map(|c| c.element_count(selection)).sum();
        Tally {
            classes: chunks.iter().map(Chunk::class_count).sum(),
            elements: elements(Selection::All),
            unipotent_elements: elements(Selection::Unipotent),
        }
    }

    pub(super) fn add(&mut self, other: Tally) {
        self.classes += other.classes;
        self.elements += other.elements;
        self.unipotent_elements += other.unipotent_elements;
    }

    /// The checks, in alphabetical order, of a tally of all the classes.
    pub(super) fn checks(self, name: &GroupName) -> Vec<Check> {
        let check = |name: &str, expected, found| Check { name: name.into(), expected, found };
        vec![
            check("class_count", name.class_count(), self.classes.into()),
            check("class_equation", name.order(), self.elements),
            check("unipotent_elements", name.unipotent_element_count(), self.unipotent_elements),
        ]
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
