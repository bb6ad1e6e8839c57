//! Tables and listings that we print ourselves, with matrices among other columns.
//!
//! Each is rewritten, line for line, as records of the common syntax.

use super::lexer::string_length;
use super::source::{Place, Source};

/// What may part the cells of a row. Columns of text stand at least two spaces apart.
const SEPARATORS: [&str; 5] = ["\t", "  ", ",", ";", "|"];

const MAX_TITLE_LINES: usize = 8;
const MAX_HEADINGS: usize = 64;

/// Far more cells than a row has, even if each pair of spaces in it is counted.
const MAX_COLUMNS: usize = 1 << 18;

/// The columns that say what a matrix means.
const CONTEXT: [&str; 4] = ["group", "group_name", "frobenius", "graph"];

/// How the lines start that hold a class, in a listing for GAP or for Magma.
const CLASS_LINES: [&str; 2] = ["Add(classdb.classes, ", "Append(~classes, "];

/// The source of a file of the common syntax.
pub(super) fn source(text: String) -> Source {
    match listing(&text).or_else(|| table(&text)) {
        Some(records) => Source::translation(records),
        None => Source::with_lines_joined(without_quotes_around_matrices(text)),
    }
}

/// The field and the classes of a listing for GAP or Magma, without the program around them.
fn listing(text: &str) -> Option<String> {
    let title = text.lines().next()?;
    if !title.contains(" Conjugacy classes of ") || !title.contains(", from classdb.") {
        return None;
    }
    let kept = text.lines().map(|line| match CLASS_LINES.iter().find_map(|start| line.strip_prefix(start)) {
        Some(record) => record.trim_end().strip_suffix(");").unwrap_or(record),
        None if line.starts_with("F := ") || line.starts_with("F<w> := ") => line,
        None => "",
    });
    Some(kept.flat_map(|line| [line, "\n"]).collect())
}

/// Whether a cell holds a matrix, an element or a list of them, in JSON.
fn holds_matrices(cell: &str) -> bool {
    let inside = cell.trim_start_matches(['[', '{', '"', '\\', ' ']);
    let opening = &cell[..cell.len() - inside.len()];
    let is_list = opening.matches('[').count() > 1 && inside.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    is_list || opening.contains('{') && inside.starts_with("matrix")
}

/// The cells of a line, each with the number of characters before it. Nothing parts quotes or brackets.
fn cells<'a>(line: &'a str, separator: &str) -> Vec<(usize, &'a str)> {
    let (mut cells, mut start, mut column) = (Vec::new(), 0, 0);
    let (mut depth, mut is_quoted) = (0i64, false);
    for (count, (at, c)) in line.char_indices().enumerate() {
        is_quoted ^= c == '"';
        depth += if is_quoted { 0 } else { i64::from("([{".contains(c)) - i64::from(")]}".contains(c)) };
        if depth <= 0 && !is_quoted && at >= start && line[at..].starts_with(separator) {
            cells.push((column, line[start..at].trim()));
            (start, column) = (at + separator.len(), count + separator.len());
            if cells.len() > MAX_COLUMNS {
                break;
            }
        }
    }
    cells.push((column, line[start..].trim()));
    cells.retain(|(_, cell)| separator != "  " || !cell.is_empty());
    cells
}

