//! A build spread over many machines.
//!
//! The batches of all groups, in order, are dealt to the shards in turn. So the shares are even
//! within one huge group as over many small ones, and no shard looks at another's classes. A group that comes
//! as a stream takes a single turn.

use super::batch::{Batch, batches};
use super::ordered;
use super::plan::Plan;
use super::publish::{Outcome, Part, Progress, Publication, Report, lacking_in};
use crate::api::Detail;
use crate::database::store::{BuildRecord, Chunk, Manifest, PackedBatch, ShardReader, ShardWriter, Writer};
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyName;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Instant;

const RELEASE: &str = env!("CARGO_PKG_VERSION");

/// Share `number` of `count`, from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    pub(super) fn manifest(self, plan: &Plan) -> Manifest {
        let Shard { number, count } = self;
        Manifest { number, count, release: RELEASE.into(), plan: describe(plan), record: plan.record().to_json() }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Shard> {
        let parse = |part: &str| part.trim().parse::<u32>().ok();
        match text.split_once('/').and_then(|(i, n)| parse(i).zip(parse(n))) {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Shard { number, count }),
            _ => refuse!("write I/N with I from 1 to N, such as 1/8: shards count from 1"),
        }
    }
}

/// A plan as a shard records it: each group's name, and whether it has generators and power maps.
type Listing = Vec<(String, bool, bool)>;

fn describe(plan: &Plan) -> String {
    let listing: Listing =
        (plan.entries.iter()).map(|e| (e.name.to_string(), e.detail.generators, e.detail.power_maps)).collect();
    serde_json::json!(listing).to_string()
}

fn restore(description: &str) -> Option<Plan> {
    let mut plan = Plan::new(u64::MAX);
    for (name, generators, power_maps) in serde_json::from_str::<Listing>(description).ok()? {
        let detail = Detail::default().generators(generators);
        plan.add(name.parse::<AnyName>().ok()?, detail.power_maps(power_maps)).ok()?;
    }
    Some(plan)
}

/// Computes the batches of one share that the file lacks.
pub(crate) fn build_shard(
    plan: &Plan,
    shard: Shard,
    path: &Path,
    threads: usize,
    progress: &dyn Progress,
) -> Result<Vec<Report>> {
    let mut writer = ShardWriter::open(path, &shard.manifest(plan))?;
    let done = writer.batches()?;
    progress.expect(plan.class_count() / u64::from(shard.count));

    let mut turn = 0;
    let share = batches(&plan.entries).filter(|batch| {
        let Ok(batch) = batch else { return true };
        if batch.stream_length().is_none() || batch.number == 0 {
            turn = turn % shard.count + 1;
        }
        turn == shard.number
    });
    let tasks = share.map(|batch| {
        let batch = batch?;
        let name = batch.step.entry.name.clone();
        let is_done = |number| done.contains(&(name.to_string(), number));
        let is_wanted = !is_done(batch.number);
        // A stream that is unfinished has to pass through what is done.
        let is_on_the_way = batch.stream_length().is_some_and(|length| !is_done(length - 1));
        let pack = move || {
            let chunks = if is_wanted || is_on_the_way { batch.compute()? } else { Vec::new() };
            let classes: u64 = chunks.iter().map(Chunk::class_count).sum();
            is_wanted
                .then(|| Ok((classes, PackedBatch::new(&batch.step.entry.name, batch.number, &chunks)?)))
                .transpose()
        };
        Ok(move || -> (_, Result<Option<_>>) { (name, pack()) })
    });
    let mut reports: Vec<Report> = Vec::new();
    let mut clock = Instant::now();
    ordered::run(threads, tasks, |(name, packed)| {
        let earlier = reports.pop_if(|report| report.name == name);
        let mut report = earlier.unwrap_or_else(|| Report::new(name.clone(), 0, Outcome::Kept));
        if let Some((classes, packed)) = packed? {
            writer.append(&packed)?;
            progress.advance(&name, classes);
            report.outcome = Outcome::Unchecked;
            report.classes += classes;
            report.bytes += packed.byte_count();
        }
        report.time += std::mem::replace(&mut clock, Instant::now()).elapsed();
        reports.push(report);
        Ok(())
    })?;
    writer.complete()?;
    Ok(reports)
}

