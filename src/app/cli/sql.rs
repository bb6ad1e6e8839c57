//! `classdb sql`

use super::input::{group_name, read_bounded};
use super::output::{Failure, Format, Rows, remark};
use crate::api::Detail;
use crate::database::pipeline::Build;
use crate::database::store::Database;
use crate::error::{Error, refuse};
use crate::groups::GroupName;
use crate::notation::text::decode;
use rusqlite::types::Value;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
Views: groups, classes, power_maps, checks.
Functions: representative(group_name, class_index), generators(group_name, class_index),
class_of(group_name, matrix), multiplier(label); exact big_sum, big_min, big_max, big_cmp, big_add,
big_sub, big_mul, big_div and big_mod; ORDER BY ... COLLATE big; log10, pow, sqrt and the like.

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
    #[arg(long, default_value = "table",
        value_parser = Format::among(&[Format::Table, Format::Csv, Format::Json]))]
    format: Format,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Result<(), Failure> {
    let database = args.db.map_or_else(Database::shipped, Database::open)?;
    let query = match args.query.as_str() {
        "-" => standard_input()?,
        _ => args.query,
    };
    // A faulty query is refused before anything is computed for it.
    let mut session = database.session()?;
    session.query(&query)?;
    let computed = Computed::new(&args.groups, &session.names()?, &query)?;
    if let Some(computed) = &computed {
        session = database.session_with(Some(&computed.path()))?;
    }
    // The session closes the file before its folder is removed.
    let session = session;
    session.hints(&query)?.iter().for_each(|hint| remark(format_args!("note: {hint}")));
    let mut answer = session.query(&query)?;
    let columns = answer.columns();
    let mut rows = answer.rows().peekable();
    // A query that fails at once prints nothing.
    if let Some(Err(error)) = rows.peek() {
        return Err(error.clone().into());
    }
    if args.format == Format::Json {
        return write_json(&columns, rows, out);
    }
    let mut table = Rows::new(out, args.format, &columns)?;
    for row in rows {
        table.push(row?.into_iter().map(text))?;
    }
    table.finish()
}

/// The groups of `--group`, in a database that lasts as long as the query.
struct Computed(tempfile::TempDir);

impl Computed {
    const MAX_CLASSES: u32 = 10_000_000;

    /// `None` if all are among the `stored` names.
    fn new(groups: &[String], stored: &[String], query: &str) -> crate::Result<Option<Computed>> {
        let is_stored = |name: GroupName| stored.contains(&name.to_string());
        let mut names = groups.iter().map(|text| group_name(text)).collect::<crate::Result<Vec<_>>>()?;
        names.retain(|name| !is_stored(*name) && !name.synonym().is_some_and(is_stored));
        if names.is_empty() {
            return Ok(None);
        }
        let count: num_bigint::BigUint = names.iter().map(GroupName::class_count).sum();
        if count > Self::MAX_CLASSES.into() {
            refuse!(
                "--group is past its limit of {} classes in all; store the groups with `classdb build`, and give --db",
                Self::MAX_CLASSES
            );
        }
        let failure = |error| Error::Io(format!("cannot make a temporary folder for --group (set TMPDIR): {error}"));
        let computed = Computed(tempfile::Builder::new().prefix("classdb-").tempdir().map_err(failure)?);
        let detail = Detail::default().power_maps(true).generators(query.to_ascii_lowercase().contains("generators"));
        Build::new(names).detail(detail).run(computed.path())?;
        Ok(Some(computed))
    }

    fn path(&self) -> PathBuf {
        self.0.path().join("computed.db")
    }
}

fn standard_input() -> crate::Result<String> {
    const LARGEST_QUERY: usize = 16 << 20;
    match read_bounded(Path::new("-"), LARGEST_QUERY) {
        Ok(bytes) if bytes.len() <= LARGEST_QUERY => decode(&bytes),
        Ok(_) => Err(Error::Input("the query is past the limit of 16 MiB".into())),
        Err(error) => Err(Error::Io(format!("cannot read the query: {error}"))),
    }
}

/// NULL is empty, and a blob is hexadecimal.
fn text(value: Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Integer(n) => n.to_string(),
        Value::Real(x) => format!("{x:?}"),
        Value::Text(text) => text,
        Value::Blob(bytes) => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
    }
}

/// A list with one object for each row, its keys in the order of the columns.
fn write_json(
    columns: &[String],
    rows: impl Iterator<Item = crate::Result<Vec<Value>>>,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let keys = distinct(columns);
    write!(out, "[")?;
    for (number, row) in rows.enumerate() {
        let cells = keys.iter().zip(row?).map(|(key, value)| {
            let value: serde_json::Value = match value {
                Value::Null => serde_json::Value::Null,
                Value::Integer(n) => n.into(),
                Value::Real(x) => x.into(),
                other => text(other).into(),
            };
            format!("{}:{value}", serde_json::json!(key))
        });
        let separator = if number == 0 { "" } else { ",\n " };
        write!(out, "{separator}{{{}}}", cells.collect::<Vec<_>>().join(","))?;
    }
    Ok(writeln!(out, "]")?)
}

/// Renames a second `label` to `label:1`, since a JSON reader would keep only one of the two.
fn distinct(columns: &[String]) -> Vec<String> {
    let mut keys: Vec<String> = Vec::new();
    for column in columns {
        let mut key = column.clone();
        for suffix in 1.. {
            if !keys.contains(&key) {
                break;
            }
            key = format!("{column}:{suffix}");
        }
        keys.push(key);
    }
    keys
}
