//! The share of a classical group that its unipotent elements with Jordan blocks of bounded size make up, as a
//! series in the dimension: the sum of 1/|C| over their classes (book, Theorems `Card`, `sympreps`, `orthreps` and
//! `uni`).
//!
//! 1/|C| is q^(−dim C), times q^(dim L)/|L| for the classical group L of each block size. The blocks of one size add
//! to dim C an amount of their own, and one that is proportional to the number of larger blocks. So the sizes are
//! taken from the largest down, and only that number is remembered.

use super::super::torus::CyclicTorus;
use super::eigenspace::{Blocks, Eigenspace, Extent};
use super::modular::Modulus;
use crate::groups::Profile;

/// Sums over the partitions of each number up to `last`. The `count` parts of one `size` have the weight
/// `own(size, count)`, times `coupling` to the power size·count for each larger part.
fn sum_over_partitions(
    modulus: Modulus,
    largest_part: usize,
    last: usize,
    coupling: u64,
    own: impl Fn(usize, usize) -> u64,
) -> Vec<u64> {
    let zero = || vec![0; last + 1];
    let mut total = zero();
    total[0] = 1;
    // The series of the partitions so far, by their number of parts.
    let mut by_part_count = vec![total.clone()];
    for size in (1..=largest_part.min(last)).rev() {
        let own: Vec<u64> = (1..=last / size).map(|count| own(size, count)).collect();
        let known = by_part_count.len();
        if size > 1 {
            by_part_count.resize_with(last / size + 1, zero);
        } else {
            total = zero();
        }
        for larger in (0..known).rev() {
            let (fewer, more) = by_part_count.split_at_mut(larger + 1);
            // The larger parts add up to a number in this range.
            let (least, most) = (larger * (size + 1), last.min(larger * largest_part));
            let source = &fewer[larger][least..=most];
            let couplings = modulus.powers(modulus.pow(coupling, (size * larger) as u64)).skip(1);
            for (count, (&own, coupling)) in (1..).zip(own.iter().zip(couplings)).filter(|(_, (own, _))| **own != 0) {
                // After the last size, the number of parts no longer matters.
                let Some(target) = (if size > 1 { more.get_mut(count - 1) } else { Some(&mut total) }) else { break };
                let weight = modulus.mul(own, coupling);
                for (sum, &before) in target.iter_mut().skip(least + size * count).zip(source) {
                    *sum = modulus.mul_add(*sum, weight, before);
                }
            }
            if size == 1 {
                total[least..].iter_mut().zip(source).for_each(|(sum, &before)| *sum = modulus.add(*sum, before));
            }
        }
    }
    total
}

/// 1/((1 − r)(1 − r²)…(1 − r^k)) at each place k up to `last`.
fn inverse_products(modulus: Modulus, r: u64, last: usize) -> Vec<u64> {
    let factors: Vec<u64> = modulus.powers(r).skip(1).take(last).map(|power| modulus.sub(1, power)).collect();
    let mut products = vec![modulus.inverse(factors.iter().fold(1, |product, &factor| modulus.mul(product, factor)))];
    for &factor in factors.iter().rev() {
        products.push(modulus.mul(products[products.len() - 1], factor));
    }
    products.reverse();
    products
}

/// The series of GL or GU over the field of a torus. That of GU is the series of GL in −q and −u.
pub(super) fn linear(modulus: Modulus, q: u64, torus: CyclicTorus, largest_block: usize, last: usize) -> Vec<u64> {
    let field_size = modulus.pow(modulus.reduce(q.into()), torus.degree as u64);
    let r = modulus.inverse(modulus.negated_if(torus.is_unitary, field_size));
    let levi = inverse_products(modulus, r, last);
    sum_over_partitions(modulus, largest_block, last, modulus.mul(r, r), |size, count| {
        let weight = modulus.mul(modulus.pow(r, (size * count * count) as u64), levi[count]);
        modulus.negated_if(torus.is_unitary && size * count % 2 == 1, weight)
    })
}

/// The series of Sp or GO. With `by_block_count`, each Jordan block has weight −1.
///
/// The two orthogonal groups of dimension 2k or 2k + 1 together weigh as much as Sp(2k), and those of dimension 2k
/// differ by q^(−k) times that. In characteristic 2, a twist of V blocks gives two classes of half the size. The
/// bilinear forms with a unipotent square have the formula of GO for odd q (Fulman and Guralnick 2004).
pub(super) fn bilinear(
    modulus: Modulus,
    group: &Profile,
    space: &Eigenspace,
    by_block_count: bool,
    last: usize,
) -> Vec<u64> {
    let field_degree = if space.extent == Extent::Quadratic { 2 } else { 1 };
    let r = modulus.inverse(modulus.pow(modulus.reduce(group.q.into()), field_degree));
    let levi = inverse_products(modulus, modulus.mul(r, r), last / 2);
    let is_orthogonal = space.blocks != Blocks::Symplectic;
    let is_bad = group.squares.is_even() && space.blocks != Blocks::Forms;
    sum_over_partitions(modulus, space.largest_block, last, r, |size, count| {
        let (is_odd_size, is_paired) = (size % 2 == 1, count % 2 == 0);
        // The dimension of the commuting algebra of these blocks; twice dim C differs from it by a multiple of `count`.
        let algebra = size * count * count;
        let weight = |twice_dimension: usize, levi_rank: usize| {
            modulus.mul(modulus.pow(r, (twice_dimension / 2) as u64), levi[levi_rank])
        };
        let own = match (is_odd_size, is_orthogonal) {
            (true, true) if space.by_type && is_paired => weight(algebra, count / 2),
            (true, true) if !space.by_type && (is_paired || !is_bad) => weight(algebra - count, count / 2),
            (true, false) if is_paired => weight(algebra + count, count / 2),
            (true, _) => 0,
            (false, _) if is_bad => {
                let twice_with_v = if is_orthogonal { algebra - 2 * count } else { algebra };
                let with_v = if space.by_type { 0 } else { weight(twice_with_v, (count - 1) / 2) };
                modulus.add(with_v, if is_paired { weight(twice_with_v + 2 * count, count / 2) } else { 0 })
            }
            (false, true) if !is_paired => 0,
            (false, _) => weight(algebra, count / 2),
        };
        modulus.negated_if(by_block_count && !is_paired, own)
    })
}
