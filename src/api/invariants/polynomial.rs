//! Polynomials as users type them, and roots of field elements.

use std::iter::Peekable;
use std::str::Chars;

use crate::algebra::{Field, Polynomial};
use crate::error::{Error, Result, refuse};

/// Parentheses may lie so deep.
const DEPTH_LIMIT: usize = 32;

/// The elements of the field whose n-th power is `a`, which is not 0.
pub(crate) fn roots_of(a: u32, n: usize, f: &Field) -> Vec<u32> {
    let mut coefficients = vec![0; n + 1];
    (coefficients[0], coefficients[n]) = (f.neg(a), 1);
    let factors = Polynomial::new(&coefficients).factors(f).into_iter();
    factors.filter(|(factor, _)| factor.degree() == 1).map(|(factor, _)| factor.norm(f)).collect()
}

/// Reads a monic polynomial in t or x, such as `t^3+2t+1` or `(x-1)^2*(x+1)`, whose degree is one of `degrees`.
/// Its coefficients are codes, as in a label.
pub(crate) fn parse_polynomial(typed: &str, degrees: &[usize], f: &Field) -> Result<Polynomial> {
    let text: String = typed.replace('−', "-").replace("**", "^").split_whitespace().collect();
    let most = degrees.iter().copied().max().unwrap_or(0);
    let mut reader = Reader { rest: text.chars().peekable(), f, most, variable: None };
    let read =
        reader.sum(0).and_then(|sum| reader.rest.next().map_or(Ok(sum), |c| Err(format!("`{c}` has no place there"))));
    let polynomial = read.map_err(|cause| {
        Error::Input(format!("{typed:?} is not a polynomial such as t^3+2t+1 or (t-1)^2(t+1): {cause}"))
    })?;
    if !degrees.contains(&polynomial.degree()) || polynomial.coefficients().last() != Some(&1) {
        let degrees = Vec::from_iter(degrees.iter().map(usize::to_string)).join(" or ");
        refuse!(
            "{typed:?} is no characteristic polynomial here: it must have the degree {degrees} and the leading coefficient 1"
        );
    }
    Ok(polynomial)
}

type Read<T> = std::result::Result<T, String>;

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
    f: &'a Field,
    /// No product may have a larger degree.
    most: usize,
    variable: Option<char>,
}

impl Reader<'_> {
    fn eat(&mut self, wanted: char) -> bool {
        self.rest.next_if_eq(&wanted).is_some()
    }

    fn number(&mut self) -> Read<u64> {
        let digits = String::from_iter(std::iter::from_fn(|| self.rest.next_if(char::is_ascii_digit)));
        digits.parse().map_err(|_| "a number is missing, or too large".into())
    }

    fn sum(&mut self, depth: usize) -> Read<Polynomial> {
        let mut sum = Polynomial::new(&[]);
        loop {
            let sign = self.rest.next_if(|c| "+-".contains(*c));
            sum = sum.plus_scaled(&self.product(depth)?, self.f.sign((sign == Some('-')).into()), self.f);
            if !matches!(self.rest.peek(), Some('+' | '-')) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self, depth: usize) -> Read<Polynomial> {
        let mut product = Polynomial::one();
        loop {
            let base = self.base(depth)?;
            let exponent = if self.eat('^') { self.number()? } else { 1 };
            if exponent.saturating_mul(base.degree() as u64) > (self.most - product.degree()) as u64 {
                return Err(format!("its degree is more than {}", self.most));
            }
            let power = match base.coefficients() {
                [] | [_] => Polynomial::new(&[self.f.pow(base.at(0, self.f), exponent)]),
                _ => base.pow(exponent as usize, self.f),
            };
            product = product.mul(&power, self.f);
            if !self.eat('*') && !matches!(self.rest.peek(), Some('(' | 't' | 'x')) {
                return Ok(product);
            }
        }
    }

    fn base(&mut self, depth: usize) -> Read<Polynomial> {
        if let Some(letter) = self.rest.next_if(|c| "tx".contains(*c)) {
            let is_same = *self.variable.get_or_insert(letter) == letter;
            return if is_same { Ok(Polynomial::new(&[0, 1])) } else { Err("it has both t and x".into()) };
        }
        if depth < DEPTH_LIMIT && self.eat('(') {
            let sum = self.sum(depth + 1)?;
            return if self.eat(')') { Ok(sum) } else { Err("a `(` is not closed".into()) };
        }
        let size = self.f.order();
        match self.rest.peek() {
            Some('0'..='9') => match self.number()? {
                code if code < size || self.f.degree() == 1 => Ok(Polynomial::new(&[(code % size) as u32])),
                code => Err(format!("the elements of GF({size}) have the codes 0 to {}, and not {code}", size - 1)),
            },
            Some(c) => Err(format!("`{c}` has no place there; the variable is t or x, and coefficients are codes")),
            None => Err("it ends too early".into()),
        }
    }
}
