//! Format 2 beside format 1, and the steps of a sharded build beside one another.

use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::Result;
use crate::builds::{at_most, class_count, compared, seconds_of};
use crate::chart::Chart;
use crate::measure::{figure, header, median, timed};

const BOOK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/jobs/book.toml");
const BOOK_CLASSES: f64 = 627_362.0;
/// A small file of format 1, which keeps that format when the book's groups are added.
const FORMAT_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/database/fixtures/format-1-release-0.2.db");
const RUNS: usize = 5;

/// The seconds of a command on two threads, whose other arguments are separated by spaces.
fn seconds(folder: &Path, command: &str, input: &str, arguments: &str) -> Result<f64> {
    let mut classdb = Command::new(env!("CARGO_BIN_EXE_classdb"));
    classdb.current_dir(folder).args([command, input, "--threads", "2"]).args(arguments.split_whitespace());
    classdb.stdout(Stdio::null());
    seconds_of(classdb)
}

/// The medians of some work on `1.db` and on `2.db`. The two take turns, since the machine's speed drifts.
fn in_both_formats(what: &str, limit: f64, mut work: impl FnMut(&str) -> Result<f64>) -> Result<()> {
    let (mut old, mut new) = (Vec::new(), Vec::new());
    for _ in 0..RUNS {
        old.push(work("1.db")?);
        new.push(work("2.db")?);
    }
    let (old, new) = (median(old), median(new));
    at_most(&format!("{what}, format 2 over format 1"), compared(new, old), new / old, limit);
    Ok(())
}

fn bytes_a_class(what: &str, file: &Path, classes: f64, limit: f64) -> Result<()> {
    let bytes = file.metadata()?.len() as f64;
    at_most(&format!("{what}, bytes a class"), format!("{} MB", figure(bytes / 1e6)), bytes / classes, limit);
    Ok(())
}

pub fn formats(_: &mut Chart) -> Result<()> {
    let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR"))?;
    let folder = folder.path();
    header(&["Measure", "From", "Value", "Target"]);
    in_both_formats("Book job, `build`", 1.0, |file| {
        std::fs::write(folder.join(file), if file == "1.db" { std::fs::read(FORMAT_1)? } else { Vec::new() })?;
        seconds(folder, "build", BOOK, &format!("-o {file}"))
    })?;
    bytes_a_class("Book job", &folder.join("2.db"), BOOK_CLASSES, 55.0)?;
    for (what, condition, limit) in [
        ("Scan by order", "element_order = 30", 1.0),
        ("Scan by centralizer", "centralizer_order > 100000", 1.0),
        ("Scan by label", "label LIKE '%[3]%'", 2.0),
    ] {
        in_both_formats(what, limit, |file| {
            let sql = rusqlite::Connection::open(folder.join(file))?;
            let query = format!("SELECT count(*) FROM classes WHERE {condition}");
            let (count, seconds) = timed(|| sql.query_row(&query, [], |row| row.get::<_, u64>(0)));
            count?;
            Ok(seconds)
        })?;
    }
    Ok(())
}

/// One run, which needs 9 GB of disk.
pub fn at_scale(_: &mut Chart) -> Result<()> {
    const GROUP: &str = "SL(14,4)";
    let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR"))?;
    let folder = folder.path();
    header(&["Measure", "From", "Value", "Target"]);
    let share = |i| seconds(folder, "build", GROUP, &format!("--shard {i}/2 -o {i}.shard"));
    let shards = share(1)? + share(2)?;
    let merge = seconds(folder, "merge", "1.shard", "2.shard -o merged.db")?;
    at_most(&format!("{GROUP}, `merge` over its shards"), compared(merge, shards), merge / shards, 0.3);
    ["1.shard", "2.shard", "merged.db"].iter().try_for_each(|file| std::fs::remove_file(folder.join(file)))?;
    let build = seconds(folder, "build", GROUP, "-o built.db")?;
    bytes_a_class(GROUP, &folder.join("built.db"), class_count(GROUP)?, 60.0)?;
    let verify = seconds(folder, "verify", "built.db", "")?;
    at_most(&format!("{GROUP}, `verify` over `build`"), compared(verify, build), verify / build, 1.0);
    Ok(())
}
