//! Writes answers as plain text, JSON, GAP, Magma or LaTeX.
//!
//! An answer is described once, as a [`Datum`], and a [`Notation`] spells it. Everything is appended
//! to the caller's buffer, so a long listing allocates next to nothing per class.

mod datum;
pub(crate) mod export;
mod latex;

use super::GAP_SMALL_FIELD;
use crate::actions::CycleType;
use crate::algebra::{Field, Matrix};
use crate::api::Modulus;
use crate::extensions::AnyGroup;
use crate::groups::Automorphism;
pub use datum::Datum;
pub(crate) use datum::Record;
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::fmt::Write;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// A cell of a table or of CSV.
    Plain,
    Json,
    Gap,
    Magma,
    Latex,
}

/// What decides how the entries of matrices are written.
pub(crate) trait Coding {
    fn field(&self) -> &Field;

    fn modulus(&self) -> Option<&Modulus> {
        None
    }

    fn has_automorphisms(&self) -> bool {
        false
    }
}

/// A group knows the user's modulus.
impl Coding for AnyGroup {
    fn field(&self) -> &Field {
        self.field()
    }

    fn modulus(&self) -> Option<&Modulus> {
        self.base().modulus()
    }

    fn has_automorphisms(&self) -> bool {
        self.name().has_automorphisms()
    }
}

/// A field alone stands for the Conway codes.
impl Coding for Field {
    fn field(&self) -> &Field {
        self
    }
}

/// A syntax, with the field of the matrices.
pub(crate) struct Notation {
    pub syntax: Syntax,
    field: Field,
    /// The polynomial in whose root the elements are written, if it is not Conway's.
    modulus: Option<Modulus>,
    /// The name of the root, or `None` where elements are written as integers.
    root: Option<String>,
    /// Whether elements are written with their automorphisms.
    pub has_automorphisms: bool,
}

impl Notation {
    pub fn new(syntax: Syntax, coding: &impl Coding) -> Notation {
        let field = coding.field();
        // GAP has one notation for each element, whichever polynomial a field was made with.
        let modulus = coding.modulus().filter(|_| syntax != Syntax::Gap).cloned();
        let (p, k, q) = (field.characteristic(), field.degree(), field.order());
        let root = match syntax {
            _ if k == 1 => None,
            Syntax::Plain | Syntax::Json => None,
            Syntax::Gap if q <= GAP_SMALL_FIELD => Some(format!("Z({q})")),
            Syntax::Gap => Some(format!("Z({p},{k})")),
            Syntax::Magma => Some("w".into()),
            Syntax::Latex if modulus.is_some() => Some(r"\theta".into()),
            Syntax::Latex => Some(r"\omega".into()),
        };
        let field = field.clone();
        Notation { syntax, field, modulus, root, has_automorphisms: coding.has_automorphisms() }
    }

