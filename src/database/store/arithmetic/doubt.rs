//! The operations that cannot be exact, and the record of those that a query has applied to a number they round.

use super::value::{EXACT_IN_REAL, FLAGS, is_large, owned};
use rusqlite::Connection;
use rusqlite::types::ValueRef;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// A way in which a number loses digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// A long integer goes into arithmetic with a REAL, or into a function of REALs.
    Real,
    /// It goes into `avg` or `total`.
    Average,
    /// A large integer, or a long REAL, is made an INTEGER.
    Integer,
    /// The same, by a conversion of `printf`.
    Format,
    /// A large integer sorts a window whose frame is a range of values.
    Range,
    /// An order is compared with a long REAL that was computed.
    Bound,
}

impl Doubt {
    const ALL: [Doubt; 6] = [Doubt::Real, Doubt::Average, Doubt::Integer, Doubt::Format, Doubt::Range, Doubt::Bound];

    /// The expression with the same value, which raises this doubt where the value calls for it.
    pub(crate) fn watch(self, expression: &str) -> String {
        format!("\"exact watch\"({expression}, {})", self as u8)
    }

    fn arises_from(self, value: ValueRef) -> bool {
        let rounds_integers = matches!(self, Doubt::Real | Doubt::Average);
        match value {
            ValueRef::Integer(n) => rounds_integers && n.unsigned_abs() > EXACT_IN_REAL,
            ValueRef::Real(x) => {
                matches!(self, Doubt::Integer | Doubt::Bound) && x.is_finite() && x.abs() >= EXACT_IN_REAL as f64
            }
            ValueRef::Text(text) => self != Doubt::Bound && is_large(text),
            ValueRef::Null | ValueRef::Blob(_) => false,
        }
    }

    fn note(self) -> &'static str {
        match self {
            Doubt::Real => {
                "a large integer was rounded to a REAL, which keeps about 16 digits; operators on integers alone are \
                 exact, as are big_mul, big_div, big_mod and big_pow, and log10 takes an order of any length"
            }
            Doubt::Average => {
                "avg and total round a large integer to about 16 digits; sum(x) and big_sum(x) are exact, and so is \
                 big_div(big_sum(x), count(x)), the whole part of the mean"
            }
            Doubt::Integer => {
                "a number of more than 15 digits lost some on its way to an INTEGER; operators on integers alone are \
                 exact and need no CAST, as are big_div, big_mod and big_pow"
            }
            Doubt::Format => {
                "printf cuts or rounds a large integer; %s prints it exactly, and big_div scales it exactly"
            }
            Doubt::Range => {
                "a RANGE frame cannot measure the distance to a large integer; ROWS and GROUPS frames are exact, and \
                 so is a condition with big_sub"
            }
            Doubt::Bound => {
                "an order was compared with a computed REAL of more than 15 digits, which may be rounded; \
                 big_pow, big_mul and operators on integers alone are exact"
            }
        }
    }
}

/// The doubts that a query has raised so far. Clones share them.
#[derive(Clone, Default)]
pub(crate) struct Doubts(Arc<AtomicU32>);

impl Doubts {
    pub(super) fn raise(&self, doubt: Doubt) {
        self.0.fetch_or(1 << doubt as u8, Relaxed);
    }

    /// A sentence for each. They are then forgotten.
    pub(crate) fn take(&self) -> Vec<String> {
        let raised = self.0.swap(0, Relaxed);
        let doubts = Doubt::ALL.into_iter().filter(|&doubt| raised >> doubt as u8 & 1 == 1);
        doubts.map(|doubt| doubt.note().into()).collect()
    }
}

pub(super) fn add(sql: &Connection, doubts: &Doubts) -> rusqlite::Result<()> {
    let doubts = doubts.clone();
    sql.create_scalar_function("exact watch", 2, FLAGS, move |call| {
        let (value, doubt) = (call.get_raw(0), Doubt::ALL.get(call.get::<usize>(1)?));
        if let Some(&doubt) = doubt.filter(|doubt| doubt.arises_from(value)) {
            doubts.raise(doubt);
        }
        Ok(owned(value))
    })
}
