//! Looks classes up in a stored group of any kind. Each lookup reads one chunk and checks its checksum.

use super::chunk::{Chunk, position_key};
use super::group_rows::{Check, Published};
use super::open_chunk::OpenChunk;
use super::reader::Reader;
use super::rows::{self, Key, Tables};
use crate::api::{Class, Detail, Position, Selection};
use crate::error::{Error, Result, refuse};
use crate::extensions::{AnyGroup, AnyName};
use crate::groups::Element;
use std::fmt;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

/// The classes of one group of any kind in a [`Database`](crate::Database). It answers as
/// [`StoredGroup`](crate::StoredGroup) does, with an [`Element`] in place of a matrix.
///
/// ```
/// let group = classdb::Database::shipped()?.any_group(&"PSL(2,7)".parse()?)?;
/// assert_eq!(group.class_by_index(6, Default::default())?.element_order, Some(2u32.into()));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone)]
pub struct AnyStoredGroup {
    pub(super) reader: Arc<Reader>,
    group: AnyGroup,
    /// The group as it was when it was opened.
    pub(super) stored: Arc<Published>,
    /// Where its rows are now. Building it again, or a migration, moves them but changes no class.
    current: Arc<Mutex<Arc<Published>>>,
}

impl fmt::Debug for AnyStoredGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in {}", self.name(), self.reader.source)
    }
}

impl AnyStoredGroup {
    pub(super) fn new(reader: Arc<Reader>, group: AnyGroup, stored: Published) -> AnyStoredGroup {
        let stored = Arc::new(stored);
        AnyStoredGroup { reader, group, current: Arc::new(Mutex::new(Arc::clone(&stored))), stored }
    }

    /// The name of the group.
    pub fn name(&self) -> &AnyName {
        self.group.name()
    }

    /// The group itself, with its field and form.
    pub fn group(&self) -> &AnyGroup {
        &self.group
    }

    /// The number of classes.
    pub fn class_count(&self) -> u64 {
        self.stored.record.class_count
    }

    /// What was stored with each class when the group was opened.
    pub fn detail(&self) -> Detail {
        self.stored.record.detail()
    }

    pub(crate) fn checks(&self) -> &[Check] {
        &self.stored.checks
    }

