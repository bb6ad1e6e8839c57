//! The characters of a name, freed of case, LaTeX markup and Unicode scripts.

use crate::error::{Error, Result};
use crate::groups::{MAX_DIMENSION, Sign};

pub(super) const EXAMPLES: &str = "write a name such as Sp(6,3), Omega-(8,2), PSL(3,4) or SL(4,5)/2";

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Whether a LaTeX command only chooses a font or a size.
fn is_markup(command: &str) -> bool {
    ["math", "text", "operatorname", "big"].iter().any(|start| command.starts_with(start))
        || ["rm", "bf", "sf", "it", "bbb", "left", "right", "mbox", "hbox"].contains(&command)
}

fn without_latex(text: &str) -> String {
    let mut parts = text.split('\\');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (command, rest) = part.split_at(part.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(part.len()));
        plain.push(' ');
        match command {
            // Spaces such as `\,`, and the brackets `\(` and `\)` around a formula.
            "" => plain.extend(rest.chars().skip(1)),
            "circ" => plain.extend(["°", rest]),
            _ if is_markup(command) => plain.push_str(rest),
            _ => plain.push_str(part),
        }
    }
    plain
}

/// Writes `GL₂(3²)` as `gl_2 (3^2 )`.
fn plain_characters(text: &str) -> Vec<char> {
    let mut plain = Vec::new();
    let mut script = None;
    for c in without_latex(&text.to_lowercase()).replace("**", "^").chars() {
        let digit = |digits: &str| char::from_digit(digits.chars().position(|d| d == c)? as u32, 10);
        let (mark, c) = match (digit(SUBSCRIPTS), digit(SUPERSCRIPTS), c) {
            (Some(digit), ..) => (Some('_'), digit),
            (_, Some(digit), _) => (Some('^'), digit),
            (.., '−' | '–' | '⁻') => (None, '-'),
            (.., '⁺') => (None, '+'),
            (.., '𝔽') => (None, 'f'),
            (.., 'ℤ') => (None, 'z'),
            (.., 'ℝ' | 'ℂ' | 'ℚ') => (None, 'r'),
            (.., ';') => (None, ','),
            _ => (None, c),
        };
        if std::mem::replace(&mut script, mark) != mark {
            plain.push(mark.unwrap_or(' '));
        }
        plain.push(c);
    }
    plain
}

/// What is left of a name. Spaces and TeX's `_{}$` only separate its tokens.
#[derive(Clone)]
pub(super) struct Scanner {
    rest: std::vec::IntoIter<char>,
    /// The name for messages: quoted, and cut short if it is long.
    pub shown: String,
}

fn is_filler(c: char) -> bool {
    c.is_whitespace() || "_{}$~".contains(c)
}

impl Scanner {
    pub fn new(text: &str) -> Scanner {
        // A name copied from GAP or Magma may end its statement.
        let text = text.trim_start().trim_end_matches(|c: char| c == ';' || c.is_whitespace());
        let start: String = text.chars().map(|c| if c.is_control() { ' ' } else { c }).take(60).collect();
        let cut = if text.chars().nth(60).is_some() { "..." } else { "" };
        Scanner { rest: plain_characters(text).into_iter(), shown: format!("\"{start}\"{cut}") }
    }

    pub fn peek(&mut self) -> Option<char> {
        while is_filler(*self.rest.as_slice().first()?) {
            self.rest.next();
        }
        self.rest.as_slice().first().copied()
    }

    pub fn take(&mut self, accept: impl Fn(char) -> bool) -> Option<char> {
        self.peek().filter(|&c| accept(c))?;
        self.rest.next()
    }

    pub fn eat(&mut self, wanted: char) -> bool {
        self.take(|c| c == wanted).is_some()
    }

