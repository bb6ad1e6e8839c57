//! Declarations of fields. Whatever their order, the arguments are a base field, a size or a degree, a polynomial,
//! and a name for the generator.

use super::calls::field_order;
use super::{Function, Parser, Spacing, Value};
use crate::algebra::Polynomial;
use crate::notation::read::lexer::{Kind, Token};
use crate::notation::read::scalar::Scalar;
use crate::notation::read::scope::{Domain, Generator, Subfield};
use crate::notation::read::source::{Place, Result, refuse_at};

/// Keyword arguments that change neither the polynomial nor the way in which elements print.
const IDLE_KEYWORDS: [&str; 6] = ["impl", "implementation", "proof", "check", "check_irreducible", "cached"];

#[derive(Default)]
struct Declaration {
    base: Option<Subfield>,
    numbers: Vec<Value>,
    polynomial: Option<Polynomial>,
    name: Option<Token>,
    /// Whether the system is left to choose a polynomial, as by `modulus='random'`.
    is_open: bool,
}

impl Parser<'_, '_> {
    /// Evaluates `function(...)` or `base.function(...)`, with the parser at the bracket.
    pub(super) fn field(&mut self, base: Option<Subfield>, function: Token) -> Result<Value> {
        let before = self.scope.current;
        let mut declaration = Declaration { base, ..Declaration::default() };
        self.open()?;
        while !self.cursor.token.closes() && declaration.numbers.len() <= 2 {
            self.field_argument(&mut declaration)?;
            if !self.cursor.take(b'|') && !self.cursor.take(b';') {
                self.comma()?;
            }
        }
        self.close()?;
        let is_pari = Function::called(self.cursor.text(function)) == Some(Function::FieldGenerator);
        declaration.is_open |= is_pari;
        let Some(field) = self.declared_field(&declaration, function.at)? else { return Err(self.senseless(function)) };
        self.scope.current = before;
        self.scope.enter(field.order, field.generator, function.at)?;
        if let Some(name) = declaration.name {
            self.scope.declare_generator(self.cursor.unquoted(name), field, name.at)?;
        }
        Ok(if is_pari {
            Value::Generator(field)
        } else {
            Value::Domain(Domain { field: Some(field), dimension: None })
        })
    }

    fn field_argument(&mut self, declaration: &mut Declaration) -> Result<()> {
        let key = self.keyword().map(|key| self.cursor.text(key));
        let (start, token) = (self.cursor, self.cursor.token);
        let is_symbol = token.is(b':') || self.cursor.text(token) == "'";
        match key {
            Some(key) if IDLE_KEYWORDS.contains(&key) => return self.skip_until(|token| token.is(b',')),
            Some(key) if !["modulus", "name", "names", "order"].contains(&key) => {
                refuse_at!(token.at, "the argument `{key}` of a field is not evaluated here")
            }
            _ if token.kind == Kind::Text && (key == Some("modulus") || declaration.name.is_some()) => {
                declaration.is_open |= self.cursor.unquoted(token) != "conway";
            }
            _ if token.kind == Kind::Text => declaration.name = Some(token),
            _ if is_symbol => {
                self.cursor.advance();
                declaration.name = Some(self.cursor.token);
            }
            _ => {
                match self.polynomial() {
                    Ok(polynomial) if polynomial.degree() > 1 => declaration.polynomial = Some(polynomial),
                    Err(fault) if fault.is_other_field || key == Some("modulus") => return Err(fault),
                    _ if key == Some("modulus") => refuse_at!(token.at, "expected a polynomial of degree 2 or more"),
                    _ => {
                        self.cursor = start;
                        match self.sum(Spacing::Free)? {
                            Value::Domain(domain) => {
                                declaration.base = Some(domain.field.unwrap_or(self.scope.unknown_field(token.at)))
                            }
                            Value::PolynomialRing => {}
                            number => declaration.numbers.push(number),
                        }
                    }
                }
                return Ok(());
            }
        }
        self.cursor.advance();
        Ok(())
    }

    fn declared_field(&mut self, declaration: &Declaration, at: Place) -> Result<Option<Subfield>> {
        let p = u64::from(self.scope.field.characteristic());
        let number = field_order(&declaration.numbers);
        if let Some(polynomial) = &declaration.polynomial {
            // A number is GAP's characteristic, or Sage's order.
            number.map(|number| self.scope.conway_root(number, at)).transpose()?;
            let base = declaration.base.map_or_else(|| self.field_of_coefficients(polynomial), |base| base.order);
            let field = self.scope.extension(base, polynomial, at)?;
            return Ok(Some(field)
                .filter(|_| declaration.numbers.is_empty() || [Some(p), Some(field.order)].contains(&number)));
        }
        let order = match declaration.base {
            Some(base) => number.and_then(|degree| base.order.checked_pow(degree.try_into().ok()?)),
            None => number,
        };
        // GF(4) has only one polynomial.
        let is_open = declaration.is_open || declaration.base.is_some_and(|base| base.order != p);
        let generator =
            if is_open && order != Some(4) && order != Some(p) { Generator::Unknown(at) } else { Generator::Conway };
        Ok(order.map(|order| Subfield { order, generator }))
    }

    /// The order of the least field that holds the coefficients.
    fn field_of_coefficients(&self, polynomial: &Polynomial) -> u64 {
        let f = self.scope.field;
        let mut orders = (1..=f.degree()).map(|d| u64::from(f.characteristic()).pow(d));
        orders.find(|&order| polynomial.coefficients().iter().all(|&c| f.pow(c, order) == c)).unwrap_or(f.order())
    }

    /// The rest of PARI's `Mod([1,2;3,4], p)`.
    fn residue_matrix(&mut self, at: Place) -> Result<Value> {
        let matrix = self.list()?;
        self.comma()?;
        let modulus = self.cursor.advance();
        self.require_characteristic(self.cursor.text(modulus).parse().ok(), modulus.at)?;
        self.close()?;
        self.coerce(Domain::default(), matrix, at)
    }

    /// PARI's `Mod(r, p)`, or `Mod(g, f)` for the value of g at a root of f.
    pub(super) fn residue_class(&mut self, at: Place) -> Result<Value> {
        self.open()?;
        if self.cursor.token.is(b'[') {
            return self.residue_matrix(at);
        }
        let residue = self.polynomial()?;
        self.comma()?;
        let (f, next) = (self.scope.field, self.cursor.token);
        let root = if next.kind == Kind::Number && self.cursor.ahead(1).closes() && residue.degree() == 0 {
            self.require_characteristic(self.cursor.text(next).parse().ok(), next.at)?;
            self.cursor.advance();
            0
        } else {
            let modulus = self.polynomial()?;
            if modulus.degree() < 2 {
                refuse_at!(next.at, "expected the characteristic, or a polynomial of degree 2 or more");
            }
            let field = self.scope.extension(self.field_of_coefficients(&modulus), &modulus, next.at)?;
            self.scope.generator(field, next.at)?
        };
        self.close()?;
        Ok(Value::Scalar(Scalar::element(residue.at(root, f), at)))
    }
}
