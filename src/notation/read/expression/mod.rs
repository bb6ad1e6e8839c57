//! Evaluates the expressions that the algebra systems and JSON have in common, by recursive descent:
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {("*" | "/") factor}          2z and 2z5 need no "*"
//! factor  = {"+" | "-"} primary ["^" exponent | "!" primary]
//! primary = number | "." | name | call | list | record, and after a field ".1", ".gen()" or an argument
//! ```

mod brackets;
mod calls;
mod clauses;
mod fields;
mod functions;
mod lists;
mod names;
mod polynomial;
mod records;

use super::grid::{Grids, Rows};
use super::integers::Convention;
use super::lexer::{Cursor, Gap, Kind};
use super::scalar::Scalar;
use super::scope::{Binding, Domain, Scope, Subfield};
use super::source::{Fault, Place, Result, refuse_at};
use brackets::Brackets;
pub(super) use functions::Function;
pub(super) use lists::{Gathered, Items};

pub(super) const ABBREVIATED: &str =
    "this matrix is abbreviated; show it with Print(x) or Display(x) in GAP, or print(x.str()) in Sage";

#[derive(Debug)]
pub(super) enum Value {
    Scalar(Scalar),
    /// One row, or all entries of a matrix in one list.
    Row(Rows),
    Matrices(Grids),
    /// Matrices that were read earlier, and do not count again.
    Recalled,
    Domain(Domain),
    /// The generator of a field, which need not be known until it is used.
    Generator(Subfield),
    PolynomialRing,
    Indeterminate,
    /// A string, a GAP filter or the ring of integers: allowed as an argument, and of no consequence.
    Remark,
}

/// What separates the items around an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// Commas: white space means nothing.
    Free,
    /// Spaces, inside brackets: `1 -2` is two items, and `1 - 2` is one.
    Items,
    /// The same outside brackets, where the end of a line also ends an item.
    Lines,
}

pub(super) struct Parser<'s, 'a> {
    pub cursor: Cursor<'a>,
    pub scope: &'s mut Scope<'a>,
    brackets: Brackets,
    /// Whether the word `where` occurs at all.
    has_clauses: bool,
    /// The names that clauses have bound for the expression at hand, with their earlier meanings.
    clause_names: Vec<(&'a str, Option<Binding>)>,
}

impl<'s, 'a> Parser<'s, 'a> {
    pub fn new(text: &'a str, scope: &'s mut Scope<'a>) -> Self {
        let (cursor, brackets) = (Cursor::new(text, scope.system), Brackets::new(text.len()));
        Parser { cursor, scope, brackets, has_clauses: text.contains("where"), clause_names: Vec::new() }
    }

    fn sum(&mut self, spacing: Spacing) -> Result<Value> {
        let mut value = self.product(spacing)?;
        while self.cursor.token.is_sign() && self.continues_sum(spacing) {
            let sign = self.cursor.advance();
            let (Value::Scalar(a), Value::Scalar(b)) = (value, self.product(spacing)?) else {
                refuse_at!(sign.at, "only field elements can be added here; give the result itself");
            };
            let f = self.scope.field;
            value = Value::Scalar(if sign.is(b'+') { a.plus(b, f) } else { a.minus(b, f) });
        }
        Ok(value)
    }

    fn continues_sum(&self, spacing: Spacing) -> bool {
        match (spacing, self.cursor.token.gap) {
            (Spacing::Free, _) | (_, Gap::None) => true,
            (Spacing::Lines, Gap::Line | Gap::BlankLine) => false,
            _ => self.cursor.ahead(1).gap != Gap::None,
        }
    }

    fn product(&mut self, spacing: Spacing) -> Result<Value> {
        let mut value = self.factor()?;
        // The scalars around a matrix are gathered, to go over its entries once.
        let mut scale: Option<Scalar> = None;
        loop {
            let next = self.cursor.token;
            let is_juxtaposed =
                self.cursor.previous.kind == Kind::Number && next.kind == Kind::Name && next.gap == Gap::None;
            let is_new_line = spacing == Spacing::Lines && next.starts_line();
            if !is_juxtaposed && (is_new_line || !(self.cursor.take(b'*') || self.cursor.take(b'/'))) {
                break;
            }
            let is_below = spacing == Spacing::Lines && self.cursor.token.starts_line();
            let mut factor = self.factor()?;
            if is_below && matches!((&value, &factor), (Value::Scalar(_), Value::Scalar(_))) {
                refuse_at!(next.at, "a factor above rows is not evaluated here; give the result itself");
            }
            if next.is(b'/') {
                factor = Value::Scalar(self.power(factor, -1, next.at)?);
            }
            value = match (value, factor) {
                (Value::Scalar(a), Value::Scalar(b)) => Value::Scalar(a.times(b, self.scope.field)),
                (Value::Scalar(c), other) | (other, Value::Scalar(c)) => {
                    scale = Some(scale.map_or(c, |earlier| earlier.times(c, self.scope.field)));
                    other
                }
                _ => refuse_at!(next.at, "a matrix can only be multiplied by a scalar here; give the product itself"),
            };
        }
        match scale {
            Some(scale) => self.scaled(value, scale),
            None => Ok(value),
        }
    }

    fn scaled(&self, mut value: Value, scale: Scalar) -> Result<Value> {
        match &mut value {
            Value::Row(row) => {
                row.marks[0].is_scaled |= scale.element != 1;
                self.scope.rule.scale(&mut row.entries, scale)
            }
            Value::Matrices(grids) => self.scope.rule.scale(&mut grids.entries, scale),
            Value::Recalled => {
                refuse_at!(scale.at, "the value of a variable cannot be used here; write the matrix out")
            }
            _ => refuse_at!(scale.at, "expected a matrix to multiply"),
        }
        Ok(value)
    }

