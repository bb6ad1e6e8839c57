//! Runs tasks on many threads and takes their results in order, through a bounded queue.

use crate::error::{Error, Result};
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc;

/// The number of cores that this process may use.
pub(crate) fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Hands each task's result to `take`, in the order of the tasks, and stops at the first error.
///
/// The calling thread draws the tasks and runs `take`. With one thread it runs the tasks as well.
pub(super) fn run<T: Send>(
    threads: usize,
    mut tasks: impl Iterator<Item = Result<impl FnOnce() -> T + Send>>,
    mut take: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    if threads <= 1 {
        return tasks.try_for_each(|task| take(task?()));
    }
    let pool = (rayon::ThreadPoolBuilder::new().num_threads(threads).build())
        .map_err(|error| Error::Io(format!("cannot start {threads} threads ({error}); ask for fewer")))?;
    // Long enough to keep the workers busy during a commit.
    let length = 40 + 4 * threads;
    let stopped = &AtomicBool::new(false);
    pool.in_place_scope_fifo(|scope| {
        let mut tasks = tasks.fuse();
        let mut queue = VecDeque::with_capacity(length);
        let mut drain = || loop {
            for task in tasks.by_ref().take(length - queue.len()) {
                queue.push_back(task.map(|task| {
                    let (sender, receiver) = mpsc::sync_channel(1);
                    scope.spawn_fifo(move |_| {
                        if !stopped.load(Relaxed) {
                            // Nobody listens after an error.
                            let _ = sender.send(task());
                        }
                    });
                    receiver
                }));
            }
            let Some(next) = queue.pop_front() else {
                return Ok(());
            };
            // No result comes only from a panic, which the scope passes on when it ends.
            let lost = |_| Error::Check("a worker thread failed".into());
            take(next?.recv().map_err(lost)?)?;
        };
        let result = drain();
        stopped.store(true, Relaxed);
        result
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    #[test]
    fn results_come_in_order_and_the_queue_is_bounded() {
        for threads in [1, 2, 5] {
            let (drawn, mut taken) = (Cell::new(0), 0);
            let tasks = (0..1000).map(|i| {
                drawn.set(i);
                Ok(move || i)
            });
            let take = |i| {
                assert_eq!(i, taken);
                assert!(drawn.get() < i + 64);
                taken += 1;
                Ok(())
            };
            run(threads, tasks, take).unwrap();
            assert_eq!(taken, 1000);
        }
    }

    #[test]
    fn an_error_ends_an_endless_run_after_all_before_it() {
        for threads in [1, 3] {
            let error = Error::Io("seven".into());
            let tasks = (0..).map(|i| match i {
                7 => Err(error.clone()),
                _ => Ok(move || i),
            });
            let mut taken = Vec::new();
            let take = |i| {
                taken.push(i);
                Ok(())
            };
            assert_eq!(run(threads, tasks, take), Err(error));
            assert_eq!(taken, [0, 1, 2, 3, 4, 5, 6]);
        }
    }
}
