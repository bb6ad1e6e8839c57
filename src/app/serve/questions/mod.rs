//! The views that a worker computes. One that has harder parts leaves a draft before each of them.

mod action;
mod class;
mod download;
mod group;
mod types;

use super::address::{Route, View};
use super::http::{Refusal, Request, Response, Status};
use super::rows::most_listed;
use crate::api::Detail;
use crate::database::store::Database;
use crate::error::{Error, Result};
use crate::extensions::AnyName;
use crate::query::{Census, Filter, Named, Subject};
pub(crate) use download::Runner;

/// The group that was last asked about, which is the likeliest to be asked about next.
struct Last {
    computed: Subject,
    census: Option<Census>,
}

impl Last {
    /// Lists the classes, if they are few enough.
    fn take_census(&mut self) -> Option<&Census> {
        let (subject, all) = (&self.computed, Filter::default());
        // In a large dimension there are always too many, and the count itself takes time.
        if self.census.is_none()
            && subject.name().base().dimension() <= 64
            && subject.count(&all).is_ok_and(|count| count <= most_listed(subject).into())
        {
            self.census = subject.classes(&all, Detail::default()).ok().and_then(|classes| Census::take(classes).ok());
        }
        self.census.as_ref()
    }
}

/// What a worker keeps from one request to the next.
pub(super) struct Desk {
    database: Database,
    runner: Runner,
    last: Option<Last>,
}

impl Desk {
    pub fn new(database: Database, runner: Runner) -> Self {
        Self { database, runner, last: None }
    }

    /// The group, as the database has it now if it does, and what is kept of it.
    fn open(&mut self, name: AnyName) -> Result<(Subject, &mut Last)> {
        let kept = self.last.take().filter(|last| *last.computed.name() == name);
        let last = self.last.insert(kept.unwrap_or_else(|| Last { computed: Subject::named(name), census: None }));
        match last.computed.clone().stored_in(&self.database) {
            Err(Error::Input(_)) => Ok((last.computed.clone(), last)),
            stored => Ok((stored?, last)),
        }
    }

    /// The page, or `None` if a file has been sent.
    pub fn answer(&mut self, Request { path, fields }: &Request) -> std::result::Result<Option<Response>, Refusal> {
        let Some(Route::Group(typed, view)) = Route::of(path) else { return Err(Refusal::no_such_page()) };
        let name = match (typed.parse()?, &view) {
            (name, View::Download) => return Ok(download::send(&name, fields, self.runner).map(|()| None)?),
            (Named::Group(name), _) => name,
            (name, View::Overview | View::Types) => return Ok(Some(types::generic(&name, fields)?)),
            (name, _) => {
                return Err(Refusal::new(Status::NotFound, format!("this page needs a number for the q of {name}")));
            }
        };
        let (subject, last) = self.open(name)?;
        Ok(Some(match view {
            View::Overview => group::overview(&subject, last.take_census(), &typed, fields),
            View::Orders => group::orders(&last.computed.clone(), last.take_census(), fields),
            View::Types => types::numeric(&last.computed, fields),
            View::Action => action::show(subject.group()?, fields),
            View::Class(key) => class::show(&subject, &key, fields)?,
            View::Identify | View::Download => class::identify(&subject, fields)?,
        }))
    }
}
