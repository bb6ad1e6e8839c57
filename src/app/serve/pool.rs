//! The workers, as the server sees them.
//!
//! A computation cannot be cancelled in a thread, and a failed allocation ends a whole process. So whatever
//! has to be computed goes to a process of its own, which limits its memory and is killed when time is up.

use std::io::{self, BufReader, Read};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::Limits;
use super::http::{Client, Refusal, Request, Response, Status};
use super::wire::{self, Reply};

/// How often a running question is looked at.
const TICK: Duration = Duration::from_millis(50);
/// After this long, a question is given up if its client has left or if another waits for its worker.
const GRACE: Duration = Duration::from_secs(1);
/// The exit status of a Rust program that panics.
const PANICKED: i32 = 101;

/// Makes the command that starts a worker.
pub(crate) type Launcher = Box<dyn Fn() -> Command + Send + Sync>;

struct Worker {
    process: Child,
    requests: ChildStdin,
    /// Each reply, with the bytes that follow it.
    replies: Receiver<(Reply, Vec<u8>)>,
}

impl Worker {
    fn start(mut command: Command) -> io::Result<Self> {
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let requests = process.stdin.take().expect("it is piped");
        let mut pipe = BufReader::new(process.stdout.take().expect("it is piped"));
        let (sender, replies) = mpsc::sync_channel(1);
        let worker = Self { process, requests, replies };
        std::thread::Builder::new().spawn(move || {
            while let Some(reply) = wire::receive(&mut pipe) {
                let mut bytes = vec![0; if let Reply::Piece(length) = reply { length } else { 0 }];
                if pipe.read_exact(&mut bytes).is_err() || sender.send((reply, bytes)).is_err() {
                    break;
                }
            }
        })?;
        Ok(worker)
    }

    /// Why it has stopped replying.
    fn cause_of_death(&mut self) -> Stop {
        _ = self.process.kill();
        match self.process.wait().ok().and_then(|status| status.code()) {
            Some(PANICKED) => Stop::Fault,
            _ => Stop::Memory,
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

/// Why a question was not answered to the end.
enum Stop {
    Time,
    Memory,
    Crowded,
    Fault,
    ClientLeft,
}

impl Stop {
    /// A draft says that a part was left out to save time or, to one who waits, that it is past the limits.
    fn is_explained_by_draft(&self, request: &Request) -> bool {
        match self {
            Stop::Time | Stop::Memory => true,
            Stop::Crowded | Stop::ClientLeft => !request.fields.waits(),
            Stop::Fault => false,
        }
    }

    fn refusal(&self, limits: &Limits) -> Refusal {
        let cause = match self {
            Stop::Time => format!("this takes more than the {} s that a page is given", limits.time.as_secs_f64()),
            Stop::Memory => format!("this needs more than the {} MiB that a page is given", limits.mebibytes),
            Stop::Crowded | Stop::ClientLeft => "this takes long, and was stopped because others are waiting".into(),
            Stop::Fault => {
                let message = "the computation failed, by a fault in classdb; please report this page's address";
                return Refusal::new(Status::ServerError, message);
            }
        };
        Refusal::new(Status::Unavailable, cause + ". Ask a narrower question, or use the command line")
    }
}

#[derive(Default)]
struct State {
    idle: Vec<Worker>,
    busy: usize,
    waiting: usize,
}

pub(super) struct Pool {
    launcher: Launcher,
    limits: Limits,
    state: Mutex<State>,
    freed: Condvar,
}

/// The right to use a worker. One that is left in it goes back to the pool.
struct Turn<'a> {
    pool: &'a Pool,
    worker: Option<Worker>,
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        let mut state = self.pool.state();
        state.busy -= 1;
        state.idle.extend(self.worker.take());
        self.pool.freed.notify_one();
    }
}

/// How far an answer has come.
enum Progress {
    Nothing,
    Draft(Response),
    /// Part of a file has been sent.
    File,
}

impl Pool {
    /// Starts one worker. Others start when they are needed.
    pub fn new(launcher: Launcher, limits: Limits) -> io::Result<Self> {
        let state = State { idle: vec![Worker::start(launcher())?], ..State::default() };
        Ok(Self { launcher, limits, state: Mutex::new(state), freed: Condvar::new() })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn turn(&self) -> Result<Turn<'_>, Refusal> {
        let mut state = self.state();
        state.waiting += 1;
        let is_full = |state: &mut State| state.busy >= self.limits.workers;
        let waited = self.freed.wait_timeout_while(state, self.limits.time + GRACE, is_full);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner).0;
        state.waiting -= 1;
        if is_full(&mut state) {
            return Err(Refusal::new(Status::Unavailable, "every worker is busy; try again in a moment"));
        }
        state.busy += 1;
        state.idle.retain_mut(|worker| matches!(worker.process.try_wait(), Ok(None)));
        Ok(Turn { pool: self, worker: state.idle.pop() })
    }

