//! What long commands share: threads, the status line, and the table of results.

mod status;

use super::output::{Failure, Format, Rows};
use crate::database::pipeline::{Outcome, Progress, Report, all_cores, all_published};
use crate::extensions::AnyName;
use status::{Tally, status};
pub(super) use status::{pause, standard_output, watch};
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

#[derive(clap::Args)]
pub(crate) struct Threads {
    /// How many threads compute [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

impl Threads {
    pub(super) fn count(&self) -> usize {
        self.threads.map_or_else(all_cores, usize::from)
    }
}

/// Turns the status line into a bar of the classes done, until it is dropped.
pub(super) struct Bar(());

impl Bar {
    pub(super) fn new() -> Bar {
        Bar(())
    }
}

impl Progress for Bar {
    fn expect(&self, classes: u64) {
        status().tally = Some(Tally { started: Instant::now(), expected: classes, done: 0, group: None });
    }

    fn advance(&self, group: &AnyName, classes: u64) {
        if let Some(tally) = &mut status().tally {
            (tally.done, tally.group) = (tally.done + classes, Some(group.clone()));
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        status().tally = None;
    }
}

/// The table that ends a build or a merge. A failed group is an error, even in a closed pipe.
pub(super) fn conclude(reports: &[Report], file: &Path, out: &mut dyn Write) -> Result<(), Failure> {
    let written = write_table(reports, file, out);
    all_published(reports)?;
    written
}

fn write_table(reports: &[Report], file: &Path, out: &mut dyn Write) -> Result<(), Failure> {
    let header = ["group", "classes", "checks", "seconds", "bytes"];
    let mut rows = Rows::new(out, Format::Table, header)?;
    let mut push = |name: String, classes: u64, checks: String, time: Duration, bytes: u64| {
        let seconds = format!("{:.3}", time.as_secs_f64());
        rows.push([name, classes.to_string(), checks, seconds, bytes.to_string()])
    };
    let mut classes = 0;
    for report in reports {
        let checks = match report.outcome {
            Outcome::Passed(count) => format!("{count} passed"),
            Outcome::Kept => "already built".into(),
            Outcome::Unchecked => "left to merge".into(),
            Outcome::Failed(_) => "FAILED".into(),
        };
        if !matches!(report.outcome, Outcome::Failed(_)) {
            classes += report.classes;
        }
        push(report.name.to_string(), report.classes, checks, report.time, report.bytes)?;
    }
    let time = reports.iter().map(|report| report.time).sum();
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    push("total".into(), classes, String::new(), time, size)?;
    rows.finish()
}
