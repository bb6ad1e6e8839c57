//! The status line: what a command is doing, on standard error, once it has kept a terminal waiting for a second.
//!
//! A thread redraws the line from the command's task, the step that the library names, and the classes counted.
//! Everything else that is written to the terminal passes through here, and erases the line first.

use std::io::{self, BufWriter, IsTerminal, LineWriter, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, HumanDuration, ProgressBar, ProgressStyle};

use crate::activity::Watcher;
use crate::extensions::AnyName;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(125);
/// In seconds. Arithmetic on a `Duration` panics if it overflows.
const LONGEST_ESTIMATE: f64 = 1e15;
const BUFFER_BYTES: usize = 1 << 16;

/// How far a command has come through a known number of classes.
pub(super) struct Tally {
    pub(super) started: Instant,
    pub(super) expected: u64,
    pub(super) done: u64,
    pub(super) group: Option<AnyName>,
}

pub(super) struct Status {
    /// The line, while it is on the screen.
    line: Option<ProgressBar>,
    /// When the user last had the terminal, or saw something new on it. `None` before the first redraw after that.
    waiting_since: Option<Instant>,
    pauses: usize,
    /// Whether the cursor stands after text that the line would erase.
    is_mid_line: bool,
    bytes_written: u64,
    pub(super) tally: Option<Tally>,
}

static STATUS: Mutex<Status> = Mutex::new(Status::NEW);

pub(super) fn status() -> MutexGuard<'static, Status> {
    STATUS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well formed")
}

impl Status {
    const NEW: Self =
        Self { line: None, waiting_since: None, pauses: 0, is_mid_line: false, bytes_written: 0, tally: None };

    /// Takes the line off the screen, until the user has waited again.
    fn erase(&mut self) {
        self.line.take().inspect(|line| line.finish_and_clear());
        self.waiting_since = None;
    }

    fn redraw(&mut self, task: &str, step: Option<String>, elapsed: Duration) {
        if self.pauses > 0 || self.is_mid_line {
            return;
        }
        if self.waiting_since.get_or_insert_with(Instant::now).elapsed() + REDRAW < DELAY {
            return;
        }
        let line = self.line.get_or_insert_with(ProgressBar::no_length);
        if let Some(Tally { started, expected, done, group: Some(ref group) }) = self.tally
            && (1..expected).contains(&done)
        {
            let seconds = started.elapsed().as_secs_f64() * (expected - done) as f64 / done as f64;
            let left = Duration::from_secs_f64(seconds.min(LONGEST_ESTIMATE));
            line.set_style(style("{prefix:18} {wide_bar} {msg}"));
            line.set_prefix(group.to_string());
            line.update(|state| {
                state.set_len(expected);
                state.set_pos(done);
            });
            let [done, expected] = [done, expected].map(HumanCount);
            return line.set_message(format!("{done}/{expected} classes, {} left", HumanDuration(left)));
        }
        let step = step.map(|step| format!(": {step}")).unwrap_or_default();
        let written = Some(self.bytes_written).filter(|&bytes| bytes > 0);
        let written = written.map(|bytes| format!(", {} written", HumanBytes(bytes))).unwrap_or_default();
        line.set_style(style("{spinner} {wide_msg}"));
        line.set_message(format!("{task}{step} ({} s{written})", elapsed.as_secs()));
        line.tick();
    }
}

/// The thread that draws the line. Dropping it erases the line for good.
pub(in crate::app::cli) struct Watch(Option<(Sender<()>, JoinHandle<()>)>);

/// Starts to watch a command, if standard error is a terminal.
pub(in crate::app::cli) fn watch(task: Option<&'static str>) -> Watch {
    let Some(task) = task.filter(|_| io::stderr().is_terminal()) else { return Watch(None) };
    *status() = Status::NEW;
    let ((stop, stopped), mut watcher, started) = (mpsc::channel(), Watcher::new(), Instant::now());
    let draw = move || {
        while stopped.recv_timeout(REDRAW) == Err(RecvTimeoutError::Timeout) {
            status().redraw(task, watcher.look(), started.elapsed());
        }
        status().erase();
    };
    Watch(std::thread::Builder::new().spawn(draw).ok().map(|thread| (stop, thread)))
}

impl Drop for Watch {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            _ = thread.join();
        }
    }
}

/// The line stays off the screen while one of these exists.
pub(in crate::app::cli) struct Pause(());

/// Leaves the terminal to the user's typing, or to a message.
pub(in crate::app::cli) fn pause() -> Pause {
    let mut status = status();
    status.erase();
    status.pauses += 1;
    Pause(())
}

impl Drop for Pause {
    fn drop(&mut self) {
        status().pauses -= 1;
    }
}

struct Output {
    is_terminal: bool,
    last_write: Option<Instant>,
}

/// Standard output, buffered: by lines on a terminal, and otherwise in blocks.
pub(in crate::app::cli) fn standard_output() -> Box<dyn Write> {
    let output = Output { is_terminal: io::stdout().is_terminal(), last_write: None };
    match output.is_terminal {
        true => Box::new(LineWriter::with_capacity(BUFFER_BYTES, output)),
        false => Box::new(BufWriter::with_capacity(BUFFER_BYTES, output)),
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Nothing is drawn while the status is held, and so never over a pager that has stopped reading.
        let (mut status, started) = (status(), Instant::now());
        // What goes into a pipe may reach the terminal too. Only a steady stream leaves the line standing.
        let follows_silence = self.last_write.replace(started).is_none_or(|last| started - last > DELAY);
        if self.is_terminal || follows_silence {
            status.erase();
        }
        let count = io::stdout().write(bytes)?;
        if self.is_terminal {
            status.is_mid_line = bytes[..count].last().map_or(status.is_mid_line, |&last| last != b'\n');
        } else {
            status.bytes_written += count as u64;
        }
        if started.elapsed() > DELAY {
            status.erase();
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