/// The cells of a row under their headings. A table of text shows nothing of an empty cell.
fn row<'a>(line: &'a str, headings: &[(usize, &'a str)], separator: &str) -> Vec<(&'a str, &'a str)> {
    let cells = cells(line, separator);
    let heading = |place: usize, column: usize| match cells.len() == headings.len() || separator != "  " {
        true => headings.get(place),
        false => headings[..headings.partition_point(|heading| heading.0 <= column + 1)].last(),
    };
    let named = cells.iter().enumerate().map(|(place, &(column, cell))| (heading(place, column), cell));
    named.map(|(heading, cell)| (heading.map_or("", |heading| heading.1.trim_matches('"')), cell)).collect()
}

/// A table under a line of headings, as CSV or as text, in which some column holds matrices. What stands above the
/// headings is left as it is.
fn table(text: &str) -> Option<String> {
    let is_row = |line: &&str| !line.trim_matches([' ', '\t', ',', ';']).is_empty() && !line.starts_with("```");
    let top = Vec::from_iter(text.lines().filter(is_row).take(MAX_TITLE_LINES + 2));
    let &[.., header, first] = &top[..=top.iter().position(|line| line.contains("[["))?] else { return None };
    let is_code = header.contains(['=', '>']) && !header.contains("representative") || header.ends_with([';', ':']);
    if !header.trim_start_matches([' ', '"']).starts_with(char::is_alphabetic) || is_code || first.contains('=') {
        return None;
    }
    let separator = SEPARATORS.into_iter().find(|separator| cells(header, separator).len() > 1).unwrap_or(",");
    let headings = cells(header, separator);
    let first = row(first, &headings, separator);
    let columns = Vec::from_iter(first.iter().filter(|(_, cell)| holds_matrices(cell)).map(|(heading, _)| *heading));
    // Text above bare matrices is a title, unless it is the call that printed them.
    let is_bare = first.iter().all(|(_, cell)| cell.starts_with(['[', '{']) || cell.is_empty());
    let is_call = ["representative(", "generators("].iter().any(|call| header.contains(call));
    if columns.is_empty() || headings.len() > MAX_HEADINGS || first.len() > headings.len() || is_bare && !is_call {
        return None;
    }
    let (above, table) = text.split_at(header.as_ptr() as usize - text.as_ptr() as usize);
    let mut records = String::from(above);
    for line in table.lines() {
        if is_row(&line) && line != header {
            write_record(&mut records, &row(line, &headings, separator), &columns);
        }
        records.push('\n');
    }
    Some(records)
}

fn write_record(out: &mut String, row: &[(&str, &str)], columns: &[&str]) {
    // The trivial group has no generators.
    if columns.len() == 1 && row.contains(&(columns[0], "[]")) {
        return;
    }
    let cell = |heading: &str| row.iter().find(|own| own.0 == heading).map_or("", |own| own.1);
    out.push_str("rec(");
    for heading in CONTEXT.into_iter().filter(|heading| !cell(heading).is_empty()) {
        out.extend([heading, ":=\"", cell(heading).trim_matches('"'), "\","]);
    }
    for heading in columns {
        let key = if heading.starts_with("representative") || *heading == "matrix" { "matrix" } else { "column" };
        let value = if holds_matrices(cell(heading)) { &cell(heading).replace('"', "") } else { "0" };
        out.extend([key, ":=", value, ","]);
    }
    out.push(')');
}

/// SQL gives a matrix as a string, in JSON and in the records of GAP and Magma. Spaces take the place of its quotes.
fn without_quotes_around_matrices(text: String) -> String {
    let mut strings: Vec<std::ops::Range<Place>> = Vec::new();
    if text.contains("\"[") || text.contains("\"{") {
        let is_value = |at: usize| text[..at].trim_end().ends_with(':') || text[..at].ends_with(":= ");
        let starts = text.match_indices('"').map(|(at, _)| at);
        for start in starts.filter(|&at| text[at + 1..].starts_with(['[', '{']) && is_value(at)) {
            let length = string_length(&text[start + 1..], '"');
            let end = length.map(|length| start + 1 + length).filter(|&end| text[end..].starts_with('"'));
            let is_in_record = |end: usize| text[end + 1..].trim_start().starts_with([',', '}', ')', '>']);
            if let Some(end) = end.filter(|&end| holds_matrices(&text[start + 1..end]) && is_in_record(end)) {
                strings.push(start as Place..end as Place + 1);
            }
        }
    }
    let mut bytes = text.into_bytes();
    for string in strings {
        let marks = bytes[string.start as usize..string.end as usize].iter_mut().filter(|b| b"\"\\".contains(b));
        marks.for_each(|mark| *mark = b' ');
    }
    String::from_utf8(bytes).expect("only ASCII is replaced")
}
