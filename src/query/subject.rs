//! The group that a question is about, and where its classes come from.

use std::sync::{Arc, Mutex, OnceLock};

use super::error::{Answer, Choice, Fault, QueryError};
use crate::actions::{Action, Space};
use crate::algebra::Matrix;
use crate::api::{Group, Modulus};
use crate::database::store::{AnyStoredGroup, Database};
use crate::error::{Error, Result, refuse};
use crate::extensions::{AnyGroup, AnyName, Fusion, Invariants};
use crate::groups::{Element, GroupName};

/// A group of any kind. Its classes are computed or, if it has a stored group, come from there and nowhere else.
///
/// Its matrices are made at the first need, so a group that is past their limits can still be counted. Clones
/// share them.
#[derive(Clone)]
pub struct Subject {
    name: AnyName,
    group: Arc<OnceLock<AnyGroup>>,
    stored: Option<AnyStoredGroup>,
    pub(super) setting: Setting,
}

/// What some columns need besides the group.
#[derive(Clone, Default)]
pub(super) struct Setting {
    pub action: Option<Arc<Action>>,
    pub fusion: Option<Arc<Fusion>>,
    /// What has been worked out for the columns, while nobody is using it.
    pub invariants: Arc<Mutex<Option<Invariants>>>,
}

impl Subject {
    pub fn named(name: AnyName) -> Self {
        Self { name, group: Arc::default(), stored: None, setting: Setting::default() }
    }

    pub fn of(group: AnyGroup) -> Self {
        Self { name: group.name().clone(), group: Arc::new(group.into()), stored: None, setting: Setting::default() }
    }

    /// The same with the classes that a database holds.
    pub fn stored_in(self, database: &Database) -> Result<Self> {
        let stored = database.any_group(&self.name)?;
        Ok(self.with_stored(stored))
    }

    pub fn with_stored(self, stored: AnyStoredGroup) -> Self {
        Self { stored: Some(stored), ..self }
    }

    /// The same with a space, on which classes have fixed points and cycles. Give its form before this.
    pub fn acting_on(mut self, space: Space) -> Result<Self> {
        self.setting.action = Some(Action::new(self.group()?, space)?.into());
        Ok(self)
    }

    /// The same as a subgroup of another group, into whose classes its own fuse. Give its form before this.
    pub fn inside(mut self, larger: &AnyName) -> Result<Self> {
        self.setting.fusion = Some(Fusion::new(self.group()?, larger)?.into());
        Ok(self)
    }

    /// The larger group, if one is given.
    pub fn overgroup(&self) -> Option<&AnyName> {
        self.setting.fusion.as_ref().map(|fusion| fusion.group().name())
    }

    pub fn action(&self) -> Result<&Action> {
        self.setting
            .action
            .as_deref()
            .ok_or_else(|| Error::Input(format!("no space is given for {} to act on", self.name)))
    }

    pub fn name(&self) -> &AnyName {
        &self.name
    }

    pub fn stored(&self) -> Option<&AnyStoredGroup> {
        self.stored.as_ref()
    }

    /// The group of matrices.
    pub fn group(&self) -> Result<&AnyGroup> {
        // No thread waits for another, which may be interrupted, or be gone after a fork.
        match self.group.get() {
            Some(group) => Ok(group),
            None => AnyGroup::new(self.name.clone()).map(|group| self.group.get_or_init(|| group)),
        }
    }

    /// Its name, for something that only the classical groups have.
    pub fn classical(&self, what: &str) -> Result<&GroupName> {
        match self.name.as_classical() {
            Some(name) => Ok(name),
            None => refuse!("{what} needs a classical group, such as {}, and {} is none", self.name.base(), self.name),
        }
    }

    /// Its matrices, for the same.
    pub fn classical_group(&self, what: &str) -> Result<&Group> {
        self.classical(what)?;
        Ok(self.group()?.base())
    }

    /// The number of rows of its matrices.
    pub fn matrix_size(&self) -> usize {
        self.name.matrix_size()
    }

    /// A few elements that generate it.
    pub fn generators(&self) -> Result<Vec<Element>> {
        let whole = self.group()?.centralizer(&Matrix::identity(self.matrix_size()).into())?;
        whole.elements().ok_or_else(|| Error::OutOfReach(whole.note.unwrap_or_default()))
    }

    fn over(&self, base: Group) -> Result<Self> {
        Ok(Self { stored: self.stored.clone(), ..Self::of(self.group()?.over(base)?) })
    }

    /// The same in the basis in which its form has this matrix.
    pub fn with_form(&self, form: &Matrix) -> Result<Self> {
        self.over(self.group()?.base().with_form(form)?)
    }

    /// The same for the one form that these matrices preserve.
    pub fn with_form_of(&self, matrices: &[Matrix]) -> Answer<Self> {
        let base = self.group()?.base();
        let choices: &[Choice] = if base.form().is_some() { &[Choice::Form, Choice::FindForms] } else { &[] };
        Ok(self.over(base.with_form_of(matrices).map_err(|error| QueryError::new(error, Fault::Other, choices))?)?)
    }

    /// The same, with its matrices written over this polynomial.
    pub(crate) fn written_over(&self, modulus: Modulus) -> Result<Self> {
        self.over(self.group()?.base().clone().written_over(Some(modulus)))
    }
}
