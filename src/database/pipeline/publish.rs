//! Writes batches in order, cross-checks each group, and publishes those that pass.
//!
//! A build computes the batches and a merge reads them from shards. All else is the same, and so
//! is what they write.

use super::checks::{Tally, all_passed};
use super::ordered;
use super::plan::{Batch, Entry, batches};
use super::type_counts::TypeCounts;
use crate::database::store::{Chunk, GroupRecord, Unpublished, Writer};
use crate::error::{Error, Result};
use crate::groups::GroupName;
use crate::interrupt;
use std::cell::Cell;
use std::collections::HashMap;
use std::time::{Duration, Instant};

/// Hears how far a command has come.
pub(crate) trait Progress {
    /// About so many classes are to be done.
    fn expect(&self, _classes: u64) {}
    /// So many more are done, of this group.
    fn advance(&self, _group: &GroupName, _classes: u64) {}
}

impl Progress for () {}

/// What became of one group.
pub(crate) struct Report {
    pub(crate) name: GroupName,
    pub(crate) classes: u64,
    pub(crate) outcome: Outcome,
    pub(crate) time: Duration,
    /// About how much was written.
    pub(crate) bytes: u64,
}

pub(crate) enum Outcome {
    /// Published, after so many checks.
    Passed(usize),
    /// The file had it already.
    Kept,
    /// Part of it is in a shard, to be checked by the merge.
    Unchecked,
    Failed(Error),
}

impl Report {
    pub(super) fn new(name: GroupName, classes: u64, outcome: Outcome) -> Report {
        Report { name, classes, outcome, time: Duration::ZERO, bytes: 0 }
    }
}

/// An error that names every group that failed, if one did.
pub(crate) fn all_published(reports: &[Report]) -> Result<()> {
    let failures: Vec<String> = (reports.iter())
        .filter_map(|report| match &report.outcome {
            Outcome::Failed(error) => Some(format!("{} is not published: {error}", report.name)),
            _ => None,
        })
        .collect();
    match failures.is_empty() {
        true => Ok(()),
        false => Err(Error::Check(failures.join("\n"))),
    }
}

/// Writes the `wanted` groups and reports on all that are `planned`; the others count as kept.
///
/// `source` runs on the calling thread, and returns the work that yields a batch's chunks.
/// A group that fails does not stop the others. An error in reading or writing does.
pub(super) fn publish<W: FnOnce() -> Result<Vec<Chunk>> + Send>(
    mut writer: Writer,
    planned: &[Entry],
    wanted: &[Entry],
    threads: usize,
    progress: &dyn Progress,
    mut source: impl FnMut(&Batch) -> Result<W>,
) -> Result<Vec<Report>> {
    progress.expect(wanted.iter().map(|entry| entry.class_count).sum());
    let failed = Cell::new(None);
    let has_failed = |batch: &Batch| failed.get() == Some(batch.entry.name);
    let tasks = batches(wanted).filter(|batch| !batch.as_ref().is_ok_and(has_failed));
    let tasks = tasks.map(|batch| {
        if interrupt::is_raised() {
            return Err(Error::Io("the build was interrupted".into()));
        }
        let batch = batch?;
        let work = source(&batch)?;
        Ok(move || (batch, work().map(|chunks| (Tally::of(&chunks), chunks))))
    });
    let mut reports = HashMap::new();
    let mut current = None;
    let mut clock = Instant::now();
    let result = ordered::run(threads, tasks, |(batch, made)| {
        if has_failed(&batch) {
            return Ok(());
        }
        let name = batch.entry.name;
        let mut group = (current.take()).map_or_else(|| Writing::begin(&mut writer, &batch), Ok)?;
        let appended = made.and_then(|(tally, chunks)| {
            progress.advance(&name, tally.classes);
            group.append(&mut writer, &batch, tally, &chunks)
        });
        if appended.is_ok() && !batch.is_last {
            current = Some(group);
            return Ok(());
        }
        let (classes, bytes) = (group.tally.classes, group.bytes);
        let outcome = match appended.and_then(|()| group.finish(&mut writer, &name)) {
            Ok(checks) => Outcome::Passed(checks),
            Err(error @ Error::Io(_)) => return Err(error),
            Err(error) => {
                failed.set(Some(name));
                writer.discard()?;
                Outcome::Failed(error)
            }
        };
        let time = std::mem::replace(&mut clock, Instant::now()).elapsed();
        let report = Report::new(name, classes, outcome);
        reports.insert(name, Report { time, bytes, ..report });
        Ok(())
    });
    result.and(writer.close())?;
    let report = |entry: &Entry| {
        let kept = || Report::new(entry.name, entry.class_count, Outcome::Kept);
        reports.remove(&entry.name).unwrap_or_else(kept)
    };
    Ok(planned.iter().map(report).collect())
}

/// The group that is being written.
struct Writing {
    rows: Unpublished,
    tally: Tally,
    types: TypeCounts,
    bytes: u64,
    last_position: Option<[u8; 16]>,
}

