//! Polynomials in q, conditions on q and the head of a table, in LaTeX.

use std::fmt::Write;

use num_bigint::BigUint;

use crate::algebra::Field;
use crate::counting::types::FactoredOrder;
use crate::error::Result;
use crate::notation::write::{Datum, Notation, Syntax};

/// What the comment above a table says of its notation.
pub(in crate::app::cli) const CYCLOTOMIC: &str = r" \Phi_d is the d-th cyclotomic polynomial in q.";

/// A polynomial as it prints, with a denominator as a fraction in front.
pub(in crate::app::cli) fn polynomial(text: &str) -> String {
    let (mut product, mut set) = (text, String::from("$"));
    if let Some((all, denominator)) = text.split_once('/') {
        let content = all.split_once('*').filter(|(content, _)| content.bytes().all(|byte| byte.is_ascii_digit()));
        let numerator;
        (numerator, product) = content.unwrap_or(("1", all));
        _ = write!(set, r"\tfrac{{{numerator}}}{{{denominator}}}");
    }
    for (i, piece) in product.split('^').enumerate() {
        let digits = if i == 0 { 0 } else { piece.bytes().take_while(u8::is_ascii_digit).count() };
        if digits > 0 {
            _ = write!(set, "^{{{}}}", &piece[..digits]);
        }
        set.push_str(&piece[digits..].replace(")*", r")\allowbreak ").replace('*', ""));
    }
    set + "$"
}

/// An integer that may break after every third digit, since the columns have fixed widths.
pub(in crate::app::cli) fn integer(number: &BigUint) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    if digits.len() < 9 { digits.clone() } else { Vec::from_iter(groups).join(r"\allowbreak ") }
}

/// An order, with Φ_d for the cyclotomic polynomials.
pub(in crate::app::cli) fn order(order: &FactoredOrder) -> String {
    let mut factors = String::new();
    let mut push = |base: &str, exponent: usize| match exponent {
        0 => {}
        1 => factors.push_str(base),
        _ => _ = write!(factors, "{base}^{{{exponent}}}"),
    };
    push("q", order.power_of_q());
    for (i, (d, exponent)) in order.cyclotomic_factors().enumerate() {
        push(&format!(r"{}\Phi_{{{d}}}", if i % 3 == 2 { r"\allowbreak " } else { "" }), exponent);
    }
    match order.constant() {
        (1, 1) if !factors.is_empty() => format!("${factors}$"),
        (numerator, 1) => format!("${numerator}{factors}$"),
        (numerator, denominator) => format!(r"$\tfrac{{{numerator}}}{{{denominator}}}{factors}$"),
    }
}

/// A condition such as `q odd and q ≢ 1 mod 3`.
pub(in crate::app::cli) fn condition(words: &str) -> String {
    let one = |words: &str| match words.split_once(" mod ") {
        Some((residues, modulus)) => {
            format!(r"${} \pmod{{{modulus}}}$", residues.replace('≡', r"\equiv").replace('≢', r"\not\equiv"))
        }
        None => words.replace('q', "$q$"),
    };
    Vec::from_iter(words.split(" and ").map(one)).join(" and ")
}

/// Sets the names and structures of types for every q.
pub(in crate::app::cli) struct Math(Notation);

impl Math {
    pub(in crate::app::cli) fn new() -> Result<Self> {
        Ok(Self(Notation::new(Syntax::Latex, &Field::new(2)?)))
    }

    /// Without the dollar signs.
    fn bare(&self, text: &str) -> String {
        // After a number, a star is a product. Elsewhere it marks a dual pair.
        let is_product = |at: usize| text[..at].ends_with(|c: char| c.is_ascii_digit());
        let kept: String = text.char_indices().filter(|&(at, c)| c != '*' || !is_product(at)).map(|(_, c)| c).collect();
        let set = self.0.to_string(&Datum::Formula(&kept));
        set.trim_matches('$').into()
    }

    /// As a label or a structure for one q, except that an index may be a polynomial in brackets.
    pub(in crate::app::cli) fn set(&self, text: &str) -> String {
        // After a digit, the 1 ends an exponent, and what follows is a quotient.
        let index = text.split_once("1/(").filter(|(before, _)| !before.ends_with(|c: char| c.is_ascii_digit()));
        let Some((before, rest)) = index else { return format!("${}$", self.bare(text)) };
        let mut depth = 1;
        let closes = |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        };
        let (index, after) = rest.split_once(closes).expect("the brackets match");
        let fraction = match index.split_once('/') {
            Some((scalars, parts)) => format!("{{{parts}}}{{{}}}", scalars.trim_matches(['(', ')'])),
            None => format!("{{1}}{{{index}}}"),
        };
        format!(r"${}\tfrac{fraction}{}$", self.bare(before).trim(), self.bare(after))
    }
}

/// The title of a column, and its width in hundredths of the line.
fn column(key: &str, columns: &[&str]) -> (&'static str, usize) {
    match key {
        "type" => ("Type", 26),
        "condition" => ("Case", 24),
        "element_order" => ("$|x|$", 20),
        "class_count" => ("Classes", if columns.contains(&"condition") { 42 } else { 15 }),
        "element_count" => ("Elements", 24),
        "order" => ("$|G|$", 24),
        "centralizer_order" => ("$|C_G(x)|$", 13),
        "class_size" => ("$|x^G|$", 13),
        _ => ("$C_G(x)$", 24),
    }
}

/// The start of a table with these columns. Their widths are fixed, so that long formulas break, and the last takes
/// the rest of the line.
pub(in crate::app::cli) fn table_head(caption: &str, columns: &[&str]) -> String {
    let (mut widths, mut titles) = (String::new(), Vec::new());
    let mut room = 98 - 3 * columns.len() / 2;
    for (i, key) in columns.iter().enumerate() {
        let (title, least) = column(key, columns);
        let width = if i + 1 == columns.len() { room } else { least };
        room -= width;
        _ = write!(widths, r"p{{.{width}\linewidth}}@{{\hspace{{.015\linewidth}}}}");
        titles.push(title);
    }
    let head = format!("\\hline\n{} \\\\\n\\hline\n", titles.join(" & "));
    format!(
        "\\begin{{longtable}}{{@{{}}{widths}}}\n\\caption{{{caption}}}\\\\\n{head}\\endfirsthead\n{head}\\endhead\n\\hline\n\\endfoot\n"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_indices_and_conditions_have_their_usual_look() {
        assert_eq!(polynomial("(q^12+2*q+10)/3"), r"$\tfrac{1}{3}(q^{12}+2q+10)$");
        assert_eq!(polynomial("2*q^2*(q-1)/3"), r"$\tfrac{2}{3}q^{2}(q-1)$");
        assert_eq!(condition("q odd and q ≢ 1 mod 3"), r"$q$ odd and $q \not\equiv 1 \pmod{3}$");
        assert_eq!(integer(&1_234_567_890u32.into()), r"1\allowbreak 234\allowbreak 567\allowbreak 890");
        let math = Math::new().unwrap();
        assert_eq!(math.set("((q^4-1)/(2*(q-1)))"), r"$((q^{4}-1)/(2(q-1)))$");
        assert_eq!(math.set("[q]:1/((q-1)/2)(G)"), r"$[q]{:}\tfrac{2}{q-1}(G)$");
        assert_eq!(math.set("((q^2-1)^11/(q-1)).2"), r"$((q^{2}-1)^{11}/(q-1)).2$");
        assert_eq!(math.set("(t-1)[Vb(3)]"), r"$(t-1)[V_\beta (3)]$");
    }
}
