//! The notation for groups, in which every structure and shape is written; `docs/shapes.md` explains it.

use num_traits::ToPrimitive;

use super::tree::{Formula, Node, Operator};
use crate::groups::Sign;

/// How a normal subgroup sits in an extension.
#[derive(Clone, Copy)]
pub(crate) enum Joint {
    Split,
    Any,
}

impl Joint {
    pub(crate) fn split_if(is_split: bool) -> Self {
        if is_split { Self::Split } else { Self::Any }
    }
}

impl<'a> Formula<'a> {
    /// The cyclic group of this order.
    pub(crate) fn cyclic(order: impl ToPrimitive + ToString) -> Self {
        match order.to_u64() {
            Some(1) => Self::default(),
            Some(small) => Node::Number(small).into(),
            None => Node::digits(order).into(),
        }
    }

    /// A classical group, such as `GO-(4,q^2)`.
    pub(crate) fn classical(word: Node<'a>, sign: Option<Sign>, dimension: usize, field_size: Self) -> Self {
        let arguments = [Node::Number(dimension as u64), Node::Symbol(',')].into_iter().chain(field_size.0);
        let nodes = [Some(word), sign.map(Node::Sign), Some(Node::Round(Self(arguments.collect())))];
        Self(nodes.into_iter().flatten().collect())
    }

    /// The size of GF(p^degree): a number, unless it has more than 32 bits.
    pub(crate) fn field_size(p: u64, degree: usize) -> Self {
        match p.checked_pow(degree as u32).filter(|size| size >> 32 == 0) {
            Some(size) => Node::Number(size).into(),
            None => Self::power(Node::Number(p), degree),
        }
    }

    /// A unipotent group, by its order `base`^`exponent`.
    pub(crate) fn unipotent(base: Node<'a>, exponent: usize) -> Self {
        if exponent == 0 { Self::default() } else { Node::Square(Self::power(base, exponent)).into() }
    }

    /// Appends a direct factor, to a power.
    pub(crate) fn push_factor(&mut self, factor: Node<'a>, exponent: usize) {
        if exponent > 0 {
            self.0.extend((!self.is_empty()).then_some(Node::Operator(Operator::Direct)));
            self.0.push(factor);
            self.0.extend((exponent > 1).then_some(Node::Exponent(exponent as u64)));
        }
    }

    /// The subgroup of this index, which is given as a cyclic group is.
    pub(crate) fn subgroup(self, index: Self) -> Self {
        if index.is_empty() { self } else { Self(vec![Node::Index(index), Node::Round(self)]) }
    }

    /// Whether it is a product, an extension, a quotient or a subgroup.
    pub(crate) fn is_compound(&self) -> bool {
        self.0.iter().any(|node| matches!(node, Node::Operator(_) | Node::Index(_)))
    }

    /// The same, in parentheses if it is compound.
    pub(crate) fn operand(self) -> Self {
        if self.is_compound() { self.bracketed() } else { self }
    }

    /// A group with this normal subgroup, and the quotient `top`.
    pub(crate) fn extended(self, joint: Joint, top: Self) -> Self {
        let operator = match joint {
            _ if self.is_empty() => return top,
            Joint::Split => Operator::Split,
            Joint::Any => Operator::Extension,
        };
        // A subgroup on top brings its own parentheses.
        let is_subgroup = matches!(top.0[..], [Node::Index(_), _]);
        self.joined(operator, if is_subgroup { top } else { top.operand() })
    }

    /// The exponent of the unipotent group that a structure begins with, or 0, and the quotient by that group.
    pub(crate) fn without_radical(mut self) -> (usize, Self) {
        let (exponent, first) = match self.0.first() {
            Some(Node::Square(order)) => match order.0[..] {
                [_, Node::Exponent(exponent)] => (exponent as usize, Self::default()),
                _ => (1, Self::default()),
            },
            Some(Node::Round(inside)) => inside.clone().without_radical(),
            _ => (0, Self::default()),
        };
        if exponent > 0 {
            // What stood on nothing else stands alone.
            let end = if first.is_empty() { self.0.len().min(2) } else { 1 };
            self.0.splice(..end, first.operand().0);
        }
        match &self.0[..] {
            [Node::Round(inside)] => (exponent, inside.clone()),
            _ => (exponent, self),
        }
    }

    /// The quotient by a central subgroup.
    pub(crate) fn modulo(self, centre: Self) -> Self {
        self.joined(Operator::Quotient, centre)
    }

    fn joined(self, operator: Operator, other: Self) -> Self {
        if other.is_empty() {
            return self;
        }
        let mut joined = self.operand();
        joined.multiply(operator, other);
        joined
    }

    /// The same, with `1` for the trivial group.
    pub(crate) fn or_one(self) -> Self {
        if self.is_empty() { self.then(Node::Number(1)) } else { self }
    }
}
