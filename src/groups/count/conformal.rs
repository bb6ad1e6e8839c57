//! Class numbers of CSp, CGO and GSO for one multiplier, where q is odd and n = 2m.
//!
//! The similarities with a square multiplier are the scalar multiples of the isometries, and form a subgroup of
//! index 2. By Brauer's permutation lemma, the other coset has as many classes as the subgroup has classes that
//! the whole group keeps. So the count for a square is the mean of the count for a non-square and that of
//! the isometry group, and the same holds for the classes that -1 fixes.
//!
//! A class with the non-square multiplier ω has a unipotent class over GF(q²) at t² − ω, and for each block size
//! a monic polynomial in t + ω/t that is prime to the image of t² − ω.

use super::orthogonal::{determinant_series, negation_series, of_one_sign, sign_difference};
use super::product::{ALL, EVEN, ODD, Product};
use super::{Parameters, Ring, Scalar};
use crate::groups::Family;

/// The number of classes with one square multiplier that z fixes.
pub(super) fn fixed_with_square_multiplier<R: Ring>(group: &Parameters<R>, z: Scalar) -> R {
    (group.fixed_isometries(z) + fixed_with_non_square_multiplier(group, z)).over(2)
}

/// The number of classes with one non-square multiplier that z fixes.
pub(super) fn fixed_with_non_square_multiplier<R: Ring>(group: &Parameters<R>, z: Scalar) -> R {
    let m = group.half_dimension();
    let both_signs = || group.series(Product::new().plus(ODD, 2), ALL, m);
    match (group.family(), z) {
        (Family::Sp, Scalar::One) => group.series(Product::new().plus(EVEN, 2), ALL, m),
        (Family::GO, Scalar::One) => of_one_sign(both_signs(), group),
        (Family::GO, Scalar::MinusOne) => {
            let discriminant = if group.has_square_discriminant() { 1 } else { -1 };
            (negation_series(group) + sign_difference(group) * discriminant).over(2)
        }
        // GSO has the classes of even dimension at t² − ω, and each of them splits in two.
        (_, Scalar::One) => of_one_sign((both_signs() + determinant_series(group)).over(2), group) * 2,
        (_, Scalar::MinusOne) => group.fixed_isometries(z),
    }
}
