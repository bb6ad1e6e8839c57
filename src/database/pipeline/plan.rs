//! The groups of a build, and the batches into which their work falls.

use crate::api::{Detail, Group};
use crate::classes::catalogue;
use crate::database::store::{Chunk, Cutter};
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;
use num_traits::ToPrimitive;
use std::collections::HashMap;

/// A larger build or listing must be asked for with `--max-classes`.
pub(crate) const CLASS_LIMIT: u64 = 1_000_000_000;

/// Only a group with more classes than this can be past the limits of the enumeration.
const LARGE_GROUP: u64 = 1_000_000;

/// One group of a plan.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) name: GroupName,
    pub(super) detail: Detail,
    pub(super) class_count: u64,
}

/// Distinct groups within the limits, in the order in which they were first named.
pub(crate) struct Plan {
    pub(super) entries: Vec<Entry>,
    places: HashMap<GroupName, usize>,
    class_count: u64,
    limit: u64,
}

impl Plan {
    /// An empty plan that takes at most so many classes.
    pub(crate) fn new(limit: u64) -> Plan {
        Plan { entries: Vec::new(), places: HashMap::new(), class_count: 0, limit }
    }

    /// A group that is named twice gets all the detail that is asked for.
    pub(crate) fn add(&mut self, name: GroupName, detail: Detail) -> Result<()> {
        if let Some(&place) = self.places.get(&name) {
            let entry = &mut self.entries[place];
            entry.detail = union(entry.detail, detail);
            return Ok(());
        }
        let count = name.class_count();
        let total = &count + self.class_count;
        let Some(new_total) = total.to_i64().map(i64::cast_unsigned) else {
            refuse!(
                "{name} has {count} classes, past the limit of {} for a build, and more than \
                 --max-classes can allow; `classdb class`, `classdb identify` and \
                 `classdb classes --unipotent` work without a database",
                self.limit
            );
        };
        if new_total > self.limit {
            let with_others = match self.class_count {
                0 => String::new(),
                _ => format!(", which makes {total} in this build"),
            };
            refuse!(
                "{name} has {count} classes{with_others}, past the limit of {}; \
                 raise it with --max-classes, or leave large groups out with max_classes in a job",
                self.limit
            );
        }
        let group = Group::new(name)?;
        if count > LARGE_GROUP.into() {
            group.batches().map_err(|error| Error::Input(format!("{name}: {error}")))?;
        }
        self.places.insert(name, self.entries.len());
        self.entries.push(Entry { name, detail, class_count: new_total - self.class_count });
        self.class_count = new_total;
        Ok(())
    }

    /// Each group with its number of classes.
    pub(crate) fn groups(&self) -> impl Iterator<Item = (GroupName, u64)> {
        self.entries.iter().map(|e| (e.name, e.class_count))
    }

    pub(crate) fn class_count(&self) -> u64 {
        self.class_count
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

/// A piece of work that depends on no other.
#[derive(Clone)]
pub(super) struct Batch {
    pub(super) entry: Entry,
    pub(super) group: Group,
    pub(super) classes: catalogue::Batch,
    /// Its place among those of its group, from 0.
    pub(super) number: usize,
    /// Whether it is the last of its group.
    pub(super) is_last: bool,
}

impl Batch {
    pub(super) fn compute(&self) -> Result<Vec<Chunk>> {
        let mut cutter = Cutter::new(&self.group);
        self.group.visit_batch(&self.classes, self.entry.detail, |position, class| cutter.push(position, class))?;
        cutter.finish()
    }
}

/// The batches of the groups, in order. A group, with its caches, lives as long as its batches.
pub(super) fn batches(entries: &[Entry]) -> impl Iterator<Item = Result<Batch>> {
    entries.iter().flat_map(|&entry| {
        let (opened, failure) = match Group::new(entry.name).and_then(|group| Ok((group.batches()?, group))) {
            Ok(opened) => (Some(opened), None),
            Err(error) => (None, Some(Err(error))),
        };
        let numbered = opened.into_iter().flat_map(move |(batches, group)| {
            let mut batches = batches.enumerate().peekable();
            std::iter::from_fn(move || {
                let ((number, classes), is_last) = (batches.next()?, batches.peek().is_none());
                Some(classes.map(|classes| Batch { entry, group: group.clone(), classes, number, is_last }))
            })
        });
        numbered.chain(failure)
    })
}
