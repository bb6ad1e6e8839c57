//! One entry: an element of the field that remembers whether it was written as an integer.

use super::source::Place;
use crate::algebra::Field;

#[derive(Clone, Copy, Debug)]
pub(super) struct Scalar {
    pub element: u32,
    pub at: Place,
    /// Its value as an integer, like the 9 of `Z(3^2)`, if it is one of 64 bits.
    pub integer: Option<i64>,
    /// Whether it is digits alone, perhaps with a sign.
    pub is_literal: bool,
    /// The greatest integer in it that could be a code beyond the prime field.
    pub large: Option<u64>,
}

impl Scalar {
    pub fn element(element: u32, at: Place) -> Scalar {
        Scalar { element, at, integer: None, is_literal: false, large: None }
    }

    /// Reads digits, or a decimal such as `2.0` or `1.2e+01` that is plainly a whole number, and reduces it mod p.
    pub fn parse(text: &str, at: Place, field: &Field) -> Option<Scalar> {
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
        if !is_digits(text) {
            return whole_number(text).filter(|digits| is_digits(digits)).and_then(|d| Scalar::parse(&d, at, field));
        }
        let p = u64::from(field.characteristic());
        let residue = text.bytes().fold(0, |r, b| (10 * r + u64::from(b - b'0')) % p);
        let value = text.parse().unwrap_or(u64::MAX);
        let large = Some(value).filter(|&value| value >= p && field.degree() > 1);
        Some(Scalar { element: residue as u32, at, integer: i64::try_from(value).ok(), is_literal: true, large })
    }

    /// A negative integer is never a code.
    pub fn negated(self, field: &Field) -> Scalar {
        let integer = self.integer.and_then(i64::checked_neg);
        match integer.filter(|_| self.is_literal) {
            Some(n) => {
                Scalar { element: n.rem_euclid(field.characteristic().into()) as u32, integer, large: None, ..self }
            }
            None => {
                let large = self.large.filter(|_| !self.is_literal);
                Scalar { element: field.neg(self.element), integer, large, ..self }
            }
        }
    }

    pub fn plus(self, other: Scalar, field: &Field) -> Scalar {
        self.combined(other, field.add(self.element, other.element), i64::checked_add)
    }

    pub fn minus(self, other: Scalar, field: &Field) -> Scalar {
        self.combined(other, field.sub(self.element, other.element), i64::checked_sub)
    }

    pub fn times(self, other: Scalar, field: &Field) -> Scalar {
        self.combined(other, field.mul(self.element, other.element), i64::checked_mul)
    }

    /// `None` for a negative power of zero.
    pub fn power(self, exponent: i64, field: &Field) -> Option<Scalar> {
        let base = match (exponent, self.element) {
            (0.., element) => element,
            (_, 0) => return None,
            (_, element) => field.inv(element),
        };
        let integer = self.integer.zip(u32::try_from(exponent).ok()).and_then(|(n, e)| n.checked_pow(e));
        Some(Scalar { element: field.pow(base, exponent.unsigned_abs()), integer, is_literal: false, ..self })
    }

    fn combined(self, other: Scalar, element: u32, exact: fn(i64, i64) -> Option<i64>) -> Scalar {
        let integer = self.integer.zip(other.integer).and_then(|(a, b)| exact(a, b));
        Scalar { element, at: self.at, integer, is_literal: false, large: self.large.max(other.large) }
    }
}

/// The digits of a decimal that is a whole number. `None` for `1.000`, which may be a thousand, and
/// for `1.2e+20`, which has been rounded.
fn whole_number(decimal: &str) -> Option<String> {
    let (mantissa, exponent) = decimal.split_once(['e', 'E']).unwrap_or((decimal, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let may_be_thousands = mantissa == decimal && fraction.len() == 3 && whole != "0";
    let (moved, left) = fraction.split_at_checked(exponent.parse().ok()?)?;
    (!may_be_thousands && left.bytes().all(|b| b == b'0')).then(|| format!("{whole}{moved}"))
}
