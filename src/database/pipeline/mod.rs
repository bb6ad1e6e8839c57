//! From job files to checked databases: the plan, the parallel build, shards and verification.

mod batch;
mod build;
mod checks;
mod commuting;
mod copy;
mod element_order;
mod generated;
mod info;
mod inspect;
mod job;
mod ordered;
mod plan;
mod publish;
mod shard;
mod stored_types;
mod type_counts;
mod verify;

pub use build::Build;
pub(crate) use build::{build, rehearse};
pub(crate) use copy::Selected;
pub(crate) use info::Info;
pub(crate) use inspect::{Depth, Verified};
pub(crate) use job::{Options, read_jobs};
pub(crate) use ordered::all_cores;
pub(crate) use plan::{CLASS_LIMIT, Plan};
pub(crate) use publish::{Outcome, Progress, Report, all_published};
pub(crate) use shard::{Shard, Shards, build_shard};
pub(crate) use verify::Verification;
