//! One page of a long table.

use std::ops::Range;

use num_bigint::BigUint;

use super::address::Fields;
use super::filter::in_words;
use crate::error::{Error, Result, refuse};
use crate::query::QueryError;

/// The rows on a page.
pub(super) const PAGE: usize = 50;

/// The field `page`, from 1.
#[derive(Clone, Copy)]
pub(super) struct PageNumber(pub usize);

impl PageNumber {
    pub fn read(fields: &Fields) -> Result<Self> {
        match fields.get("page").map_or(Ok(1), str::parse::<u32>) {
            Ok(number @ 1..) => Ok(Self(number as usize)),
            _ => refuse!("pages are numbered from 1 to {}", u32::MAX),
        }
    }

    /// Its rows in the whole table, from 0.
    pub fn rows(self) -> Range<usize> {
        (self.0 - 1).saturating_mul(PAGE)..self.0.saturating_mul(PAGE)
    }
}

/// The rows of one page, and where they stand.
pub(super) struct Excerpt<T> {
    pub rows: Vec<T>,
    pub page: PageNumber,
    /// The rows on all pages; `None` if that is unknown, and there are more.
    pub total: Option<BigUint>,
}

/// Why a walk through the rows of a table ends early.
pub(super) enum Halt {
    Enough,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<QueryError> for Halt {
    fn from(error: QueryError) -> Self {
        Self::Failed(in_words(error))
    }
}

type Step = std::result::Result<(), Halt>;

impl<T> Excerpt<T> {
    pub fn of(all: Vec<T>, page: PageNumber) -> Self {
        Self { total: Some(all.len().into()), rows: all.into_iter().skip(page.rows().start).take(PAGE).collect(), page }
    }

    /// A page of the rows that `walk` hands over one by one. Up to `lookahead` more are counted, for the total.
    pub fn gather(
        page: PageNumber,
        lookahead: usize,
        walk: impl FnOnce(&mut dyn FnMut(T) -> Step) -> Step,
    ) -> Result<Self> {
        let (mut rows, mut seen) = (Vec::new(), 0);
        let walked = walk(&mut |row| {
            rows.extend(page.rows().contains(&seen).then_some(row));
            seen += 1;
            if seen > page.rows().end.saturating_add(lookahead) { Err(Halt::Enough) } else { Ok(()) }
        });
        match walked {
            Ok(()) => Ok(Self { rows, page, total: Some(seen.into()) }),
            Err(Halt::Enough) => Ok(Self { rows, page, total: None }),
            Err(Halt::Failed(error)) => Err(error),
        }
    }

    pub fn try_map<U>(self, change: impl FnMut(T) -> Result<U>) -> Result<Excerpt<U>> {
        let rows = self.rows.into_iter().map(change).collect::<Result<_>>()?;
        Ok(Excerpt { rows, page: self.page, total: self.total })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_total_is_known_if_the_end_is_in_sight() {
        for (count, lookahead, shown, total) in [(100, 0, 50, Some(100u32)), (101, 0, 50, None), (70, 0, 20, Some(70))]
        {
            let excerpt = Excerpt::gather(PageNumber(2), lookahead, |visit| (0..count).try_for_each(visit)).unwrap();
            assert_eq!((excerpt.rows, excerpt.total), (Vec::from_iter(50..50 + shown), total.map(BigUint::from)));
        }
    }
}
