//! The one rule for what an integer means.
//!
//! Below p, or over a prime field, it is a residue. From p upwards over GF(p^k) it may be a residue or a code. The
//! user's choice decides; failing that, the notation of its matrix does, and that is known only at the matrix's end.
//! Until then, [`Entries`] keeps bare integers as they were written.

use super::reading::concatenate;
use super::scalar::Scalar;
use super::source::{Doubt, Place, Result, Warnings, refuse_at};
use crate::algebra::Field;
use crate::api::Modulus;

/// What an integer from p upwards means over GF(p^k).
///
/// ```
/// use classdb::{Field, Integers, MatrixReader};
///
/// let reader = MatrixReader::new(&Field::new(9)?).integers(Some(Integers::ModP));
/// assert_eq!(reader.read("[[5]]")?.matrices().next().unwrap().to_rows(), [[2]]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Integers {
    /// The code of an element: in GF(9), 5 is ω + 2.
    Codes,
    /// A multiple of 1: in GF(9), 5 is 2.
    ModP,
}

/// What a notation says of a matrix of bare integers. Where matrices share a list, the later here prevails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Convention {
    /// JSON and plain rows.
    Codes,
    /// Nothing, so a large integer is refused.
    Unclear,
    /// The layout of GAP, Magma or Sage. They never print a large integer, so one gets a warning.
    Printed,
}

/// The entries of some rows or matrices.
#[derive(Debug, Default)]
pub(super) struct Entries {
    /// Elements; but while `has_notation` is false and the user has made no choice, the integers as written.
    pub values: Vec<u32>,
    /// Whether anything but bare integers went into them.
    pub has_notation: bool,
    /// The first integer that could be a residue or a code.
    large: Option<(Place, u64)>,
    /// The first that is too large for a code.
    beyond: Option<Place>,
}

/// The codes of a field that a record names.
#[derive(Clone, Copy)]
pub(super) struct Codes {
    pub order: u64,
    /// The element of the group's field whose powers their digits multiply.
    pub root: u32,
}

pub(super) struct Rule<'a> {
    pub field: &'a Field,
    pub choice: Option<Integers>,
    /// The polynomial that the user's codes refer to, if there is one.
    pub modulus: Option<&'a Modulus>,
    /// Those of the record at hand. They are turned into the user's as they are read.
    pub codes: Option<Codes>,
}

/// The element Σ aᵢ·rootⁱ for the code Σ aᵢpⁱ.
pub(super) fn decode(code: u32, root: u32, field: &Field) -> u32 {
    let p = field.characteristic();
    match code < p || root == field.primitive() {
        true => code,
        false => field.add(code % p, field.mul(root, decode(code / p, root, field))),
    }
}

