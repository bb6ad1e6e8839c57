//! Whole runs of `classdb build`, from the start of the process to its exit, with the file on disk.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

use crate::chart::Chart;
use crate::measure::{duration, figure, header, median, row, timed, verdict};
use crate::{Result, gap};

const BOOK: &str = "jobs/book.toml";

/// The peak resident megabytes of a running process, where the system reports them as Linux does.
pub fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}

pub fn class_count(name: &str) -> Result<f64> {
    Ok(name.parse::<classdb::GroupName>()?.class_count().to_string().parse()?)
}

/// The seconds of a command that must succeed.
pub fn seconds_of(mut command: Command) -> Result<f64> {
    let (status, seconds) = timed(|| command.stdout(Stdio::null()).status());
    if status?.success() { Ok(seconds) } else { Err(format!("{command:?} failed").into()) }
}

/// A place for one database at a time.
pub struct Builder {
    folder: TempDir,
}

impl Builder {
    pub fn new() -> Result<Self> {
        Ok(Self { folder: TempDir::new_in(env!("CARGO_TARGET_TMPDIR"))? })
    }

    pub fn path(&self) -> PathBuf {
        self.folder.path().join("bench.db")
    }

    /// The build of groups or job files, with options, all separated by spaces.
    fn command(&self, input: &str, threads: usize) -> Result<Command> {
        if self.path().exists() {
            std::fs::remove_file(self.path())?;
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_classdb"));
        command.current_dir(env!("CARGO_MANIFEST_DIR")).arg("build").args(input.split(' '));
        command.args(["--threads", &threads.to_string(), "-o"]).arg(self.path()).stdout(Stdio::null());
        Ok(command)
    }

    /// The median seconds of some builds into a new file.
    pub fn seconds(&self, input: &str, threads: usize, runs: usize) -> Result<f64> {
        Ok(median((0..runs).map(|_| seconds_of(self.command(input, threads)?)).collect::<Result<_>>()?))
    }

    /// The median seconds for each class of a group, on two threads.
    fn seconds_a_class(&self, name: &str, runs: usize) -> Result<f64> {
        Ok(self.seconds(name, 2, runs)? / class_count(name)?)
    }

    /// The median seconds that it takes to verify the last build, on two threads.
    fn verify_seconds(&self) -> Result<f64> {
        let run = |_| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_classdb"));
            command.args(["verify", "--threads", "2"]).arg(self.path());
            seconds_of(command)
        };
        Ok(median((0..3).map(run).collect::<Result<_>>()?))
    }

    fn megabytes(&self, input: &str) -> Result<Option<f64>> {
        let (mut child, mut peak) = (self.command(input, 2)?.spawn()?, None);
        while child.try_wait()?.is_none() {
            peak = peak_megabytes(child.id()).or(peak);
            std::thread::sleep(Duration::from_millis(5));
        }
        Ok(peak)
    }
}

pub fn beside_gap(chart: &mut Chart) -> Result<()> {
    let builder = Builder::new()?;
    header(&["Build", "classdb", "GAP's work", "GAP", "Times faster", "Target"]);
    for (name, target) in
        [("Sp(8,3)", 1000.0), ("Sp(6,3)", 100.0), ("SU(6,2)", 100.0), ("Omega(7,3)", 100.0), ("SL(8,4)", 50.0)]
    {
        let (work, rest) = match name {
            "SL(8,4)" => ("classes", ""),
            _ => ("classes and centralizers", "for c in classes do Size(Centralizer(c)); od;"),
        };
        let (ours, theirs) =
            (builder.seconds(name, 2, 9)?, gap::seconds(&format!("classes := ConjugacyClasses({name});; {rest}")));
        let mut cells = vec![name.into(), duration(ours), work.into()];
        if let Some(theirs) = theirs {
            cells.extend([duration(theirs), figure(theirs / ours), verdict(target, theirs / ours >= target)]);
            chart.add(format!("Build {name}, against GAP"), theirs / ours);
        }
        row(&cells);
    }
    Ok(())
}

/// The seconds that SQLite takes to copy the `classes` view into a table of a new file.
fn copy_seconds(database: &Path) -> Result<f64> {
    let copy = database.with_extension("copy");
    let connection = rusqlite::Connection::open(&copy)?;
    connection.execute("ATTACH ?1 AS built", [database.to_string_lossy()])?;
    let (done, seconds) = timed(|| connection.execute_batch("CREATE TABLE copy AS SELECT * FROM built.classes"));
    done?;
    drop(connection);
    std::fs::remove_file(copy)?;
    Ok(seconds)
}

