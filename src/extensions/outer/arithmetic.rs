//! Out(S), as one family of small groups (Kleidman and Liebeck, Chapter 2).
//!
//! Leaving out triality and the graph automorphism of Sp(4,2^f), it is always ⟨r⟩ ⋊ (⟨φ⟩ × ⟨γ⟩), where φ raises r
//! to the power p and γ inverts it. With q = p^f and n = 2m or 2m + 1:
//!
//! | S | Order of r | of φ | of γ |
//! |---|---|---|---|
//! | PSL(n,q) | (n, q − 1) | f | 2, if n > 2 |
//! | PSU(n,q) | (n, q + 1) | 2f | |
//! | PSp(2m,q), Ω(2m+1,q) | (2, q − 1) | f | |
//! | PΩ⁺(2m,q) | (4, q^m − 1) | f | 2 |
//! | PΩ⁻(2m,q) | (4, q^m + 1) | 2f | |
//!
//! Here r is δ, except in plus type with m even and q odd. There δ is an involution, r is δγ, and φ is central.
//! The automorphisms of GL and SL that we add fit the same pattern.

use crate::algebra::integer::{gcd, mul_mod, pow_mod};
use crate::groups::{Automorphism, Family, GroupName, Sign};

/// The kinds of group that are extended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Series {
    /// GL, with its scalars.
    General,
    /// SL, with its scalars. Here r has the order q − 1.
    Special,
    Linear,
    Unitary,
    Symplectic,
    OddOrthogonal,
    Plus,
    Minus,
}

/// The element r^`diagonal`·φ^`field`·γ^`graph`, with each exponent below the order of its generator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Outer {
    pub(crate) graph: bool,
    pub(crate) field: u32,
    pub(crate) diagonal: u64,
}

impl Outer {
    pub(crate) const ONE: Self = Self { graph: false, field: 0, diagonal: 0 };

    /// The same without its power of r.
    pub(crate) fn top(self) -> Self {
        Self { diagonal: 0, ..self }
    }
}

/// The outer automorphisms of one group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OuterGroup {
    /// The group that is extended.
    pub(crate) base: GroupName,
    pub(crate) series: Series,
    /// The order of r.
    pub(crate) diagonals: u64,
    /// The f of q = p^f.
    pub(crate) degree: u32,
}

impl OuterGroup {
    /// For GL, SL, PSL, PSU, PSp or POmega.
    pub(crate) fn of(base: GroupName) -> Self {
        let (n, q) = (base.dimension() as u64, base.q());
        let half_power = pow_mod(q % 4, n / 2, 4);
        let (series, diagonals) = match (base.family(), base.sign()) {
            (Family::GL, _) => (Series::General, 1),
            (Family::SL, _) if base == base.cover() => (Series::Special, q - 1),
            (Family::SL, _) => (Series::Linear, gcd(n, q - 1)),
            (Family::SU, _) => (Series::Unitary, gcd(n, q % n + 1)),
            (Family::Sp, _) => (Series::Symplectic, 1 + q % 2),
            (_, None) => (Series::OddOrthogonal, 1 + q % 2),
            (_, Some(Sign::Plus)) => (Series::Plus, gcd(4, half_power + 3)),
            (_, Some(Sign::Minus)) => (Series::Minus, gcd(4, half_power + 1)),
        };
        Self { base, series, diagonals, degree: q.ilog(base.characteristic()) }
    }

    /// Whether scalars are divided out.
    pub(crate) fn is_projective(&self) -> bool {
        !matches!(self.series, Series::General | Series::Special)
    }

    /// Whether φ has the order 2f, and φ^f takes the place of γ.
    pub(crate) fn is_twisted(&self) -> bool {
        matches!(self.series, Series::Unitary | Series::Minus)
    }

    /// Whether r is δγ.
    pub(crate) fn has_improper_rotation(&self) -> bool {
        self.series == Series::Plus && self.diagonals == 4 && self.base.dimension().is_multiple_of(4)
    }

    /// The order of φ.
    pub(crate) fn fields(&self) -> u32 {
        self.degree * (1 + u32::from(self.is_twisted()))
    }

    /// Whether γ is a generator of its own.
    pub(crate) fn has_graph(&self) -> bool {
        matches!(self.series, Series::General | Series::Plus)
            || self.series == Series::Linear && self.base.dimension() > 2
    }

    /// r^`exponent`.
    pub(crate) fn rotation(&self, exponent: u64) -> Outer {
        Outer { diagonal: exponent % self.diagonals, ..Outer::ONE }
    }

