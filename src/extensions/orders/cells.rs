//! The cosets of S in which a commuting pair lies, from the cell of the pair that it descends to.
//!
//! Lift σ, N and h to the simply connected group. Their commutators lie in its centre Z, and a cell tells them. The
//! diagonal automorphisms are Z modulo (F − 1)Z, and the diagonal part of a map is its commutator with F. That is
//! linear in the three commutators, and is found by multiplying in Out(S), since [ab, g] = [a, g]·a[b, g]a⁻¹.

use super::lattice::{Kind, Lattice};
use crate::algebra::integer::gcd;
use crate::counting::orders::{Commuting, Pairing};
use crate::extensions::outer::{Outer, OuterGroup, Series};
use crate::groups::GroupName;

/// A cell, with the commutators [σ, N], [σ, h] and [N, h] as logarithms in Z.
pub(super) struct Cell {
    pub(super) key: [u64; 3],
    commutators: [u64; 3],
}

/// The cells of the pairs in a group over a subfield. If `is_single`, only those where y is 1.
pub(super) fn cells(name: &GroupName, pairing: Pairing, is_single: bool) -> Vec<Cell> {
    let (n, q) = (name.dimension() as u64, name.q());
    let values = match pairing {
        Pairing::Determinants => Commuting::determinant_count(name),
        Pairing::FormFirst | Pairing::SimilarityFirst if q % 2 == 0 || name.divisor() == 1 => 1,
        Pairing::Whole | Pairing::Unsplit => 1,
        _ => 2,
    };
    let cell = |[a, b, c]: [u64; 3]| {
        // The logarithm of the determinant of a similarity. In odd dimension, these cells cannot be told apart.
        let similarity = (b * (n / 2) + c * (q / 2 % n)) % n;
        let (key, commutators) = match pairing {
            Pairing::Determinants => ([a, b, c].map(|log| gcd(log, values) % values), [a, b, c * (n / values)]),
            Pairing::FormFirst | Pairing::SimilarityFirst if n % 2 == 1 => ([a, b, c], [0; 3]),
            Pairing::FormFirst => ([a, b, c], [a, similarity, (n - c) % n]),
            Pairing::SimilarityFirst => ([a, b, c], [similarity, a, c]),
            _ => ([a, b, c], [a, b, c]),
        };
        Cell { key, commutators }
    };
    let count = if is_single { values } else { values.pow(3) };
    (0..count).map(|i| cell([i % values, i / values % values, i / values / values])).collect()
}

/// How the cosets of x and y depend on the commutators.
pub(super) struct Placement {
    diagonals: u64,
    /// For x and for y, the exponent of r where all commutators are trivial, and what each adds.
    rows: [(u64, [u64; 3]); 2],
}

impl Placement {
    /// For a group whose graph automorphism, if it has one, inverts a cyclic Z.
    pub(super) fn new(out: &OuterGroup, lattice: &Lattice) -> Self {
        // As a product is read from left to right, it is φ⁻¹ that raises to the power p by conjugation.
        let top = |Kind { degree, graph }: Kind| {
            out.mul(out.pow(out.phi(), -degree), out.gamma().filter(|_| graph).unwrap_or(Outer::ONE))
        };
        let tops = lattice.basis.map(top);
        let product = |diagonals: [u64; 3], exponents: [i64; 3]| {
            let power = |i: usize| out.pow(Outer { diagonal: diagonals[i], ..tops[i] }, exponents[i]);
            out.mul(out.mul(power(0), power(1)), power(2))
        };
        let [x, y, frobenius] = lattice.exponents;
        let row = |own: [i64; 3]| {
            let coefficient = |(i, j): (usize, usize)| {
                let mut commutators = [[0; 3]; 3];
                (commutators[j][i], commutators[i][j]) = (1 % out.diagonals, out.diagonals - 1);
                product(commutators.map(|with_one| product(with_one, frobenius).diagonal), own).diagonal
            };
            // The antidiagonal hermitian form may have the determinant −1, and then φ does not commute with the lift of F.
            let (n, p) = (out.base.dimension(), out.base.characteristic());
            let is_shifted = out.series == Series::Unitary && n % 4 == 2 && p % 4 == 3;
            let shift = u64::from(is_shifted && product([0; 3], own).field % 2 == 1) * (out.diagonals / 2);
            (shift, [(0, 1), (0, 2), (1, 2)].map(coefficient))
        };
        Self { diagonals: out.diagonals, rows: [x, y].map(row) }
    }

    /// The exponents of r in the cosets of x and y.
    pub(super) fn of(&self, cell: &Cell) -> [u64; 2] {
        self.rows.map(|(shift, coefficients)| {
            coefficients.iter().zip(cell.commutators).fold(shift, |sum, (a, z)| (sum + a * z) % self.diagonals)
        })
    }
}
