//! Forms, pagers, sortable headings and download links. Each is a plain link or form, and needs no script.

use std::fmt::Display;

use maud::{Markup, html};

use super::text::formula;
use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::{KINDS, NUMBERS};
use crate::app::serve::numbers::brief;
use crate::app::serve::paging::{Excerpt, PAGE, PageNumber};

/// A longer listing is left to the command line.
pub(in crate::app::serve) const MOST_CLASSES_DOWNLOADED: u64 = 1_000_000;

/// The size of a larger download is announced.
const LARGE_DOWNLOAD: f64 = 1e7;

/// A later page is seldom within reach, so nothing links to it.
const FARTHEST_LINK: usize = 1_000_000;

/// A value of `--format`.
pub(in crate::app::serve) struct Format {
    pub word: &'static str,
    title: &'static str,
    pub extension: &'static str,
    pub content_type: &'static str,
}

pub(in crate::app::serve) const FORMATS: [Format; 6] = [
    Format { word: "json", title: "JSON", extension: "json", content_type: "application/json" },
    Format { word: "csv", title: "CSV", extension: "csv", content_type: "text/csv" },
    Format { word: "gap", title: "GAP", extension: "g", content_type: "text/plain" },
    Format { word: "magma", title: "Magma", extension: "m", content_type: "text/plain" },
    Format { word: "latex", title: "LaTeX", extension: "tex", content_type: "text/plain" },
    Format { word: "table", title: "Text", extension: "txt", content_type: "text/plain" },
];

/// Links to what `fields` asks of a group, in each format. `bytes` is about its size in JSON.
pub(super) fn downloads(what: &str, group: impl Display, fields: &Fields, bytes: f64) -> Markup {
    let path = View::Download.path(group);
    let size = if bytes < 1e9 { format!("{:.0} MB", bytes / 1e6) } else { format!("{:.1} GB", bytes / 1e9) };
    html! {
        p.downloads {
            span { "Download " (what) @if bytes > LARGE_DOWNLOAD { strong { " (large: about " (size) " in JSON)" } } }
            // An action is no table of classes, and has no LaTeX.
            @for format in FORMATS.iter().filter(|format| format.word != "latex" || fields.get("space").is_none()) {
                a.chip href=(fields.with("format", format.word).at(&path)) rel="nofollow" { (format.title) }
            }
        }
    }
}

pub(super) fn search_box(text: &str) -> Markup {
    html! {
        form.search action="/search" role="search" {
            input type="search" name="group" value=(text) aria-label="The name of a group" required
                placeholder="Sp(6,3), L3(4) or PSU(3,q)" autocapitalize="off" spellcheck="false";
            button { "Find" }
        }
    }
}

pub(super) fn examples() -> Markup {
    html! {
        p.examples {
            span { "Try" }
            @for name in ["PSL(2,7)", "POmega+(8,3)", "CSp(4,5)", "Spin(7,3)", "Sp(40,101)", "PSL(3,q)"] {
                a.chip href=(View::Overview.path(name)) { (formula(name)) }
            }
        }
    }
}

/// A labelled box for a line of text, such as numbers and ranges.
pub(super) fn range_input(fields: &Fields, name: &str, label: &str, example: &str) -> Markup {
    html! { label { span { (label) } input name=(name) value=[fields.get(name)] placeholder=(example); } }
}

/// A labelled box to tick, which gives the field this value, or adds it to the field's list.
pub(super) fn tick_input(fields: &Fields, name: &str, value: &str, label: &str, meaning: &str) -> Markup {
    let is_ticked = fields.get(name).is_some_and(|list| list.split(',').any(|own| own.trim() == value));
    html! { label.tick title=(meaning) { input type="checkbox" name=(name) value=(value) checked[is_ticked]; (label) } }
}

/// Says how a list was read, if its commas may have been meant to part thousands.
fn remark_on_commas(text: &str) -> Markup {
    let digits = |piece: &str| piece.bytes().take_while(u8::is_ascii_digit).count();
    let pieces = Vec::from_iter(text.split(','));
    let parts_thousands =
        pieces.windows(2).any(|pair| pair[0].ends_with(|c: char| c.is_ascii_digit()) && digits(pair[1]) == 3);
    html! {
        @if parts_thousands {
            p.remark {
                code { (text) } " is read as a list of " (pieces.len()) ". If its commas part thousands, write "
                code { (text.replace(',', "")) } "."
            }
        }
    }
}

/// A labelled list, whose first entry selects everything.
pub(super) fn list_input(fields: &Fields, name: &str, label: &str, words: &[impl AsRef<str>]) -> Markup {
    html! {
        label {
            span { (label) }
            select name=(name) {
                option value="" { "any" }
                @for word in words.iter().map(AsRef::as_ref) {
                    option selected[fields.get(name).is_some_and(|own| own.eq_ignore_ascii_case(word))] { (word) }
                }
            }
        }
    }
}

