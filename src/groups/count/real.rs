//! Numbers of real classes, from generating functions; `docs/columns.md` derives them.
//!
//! The real classes of G/Z are the orbits of Z that inversion keeps. So their number is the average over z in Z of
//! the number of classes of G in which x is conjugate to zx⁻¹. Among all isometries, or similarities, that is a
//! condition on the polynomials alone. In a subgroup it also asks for the determinant and the spinor norm of a
//! *reverser*, which conjugates x to zx⁻¹. They matter only where the class splits, and are then products over the
//! Jordan blocks.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::conformal::{fixed_with_non_square_multiplier, fixed_with_square_multiplier};
use super::linear::totient;
use super::orthogonal::{self, PairSums};
use super::product::{ALL, EVEN, Exponents, ODD, Product};
use super::{Parameters, Ring, Scalar, natural};
use crate::algebra::integer::divisors;
use crate::groups::{Family, GroupKind, GroupName, Multiplier};

impl GroupName {
    /// The number of classes whose elements are conjugate to their inverses. It is immediate for every group.
    ///
    /// ```
    /// assert_eq!("PGL(4,3)".parse::<classdb::GroupName>()?.real_class_count(), 23u32.into());
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn real_class_count(&self) -> BigUint {
        natural(Parameters::of(self).real_classes())
    }
}

fn sign(is_negative: bool) -> i64 {
    if is_negative { -1 } else { 1 }
}

impl<R: Ring> Parameters<R> {
    /// The number of real classes. Besides what the number of all classes asks of q, it needs q modulo 4.
    pub(crate) fn real_classes(&self) -> R {
        match (self.name.kind(), self.is_linear()) {
            (GroupKind::Conformal, true) => self.real_in_conformal_unitary(),
            (GroupKind::Conformal, false) if self.has_non_square() => self.real_similarities(),
            // The group is the product of its isometries, or for odd q of SO, and its scalars.
            (GroupKind::Conformal, false) if self.is_even() => self.real_isometries(),
            (GroupKind::Conformal, false) => {
                self.fixed_isometries(Scalar::One).over(1 + u8::from(self.divides_out_non_square()))
            }
            (_, true) => self.real_in_linear(),
            (_, false) => self.real_isometries(),
        }
    }

    /// Whether −1 is not a square.
    fn is_three_mod_four(&self) -> bool {
        self.name.q() % 4 == 3
    }

    /// Whether a scalar that is divided out is not the square of a scalar. Then half of them are not.
    fn divides_out_non_square(&self) -> bool {
        let all = if self.name.is_conformal() { self.name.scalar_count() } else { self.scalars_of_name().into() };
        !self.is_even() && (all / self.name.divisor()).is_odd()
    }

    /// The classes of GL or GU in dimension `n` in which x is conjugate to zx⁻¹. The determinant is then ±√zⁿ, and the
    /// classes are counted with that sign if `is_signed`.
    fn reciprocal_classes(&self, n: usize, z: Multiplier, is_signed: bool) -> R {
        // For each block size there is a polynomial in t + z/t, and each factor of t² − z at most once.
        let roots = Product::new().plus(ALL, 1);
        match (z, is_signed) {
            _ if self.is_even() => self.series(roots, EVEN, n),
            (Multiplier::One, false) => self.series(roots.plus(ALL, 1), EVEN, n),
            (Multiplier::One, true) => self.series(roots.minus(ODD, 1).plus(EVEN, 1), EVEN, n),
            _ if n.is_odd() => R::zero(),
            (Multiplier::NonSquare, false) => self.series(roots, ALL, n / 2),
            (Multiplier::NonSquare, true) => self.series(Product::new().minus(ODD, 1).plus(EVEN, 1), ALL, n / 2),
        }
    }

    fn real_in_linear(&self) -> R {
        let (n, k) = (self.name.dimension(), self.name.divisor());
        // Half of the scalars count as 1 does, and the others as their generator.
        let for_one = self.reversed_in_linear(Multiplier::One, 1);
        if k.is_odd() {
            return for_one;
        }
        let z = if self.divides_out_non_square() { Multiplier::NonSquare } else { Multiplier::One };
        (for_one + self.reversed_in_linear(z, sign(!(n as u128 / 2).is_multiple_of(k)))).over(2)
    }

