//! Numbers of any size, for the eye.

use maud::{Markup, html};
use num_bigint::BigUint;
use num_rational::Ratio;

pub(super) use crate::database::store::log10;

/// Longer numbers are folded away in a table, and in a list of facts.
const DIGITS_IN_TABLE: usize = 18;
const DIGITS_IN_FACTS: usize = 80;
const MOST_BITS_IN_TABLE: u64 = 100_000;

/// The leading digits and the power of ten. They are cut off, not rounded, so every digit shown is right.
fn leading(digits: &str) -> Markup {
    html! { (&digits[..1]) "." (&digits[1..4]) "… × 10" sup { (digits.len() - 1) } }
}

/// A number within a line or a link. If it is long, it has only its leading digits.
pub(super) fn brief(n: &BigUint) -> Markup {
    let digits = n.to_string();
    html! { @if digits.len() <= DIGITS_IN_TABLE { (digits) } @else { (leading(&digits)) } }
}

/// A number that is folded away if it has more than so many digits. One click selects them all.
fn folded(n: &BigUint, in_view: usize) -> Markup {
    let digits = n.to_string();
    html! {
        @if digits.len() <= DIGITS_IN_TABLE { (digits) }
        @else if digits.len() <= in_view { span.whole { (digits) } }
        @else { details.long { summary { (leading(&digits)) } span.whole { (digits) } } }
    }
}

/// A number for a cell of a table. A page has no room for hundreds of the very longest.
pub(super) fn short(n: &BigUint) -> Markup {
    if n.bits() > MOST_BITS_IN_TABLE { brief(n) } else { folded(n, DIGITS_IN_TABLE) }
}

/// A number with all its digits.
pub(super) fn exact(n: &BigUint) -> Markup {
    folded(n, DIGITS_IN_FACTS)
}

pub(super) fn percentage(part: &BigUint, whole: &BigUint) -> f64 {
    10f64.powf(log10(part) - log10(whole) + 2.0).min(100.0)
}

/// A positive share with three significant digits, however small it is.
pub(super) fn percentage_text(part: &BigUint, whole: &BigUint) -> String {
    let logarithm = log10(part) - log10(whole) + 2.0;
    // From 9.995 on, the digits round up to the next power of ten.
    let exponent = (logarithm - 0.9995f64.log10()).floor();
    if exponent < -3.0 {
        let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
        let power: String = exponent.to_string().chars().filter_map(raised).collect();
        return format!("{:.2}×10⁻{power}%", 10f64.powf(logarithm - exponent));
    }
    format!("{:.*}%", (2.0 - exponent) as usize, 10f64.powf(logarithm))
}

/// A ratio in its lowest terms if those are short, and otherwise as a share.
pub(super) fn ratio_text(part: &BigUint, whole: &BigUint) -> String {
    let ratio = Ratio::new(part.clone(), whole.clone());
    if ratio.denom().bits() <= 40 { ratio.to_string() } else { percentage_text(part, whole) }
}

/// As in "1 class" and "2 classes".
pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_has_three_digits_also_where_it_rounds_up() {
        let text = |part: u64, whole: u64| percentage_text(&part.into(), &whole.into());
        assert_eq!([text(1, 1), text(1, 3), text(1, 10), text(9999, 100_000)], ["100%", "33.3%", "10.0%", "10.0%"]);
        assert_eq!([text(1, 10_000_001), text(999, 10_000_000_000)], ["1.00×10⁻⁵%", "9.99×10⁻⁶%"]);
    }
}
