//! Shard files: the batches that one machine computed, waiting to be merged.

use super::blob;
use super::checksum::Checksum;
use super::chunk::Chunk;
use super::connection::{Kind, Source};
use super::locked_file::LockedFile;
use crate::error::{Result, refuse};
use crate::extensions::AnyName;
use rusqlite::{Connection, OptionalExtension};
use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// About the most work that an interruption loses.
const COMMIT_INTERVAL: Duration = Duration::from_millis(500);

/// Which share of which build a shard is.
#[derive(Clone, Debug)]
pub(crate) struct Manifest {
    pub(crate) number: u32,
    pub(crate) count: u32,
    pub(crate) release: String,
    pub(crate) plan: String,
    /// The record of the build, as JSON. Shards may differ in it, as one plan can be written in many ways.
    pub(crate) record: String,
}

/// The manifest, and whether the shard is complete.
fn read_manifest(sql: &Connection) -> rusqlite::Result<Option<(Manifest, bool)>> {
    let query = "SELECT number, shard_count, release, plan, record, is_complete FROM shard";
    let found = sql.query_row(query, [], |row| {
        let manifest = Manifest {
            number: row.get(0)?,
            count: row.get(1)?,
            release: row.get(2)?,
            plan: row.get(3)?,
            record: row.get(4)?,
        };
        Ok((manifest, row.get(5)?))
    });
    found.optional()
}

/// The chunks of one batch, as a shard holds them.
pub(crate) struct PackedBatch {
    group: String,
    number: usize,
    checksum: i64,
    chunks: Vec<u8>,
}

impl PackedBatch {
    pub(crate) fn new(group: &AnyName, number: usize, chunks: &[Chunk]) -> Result<PackedBatch> {
        let mut batch = PackedBatch { group: group.to_string(), number, checksum: 0, chunks: blob::pack(&chunks)? };
        batch.checksum = batch.compute_checksum();
        Ok(batch)
    }

    pub(crate) fn byte_count(&self) -> u64 {
        self.chunks.len() as u64
    }

    fn compute_checksum(&self) -> i64 {
        Checksum::of(&[&self.group, &self.number, &self.chunks])
    }

    fn unpack(&self) -> Option<Vec<Chunk>> {
        let is_intact = self.checksum == self.compute_checksum();
        let chunks: Vec<Chunk> = is_intact.then(|| blob::unpack(&self.chunks))??;
        chunks.iter().all(Chunk::is_well_formed).then_some(chunks)
    }
}

pub(crate) struct ShardWriter(LockedFile);

impl ShardWriter {
    /// Creates the shard, or opens it to go on with the same share of the same build.
    pub(crate) fn open(path: &Path, manifest: &Manifest) -> Result<ShardWriter> {
        let mut file = LockedFile::open(path, Kind::Shard)?;
        if Self::state(&file, manifest)?.is_none() {
            let values = (manifest.number, manifest.count, &manifest.release, &manifest.plan, &manifest.record);
            file.change(0, |sql| sql.execute("INSERT INTO shard VALUES (?,?,?,?,?,0)", values))?;
            file.commit()?;
        }
        Ok(ShardWriter(file))
    }

    /// Refuses a file that this share could not be written to, and changes nothing.
    pub(crate) fn rehearse(path: &Path, manifest: &Manifest) -> Result<()> {
        match LockedFile::open_if_made(path, Kind::Shard)? {
            Some(file) if Self::state(&file, manifest)? != Some(true) => file.require_writable(),
            _ => Ok(()),
        }
    }

    /// Whether the file is complete, if it has a manifest. Any other manifest than this one is refused.
    fn state(file: &LockedFile, manifest: &Manifest) -> Result<Option<bool>> {
        let source = file.source();
        let is_this_build = |old: &Manifest| (&old.plan, &old.release) == (&manifest.plan, &manifest.release);
        let is_this_share = |old: &Manifest| (old.number, old.count) == (manifest.number, manifest.count);
        match file.read(read_manifest)? {
            Some((old, is_complete)) if is_this_build(&old) && is_this_share(&old) => Ok(Some(is_complete)),
            Some((old, _)) if is_this_build(&old) => {
                refuse!(
                    "{source} is shard {}/{} of this build; give each shard a file of its own",
                    old.number,
                    old.count
                )
            }
            Some(_) => refuse!(
                "{source} is a shard of other groups or options, or of another release of classdb; \
                 delete it or name another file"
            ),
            None => Ok(None),
        }
    }

    /// The batches that are there already, by group and number.
    pub(crate) fn batches(&self) -> Result<HashSet<(String, usize)>> {
        self.0.read(|sql| {
            let mut statement = sql.prepare("SELECT group_name, number FROM batches")?;
            statement.query_map([], |row| row.try_into())?.collect()
        })
    }

    pub(crate) fn append(&mut self, batch: &PackedBatch) -> Result<()> {
        let values = (&batch.group, batch.number, batch.checksum, &batch.chunks);
        self.0.change(batch.byte_count(), |sql| {
            (sql.prepare_cached("INSERT INTO batches VALUES (?,?,?,?)")?).execute(values)
        })?;
        self.0.commit_after(COMMIT_INTERVAL)
    }

    pub(crate) fn complete(mut self) -> Result<()> {
        let update = "UPDATE shard SET is_complete = 1 WHERE NOT is_complete";
        self.0.change(0, |sql| sql.execute(update, []))?;
        self.0.commit()
    }
}

/// Whether the file is a shard, finished or not.
pub(crate) fn is_shard(path: &Path) -> bool {
    Source::file(path).is_ok_and(|source| source.is_shard())
}

pub(crate) struct ShardReader {
    source: Arc<Source>,
    sql: Connection,
    pub(crate) manifest: Manifest,
}

impl ShardReader {
    /// Opens a complete shard.
    pub(crate) fn open(path: &Path) -> Result<ShardReader> {
        let source = Source::file(path)?;
        let sql = source.read(Kind::Shard)?;
        // Each page is read once, and hundreds of shards may be open.
        let manifest = (sql.pragma_update(None, "cache_size", 8)).and_then(|()| read_manifest(&sql));
        match manifest.map_err(|e| source.explain(e))? {
            Some((manifest, true)) if (1..=manifest.count).contains(&manifest.number) => {
                Ok(ShardReader { source: Arc::new(source), sql, manifest })
            }
            Some((_, true)) => Err(source.damaged("its number is out of range")),
            _ => refuse!("{source} is unfinished; run the command that builds it again"),
        }
    }

    pub(crate) fn name(&self) -> impl std::fmt::Display + use<> {
        Arc::clone(&self.source)
    }

    /// Reads a batch, if this shard has it, and returns the work of unpacking it.
    pub(crate) fn batch(
        &self,
        group: &AnyName,
        number: usize,
    ) -> Result<Option<impl FnOnce() -> Result<Vec<Chunk>> + Send + use<>>> {
        let query = "SELECT checksum, chunks FROM batches WHERE group_name = ? AND number = ?";
        let read = self.sql.prepare_cached(query).and_then(|mut statement| {
            statement.query_row((group.to_string(), number), |row| {
                Ok(PackedBatch { group: group.to_string(), number, checksum: row.get(0)?, chunks: row.get(1)? })
            })
        });
        let batch = read.optional().map_err(|e| self.source.explain(e))?;
        let source = Arc::clone(&self.source);
        Ok(batch.map(|batch| {
            move || {
                let fault = || format!("a batch of {} fails its checksum", batch.group);
                batch.unpack().ok_or_else(|| source.damaged(fault()))
            }
        }))
    }
}
