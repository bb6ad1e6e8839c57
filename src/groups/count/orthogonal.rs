//! Class numbers of the orthogonal and spin groups.
//!
//! SO and Omega are common kernels of groups X of sign characters of GO. For a scalar z and
//! characters χ and ψ, let N be the sum of χ(x)ψ(y) over the x, y in GO with commutator z, divided
//! by |GO|. Then z fixes (1/|X|)·Σ N classes of the kernel, summed over all pairs in X. N depends
//! only on the group that χ and ψ generate, and has a product for its generating function.

use super::product::{ALL, EVEN, FOURS, ODD, Product};
use super::{Parameters, Ring, Scalar};
use crate::groups::{Family, Squares};

/// The values of N for one scalar, by the group of characters.
pub(super) struct PairSums<R> {
    pub(super) trivial: R,
    /// For the determinant; in characteristic 2, for the Dickson invariant.
    pub(super) determinant: R,
    /// For the spinor norm and for its product with the determinant, added together.
    pub(super) spinor: R,
    /// For the group of all four characters.
    pub(super) both: R,
}

impl<R: Ring> PairSums<R> {
    fn without_spinor_norm(trivial: R, determinant: R) -> Self {
        Self { trivial, determinant, spinor: R::zero(), both: R::zero() }
    }

    /// A group of order 2 has 3 generating pairs, and the four-group has 6.
    fn fixed_classes(self, group: &Parameters<R>) -> R {
        match group.family() {
            Family::GO => self.trivial,
            Family::Omega if !group.is_even() => {
                (self.trivial + (self.determinant + self.spinor) * 3 + self.both * 6).over(4)
            }
            _ => (self.trivial + self.determinant * 3).over(2),
        }
    }
}

/// The number of classes of GO, SO, Omega or Spin that z fixes. The dimension must be even if q is.
pub(super) fn fixed_classes<R: Ring>(group: &Parameters<R>, z: Scalar) -> R {
    let n = group.name.dimension();
    if n == 1 && group.family() == Family::Omega {
        // Only here is the spinor norm trivial on SO, so that X is smaller.
        return R::of(1 + u8::from(group.name.is_spin()));
    }
    let Some(sums) = pair_sums(group, z) else { return R::zero() };
    sums.fixed_classes(group) + if group.name.is_spin() { classes_that_lift_to_two(group) } else { R::zero() }
}

/// The sums for z, unless it fixes no class.
pub(super) fn pair_sums<R: Ring>(group: &Parameters<R>, z: Scalar) -> Option<PairSums<R>> {
    let is_odd = group.name.dimension() % 2 == 1;
    Some(match z {
        // Only a space of square discriminant has an isometry that is conjugate to its negative.
        Scalar::MinusOne if is_odd || !group.has_square_discriminant() => return None,
        Scalar::MinusOne => negation(group),
        Scalar::One if is_odd => odd_dimension(group),
        Scalar::One if group.is_even() => characteristic_two(group),
        Scalar::One => even_dimension(group),
    })
}

/// GO = SO × {±1}: a character that is -1 on the scalar -1 has N = 0.
fn odd_dimension<R: Ring>(group: &Parameters<R>) -> PairSums<R> {
    PairSums {
        spinor: spinor_series(group),
        ..PairSums::without_spinor_norm(classes_of_both_forms(group).over(2), R::zero())
    }
}

fn even_dimension<R: Ring>(group: &Parameters<R>) -> PairSums<R> {
    let mut sums = PairSums::without_spinor_norm(
        of_one_sign(classes_of_both_forms(group), group),
        of_one_sign(determinant_series(group), group),
    );
    if group.has_square_discriminant() {
        sums.spinor = spinor_series(group) * 2;
        sums.both = sign_difference(group);
    }
    sums
}

/// The sums for z = -1 in dimension 2m, for odd q and square discriminant.
fn negation<R: Ring>(group: &Parameters<R>) -> PairSums<R> {
    let m = group.half_dimension();
    let series = group.series(Product::new().plus(ALL, 1), FOURS, m);
    // Where m is odd, the last two sums cancel in the number of classes. They have the spinor norm of t² + 1 in them.
    let (spinor, both) = match (m.is_multiple_of(2), Squares::of(group.name.q()).has_two()) {
        (true, _) => (series.clone() * 2, series),
        (false, true) => (series.clone() * 2, series * -1),
        (false, false) => (series.clone() * -2, series),
    };
    PairSums { trivial: negation_series(group), determinant: sign_difference(group), spinor, both }
}

fn characteristic_two<R: Ring>(group: &Parameters<R>) -> PairSums<R> {
    // Fulman and Guralnick's product for Wall's series.
    let trivial = group.series(Product::new().plus(ALL, 1).plus(ODD, 2), ALL, group.half_dimension());
    let dickson = group.series(Product::new().minus(ODD, 1), ALL, group.half_dimension());
    PairSums::without_spinor_norm(of_one_sign(trivial, group), of_one_sign(dickson, group))
}

/// The number of classes of Omega that lie under two classes of Spin. A class of GO holds one of them for each
/// of four characters that is trivial on its centralizer: the determinant on the generalized eigenspace of 1 or
/// of -1, alone or times the spinor norm.
fn classes_that_lift_to_two<R: Ring>(group: &Parameters<R>) -> R {
    let n = group.name.dimension();
    if n % 2 == 1 {
        return (without_odd_blocks_at_one_sign(group) + spinor_series(group) * 3).over(4);
    }
    let weighted = (spinor_series(group) + sign_difference(group)) * (3 * i64::from(group.has_square_discriminant()));
    of_one_sign(without_odd_blocks_at_one_sign(group) + weighted, group)
}

/// The classes of GO(n,q), for both forms together, that have no Jordan block of odd size at -1.
pub(super) fn without_odd_blocks_at_one_sign<R: Ring>(group: &Parameters<R>) -> R {
    group.series(Product::new().plus(ODD, 3).minus(ODD, 1), EVEN, group.name.dimension())
}

/// The classes of GO(n,q) for both forms together, for odd q (Wall).
fn classes_of_both_forms<R: Ring>(group: &Parameters<R>) -> R {
    group.series(Product::new().plus(ODD, 4), EVEN, group.name.dimension())
}

/// The sum of the determinant over the same classes, for even n.
pub(super) fn determinant_series<R: Ring>(group: &Parameters<R>) -> R {
    group.series(Product::new().minus(ODD, 2), ALL, group.half_dimension())
}

/// The sum of the spinor norm over the same classes.
pub(super) fn spinor_series<R: Ring>(group: &Parameters<R>) -> R {
    group.series(Product::new().plus(ODD, 2), FOURS, group.name.dimension())
}

/// How many of the same classes -1 fixes.
pub(super) fn negation_series<R: Ring>(group: &Parameters<R>) -> R {
    group.series(Product::new().plus(ODD, 2).minus(ODD, -1), EVEN, group.half_dimension())
}

/// How many more classes GO+(2m,q) has than GO-(2m,q) (Wall). Their centralizers all lie in the
/// kernel of the determinant or Dickson invariant, so the sums for that character differ as much.
pub(super) fn sign_difference<R: Ring>(group: &Parameters<R>) -> R {
    group.series(Product::new().minus(ODD, 1), EVEN, group.half_dimension())
}

/// The share of the group's sign in a sum over both.
pub(super) fn of_one_sign<R: Ring>(total: R, group: &Parameters<R>) -> R {
    (total + sign_difference(group) * group.epsilon()).over(2)
}
