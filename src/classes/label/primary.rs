//! One primary component of a label: an irreducible polynomial with integer codes as coefficients, `*` if it comes
//! with its dual, and the unipotent class unless that is `[1]`.

use crate::algebra::{Field, Polynomial};
use crate::classes::unipotent::{Geometry, Unipotent};

/// The text of a component, in the two pieces that many labels share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Primary<'a> {
    /// As [`Self::polynomial_text`] writes it: `(t^2+1)*`.
    pub(crate) polynomial: &'a str,
    /// As [`Self::blocks_text`] writes it: `[3,1^2]`, or nothing.
    pub(crate) blocks: &'a str,
}

impl<'a> Primary<'a> {
    /// A polynomial in parentheses. Only t − 1 is written with a minus sign.
    pub(crate) fn polynomial_text(polynomial: &Polynomial, has_dual: bool, f: &Field) -> String {
        let mut text = String::with_capacity(8 + 5 * polynomial.degree());
        Self::write_polynomial(polynomial, has_dual, f, &mut text);
        text
    }

    /// Appends the same to `text`.
    pub(crate) fn write_polynomial(polynomial: &Polynomial, has_dual: bool, f: &Field, text: &mut String) {
        text.push('(');
        if polynomial.degree() == 1 && polynomial.norm(f) == 1 {
            text.push_str("t-1");
        } else {
            _ = polynomial.write(text);
        }
        text.push_str(if has_dual { ")*" } else { ")" });
    }

    /// A unipotent class in square brackets.
    pub(crate) fn blocks_text(class: &Unipotent, geometry: Geometry) -> String {
        if class.dimension() == 1 && !geometry.is_bilinear() {
            return String::new();
        }
        let mut text = String::from("[");
        _ = class.write(geometry, &mut text);
        text + "]"
    }

    /// Takes a component off the start of the text, if one begins there.
    pub(super) fn take(text: &mut &'a str) -> Result<Option<Self>, String> {
        let past = |text: &str, end: u8| text.bytes().position(|byte| byte == end).map(|at| at + 1);
        let Some(end) = text.starts_with('(').then(|| past(text, b')')).flatten() else { return Ok(None) };
        let (polynomial, rest) = text.split_at(end + usize::from(text[end..].starts_with('*')));
        let blocks;
        (blocks, *text) =
            rest.split_at(if rest.starts_with('[') { past(rest, b']').ok_or("a `[` is not closed")? } else { 0 });
        Ok(Some(Self { polynomial, blocks }))
    }

    pub(crate) fn has_dual(&self) -> bool {
        self.polynomial.ends_with('*')
    }

    /// The polynomial without its parentheses and its star.
    pub(crate) fn bare_polynomial(&self) -> &'a str {
        &self.polynomial[1..self.polynomial.len() - 1 - usize::from(self.has_dual())]
    }

    /// The blocks without their brackets, if any are written.
    pub(crate) fn bare_blocks(&self) -> Option<&'a str> {
        self.blocks.strip_prefix('[')?.strip_suffix(']')
    }

    /// The degree of a polynomial in its normal spelling, which begins with the highest power.
    pub(crate) fn degree(&self) -> Option<usize> {
        let Some(rest) = self.polynomial.strip_prefix("(t^") else { return Some(1) };
        rest[..rest.bytes().take_while(u8::is_ascii_digit).count()].parse().ok()
    }

    /// Whether the blocks are those of Sp or GO, and not a partition.
    pub(crate) fn is_bilinear(&self) -> bool {
        self.blocks.starts_with("[V") || self.blocks.starts_with("[W")
    }

    /// The blocks, read for this geometry. They need not be the name of a class.
    pub(crate) fn unipotent(&self, geometry: Geometry) -> Option<Unipotent> {
        Unipotent::parse(self.bare_blocks().unwrap_or(if geometry.is_bilinear() { "V(1)" } else { "1" }), geometry)
    }

    /// The blocks, read as they are written. Their sizes and counts are those of the Jordan blocks.
    pub(crate) fn jordan_type(&self) -> Option<Unipotent> {
        self.unipotent(if self.is_bilinear() { Geometry::Symplectic } else { Geometry::Linear })
    }

    /// The polynomial over `f`, if it is a sum of terms `ct^k` of degree at most `limit`.
    pub(crate) fn polynomial_over(&self, f: &Field, limit: usize) -> Option<Polynomial> {
        let mut coefficients = vec![0; limit + 1];
        for term in self.bare_polynomial().replace('-', "+-").split('+') {
            let (negative, term) = term.strip_prefix('-').map_or((false, term), |term| (true, term));
            let (c, degree) = match term.split_once('t') {
                Some((c, "")) => (c, 1),
                Some((c, power)) => (c, power.strip_prefix('^')?.parse().ok()?),
                None => (term, 0),
            };
            let is_code = |&c: &u32| u64::from(c) < f.order();
            let c = if c.is_empty() && degree > 0 { 1 } else { c.parse().ok().filter(is_code)? };
            let sum: &mut u32 = coefficients.get_mut(degree)?;
            *sum = f.add(*sum, if negative { f.neg(c) } else { c });
        }
        Some(Polynomial::new(&coefficients))
    }
}
