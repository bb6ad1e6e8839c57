//! The reductive part of a centralizer for every q, written as it would be in a paper.
//!
//! It is a subgroup of a product of classical groups. A cyclic torus is named by its order, equal ones are
//! gathered, and an index or a quotient cancels against a factor where that is an isomorphism.

use smallvec::SmallVec;

use super::centralizer::Known;
use super::order::FactoredOrder;
use crate::classes::slots::LeviFactor;
use crate::groups::forms::FormKind;
use crate::groups::{Classical, Profile};

/// A Levi factor, or a subgroup of an orthogonal one.
#[derive(Clone, Copy)]
struct Factor<'a> {
    levi: &'a LeviFactor,
    known: &'a Known,
    /// What stands for the letters GO.
    subgroup: Option<&'static str>,
}

impl Factor<'_> {
    fn is_orthogonal(&self) -> bool {
        matches!(self.levi.classical, Classical::Orthogonal { .. })
    }

    fn is_torus(&self) -> bool {
        self.levi.dimension == 1 && !self.is_orthogonal()
    }

    /// Whether it is GO(1,q), of order 2.
    fn is_two(&self) -> bool {
        self.levi.dimension == 1 && self.is_orthogonal()
    }
}

/// A subgroup of the product of some factors and an elementary abelian group of order 2^`two_rank`.
pub(super) struct Reductive<'a> {
    factors: SmallVec<[Factor<'a>; 16]>,
    two_rank: usize,
    index: FactoredOrder,
}

pub(super) fn power(base: &str, exponent: usize) -> String {
    if exponent == 1 { base.into() } else { [base, "^", itoa::Buffer::new().format(exponent)].concat() }
}

/// Appends the order of a cyclic group, in brackets unless it is a number.
fn push_cyclic(text: &mut String, order: &FactoredOrder) {
    let [open, close] = if order.exponents.is_empty() { ["", ""] } else { ["(", ")"] };
    text.push_str(open);
    order.write(text);
    text.push_str(close);
}

/// The text in brackets, if it is a product, an extension or a quotient.
pub(super) fn as_operand(text: String) -> String {
    let mut depth = 0;
    let is_compound = text.bytes().any(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0 && matches!(byte, b'x' | b':' | b'.' | b'/')
    });
    if is_compound { ["(", &text, ")"].concat() } else { text }
}

/// Appends an extension or a quotient by a cyclic group.
pub(super) fn append(text: &mut String, joint: char, order: &FactoredOrder) {
    *text = as_operand(std::mem::take(text));
    text.extend((!text.is_empty()).then_some(joint));
    push_cyclic(text, order);
}

/// The section of a torus that has this index in it.
fn section_of_torus(torus: &Known, index: &FactoredOrder) -> String {
    let (order, mut text) = (torus.order.over(index), String::new());
    match order.cyclotomic_factors().count() {
        _ if order.is_one() => {}
        _ if index.is_one() => text.push_str(&torus.name),
        0 | 1 => push_cyclic(&mut text, &order),
        _ => {
            text.extend(["(", &torus.name, "/"]);
            push_cyclic(&mut text, index);
            text.push(')');
        }
    }
    text
}

impl<'a> Reductive<'a> {
    pub(super) fn new(
        factors: impl Iterator<Item = (&'a LeviFactor, &'a Known)>,
        two_rank: usize,
        index: FactoredOrder,
    ) -> Self {
        let factors = factors.map(|(levi, known)| Factor { levi, known, subgroup: None }).collect();
        Self { factors, two_rank, index }
    }

    /// In GL and GU, a factor as large as the scalars is a complement to the kernel of the determinant if it acts on
    /// one Jordan block of size 1. It is a complement to all scalars in any case.
    pub(super) fn cancel_torus(&mut self, is_special: bool, scalars: &FactoredOrder, divisor: &mut FactoredOrder) {
        let cancelled = if is_special { &mut self.index } else { divisor };
        let cancels =
            |own: &Factor| own.is_torus() && own.levi.degree == 1 && (own.levi.block_size == 1 || !is_special);
        if let Some(place) = self.factors.iter().position(cancels).filter(|_| cancelled == scalars) {
            self.factors.remove(place);
            *cancelled = FactoredOrder::one();
        }
    }

