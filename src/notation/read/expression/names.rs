//! Names, and what may follow the name of a field or a group.

use super::{Function, Parser, Value};
use crate::notation::read::lexer::{Gap, Kind, Token};
use crate::notation::read::scalar::Scalar;
use crate::notation::read::scope::{Binding, Domain, z_suffix};
use crate::notation::read::source::{Fault, Place, Result, refuse_at};
use crate::notation::read::system::System;

const PYTHON_MODULES: [&str; 4] = ["np", "numpy", "sp", "sympy"];

impl Parser<'_, '_> {
    /// Whether a variable is named as fields are.
    pub fn is_field_name(name: &str) -> bool {
        ["F", "K", "k", "E", "L", "Fq"].contains(&name)
    }

    /// Evaluates a name, with its arguments if it is called.
    pub(super) fn named(&mut self) -> Result<Value> {
        let mut token = self.cursor.advance();
        if PYTHON_MODULES.contains(&self.cursor.text(token)) && self.cursor.take(b'.') {
            token = self.cursor.advance();
        }
        let (name, next) = (self.cursor.text(token), self.cursor.token);
        if (next.is(b'(') || next.kind == Kind::Open(b'<'))
            && let Some(function) = Function::called(name)
        {
            return self.call(function, token);
        }
        let element = |element| Ok(Value::Scalar(Scalar::element(element, token.at)));
        let has_generator = next.gap == Gap::None && self.is_at_numbered_generator();
        let is_argument = Self::is_field_name(name) && (next.is(b',') || next.closes());
        if !has_generator && let Some(generator) = self.scope.printed_generator(name, token.at)? {
            return element(generator);
        }
        match self.scope.get(name).cloned() {
            Some(Binding::Scalar(scalar)) => Ok(Value::Scalar(Scalar { at: token.at, ..scalar })),
            // Over a prime field the generator of Magma and of Sage is 1.
            Some(Binding::Generator(subfield)) if self.scope.is_prime(subfield) => element(1),
            Some(Binding::Generator(subfield)) => element(self.scope.generator(subfield, token.at)?),
            Some(Binding::Domain(domain)) => Ok(Value::Domain(domain)),
            Some(Binding::PolynomialRing) => Ok(Value::PolynomialRing),
            Some(Binding::Unknown(declaration)) if has_generator => {
                Ok(Value::Domain(Domain { field: Some(self.scope.unknown_field(declaration)), dimension: None }))
            }
            _ if has_generator || next.is(b'!') => Ok(Value::Domain(Domain::default())),
            _ if next.is(b'(') && next.gap == Gap::None => {
                let shown = self.cursor.quoted(token);
                refuse_at!(token.at, "the function {shown} is not evaluated here; give the matrix that it prints")
            }
            Some(Binding::Matrices) => Ok(Value::Recalled),
            _ if is_argument && next.kind != Kind::End => Ok(Value::Domain(Domain::default())),
            None if self.scope.is_generator_name(name) => element(self.scope.undeclared_generator(name, token.at)?),
            _ if next.is(b'|') && z_suffix(name).is_none() => Ok(Value::Domain(Domain::default())),
            None if ["ZZ", "QQ"].contains(&name) || name.starts_with("Is") && name.ends_with("Rep") => {
                Ok(Value::Remark)
            }
            None if self.is_truth_value(token) => self.truth_value(token),
            None => match z_suffix(name) {
                Some(k) => element(self.scope.z_with_suffix(k, token.at)?),
                None => Err(self.unusable(token, None)),
            },
            binding => Err(self.unusable(token, binding)),
        }
    }

    /// Whether it is `True` or `False` as an entry, and not as the answer to some question.
    fn is_truth_value(&self, token: Token) -> bool {
        let (name, next) = (self.cursor.text(token), self.cursor.token);
        let is_alone = token.starts_line() && (next.starts_line() || next.is(b';'));
        ["true", "false"].iter().any(|word| name.trim_end_matches('_').eq_ignore_ascii_case(word))
            && (self.is_in_rows() || !self.scope.is_in_reply && !is_alone)
    }

    fn truth_value(&self, token: Token) -> Result<Value> {
        let f = self.scope.field;
        let digit = if self.cursor.text(token).starts_with(['t', 'T']) { "1" } else { "0" };
        let scalar = Scalar::parse(digit, token.at, f).filter(|_| f.characteristic() == 2);
        let message = "True and False are entries only in characteristic 2; check the group, or write 1 and 0";
        scalar.map(Value::Scalar).ok_or_else(|| Fault::new(token.at, message))
    }

    fn unusable(&self, token: Token, binding: Option<Binding>) -> Fault {
        let shown = self.cursor.quoted(token);
        let message = match binding {
            None => format!(
                "unknown name {shown}; an entry is an integer or an expression in the generator w, \
                     and a line of text needs a # before it"
            ),
            Some(_) => format!("the value of {shown} cannot be used here, as it is not evaluated; write it out"),
        };
        let see = if let Some(Binding::Unknown(declaration)) = binding { Some(declaration) } else { None };
        Fault { see, ..Fault::new(token.at, message) }
    }

    /// Whether Magma's `.1` comes next.
    pub(super) fn is_at_numbered_generator(&self) -> bool {
        self.cursor.token.is(b'.') && matches!(self.cursor.ahead(1), Token { kind: Kind::Number, gap: Gap::None, .. })
    }

    /// The result of what follows a domain at `at` with no space between, if anything does.
    pub(super) fn applied(&mut self, domain: Domain, at: Place) -> Result<Option<Value>> {
        let next = self.cursor.token;
        let value = match next.kind {
            _ if next.gap != Gap::None => return Ok(None),
            // Sage's GF(3)[] and GF(3)['x'].
            Kind::Open(b'[') if matches!(self.cursor.ahead(1).kind, Kind::Close(_) | Kind::Text | Kind::Mark(b':')) => {
                self.skip()?;
                Value::PolynomialRing
            }
            // OSCAR's F[1 2; 3 4], and Sage's G([[1,4],[0,1]]) and F(3).
            Kind::Open(b'[' | b'(') => {
                let argument = self.list()?;
                self.coerce(domain, argument, at)?
            }
            Kind::Mark(b'.') if domain.dimension.is_none() => {
                self.cursor.advance();
                self.member(domain, at)?
            }
            Kind::Mark(b'.') => refuse_at!(at, "only the generator F.1 of a field is known"),
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    /// What follows the dot after a field.
    fn member(&mut self, domain: Domain, at: Place) -> Result<Value> {
        let (member, subfield) = (self.cursor.advance(), domain.field.unwrap_or(self.scope.current));
        let first = if self.scope.system == System::Sage { "0" } else { "1" };
        match self.cursor.text(member) {
            "extension" => return self.field(Some(subfield), member),
            "gen" => {
                self.open()?;
                self.close()?;
            }
            number if number == first => {}
            _ => refuse_at!(at, "only the generator F.1 or F.gen() of a field is known"),
        }
        self.scope.require_extension(subfield, "F.1", at)?;
        let generator = match domain.field {
            Some(field) => self.scope.generator(field, at)?,
            None => self.scope.current_generator(at)?,
        };
        Ok(Value::Scalar(Scalar::element(generator, at)))
    }
}
