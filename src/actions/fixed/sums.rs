//! Orthogonal sums of unipotent classes (book, Sections `goodrep` and `badsec`).
//!
//! The centralizer of V is transitive on its decompositions into a summand of class A and one of class B. So there
//! are |C(V)| / (|C(A)|·|C(B)|) of them, if A + B has the class of V.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};
use rustc_hash::{FxHashMap, FxHashSet};

use super::module::Kind;
use crate::classes::unipotent::{Block, Geometry, Unipotent};
use crate::groups::{Squares, isometry_group_order};
use crate::interrupt::checkpoint;

/// The unipotent classes of one kind of component over one field.
pub(super) struct Sums {
    pub(super) kind: Kind,
    /// The order of the field of the eigenvalues.
    pub(super) field: BigUint,
    /// The q in the names of the groups: in the unitary case the square root of `field`.
    pub(super) q: BigUint,
    pub(super) squares: Squares,
    centralizer_orders: FxHashMap<Unipotent, BigUint>,
}

impl Sums {
    pub(super) fn new(kind: Kind, field: BigUint) -> Self {
        let squares = Squares::of((&field % 8u32).to_u64().expect("a remainder is small"));
        let q = if kind == Kind::Unitary { field.sqrt() } else { field.clone() };
        Self { kind, field, q, squares, centralizer_orders: FxHashMap::default() }
    }

    fn geometry(&self) -> Geometry {
        self.kind.geometry()
    }

    /// By how much the size in the name of a block exceeds that of its Jordan block.
    pub(super) fn excess(&self) -> usize {
        usize::from(self.kind == Kind::Bilinear)
    }

    pub(super) fn dimension(&self, class: &Unipotent) -> usize {
        class.sizes().map(|size| size - self.excess()).sum()
    }

