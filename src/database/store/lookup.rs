//! Looks classes up in a stored group. Each lookup reads one chunk and checks its checksum.

use super::chunk::{Chunk, OpenChunk, position_key};
use super::chunk_rows::{self, Key};
use super::database::Database;
use super::group_rows::Published;
use crate::algebra::Matrix;
use crate::api::{Class, Detail, Group, Position, Selection};
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;
use std::fmt;
use std::sync::Arc;

/// The classes of one group in a [`Database`]. Clones share it, also between threads.
///
/// Matrices are in the basis of the standard form. A [`Detail`] that the group was built without
/// is an error.
///
/// ```
/// use classdb::{Database, Detail, Matrix};
///
/// let group = Database::shipped()?.group(&"SL(2,5)".parse()?)?;
/// let x = Matrix::from_rows(&[[0, 1], [4, 0]])?;
/// let class = group.class_of(&x, Detail::default().generators(true))?;
/// assert_eq!(class.element_order, Some(4u32.into()));
/// assert!(class.centralizer.generators.is_some());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone)]
pub struct StoredGroup {
    pub(super) database: Database,
    group: Group,
    pub(super) stored: Arc<Published>,
}

impl fmt::Debug for StoredGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in {}", self.name(), self.database.source())
    }
}

impl StoredGroup {
    pub(super) fn new(database: Database, group: Group, stored: Published) -> StoredGroup {
        StoredGroup { database, group, stored: Arc::new(stored) }
    }

    /// The name of the group.
    pub fn name(&self) -> &GroupName {
        self.group.name()
    }

    /// The group itself, with its field and form.
    pub fn group(&self) -> &Group {
        &self.group
    }

    /// The number of classes.
    pub fn class_count(&self) -> u64 {
        self.stored.record.class_count
    }

    /// What is stored with each class.
    pub fn detail(&self) -> Detail {
        self.stored.record.detail()
    }

    /// The selected classes in index order, read as they are needed. Ends after an error.
    ///
    /// ```
    /// use classdb::{Database, Detail, Selection};
    ///
    /// let group = Database::shipped()?.group(&"SL(2,5)".parse()?)?;
    /// assert_eq!(group.classes(Selection::Unipotent, Detail::default())?.count(), 3);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn classes(
        &self,
        selection: Selection,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.require(detail)?;
        let group = self.clone();
        Ok(self
            .chunks()
            .flat_map(move |chunk| {
                let classes = chunk.and_then(|(at, chunk)| group.decode(at, chunk, selection, detail));
                match classes {
                    Ok(classes) => classes.into_iter().map(Ok).collect(),
                    Err(error) => vec![Err(error)],
                }
            })
            .scan(false, |failed, class| (!std::mem::replace(failed, class.is_err())).then_some(class)))
    }

    /// The class with this index, from 1.
    pub fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        self.require(detail)?;
        let (first_index, chunk) = self.chunk_with(index)?;
        let mut chunk = self.open(first_index, chunk, detail)?;
        Ok(chunk.class((index - first_index) as usize))
    }

    /// The class with this label.
    pub fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        let (label, position) = self.group.locate_label(label)?;
        self.class_at(&label, position, detail)
    }

    /// The class of an element of the group.
    pub fn class_of(&self, x: &Matrix, detail: Detail) -> Result<Class> {
        let (label, position) = self.group.locate(x)?;
        self.class_at(&label, position, detail)
    }

    fn class_at(&self, label: &str, position: Position, detail: Detail) -> Result<Class> {
        self.require(detail)?;
        let found = self.read(Key::Position(position_key(position)))?;
        let found = found.and_then(|(first_index, chunk)| {
            let place = (chunk.classes.iter()).position(|row| chunk.label(row) == label)?;
            Some((first_index, chunk, place))
        });
        let (first_index, chunk, place) = found.ok_or_else(|| self.lost(label))?;
        Ok(self.open(first_index, chunk, detail)?.class(place))
    }

    /// Each chunk with the index of its first class. Ends after an error.
    pub(crate) fn chunks(&self) -> impl Iterator<Item = Result<(u64, Chunk)>> + Send + use<> {
        let group = self.clone();
        let mut next = Some(1);
        std::iter::from_fn(move || {
            let index = next.take().filter(|&index| index <= group.class_count())?;
            Some(group.chunk_with(index).and_then(|(first_index, chunk)| {
                let end = index + chunk.class_count();
                if first_index != index || end - 1 > group.class_count() {
                    return Err(group.lost(index));
                }
                next = Some(end);
                Ok((index, chunk))
            }))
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
        let found = self.read(Key::Index(index))?;
        found
            .filter(|(first, chunk)| (*first..first + chunk.class_count()).contains(&index))
            .ok_or_else(|| self.lost(index))
    }

    fn read(&self, key: Key) -> Result<Option<(u64, Chunk)>> {
        let Published { id, record, .. } = &*self.stored;
        (self.database).read(|sql| chunk_rows::read(sql, &record.name, *id, key))
    }

    fn open(&self, first_index: u64, chunk: Chunk, detail: Detail) -> Result<OpenChunk> {
        OpenChunk::new(chunk, first_index, &self.group, detail).ok_or_else(|| {
            self.database
                .source()
                .damaged(format_args!("the matrices of {} from class {first_index} on cannot be decoded", self.name()))
        })
    }

    fn lost(&self, class: impl fmt::Display) -> Error {
        let (name, source) = (self.name(), self.database.source());
        let now = (self.database).read(|sql| Published::find(sql, &self.stored.record.name));
        match now {
            Ok(Some(now)) if now.id != self.stored.id => {
                Error::Io(format!("{name} was built again while {source} was being read; try again"))
            }
            _ => {
                source.damaged(format_args!("in {name}, the chunk with class {class} is missing or fails its checksum"))
            }
        }
    }

    pub(super) fn require(&self, wanted: Detail) -> Result<()> {
        let (missing, flag) = match self.detail() {
            stored if wanted.power_maps && !stored.power_maps => ("power maps", " --power-maps"),
            stored if wanted.generators && !stored.generators => ("generators", ""),
            _ => return Ok(()),
        };
        refuse!(
            "{} holds {name} without {missing}; add them with `classdb build '{name}'{flag} -o {}`",
            self.database.source(),
            self.database.build_target(),
            name = self.stored.record.name,
        )
    }
}
