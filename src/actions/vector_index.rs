//! The cycle index of GL(n,q) and AGL(n,q) on the vectors, without their classes.
//!
//! The space is the sum of one piece for each order e of an eigenvalue, and a cycle type on it is the product of those
//! on the pieces. On a piece, x^m fixes only 0 unless e divides m, and otherwise the kernel of (u − 1)^(p^k), where u
//! is the unipotent part and p^k is the p-part of m. So only the dimensions of these kernels matter, and not which of
//! the φ(e)/d polynomials of degree d bring them. A translation matters only in the piece for e = 1.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::cycles::CycleType;
use crate::algebra::integer::{factorize, pow_mod};
use crate::classes::unipotent::{Geometry, Room, Unipotent, Unipotents};
use crate::groups::{Family, GroupName, Squares, isometry_group_order};
use crate::interrupt::checkpoint;

/// Lengths of cycles in increasing order, each with the number of points in such cycles.
type Cycles = Vec<(u64, u64)>;

/// For k = 0, 1, …, the dimension of ker (u − 1)^(p^k). The last is that of the whole piece.
type Kernels = Vec<usize>;

/// Some elements of the linear or affine group of a piece, which have one cycle type.
struct Behaviour {
    dimension: usize,
    cycles: Cycles,
    element_count: BigUint,
}

/// The terms of the cycle index. The same cycle type may come more than once.
pub(super) struct VectorIndex {
    n: usize,
    q: u64,
    p: u64,
    /// |GL(k,q)| for each k up to n.
    group_orders: Vec<BigUint>,
    is_affine: bool,
    /// For each e, the behaviours of its piece by increasing dimension. Only those for e = 1, which comes first, have
    /// dimension 0 among them.
    pieces: Vec<Vec<Behaviour>>,
}

/// The cycle type on the product of two sets.
fn product(a: &Cycles, b: &Cycles) -> Cycles {
    let pairs = a.iter().flat_map(|&(k, here)| b.iter().map(move |&(l, there)| (k.lcm(&l), here * there)));
    let mut cycles = Vec::from_iter(pairs);
    cycles.sort_unstable();
    cycles.dedup_by(|next, kept| {
        kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
        next.0 == kept.0
    });
    cycles
}

/// The numbers e that divide q^d − 1 and no earlier such number, each with φ(e).
fn eigenvalue_orders(q: u64, d: usize) -> Vec<(u64, u64)> {
    let mut divisors = vec![(1, 1)];
    for (prime, exponent) in factorize(q.pow(d as u32) - 1) {
        let multiples = |&(e, totient): &(u64, u64)| {
            (1..=exponent).map(move |k| (e * prime.pow(k), totient * prime.pow(k - 1) * (prime - 1)))
        };
        divisors.extend(Vec::from_iter(divisors.iter().flat_map(multiples)));
    }
    divisors.retain(|&(e, _)| (1..d).all(|less| pow_mod(q % e, less as u64, e) != 1 % e));
    divisors
}

impl VectorIndex {
    /// It is `None` unless the group is GL, with fewer than 2⁶⁴ vectors and a dimension of at most 40.
    pub(super) fn new(name: &GroupName, is_affine: bool) -> Option<Self> {
        let (n, q) = (name.dimension(), name.q());
        let is_general = name.family() == Family::GL || (name.family() == Family::SL && q == 2);
        q.checked_pow(n as u32).filter(|_| is_general && n <= 40)?;
        let group_orders = (0..=n).map(|k| isometry_group_order(Family::GL, None, k, &q.into())).collect();
        let mut index = Self { n, q, p: name.characteristic(), group_orders, is_affine, pieces: Vec::new() };
        index.pieces.push(index.unipotent_behaviours());
        for d in 1..=n {
            let sums = index.sums_of_components(d);
            for (e, totient) in eigenvalue_orders(q, d).into_iter().filter(|&(e, _)| e > 1) {
                index.pieces.push(index.behaviours(e, totient / d as u64, &sums));
            }
        }
        Some(index)
    }