    /// Reads any signs, and says whether they make a minus.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while self.cursor.token.is_sign() {
            negative ^= self.cursor.advance().is(b'-');
        }
        negative
    }

    fn factor(&mut self) -> Result<Value> {
        let (at, f) = (self.cursor.token.at, self.scope.field);
        let negative = self.signs();
        let mut value = self.primary()?;
        let operator = self.cursor.token;
        if self.cursor.take(b'^') {
            let exponent = self.exponent()?;
            value = Value::Scalar(self.power(value, exponent, operator.at)?);
        } else if let Value::Domain(domain) = value
            && self.cursor.take(b'!')
        {
            let entries = self.primary()?;
            value = self.coerce(domain, entries, operator.at)?;
        }
        match value {
            _ if !negative => Ok(value),
            Value::Scalar(scalar) => Ok(Value::Scalar(Scalar { at, ..scalar }.negated(f))),
            _ => self.scaled(value, Scalar { integer: Some(-1), ..Scalar::element(f.neg(1), at) }),
        }
    }

    fn exponent(&mut self) -> Result<i64> {
        let at = self.cursor.token.at;
        let sign = if self.signs() { -1 } else { 1 };
        if let Value::Scalar(scalar) = self.primary()?
            && let Some(exponent) = scalar.integer.and_then(|n| n.checked_mul(sign))
        {
            return Ok(exponent);
        }
        refuse_at!(at, "an exponent must be an integer below 2^63")
    }

    fn power(&self, base: Value, exponent: i64, at: Place) -> Result<Scalar> {
        let Value::Scalar(base) = base else {
            refuse_at!(at, "powers and inverses of matrices are not computed here; give the result itself");
        };
        let f = self.scope.field;
        base.power(exponent, f).ok_or_else(|| Fault::new(at, format!("division by zero in GF({})", f.order())))
    }

    /// The matrices in a list of entries or of rows, which must have the dimension if one is given.
    fn shaped(value: Value, dimension: Option<i64>, at: Place) -> Result<Grids> {
        let grids = match value {
            Value::Row(list) => list.unflattened(Convention::Unclear)?,
            Value::Matrices(grids) => grids,
            _ => refuse_at!(at, "expected a list of entries or of rows"),
        };
        if let Some(n) = dimension
            && let Some(size) = grids.outlines.iter().map(|outline| outline.size).find(|&size| i64::from(size) != n)
        {
            refuse_at!(grids.at, "these entries make a {size} x {size} matrix, but the dimension given is {n}");
        }
        Ok(grids)
    }

    /// Magma's `domain ! value`, and any call that makes a matrix or an element of a domain.
    fn coerce(&self, domain: Domain, value: Value, at: Place) -> Result<Value> {
        let is_field = domain.dimension.is_none() && domain.field.is_some();
        match value {
            Value::Scalar(c) if is_field => Ok(Value::Scalar(Scalar::element(c.element, c.at))),
            Value::Row(row) if is_field && row.marks[0].length > 1 && !row.marks[0].is_folded => {
                refuse_at!(at, "a list of coefficients is not evaluated here; write the element in the generator")
            }
            Value::Recalled => Ok(value),
            _ => {
                let mut grids = Self::shaped(value, domain.dimension, at)?;
                self.scope.rule.embed(&mut grids.entries);
                Ok(Value::Matrices(grids))
            }
        }
    }

    pub fn primary(&mut self) -> Result<Value> {
        // Magma prints a list of integers as \[1, 2], and GAP an element of the base of an extension as !Z(3).
        if self.cursor.token.is(b'\\') && self.cursor.ahead(1).is(b'[') || self.cursor.token.is(b'!') {
            self.cursor.advance();
        }
        let token = self.cursor.token;
        let mut value = match token.kind {
            Kind::Number | Kind::Text => return self.literal(),
            Kind::Mark(b'.') if !self.is_at_numbered_generator() => {
                self.cursor.advance();
                return Ok(Value::Scalar(Scalar::element(0, token.at)));
            }
            Kind::Name | Kind::Mark(b'$') => self.named()?,
            Kind::Open(b'{') if self.cursor.ahead(2).is(b':') => self.record()?,
            Kind::Open(_) => self.list()?,
            Kind::Close(_) => {
                refuse_at!(token.at, "expected a matrix or an entry, found a bracket that closes nothing")
            }
            Kind::Mark(b'<') => refuse_at!(token.at, "{ABBREVIATED}"),
            _ => return Err(self.cursor.expected("a matrix or an entry")),
        };
        while let Value::Domain(domain) = value
            && let Some(applied) = self.applied(domain, token.at)?
        {
            value = applied;
        }
        Ok(value)
    }

    /// A number, perhaps in the quotes of a spreadsheet, or else a string.
    fn literal(&mut self) -> Result<Value> {
        let token = self.cursor.advance();
        let text = if token.kind == Kind::Text { self.cursor.unquoted(token).trim() } else { self.cursor.text(token) };
        let digits = text.strip_prefix(['-', '−']);
        match self.scope.rule.number(digits.unwrap_or(text), token.at) {
            Some(scalar) if digits.is_some() => Ok(Value::Scalar(scalar.negated(self.scope.field))),
            Some(scalar) => Ok(Value::Scalar(scalar)),
            None if token.kind == Kind::Text => Ok(Value::Remark),
            None => {
                let shown = self.cursor.quoted(token);
                refuse_at!(token.at, "{shown} is not plainly an integer; write integers in digits alone")
            }
        }
    }
}
