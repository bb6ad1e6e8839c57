//! Field arithmetic on the 32 bytes of a vector. Every step keeps 0, so the same code runs on packed bytes
//! and on entries of 32 bits.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::{BINARY, LARGE_BINARY, LARGE_PRIME, NINE, PRIME, SQUARE, Shuffles, TERNARY, Table};
use crate::algebra::kernel::{Chunk, LANES};

/// The number of each byte of a vector, by halves.
pub(super) const PLACES: [[u8; 16]; 2] = [
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
    [16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31],
];

/// The tables of a field, with its method `M` known to the compiler.
#[derive(Clone, Copy)]
pub(super) struct Lanes<'a, const M: u8>(pub(super) &'a Shuffles);

#[inline]
#[target_feature(enable = "avx2")]
fn look_up(table: [u8; 16], indices: __m256i) -> __m256i {
    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(cast(table)), indices)
}

#[inline]
#[target_feature(enable = "avx2")]
fn masked(v: __m256i, mask: u8) -> __m256i {
    _mm256_and_si256(v, _mm256_set1_epi8(mask as i8))
}

/// The low and the high halves of the bytes.
#[inline]
#[target_feature(enable = "avx2")]
fn nibbles(v: __m256i) -> (__m256i, __m256i) {
    (masked(v, 15), masked(_mm256_srli_epi16::<4>(v), 15))
}

/// The eight entries from number `start` on, with zeros for those that are missing.
#[inline]
#[target_feature(enable = "avx2")]
fn load(entries: &[u32], start: usize) -> __m256i {
    let Some(rest @ [_, ..]) = entries.get(start..) else { return _mm256_setzero_si256() };
    if let Some(&eight) = rest.first_chunk::<LANES>() {
        return cast(eight);
    }
    let present = _mm256_cmpgt_epi32(_mm256_set1_epi32(rest.len() as i32), cast([0, 1, 2, 3, 4, 5, 6, 7]));
    // SAFETY: a masked load touches only the lanes selected, which are the first `rest.len()`.
    unsafe { _mm256_maskload_epi32(rest.as_ptr().cast(), present) }
}

/// One bit for each byte that is not 0.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn support(chunk: Chunk) -> u32 {
    !_mm256_movemask_epi8(_mm256_cmpeq_epi8(cast(chunk), _mm256_setzero_si256())) as u32
}

/// The chunk with `form` put at `place`, where it was 0. A store of one byte would stall the next load.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn with_byte(chunk: Chunk, place: usize, form: u8) -> Chunk {
    cast(_mm256_or_si256(cast(chunk), masked(_mm256_cmpeq_epi8(cast(PLACES), _mm256_set1_epi8(place as i8)), form)))
}

