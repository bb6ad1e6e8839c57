//! `classdb merge`

use super::output::Failure;
use super::progress::{Bar, Threads, conclude};
use crate::database::pipeline::Shards;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:
  classdb build 'SL(10,4)' --shard 1/2 -o 1.shard
  classdb build 'SL(10,4)' --shard 2/2 -o 2.shard
  classdb merge -o sl.db 1.shard 2.shard")]
pub(crate) struct Args {
    /// All the shards of one build, in any order
    #[arg(required = true, value_name = "SHARD")]
    shards: Vec<PathBuf>,
    /// The database to create or to add to
    #[arg(short, long, value_name = "DB")]
    output: PathBuf,
    #[command(flatten)]
    threads: Threads,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    let shards = Shards::open(&args.shards)?;
    let reports = shards.merge(&args.output, args.threads.count(), &Bar::new())?;
    conclude(&reports, &args.output, out)
}
