//! Three commuting maps of the algebraic group, in a better basis.
//!
//! Two commuting elements x and y of Aut(S) commute with the Frobenius map F that defines S. Each of the three has a
//! degree, in powers of the map that raises to the p-th power, and may involve the graph automorphism. The group Z³ that
//! they generate has a basis σ, N, h, where σ has the least positive degree and the other two have none. We take for N
//! the least power x^e that has no degree modulo F. Then the order of x is e times that of N.

use num_integer::Integer;

/// What a map is modulo the inner automorphisms of the algebraic group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Kind {
    pub(super) degree: i64,
    pub(super) graph: bool,
}

impl Kind {
    /// The kind of aᵐbⁿ.
    fn of_product([a, b]: [Self; 2], [m, n]: [i64; 2]) -> Self {
        Self { degree: m * a.degree + n * b.degree, graph: (a.graph && m.is_odd()) != (b.graph && n.is_odd()) }
    }
}

/// The basis. At most one of its three members involves the graph automorphism.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    /// The kinds of σ, N and h.
    pub(super) basis: [Kind; 3],
    /// The exponents of those in x, y and F.
    pub(super) exponents: [[i64; 3]; 3],
    /// The e with x^e = N.
    pub(super) power: u64,
}

impl Lattice {
    pub(super) fn new(x: Kind, y: Kind, frobenius: Kind) -> Self {
        let first = x.degree.extended_gcd(&frobenius.degree);
        let (i, e) = (x.degree / first.gcd, frobenius.degree / first.gcd);
        let [between, power] =
            [[first.x, first.y], [e, -i]].map(|exponents| Kind::of_product([x, frobenius], exponents));
        let second = between.degree.extended_gcd(&y.degree);
        let (k, j) = (between.degree / second.gcd, y.degree / second.gcd);
        let [sigma, rest] = [[second.x, second.y], [-j, k]].map(|exponents| Kind::of_product([between, y], exponents));
        let mut lattice = Self {
            basis: [sigma, power, rest],
            exponents: [[i * k, first.y, -i * second.y], [j, 0, second.x], [e * k, -first.x, -e * second.y]],
            power: e as u64,
        };
        for (own, other) in [(2, 1), (0, 1), (0, 2)] {
            if lattice.basis[own].graph && lattice.basis[other].graph {
                lattice.basis[own].graph = false;
                lattice.exponents.iter_mut().for_each(|exponents| exponents[other] -= exponents[own]);
            }
        }
        lattice
    }
}
