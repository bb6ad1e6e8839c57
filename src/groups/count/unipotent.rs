//! Numbers of unipotent classes and elements. Both are the same in a group and in its central quotients.
//!
//! A class of the isometry group gives one class of SL, SU, SO or Omega for each character of the quotient that
//! is trivial on its centralizer. In a conformal group, two classes fuse unless a non-square multiplier keeps them.

use num_bigint::BigInt;

use super::linear::totient;
use super::product::{ALL, EVEN, FOURS, ODD, Product};
use super::{Parameters, Ring};
use crate::algebra::integer::divisors;
use crate::groups::Family;

impl<R: Ring> Parameters<R> {
    /// The number of classes whose element order is a power of the characteristic.
    pub(crate) fn unipotent_classes(&self) -> BigInt {
        let (n, m) = (self.name.dimension(), self.half_dimension());
        let partitions = || Product::new().minus(ALL, -1);
        if self.is_linear() {
            // A character of order e is trivial on the centralizer if e divides all block sizes.
            let (counts, orders) = (partitions().coefficients(n), self.common_with_scalars(n as u64));
            return divisors(if self.is_special_linear() { orders as usize } else { 1 })
                .map(|e| &counts[n / e] * totient(1, e))
                .sum();
        }
        match (self.is_orthogonal(), self.is_even()) {
            (true, _) => self.unipotent_orthogonal_classes(),
            (false, true) => partitions().minus(ALL, -1).minus(FOURS, 2).minus(EVEN, -1).coefficient(m),
            (false, false) => {
                self.fused(partitions().plus(ALL, 2).coefficient(m), partitions().plus(EVEN, 1).coefficient(m))
            }
        }
    }

    /// The number of classes that `all` those of the isometry group give, if a non-square multiplier keeps `kept`.
    fn fused(&self, all: BigInt, kept: BigInt) -> BigInt {
        if self.has_non_square() { (all + kept).over(2) } else { all }
    }

    fn unipotent_orthogonal_classes(&self) -> BigInt {
        let (n, m) = (self.name.dimension(), self.half_dimension());
        // Sums of blocks W of even size are all of plus type, and have centralizers inside Omega. The other classes
        // are shared equally by the two forms.
        let even_pairs = || Product::new().minus(FOURS, -1);
        let very_even = even_pairs().coefficient(n);
        let of_one_form = |both: BigInt| (both + &very_even * self.epsilon()).over(2);
        let split = if self.epsilon() == 1 { very_even.clone() } else { BigInt::ZERO };
        let in_go = if self.is_even() {
            of_one_form(Product::new().plus(ODD, 2).plus(ALL, 1).minus(ALL, -1).coefficient(m))
        } else {
            let kept = Product::new().plus(ODD, 1).minus(ALL, -1).coefficient(m);
            let all = of_one_form(even_pairs().plus(ODD, 1).minus(ODD, -1).coefficient(n));
            if self.has_non_square() { self.fused(all, of_one_form(kept)) } else { all }
        };
        match self.family() {
            Family::GO => in_go,
            Family::Omega if self.is_even() => (in_go + &split).over(2) + split,
            Family::Omega if n > 1 => {
                // The spinor norm is trivial if the blocks of odd size differ in size and agree in discriminant.
                let characters = if n % 2 == 1 { 1 } else { 2 * u8::from(self.has_square_discriminant()) };
                in_go + split + even_pairs().plus(ODD, 1).coefficient(n) * characters
            }
            _ => in_go + split,
        }
    }

    /// The number of elements whose order is a power of the characteristic. In a connected group it is the
    /// square of the order of a Sylow subgroup (Steinberg).
    pub(crate) fn unipotent_elements(&self) -> R {
        let (q, n, m) = (&self.q, self.name.dimension(), self.half_dimension());
        if self.name.sign().is_none() {
            return q.power(if self.is_linear() { n * (n - 1) } else { 2 * m * m });
        }
        let in_omega = q.power(2 * m * (m - 1));
        if !self.is_even() || self.family() == Family::Omega {
            return in_omega;
        }
        // The other coset has, for each transvection, as many as its centralizer Sp(n-2,q) in Omega.
        let nonsingular_points = q.power(m - 1) * (q.power(m) - R::of(self.epsilon()));
        in_omega + nonsingular_points * q.power(2 * (m - 1) * (m - 1))
    }
}
