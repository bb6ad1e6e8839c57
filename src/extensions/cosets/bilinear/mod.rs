//! The coset of the inverse transpose γ in GL and PGL.
//!
//! Conjugating gγ by h⁻¹ gives hghᵀγ. So the classes are those of the non-degenerate bilinear forms β(v, w) = vgwᵀ,
//! and a centralizer is an isometry group. The square N = g·g^−T is an isometry, and β is the orthogonal sum of two
//! *ends*, on which N has the eigenvalues 1 and −1, and of a *middle part* (Wall 1963). The ends are unipotent classes of
//! orthogonal groups, and the middle part is a class of a symplectic group. In PGL, β and ωβ are one class.

mod class;
mod forms;
mod listing;
mod names;
mod wall;

use std::sync::Arc;

use super::floor::{Floor, MatrixCentralizer};
use crate::algebra::Matrix;
use crate::classes::element::ElementOrder;
use crate::counting::orders::Orders;
use crate::error::Result;
use crate::extensions::coset::{Coset, CosetClass, CosetClasses};
pub(super) use forms::Forms;
pub(crate) use forms::wall_class;
use listing::Listing;

impl Forms {
    fn times_omega(&self, g: &Matrix) -> Matrix {
        g.scaled(self.field.primitive(), &self.field)
    }
}

impl Coset for Forms {
    fn classes(self: Arc<Self>, orders: Option<&Orders>) -> Result<CosetClasses> {
        Ok(Listing::new(self, orders).classes())
    }

    fn class_by_label(&self, label: &str) -> Result<CosetClass> {
        let (ends, middle) = self.named(label)?;
        let class = self.record(self.class(&ends, middle.as_ref()));
        if self.fuses_multiples() && !ends.is_listed_over_its_multiple() {
            return Ok(self.identify(&class.matrix, ElementOrder::Find)?.0);
        }
        Ok(class)
    }

    fn identify(&self, g: &Matrix, order: ElementOrder) -> Result<(CosetClass, Matrix)> {
        let mut normal = self.normal(g, order)?;
        if self.fuses_multiples() && !normal.ends.is_listed_over_its_multiple() {
            normal = self.normal(&self.times_omega(g), order)?;
        }
        Ok((self.record(self.class(&normal.ends, normal.middle.as_ref())), normal.basis.inverted(&self.field)))
    }

    fn generators(&self, class: &CosetClass) -> Result<Vec<Matrix>> {
        let (ends, middle) = self.named(&class.label)?;
        let mut generators = self.isometries(self.class(&ends, middle.as_ref()))?.generators;
        if self.fuses_multiples() && ends.is_stable() {
            generators.push(self.normal(&self.times_omega(&class.matrix), ElementOrder::Skip)?.basis);
        }
        Ok(generators)
    }
}

impl Floor for Forms {
    fn matrix_conjugator(&self, x: &Matrix, y: &Matrix) -> Result<Option<Matrix>> {
        let (f, from, to) = (&self.field, self.normal(x, ElementOrder::Skip)?, self.normal(y, ElementOrder::Skip)?);
        let z = from.basis.inverted(f).mul(&to.basis, f);
        Ok((y.between(&z, &z.transpose(), f) == *x).then_some(z))
    }

    fn matrix_centralizer(&self, x: &Matrix) -> Result<MatrixCentralizer> {
        let (f, normal) = (&self.field, self.normal(x, ElementOrder::Skip)?);
        let mut centralizer = self.isometries(self.class(&normal.ends, normal.middle.as_ref()))?;
        let inverse = normal.basis.inverted(f);
        centralizer.generators.iter_mut().for_each(|g| *g = g.between(&inverse, &normal.basis, f));
        Ok(centralizer)
    }
}
