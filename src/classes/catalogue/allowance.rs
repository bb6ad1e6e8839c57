//! The work that an index may take, metered as it is done.
//!
//! An estimate refuses most costly indices before any work, but some costs show only on the way. So the loops that
//! count call [`spend`], in *steps* of about ten nanoseconds, and are left by unwinding when the allowance is used
//! up, just as for an [`Interrupt`](crate::Interrupt). Steps are counted, not timed, so every machine answers alike.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

thread_local! {
    static STEPS_LEFT: Cell<i64> = const { Cell::new(i64::MAX) };
}

/// What [`spend`] unwinds with.
struct UsedUp;

/// The steps that one answer has left for its indices.
pub(crate) struct Allowance(AtomicI64);

impl Allowance {
    /// For the class at an index.
    pub(super) const ASKED: i64 = 150_000_000;
    /// For indices that come unasked, and what each row adds to that.
    const UNASKED: i64 = 80_000_000;
    const PER_ROW: i64 = 70_000;

    pub(super) fn asked() -> Self {
        Self(Self::ASKED.into())
    }

    pub(crate) fn unasked() -> Self {
        Self(Self::UNASKED.into())
    }

    pub(super) fn add_row(&self) {
        self.0.fetch_add(Self::PER_ROW, Relaxed);
    }

    /// The result of `work`, unless it takes more steps than are left. A program that is built with
    /// `panic = "abort"` waits for its end.
    pub(super) fn run<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let outer = STEPS_LEFT.replace(self.0.load(Relaxed));
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        self.0.store(STEPS_LEFT.replace(outer).max(0), Relaxed);
        match outcome {
            Ok(result) => Some(result),
            Err(cause) if cause.is::<UsedUp>() => None,
            Err(cause) => panic::resume_unwind(cause),
        }
    }
}

/// The steps that the work of this thread has left. Outside an [`Allowance`] they never end.
pub(super) fn steps_left() -> u64 {
    STEPS_LEFT.get().max(0).cast_unsigned()
}

/// Accounts for so many steps. A cache must only store values whose steps have all been spent.
#[inline]
pub(super) fn spend(steps: u64) {
    let left = STEPS_LEFT.get() - steps.cast_signed();
    STEPS_LEFT.set(left);
    if left < 0 && cfg!(panic = "unwind") && !std::thread::panicking() {
        panic::resume_unwind(Box::new(UsedUp));
    }
}
