//! What the names, types and numbers of a group's classes depend on. It needs no field and no matrix, so it
//! serves every q < 2⁶⁴.
//!
//! A similarity is a scalar ωⁱ, its *scale*, times one whose multiplier is 1 or ω. The second case arises
//! only for odd q and even n, in CSp, CGO and GSO. So the classes of a conformal group are those of these
//! *reduced* similarities, once for each scale.

use num_integer::Integer;

use super::invariants::Target;
use super::{Classical, Family, GroupKind, GroupName, Sign};
use crate::groups::forms::FormKind;

/// Which of −1 and 2 are squares in a finite field: all that the unipotent classes ask of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Squares {
    order_mod_8: u64,
}

impl Squares {
    pub(crate) fn of(q: u64) -> Self {
        Self { order_mod_8: q % 8 }
    }

    /// The same for the quadratic extension.
    pub(crate) fn extended(self) -> Self {
        Self::of(self.order_mod_8.pow(2))
    }

    pub(crate) fn is_even(self) -> bool {
        self.order_mod_8.is_multiple_of(2)
    }

    /// Whether (−1)^exponent is a square.
    pub(crate) fn has_sign(self, exponent: usize) -> bool {
        exponent.is_multiple_of(2) || self.order_mod_8 % 4 != 3
    }

    /// Whether 2 is a square.
    pub(crate) fn has_two(self) -> bool {
        !matches!(self.order_mod_8, 3 | 5)
    }
}

impl From<&crate::algebra::Field> for Squares {
    fn from(f: &crate::algebra::Field) -> Self {
        Self::of(f.order())
    }
}

/// The multiplier of a reduced similarity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Multiplier {
    /// An isometry.
    One,
    /// The primitive element ω.
    NonSquare,
}

/// The group that the mathematics works in. For an orthogonal group of odd dimension and even q, it is the
/// isomorphic symplectic group, and for a spin group it is Omega.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    pub(crate) n: usize,
    /// The q of the name, which is `characteristic` to the power `degree`.
    pub(crate) q: u64,
    pub(crate) characteristic: u64,
    pub(crate) degree: usize,
    /// The squares of GF(q).
    pub(crate) squares: Squares,
    form_kind: Option<FormKind>,
    /// Whether the form is quadratic of minus type.
    pub(crate) minus: bool,
    /// Where χ takes its values: the logarithm of the determinant to the base ζ, or for an orthogonal
    /// group the Dickson invariant and then the spinor norm.
    pub(crate) target: Target,
    /// The number of scalars in the isometry group. They are the powers of ζ.
    pub(crate) scalars: u64,
    /// How many of those are divided out.
    pub(crate) divisor: u64,
    /// Whether the classes are those of the isometries, of the similarities, or of the spin group above Omega.
    pub(crate) kind: GroupKind,
    pub(crate) similarities: Similarities,
}

/// The scalars and multipliers of a group. Outside the conformal groups, the only multiplier is 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Similarities {
    /// The number of multipliers that scalars have, which is the number of scales in the matrix group.
    pub(crate) scalar_multipliers: u64,
    /// The number of scales that stay apart in the quotient.
    pub(crate) scales: u64,
    /// Whether ω is the multiplier of a similarity but of no scalar.
    pub(crate) has_non_square: bool,
    /// The number of all scalars that are divided out.
    pub(crate) divisor: u128,
}

impl Profile {
    pub(crate) fn new(name: &GroupName) -> Self {
        let (family, q, mut n) = (name.family(), name.q(), name.dimension());
        let kind = match family.isometry_family() {
            Family::GL => None,
            Family::GU => Some(FormKind::Hermitian),
            Family::GO if n % 2 == 0 || q % 2 == 1 => Some(FormKind::Quadratic),
            _ => {
                n -= n % 2;
                Some(FormKind::Alternating)
            }
        };
        let scalars = match kind {
            None => q - 1,
            Some(FormKind::Hermitian) => q + 1,
            Some(_) => 1 + q % 2,
        };
        let (determinants, spinor_norms) = match family {
            _ if kind == Some(FormKind::Alternating) => (1, 1),
            Family::SO if name.is_conformal() => (2, 1),
            Family::SL | Family::SU | Family::SO => (scalars, 1),
            Family::Omega => (2, if n > 1 { scalars } else { 1 }),
            _ => (1, 1),
        };
        let own = u128::from(scalars);
        let all = if name.is_conformal() { name.scalar_count() } else { own };
        let scalar_multipliers = (all / own) as u64;
        let similarities = Similarities {
            scalar_multipliers,
            scales: (all / own.lcm(&name.divisor())) as u64,
            has_non_square: name.multiplier_count() > scalar_multipliers,
            divisor: name.divisor(),
        };
        Self {
            n,
            q,
            characteristic: name.characteristic(),
            degree: q.ilog(name.characteristic()) as usize,
            squares: Squares::of(q),
            form_kind: kind,
            minus: name.sign() == Some(Sign::Minus),
            target: Target { determinants, spinor_norms },
            scalars,
            divisor: name.divisor().gcd(&scalars.into()) as u64,
            kind: name.kind(),
            similarities,
        }
    }

    /// The kind of form that the group keeps, if any.
    pub(crate) fn form_kind(&self) -> Option<FormKind> {
        self.form_kind
    }

    /// The family of the isometry group.
    pub(crate) fn classical(&self) -> Classical {
        match self.form_kind {
            None => Classical::Linear,
            Some(FormKind::Hermitian) => Classical::Unitary,
            Some(FormKind::Alternating) => Classical::Symplectic,
            Some(FormKind::Quadratic) => Classical::Orthogonal { minus: self.minus },
        }
    }

    /// The number of elements above one of the group that the mathematics works in: 2 in a spin group, else 1.
    pub(crate) fn covering_degree(&self) -> u64 {
        1 + u64::from(self.kind == GroupKind::Spin)
    }

    /// Whether the group is symplectic or orthogonal.
    pub(crate) fn is_bilinear(&self) -> bool {
        matches!(self.form_kind, Some(FormKind::Alternating | FormKind::Quadratic))
    }

    /// The multiplier of a scalar is this power of it.
    pub(crate) fn norm_factor(&self) -> u64 {
        match self.form_kind {
            None => 0,
            Some(FormKind::Hermitian) => self.q + 1,
            Some(_) => 2,
        }
    }

    /// The scalars of the isometry group that are divided out are the powers of ζ^step.
    pub(crate) fn step(&self) -> u64 {
        self.scalars / self.divisor
    }

    /// The multipliers of the reduced similarities in the group.
    pub(crate) fn multipliers(&self) -> &'static [Multiplier] {
        &[Multiplier::One, Multiplier::NonSquare][..1 + usize::from(self.similarities.has_non_square)]
    }

    /// The number of classes of the group that each class of reduced similarities gives by its scales.
    pub(crate) fn scales(&self) -> u64 {
        self.similarities.scales
    }
}