    pub fn expect(&mut self, wanted: char) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("{wanted:?}"))) }
    }

    pub fn is_at_digit(&mut self) -> bool {
        self.peek().is_some_and(|c| c.is_ascii_digit())
    }

    pub fn word(&mut self) -> String {
        std::iter::from_fn(|| self.take(char::is_alphabetic)).collect()
    }

    pub fn number(&mut self, what: &str) -> Result<u64> {
        if !self.is_at_digit() {
            return Err(self.expected(what));
        }
        let length = self.rest.as_slice().iter().take_while(|c| c.is_ascii_digit()).count();
        let digits: String = self.rest.by_ref().take(length).collect();
        digits.parse().map_err(|_| self.too_large())
    }

    /// `9` or `3^2`; within `GF(...)` also `3,2`.
    pub fn power(&mut self, takes_comma: bool) -> Result<u64> {
        let base = self.number("the field size")?;
        let has_comma = takes_comma && self.eat(',') && self.is_at_digit();
        if !has_comma && !self.eat('^') {
            return Ok(base);
        }
        let exponent = u32::try_from(self.number("an exponent")?).unwrap_or(u32::MAX);
        base.checked_pow(exponent).ok_or_else(|| self.too_large())
    }

    /// Whether a number with the exponent 2 comes next.
    pub fn is_at_square(&self) -> bool {
        let mut ahead = self.clone();
        ahead.number("").is_ok() && ahead.eat('^') && ahead.number("") == Ok(2)
    }

    /// Passes over the `'a'` of Sage's `GF(9,'a')`.
    pub fn skip_generator_name(&mut self) {
        self.eat(',');
        if let Some(quote) = self.take(|c| c == '\'' || c == '"') {
            self.word();
            self.eat(quote);
        }
    }

    /// `+`, `-` or `°`, perhaps as a superscript. The last is the sign 0.
    pub fn sign(&mut self) -> Option<Option<Sign>> {
        self.eat('^');
        self.take(|c| "+-°∘".contains(c)).map(|sign| match sign {
            '+' => Some(Sign::Plus),
            '-' => Some(Sign::Minus),
            _ => None,
        })
    }

    /// A sign as an argument: 1, -1 or 0.
    pub fn sign_argument(&mut self) -> Result<Option<Sign>> {
        let sign = self.sign();
        if self.eat('1') || sign.is_some() {
            Ok(sign.unwrap_or(Some(Sign::Plus)))
        } else if self.eat('0') {
            Ok(None)
        } else {
            Err(self.expected("the sign 1, -1 or 0, as the first of three arguments,"))
        }
    }

    /// The arguments up to the closing bracket, without moving on.
    fn arguments(&self) -> Vec<String> {
        let (mut arguments, mut current, mut depth) = (Vec::new(), String::new(), 0usize);
        for &c in self.rest.as_slice().iter().filter(|&&c| !is_filler(c)) {
            match (c, depth) {
                (')', 0) => break,
                (',', 0) => arguments.push(std::mem::take(&mut current)),
                _ => {
                    depth = depth + usize::from(c == '(') - usize::from(c == ')');
                    current.push(c);
                }
            }
        }
        arguments.push(current);
        arguments
    }

    pub fn argument_count(&self) -> usize {
        self.arguments().len()
    }

    pub fn last_argument_is_sign(&self) -> bool {
        self.arguments().last().is_some_and(|last| ["1", "+1", "-1", "0"].contains(&last.trim_start_matches("e=")))
    }

    /// The q of a `(q)` that comes next, if it is a short number or letter.
    pub fn plain_argument(&self) -> Option<String> {
        let mut scanner = self.clone();
        let arguments = scanner.eat('(').then(|| scanner.arguments())?;
        let is_plain = |q: &String| q.len() < 20 && q.chars().all(|c| c.is_ascii_alphanumeric() || c == '^');
        Some(arguments.join(",")).filter(is_plain)
    }

    pub fn expected(&mut self, what: &str) -> Error {
        let place = self.peek().map_or("the end".into(), |c| format!("{c:?}"));
        Error::Input(format!("{} is not a group name: expected {what} at {place}; {EXAMPLES}", self.shown))
    }

    fn too_large(&self) -> Error {
        Error::Input(format!(
            "{} is past the limit: q must be below 2^64, and the dimension at most {MAX_DIMENSION}",
            self.shown
        ))
    }
}