    /// The classes of GL, GU, SL or SU in which x is conjugate to zx⁻¹, where √zⁿ is `eta`.
    ///
    /// A class has φ(e) parts for each e that divides q − ε and all its block sizes. For q ≡ 3 mod 4, a reverser
    /// moves the parts if their number is even and has all the twos of n.
    fn reversed_in_linear(&self, z: Multiplier, eta: i64) -> R {
        let n = self.name.dimension();
        if !self.is_special_linear() {
            return self.reciprocal_classes(n, z, false);
        }
        let term = |e: usize| {
            let all = self.reciprocal_classes(n / e, z, false);
            let of_determinant_one = match e.is_even() {
                true => all * i64::from(eta == 1),
                false => (all + self.reciprocal_classes(n / e, z, true) * eta).over(2),
            };
            of_determinant_one * (totient(1, e) * sign(self.is_three_mod_four() && e.is_even() && (n / e).is_odd()))
        };
        divisors(self.common_with_scalars(n as u64) as usize).map(term).fold(R::zero(), R::add)
    }

    /// For a square z there are two multipliers that x can have, whose classes are counted as in GU.
    fn real_in_conformal_unitary(&self) -> R {
        let count = |z| self.reciprocal_classes(self.name.dimension(), z, false);
        if self.is_even() {
            return count(Multiplier::One);
        }
        (count(Multiplier::One) + count(Multiplier::NonSquare)).over(1 + u8::from(self.divides_out_non_square()))
    }

    /// Whether the reversers of a class that splits in SO have Dickson invariant 1.
    fn reverser_is_improper(&self) -> bool {
        self.name.dimension() % 4 == 2
    }

    /// In Sp, GO, SO, Omega and Spin.
    fn real_isometries(&self) -> R {
        match self.family() {
            // A similarity with the multiplier −1 reverses every symplectic element.
            Family::Sp if self.is_three_mod_four() => {
                self.average_over_signs(|z| fixed_with_non_square_multiplier(self, z))
            }
            Family::SO | Family::Omega if self.is_orthogonal() && self.name.dimension() > 1 => {
                self.average_over_signs(|z| self.reversed_in_orthogonal(z))
            }
            _ => self.average_over_signs(|z| self.fixed_isometries(z)),
        }
    }

    /// The sum of `orthogonal`, in which a character that is trivial on a centralizer has its value on a reverser.
    fn reversed_in_orthogonal(&self, z: Scalar) -> R {
        let Some(PairSums { trivial, determinant, spinor, both }) = orthogonal::pair_sums(self, z) else {
            return R::zero();
        };
        let twice_sign = 2 * sign(self.reverser_is_improper());
        if self.family() == Family::SO || self.is_even() {
            return (trivial + determinant * (1 + twice_sign)).over(2);
        }
        let [reversed_spinor, reversed_both] = self.reversed_spinor_sums(z);
        let by_determinant = (determinant.clone() + both) * twice_sign;
        let in_omega =
            (trivial + determinant + spinor + by_determinant + reversed_spinor * 2 + reversed_both * 4).over(4);
        if self.name.is_spin() { in_omega + self.reversed_lifts() } else { in_omega }
    }

    /// The sets of different odd block sizes, with the spinor norm of their reverser. That is −1 for the sizes 3 and 5
    /// modulo 8.
    fn odd_blocks(&self, product: Product) -> Product {
        let sizes = |first| Exponents { first, step: 8 };
        let product = product.plus(sizes(1), 1).plus(sizes(7), 1);
        match self.is_three_mod_four() {
            true => product.minus(sizes(3), 1).minus(sizes(5), 1),
            false => product.plus(sizes(3), 1).plus(sizes(5), 1),
        }
    }

    /// The coefficient of tⁿ in the product of two series: `odd` in t, and `even` in t⁴ for the blocks of even size,
    /// whose reverser has the spinor norm −1 for every four dimensions.
    fn with_even_blocks(&self, odd: &[BigInt], even: &[R]) -> R {
        let n = self.name.dimension();
        let term =
            |j: usize| even[j].times(&odd[n - 4 * j].clone().into()) * sign(self.is_three_mod_four() && j.is_odd());
        (0..=n / 4).map(term).fold(R::zero(), R::add)
    }

    fn even_blocks(&self) -> Vec<R> {
        Product::new().coefficients_over(&self.q, ALL, self.name.dimension() / 4)
    }

