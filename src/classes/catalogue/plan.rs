//! The order of the classes, and its division into batches that threads and shards compute independently.
//!
//! Classes are ordered by run (unipotent, semisimple, mixed), then by type, by the code of their
//! scale and eigenvalues, and by part. Batches are cut by estimates as the types stream past, so the work of cutting
//! follows the number of types and of batches, and no more than one batch is held.

use std::ops::Range;
use std::sync::Arc;

use super::Catalogue;
use super::codes::Codes;
use super::record::Position;
use super::types::{Run, Stream};
use crate::classes::slots::Slot;
use crate::error::{Result, refuse};
use crate::groups::ScaledMultiplier;

/// A batch is closed when its estimated cost, in classes, reaches this.
const BATCH_SIZE: f64 = 1000.0;
/// Setting up a type costs about as much as this many classes.
const TYPE_COST: f64 = 12.0;
/// [`Position::type_key`] holds the run above this many bits.
pub(super) const RUN_SHIFT: u32 = 28;

/// Refuses a type whose number does not fit into a position.
pub(super) fn require_type_number(number: u64) -> Result<()> {
    if number >> RUN_SHIFT != 0 {
        refuse!("its classes have more than 2^{RUN_SHIFT} types, which is the limit for a database");
    }
    Ok(())
}

impl Position {
    pub(super) fn new(run: Run, type_number: u64, code: u64) -> Self {
        Self { type_key: ((run as u64) << RUN_SHIFT) + type_number, code }
    }
}

/// A type in one run, with its choices of eigenvalues.
pub(crate) struct ListedType {
    pub(crate) run: Run,
    /// Its place among the types of the run, from 0.
    pub(crate) number: u64,
    pub(crate) slots: Vec<Slot>,
    pub(crate) codes: Codes,
}

/// Consecutive classes: some types, each with the codes that the batch holds of it.
#[derive(Clone, Default)]
pub(crate) struct Batch(pub(super) Vec<(Arc<ListedType>, Range<u64>)>);

impl Batch {
    /// Refuses a batch whose positions do not fit into a database.
    pub(crate) fn require_positions(&self) -> Result<()> {
        self.0.iter().try_for_each(|(listed, _)| require_type_number(listed.number))
    }

    /// The [`Position::type_key`] and the slots of each of its types.
    pub(crate) fn types(&self) -> impl Iterator<Item = (u64, &[Slot])> {
        self.0.iter().map(|(listed, _)| (Position::new(listed.run, listed.number, 0).type_key, &listed.slots[..]))
    }
}

/// The batches of some runs, in order.
pub(crate) struct Batches {
    types: Stream<Result<ListedType>>,
    /// The only scale that is wanted, if not all are.
    scale: Option<u64>,
    /// The type that the last batch ended in, and the codes that it left.
    unfinished: Option<(Arc<ListedType>, Range<u64>)>,
}

impl Batches {
    /// The next type that has codes left, with those.
    fn next_type(&mut self) -> Option<Result<(Arc<ListedType>, Range<u64>)>> {
        if let Some(unfinished) = self.unfinished.take() {
            return Some(Ok(unfinished));
        }
        Some(self.types.next()?.map(|listed| {
            let wanted = self.scale.map_or(listed.codes.all(), |scale| listed.codes.of_scale(scale));
            (Arc::new(listed), wanted)
        }))
    }
}

impl Iterator for Batches {
    type Item = Result<Batch>;

    fn next(&mut self) -> Option<Result<Batch>> {
        let (mut pieces, mut cost) = (Vec::new(), 0.0);
        while cost < BATCH_SIZE {
            let (listed, left) = match self.next_type() {
                Some(Ok(next)) => next,
                Some(Err(error)) => return Some(Err(error)),
                None => break,
            };
            let end = listed.codes.fill(&left, BATCH_SIZE, &mut cost);
            cost += TYPE_COST;
            self.unfinished = end.map(|end| (listed.clone(), end..left.end));
            pieces.push((listed, left.start..end.unwrap_or(left.end)));
        }
        (!pieces.is_empty()).then_some(Ok(Batch(pieces)))
    }
}

impl Catalogue {
    /// The batches of some runs: all their classes, or those of one multiplier.
    pub(super) fn batches_of(&self, runs: &[Run], only: Option<ScaledMultiplier>) -> Batches {
        let trees: Vec<_> = runs.iter().map(|&run| self.tree(run).clone()).collect();
        let tori = self.tori().clone();
        let is_wanted = move |slots: &[Slot]| only.is_none_or(|only| slots[0].stratum.multiplier == only.reduced);
        let types = trees.into_iter().flat_map(move |tree| {
            let tori = tori.clone();
            (0..).zip(tree.types()).filter(move |(_, slots)| is_wanted(slots)).map(move |(number, slots)| {
                let codes = Codes::new(&slots, tree.run, &tori, &tree.group)?;
                Ok(ListedType { run: tree.run, number, codes, slots })
            })
        });
        Batches { types: Box::new(types), scale: only.map(|only| only.scale), unfinished: None }
    }
}
