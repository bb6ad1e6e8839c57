//! A group's main page: its figures, its pictures and its classes.

use maud::{Markup, html};
use num_bigint::BigUint;

use super::controls::{MOST_CLASSES_DOWNLOADED, TableAddress, class_inputs, downloads, range_input};
use super::table::{Row, Scope};
use super::text::{field, formula, matrix, remark_on, sentence};
use super::{Part, document, group_heading, main_part, part, status_of_part};
use crate::api::{Detail, Group};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::census::{Census, ClassKey, Hit, select};
use crate::app::serve::filter::{ClassFilter, Sorting};
use crate::app::serve::http::{Response, Status};
use crate::app::serve::numbers::{counted, exact, short};
use crate::app::serve::paging::{Excerpt, PageNumber};
use crate::app::serve::pictures;
use crate::app::serve::spectrum::{Factorization, PrimeGraph};
use crate::counting::orders::OrderCount;
use crate::database::store::{Check, StoredGroup};
use crate::error::Result;
use crate::groups::GroupName;

/// With more primes, the factorization of the order is folded away.
const PRIMES_IN_VIEW: usize = 16;

pub(in crate::app::serve) struct Overview<'a> {
    name: GroupName,
    group: Result<&'a Group>,
    fields: &'a Fields,
    stored: Option<&'a StoredGroup>,
    remark: Option<String>,
    census: Option<&'a Census>,
    checks: Vec<Check>,
    pub class_count: Part<BigUint>,
    pub unipotent_classes: Part<BigUint>,
    pub semisimple_classes: Part<BigUint>,
    pub factorization: Part<Factorization>,
    pub graph: Part<PrimeGraph>,
    pub shares: Part<Vec<OrderCount>>,
    pub table: Part<Excerpt<Row>>,
    /// Whether the table stops after the unipotent classes, as the others cannot be put in order.
    pub has_only_unipotent_rows: bool,
}

impl<'a> Overview<'a> {
    /// The page before any work has been done. `typed` is the name as it was given.
    pub fn new(
        name: GroupName,
        typed: &str,
        group: Result<&'a Group>,
        stored: Option<&'a StoredGroup>,
        fields: &'a Fields,
    ) -> Self {
        Self {
            name,
            group,
            fields,
            stored,
            remark: remark_on(typed),
            census: None,
            checks: stored.map_or(Vec::new(), |stored| stored.checks().to_vec()),
            class_count: None,
            unipotent_classes: None,
            semisimple_classes: None,
            factorization: None,
            graph: None,
            shares: None,
            table: None,
            has_only_unipotent_rows: false,
        }
    }

    /// The whole page of a group whose classes have been listed.
    pub fn listed(self, census: &'a Census) -> Self {
        let Self { name, stored, fields, .. } = self;
        let row = |Hit { index, .. }| match stored {
            Some(stored) => Row::new(name, stored.class_by_index(index, Detail::default())?),
            None => Row::new(name, self.group.clone()?.class_by_index(index, Detail::default())?),
        };
        let table = || {
            let (sorting, page) = (Sorting::read(fields, &ClassKey::NAMES)?, PageNumber::read(fields)?);
            select(&[census], &self.filter()?, sorting, page).try_map(row)
        };
        let (factorization, shares) = (Factorization::of_order(&name), census.shares());
        let graph = |factorization| PrimeGraph::new(factorization, shares.iter().map(|share| &share.element_order));
        Self {
            census: Some(census),
            checks: stored.map_or_else(|| census.checks(&name), |stored| stored.checks().to_vec()),
            class_count: Some(Ok(census.class_count(|_| true))),
            unipotent_classes: Some(Ok(census.class_count(|figures| figures.is_unipotent))),
            semisimple_classes: Some(Ok(census.class_count(|figures| figures.is_semisimple))),
            graph: Some(factorization.as_ref().map(graph).map_err(Clone::clone)),
            factorization: Some(factorization),
            shares: Some(Ok(shares)),
            table: Some(table()),
            ..self
        }
    }

    fn filter(&self) -> Result<ClassFilter> {
        ClassFilter::read(self.fields, self.group.clone().ok())
    }

    fn path(&self) -> String {
        View::Overview.path(self.name)
    }

    fn part<T>(&self, content: &Part<T>, show: impl FnOnce(&T) -> Markup) -> Markup {
        part(content, &self.path(), self.fields, show)
    }

    pub fn page(&self) -> Response {
        let order = self.name.order();
        let content = html! {
            (group_heading(&self.name, &View::Overview))
            @if let Some(remark) = &self.remark { p.remark { (remark) "." } }
            div.columns { (self.facts(&order)) (self.checks()) }
            (self.pictures(&order))
            (self.classes())
        };
        let status = if self.group.is_ok() { status_of_part(&self.table) } else { Status::Ok };
        document(status, &self.name.to_string(), Some(""), content)
    }

