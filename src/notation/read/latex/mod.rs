//! LaTeX: each matrix environment becomes a list of rows on the same lines, and the text around it a comment.

mod cells;
mod context;

use super::source::{Fault, Place, Result, Source, Warnings};

/// A matrix environment, as offsets into the text.
struct Environment {
    start: usize,
    body: std::ops::Range<usize>,
    end: usize,
}

/// The length of the group in these brackets at the start of `text`, with the brackets.
fn group_length(text: &str, [open, close]: [char; 2]) -> Option<usize> {
    let mut depth = 0;
    let mut characters = text.char_indices().take_while(|_| text.starts_with(open));
    let last = characters.find(|&(_, c)| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    });
    last.map(|(at, _)| at + 1)
}

/// The name of the matrix environment that begins here, or `""` for plain TeX's `\pmatrix{`.
fn opening(text: &str) -> Option<&str> {
    if ["\\pmatrix{", "\\matrix{"].iter().any(|start| text.starts_with(start)) {
        return Some("");
    }
    let rest = text.strip_prefix("\\begin{")?;
    let name = &rest[..rest.find(|c: char| !c.is_ascii_alphabetic() && c != '*')?];
    let stem = name.trim_end_matches('*');
    let is_matrix = stem == "array" || stem.ends_with("matrix") || stem.ends_with("Matrix");
    (is_matrix && rest[name.len()..].starts_with('}')).then_some(name)
}

fn backslashes(text: &str) -> impl Iterator<Item = usize> {
    text.match_indices('\\').map(|(at, _)| at)
}

/// Whether there is a matrix environment that is not in the comment of another notation.
pub(super) fn has_matrix(text: &str) -> bool {
    text.contains('\\')
        && text.lines().any(|line| {
            let code = ["#", "%", "//", "/*"].iter().fold(line, |code, mark| code.split(mark).next().unwrap_or(code));
            backslashes(code).any(|at| opening(&code[at..]).is_some())
        })
}

fn next_environment(text: &str, from: usize) -> Result<Option<Environment>> {
    let mut starts = backslashes(&text[from..]).map(|at| from + at);
    let Some((start, name)) = starts.find_map(|at| Some((at, opening(&text[at..])?))) else { return Ok(None) };
    let unclosed = || Fault::new(start as Place, "this matrix is never closed");
    let brace = start + text[start..].find('{').ok_or_else(unclosed)?;
    let mut first = brace + group_length(&text[brace..], ['{', '}']).ok_or_else(unclosed)?;
    if name.is_empty() {
        return Ok(Some(Environment { start, body: brace + 1..first - 1, end: first }));
    }
    if name == "array" || name.ends_with('*') {
        first += group_length(&text[first..], ['[', ']']).unwrap_or(0);
    }
    if name == "array" {
        first = text.len() - text[first..].trim_start().len();
        first += group_length(&text[first..], ['{', '}']).ok_or_else(unclosed)?;
    }
    let closing = format!("\\end{{{name}}}");
    let last = first + text[first..].find(&closing).ok_or_else(unclosed)?;
    Ok(Some(Environment { start, body: first..last, end: last + closing.len() }))
}

/// The text with spaces in place of its comments.
fn without_comments(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let start = line.match_indices('%').map(|(at, _)| at).find(|&at| !line[..at].ends_with('\\'));
        let (code, comment) = line.split_at(start.unwrap_or(line.len()));
        plain.push_str(code);
        plain.extend(comment.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    plain
}

/// The translation, and the warnings about what it leaves out.
pub(super) fn translate(text: String) -> crate::Result<(Source, Vec<String>)> {
    let source = Source::translation(without_comments(&text));
    drop(text);
    let mut warnings = Warnings::default();
    let lists = lists(&source.text, &mut warnings).map_err(|fault| source.refusal(&fault))?;
    Ok((Source::translation(lists), source.describe_all(&warnings)))
}

fn lists(text: &str, warnings: &mut Warnings) -> Result<String> {
    let (mut out, mut from) = (String::new(), 0);
    loop {
        let environment = next_environment(text, from)?;
        let between = &text[from..environment.as_ref().map_or(text.len(), |next| next.start)];
        if from > 0 {
            context::check_after(between, environment.is_some(), from as Place, warnings)?;
            if let Some(digits) = context::modulus(between).filter(|digits| !digits.is_empty()) {
                out.extend([" mod ", digits]);
            }
            out.push(';');
        }
        out.push_str("/*");
        out.extend(between.chars().filter(|&c| c != '*'));
        out.push_str("*/");
        let Some(Environment { start, body, end }) = environment else { return Ok(out) };
        context::check_before(between, start as Place, warnings)?;
        out.extend(text[start..body.start].matches('\n'));
        cells::write_rows(&mut out, &text[body.clone()], body.start)?;
        from = end;
    }
}
