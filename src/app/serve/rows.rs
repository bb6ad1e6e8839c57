//! One page of a group's classes, from its census if it has one, and otherwise from the query layer.

use num_traits::ToPrimitive;

use super::address::Fields;
use super::filter::{CLASS_KEYS, Sorting, columns, filter, in_words};
use super::paging::{Excerpt, PageNumber};
use crate::api::{Class, Detail};
use crate::error::Result;
use crate::query::{Census, ClassKey, Column, Filter, Hit, Key, Limit, Subject};

/// A group of at most this many matrix entries in all its representatives is listed for its page.
const MOST_ENTRIES_LISTED: usize = 20_000_000;
const MOST_CLASSES_LISTED: usize = 200_000;
/// A page that begins later than this is found by its indices, and not by passing over the classes before it.
const MOST_PASSED_OVER: usize = 2000;

/// How many classes of a group may be listed for one page.
pub(super) fn most_listed(subject: &Subject) -> usize {
    MOST_CLASSES_LISTED.min(MOST_ENTRIES_LISTED / subject.name().matrix_size().saturating_pow(2))
}

/// One page of the classes of these groups, if their figures can tell which the filter keeps.
pub(super) fn hits(groups: &[&Census], filter: &Filter, fields: &Fields) -> Result<Option<Excerpt<Hit>>> {
    let (Sorting { key, is_descending }, page) = (Sorting::read(fields, &CLASS_KEYS)?, PageNumber::read(fields)?);
    let found = Census::select(groups, filter, key, is_descending, page.rows());
    Ok(found.map(|(rows, total)| Excerpt { rows, page, total: Some(total.into()) }))
}

/// The classes that the fields ask for, with all that their columns need.
pub(super) fn classes(subject: &Subject, census: Option<&Census>, fields: &Fields) -> Result<Excerpt<Class>> {
    let (filter, page) = (filter(fields)?, PageNumber::read(fields)?);
    let detail = Column::detail(&columns(fields)?, Detail::default());
    let by_index = |index| subject.class(&Key::Index(index), detail).map_err(in_words);
    if let Some(hits) = census.map(|census| hits(&[census], &filter, fields)).transpose()?.flatten() {
        return hits.try_map(|hit| by_index(hit.index));
    }
    let Sorting { key, is_descending } = Sorting::read(fields, &CLASS_KEYS)?;
    if key != ClassKey::Index || is_descending {
        return sorted(subject, filter, detail, fields);
    }
    if filter.is_empty()
        && (subject.stored().is_some() || page.rows().start > MOST_PASSED_OVER)
        && let Some(count) = subject.count(&filter).map_err(in_words)?.to_u64()
    {
        let indices = page.rows().start as u64 + 1..=count.min(page.rows().end as u64);
        return Ok(Excerpt { rows: indices.map(by_index).collect::<Result<_>>()?, page, total: Some(count.into()) });
    }
    let mut all = subject.classes(&filter, detail).map_err(in_words)?;
    let found = Excerpt::gather(page, 0, |visit| all.try_for_each(|class| visit(class?)))?;
    let few = Filter { limit: Limit::Asked(MOST_PASSED_OVER as u128), ..filter };
    let total = found.total.or_else(|| Subject::named(subject.name().clone()).count(&few).ok());
    Ok(Excerpt { total, ..found })
}

/// All that a filter keeps are listed, and take a census of their own.
fn sorted(subject: &Subject, filter: Filter, detail: Detail, fields: &Fields) -> Result<Excerpt<Class>> {
    let few = Filter { limit: Limit::Asked(most_listed(subject) as u128), ..filter };
    let all: Vec<Class> = subject.classes(&few, detail).map_err(in_words)?.collect::<Result<_>>()?;
    let census = Census::take(all.iter().cloned().map(Ok))?;
    let hits = hits(&[&census], &Filter::default(), fields)?.expect("a census tells which classes are all");
    hits.try_map(|hit| Ok(all[hit.index as usize - 1].clone()))
}
