//! The number of unipotent classes with Jordan blocks of bounded size, as a series in the dimension. It is a
//! product over the sizes, by the rules that name the classes (book, Sections `goodrep` and `badsec`).

use super::eigenspace::{Among, Blocks, Eigenspace};
use super::modular::Modulus;
use crate::groups::Profile;

/// A series that is changed in place.
#[derive(Clone)]
struct Series {
    modulus: Modulus,
    coefficients: Vec<u64>,
}

impl Series {
    fn constant(modulus: Modulus, value: u64, last: usize) -> Self {
        Self { modulus, coefficients: (0..=last).map(|k| if k == 0 { value } else { 0 }).collect() }
    }

    /// Over 1 − u^step: any number of pieces of that dimension.
    fn repeat(&mut self, step: usize) {
        for k in step..self.coefficients.len() {
            self.coefficients[k] = self.modulus.add(self.coefficients[k], self.coefficients[k - step]);
        }
    }

    /// Times 1 + u^step.
    fn allow(&mut self, step: usize) {
        for k in (step..self.coefficients.len()).rev() {
            self.coefficients[k] = self.modulus.add(self.coefficients[k], self.coefficients[k - step]);
        }
    }

    /// Times (1 + u^step)/(1 − u^step): any number of pieces, which may be twisted unless there are none.
    fn repeat_with_twist(&mut self, step: usize) {
        self.repeat(step);
        self.allow(step);
    }

    /// Plus `times`·u^shift·`other`.
    fn add_multiple(&mut self, times: u64, shift: usize, other: &Self) {
        for (own, &other) in self.coefficients.iter_mut().skip(shift).zip(&other.coefficients) {
            *own = self.modulus.mul_add(*own, times, other);
        }
    }
}

/// In GL and GU the classes are partitions.
pub(super) fn linear(modulus: Modulus, largest_block: usize, last: usize) -> Vec<u64> {
    let mut series = Series::constant(modulus, 1, last);
    (1..=largest_block).for_each(|size| series.repeat(size));
    series.coefficients
}

/// The classes of Sp or GO. With `by_block_count`, which is for even q, each Jordan block has weight −1.
pub(super) fn bilinear(
    modulus: Modulus,
    group: &Profile,
    space: &Eigenspace,
    by_block_count: bool,
    last: usize,
) -> Vec<u64> {
    let is_symplectic = space.blocks == Blocks::Symplectic;
    let mut series = Series::constant(modulus, 1, last);
    // A twist changes the type of the form, so that the classes which can be twisted cancel.
    let has_no_twist =
        space.among == Among::TrivialDeterminant || (space.by_type && space.among != Among::TrivialSpinorNorm);
    if group.squares.is_even() && !has_no_twist {
        return in_characteristic_two(series, space.blocks, space.largest_block, by_block_count).coefficients;
    }
    for size in 1..=space.largest_block {
        match space.among {
            _ if (size % 2 == 1) == is_symplectic => series.repeat(2 * size),
            _ if has_no_twist => {}
            Among::FixedBySimilarity => series.repeat_with_twist(2 * size),
            // At most one V block of each size, whose discriminant is prescribed.
            Among::TrivialSpinorNorm => series.allow(size),
            _ => series.repeat_with_twist(size),
        }
    }
    if space.by_type && space.among == Among::TrivialSpinorNorm {
        // An even number of such blocks has square discriminant.
        for (k, coefficient) in series.coefficients.iter_mut().enumerate() {
            let is_minus = !group.squares.has_sign(k / 2);
            *coefficient = if k % 2 == 1 { 0 } else { modulus.negated_if(is_minus, *coefficient) };
        }
    }
    series.coefficients
}

/// A V block can be twisted unless there is one of the even size below, and W blocks of odd size unless there is a
/// V block of a size next to theirs. So the sizes are taken two at a time, and the classes are kept apart by
/// whether they have a V block of the last even size. Sp behaves as if it had one of size 0. Bilinear forms
/// are the classes of Sp without blocks of size 1, and each of their Jordan blocks is shorter by 1.
fn in_characteristic_two(one: Series, blocks: Blocks, largest_block: usize, by_block_count: bool) -> Series {
    let (modulus, last) = (one.modulus, one.coefficients.len() - 1);
    let zero = Series::constant(modulus, 0, last);
    let (mut without_v, mut with_v) =
        if blocks == Blocks::Orthogonal { (one, zero.clone()) } else { (zero.clone(), one) };
    let loss = usize::from(blocks == Blocks::Forms);
    // The two sizes are named as in Sp.
    for odd in (1 - loss..=largest_block).step_by(2) {
        let even = odd + 1;
        if odd > 0 {
            without_v.repeat(2 * odd);
            with_v.repeat(2 * odd);
        }

        let mut before_v = with_v.clone();
        before_v.add_multiple(2, 0, &without_v);
        without_v.allow(2 * odd);
        without_v.add_multiple(1, 0, &with_v);

        with_v = zero.clone();
        if even <= largest_block {
            with_v.add_multiple(modulus.negated_if(by_block_count, 1), even, &before_v);
            with_v.add_multiple(1, 2 * even, &before_v);
            with_v.repeat(2 * even);
            without_v.repeat(2 * even);
        }
    }
    without_v.add_multiple(1, 0, &with_v);
    without_v
}
