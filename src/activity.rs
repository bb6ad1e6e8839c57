//! What long work is doing, for whoever watches.
//!
//! A step that may take long names itself with [`begin`]. While nobody watches, that costs one load from memory.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

static WATCHERS: AtomicUsize = AtomicUsize::new(0);
static STEPS_BEGUN: AtomicU64 = AtomicU64::new(0);
/// The unfinished steps of all threads, the latest last.
static STEPS: Mutex<Vec<Unfinished>> = Mutex::new(Vec::new());

struct Unfinished {
    number: u64,
    description: String,
    /// The share that is done, if the step knows it.
    share: Option<f64>,
}

fn steps() -> MutexGuard<'static, Vec<Unfinished>> {
    STEPS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A step of the work. It lasts until this value is dropped.
#[must_use]
pub(crate) struct Step(Option<u64>);

/// Begins a step. Its description reads like "factoring 3^400 - 1".
#[inline]
pub(crate) fn begin(description: impl FnOnce() -> String) -> Step {
    Step((WATCHERS.load(Relaxed) > 0).then(|| {
        let (number, description) = (STEPS_BEGUN.fetch_add(1, Relaxed), description());
        steps().push(Unfinished { number, description, share: None });
        number
    }))
}

impl Step {
    /// Says how much of the step is done, in any unit.
    pub(crate) fn advance(&self, done: f64, total: f64) {
        if let Some(own) = self.0 {
            steps().iter_mut().filter(|step| step.number == own).for_each(|step| step.share = Some(done / total));
        }
    }
}

impl Drop for Step {
    #[inline]
    fn drop(&mut self) {
        if let Some(own) = self.0 {
            steps().retain(|step| step.number != own);
        }
    }
}

/// Steps are recorded while one of these exists.
pub(crate) struct Watcher {
    /// The number of steps that had begun at the last look.
    seen: u64,
}

impl Watcher {
    pub(crate) fn new() -> Self {
        WATCHERS.fetch_add(1, Relaxed);
        Self { seen: STEPS_BEGUN.load(Relaxed) }
    }

    /// The latest of the steps that have lasted since the look before this one.
    pub(crate) fn look(&mut self) -> Option<String> {
        let seen = std::mem::replace(&mut self.seen, STEPS_BEGUN.load(Relaxed));
        steps().iter().rfind(|step| step.number < seen).map(|Unfinished { description, share, .. }| match share {
            Some(share) => format!("{description}, {:.0}% done", (100.0 * share).floor()),
            None => description.clone(),
        })
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        WATCHERS.fetch_sub(1, Relaxed);
    }
}
