//! Rows, lists and statements, bare or in a pasted session.
//!
//! Each statement is evaluated if it can be. One that cannot is an error, unless it is a [command](commands) or
//! [prose] that writes out no matrix.

mod block;
mod commands;
mod doubts;
mod packed;
mod prose;
mod target;

use super::expression::{ABBREVIATED, Gathered, Items, Parser, Value};
use super::grid::{Grids, Rows};
use super::integers::Convention;
use super::lexer::{Gap, Kind, Token};
use super::reading::{Matrices, Outline};
use super::scope::Binding;
use super::source::{Doubt, Fault, Place, Result, refuse_at};
use super::system::System;
use block::{Block, Style};
use rustc_hash::FxHashSet;
use target::Target;

/// What a statement comes to.
enum Statement {
    /// Rows on a line, without brackets.
    Plain(Rows),
    /// Rows on a line, each in its brackets.
    Bracketed(Rows),
    Matrices(Grids),
    /// No matrix, but perhaps something to remember.
    Other(Binding),
}

impl Statement {
    /// The items of a line that begins with `first`, and may be all that a command has printed.
    fn of(gathered: Gathered, first: Token, is_whole_reply: bool) -> Result<Statement> {
        Ok(match gathered {
            Gathered::Cells(cells) => match cells.bracketed {
                Some(at) if cells.count() > 1 => {
                    refuse_at!(at, "a spreadsheet writes (3) for -3, so this is ambiguous; leave out the brackets")
                }
                _ if cells.semicolon_count() + 1 == cells.count() => Statement::Plain(cells.into_row(first)),
                _ => Statement::Plain(cells.into_rows(first)),
            },
            Gathered::Rows(rows) => match rows.marks[..] {
                // A list, such as the dimensions of a matrix or its eigenvalues.
                [row] if is_whole_reply && row.has_commas && row.length.isqrt().pow(2) != row.length => {
                    Statement::Other(Binding::Unknown(first.at))
                }
                _ => Statement::Bracketed(rows),
            },
            Gathered::Matrices(grids) => grids.map_or(Statement::Other(Binding::Matrices), Statement::Matrices),
        })
    }
}

struct Script<'s, 'a> {
    parser: Parser<'s, 'a>,
    matrices: Matrices,
    block: Block,
    /// Fingerprints of the matrices typed at a prompt. The session's echo of one does not count again.
    typed: FxHashSet<u128>,
    in_session: bool,
    /// What the integers of plain rows mean. GAP's `z = Z(9)` marks the rows below as its `Display`.
    plain_convention: Convention,
    /// What to say if no matrix is found.
    passed_over: Option<Fault>,
}

pub(super) fn read(parser: Parser) -> Result<Matrices> {
    let is_julia = parser.scope.system == System::Julia;
    let mut script = Script {
        parser,
        matrices: Matrices::default(),
        block: Block::default(),
        typed: FxHashSet::default(),
        in_session: false,
        plain_convention: if is_julia { Convention::Unclear } else { Convention::Codes },
        passed_over: None,
    };
    while let Some(first) = script.next_statement() {
        script.in_session |= first.prompted || first.kind == Kind::Label;
        script.parser.scope.is_in_reply = script.in_session && !first.prompted;
        script.statement(first)?;
    }
    script.close_block()?;
    script.parser.scope.warn_of_field_in_comment();
    match script.passed_over {
        _ if !script.matrices.outlines.is_empty() => Ok(script.matrices),
        Some(fault) => Err(Fault { message: format!("there is no matrix in the file: {}", fault.message), ..fault }),
        None => refuse_at!(script.parser.cursor.token.at, "the file ends, and there is no matrix in it"),
    }
}

fn fingerprint(outline: Outline, entries: &[u32]) -> u128 {
    let automorphism = 2 * u64::from(outline.frobenius) + u64::from(outline.graph);
    xxhash_rust::xxh3::xxh3_128_with_seed(bytemuck::cast_slice(entries), automorphism)
}

