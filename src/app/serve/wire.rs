//! What passes through the pipes between the server and a worker: messages in JSON, one on each line.

use std::io::{self, BufRead, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::http::{Head, Response};
use crate::error::Result;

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

/// If this fails, the server has gone, and the worker is about to follow.
pub(super) fn reply(message: &Reply) {
    _ = send(&mut io::stdout(), message);
}

/// Leaves a page with the server, in case the rest of the work takes too much time or memory.
pub(super) fn draft(page: Response) {
    reply(&Reply::Draft(page));
}

/// Sends a file as `write` makes it. An error is returned only if nothing has been sent.
pub(super) fn send_file(head: Head, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut pieces = io::BufWriter::with_capacity(1 << 16, Pieces { unsent_head: Some(head) });
    let written = write(&mut pieces);
    let (mut pieces, rest) = pieces.into_parts();
    match written {
        Err(error) if pieces.unsent_head.is_some() => return Err(error),
        // The file stays without its end, and so the client knows.
        Err(_) => std::process::exit(1),
        Ok(()) => _ = pieces.write_all(&rest.unwrap_or_default()).and_then(|()| pieces.write(&[])),
    }
    Ok(())
}

struct Pieces {
    unsent_head: Option<Head>,
}

impl Write for Pieces {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(head) = self.unsent_head.take() {
            reply(&Reply::File(head));
        }
        let (piece, mut pipe) = (&bytes[..bytes.len().min(1 << 20)], io::stdout());
        reply(&Reply::Piece(piece.len()));
        pipe.write_all(piece)?;
        pipe.flush()?;
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
