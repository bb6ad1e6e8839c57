//! The pages of a group that is not held in memory: listed if it is small, and otherwise counted.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Subject, too_many};
use crate::api::{Class, ClassQuery, Detail, Selection};
use crate::app::serve::address::Fields;
use crate::app::serve::census::Figures;
use crate::app::serve::filter::{ClassFilter, NumberFilter};
use crate::app::serve::http::Response;
use crate::app::serve::pages::{self, Overview, Row};
use crate::app::serve::paging::{Excerpt, PageNumber};
use crate::app::serve::spectrum::{Factorization, PrimeGraph};
use crate::app::serve::worker::draft;
use crate::counting::orders::OrderCount;
use crate::error::{Result, refuse};
use crate::groups::GroupName;

/// A page that begins later than this is found by its indices, and not by passing over the classes before it.
const MOST_PASSED_OVER: usize = 2000;

pub(super) fn overview(subject: &mut Subject, typed: &str, fields: &Fields) -> Response {
    subject.take_census();
    let (subject, name) = (&*subject, subject.name);
    let mut page = Overview::new(name, typed, subject.group(), subject.stored.as_ref(), fields);
    if let Some(census) = &subject.census {
        return page.listed(census).page();
    }
    // The parts come in the order in which they grow hard.
    let steps: [&dyn Fn(&mut Overview); 5] = [
        &|page| {
            page.class_count = Some(Ok(name.class_count()));
            page.unipotent_classes = Some(Ok(name.class_count_of(Selection::Unipotent)));
            page.semisimple_classes = Some(Ok(name.class_count_of(Selection::Semisimple)));
        },
        &|page| {
            page.has_only_unipotent_rows = has_only_unipotent_rows(subject, fields);
            let fields = if page.has_only_unipotent_rows { &fields.with("kind", "unipotent") } else { fields };
            page.table = Some(some_classes(subject, fields).and_then(|all| all.try_map(|own| Row::new(name, own))));
        },
        &|page| page.factorization = Some(Factorization::of_order(&name)),
        &|page| {
            let graph = |primes: &Factorization| Ok(PrimeGraph::new(primes, maximal_orders(&name)?.iter()));
            page.graph = page.factorization.as_ref().map(|found| found.as_ref().map_err(Clone::clone).and_then(graph));
        },
        &|page| page.shares = Some(all_orders(&name)),
    ];
    for step in steps {
        draft(page.page());
        step(&mut page);
    }
    page.page()
}

/// Whether the table would begin a listing of all classes, and the group has one only of the unipotent classes.
fn has_only_unipotent_rows(subject: &Subject, fields: &Fields) -> bool {
    let is_narrowed = ["element_order", "kind", "multiplier"].iter().any(|name| fields.get(name).is_some());
    !is_narrowed && subject.group().is_ok_and(|group| group.classes(Selection::All, Detail::default()).is_err())
}

/// A page of the classes of a group that has too many to sort.
fn some_classes(subject: &Subject, fields: &Fields) -> Result<Excerpt<Class>> {
    let (group, detail) = (subject.group()?, Detail::default());
    let (filter, page) = (ClassFilter::read(fields, Some(group))?, PageNumber::read(fields)?);
    if fields.get("sort").is_some_and(|sort| sort != "index") {
        refuse!("{} has too many classes to sort", subject.name);
    }
    let total = match &filter.multiplier {
        _ if filter.has_orders() => None,
        Some(multiplier) => Some(subject.name.class_count_with_multiplier(filter.selection, multiplier.code.into())?),
        None => Some(subject.name.class_count_of(filter.selection)),
    };
    let is_far = filter.is_empty() && (subject.stored.is_some() || page.rows().start > MOST_PASSED_OVER);
    if let Some(count) = total.as_ref().and_then(ToPrimitive::to_u64).filter(|_| is_far) {
        let indices = page.rows().start as u64 + 1..=count.min(page.rows().end as u64);
        let rows = indices.map(|index| subject.class_by_index(index, detail)).collect::<Result<_>>()?;
        return Ok(Excerpt { rows, page, total });
    }
    let query = ClassQuery {
        selection: filter.selection,
        orders: filter.element_order.orders()?,
        multiplier: filter.multiplier.as_ref().map(|filter| filter.code),
        ..ClassQuery::default()
    };
    let narrower = too_many("too many classes match; ask for a few small element orders");
    let classes: Box<dyn Iterator<Item = Result<Class>>> = match query.is_plain() {
        // However many they are, only the first are made.
        true => Box::new(group.classes(filter.selection, detail).map_err(narrower)?),
        false => Box::new(group.classes_where(&query, detail).map_err(narrower)?),
    };
    let found = Excerpt::gather(page, 0, |visit| {
        for class in classes {
            let class = class?;
            if filter.admits(&Figures::of(&class)) {
                visit(class)?;
            }
        }
        Ok(())
    })?;
    Ok(Excerpt { total: found.total.or(total), ..found })
}

fn all_orders(name: &GroupName) -> Result<Vec<OrderCount>> {
    name.element_orders(None).map_err(too_many(format!("{name} has too many element orders to count them all")))
}

fn maximal_orders(name: &GroupName) -> Result<Vec<BigUint>> {
    name.maximal_orders().map_err(too_many(format!("{name} has too many maximal element orders to find them all")))
}

pub(super) fn orders(subject: &mut Subject, fields: &Fields) -> Response {
    subject.take_census();
    let name = &subject.name;
    let page = |shares: &_, maximal: &_| pages::orders(name, fields, shares, maximal);
    if let Some(census) = &subject.census {
        return page(&Some(census.shares_in(fields)), &Some(maximal_orders(name)));
    }
    if let Err(error) = PageNumber::read(fields) {
        return page(&Some(Err(error)), &None);
    }
    draft(page(&None, &None));
    // A few orders are easier than the maximal ones, and those are easier than all.
    match NumberFilter::read(fields, "element_order").and_then(|filter| filter.orders()).transpose() {
        Some(chosen) => {
            let shares = Some(chosen.and_then(|chosen| name.element_orders(Some(&chosen))));
            draft(page(&shares, &None));
            page(&shares, &Some(maximal_orders(name)))
        }
        None => {
            let maximal = Some(maximal_orders(name));
            draft(page(&None, &maximal));
            page(&Some(all_orders(name)), &maximal)
        }
    }
}
