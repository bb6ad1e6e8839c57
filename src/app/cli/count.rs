//! The command `count`.

use std::io::Write;
use std::path::PathBuf;

use super::filter::FilterArgs;
use super::input::{group_name, with_database};
use super::output::{Format, Outcome};
use super::types::{GROUP_HELP, write_generic_counts};
use crate::error::Error;
use crate::query::{Named, Subject};

const EXAMPLES: &str = "\
Examples:
  classdb count 'PSL(6,7)'
  classdb count 'Sp(100,2)' --order 2
  classdb count 'SU(5,q)'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[arg(help = GROUP_HELP)]
    group: String,
    #[command(flatten)]
    filter: FilterArgs,
    /// Count the classes that this database holds
    #[arg(long)]
    db: Option<PathBuf>,
    /// How to write the cases for every q. One integer reads the same in every format
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let (name, filter) = (group_name(&args.group)?, args.filter.read()?);
    match name {
        Named::Group(name) => {
            let subject = with_database(Subject::named(name), args.db.as_deref())?;
            Ok(writeln!(out, "{}", subject.count(&filter)?)?)
        }
        name if args.db.is_some() => Err(Error::Input(format!("--db needs a number for q in {name}")))?,
        name => write_generic_counts(out, args.format, &name, &filter),
    }
}
