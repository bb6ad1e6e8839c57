//! Runs the library's work without the GIL, so that other threads go on and Ctrl-C stops it.
//!
//! The work has a thread of its own, while the caller waits and lets Python handle its signals. No thread is kept
//! between calls, so a process may fork. A panic ends only the worker, and becomes an ordinary exception.

use classdb::query::{Answer, Choice, QueryError};
use classdb::{Error, Interrupt};
use pyo3::prelude::*;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// How often the caller looks for signals.
const POLL: Duration = Duration::from_millis(50);
/// How long interrupted work is waited for, so that a build can close its file. Then it is left to end alone.
const GRACE: Duration = Duration::from_secs(2);
/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;

pyo3::import_exception!(classdb._errors, CheckError);
pyo3::import_exception!(classdb._errors, FileError);
pyo3::import_exception!(classdb._errors, InputError);
pyo3::import_exception!(classdb._errors, OutOfReachError);

/// A message of the reader of matrices, with the keyword for each flag that it advises.
pub(crate) fn with_keywords(message: String) -> String {
    let keywords = [
        ("--integers codes", "integers='codes'"),
        ("--integers mod-p", "integers='mod-p'"),
        ("--modulus", "modulus=..."),
    ];
    keywords.iter().fold(message, |message, (flag, keyword)| message.replace(flag, keyword))
}

/// A choice in the words of the package.
fn keyword(choice: Choice) -> Option<&'static str> {
    Some(match choice {
        Choice::HigherLimit => "a larger max_classes=...",
        Choice::Orders => "order=...",
        Choice::FewerOrders => "fewer orders",
        Choice::Unipotent => "unipotent=True",
        Choice::Semisimple => "semisimple=True",
        Choice::SemisimplePart => "semisimple_part=...",
        Choice::Multiplier => "multiplier=...",
        Choice::Rational => "rational=True",
        Choice::Count => "count()",
        Choice::MaximalOrders => "maximal_orders()",
        Choice::Listing => "classes(), which has the labels",
        Choice::Form => "Group(name, form=...)",
        Choice::FindForms => "invariant_forms() in the general linear group",
        Choice::Space => "on=...",
        Choice::Overgroup => "within=...",
    })
}

pub(crate) fn exception(error: impl Into<QueryError>) -> PyErr {
    let error = error.into().worded(keyword);
    let message = with_keywords(error.to_string());
    match error {
        Error::Input(_) => InputError::new_err(message),
        Error::OutOfReach(_) => OutOfReachError::new_err(message),
        Error::Io(_) => FileError::new_err(message),
        _ => CheckError::new_err(message),
    }
}

/// The result of `work`, or the exception of a signal handler.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> classdb::Result<T> + Send + 'static,
) -> PyResult<T> {
    answer(py, || Ok(work()?))
}

/// The same for a question to the query layer.
pub(crate) fn answer<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Answer<T> + Send + 'static,
) -> PyResult<T> {
    py.check_signals()?;
    let interrupt = Interrupt::default();
    let (sender, receiver) = mpsc::channel();
    let signal = interrupt.clone();
    let worker = thread::Builder::new().name("classdb".into()).stack_size(STACK_BYTES);
    let worker = worker.spawn(move || signal.run(work).map(|result| sender.send(result).is_ok()))?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => {
                    let _ = worker.join();
                    return result.map_err(exception);
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(CheckError::new_err("classdb met a fault of its own; please report this call"));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            // A daemon thread may still be here while the interpreter shuts down.
            if let Some(Err(signalled)) = Python::try_attach(|py| py.check_signals()) {
                interrupt.raise();
                let _ = receiver.recv_timeout(GRACE);
                return Err(signalled);
            }
        }
    })
}
