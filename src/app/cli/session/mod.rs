//! The hidden command `session`: the long-running process that the GAP package asks.
//!
//! A request is one line, `TICKET PROTOCOL JSON`, where the JSON is a [`questions::Request`]. It holds all that is
//! needed to answer, so the package may replace the process at any time. Each line of the reply has the ticket, a
//! status and some values, with [`value::SEPARATOR`] between them:
//!
//! | Status | Values |
//! |---|---|
//! | `answered` | The answer |
//! | `item`, many times, and then `listed` | One class of a listing; nothing |
//! | `outside` | Why a matrix is not in the group |
//! | `refused` | Why the question makes no sense or is past a limit |
//! | `failed` | What went wrong in the program |
//!
//! While GAP waits it sends empty lines. See [`watch`] for what happens when they stop.

mod points;
mod questions;
mod value;
mod watch;

use super::output::{Failure, Outcome};
use crate::error::Error;
use crate::query::{Answer, Choice, Fault, QueryError};
use questions::{Groups, Reply};
use std::io::{self, Write};
use value::{SEPARATOR, Value};
use watch::Watch;

/// The version of the protocol, which `gap/lib/program.gi` repeats.
const PROTOCOL: &str = "1";

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args, out: &mut dyn Write) -> Outcome {
    let (watch, requests) = Watch::start()?;
    // A write fails only if GAP has gone, which it may do at any time.
    serve(&watch, requests, out).map_err(|_| Failure::ClosedPipe)
}

fn serve(watch: &Watch, requests: impl IntoIterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    let mut groups = Groups::default();
    for line in requests {
        let (ticket, request) = line.split_once(' ').unwrap_or((&line, ""));
        let mut replies = Replies { ticket: ticket.parse().unwrap_or(0), out };
        match watch.during(|| answer(&mut groups, request)) {
            Ok(Reply::Answer(values)) => replies.send("answered", &values)?,
            Ok(Reply::Listing(items)) => replies.list(items, watch)?,
            Err(refusal) => replies.refuse(refusal)?,
        }
        out.flush()?;
    }
    Ok(())
}

fn answer(groups: &mut Groups, request: &str) -> Answer<Reply> {
    let Some((PROTOCOL, json)) = request.split_once(' ') else {
        let advice = "the package and the program are of different versions; run `classdb install-gap` again";
        return Err(Error::Io(advice.into()).into());
    };
    let request = serde_json::from_str(json).map_err(|error| Error::Io(format!("a malformed request: {error}")))?;
    groups.answer(&request)
}

/// The lines that answer one request.
struct Replies<'a> {
    ticket: u64,
    out: &'a mut dyn Write,
}

impl Replies<'_> {
    fn send(&mut self, status: &str, values: &[Value]) -> io::Result<()> {
        write!(self.out, "{}{SEPARATOR}{status}", self.ticket)?;
        values.iter().try_for_each(|value| write!(self.out, "{SEPARATOR}{value}"))?;
        writeln!(self.out)
    }

    fn list(&mut self, mut items: impl Iterator<Item = crate::Result<Vec<Value>>>, watch: &Watch) -> io::Result<()> {
        loop {
            match watch.during(|| items.next()) {
                Some(Ok(item)) => self.send("item", &item)?,
                Some(Err(error)) => return self.refuse(error.into()),
                None => return self.send("listed", &[]),
            }
        }
    }

    fn refuse(&mut self, refusal: QueryError) -> io::Result<()> {
        let (status, reason) = match (refusal.fault, &refusal.error) {
            // The other lines are about giving a form, which GAP has done.
            (Fault::Outside, error) => ("outside", error.to_string().lines().next().unwrap_or_default().into()),
            (_, Error::Input(_) | Error::OutOfReach(_)) => ("refused", refusal.worded(option).to_string()),
            (_, error) => ("failed", error.to_string()),
        };
        self.send(status, &[Value::Text(reason)])
    }
}

/// A choice in the words of the package.
fn option(choice: Choice) -> Option<&'static str> {
    Some(match choice {
        Choice::HigherLimit => "a larger maxClasses",
        Choice::Orders => "order := \"prime\"",
        Choice::FewerOrders => "fewer orders",
        Choice::Unipotent => "unipotent := true",
        Choice::Semisimple => "semisimple := true",
        Choice::Rational => "rational := true",
        Choice::Listing => "ClassdbRecords, which has the labels",
        Choice::Space => "on := \"points\"",
        _ => return None,
    })
}
