//! Membership of a spin group, and its centralizers from those in Omega.

use super::{GroupName, MatrixGroup};
use crate::algebra::Matrix;
use crate::error::{Result, refuse};
use crate::groups::forms::Clifford;

impl MatrixGroup {
    /// Succeeds if the matrix `g`, of the right size, lies in the spin group, and otherwise says why not.
    pub(super) fn check_spin(&self, g: &Matrix, clifford: &Clifford, name: &GroupName) -> Result<()> {
        let Some(image) = clifford.image(g) else {
            refuse!(
                "the matrix does not normalize the span of the Clifford generators, so it is not in {name}; \
                 they come with every listing of its classes that has matrices"
            );
        };
        match self.invariants(&image) {
            [0, 0] => {}
            [0, _] => refuse!("the matrix acts on the vectors with a non-square spinor norm, so it is not in {name}"),
            _ => refuse!("the matrix lies in the odd part of the Clifford algebra, so it is not in {name}"),
        }
        let lift = clifford.lift(&image);
        if *g != lift && *g != self.negative(&lift) {
            refuse!("the matrix is not in {name}, but a scalar multiple of it is: its norm must be 1");
        }
        Ok(())
    }

    /// −g.
    pub(crate) fn negative(&self, g: &Matrix) -> Matrix {
        g.scaled(self.field.neg(1), &self.field)
    }

    /// Generators of the centralizer of the spin element `x`, from those for its image in Omega. Their lifts commute
    /// or anticommute with x; if some anticommute, Schreier's generators give the subgroup of index 2.
    pub(crate) fn lifted_centralizer(&self, x: &Matrix, in_omega: &[Matrix], clifford: &Clifford) -> Vec<Matrix> {
        let f = &self.field;
        let commutes = |g: &Matrix| g.apply(x.row(0), f) == x.apply(g.row(0), f);
        let (mut inside, outside): (Vec<_>, Vec<_>) = in_omega.iter().map(|g| clifford.lift(g)).partition(commutes);
        if let Some(t) = outside.first() {
            let inverse = t.inverted(f);
            let conjugates: Vec<Matrix> = inside.iter().map(|g| g.between(t, &inverse, f)).collect();
            inside.extend(conjugates);
            inside.extend(outside.iter().flat_map(|g| [g.mul(&inverse, f), t.mul(g, f)]));
        }
        let mut generators = vec![self.negative(&self.identity())];
        for g in inside {
            if g.as_scalar().is_none() && !generators.contains(&g) {
                generators.push(g);
            }
        }
        generators
    }
}
