//! `classdb verify`

use super::output::{Failure, Format, Rows, remark};
use super::progress::{Bar, Threads};
use crate::database::pipeline::{Depth, Verifier};
use crate::database::store::Database;
use crate::error::Error;
use std::io::Write;
use std::panic::resume_unwind;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  classdb verify book.db")]
pub(crate) struct Args {
    /// The database to check
    #[arg(value_name = "DB")]
    database: PathBuf,
    /// Also identify each representative and its powers, and compute the order that each list of
    /// generators gives, where that is feasible
    #[arg(long)]
    deep: bool,
    #[command(flatten)]
    threads: Threads,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    let database = Database::open(&args.database)?;
    let (threads, mut faults) = (args.threads.count(), Vec::new());
    let depth = if args.deep { Depth::Deep } else { Depth::Plain };
    let table = std::thread::scope(|scope| {
        // SQLite checks its own structures on one thread, so that goes on beside the rest.
        let structure = || Database::open(&args.database)?.structural_faults();
        let beside = (threads > 1).then(|| std::thread::Builder::new().spawn_scoped(scope, structure).ok()).flatten();
        let table = check_groups(&Verifier { database: &database, depth, threads, progress: &Bar::new() }, &mut faults);
        let found = beside.map_or_else(structure, |thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic)));
        faults.extend(found.unwrap_or_else(|error| vec![error.to_string()]));
        table
    })?;
    for name in database.hidden_groups()? {
        remark(format_args!("{name} is unfinished, and hidden; its build is running, or can be run again"));
    }
    let written = write_table(&table, 3 + usize::from(args.deep), out);
    if faults.is_empty() {
        return written;
    }
    let file = args.database.display();
    Err(Error::Check(format!("{file} fails verification\n{}", faults.join("\n"))).into())
}

/// A row for each group. The first fault of each is added to `faults`.
fn check_groups(verifier: &Verifier, faults: &mut Vec<String>) -> Result<Vec<[String; 4]>, Error> {
    let row = |name: String| match verifier.group(&name) {
        Ok(v) => [name, v.classes.to_string(), "ok".into(), format!("{} of {}", v.generated_orders, v.centralizers)],
        Err(error) => {
            faults.push(format!("{name}: {error}"));
            [name, String::new(), "FAILED".into(), String::new()]
        }
    };
    Ok(verifier.database.names()?.into_iter().map(row).collect())
}

fn write_table(table: &[[String; 4]], columns: usize, out: &mut dyn Write) -> Result<(), Failure> {
    let header = ["group", "classes", "result", "generated orders computed"];
    let mut rows = Rows::new(out, Format::Table, &header[..columns])?;
    table.iter().try_for_each(|row| rows.push(&row[..columns]))?;
    rows.finish()
}
