//! `classdb info`

use super::output::{Format, Outcome};
use super::progress::{Bar, Threads};
use crate::database::pipeline::Info;
use crate::database::store::{BuildRecord, Database};
use serde_json::json;
use std::io::Write;
use std::path::PathBuf;

/// A list of groups in the table ends after so many.
const NAMED: usize = 8;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  classdb info book.db\n  classdb info book.db --format json")]
pub(crate) struct Args {
    /// The database [default: the shipped one]
    #[arg(value_name = "DB")]
    database: Option<PathBuf>,
    /// JSON has all the names, and the text of each job
    #[arg(long, default_value = "table", value_parser = Format::among(&[Format::Table, Format::Json]))]
    format: Format,
    #[command(flatten)]
    threads: Threads,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let database = args.database.map_or_else(Database::shipped, Database::open)?;
    let info = Info::of(&database, args.threads.count(), &Bar::new())?;
    if args.format == Format::Json {
        let document = json!({
            "format": info.format,
            "group_count": info.group_count.to_string(),
            "class_count": info.class_count.to_string(),
            "digest": info.digest,
            "missing": info.missing,
            "builds": info.builds,
        });
        return Ok(writeln!(out, "{document}")?);
    }
    let missing = match &info.missing {
        None => "unknown: format 1 records no jobs".into(),
        Some(names) if names.is_empty() => "none".into(),
        Some(names) => list(names),
    };
    writeln!(out, "format   {}\ngroups   {}\nclasses  {}", info.format, info.group_count, info.class_count)?;
    writeln!(out, "digest   {}\nmissing  {missing}", info.digest)?;
    info.builds.iter().try_for_each(|record| write_record(record, out))
}

fn write_record(record: &BuildRecord, out: &mut dyn Write) -> Outcome {
    let flags = [(record.power_maps, " --power-maps"), (record.no_generators, " --no-generators")];
    let flags: String = flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag)).collect();
    writeln!(out, "\n{}{flags}, by classdb {}\n  groups    {}", record.command, record.release, list(&record.groups))?;
    if !record.left_out.is_empty() {
        writeln!(out, "  left out  {}", list(&record.left_out))?;
    }
    for job in &record.jobs {
        writeln!(out, "  job file")?;
        for line in job.lines() {
            writeln!(out, "{}", format!("    {}", line.replace(char::is_control, " ")).trim_end())?;
        }
    }
    Ok(())
}

fn list(names: &[String]) -> String {
    match names.len() {
        ..=NAMED => names.join(" "),
        count => format!("{} and {} more", names[..NAMED].join(" "), count - NAMED),
    }
}