    /// The selected classes in index order, read as they are needed. Ends after an error.
    pub fn classes(
        &self,
        selection: Selection,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.require(detail)?;
        let (group, mut next) = (self.clone(), Some(1));
        let chunks = std::iter::from_fn(move || {
            let index = next.take().filter(|&index| index <= group.class_count())?;
            Some(group.chunk_with(index).and_then(|(first_index, chunk)| {
                let end = first_index + chunk.class_count();
                let mut classes = group.decode(first_index, chunk, selection, detail)?;
                // A group that was built again meanwhile may be cut in other places.
                classes.retain(|class| class.index >= Some(index));
                next = Some(end);
                Ok(classes)
            }))
        });
        Ok(chunks.flat_map(|classes| match classes {
            Ok(classes) => classes.into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error)],
        }))
    }

    /// The class with this index, from 1.
    pub fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        self.require(detail)?;
        let (first_index, chunk) = self.chunk_with(index)?;
        Ok(self.open(first_index, chunk, detail)?.class((index - first_index) as usize))
    }

    /// The class with this label.
    pub fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        match self.group.as_classical() {
            Some(group) => self.class_at(group.locate_label(label)?, detail),
            None => self.stored_version(&self.group.class_by_label(label, Detail::default())?, detail),
        }
    }

    /// The class of an element of the group.
    pub fn class_of(&self, x: &Element, detail: Detail) -> Result<Class> {
        match self.group.as_classical().filter(|_| x.automorphism.is_identity()) {
            Some(group) => self.class_at(group.locate(&x.matrix)?, detail),
            None => self.stored_version(&self.group.identify(x)?.class, detail),
        }
    }

    /// The class of a classical group that has this label and position.
    pub(super) fn class_at(&self, (label, position): (String, Position), detail: Detail) -> Result<Class> {
        self.require(detail)?;
        let found =
            self.read(Key::Position(position_key(position)), |_, chunk| chunk.labels().any(|own| own == label))?;
        found.and_then(|chunk| self.class_in(chunk, &label, detail)).unwrap_or_else(|| Err(self.lost(label)))
    }

    /// A computed class that does not know its index is sought chunk by chunk.
    fn stored_version(&self, class: &Class, detail: Detail) -> Result<Class> {
        self.require(detail)?;
        let mut indices = class.index.map_or(1..self.class_count() + 1, |index| index..index + 1);
        while !indices.is_empty() {
            let (first_index, chunk) = self.chunk_with(indices.start)?;
            indices.start = first_index + chunk.class_count();
            if let Some(found) = self.class_in((first_index, chunk), &class.label, detail) {
                return found;
            }
        }
        Err(self.lost(&class.label))
    }

    fn class_in(&self, (first_index, chunk): (u64, Chunk), label: &str, detail: Detail) -> Option<Result<Class>> {
        let place = chunk.labels().position(|own| own == label)?;
        Some(self.open(first_index, chunk, detail).map(|mut chunk| chunk.class(place)))
    }

    /// Ranges of indices that together hold all classes, for threads to share. They are shorter for large matrices.
    pub(crate) fn stretches(&self) -> impl Iterator<Item = Range<u64>> + use<> {
        let (end, entries) = (self.class_count() + 1, self.name().matrix_size().pow(2) as u64);
        let length = ((1 << 20) / entries.max(1)).clamp(128, 1024);
        (1..end).step_by(length as usize).map(move |start| start..end.min(start + length))
    }

    /// The chunks that start in a stretch, each with the index of its first class. It is an error unless each ends
    /// where the next one starts, and so those of all stretches have each class once.
    pub(crate) fn chunks_in(&self, stretch: Range<u64>) -> Result<Vec<(u64, Chunk)>> {
        let (id, end) = (self.stored.id, self.class_count() + 1);
        let start_from = |index| self.reader.read(|sql| Ok(rows::first_chunk_from(sql, id, index)?.unwrap_or(end)));
        let (mut next, mut chunks) = (if stretch.start == 1 { 1 } else { start_from(stretch.start)? }, Vec::new());
        while next < stretch.end {
            let (first_index, chunk) = self.chunk_with(next)?;
            if first_index != next {
                break;
            }
            next += chunk.class_count();
            chunks.push((first_index, chunk));
        }
        if next >= stretch.end && next == start_from(stretch.end)? && self.current().id == id {
            return Ok(chunks);
        }
        Err(match self.published_now()? {
            Some(now) if now.id != id => Error::Io(format!("{self:?} was built again while it was read; try again")),
            _ => self.lost(next),
        })
    }

    /// The selected classes of a chunk.
    pub(crate) fn decode(
        &self,
        first_index: u64,
        chunk: Chunk,
        selection: Selection,
        detail: Detail,
    ) -> Result<Vec<Class>> {
        let places: Vec<usize> =
            (0..chunk.classes.len()).filter(|&place| chunk.classes[place].is_in(selection)).collect();
        if places.is_empty() {
            return Ok(Vec::new());
        }
        let mut chunk = self.open(first_index, chunk, detail)?;
        Ok(places.into_iter().map(|place| chunk.class(place)).collect())
    }

    /// The chunk that holds this class, and the index of its first class.
    pub(crate) fn chunk_with(&self, index: u64) -> Result<(u64, Chunk)> {
        let (name, count) = (self.name(), self.class_count());
        if !(1..=count).contains(&index) {
            refuse!("{name} has no class {index}; its classes are numbered from 1 to {count}");
        }
        let found =
            self.read(Key::Index(index), |first, chunk| (first..first + chunk.class_count()).contains(&index))?;
        found.ok_or_else(|| self.lost(index))
    }

    fn current(&self) -> Arc<Published> {
        Arc::clone(&self.current.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn published_now(&self) -> Result<Option<Published>> {
        let now = self.reader.read(|sql| Published::find(sql, &self.stored.record.name))?;
        Ok(now.filter(|now| now.is_intact))
    }

    /// Reads a chunk, and follows the group if its rows have moved.
    fn read(&self, key: Key, is_wanted: impl Fn(u64, &Chunk) -> bool) -> Result<Option<(u64, Chunk)>> {
        loop {
            let current = self.current();
            let found = self.reader.read(|sql| rows::read(sql, &current, Tables::InPlace, key));
            let found = found.map(|found| found.filter(|(first_index, chunk)| is_wanted(*first_index, chunk)));
            if let Ok(Some(_)) = found {
                return found;
            }
            match self.published_now()?.filter(|now| (now.id, now.format) != (current.id, current.format)) {
                Some(now) => *self.current.lock().unwrap_or_else(PoisonError::into_inner) = Arc::new(now),
                None => return found,
            }
        }
    }

    pub(crate) fn open(&self, first_index: u64, chunk: Chunk, detail: Detail) -> Result<OpenChunk> {
        OpenChunk::new(chunk, first_index, &self.group, detail).ok_or_else(|| {
            let fault = format!("the matrices of {} from class {first_index} on cannot be decoded", self.name());
            self.reader.source.damaged(fault)
        })
    }

    fn lost(&self, class: impl fmt::Display) -> Error {
        let fault = format!("in {}, the chunk with class {class} is missing or fails its checksum", self.name());
        self.reader.source.damaged(fault)
    }

    /// Refuses a detail that is not stored.
    pub(crate) fn require(&self, wanted: Detail) -> Result<()> {
        let missing = match self.detail() {
            stored if wanted.power_maps && !stored.power_maps => "power maps",
            stored if wanted.generators && !stored.generators => "generators",
            _ => return Ok(()),
        };
        let (source, name) = (&self.reader.source, &self.stored.record.name);
        refuse!("{source} holds {name} without {missing}; build it again with {missing}, into the same file")
    }
}
