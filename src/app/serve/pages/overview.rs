//! A group's main page: its figures, its pictures and its classes.

use maud::{Markup, html};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::action::ratio_figure;
use super::controls::{
    MOST_CLASSES_DOWNLOADED, TableAddress, class_inputs, downloads, range_input, real_input, tick_input,
};
use super::table::{Row, Scope, is_standard};
use super::text::{field, formula, matrix, remark_on, sentence, title_of};
use super::{Part, document, group_heading, main_part, part, relatives, status_of_part};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::{ADDITIONS, SELECTIONS, columns, equipped, filter};
use crate::app::serve::http::{Response, Status};
use crate::app::serve::numbers::{brief, counted, exact};
use crate::app::serve::paging::Excerpt;
use crate::app::serve::ratios::{Ratios, natural_action};
use crate::app::serve::spectrum::{Factorization, PrimeGraph};
use crate::app::serve::{pictures, rows};
use crate::counting::orders::OrderCount;
use crate::database::store::Check;
use crate::extensions::AnyName;
use crate::query::{COLUMNS, Cell, Census, Column, Describer, Subject};

/// With more primes, the factorization of the order is folded away.
const PRIMES_IN_VIEW: usize = 16;

pub(in crate::app::serve) struct Overview<'a> {
    subject: &'a Subject,
    name: &'a AnyName,
    fields: &'a Fields,
    remark: Option<String>,
    census: Option<&'a Census>,
    pub class_count: Part<BigUint>,
    pub unipotent_classes: Part<BigUint>,
    pub semisimple_classes: Part<BigUint>,
    pub factorization: Part<Factorization>,
    pub graph: Part<PrimeGraph>,
    pub shares: Part<Vec<OrderCount>>,
    ratios: Part<Ratios>,
    /// The extensions of a simple group, or the cosets of an extension.
    relatives: Markup,
    table: Part<Excerpt<Row>>,
    /// Whether the table stops after the unipotent classes, as the others cannot be put in order.
    pub has_only_unipotent_rows: bool,
}

impl<'a> Overview<'a> {
    /// The page before any work has been done. `typed` is the name as it was given.
    pub fn new(subject: &'a Subject, typed: &str, fields: &'a Fields) -> Self {
        Self {
            subject,
            name: subject.name(),
            fields,
            remark: remark_on(typed),
            census: None,
            class_count: None,
            unipotent_classes: None,
            semisimple_classes: None,
            factorization: None,
            graph: None,
            shares: None,
            ratios: None,
            relatives: html! {},
            table: None,
            has_only_unipotent_rows: false,
        }
    }

    /// The whole page of a group whose classes have been listed.
    pub fn listed(self, census: &'a Census) -> Self {
        let (factorization, shares) = (Factorization::of_order(self.name), census.orders(None));
        let graph = |factorization| PrimeGraph::new(factorization, shares.iter().map(|share| &share.element_order));
        let mut page = Self {
            census: Some(census),
            class_count: Some(Ok(census.class_count(|_| true))),
            unipotent_classes: Some(Ok(census.class_count(|figures| figures.is_unipotent))),
            semisimple_classes: Some(Ok(census.class_count(|figures| figures.is_semisimple))),
            graph: Some(factorization.as_ref().map(graph).map_err(Clone::clone)),
            factorization: Some(factorization),
            shares: Some(Ok(shares)),
            ..self
        };
        page.find_rows();
        page.find_relatives();
        page.find_ratios();
        page
    }

    pub fn find_relatives(&mut self) {
        self.relatives = html! { (relatives::extensions(self.name)) (relatives::cosets(self.name)) };
    }

    pub fn find_ratios(&mut self) {
        self.ratios = Some(self.subject.group().and_then(|group| Ratios::new(group, &natural_action(group)?)));
    }

    /// Fills the table.
    pub fn find_rows(&mut self) {
        let fields = if self.has_only_unipotent_rows { &self.fields.with("kind", "unipotent") } else { self.fields };
        self.table = Some(equipped(self.subject, fields).and_then(|subject| {
            let (group, columns, mut describer) = (subject.group()?, columns(fields)?, Describer::of(&subject)?);
            rows::classes(&subject, self.census, fields)?
                .try_map(|class| Row::new(group, &mut describer, &columns, &class))
        }));
    }

