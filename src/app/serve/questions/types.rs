//! The pages of types, for one q or for every q. Types come one at a time, and only those of a page are kept.

use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::{filter, in_words};
use crate::app::serve::http::Response;
use crate::app::serve::pages;
use crate::app::serve::paging::{Excerpt, PageNumber};
use crate::app::serve::wire::draft;
use crate::counting::types::GenericType;
use crate::error::{Error, Result};
use crate::extensions::AnyName;
use crate::query::{Named, Subject, generic_types};

/// So many types past the page are counted, to say how many there are.
const LOOKAHEAD: usize = 2000;

pub(super) fn numeric(subject: &Subject, fields: &Fields) -> Response {
    let types = || {
        let (page, filter) = (PageNumber::read(fields)?, filter(fields)?);
        Excerpt::gather(page, LOOKAHEAD, |visit| subject.for_each_type(&filter, visit))
    };
    draft(pages::types(subject.name(), fields, None));
    pages::types(subject.name(), fields, Some(types()))
}

pub(super) fn generic(name: &Named, fields: &Fields) -> Result<Response> {
    let no_number = |q| Error::Input(format!("q must be a prime power in digits, not `{q}`"));
    let slip = match fields.get("q").map(|q| at(name, q.trim().parse().map_err(|_| no_number(q))?)) {
        Some(Ok(group)) => return Ok(Response::redirect(View::Overview.path(group))),
        found => found.and_then(Result::err),
    };
    let counts = filter(fields).and_then(|filter| name.counts(&filter).map_err(in_words));
    draft(pages::generic(name, fields, &counts, slip.as_ref(), None));
    Ok(pages::generic(name, fields, &counts, slip.as_ref(), Some(types_of_cases(name, fields))))
}

/// The group of this name with a number for q.
fn at(name: &Named, q: u64) -> Result<AnyName> {
    match name {
        Named::Generic(name) => name.at(q).map(AnyName::from),
        _ => name.to_string().replace(",q)", &format!(",{q})")).parse(),
    }
}

/// The types of one case after another, each with the condition of its case.
fn types_of_cases(name: &Named, fields: &Fields) -> Result<Excerpt<(String, GenericType)>> {
    let (page, filter) = (PageNumber::read(fields)?, filter(fields)?);
    if filter.is_real {
        return Err(Error::OutOfReach(
            "a type may have both real classes and others, so the real ones are only counted".into(),
        ));
    }
    let cases = generic_types(name.generic("a table of types")?, &filter, false).map_err(in_words)?;
    Excerpt::gather(page, LOOKAHEAD, |visit| {
        cases.iter().try_for_each(|case| {
            let condition = case.condition();
            case.for_each_type(|own| visit((condition.clone(), own)))
        })
    })
}
