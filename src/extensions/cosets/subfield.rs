//! A subfield, with its own codes.

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Matrix, Polynomial};
use crate::error::Result;

/// GF(q₀) inside GF(q). Conway polynomials make ω^((q − 1)/(q₀ − 1)) the primitive element of the subfield.
pub(super) struct Subfield {
    pub(super) field: Field,
    /// The codes in GF(q), by the codes in GF(q₀). It is empty if the two are one field.
    images: Vec<u32>,
    preimages: FxHashMap<u32, u32>,
}

impl Subfield {
    /// The subfield of this degree over the prime field.
    pub(super) fn new(whole: &Field, degree: u32) -> Result<Self> {
        if degree == whole.degree() {
            return Ok(Self { field: whole.clone(), images: Vec::new(), preimages: FxHashMap::default() });
        }
        let field = Field::new(u64::from(whole.characteristic()).pow(degree))?;
        let primitive = whole.pow(whole.primitive(), (whole.order() - 1) / (field.order() - 1));
        let (mut images, mut power, mut image) = (vec![0; field.order() as usize], 1, 1);
        for _ in 1..field.order() {
            images[power as usize] = image;
            (power, image) = (field.mul(power, field.primitive()), whole.mul(image, primitive));
        }
        Ok(Self { field, preimages: images.iter().copied().zip(0..).collect(), images })
    }

    pub(super) fn embed(&self, a: u32) -> u32 {
        if self.images.is_empty() { a } else { self.images[a as usize] }
    }

    /// The code of an element that lies in the subfield.
    pub(super) fn restrict(&self, a: u32) -> u32 {
        if self.images.is_empty() { a } else { *self.preimages.get(&a).expect("the element lies in the subfield") }
    }

    pub(super) fn embed_matrix(&self, m: &Matrix) -> Matrix {
        m.clone().map(|a| self.embed(a))
    }

    pub(super) fn restrict_matrix(&self, m: Matrix) -> Matrix {
        m.map(|a| self.restrict(a))
    }

    pub(super) fn embed_polynomial(&self, polynomial: &Polynomial) -> Polynomial {
        Polynomial::new(&Vec::from_iter(polynomial.coefficients().iter().map(|&a| self.embed(a))))
    }

    pub(super) fn restrict_polynomial(&self, polynomial: &Polynomial) -> Polynomial {
        Polynomial::new(&Vec::from_iter(polynomial.coefficients().iter().map(|&a| self.restrict(a))))
    }
}
