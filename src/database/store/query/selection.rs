//! The stored classes that a query asks for. The mathematics finds their labels, so that the time follows their number.

use crate::api::{Class, ClassQuery, Detail, Selection};
use crate::database::store::{AnyStoredGroup, StoredGroup};
use crate::error::Result;
use crate::extensions::Classes;
use rustc_hash::FxHashMap;

/// This many of the classes that a query finds are looked up together.
const WINDOW: usize = 50_000;

impl StoredGroup {
    /// The classes that a query asks for, as [`Group::classes_where`](crate::Group::classes_where) gives them, but read
    /// from the database and each with its index.
    ///
    /// ```
    /// use classdb::{ClassQuery, Database, Detail};
    ///
    /// let group = Database::shipped()?.group(&"PSL(3,4)".parse()?)?;
    /// let query = ClassQuery::default().orders("4".parse()?);
    /// assert_eq!(group.classes_where(&query, Detail::default().power_maps(true))?.count(), 3);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn classes_where(
        &self,
        query: &ClassQuery,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.as_any().classes_where(query, detail)
    }
}

impl AnyStoredGroup {
    /// The classes that a query asks for. See [`StoredGroup::classes_where`] for an example.
    pub fn classes_where(
        &self,
        query: &ClassQuery,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.classes_up_to(u128::MAX, query, detail)
    }

    /// The same, unless they are more than `limit`.
    pub(crate) fn classes_up_to(&self, limit: u128, query: &ClassQuery, detail: Detail) -> Result<Classes> {
        self.require(detail)?;
        let is_listing = *query == ClassQuery::default().selection(query.selection);
        if is_listing && u128::from(self.class_count()) <= limit {
            return Ok(Box::new(self.classes(query.selection, detail)?));
        }
        self.versions_of(self.group().classes_up_to(limit, query, Detail::default())?, detail)
    }

    /// The stored classes that have the labels of these.
    pub(crate) fn versions_of(&self, mut found: Classes, detail: Detail) -> Result<Classes> {
        self.require(detail)?;
        let group = self.clone();
        let mut next_window = move || {
            let labels = found.by_ref().take(WINDOW).map(|class| Ok(class?.label)).collect::<Result<Vec<_>>>()?;
            group.look_up(&labels, detail)
        };
        let mut has_failed = false;
        let windows = std::iter::from_fn(move || match (!has_failed).then(&mut next_window)? {
            Ok(classes) if classes.is_empty() => None,
            Ok(classes) => Some(classes.into_iter().map(Ok).collect()),
            Err(error) => {
                has_failed = true;
                Some(vec![Err(error)])
            }
        });
        Ok(Box::new(windows.flatten()))
    }

    /// The classes with these labels. Each chunk that holds some is decoded once.
    fn look_up(&self, labels: &[String], detail: Detail) -> Result<Vec<Class>> {
        let places: FxHashMap<&str, usize> = labels.iter().map(String::as_str).zip(0..).collect();
        let mut classes = vec![None; labels.len()];
        for (place, label) in labels.iter().enumerate() {
            if classes[place].is_none() {
                let class = self.class_by_label(label, detail)?;
                let (first_index, chunk) = self.chunk_with(class.index.expect("a stored class has its index"))?;
                for neighbour in self.decode(first_index, chunk, Selection::All, detail)? {
                    if let Some(&own) = places.get(neighbour.label.as_str()) {
                        classes[own] = Some(neighbour);
                    }
                }
                classes[place].get_or_insert(class);
            }
        }
        Ok(classes.into_iter().flatten().collect())
    }
}
