//! Elements as permutations, for the groups that GAP has no matrices for.
//!
//! The points are the vectors other than 0, modulo the scalars that the group divides out. With a graph automorphism
//! the covectors follow, in the same way. Lines come as GAP sorts their normed vectors, so for PSL and its like these
//! are the very permutations of GAP's groups.

use crate::algebra::{Field, Matrix};
use crate::error::{Result, refuse};
use crate::extensions::AnyGroup;
use crate::groups::{Automorphism, Element};

/// A group with more points is refused.
const MOST_POINTS: u64 = 3_000_000;

pub(super) struct Points {
    group: AnyGroup,
    /// The place of each code among the field elements, as GAP sorts them.
    places: Vec<u32>,
    /// The number of points on one line.
    per_line: u64,
    /// One vector for each point.
    vectors: Matrix,
    has_covectors: bool,
}

/// The number of scalar matrices that are the identity of the group.
fn trivial_scalars(group: &AnyGroup) -> u64 {
    let base = group.name().base();
    if base != base.cover() && base == base.projective() { group.field().order() - 1 } else { base.divisor() as u64 }
}

/// Whether GAP can have the group as one of matrices.
pub(super) fn is_matrix_group(group: &AnyGroup) -> bool {
    !group.name().has_automorphisms() && group.name().base() == group.name().base().cover()
}

impl Points {
    /// `sorted` has the codes of the field in GAP's order.
    pub(super) fn new(group: &AnyGroup, generators: &[Element], sorted: &[u32]) -> Result<Self> {
        let (f, n) = (group.field(), group.name().matrix_size());
        let (q, per_line) = (f.order(), (f.order() - 1) / trivial_scalars(group));
        if q.checked_pow(n as u32).is_none_or(|all| (all - 1) / (q - 1) * per_line > MOST_POINTS) {
            refuse!(
                "{} is no matrix group, and as permutations it has more than {MOST_POINTS} points; give its name to \
                 ClassdbRecords or ClassdbCount instead",
                group.name()
            );
        }
        let mut places = vec![u32::MAX; q as usize];
        for (place, &code) in sorted.iter().enumerate().filter(|&(_, &code)| u64::from(code) < q) {
            places[code as usize] = place as u32;
        }
        if sorted.len() != places.len() || places.contains(&u32::MAX) {
            refuse!("the points need each element of GF({q}) once");
        }
        let mut vectors = Matrix::zero(0, n);
        for lead in (0..n).rev() {
            for (tail, power) in
                (0..q.pow((n - 1 - lead) as u32)).flat_map(|tail| (0..per_line).map(move |own| (tail, own)))
            {
                let normed = |j: usize| {
                    if j > lead {
                        sorted[(tail / q.pow((n - 1 - j) as u32) % q) as usize]
                    } else {
                        u32::from(j == lead)
                    }
                };
                vectors.push(&Vec::from_iter((0..n).map(|j| f.mul(normed(j), f.pow(f.primitive(), power)))));
            }
        }
        let has_covectors = generators.iter().any(|x| x.automorphism.graph);
        Ok(Self { group: group.clone(), places, per_line, vectors, has_covectors })
    }

    fn field(&self) -> &Field {
        self.group.field()
    }

    pub(super) fn count(&self) -> usize {
        self.vectors.height() << usize::from(self.has_covectors)
    }

    /// The number, from 0, of the point of a vector other than 0.
    fn number(&self, v: &[u32]) -> usize {
        let (f, lead) = (self.field(), v.iter().position(|&a| a != 0).expect("the vector is not 0"));
        let inverse = f.inv(v[lead]);
        // The lines with a later lead come first: one more for each digit.
        let digit = |&a: &u32| u64::from(self.places[f.mul(a, inverse) as usize]) + 1;
        let line = v[lead + 1..].iter().fold(0, |line, a| line * f.order() + digit(a));
        (line * self.per_line + if self.per_line > 1 { f.log(v[lead]) % self.per_line } else { 0 }) as usize
    }

    /// The images of the points, which count from 1.
    pub(super) fn permutation(&self, x: &Element) -> Vec<u32> {
        let (f, half, mut images) = (self.field(), self.vectors.height(), Vec::with_capacity(self.count()));
        for is_covector in [false, true].into_iter().take(self.count() / half) {
            let g = Automorphism { frobenius: 0, graph: is_covector }.image(&x.matrix, f);
            let moved = Automorphism { graph: false, ..x.automorphism }.image(&self.vectors.mul(&g, f), f);
            let first = 1 + half * usize::from(is_covector != x.automorphism.graph);
            images.extend(moved.rows().map(|v| (first + self.number(v)) as u32));
        }
        images
    }

    /// The element of the group that has these images, if there is one. A frame gives its matrix up to scalars.
    pub(super) fn element(&self, images: &[u32]) -> Option<Element> {
        let (f, n, half) = (self.field(), self.vectors.width(), self.vectors.height());
        if images.len() != self.count() || images.iter().any(|&image| image == 0 || image as usize > images.len()) {
            return None;
        }
        let image_of = |v: &[u32]| self.vectors.row((images[self.number(v)] as usize - 1) % half);
        let rows = Matrix::stack(n, Matrix::identity(n).rows().map(image_of));
        let factors = rows.inverse(f)?.apply(image_of(&vec![1; n]), f);
        // This is the matrix with the field automorphism applied to its entries.
        let twisted =
            Some(Matrix::from_fn(n, n, |i, j| f.mul(factors[i], rows[(i, j)]))).filter(|_| !factors.contains(&0))?;
        let with_frobenius = |frobenius| {
            let automorphism = Automorphism { frobenius, graph: images[0] as usize > half };
            Element {
                matrix: Automorphism { graph: false, ..automorphism.inverse(f) }.image(&twisted, f),
                automorphism,
            }
        };
        let exponents = 0..if self.group.name().has_automorphisms() { f.degree() } else { 1 };
        let x = exponents.map(with_frobenius).find(|x| self.permutation(x) == images)?;
        let scalars = (0..trivial_scalars(&self.group)).map(|power| f.pow(f.primitive(), power * self.per_line));
        scalars.map(|c| Element { matrix: x.matrix.scaled(c, f), ..x }).find(|own| self.group.check(own).is_ok())
    }
}