    /// The fields `spinor` and `both` of [`PairSums`], with the spinor norm of a reverser.
    fn reversed_spinor_sums(&self, z: Scalar) -> [R; 2] {
        let n = self.name.dimension();
        // Π (1 ± t^2i), over the odd i.
        let pairs = Exponents { first: 2, step: 4 };
        let at_both_signs = self.odd_blocks(self.odd_blocks(Product::new())).coefficients(n);
        let all = self.with_even_blocks(&at_both_signs, &self.even_blocks());
        match z {
            _ if n.is_odd() => [all, R::zero()],
            Scalar::One if self.has_square_discriminant() => {
                [all * 2, self.with_even_blocks(&Product::new().minus(pairs, 1).coefficients(n), &self.even_blocks())]
            }
            Scalar::MinusOne if n.is_multiple_of(4) => {
                let even = Product::new().plus(ALL, 1).coefficients_over(&self.q, EVEN, n / 4);
                let sum = self.with_even_blocks(&Product::new().plus(pairs, 1).coefficients(n), &even);
                [sum.clone() * 2, sum]
            }
            // For z = −1 and odd n/2 the two are not 0, but they cancel.
            _ => [R::zero(), R::zero()],
        }
    }

    /// What Spin adds. A lift of x is real if x has a reverser in Omega whose determinant on the generalized eigenspace
    /// of −1, of dimension 2k, is (−1)^k. The sum is over the determinants on the spaces of 1 and of −1, and over their
    /// products with the spinor norm.
    fn reversed_lifts(&self) -> R {
        let (n, is_square) = (self.name.dimension(), self.has_square_discriminant());
        let (spinor, difference) = (orthogonal::spinor_series(self), orthogonal::sign_difference(self));
        let without_odd_blocks = orthogonal::without_odd_blocks_at_one_sign(self);
        let by_determinants = match (n % 4, is_square) {
            (1 | 3, _) => (without_odd_blocks + spinor).over(4),
            (0, _) => orthogonal::of_one_sign(without_odd_blocks + (spinor + difference) * i64::from(is_square), self),
            (_, true) => R::zero(),
            (_, false) => (spinor - difference).over(2),
        };
        let at_one_sign = self.odd_blocks(Product::new()).coefficients(n);
        let term = |total: usize, k: usize| &at_one_sign[total - 2 * k] * &at_one_sign[2 * k] * sign(k.is_odd());
        let at_both_signs = Vec::from_iter((0..=n).map(|total| (0..=total / 2).map(|k| term(total, k)).sum()));
        let characters = if n.is_odd() { 1 } else { 2 * i64::from(is_square) };
        by_determinants + self.with_even_blocks(&at_both_signs, &self.even_blocks()) * characters
    }

    /// In CSp, CGO and GSO, for odd q and even n. There zx⁻¹ can be conjugate to x only if x has the multiplier ±z.
    fn real_similarities(&self) -> R {
        use Multiplier::{NonSquare, One};
        let count = |z: Multiplier| {
            let negative = if (z == NonSquare) == self.is_three_mod_four() { One } else { NonSquare };
            self.reversed_similarities(z, Scalar::One) + self.reversed_similarities(negative, Scalar::MinusOne)
        };
        if self.divides_out_non_square() { (count(One) + count(NonSquare)).over(2) } else { count(One) }
    }

    /// The classes with one multiplier τ in which x is conjugate to zτx⁻¹. Some similarity conjugates x to τx⁻¹.
    fn reversed_similarities(&self, multiplier: Multiplier, z: Scalar) -> R {
        let fixed = match multiplier {
            Multiplier::One => fixed_with_square_multiplier(self, z),
            Multiplier::NonSquare => fixed_with_non_square_multiplier(self, z),
        };
        if self.family() != Family::SO || !self.reverser_is_improper() {
            return fixed;
        }
        match (multiplier, z) {
            (Multiplier::One, _) => {
                fixed - orthogonal::pair_sums(self, z).map_or(R::zero(), |sums| sums.determinant * 2)
            }
            // All classes with a non-square multiplier split in GSO.
            (Multiplier::NonSquare, Scalar::One) => R::zero(),
            // With the other three, these make up twice the classes of PGSO that PCGO keeps.
            (Multiplier::NonSquare, Scalar::MinusOne) => {
                let classes = |name: GroupName| Self { name: name.projective(), q: self.q.clone() }.classes();
                let kept = (classes(self.name.similarities()) * 2 - classes(self.name)).over(3);
                let square = |z| self.reversed_similarities(Multiplier::One, z);
                kept * 2 - square(Scalar::One) - square(Scalar::MinusOne)
            }
        }
    }
}
