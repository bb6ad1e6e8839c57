//! What a file says about itself: its totals, its builds, the groups that it lacks, and its digest.

use super::batch::each_group;
use super::ordered::{self, all_cores};
use super::publish::Progress;
use crate::api::Detail;
use crate::database::store::{BuildRecord, Database};
use crate::error::Result;
use sha2::{Digest, Sha256};
use std::collections::HashSet;

pub(crate) struct Info {
    pub(crate) format: u32,
    pub(crate) group_count: usize,
    pub(crate) class_count: u64,
    pub(crate) digest: String,
    /// None for format 1, which has no records.
    pub(crate) missing: Option<Vec<String>>,
    pub(crate) builds: Vec<BuildRecord>,
}

impl Info {
    pub(crate) fn of(database: &Database, threads: usize, progress: &dyn Progress) -> Result<Info> {
        let mut names = database.all_groups()?;
        names.sort_by_cached_key(ToString::to_string);
        let class_count = names.iter().map(|name| Ok(database.summary(name)?.1)).sum::<Result<u64>>()?;
        progress.expect(class_count);
        let reader = database.for_threads()?;
        let tasks = each_group(&names, |name| {
            let stored = reader.any_group(name)?;
            Ok(stored.stretches().map(move |stretch| {
                let stored = stored.clone();
                Ok(move || -> Result<_> {
                    let (mut bytes, classes) = (Vec::new(), stretch.end - stretch.start);
                    if stretch.start == 1 {
                        bytes.extend(format!("{name}\t{}\t{}\n", name.order(), stored.class_count()).bytes());
                    }
                    for (first_index, chunk) in stored.chunks_in(stretch)? {
                        stored.open(first_index, chunk, Detail::default())?.write_essentials(&mut bytes);
                    }
                    Ok((name, classes, bytes))
                })
            }))
        });
        let mut hash = Sha256::new();
        ordered::run(threads, tasks, |written| {
            let (name, classes, bytes) = written?;
            progress.advance(name, classes);
            hash.update(bytes);
            Ok(())
        })?;
        let builds = database.builds()?;
        let held = names.iter().map(ToString::to_string);
        Ok(Info {
            format: database.format()? as u32,
            group_count: names.len(),
            class_count,
            digest: format!("{:x}", hash.finalize()),
            missing: builds.as_deref().map(|builds| missing(builds, held)),
            builds: builds.unwrap_or_default(),
        })
    }
}

/// The groups that the records ask for beside those that are held, each once.
pub(super) fn missing(builds: &[BuildRecord], held: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut seen: HashSet<String> = held.into_iter().collect();
    builds.iter().flat_map(|build| &build.groups).filter(|&name| seen.insert(name.clone())).cloned().collect()
}

impl Database {
    /// The SHA-256 digest, in hexadecimal, of what no release may change: the names of the groups, and the indices,
    /// labels, orders and representatives of their classes. It reads every class.
    ///
    /// ```
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let (a, b) = (folder.path().join("a.db"), folder.path().join("b.db"));
    /// use classdb::{Build, Database};
    ///
    /// let (first, second) = ("SL(2,5)".parse()?, "Sp(4,2)".parse()?);
    /// Build::new([first, second]).run(&a)?;
    /// Build::new([second, first]).detail(Default::default()).run(&b)?;
    /// assert_eq!(Database::open(&a)?.digest()?, Database::open(&b)?.digest()?);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn digest(&self) -> Result<String> {
        Ok(Info::of(self, all_cores(), &())?.digest)
    }
}
