//! The views that the server answers itself, from the stored groups. They compute no class.

use std::cmp::Ordering;

use super::address::{Fields, Route, View};
use super::filter::{ADDITIONS, Sorting, filter, in_words, numbers};
use super::http::{Response, Status};
use super::pages::{self, Overview, Row, remark_on};
use super::paging::{Excerpt, PageNumber};
use super::rows;
use super::shelf::{Entry, Shelf};
use crate::api::Detail;
use crate::counting::orders::Orders;
use crate::error::{Result, refuse};
use crate::query::{Census, Describer, Key, Named};

/// The page, or `None` if it is one for a worker.
pub(super) fn answer(shelf: &Shelf, route: &Route, fields: &Fields) -> Option<Response> {
    Some(match route {
        Route::Groups => pages::groups(shelf, fields, sorted_groups(shelf, fields)),
        Route::Classes => pages::class_search(shelf, fields, classes(shelf, fields)),
        Route::Search => search(fields),
        Route::Notation => pages::notation(),
        Route::Style => Response::new(Status::Ok, "text/css", include_str!("pages/style.css")),
        Route::Icon => Response::new(Status::Ok, "image/svg+xml", include_str!("pages/icon.svg")),
        Route::Group(typed, view) => match typed.parse() {
            Ok(Named::Group(name)) => {
                let entry = shelf.find(&name)?;
                let (subject, census) = (entry.subject_called(name), entry.census.as_ref()?);
                let is_lookup = adds_nothing(fields) && !filter(fields).is_ok_and(|own| !Census::tells(&own));
                match view {
                    View::Overview if is_lookup => Overview::new(&subject, typed, fields).listed(census).page(),
                    View::Orders => {
                        let shares = numbers(fields, "element_order").map(|wanted| census.orders(wanted.as_ref()));
                        pages::orders(subject.name(), fields, &Some(shares), &Some(Ok(census.maximal_orders())), None)
                    }
                    _ => return None,
                }
            }
            Ok(_) => return None,
            Err(error) => pages::no_such_group(typed, view, &error),
        },
    })
}

fn adds_nothing(fields: &Fields) -> bool {
    ADDITIONS.iter().all(|name| fields.get(name).is_none())
}

fn search(fields: &Fields) -> Response {
    match fields.get("group").map(|text| (text, text.parse::<Named>())) {
        None => Response::redirect("/".into()),
        // The page says how such a name was understood.
        Some((text, Ok(_))) if remark_on(text).is_some() => Response::redirect(View::Overview.path(text.trim())),
        Some((_, Ok(name))) => Response::redirect(View::Overview.path(name)),
        Some((text, Err(error))) => pages::no_such_group(text, &View::Overview, &error),
    }
}

/// The stored groups that pass the filters on family, n, q and order.
fn chosen_groups<'a>(shelf: &'a Shelf, fields: &Fields) -> Result<Vec<&'a Entry>> {
    let read = |name| numbers(fields, name);
    let (family, n, q, order) = (fields.get("family"), read("n")?, read("q")?, read("order")?);
    if let Some(family) = family.filter(|family| !shelf.families().iter().any(|own| own.eq_ignore_ascii_case(family))) {
        refuse!("no stored group is of the family `{family}`; choose from {}", shelf.families().join(", "));
    }
    let admits = |wanted: &Option<Orders>, own: &_| wanted.as_ref().is_none_or(|wanted| wanted.contains(own));
    let passes = |entry: &&Entry| {
        family.is_none_or(|family| family.eq_ignore_ascii_case(&entry.family))
            && admits(&n, &entry.base.dimension().into())
            && admits(&q, &entry.base.q().into())
            && admits(&order, &entry.order)
    };
    Ok(shelf.0.iter().filter(passes).collect())
}

fn by_name(a: &Entry, b: &Entry) -> Ordering {
    (&a.family, a.base.dimension(), a.base.q()).cmp(&(&b.family, b.base.dimension(), b.base.q()))
}

fn sorted_groups<'a>(shelf: &'a Shelf, fields: &Fields) -> Result<Excerpt<&'a Entry>> {
    type Comparison = fn(&Entry, &Entry) -> Ordering;
    let columns: [(&str, Comparison); 6] = [
        ("stored", |_, _| Ordering::Equal),
        ("name", by_name),
        ("n", |a, b| a.base.dimension().cmp(&b.base.dimension())),
        ("q", |a, b| a.base.q().cmp(&b.base.q())),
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

/// The classes of all the chosen groups, which come in the order of their names.
fn classes(shelf: &Shelf, fields: &Fields) -> Result<Excerpt<Row>> {
    let mut groups = chosen_groups(shelf, fields)?;
    groups.retain(|entry| entry.census.is_some());
    groups.sort_by(|a, b| by_name(a, b));
    let censuses: Vec<&Census> = groups.iter().filter_map(|entry| entry.census.as_ref()).collect();
    let Some(hits) = rows::hits(&censuses, &filter(fields)?, fields)?.filter(|_| adds_nothing(fields)) else {
        refuse!("this search takes orders and kinds; other selections and columns are for the classes of one group");
    };
    hits.try_map(|hit| {
        let subject = &groups[hit.group].subject;
        let class = subject.class(&Key::Index(hit.index), Detail::default()).map_err(in_words)?;
        Row::new(subject.group()?, &mut Describer::new(subject.group()?), &[], &class)
    })
}
