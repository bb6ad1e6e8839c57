//! `classdb extract`

use super::input::group_name;
use super::output::Outcome;
use super::progress::{Bar, Threads, conclude};
use crate::database::pipeline::Selected;
use crate::database::store::Database;
use crate::error::{Result, refuse};
use crate::extensions::AnyName;
use rusqlite::types::Value;
use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  classdb extract book.db 'Sp(10,4)' 'SU(10,2)' -o two.db
  classdb extract db/atlas.db --where 'is_simple AND group_order < 1e6' -o small.db")]
pub(crate) struct Args {
    /// The database to copy from
    #[arg(value_name = "DB")]
    database: PathBuf,
    /// The groups to copy
    #[arg(value_name = "GROUP", required_unless_present = "condition")]
    groups: Vec<String>,
    /// Copy the groups whose row of group_details meets this SQL condition; among those named, if any are
    #[arg(long = "where", value_name = "CONDITION")]
    condition: Option<String>,
    /// The database to create or to add to
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    threads: Threads,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let database = Database::open(&args.database)?;
    let selected = Selected::part_of(&database, &chosen(&args, &database)?)?;
    let reports = selected.copy_to(&args.output, args.threads.count(), &Bar::new())?;
    conclude(&reports, &args.output, out)
}

/// The groups that are asked for, under their stored names.
fn chosen(args: &Args, database: &Database) -> Result<Vec<AnyName>> {
    let stored = |text: &String| Ok(database.summary(&group_name(text)?)?.0);
    let mut names = match args.groups.is_empty() {
        true => database.all_groups()?,
        false => args.groups.iter().map(stored).collect::<Result<_>>()?,
    };
    if let Some(condition) = &args.condition {
        let meeting = names_where(database, condition)?;
        names.retain(|name| meeting.contains(&name.to_string()));
        if names.is_empty() {
            refuse!("no group meets the condition, so there is nothing to extract; try it in `classdb sql` first");
        }
    }
    Ok(names)
}

fn names_where(database: &Database, condition: &str) -> Result<HashSet<String>> {
    let session = database.session()?;
    // The condition may end in a comment.
    let mut answer = session.query(&format!("SELECT name FROM group_details WHERE {condition}\n"))?;
    let mut names = HashSet::new();
    for row in answer.rows() {
        if let Some(Value::Text(name)) = row?.pop() {
            names.insert(name);
        }
    }
    Ok(names)
}