    pub(crate) fn delta(&self) -> Outer {
        Outer { graph: self.has_improper_rotation(), ..self.rotation(1) }
    }

    pub(crate) fn phi(&self) -> Outer {
        Outer { field: 1 % self.fields(), ..Outer::ONE }
    }

    /// γ, if the word has a meaning.
    pub(crate) fn gamma(&self) -> Option<Outer> {
        match self.series {
            Series::Symplectic | Series::Special => None,
            Series::Unitary | Series::Minus => Some(Outer { field: self.degree, ..Outer::ONE }),
            // The negative of the reflection lies in SO, and has the spinor norm (−1)^m.
            Series::OddOrthogonal => {
                Some(self.rotation(u64::from(self.base.q() % 4 == 3 && self.base.dimension() % 4 == 3)))
            }
            _ => Some(Outer { graph: self.has_graph(), ..Outer::ONE }),
        }
    }

    pub(crate) fn generators(&self) -> Vec<Outer> {
        [Some(self.delta()), Some(self.phi()), self.gamma()].into_iter().flatten().collect()
    }

    /// The sum of two exponents of r.
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        ((u128::from(a) + u128::from(b)) % u128::from(self.diagonals)) as u64
    }

    /// The difference of two exponents of r, of which the second is reduced.
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        self.add(a, self.diagonals - b)
    }

    /// The k with x·r·x⁻¹ = r^k.
    pub(crate) fn action(&self, x: Outer) -> u64 {
        let exponent = if self.has_improper_rotation() { 0 } else { self.fields() - x.field };
        let k = pow_mod(self.base.characteristic() % self.diagonals, exponent.into(), self.diagonals) % self.diagonals;
        if x.graph { self.sub(0, k) } else { k }
    }

    pub(crate) fn mul(&self, x: Outer, y: Outer) -> Outer {
        let moved = if y.diagonal == 0 { 0 } else { mul_mod(self.action(x), y.diagonal, self.diagonals) };
        Outer {
            diagonal: self.add(x.diagonal, moved),
            field: (x.field + y.field) % self.fields(),
            graph: x.graph != y.graph,
        }
    }

    pub(crate) fn inverse(&self, x: Outer) -> Outer {
        let top = Outer { field: (self.fields() - x.field) % self.fields(), ..x.top() };
        self.mul(top, self.rotation(self.sub(0, x.diagonal)))
    }

    /// t⁻¹xt.
    pub(crate) fn conjugate(&self, x: Outer, t: Outer) -> Outer {
        self.mul(self.mul(self.inverse(t), x), t)
    }

    pub(crate) fn pow(&self, x: Outer, exponent: i64) -> Outer {
        let (x, exponent) = (if exponent < 0 { self.inverse(x) } else { x }, exponent.unsigned_abs());
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Outer::ONE, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, x) } else { square }
        })
    }

    /// The part of x that no matrix induces. In the orthogonal groups, γ is a matrix.
    pub(crate) fn automorphism(&self, x: Outer) -> Automorphism {
        match self.series {
            Series::Plus | Series::Minus => Automorphism { frobenius: x.field % self.degree, graph: false },
            _ => Automorphism { frobenius: x.field, graph: x.graph },
        }
    }

    /// The elements without a power of r that matrices induce: 1, and γ in the orthogonal groups of even dimension.
    pub(crate) fn matrix_tops(&self) -> Vec<Outer> {
        let gamma = self.gamma().filter(|_| matches!(self.series, Series::Plus | Series::Minus));
        [Outer::ONE].into_iter().chain(gamma).collect()
    }

    /// The group of all matrices, whose cosets are classified. In odd dimension and even q, it acts on the space
    /// modulo the radical.
    pub(crate) fn inner_group(&self) -> GroupName {
        let (n, q) = (self.base.dimension(), self.base.q());
        let named = |family, n| GroupName::new(family, self.base.sign(), n, q).expect("the base has this n and q");
        match self.series {
            Series::General | Series::Special => named(Family::GL, n),
            Series::Linear => named(Family::GL, n).projective(),
            Series::Unitary => named(Family::GU, n).projective(),
            Series::OddOrthogonal if q % 2 == 0 => named(Family::Sp, n - 1),
            Series::OddOrthogonal => named(Family::SO, n),
            _ if q % 2 == 0 => named(self.base.family().isometry_family(), n),
            _ => self.base.similarities().projective(),
        }
    }
}
