//! Character sums over the components of one stratum.
//!
//! A component is an orbit of eigenvalues under the Frobenius map, and under duality if there is a form. A sum
//! over the orbits of one length is a Möbius inversion of sums over whole tori, and those vanish unless the
//! character is trivial there. The characters are those of the determinant, or the spinor norm.
//!
//! For a quotient we need the classes that a scalar z fixes, which are made of whole orbits of z on the components.
//! So each sum runs over the orbits of z of one length; for z = 1 these are the components themselves.

use num_integer::Integer;

use crate::algebra::integer::{divisors, factorize};
use crate::classes::slots::{Stratum, Torus};
use crate::groups::count::{Parameters, Ring};
use crate::groups::{Multiplier, Profile, Squares};

/// The orbits of one length that a scalar has on the components of one stratum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pool {
    pub(super) stratum: Stratum,
    pub(super) scalar_order: usize,
    pub(super) length: usize,
}

pub(super) fn moebius(n: usize) -> i64 {
    factorize(n as u64).iter().map(|&(_, exponent)| if exponent == 1 { -1 } else { 0 }).product()
}

impl Pool {
    /// All pools of a stratum. The scalars that fix a component form a group whose order divides its dimension.
    pub(super) fn all(stratum: Stratum, scalar_order: usize) -> Vec<Self> {
        let stabilizers = divisors(stratum.dimension.gcd(&scalar_order));
        stabilizers.map(|stabilizer| Self { stratum, scalar_order, length: scalar_order / stabilizer }).collect()
    }

    /// The sum over the pool of a character of the given order. In GL and GU it is taken at (−1)^(s−1) times the
    /// determinant for each s eigenvalues, where s is the order of the scalar.
    pub(super) fn character_sum<R: Ring>(self, order: usize, group: &Parameters<R>, profile: &Profile) -> R {
        if !profile.is_bilinear() {
            return self.linear_sum(order, group);
        }
        let traces = Traces { q: &group.q, squares: profile.squares, multiplier: self.stratum.multiplier };
        let (degree, is_unitary) = (self.stratum.dimension / 2, self.stratum.torus == Torus::Unitary);
        match (self.scalar_order, self.length) {
            (1, _) => traces.all(degree, is_unitary, order == 2),
            (_, 1) => traces.equal_to_their_negative(degree, is_unitary, order == 2),
            _ => {
                // The spinor norms of x and −x differ by the discriminant.
                let is_non_square = is_unitary == profile.squares.has_sign(degree);
                let moved =
                    traces.all(degree, is_unitary, false) - traces.equal_to_their_negative(degree, is_unitary, false);
                moved.over(2) * sign(order == 2 && is_non_square)
            }
        }
    }

    /// The orbits of a scalar of order s correspond to the components of the s-th powers β of the eigenvalues.
    /// If the norm of β has order k modulo s-th powers, the orbit has s/k components, each k times as large as
    /// that of β. In GU, −q takes the place of q.
    fn linear_sum<R: Ring>(self, order: usize, group: &Parameters<R>) -> R {
        let (s, k) = (self.scalar_order, self.scalar_order / self.length);
        let degree = self.stratum.dimension / k;
        let mut sum = R::zero();
        for subfield in divisors(degree) {
            let ratio = degree / subfield;
            let torus = group.q.power(subfield) - R::of(group.epsilon().pow(subfield as u32));
            for norm_order in divisors(k) {
                // The elements whose norm has an order dividing `norm_order` form a subgroup of this index.
                let index = s / s.gcd(&(norm_order * ratio));
                if (ratio * index).is_multiple_of(order) {
                    sum += &(torus.clone().over(index) * (moebius(ratio) * moebius(k / norm_order)));
                }
            }
        }
        sum.over(degree)
    }
}

pub(super) fn sign(is_negative: bool) -> i64 {
    if is_negative { -1 } else { 1 }
}

/// In Sp and GO, a component of dimension 2d is an orbit of d *traces* a = α + τ/α, with a² ≠ 4τ. It is unitary if
/// α is not in GF(q^d). For τ = 1, its spinor norm is the quadratic character of a + 2.
struct Traces<'a, R> {
    q: &'a R,
    squares: Squares,
    multiplier: Multiplier,
}

impl<R: Ring> Traces<'_, R> {
    /// The number of a in GF(q^degree) with a² = 4τ.
    fn excluded(&self, degree: usize) -> i64 {
        match self.multiplier {
            _ if self.squares.is_even() => 1,
            Multiplier::NonSquare if degree % 2 == 1 => 0,
            _ => 2,
        }
    }

    /// The number of components of one stratum or, if `weighted`, the sum of their spinor norms.
    fn all(&self, degree: usize, is_unitary: bool, weighted: bool) -> R {
        let mut sum = if weighted {
            // The character sums to 0 on the torus, of which 1 and −1 are left out.
            R::of(-i64::from(is_unitary != self.squares.has_sign(degree)))
        } else {
            (self.q.power(degree) - R::of(self.excluded(degree) + sign(is_unitary))).over(2)
        };
        for subfield in divisors(degree).filter(|&subfield| subfield < degree) {
            // All of a subfield of even index is square.
            let is_odd_index = (degree / subfield) % 2 == 1;
            for inner in [false, true].into_iter().filter(|&inner| (inner && is_odd_index) == is_unitary) {
                sum -= &(self.all(subfield, inner, weighted && is_odd_index) * subfield as i64);
            }
        }
        sum.over(degree)
    }

    /// The same for the components that −1 fixes: a = 0, and the a whose square is a non-square of half the degree.
    fn equal_to_their_negative(&self, degree: usize, is_unitary: bool, weighted: bool) -> R {
        if degree == 1 {
            let zero_is_unitary = self.squares.has_sign(1) == (self.multiplier == Multiplier::NonSquare);
            return R::of(i64::from(zero_is_unitary == is_unitary) * sign(weighted && !self.squares.has_two()));
        }
        if degree % 2 == 1 || is_unitary {
            return R::zero();
        }
        let half = degree / 2;
        let non_squares = |subfield: usize| match weighted {
            true => R::of(-i64::from(!self.squares.has_sign(subfield))),
            false => (self.q.power(subfield) - R::of(3 - self.excluded(subfield))).over(2),
        };
        let odd_indices = divisors(half).filter(|index| index % 2 == 1);
        odd_indices.map(|index| non_squares(half / index) * moebius(index)).fold(R::zero(), R::add).over(half)
    }
}
