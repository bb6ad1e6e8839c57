//! The command `serve`.

use super::output::{Failure, Outcome, remark};
use crate::app::serve::{Limits, Server, work};
use crate::error::{Error, Result};
use clap::{Parser, value_parser};
use std::ffi::OsStr;
use std::io::Write;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Show this database in place of the shipped one
    #[arg(long, value_name = "DB")]
    db: Option<PathBuf>,
    /// The port to listen on; 0 takes a free one
    #[arg(long, value_name = "N", default_value_t = 8168)]
    port: u16,
    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1", value_parser = host)]
    host: IpAddr,
    /// The time that a computed page is given
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = value_parser!(u32).range(1..))]
    time_limit: u32,
    /// The memory that a computed page is given
    #[arg(long, value_name = "MIB", default_value_t = 1024, value_parser = value_parser!(u32).range(64..))]
    memory_limit: u32,
    /// How many pages may be computed at once
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = value_parser!(u8).range(1..))]
    workers: u8,
    /// How many stored classes to hold in memory for sorting and searching, from the smallest groups up
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    max_classes: u64,
    /// Be a worker of the server that has started this process
    #[arg(long, hide = true)]
    worker: bool,
}

fn host(text: &str) -> std::result::Result<IpAddr, &'static str> {
    match text {
        "localhost" => Ok(Ipv4Addr::LOCALHOST.into()),
        _ => text.parse().map_err(|_| "write localhost or an IP address, and give the port with --port"),
    }
}

pub(super) fn run(args: Args, program: &OsStr, out: &mut dyn Write) -> Outcome {
    if args.worker {
        return Ok(work(args.db.as_deref(), args.memory_limit.into(), run_command)?);
    }
    let limits = Limits {
        time: Duration::from_secs(args.time_limit.into()),
        mebibytes: args.memory_limit.into(),
        workers: args.workers.into(),
        classes: args.max_classes,
    };
    let program = super::install_gap::own_path(program)?;
    let db = args.db.clone();
    let launcher = move || {
        let mut command = Command::new(&program);
        command.args(["serve", "--worker", "--memory-limit", &args.memory_limit.to_string()]);
        if let Some(db) = &db {
            command.arg("--db").arg(PathBuf::from(".").join(db));
        }
        // One question takes one core.
        command.env("RAYON_NUM_THREADS", "1");
        command
    };
    let server = Server::new(SocketAddr::new(args.host, args.port), args.db.as_deref(), limits, Box::new(launcher))?;
    writeln!(out, "http://{}/", server.address())?;
    out.flush()?;
    remark("Open this address in a browser. Ctrl-C stops the server.");
    server.run()
}

/// Runs another command of this program, for a download.
fn run_command(arguments: &[String], out: &mut dyn Write) -> Result<()> {
    let line = std::iter::once("classdb").chain(arguments.iter().map(String::as_str));
    let parsed = super::Cli::try_parse_from(line).map_err(|error| Error::Input(error.to_string()))?;
    super::run(parsed.command, "classdb".as_ref(), out).map_err(|failure| match failure {
        Failure::Error(error) => error,
        Failure::ClosedPipe => Error::Io("the server has stopped".into()),
    })
}
