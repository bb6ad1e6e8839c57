//! Row operations over a prime field without tables. They divide once for each entry of the result, or not at all.

/// So many entries are summed side by side.
const STRIP: usize = 8;

/// `target += c·row` modulo `p`. With ⌊2³²·c/p⌋ at hand, each quotient is known to within 1 (Shoup).
pub(super) fn add_scaled(target: &mut [u32], row: &[u32], c: u32, p: u32) {
    let (c, p) = (u64::from(c), u64::from(p));
    let ratio = (c << 32) / p;
    let reduced = |sum: u64| sum.min(sum.wrapping_sub(p));
    for (t, &a) in target.iter_mut().zip(row) {
        let product = u64::from(a) * c - ((u64::from(a) * ratio) >> 32) * p;
        *t = reduced(reduced(product) + u64::from(*t)) as u32;
    }
}

/// `target += Σ coefficients[i] · rows[i·stride..]` modulo `p`, for a padded target. The upper and the lower halves of
/// the products are summed apart.
pub(in crate::algebra) fn accumulate(target: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize, p: u32) {
    const LOW: u64 = u32::MAX as u64;
    for (strip, at) in target.as_chunks_mut::<STRIP>().0.iter_mut().zip((0..).step_by(STRIP)) {
        let (mut low, mut high) = (strip.map(u64::from), [0; STRIP]);
        for (i, &c) in coefficients.iter().enumerate().filter(|(_, c)| **c != 0) {
            let row = &rows[i * stride + at..][..STRIP];
            for j in 0..STRIP {
                let product = u64::from(c) * u64::from(row[j]);
                low[j] += product & LOW;
                high[j] += product >> 32;
            }
        }
        for j in 0..STRIP {
            let (carried, p) = (high[j] + (low[j] >> 32), u64::from(p));
            let sum = if carried > LOW { carried % p } else { carried } << 32 | low[j] & LOW;
            strip[j] = if sum < p { sum } else { sum % p } as u32;
        }
    }
}
