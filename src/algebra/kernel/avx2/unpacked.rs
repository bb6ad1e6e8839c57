//! Row operations on entries as a matrix stores them, eight to a vector. They serve where a row is read
//! only once, and so does not repay packing.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::lanes::Lanes;
use super::{SQUARE, Shuffles, TERNARY, Table};
use crate::algebra::kernel::{CHUNK, LANES, NARROW};

impl Shuffles {
    #[inline]
    pub(in crate::algebra) fn accumulate(&self, target: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        if stride == target.len() && stride <= NARROW {
            return self.accumulate_narrow(target, coefficients, rows);
        }
        dispatch!(self.accumulate(target, coefficients, rows, stride))
    }

    #[inline]
    pub(in crate::algebra) fn add_outer(&self, rows: &mut [u32], coefficients: &[u32], row: &[u32]) {
        dispatch!(self.add_outer(rows, coefficients, row))
    }
}

impl<const M: u8> Lanes<'_, M> {
    /// [`Self::accumulate`] on `W` vectors, with the sums in registers.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn accumulate_strip<const W: usize>(self, target: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        let target = &mut target.as_chunks_mut::<LANES>().0[..W];
        let mut sums = [_mm256_setzero_si256(); W];
        for j in 0..W {
            sums[j] = self.open(cast(target[j]));
        }
        for (i, &c) in coefficients.iter().enumerate() {
            let row = rows[i * stride..][..W * LANES].as_chunks::<LANES>().0;
            for j in 0..W {
                sums[j] = self.step_by_codes(sums[j], self.by_code(c), row[j]);
            }
        }
        for j in 0..W {
            target[j] = cast(self.close(sums[j]));
        }
    }

    #[target_feature(enable = "avx2")]
    fn accumulate(self, target: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        if coefficients.is_empty() {
            return;
        }
        for (j, strip) in target.chunks_mut(4 * LANES).enumerate() {
            let rows = &rows[j * 4 * LANES..];
            match strip.len() / LANES {
                1 => self.accumulate_strip::<1>(strip, coefficients, rows, stride),
                2 => self.accumulate_strip::<2>(strip, coefficients, rows, stride),
                3 => self.accumulate_strip::<3>(strip, coefficients, rows, stride),
                _ => self.accumulate_strip::<4>(strip, coefficients, rows, stride),
            }
        }
    }

    /// `target + c·entries` on four vectors at once. They are packed out of order, and unpacked in the same way.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn packed_step(self, target: [__m256i; 4], c: &Table, entries: [__m256i; 4]) -> [__m256i; 4] {
        let packed = |[a, b, c, d]: [__m256i; 4]| _mm256_packus_epi16(self.words(a, b), self.words(c, d));
        let (sum, zero) =
            (self.close(self.add(packed(target), self.times(c, packed(entries)))), _mm256_setzero_si256());
        let (low, high) = (_mm256_unpacklo_epi8(sum, zero), _mm256_unpackhi_epi8(sum, zero));
        [
            _mm256_unpacklo_epi16(low, zero),
            _mm256_unpackhi_epi16(low, zero),
            _mm256_unpacklo_epi16(high, zero),
            _mm256_unpackhi_epi16(high, zero),
        ]
    }

    #[target_feature(enable = "avx2")]
    fn add_outer(self, rows: &mut [u32], coefficients: &[u32], row: &[u32]) {
        // A step in these fields is so long that packing pays even for one.
        let packed = if matches!(M, SQUARE | TERNARY) { row.len() - row.len() % CHUNK } else { 0 };
        for (i, &c) in coefficients.iter().enumerate() {
            let (chunks, rest) = rows[i * row.len()..][..row.len()].split_at_mut(packed);
            for (t, &entries) in chunks.as_chunks_mut::<CHUNK>().0.iter_mut().zip(row.as_chunks::<CHUNK>().0) {
                *t = cast(self.packed_step(cast(*t), self.by_code(c), cast(entries)));
            }
            for (t, &entries) in rest.as_chunks_mut::<LANES>().0.iter_mut().zip(row[packed..].as_chunks::<LANES>().0) {
                *t = cast(self.close(self.step_by_codes(self.open(cast(*t)), self.by_code(c), entries)));
            }
        }
    }
}
