//! The irreducible polynomials fall into *strata* by their degree and their duals. This counts those of each.
//!
//! A similarity with multiplier τ pairs an eigenvalue α with τ/α, or with τ/ᾱ if the form is hermitian.

use num_bigint::BigUint;

use crate::classes::unipotent::Geometry;
use crate::groups::{Multiplier, Profile, Squares};

/// The group, or the coset of it, in which the eigenvalues of a component lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Torus {
    /// The eigenvalue 1 in Sp or GO.
    Plus,
    /// The eigenvalue −1 in Sp or GO, for odd q.
    Minus,
    /// The roots of t² − ω, for the multiplier ω. They give a factor Sp or GO over GF(q²).
    Root,
    /// Any irreducible polynomial, in GL.
    Linear,
    /// Another self-dual irreducible polynomial, whose roots have the multiplier as norm. It gives a factor GU.
    Unitary,
    /// Two dual irreducible polynomials. They give a factor GL.
    Paired,
}

/// A torus with the dimension of its natural module. All strata of a type have one multiplier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Stratum {
    pub(crate) multiplier: Multiplier,
    pub(crate) dimension: usize,
    pub(crate) torus: Torus,
}

impl Stratum {
    /// The stratum of t² − ω.
    pub(crate) const ROOT: Self = Self { multiplier: Multiplier::NonSquare, dimension: 2, torus: Torus::Root };

    /// A stratum of an isometry.
    pub(crate) const fn new(dimension: usize, torus: Torus) -> Self {
        Self { multiplier: Multiplier::One, dimension, torus }
    }

    /// The degree of the irreducible polynomials.
    pub(crate) fn degree(self) -> usize {
        if self.torus == Torus::Paired { self.dimension / 2 } else { self.dimension }
    }

    /// Whether the eigenvalue is a square root of the multiplier in Sp or GO, so that there is nothing to choose.
    pub(crate) fn is_sign(self) -> bool {
        matches!(self.torus, Torus::Plus | Torus::Minus | Torus::Root)
    }

    /// The kind of group in which the unipotent part of the component lies.
    pub(crate) fn geometry(self, group: &Profile) -> Geometry {
        match self.torus {
            Torus::Plus | Torus::Minus | Torus::Root => Geometry::of(group.form_kind()),
            Torus::Unitary => Geometry::Unitary,
            Torus::Linear | Torus::Paired => Geometry::Linear,
        }
    }

    /// The d for which that group is named with q^d.
    pub(crate) fn field_degree(self, group: &Profile) -> usize {
        if group.is_bilinear() && !self.is_sign() { self.dimension / 2 } else { self.dimension }
    }

    /// The squares of that group's field, where it is symplectic or orthogonal.
    pub(crate) fn squares(self, group: &Profile) -> Squares {
        if self.torus == Torus::Root { group.squares.extended() } else { group.squares }
    }
}

/// The order of the torus of a stratum that is not a sign.
pub(crate) fn torus_order(stratum: Stratum, group: &Profile) -> BigUint {
    let power = BigUint::from(group.q).pow(stratum.field_degree(group) as u32);
    if stratum.torus == Torus::Unitary { power + 1u32 } else { power - 1u32 }
}

/// The strata of the given dimension whose eigenvalues can be chosen, in decreasing order.
pub(crate) fn free_strata(dimension: usize, multiplier: Multiplier, group: &Profile) -> Vec<Stratum> {
    let tori: &[Torus] = match (group.form_kind().is_some(), group.is_bilinear(), dimension % 2) {
        (false, ..) => &[Torus::Linear],
        (_, true, 0) => &[Torus::Paired, Torus::Unitary],
        (_, true, _) => &[],
        (_, false, 0) => &[Torus::Paired],
        _ => &[Torus::Unitary],
    };
    tori.iter().map(|&torus| Stratum { multiplier, dimension, torus }).collect()
}

/// The number of components of a stratum: the torus is the disjoint union of the orbits that it holds.
pub(crate) fn orbit_count(stratum: Stratum, group: &Profile) -> BigUint {
    let divisors = (1..stratum.dimension).filter(|&d| stratum.dimension.is_multiple_of(d));
    let inside = divisors.flat_map(|d| free_strata(d, stratum.multiplier, group)).filter(|other| {
        let odd_ratio = (stratum.dimension / other.dimension) % 2 == 1;
        match (stratum.torus, other.torus) {
            _ if !group.is_bilinear() => true,
            (Torus::Unitary, torus) => torus == Torus::Unitary && odd_ratio,
            (_, torus) => torus == Torus::Paired || !odd_ratio,
        }
    });
    let has_roots = stratum.multiplier == Multiplier::One || stratum.field_degree(group).is_multiple_of(2);
    let square_roots = if group.is_bilinear() && has_roots { group.scalars } else { 0 };
    let taken: BigUint = inside.map(|other| orbit_count(other, group) * other.dimension).sum();
    (torus_order(stratum, group) - square_roots - taken) / stratum.dimension
}
