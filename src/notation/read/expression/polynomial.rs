//! Polynomials in one variable, which define fields. Any name without a value is the variable.

use super::Parser;
use crate::algebra::{Field, Polynomial};
use crate::notation::read::lexer::{Gap, Kind, Token};
use crate::notation::read::scalar::Scalar;
use crate::notation::read::scope::{Binding, Domain};
use crate::notation::read::source::{Place, Result, refuse_at};

/// Twice the degree of any field.
const MAX_DEGREE: usize = 64;

/// The name of the variable, once it has been seen.
type Variable<'a> = Option<&'a str>;

fn require_low(degree: usize, at: Place) -> Result<()> {
    if degree > MAX_DEGREE {
        refuse_at!(at, "this polynomial is past the limit of degree {MAX_DEGREE}");
    }
    Ok(())
}

fn constant(polynomial: &Polynomial) -> Option<u32> {
    (polynomial.degree() == 0).then(|| polynomial.coefficients().first().copied().unwrap_or(0))
}

impl<'a> Parser<'_, 'a> {
    /// A polynomial that is all of the text.
    pub fn whole_polynomial(&mut self) -> Result<Polynomial> {
        let polynomial = self.polynomial()?;
        if self.cursor.token.kind != Kind::End {
            return Err(self.cursor.expected("the end of the polynomial"));
        }
        Ok(polynomial)
    }

    pub fn polynomial(&mut self) -> Result<Polynomial> {
        self.terms(&mut None)
    }

    fn terms(&mut self, variable: &mut Variable<'a>) -> Result<Polynomial> {
        let f = self.scope.field;
        let mut sum = Polynomial::new(&[]);
        loop {
            let sign = if self.signs() { f.neg(1) } else { 1 };
            sum = sum.plus_scaled(&self.term(variable)?, sign, f);
            if !self.cursor.token.is_sign() {
                return Ok(sum);
            }
        }
    }

    fn term(&mut self, variable: &mut Variable<'a>) -> Result<Polynomial> {
        let f = self.scope.field;
        let mut product = Polynomial::one();
        loop {
            let at = self.cursor.token.at;
            let mut factor = self.atom(variable)?;
            if self.cursor.take(b'^') {
                let exponent = self.small_number()?;
                require_low(factor.degree().saturating_mul(exponent as usize), at)?;
                factor = constant(&factor)
                    .map_or_else(|| factor.pow(exponent as usize, f), |c| Polynomial::new(&[f.pow(c, exponent)]));
            }
            require_low(product.degree() + factor.degree(), at)?;
            product = product.mul(&factor, f);
            let next = self.cursor.token;
            let is_juxtaposed =
                self.cursor.previous.kind == Kind::Number && next.kind == Kind::Name && !next.starts_line();
            if !is_juxtaposed && !self.cursor.take(b'*') {
                return Ok(product);
            }
        }
    }

    fn small_number(&mut self) -> Result<u64> {
        let number = self.cursor.text(self.cursor.token).parse().map_err(|_| self.cursor.expected("a whole number"))?;
        self.cursor.advance();
        Ok(number)
    }

    fn atom(&mut self, variable: &mut Variable<'a>) -> Result<Polynomial> {
        self.cursor.take(b'\\');
        let token = self.cursor.token;
        match token.kind {
            Kind::Number => {
                let number = Scalar::parse(self.cursor.text(token), token.at, self.scope.field);
                let number = number.ok_or_else(|| self.cursor.expected("an integer"))?;
                self.cursor.advance();
                Ok(Polynomial::new(&[number.element]))
            }
            Kind::Open(b'(') => {
                self.open()?;
                let inner = self.terms(variable)?;
                self.close().map(|()| inner)
            }
            Kind::Open(b'[') => self.coefficients(),
            Kind::Name | Kind::Mark(b'$') => {
                self.cursor.advance();
                let is_called = self.cursor.token.is(b'(') && self.cursor.token.gap == Gap::None;
                if is_called { self.polynomial_call(token, variable) } else { self.polynomial_name(token, variable) }
            }
            _ => Err(self.cursor.expected("a polynomial")),
        }
    }

    /// A list of coefficients, constant term first.
    fn coefficients(&mut self) -> Result<Polynomial> {
        let mut coefficients = Vec::new();
        self.open()?;
        while !self.cursor.token.closes() {
            let at = self.cursor.token.at;
            require_low(coefficients.len(), at)?;
            let Some(coefficient) = constant(&self.polynomial()?) else { refuse_at!(at, "expected a coefficient") };
            coefficients.push(coefficient);
            self.comma()?;
        }
        self.close().map(|()| Polynomial::new(&coefficients))
    }

    fn polynomial_name(&mut self, token: Token, variable: &mut Variable<'a>) -> Result<Polynomial> {
        let name = self.cursor.text(token);
        if self.cursor.take(b'!') {
            return self.coefficients();
        }
        let is_numbered = self.is_at_numbered_generator();
        if is_numbered {
            self.cursor.advance();
            self.cursor.advance();
        }
        match self.scope.get(name).cloned() {
            Some(Binding::Polynomial(polynomial)) => Ok(*polynomial),
            Some(Binding::Scalar(scalar)) => Ok(Polynomial::new(&[scalar.element])),
            Some(Binding::Generator(field)) => Ok(Polynomial::new(&[self.scope.generator(field, token.at)?])),
            Some(Binding::Domain(Domain { field: Some(field), dimension: None })) if is_numbered => {
                Ok(Polynomial::new(&[self.scope.generator(field, token.at)?]))
            }
            Some(Binding::Domain(_) | Binding::Matrices) => refuse_at!(token.at, "expected a polynomial"),
            _ if *variable.get_or_insert(name) != name => refuse_at!(token.at, "this polynomial has two variables"),
            _ => Ok(Polynomial::new(&[0, 1])),
        }
    }

    fn polynomial_call(&mut self, function: Token, variable: &mut Variable<'a>) -> Result<Polynomial> {
        let name = self.cursor.text(function);
        if ["X", "Indeterminate", "polygen"].contains(&name) {
            return self.skip().map(|()| Polynomial::new(&[0, 1]));
        }
        if name == "PolynomialRing" {
            self.skip()?;
            return if self.cursor.take(b'!') { self.coefficients() } else { Err(self.cursor.expected("`!`")) };
        }
        self.open()?;
        let value = match name {
            "Mod" => {
                let residue = self.terms(variable)?;
                self.comma()?;
                let modulus = self.small_number()?;
                self.require_characteristic(Some(modulus), function.at).map(|()| residue)?
            }
            "Z" => {
                let order = self.order_argument()?;
                Polynomial::new(&[self.scope.conway_root(order, function.at)?])
            }
            "ConwayPolynomial" | "conway_polynomial" => {
                let order = self.order_argument()?;
                self.scope.conway_root(order, function.at)?;
                Polynomial::new(Field::new(order).map_err(|_| self.senseless(function))?.polynomial())
            }
            "Polynomial" => {
                if !self.cursor.token.is(b'[') && !self.cursor.token.is(b'\\') {
                    self.skip_until(|token| token.is(b',')).and_then(|()| self.comma())?;
                }
                self.atom(variable)?
            }
            _ if matches!(self.scope.get(name), Some(Binding::PolynomialRing)) => self.terms(variable)?,
            _ => refuse_at!(function.at, "the function {} is not evaluated here", self.cursor.quoted(function)),
        };
        self.close().map(|()| value)
    }

    /// `9`, `3^2` or `3,2`.
    fn order_argument(&mut self) -> Result<u64> {
        let base = self.small_number()?;
        let exponent = if self.cursor.take(b'^') || self.cursor.take(b',') { self.small_number()? } else { 1 };
        Ok(base.saturating_pow(exponent.try_into().unwrap_or(u32::MAX)))
    }
}
