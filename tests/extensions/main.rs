//! Groups with automorphisms, through the public API: against brute force, isomorphisms and identities.
//! The tests do their own arithmetic, and every random choice is seeded.

#[path = "../mathematics/arithmetic.rs"]
#[expect(dead_code, reason = "these tests need only part of it")]
mod arithmetic;
mod model;

mod brute_force;
mod counts;
mod elements;
mod isomorphisms;
mod names;
mod orders;
