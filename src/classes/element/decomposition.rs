//! The generalized elementary divisors and the Jordan decomposition of a matrix (book, Section `membershipChapter`).

use super::Elements;
use crate::algebra::Matrix;
use crate::classes::canonical::{Spectrum, semisimple_part};
use crate::error::Result;

/// A generalized elementary divisor f^e, where f is irreducible and self-dual or the product of two dual
/// irreducible polynomials. In GL and SL, f is any irreducible polynomial.
///
/// ```
/// let x = classdb::Matrix::from_rows(&[[2, 0], [0, 3]])?;
/// let divisors = "Sp(2,5)".parse::<classdb::Group>()?.jordan_decomposition(&x)?.divisors;
/// assert_eq!(divisors[0].polynomial, "(t+2)(t+3)");
/// assert_eq!((divisors[0].exponent, divisors[0].multiplicity), (1, 1));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ElementaryDivisor {
    /// f as text, such as `t^2+1` or `(t+2)(t+3)`.
    pub polynomial: String,
    /// The coefficients of f, constant term first.
    pub coefficients: Vec<u32>,
    /// The exponent e.
    pub exponent: usize,
    /// How many times the divisor occurs.
    pub multiplicity: usize,
}

/// A matrix as the product of commuting semisimple and unipotent parts.
///
/// ```
/// let x = classdb::Matrix::from_rows(&[[2, 2], [0, 2]])?;
/// let parts = "GL(2,5)".parse::<classdb::Group>()?.jordan_decomposition(&x)?;
/// assert_eq!(parts.semisimple.to_rows(), [[2, 0], [0, 2]]);
/// assert_eq!(parts.unipotent.to_rows(), [[1, 1], [0, 1]]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JordanDecomposition {
    /// The part of order prime to the characteristic.
    pub semisimple: Matrix,
    /// The part whose order is a power of the characteristic.
    pub unipotent: Matrix,
    /// The generalized elementary divisors.
    pub divisors: Vec<ElementaryDivisor>,
}

impl Elements<'_> {
    pub(crate) fn jordan_decomposition(&self, x: &Matrix) -> Result<JordanDecomposition> {
        let multiplier = self.group.multiplier(&*self.coordinates.import(x, self.group)?);
        Ok(self.decomposed(x, multiplier, &Spectrum::of(x, self.field())))
    }

    /// The same for an element with this multiplier and spectrum.
    pub(super) fn decomposed(&self, x: &Matrix, multiplier: u32, spectrum: &Spectrum) -> JordanDecomposition {
        let (f, mut divisors) = (self.field(), Vec::new());
        let primaries = spectrum.decompose(x, f);
        // The divisors of a spin element are those of its image in Omega.
        let image = self.group.clifford.as_ref().and_then(|clifford| clifford.image(x));
        let image = image.map(|image| (Spectrum::of(&image, f), image));
        let of_image = image.as_ref().map(|(spectrum, image)| spectrum.decompose(image, f));
        for primary in of_image.as_ref().unwrap_or(&primaries) {
            let own = primary.polynomial;
            let (text, product) = match self.group.dual_for(own, multiplier).filter(|dual| dual != own) {
                Some(dual) if dual < *own => continue,
                Some(dual) => (format!("({own})({dual})"), own.mul(&dual, f)),
                None => (own.to_string(), own.clone()),
            };
            divisors.extend(primary.jordan_type.blocks().iter().map(|block| ElementaryDivisor {
                polynomial: text.clone(),
                coefficients: product.coefficients().to_vec(),
                exponent: block.size,
                multiplicity: block.count,
            }));
        }
        let semisimple = semisimple_part(x, &primaries, f);
        JordanDecomposition { unipotent: semisimple.inverted(f).mul(x, f), semisimple, divisors }
    }
}
