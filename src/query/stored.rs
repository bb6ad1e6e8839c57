//! Stored classes in the basis of the user's form.

use std::sync::Arc;

use super::memo::Memo;
use crate::algebra::Matrix;
use crate::api::{Centralizer, Class, Group};
use crate::database::store::AnyStoredGroup;
use crate::error::{Result, refuse};
use crate::extensions::AnyGroup;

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