impl Writing {
    fn begin(writer: &mut Writer, batch: &Batch) -> Result<Writing> {
        let record = GroupRecord::new(&batch.group, batch.entry.class_count, batch.entry.detail);
        let types = TypeCounts::new(&batch.entry.name);
        Ok(Writing { rows: writer.begin(record)?, tally: Tally::default(), types, bytes: 0, last_position: None })
    }

    fn append(&mut self, writer: &mut Writer, batch: &Batch, tally: Tally, chunks: &[Chunk]) -> Result<()> {
        for chunk in chunks {
            let position = Some(chunk.position());
            if std::mem::replace(&mut self.last_position, position) >= position {
                return Err(Error::Check("its classes are out of order".into()));
            }
            writer.append(&mut self.rows, chunk)?;
            self.bytes += chunk.byte_count();
        }
        self.tally.add(tally);
        self.types.add(&batch.classes, chunks);
        Ok(())
    }

    /// Publishes the group if it passes its checks, and returns their number.
    fn finish(self, writer: &mut Writer, name: &GroupName) -> Result<usize> {
        let mut checks = self.tally.checks(name);
        all_passed(&checks)?;
        checks.push(self.types.check()?);
        writer.publish(self.rows, &checks)?;
        Ok(checks.len())
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::api::{Class, Detail, Position};
    use crate::database::pipeline::{CLASS_LIMIT, Plan};
    use crate::database::store::{Cutter, Database};
    use std::path::Path;
    use std::sync::Arc;

    pub(in crate::database::pipeline) type Fault = fn(&mut Vec<(Position, Class)>);

    /// Builds three groups, with a fault in the second, Sp(4,3).
    pub(in crate::database::pipeline) fn build_with(path: &Path, fault: Fault) -> Result<()> {
        let mut plan = Plan::new(CLASS_LIMIT);
        for name in ["GL(2,3)", "Sp(4,3)", "SU(3,2)"] {
            let detail = Detail::default().generators(true).power_maps(true);
            plan.add(name.parse()?, detail)?;
        }
        let victim = plan.entries[1].name;
        let source = |batch: &Batch| {
            let batch = batch.clone();
            Ok(move || {
                if batch.entry.name != victim {
                    return batch.compute();
                }
                // The fault gets to see all the classes, as one last batch.
                let (mut classes, mut cutter) = (Vec::new(), Cutter::new(&batch.group));
                if batch.is_last {
                    for own in batch.group.batches()? {
                        batch.group.visit_batch(&own?, batch.entry.detail, |position, class| {
                            classes.push((position, class));
                            Ok(())
                        })?;
                    }
                    fault(&mut classes);
                }
                classes.into_iter().try_for_each(|(position, class)| cutter.push(position, class))?;
                cutter.finish()
            })
        };
        let (writer, all) = (Writer::open(path)?, &plan.entries);
        all_published(&publish(writer, all, all, 2, &(), source)?)
    }

    #[test]
    fn each_check_fails_alone_and_keeps_its_group_out() {
        fn add_empty_class(classes: &mut Vec<(Position, Class)>) {
            let mut extra = classes[0].clone();
            Arc::make_mut(&mut extra.1.centralizer).class_size = 0u32.into();
            classes.insert(0, extra);
        }
        fn enlarge_a_class(classes: &mut [(Position, Class)]) {
            let (_, class) = classes.iter_mut().find(|c| !c.1.is_unipotent).unwrap();
            Arc::make_mut(&mut class.centralizer).class_size += 1u32;
        }
        fn change_a_type(classes: &mut [(Position, Class)]) {
            let [.., before, last] = classes else { panic!() };
            assert_ne!(before.0.type_key, last.0.type_key);
            last.0.type_key = before.0.type_key;
        }
        let faults: [(Fault, &str); 4] = [
            (|c| change_a_type(c), "type_counts of (t+1)[Va(2)](degree 2)[1] should be 1 and is 2"),
            (add_empty_class, "class_count should be 34 and is 35"),
            (|c| enlarge_a_class(c), "class_equation should be 51840 and is 51841"),
            (|classes| classes[0].1.is_unipotent = false, "unipotent_elements should be 6561 and is 6560"),
        ];
        for (fault, message) in faults {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("a.db");
            let expected = Error::Check(format!("Sp(4,3) is not published: {message}"));
            assert_eq!(build_with(&path, fault), Err(expected));
            let database = Database::open(&path).unwrap();
            assert_eq!(database.names().unwrap(), ["GL(2,3)", "SU(3,2)"]);
            assert!(database.hidden_groups().unwrap().is_empty());
            assert!(database.structural_faults().unwrap().is_empty());
        }
    }

    #[test]
    fn a_failed_rebuild_leaves_the_earlier_group() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.db");
        build_with(&path, |_| {}).unwrap();
        build_with(&path, |classes| drop(classes.pop())).unwrap_err();
        let database = Database::open(&path).unwrap();
        let group = database.group(&"Sp(4,3)".parse().unwrap()).unwrap();
        let chunks = group.chunks().map(|chunk| chunk.unwrap().1.class_count());
        assert_eq!(chunks.sum::<u64>(), 34);
    }
}