    /// In an orthogonal group, the subgroup is the kernel of some characters of order 2. A spin element that
    /// `is_conjugate_to_its_negative` adds one more.
    pub(super) fn cancel_signs(&mut self, group: &Profile, is_conjugate_to_its_negative: bool) {
        if group.kind() == Some(FormKind::Quadratic) && !self.index.is_one() {
            self.cancel_determinant(group);
        }
        self.index.scale(1 + u64::from(is_conjugate_to_its_negative), 1);
        self.two_rank += self.factors.iter().filter(|factor| factor.is_two()).count();
        self.factors.retain(|factor| !factor.is_two());
        if group.squares.is_even() {
            return;
        }
        // The characters are trivial on Sp. If one other kind of factor is left, it takes the whole index.
        let rank = self.index.constant().0.ilog2() as usize;
        let mut carriers = self.factors.iter_mut().filter(|factor| factor.levi.classical != Classical::Symplectic);
        match (carriers.next(), carriers.next(), self.two_rank) {
            (None, ..) => self.two_rank -= rank,
            (Some(only), None, 0) if only.is_orthogonal() && rank == 2 - usize::from(only.subgroup.is_some()) => {
                only.subgroup = Some("Omega");
            }
            _ => return,
        }
        self.index = FactoredOrder::one();
    }

    /// The determinant or the Dickson invariant is not trivial on an orthogonal factor over GF(q). It cancels
    /// against one of odd dimension, which is SO x 2, or against the only group that has it.
    fn cancel_determinant(&mut self, group: &Profile) {
        let dimension = |place: usize| self.factors[place].levi.dimension;
        let carries = |&place: &usize| self.factors[place].is_orthogonal() && self.factors[place].levi.degree == 1;
        let carriers = Vec::from_iter((0..self.factors.len()).filter(carries));
        let odd = carriers.iter().copied().filter(|&place| dimension(place) % 2 == 1);
        match (odd.min_by_key(|&place| dimension(place)), &carriers[..], self.two_rank) {
            (Some(place), ..) if dimension(place) == 1 => _ = self.factors.remove(place),
            (Some(place), ..) | (None, &[place], 0) => {
                self.factors[place].subgroup = Some(if group.squares.is_even() { "Omega" } else { "SO" });
            }
            (None, [], 1..) => self.two_rank -= 1,
            _ => return,
        }
        self.index.scale(1, 2);
    }

    /// The text, which is empty for the trivial group. A cyclic group takes in the `divisor`, and leaves it 1.
    pub(super) fn text(mut self, divisor: &mut FactoredOrder) -> String {
        match (&self.factors[..], self.two_rank) {
            ([only], 0) if only.is_torus() => {
                self.index.multiply(&std::mem::replace(divisor, FactoredOrder::one()));
                return section_of_torus(only.known, &self.index);
            }
            ([], 1) if !divisor.is_one() => {
                *divisor = FactoredOrder::one();
                return String::new();
            }
            _ => {}
        }
        let mut text = String::with_capacity(32 + 16 * self.factors.len());
        if !self.index.is_one() {
            text.push_str("1/");
            push_cyclic(&mut text, &self.index);
            text.push('(');
        }
        let start = text.len();
        let mut push = |parts: [&str; 2], times: usize| {
            text.extend([if text.len() > start { " x " } else { "" }, parts[0], parts[1]]);
            if times > 1 {
                text.extend(["^", itoa::Buffer::new().format(times)]);
            }
        };
        let torus = |factor: &Factor| {
            factor.is_torus().then_some((factor.levi.degree, factor.levi.classical == Classical::Unitary))
        };
        self.factors.sort_by_key(torus);
        for equal in self.factors.chunk_by(|a, b| a.is_torus() && torus(a) == torus(b)) {
            let Factor { known, subgroup, .. } = equal[0];
            push(subgroup.map_or(["", &known.name], |word| [word, &known.name["GO".len()..]]), equal.len());
        }
        if self.two_rank > 0 {
            push(["", "2"], self.two_rank);
        }
        text.extend((start > 0).then_some(')'));
        text
    }
}
