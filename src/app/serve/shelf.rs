//! The stored groups, as the server holds them.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use rayon::prelude::*;

use crate::api::Detail;
use crate::database::store::{AnyStoredGroup, Database};
use crate::error::Result;
use crate::extensions::AnyName;
use crate::groups::GroupName;
use crate::query::{Census, Filter, Subject};

pub(super) struct Entry {
    pub subject: Subject,
    pub stored: AnyStoredGroup,
    /// The classical group that has its n and q.
    pub base: GroupName,
    /// The name without n and q, as in the SQL view `groups`.
    pub family: String,
    pub order: BigUint,
    /// `None` if the classes did not fit.
    pub census: Option<Census>,
}

impl Entry {
    fn new(name: AnyName, database: &Database) -> Result<Self> {
        let (base, order) = (name.base(), name.order());
        let family = name.to_string().replace(&format!("({},{})", base.dimension(), base.q()), "");
        let subject = Subject::named(name).stored_in(database)?;
        let stored = subject.stored().expect("it has just been found").clone();
        Ok(Self { subject, stored, base, family, order, census: None })
    }

    pub fn name(&self) -> &AnyName {
        self.subject.name()
    }

    /// The group under its own name, or under its synonym.
    pub fn subject_called(&self, name: AnyName) -> Subject {
        if name == *self.name() { self.subject.clone() } else { Subject::named(name).with_stored(self.stored.clone()) }
    }
}

/// The groups of a database, in the order in which they were built.
pub(super) struct Shelf(pub Vec<Entry>);

impl Shelf {
    /// Reads and checks up to `most_classes` classes, those of the smallest groups. Each thread has a
    /// database of its own from `open`.
    pub fn load(open: impl Fn() -> Result<Database> + Sync, most_classes: u64) -> Result<Self> {
        let database = open()?;
        let mut entries =
            database.all_groups()?.into_iter().map(|name| Entry::new(name, &database)).collect::<Result<Vec<_>>>()?;

        let mut fitting: Vec<&mut Entry> = entries.iter_mut().collect();
        fitting.sort_by_key(|entry| entry.stored.class_count());
        let mut total = 0u64;
        fitting.retain(|entry| {
            total = total.saturating_add(entry.stored.class_count());
            total <= most_classes
        });
        fitting.into_iter().rev().par_bridge().try_for_each_init(&open, |database, entry| {
            let subject = entry.subject.clone().stored_in(&database.clone()?)?;
            entry.census = Some(Census::take(subject.classes(&Filter::default(), Detail::default())?)?);
            Result::Ok(())
        })?;
        Ok(Self(entries))
    }

    /// The families that occur, in alphabetical order.
    pub fn families(&self) -> Vec<String> {
        Vec::from_iter(BTreeSet::from_iter(self.0.iter().map(|entry| entry.family.clone())))
    }

    /// The group with this name, or with its synonym.
    pub fn find(&self, name: &AnyName) -> Option<&Entry> {
        let named = |name: &AnyName| self.0.iter().find(|entry| entry.name() == name);
        named(name).or_else(|| named(&name.as_classical()?.synonym()?.into()))
    }
}
