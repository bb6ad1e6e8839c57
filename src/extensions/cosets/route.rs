//! Which smaller group or coset an outer coset descends to. It needs no field.
//!
//! Let the field automorphism in α have order e and the fixed field GF(q₀).
//!
//! | Group | α | Its classes are those of |
//! |---|---|---|
//! | Linear, symplectic, orthogonal of odd dimension | φ^j | The same group over GF(q₀) |
//! | Orthogonal of type ε | φ^j | Both types η over GF(q₀): proper elements if η^e = ε, and otherwise improper ones |
//! | Linear | γφ^j, e even | The unitary group with matrices over GF(q₀²) |
//! | Linear | γφ^j, e odd | The coset of γ over GF(q₀) |
//! | Unitary | φ^j, e odd | The unitary group with matrices over GF(q₀) |
//! | Unitary | φ^j, e even | The coset of γ over GF(q₀) |

use num_integer::Integer;

use crate::algebra::integer::prime_power;
use crate::error::{Result, refuse};
use crate::groups::{Automorphism, Family, GroupName, Sign};

/// A row of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    SameFamily,
    LinearToUnitary,
    LinearToForms,
    UnitaryToForms,
}

/// A group that classes descend to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub(super) name: GroupName,
    /// In an orthogonal group of even dimension, only its proper or only its improper elements are reached.
    pub(super) is_proper: Option<bool>,
}

/// The descent of one coset. The coset of γ descends to itself.
#[derive(Clone, Debug)]
pub(super) struct Route {
    pub(super) way: Way,
    /// The order e of the field automorphism.
    pub(super) field_order: u32,
    /// One group, or one of plus and then one of minus type.
    pub(super) targets: Vec<Target>,
}

impl Route {
    pub(super) fn new(inner: &GroupName, alpha: Automorphism) -> Result<Self> {
        let family = inner.family();
        let (p, degree) = prime_power(inner.q()).expect("the q of a name is a prime power");
        let degree = if family == Family::GU { 2 * degree } else { degree };
        if alpha.is_identity() || alpha.frobenius >= degree || (alpha.graph && family != Family::GL) {
            refuse!(
                "{inner} has no outer coset with frobenius {} and graph {}",
                alpha.frobenius,
                u8::from(alpha.graph)
            );
        }
        let fixed_degree = alpha.frobenius.gcd(&degree);
        let field_order = degree / fixed_degree;
        let (way, family, degree) = match (family, field_order.is_even()) {
            (Family::GL, true) if alpha.graph => (Way::LinearToUnitary, Family::GU, fixed_degree),
            (Family::GL, false) if alpha.graph => (Way::LinearToForms, Family::GL, fixed_degree),
            (Family::GU, true) => (Way::UnitaryToForms, Family::GL, fixed_degree),
            (Family::GU, false) => (Way::SameFamily, family, fixed_degree / 2),
            _ => (Way::SameFamily, family, fixed_degree),
        };
        let target = |sign: Option<Sign>| {
            let name = GroupName::of_kind(inner.kind(), family, sign, inner.dimension(), p.pow(degree))?;
            let power_of_sign = if field_order.is_even() { Some(Sign::Plus) } else { sign };
            Ok(Target {
                name: if inner.divisor() > 1 { name.projective() } else { name },
                is_proper: sign.map(|_| power_of_sign == inner.sign()),
            })
        };
        let signs: &[Option<Sign>] =
            if inner.sign().is_some() { &[Some(Sign::Plus), Some(Sign::Minus)] } else { &[None] };
        Ok(Self { way, field_order, targets: signs.iter().map(|&sign| target(sign)).collect::<Result<_>>()? })
    }

    /// Whether the classes are those of the coset of γ in the target.
    pub(super) fn ends_in_forms(&self) -> bool {
        matches!(self.way, Way::LinearToForms | Way::UnitaryToForms)
    }

    /// The order of an element over that of the element it descends to.
    pub(super) fn order_ratio(&self) -> u32 {
        if self.way == Way::UnitaryToForms { self.field_order / 2 } else { self.field_order }
    }
}
