//! Writes the parts of groups in order, cross-checks each group, and publishes those that pass.
//!
//! A build computes the parts, and a merge reads them from shards or databases. All else is the same, and so
//! is what they write.

use super::batch::{Batch, Step};
use super::checks::{Ledger, Tally};
use super::ordered;
use super::plan::{Entry, covers};
use crate::database::store::{BuildRecord, Chunk, Unpublished, Writer};
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyName;
use crate::interrupt;
use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;
use std::time::{Duration, Instant};

/// Hears how far a command has come.
pub(crate) trait Progress {
    /// About so many classes are to be done.
    fn expect(&self, _classes: u64) {}
    /// So many more are done, of this group.
    fn advance(&self, _group: &AnyName, _classes: u64) {}
}

impl Progress for () {}

/// What became of one group.
pub(crate) struct Report {
    pub(crate) name: AnyName,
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
    pub(super) fn new(name: AnyName, classes: u64, outcome: Outcome) -> Report {
        Report { name, classes, outcome, time: Duration::ZERO, bytes: 0 }
    }

    pub(crate) fn is_kept(&self) -> bool {
        matches!(self.outcome, Outcome::Kept)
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

/// The groups on offer from `sources` that the file at `path` lacks, or has with less detail.
pub(super) fn lacking_in(writer: &Writer, path: &Path, offered: &[Entry], sources: &str) -> Result<Vec<Entry>> {
    let mut wanted = Vec::new();
    for entry in offered {
        match writer.detail_of(&entry.name)? {
            Some(held) if covers(held, entry.detail) => {}
            Some(held) if !covers(entry.detail, held) => refuse!(
                "{} holds {} with generators or power maps that {sources} lack; write to another file",
                path.display(),
                entry.name
            ),
            _ => wanted.push(entry.clone()),
        }
    }
    Ok(wanted)
}

/// Consecutive classes, ready to be written.
pub(super) struct Part {
    pub(super) chunks: Vec<Chunk>,
    pub(super) tally: Tally,
}

impl Part {
    pub(super) fn of_batch(batch: &Batch, chunks: Vec<Chunk>) -> Part {
        Part { tally: Tally::of(&chunks, batch.census(&chunks)), chunks }
    }
}

/// Writes the `wanted` groups and reports on all that are `planned`; the others count as kept.
pub(super) struct Publication<'a> {
    pub(super) planned: &'a [Entry],
    pub(super) wanted: &'a [Entry],
    pub(super) records: &'a [BuildRecord],
    pub(super) threads: usize,
    pub(super) progress: &'a dyn Progress,
}

impl Publication<'_> {
    /// `steps` runs on the calling thread, and gives the work that yields each part.
    /// A group that fails does not stop the others. An error in reading or writing does.
    pub(super) fn run<W: FnOnce() -> Result<Part> + Send>(
        &self,
        mut writer: Writer,
        steps: impl Iterator<Item = Result<(Step, W)>>,
    ) -> Result<Vec<Report>> {
        writer.prepare(&Vec::from_iter(self.wanted.iter().map(|entry| &entry.name)), self.records)?;
        self.progress.expect(self.wanted.iter().map(|entry| entry.class_count).sum());
        let failed = RefCell::new(None);
        let has_failed = |step: &Step| failed.borrow().as_ref() == Some(&step.entry.name);
        let tasks = steps.filter(|next| !next.as_ref().is_ok_and(|(step, _)| has_failed(step))).map(|next| {
            if interrupt::is_raised() {
                return Err(Error::Io("the build was interrupted".into()));
            }
            next.map(|(step, work)| move || (step, work()))
        });
        let (mut reports, mut current, mut clock) = (HashMap::new(), None, Instant::now());
        let result = ordered::run(self.threads, tasks, |(step, part)| {
            if has_failed(&step) {
                return Ok(());
            }
            let name = &step.entry.name;
            let mut group = current.take().map_or_else(|| Writing::begin(&mut writer, &step), Ok)?;
            let appended = part.and_then(|part| {
                self.progress.advance(name, part.tally.classes());
                group.append(&mut writer, part)
            });
            if appended.is_ok() && !step.is_last {
                current = Some(group);
                return Ok(());
            }
            let (classes, bytes) = (group.ledger.classes(), group.bytes);
            let outcome = match appended.and_then(|()| group.finish(&mut writer)) {
                Ok(checks) => Outcome::Passed(checks),
                Err(error @ Error::Io(_)) => return Err(error),
                Err(error) => {
                    failed.replace(Some(name.clone()));
                    writer.discard()?;
                    Outcome::Failed(error)
                }
            };
            let time = std::mem::replace(&mut clock, Instant::now()).elapsed();
            reports.insert(name.clone(), Report { time, bytes, ..Report::new(name.clone(), classes, outcome) });
            Ok(())
        });
        result.and(writer.close())?;
        let report = |entry: &Entry| {
            let kept = || Report::new(entry.name.clone(), entry.class_count, Outcome::Kept);
            reports.remove(&entry.name).unwrap_or_else(kept)
        };
        Ok(self.planned.iter().map(report).collect())
    }
}