impl Rule<'_> {
    fn decode(&self, code: u32) -> u32 {
        self.modulus.map_or(code, |modulus| modulus.element(code))
    }

    /// The scalar for a number in the text.
    pub fn number(&self, text: &str, at: Place) -> Option<Scalar> {
        let mut scalar = Scalar::parse(text, at, self.field)?;
        if let Some(codes) = self.codes {
            scalar.large = scalar.large.and_then(|code| self.translate(code, codes));
        }
        if let (Some(Integers::Codes), Some(code)) = (self.choice, self.code(&scalar)) {
            scalar.element = self.decode(code);
        }
        Some(scalar)
    }

    /// The user's code for a record's. `None` for a residue, and `u64::MAX` for what is neither.
    fn translate(&self, code: u64, Codes { order, root }: Codes) -> Option<u64> {
        if code >= order {
            return (order != u64::from(self.field.characteristic())).then_some(u64::MAX);
        }
        let element = decode(code as u32, root, self.field);
        Some(self.modulus.map_or(element, |modulus| modulus.code(element)).into())
    }

    fn code(&self, scalar: &Scalar) -> Option<u32> {
        scalar.large.filter(|&large| large < self.field.order()).map(|code| code as u32)
    }

    fn note(&self, entries: &mut Entries, scalar: &Scalar) {
        entries.large = entries.large.or(scalar.large.map(|large| (scalar.at, large)));
        entries.beyond = entries.beyond.or(scalar.large.filter(|_| self.code(scalar).is_none()).map(|_| scalar.at));
    }

    pub fn push(&self, entries: &mut Entries, scalar: Scalar) {
        if !scalar.is_literal {
            self.reduce(entries);
        }
        self.note(entries, &scalar);
        let as_written = self.code(&scalar).filter(|_| !entries.has_notation && self.choice.is_none());
        entries.values.push(as_written.unwrap_or(scalar.element));
    }

    /// Takes the bare integers as residues, since they stand among the notation of an algebra system.
    pub fn reduce(&self, entries: &mut Entries) {
        if !std::mem::replace(&mut entries.has_notation, true) && entries.large.is_some() && self.choice.is_none() {
            entries.values.iter_mut().for_each(|value| *value %= self.field.characteristic());
        }
    }

    /// The same beyond doubt, since the text names the field that they are taken into.
    pub fn embed(&self, entries: &mut Entries) {
        self.reduce(entries);
        entries.large = None;
    }

    pub fn scale(&self, entries: &mut Entries, factor: Scalar) {
        if factor.integer.is_some() {
            self.reduce(entries)
        } else {
            self.embed(entries)
        }
        self.note(entries, &factor);
        entries.values.iter_mut().for_each(|value| *value = self.field.mul(*value, factor.element));
    }

    pub fn append(&self, entries: &mut Entries, mut other: Entries) {
        if entries.has_notation || other.has_notation {
            self.reduce(entries);
            self.reduce(&mut other);
        }
        (entries.large, entries.beyond) = (entries.large.or(other.large), entries.beyond.or(other.beyond));
        concatenate(&mut entries.values, other.values);
    }

    fn are_codes(&self, entries: &Entries, convention: Convention) -> bool {
        let by_notation = !entries.has_notation && convention != Convention::Printed;
        self.choice.map_or(by_notation, |choice| choice == Integers::Codes)
    }

    /// The place of the first integer whose meaning depends on the polynomial of the field.
    pub fn first_code(&self, entries: &Entries, convention: Convention) -> Option<Place> {
        entries.large.filter(|_| self.are_codes(entries, convention)).map(|(at, _)| at)
    }

    /// The place of the first integer that is meant as a code, and is too large for one.
    pub fn first_beyond(&self, entries: &Entries) -> Option<Place> {
        entries.beyond.filter(|_| self.are_codes(entries, Convention::Codes))
    }

    /// The elements, now that the notation is known.
    pub fn settle(&self, mut entries: Entries, convention: Convention, warnings: &mut Warnings) -> Result<Vec<u32>> {
        let (p, q) = (self.field.characteristic(), self.field.order());
        if convention == Convention::Printed {
            self.reduce(&mut entries);
        }
        if let Some(at) = entries.beyond.filter(|_| self.are_codes(&entries, convention)) {
            refuse_at!(
                at,
                "this integer is not the code of an element of GF({q}), as those run from 0 to {}; \
                 to reduce integers mod {p}, give --integers mod-p",
                q - 1
            );
        }
        match entries.large.filter(|_| self.choice.is_none()) {
            None => {}
            Some((at, n)) if entries.has_notation => warnings.add(Doubt::Integer, at, || {
                let reading = match n < q {
                    true => format!("{n} is read as {}, as GAP, Magma and Sage would", n % u64::from(p)),
                    false => format!("this integer is reduced mod {p}, as GAP, Magma and Sage would"),
                };
                format!(
                    "{reading}, though they print no integer above {} over GF({q}); \
                     give --integers codes if it is the code of an element, or --integers mod-p",
                    p - 1
                )
            }),
            Some((at, n)) if convention == Convention::Unclear => refuse_at!(
                at,
                "{n} is ambiguous over GF({q}): for the element with code {n}, give --integers codes; \
                 for {n} mod {p}, give --integers mod-p"
            ),
            Some(_) => entries.values.iter_mut().for_each(|value| *value = self.decode(*value)),
        }
        Ok(entries.values)
    }
}

impl Entries {
    /// Entries that are elements already.
    pub fn of_elements(values: Vec<u32>) -> Entries {
        Entries { values, has_notation: true, ..Entries::default() }
    }
}
