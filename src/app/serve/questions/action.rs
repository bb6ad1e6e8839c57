//! The page of a group's action on one space.

use crate::actions::{Action, Pattern};
use crate::app::serve::address::Fields;
use crate::app::serve::filter::choice;
use crate::app::serve::http::Response;
use crate::app::serve::pages::{ActionPage, PATTERNS};
use crate::app::serve::paging::{Excerpt, PageNumber};
use crate::app::serve::ratios::{Ratios, natural_action};
use crate::app::serve::wire::draft;
use crate::error::{Result, refuse};
use crate::extensions::AnyGroup;

/// The fields `count` and `k`.
fn pattern(fields: &Fields) -> Result<Option<Pattern>> {
    let Some(text) = fields.get("k") else { return Ok(None) };
    let Ok(k) = text.trim().parse() else { refuse!("`{text}` is not a whole number in digits") };
    Ok(Some(choice("count", fields.get("count"), &PATTERNS)?(k)))
}

pub(super) fn show(group: &AnyGroup, fields: &Fields) -> Response {
    let action = fields.get("space").map_or_else(|| natural_action(group), |space| Action::new(group, space.parse()?));
    let mut page = ActionPage::new(group, fields, &action);
    let Ok(action) = &action else { return page.page() };
    // What was asked for comes first, and the rest in the order in which it grows hard.
    let steps: [&dyn Fn(&mut ActionPage); 4] = [
        &|page| page.orbits = pattern(fields).transpose().map(|pattern| action.orbits_on(pattern?)),
        &|page| page.summary = Some(action.summary()),
        &|page| page.ratios = Some(Ratios::new(group, action)),
        &|page| {
            page.cycle_index = Some(PageNumber::read(fields).and_then(|at| Ok(Excerpt::of(action.cycle_index()?, at))))
        },
    ];
    for step in steps {
        draft(page.page());
        step(&mut page);
    }
    page.page()
}
