//! A worker, from inside: it limits its own memory, and answers one request after another.

use std::io::{self, Write};
use std::path::Path;
use std::sync::mpsc;

use super::http::{Head, Request, Response};
use super::pages;
use super::questions::{Desk, Runner};
use super::wire::{self, Reply};
use crate::error::{Error, Result};

/// Answers the requests on standard input, until that is closed.
pub(crate) fn work(db: Option<&Path>, mebibytes: u64, runner: Runner) -> Result<()> {
    limit_memory(mebibytes << 20).map_err(|error| Error::Io(format!("cannot limit a worker's memory: {error}")))?;
    let (sender, requests) = mpsc::channel::<Request>();
    // A worker outlives no server, even in the middle of a computation.
    std::thread::spawn(move || {
        let mut pipe = io::stdin().lock();
        while wire::receive(&mut pipe).is_some_and(|request| sender.send(request).is_ok()) {}
        std::process::exit(0)
    });
    let mut desk = super::open(db).map(|database| Desk::new(database, runner));
    for request in requests {
        let answer = desk.as_mut().map_err(|error| error.clone().into()).and_then(|desk| desk.answer(&request));
        match answer {
            Ok(None) => {}
            Ok(Some(page)) => reply(&Reply::Page(page)),
            Err(refusal) => reply(&Reply::Page(pages::refusal(&refusal))),
        }
    }
    Ok(())
}

#[cfg(target_os = "linux")]
fn limit_memory(bytes: u64) -> io::Result<()> {
    use rlimit::Resource;
    Resource::CORE.set(0, 0)?;
    // Unlike the size of the address space, this leaves out what the allocator merely reserves.
    let bytes = bytes.min(Resource::DATA.get()?.0);
    Resource::DATA.set(bytes, bytes)
}

/// Other systems do not apply such a limit to mapped memory.
#[cfg(not(target_os = "linux"))]
fn limit_memory(_: u64) -> io::Result<()> {
    Ok(())
}

/// If this fails, the server has gone, and the worker is about to follow.
fn reply(message: &Reply) {
    _ = wire::send(&mut io::stdout(), message);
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
