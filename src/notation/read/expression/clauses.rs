//! Magma's `expression where w is value`, which names a value after it has been used.

use super::{Parser, Spacing, Value};
use crate::notation::read::lexer::{Cursor, Kind};
use crate::notation::read::scalar::Scalar;
use crate::notation::read::scope::Binding;
use crate::notation::read::source::{Result, refuse_at};

/// A clause is looked for so many tokens or whole brackets ahead.
const REACH: usize = 16;
const MAX_CLAUSES: usize = 8;

fn is_at_clause(cursor: &Cursor) -> bool {
    cursor.text(cursor.token) == "where"
        && cursor.ahead(1).kind == Kind::Name
        && ["is", ":="].contains(&cursor.text(cursor.ahead(2)))
}

impl<'a> Parser<'_, 'a> {
    /// A sum, with the clauses that follow it.
    pub(super) fn expression(&mut self, spacing: Spacing) -> Result<Value> {
        if self.has_clauses { self.with_clauses(spacing, MAX_CLAUSES) } else { self.sum(spacing) }
    }

    /// Moves to the clause of the expression that comes next, if it has one.
    fn find_clause(&mut self) -> bool {
        for _ in 0..REACH {
            let token = self.cursor.token;
            if token.closes() || token.is(b',') || token.is(b';') || self.skip().is_err() {
                return false;
            }
            if is_at_clause(&self.cursor) || self.cursor.token.starts_line() {
                break;
            }
        }
        is_at_clause(&self.cursor)
    }

    /// In `a where b is c where d is e`, the second clause holds for c and for a.
    fn with_clauses(&mut self, spacing: Spacing, room: usize) -> Result<Value> {
        let start = self.cursor;
        if room == 0 || !self.find_clause() {
            self.cursor = start;
            return self.sum(spacing);
        }
        let (clause, name) = (self.cursor.advance(), self.cursor.advance());
        let text = self.cursor.text(name);
        self.cursor.advance();
        let binding = match self.with_clauses(Spacing::Lines, room - 1)? {
            Value::Scalar(scalar) => Binding::Scalar(scalar),
            Value::Domain(domain) => Binding::Domain(domain),
            _ => refuse_at!(name.at, "only a field or one of its elements can be named by `where` here"),
        };
        // A clause holds for the earlier items of its list too, and those have been read.
        if let Binding::Scalar(Scalar { element, .. }) = binding
            && self.scope.generator_name == Some(text)
            && self.scope.current_generator(name.at)? != element
        {
            refuse_at!(
                name.at,
                "`{text}` has been read as the generator of the field; assign its value before it is used"
            );
        }
        let (end, outer) = (self.cursor, self.scope.get(text).cloned());
        self.scope.bind(text, binding, name.at)?;
        self.cursor = start;
        let value = self.sum(spacing)?;
        if self.cursor.token.at != clause.at {
            return Err(self.cursor.expected("`where`"));
        }
        self.cursor = end;
        self.clause_names.push((text, outer));
        if room == MAX_CLAUSES {
            while let Some((name, outer)) = self.clause_names.pop() {
                self.scope.restore(name, outer);
            }
        }
        Ok(value)
    }
}
