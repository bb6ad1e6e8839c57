//! Reads expressions, with SQLite's precedence of operators.

use super::comparison::{Relation, compared};
use super::operand::{Form, Kind, Operand, listed};
use super::operations::{Call, arithmetic, cast, prefixed};
use super::rewriter::Rewriter;
use super::scope::Reading;
use super::tokens::{Class, Lost, Step, Token};
use rusqlite::types::Value;
use std::collections::HashSet;
use std::ops::Range;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Nothing,
    Or,
    And,
    Not,
    Equality,
    Order,
    Bits,
    Sum,
    Product,
    Concatenation,
    Collation,
}

const PATTERNS: [&str; 4] = ["LIKE", "GLOB", "REGEXP", "MATCH"];

/// The operators that follow an operand.
const OPERATORS: [(Level, &[&str]); 10] = [
    (Level::Or, &["OR"]),
    (Level::And, &["AND"]),
    (Level::Equality, &["=", "==", "!=", "<>", "IS", "IN", "BETWEEN", "NOT", "ISNULL", "NOTNULL"]),
    (Level::Equality, &PATTERNS),
    (Level::Order, &["<", "<=", ">", ">="]),
    (Level::Bits, &["&", "|", "<<", ">>"]),
    (Level::Sum, &["+", "-"]),
    (Level::Product, &["*", "/", "%"]),
    (Level::Concatenation, &["||", "->", "->>"]),
    (Level::Collation, &["COLLATE"]),
];

pub(super) const QUERY_STARTS: [&str; 3] = ["SELECT", "VALUES", "WITH"];

fn truth(sql: String) -> Operand {
    Operand::new(sql, Kind::Small)
}