impl<'a, const M: u8> Lanes<'a, M> {
    #[inline]
    pub(super) fn by_code(self, code: u32) -> &'a Table {
        &self.0.by_code[code as u8 as usize]
    }

    #[inline]
    pub(super) fn by_form(self, form: u8) -> &'a Table {
        &self.0.by_form[usize::from(form)]
    }

    /// The form of −1, which is its code.
    #[inline]
    pub(super) fn minus_one(self) -> u8 {
        self.0.p - 1
    }

    /// The forms of codes that take 16 bits or more each.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn open(self, codes: __m256i) -> __m256i {
        let Shuffles { opening, base, base_reciprocal, .. } = self.0;
        match M {
            NINE => look_up(opening[0], codes),
            SQUARE | TERNARY => {
                // `mulhi` would save a shift, but the compiler makes six instructions of it.
                let high =
                    _mm256_srli_epi16::<9>(_mm256_mullo_epi16(codes, _mm256_set1_epi16(*base_reciprocal as i16)));
                let low = _mm256_sub_epi16(codes, _mm256_mullo_epi16(high, _mm256_set1_epi16(*base as i16)));
                _mm256_or_si256(look_up(opening[0], low), look_up(opening[1], high))
            }
            _ => codes,
        }
    }

    /// The codes of forms.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn close(self, forms: __m256i) -> __m256i {
        match M {
            NINE => look_up(self.0.closing[0], forms),
            SQUARE | TERNARY => {
                let (low, high) = nibbles(forms);
                _mm256_add_epi8(look_up(self.0.closing[0], low), look_up(self.0.closing[1], high))
            }
            _ => forms,
        }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn add(self, a: __m256i, b: __m256i) -> __m256i {
        let (sum, p) = (_mm256_add_epi8(a, b), self.0.p);
        let modulo = |m: u8| _mm256_min_epu8(sum, _mm256_sub_epi8(sum, _mm256_set1_epi8(m as i8)));
        match M {
            BINARY | LARGE_BINARY => _mm256_xor_si256(a, b),
            PRIME | LARGE_PRIME => modulo(p),
            NINE => look_up([0, 1, 2, 0, 1, 5, 6, 7, 5, 6, 10, 11, 12, 10, 11, 0], modulo(15)),
            SQUARE => {
                // 8, and then 7, in each half that has reached p.
                let over = masked(
                    _mm256_add_epi8(sum, _mm256_set1_epi8((8u8.wrapping_sub(p)).wrapping_mul(0x11) as i8)),
                    0x88,
                );
                let over = _mm256_sub_epi8(over, _mm256_srli_epi16::<3>(over));
                _mm256_sub_epi8(sum, masked(over, p.wrapping_mul(0x11)))
            }
            _ => {
                // 2 in each digit whose sum is 3 or 4. Taking 3 from it also undoes its carry into the next.
                let either = _mm256_or_si256(a, b);
                let one_and_two = _mm256_and_si256(either, _mm256_add_epi8(either, either));
                let over = masked(_mm256_or_si256(one_and_two, _mm256_and_si256(a, b)), 0xaa);
                _mm256_sub_epi8(_mm256_sub_epi8(sum, over), _mm256_srli_epi16::<1>(over))
            }
        }
    }

    /// The products of `forms` with the element that has this table.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn times(self, c: &Table, forms: __m256i) -> __m256i {
        self.times_by(|i| _mm256_broadcastsi128_si256(cast(c[i])), forms)
    }

    /// The same, where `table` gives each part of the table for both halves of the vector.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn times_by(self, table: impl Fn(usize) -> __m256i, forms: __m256i) -> __m256i {
        if matches!(M, BINARY | PRIME | NINE) {
            return _mm256_shuffle_epi8(table(0), forms);
        }
        let (low, high) = nibbles(forms);
        self.add(_mm256_shuffle_epi8(table(0), low), _mm256_shuffle_epi8(table(1), high))
    }

    /// `sum + c·chunk`.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn step(self, sum: __m256i, c: &Table, chunk: Chunk) -> __m256i {
        self.add(sum, self.times(c, cast(chunk)))
    }

    /// `sum + c·entries`, where the entries are codes.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn step_by_codes(self, sum: __m256i, c: &Table, entries: [u32; LANES]) -> __m256i {
        self.add(sum, if M == NINE { look_up(c[1], cast(entries)) } else { self.times(c, self.open(cast(entries))) })
    }

    /// The first step of packing: the forms of 16 entries, with 16 bits each.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn words(self, first: __m256i, second: __m256i) -> __m256i {
        self.open(_mm256_packus_epi32(first, second))
    }

    /// The second step: one byte each, and in order.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn bytes(self, first: __m256i, second: __m256i) -> __m256i {
        _mm256_permutevar8x32_epi32(_mm256_packus_epi16(first, second), cast([0, 4, 1, 5, 2, 6, 3, 7]))
    }

    /// The forms of up to four vectors of entries, and then zeros.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn pack_groups(self, groups: &[[u32; LANES]]) -> Chunk {
        let zero = _mm256_setzero_si256();
        cast(match *groups {
            [] => zero,
            [a] => self.bytes(self.words(cast(a), zero), zero),
            [a, b] => self.bytes(self.words(cast(a), cast(b)), zero),
            [a, b, c] => self.bytes(self.words(cast(a), cast(b)), self.words(cast(c), zero)),
            [a, b, c, d, ..] => self.bytes(self.words(cast(a), cast(b)), self.words(cast(c), cast(d))),
        })
    }

    /// The forms of up to 16 entries, and then zeros.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn pack_short(self, entries: &[u32]) -> __m256i {
        self.bytes(self.words(load(entries, 0), load(entries, LANES)), _mm256_setzero_si256())
    }

    /// The forms of the 32 entries from number `start` on, with zeros for those that are missing.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn pack(self, entries: &[u32], start: usize) -> Chunk {
        let sixteen = |at: usize| self.words(load(entries, at), load(entries, at + LANES));
        let upper = if entries.len() > start + 16 { sixteen(start + 16) } else { _mm256_setzero_si256() };
        cast(self.bytes(sixteen(start), upper))
    }

    /// The codes of the lower half of a vector of forms.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn sixteen_codes(self, forms: __m256i) -> [[u32; LANES]; 2] {
        let codes = _mm256_castsi256_si128(self.close(forms));
        cast([_mm256_cvtepu8_epi32(codes), _mm256_cvtepu8_epi32(_mm_srli_si128::<8>(codes))])
    }

    /// Writes the codes of `forms` into a padded row.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn unpack(self, forms: &[u8], entries: &mut [u32]) {
        for (eight, &forms) in entries.as_chunks_mut::<LANES>().0.iter_mut().zip(forms.as_chunks::<LANES>().0) {
            *eight = cast(self.close(_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(forms)))));
        }
    }
}
