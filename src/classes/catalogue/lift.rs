//! A class of a spin group as a class of Omega with a sign.
//!
//! The sign + goes to the lift of the representative that has odd order, if there is one, and otherwise to the
//! lift whose first non-zero entry has the lesser code.

use num_bigint::BigUint;
use num_integer::Integer;

use super::{Models, Resolved};
use crate::algebra::Matrix;
use crate::classes::label::Lift;
use crate::classes::slots::torus_order;
use crate::groups::forms::Clifford;

impl Models {
    /// The odd part of a multiple of the order in Omega. It needs no factoring.
    fn odd_exponent(&self, class: &Resolved) -> BigUint {
        let free = class.class_type.slots().filter(|slot| !slot.stratum.is_sign());
        let exponent = free.fold(class.class_type.unipotent_order.into(), |exponent: BigUint, slot| {
            exponent.lcm(&torus_order(slot.stratum, self.group()))
        });
        &exponent >> exponent.trailing_zeros().unwrap_or(0)
    }

    /// The representative above `x`, which is the representative in Omega.
    pub(super) fn lifted_representative(&self, class: &Resolved, x: &Matrix, clifford: &Clifford) -> Matrix {
        let f = self.field();
        // An element of odd order has a square root of odd order, and both lifts of that have the same square.
        let root = x.pow(&((self.odd_exponent(class) + 1u32) / 2u32), f);
        let plus = match root.mul(&root, f) == *x {
            true => clifford.lift(&root).pow(&2u32.into(), f),
            false => clifford.lift(x),
        };
        if class.lift == Some(Lift::Minus) { self.group().negative(&plus) } else { plus }
    }

    /// Whether the order of a spin class is twice that of its image, whose semisimple part has this order. An
    /// involution of Omega that moves a space of dimension 2k lifts to an element whose square is (−1)^k.
    pub(super) fn doubles_order(&self, class: &Resolved, in_omega: &BigUint) -> bool {
        if in_omega.is_odd() {
            return class.lift == Some(Lift::Minus);
        }
        let (f, x) = (self.field(), class.class_type.model(&class.eigenvalues, self.group()));
        let involution = x.pow(&(in_omega / 2u32 * class.class_type.unipotent_order), f);
        involution.plus_scalar(f.neg(1), f).rank(f) % 4 == 2
    }
}
