//! Descriptions of groups, and how they are written.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

/// More equal cyclic factors than this are written as a power.
const LONGEST_RUN: usize = 4;

/// How a normal subgroup sits in an extension.
#[derive(Clone, Copy)]
pub(super) enum Joint {
    Split,
    Any,
}

impl Joint {
    pub fn split_if(is_split: bool) -> Self {
        if is_split { Self::Split } else { Self::Any }
    }
}

/// A factor that is not known to be cyclic.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    /// Whether it needs brackets beside anything else.
    is_compound: bool,
    text: String,
}

/// A direct product. The default is the trivial group.
#[derive(Default)]
pub(super) struct Term {
    /// The invariant factors of the cyclic part, each divisible by the next, and none 1.
    invariants: Vec<BigUint>,
    pieces: Vec<Piece>,
}

impl Term {
    /// The product of the cyclic groups of these orders.
    pub fn cyclic(orders: impl IntoIterator<Item = BigUint>) -> Self {
        let mut orders = Vec::from_iter(orders);
        orders.sort_unstable();
        let mut invariants: Vec<BigUint> = Vec::new();
        for mut order in orders.into_iter().rev() {
            // Two cyclic groups are isomorphic to those of the lcm and the gcd of their orders.
            if invariants.last().is_some_and(|least| !least.is_multiple_of(&order)) {
                for invariant in &mut invariants {
                    (order, *invariant) = invariant.gcd_lcm(&order);
                }
            }
            invariants.extend((!order.is_one()).then_some(order));
        }
        Self { invariants, pieces: Vec::new() }
    }

    pub fn named(text: String) -> Self {
        Self { invariants: Vec::new(), pieces: vec![Piece { is_compound: false, text }] }
    }

    fn compound(text: String) -> Self {
        Self { invariants: Vec::new(), pieces: vec![Piece { is_compound: true, text }] }
    }

    /// The dihedral group with so many rotations.
    pub fn dihedral(rotations: BigUint) -> Self {
        if rotations <= 2u32.into() {
            return Self::cyclic([rotations, 2u32.into()]);
        }
        Self::named(format!("D{}", rotations * 2u32))
    }

    pub fn is_abelian(&self) -> bool {
        self.pieces.is_empty()
    }

    fn is_trivial(&self) -> bool {
        self.is_abelian() && self.invariants.is_empty()
    }

    pub fn times(self, other: Self) -> Self {
        let mut pieces = Vec::from_iter(self.pieces.into_iter().chain(other.pieces));
        pieces.sort_unstable();
        Self { pieces, ..Self::cyclic(self.invariants.into_iter().chain(other.invariants)) }
    }

    /// A group with this normal subgroup, and the quotient `top`.
    pub fn extended(self, joint: Joint, top: Self) -> Self {
        if self.is_trivial() || top.is_trivial() {
            return self.times(top);
        }
        let sign = match joint {
            Joint::Split => ':',
            Joint::Any => '.',
        };
        Self::compound(format!("{}{sign}{}", self.operand(), top.operand()))
    }

    /// The quotient by a central subgroup of this order.
    pub fn modulo(self, order: u64) -> Self {
        if order == 1 { self } else { Self::compound(format!("{}/{order}", self.operand())) }
    }

    fn cyclic_factors(&self) -> impl Iterator<Item = String> {
        self.invariants.chunk_by(|a, b| a == b).rev().flat_map(|run| match run.len() {
            count @ ..=LONGEST_RUN => vec![run[0].to_string(); count],
            count => vec![format!("{}^{count}", run[0])],
        })
    }

    /// The text, in brackets unless it is one word.
    fn operand(&self) -> String {
        let is_word = self.cyclic_factors().count() + self.pieces.len() == 1
            && self.pieces.iter().all(|piece| !piece.is_compound);
        if is_word { self.to_string() } else { format!("({self})") }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_alone = self.invariants.is_empty() && self.pieces.len() == 1;
        let pieces = self.pieces.iter().map(|Piece { is_compound, text }| match *is_compound && !is_alone {
            true => format!("({text})"),
            false => text.clone(),
        });
        let factors: Vec<String> = self.cyclic_factors().chain(pieces).collect();
        out.write_str(&if factors.is_empty() { "1".into() } else { factors.join(" x ") })
    }
}
