//! Reads matrices as users paste them.
//!
//! [`notation`] looks at the file once and picks a reader: [`meataxe`], [`latex`], or [`script`] for rows, lists
//! and the sessions of algebra systems, to which [`tables`] reduces our own output. They share, from the bottom up:
//!
//! | Module | Its job |
//! |---|---|
//! | [`source`], [`lexer`] | the text, its tokens, and faults and warnings with their place |
//! | [`integers`] | the one rule for what an integer means |
//! | [`grid`] | rows put together as square matrices |
//! | [`scope`] | what names and the generator of the field stand for |
//! | [`expression`] | entries, lists, calls and declarations of fields |
//!
//! No token is stored, and an entry takes four bytes, so memory stays within a few times the size of the file.

mod expression;
mod grid;
mod hints;
mod integers;
mod latex;
mod lexer;
mod meataxe;
mod notation;
mod prompts;
mod reading;
mod scalar;
mod scope;
mod script;
mod source;
mod system;
mod tables;

use super::text::decode;
use crate::algebra::{Field, Matrix};
use crate::api::Modulus;
use crate::error::{Error, Result, refuse};
use expression::Parser;
pub use integers::Integers;
use notation::Notation;
pub use reading::Reading;
use scope::Scope;
use source::Source;
use system::System;

/// The size of the largest matrix file.
pub(crate) const MAX_BYTES: usize = 32 << 20;

/// Reads files of matrices over one field.
///
/// A file may hold JSON, rows, LaTeX, MeatAxe text, or the input or output of GAP, Magma, Sage, PARI, OSCAR, Julia,
/// NumPy, SymPy, MATLAB or Mathematica, in any Unicode encoding, with prompts, comments and assignments.
///
/// ```
/// use classdb::{Field, Integers, MatrixReader};
///
/// let reader = MatrixReader::new(&Field::new(4)?);
/// let doubtful = reader.read("[1 2]\n[0 1]")?;
/// assert!(doubtful.warnings()[0].contains("2 is read as 0"));
///
/// let settled = reader.integers(Some(Integers::Codes)).read("[1 2]\n[0 1]")?;
/// assert!(settled.warnings().is_empty());
/// assert_eq!(settled.matrices().next().unwrap().to_rows(), [[1, 2], [0, 1]]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct MatrixReader {
    field: Field,
    modulus: Option<Modulus>,
    integers: Option<Integers>,
    size: Option<usize>,
    has_automorphisms: bool,
}

impl MatrixReader {
    /// A reader that takes the field's generator to be the Conway root, and integers by the notation they are in.
    pub fn new(field: &Field) -> MatrixReader {
        MatrixReader { field: field.clone(), modulus: None, integers: None, size: None, has_automorphisms: false }
    }

    /// Takes codes and the generator to refer to this polynomial. The matrices still come out in Conway codes.
    pub fn modulus(self, modulus: Option<Modulus>) -> MatrixReader {
        MatrixReader { modulus, ..self }
    }

    /// Settles what integers mean over GF(p^k), in every notation.
    pub fn integers(self, integers: Option<Integers>) -> MatrixReader {
        MatrixReader { integers, ..self }
    }

    /// Says how many rows the matrices should have, so that a flat list of n² entries is read as one.
    ///
    /// ```
    /// let reader = classdb::MatrixReader::new(&classdb::Field::new(7)?).size(2);
    /// assert_eq!(reader.read("[3,1,0,2]")?.matrices().next().unwrap().to_rows(), [[3, 1], [0, 2]]);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn size(self, size: usize) -> MatrixReader {
        MatrixReader { size: Some(size), ..self }
    }

    /// Whether an element may have a field or graph automorphism. If not, as at first, one that has is refused.
    ///
    /// ```
    /// let text = r#"{"matrix": [[1,1],[0,1]], "frobenius": 1}"#;
    /// let reader = classdb::MatrixReader::new(&classdb::Field::new(4)?);
    /// assert!(reader.read(text).is_err());
    /// assert_eq!(reader.automorphisms(true).read(text)?.elements().next().unwrap().automorphism.frobenius, 1);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn automorphisms(self, has_automorphisms: bool) -> MatrixReader {
        MatrixReader { has_automorphisms, ..self }
    }

    /// The square matrices in a file, of which there is at least one, and a warning wherever it may mean others.
    ///
    /// # Errors
    ///
    /// [`Error::Input`], with line and column, for a file that is malformed, ambiguous, over another field, or
    /// larger than 32 MiB.
    pub fn read(&self, bytes: impl AsRef<[u8]>) -> Result<Reading> {
        if bytes.as_ref().len() > MAX_BYTES {
            refuse!("it is larger than the limit of {} MiB for a matrix file; split it", MAX_BYTES >> 20);
        }
        if self.modulus.as_ref().is_some_and(|modulus| modulus.field().order() != self.field.order()) {
            refuse!("the modulus defines another field than GF({})", self.field.order());
        }
        let text = decode(bytes.as_ref())?;
        drop(bytes);
        let notation = Notation::of(&text);
        let (source, mut warnings) = match notation {
            Notation::Latex => latex::translate(text)?,
            Notation::MeatAxe => (Source::with_lines_joined(text), Vec::new()),
            Notation::Script(_) => (tables::source(text), Vec::new()),
        };
        let mut scope = Scope::new(self, &source.text, notation.system());
        let found = match notation {
            Notation::MeatAxe => meataxe::read(&source.text, &mut scope),
            Notation::Latex => script::read(Parser::new(&source.text, &mut scope)),
            Notation::Script(_) => hints::refuse_failed_cells(&source.text)
                .and_then(|()| script::read(Parser::new(&source.text, &mut scope))),
        };
        let matrices = found.map_err(|fault| source.refusal(&fault))?;
        warnings.extend(source.describe_all(&scope.warnings));
        Ok(Reading::new(matrices, warnings))
    }
}

/// Reads the square matrices in a file, as a [`MatrixReader`] does, and drops its warnings.
///
/// In JSON and plain rows the integers 0 to q - 1 are the codes of elements; all other integers are reduced mod p.
///
/// ```
/// let field = classdb::Field::new(9)?;
/// let gap = classdb::read_matrices(b"x := [[Z(9), 0*Z(3)], [Z(3), Z(3)^0]];", &field)?;
/// let magma = classdb::read_matrices(b"[w 0]\n[2 1]", &field)?;
/// assert_eq!(gap, magma);
/// assert_eq!(gap[0].to_rows(), [[3, 0], [2, 1]]);
/// # Ok::<(), classdb::Error>(())
/// ```
pub fn read_matrices(bytes: &[u8], field: &Field) -> Result<Vec<Matrix>> {
    Ok(MatrixReader::new(field).read(bytes)?.matrices().collect())
}

impl Modulus {
    /// The modulus written as `x^2+1`, in any one letter, or as the coefficients `[1,0,1]`, constant term first.
    ///
    /// ```
    /// let modulus = classdb::Modulus::parse("t^2 - 2", &classdb::Field::new(9)?)?;
    /// assert_eq!(modulus.to_string(), "x^2+1");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn parse(text: &str, field: &Field) -> Result<Modulus> {
        let reader = MatrixReader::new(&Field::new(field.characteristic().into())?);
        let mut scope = Scope::new(&reader, text, System::Unknown);
        let polynomial = Parser::new(text, &mut scope).whole_polynomial();
        let explain = |fault: source::Fault| Error::Input(format!("{}; write a modulus like x^2+1", fault.message));
        Modulus::new(polynomial.map_err(explain)?.coefficients(), field)
    }
}