    fn facts(&self, order: &BigUint) -> Markup {
        let kinds = [("unipotent", &self.unipotent_classes), ("semisimple", &self.semisimple_classes)];
        html! {
            section.card {
                h2 { "The group" }
                dl {
                    dt { "Order" } dd { (exact(order)) }
                    dt { "Factors" } dd { (self.part(&self.factorization, factors)) }
                    dt { a href={ (self.path()) "#classes" } { "Classes" } } dd { (self.part(&self.class_count, exact)) }
                    @for (kind, count) in kinds {
                        dt.minor { a href={ (self.path()) "?kind=" (kind) "#classes" } { (kind) } }
                        dd { (self.part(count, exact)) }
                    }
                    @match &self.group {
                        Ok(group) => {
                            @let size = self.name.matrix_size();
                            dt { "Matrices" } dd { (size) " × " (size) " over " (field(group.field())) }
                            dt { "Form" }
                            dd {
                                @match group.form() {
                                    Some(form) => details {
                                        summary {
                                            (form.kind())
                                            @if self.name.is_conformal() { ", kept up to a multiplier" }
                                            @if self.name.is_spin() { ", on the space of the image" }
                                        }
                                        (matrix(form.matrix()))
                                    },
                                    None => "none",
                                }
                            }
                        }
                        Err(error) => { dt { "Matrices" } dd.missing { (sentence(&error.to_string())) } }
                    }
                }
            }
        }
    }

    fn checks(&self) -> Markup {
        let title = |name: &str| match name {
            "class_count" => "The number of classes is that of the generating function".into(),
            "class_equation" => "The class sizes add up to the order".into(),
            "unipotent_elements" => "The number of unipotent elements is Steinberg’s".into(),
            "type_counts" => "Each type has as many classes as counting says".into(),
            _ => name.replace('_', " "),
        };
        html! {
            section.card {
                h2 { "Cross-checks" }
                p.faint {
                    @if self.stored.is_some() { "These classes come from the database, which was checked when it was built." }
                    @else if self.census.is_some() { "This group is not stored. Its classes were computed and checked for this page." }
                    @else {
                        "This group is too large to list, so there is no list to check. Its figures come from \
                         formulas, and its classes are made as they are asked for."
                    }
                }
                ul.checks {
                    @for check in &self.checks {
                        li.failed[!check.passed()] {
                            (title(&check.name))
                            @if check.passed() { span { (short(&check.found)) } }
                            @else { span { "failed: " (short(&check.found)) ", not " (short(&check.expected)) } }
                        }
                    }
                }
            }
        }
    }

    fn pictures(&self, order: &BigUint) -> Markup {
        html! {
            div.pictures {
                figure.card {
                    h2 { "Elements of each order" }
                    (self.part(&self.shares, |shares| pictures::shares(shares, order)))
                    figcaption {
                        @if let Some(Ok(shares)) = &self.shares {
                            a href=(View::Orders.path(self.name)) { (counted(shares.len(), "order", "orders")) ", in figures" }
                        } @else {
                            a href={ (View::Orders.path(self.name)) "?element_order=1..12" } { "The small and the maximal orders" }
                        }
                    }
                }
                @if let Some(census) = self.census {
                    figure.card {
                        h2 { "Centralizers" }
                        (pictures::scatter(census, order))
                        figcaption { @for kind in ["unipotent", "semisimple", "mixed"] { span class={ "key " (kind) } { (kind) } } }
                    }
                }
                figure.card {
                    h2 { "Prime graph" }
                    (self.part(&self.graph, pictures::prime_graph))
                    figcaption {
                        var { "r" } " and " var { "s" } " are joined if an element has order " var { "rs" } "."
                        @if let Some(Ok(graph)) = &self.graph {
                            br; "It has " (counted(graph.components().len(), "component", "components")) "."
                        }
                    }
                }
            }
        }
    }

    fn classes(&self) -> Markup {
        let (path, fields) = (self.path(), self.fields);
        let address = TableAddress { path: &path, anchor: "classes", fields };
        let inputs = html! {
            (class_inputs(fields))
            @if self.name.is_conformal() { (range_input(fields, "multiplier", "Multiplier", "1")) }
        };
        let scope = if self.census.is_some() { Scope::ListedGroup } else { Scope::HugeGroup };
        html! {
            @if self.group.is_ok() {
                section #classes {
                    h2 { "Conjugacy classes" }
                    (address.filter_form(inputs))
                    @if self.has_only_unipotent_rows {
                        p.remark {
                            "These are the unipotent classes. The others are too many to put in order: find them by \
                            element order, or by " a href=(View::Identify.path(self.name)) { "a matrix or a label" } "."
                        }
                    }
                    (main_part(&self.table, &path, fields, |table| table.show(&address, scope)))
                    (self.downloads())
                }
            }
        }
    }

    fn downloads(&self) -> Markup {
        let is_few = |count: &BigUint| *count <= MOST_CLASSES_DOWNLOADED.into();
        let is_small = matches!(&self.class_count, Some(Ok(count)) if is_few(count));
        let selection = self.fields.only(&["element_order", "kind", "multiplier"]);
        let is_selection = self.filter().is_ok_and(|filter| !filter.is_empty() && filter.suits_a_command())
            && matches!(&self.table, Some(Ok(table)) if table.total.as_ref().is_none_or(is_few));
        html! {
            @if is_selection { (downloads("the filtered classes", self.name, &selection)) }
            @if is_small { (downloads("all classes", self.name, &Fields::default())) }
            @else if !is_selection { p.faint { "For a download, select fewer classes: by element order, or by kind." } }
        }
    }
}

fn factors(Factorization(factors): &Factorization) -> Markup {
    let power = |(prime, exponent): &(BigUint, u32)| match exponent {
        1 => prime.to_string(),
        _ => format!("{prime}^{exponent}"),
    };
    let product = formula(factors.iter().map(power).collect::<Vec<_>>().join(" · "));
    html! {
        @match factors.len() {
            0 => "none",
            1..=PRIMES_IN_VIEW => (product),
            count => details { summary { (count) " primes" } span.digits { (product) } },
        }
    }
}
