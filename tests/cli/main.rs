//! Tests of what users type and read.

mod elements;
mod extensions;
mod gap;
mod input;
mod listing;
mod manual;
mod orders;
mod powers;
mod progress;
mod reader;
mod selections;
mod serve;
mod support;
mod systems;
mod types;
