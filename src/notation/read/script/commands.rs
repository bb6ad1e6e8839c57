//! Commands that are not evaluated, at a prompt or in a script.
//!
//! Such a command may still bear on the answer. So the fields that it names are entered, a field that it declares
//! in an unknown way leaves the generator unknown, and one that works on a matrix of the file gets a warning.

use super::{Script, Target};
use crate::notation::read::expression::{Function, Parser};
use crate::notation::read::lexer::{Cursor, Gap, Kind, Token};
use crate::notation::read::scope::{Binding, Domain};
use crate::notation::read::source::{Doubt, Fault, Place, Result};
use crate::notation::read::system::System;

/// Magma's functions that give the field of a group or a matrix.
const FIELD_GETTERS: [&str; 4] = ["BaseRing", "BaseField", "CoefficientRing", "CoefficientField"];

/// Words that begin a statement of GAP or Magma, or end the line before a block.
const KEYWORDS: [&str; 9] = ["for", "if", "while", "return", "assert", "time", "load", "do", "then"];

/// The tokens from a cursor up to a place, each as a cursor that stands at it.
fn tokens(mut cursor: Cursor, end: Place) -> impl Iterator<Item = Cursor> {
    std::iter::from_fn(move || {
        let here = cursor;
        cursor.advance();
        Some(here).filter(|here| here.token.at < end && here.token.kind != Kind::End)
    })
}

/// Whether there is a list of entries up to `end`, and not just `gens[1]`, `[1..4]` or `[x,y]`.
pub(super) fn writes_matrix(cursor: Cursor, end: Place) -> bool {
    tokens(cursor, end).any(|here| {
        let (before, token) = (here.previous, here.token);
        if !token.is(b'[') && !token.is(b'{') {
            return false;
        }
        let (first, second) = (here.ahead(1), here.ahead(2));
        let is_glued = token.gap == Gap::None && (before.kind == Kind::Name || matches!(before.kind, Kind::Close(_)));
        let is_index = is_glued && !(first.kind == Kind::Number && second.kind == Kind::Number);
        let is_variable = first.kind == Kind::Name && (second.is(b',') || second.closes());
        let is_range = second.is(b'.') && first.kind == Kind::Number;
        let is_argument = before.is(b',') || before.is(b'!');
        !(is_index
            || is_range
            || is_variable && !is_argument && !before.is(b'[')
            || first.closes()
            || token.is(b'{') && !first.opens())
    })
}

/// The value of `f := x^2+1`, if that is what comes next and x is known to be an indeterminate.
pub(super) fn defined_polynomial(parser: &mut Parser) -> Option<Binding> {
    const LOOKED_AT: usize = 12;
    let start = parser.cursor;
    let has_x = matches!(parser.scope.system, System::Sage | System::Pari);
    let is_variable = |here: Cursor| {
        let name = here.text(here.token);
        match parser.scope.get(name) {
            Some(binding) => {
                matches!(binding, Binding::Indeterminate | Binding::Polynomial(_) | Binding::PolynomialRing)
            }
            None => has_x && name == "x" || name.ends_with("olynomial"),
        }
    };
    if start.token.is(b'[') || !tokens(start, Place::MAX).take(LOOKED_AT).any(is_variable) {
        return None;
    }
    let polynomial = parser.polynomial().ok().filter(|polynomial| polynomial.degree() > 0);
    if polynomial.is_none() || !ends_command(parser.cursor.token) {
        parser.cursor = start;
        return None;
    }
    polynomial.map(|polynomial| Binding::Polynomial(Box::new(polynomial)))
}

fn ends_command(token: Token) -> bool {
    token.is(b';') || token.starts_line()
}

/// Whether a function that is not known makes a field, by the look of its name.
fn makes_field(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["field", "extension", "quotient", "ffinit"].iter().any(|part| name.contains(part)) || name == "quo"
}

/// Whether a function only asks for a field that there is already.
fn fetches_field(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    ["base", "coefficient", "default", "fieldof", "parent", "prime"].iter().any(|start| name.starts_with(start))
}

