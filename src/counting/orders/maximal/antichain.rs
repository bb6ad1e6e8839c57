//! The maximal items of a partial order, where an item can lie below another only if its factors are among the
//! other's.

use super::factors::Factors;
use crate::interrupt::checkpoint;

/// Up to 64 of the items kept: for each factor, a bit for each item that has it.
struct Page([u64; Factors::COUNT]);

/// The items that lie below no other, in the order given, and one of each that are equal. An item must come after
/// those above it. `is_below` is asked only where the factors allow it.
pub(super) fn maximal_among<T>(
    items: Vec<T>,
    factors: impl Fn(&T) -> Factors,
    is_below: impl Fn(&T, &T) -> bool,
) -> Vec<T> {
    let (mut kept, mut pages, mut own) = (Vec::<T>::new(), Vec::<Page>::new(), Vec::new());
    for item in items {
        checkpoint();
        own.clear();
        own.extend(factors(&item).rarest_first());
        let has_one_above = |(page, others): (&Page, &[T])| {
            let mut open = u64::MAX >> (64 - others.len());
            for &factor in &own {
                open &= page.0[factor];
                if open == 0 {
                    return false;
                }
            }
            others.iter().enumerate().any(|(i, other)| open >> i & 1 == 1 && is_below(&item, other))
        };
        if !pages.iter().zip(kept.chunks(64)).any(has_one_above) {
            pages.resize_with(kept.len() / 64 + 1, || Page([0; Factors::COUNT]));
            own.iter().for_each(|&factor| pages[kept.len() / 64].0[factor] |= 1 << (kept.len() % 64));
            kept.push(item);
        }
    }
    kept
}