    /// 1, p, p², … as far as every Jordan block of an affine map.
    fn powers_of_p(&self) -> impl Iterator<Item = u64> + use<> {
        let (p, n) = (self.p, self.n as u64);
        std::iter::successors(Some(1u64), move |&power| (power <= n).then(|| power * p))
    }

    /// The number of ways to write a space as a direct sum with these dimensions.
    fn splittings(&self, a: usize, b: usize) -> BigUint {
        &self.group_orders[a + b] / &self.group_orders[a] / &self.group_orders[b]
    }

    /// The primary classes for one polynomial of degree d, each with its kernels and its size.
    fn components(&self, d: usize) -> impl Iterator<Item = (Unipotent, Kernels, BigUint)> {
        let (most, squares, field) = (self.n / d, Squares::of(self.q), BigUint::from(self.q).pow(d as u32));
        let classes = (1..=most).flat_map(move |w| Unipotents::new(Room::Exactly(w), w, Geometry::Linear, squares));
        classes.map(move |class| {
            let kernel = |power: u64| d * class.sizes().map(|size| size.min(power as usize)).sum::<usize>();
            let levi = class.blocks().iter().map(|block| isometry_group_order(Family::GL, None, block.count, &field));
            let radical = field.pow(class.radical_dimension(Geometry::Linear, squares) as u32);
            let size = &self.group_orders[d * class.dimension()] / (levi.product::<BigUint>() * radical);
            let kernels = self.powers_of_p().map(kernel).collect();
            (class, kernels, size)
        })
    }

    /// For j = 1, 2, …, the number of matrices with j given polynomials of degree d, by their kernels.
    fn sums_of_components(&self, d: usize) -> Vec<BTreeMap<Kernels, BigUint>> {
        let mut single = BTreeMap::<Kernels, BigUint>::new();
        self.components(d).for_each(|(_, kernels, size)| *single.entry(kernels).or_default() += size);
        let polynomials = self.q.pow(d as u32) / d as u64;
        let mut sums = vec![single];
        while (sums.len() as u64) < polynomials.min((self.n / d) as u64) {
            let mut next = BTreeMap::<Kernels, BigUint>::new();
            for ((a, first), (b, second)) in
                sums[sums.len() - 1].iter().flat_map(|a| sums[0].iter().map(move |b| (a, b)))
            {
                let (here, there) = (a[a.len() - 1], b[b.len() - 1]);
                if here + there <= self.n {
                    let kernels = a.iter().zip(b).map(|(a, b)| a + b).collect();
                    *next.entry(kernels).or_default() += first * second * self.splittings(here, there);
                }
            }
            sums.push(next);
        }
        sums
    }

    /// The cycle type in which x^(e·p^k) fixes a space of dimension `kernels[k]` for k ≥ `first`, and nothing before.
    fn cycles(&self, e: u64, kernels: &[usize], first: usize) -> Cycles {
        let (mut cycles, mut fixed) = if e > 1 { (vec![(1, 1)], 1) } else { (Vec::new(), 0) };
        for (power, &dimension) in self.powers_of_p().zip(kernels).skip(first) {
            let more = self.q.pow(dimension as u32) - fixed;
            cycles.extend((more > 0).then(|| (e * power, more)));
            fixed += more;
        }
        cycles
    }

    /// The behaviours for e > 1, if it is the order of the roots of this many polynomials.
    fn behaviours(&self, e: u64, polynomials: u64, sums: &[BTreeMap<Kernels, BigUint>]) -> Vec<Behaviour> {
        let (mut counts, mut choices) = (BTreeMap::<&Kernels, BigUint>::new(), BigUint::one());
        for (chosen, sum) in (0..polynomials).zip(sums) {
            choices = choices * (polynomials - chosen) / (chosen + 1);
            sum.iter().for_each(|(kernels, count)| *counts.entry(kernels).or_default() += count * &choices);
        }
        let behaviour = |(kernels, element_count): (&Kernels, BigUint)| Behaviour {
            dimension: kernels[kernels.len() - 1],
            cycles: self.cycles(e, kernels, 0),
            element_count,
        };
        let mut behaviours = Vec::from_iter(counts.into_iter().map(behaviour));
        behaviours.sort_by_key(|own| own.dimension);
        behaviours
    }

