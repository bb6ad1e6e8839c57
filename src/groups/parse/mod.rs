//! Reading a group name as it is typed: from books, LaTeX, GAP, Magma, Sage, OSCAR and the ATLAS.

mod scanner;
#[cfg(test)]
mod tests;
mod words;

use super::{Family, GroupName, Sign};
use crate::algebra::integer::{is_prime, prime_power};
use crate::error::{Error, Result, refuse};
use scanner::{EXAMPLES, Scanner};
use std::str::FromStr;
use words::Series;

impl FromStr for GroupName {
    type Err = Error;

    fn from_str(text: &str) -> Result<GroupName> {
        GroupName::spelling(text)?.name()
    }
}

impl GroupName {
    /// The parts of a name whose field size may be the letter q or p.
    pub(crate) fn spelling(text: &str) -> Result<Spelling> {
        let mut scanner = Scanner::new(text);
        let head = Head::read(&mut scanner)?;
        if words::is_foreign(&head.word) || head.twist.is_some() {
            return Err(words::foreign(&scanner.shown, &head, scanner.plain_argument()));
        }
        let arguments = Arguments::read(&mut scanner, &head)?;
        let divisor = scanner.eat('/').then(|| scanner.number("a number of scalars")).transpose()?;
        let shown = scanner.shown.clone();
        match scanner.peek() {
            Some('.' | ':') => refuse!("{shown} is an extension; only PGL, PGU, PSO and the like are known by name"),
            Some(_) => return Err(scanner.expected("the end of the name")),
            None if head.signs.len() + arguments.signs.len() > 1 => refuse!("{shown} gives the sign twice; {EXAMPLES}"),
            None => {}
        }
        let sign = head.signs.iter().chain(&arguments.signs).next().copied().flatten();
        let n = usize::try_from(arguments.n).unwrap_or(usize::MAX);
        let series = Series::named(&head, &shown, sign, n, arguments.size)?;
        let Arguments { size, ring, .. } = arguments;
        let spelling = Spelling { shown, series, sign, n, size, ring, divisor, is_atlas_u: head.word == "u" };
        spelling.require_clear_field()?;
        Ok(spelling)
    }
}

/// A name that has been read, before it is known to name a group.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    shown: String,
    series: Series,
    sign: Option<Sign>,
    n: usize,
    size: Size,
    ring: Ring,
    divisor: Option<u64>,
    /// Whether it is the ATLAS's `U3(3)`, which many books write for GU(3,3).
    is_atlas_u: bool,
}

#[derive(Clone, Copy, Debug)]
enum Size {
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
enum Ring {
    /// `9`
    Size,
    /// `3^2`
    Square,
    /// `GF(9)`, `F_9`
    Field,
    /// `Z/5Z`
    Residues,
}

impl Spelling {
    /// The letter that stands for the field size, if one does.
    pub(crate) fn letter(&self) -> Option<char> {
        match self.size {
            Size::Letter(letter) => Some(letter),
            Size::Number(_) => None,
        }
    }

    /// The group of this name over another field size.
    pub(crate) fn at(&self, q: u64) -> Result<GroupName> {
        let cover = GroupName::of_kind(self.series.kind, self.series.family, self.sign, self.n, q)?;
        let name = if self.series.is_projective { cover.projective() } else { cover };
        self.divisor.map_or(Ok(name), |k| name.modulo(k))
    }

    /// The group of this name, which must have a number for the field size.
    pub(crate) fn name(&self) -> Result<GroupName> {
        match self.size {
            Size::Number(q) => self.at(q),
            Size::Letter(letter) => refuse!(
                "{} needs a number for {letter} here; only `classdb count` and `classdb types` answer for every \
                 {letter} at once",
                self.shown
            ),
        }
    }

    /// What the user should be told, if the name means another group elsewhere.
    pub(crate) fn remark(&self) -> Option<String> {
        let Spelling { shown, n, size, .. } = self;
        match *size {
            _ if self.is_atlas_u => Some(format!(
                "{shown} is taken as PSU({n},{size}), as in the ATLAS; the full unitary group is GU({n},{size})"
            )),
            Size::Number(q) if self.ring == Ring::Square && self.is_unitary() => Some(format!(
                "{shown} is taken as {}, whose matrices are over GF({q}^2); for matrices over GF({q}), write {}",
                self.at(q).ok()?,
                self.at(q.isqrt()).ok()?
            )),
            _ => None,
        }
    }

    fn is_unitary(&self) -> bool {
        self.series.family.isometry_family() == Family::GU
    }

    fn require_clear_field(&self) -> Result<()> {
        let (shown, Size::Number(q)) = (&self.shown, self.size) else { return Ok(()) };
        let over = |q| self.at(q).map(|name| name.to_string());
        match self.ring {
            Ring::Residues if !is_prime(q) => {
                let mend = match prime_power(q) {
                    Some(_) => format!("for the field with {q} elements, which is another ring, write {}", over(q)?),
                    None => "only groups over finite fields are known".into(),
                };
                refuse!("{shown}: the integers mod {q} are not a field, as {q} is not prime; {mend}")
            }
            Ring::Field if self.is_unitary() && q.isqrt().pow(2) == q => refuse!(
                "{shown} is ambiguous: write {} for matrices over GF({q}), as in Magma, or {} for matrices over \
                 GF({q}^2), as in Sage",
                over(q.isqrt())?,
                over(q)?
            ),
            _ => Ok(()),
        }
    }
}

/// What stands before the bracket.
struct Head {
    /// The 2 of ²A₃.
    twist: Option<u64>,
    word: String,
    /// Each sign that is given; `None` is the sign 0 of an odd dimension.
    signs: Vec<Option<Sign>>,
    /// The dimension, in a name like `L3(4)`.
    subscript: Option<u64>,
}

impl Head {
    fn read(scanner: &mut Scanner) -> Result<Head> {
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
struct Arguments {
    n: u64,
    size: Size,
    ring: Ring,
    signs: Vec<Option<Sign>>,
}

impl Arguments {
    /// Reads `(q)` after a subscript, and otherwise `(n,q)`, GAP's `(sign,n,q)` or Sage's `(n,q,sign)`.
    fn read(scanner: &mut Scanner, head: &Head) -> Result<Arguments> {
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
