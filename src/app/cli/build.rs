//! `classdb build`

use super::input::{note_spelling, read_bounded};
use super::output::{Format, Outcome, Rows, remark};
use super::progress::{Bar, Threads, conclude};
use crate::database::pipeline::{CLASS_LIMIT, Options, Plan, Shard, build, build_shard, read_jobs, rehearse};
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyName;
use crate::groups::GroupName;
use crate::notation::text::decode;
use std::io::Write;
use std::path::{Path, PathBuf};

const LARGEST_JOB_FILE: usize = 4 << 20;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  classdb build 'Sp(6,3)' 'PSL(3,4)' --power-maps -o small.db
  classdb build jobs/book.toml -o book.db

Groups that the file holds already are kept, so the same command resumes an interrupted build.")]
pub(crate) struct Args {
    /// Job files (- is standard input) and groups
    #[arg(required = true, value_name = "JOB.toml | GROUP")]
    inputs: Vec<PathBuf>,
    /// The database to create or to add to
    #[arg(short, long, value_name = "DB")]
    output: PathBuf,
    #[command(flatten)]
    threads: Threads,
    /// Store the class of each inverse and each prime power
    #[arg(long)]
    power_maps: bool,
    /// Store no generators of centralizers
    #[arg(long)]
    no_generators: bool,
    /// Compute only share I of N, for `classdb merge`
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Refuse a build of more classes than this
    #[arg(long, value_name = "COUNT", default_value_t = CLASS_LIMIT)]
    max_classes: u64,
    /// Only check the input and the output, and list the groups and their class counts
    #[arg(long)]
    dry_run: bool,
}

pub(crate) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let plan = plan(&args)?;
    if args.dry_run {
        rehearse(&plan, args.shard, &args.output)?;
        return list(&plan, out);
    }
    let (path, threads) = (&args.output, args.threads.count());
    let reports = match args.shard {
        Some(shard) => build_shard(&plan, shard, path, threads, &Bar::new())?,
        None => build(&plan, path, threads, &Bar::new())?,
    };
    conclude(&reports, path, out)
}

fn list(plan: &Plan, out: &mut dyn Write) -> Outcome {
    let mut rows = Rows::new(out, Format::Table, ["group", "classes"])?;
    for (name, count) in plan.all_groups() {
        rows.push([name.to_string(), count.to_string()])?;
    }
    rows.push(["total".into(), plan.class_count().to_string()])?;
    rows.finish()
}

fn plan(args: &Args) -> Result<Plan> {
    let options = Options { power_maps: args.power_maps, no_generators: args.no_generators };
    let mut plan = Plan::new(args.max_classes);
    (plan.origin.power_maps, plan.origin.no_generators) = (args.power_maps, args.no_generators);
    match add_inputs(&args.inputs, options, &mut plan) {
        Err(error) if plan.needs_higher_limit() => {
            refuse!("{error}; --max-classes sets the limit, and max_classes in a job leaves large groups out")
        }
        Err(error) => Err(error),
        Ok(()) if plan.class_count() == 0 => {
            refuse!("every group is left out, so there is nothing to build; raise max_classes or max_order")
        }
        Ok(()) => Ok(plan),
    }
}

fn add_inputs(inputs: &[PathBuf], options: Options, plan: &mut Plan) -> Result<()> {
    for input in inputs {
        let text = input.to_string_lossy();
        let is_file = text == "-" || input.exists() || has_file_extension(input);
        note_spelling(&text);
        match text.parse::<AnyName>() {
            Err(_) if !is_file && GroupName::spelling(&text).is_ok_and(|name| name.letter().is_some()) => refuse!(
                "{text} needs a number for the field size; only `classdb count` and `classdb types` answer for every \
                 q. To build it for many, write a job file with the lines [[job]], \
                 groups = [\"{text}\"] and q = \"2..9\", or with p = \"2..100\" for the letter p"
            ),
            Ok(name) => plan.add(name, options.detail())?,
            Err(error) if !is_file => return Err(error),
            Err(_) => {
                let bytes = read(input)?;
                let jobs = decode(&bytes).and_then(|text| {
                    plan.origin.jobs.push(text.to_string());
                    read_jobs(&text, options, plan)
                });
                let remarks = jobs.map_err(|error| Error::Input(format!("{text}: {error}")))?;
                remarks.iter().for_each(|r| remark(format_args!("{text}: {r}")));
            }
        }
    }
    Ok(())
}

/// Whether the name ends as that of a file does, and not as `PSL(3,4).<phi>` or `L3(4).2_1`.
fn has_file_extension(path: &Path) -> bool {
    let is_word = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphabetic());
    path.extension().is_some_and(|ending| ending.to_str().is_some_and(is_word) || !path.to_string_lossy().contains('('))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let (bytes, path) = (read_bounded(path, LARGEST_JOB_FILE), path.display());
    let bytes = bytes.map_err(|error| Error::Io(format!("cannot read the job file {path}: {error}")))?;
    if bytes.starts_with(b"SQLite format 3") {
        refuse!("{path} is a database, not a job file; the output goes after -o");
    }
    if bytes.len() > LARGEST_JOB_FILE {
        refuse!("{path} is past the limit of 4 MiB for a job file; use ranges, or split it");
    }
    Ok(bytes)
}
