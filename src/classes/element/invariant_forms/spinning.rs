//! The solutions B of gB = Bh for several pairs (g, h), without an unknown for each entry of B.
//!
//! B is a homomorphism of modules, so it is determined by the images of vectors that generate the space. We spin a
//! basis from random vectors, as the MeatAxe does, and keep the image of each basis vector under each of the maps that
//! are still possible. A new generating vector adds n maps, and each linear relation met in spinning removes some.
//! For an irreducible module this takes O(n⁴) field operations.

use crate::algebra::{Echelon, Field, Matrix, Random, Vector};

/// The most entries that are held. It allows every module up to dimension 70, and a cyclic one of dimension 256.
const MAX_ENTRIES: usize = 3 << 23;

/// The linear relations among some vectors.
pub(super) struct Relations {
    /// The vectors that do not depend on earlier ones.
    independent: Vec<usize>,
    /// Each other vector, with the combination of the independent ones that cancels it.
    dependent: Vec<(usize, Vector)>,
}

impl Relations {
    pub(super) fn among(vectors: impl ExactSizeIterator<Item = impl AsRef<[u32]>>, width: usize, f: &Field) -> Self {
        let mut span = Echelon::new(width, vectors.len().min(width) + 1, f);
        let mut relations = Relations { independent: Vec::new(), dependent: Vec::new() };
        for (i, vector) in vectors.enumerate() {
            let rank = span.rank();
            match span.insert_marked(vector.as_ref(), Some(rank)) {
                Some(tag) => relations.dependent.push((i, Vector::from_slice(&tag[..rank]))),
                None => relations.independent.push(i),
            }
        }
        relations
    }

    /// For each relation, the same combination of the rows of `other`.
    pub(super) fn applied_to(&self, other: &Matrix, f: &Field) -> Matrix {
        let mut combinations = Matrix::zero(self.dependent.len(), other.width());
        for (row, (own, coefficients)) in self.dependent.iter().enumerate() {
            combinations.add_row(row, other, *own, 1, f);
            for (&i, &c) in self.independent.iter().zip(coefficients.iter()).filter(|&(_, &c)| c != 0) {
                combinations.add_row(row, other, i, c, f);
            }
        }
        combinations
    }
}

/// A basis of the solutions, each as one row of n² entries. `None` if there are too many to hold.
pub(super) fn intertwiners(pairs: &[(Matrix, Matrix)], n: usize, random: &mut Random, f: &Field) -> Option<Matrix> {
    let (mut basis, mut span) = (Matrix::with_capacity(n, n), Echelon::new(n, n + 1, f));
    // Row i of images[j] is the image of basis vector j under map i.
    let mut images: Vec<Matrix> = Vec::new();
    while basis.height() < n {
        let (seed, mut next) = (random.vector(n, f), basis.height());
        if span.insert_marked(&seed, Some(next)).is_some() {
            continue;
        }
        let maps = images.first().map_or(0, Matrix::height);
        if (maps + n) * n * n > MAX_ENTRIES {
            return None;
        }
        basis.push(&seed);
        images.iter_mut().for_each(|image| *image = Matrix::concatenate(n, [&*image, &Matrix::zero(n, n)]));
        images.push(Matrix::concatenate(n, [&Matrix::zero(maps, n), &Matrix::identity(n)]));
        while next < basis.height() {
            for (g, h) in pairs {
                let (vector, image) = (g.apply(basis.row(next), f), images[next].mul(h, f));
                let Some(relation) = span.insert_marked(&vector, Some(basis.height())) else {
                    basis.push(&vector);
                    images.push(image);
                    continue;
                };
                let terms = images.iter().zip(relation.iter()).filter(|&(_, &c)| c != 0);
                let defects = terms.fold(image, |sum, (other, &c)| sum.plus_scaled(other, c, f));
                if !defects.is_zero() {
                    let survivors = Relations::among((0..defects.height()).map(|i| defects.row(i)), n, f);
                    images.iter_mut().for_each(|image| *image = survivors.applied_to(image, f));
                }
            }
            next += 1;
        }
    }
    let inverse = basis.inverted(f);
    let solution = |i: usize| flattened(&inverse.mul(&Matrix::stack(n, images.iter().map(|image| image.row(i))), f));
    Some(Matrix::stack(n * n, (0..images[0].height()).map(solution)))
}

pub(super) fn flattened(matrix: &Matrix) -> Vec<u32> {
    matrix.rows().flatten().copied().collect()
}