/// All the shards of one build, in order.
pub(crate) struct Shards {
    readers: Vec<ShardReader>,
    plan: Plan,
    record: BuildRecord,
}

impl Shards {
    /// Refuses shards that are unfinished, mismatched, repeated or too few.
    pub(crate) fn open(paths: &[PathBuf]) -> Result<Shards> {
        let readers = paths.iter().map(|path| ShardReader::open(path));
        let mut readers = readers.collect::<Result<Vec<_>>>()?;
        let Some(first) = readers.first() else {
            refuse!("name the shards to merge");
        };
        let (model, mut seen) = (&first.manifest, HashMap::new());
        for reader in &readers {
            let (name, this, other) = (reader.name(), &reader.manifest, first.name());
            if this.release != RELEASE {
                refuse!(
                    "{name} was built by classdb {}, and this is {RELEASE}; \
                     build and merge with one release",
                    this.release
                );
            }
            if this.count != model.count {
                refuse!(
                    "mismatched shards: {other} is one of {} and {name} is one of {}; \
                     merge the shards of one build",
                    model.count,
                    this.count
                );
            }
            if this.plan != model.plan {
                refuse!(
                    "mismatched shards: {other} and {name} are built from different groups or \
                     options; merge the shards of one build"
                );
            }
            if let Some(twin) = seen.insert(this.number, reader.name()) {
                refuse!(
                    "shard {}/{} is repeated, as {twin} and as {name}; name each shard once",
                    this.number,
                    this.count
                );
            }
        }
        let missing = (1..=model.count).filter(|number| !seen.contains_key(number));
        let mut missing: Vec<String> = (missing.take(11)).map(|number| format!("{number}/{}", model.count)).collect();
        if let Some(eleventh) = missing.get_mut(10) {
            *eleventh = "and more".into();
        }
        if !missing.is_empty() {
            refuse!("missing shards: {}; build each, and name all {} files", missing.join(", "), model.count);
        }
        readers.sort_by_key(|reader| reader.manifest.number);
        let Manifest { plan, record, .. } = &readers[0].manifest;
        let Some((plan, record)) = restore(plan).zip(BuildRecord::from_json(record)) else {
            return Err(Error::Io(format!("{} is damaged: build it again", readers[0].name())));
        };
        Ok(Shards { readers, plan, record })
    }

    /// Adds the groups to a database, just as a single build would.
    pub(crate) fn merge(&self, path: &Path, threads: usize, progress: &dyn Progress) -> Result<Vec<Report>> {
        let writer = Writer::open(path)?;
        let wanted = lacking_in(&writer, path, &self.plan.entries, "the shards")?;
        // The next shard in turn has the next batch, except in a stream and after a group that is kept.
        let mut turns = self.readers.iter().cycle();
        let mut fetch = |batch: Batch| {
            let (name, number) = (&batch.step.entry.name, batch.number);
            let mut round = turns.by_ref().take(self.readers.len());
            let Some(unpack) = round.find_map(|shard| shard.batch(name, number).transpose()).transpose()? else {
                return Err(Error::Io(format!(
                    "no shard has batch {number} of {name}, so one is damaged; run the commands that build them again"
                )));
            };
            Ok((batch.step.clone(), move || unpack().map(|chunks| Part::of_batch(&batch, chunks))))
        };
        let records = std::slice::from_ref(&self.record);
        Publication { planned: &self.plan.entries, wanted: &wanted, records, threads, progress }
            .run(writer, batches(&wanted).map(|batch| batch.and_then(&mut fetch)))
    }
}
