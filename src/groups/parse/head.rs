//! The two halves of a name: what stands before the bracket, and what stands in it.

use super::scanner::Scanner;
use crate::error::{Result, refuse};
use crate::groups::Sign;

#[derive(Clone, Copy, Debug)]
pub(super) enum Size {
    Number(u64),
    Letter(char),
}

impl std::fmt::Display for Size {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Size::Number(q) => q.fmt(f),
            Size::Letter(letter) => letter.fmt(f),
        }
    }
}

/// How the last argument is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ring {
    /// `9`
    Size,
    /// `3^2`
    Square,
    /// `GF(9)`, `F_9`
    Field,
    /// `Z/5Z`
    Residues,
}

/// What stands before the bracket.
pub(super) struct Head {
    /// The 2 of ²A₃.
    pub twist: Option<u64>,
    pub word: String,
    /// Each sign that is given; `None` is the sign 0 of an odd dimension.
    pub signs: Vec<Option<Sign>>,
    /// The dimension, in a name like `L3(4)`.
    pub subscript: Option<u64>,
}

impl Head {
    pub fn read(scanner: &mut Scanner) -> Result<Head> {
        scanner.eat('^');
        let twist = scanner.is_at_digit().then(|| scanner.number("a family")).transpose()?;
        if twist.is_some() && (scanner.eat('.') || scanner.eat('·')) {
            refuse!(
                "{} is a cover; name it as a matrix group or a quotient of one, as in SL(3,4), SL(4,5)/2 or Spin(7,3)",
                scanner.shown
            );
        }
        let mut word = scanner.word();
        if word.is_empty() {
            return Err(scanner.expected("a family"));
        }
        let mut signs = Vec::new();
        for (suffix, sign) in [("plus", Sign::Plus), ("minus", Sign::Minus)] {
            if let Some(stem) = word.strip_suffix(suffix) {
                word = stem.to_owned();
                signs.push(Some(sign));
            }
        }
        signs.extend(scanner.sign());
        let subscript = scanner.is_at_digit().then(|| scanner.number("the dimension")).transpose()?;
        signs.extend(subscript.and_then(|_| scanner.sign()));
        Ok(Head { twist, word, signs, subscript })
    }
}

/// What stands in the brackets.
pub(super) struct Arguments {
    pub n: u64,
    pub size: Size,
    pub ring: Ring,
    pub signs: Vec<Option<Sign>>,
}

impl Arguments {
    /// Reads `(q)` after a subscript, and otherwise `(n,q)`, GAP's `(sign,n,q)` or Sage's `(n,q,sign)`.
    pub fn read(scanner: &mut Scanner, head: &Head) -> Result<Arguments> {
        scanner.expect('(')?;
        let mut signs = Vec::new();
        let has_sign = head.subscript.is_none() && scanner.argument_count() == 3;
        let sign_is_last = has_sign && scanner.last_argument_is_sign();
        if has_sign && !sign_is_last {
            signs.push(scanner.sign_argument()?);
            scanner.expect(',')?;
        }
        let n = match head.subscript {
            Some(n) => n,
            None => scanner.number("the dimension").and_then(|n| scanner.expect(',').map(|()| n))?,
        };
        let (size, ring) = field(scanner)?;
        if sign_is_last {
            scanner.expect(',')?;
            let _ = scanner.eat('e') && scanner.eat('=');
            signs.push(scanner.sign_argument()?);
        }
        scanner.expect(')')?;
        Ok(Arguments { n, size, ring, signs })
    }
}

/// Reads `9`, `3^2`, `q`, `GF(9)`, `F_9`, `Z/5Z` and their like.
fn field(scanner: &mut Scanner) -> Result<(Size, Ring)> {
    let start = scanner.clone();
    let word = scanner.word();
    let (stem, letter) = match word.strip_suffix(['q', 'p']) {
        Some(stem) => (stem, word.chars().last()),
        None => (word.as_str(), None),
    };
    let is_alone = matches!(scanner.peek(), Some(')' | ','));
    let ring = match stem {
        "" if letter.is_none() || is_alone || scanner.peek() == Some('^') => Ring::Size,
        "f" | "ff" | "gf" | "finitefield" | "galoisfield" => Ring::Field,
        "z" | "zz" | "integers" | "r" | "rr" | "c" | "cc" | "qq" | "rationals" if is_alone && letter.is_none() => {
            refuse!("{} is over an infinite ring; only groups over finite fields are known", scanner.shown)
        }
        "z" | "zz" | "zmod" | "zmodnz" | "integers" | "integersmod" | "integermodring" => Ring::Residues,
        _ => return Err(start.clone().expected("the field size")),
    };
    if let Some(letter) = letter {
        return Ok((lone_letter(scanner, letter)?, ring));
    }
    if ring == Ring::Size && scanner.is_at_square() {
        return Ok((Size::Number(scanner.power(false)?), Ring::Square));
    }
    let is_quotient = ring == Ring::Residues && scanner.eat('/');
    let is_bracketed = ring != Ring::Size && scanner.eat('(');
    let size = match scanner.take(|c| c == 'q' || c == 'p') {
        Some(letter) => lone_letter(scanner, letter)?,
        None => Size::Number(scanner.power(is_bracketed && ring == Ring::Field)?),
    };
    if is_bracketed {
        scanner.skip_generator_name();
        scanner.expect(')')?;
    }
    while is_quotient && scanner.eat('z') {}
    Ok((size, ring))
}

fn lone_letter(scanner: &mut Scanner, letter: char) -> Result<Size> {
    if scanner.peek() == Some('^') {
        refuse!(
            "{}: the field size is a number or a letter alone; the unitary matrices over GF(q^2) are GU(n,q)",
            scanner.shown
        );
    }
    Ok(Size::Letter(letter))
}
