//! What passes through the pipes between the server and a worker: messages in JSON, one on each line.

use std::io::{self, BufRead, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::http::{Head, Response};

/// The most bytes in a message, and so in a page.
pub(super) const LONGEST_MESSAGE: usize = 32 << 20;

/// What a worker says about a request: any number of drafts and then a page, or else a file.
#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Reply {
    /// The page without its harder parts. It is sent if nothing better comes in time.
    Draft(Response),
    Page(Response),
    /// A file begins.
    File(Head),
    /// So many bytes of it follow this message. None at all means that it is complete.
    Piece(usize),
}

pub(super) fn send(pipe: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(message)?;
    line.push(b'\n');
    pipe.write_all(&line)?;
    pipe.flush()
}

/// The next message; `None` if the other side has gone.
pub(super) fn receive<T: DeserializeOwned>(pipe: &mut impl BufRead) -> Option<T> {
    let mut line = Vec::new();
    pipe.take(LONGEST_MESSAGE as u64).read_until(b'\n', &mut line).ok()?;
    serde_json::from_slice(&line).ok()
}
