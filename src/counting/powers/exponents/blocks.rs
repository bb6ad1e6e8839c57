//! What a power does to the unipotent part of a component, by the names of the classes alone.

use crate::classes::canonical::Spectrum;
use crate::classes::slots::{Slot, Stratum, Torus};
use crate::classes::unipotent::{Block, Eigenspace, Geometry, Unipotent};
use crate::groups::forms::{Extension, Form};
use crate::groups::{MatrixGroup, Squares};

/// The Jordan blocks of the p-th power: each falls into p blocks whose sizes differ by at most 1.
pub(super) fn partition_of_power(partition: &Unipotent, p: usize) -> Unipotent {
    let pieces = |size: usize| (0..p.min(size)).map(move |i| (size - i).div_ceil(p));
    let mut sizes: Vec<usize> = partition.sizes().flat_map(pieces).collect();
    sizes.sort_unstable_by(|a, b| b.cmp(a));
    Unipotent::of_sizes(&sizes)
}

/// The class of the p-th power of a unipotent element of Sp or GO, from its model.
pub(super) fn class_of_power(class: &Unipotent, group: &MatrixGroup) -> Unipotent {
    let (f, kind) = (&group.field, group.form_kind().expect("there is a form"));
    let model = class.model(Geometry::of(Some(kind)), &Extension::of_field(Some(kind), f));
    let x = &model.matrix.pow(&group.characteristic.into(), f);
    let form = &Form::new(kind, model.form.expect("there is a form"), f);
    let spectrum = Spectrum::of(x, f);
    let primary = spectrum.decompose(x, f).swap_remove(0);
    Eigenspace { x, sign: 1, form, generators: primary.generators, jordan_type: primary.jordan_type }.normal_basis().0
}

/// The blocks of a slot when its eigenvalue has come to have the stratum `lower`.
///
/// Each block is repeated by the ratio of the dimensions. For the eigenvalues ±1, the group GL or GU on the blocks
/// of one size lies in their orthogonal group, if they have one. Its type is minus just for GU in odd dimension.
/// If t² − ω becomes t ± 1, each line of GF(q²) with the form a·x² becomes a plane of discriminant ω·N(a).
pub(super) fn blocks_in(lower: Stratum, slot: &Slot, group: &MatrixGroup) -> Vec<Block> {
    let (geometry, squares) = (lower.geometry(group), lower.squares(group));
    let repeated = |block: &Block| {
        let plain = Block::plain(block.size, block.count * slot.stratum.dimension / lower.dimension);
        let is_minus = slot.stratum.torus == Torus::Unitary && block.count % 2 == 1;
        match geometry.singles(plain.size, plain.count, squares)[0] {
            _ if !lower.is_sign() => plain,
            singles if slot.stratum == Stratum::ROOT => {
                Block { singles, twisted: block.twisted != (block.singles % 2 == 1), ..plain }
            }
            0 => Block { twisted: is_minus && squares.is_even() && plain.size % 2 == 1, ..plain },
            singles => Block { singles, twisted: is_minus == squares.has_sign(singles / 2), ..plain },
        }
    };
    let blocks = slot.unipotent.blocks();
    if slot.stratum.is_sign() && slot.stratum.dimension == lower.dimension {
        blocks.to_vec()
    } else {
        blocks.iter().map(repeated).collect()
    }
}

/// The name of the orthogonal sum of some blocks.
///
/// Twists add up. In characteristic 2, three V blocks make a V and a W block, and each twist moves to where the
/// name has it (book, Lemma `conpa`).
pub(super) fn sum(mut blocks: Vec<Block>, geometry: Geometry, squares: Squares) -> Unipotent {
    blocks.sort_unstable_by(|a, b| b.cmp(a));
    blocks.dedup_by(|next, all| {
        let is_alike = next.size == all.size;
        if is_alike {
            (all.count, all.singles) = (all.count + next.count, all.singles + next.singles);
            all.twisted ^= next.twisted;
        }
        is_alike
    });
    if geometry.is_bilinear() && squares.is_even() {
        for i in 0..blocks.len() {
            if blocks[i].singles > 2 {
                blocks[i].singles = 2 - blocks[i].singles % 2;
            }
            if std::mem::take(&mut blocks[i].twisted) {
                let carrier = carrier_of_twist(&blocks, i);
                blocks[carrier].twisted ^= geometry == Geometry::Orthogonal || blocks[carrier].size > 2;
            }
        }
    }
    Unipotent::new(&blocks)
}

/// In characteristic 2, the smallest V block that a twist on block `i` can reach, or else that block itself.
fn carrier_of_twist(blocks: &[Block], i: usize) -> usize {
    let v_of_size = |size: usize| blocks.iter().position(|block| block.size == size && block.singles > 0);
    let size = blocks[i].size;
    let first = if size % 2 == 1 { v_of_size(size - 1).or(v_of_size(size + 1)) } else { Some(i) };
    std::iter::successors(first, |&at| v_of_size(blocks[at].size - 2)).last().unwrap_or(i)
}
