//! The counts N(a,b) in the linear and unitary groups.
//!
//! Lift the three commuting maps to SL. Their commutators are n-th roots of 1, and the two with F are the cosets a
//! and b. So N(a,b) is a sum over the commutators that a pair over the subfield can have, of the *mass* of such
//! pairs: their number over the order of the projective group. `docs/extensions.md` has the formulas.

use std::collections::BTreeMap;

use super::descent::{Descent, Target};
use crate::algebra::integer::{divisors, factorize, gcd, inverse_mod, pow_mod};
use crate::extensions::outer::{Outer, Series};
use crate::groups::Family;
use crate::groups::count::Ring;
use crate::groups::count::product::{ALL, EVEN, FOURS, ODD, Product};

pub(super) fn stable_classes<R: Ring>(descent: &Descent<R>, a: Outer, b: Outer) -> R {
    let out = &descent.out;
    let n = out.base.dimension();
    let family = if descent.target == Target::Twisted { Family::GU } else { Family::GL };
    match (out.series, descent.target) {
        (Series::Special, _) => descent.classes(descent.group(Family::SL, None, n)),
        (Series::General, Target::Graph) => bilinear_forms(descent),
        (Series::General, _) => descent.classes(descent.group(family, None, n)),
        // A non-square scalar changes the determinant of a form of odd dimension.
        (_, Target::Graph) if out.diagonals % 2 == 1 => bilinear_forms(descent).over(1 + descent.size % 2),
        (_, Target::Graph) => with_graph_automorphism(descent, a, b),
        _ => with_commuting_matrices(descent, family, a, b),
    }
}

/// The sum of χ(x)ψ(y) over the pairs of characters that generate a group of this order, where `common` is the
/// greatest common divisor of x, y and the order of their cyclic group.
fn character_sum(order: u64, common: u64) -> i64 {
    let over_subgroup = |k: u64| if common.is_multiple_of(k) { (k * k) as i64 } else { 0 };
    let local =
        |(prime, exponent): (u64, u32)| over_subgroup(prime.pow(exponent)) - over_subgroup(prime.pow(exponent - 1));
    factorize(order).into_iter().map(local).product()
}

/// The pair is two matrices with a scalar commutator, of order l say. Weighted by two characters of their
/// determinants that generate a group of order k, such pairs count as the classes in dimension n/lk.
fn with_commuting_matrices<R: Ring>(descent: &Descent<R>, family: Family, a: Outer, b: Outer) -> R {
    let (n, d) = (descent.out.base.dimension() as u64, descent.out.diagonals);
    let scalars = descent.parameters(descent.group(family, None, n as usize));
    let small_d = scalars.common_with_scalars(n);
    // A determinant over the subfield is raised to 1 + m + m² + …, where σ raises scalars to the power m.
    let m = if family == Family::GU { (d - descent.size % d) % d } else { descent.size % d };
    let transfer: u64 = (0..descent.index).map(|i| pow_mod(m, i.into(), d)).sum();
    let mut weights = BTreeMap::<u64, i64>::new();
    for commutator in 0..small_d {
        let l = small_d / gcd(commutator, small_d);
        for determinant in (0..small_d).filter(|y| (transfer * y + n / small_d * commutator) % d == b.diagonal) {
            let common = gcd(gcd(a.diagonal, determinant), small_d);
            for k in divisors(gcd(small_d, n / l)) {
                *weights.entry(n / l / k).or_default() += character_sum(k, common);
            }
        }
    }
    let term =
        |(dimension, weight): (u64, i64)| descent.classes(descent.group(family, None, dimension as usize)) * weight;
    weights.into_iter().map(term).fold(R::zero(), R::add).divided_by(&scalars.scalars()).over(small_d)
}

/// The number of congruence classes of non-degenerate bilinear forms (Fulman and Guralnick).
fn bilinear_forms<R: Ring>(descent: &Descent<R>) -> R {
    let n = descent.out.base.dimension();
    Product::new().plus(ALL, 1 + (descent.size % 2) as i32).coefficients_over(&descent.q, EVEN, n).swap_remove(n)
}

/// For odd q and even n, the bilinear forms that have a similarity with a given multiplier. For a non-square one,
/// each orthogonal factor of their isometry group must have even dimension.
struct Forms<R> {
    all: R,
    /// Those whose isometries all have determinant 1: no Jordan blocks of odd size carry an orthogonal factor.
    proper: R,
    /// The sum over all of the quadratic character of the determinant.
    signed: R,
}

impl<R: Ring> Forms<R> {
    fn new(descent: &Descent<R>, is_non_square: bool) -> Self {
        let n = descent.out.base.dimension();
        let series = |product: Product, exponents| product.coefficients_over(&descent.q, exponents, n).swap_remove(n);
        let even_sizes = || if is_non_square { Product::new().plus(FOURS, 1) } else { Product::new().plus(EVEN, 2) };
        let all = if is_non_square { Product::new().plus(EVEN, 1) } else { even_sizes().plus(ODD, 2) };
        Self {
            all: series(all, EVEN),
            proper: series(even_sizes().minus(EVEN, 1).minus(FOURS, -1), EVEN),
            signed: series(even_sizes(), FOURS),
        }
    }

    /// Eight times the mass of the pairs of a form and a similarity.
    fn mass(&self, has_non_square_determinant: bool, is_improper: bool) -> R {
        match is_improper {
            true => self.all.clone() - self.proper.clone(),
            false => {
                self.all.clone()
                    + self.proper.clone()
                    + self.signed.clone() * if has_non_square_determinant { -2 } else { 2 }
            }
        }
    }
}

/// The pair is a bilinear form and a similarity of it, and d is even. Three bits decide their cosets: whether the
/// determinant of the form is a square, whether the multiplier is, and whether the similarity is proper.
fn with_graph_automorphism<R: Ring>(descent: &Descent<R>, a: Outer, b: Outer) -> R {
    let out = &descent.out;
    let (n, d, q, index) = (out.base.dimension() as u64, out.diagonals, out.base.q(), u64::from(descent.index));
    // The determinants of a proper similarity with a non-square multiplier, and of an improper isometry.
    let (of_multiplier, of_minus_one) = (n / 2 % d, (q / 2 + u64::from(out.is_twisted())) % d);
    let wanted = if b.graph {
        let inverse = inverse_mod(descent.size % (2 * d), 2 * d).expect("q is prime to d");
        [b.diagonal % 2, (a.diagonal + b.diagonal * (inverse / 2)) % d]
    } else {
        // The hermitian form is antidiagonal, with the determinant (−1)^(n/2).
        [(a.diagonal + u64::from(out.is_twisted() && n % 4 == 2 && descent.size % 4 == 3)) % 2, b.diagonal]
    };
    let mut total = R::zero();
    for multiplier in 0..2 {
        let forms = Forms::new(descent, multiplier == 1);
        for [determinant, improper] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
            let cosets = match b.graph {
                true => [
                    (improper + index * determinant) % 2,
                    (multiplier * of_multiplier + determinant * of_minus_one) % d,
                ],
                false => [determinant, (multiplier * index * of_multiplier + improper * of_minus_one) % d],
            };
            if cosets == wanted {
                total += &forms.mass(determinant == 1, improper == 1);
            }
        }
    }
    total.over(4)
}
