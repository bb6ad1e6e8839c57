//! The subfield, and the kind of group over it, to which a commuting pair descends.
//!
//! Work in the algebraic group. The Frobenius map F that defines S, and the two elements of the pair, are three
//! commuting maps. Each has a degree, and is or is not a graph automorphism, so they generate a subgroup of Z × Z/2.
//! If that is cyclic, a generator σ is a Steinberg map, and the other two generators of Z³ are a commuting pair in
//! the group that σ fixes. Otherwise one of that pair lies in the coset of the graph automorphism.

use crate::algebra::integer::gcd;
use crate::extensions::outer::{Outer, OuterGroup};
use crate::groups::count::{Parameters, Ring};
use crate::groups::{Family, GroupName, Sign};

/// What the three maps generate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// A field automorphism.
    Untwisted,
    /// A field automorphism times the graph automorphism.
    Twisted,
    /// Both a field automorphism and the graph automorphism.
    Graph,
}

/// A commuting pair with the same count, where b has no field automorphism and a has one whose exponent divides
/// the order of φ. If b has the graph automorphism, a has not.
pub(super) fn reduced(out: &OuterGroup, mut a: Outer, mut b: Outer) -> (Outer, Outer) {
    if a.top() == Outer::ONE && b.top() == Outer::ONE {
        return (out.rotation(gcd(gcd(a.diagonal, b.diagonal), out.diagonals)), Outer::ONE);
    }
    let mut degree = a.field;
    // In the second round, the exponent 0 of b is read as the order of φ.
    for mut other in [b.field, out.fields()] {
        while other != 0 {
            (a, b) = (b, out.mul(a, out.pow(b, -i64::from(degree / other))));
            (degree, other) = (other, degree % other);
        }
    }
    (if a.graph && b.graph { out.mul(a, b) } else { a }, b)
}

/// Where a [`reduced`] pair descends to.
pub(super) struct Descent<R> {
    pub(super) out: OuterGroup,
    pub(super) target: Target,
    /// The degree of GF(q) over the subfield.
    pub(super) index: u32,
    /// The size of the subfield, as a number and in the ring.
    pub(super) size: u64,
    pub(super) q: R,
}

impl<R: Ring> Descent<R> {
    pub(super) fn of(out: OuterGroup, q: &R, a: Outer, b: Outer) -> Self {
        let own = if a.field == 0 { out.fields() } else { a.field };
        let degree = gcd(own.into(), out.degree.into()) as u32;
        let index = out.degree / degree;
        let generates = |twist: bool| {
            let has_graph = |power: u32| twist && power % 2 == 1;
            !b.graph && has_graph(index) == out.is_twisted() && has_graph(own / degree) == a.graph
        };
        let target = match (generates(false), generates(true)) {
            (true, _) => Target::Untwisted,
            (_, true) => Target::Twisted,
            _ => Target::Graph,
        };
        let size = out.base.characteristic().pow(degree);
        Self { out, target, index, size, q: if index == 1 { q.clone() } else { R::of(size) } }
    }

    /// A matrix group over the subfield.
    pub(super) fn group(&self, family: Family, sign: Option<Sign>, n: usize) -> GroupName {
        GroupName::new(family, sign, n, self.size).expect("the subfield has such a group")
    }

    /// A group over the subfield, with its q in the ring.
    pub(super) fn parameters(&self, name: GroupName) -> Parameters<R> {
        Parameters { name, q: self.q.clone() }
    }

    /// The class number of a group over the subfield.
    pub(super) fn classes(&self, name: GroupName) -> R {
        self.parameters(name).classes()
    }
}
