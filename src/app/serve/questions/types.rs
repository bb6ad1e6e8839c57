//! The pages of types, for one q or for every q. Types come one at a time, and only those of a page are kept.

use std::fmt::Display;

use super::{Answer, too_many};
use crate::api::Selection;
use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::selection;
use crate::app::serve::http::Response;
use crate::app::serve::pages;
use crate::app::serve::paging::{Excerpt, PageNumber};
use crate::app::serve::worker::draft;
use crate::counting::types::{GenericName, GenericType};
use crate::error::{Error, Result};
use crate::groups::GroupName;

/// So many types past the page are counted, to say how many there are.
const LOOKAHEAD: usize = 2000;

fn too_many_types(name: impl Display, selection: Selection) -> impl FnOnce(Error) -> Error {
    let mend =
        if selection == Selection::All { "; the unipotent or the semisimple ones may be few enough" } else { "" };
    too_many(format!("{name} has too many such types to list{mend}"))
}

pub(super) fn numeric(name: &GroupName, fields: &Fields) -> Response {
    let types = || {
        let (page, selection) = (PageNumber::read(fields)?, selection(fields)?);
        Excerpt::gather(page, LOOKAHEAD, |visit| name.for_each_type(selection, visit))
            .map_err(too_many_types(name, selection))
    };
    draft(pages::types(name, fields, None));
    pages::types(name, fields, Some(types()))
}

pub(super) fn generic(name: &GenericName, fields: &Fields) -> Answer {
    if let Some(q) = fields.get("q") {
        let q = q.trim().parse().map_err(|_| Error::Input(format!("q must be a prime power in digits, not `{q}`")))?;
        return Ok(Response::redirect(View::Overview.path(name.at(q)?)));
    }
    let counts = name.class_counts(Selection::All)?;
    draft(pages::generic(name, fields, &counts, None));
    Ok(pages::generic(name, fields, &counts, Some(generic_types(name, fields))))
}

/// The types of one case after another, each with the condition of its case.
fn generic_types(name: &GenericName, fields: &Fields) -> Result<Excerpt<(String, GenericType)>> {
    let (page, selection) = (PageNumber::read(fields)?, selection(fields)?);
    let cases = name.type_cases(selection).map_err(too_many_types(name, selection))?;
    Excerpt::gather(page, LOOKAHEAD, |visit| {
        cases.iter().try_for_each(|case| {
            let condition = case.condition();
            case.for_each_type(|own| visit((condition.clone(), own)))
        })
    })
}
