//! GF(q²) as GF(q)[r], where r² = ω, for odd q.
//!
//! A similarity with multiplier ω and minimal polynomial t² − ω is self-adjoint. So it makes its space one over
//! GF(q²), on which the form is the *real part* a of a form with values a + br. A vector v over GF(q²) stands
//! for the two vectors v and vr over GF(q).

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Matrix};

#[derive(Debug)]
pub(crate) struct RootField {
    ground: Field,
    pub(crate) field: Field,
    /// The square root r of ω.
    pub(crate) root: u32,
    /// The elements of GF(q) in GF(q²), by their codes, and back.
    embedded: Vec<u32>,
    in_ground: FxHashMap<u32, u32>,
}

impl RootField {
    /// For a field of odd order below 2¹⁶.
    pub(crate) fn new(ground: &Field) -> Self {
        let q = ground.order();
        let field = Field::new(q * q).expect("conformal groups are limited to fields whose square exists");
        // Conway polynomials are chosen so that the norm of one primitive element is the other.
        let root = field.pow(field.primitive(), q.div_ceil(2));
        let (omega, mut embedded, mut power) = (field.mul(root, root), vec![0; q as usize], (1, 1));
        for _ in 1..q {
            embedded[power.0 as usize] = power.1;
            power = (ground.mul(power.0, ground.primitive()), field.mul(power.1, omega));
        }
        let in_ground = embedded.iter().copied().zip(0..).collect();
        Self { ground: ground.clone(), field, root, embedded, in_ground }
    }

    /// The a and b of a + br.
    fn parts(&self, element: u32) -> [u32; 2] {
        let e = &self.field;
        let real = e.div(e.add(element, e.conjugate(element)), 2);
        [real, e.div(e.sub(element, real), self.root)].map(|part| self.in_ground[&part])
    }

    /// The matrix over GF(q²) with the entries a + br, from the matrices of the a and the b.
    pub(crate) fn combined(&self, real: &Matrix, imaginary: &Matrix) -> Matrix {
        let [real, imaginary] = [real, imaginary].map(|part| part.clone().map(|a| self.embedded[a as usize]));
        real.plus_scaled(&imaginary, self.root, &self.field)
    }

    /// Replaces each entry a + br by the 2 × 2 matrix that `block` makes of a, b and ωb.
    fn expanded(&self, m: &Matrix, block: impl Fn(u32, u32, u32) -> [[u32; 2]; 2]) -> Matrix {
        Matrix::from_fn(2 * m.height(), 2 * m.width(), |i, j| {
            let [a, b] = self.parts(m[(i / 2, j / 2)]);
            block(a, b, self.ground.mul(self.ground.primitive(), b))[i % 2][j % 2]
        })
    }

    /// A linear map, over GF(q).
    pub(crate) fn map_in_ground(&self, m: &Matrix) -> Matrix {
        self.expanded(m, |a, b, omega_b| [[a, b], [omega_b, a]])
    }

    /// The real part of a form.
    pub(crate) fn form_in_ground(&self, m: &Matrix) -> Matrix {
        let f = &self.ground;
        self.expanded(m, |a, _, omega_b| [[a, omega_b], [omega_b, f.mul(f.primitive(), a)]])
    }
}
