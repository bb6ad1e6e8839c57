//! Numbers of semisimple classes.
//!
//! A simply connected group of rank r has q^r of them (Steinberg): they are the points of an affine space, whose
//! coordinates are the fundamental characters. A central element fixes q^s, where s of those characters are
//! trivial on it. That settles SL, SU, Sp, Spin, Omega and their quotients. In the other orthogonal groups a
//! class is a characteristic polynomial with a quadratic space at each square root of the multiplier, and
//! these have rational generating functions.

use super::linear::average_over_scalars;
use super::{Parameters, Ring, Scalar};
use crate::groups::{Family, Multiplier};

impl<R: Ring> Parameters<R> {
    /// The number of classes whose element order is prime to q.
    pub(crate) fn semisimple_classes(&self) -> R {
        self.over_all_multipliers(|multiplier| self.semisimple_classes_with(multiplier))
    }

    /// How many of them have a preimage with one given multiplier of this kind.
    pub(crate) fn semisimple_classes_with(&self, multiplier: Multiplier) -> R {
        let m = self.half_dimension();
        if self.is_linear() {
            let determinants = if self.is_special_linear() { R::one() } else { self.scalars() };
            return average_over_scalars(self, |part| self.q.power(part - 1).times(&determinants));
        }
        match self.family() {
            _ if !self.is_orthogonal() => {
                self.average_over_signs(|z| self.q.power(if z == Scalar::One { m } else { m / 2 }))
            }
            Family::GO if self.is_even() => {
                (self.fraction(&[1, 1], 1) - R::of(self.epsilon() * i64::from(m == 1))).over(2)
            }
            // The order of the group is prime to q.
            _ if self.name.dimension() <= 2 => self.classes_with(multiplier),
            Family::Omega => self.semisimple_in_omega(),
            _ => self.average_over_signs(|z| self.fixed_semisimple(multiplier, z)),
        }
    }

    /// The coefficient of u^m in `numerator`/(1 − q·u^step).
    fn fraction(&self, numerator: &[i64], step: usize) -> R {
        let m = self.half_dimension();
        let terms = numerator.iter().zip(0..=m).filter(|(_, degree)| (m - degree).is_multiple_of(step));
        terms.map(|(&c, degree)| self.q.power((m - degree) / step) * c).fold(R::zero(), R::add)
    }

    /// Omega and POmega are central quotients of Spin.
    fn semisimple_in_omega(&self) -> R {
        let (m, q) = (self.half_dimension(), &self.q);
        if self.is_even() || self.name.is_spin() {
            return q.power(m);
        }
        let spin_characters = 2 - self.name.dimension() % 2;
        let above_one = q.power(m) + q.power(m - spin_characters);
        let above_minus_one = || q.power(if m % 2 == 0 { m / 2 } else { (m - 3) / 2 }) * 2;
        self.average_over_signs(|z| if z == Scalar::One { above_one.clone() } else { above_minus_one() }).over(2)
    }

    /// The number of semisimple classes that z fixes in GO, SO, CGO or GSO, for odd q and n > 2.
    fn fixed_semisimple(&self, multiplier: Multiplier, z: Scalar) -> R {
        let (is_special, is_conformal) = (self.family() == Family::SO, self.name.is_conformal());
        if self.name.dimension() % 2 == 1 {
            return if z == Scalar::One {
                self.fraction(&[1, 1], 1) * if is_special { 1 } else { 2 }
            } else {
                R::zero()
            };
        }
        // For z = -1 there is one numerator for a square discriminant, and one for a non-square.
        let (square, non_square): (&[i64], &[i64]) = match (z, multiplier) {
            (Scalar::One, _) if is_special => return self.fraction(&[1, 0, 1], 1),
            (Scalar::One, Multiplier::One) if !is_conformal => return self.fraction(&[1, 6, 1], 1).over(2),
            (Scalar::One, Multiplier::One) => return self.fraction(&[1, 4, 1], 1).over(2),
            (Scalar::One, Multiplier::NonSquare) => return self.fraction(&[1, 2, 1], 1).over(2),
            (Scalar::MinusOne, _) if is_special => (&[2, 0, 0, 2], &[]),
            (Scalar::MinusOne, Multiplier::One) if !is_conformal => (&[1, 3, 3, 1], &[]),
            (Scalar::MinusOne, Multiplier::One) => (&[1, 2, 2, 1], &[0, 1, 1]),
            (Scalar::MinusOne, Multiplier::NonSquare) => (&[1, 1, 1, 1], &[0, 2, 2]),
        };
        self.fraction(if self.has_square_discriminant() { square } else { non_square }, 2)
    }
}
