//! The cyclic groups of order q^d ± 1, in which the eigenvalues lie.

use num_bigint::BigUint;

use crate::groups::Profile;

/// The group GL(1,q^d) or GU(1,q^d). It takes up d dimensions in GL and GU, and 2d in Sp and GO.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct CyclicTorus {
    pub(super) degree: usize,
    pub(super) is_unitary: bool,
}

impl CyclicTorus {
    /// The tori of one degree that a group has.
    pub(super) fn of_degree(degree: usize, group: &Profile) -> impl Iterator<Item = Self> + use<> {
        let kinds: &[bool] = match group.form_kind() {
            _ if group.is_bilinear() => &[false, true],
            Some(_) if degree % 2 == 1 => &[true],
            _ => &[false],
        };
        kinds.iter().map(move |&is_unitary| Self { degree, is_unitary })
    }

    /// The tori that fit in the group's dimension, by increasing degree.
    pub(super) fn all(group: &Profile) -> Vec<Self> {
        (1..=rank(group)).flat_map(|degree| Self::of_degree(degree, group)).collect()
    }

    pub(super) fn order(self, q: u64) -> BigUint {
        let power = BigUint::from(q).pow(self.degree as u32);
        if self.is_unitary { power + 1u32 } else { power - 1u32 }
    }
}

/// The sum of the degrees in a maximal torus of the isometry group.
pub(super) fn rank(group: &Profile) -> usize {
    if group.is_bilinear() { group.n / 2 } else { group.n }
}

/// The exponent of 2 in a positive number.
pub(super) fn twos(n: &BigUint) -> u32 {
    n.trailing_zeros().expect("the number is positive") as u32
}
