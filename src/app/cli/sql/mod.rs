//! `classdb sql`

mod cells;
mod formats;

use super::input::{group_name, read_bounded};
use super::output::{Format, Outcome, remark};
use crate::api::{ClassQuery, Detail};
use crate::database::pipeline::Build;
use crate::database::store::Database;
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyName;
use crate::notation::text::decode;
use formats::Table;
use num_bigint::BigUint;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
Views: groups, classes, power_maps, checks; group_details and class_details have more columns.
Functions: representative, generators and centralizer_shape of (group_name, class_index),
class_of(group_name, matrix), multiplier(label); gcd, factor, is_prime, is_prime_power, valuation(n, p),
big_pow; log10, pow, sqrt and the like. Sorting, comparisons, sum and arithmetic on integers are exact
at any size, and a query that rounds a large integer gets a note.

Example:
  classdb sql \"SELECT label, element_order, class_size FROM classes WHERE group_name = 'PSL(2,7)'\"")]
pub(crate) struct Args {
    /// One SQL statement, or - to read it from standard input
    query: String,
    /// The database to ask [default: the shipped one]
    #[arg(long, value_name = "DB")]
    db: Option<PathBuf>,
    /// Compute this group for the query, if the database lacks it; may be given several times
    #[arg(long = "group", value_name = "GROUP")]
    groups: Vec<String>,
    /// How to print the rows
    #[arg(long, default_value = "table")]
    format: Format,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let database = args.db.map_or_else(Database::shipped, Database::open)?;
    let query = match args.query.as_str() {
        "-" => standard_input()?,
        _ => args.query,
    };
    // A faulty query is refused before anything is computed for it.
    let mut session = database.session()?;
    session.query(&query)?;
    let mut absent = Vec::new();
    for text in &args.groups {
        let name: AnyName = group_name(text)?;
        if !session.has_group(&name)? {
            absent.push(name);
        }
    }
    let computed = Computed::new(absent, &query)?;
    if let Some(computed) = &computed {
        session = database.session_with(Some(&computed.path()))?;
    }
    // The session closes the file before its folder is removed.
    let session = session;
    for hint in session.hints(&query)? {
        let mend = hint.absent.map(|name| format!("; add --group '{name}' to compute it")).unwrap_or_default();
        remark(format_args!("note: {}{mend}", hint.reason));
    }
    let writes_matrices = matches!(args.format, Format::Gap | Format::Magma | Format::Latex);
    let mut answer = if writes_matrices { session.query_with_groups(&query)? } else { session.query(&query)? };
    let table = Table { columns: answer.columns(), matrix_columns: answer.matrix_columns() };
    let outcome = table.write(answer.rows(), args.format, out).and_then(|()| Ok(out.flush()?));
    // A reader that has stopped early has still seen some rows.
    answer.notes().iter().for_each(|note| remark(format_args!("note: {note}")));
    outcome
}

/// The groups of `--group`, in a database that lasts as long as the query.
struct Computed(tempfile::TempDir);

impl Computed {
    const MAX_CLASSES: u32 = 10_000_000;

    /// `None` if there are no names.
    fn new(names: Vec<AnyName>, query: &str) -> Result<Option<Computed>> {
        if names.is_empty() {
            return Ok(None);
        }
        let count = names.iter().map(|name| name.class_count(&ClassQuery::default())).sum::<Result<BigUint>>()?;
        if count > Self::MAX_CLASSES.into() {
            refuse!(
                "--group is past its limit of {} classes in all; store the groups with `classdb build`, and give --db",
                Self::MAX_CLASSES
            );
        }
        let failure = |error| Error::Io(format!("cannot make a temporary folder for --group (set TMPDIR): {error}"));
        let computed = Computed(tempfile::Builder::new().prefix("classdb-").tempdir().map_err(failure)?);
        let detail = Detail::default().power_maps(true).generators(query.to_ascii_lowercase().contains("generators"));
        Build::of_any(names).detail(detail).run(computed.path())?;
        Ok(Some(computed))
    }

    fn path(&self) -> PathBuf {
        self.0.path().join("computed.db")
    }
}

fn standard_input() -> Result<String> {
    const LARGEST_QUERY: usize = 16 << 20;
    match read_bounded(Path::new("-"), LARGEST_QUERY) {
        Ok(bytes) if bytes.len() <= LARGEST_QUERY => decode(&bytes),
        Ok(_) => Err(Error::Input("the query is past the limit of 16 MiB".into())),
        Err(error) => Err(Error::Io(format!("cannot read the query: {error}"))),
    }
}
