//! Rechecks a database from its stored bytes.
//!
//! Checksums catch damage. The rest catches what was wrong when it was written: the cross-checks, and each class's
//! figures against its matrices. Threads share stretches of classes, each of which they read for themselves.

use super::checks::{Ledger, Tally, all_passed};
use super::info::missing;
use super::inspect::{Depth, Inspector, Verified, ensure};
use super::ordered::{self, all_cores};
use super::publish::Progress;
use crate::database::store::{AnyStoredGroup, Database};
use crate::error::{Error, Result};
use crate::interrupt;
use std::cell::Cell;
use std::panic::resume_unwind;
use std::sync::Arc;

/// What was found in a file.
pub(crate) struct Verification {
    /// Each group, with what was checked in it or with its first fault.
    pub(crate) groups: Vec<(String, Result<Verified>)>,
    /// The faults that belong to no group.
    faults: Vec<String>,
    /// The groups that a recorded build asks for and the file lacks.
    pub(crate) missing: Vec<String>,
    /// The groups that a build has begun and not finished.
    pub(crate) hidden: Vec<String>,
    file: String,
}

impl Verification {
    pub(crate) fn of(database: &Database, depth: Depth, threads: usize, progress: &dyn Progress) -> Result<Self> {
        let database = &database.for_threads()?;
        let (groups, structure) = std::thread::scope(|scope| {
            // SQLite checks its own structures on one thread, so that goes on beside the rest.
            let structure = || database.structural_faults();
            let beside = (threads > 1).then(|| std::thread::Builder::new().spawn_scoped(scope, structure).ok());
            let groups = check_groups(database, depth, threads, progress);
            let joined = beside.flatten().map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic)));
            (groups, joined.unwrap_or_else(structure))
        });
        let (groups, mut faults) = (groups?, structure.unwrap_or_else(|error| vec![error.to_string()]));
        let builds = database.builds().unwrap_or_else(|error| {
            faults.push(error.to_string());
            None
        });
        let missing = missing(&builds.unwrap_or_default(), groups.iter().map(|(name, _)| name.clone()));
        Ok(Verification { groups, faults, missing, hidden: database.hidden_groups()?, file: database.title() })
    }

    /// An error that names every fault, if there is one. A missing group is none.
    pub(crate) fn verdict(&self) -> Result<()> {
        let of_groups =
            self.groups.iter().filter_map(|(name, found)| Some(format!("{name}: {}", found.as_ref().err()?)));
        let faults: Vec<String> = of_groups.chain(self.faults.iter().cloned()).collect();
        ensure!(faults.is_empty(), "{} fails verification\n{}", self.file, faults.join("\n"));
        Ok(())
    }
}

impl Database {
    /// Rechecks the file as `classdb verify` does, and gives the groups that it should hold and lacks.
    /// Without a number of threads, it takes all cores.
    #[doc(hidden)]
    pub fn verify(&self, is_deep: bool, threads: Option<usize>) -> Result<Vec<String>> {
        let depth = if is_deep { Depth::Deep } else { Depth::Plain };
        let found = Verification::of(self, depth, threads.unwrap_or_else(all_cores), &())?;
        found.verdict().map(|()| found.missing)
    }
}

/// One group, as far as its stretches have come in.
struct Account {
    ledger: Ledger,
    verified: Verified,
}

impl Account {
    fn close(self, stored: &AnyStoredGroup) -> Result<Verified> {
        ensure!(!stored.has_stray_rows(self.verified.chunks)?, "it has rows that belong to no chunk");
        let checks = self.ledger.close()?;
        all_passed(stored.checks())?;
        // Release 0.1 did not count by type.
        let is_excused = |name: &str| name == "type_counts" && stored.checks().iter().all(|own| own.name != name);
        ensure!(
            checks.iter().all(|check| stored.checks().contains(check) || is_excused(&check.name)),
            "its stored checks are not those of its classes"
        );
        Ok(self.verified)
    }
}

fn check_groups(
    database: &Database,
    depth: Depth,
    threads: usize,
    progress: &dyn Progress,
) -> Result<Vec<(String, Result<Verified>)>> {
    let names = database.names()?;
    let class_count = |name: &String| Ok::<_, Error>(database.summary(&database.parse(name)?)?.1);
    progress.expect(names.iter().filter_map(|name| class_count(name).ok()).fold(0, u64::saturating_add));

    // The number of groups that have their verdict. The rest of one that has failed is passed over.
    let settled = &Cell::new(0);
    let tasks = names.iter().enumerate().flat_map(|(number, name)| {
        let open = || Inspector::new(database.any_group(&database.parse(name)?)?, depth);
        let inspector = open().map(Arc::new);
        let stretches = inspector.as_ref().ok().map(|inspector| inspector.stored.stretches());
        let stretches = stretches.into_iter().flatten().chain(inspector.is_err().then_some(0..0));
        stretches.take_while(move |_| settled.get() <= number).map(move |stretch| {
            if interrupt::is_raised() {
                return Err(Error::Io("the verification was interrupted".into()));
            }
            let inspector = inspector.clone();
            Ok(move || (number, stretch.end, inspector.and_then(|own| Ok((own.inspect(stretch)?, own)))))
        })
    });
    let (mut verdicts, mut current) = (Vec::new(), None);
    let take = |end: u64, (tally, verified): (Tally, Verified), stored: &AnyStoredGroup, current: &mut Option<_>| {
        let new = || Account { ledger: Ledger::new(stored.name()), verified: Verified::default() };
        let mut account: Account = current.take().unwrap_or_else(new);
        progress.advance(stored.name(), tally.classes());
        account.ledger.add(tally);
        account.verified.add(&verified);
        if end > stored.class_count() {
            return Some(account.close(stored));
        }
        *current = Some(account);
        None
    };
    ordered::run(threads, tasks, |(number, end, found)| {
        if number == verdicts.len() {
            verdicts.extend(match found {
                Ok((found, inspector)) => take(end, found, &inspector.stored, &mut current),
                Err(fault) => {
                    current = None;
                    Some(Err(fault))
                }
            });
            settled.set(verdicts.len());
        }
        Ok(())
    })?;
    Ok(names.iter().cloned().zip(verdicts).collect())
}
