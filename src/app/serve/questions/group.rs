//! The pages of a group that is not held in memory: listed if it is small, and otherwise counted.

use crate::api::{Detail, Selection};
use crate::app::serve::address::Fields;
use crate::app::serve::filter::{filter, in_words, numbers};
use crate::app::serve::http::Response;
use crate::app::serve::pages::{self, Overview};
use crate::app::serve::paging::PageNumber;
use crate::app::serve::spectrum::{Factorization, PrimeGraph};
use crate::app::serve::wire::draft;
use crate::query::{Census, Filter, Subject};

/// The orders that are shown where all would be too many.
const SMALL_ORDERS: &str = "1..12";

pub(super) fn overview(subject: &Subject, census: Option<&Census>, typed: &str, fields: &Fields) -> Response {
    let mut page = Overview::new(subject, typed, fields);
    if let Some(census) = census {
        return page.listed(census).page();
    }
    // Formulas are quicker than a pass through so many stored classes.
    let counted = Subject::named(subject.name().clone());
    let count = |selection| Some(counted.count(&Filter { selection, ..Filter::default() }).map_err(in_words));
    // The parts come in the order in which they grow hard.
    let steps: [&dyn Fn(&mut Overview); 7] = [
        &|page| {
            page.class_count = count(Selection::All);
            page.unipotent_classes = count(Selection::Unipotent);
            page.semisimple_classes = count(Selection::Semisimple);
        },
        &|page| {
            // The table would begin a listing of all classes, and the group has one only of the unipotent classes.
            let has_no_listing = |all: Filter| all.is_empty() && subject.classes(&all, Detail::default()).is_err();
            page.has_only_unipotent_rows = filter(fields).is_ok_and(has_no_listing);
            page.find_rows();
        },
        &|page| page.find_relatives(),
        &|page| page.factorization = Some(Factorization::of_order(subject.name())),
        &|page| {
            let graph = |primes| Ok(PrimeGraph::new(primes, counted.maximal_orders().map_err(in_words)?.iter()));
            page.graph = page.factorization.as_ref().map(|found| found.as_ref().map_err(Clone::clone).and_then(graph));
        },
        &|page| page.find_ratios(),
        &|page| page.shares = Some(counted.orders(None).map_err(in_words)),
    ];
    for step in steps {
        draft(page.page());
        step(&mut page);
    }
    page.page()
}

pub(super) fn orders(subject: &Subject, census: Option<&Census>, fields: &Fields) -> Response {
    let page = |shares: &_, maximal: &_, only| pages::orders(subject.name(), fields, shares, maximal, only);
    let wanted = match PageNumber::read(fields).and_then(|_| numbers(fields, "element_order")) {
        Ok(wanted) => wanted,
        Err(error) => return page(&Some(Err(error)), &None, None),
    };
    if let Some(census) = census {
        return page(&Some(Ok(census.orders(wanted.as_ref()))), &Some(Ok(census.maximal_orders())), None);
    }
    draft(page(&None, &None, None));
    // A few orders are easier than the maximal ones, and those are easier than all.
    let only = wanted.is_none().then_some(SMALL_ORDERS);
    let few = Some(subject.orders(wanted.or_else(|| SMALL_ORDERS.parse().ok()).as_ref()).map_err(in_words));
    draft(page(&few, &None, only));
    let maximal = Some(subject.maximal_orders().map_err(in_words));
    draft(page(&few, &maximal, only));
    match only.and_then(|_| subject.orders(None).ok()) {
        Some(all) => page(&Some(Ok(all)), &maximal, None),
        None => page(&few, &maximal, only),
    }
}