    /// The behaviours for e = 1. With T = u − 1, the m-th power of w ↦ wu + v has a fixed point, for a power m of p,
    /// just if v lies in ker T^(m−1) + im T. That has one codimension for each block of size at least m.
    fn unipotent_behaviours(&self) -> Vec<Behaviour> {
        let mut counts = BTreeMap::from([((0, vec![(1, 1)]), BigUint::one())]);
        for (class, kernels, size) in self.components(1) {
            let (dimension, mut earlier) = (class.dimension(), 0);
            for (first, power) in self.powers_of_p().enumerate() {
                let long_blocks = class.sizes().filter(|&size| size as u64 >= power).count();
                let translations = if self.is_affine { self.q.pow((dimension - long_blocks) as u32) } else { 1 };
                if translations > earlier {
                    *counts.entry((dimension, self.cycles(1, &kernels, first))).or_default() +=
                        &size * (translations - earlier);
                }
                earlier = translations;
            }
        }
        let behaviour = |((dimension, cycles), count): ((usize, Cycles), BigUint)| {
            let elsewhere = if self.is_affine { self.q.pow((self.n - dimension) as u32) } else { 1 };
            Behaviour { dimension, cycles, element_count: count * elsewhere }
        };
        counts.into_iter().map(behaviour).collect()
    }

    /// The number of terms.
    pub(super) fn length(&self) -> f64 {
        let mut ways = vec![0.0; self.n + 1];
        self.pieces[0].iter().for_each(|own| ways[own.dimension] += 1.0);
        for piece in &self.pieces[1..] {
            for total in (1..=self.n).rev() {
                let fitting = piece.iter().take_while(|own| own.dimension <= total);
                ways[total] += fitting.map(|own| ways[total - own.dimension]).sum::<f64>();
            }
        }
        ways[self.n]
    }

    pub(super) fn for_each_term(&self, visit: &mut dyn FnMut(CycleType, BigUint)) {
        let nothing = Behaviour { dimension: 0, cycles: vec![(1, 1)], element_count: BigUint::one() };
        self.extend(&nothing, &self.pieces[1..], visit);
    }

    fn joined(&self, a: &Behaviour, b: &Behaviour) -> Behaviour {
        Behaviour {
            dimension: a.dimension + b.dimension,
            cycles: product(&a.cycles, &b.cycles),
            element_count: &a.element_count * &b.element_count * self.splittings(a.dimension, b.dimension),
        }
    }

    /// Completes `start` by the eigenvalue 1, and by each choice from the pieces that are left.
    fn extend(&self, start: &Behaviour, left: &[Vec<Behaviour>], visit: &mut dyn FnMut(CycleType, BigUint)) {
        checkpoint();
        let room = self.n - start.dimension;
        for unipotent in self.pieces[0].iter().filter(|own| own.dimension == room) {
            let Behaviour { cycles, element_count, .. } = self.joined(start, unipotent);
            let cycles = cycles.into_iter().map(|(length, points)| (length.into(), (points / length).into()));
            visit(CycleType(cycles.collect()), element_count);
        }
        // The pieces come by increasing degree, which is their least dimension.
        for (place, piece) in left.iter().enumerate().take_while(|(_, piece)| piece[0].dimension <= room) {
            for own in piece.iter().take_while(|own| own.dimension <= room) {
                self.extend(&self.joined(start, own), &left[place + 1..], visit);
            }
        }
    }
}
