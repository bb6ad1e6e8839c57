//! The front ends in the binary: `cli` is the command line, and `serve` the pages.

pub mod cli;
mod serve;
