//! The SQL functions on numbers of any size. They need no database.
//!
//! SQLite has integers below 2⁶³ in size. A *large* integer is TEXT of its decimal digits, and a function that returns
//! an integer gives it in whichever of the two forms fits, so that `=` compares any two.

mod big;
mod doubt;
mod operators;
mod ordering;
mod primes;
mod real;
mod sum;
mod value;

pub(super) use doubt::{Doubt, Doubts};
use rusqlite::Connection;
pub(super) use value::{FLAGS, is_large, owned, user_error};

/// Adds the functions and collations that users may name, in queries and in their own views and indexes.
pub(super) fn add_functions(sql: &Connection) -> rusqlite::Result<()> {
    big::add(sql)?;
    primes::add(sql)?;
    real::add(sql)
}

/// Adds those that only rewritten queries name. Each is called `"exact …"`.
pub(super) fn add_exact_functions(sql: &Connection, doubts: &Doubts) -> rusqlite::Result<()> {
    doubt::add(sql, doubts)?;
    operators::add(sql, doubts)?;
    ordering::add(sql)?;
    sum::add(sql, doubts)
}
