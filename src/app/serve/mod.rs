//! The database in a browser.
//!
//! The server holds a [census](crate::query::Census) of the stored classes, from which it answers lookups itself: their cost is
//! bounded by the rows on a page. Every other view is computed by a [`worker`], a process that the [`pool`]
//! can kill. So a hard question never stands in the way of a lookup.

mod address;
mod filter;
mod http;
mod lookups;
mod numbers;
mod pages;
mod paging;
mod pictures;
mod pool;
mod questions;
mod ratios;
mod rows;
mod shelf;
mod spectrum;
mod wire;
mod worker;

use std::net::{IpAddr, SocketAddr, TcpListener, TcpStream};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use crate::database::store::Database;
use crate::error::{Error, Result};
use http::{Client, Refusal};
use pool::{Launcher, Pool};
use shelf::Shelf;
pub(crate) use worker::work;

const MOST_CONNECTIONS: usize = 256;

/// What the server may spend.
pub(crate) struct Limits {
    /// The time of one computed page.
    pub time: Duration,
    /// The memory of one worker.
    pub mebibytes: u64,
    pub workers: usize,
    /// The stored classes that are held in memory.
    pub classes: u64,
}

fn open(db: Option<&Path>) -> Result<Database> {
    db.map_or_else(Database::shipped, Database::open)
}

/// A server that is ready to answer.
pub(crate) struct Server {
    listener: TcpListener,
    site: Arc<Site>,
}

/// What all connections share.
struct Site {
    address: SocketAddr,
    shelf: Shelf,
    pool: Pool,
}

impl Server {
    /// Takes the address, and reads the file `db` or else the shipped database. `launcher` must start a
    /// process that calls [`work`].
    pub(crate) fn new(address: SocketAddr, db: Option<&Path>, limits: Limits, launcher: Launcher) -> Result<Self> {
        let taken = |error| {
            Error::Io(format!("cannot listen on {address}: {error}; name another port, or a free one with --port 0"))
        };
        let listener = TcpListener::bind(address).map_err(taken)?;
        let address = listener.local_addr().map_err(taken)?;
        let shelf = Shelf::load(|| open(db), limits.classes)?;
        let pool = Pool::new(launcher, limits).map_err(|error| Error::Io(format!("cannot start a worker: {error}")))?;
        Ok(Self { listener, site: Arc::new(Site { address, shelf, pool }) })
    }

    pub(crate) fn address(&self) -> SocketAddr {
        self.site.address
    }

    /// Answers for ever, each connection in a thread of its own.
    pub(crate) fn run(self) -> ! {
        loop {
            // Each thread holds the site. Further connections wait in the listener's queue.
            let has_room = Arc::strong_count(&self.site) <= MOST_CONNECTIONS;
            match has_room.then(|| self.listener.accept()) {
                Some(Ok((stream, _))) => {
                    let site = Arc::clone(&self.site);
                    _ = std::thread::Builder::new().spawn(move || site.attend(stream));
                }
                _ => std::thread::sleep(Duration::from_millis(10)),
            }
        }
    }
}

impl Site {
    fn attend(&self, stream: TcpStream) {
        let Ok(mut client) = Client::new(stream) else { return };
        // Browsers open connections in advance, and might take a refusal for the answer to their next request.
        if client.speaks()
            && let Err(refusal) = self.answer(&mut client)
        {
            _ = client.send(&pages::refusal(&refusal));
        }
        client.close();
    }

    fn answer(&self, client: &mut Client) -> std::result::Result<(), Refusal> {
        let request = client.request(|host| is_name_of(self.address.ip(), host))?;
        let route = address::Route::of(&request.path).ok_or_else(Refusal::no_such_page)?;
        match lookups::answer(&self.shelf, &route, &request.fields) {
            Some(response) => _ = client.send(&response),
            None => self.pool.answer(&request, client)?,
        }
        Ok(())
    }
}

/// Whether a server at `own` answers to this `Host` header. On loopback it takes only names that no other site
/// can have, or a page from elsewhere could read ours by pointing its name here. The port may be a tunnel's.
fn is_name_of(own: IpAddr, host: &str) -> bool {
    let port = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let name = port.map_or(host, |(name, _)| name);
    let literal = name.strip_prefix('[').and_then(|name| name.strip_suffix(']')).unwrap_or(name);
    let is_loopback = |address: IpAddr| address.to_canonical().is_loopback();
    !is_loopback(own) || name.eq_ignore_ascii_case("localhost") || literal.parse().is_ok_and(is_loopback)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::net::Ipv4Addr;

    #[test]
    fn only_loopback_is_choosy_about_names() {
        for host in ["localhost", "LOCALHOST:80", "127.0.0.1:8000", "[::1]", "[::1]:8000"] {
            assert!(is_name_of(Ipv4Addr::LOCALHOST.into(), host), "{host}");
        }
        for host in ["", "other.test", "localhost.other.test", "127.0.0.1.other.test:80", "localhost:80@other.test"] {
            assert!(!is_name_of(Ipv4Addr::LOCALHOST.into(), host), "{host}");
            assert!(is_name_of(Ipv4Addr::UNSPECIFIED.into(), host), "{host}");
        }
    }
}
