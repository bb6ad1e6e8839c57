//! An answer, before it is spelled in any notation.

use num_bigint::BigUint;

use crate::actions::CycleType;
use crate::algebra::Matrix;
use crate::groups::Automorphism;

#[doc(hidden)]
pub enum Datum<'a> {
    Missing,
    Bool(bool),
    Number(u64),
    /// An order or a size, which JSON holds as a string.
    Order(&'a BigUint),
    OwnedOrder(BigUint),
    /// An element of the field, by its code.
    Scalar(u32),
    Text(&'a str),
    /// A label, a structure or a polynomial: text that LaTeX sets as mathematics.
    Formula(&'a str),
    OwnedFormula(String),
    /// A polynomial over the field, with its coefficients from the constant term up. GAP and Magma get it as one.
    Polynomial(String, Vec<u32>),
    /// A formula for a cell of a table, and the same in parts for the formats that have records.
    Summed(String, Box<Datum<'a>>),
    Matrix(&'a Matrix),
    Matrices(&'a [Matrix]),
    /// An element of the group. If the group has no automorphisms, it is written as a matrix.
    Element(&'a Matrix, Automorphism),
    /// Several of those. Automorphisms that are left out at the end are trivial.
    Elements(&'a [Matrix], &'a [Automorphism]),
    /// For some primes p, the index of the class of x^p.
    Powers(&'a [(u64, u64)]),
    Cycles(CycleType),
    List(Vec<Datum<'a>>),
    Record(Record<'a>),
    /// Already in the notation at hand.
    Written(&'a str),
}

pub(crate) type Record<'a> = Vec<(&'static str, Datum<'a>)>;

impl<'a> Datum<'a> {
    pub fn or_missing<T>(value: Option<T>, datum: impl FnOnce(T) -> Datum<'a>) -> Datum<'a> {
        value.map_or(Datum::Missing, datum)
    }

    /// The parts of [`Datum::Elements`], each as a [`Datum::Element`].
    pub fn each(matrices: &'a [Matrix], automorphisms: &'a [Automorphism]) -> impl Iterator<Item = Datum<'a>> {
        let automorphisms = automorphisms.iter().copied().chain(std::iter::repeat(Automorphism::default()));
        matrices.iter().zip(automorphisms).map(|(matrix, automorphism)| Datum::Element(matrix, automorphism))
    }

    /// An element with all three of its keys.
    pub fn semilinear(matrix: &'a Matrix, automorphism: Automorphism) -> Datum<'a> {
        Datum::Record(vec![
            ("matrix", Datum::Matrix(matrix)),
            ("frobenius", Datum::Number(automorphism.frobenius.into())),
            ("graph", Datum::Number(automorphism.graph.into())),
        ])
    }
}
