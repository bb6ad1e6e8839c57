//! Building, reading, damaging and merging databases, through the binary and the library.

mod automorphisms;
mod build;
mod damage;
mod datasets;
mod formats;
#[cfg(unix)]
mod interruption;
mod lifts_and_multipliers;
mod lookup;
#[cfg(unix)]
mod scripts;
mod shards;
mod shipped;
mod sql;
mod support;
mod users;
