//! The batches into which the work of a build falls.
//!
//! Those of a classical group depend on no other. Any other group comes as one stream of classes, from which its
//! batches are drawn in turn, so that threads share its packing and work on different groups at once.

use super::plan::Entry;
use super::type_counts::TypeCensus;
use crate::api::{Class, ClassQuery, Position};
use crate::classes::catalogue;
use crate::database::store::{Chunk, Cutter};
use crate::error::Result;
use crate::extensions::{AnyGroup, Classes};
use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex, PoisonError};

/// The classes in a batch of a stream.
const STREAMED: u64 = 1024;

/// Where a piece of work stands.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) entry: Arc<Entry>,
    pub(super) group: AnyGroup,
    /// Whether it is the last of its group.
    pub(super) is_last: bool,
}

#[derive(Clone)]
pub(super) struct Batch {
    pub(super) step: Step,
    /// Its place among those of its group, from 0.
    pub(super) number: usize,
    content: Content,
}

#[derive(Clone)]
enum Content {
    Types(catalogue::Batch),
    Stream(Arc<Mutex<Stream>>),
}

/// The classes of a group, as far as they have been drawn.
#[derive(Default)]
struct Stream {
    classes: Option<Classes>,
    next_number: usize,
    /// The batches that were drawn on the way to a later one, by a thread that came early.
    waiting: HashMap<usize, Result<Vec<Class>>>,
}

impl Stream {
    fn draw(&mut self, batch: &Batch) -> Result<Vec<Class>> {
        let Step { entry, group, is_last } = &batch.step;
        let classes = match &mut self.classes {
            Some(classes) => classes,
            none => none.insert(group.classes_up_to(u128::MAX, &ClassQuery::default(), entry.detail)?),
        };
        for number in self.next_number..=batch.number {
            // The last has room for too many, so that a wrong count shows.
            let length = STREAMED as usize * if *is_last && number == batch.number { 2 } else { 1 };
            self.waiting.insert(number, classes.by_ref().take(length).collect());
            self.next_number = number + 1;
        }
        self.waiting.remove(&batch.number).expect("each batch is drawn once")
    }
}

impl Batch {
    /// The number of batches in its stream, if it is in one. Then it can be computed only after those before it.
    pub(super) fn stream_length(&self) -> Option<usize> {
        matches!(self.content, Content::Stream(_)).then(|| self.step.entry.class_count.div_ceil(STREAMED) as usize)
    }

    pub(super) fn compute(&self) -> Result<Vec<Chunk>> {
        let (group, detail) = (&self.step.group, self.step.entry.detail);
        let mut cutter = Cutter::new(group);
        match &self.content {
            Content::Types(types) => {
                group.base().visit_batch(types, detail, |position, class| cutter.push(position, class))?;
            }
            Content::Stream(stream) => {
                let classes = stream.lock().unwrap_or_else(PoisonError::into_inner).draw(self)?;
                for (index, class) in (self.number as u64 * STREAMED + 1..).zip(classes) {
                    cutter.push(streamed_position(index), class)?;
                }
            }
        }
        cutter.finish()
    }

    /// The types of the classes in the chunks that were made for this batch.
    pub(super) fn census(&self, chunks: &[Chunk]) -> TypeCensus {
        let Content::Types(types) = &self.content else { return Vec::new() };
        let mut stored = BTreeMap::<u64, u64>::new();
        for run in chunks.iter().flat_map(Chunk::type_runs) {
            *stored.entry(run.type_key).or_default() += run.classes;
        }
        types.types().filter_map(|(type_key, slots)| Some((slots.to_vec(), *stored.get(&type_key)?))).collect()
    }
}

/// A class of a group that is not classical stands at its index.
pub(super) fn streamed_position(index: u64) -> Position {
    Position { type_key: 0, code: index }
}

type Contents = Box<dyn Iterator<Item = Result<Content>>>;

fn contents(group: &AnyGroup, class_count: u64) -> Result<Contents> {
    Ok(match group.as_classical() {
        Some(group) => Box::new(group.batches()?.map(|types| types.map(Content::Types))),
        None => {
            let stream = Ok(Content::Stream(Arc::default()));
            Box::new(std::iter::repeat_n(stream, class_count.div_ceil(STREAMED) as usize))
        }
    })
}

/// The batches of the groups, in order. A group, with its caches, lives as long as its batches.
pub(super) fn batches(entries: &[Entry]) -> impl Iterator<Item = Result<Batch>> {
    each_group(entries, |entry| {
        let (group, entry) = (AnyGroup::new(entry.name.clone())?, Arc::new(entry.clone()));
        let mut contents = contents(&group, entry.class_count)?.enumerate().peekable();
        Ok(std::iter::from_fn(move || {
            let ((number, content), is_last) = (contents.next()?, contents.peek().is_none());
            let step = Step { entry: Arc::clone(&entry), group: group.clone(), is_last };
            Some(content.map(|content| Batch { step, number, content }))
        }))
    })
}

/// The items of each group in turn, or the error that came of opening it.
pub(super) fn each_group<G, T, I: Iterator<Item = Result<T>>>(
    groups: impl IntoIterator<Item = G>,
    mut open: impl FnMut(G) -> Result<I>,
) -> impl Iterator<Item = Result<T>> {
    groups.into_iter().flat_map(move |group| {
        let (items, failure) = match open(group) {
            Ok(items) => (Some(items), None),
            Err(error) => (None, Some(Err(error))),
        };
        items.into_iter().flatten().chain(failure)
    })
}