    /// A matrix in the codes that the user sees.
    pub fn coded<'a>(&self, matrix: &'a Matrix) -> Cow<'a, Matrix> {
        match &self.modulus {
            Some(modulus) => Cow::Owned(matrix.clone().map(|element| modulus.code(element))),
            None => Cow::Borrowed(matrix),
        }
    }

    pub fn to_string(&self, datum: &Datum) -> String {
        let mut text = String::new();
        self.write(&mut text, datum);
        text
    }

    /// One element of the field, by its code.
    pub fn element_text(&self, code: u32) -> String {
        let mut text = String::new();
        self.element(&mut text, code);
        text
    }

    pub fn write(&self, out: &mut String, datum: &Datum) {
        match (datum, self.syntax) {
            (Datum::Missing, Syntax::Json) => out.push_str("null"),
            (Datum::Missing, Syntax::Gap) => out.push_str("fail"),
            (Datum::Missing, _) => {}
            (Datum::Bool(value), _) => out.push_str(if *value { "true" } else { "false" }),
            (Datum::Number(n), _) => integer(out, *n),
            (Datum::Order(n), syntax) => {
                let quote = if syntax == Syntax::Json { "\"" } else { "" };
                out.push_str(quote);
                match n.to_u64() {
                    Some(small) => integer(out, small),
                    None => out.push_str(&n.to_string()),
                }
                out.push_str(quote);
            }
            (Datum::OwnedOrder(n), _) => self.write(out, &Datum::Order(n)),
            (Datum::Polynomial(_, coefficients), Syntax::Gap | Syntax::Magma) => {
                let start = match self.syntax {
                    Syntax::Gap => format!("UnivariatePolynomial(GF({}),[", self.field.order()),
                    _ => "Polynomial(F,[".into(),
                };
                joined(out, [&start, ",", "])"], coefficients, |out, &code| self.scalar(out, code));
            }
            (Datum::Summed(_, parts), Syntax::Json | Syntax::Gap | Syntax::Magma) => self.write(out, parts),
            (Datum::OwnedFormula(text) | Datum::Polynomial(text, _) | Datum::Summed(text, _), _) => {
                self.write(out, &Datum::Formula(text));
            }
            (Datum::Scalar(code), _) => self.scalar(out, *code),
            (Datum::Written(text), _) => out.push_str(text),
            (Datum::Formula(text), Syntax::Latex) => latex::formula(out, text),
            (Datum::Text(text), Syntax::Latex) => latex::text(out, text),
            (Datum::Text(text) | Datum::Formula(text), Syntax::Plain) => out.push_str(text),
            (Datum::Text(text) | Datum::Formula(text), _) => self.string(out, text),
            (Datum::Matrix(matrix), _) => self.matrix(out, matrix),
            (Datum::Matrices(list), syntax) => joined(out, syntax.matrices(), *list, |out, m| self.matrix(out, m)),
            (Datum::Element(matrix, _), _) if !self.has_automorphisms => self.matrix(out, matrix),
            (Datum::Element(matrix, automorphism), Syntax::Latex) => {
                self.matrix(out, matrix);
                latex_automorphism(out, *automorphism);
            }
            (Datum::Element(matrix, automorphism), _) => self.write(out, &Datum::semilinear(matrix, *automorphism)),
            (Datum::Elements(matrices, automorphisms), syntax) => {
                joined(out, syntax.matrices(), Datum::each(matrices, automorphisms), |out, x| self.write(out, &x));
            }
            (Datum::Powers(powers), _) => self.powers(out, powers),
            (Datum::Cycles(cycle_type), _) => self.cycles(out, cycle_type),
            (Datum::List(list), _) => joined(out, LIST, list, |out, item| self.write(out, item)),
            (Datum::Record(record), _) => self.record(out, record),
        }
    }

    pub fn record(&self, out: &mut String, record: &[(&str, Datum)]) {
        let (marks, [before, after]) = match self.syntax {
            Syntax::Gap => (["rec(", ", ", ")"], ["", " := "]),
            Syntax::Magma => {
                let keys = record.iter().map(|field| field.0);
                joined(out, ["rec<recformat<", ", ", "> | "], keys, String::push_str);
                (["", ", ", ">"], ["", " := "])
            }
            _ => (["{", ",", "}"], ["\"", "\":"]),
        };
        // Magma has no value for "missing", but leaves a field of a record unassigned.
        let fields = (record.iter()).filter(|field| self.syntax != Syntax::Magma || !matches!(field.1, Datum::Missing));
        joined(out, marks, fields, |out, (key, datum)| {
            out.push_str(before);
            out.push_str(key);
            out.push_str(after);
            self.write(out, datum);
        });
    }

    fn powers(&self, out: &mut String, powers: &[(u64, u64)]) {
        let (marks, pair) = match self.syntax {
            Syntax::Json => (["{", ",", "}"], ["\"", "\":", ""]),
            Syntax::Gap | Syntax::Magma => (LIST, LIST),
            Syntax::Plain | Syntax::Latex => (["", " ", ""], ["", ":", ""]),
        };
        joined(out, marks, powers, |out, &(prime, index)| {
            joined(out, pair, [prime, index], integer);
        });
    }

    fn cycles(&self, out: &mut String, cycle_type: &CycleType) {
        let (marks, pair) = match self.syntax {
            Syntax::Json => (["{", ",", "}"], ["\"", "\":\"", "\""]),
            Syntax::Gap | Syntax::Magma => (LIST, LIST),
            Syntax::Plain => (["", " ", ""], ["", "^", ""]),
            Syntax::Latex => (["$", r"\,", "$"], ["", "^{", "}"]),
        };
        joined(out, marks, cycle_type.cycles(), |out, (length, count)| {
            joined(out, pair, [length, count], |out, n| _ = write!(out, "{n}"));
        });
    }

    /// A string literal. JSON, GAP and Magma escape quotes and backslashes alike.
    fn string(&self, out: &mut String, text: &str) {
        out.push('"');
        if !(text.bytes()).any(|b| b.is_ascii_control() || b == b'"' || b == b'\\') {
            out.push_str(text);
        } else {
            for c in text.chars() {
                match c {
                    '"' | '\\' => out.extend(['\\', c]),
                    '\n' => out.push_str("\\n"),
                    _ if !c.is_ascii_control() => out.push(c),
                    _ if self.syntax == Syntax::Json => {
                        let _ = write!(out, "\\u{:04x}", u32::from(c));
                    }
                    _ => out.push(' '),
                }
            }
        }
        out.push('"');
    }

    /// An element of the field that is no entry of a matrix. As a code, it is Conway's.
    fn scalar(&self, out: &mut String, code: u32) {
        let own = self.element_text(self.modulus.as_ref().map_or(code, |modulus| modulus.code(code)));
        let _ = match self.syntax {
            Syntax::Plain | Syntax::Json => write!(out, "{code}"),
            Syntax::Gap => write!(out, "({own})*Z({})^0", self.field.characteristic()),
            Syntax::Magma => write!(out, "F!({own})"),
            Syntax::Latex => write!(out, "${own}$"),
        };
    }

    fn matrix(&self, out: &mut String, matrix: &Matrix) {
        let matrix = self.coded(matrix);
        let rows = |out: &mut String, marks, row_marks| {
            joined(out, marks, matrix.rows(), |out, row| {
                joined(out, row_marks, row, |out, &a| self.element(out, a));
            });
        };
        match self.syntax {
            Syntax::Plain | Syntax::Json if self.field.order() < 10 => joined(out, LIST, matrix.rows(), digits),
            Syntax::Plain | Syntax::Json => rows(out, LIST, LIST),
            Syntax::Gap => {
                rows(out, LIST, LIST);
                out.push_str("*Z(");
                integer(out, self.field.characteristic().into());
                out.push_str(")^0");
            }
            Syntax::Magma => {
                let n = matrix.height();
                let _ = write!(out, "Matrix(F,{n},{n},");
                rows(out, ["[F|", ",", "])"], ["", ",", ""]);
            }
            Syntax::Latex => {
                let (begin, end) = (r"$\left(\begin{smallmatrix}", r"\end{smallmatrix}\right)$");
                rows(out, [begin, r"\\", end], ["", "&", ""]);
            }
        }
    }

    fn element(&self, out: &mut String, code: u32) {
        let p = self.field.characteristic();
        let Some(root) = self.root.as_deref().filter(|_| code >= p) else {
            return integer(out, code.into());
        };
        let is_latex = self.syntax == Syntax::Latex;
        let power = |out: &mut String, exponent: u64| {
            out.push_str(root);
            if exponent != 1 {
                out.push_str(if is_latex { "^{" } else { "^" });
                integer(out, exponent);
                out.push_str(if is_latex { "}" } else { "" });
            }
        };
        if self.field.order() <= GAP_SMALL_FIELD && self.modulus.is_none() {
            return power(out, self.field.log(code));
        }
        let digits = (0..self.field.degree()).map(|i| (u64::from(i), code / p.pow(i) % p));
        let terms = digits.filter(|&(_, digit)| digit != 0);
        joined(out, ["", "+", ""], terms, |out, (exponent, digit)| {
            if exponent == 0 || digit != 1 {
                integer(out, digit.into());
                out.push_str(if exponent == 0 || is_latex { "" } else { "*" });
            }
            if exponent != 0 {
                power(out, exponent);
            }
        });
    }
}

