//! Direct products in a normal form: the cyclic factors by their invariants, and then the others in order.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::classes::formula::{Formula, Joint, Node, Operator};

/// More equal cyclic factors than this are written as a power.
const LONGEST_RUN: usize = 4;

/// A direct product. The default is the trivial group.
#[derive(Default)]
pub(super) struct Term {
    /// The invariant factors of the cyclic part, each divisible by the next, and none 1.
    invariants: Vec<BigUint>,
    /// The factors that are not known to be cyclic.
    pieces: Vec<Formula<'static>>,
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

    pub fn named(group: Formula<'static>) -> Self {
        Self { invariants: Vec::new(), pieces: vec![group] }
    }

    /// The dihedral group with so many rotations.
    pub fn dihedral(rotations: BigUint) -> Self {
        if rotations <= 2u32.into() {
            return Self::cyclic([rotations, 2u32.into()]);
        }
        Self::named(Node::Dihedral((rotations * 2u32).to_string().into()).into())
    }

    pub fn is_abelian(&self) -> bool {
        self.pieces.is_empty()
    }

    fn is_trivial(&self) -> bool {
        self.is_abelian() && self.invariants.is_empty()
    }

    pub fn times(mut self, other: Self) -> Self {
        self.pieces.extend(other.pieces);
        Self { pieces: self.pieces, ..Self::cyclic(self.invariants.into_iter().chain(other.invariants)) }
    }

    /// A group with this normal subgroup, and the quotient `top`.
    pub fn extended(self, joint: Joint, top: Self) -> Self {
        if self.is_trivial() || top.is_trivial() {
            return self.times(top);
        }
        Self::named(self.formula().extended(joint, top.formula()))
    }

    /// The quotient by a central subgroup of this order.
    pub fn modulo(self, order: u64) -> Self {
        if order == 1 { self } else { Self::named(self.formula().modulo(Formula::cyclic(order))) }
    }

    pub fn formula(mut self) -> Formula<'static> {
        if self.invariants.is_empty() && self.pieces.len() == 1 {
            return self.pieces.remove(0);
        }
        let mut product = Formula::default();
        for run in self.invariants.chunk_by(|a, b| a == b).rev() {
            let (times, exponent) = if run.len() <= LONGEST_RUN { (run.len(), 1) } else { (1, run.len()) };
            (0..times).for_each(|_| product.push_factor(Node::digits(&run[0]), exponent));
        }
        self.pieces.sort_by_cached_key(|piece| (piece.is_compound(), piece.text()));
        self.pieces.into_iter().for_each(|piece| product.multiply(Operator::Direct, piece.operand()));
        product.or_one()
    }
}