impl Rewriter<'_> {
    pub(super) fn expression(&mut self) -> Step<Operand> {
        self.above(Level::Nothing)
    }

    /// An expression whose operators bind more tightly than this.
    pub(super) fn above(&mut self, floor: Level) -> Step<Operand> {
        self.nested(|this| {
            let mut operand = this.primary()?;
            while let Some(&(level, _)) =
                OPERATORS.iter().find(|(level, words)| *level > floor && this.input.sees(words))
            {
                operand = this.operation(operand, level)?;
            }
            operand.sql = Self::bounded(operand.sql)?;
            Ok(operand)
        })
    }

    /// The operator that comes next, which has this level, and its further operands.
    fn operation(&mut self, left: Operand, level: Level) -> Step<Operand> {
        if level == Level::Equality {
            return self.test(left);
        }
        let symbol = self.input.advance()?.text;
        if level == Level::Collation {
            let collation = self.input.advance()?;
            // Any collation but `big` asks for words.
            let kind = if collation.content().eq_ignore_ascii_case("big") { left.kind } else { Kind::Other };
            let form = if let Form::Column(_) = left.form { left.form } else { Form::Computed };
            return Ok(Operand { sql: format!("{} COLLATE {}", left.sql, collation.text), kind, form });
        }
        let right = self.above(level)?;
        let native = |kind| Operand::new(format!("{} {symbol} {}", left.sql, right.sql), kind);
        Ok(match level {
            Level::Or | Level::And => native(Kind::Small),
            Level::Concatenation => native(if symbol == "->>" { Kind::Any } else { Kind::Other }),
            Level::Order => truth(compared(vec![left, right], Relation::Order).join(&format!(" {symbol} "))),
            _ => arithmetic(left, symbol, right),
        })
    }

    /// An operator of the level of `=`.
    fn test(&mut self, left: Operand) -> Step<Operand> {
        let start = self.input.at;
        self.input.eat(&["NOT"]);
        let word = self.input.advance()?;
        if word.is_among(&["IS"]) {
            self.input.eat(&["NOT"]);
            if self.input.eat(&["DISTINCT"]) {
                self.input.expect("FROM")?;
            }
        }
        let operator = self.input.since(start);
        Ok(truth(if word.is_among(&["NULL", "ISNULL", "NOTNULL"]) {
            format!("{} {operator}", left.sql)
        } else if word.is_among(&PATTERNS) {
            let mut sql = format!("{} {operator} {}", left.sql, self.above(Level::Equality)?.sql);
            if self.input.eat(&["ESCAPE"]) {
                sql = format!("{sql} ESCAPE {}", self.above(Level::Equality)?.sql);
            }
            sql
        } else if word.is_among(&["BETWEEN"]) {
            let low = self.above(Level::And)?;
            self.input.expect("AND")?;
            let texts = compared(vec![left, low, self.above(Level::Equality)?], Relation::Order);
            format!("{} {operator} {} AND {}", texts[0], texts[1], texts[2])
        } else if word.is_among(&["IN"]) {
            self.membership(left, &operator)?
        } else {
            compared(vec![left, self.above(Level::Equality)?], Relation::Equality).join(&format!(" {operator} "))
        }))
    }

    /// What follows `IN`: a table, a query or a list.
    fn membership(&mut self, left: Operand, operator: &str) -> Step<String> {
        let is_list = self.input.sees(&["("]) && !self.input.sees_at(1, &QUERY_STARTS);
        if !is_list {
            let query = if self.input.sees(&["("]) { self.primary()? } else { self.table_as_operand()? };
            return Ok(compared(vec![left, query], Relation::Equality).join(&format!(" {operator} ")));
        }
        self.input.expect("(")?;
        let items = if self.input.sees(&[")"]) { Vec::new() } else { self.list(Self::expression)? };
        self.input.expect(")")?;
        let texts = compared([vec![left], items].concat(), Relation::Equality);
        Ok(format!("{} {operator} ({})", texts[0], texts[1..].join(", ")))
    }

    fn primary(&mut self) -> Step<Operand> {
        let token = self.input.advance()?;
        let is = |word| token.is_among(&[word]);
        match token.class {
            Class::Number => Ok(Operand::number(token.text)),
            Class::Blob => Ok(Operand::new(token.text, Kind::Other)),
            Class::Text if !self.input.sees(&["."]) => Ok(Operand::constant(token.sql(), &token.content().into())),
            Class::Parameter(number) => Ok(Operand::constant(
                token.sql(),
                self.options.parameters.get(number.wrapping_sub(1)).unwrap_or(&Value::Null),
            )),
            _ if is("(") => self.bracketed(),
            _ if token.is_among(&["+", "-", "~"]) => Ok(prefixed(token.text, self.above(Level::Collation)?)),
            _ if is("NOT") => Ok(truth(format!("NOT {}", self.above(Level::Not)?.sql))),
            _ if is("NULL") => Ok(Operand::new("NULL", Kind::Null)),
            _ if is("EXISTS") => Ok(truth(format!("EXISTS {}", self.primary()?.sql))),
            _ if is("CASE") => self.case(),
            _ if is("CAST") && self.input.eat(&["("]) => self.cast(),
            Class::Symbol => Err(Lost),
            _ if self.input.eat(&["("]) => self.call(token),
            _ => self.column(token),
        }
    }

    /// What follows an opening bracket: a query, an expression or a row value.
    fn bracketed(&mut self) -> Step<Operand> {
        let operand = if self.input.sees(&QUERY_STARTS) {
            let query = self.select()?;
            self.query_as_operand(query)?
        } else {
            let mut items = self.list(Self::expression)?;
            let sql = format!("({})", listed(&items));
            match items.len() {
                1 => Operand { sql, ..items.remove(0) },
                _ => Operand { sql, kind: Kind::Other, form: Form::Row(items) },
            }
        };
        self.input.expect(")").map(|()| operand)
    }

    fn cast(&mut self) -> Step<Operand> {
        let operand = self.expression()?;
        self.input.expect("AS")?;
        let start = self.input.at;
        self.input.skip_to(&[]);
        let type_name = self.input.since(start);
        self.input.expect(")").map(|()| cast(operand, &type_name))
    }

    fn case(&mut self) -> Step<Operand> {
        let subject = if self.input.sees(&["WHEN"]) { None } else { Some(self.expression()?) };
        let (mut tests, mut results) = (Vec::new(), Vec::new());
        while self.input.eat(&["WHEN"]) {
            tests.push(self.expression()?);
            self.input.expect("THEN")?;
            results.push(self.expression()?);
        }
        let otherwise = if self.input.eat(&["ELSE"]) { self.expression()? } else { Operand::new("NULL", Kind::Null) };
        self.input.expect("END")?;

        // The subject, or nothing, and then the tests.
        let texts = match subject {
            Some(subject) => compared([vec![subject], tests].concat(), Relation::Equality),
            None => std::iter::once(String::new()).chain(tests.into_iter().map(|test| test.sql)).collect(),
        };
        let branches = texts[1..].iter().zip(&results).map(|(test, result)| format!("WHEN {test} THEN {}", result.sql));
        let sql = format!("CASE {} {} ELSE {} END", texts[0], Vec::from_iter(branches).join(" "), otherwise.sql);
        Ok(Operand::new(sql, results.iter().map(|result| result.kind).fold(otherwise.kind, Kind::or)))
    }

    /// What follows the name of a function and its opening bracket.
    fn call(&mut self, name: Token) -> Step<Operand> {
        let opening = self.input.eat_all(&["DISTINCT", "ALL", "*"]);
        let arguments = if self.input.sees(&[")", "ORDER"]) { Vec::new() } else { self.list(Self::expression)? };
        let mut closing = self.inner_ordering(false)? + ")";
        self.input.expect(")")?;
        if self.input.sees(&["FILTER"]) && self.input.sees_at(1, &["("]) {
            ["FILTER", "(", "WHERE"].into_iter().try_for_each(|word| self.input.expect(word))?;
            closing += &format!(" FILTER (WHERE {})", self.expression()?.sql);
            self.input.expect(")")?;
        }
        if self.input.eat(&["OVER"]) {
            let window = if self.input.sees(&["("]) { self.window()? } else { self.input.advance()?.sql() };
            closing += &format!(" OVER {window}");
        }
        Ok(Call { name: name.content().to_ascii_lowercase(), opening, arguments, closing }.exact())
    }

    /// A column, whose name or first qualifier has been passed.
    fn column(&mut self, first: Token) -> Step<Operand> {
        let (start, mut name, mut table) = (self.input.at - 1, first.content(), None);
        while self.input.eat(&["."]) {
            table = Some(std::mem::replace(&mut name, self.input.advance()?.content()));
        }
        let mut scopes = self.scopes.iter_mut().enumerate().rev();
        let found = scopes.find_map(|(depth, scope)| Some((depth, scope.read(table.as_deref(), &name)?)));
        let kind = match found {
            Some((depth, (kind, group_source))) => {
                self.readings.push(Reading { depth, group_source, qualifier: start..self.input.at - 1 });
                kind
            }
            None if first.is_among(&["TRUE", "FALSE"]) || name.eq_ignore_ascii_case("rowid") => Kind::Small,
            // SQLite takes an unknown name in double quotes for a text.
            None => Kind::Any,
        };
        Ok(Operand { sql: self.input.since(start), kind, form: Form::Column(name) })
    }

    /// The expression of a `WHERE`, an `ON` or a `HAVING`. What it says of groups alone is noted in the scope.
    pub(super) fn condition(&mut self) -> Step<String> {
        let (mut sql, mut parts, mut has_alternatives) = (String::new(), Vec::new(), false);
        loop {
            let (start, first_reading) = (self.input.at, self.readings.len());
            sql += &self.above(Level::And)?.sql;
            parts.push((start..self.input.at, first_reading..self.readings.len()));
            has_alternatives |= self.input.sees(&["OR"]);
            if !self.input.sees(&["AND", "OR"]) {
                break;
            }
            sql += &format!(" {} ", self.input.advance()?.text);
        }
        if has_alternatives {
            parts = vec![(parts[0].0.start..self.input.at, parts[0].1.start..self.readings.len())];
        }
        for (tokens, readings) in parts {
            self.note_groups(tokens, readings);
        }
        Ok(sql)
    }

    /// Notes a part of a condition, without qualifiers, if all that it reads is about the groups of one source.
    fn note_groups(&mut self, tokens: Range<usize>, readings: Range<usize>) {
        let depth = self.scopes.len() - 1;
        let readings: Vec<&Reading> = self.readings[readings].iter().filter(|reading| reading.depth <= depth).collect();
        let Some(source) = readings.first().and_then(|reading| reading.group_source) else { return };
        if readings.iter().all(|reading| reading.depth == depth && reading.group_source == Some(source)) {
            let qualifiers: HashSet<usize> = readings.iter().flat_map(|r| r.qualifier.clone()).collect();
            let words = tokens.filter(|at| !qualifiers.contains(at)).map(|at| self.input.tokens[at].sql());
            let condition = words.collect::<Vec<_>>().join(" ");
            self.scope().sources[source].conditions.push(condition);
        }
    }
}