impl<'a> Script<'_, 'a> {
    /// Moves past separators, and returns the first token of a statement with all the space before it.
    fn next_statement(&mut self) -> Option<Token> {
        let cursor = &mut self.parser.cursor;
        let mut gap = cursor.token.gap;
        // A spreadsheet saves an empty row as its separators alone.
        while [b';', b',', b'|'].iter().any(|&mark| cursor.take(mark))
            || matches!(cursor.previous.kind, Kind::Close(_)) && cursor.take(b'>')
        {
            if gap >= Gap::Line && cursor.token.starts_line() {
                gap = Gap::BlankLine;
            }
        }
        Some(Token { gap: gap.max(cursor.token.gap), ..cursor.token }).filter(|token| token.kind != Kind::End)
    }

    fn statement(&mut self, first: Token) -> Result<()> {
        if self.parser.is_at_modulus() {
            return self.modulus();
        }
        if let Some(column) = prose::first_column(&self.parser.cursor) {
            self.skip_line()?;
            return self.block.start_columns(column, first.at, &self.parser.scope.rule);
        }
        if let Some(rows) = self.packed_rows(first) {
            return self.add_rows(rows, Style { convention: Convention::Codes, is_typed: false });
        }
        let start = self.parser.cursor;
        let (field, generator_name) = (self.parser.scope.current, self.parser.scope.generator_name);
        let target = Target::read(&mut self.parser.cursor);
        let body = self.parser.cursor;
        let outcome = self.evaluate(first, target.is_some());
        if matches!(outcome, Err(_) | Ok(Statement::Other(_))) && (first.prompted || target.is_none()) {
            self.parser.scope.generator_name = generator_name;
        }
        match outcome {
            Ok(statement) => {
                if let Some(target) = &target {
                    self.close_block()?;
                    self.assign(target, &statement, body.token)?;
                }
                self.apply(statement, first, target.is_some())
            }
            Err(fault) => {
                (self.parser.scope.current, self.parser.cursor) = (field, body);
                match first.prompted {
                    true => self.pass_over_command(start, target, fault),
                    false => self.pass_over_text(start, target.clone(), fault).or_else(|fault| {
                        self.parser.cursor = body;
                        self.pass_over_statement(start, target, fault)
                    }),
                }
            }
        }
    }

    fn evaluate(&mut self, first: Token, is_assigned: bool) -> Result<Statement> {
        let (parser, mut items) = (&mut self.parser, Items::of_line());
        if is_assigned && let Some(polynomial) = commands::defined_polynomial(parser) {
            return Ok(Statement::Other(polynomial));
        }
        let is_reply = !first.prompted && parser.cursor.previous.prompted;
        let item = parser.item(&mut items)?.ok_or_else(|| parser.cursor.expected("a matrix"))?;
        let (is_command, next) = (first.prompted && item.first.kind == Kind::Name, parser.cursor.token);
        let is_alone = next.starts_line() || next.is(b';');
        let is_whole_reply = |next: Token| is_reply && (next.prompted || next.kind == Kind::End);
        let binding = match item.value {
            Value::Scalar(scalar) if is_alone && (is_assigned || first.prompted) || is_whole_reply(next) => {
                Binding::Scalar(scalar)
            }
            Value::Scalar(_) if is_command => return Err(parser.cursor.expected("the end of the command")),
            Value::Domain(domain) if is_alone => Binding::Domain(domain),
            Value::Generator(field) if is_alone => Binding::Generator(field),
            Value::PolynomialRing if is_alone => Binding::PolynomialRing,
            Value::Indeterminate if is_alone => Binding::Indeterminate,
            _ => {
                let gathered = parser.gather(item, &mut items)?;
                return Statement::of(gathered, first, is_whole_reply(parser.cursor.token));
            }
        };
        Ok(Statement::Other(binding))
    }

    fn assign(&mut self, target: &Target<'a>, statement: &Statement, value: Token) -> Result<()> {
        if target.name == "z" && self.parser.cursor.text(value) == "Z" {
            self.plain_convention = Convention::Printed;
        }
        let binding = if let Statement::Other(binding) = statement { binding.clone() } else { Binding::Matrices };
        target.bind(binding, self.parser.scope)
    }

    fn apply(&mut self, statement: Statement, first: Token, is_assigned: bool) -> Result<()> {
        if !matches!(statement, Statement::Other(_)) {
            self.warn_of_bullet(first);
            self.warn_of_comment();
        }
        let style = |convention| Style { convention, is_typed: first.prompted };
        match statement {
            Statement::Other(_) => self.close_block(),
            Statement::Plain(rows) => self.add_rows(rows, style(self.plain_convention)),
            Statement::Bracketed(mut rows) => {
                self.warn_of_row_factor(&rows);
                self.follow_tall_bracket(first)?;
                let is_list = rows.marks[0].has_commas || rows.marks[0].length == 1;
                let convention = if is_list { Convention::Unclear } else { Convention::Printed };
                rows.marks[0].gap = first.gap;
                if rows.marks.len() == 1 {
                    return self.add_rows(rows, style(convention));
                }
                let next = self.parser.cursor.token;
                if next.gap == Gap::Line && next.is(b'[') {
                    refuse_at!(
                        rows.marks[1].at,
                        "these rows might belong to one matrix or to matrices side by side; put one row on \
                         each line, and a blank line between matrices"
                    );
                }
                self.close_block()?;
                let is_flat = is_list && rows.are_flat(self.flat_size());
                self.accept(
                    if is_flat { rows.unflattened(convention) } else { rows.square(convention) }?,
                    first.prompted,
                )
            }
            Statement::Matrices(mut grids) => {
                self.close_block()?;
                if is_assigned || first.prompted || self.parser.scope.system == System::Latex {
                    grids.convention = grids.convention.max(Convention::Unclear);
                }
                self.warn_of_sum();
                self.accept(grids, first.prompted)
            }
        }
    }

    /// A tall bracket holds one matrix. It has more lines than rows if SymPy has raised the exponents.
    fn follow_tall_bracket(&mut self, first: Token) -> Result<()> {
        match self.parser.cursor.text(first) {
            "⎡" | "⎛" => self.close_block(),
            "⎢" | "⎣" | "⎜" | "⎝" if !self.block.is_unfinished() => refuse_at!(
                first.at,
                "this matrix has more lines than columns; if exponents stand on lines of their own, show it with print"
            ),
            _ => Ok(()),
        }
    }

    /// The `mod 7` after a matrix, or the `modulo 65537` below GAP's `Display` over a large prime field.
    fn modulus(&mut self) -> Result<()> {
        self.close_block()?;
        let cursor = &mut self.parser.cursor;
        let is_bracketed = cursor.take(b'(');
        cursor.advance();
        let number = cursor.advance();
        if is_bracketed && cursor.token.closes() {
            cursor.advance();
        }
        self.parser.require_characteristic(self.parser.cursor.text(number).parse().ok(), number.at)
    }

    fn add_rows(&mut self, rows: Rows, style: Style) -> Result<()> {
        if self.block.ends_before(&rows, style) {
            self.close_block()?;
        }
        self.block.add(rows, style, &self.parser.scope.rule)
    }

    /// The size of the matrices, if a list may stand for one. A session prints many lists that do not.
    fn flat_size(&self) -> Option<usize> {
        self.parser.scope.size.filter(|_| !self.in_session)
    }

    fn close_block(&mut self) -> Result<()> {
        let (size, scope) = (self.flat_size(), &mut *self.parser.scope);
        match self.block.close(size, &scope.rule, &mut scope.warnings)? {
            Some((grids, style)) => self.accept(grids, style.is_typed),
            None => Ok(()),
        }
    }

    fn accept(&mut self, mut grids: Grids, is_typed: bool) -> Result<()> {
        let (at, is_reduced) = (grids.at, self.parser.is_at_modulus());
        let scope = &mut *self.parser.scope;
        if is_reduced {
            scope.rule.embed(&mut grids.entries);
        }
        if let Some(at) = scope.rule.first_code(&grids.entries, grids.convention) {
            scope.warn_of_code(at);
        }
        let mut matrices = grids.settle(&scope.rule, &mut scope.warnings)?;
        if is_typed {
            self.typed.extend(matrices.each().map(|(outline, entries)| fingerprint(outline, entries)));
        } else if !self.typed.is_empty() {
            matrices.retain(|outline, entries| !self.typed.contains(&fingerprint(outline, entries)));
        }
        self.matrices.append(matrices, at)
    }

    /// Notes a matrix that the session did not print in full.
    fn note_abbreviation(&mut self, at: Place) {
        self.parser.scope.warnings.add(Doubt::Abbreviation, at, || format!("passed over: {ABBREVIATED}"));
        self.passed_over = Some(Fault::new(at, ABBREVIATED));
    }
}
