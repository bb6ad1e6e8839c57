//! The space as a module for one element, with the eigenvalues forgotten.

use crate::classes::label::Label;
use crate::classes::slots::{Slot, Torus};
use crate::classes::unipotent::{Geometry, Unipotent};
use crate::groups::{Family, GroupName, Profile};

/// What the form is on a primary component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::actions) enum Kind {
    /// There is none.
    Linear,
    /// It pairs the component with that of the dual polynomial, which is counted with it.
    Paired,
    /// A hermitian form over the field of the eigenvalues.
    Unitary,
    Symplectic,
    Orthogonal,
    /// For even q, a bilinear form whose asymmetry u = 1 + T is unipotent. It is the form (v, wT) on V/ker T for
    /// a unipotent class of Sp(V) with no block of size 1, and that class stands for it.
    Bilinear,
}

impl Kind {
    pub(super) fn geometry(self) -> Geometry {
        match self {
            Self::Linear | Self::Paired => Geometry::Linear,
            Self::Unitary => Geometry::Unitary,
            Self::Symplectic | Self::Bilinear => Geometry::Symplectic,
            Self::Orthogonal => Geometry::Orthogonal,
        }
    }

    /// The kind of the component of a square root of the multiplier.
    fn of_signs(group: &Profile) -> Self {
        if Geometry::of(group.form_kind()) == Geometry::Orthogonal { Self::Orthogonal } else { Self::Symplectic }
    }
}

/// How the sign of a quadratic form above follows from a summand of the element that it has descended to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::actions) struct Ascent {
    /// The field above has even degree, so the discriminant below becomes a square.
    pub(in crate::actions) forgets_invariant: bool,
    /// A summand of odd dimension changes the sign. For even q, one with an odd number of Jordan blocks does.
    pub(in crate::actions) flips_if_odd: bool,
}

/// A primary component.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::actions) struct Part {
    pub(in crate::actions) kind: Kind,
    /// The degree of its irreducible polynomial.
    pub(in crate::actions) degree: usize,
    pub(in crate::actions) class: Unipotent,
    pub(in crate::actions) ascent: Ascent,
}

impl Part {
    pub(in crate::actions) fn new(kind: Kind, degree: usize, class: Unipotent) -> Self {
        Self { kind, degree, class, ascent: Ascent::default() }
    }
}

/// The primary components of an element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::actions) struct Module {
    /// The order of the field of the polynomials.
    pub(in crate::actions) q: u64,
    pub(in crate::actions) parts: Vec<Part>,
    /// Whether the form is quadratic, of odd dimension and for even q. The parts are then those of the symplectic
    /// quotient by the radical, and the radical is a direct summand.
    pub(in crate::actions) has_radical: bool,
}

impl Module {
    fn in_group(name: &GroupName, parts: Vec<Part>) -> Self {
        let family = name.family().isometry_family();
        Self {
            q: if family == Family::GU { name.q().pow(2) } else { name.q() },
            parts,
            has_radical: family == Family::GO && name.dimension() % 2 == 1 && name.q().is_multiple_of(2),
        }
    }

    pub(in crate::actions) fn of_slots<'a>(
        slots: impl IntoIterator<Item = &'a Slot>,
        name: &GroupName,
        group: &Profile,
    ) -> Self {
        let part = |slot: &Slot| {
            let kind = match slot.stratum.torus {
                Torus::Linear => Kind::Linear,
                Torus::Paired => Kind::Paired,
                Torus::Unitary => Kind::Unitary,
                Torus::Plus | Torus::Minus | Torus::Root => Kind::of_signs(group),
            };
            Part::new(kind, slot.stratum.degree(), slot.unipotent.clone())
        };
        Self::in_group(name, slots.into_iter().map(part).collect())
    }

    /// The module of the class with this label, unless it is no label of the group.
    pub(in crate::actions) fn of_label(label: &Label, name: &GroupName, group: &Profile) -> Option<Self> {
        let mut parts = Vec::with_capacity(label.components.len());
        for primary in &label.components {
            let kind = match group.form_kind() {
                None => Kind::Linear,
                _ if primary.has_dual() => Kind::Paired,
                _ if primary.is_bilinear() => Kind::of_signs(group),
                _ => Kind::Unitary,
            };
            parts.push(Part::new(kind, primary.degree()?, primary.unipotent(kind.geometry())?));
        }
        Some(Self::in_group(name, parts))
    }

    /// The components of the same element of GL, where there is no form.
    pub(in crate::actions) fn linear_parts(&self) -> Vec<Part> {
        let (mut parts, mut radical) = (Vec::new(), self.has_radical.then_some(1));
        for part in &self.parts {
            let mut sizes = Vec::from_iter(part.class.sizes());
            sizes.extend(radical.take_if(|_| part.kind == Kind::Symplectic));
            let linear = Part::new(Kind::Linear, part.degree, Unipotent::of_sizes(&sizes));
            parts.extend(std::iter::repeat_n(linear, if part.kind == Kind::Paired { 2 } else { 1 }));
        }
        parts.extend(radical.map(|size| Part::new(Kind::Linear, 1, Unipotent::single(size))));
        parts
    }
}
