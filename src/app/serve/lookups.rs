//! The views that the server answers itself, from the stored groups. They compute no class.

use super::address::{Fields, Route, View};
use super::census::{Census, ClassKey, select};
use super::filter::{ClassFilter, NumberFilter, Sorting};
use super::http::{Refusal, Response, Status};
use super::pages::{self, Overview, Row, remark_on};
use super::paging::{Excerpt, PageNumber};
use super::questions::AnyName;
use super::shelf::{Entry, Shelf};
use crate::api::Detail;
use crate::error::{Result, refuse};

/// The page, or `None` if it is one for a worker.
pub(super) fn answer(shelf: &Shelf, route: &Route, fields: &Fields) -> std::result::Result<Option<Response>, Refusal> {
    Ok(Some(match route {
        Route::Groups => pages::groups(shelf, fields, sorted_groups(shelf, fields)),
        Route::Classes => pages::class_search(shelf, fields, classes(shelf, fields)),
        Route::Search => search(fields),
        Route::Notation => pages::notation(),
        Route::Style => Response::new(Status::Ok, "text/css", include_str!("pages/style.css")),
        Route::Icon => Response::new(Status::Ok, "image/svg+xml", include_str!("pages/icon.svg")),
        Route::Group(typed, view) => {
            let AnyName::Group(name) = AnyName::in_path(typed)? else { return Ok(None) };
            let Some(Entry { stored, census: Some(census), .. }) = shelf.find(&name) else { return Ok(None) };
            match view {
                View::Overview => {
                    Overview::new(name, typed, Ok(stored.group()), Some(stored), fields).listed(census).page()
                }
                View::Orders => {
                    pages::orders(&name, fields, &Some(census.shares_in(fields)), &Some(name.maximal_orders()))
                }
                _ => return Ok(None),
            }
        }
    }))
}

fn search(fields: &Fields) -> Response {
    match fields.get("group").map(|text| (text, text.parse::<AnyName>())) {
        None => Response::redirect("/".into()),
        // The page says how such a name was understood.
        Some((text, Ok(_))) if remark_on(text).is_some() => Response::redirect(View::Overview.path(text.trim())),
        Some((_, Ok(name))) => Response::redirect(View::Overview.path(name)),
        Some((text, Err(error))) => pages::no_such_group(text, &error),
    }
}

/// The stored groups that pass the filters on family, n, q and order.
fn chosen_groups<'a>(shelf: &'a Shelf, fields: &Fields) -> Result<Vec<&'a Entry>> {
    let read = |name| NumberFilter::read(fields, name);
    let (family, n, q, order) = (fields.get("family"), read("n")?, read("q")?, read("order")?);
    if let Some(family) = family.filter(|family| !shelf.families().iter().any(|own| own.eq_ignore_ascii_case(family))) {
        refuse!("no stored group is of the family `{family}`; choose from {}", shelf.families().join(", "));
    }
    let passes = |entry: &&Entry| {
        family.is_none_or(|family| family.eq_ignore_ascii_case(&entry.family()))
            && n.admits(&entry.name().dimension().into())
            && q.admits(&entry.name().q().into())
            && order.admits(&entry.order)
    };
    Ok(shelf.0.iter().filter(passes).collect())
}

fn sorted_groups<'a>(shelf: &'a Shelf, fields: &Fields) -> Result<Excerpt<&'a Entry>> {
    type Comparison = fn(&Entry, &Entry) -> std::cmp::Ordering;
    let columns: [(&str, Comparison); 6] = [
        ("stored", |_, _| std::cmp::Ordering::Equal),
        ("name", |a, b| {
            let key = |entry: &Entry| (entry.family(), entry.name().dimension(), entry.name().q());
            key(a).cmp(&key(b))
        }),
        ("n", |a, b| a.name().dimension().cmp(&b.name().dimension())),
        ("q", |a, b| a.name().q().cmp(&b.name().q())),
        ("order", |a, b| a.order.cmp(&b.order)),
        ("classes", |a, b| a.stored.class_count().cmp(&b.stored.class_count())),
    ];
    let (mut groups, sorting) = (chosen_groups(shelf, fields)?, Sorting::read(fields, &columns)?);
    groups.sort_by(|a, b| (sorting.key)(a, b));
    if sorting.is_descending {
        groups.reverse();
    }
    Ok(Excerpt::of(groups, PageNumber::read(fields)?))
}

fn classes(shelf: &Shelf, fields: &Fields) -> Result<Excerpt<Row>> {
    let groups: Vec<&Entry> =
        chosen_groups(shelf, fields)?.into_iter().filter(|entry| entry.census.is_some()).collect();
    let censuses: Vec<&Census> = groups.iter().filter_map(|entry| entry.census.as_ref()).collect();
    let (sorting, page) = (Sorting::read(fields, &ClassKey::NAMES)?, PageNumber::read(fields)?);
    select(&censuses, &ClassFilter::read(fields, None)?, sorting, page).try_map(|hit| {
        let entry = groups[hit.group];
        Row::new(*entry.name(), entry.stored.class_by_index(hit.index, Detail::default())?)
    })
}