    /// The class of an orthogonal sum.
    pub(super) fn sum<'a>(&self, summands: impl IntoIterator<Item = &'a Block>) -> Unipotent {
        let mut blocks: Vec<Block> = Vec::new();
        for block in summands.into_iter().filter(|block| block.count > 0 && block.size > self.excess()) {
            let at = blocks.partition_point(|own| own.size > block.size);
            if blocks.get(at).is_none_or(|own| own.size != block.size) {
                blocks.insert(at, Block::plain(block.size, 0));
            }
            blocks[at].count += block.count;
            blocks[at].singles += block.singles;
            blocks[at].twisted ^= block.twisted;
        }
        if self.squares.is_even() && self.geometry().is_bilinear() {
            self.normalize_for_even_q(&mut blocks);
        }
        Unipotent::new(&blocks)
    }

    /// Three V blocks of one size are a V and a W, and a twist moves to where [`Unipotent::can_twist`] wants it.
    fn normalize_for_even_q(&self, blocks: &mut [Block]) {
        blocks.iter_mut().filter(|block| block.singles > 2).for_each(|block| block.singles = 2 - block.count % 2);
        for i in 0..blocks.len() {
            let Block { size, twisted, .. } = blocks[i];
            let v_block = |size: usize| blocks.iter().position(|own| own.size == size && own.singles > 0);
            let heir = match size % 2 {
                0 => v_block(size - 2),
                _ => v_block(size - 1).or(v_block(size + 1)),
            };
            let vanishes = self.geometry() == Geometry::Symplectic && size <= 2;
            blocks[i].twisted = twisted && heir.is_none() && !vanishes;
            if let Some(heir) = heir.filter(|_| !vanishes) {
                blocks[heir].twisted ^= twisted;
            }
        }
    }

    /// The classes whose Jordan blocks are `count` of one size.
    pub(super) fn homogeneous(&self, size: usize, count: usize) -> Vec<Block> {
        if count == 0 {
            return vec![Block::plain(size, 0)];
        }
        let singles = self.geometry().singles(size, count, self.squares).into_iter();
        let blocks = singles.flat_map(|singles| [false, true].map(|twisted| Block { size, count, singles, twisted }));
        blocks.filter(|&block| Unipotent::new(&[block]).is_valid(self.geometry(), self.squares)).collect()
    }

    /// The order of the group of all isometries that commute with an element of the class.
    pub(super) fn centralizer_order(&mut self, class: &Unipotent) -> BigUint {
        if let Some(known) = self.centralizer_orders.get(class) {
            return known.clone();
        }
        let (geometry, squares, blocks) = (self.geometry(), self.squares, class.sizes().count());
        let mut order =
            self.q.pow(class.radical_dimension(geometry, squares) as u32) << class.two_rank(geometry, squares);
        for &block in class.blocks() {
            let (classical, n) = class.levi_factor(block, geometry, squares);
            let (family, sign) = classical.name(n);
            order *= isometry_group_order(family, sign, n, &self.q);
        }
        // These isometries of the symplectic space are trivial on its quotient by ker T.
        order /= self.q.pow((self.excess() * blocks * (blocks + 1) / 2) as u32);
        self.centralizer_orders.insert(class.clone(), order.clone());
        order
    }

    /// The number of ways to write `whole` as an orthogonal sum of these classes, which must add up to it.
    pub(super) fn decompositions(
        &mut self,
        whole: &Unipotent,
        summands: impl IntoIterator<Item = Unipotent>,
    ) -> BigUint {
        let stabilizer = summands.into_iter().fold(BigUint::one(), |order, own| order * self.centralizer_order(&own));
        self.centralizer_order(whole) / stabilizer
    }

    /// Whether the blocks of one size in `whole` can be made of these. For even q, twists are left open, since they
    /// move between sizes.
    pub(super) fn fit(&self, pieces: &[Block], whole: Block) -> bool {
        let has_v = pieces.iter().any(|piece| piece.singles > 0);
        let twisted = pieces.iter().fold(false, |sum, piece| sum != piece.twisted);
        has_v == (whole.singles > 0) && (self.squares.is_even() || twisted == whole.twisted)
    }

    /// The classes of the non-degenerate submodules of dimension at most `bound`, each with how many there are. Where
    /// there is no form, a submodule counts once for each complement.
    pub(super) fn summands(&mut self, whole: &Unipotent, bound: usize) -> Vec<(Unipotent, BigUint)> {
        let mut pairs = FxHashSet::from_iter([(Unipotent::new(&[]), Unipotent::new(&[]))]);
        for &block in whole.blocks() {
            let mut next = FxHashSet::default();
            for (summand, complement) in &pairs {
                checkpoint();
                let room = (bound - self.dimension(summand)) / (block.size - self.excess());
                for count in 0..=block.count.min(room) {
                    let rests = self.homogeneous(block.size, block.count - count);
                    for own in self.homogeneous(block.size, count) {
                        for rest in rests.iter().filter(|&&rest| self.fit(&[own, rest], block)) {
                            let with = |class: &Unipotent, block| self.sum(class.blocks().iter().chain([block]));
                            next.insert((with(summand, &own), with(complement, rest)));
                        }
                    }
                }
            }
            pairs = next;
        }
        pairs.retain(|(summand, complement)| self.sum(summand.blocks().iter().chain(complement.blocks())) == *whole);
        let counted = |(summand, complement): (Unipotent, Unipotent)| {
            (summand.clone(), self.decompositions(whole, [summand, complement]))
        };
        pairs.into_iter().map(counted).collect()
    }

    /// Every way to twist these blocks, each as a class by itself, so that their sum here is `whole`.
    pub(super) fn twistings(&self, whole: &Unipotent, pieces_of: &Sums) -> Vec<Vec<Block>> {
        let mut found = vec![Vec::new()];
        for &block in whole.blocks() {
            let mut choices = pieces_of.homogeneous(block.size, block.count);
            choices.retain(|&choice| self.fit(&[choice], block));
            let extended =
                |start: &Vec<Block>| Vec::from_iter(choices.iter().map(|&last| [start, &[last][..]].concat()));
            found = found.iter().flat_map(extended).collect();
        }
        found.retain(|pieces| self.sum(pieces) == *whole);
        found
    }
}
