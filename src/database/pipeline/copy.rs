//! Copies groups from finished databases, of either format. Their chunks pass their checksums as they are read, and
//! the groups all cross-checks as they are written.

use super::batch::{Step, each_group};
use super::checks::Tally;
use super::plan::{Entry, covers};
use super::publish::{Part, Progress, Publication, Report, lacking_in};
use super::stored_types::TypeReader;
use crate::database::store::{BuildRecord, Database, Writer};
use crate::error::{Result, refuse};
use crate::extensions::AnyName;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Arc;

/// Groups of some databases, and what those know of their origin.
pub(crate) struct Selected {
    entries: Vec<Entry>,
    sources: HashMap<AnyName, Database>,
    records: Vec<BuildRecord>,
}

impl Selected {
    /// All the groups of the databases. Of one that is in several, the first with the most detail is taken.
    pub(crate) fn union(databases: &[Database]) -> Result<Selected> {
        let mut selected = Selected { entries: Vec::new(), sources: HashMap::new(), records: Vec::new() };
        let mut copies = HashMap::<AnyName, Vec<_>>::new();
        let mut names = Vec::new();
        for database in databases {
            let database = database.for_threads()?;
            selected.records.extend(database.builds()?.unwrap_or_default());
            for name in database.all_groups()? {
                names.extend((!copies.contains_key(&name)).then(|| name.clone()));
                copies.entry(name.clone()).or_default().push((entry(&database, &name)?, database.clone()));
            }
        }
        for name in names {
            let copies = &copies[&name];
            let has_all = |own: &Entry| copies.iter().all(|(other, _)| covers(own.detail, other.detail));
            let Some((entry, database)) = copies.iter().find(|(entry, _)| has_all(entry)) else {
                let files: Vec<String> = copies.iter().map(|(_, database)| database.title()).collect();
                refuse!(
                    "{name} is in {}, here with generators and there with power maps; \
                     build it with both into one of them first",
                    files.join(" and ")
                );
            };
            selected.add(entry.clone(), database);
        }
        Ok(selected.recorded_as("merge"))
    }

    /// These groups of a database. Its records keep only them.
    pub(crate) fn part_of(database: &Database, names: &[AnyName]) -> Result<Selected> {
        let database = database.for_threads()?;
        let mut selected = Selected { entries: Vec::new(), sources: HashMap::new(), records: Vec::new() };
        for name in names {
            selected.add(entry(&database, name)?, &database);
        }
        let taken: HashSet<String> = selected.entries.iter().map(|entry| entry.name.to_string()).collect();
        selected.records = database.builds()?.unwrap_or_default();
        selected.records.retain_mut(|record| {
            record.groups.retain(|name| taken.contains(name));
            !record.groups.is_empty()
        });
        Ok(selected.recorded_as("extract"))
    }

    fn add(&mut self, entry: Entry, database: &Database) {
        if self.sources.insert(entry.name.clone(), database.clone()).is_none() {
            self.entries.push(entry);
        }
    }

    fn recorded_as(mut self, command: &str) -> Selected {
        let groups = self.entries.iter().map(|entry| entry.name.to_string()).collect();
        self.records.push(BuildRecord { groups, ..BuildRecord::new(command) });
        self
    }

    /// Adds the groups to the database at `path`, which is created if need be.
    pub(crate) fn copy_to(&self, path: &Path, threads: usize, progress: &dyn Progress) -> Result<Vec<Report>> {
        let writer = Writer::open(path)?;
        let wanted = lacking_in(&writer, path, &self.entries, "the databases")?;
        let steps = each_group(&wanted, |entry| {
            let stored = self.sources[&entry.name].any_group(&entry.name)?;
            let (entry, types) = (Arc::new(entry.clone()), Arc::new(TypeReader::new(&entry.name)?));
            Ok(stored.stretches().map(move |stretch| {
                let is_last = stretch.end > entry.class_count;
                let step = Step { entry: Arc::clone(&entry), group: stored.group().clone(), is_last };
                let (stored, types) = (stored.clone(), Arc::clone(&types));
                Ok((step, move || {
                    let chunks = Vec::from_iter(stored.chunks_in(stretch)?.into_iter().map(|(_, chunk)| chunk));
                    Ok(Part { tally: Tally::of(&chunks, types.census(&chunks)?), chunks })
                }))
            }))
        });
        Publication { planned: &self.entries, wanted: &wanted, records: &self.records, threads, progress }
            .run(writer, steps)
    }
}

fn entry(database: &Database, name: &AnyName) -> Result<Entry> {
    let (name, class_count, detail) = database.summary(name)?;
    Ok(Entry { name, detail, class_count })
}
