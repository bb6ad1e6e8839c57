//! What a file remembers of the commands that wrote to it.

use super::checksum::Checksum;
use rusqlite::{Connection, Result};
use serde::{Deserialize, Serialize};

/// What one command set out to store. It is written before any group, so that an interruption shows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct BuildRecord {
    pub(crate) release: String,
    /// `build`, or `merge` or `extract` for groups that were copied.
    pub(crate) command: String,
    /// The text of each job file.
    pub(crate) jobs: Vec<String>,
    /// Whether power maps were added to every job, and whether generators were taken from every job.
    pub(crate) power_maps: bool,
    pub(crate) no_generators: bool,
    /// The groups that it asks for, in jobs or by name.
    pub(crate) groups: Vec<String>,
    /// The groups of its jobs that a bound left out.
    pub(crate) left_out: Vec<String>,
}

impl BuildRecord {
    /// A record of this release that asks for nothing yet.
    pub(crate) fn new(command: &str) -> BuildRecord {
        BuildRecord { release: env!("CARGO_PKG_VERSION").into(), command: command.into(), ..BuildRecord::default() }
    }

    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a record is made of texts")
    }

    pub(crate) fn from_json(text: &str) -> Option<BuildRecord> {
        serde_json::from_str(text).ok()
    }

    pub(super) fn is_stored(&self, sql: &Connection) -> Result<bool> {
        sql.prepare_cached("SELECT id FROM build_data WHERE record = ?")?.exists([self.to_json()])
    }

    pub(super) fn insert(&self, sql: &Connection) -> Result<()> {
        let text = self.to_json();
        sql.execute("INSERT INTO build_data VALUES (NULL,?,?)", (&text, Checksum::of(&[&text]))).map(drop)
    }

    /// All records, from the oldest; `None` if one fails its checksum.
    pub(super) fn read_all(sql: &Connection) -> Result<Option<Vec<BuildRecord>>> {
        let mut statement = sql.prepare("SELECT record, checksum FROM build_data ORDER BY id")?;
        let records = statement.query_map([], |row| {
            let (text, checksum): (String, i64) = row.try_into()?;
            Ok(BuildRecord::from_json(&text).filter(|_| checksum == Checksum::of(&[&text])))
        })?;
        records.collect()
    }
}
