//! The candidates for maximal orders in the symplectic and orthogonal groups, with their conformal and spin groups.
//!
//! The space is a *head*, and a maximal torus on the rest. The head holds the large Jordan block, and the lines that
//! eigenspaces of odd dimension leave over. The determinant, the spinor norm and −1 bear only on the power of 2 in
//! an order, so the odd part is always the least common multiple of the tori.

use num_bigint::BigUint;

use super::super::torus::{CyclicTorus, twos};
use super::factors::Factors;
use super::products::{Multiples, Outline, products_by_rank};
use super::two_part::{Piece, TwoParts};
use super::{Candidate, added_scalars, large_blocks};
use crate::algebra::integer::big_lcm;
use crate::groups::forms::FormKind;
use crate::groups::{GroupName, Profile};

/// The pieces that can hold a Jordan block of at least this size in the least room.
fn block_pieces(size: usize, group: &Profile) -> Vec<Piece> {
    let is_orthogonal = group.form_kind() == Some(FormKind::Quadratic);
    let mut pieces: Vec<Piece> =
        CyclicTorus::all(group).into_iter().map(|torus| Piece::Torus { torus, repeats: size }).collect();
    if group.squares.is_even() {
        // A V block has even size, and in Omega it needs a second one.
        let dimension = size.next_multiple_of(2) + if group.target.determinants > 1 { 2 } else { 0 };
        pieces.push(Piece::Sign { dimension, has_square_discriminant: true });
    } else {
        // The size is even, as that of a V block is in Sp.
        pieces.extend(sign_pieces(size + usize::from(is_orthogonal)));
    }
    pieces
}

fn sign_pieces(dimension: usize) -> [Piece; 3] {
    let with = |has_square_discriminant| Piece::Sign { dimension, has_square_discriminant };
    [with(true), with(false), Piece::Root { dimension }]
}

/// The ways to leave no line, one or two.
fn leftover_lines(group: &Profile) -> Vec<Vec<Piece>> {
    if group.form_kind() != Some(FormKind::Quadratic) || group.squares.is_even() {
        return vec![Vec::new()];
    }
    let [square, other, root] = sign_pieces(1);
    let lines: [&[Piece]; 7] =
        [&[], &[square], &[other], &[root], &[square, square], &[square, other], &[other, other]];
    lines.map(<[Piece]>::to_vec).into()
}

/// Whether the rest of the space must have minus type; `None` if either type will do.
fn type_of_rest(head: &[Piece], group: &Profile) -> Option<bool> {
    if group.form_kind() != Some(FormKind::Quadratic) || group.n % 2 == 1 {
        return None;
    }
    let (mut is_minus, mut sign_dimension) = (group.minus, 0);
    for piece in head {
        match *piece {
            Piece::Torus { torus, repeats } => is_minus ^= torus.is_unitary && repeats % 2 == 1,
            Piece::Sign { dimension, has_square_discriminant } if !group.squares.is_even() => {
                is_minus ^= !has_square_discriminant;
                sign_dimension += dimension;
            }
            // These lie in spaces of both types.
            Piece::Sign { .. } | Piece::Root { .. } => return None,
        }
    }
    Some(is_minus == group.squares.has_sign(sign_dimension / 2))
}

fn has_minus_type(tori: &[CyclicTorus]) -> bool {
    tori.iter().filter(|torus| torus.is_unitary).count() % 2 == 1
}

pub(super) fn candidates(name: &GroupName, group: &Profile) -> Vec<Candidate> {
    let (two_parts, is_orthogonal) = (TwoParts::new(name, group), group.form_kind() == Some(FormKind::Quadratic));
    let has_type = is_orthogonal && group.n.is_multiple_of(2);
    let products = products_by_rank(group, |tori| (has_type && has_minus_type(tori), two_parts.summary(tori)));

    let mut blocks = vec![(0, None)];
    for block in large_blocks(group) {
        blocks.extend(block_pieces(block.size, group).into_iter().map(|piece| (block.level, Some(piece))));
    }
    let mut outlines = Vec::new();
    for (level, block) in blocks {
        let own = match block {
            Some(Piece::Torus { torus, .. }) => Factors::of(torus, group),
            _ => Factors::default(),
        };
        for mut head in leftover_lines(group) {
            head.extend(block);
            let dimension = head.iter().map(Piece::dimension).sum();
            let Some(left) = group.n.checked_sub(dimension).filter(|left| left % 2 == 0) else { continue };
            let is_minus = type_of_rest(&head, group);
            for rest in &products[left / 2] {
                if is_minus.is_none_or(|is_minus| is_minus == has_minus_type(&rest.example))
                    && let Some(twos) = two_parts.largest(&head, &rest.example)
                {
                    outlines.extend(rest.factors.iter().map(|&rest| Outline { factors: own | rest, level, twos }));
                }
            }
        }
    }
    let (multiples, scalars) = (Multiples::new(group), added_scalars(name));
    let candidate = |outline: Outline| {
        let multiple = big_lcm(&multiples.of(outline.factors), &scalars);
        let semisimple_order = &multiple >> twos(&multiple) << outline.twos;
        let order = semisimple_order * BigUint::from(group.characteristic).pow(outline.level);
        Candidate { order, factors: outline.factors }
    };
    Outline::maximal(outlines).into_iter().map(candidate).collect()
}
