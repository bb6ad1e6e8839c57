//! Outer automorphisms as words in `delta`, `phi` and `gamma`.

use super::arithmetic::{Outer, OuterGroup, Series};
use crate::error::{Error, Result, refuse};

/// Brackets may be nested so deeply.
const DEEPEST: usize = 16;

/// A word as typed, in lower case, without spaces or TeX, and with the Greek letters spelled out.
fn tidy(typed: &str) -> String {
    let spellings = [("δ", "delta"), ("φ", "phi"), ("ϕ", "phi"), ("varphi", "phi"), ("γ", "gamma"), ("·", "*")];
    let text: String = typed.to_lowercase().chars().filter(|&c| !c.is_whitespace() && !"\\{}$".contains(c)).collect();
    spellings.iter().fold(text, |text, (other, own)| text.replace(other, own))
}

/// What is left of a word.
struct Reader<'a> {
    out: &'a OuterGroup,
    typed: &'a str,
    rest: &'a str,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn malformed(&self) -> Error {
        let shown: String = self.typed.trim().chars().take(60).collect();
        Error::Input(format!(
            "{shown:?} is not a word for an automorphism of {}: write a product of powers of {}, such as phi^2",
            self.out.base,
            self.out.letters()
        ))
    }

    fn product(&mut self, depth: usize) -> Result<Outer> {
        let mut product = self.power(depth)?;
        while !self.rest.is_empty() && !self.rest.starts_with(')') {
            // Otherwise `phi11` would be read as phi.
            if !self.eat("*") && self.rest.starts_with('1') {
                return Err(self.malformed());
            }
            product = self.out.mul(product, self.power(depth)?);
        }
        Ok(product)
    }

    fn power(&mut self, depth: usize) -> Result<Outer> {
        let base = self.letter(depth)?;
        if !self.eat("^") {
            return Ok(base);
        }
        let (is_bracketed, is_negative) = (self.eat("("), self.eat("-"));
        let digits;
        (digits, self.rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        let exponent: i64 = digits.parse().map_err(|_| self.malformed())?;
        if is_bracketed && !self.eat(")") {
            return Err(self.malformed());
        }
        Ok(self.out.pow(base, if is_negative { -exponent } else { exponent }))
    }

    fn letter(&mut self, depth: usize) -> Result<Outer> {
        let out = self.out;
        let meaningless = |letter: &str| {
            let mend = if out.series == Series::Special { "; PSL and GL take all three" } else { "" };
            refuse!("{letter} means nothing for {}, whose words are in {}{mend}", out.base, out.letters())
        };
        if self.eat("delta") {
            return if out.series == Series::Special { meaningless("delta") } else { Ok(out.delta()) };
        }
        if self.eat("gamma") {
            return out.gamma().map_or_else(|| meaningless("gamma"), Ok);
        }
        if self.eat("phi") {
            return Ok(out.phi());
        }
        if self.eat("1") {
            return Ok(Outer::ONE);
        }
        if depth < DEEPEST && self.eat("(") {
            let inside = self.product(depth + 1)?;
            if self.eat(")") {
                return Ok(inside);
            }
        }
        Err(self.malformed())
    }
}

impl OuterGroup {
    /// Whether a text has the letter `phi`, however it is spelled.
    pub(crate) fn mentions_phi(typed: &str) -> bool {
        tidy(typed).contains("phi")
    }

    fn letters(&self) -> &'static str {
        match self.series {
            Series::Special => "phi",
            Series::Symplectic => "delta and phi",
            _ => "delta, phi and gamma",
        }
    }

    /// The element for a word such as `delta^2*phi` or `(delta*gamma)^-1`.
    pub(crate) fn read(&self, typed: &str) -> Result<Outer> {
        let text = tidy(typed);
        let mut reader = Reader { out: self, typed, rest: &text };
        let element = reader.product(0)?;
        if reader.rest.is_empty() { Ok(element) } else { Err(reader.malformed()) }
    }

    /// The one word that is printed for an element.
    pub(crate) fn word(&self, x: Outer) -> String {
        let power = |letter: &str, exponent: u64| match exponent {
            0 => None,
            1 => Some(letter.to_owned()),
            _ => Some(format!("{letter}^{exponent}")),
        };
        let is_reflection = self.series == Series::Minus && x.field == self.degree;
        let phi = power("phi", if is_reflection { 0 } else { x.field.into() });
        let factors = if self.has_improper_rotation() {
            let proper = ["", "delta*gamma", "delta*gamma*delta*gamma", "gamma*delta"];
            let reflected = ["gamma", "delta", "delta*gamma*delta", "gamma*delta*gamma"];
            let dihedral = if x.graph { reflected } else { proper }[x.diagonal as usize];
            [power(dihedral, u64::from(!dihedral.is_empty())), phi, None]
        } else {
            [power("delta", x.diagonal), phi, power("gamma", u64::from(x.graph || is_reflection))]
        };
        let word = Vec::from_iter(factors.into_iter().flatten()).join("*");
        if word.is_empty() { "1".into() } else { word }
    }
}
