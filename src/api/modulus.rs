//! Fields with a polynomial of their own.
//!
//! All fields of one order are isomorphic, so the mathematics knows only the Conway polynomial. Another
//! polynomial f is a notation: its root θ is an element of that field, and Σ aᵢθⁱ has the code Σ aᵢpⁱ.

use std::fmt;
use std::sync::Arc;

use super::Group;
use crate::algebra::{Field, Matrix, Polynomial};
use crate::error::{Result, refuse};

/// A defining polynomial of GF(p^k), with the translation between its codes and the Conway codes.
///
/// Of its k roots, the one with the least Conway code is taken. Another would change a matrix by a field
/// automorphism, and so perhaps the label of its class, but none of its orders.
///
/// ```
/// use classdb::{Group, Matrix, Modulus};
///
/// let group: Group = "GL(1,9)".parse()?;
/// let modulus = Modulus::new(&[1, 0, 1], group.field())?;
/// let i = modulus.to_conway(&Matrix::from_rows(&[[3]])?)?;
/// assert_eq!(group.identify(&i)?.class.element_order, Some(4u32.into()));
/// assert_eq!(modulus.from_conway(&i)?.to_rows(), [[3]]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus(Arc<Bases>);

#[derive(Debug)]
struct Bases {
    field: Field,
    polynomial: Polynomial,
    root: u32,
    /// The Conway codes of 1, θ, θ², …
    own_basis: Vec<u32>,
    /// The own codes of 1, ω, ω², …
    conway_basis: Vec<u32>,
}

/// The root of a monic polynomial with the least code, if it has one in the field.
pub(crate) fn least_root(polynomial: &Polynomial, field: &Field) -> Option<u32> {
    let factors = polynomial.factors(field);
    let linear = factors.iter().filter(|(factor, _)| factor.degree() == 1);
    linear.map(|(factor, _)| field.neg(factor.coefficients()[0])).min()
}

fn digits(code: u32, field: &Field) -> impl Iterator<Item = u32> + use<> {
    let p = field.characteristic();
    field.prime_basis().map(move |place| code / place % p)
}

impl Modulus {
    /// The polynomial with these coefficients, constant term first. It must be irreducible over the prime field,
    /// and have the degree of `field`.
    pub fn new(coefficients: &[u32], field: &Field) -> Result<Modulus> {
        let (p, k, q) = (field.characteristic(), field.degree() as usize, field.order());
        let polynomial = Polynomial::new(&coefficients.iter().map(|c| c % p).collect::<Vec<_>>());
        if polynomial.is_zero() || polynomial.degree() != k {
            refuse!("the matrices are over GF({q}), so the modulus must have degree {k} over GF({p})");
        }
        let (polynomial, prime_field) = (polynomial.monic(field), Field::new(p.into())?);
        let Some(root) = least_root(&polynomial, field).filter(|_| polynomial.is_irreducible(&prime_field)) else {
            refuse!("the modulus is reducible over GF({p}), so it defines no field");
        };
        let own_basis: Vec<u32> = (0..k).map(|i| field.pow(root, i as u64)).collect();
        let change = Matrix::stack(k, own_basis.iter().map(|&power| digits(power, field).collect::<Vec<_>>()));
        let code = |row: &[u32]| row.iter().zip(field.prime_basis()).map(|(digit, place)| digit * place).sum();
        let conway_basis = change.inverted(&prime_field).rows().map(code).collect();
        Ok(Modulus(Arc::new(Bases { field: field.clone(), polynomial, root, own_basis, conway_basis })))
    }

    /// The coefficients of the monic polynomial, constant term first.
    pub fn polynomial(&self) -> &[u32] {
        self.0.polynomial.coefficients()
    }

    /// The Conway code of the root that is taken.
    pub fn root(&self) -> u32 {
        self.0.root
    }

    /// A matrix in the codes of this polynomial, as the rest of the library takes it.
    pub fn to_conway(&self, x: &Matrix) -> Result<Matrix> {
        Ok(self.over_field(x)?.map(|code| self.element(code)))
    }

    /// A matrix from the rest of the library, in the codes of this polynomial.
    pub fn from_conway(&self, x: &Matrix) -> Result<Matrix> {
        Ok(self.over_field(x)?.map(|element| self.code(element)))
    }

    fn over_field(&self, x: &Matrix) -> Result<Matrix> {
        let q = self.0.field.order();
        match x.to_rows().into_iter().flatten().find(|&a| u64::from(a) >= q) {
            Some(a) => refuse!("the entry {a} is not in GF({q}): elements are written 0 to {}", q - 1),
            None => Ok(x.clone()),
        }
    }

    /// The element with this code of our own.
    pub(crate) fn element(&self, code: u32) -> u32 {
        self.combination(code, &self.0.own_basis)
    }

    /// Our own code of an element.
    pub(crate) fn code(&self, element: u32) -> u32 {
        self.combination(element, &self.0.conway_basis)
    }

    /// Sums and multiples by the prime field act digit by digit, whichever polynomial the codes refer to.
    fn combination(&self, code: u32, basis: &[u32]) -> u32 {
        let f = &self.0.field;
        digits(code, f).zip(basis).fold(0, |sum, (digit, &vector)| f.add(sum, f.mul(digit, vector)))
    }

    pub(crate) fn field(&self) -> &Field {
        &self.0.field
    }

    pub(crate) fn is_conway(&self) -> bool {
        self.0.field.degree() == 1 || self.polynomial() == self.0.field.polynomial()
    }
}

/// As in `x^2+1`.
impl fmt::Display for Modulus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.polynomial.to_string().replace('t', "x"))
    }
}

impl Group {
    /// The same group, whose matrices are written out over this polynomial. All computing stays in Conway codes.
    pub(crate) fn written_over(mut self, modulus: Option<Modulus>) -> Group {
        self.modulus = modulus.filter(|modulus| !modulus.is_conway());
        self
    }

    /// The polynomial over which this group's matrices are written out, if it is not Conway's.
    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        self.modulus.as_ref()
    }
}