pub(super) fn kind_input(fields: &Fields) -> Markup {
    list_input(fields, "kind", "Kind", &KINDS)
}

pub(super) fn real_input(fields: &Fields) -> Markup {
    tick_input(fields, "real", "true", "Only real classes", "Those that hold the inverses of their elements")
}

/// The boxes of a filter on classes, but for the multiplier.
pub(super) fn class_inputs(fields: &Fields) -> Markup {
    html! {
        (range_input(fields, "element_order", "Element order", "3..5"))
        (range_input(fields, "centralizer_order", "Centralizer order", "100.."))
        (kind_input(fields))
    }
}

/// A table's own address: the links around it change some fields, keep the others, and lead back to it.
pub(super) struct TableAddress<'a> {
    pub path: &'a str,
    pub anchor: &'a str,
    pub fields: &'a Fields,
}

impl TableAddress<'_> {
    fn with(&self, fields: &Fields) -> String {
        format!("{}#{}", fields.at(self.path), self.anchor)
    }

    pub fn filter_form(&self, inputs: Markup) -> Markup {
        self.filter_form_with(inputs, html! {})
    }

    /// The same with `more` below its button.
    pub fn filter_form_with(&self, inputs: Markup, more: Markup) -> Markup {
        let bare = self.with(&Fields::default());
        html! {
            form.filter action=(bare) {
                (inputs)
                @if let Some(sort) = self.fields.get("sort") { input type="hidden" name="sort" value=(sort); }
                div {
                    button { "Filter" }
                    @if self.with(&self.fields.without("page")) != bare { a href=(bare) { "Clear" } }
                }
                (more)
            }
            @for text in NUMBERS.iter().filter_map(|name| self.fields.get(name)) { (remark_on_commas(text)) }
        }
    }

    /// The heading of a column, which sorts by it, and when followed again reverses the order.
    pub fn sortable(&self, key: &str, title: &str, class: &str) -> Markup {
        let sort = self.fields.get("sort").unwrap_or("index");
        let (direction, next) = match sort.strip_prefix('-') {
            Some(reversed) if reversed == key => (Some("descending"), key.into()),
            None if sort == key => (Some("ascending"), format!("-{key}")),
            _ => (None, key.into()),
        };
        let target = self.with(&self.fields.without("page").with("sort", next));
        html! { th class=(class) scope="col" aria-sort=[direction] { a href=(target) rel="nofollow" { (title) } } }
    }

    /// Says which rows these are, and leads to the others.
    pub fn pager<T>(&self, excerpt: &Excerpt<T>, what: &str) -> Markup {
        let (PageNumber(number), rows, total) = (excerpt.page, excerpt.page.rows(), excerpt.total.as_ref());
        let small = total.and_then(|total| usize::try_from(total).ok());
        let last = small.map(|total| total.div_ceil(PAGE).max(1));
        let link = |number: usize, title: &str| html! { a.chip href=(self.with(&self.fields.with("page", number))) { (title) } };
        html! {
            nav.pager aria-label={ "Pages of " (what) } {
                span {
                    @match small {
                        Some(0) => { "No " (what) " match." }
                        Some(total) if total <= rows.start => { "This page is past the last, which ends with row " (total) "." }
                        _ => {
                            (rows.start + 1) "–" (small.map_or(rows.end, |total| total.min(rows.end)))
                            @if let Some(total) = total { " of " (brief(total)) }
                        }
                    }
                }
                @if number > 2 { (link(1, "First")) }
                @if number > 1 { (link((number - 1).min(last.unwrap_or(number)), "Previous")) }
                @if number < last.unwrap_or(usize::MAX).min(u32::MAX as usize) { (link(number + 1, "Next")) }
                @if let Some(last) = last.filter(|&last| number + 1 < last && last <= FARTHEST_LINK) { (link(last, "Last")) }
            }
        }
    }
}

/// What becomes of a table on a narrow screen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Narrow {
    /// It keeps its columns, but for those of the class `wide`.
    Columns,
    /// Each row is a paragraph, whose cells are named by their `data-title`.
    Stacked,
}

/// A table. Where it is too wide, it scrolls by itself, also by keyboard.
pub(super) fn table(title: &str, narrow: Narrow, head: Markup, rows: Markup) -> Markup {
    html! {
        div.scrolling tabindex="0" role="region" aria-label=(title) {
            table.stacked[narrow == Narrow::Stacked] { thead { tr { (head) } } tbody { (rows) } }
        }
    }
}