/// The group that is being written.
struct Writing {
    rows: Unpublished,
    ledger: Ledger,
    bytes: u64,
    last_position: Option<[u8; 16]>,
}

impl Writing {
    fn begin(writer: &mut Writer, Step { entry, group, .. }: &Step) -> Result<Writing> {
        let rows = writer.begin(group, entry.class_count, entry.detail)?;
        Ok(Writing { rows, ledger: Ledger::new(&entry.name), bytes: 0, last_position: None })
    }

    fn append(&mut self, writer: &mut Writer, part: Part) -> Result<()> {
        for chunk in &part.chunks {
            let position = Some(chunk.position());
            if std::mem::replace(&mut self.last_position, position) >= position {
                return Err(Error::Check("its classes are out of order".into()));
            }
            writer.append(&mut self.rows, chunk)?;
            self.bytes += chunk.byte_count();
        }
        self.ledger.add(part.tally);
        Ok(())
    }

    /// Publishes the group if it passes its checks, and returns their number.
    fn finish(self, writer: &mut Writer) -> Result<usize> {
        let checks = self.ledger.close()?;
        writer.publish(self.rows, &checks)?;
        Ok(checks.len())
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::api::{Class, Detail, Position};
    use crate::database::pipeline::batch::batches;
    use crate::database::pipeline::{CLASS_LIMIT, Plan};
    use crate::database::store::{Cutter, Database};
    use std::sync::Arc;

    pub(in crate::database::pipeline) type Fault = fn(&mut Vec<(Position, Class)>);

    /// Builds three groups, with a fault in the second, Sp(4,3).
    pub(in crate::database::pipeline) fn build_with(path: &Path, fault: Fault) -> Result<()> {
        let mut plan = Plan::new(CLASS_LIMIT);
        for name in ["GL(2,3)", "Sp(4,3)", "SU(3,2)"] {
            let detail = Detail::default().generators(true).power_maps(true);
            plan.add(name.parse::<AnyName>()?, detail)?;
        }
        let victim = &plan.entries[1].name;
        let compute = |batch: &Batch| {
            let Step { entry, group, is_last } = &batch.step;
            if entry.name != *victim {
                return batch.compute();
            }
            // The fault gets to see all the classes, as one last batch.
            let (mut classes, mut cutter) = (Vec::new(), Cutter::new(group));
            if *is_last {
                for own in group.base().batches()? {
                    group.base().visit_batch(&own?, entry.detail, |position, class| {
                        classes.push((position, class));
                        Ok(())
                    })?;
                }
                fault(&mut classes);
            }
            classes.into_iter().try_for_each(|(position, class)| cutter.push(position, class))?;
            cutter.finish()
        };
        let steps = batches(&plan.entries)
            .map(|batch| batch.map(|batch| (batch.step.clone(), move || Ok(Part::of_batch(&batch, compute(&batch)?)))));
        let all = &plan.entries;
        let publication = Publication { planned: all, wanted: all, records: &[], threads: 2, progress: &() };
        all_published(&publication.run(Writer::open(path)?, steps)?)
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
        fn misjudge_an_order(classes: &mut [(Position, Class)]) {
            (classes[0].1.element_order, classes[0].1.is_unipotent) = (Some(2u32.into()), false);
        }
        let faults: [(Fault, &str); 5] = [
            (|c| change_a_type(c), "type_counts of (t+1)[Va(2)](degree 2)[1] should be 1 and is 2"),
            (add_empty_class, "class_count should be 34 and is 35"),
            (|c| enlarge_a_class(c), "class_equation should be 51840 and is 51841"),
            (|c| misjudge_an_order(c), "unipotent_elements should be 6561 and is 6560"),
            (|c| c[0].1.is_unipotent = false, "(t-1)[W(1)^2]: is_semisimple or is_unipotent does not fit its order"),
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
        assert_eq!(group.classes(crate::api::Selection::All, Detail::default()).unwrap().flatten().count(), 34);
    }
}
