//! The table `draws`: seeded random groups and questions, and for each kind of question the worst time for its rows.
//! Each is a whole run of the command. A refusal counts as an answer without rows.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use classdb::{Field, Group, GroupName};

use crate::Result;
use crate::chart::Chart;
use crate::measure::{duration, figure, header, row, timed, verdict};

const GROUPS: usize = 150;
const FAMILIES: [&str; 24] = [
    "GL", "SL", "PGL", "PSL", "GU", "SU", "PGU", "PSU", "Sp", "PSp", "SO", "Omega", "Omega+", "Omega-", "POmega+",
    "POmega-", "GO+", "PSO-", "CSp", "PCSp", "CGO+", "CGU", "Spin", "Spin-",
];
/// Longer listings are refused.
const MOST_ROWS: &str = "5000";
const PATIENCE: Duration = Duration::from_secs(30);

struct Draws(u64);

impl Draws {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((u128::from(self.0) * u128::from(bound)) >> 64) as u64
    }

    /// A number from 1 to `most`, with an evenly drawn logarithm.
    fn size(&mut self, most: f64) -> u64 {
        (most + 1.0).powf(self.below(1 << 30) as f64 / f64::from(1 << 30)) as u64
    }

    /// A group of dimension up to 40 over up to 2³² elements. Every other one has few enough classes for indices.
    fn group(&mut self) -> GroupName {
        loop {
            let (family, n) = (FAMILIES[self.below(FAMILIES.len() as u64) as usize], 1 + self.size(39.0));
            let bits = if self.below(2) == 0 { 32.0 } else { (64.0 / n as f64).min(32.0) };
            let q = (1 + self.size(bits.exp2() - 2.0)..1 << 32).find(|&q| Field::new(q).is_ok());
            let name = q.and_then(|q| format!("{family}({n},{q})").parse::<GroupName>().ok());
            if let Some(name) = name.filter(|name| Group::new(*name).is_ok_and(|group| group.matrix_size() <= 40)) {
                return name;
            }
        }
    }

    /// A divisor of the group's order.
    fn order(&mut self, name: &GroupName) -> u64 {
        let order = name.order();
        (2..=1 + self.size(3000.0)).rev().find(|&k| (&order % k).bits() == 0).unwrap_or(1)
    }
}

struct Answer {
    question: String,
    /// Without the head of the table.
    rows: Vec<String>,
    seconds: f64,
}

impl Answer {
    fn to(arguments: &[&str]) -> Result<Self> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_classdb"));
        let mut child =
            command.args(arguments).args(["--format", "csv"]).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (lines, (done, ended)) = (BufReader::new(child.stdout.take().ok_or("no pipe")?).lines(), channel::<()>());
        let watch = std::thread::spawn(move || {
            if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                child.kill()?;
            }
            child.wait()
        });
        let (rows, seconds) = timed(|| lines.skip(1).map_while(std::io::Result::ok).collect());
        drop(done);
        watch.join().map_err(|_| "the watch failed")??;
        Ok(Self { question: arguments.join(" "), rows, seconds })
    }

    /// Its time over the target of 1 s, plus 1 ms a row.
    fn ratio(&self) -> f64 {
        self.seconds / (1.0 + self.rows.len() as f64 / 1000.0)
    }

    /// The label of its last row, which is the second cell. It is quoted if it holds a comma.
    fn last_label(&self) -> Option<&str> {
        let rest = self.rows.last()?.split_once(',')?.1;
        rest.strip_prefix('"').map_or(rest.split(',').next(), |quoted| quoted.split('"').next())
    }
}

pub fn report(_: &mut Chart) -> Result<()> {
    let kinds = ["Classes of an order", "Cyclic subgroups", "By index", "By label", "Counts by order"];
    let (mut draws, mut answers) = (Draws(21), kinds.map(|_| Vec::new()));
    let [of_order, rational, by_index, by_label, counts] = &mut answers;
    for _ in 0..GROUPS {
        let name = draws.group();
        let (group, order) = (name.to_string(), draws.order(&name).to_string());
        let listing = ["classes", &group, "--order", &order, "--max-classes", MOST_ROWS];
        of_order.push(Answer::to(&listing)?);
        rational.push(Answer::to(&[&listing[..], &["--rational"]].concat())?);
        counts.push(Answer::to(&["orders", &group, "--order", &order])?);
        let count = u64::try_from(name.class_count()).unwrap_or(u64::MAX);
        let index = if draws.below(2) == 0 { 1 + draws.below(count) } else { draws.size(count as f64) };
        by_index.push(Answer::to(&["class", &group, &index.to_string()])?);
        for label in [by_index.last(), of_order.last()].into_iter().flatten().filter_map(Answer::last_label) {
            by_label.push(Answer::to(&["class", &group, label])?);
        }
    }
    header(&["Question", "Drawn", "With rows", "The worst", "Rows", "Time", "Against 1 s + 1 ms a row (target)"]);
    for (kind, answers) in kinds.into_iter().zip(answers) {
        let worst = answers.iter().max_by(|a, b| a.ratio().total_cmp(&b.ratio())).ok_or("nothing was drawn")?;
        row(&[
            kind.into(),
            answers.len().to_string(),
            answers.iter().filter(|answer| !answer.rows.is_empty()).count().to_string(),
            format!("`{}`", worst.question),
            worst.rows.len().to_string(),
            duration(worst.seconds),
            format!("{} ({})", figure(worst.ratio()), verdict(1, worst.ratio() <= 1.0)),
        ]);
    }
    Ok(())
}
