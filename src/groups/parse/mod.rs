//! Reading a group name as it is typed: from books, LaTeX, GAP, Magma, Sage, OSCAR and the ATLAS.

mod ambiguity;
mod head;
mod scanner;
#[cfg(test)]
mod tests;
mod words;

use super::name::Series;
use super::{Family, GroupName, Sign};
use crate::algebra::integer::{is_prime, prime_power};
use crate::error::{Error, Result, refuse};
use ambiguity::Ambiguity;
pub(crate) use ambiguity::Choice;
use head::{Arguments, Head, Ring, Size};
use scanner::{EXAMPLES, Scanner};
use std::str::FromStr;
use words::Figures;

impl FromStr for GroupName {
    type Err = Error;

    fn from_str(text: &str) -> Result<GroupName> {
        GroupName::spelling(text)?.name()
    }
}

impl GroupName {
    /// The parts of a name whose field size may be the letter q or p.
    pub(crate) fn spelling(text: &str) -> Result<Spelling> {
        match Reading::of(text)? {
            Reading::Clear(spelling) => Ok(spelling),
            Reading::Ambiguous(ambiguity) => Err(ambiguity.into()),
        }
    }

    /// The groups that an ambiguous name may mean. Any other text has none.
    pub(crate) fn choices(text: &str) -> Vec<Choice> {
        match Reading::of(text) {
            Ok(Reading::Ambiguous(ambiguity)) => ambiguity.choices,
            _ => Vec::new(),
        }
    }
}

/// What a well-formed name turns out to be.
enum Reading {
    Clear(Spelling),
    Ambiguous(Ambiguity),
}

impl Reading {
    fn of(text: &str) -> Result<Self> {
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
        let figures = Figures { sign, n, size: arguments.size };
        if let Some(choices) = words::readings(&head, &figures) {
            return Ok(Self::Ambiguous(Ambiguity { shown, choices }));
        }
        let series = Series::named(&head, &shown, &figures)?;
        let Arguments { size, ring, .. } = arguments;
        let spelling = Spelling { shown, series, sign, n, size, ring, divisor, is_atlas_u: head.word == "u" };
        spelling.with_clear_field()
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
        GroupName::of_series(self.series, self.sign, self.n, q, self.divisor)
    }

    /// The group of this name, which must have a number for the field size.
    pub(crate) fn name(&self) -> Result<GroupName> {
        match self.size {
            Size::Number(q) => self.at(q),
            Size::Letter(letter) => refuse!(
                "{} needs a number for {letter} here; only class counts and types are known for every {letter} at once",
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

    fn with_clear_field(self) -> Result<Reading> {
        let (shown, Size::Number(q)) = (self.shown.clone(), self.size) else { return Ok(Reading::Clear(self)) };
        let over = |q| self.at(q).map(|name| name.to_string());
        match self.ring {
            Ring::Residues if !is_prime(q) => {
                let mend = match prime_power(q) {
                    Some(_) => format!("for the field with {q} elements, which is another ring, write {}", over(q)?),
                    None => "only groups over finite fields are known".into(),
                };
                refuse!("{shown}: the integers mod {q} are not a field, as {q} is not prime; {mend}")
            }
            Ring::Field if self.is_unitary() && q.isqrt().pow(2) == q => {
                let choices = vec![
                    Choice::new([over(q.isqrt())?], format!("matrices over GF({q}), as in Magma")),
                    Choice::new([over(q)?], format!("matrices over GF({q}^2), as in Sage")),
                ];
                Ok(Reading::Ambiguous(Ambiguity { shown, choices }))
            }
            _ => Ok(Reading::Clear(self)),
        }
    }
}