    /// The cross-checks of the build, or else those of them that need only the figures of the classes.
    fn cross_checks(&self) -> Vec<Check> {
        let census = match (self.subject.stored(), self.census) {
            (Some(stored), _) => return stored.checks().to_vec(),
            (None, Some(census)) => census,
            (None, None) => return Vec::new(),
        };
        let elements = |cell: &Cell| &cell.class_size * cell.class_count;
        let unipotent = census.cells.iter().filter(|cell| cell.figures.is_unipotent).map(elements);
        let steinberg = self.name.as_classical().map(|name| name.unipotent_element_count());
        let checks = [
            ("class_count", self.name.class_count(&Default::default()).ok(), census.class_count(|_| true)),
            ("class_equation", Some(self.name.order()), census.cells.iter().map(elements).sum()),
            ("unipotent_elements", steinberg, unipotent.sum()),
        ];
        let check =
            |(name, expected, found): (&str, _, _)| Some(Check { name: name.into(), expected: expected?, found });
        checks.into_iter().filter_map(check).collect()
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
            (group_heading(self.name, &View::Overview))
            @if let Some(remark) = &self.remark { p.remark { (remark) "." } }
            div.columns { (self.facts(&order)) (self.checks()) }
            (self.relatives)
            (self.pictures(&order))
            (self.classes())
        };
        let status = if self.subject.group().is_ok() { status_of_part(&self.table) } else { Status::Ok };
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
                    @match self.subject.group() {
                        Ok(group) => {
                            @let size = self.name.matrix_size();
                            dt { "Matrices" } dd { (size) " × " (size) " over " (field(group.field())) }
                            dt { "Form" }
                            dd {
                                @match group.base().form() {
                                    Some(form) => details {
                                        summary {
                                            (form.kind())
                                            @if self.name.base().is_conformal() { ", kept up to a multiplier" }
                                            @if self.name.base().is_spin() { ", on the space of the image" }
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
                    @if self.subject.stored().is_some() { "These classes come from the database, which was checked when it was built." }
                    @else if self.census.is_some() { "This group is not stored. Its classes were computed and checked for this page." }
                    @else {
                        "This group is too large to list, so there is no list to check. Its figures come from \
                         formulas, and its classes are made as they are asked for."
                    }
                }
                ul.checks {
                    @for check in &self.cross_checks() {
                        li.failed[!check.passed()] {
                            @match check.name.split_once(':') {
                                Some(("class_count", coset)) => div { "The number of classes in the coset " (formula(coset)) " is as counted" },
                                Some((_, coset)) => div { "The classes in the coset " (formula(coset)) " fill it" },
                                None => (title(&check.name)),
                            }
                            @if check.passed() { span { (brief(&check.found)) } }
                            @else { span { "failed: " (brief(&check.found)) ", not " (brief(&check.expected)) } }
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
                            span.key.first { "the share of one order" } br;
                            a href=(View::Orders.path(self.name)) { (counted(shares.len(), "order", "orders")) ", in figures" }
                        } @else {
                            a href=(View::Orders.path(self.name)) { "The small and the maximal orders" }
                        }
                    }
                }
                @if let Some(census) = self.census {
                    figure.card {
                        h2 { "Centralizers" }
                        (pictures::scatter(census, order))
                        figcaption { (pictures::key_of_kinds()) }
                    }
                }
                @if !matches!(self.ratios, Some(Err(_))) {
                    figure.card {
                        h2 { a href=(View::Action.path(self.name)) { "Fixed point ratios" } }
                        (self.part(&self.ratios, ratio_figure))
                    }
                }
                figure.card {
                    h2 { "Prime graph" }
                    (self.part(&self.graph, pictures::prime_graph))
                    figcaption {
                        var { "r" } " and " var { "s" } " are joined if an element has order " var { "rs" } "."
                        @if let Some(Ok(graph)) = &self.graph {
                            br; "It has " (counted(graph.components().len(), "component", "components")) "."
                            (pictures::key_of_prime_graph(graph))
                        }
                    }
                }
            }
        }
    }

    /// The selections and the columns that are seldom wanted.
    fn more_inputs(&self) -> Markup {
        let (fields, base) = (self.fields, self.name.base());
        let applies = |column: &&Column| match column.name {
            "multiplier" => base.is_conformal(),
            "image" => base.is_spin(),
            "coset" => self.name.has_automorphisms(),
            "fixed_points" | "fuses_to" => false,
            _ => !is_standard(column),
        };
        html! {
            details.more open[ADDITIONS.iter().chain(&SELECTIONS[5..]).any(|name| fields.get(name).is_some())] {
                summary { "More selections and columns" }
                div.ticks {
                    (real_input(fields))
                    @if self.name.as_classical().is_some() {
                        (tick_input(fields, "rational", "true", "One for each cyclic subgroup", "One class for each class of cyclic subgroups"))
                    }
                }
                div.ticks {
                    (range_input(fields, "charpoly", "Char. polynomial", "(t^2+1)^2"))
                    (range_input(fields, "on", "Fixed points on", "points"))
                    (range_input(fields, "in", "Classes in", "a larger group"))
                }
                fieldset.ticks {
                    legend { "Columns" }
                    @for column in COLUMNS.iter().filter(applies) {
                        (tick_input(fields, "columns", column.name, &title_of(column), column.meaning))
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
            @if self.name.base().is_conformal() { (range_input(fields, "multiplier", "Multiplier", "1")) }
            @if self.name.has_automorphisms() { (range_input(fields, "coset", "Coset", "phi")) }
        };
        let show = |table: &Excerpt<Row>| {
            let is_few = table.total.as_ref().is_some_and(|total| *total <= rows::most_listed(self.subject).into());
            let can_sort = self.census.is_some()
                || is_few && ["centralizer_order", "real"].iter().all(|name| fields.get(name).is_none());
            let scope = if can_sort { Scope::ListedGroup } else { Scope::HugeGroup };
            html! { (table.show(&address, scope, &columns(fields).unwrap_or_default())) (self.downloads(table)) }
        };
        html! {
            @if self.subject.group().is_ok() {
                section #classes {
                    h2 { "Conjugacy classes" }
                    (address.filter_form_with(inputs, self.more_inputs()))
                    @if self.has_only_unipotent_rows {
                        p.remark {
                            "These are the unipotent classes. The others are too many to put in order: find them by \
                            element order, or by " a href=(View::Identify.path(self.name)) { "a matrix or a label" } "."
                        }
                    }
                    (main_part(&self.table, &path, fields, show))
                }
            }
        }
    }

    /// Links to the classes of the table and to all, where they are few enough.
    fn downloads(&self, table: &Excerpt<Row>) -> Markup {
        const KEYS_IN_JSON: usize = 150;
        let few = |count: &BigUint| count.to_u64().filter(|count| (1..=MOST_CLASSES_DOWNLOADED).contains(count));
        let texts = table.rows.iter().map(|row| row.bytes).sum::<usize>() / table.rows.len().max(1);
        let bytes = |count: u64| count as f64 * (KEYS_IN_JSON + texts + 2 * self.name.matrix_size().pow(2)) as f64;
        let is_filtered = filter(self.fields).is_ok_and(|filter| !filter.is_empty());
        let filtered = table.total.as_ref().filter(|_| is_filtered).and_then(few);
        let all = self.class_count.iter().flatten().find_map(few);
        let fields = self.fields.only(&[&SELECTIONS[..], &ADDITIONS].concat());
        html! {
            @if let Some(count) = filtered { (downloads("the filtered classes", self.name, &fields, bytes(count))) }
            @if let Some(count) = all { (downloads("all classes", self.name, &fields.only(&ADDITIONS), bytes(count))) }
            @else if filtered.is_none() { p.faint { "For a download, select fewer classes: by element order, or by kind." } }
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
