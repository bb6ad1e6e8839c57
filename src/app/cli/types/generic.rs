//! Writes the answers of `count` and `types` for every q.

use std::io::Write;

use rustc_hash::FxHashMap;

use crate::app::cli::output::{Format, Outcome};
use crate::app::cli::sheet::{Part, Sheet};
use crate::classes::catalogue::Selection;
use crate::classes::formula::{Formula, Style};
use crate::counting::types::{Case, FactoredOrder, GenericName, GenericType, KEPT, Shared};
use crate::notation::write::{Datum, Record};
use crate::query::{Filter, Named, generic_types};

pub(super) const COLUMNS: [&str; 5] =
    ["type", "class_count", "centralizer_order", "class_size", "centralizer_structure"];

/// What the classes of a filter are called.
pub(super) fn classes_text(filter: &Filter) -> &'static str {
    match filter.selection {
        _ if filter.is_real => "real classes",
        _ if filter.orders.is_some() || filter.centralizer_orders.is_some() => "selected classes",
        Selection::Unipotent => "unipotent classes",
        Selection::Semisimple => "semisimple classes",
        _ => "classes",
    }
}

/// Spells the cells that hold q.
struct Speller {
    format: Format,
}

impl Speller {
    fn style(&self) -> Style {
        if self.format == Format::Latex { Style::Latex } else { Style::Text }
    }

    /// In GAP and Magma a constant should be a polynomial too, so that it can be evaluated.
    fn in_ring(&self, text: String) -> String {
        if matches!(self.format, Format::Gap | Format::Magma) && !text.contains('q') { text + "*q^0" } else { text }
    }

    fn polynomial(&self, formula: Formula) -> String {
        self.in_ring(formula.printed(self.style()))
    }

    fn order(&self, order: &FactoredOrder) -> String {
        if self.format == Format::Latex { order.cyclotomic_formula().latex() } else { self.in_ring(order.text()) }
    }

    /// A name or a structure.
    fn formula(&self, text: String) -> String {
        if self.format == Format::Latex { Formula::parse(&text).latex() } else { text }
    }

    /// The cell for what [`Self::polynomial`] or [`Self::order`] has spelled. Only JSON has it as a string.
    fn value<'a>(&self, text: &'a str) -> Datum<'a> {
        if self.format == Format::Json { Datum::Text(text) } else { Datum::Written(text) }
    }

    /// The cell for other text.
    fn text<'a>(&self, text: &'a str) -> Datum<'a> {
        if self.format == Format::Latex { Datum::Written(text) } else { Datum::Text(text) }
    }
}

/// What is said of a case as a whole.
struct Heading<'a> {
    case: &'a Case,
    condition: String,
    residues: String,
    order: String,
    class_count: String,
}

impl<'a> Heading<'a> {
    fn new(case: &'a Case, speller: &Speller) -> Self {
        Self {
            case,
            condition: case.condition_in(speller.style()),
            residues: Vec::from_iter(case.residues.iter().map(u64::to_string)).join(" "),
            order: speller.order(&case.order),
            class_count: speller.polynomial(case.class_count.formula()),
        }
    }

    /// The fields that say which q belong to the case: words for people, and residues for programs.
    fn congruence(&self, speller: &Speller) -> Record<'_> {
        let residues = match speller.format {
            Format::Csv => Datum::Text(&self.residues),
            _ => Datum::List(self.case.residues.iter().map(|&residue| Datum::Number(residue)).collect()),
        };
        let words = ("condition", speller.text(&self.condition));
        let numbers = [("modulus", Datum::Number(self.case.modulus)), ("residues", residues)];
        match speller.format {
            Format::Table | Format::Latex => vec![words],
            Format::Gap | Format::Magma => numbers.into(),
            Format::Json | Format::Csv => numbers.into_iter().chain([words]).collect(),
        }
    }

    fn fields(&self, speller: &Speller) -> Record<'_> {
        let mut fields = self.congruence(speller);
        fields.extend([("class_count", speller.value(&self.class_count)), ("order", speller.value(&self.order))]);
        fields
    }
}

pub(in crate::app::cli) fn write_counts(out: &mut dyn Write, format: Format, name: &Named, filter: &Filter) -> Outcome {
    let (cases, speller, group) = (name.counts(filter)?, Speller { format }, name.to_string());
    let headings = Vec::from_iter(cases.iter().map(|case| Heading::new(case, &speller)));
    let part = Part {
        head: vec![("group", Datum::Text(&group))],
        key: "cases",
        caption: format!("The number of {} of {}", classes_text(filter), speller.formula(group.clone())),
        columns: &Vec::from_iter(headings[0].fields(&speller).iter().map(|(key, _)| *key)),
    };
    let mut sheet = Sheet::begin(out, format, &format!("The class counts of {name}"), "counts", true)?;
    sheet.part(part, |push| {
        headings
            .iter()
            .try_for_each(|heading| push(heading.fields(&speller).into_iter().map(|(_, cell)| cell).collect()))
    })?;
    sheet.end()
}

pub(super) fn write_types(out: &mut dyn Write, format: Format, name: &GenericName, filter: &Filter) -> Outcome {
    let (cases, speller, group) = (generic_types(name, filter, false)?, Speller { format }, name.to_string());
    let mut sheet = Sheet::begin(out, format, &format!("The class types of {name}"), "types", true)?;
    sheet.record_with_list(vec![("group", Datum::Text(&group))], "cases", |sheet| {
        let shown = speller.formula(group.clone());
        cases.iter().try_for_each(|case| write_case(sheet, &speller, &shown, case, classes_text(filter)))
    })?;
    sheet.end()
}

fn write_case(sheet: &mut Sheet, speller: &Speller, group: &str, case: &Case, classes: &str) -> Outcome {
    let heading = Heading::new(case, speller);
    let Heading { condition, order, class_count, .. } = &heading;
    // CSV has no head, so each row says which case it belongs to.
    let leading = || if speller.format == Format::Csv { heading.congruence(speller) } else { Vec::new() };
    let part = Part {
        head: heading.fields(speller),
        key: "types",
        caption: match speller.format {
            Format::Latex => format!("{group} for {condition}, with order {order} and {class_count} {classes}"),
            _ => format!("{group} for {condition}\norder: {order}\n{classes}: {class_count}"),
        },
        columns: &Vec::from_iter(leading().iter().map(|(key, _)| *key).chain(COLUMNS)),
    };
    let mut counts = FxHashMap::default();
    sheet.listed_part(part, |push| {
        let mut write_row = |row: GenericType| {
            if counts.len() == KEPT {
                counts.clear();
            }
            let count = counts
                .entry(Shared(row.class_count))
                .or_insert_with_key(|Shared(count)| speller.polynomial(count.factored_formula()));
            let (order, size) = (speller.order(&row.centralizer_order), speller.order(&row.class_size));
            let (name, structure) = (speller.formula(row.name), speller.formula(row.centralizer_structure));
            let cells = [
                speller.text(&name),
                speller.value(count),
                speller.value(&order),
                speller.value(&size),
                speller.text(&structure),
            ];
            push(leading().into_iter().map(|(_, cell)| cell).chain(cells).collect())
        };
        case.with_types(|types| {
            for row in types {
                write_row(row)?;
            }
            Ok(())
        })?
    })
}
