//! Stored classes: those that a search has found, and in the basis of the user's form.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::memo::Memo;
use crate::algebra::Matrix;
use crate::api::{Centralizer, Class, Detail, Group, Selection};
use crate::database::store::AnyStoredGroup;
use crate::error::{Result, refuse};
use crate::extensions::{AnyGroup, Classes};

/// This many of the classes that a query finds are looked up together.
const WINDOW: usize = 50_000;

/// The stored classes that have the labels of those that a query has found.
pub(super) fn stored_versions(mut found: Classes, stored: AnyStoredGroup, detail: Detail) -> Classes {
    let mut next_window = move || {
        let labels = found.by_ref().take(WINDOW).map(|class| Ok(class?.label)).collect::<Result<Vec<_>>>()?;
        look_up(&stored, &labels, detail)
    };
    let windows = std::iter::from_fn(move || match next_window() {
        Ok(classes) if classes.is_empty() => None,
        Ok(classes) => Some(classes.into_iter().map(Ok).collect()),
        Err(error) => Some(vec![Err(error)]),
    });
    Box::new(windows.flatten())
}

/// The stored classes with these labels. Each chunk that holds some is decoded once.
fn look_up(stored: &AnyStoredGroup, labels: &[String], detail: Detail) -> Result<Vec<Class>> {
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

/// Takes stored classes from the standard form to that of a group. Those that shared a centralizer still do.
pub(super) struct BasisChange {
    group: Group,
    changed: Memo<Arc<Centralizer>>,
}

impl BasisChange {
    /// `None` if the group has the standard form.
    pub(super) fn to(group: &AnyGroup, stored: &AnyStoredGroup) -> Result<Option<Self>> {
        if group.base().form().map(|form| form.matrix()) == stored.group().base().form().map(|form| form.matrix()) {
            return Ok(None);
        }
        let Some(group) = group.as_classical() else {
            refuse!("a database has {} for the standard form only; leave out the form or the database", group.name());
        };
        Ok(Some(Self { group: group.clone(), changed: Memo::default() }))
    }

    pub(super) fn apply(&mut self, mut class: Class) -> Class {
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