const LIST: [&str; 3] = ["[", ",", "]"];

impl Syntax {
    /// The marks of a list of matrices.
    fn matrices(self) -> [&'static str; 3] {
        if self == Syntax::Latex { ["", " ", ""] } else { LIST }
    }
}

fn latex_automorphism(out: &mut String, Automorphism { frobenius, graph }: Automorphism) {
    match frobenius {
        0 => {}
        1 => out.push_str(r"\,$\varphi$"),
        _ => _ = write!(out, r"\,$\varphi^{{{frobenius}}}$"),
    }
    out.push_str(if graph { r"\,$\gamma$" } else { "" });
}

#[inline]
fn joined<T>(
    out: &mut String,
    [open, separator, close]: [&str; 3],
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) {
    out.push_str(open);
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            out.push_str(separator);
        }
        write(out, item);
    }
    out.push_str(close);
}

#[inline]
fn integer(out: &mut String, n: u64) {
    if n < 10 {
        out.push(char::from(b'0' + n as u8));
    } else {
        out.push_str(itoa::Buffer::new().format(n));
    }
}

/// A row in which every entry is one digit. Such rows are most of the text of a long listing.
fn digits(out: &mut String, row: &[u32]) {
    let mut text = smallvec::SmallVec::<[u8; 64]>::from_elem(b',', 2 * row.len() + 1);
    for (pair, &digit) in text.chunks_exact_mut(2).zip(row) {
        pair[1] = b'0' + digit as u8;
    }
    (text[0], text[2 * row.len()]) = (b'[', b']');
    out.push_str(str::from_utf8(&text).expect("digits and punctuation are ASCII"));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::read_matrices;
    use num_bigint::BigUint;

    #[test]
    fn written_matrices_read_back() {
        for q in [2, 7, 9, 11, 256, 65537, 3u64.pow(12), 1 << 31, 65521 * 65521] {
            let field = Field::new(q).unwrap();
            let code = |i: u64| (i.wrapping_mul(2_654_435_761) % q) as u32;
            let rows = [[0, 1, (q - 1) as u32], [1, 2, 3].map(code), [4, 5, 6].map(code)];
            let matrices = [Matrix::from_rows(&rows).unwrap(), Matrix::identity(3)];
            for syntax in [Syntax::Plain, Syntax::Json, Syntax::Gap, Syntax::Magma] {
                let text = Notation::new(syntax, &field).to_string(&Datum::Matrices(&matrices));
                assert_eq!(read_matrices(text.as_bytes(), &field).unwrap(), matrices, "{text}");
            }
        }
    }

    #[test]
    fn a_record_is_spelt_in_each_language() {
        let (field, order) = (Field::new(9).unwrap(), BigUint::from(10u8).pow(20));
        let matrix = Matrix::from_rows(&[[3, 2], [0, 4]]).unwrap();
        let record = Datum::Record(vec![
            ("a", Datum::Order(&order)),
            ("b", Datum::Missing),
            ("c", Datum::Matrix(&matrix)),
            ("d", Datum::Powers(&[(2, 5), (3, 1)])),
        ]);
        let written = |syntax| Notation::new(syntax, &field).to_string(&record);
        assert_eq!(
            written(Syntax::Json),
            r#"{"a":"100000000000000000000","b":null,"c":[[3,2],[0,4]],"d":{"2":5,"3":1}}"#
        );
        assert_eq!(
            written(Syntax::Gap),
            "rec(a := 100000000000000000000, b := fail, c := [[Z(9),2],[0,Z(9)^2]]*Z(3)^0, \
             d := [[2,5],[3,1]])"
        );
        assert_eq!(
            written(Syntax::Magma),
            "rec<recformat<a, b, c, d> | a := 100000000000000000000, \
             c := Matrix(F,2,2,[F|w,2,0,w^2]), d := [[2,5],[3,1]]>"
        );
    }

    #[test]
    fn text_stays_text() {
        let (field, text) = (Field::new(2).unwrap(), "\"); QUIT;\n\\ \u{1b}Ω");
        let written = |syntax| Notation::new(syntax, &field).to_string(&Datum::Text(text));
        assert_eq!(serde_json::from_str::<String>(&written(Syntax::Json)).unwrap(), text);
        assert_eq!(written(Syntax::Gap), r#""\"); QUIT;\n\\  Ω""#);
    }
}
