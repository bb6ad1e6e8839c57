//! `classdb verify`

use super::output::{Format, Outcome, Rows, remark};
use super::progress::{Bar, Threads};
use crate::database::pipeline::{Depth, Verification, Verified};
use crate::database::store::Database;
use std::io::Write;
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

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let depth = if args.deep { Depth::Deep } else { Depth::Plain };
    let found = Verification::of(&Database::open(&args.database)?, depth, args.threads.count(), &Bar::new())?;
    let written = write_table(&found, 3 + usize::from(args.deep), out);
    for name in &found.hidden {
        remark(format_args!("{name} is unfinished, and hidden; its build is running, or can be run again"));
    }
    if let Some(first) = found.missing.first() {
        let others = match found.missing.len() {
            1 => String::new(),
            count => format!(" and {} more", count - 1),
        };
        let file = args.database.display();
        remark(format_args!("{file} is incomplete: it is missing {first}{others}; run its build again"));
    }
    found.verdict()?;
    written
}

fn write_table(found: &Verification, columns: usize, out: &mut dyn Write) -> Outcome {
    let header = ["group", "classes", "result", "generated orders computed"];
    let mut rows = Rows::new(out, Format::Table, &header[..columns])?;
    let mut push = |name: &str, verified: Option<&Verified>, result: &str| {
        let classes = verified.map(|v| v.classes.to_string()).unwrap_or_default();
        let orders = verified.map(|v| format!("{} of {}", v.generated_orders, v.centralizers)).unwrap_or_default();
        rows.push(&[name, &classes, result, &orders][..columns])
    };
    let (mut total, mut sound) = (Verified::default(), 0);
    for (name, verdict) in &found.groups {
        push(name, verdict.as_ref().ok(), if verdict.is_ok() { "ok" } else { "FAILED" })?;
        if let Ok(verified) = verdict {
            total.add(verified);
            sound += 1;
        }
    }
    found.missing.iter().try_for_each(|name| push(name, None, "MISSING"))?;
    let all = found.groups.len() + found.missing.len();
    push("total", Some(&total), &format!("{sound} of {all} {}", if all == 1 { "group" } else { "groups" }))?;
    rows.finish()
}
