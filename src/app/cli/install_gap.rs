//! The command `install-gap`: writes out the GAP package, whose files are part of the program.

use super::output::Outcome;
use crate::error::{Error, Result, refuse};
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

macro_rules! package_files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../../gap/", $name)))),*]
    };
}

/// The names and texts of the files in `gap/`. The first marks a folder as the package.
const FILES: &[(&str, &str)] = package_files![
    "PackageInfo.g",
    "init.g",
    "read.g",
    "lib/atlas.gi",
    "lib/classdb.gd",
    "lib/cyclic.gi",
    "lib/groups.gi",
    "lib/permutations.gi",
    "lib/tables.gi",
    "lib/codes.gi",
    "lib/functions.gi",
    "lib/methods.gi",
    "lib/program.gi",
    "lib/questions.gi",
    "lib/recognition.gi",
    "doc/classdb.tex",
    "doc/manual.six",
    "tst/testall.g",
    "tst/permutations.tst",
    "tst/subgroups.tst",
    "tst/tables.tst",
    "tst/compare.g",
    "tst/corners.tst",
    "tst/functions.tst",
    "tst/grid.tst",
    "tst/others.tst",
    "tst/trouble.tst",
];

/// The file that tells the package where this program is. It holds the bare path, and is not GAP code.
const PROGRAM_FILE: &str = "program.txt";

#[derive(clap::Args)]
#[command(after_help = "Then, in GAP:\n  LoadPackage(\"classdb\");")]
pub(super) struct Args {
    /// A `pkg` folder of GAP; the package goes to DIR/classdb [default: ~/.gap/pkg]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
}

/// The path that starts this program again, given its first argument. The command that Python installs is a
/// launcher, so there the running executable is Python, and the launcher passes its own absolute path.
pub(super) fn own_path(program: &OsStr) -> Result<PathBuf> {
    match Path::new(program) {
        path if path.is_absolute() => Ok(path.to_owned()),
        _ => env::current_exe().map_err(|error| Error::Io(format!("cannot find this program's own path: {error}"))),
    }
}

fn user_packages() -> Result<PathBuf> {
    match env::home_dir() {
        Some(home) => Ok(home.join(".gap").join("pkg")),
        None => refuse!("there is no home folder; name a `pkg` folder of GAP, as in `classdb install-gap DIR`"),
    }
}

/// Refuses a folder that holds anything but an earlier copy of the package, such as a checkout of classdb.
fn check_target(target: &Path) -> Result<()> {
    let is_package = fs::read_to_string(target.join(FILES[0].0)).is_ok_and(|text| text.contains("\"classdb\""));
    let is_free = fs::read_dir(target).map_or(!target.exists(), |mut entries| entries.next().is_none());
    if !is_package && !is_free {
        refuse!("{} exists and is not the GAP package; move it away, or name another DIR", target.display());
    }
    Ok(())
}

fn write(path: &Path, contents: &[u8]) -> Result<()> {
    let attempt = || -> io::Result<()> {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(path, contents)
    };
    attempt().map_err(|error| Error::Io(format!("cannot write {}: {error}", path.display())))
}

pub(super) fn run(args: Args, program: &OsStr, out: &mut dyn Write) -> Outcome {
    let target = args.folder.clone().map_or_else(user_packages, Ok)?.join("classdb");
    check_target(&target)?;
    let program = own_path(program)?;
    for (name, text) in FILES {
        write(&target.join(name), text.as_bytes())?;
    }
    write(&target.join(PROGRAM_FILE), program.as_os_str().as_encoded_bytes())?;
    writeln!(out, "The GAP package is in {}. Load it with LoadPackage(\"classdb\");", target.display())?;
    if args.folder.is_some() {
        writeln!(out, "GAP finds it if DIR is the folder `pkg` in one of its roots; `gap -l ';ROOT'` adds a root.")?;
    }
    Ok(())
}
