//! The build on one machine.

use super::batch::batches;
use super::ordered::all_cores;
use super::plan::{CLASS_LIMIT, Entry, Plan, covers, union};
use super::publish::{Part, Progress, Publication, Report, all_published};
use super::shard::Shard;
use crate::api::Detail;
use crate::database::store::{ShardWriter, Writer};
use crate::error::Result;
use crate::extensions::AnyName;
use crate::groups::GroupName;
use std::path::Path;

/// Builds a database from a program, as `classdb build` does.
///
/// ```
/// use classdb::{Build, Database};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("classes.db");
/// let name = "Sp(4,3)".parse()?;
/// Build::new([name]).threads(2).run(&path)?;
/// assert_eq!(Database::open(&path)?.group(&name)?.class_count(), 34);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Build {
    groups: Vec<AnyName>,
    detail: Detail,
    threads: usize,
    max_classes: u64,
}

impl Build {
    /// A build of these groups on all cores, with generators and without power maps.
    pub fn new(groups: impl IntoIterator<Item = GroupName>) -> Build {
        Build::of_any(groups.into_iter().map(AnyName::from))
    }

    /// The same for groups of any kind.
    pub fn of_any(groups: impl IntoIterator<Item = AnyName>) -> Build {
        Build {
            groups: groups.into_iter().collect(),
            detail: Detail::default().generators(true),
            threads: all_cores(),
            max_classes: CLASS_LIMIT,
        }
    }

    /// Sets what is stored with each class.
    pub fn detail(self, detail: Detail) -> Build {
        Build { detail, ..self }
    }

    /// Sets the number of threads that compute. The content does not depend on it.
    pub fn threads(self, threads: usize) -> Build {
        Build { threads, ..self }
    }

    /// Sets the most classes that the groups may have together, 10⁹ at first.
    pub fn max_classes(self, max_classes: u64) -> Build {
        Build { max_classes, ..self }
    }

    /// Adds the groups to the database at `path`, which is created if need be. Those that it holds
    /// already are kept. A group that fails a cross-check is left out, and is an error.
    pub fn run(&self, path: impl AsRef<Path>) -> Result<()> {
        let mut plan = Plan::new(self.max_classes);
        (plan.origin.power_maps, plan.origin.no_generators) = (self.detail.power_maps, !self.detail.generators);
        self.groups.iter().try_for_each(|name| plan.add(name.clone(), self.detail))?;
        all_published(&build(&plan, path.as_ref(), self.threads, &())?)
    }
}

/// Refuses an output that the build, or this share of it, would refuse. It leaves all files as they were.
pub(crate) fn rehearse(plan: &Plan, shard: Option<Shard>, path: &Path) -> Result<()> {
    if let Some(shard) = shard {
        return ShardWriter::rehearse(path, &shard.manifest(plan));
    }
    let Some(writer) = Writer::open_if_made(path)? else { return Ok(()) };
    writer.require_room_for(&Vec::from_iter(lacking(&writer, plan)?.iter().map(|entry| &entry.name)))
}

/// The groups that the file lacks, or has with too little detail. Those keep the detail that they had.
fn lacking(writer: &Writer, plan: &Plan) -> Result<Vec<Entry>> {
    let mut wanted = Vec::new();
    for entry in &plan.entries {
        match writer.detail_of(&entry.name)? {
            Some(held) if covers(held, entry.detail) => {}
            held => wanted.push(Entry { detail: union(entry.detail, held.unwrap_or_default()), ..entry.clone() }),
        }
    }
    Ok(wanted)
}

/// Builds what the file lacks.
pub(crate) fn build(plan: &Plan, path: &Path, threads: usize, progress: &dyn Progress) -> Result<Vec<Report>> {
    let writer = Writer::open(path)?;
    let wanted = lacking(&writer, plan)?;
    let steps = batches(&wanted).map(|batch| {
        let batch = batch?;
        Ok((batch.step.clone(), move || batch.compute().map(|chunks| Part::of_batch(&batch, chunks))))
    });
    Publication { planned: &plan.entries, wanted: &wanted, records: &[plan.record()], threads, progress }
        .run(writer, steps)
}
