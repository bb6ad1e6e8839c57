//! The eigenvalues of elements of one order, as integers.
//!
//! Let the semisimple part have order m modulo the z scalars that are divided out. Its eigenvalues and its
//! multiplier are then powers of one root of unity η of order M = mz, and we keep only their exponents. The
//! scalars are the multiples of m. The Frobenius map multiplies an exponent by the size of the field, and the
//! form pairs x with t − x, or t − qx if it is hermitian, where t is the multiplier. No field is needed.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::residues::{Cyclic, Progression, difference};
use crate::classes::slots::{Stratum, Torus, torus_order};
use crate::groups::Profile;
use crate::groups::forms::FormKind;

/// The eigenvalues of a component, which are also those of its dual. The first stands for it.
pub(super) type Conjugates = Vec<BigUint>;

pub(super) struct RootsOfUnity<'a> {
    pub(super) group: &'a Profile,
    /// Z/m.
    pub(super) cyclic: Cyclic,
    /// z.
    pub(super) scalars: BigUint,
    /// M.
    pub(super) modulus: BigUint,
}

/// The size of the field of the matrices.
pub(super) fn field_size(group: &Profile) -> u64 {
    if group.form_kind() == Some(FormKind::Hermitian) { group.q * group.q } else { group.q }
}

impl<'a> RootsOfUnity<'a> {
    pub(super) fn new(cyclic: Cyclic, group: &'a Profile) -> Self {
        let scalars = BigUint::from(group.similarities.divisor);
        Self { group, modulus: &cyclic.order * &scalars, cyclic, scalars }
    }

    /// Z/M.
    pub(super) fn all(&self) -> Cyclic {
        let scalars = self.scalars.to_u64().expect("the scalars lie in the field");
        Cyclic { order: self.modulus.clone(), ..self.cyclic.joined_with(scalars) }
    }

    /// The scalar η^x has the multiplier η^(x·this).
    pub(super) fn norm_factor(&self) -> u64 {
        self.group.norm_factor()
    }

    /// The eigenvalues that come with `x` under a multiplier, and the stratum of their component. Every
    /// eigenvalue ±√τ in the field has the stratum of 1.
    pub(super) fn component(&self, x: BigUint, multiplier: &BigUint) -> (Stratum, Conjugates) {
        let (size, group) = (field_size(self.group), self.group);
        let orbit = |x: BigUint| {
            let next = |y: &BigUint| Some(y * size % &self.modulus).filter(|next| *next != x);
            std::iter::successors(Some(x.clone()), next).collect::<Vec<_>>()
        };
        let mut all = orbit(x);
        if group.form_kind().is_none() {
            return (Stratum::new(all.len(), Torus::Linear), all);
        }
        let dual = difference(multiplier, &(&all[0] * (self.norm_factor() - 1)), &self.modulus);
        let torus = if group.is_bilinear() && dual == all[0] {
            if all.len() == 1 { Torus::Plus } else { Torus::Root }
        } else if all.contains(&dual) {
            Torus::Unitary
        } else {
            all.extend(orbit(dual));
            Torus::Paired
        };
        (Stratum::new(all.len(), torus), all)
    }

    /// The solutions of `factor`·x = 0.
    pub(super) fn killed_by(&self, factor: &BigUint) -> Progression {
        Progression::multiples_of(self.modulus.clone()).preimage(factor, &BigUint::ZERO).expect("0 is a solution")
    }

    /// The logarithm of the determinant of the component of x, in GL or GU, is x times this.
    pub(super) fn determinant_factor(&self, stratum: Stratum) -> BigUint {
        let q = BigUint::from(self.group.q);
        let next = if self.group.form_kind().is_some() { difference(&BigUint::ZERO, &q, &self.modulus) } else { q };
        (0..stratum.dimension).fold(BigUint::ZERO, |sum, _| (sum * &next + BigUint::one()) % &self.modulus)
    }

    /// The spinor norm on the component of an isometry: whether x is a non-square in its torus.
    pub(super) fn spinor_norm(&self, stratum: Stratum, x: &BigUint) -> u64 {
        u64::from(!(x * (torus_order(stratum, self.group) >> 1u32) % &self.modulus).is_zero())
    }
}
