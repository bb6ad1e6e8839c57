//! The mathematics, through the public API: against brute force, published tables and identities.
//! The tests do their own arithmetic, and every random choice is seeded.

mod arithmetic;
mod clifford;
mod isomorphism;
mod model;

mod actions;
mod affine;
mod brute_force;
mod conformal;
mod elements;
mod examples;
mod forms;
mod generators;
mod indices;
mod invariants;
mod listings;
mod orders;
mod powers;
mod shapes;
mod spin;
mod stability;
mod tables;
mod types;
