//! Reads `ORDER BY`: of a query, of a compound query, of a window and of an aggregate.

use super::comparison::{collated, sort_term};
use super::operand::{Kind, listed};
use super::rewriter::Rewriter;
use super::scope::Column;
use super::tokens::{Class, Lost, Step, Token, tokens};
use crate::database::store::arithmetic::Doubt;

const DIRECTIONS: [&str; 5] = ["ASC", "DESC", "NULLS", "FIRST", "LAST"];
const FRAMES: [&str; 3] = ["RANGE", "ROWS", "GROUPS"];

/// A term of the `ORDER BY` of a compound query, which can only name a column of the result.
pub(super) struct ColumnTerm {
    /// From 0.
    pub(super) place: usize,
    pub(super) collation: Option<String>,
    pub(super) direction: String,
}

/// A term without the brackets and the `COLLATE` around it, and that collation.
fn bare<'t, 'a>(mut tokens: &'t [Token<'a>]) -> (&'t [Token<'a>], Option<Token<'a>>) {
    let mut collation = None;
    loop {
        tokens = match tokens {
            [inner @ .., word, name] if word.is_among(&["COLLATE"]) => {
                collation = collation.or(Some(*name));
                inner
            }
            [open, inner @ .., close] if inner.len() == 1 && open.is_among(&["("]) && close.is_among(&[")"]) => inner,
            _ => return (tokens, collation),
        }
    }
}

/// Whether a column may be large, and no collation but `big` asks for words.
pub(super) fn sorts_as_number(column: &Column, collation: Option<impl AsRef<str>>) -> bool {
    column.kind.may_be_large() && collation.is_none_or(|name| name.as_ref().eq_ignore_ascii_case("big"))
}

/// The place of the column that a term names by its number.
fn numbered(term: &[Token]) -> Option<usize> {
    let [number] = term else { return None };
    number.text.parse::<usize>().ok()?.checked_sub(1)
}

/// The place of the column with the name that a term is.
fn named(term: &[Token], columns: &[Column]) -> Option<usize> {
    let [name] = term else { return None };
    let is_name = matches!(name.class, Class::Word | Class::Quoted);
    columns.iter().position(|column| is_name && column.is_named(&name.content()))
}

impl Rewriter<'_> {
    fn eat_order_by(&mut self) -> bool {
        self.input.eat(&["ORDER"]) && self.input.eat(&["BY"])
    }

    /// The `ORDER BY` of a simple query with these columns, if it has one.
    pub(super) fn ordering(&mut self, columns: &[Column]) -> Step<String> {
        if !self.eat_order_by() {
            return Ok(String::new());
        }
        let terms = self.list(|this| {
            let start = this.input.at;
            let operand = this.expression()?;
            let aliases = this.scope().aliases.clone();
            let (term, collation) = bare(&this.input.tokens[start..this.input.at]);
            let column = numbered(term).and_then(|place| columns.get(place));
            let sql = match column.or_else(|| aliases.get(named(term, &aliases)?)) {
                None => sort_term(&operand.sql, operand.kind),
                Some(column) if !sorts_as_number(column, collation.map(|name| name.content())) => operand.sql,
                Some(column) if column.kind == Kind::Natural => collated(&operand.sql),
                Some(column) => sort_term(&column.sql, column.kind),
            };
            Ok(format!("{sql} {}", this.input.eat_all(&DIRECTIONS)))
        })?;
        Ok(format!("ORDER BY {}", terms.join(", ")))
    }

    /// The terms of the `ORDER BY` of a compound query, whose parts have these columns.
    pub(super) fn compound_ordering(&mut self, parts: &[Vec<Column>]) -> Step<Vec<ColumnTerm>> {
        if !self.eat_order_by() {
            return Ok(Vec::new());
        }
        self.list(|this| {
            let start = this.input.at;
            this.input.skip_to(&[",", ";", "ASC", "DESC", "NULLS", "LIMIT"]);
            let (term, collation) = bare(&this.input.tokens[start..this.input.at]);
            let words = |tokens: &[Token]| Vec::from_iter(tokens.iter().map(|t| t.content().to_ascii_lowercase()));
            let is_written = |text: &str| words(&tokens(text)) == words(term);
            let unqualified = if let [_, dot, _] = term
                && dot.is_among(&["."])
            {
                &term[2..]
            } else {
                term
            };
            let place_in = |columns: &Vec<Column>| {
                let written = || columns.iter().position(|column| is_written(&column.written));
                named(term, columns).or_else(written).or_else(|| named(unqualified, columns))
            };
            let place = numbered(term).or_else(|| parts.iter().find_map(place_in)).ok_or(Lost)?;
            let collation = collation.map(|name| name.content());
            Ok(ColumnTerm { place, collation, direction: this.input.eat_all(&DIRECTIONS) })
        })
    }

    /// The `ORDER BY` of a window or of an aggregate, if it has one. A frame that measures needs the values themselves.
    pub(super) fn inner_ordering(&mut self, is_measured: bool) -> Step<String> {
        if !self.eat_order_by() {
            return Ok(String::new());
        }
        let terms = self.list(|this| {
            let operand = this.expression()?;
            let sql = match is_measured && operand.kind.may_be_large() {
                true => operand.watched(Doubt::Range),
                false => sort_term(&operand.sql, operand.kind),
            };
            Ok(format!("{sql} {}", this.input.eat_all(&DIRECTIONS)))
        })?;
        Ok(format!("ORDER BY {}", terms.join(", ")))
    }

    /// The definition of a window, with its brackets.
    pub(super) fn window(&mut self) -> Step<String> {
        self.input.expect("(")?;
        let has_base = !self.input.sees(&["PARTITION", "ORDER", ")"]) && !self.input.sees(&FRAMES);
        let mut sql = if has_base { self.input.advance()?.sql() } else { String::new() };
        if self.input.eat(&["PARTITION"]) {
            self.input.expect("BY")?;
            sql += &format!(" PARTITION BY {}", listed(&self.list(Self::expression)?));
        }
        let is_measured = self.frame_measures();
        if is_measured && !self.input.sees(&["ORDER"]) {
            // The order is that of the base, which may have been given keys.
            return Err(Lost);
        }
        let ordering = self.inner_ordering(is_measured)?;
        let start = self.input.at;
        self.input.skip_to(&[]);
        let frame = self.input.since(start);
        self.input.expect(")").map(|()| format!("({sql} {ordering} {frame})"))
    }

    /// Whether the rest of a window has a `RANGE` with a distance.
    fn frame_measures(&mut self) -> bool {
        let here = self.input.at;
        self.input.skip_to(&["RANGE"]);
        let frame = self.input.at;
        self.input.skip_to(&[]);
        let is_distance =
            |pair: &[Token]| pair[1].is_among(&["PRECEDING", "FOLLOWING"]) && !pair[0].is_among(&["UNBOUNDED"]);
        let measures = self.input.tokens[frame..self.input.at].windows(2).any(is_distance);
        self.input.at = here;
        measures
    }
}
