//! The commands of the `classdb` binary. Not part of the library's interface.

mod action;
pub(crate) mod answers;
mod build;
pub(crate) mod classes;
mod count;
mod elements;
mod extensions;
mod extract;
mod filter;
mod info;
pub(crate) mod input;
mod install_gap;
pub(crate) mod listing;
mod merge;
pub(crate) mod orders;
pub(crate) mod output;
mod progress;
mod serve;
mod session;
mod sheet;
mod sql;
pub(crate) mod types;
mod verify;

use crate::error::Error;
use clap::{CommandFactory, Parser, Subcommand};
use output::{Failure, Outcome, remark};
use std::ffi::{OsStr, OsString};
use std::io::Write;
use std::process::ExitCode;

const GROUP_HELP: &str =
    "The group, such as 'Sp(6,3)', 'Omega-(8,2)', 'PSU(4,3)', 'L3(4)', 'PSL(3,4).<phi>' or 'AGL(3,2)'";

const EXAMPLES: &str = "\
Examples:
  classdb count 'PSL(6,7)'
  classdb types 'PSU(3,q)'
  classdb classes 'Sp(4,3)' --power-maps
  classdb classes 'Sp(40,101)' --order 2
  classdb classes 'Omega-(8,2)' --format gap > classes.g
  echo '[[1,1],[0,1]]' | classdb identify 'SL(2,5)' -
  classdb serve

Exit status: 0 for an answer, 2 for bad input, and 1 for a failed check, a failure of I/O
or a factorization that is out of reach.";

/// Conjugacy classes of the finite classical groups
#[derive(Parser)]
#[command(name = "classdb", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print the number of classes, without listing them
    Count(count::Args),
    /// Give the types of the classes, for a number q or for every q
    Types(types::Args),
    /// Count the classes and the elements of each order, without listing them
    Orders(orders::Args),
    /// List the groups between a simple group and its automorphism group
    Extensions(extensions::Args),
    /// List the classes, with their sizes and centralizers
    Classes(classes::ClassesArgs),
    /// Show one class, given by its label or its index
    Class(classes::ClassArgs),
    /// Find the class of a matrix, a conjugator to its representative, and its Jordan decomposition
    Identify(elements::IdentifyArgs),
    /// Give the order, the structure and generators of the centralizer of a matrix
    Centralizer(elements::CentralizerArgs),
    /// Find z in the group with z^-1 x z = y, or say why there is none
    Conjugate(elements::ConjugateArgs),
    /// Find which alternating, hermitian and quadratic forms a matrix can preserve
    Forms(elements::FormsArgs),
    /// Give the degree, orbits, rank, derangements and cycle index of an action
    Action(action::Args),
    /// Compute the classes of groups, check them and store them in a database
    Build(build::Args),
    /// Join databases, or the shards of a build, into one database
    Merge(merge::Args),
    /// Copy some groups of a database into another
    Extract(extract::Args),
    /// Say what a database holds and lacks, how it was built, and give its digest
    Info(info::Args),
    /// Recheck a database from its stored bytes
    Verify(verify::Args),
    /// Run a read-only SQL query on a database
    Sql(sql::Args),
    /// Show a database, and whatever can be computed, in a browser
    Serve(serve::Args),
    /// Write out the GAP package
    InstallGap(install_gap::Args),
    /// Answer the requests of the GAP package, one on each line
    #[command(hide = true)]
    Session(session::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(classdb completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// What it does, unless it waits for requests and so must stay silent.
    fn task(&self) -> Option<&'static str> {
        Some(match self {
            Command::Build(_) => "Building",
            Command::Merge(_) => "Merging",
            Command::Extract(_) => "Extracting",
            Command::Info(_) => "Computing the digest",
            Command::Verify(_) => "Verifying",
            Command::Sql(_) => "Running the query",
            Command::Count(_) => "Counting classes",
            Command::Types(_) => "Finding the types",
            Command::Extensions(_) => "Finding the extensions",
            Command::Orders(_) => "Finding the element orders",
            Command::Classes(_) => "Listing classes",
            Command::Class(_) => "Making the class",
            Command::Identify(_) => "Identifying",
            Command::Centralizer(_) => "Finding the centralizer",
            Command::Conjugate(_) => "Testing conjugacy",
            Command::Action(_) => "Summing over the action",
            Command::Forms(_) => "Finding forms",
            Command::InstallGap(_) | Command::Completions { .. } => "Writing",
            Command::Serve(_) | Command::Session(_) => return None,
        })
    }
}

fn run(command: Command, program: &OsStr, out: &mut dyn Write) -> Outcome {
    match command {
        Command::Build(args) => build::run(args, out),
        Command::Merge(args) => merge::run(args, out),
        Command::Extract(args) => extract::run(args, out),
        Command::Info(args) => info::run(args, out),
        Command::Verify(args) => verify::run(args, out),
        Command::Sql(args) => sql::run(args, out),
        Command::Count(args) => count::run(args, out),
        Command::Classes(args) => classes::classes(args, out),
        Command::Class(args) => classes::class(args, out),
        Command::Identify(args) => elements::identify(args, out),
        Command::Centralizer(args) => elements::centralizer(args, out),
        Command::Conjugate(args) => elements::conjugate(args, out),
        Command::Forms(args) => elements::forms(args, out),
        Command::Action(args) => action::run(args, out),
        Command::Types(args) => types::run(args, out),
        Command::Orders(args) => orders::run(args, out),
        Command::Extensions(args) => extensions::run(args, out),
        Command::Serve(args) => serve::run(args, program, out),
        Command::InstallGap(args) => install_gap::run(args, program, out),
        Command::Session(args) => session::run(args, out),
        Command::Completions { shell } => {
            // The generator panics if a write fails, so it gets memory to write to.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "classdb", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}

/// Runs the command in the process's arguments, and returns its exit status.
pub fn main() -> ExitCode {
    main_with(std::env::args_os().collect()).into()
}

/// The same for these arguments, of which the first is the program.
pub fn main_with(arguments: Vec<OsString>) -> u8 {
    let command = Cli::parse_from(&arguments).command;
    let program = arguments.first().map_or(OsStr::new("classdb"), OsString::as_os_str);
    let (watch, mut out) = (progress::watch(command.task()), progress::standard_output());
    let outcome = run(command, program, &mut *out);
    drop(watch);
    let flushed = out.flush().map_err(Failure::from);
    match outcome.and(flushed) {
        Ok(()) | Err(Failure::ClosedPipe) => 0,
        Err(Failure::Error(error)) => {
            remark(format_args!("error: {error}"));
            if matches!(error, Error::Input(_)) { 2 } else { 1 }
        }
    }
}