impl<'a> Script<'_, 'a> {
    /// Passes over a command that failed with `fault`. It starts at `start`, and the parser stands after its target.
    pub(super) fn pass_over_command(
        &mut self,
        start: Cursor<'a>,
        target: Option<Target<'a>>,
        fault: Fault,
    ) -> Result<()> {
        let body = self.parser.cursor;
        self.parser.skip()?;
        self.parser.skip_until(ends_command)?;
        let end = self.parser.cursor.previous.end;
        let is_field = Function::called(body.text(body.token)) == Some(Function::Field);
        if fault.is_other_field && is_field && target.is_some() || writes_matrix(body, end) && !is_field {
            return Err(fault);
        }
        self.warn_of_changes(start, end);
        self.note_command(start, body, end, target)
    }

    /// The same for a statement of a script, such as `Size(G);`. No reply shows what it does, so it gets a warning.
    pub(super) fn pass_over_statement(
        &mut self,
        start: Cursor<'a>,
        target: Option<Target<'a>>,
        fault: Fault,
    ) -> Result<()> {
        let (body, second) = (self.parser.cursor, start.ahead(1));
        let function = Function::called(body.text(body.token));
        let is_ours = function.is_some_and(|function| !matches!(function, Function::Transparent | Function::Subgroup));
        let is_statement = start.token.kind == Kind::Name
            && (target.is_some() || second.is(b'(') || second.is(b'.') || KEYWORDS.contains(&start.text(start.token)));
        let changes_matrix = target.is_some() && self.is_at_matrix(&start);
        if !is_statement || is_ours || changes_matrix || fault.is_other_field || self.block.is_unfinished() {
            return Err(fault);
        }
        if self.parser.skip().and_then(|()| self.parser.skip_until(ends_command)).is_err() {
            return Err(fault);
        }
        let (last, next) = (self.parser.cursor.previous, self.parser.cursor.token);
        let is_ended = next.is(b';') || last.kind == Kind::Close(b'(') || KEYWORDS.contains(&start.text(last));
        if !is_ended || writes_matrix(body, last.end) {
            return Err(fault);
        }
        self.parser.scope.warnings.add(Doubt::Command, start.token.at, || {
            "this statement is not evaluated; only the matrices that are written out are read, as they stand".into()
        });
        self.passed_over.get_or_insert(fault);
        self.note_command(start, body, last.end, target)
    }

    /// Notes what a command that runs from `start` to `end` may do to fields and names. `body` follows its target.
    fn note_command(
        &mut self,
        start: Cursor<'a>,
        body: Cursor<'a>,
        end: Place,
        target: Option<Target<'a>>,
    ) -> Result<()> {
        self.close_block()?;
        if let Some(fault) = self.enter_fields(body, end) {
            self.warn_of_other_field(&fault);
        }
        match target {
            Some(target) => self.bind_unevaluated(&target, body, end),
            None => self.forget_updated_variable(start),
        }
    }

    /// Binds the target of a command that runs from `body` to `end`, and may declare a field.
    fn bind_unevaluated(&mut self, target: &Target<'a>, body: Cursor<'a>, end: Place) -> Result<()> {
        let scope = &mut *self.parser.scope;
        let of_kind = |kind| tokens(body, end).filter(move |here| here.token.kind == kind);
        let names = || of_kind(Kind::Name).map(|here| here.text(here.token));
        let (function, unknown) = (body.text(body.token), scope.unknown_field(target.at));
        let is_new = Parser::is_field_name(target.name)
            || names().any(|name| makes_field(name) && Function::called(name).is_none());
        let field = if FIELD_GETTERS.contains(&function) {
            Some(if scope.has_several_fields() || scope.is_prime(scope.current) { unknown } else { scope.current })
        } else if is_new && !names().any(fetches_field) || Function::called(function) == Some(Function::Field) {
            // A string may name the new generator.
            for string in of_kind(Kind::Text) {
                scope.declare_generator(string.unquoted(string.token), unknown, target.at)?;
            }
            scope.current = if is_new { unknown } else { scope.current };
            Some(unknown)
        } else {
            None
        };
        match (field, &target.generators[..]) {
            (Some(_), [_]) => target.bind(Binding::Domain(Domain { field, dimension: None }), scope),
            _ => target.bind(Binding::Unknown(target.at), scope),
        }
    }

    /// After `u *= w` or `u ^:= 2`, the value of u is not known.
    fn forget_updated_variable(&mut self, start: Cursor<'a>) -> Result<()> {
        let (name, at) = (start.text(start.token), start.token.at);
        let is_update = matches!(start.ahead(1).kind, Kind::Mark(_)) && start.ahead(2).kind == Kind::Assign;
        match self.parser.scope.get(name) {
            Some(Binding::Scalar(_) | Binding::Generator(_) | Binding::Polynomial(_)) if is_update => {
                self.parser.scope.bind(name, Binding::Unknown(at), at)
            }
            _ => Ok(()),
        }
    }

    /// Evaluates the fields and the groups that are named from `cursor` up to `end`. Returns the fault of the
    /// first that does not lie in the group's field.
    pub(super) fn enter_fields(&mut self, mut cursor: Cursor<'a>, end: Place) -> Option<Fault> {
        let (resume, mut other_field) = (self.parser.cursor, None);
        while cursor.token.at < end && cursor.token.kind != Kind::End {
            let function = Function::called(cursor.text(cursor.token)).filter(|_| cursor.ahead(1).opens());
            let is_field = matches!(function, Some(Function::Field | Function::FieldGenerator));
            if is_field || matches!(function, Some(Function::Space { .. })) {
                let before = self.parser.scope.current;
                self.parser.cursor = cursor;
                let outcome = self.parser.primary();
                let scope = &mut *self.parser.scope;
                if outcome.is_err() || scope.is_prime(scope.current) {
                    scope.current = before;
                }
                match outcome {
                    Ok(_) => {
                        cursor = self.parser.cursor;
                        continue;
                    }
                    Err(fault) if fault.is_other_field => other_field = other_field.or(Some(fault)),
                    Err(_) if is_field => scope.current = scope.unknown_field(cursor.token.at),
                    Err(_) => {}
                }
            }
            cursor.advance();
        }
        self.parser.cursor = resume;
        other_field
    }

    pub(super) fn warn_of_other_field(&mut self, fault: &Fault) {
        self.parser.scope.warnings.add(Doubt::OtherField, fault.at, || {
            format!("{}; check the group, since the matrices are read over its field", fault.message)
        });
    }

    /// Warns if the command, which the parser has passed, changes a matrix of the file, or makes something of one
    /// that the session does not print.
    fn warn_of_changes(&mut self, start: Cursor<'a>, end: Place) {
        let mut after = self.parser.cursor;
        while after.take(b';') {}
        let has_reply = !after.token.prompted && after.token.kind != Kind::End;
        if !has_reply || self.is_at_matrix(&start) && tokens(start, end).any(|here| here.token.kind == Kind::Assign) {
            self.warn_of_use(start, end);
        }
    }

    fn is_at_matrix(&self, here: &Cursor) -> bool {
        here.token.kind == Kind::Name && matches!(self.parser.scope.get(here.text(here.token)), Some(Binding::Matrices))
    }

    /// Warns that the command from `start` to `end` is not evaluated, if it uses a matrix of the file.
    pub(super) fn warn_of_use(&mut self, start: Cursor<'a>, end: Place) {
        let Some(used) = tokens(start, end).find(|here| self.is_at_matrix(here)) else { return };
        self.parser.scope.warnings.add(Doubt::Command, start.token.at, || {
            let name = used.quoted(used.token);
            format!(
                "this command is not evaluated, and {name} is read as it was written; print the matrix that you mean"
            )
        });
    }
}
