//! Looks through a bracket before it is read: is it closed, and what separates the items in it?

use super::{Parser, Spacing};
use crate::notation::read::lexer::{Cursor, Gap, Kind, Token};
use crate::notation::read::source::{Place, Result, refuse_at};
use std::ops::Range;

/// How deep brackets may nest. This bounds the recursion of the parser.
const MAX_DEPTH: usize = 32;

pub(super) struct Brackets {
    /// The outermost bracket that was last looked through.
    surveyed: Range<Place>,
    /// A bit for each byte of the text, set at the brackets in which commas, and only commas, separate.
    holds_commas: Vec<u64>,
}

/// What has been seen in a bracket that is still open.
struct Open {
    token: Token,
    has_comma: bool,
    has_semicolon: bool,
    has_bracket: bool,
    /// Whether only the end of a line lies between two entries, as in MATLAB.
    has_row_break: bool,
}

fn is_row_break(cursor: &Cursor) -> bool {
    let is_entry = |token: Token| matches!(token.kind, Kind::Number | Kind::Name);
    cursor.token.starts_line()
        && is_entry(cursor.previous)
        && (is_entry(cursor.token) || cursor.token.is(b'-') && cursor.ahead(1).gap == Gap::None)
}

impl Brackets {
    pub fn new(length: usize) -> Brackets {
        Brackets { surveyed: 0..0, holds_commas: vec![0; length / 64 + 1] }
    }

    fn survey(&mut self, mut cursor: Cursor) -> Result<()> {
        let start = cursor.token.at;
        let mut open: Vec<Open> = Vec::new();
        loop {
            let token = cursor.token;
            if let Some(inner) = open.last_mut() {
                inner.has_comma |= token.is(b',');
                inner.has_semicolon |= token.is(b';');
                inner.has_bracket |= token.opens();
                inner.has_row_break |= inner.token.is(b'[') && is_row_break(&cursor);
            }
            match token.kind {
                Kind::Open(_) if open.len() == MAX_DEPTH => {
                    refuse_at!(token.at, "brackets nest deeper than the limit of {MAX_DEPTH}")
                }
                Kind::Open(_) => open.push(Open {
                    token,
                    has_comma: false,
                    has_semicolon: false,
                    has_bracket: false,
                    has_row_break: false,
                }),
                Kind::UnclosedComment => return Err(cursor.expected("")),
                _ if token.closes() => {
                    self.close(open.pop().expect("a survey starts at a bracket"), token)?;
                    if open.is_empty() {
                        self.surveyed = start..token.at;
                        return Ok(());
                    }
                }
                _ => {}
            }
            cursor.advance();
        }
    }

    fn close(&mut self, open: Open, token: Token) -> Result<()> {
        let at = open.token.at as usize;
        match (open.token.kind, token.kind) {
            (Kind::Open(opening), Kind::Close(answered)) if opening == answered => {}
            (_, Kind::End) => refuse_at!(open.token.at, "this bracket is never closed"),
            (Kind::Open(b'['), _) => refuse_at!(token.at, "expected `]` here"),
            (Kind::Open(b'('), _) => refuse_at!(token.at, "expected `)` here"),
            (Kind::Open(b'{'), _) => refuse_at!(token.at, "expected `}}` here"),
            _ => refuse_at!(token.at, "expected `>` here"),
        }
        let has_rows = open.has_semicolon || open.has_row_break && !open.has_bracket;
        self.holds_commas[at / 64] |= u64::from(open.has_comma && !has_rows) << (at % 64);
        Ok(())
    }
}

impl Parser<'_, '_> {
    /// Moves past an opening bracket, and says what separates the items in it.
    pub(super) fn open(&mut self) -> Result<Spacing> {
        let token = self.cursor.token;
        if !token.opens() {
            return Err(self.cursor.expected("a bracket"));
        }
        if !self.brackets.surveyed.contains(&token.at) {
            self.brackets.survey(self.cursor)?;
        }
        let at = self.cursor.advance().at as usize;
        Ok(if self.brackets.holds_commas[at / 64] >> (at % 64) & 1 == 1 { Spacing::Free } else { Spacing::Items })
    }

    /// Whether the parser is inside a list of lists, as it is within the `[[` of a matrix.
    pub(super) fn is_in_rows(&self) -> bool {
        let outermost = &self.brackets.surveyed;
        let text = self.cursor.source[outermost.start as usize..].trim_start_matches('(');
        outermost.contains(&self.cursor.previous.at) && text.starts_with("[[")
    }

    /// Moves past the closing bracket, which must come next.
    pub(super) fn close(&mut self) -> Result<()> {
        if !self.cursor.token.closes() {
            return Err(self.cursor.expected("a closing bracket"));
        }
        self.cursor.advance();
        Ok(())
    }

    /// Moves past the comma after an argument, unless the bracket closes.
    pub(super) fn comma(&mut self) -> Result<()> {
        match self.cursor.take(b',') || self.cursor.token.closes() {
            true => Ok(()),
            false => Err(self.cursor.expected("a comma")),
        }
    }

    /// Passes over one token, or a whole bracket.
    pub fn skip(&mut self) -> Result<()> {
        match self.cursor.token.kind {
            Kind::UnclosedComment => return Err(self.cursor.expected("")),
            Kind::Open(_) => {
                self.open()?;
                self.skip_until(|_| false)?;
            }
            _ => {}
        }
        self.cursor.advance();
        Ok(())
    }

    /// Passes over tokens and whole brackets, up to `stop` or the end of the enclosing bracket.
    pub fn skip_until(&mut self, stop: fn(Token) -> bool) -> Result<()> {
        while !stop(self.cursor.token) && !self.cursor.token.closes() {
            self.skip()?;
        }
        Ok(())
    }
}
