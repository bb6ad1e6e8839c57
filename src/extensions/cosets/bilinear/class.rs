//! A class of bilinear forms, with its label, its element order and its centralizer.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::names::{Eigenvalue, End};
use crate::algebra::{Field, Matrix, Polynomial};
use crate::api::Class;
use crate::classes::label::{Label, Primary};
use crate::classes::slots::{Anatomy, Slot, SlotCentralizer, Stratum, Torus};
use crate::classes::unipotent::Geometry;
use crate::groups::forms::{Form, FormKind};
use crate::groups::{Family, GroupName, Profile, Sign};

/// The part on which the square N has no eigenvalue ±1. There B − Bᵀ = (N − 1)Bᵀ is a non-degenerate alternating form,
/// which gives B back. So this is a class of the symplectic group, with the same centralizer.
pub(super) struct Middle {
    pub(super) class: Class,
    pub(super) gram: Matrix,
    /// Whether a power of N is −1. It is false for even q, and if the order is not known.
    has_minus_one: bool,
}

impl Middle {
    /// `None` if the class has an eigenvalue ±1.
    pub(super) fn new(class: Class, f: &Field) -> Option<Self> {
        if Label::parse(&class.label).ok()?.components.iter().any(Primary::is_bilinear) {
            return None;
        }
        let square = &class.representative;
        let alternating = Form::standard(FormKind::Alternating, square.height(), false, f);
        let gram = square.clone().plus_scalar(f.neg(1), f).inverted(f).mul(alternating.matrix(), f).transpose();
        let even_order = class.element_order.as_ref().filter(|order| !f.is_even() && order.is_even());
        let has_minus_one = even_order.is_some_and(|order| square.pow(&(order / 2u32), f).as_scalar().is_some());
        Some(Self { class, gram, has_minus_one })
    }
}

/// The parts on which the square has the eigenvalues 1 and −1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ends(pub(super) [End; 2]);

impl Ends {
    pub(super) fn empty() -> Self {
        Self([Eigenvalue::Plus, Eigenvalue::Minus].map(End::empty))
    }

    /// Those of positive dimension.
    pub(super) fn present(&self) -> impl Iterator<Item = &End> {
        self.0.iter().filter(|end| !end.is_empty())
    }

    /// For odd q, whether the form is congruent to ω times itself.
    pub(super) fn is_stable(&self) -> bool {
        self.0.iter().all(|end| end.first_moved().is_none())
    }

    /// For odd q, whether this class stands for itself and its multiple by ω.
    pub(super) fn is_listed_over_its_multiple(&self) -> bool {
        self.0.iter().find_map(End::first_moved).is_none_or(|block| !block.twisted)
    }
}

/// The polynomial t ∓ 1.
pub(super) fn polynomial_of(eigenvalue: Eigenvalue, f: &Field) -> Polynomial {
    Polynomial::linear(if eigenvalue == Eigenvalue::Plus { 1 } else { f.neg(1) }, f)
}

/// A class of forms.
#[derive(Clone, Copy)]
pub(super) struct FormClass<'a> {
    pub(super) ends: &'a Ends,
    pub(super) middle: Option<&'a Middle>,
    pub(super) field: &'a Field,
}

/// The isometry group of an end: the centralizer of u, modulo the elements that fix the space of the form.
fn isometries(end: &End, orthogonal: &Profile) -> SlotCentralizer {
    let slot = Slot { stratum: Stratum::new(1, Torus::Plus), unipotent: end.class.clone() };
    let mut group = SlotCentralizer::new(&slot, orthogonal);
    let dimension = end.radical_size() * end.radical_size().saturating_sub(1) / 2;
    let two_rank = usize::from(end.transvections().is_some());
    group.radical_dimension -= dimension;
    group.two_rank -= two_rank;
    group.order /= BigUint::from(orthogonal.q).pow(dimension as u32) << two_rank;
    group
}

/// The slot of a component of the middle part.
fn slot_of(component: &Primary) -> Slot {
    let (unipotent, degree) = component.jordan_type().zip(component.degree()).expect("it is a component of Sp");
    let stratum = if component.has_dual() {
        Stratum::new(2 * degree, Torus::Paired)
    } else {
        Stratum::new(degree, Torus::Unitary)
    };
    Slot { stratum, unipotent }
}

impl FormClass<'_> {
    pub(super) fn label(self) -> String {
        let mut label = String::new();
        for end in self.ends.present() {
            Primary::write_polynomial(&polynomial_of(end.eigenvalue, self.field), false, self.field, &mut label);
            label += &Primary::blocks_text(&end.shown(), Geometry::Orthogonal);
        }
        label + self.middle.map_or("", |middle| &middle.class.label)
    }

    /// The order of gγ, which is twice that of the square; if `is_projective`, modulo scalars.
    pub(super) fn element_order(self, is_projective: bool) -> Option<BigUint> {
        let ([plus, minus], p) = (&self.ends.0, self.field.characteristic());
        let of_middle = self.middle.map_or(Some(BigUint::one()), |middle| middle.class.element_order.clone())?;
        let mut of_ends = if p > 2 && !minus.is_empty() { 2 } else { 1 };
        let (largest, mut unipotent) = (plus.largest_size().max(minus.largest_size()) as u64, 1);
        while unipotent < largest {
            unipotent *= u64::from(p);
        }
        of_ends *= unipotent;
        // A power of the square is −1 if the orders of all eigenvalues have the same positive number of factors 2.
        let fits = |middle: &Middle| middle.has_minus_one && (minus.is_empty() || of_middle.bit(1));
        let has_minus_one = p > 2 && plus.is_empty() && self.middle.is_none_or(fits);
        Some(of_middle.lcm(&of_ends.into()) << u32::from(!(is_projective && has_minus_one)))
    }

    /// The order and the structure of the centralizer: the isometry group of the form or, if `is_projective`, its
    /// similarities modulo scalars.
    pub(super) fn centralizer(self, is_projective: bool) -> (BigUint, String) {
        // The factors are those of a centralizer in any orthogonal group over this field.
        let name = GroupName::new(Family::GO, Some(Sign::Plus), 2, self.field.order()).expect("the field exists");
        let orthogonal = &Profile::new(&if is_projective { name.projective() } else { name });
        let label = self.middle.map(|middle| Label::parse(&middle.class.label).expect("it is a label of Sp"));
        let components = label.iter().flat_map(|label| &label.components);
        let middle = components.map(|component| SlotCentralizer::new(&slot_of(component), orthogonal));
        let factors = Vec::from_iter(self.ends.present().map(|end| isometries(end, orthogonal)).chain(middle));
        let conjugate_multiples = if self.ends.is_stable() { orthogonal.divisor } else { 1 };
        let anatomy = Anatomy { factors: factors.iter().rev().collect(), index: 1, conjugate_multiples };
        let order = anatomy.order(orthogonal);
        let structure = anatomy.structure(&order, orthogonal);
        (order, structure)
    }
}
