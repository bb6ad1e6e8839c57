//! Looks classes up in a stored classical group, by matrices.

use super::any_lookup::AnyStoredGroup;
use crate::algebra::Matrix;
use crate::api::{Class, Detail, Group, Selection};
use crate::error::Result;
use crate::groups::GroupName;
use std::fmt;

/// The classes of one group in a [`Database`](crate::Database). Clones share it, also between threads.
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
pub struct StoredGroup(pub(super) AnyStoredGroup);

// It holds a classical group, which is both. The compiler sees only that it holds a group of some kind.
impl std::panic::UnwindSafe for StoredGroup {}
impl std::panic::RefUnwindSafe for StoredGroup {}

impl fmt::Debug for StoredGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl StoredGroup {
    /// The same group, as one of any kind.
    pub fn as_any(&self) -> &AnyStoredGroup {
        &self.0
    }

    /// The name of the group.
    pub fn name(&self) -> &GroupName {
        self.group().name()
    }

    /// The group itself, with its field and form.
    pub fn group(&self) -> &Group {
        self.0.group().base()
    }

    /// The number of classes.
    pub fn class_count(&self) -> u64 {
        self.0.class_count()
    }

    /// What is stored with each class.
    pub fn detail(&self) -> Detail {
        self.0.detail()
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
        self.0.classes(selection, detail)
    }

    /// The class with this index, from 1.
    pub fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        self.0.class_by_index(index, detail)
    }

    /// The class with this label.
    pub fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        self.0.class_by_label(label, detail)
    }

    /// The class of an element of the group.
    pub fn class_of(&self, x: &Matrix, detail: Detail) -> Result<Class> {
        self.0.class_at(self.group().locate(x)?, detail)
    }
}
