//! The names of unipotent classes (book, Sections `goodrep` and `badsec`).
//!
//! In GL and GU a class is a partition. In Sp and GO it is an orthogonal sum of blocks V(m), one Jordan
//! block, and W(m), two of them; for some sizes one block may be replaced by its twisted form Va or Wa.

use std::fmt;
use std::sync::Arc;

use crate::groups::Squares;
use crate::groups::forms::FormKind;

/// The kind of group that the unipotent element lies in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Geometry {
    Linear,
    Unitary,
    Symplectic,
    Orthogonal,
}

impl Geometry {
    pub(crate) fn of(kind: Option<FormKind>) -> Self {
        match kind {
            None => Self::Linear,
            Some(FormKind::Hermitian) => Self::Unitary,
            Some(FormKind::Alternating) => Self::Symplectic,
            Some(FormKind::Quadratic) => Self::Orthogonal,
        }
    }

    pub(crate) fn is_bilinear(self) -> bool {
        matches!(self, Self::Symplectic | Self::Orthogonal)
    }

    pub(super) fn is_bad(self, squares: Squares) -> bool {
        self.is_bilinear() && squares.is_even()
    }

    /// The numbers of V blocks there can be among `count` Jordan blocks of one size, the rest being paired.
    pub(crate) fn singles(self, size: usize, count: usize, squares: Squares) -> Vec<usize> {
        let has_v = size.is_multiple_of(2) == (self == Self::Symplectic || squares.is_even());
        match (self.is_bilinear(), has_v, squares.is_even(), count % 2) {
            (false, ..) | (_, false, _, 0) => vec![0],
            (_, false, ..) => vec![],
            (_, true, false, _) => vec![count],
            (_, true, true, 0) => vec![0, 2],
            (_, true, true, _) => vec![1],
        }
    }
}

/// All Jordan blocks of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Block {
    pub(crate) size: usize,
    pub(crate) count: usize,
    /// How many of them are V blocks. In Sp and GO, the others pair up to W blocks.
    pub(crate) singles: usize,
    /// Whether one V block, or if there is none one W block, is twisted.
    pub(crate) twisted: bool,
}

impl Block {
    pub(crate) fn plain(size: usize, count: usize) -> Self {
        Self { size, count, singles: 0, twisted: false }
    }

    pub(crate) fn pairs(self) -> usize {
        (self.count - self.singles) / 2
    }
}

/// A unipotent class: its blocks by decreasing size. In the derived order the identity comes first.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Unipotent(Arc<[Block]>);

impl Unipotent {
    pub(crate) fn new(blocks: &[Block]) -> Self {
        Self(blocks.into())
    }

    /// The partition with these parts, which must not increase.
    pub(crate) fn of_sizes(sizes: &[usize]) -> Self {
        Self(sizes.chunk_by(|a, b| a == b).map(|run| Block::plain(run[0], run.len())).collect())
    }

    /// One Jordan block.
    pub(crate) fn single(size: usize) -> Self {
        Self::new(&[Block::plain(size, 1)])
    }

    /// The size of each Jordan block, in decreasing order.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(|block| std::iter::repeat_n(block.size, block.count))
    }

    pub(crate) fn blocks(&self) -> &[Block] {
        &self.0
    }

    pub(crate) fn dimension(&self) -> usize {
        self.0.iter().map(|block| block.size * block.count).sum()
    }

    pub(crate) fn largest_size(&self) -> usize {
        self.0.first().map_or(1, |block| block.size)
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.largest_size() == 1
    }

    pub(super) fn has_v_of_size(&self, size: usize) -> bool {
        self.0.iter().any(|block| block.size == size && block.singles > 0)
    }

    /// Whether twisting this block gives another class.
    ///
    /// In characteristic 2 a twist can be passed between V blocks whose sizes differ by at most 2, and
    /// between such a block and a W block of neighbouring size (Lemma `conpa`). It is written on the
    /// smallest V block of the chain, and in Sp it vanishes on V(2) and W(1).
    pub(crate) fn can_twist(&self, block: Block, geometry: Geometry, squares: Squares) -> bool {
        let size = block.size;
        if !geometry.is_bad(squares) {
            block.singles > 0
        } else if geometry == Geometry::Symplectic && size <= 2 {
            false
        } else if size % 2 == 1 {
            !self.has_v_of_size(size - 1) && !self.has_v_of_size(size + 1)
        } else {
            block.singles > 0 && !self.has_v_of_size(size - 2)
        }
    }

    /// Whether these blocks are the name of a class.
    pub(crate) fn is_valid(&self, geometry: Geometry, squares: Squares) -> bool {
        self.0.iter().all(|&block| {
            geometry.singles(block.size, block.count, squares).contains(&block.singles)
                && (!block.twisted || self.can_twist(block, geometry, squares))
        })
    }

    /// The same with block `i` twisted.
    pub(crate) fn with_twist(&self, i: usize) -> Self {
        Self(self.0.iter().enumerate().map(|(j, &block)| Block { twisted: block.twisted || i == j, ..block }).collect())
    }

    /// Writes `3,1^2` for a partition, and `Va(4)+W(1)^2` in Sp and GO.
    pub(crate) fn write(&self, geometry: Geometry, out: &mut impl fmt::Write) -> fmt::Result {
        let mut separator = "";
        for block in self.blocks() {
            let (size, twist) = (block.size, usize::from(block.twisted));
            let (w_twist, v_twist) = if block.singles == 0 { (twist, 0) } else { (0, twist) };
            let terms =
                [("Wa", w_twist), ("W", block.pairs() - w_twist), ("Va", v_twist), ("V", block.singles - v_twist)];
            let terms = if geometry.is_bilinear() { &terms[..] } else { &[("", block.count)] };
            for &(letter, count) in terms.iter().filter(|term| term.1 > 0) {
                if letter.is_empty() {
                    write!(out, "{separator}{size}")
                } else {
                    write!(out, "{separator}{letter}({size})")
                }?;
                if count > 1 {
                    write!(out, "^{count}")?;
                }
                separator = if letter.is_empty() { "," } else { "+" };
            }
        }
        Ok(())
    }

    /// Reads what [`Self::write`] writes, in any order. The result need not be valid.
    pub(crate) fn parse(text: &str, geometry: Geometry) -> Option<Self> {
        let number = |digits: &str| digits.parse::<u16>().ok().filter(|&n| n > 0).map(usize::from);
        let mut blocks: Vec<Block> = Vec::new();
        for term in text.split([',', '+']) {
            let (head, times) =
                term.split_once('^').map_or(Some((term, 1)), |(head, times)| Some((head, number(times)?)))?;
            let (letter, size) =
                if geometry.is_bilinear() { head.strip_suffix(')')?.split_once('(')? } else { ("", head) };
            let size = number(size)?;
            let at = blocks.iter().position(|block| block.size == size).unwrap_or_else(|| {
                blocks.push(Block::plain(size, 0));
                blocks.len() - 1
            });
            let block = &mut blocks[at];
            match letter {
                "" if !geometry.is_bilinear() => block.count += times,
                "V" | "Va" => (block.count, block.singles) = (block.count + times, block.singles + times),
                "W" | "Wa" => block.count += 2 * times,
                _ => return None,
            }
            if letter.ends_with('a') {
                // Only one twist is written, and on a V block if there is one.
                if block.twisted || times > 1 || (letter == "Wa" && text.contains(&format!("V({size})"))) {
                    return None;
                }
                block.twisted = true;
            }
        }
        blocks.sort_unstable_by(|a, b| b.cmp(a));
        Some(Self::new(&blocks))
    }
}
