//! A build spread over many machines.
//!
//! The batches of all groups, in order, are dealt to the shards in turn. So the shares are even
//! within one huge group as over many small ones, and no shard looks at another's classes.

use super::ordered;
use super::plan::{Batch, Plan, batches, covers};
use super::publish::{Outcome, Progress, Report, publish};
use crate::api::Detail;
use crate::database::store::{Chunk, Manifest, PackedBatch, ShardReader, ShardWriter, Writer};
use crate::error::{Error, Result, refuse};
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
        Manifest { number: self.number, count: self.count, release: RELEASE.into(), plan: describe(plan) }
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
        plan.add(name.parse().ok()?, detail.power_maps(power_maps)).ok()?;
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

    let turns = (1..=shard.count).cycle().zip(batches(&plan.entries));
    let share = turns.filter(|(turn, batch)| *turn == shard.number || batch.is_err());
    let tasks = share.map(|(_, batch)| {
        let batch = batch?;
        let (name, number) = (batch.entry.name, batch.number);
        let is_done = done.contains(&(name.to_string(), number));
        let pack = move || {
            let chunks = batch.compute()?;
            let classes: u64 = chunks.iter().map(Chunk::class_count).sum();
            Ok((classes, PackedBatch::new(&name, number, &chunks)?))
        };
        Ok(move || -> (_, Option<Result<_>>) { (name, (!is_done).then(pack)) })
    });
    let mut reports: Vec<Report> = Vec::new();
    let mut clock = Instant::now();
    ordered::run(threads, tasks, |(name, packed)| {
        let earlier = reports.pop_if(|report| report.name == name);
        let mut report = earlier.unwrap_or_else(|| Report::new(name, 0, Outcome::Kept));
        if let Some((classes, packed)) = packed.transpose()? {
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
            refuse!(
                "missing shards: {}; build each with --shard, and name all {} files",
                missing.join(", "),
                model.count
            );
        }
        let plan =
            restore(&model.plan).ok_or_else(|| Error::Io(format!("{} is damaged: build it again", first.name())))?;
        readers.sort_by_key(|reader| reader.manifest.number);
        Ok(Shards { readers, plan })
    }

    /// Adds the groups to a database, just as a single build would.
    pub(crate) fn merge(&self, path: &Path, threads: usize, progress: &dyn Progress) -> Result<Vec<Report>> {
        let writer = Writer::open(path)?;
        let mut wanted = Vec::new();
        for &entry in &self.plan.entries {
            match writer.detail_of(&entry.name)? {
                Some(held) if covers(held, entry.detail) => {}
                Some(held) if !covers(entry.detail, held) => refuse!(
                    "{} holds {} with generators or power maps that the shards lack; \
                     merge into another file",
                    path.display(),
                    entry.name
                ),
                _ => wanted.push(entry),
            }
        }
        // The next shard in turn has the next batch, except after a group that is kept.
        let mut turns = self.readers.iter().cycle();
        let fetch = |batch: &Batch| {
            let (name, number) = (batch.entry.name, batch.number);
            let mut round = turns.by_ref().take(self.readers.len());
            let found = round.find_map(|shard| shard.batch(&name, number).transpose());
            found.unwrap_or_else(|| {
                Err(Error::Io(format!(
                    "no shard has batch {number} of {name}, so one is damaged; \
                     run their `classdb build --shard` commands again"
                )))
            })
        };
        let planned = &self.plan.entries;
        publish(writer, planned, &wanted, threads, progress, fetch)
    }
}
