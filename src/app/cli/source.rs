//! Where classes come from: computed, or with `--db` from that file and nowhere else.

use crate::algebra::Matrix;
use crate::api::{Centralizer, Class, ClassQuery, Detail, Group, Selection};
use crate::database::store::{Database, StoredGroup};
use crate::error::Result;
use rustc_hash::FxHashMap;
use std::path::Path;
use std::sync::Arc;

/// This many of the classes that a query finds are looked up together.
const WINDOW: usize = 50_000;

pub(super) type Classes<'a> = Box<dyn Iterator<Item = Result<Class>> + 'a>;

pub(super) struct Source {
    pub group: Group,
    stored: Option<StoredGroup>,
}

impl Source {
    pub fn new(group: Group, db: Option<&Path>) -> Result<Source> {
        let open = |path| Database::open(path)?.group(group.name());
        let stored = db.map(open).transpose()?;
        Ok(Source { group, stored })
    }

    pub fn is_stored(&self) -> bool {
        self.stored.is_some()
    }

    pub fn has_generators(&self) -> bool {
        self.stored.as_ref().is_none_or(|stored| stored.detail().generators)
    }

    /// The classes that a query asks for, unless they are more than `limit`.
    pub fn classes(&self, query: &ClassQuery, limit: u128, detail: Detail) -> Result<Classes<'_>> {
        let Some(stored) = &self.stored else {
            return Ok(self.group.classes_up_to(limit, query, detail)?);
        };
        // This also refuses a detail that is not stored, be the answer ever so short.
        let mut classes: Classes = Box::new(stored.classes(query.selection, detail)?);
        if query.is_plain() && query.multiplier.is_none() {
            self.group.require_at_most(limit, query)?;
        } else {
            classes = stored_versions(self.group.classes_up_to(limit, query, Detail::default())?, stored, detail);
        }
        let mut change = BasisChange::new(&self.group);
        Ok(Box::new(classes.map(move |class| Ok(change.apply(class?)))))
    }

    pub fn by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        match &self.stored {
            Some(stored) => Ok(self.in_own_basis(stored.class_by_label(label, detail)?)),
            None => self.group.class_by_label(label, detail),
        }
    }

    pub fn by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        match &self.stored {
            Some(stored) => Ok(self.in_own_basis(stored.class_by_index(index, detail)?)),
            None => self.group.class_by_index(index, detail),
        }
    }

    fn in_own_basis(&self, class: Class) -> Class {
        BasisChange::new(&self.group).apply(class)
    }
}

/// The stored classes that have the labels of those that a query has found.
fn stored_versions<'a>(mut found: Classes<'a>, stored: &'a StoredGroup, detail: Detail) -> Classes<'a> {
    let mut next_window = move || {
        let labels = found.by_ref().take(WINDOW).map(|class| Ok(class?.label)).collect::<Result<Vec<_>>>()?;
        look_up(stored, &labels, detail)
    };
    let windows = std::iter::from_fn(move || match next_window() {
        Ok(classes) if classes.is_empty() => None,
        Ok(classes) => Some(classes.into_iter().map(Ok).collect()),
        Err(error) => Some(vec![Err(error)]),
    });
    Box::new(windows.flatten())
}

/// The stored classes with these labels. Each chunk that holds some is decoded once.
fn look_up(stored: &StoredGroup, labels: &[String], detail: Detail) -> Result<Vec<Class>> {
    let places: FxHashMap<&str, usize> = labels.iter().map(String::as_str).zip(0..).collect();
    let mut classes = vec![None; labels.len()];
    for (place, label) in labels.iter().enumerate() {
        if classes[place].is_none() {
            let class = stored.class_by_label(label, detail)?;
            let (first_index, chunk) = stored.chunk_with(class.index.expect("a stored class has its index"))?;
            for neighbour in stored.decode(first_index, chunk, Selection::All, detail)? {
                if let Some(&own) = places.get(neighbour.label.as_str()) {
                    classes[own] = Some(neighbour);
                }
            }
            classes[place].get_or_insert(class);
        }
    }
    Ok(classes.into_iter().flatten().collect())
}

/// Takes stored classes to the basis of `--form`. Those that shared a centralizer still do.
struct BasisChange<'a> {
    group: &'a Group,
    changed: super::memo::Memo<Arc<Centralizer>>,
}

impl<'a> BasisChange<'a> {
    fn new(group: &'a Group) -> Self {
        let changed = Default::default();
        BasisChange { group, changed }
    }

    fn apply(&mut self, mut class: Class) -> Class {
        let change = |matrix: &Matrix| self.group.in_own_basis(matrix);
        class.representative = change(&class.representative);
        if class.centralizer.generators.is_some() {
            let changed = self.changed.get(&class.centralizer, || {
                let mut centralizer = Centralizer::clone(&class.centralizer);
                (centralizer.generators.iter_mut().flatten()).for_each(|g| *g = change(g));
                Arc::new(centralizer)
            });
            class.centralizer = Arc::clone(changed);
        }
        class
    }
}
