//! The counts N(a,b) in the symplectic and orthogonal groups, which mostly follow from known class numbers.
//!
//! If H has index 2 in G, then 2·k(G) = k(H) + 3·s, where s counts the classes of H that G fixes.

use super::descent::{Descent, Target};
use crate::extensions::outer::{Outer, OuterGroup, Series, Subgroup};
use crate::groups::count::Ring;
use crate::groups::count::product::{ALL, EVEN, Exponents, FOURS, ODD, Product};
use crate::groups::{Family, GroupKind, GroupName, Multiplier, Sign};

/// The number of classes of a subgroup of index 2 that the group fixes.
fn fixed_by_index_two<R: Ring>(group: R, subgroup: &R) -> R {
    (group * 2 - subgroup.clone()).over(3)
}

fn of_kind(kind: GroupKind, family: Family, like: GroupName) -> GroupName {
    GroupName::of_kind(kind, family, like.sign(), like.dimension(), like.q()).expect("the family has such a group")
}

/// For PSp, and for Omega in odd dimension. If q is odd, a pair over the subfield has two cosets and a commutator
/// ±1 in the double cover. Its mass depends only on whether that commutator is 1, and then on whether both cosets are.
pub(super) fn with_one_diagonal<R: Ring>(descent: &Descent<R>, a: Outer, b: Outer) -> R {
    let base = descent.out.base;
    let matrices = descent.group(base.family(), None, base.dimension());
    let simple = descent.classes(matrices.projective());
    if descent.out.diagonals == 1 {
        return simple;
    }
    let with_diagonal = descent.classes(OuterGroup::of(matrices.projective()).inner_group());
    if descent.index % 2 == 1 {
        return if (a.diagonal, b.diagonal) == (0, 0) { simple } else { fixed_by_index_two(with_diagonal, &simple) };
    }
    // Four times each mass.
    let cover = if base.family() == Family::Sp { matrices } else { of_kind(GroupKind::Spin, Family::Omega, matrices) };
    let in_cover = descent.classes(cover);
    let anticommuting = simple * 2 - in_cover.clone();
    let commuting = (with_diagonal * 4 - in_cover.clone() - anticommuting.clone() * 4).over(3);
    match (a.diagonal, b.diagonal) {
        (0, 0) => (in_cover + commuting).over(2),
        (_, 0) => commuting,
        _ => anticommuting,
    }
}

/// In even dimension, the count for the group of proper similarities modulo scalars, in place of S. They are the
/// same for even q.
pub(super) fn of_proper_similarities<R: Ring>(descent: &Descent<R>) -> R {
    let sign = if descent.target == Target::Twisted { Sign::Minus } else { Sign::Plus };
    let isometries = descent.group(Family::GO, Some(sign), descent.out.base.dimension());
    let classes = |family| descent.classes(of_kind(GroupKind::Conformal, family, isometries).projective());
    match descent.target {
        Target::Graph => fixed_by_index_two(classes(Family::GO), &classes(Family::SO)),
        _ => classes(Family::SO),
    }
}

/// The image of an element modulo the proper similarities, as an element without a power of r.
pub(crate) fn modulo_proper_similarities(out: &OuterGroup, x: Outer) -> Outer {
    Outer { graph: x.graph != (out.has_improper_rotation() && x.diagonal % 2 == 1), ..x.top() }
}

/// In even dimension and odd q, for two cosets of matrices. The count depends only on the group that they generate.
pub(super) fn of_matrices<R: Ring>(descent: &Descent<R>, a: Outer, b: Outer) -> R {
    let out = descent.out;
    debug_assert!(matches!(out.series, Series::Plus | Series::Minus));
    let group = Subgroup::generated(out, [a, b]);
    let has_non_square = group.elements().any(|x| x.diagonal % 2 == 1);
    let has_improper = group.elements().any(|x| modulo_proper_similarities(&out, x) != Outer::ONE);
    let known = ClassNumbers::new(descent);
    match (group.order(), has_non_square, has_improper) {
        (1, ..) => known.simple,
        (order, ..) if out.diagonals == 2 => known.with_non_square_discriminant(order, has_non_square, has_improper),
        (2, false, false) => known.central(),
        (2, false, true) => known.reflection(),
        (_, false, _) => known.four_group_of_isometries(),
        _ if group.step() == 1 => known.cyclic_four(),
        (order, ..) => (known.other_involutions() + known.excess() * if order == 2 { 1 } else { -1 }).over(2),
    }
}

/// The class numbers from which those counts follow. A cyclic group of order 2 has 3 generating pairs, one of order
/// 4 has 12, and a four-group has 6.
struct ClassNumbers<'a, R> {
    descent: &'a Descent<R>,
    /// k(S).
    simple: R,
}

