//! The views that a worker computes. One that has harder parts leaves a draft before each of them.

mod class;
mod download;
mod group;
mod types;

use std::fmt;
use std::io::Write;
use std::str::FromStr;

use num_bigint::BigInt;

use super::address::{Route, View};
use super::census::Census;
use super::http::{Refusal, Request, Response, Status};
use super::no_such_page;
use crate::api::{Class, Detail, Group, Selection};
use crate::counting::types::GenericName;
use crate::database::store::{Database, StoredGroup};
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;

/// A group of at most this many matrix entries in all its representatives is listed for its page.
const MOST_ENTRIES_LISTED: usize = 20_000_000;
const MOST_CLASSES_LISTED: usize = 200_000;

/// Runs a command of `classdb`, given its arguments and its standard output.
pub(crate) type Runner = fn(&[String], &mut dyn Write) -> Result<()>;

type Answer = std::result::Result<Response, Refusal>;

/// A name with a number or a letter for q.
pub(super) enum AnyName {
    Group(GroupName),
    Generic(GenericName),
}

impl AnyName {
    /// A name that is part of an address, so that a wrong one means a missing page.
    pub fn in_path(text: &str) -> std::result::Result<Self, Refusal> {
        text.parse().map_err(not_found)
    }
}

impl FromStr for AnyName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if GenericName::is_spelled_by(text) { text.parse().map(Self::Generic) } else { text.parse().map(Self::Group) }
    }
}

impl fmt::Display for AnyName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Group(name) => name.fmt(f),
            Self::Generic(name) => name.fmt(f),
        }
    }
}

fn not_found(error: Error) -> Refusal {
    match error {
        Error::Input(message) => Refusal::new(Status::NotFound, message),
        _ => error.into(),
    }
}

/// Puts the refusal of a well-formed but large question into a page's words, for the library's speak of commands.
fn too_many(words: impl ToString) -> impl FnOnce(Error) -> Error {
    move |error| if matches!(error, Error::Input(_)) { Error::OutOfReach(words.to_string()) } else { error }
}

/// A group that is being asked about.
struct Subject {
    name: GroupName,
    /// An error if its field is too large for matrices.
    group: Result<Group>,
    stored: Option<StoredGroup>,
    census: Option<Census>,
}

impl Subject {
    fn new(name: GroupName, database: &Database) -> Result<Self> {
        let stored = match database.group(&name) {
            Err(Error::Input(_)) => None,
            found => Some(found?),
        };
        let group = stored.as_ref().map_or_else(|| Group::new(name), |stored| Ok(stored.group().clone()));
        Ok(Self { name, group, stored, census: None })
    }

    fn group(&self) -> Result<&Group> {
        self.group.as_ref().map_err(Clone::clone)
    }

    /// The stored group, if it has what is asked for.
    fn stored_with(&self, detail: Detail) -> Option<&StoredGroup> {
        self.stored.as_ref().filter(|stored| stored.detail().generators || !detail.generators)
    }

    fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        match self.stored_with(detail) {
            Some(stored) => stored.class_by_index(index, detail),
            None => self.group()?.class_by_index(index, detail),
        }
    }

    /// The class with this label or index.
    fn class(&self, key: &str, detail: Detail) -> Result<Class> {
        if let Ok(number) = key.trim().parse::<BigInt>() {
            let Ok(index) = u64::try_from(&number) else {
                refuse!("there is no class {number}: an index counts from 1, and is below 2^64");
            };
            return self.class_by_index(index, detail);
        }
        match self.stored_with(detail) {
            Some(stored) => stored.class_by_label(key, detail),
            None => self.group()?.class_by_label(key, detail),
        }
    }

    /// Lists the classes, if they are few enough.
    fn take_census(&mut self) {
        let limit = MOST_CLASSES_LISTED.min(MOST_ENTRIES_LISTED / self.name.matrix_size().saturating_pow(2));
        // In a large dimension there are always too many, and the count itself takes time.
        if self.census.is_none() && self.name.dimension() <= 64 && self.name.class_count() <= limit.into() {
            let classes = self.group().and_then(|group| group.classes(Selection::All, Detail::default()));
            self.census = classes.and_then(Census::take).ok();
        }
    }
}

/// What a worker keeps from one request to the next.
pub(super) struct Desk {
    database: Database,
    runner: Runner,
    /// The group that was last asked about, which is the likeliest to be asked about next.
    last: Option<Subject>,
}

impl Desk {
    pub fn new(database: Database, runner: Runner) -> Self {
        Self { database, runner, last: None }
    }

    fn subject(&mut self, name: GroupName) -> Result<&mut Subject> {
        let kept = self.last.take().filter(|last| last.name == name);
        Ok(self.last.insert(kept.map_or_else(|| Subject::new(name, &self.database), Ok)?))
    }

    /// The page, or `None` if a file has been sent.
    pub fn answer(&mut self, Request { path, fields }: &Request) -> std::result::Result<Option<Response>, Refusal> {
        let Some(Route::Group(typed, view)) = Route::of(path) else { return Err(no_such_page()) };
        let page = match (AnyName::in_path(&typed)?, view) {
            (name, View::Download) => return download::send(&name, fields, self.runner).map(|()| None),
            (AnyName::Group(name), View::Overview) => group::overview(self.subject(name)?, &typed, fields),
            (AnyName::Group(name), View::Orders) => group::orders(self.subject(name)?, fields),
            (AnyName::Group(name), View::Types) => types::numeric(&name, fields),
            (AnyName::Group(name), View::Class(class)) => class::show(self.subject(name)?, &class, fields)?,
            (AnyName::Group(name), View::Identify) => class::identify(self.subject(name)?, fields)?,
            (AnyName::Generic(name), View::Overview | View::Types) => types::generic(&name, fields)?,
            (AnyName::Generic(name), _) => {
                return Err(Refusal::new(Status::NotFound, format!("this page needs a number for the q of {name}")));
            }
        };
        Ok(Some(page))
    }
}