    /// Has a worker answer the client. After an error, nothing has been sent.
    pub fn answer(&self, request: &Request, client: &mut Client) -> Result<(), Refusal> {
        let mut turn = self.turn()?;
        let mut worker = (turn.worker.take().map_or_else(|| Worker::start((self.launcher)()), Ok))
            .map_err(|error| Refusal::new(Status::ServerError, format!("cannot start a worker: {error}")))?;
        let mut progress = Progress::Nothing;
        let page = match self.follow(&mut worker, request, client, &mut progress) {
            Ok(page) => {
                turn.worker = Some(worker);
                page
            }
            Err(stop) => {
                drop(worker);
                match progress {
                    Progress::File => None,
                    Progress::Draft(draft) if stop.is_explained_by_draft(request) => Some(draft),
                    _ => return Err(stop.refusal(&self.limits)),
                }
            }
        };
        // A slow reader keeps no worker waiting.
        drop(turn);
        _ = page.map(|page| client.send(&page));
        Ok(())
    }

    /// Waits for the worker's page, or passes its file on to the client.
    fn follow(
        &self,
        worker: &mut Worker,
        request: &Request,
        client: &mut Client,
        progress: &mut Progress,
    ) -> Result<Option<Response>, Stop> {
        let start = Instant::now();
        wire::send(&mut worker.requests, request).map_err(|_| worker.cause_of_death())?;
        loop {
            match worker.replies.recv_timeout(TICK) {
                Ok((Reply::Page(page), _)) => return Ok(Some(page)),
                Ok((Reply::Draft(draft), _)) => *progress = Progress::Draft(draft),
                Ok((Reply::File(head), _)) => {
                    *progress = Progress::File;
                    client.begin(&head).map_err(|_| Stop::ClientLeft)?;
                }
                Ok((Reply::Piece(_), bytes)) => {
                    client.send_piece(&bytes).map_err(|_| Stop::ClientLeft)?;
                    if bytes.is_empty() {
                        return Ok(None);
                    }
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(worker.cause_of_death()),
            }
            let allowed = match progress {
                Progress::Draft(_) if !request.fields.waits() => self.limits.time / 4,
                Progress::File => self.limits.time.saturating_mul(6),
                _ => self.limits.time,
            };
            match start.elapsed() {
                elapsed if elapsed > allowed => return Err(Stop::Time),
                elapsed if elapsed > GRACE && self.is_crowded() => return Err(Stop::Crowded),
                elapsed if elapsed > GRACE && client.has_left() => return Err(Stop::ClientLeft),
                _ => {}
            }
        }
    }

    fn is_crowded(&self) -> bool {
        let state = self.state();
        state.waiting > 0 && state.busy >= self.limits.workers
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::net::{TcpListener, TcpStream};

    use super::*;
    use crate::app::serve::address::Fields;

    /// What becomes of a request to a worker that hands in a draft, and then exits with this status.
    fn outcome(exit_status: i32) -> Result<(), Status> {
        let draft = serde_json::to_string(&Reply::Draft(Response::new(Status::Ok, "text/plain", "draft"))).unwrap();
        let launcher = move || {
            let mut shell = Command::new("sh");
            shell.args(["-c", r#"read -r request; echo "$0"; exit "$1""#, &draft, &exit_status.to_string()]);
            shell
        };
        let limits = Limits { time: Duration::from_secs(600), mebibytes: 64, workers: 1, classes: 0 };
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let _browser = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        let mut client = Client::new(listener.accept().unwrap().0).unwrap();
        let request = Request { path: "/".into(), fields: Fields::default() };
        Pool::new(Box::new(launcher), limits).unwrap().answer(&request, &mut client).map_err(|refusal| refusal.status)
    }

    #[test]
    fn a_draft_does_not_hide_a_panic() {
        assert_eq!((outcome(134), outcome(PANICKED)), (Ok(()), Err(Status::ServerError)));
    }
}
