//! The nodes of a formula.

use std::borrow::Cow;

use crate::groups::Sign;

/// A row of nodes. The empty row stands for the trivial group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Formula<'a>(pub(super) Vec<Node<'a>>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Node<'a> {
    Number(u64),
    /// A number of any size.
    Digits(Cow<'a, str>),
    /// ASCII letters: a variable, a family or a block.
    Word(Cow<'a, str>),
    /// The sign of the orthogonal family before it.
    Sign(Sign),
    /// The dihedral group whose order has these digits.
    Dihedral(Cow<'a, str>),
    Exponent(u64),
    /// A variable as an exponent.
    Raised(char),
    Subscript(u64),
    Operator(Operator),
    Round(Formula<'a>),
    Square(Formula<'a>),
    /// The subgroup of this index in the group that follows.
    Index(Formula<'a>),
    /// A formula that many others hold, with its text.
    Shared(&'a Formula<'a>, &'a str),
    /// A place where LaTeX may break a long line.
    Break,
    /// Any other character.
    Symbol(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// The product of numbers.
    Times,
    /// Before the denominator that ends a row of numbers.
    Over,
    /// The direct product of groups.
    Direct,
    Split,
    Extension,
    Quotient,
}

impl<'a> Node<'a> {
    pub(crate) fn word(letters: &'a str) -> Self {
        Self::Word(letters.into())
    }

    pub(crate) fn digits(number: impl ToString) -> Self {
        Self::Digits(number.to_string().into())
    }
}

impl<'a> From<Node<'a>> for Formula<'a> {
    fn from(node: Node<'a>) -> Self {
        Self(vec![node])
    }
}

impl<'a> Formula<'a> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The row with one more node.
    pub(crate) fn then(mut self, node: Node<'a>) -> Self {
        self.0.push(node);
        self
    }

    /// `base` with an exponent, unless that is 1.
    pub(crate) fn power(base: Node<'a>, exponent: usize) -> Self {
        Self(if exponent == 1 { vec![base] } else { vec![base, Node::Exponent(exponent as u64)] })
    }

    /// The same in parentheses.
    pub(crate) fn bracketed(self) -> Self {
        Node::Round(self).into()
    }

    /// Appends a factor, after the operator unless it is the first.
    pub(crate) fn multiply(&mut self, operator: Operator, factor: Self) {
        self.0.extend((!self.is_empty()).then_some(Node::Operator(operator)));
        self.0.extend(factor.0);
    }
}
