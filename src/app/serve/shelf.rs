//! The stored groups, as the server holds them.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::census::Census;
use crate::api::{Detail, Selection};
use crate::database::store::{Database, StoredGroup};
use crate::error::Result;
use crate::groups::GroupName;

pub(super) struct Entry {
    pub stored: StoredGroup,
    pub order: BigUint,
    /// `None` if the classes did not fit.
    pub census: Option<Census>,
}

impl Entry {
    pub fn name(&self) -> &GroupName {
        self.stored.name()
    }

    /// The name without n and q, as in the SQL view `groups`.
    pub fn family(&self) -> String {
        self.name().to_string().replace(&format!("({},{})", self.name().dimension(), self.name().q()), "")
    }
}

/// The groups of a database, in the order in which they were built.
pub(super) struct Shelf(pub Vec<Entry>);

impl Shelf {
    /// Reads and checks up to `most_classes` classes, those of the smallest groups. Each thread has a
    /// database of its own from `open`.
    pub fn load(open: impl Fn() -> Result<Database> + Sync, most_classes: u64) -> Result<Self> {
        let database = open()?;
        let entry = |name: &GroupName| Ok(Entry { stored: database.group(name)?, order: name.order(), census: None });
        let mut entries = database.groups()?.iter().map(entry).collect::<Result<Vec<_>>>()?;

        let mut fitting: Vec<&mut Entry> = entries.iter_mut().collect();
        fitting.sort_by_key(|entry| entry.stored.class_count());
        let mut total = 0u64;
        fitting.retain(|entry| {
            total = total.saturating_add(entry.stored.class_count());
            total <= most_classes
        });
        fitting.into_iter().rev().par_bridge().try_for_each_init(&open, |database, entry| {
            let stored = database.clone()?.group(entry.name())?;
            entry.census = Some(Census::take(stored.classes(Selection::All, Detail::default())?)?);
            Result::Ok(())
        })?;
        Ok(Self(entries))
    }

    /// The families that occur, in alphabetical order.
    pub fn families(&self) -> Vec<String> {
        Vec::from_iter(BTreeSet::from_iter(self.0.iter().map(Entry::family)))
    }

    /// The group with this name, or with its synonym.
    pub fn find(&self, name: &GroupName) -> Option<&Entry> {
        let named = |name: GroupName| self.0.iter().find(|entry| *entry.name() == name);
        named(*name).or_else(|| named(name.synonym()?))
    }
}
