//! A worker, from inside: it limits its own memory, and answers one request after another.

use std::io;
use std::path::Path;
use std::sync::mpsc;

use super::http::Request;
use super::pages;
use super::questions::{Desk, Runner};
use super::wire::{self, Reply, reply};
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
