//! `classdb merge`

use super::output::Outcome;
use super::progress::{Bar, Threads, conclude};
use crate::database::pipeline::{Selected, Shards};
use crate::database::store::{Database, is_shard};
use crate::error::Result;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  classdb merge -o all.db mine.db yours.db

  classdb build 'SL(10,4)' --shard 1/2 -o 1.shard
  classdb build 'SL(10,4)' --shard 2/2 -o 2.shard
  classdb merge -o sl.db 1.shard 2.shard")]
pub(crate) struct Args {
    /// Databases, or all the shards of one build, or both, in any order
    #[arg(required = true, value_name = "DB | SHARD")]
    inputs: Vec<PathBuf>,
    /// The database to create or to add to
    #[arg(short, long, value_name = "DB")]
    output: PathBuf,
    #[command(flatten)]
    threads: Threads,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let (shards, databases): (Vec<_>, Vec<_>) = args.inputs.into_iter().partition(|path| is_shard(path));
    let databases = databases.iter().map(Database::open).collect::<Result<Vec<_>>>()?;
    let shards = (!shards.is_empty()).then(|| Shards::open(&shards)).transpose()?;
    let groups = (!databases.is_empty()).then(|| Selected::union(&databases)).transpose()?;
    let (path, threads, mut reports) = (&args.output, args.threads.count(), Vec::new());
    if let Some(shards) = shards {
        reports = shards.merge(path, threads, &Bar::new())?;
    }
    if let Some(groups) = groups {
        let from_shards = reports.len();
        for report in groups.copy_to(path, threads, &Bar::new())? {
            match reports[..from_shards].iter().position(|earlier| earlier.name == report.name) {
                Some(_) if report.is_kept() => {}
                Some(place) => reports[place] = report,
                None => reports.push(report),
            }
        }
    }
    conclude(&reports, path, out)
}