impl<'a, R: Ring> ClassNumbers<'a, R> {
    fn new(descent: &'a Descent<R>) -> Self {
        Self { descent, simple: descent.classes(descent.out.base) }
    }

    fn projective(&self, kind: GroupKind, family: Family) -> R {
        self.descent.classes(of_kind(kind, family, self.descent.out.base).projective())
    }

    /// The matrices induce a four-group.
    fn with_non_square_discriminant(&self, order: u64, has_non_square: bool, has_improper: bool) -> R {
        let gamma = fixed_by_index_two(self.projective(GroupKind::Isometry, Family::GO), &self.simple);
        let delta = fixed_by_index_two(self.projective(GroupKind::Conformal, Family::SO), &self.simple);
        // As many as the improper classes of CGO with one non-square multiplier. Each proper one splits in GSO.
        let with_non_square = |family| {
            let name = of_kind(GroupKind::Conformal, family, self.descent.out.base);
            self.descent.parameters(name).classes_with(Multiplier::NonSquare)
        };
        let both = with_non_square(Family::GO) - with_non_square(Family::SO).over(2);
        match (order, has_non_square, has_improper) {
            (2, false, _) => gamma,
            (2, _, false) => delta,
            (2, ..) => both,
            _ => {
                let whole = self.projective(GroupKind::Conformal, Family::GO);
                (whole * 4 - self.simple.clone() - (gamma + delta + both) * 3).over(6)
            }
        }
    }

    /// From here on the matrices induce a dihedral group of order 8. This is the count for its centre.
    fn central(&self) -> R {
        fixed_by_index_two(self.projective(GroupKind::Isometry, Family::SO), &self.simple)
    }

    fn series(&self, product: Product, exponents: Exponents, degree: usize) -> R {
        product.coefficients_over(&self.descent.q, exponents, degree).swap_remove(degree)
    }

    /// The sum of the spinor norm over the pairs of isometries with the commutator −1. If their classes can count,
    /// one of the two has the square −1, and so the spinor norm 2^m.
    fn anticommuting(&self) -> R {
        let m = self.descent.out.base.dimension() / 2;
        let sign = if m % 2 == 1 && matches!(self.descent.size % 8, 3 | 5) { -1 } else { 1 };
        self.series(Product::new().plus(ALL, 1), FOURS, m) * sign
    }

    /// S.⟨γ⟩ is the kernel of the spinor norm in PGO, so its class number is an average over pairs of characters.
    fn reflection(&self) -> R {
        let commuting = self.series(Product::new().plus(ODD, 2), FOURS, self.descent.out.base.dimension());
        let kernel = self.projective(GroupKind::Isometry, Family::GO) * 2 + (commuting + self.anticommuting()) * 3;
        fixed_by_index_two(kernel.over(4), &self.simple)
    }

    /// The sum over the pairs of a group of order 4 that do not lie in the centre.
    fn outside_centre(&self, kind: GroupKind, family: Family) -> R {
        self.projective(kind, family) * 4 - self.simple.clone() - self.central() * 3
    }

    fn four_group_of_isometries(&self) -> R {
        self.outside_centre(GroupKind::Isometry, Family::GO).over(6) - self.reflection()
    }

    /// The same sum for the group of order 4 that is neither PGO nor PGSO.
    fn outside_known_groups(&self) -> R {
        let whole = self.projective(GroupKind::Conformal, Family::GO) * 8 - self.simple.clone() - self.central() * 3;
        whole
            - self.outside_centre(GroupKind::Isometry, Family::GO)
            - self.outside_centre(GroupKind::Conformal, Family::SO)
    }

    fn cyclic_four(&self) -> R {
        match self.descent.out.has_improper_rotation() {
            true => self.outside_known_groups(),
            false => self.outside_centre(GroupKind::Conformal, Family::SO),
        }
        .over(12)
    }

    /// The count for an involution with a non-square multiplier, plus that for its four-group.
    fn other_involutions(&self) -> R {
        match self.descent.out.has_improper_rotation() {
            true => self.outside_centre(GroupKind::Conformal, Family::SO),
            false => self.outside_known_groups(),
        }
        .over(6)
    }

    /// The first of those less the second: twice the number of classes of such similarities x that no element of
    /// non-square spinor norm centralizes. Their Jordan blocks have even sizes, but for different odd ones at t² − ω.
    /// Those that are conjugate to their negatives give the same series as the isometries do.
    fn excess(&self) -> R {
        self.series(Product::new().plus(ODD, 1), EVEN, self.descent.out.base.dimension() / 2) + self.anticommuting()
    }
}
