//! Checks that the representatives which share a centralizer commute with its generators.
//!
//! Commuting with a matrix is a linear condition, and these representatives span a space of dimension at most n.
//! So all but n of them are combinations of earlier ones, and need no product.

use crate::algebra::{Echelon, Matrix};
use crate::api::Group;

/// The span of some matrices that commute with given generators.
pub(super) struct Commuting<'a> {
    group: &'a Group,
    generators: &'a [Matrix],
    /// It is made for the second matrix, since many centralizers have only one.
    span: Option<Echelon<'a>>,
    entries: Vec<u32>,
    is_first: bool,
}

impl<'a> Commuting<'a> {
    pub(super) fn new(group: &'a Group, generators: &'a [Matrix]) -> Self {
        Self { group, generators, span: None, entries: Vec::new(), is_first: true }
    }

    /// Whether `x` commutes with each generator in the group: in a quotient, up to its scalars.
    pub(super) fn admits(&mut self, x: &Matrix) -> bool {
        let f = self.group.field();
        if self.generators.is_empty() {
            return true;
        }
        if !std::mem::take(&mut self.is_first) {
            self.entries.clear();
            x.rows().for_each(|row| self.entries.extend_from_slice(row));
            if !self.span.get_or_insert_with(|| Echelon::new(self.entries.len(), 0, f)).insert(&self.entries) {
                return true;
            }
        }
        self.generators.iter().all(|g| {
            let (left, right) = (x.mul(g, f), g.mul(x, f));
            left == right || {
                // Commuting up to a scalar is not a linear condition.
                self.span = None;
                self.group.are_equal(&left, &right)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_span_admits_nothing_that_fails_alone() {
        let group: Group = "PGL(2,5)".parse().unwrap();
        let matrix = |rows: [[u32; 2]; 2]| Matrix::from_rows(&rows).unwrap();
        let generators = [matrix([[0, 1], [1, 0]])];
        let mut commuting = Commuting::new(&group, &generators);
        for rows in [[[1, 2], [2, 1]], [[1, 0], [0, 1]], [[0, 1], [1, 0]], [[2, 1], [1, 2]], [[1, 0], [0, 4]]] {
            assert!(commuting.admits(&matrix(rows)));
        }
        // It is twice the second of those plus the last, which commutes only up to −1.
        assert!(!commuting.admits(&matrix([[3, 0], [0, 1]])));
    }
}