pub fn at_most(what: &str, detail: String, value: f64, limit: f64) {
    row(&[what.into(), detail, figure(value), verdict(format!("at most {limit}"), value <= limit)]);
}

pub fn compared(a: f64, b: f64) -> String {
    format!("{} / {}", duration(a), duration(b))
}

pub fn scaling(_: &mut Chart) -> Result<()> {
    let builder = Builder::new()?;
    header(&["Measure", "From", "Value", "Target"]);

    let (one, two) = (builder.seconds(BOOK, 1, 5)?, builder.seconds(BOOK, 2, 5)?);
    let copy = median((0..5).map(|_| copy_seconds(&builder.path())).collect::<Result<_>>()?);
    let classes: f64 =
        rusqlite::Connection::open(builder.path())?
            .query_row("SELECT sum(class_count) FROM groups", [], |row| row.get(0))?;
    let bytes = std::fs::metadata(builder.path())?.len() as f64;
    at_most("Book job over SQLite's copy of its view", compared(two, copy), two / copy, 5.0);
    row(&[
        "Book job, one thread over two".into(),
        compared(one, two),
        figure(one / two),
        verdict("at least 1.6", one / two >= 1.6),
    ]);
    at_most("Book job, bytes a class", format!("{} MB, {classes} classes", figure(bytes / 1e6)), bytes / classes, 55.0);

    let verify = builder.verify_seconds()?;
    at_most("Book job, `verify` over its build", compared(verify, two), verify / two, 1.0);

    for (name, limit) in [("SL(12,4)", 1.5), ("Sp(20,3)", 4.0), ("Omega-(22,3)", 4.0)] {
        // The two take turns, since the machine's speed drifts.
        let (mut large, mut small) = (Vec::new(), Vec::new());
        for _ in 0..3 {
            large.push(builder.seconds_a_class(name, 1)?);
            small.push(builder.seconds_a_class("SL(10,4)", 3)?);
        }
        let (large, small) = (median(large), median(small));
        at_most(&format!("Time a class, {name} over SL(10,4)"), compared(large, small), large / small, limit);
    }
    at_most("Sp(24,2), seconds", String::new(), builder.seconds("Sp(24,2)", 2, 3)?, 1.85);
    for (name, input) in [("Book job", BOOK), ("SL(12,4)", "SL(12,4)")] {
        if let Some(megabytes) = builder.megabytes(input)? {
            at_most(&format!("{name}, peak MB"), String::new(), megabytes, 300.0);
        }
    }
    for cover in ["SL(9,4)", "SL(6,7)", "SU(8,3)", "Sp(10,9)", "Omega+(10,9)", "Omega+(8,3)"] {
        let (quotient, whole) = (builder.seconds(&format!("P{cover}"), 2, 3)?, builder.seconds(cover, 2, 3)?);
        at_most(&format!("P{cover} over {cover}"), compared(quotient, whole), quotient / whole, 3.0);
    }
    conformal_and_spin(&builder)
}

fn conformal_and_spin(builder: &Builder) -> Result<()> {
    for (conformal, isometries) in [("CSp(8,9)", "Sp(8,9)"), ("CGO-(8,9)", "GO-(8,9)")] {
        let (own, other) = (builder.seconds_a_class(conformal, 5)?, builder.seconds_a_class(isometries, 5)?);
        at_most(&format!("Time a class, {conformal} over {isometries}"), compared(own, other), own / other, 2.0);
    }
    at_most("Spin(11,3), seconds", String::new(), builder.seconds("Spin(11,3)", 2, 3)?, 2.0);
    let primes = (2..100).filter(|p| (2..*p).all(|d| p % d != 0));
    let names: Vec<String> = primes.map(|p| format!("CSp(4,{p})")).collect();
    let classes = names.iter().map(|name| class_count(name)).sum::<Result<f64>>()?;
    let seconds = builder.seconds(&names.join(" "), 2, 1)?;
    at_most("CSp(4,p) for all p < 100, seconds", format!("{classes} classes"), seconds, 60.0);
    Ok(())
}
