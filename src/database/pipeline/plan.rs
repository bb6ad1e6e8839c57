//! The groups of a build.

use crate::api::{ClassQuery, Detail};
use crate::database::store::BuildRecord;
use crate::error::{Error, Result, refuse};
use crate::extensions::{AnyGroup, AnyName};
use num_traits::ToPrimitive;
use std::collections::{HashMap, HashSet};

/// A larger build or listing must be asked for.
pub(crate) const CLASS_LIMIT: u64 = 1_000_000_000;

/// Only a group with more classes than this can be past the limits of the enumeration.
const LARGE_GROUP: u64 = 1_000_000;

/// One group of a plan.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) name: AnyName,
    pub(super) detail: Detail,
    pub(super) class_count: u64,
}

/// Distinct groups within the limits, in the order in which they were first named.
pub(crate) struct Plan {
    pub(super) entries: Vec<Entry>,
    places: HashMap<AnyName, usize>,
    class_count: u64,
    limit: u64,
    needs_higher_limit: bool,
    left_out: Vec<AnyName>,
    /// The jobs and options that it was made from.
    pub(crate) origin: BuildRecord,
}

impl Plan {
    /// An empty plan that takes at most so many classes.
    pub(crate) fn new(limit: u64) -> Plan {
        Plan {
            entries: Vec::new(),
            places: HashMap::new(),
            class_count: 0,
            limit,
            needs_higher_limit: false,
            left_out: Vec::new(),
            origin: BuildRecord::new("build"),
        }
    }

    /// A group that is named twice gets all the detail that is asked for.
    pub(crate) fn add(&mut self, name: impl Into<AnyName>, detail: Detail) -> Result<()> {
        let name = name.into();
        if let Some(&place) = self.places.get(&name) {
            let entry = &mut self.entries[place];
            entry.detail = union(entry.detail, detail);
            return Ok(());
        }
        let count = name.class_count(&ClassQuery::default())?;
        let total = &count + self.class_count;
        let Some(new_total) = total.to_i64().map(i64::cast_unsigned) else {
            self.needs_higher_limit = true;
            refuse!(
                "{name} has {count} classes, past the limit of {} for a build, and more than any database can hold; \
                 single classes and the unipotent ones need no database",
                self.limit
            );
        };
        if new_total > self.limit {
            self.needs_higher_limit = true;
            let with_others = match self.class_count {
                0 => String::new(),
                _ => format!(", which makes {total} in this build"),
            };
            refuse!("{name} has {count} classes{with_others}, past the limit of {}", self.limit);
        }
        let group = AnyGroup::new(name.clone())?;
        if let Some(group) = group.as_classical().filter(|_| count > LARGE_GROUP.into()) {
            group.batches().map_err(|error| Error::Input(format!("{name}: {error}")))?;
        }
        self.places.insert(name.clone(), self.entries.len());
        self.entries.push(Entry { name, detail, class_count: new_total - self.class_count });
        self.class_count = new_total;
        Ok(())
    }

    /// Whether a group was refused for its number of classes.
    pub(crate) fn needs_higher_limit(&self) -> bool {
        self.needs_higher_limit
    }

    /// Takes note of a group that a job's bound leaves out. Another job may still add it.
    pub(crate) fn leave_out(&mut self, name: impl Into<AnyName>) {
        self.left_out.push(name.into());
    }

    /// Each group with its number of classes.
    pub(crate) fn all_groups(&self) -> impl Iterator<Item = (&AnyName, u64)> {
        self.entries.iter().map(|e| (&e.name, e.class_count))
    }

    pub(crate) fn class_count(&self) -> u64 {
        self.class_count
    }

    /// What a file keeps of it.
    pub(super) fn record(&self) -> BuildRecord {
        let mut seen = HashSet::new();
        let left_out = self.left_out.iter().filter(|name| !self.places.contains_key(name) && seen.insert(*name));
        BuildRecord {
            groups: self.entries.iter().map(|entry| entry.name.to_string()).collect(),
            left_out: left_out.map(AnyName::to_string).collect(),
            ..self.origin.clone()
        }
    }
}

/// All that either asks for.
pub(super) fn union(a: Detail, b: Detail) -> Detail {
    a.generators(a.generators || b.generators).power_maps(a.power_maps || b.power_maps)
}

/// Whether `a` has all that `b` asks for.
pub(super) fn covers(a: Detail, b: Detail) -> bool {
    (a.generators || !b.generators) && (a.power_maps || !b.power_maps)
}
