//! Reads the requests, and ends the process when its work is no longer wanted.
//!
//! GAP cannot tell its child of a Ctrl-C, and says nothing when it is killed. But it sends an empty line every tenth
//! of a second while it waits. So a computation that goes on in silence has been given up. If GAP does come back for
//! the answer, it starts another process and asks again.

use crate::error::{Error, Result};
use std::io::{self, BufRead};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::Duration;
use std::{process, thread};

/// How many seconds a computation goes on in silence.
const PATIENCE: u32 = 3;

#[derive(Default)]
pub(super) struct Watch {
    is_computing: AtomicBool,
    /// The seconds since GAP was last heard, or the computation began.
    silence: AtomicU32,
}

impl Watch {
    /// Starts to watch standard input, and gives its lines that are not empty.
    pub(super) fn start() -> Result<(Arc<Watch>, mpsc::Receiver<String>)> {
        let watch = Arc::new(Watch::default());
        let (sender, requests) = mpsc::channel();
        let (reader, clock) = (Arc::clone(&watch), Arc::clone(&watch));
        (thread::Builder::new().spawn(move || reader.read(&sender)))
            .and_then(|_| thread::Builder::new().spawn(move || clock.keep_time()))
            .map_err(|error| Error::Io(format!("cannot start a thread: {error}")))?;
        Ok((watch, requests))
    }

    /// Runs a computation, which ends with the process if GAP stays silent.
    pub(super) fn during<T>(&self, computation: impl FnOnce() -> T) -> T {
        self.silence.store(0, Relaxed);
        self.is_computing.store(true, Relaxed);
        let result = computation();
        self.is_computing.store(false, Relaxed);
        result
    }

    fn read(&self, requests: &mpsc::Sender<String>) {
        // A terminal whose other end has closed gives an error, where a pipe would just end.
        for line in io::stdin().lock().split(b'\n').map_while(io::Result::ok) {
            self.silence.store(0, Relaxed);
            if !line.is_empty() && requests.send(String::from_utf8_lossy(&line).into_owned()).is_err() {
                return;
            }
        }
    }

    fn keep_time(&self) {
        loop {
            thread::sleep(Duration::from_secs(1));
            if self.is_computing.load(Relaxed) && self.silence.fetch_add(1, Relaxed) >= PATIENCE {
                process::exit(1);
            }
        }
    }
}
