//! Conjugating elements: in the isometry group from two frames, and in SL, SU, SO and Omega by
//! multiplying with an element of the centralizer on which χ has the missing value.

use super::{Frame, Slot, Spectrum, centralizer_values};
use crate::algebra::{Matrix, Random};
use crate::groups::{MatrixGroup, Subgroup, Value};

/// A frame of x, ready to conjugate from.
pub(crate) struct Transport<'a> {
    frame: Frame<'a>,
    inverse: Matrix,
    /// The values of χ on the centralizer of x.
    pub(crate) values: Subgroup,
}

impl<'a> Transport<'a> {
    pub(crate) fn new(frame: Frame<'a>) -> Self {
        let values = centralizer_values(frame.components.iter().map(|component| &component.slot), frame.group);
        Self { inverse: frame.basis().inverted(&frame.group.field), frame, values }
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = &Slot> + Clone {
        self.frame.components.iter().map(|component| &component.slot)
    }

    /// An isometry z with x^z = y, where `target` is a frame of y with the same components.
    pub(crate) fn to(&self, target: &Frame) -> Matrix {
        self.inverse.mul(&target.basis_like(&self.frame, |_| true), &self.frame.group.field)
    }

    /// A matrix z with x^z = y that conjugates each element of the centralizer of x as that isometry does. It
    /// ignores the form on a component with one Jordan block, where all matrices that commute with x commute.
    pub(crate) fn carrying_centralizer_to(&self, target: &Frame) -> Matrix {
        let has_several_blocks = |slot: &Slot| slot.unipotent.sizes().nth(1).is_some();
        self.inverse.mul(&target.basis_like(&self.frame, has_several_blocks), &self.frame.group.field)
    }

    /// For an isometry z with χ(z) = `value`, an element of the group that conjugates x as z does, if
    /// there is one. Las Vegas: it draws from the centralizer until the value is in reach.
    pub(crate) fn corrected(&self, z: &Matrix, value: Value) -> Option<Matrix> {
        let (group, count) = (self.frame.group, self.frame.components.len());
        if value == [0, 0] || !self.values.contains(value) {
            return (value == [0, 0]).then(|| z.clone());
        }
        if let Some(multiple) = group.scaled_into_group(z, value) {
            return Some(multiple);
        }
        let (mut span, mut random) = (group.value_span([]), Random::new(1));
        // Small components come last, and cost least.
        (0..count).rev().cycle().find_map(|component| {
            let g = self.inverse.mul(&self.frame.another_basis(component, &mut random), &group.field);
            let own = group.invariants(&g);
            span.insert(g, own);
            Some(span.with_value(group.target.neg(value), Matrix::identity(group.n))?.mul(z, &group.field))
        })
    }

    /// The elements of the group that a random walk in the centralizer of x meets. It never ends.
    pub(crate) fn random_centralizing(&self) -> impl Iterator<Item = Matrix> {
        let (group, count) = (self.frame.group, self.frame.components.len() as u64);
        let (f, mut random) = (&group.field, Random::new(1));
        let step = move |g: &Matrix| {
            let basis = self.frame.another_basis(random.below(count) as usize, &mut random);
            Some(self.inverse.between(g, &basis, f))
        };
        std::iter::successors(Some(Matrix::identity(group.n)), step).filter(|g| group.invariants(g) == [0, 0])
    }

    /// An element of the group that conjugates x as `z·yⁱ·tail` does for some i, where y is the symmetry.
    pub(crate) fn corrected_up_to(
        &self,
        mut z: Matrix,
        symmetry: Option<&Symmetry>,
        tail: Option<&Matrix>,
    ) -> Option<Matrix> {
        let (group, f) = (self.frame.group, &self.frame.group.field);
        let mut value = group.target.add(group.invariants(&z), tail.map_or([0, 0], |tail| group.invariants(tail)));
        if let Some(symmetry) = symmetry {
            let i = (0..symmetry.order)
                .find(|&i| self.values.contains(group.target.add_multiple(value, i, symmetry.value)))?;
            (z, value) =
                (z.mul(&symmetry.matrix.pow(&i.into(), f), f), group.target.add_multiple(value, i, symmetry.value));
        }
        self.corrected(&tail.into_iter().fold(z, |z, tail| z.mul(tail, f)), value)
    }
}

/// An isometry y with x^y = λx, where λ generates the scalars of a central quotient that fix the class of x
/// in the isometry group.
pub(crate) struct Symmetry {
    pub(crate) matrix: Matrix,
    pub(crate) value: Value,
    /// The order of λ.
    pub(crate) order: u64,
}

impl Symmetry {
    /// The symmetry of `x` for the scalar of the given order, if that is more than 1.
    pub(crate) fn of(x: &Matrix, order: u64, group: &MatrixGroup) -> Option<Self> {
        (order > 1).then(|| {
            let x = &*group.reduced(x).matrix;
            let multiple = x.scaled(group.scalar(group.scalars / order), &group.field);
            let spectrum = &Spectrum::of(x, &group.field);
            let matrix = Transport::new(Frame::new(x, spectrum, group)).to(&Frame::new(&multiple, spectrum, group));
            Self { value: group.invariants(&matrix), matrix, order }
        })
    }
}
