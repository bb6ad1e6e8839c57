//! Labels as a head and a tail, each of which is stored once for many classes.

use super::insertions::Insertions;
use rusqlite::{Connection, Result};
use rustc_hash::FxHashMap;

/// A last factor with more bytes than this belongs to few classes, but each of its halves to many.
const LONG_FACTOR: usize = 36;
/// The pieces that are remembered. One that is forgotten is stored again.
const KEPT: usize = 200_000;

/// Cuts a label before its last factor, which changes the most slowly in the order of the classes, or else inside
/// that factor. Any cut is right, so this need not understand the label.
pub(super) fn cut(label: &str) -> (&str, &str) {
    let bytes = label.as_bytes();
    let last = bytes.iter().rposition(|&byte| byte == b'(').unwrap_or(0);
    if bytes.len() - last <= LONG_FACTOR {
        return label.split_at(last);
    }
    let middle = last.max(bytes.len() / 2);
    label.split_at(bytes[middle..].iter().position(|&byte| byte == b'+').map_or(last, |after| middle + after))
}

/// The heads or the tails of one group. They get consecutive ids, from after the last in their table.
pub(super) struct Pieces {
    insertions: &'static Insertions,
    ids: FxHashMap<Box<str>, u64>,
    next_id: u64,
}

impl Pieces {
    pub(super) fn new(insertions: &'static Insertions, next_id: u64) -> Pieces {
        Pieces { insertions, ids: FxHashMap::default(), next_id }
    }

    /// The id of each piece. Those that are new are inserted.
    pub(super) fn store<'a>(&mut self, sql: &Connection, pieces: impl Iterator<Item = &'a str>) -> Result<Vec<u64>> {
        if self.ids.len() >= KEPT {
            self.ids.clear();
        }
        let (first_id, mut new) = (self.next_id, Vec::new());
        let id = |piece: &'a str| {
            self.ids.get(piece).copied().unwrap_or_else(|| {
                let id = first_id + new.len() as u64;
                self.ids.insert(piece.into(), id);
                new.push(piece);
                id
            })
        };
        let ids = pieces.map(id).collect();
        self.next_id += new.len() as u64;
        self.insertions.run(sql, &new, |statement, before, run| {
            statement.raw_bind_parameter(1, first_id + before as u64)?;
            (2..).zip(run).try_for_each(|(at, piece)| statement.raw_bind_parameter(at, piece))
        })?;
        Ok(ids)
    }
}
