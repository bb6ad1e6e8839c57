//! The SQL functions that read a class from the database: its matrices and the shape of its centralizer.

use super::element_text::{element_text, read_element};
use crate::api::{Class, Detail, Selection};
use crate::classes::label::Label;
use crate::database::store::arithmetic::{FLAGS, user_error};
use crate::database::store::{AnyStoredGroup, Database};
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyName;
use crate::groups::Element;
use rusqlite::Connection;
use rusqlite::types::{Value, ValueRef};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The functions of one session. Clones share what they keep from row to row.
#[derive(Clone)]
pub(super) struct ClassFunctions(Arc<Mutex<State>>);

struct State {
    database: Database,
    /// The groups that were computed for this session alone.
    computed: Option<Database>,
    /// The group last asked about, and its name as the query spelt it.
    group: Option<(String, AnyStoredGroup)>,
    /// The classes of the chunk last read.
    classes: Vec<Class>,
    /// Whether they have their generators.
    has_generators: bool,
    /// Why a function failed: SQLite passes on only the text.
    failure: Option<Error>,
}

/// A function of a group and one more value, neither of which is NULL.
type Function = fn(&mut State, &AnyStoredGroup, ValueRef) -> Result<Value>;

const FUNCTIONS: [(&str, Function); 4] = [
    ("representative", |state, group, index| {
        Ok(element_text(&state.class(group, index, false)?.element(), group.name()).into())
    }),
    ("generators", |state, group, index| {
        let generators = state.class(group, index, true)?.centralizer.elements();
        let list = |all: Vec<Element>| Vec::from_iter(all.iter().map(|x| element_text(x, group.name()))).join(",");
        Ok(generators.map(|all| format!("[{}]", list(all))).into())
    }),
    ("centralizer_shape", |state, group, index| {
        let class = state.class(group, index, false)?;
        Ok(match group.group().as_classical() {
            Some(group) => group.centralizer_shape(class)?.into(),
            None => class.centralizer.structure.clone().into(),
        })
    }),
    ("class_of", |_, group, element| {
        let class = group.class_of(&read_element(element.as_str().unwrap_or_default())?, Detail::default())?;
        Ok(class.index.map(u64::cast_signed).into())
    }),
];

impl ClassFunctions {
    pub(super) fn new(database: Database, computed: Option<Database>) -> ClassFunctions {
        let state =
            State { database, computed, group: None, classes: Vec::new(), has_generators: false, failure: None };
        ClassFunctions(Arc::new(Mutex::new(state)))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn take_failure(&self) -> Option<Error> {
        self.state().failure.take()
    }

    pub(super) fn add(&self, sql: &Connection) -> rusqlite::Result<()> {
        sql.create_scalar_function("multiplier", 1, FLAGS, |call| {
            Ok(call.get_raw(0).as_str().ok().and_then(|label| Label::parse(label).ok()?.multiplier))
        })?;
        for (name, function) in FUNCTIONS {
            let functions = self.clone();
            sql.create_scalar_function(name, 2, FLAGS, move |call| {
                let mut state = functions.state();
                let result = match (call.get_raw(0), call.get_raw(1)) {
                    (ValueRef::Null, _) | (_, ValueRef::Null) => Ok(Value::Null),
                    (ValueRef::Text(group), value) => state
                        .group(&String::from_utf8_lossy(group))
                        .and_then(|group| function(&mut state, &group, value)),
                    _ => Err(Error::Input(format!("{name} takes a group's name first"))),
                };
                result.map_err(|error| user_error(state.failure.insert(error)))
            })?;
        }
        Ok(())
    }
}

impl State {
    fn group(&mut self, spelling: &str) -> Result<AnyStoredGroup> {
        if let Some((_, group)) = self.group.as_ref().filter(|(known, _)| known == spelling) {
            return Ok(group.clone());
        }
        let name: AnyName = spelling.parse()?;
        let group = match self.computed.as_ref().map(|computed| computed.any_group(&name)) {
            Some(Ok(group)) => group,
            _ => self.database.any_group(&name)?,
        };
        self.group = Some((spelling.into(), group.clone()));
        self.classes.clear();
        Ok(group)
    }

    fn class(&mut self, group: &AnyStoredGroup, index: ValueRef, generators: bool) -> Result<&Class> {
        let ValueRef::Integer(index @ 0..) = index else {
            refuse!("a class is named by its class_index, a positive integer");
        };
        let index = index.cast_unsigned();
        let place = self.classes.first().and_then(|first| index.checked_sub(first.index?));
        let is_at_hand = |&place: &u64| place < self.classes.len() as u64 && (self.has_generators || !generators);
        if let Some(place) = place.filter(is_at_hand) {
            return Ok(&self.classes[place as usize]);
        }
        let detail = Detail::default().generators(generators);
        group.require(detail)?;
        let (first_index, chunk) = group.chunk_with(index)?;
        self.classes = group.decode(first_index, chunk, Selection::All, detail)?;
        self.has_generators = generators;
        Ok(&self.classes[(index - first_index) as usize])
    }
}
