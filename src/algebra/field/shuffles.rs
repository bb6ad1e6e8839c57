//! The tables for row operations by AVX2 byte shuffles, for GF(2^k) up to 256, GF(p) up to 127, and the fields of
//! 9, 25, 27, 49 and 81 elements.
//!
//! While it is worked on, an element is one byte, its *form*: its digits to the base p, spaced so that two
//! elements can be added as bytes. Multiplying by a constant is a look-up of each half of that byte in a
//! table of 16.

use super::Field;

// How sums and products are formed. "Large" fields have codes above 15, and so need two look-ups.
pub(in crate::algebra) const BINARY: u8 = 0;
pub(in crate::algebra) const LARGE_BINARY: u8 = 1;
pub(in crate::algebra) const PRIME: u8 = 2;
pub(in crate::algebra) const LARGE_PRIME: u8 = 3;
/// GF(9). Its two digits have the weights 1 and 5, so that one look-up is enough.
pub(in crate::algebra) const NINE: u8 = 4;
/// GF(25) and GF(49), with a digit in each half of a byte.
pub(in crate::algebra) const SQUARE: u8 = 5;
/// GF(27) and GF(81), with two bits for each digit.
pub(in crate::algebra) const TERNARY: u8 = 6;

/// A function on bytes, as its values on the low halves and on the high halves.
pub(in crate::algebra) type Table = [[u8; 16]; 2];

/// The look-up tables of one field. A value exists only if the processor has AVX2.
pub(in crate::algebra) struct Shuffles {
    pub(in crate::algebra) method: u8,
    pub(in crate::algebra) p: u8,
    /// Multiplication of forms by each element, at its code. In GF(9) the second half multiplies codes.
    pub(in crate::algebra) by_code: [Table; 256],
    /// The same, at the element's form.
    pub(in crate::algebra) by_form: [Table; 256],
    /// The code of each form.
    pub(in crate::algebra) codes: [u8; 256],
    /// The form of −1/a, at the form of a.
    pub(in crate::algebra) clearing: [u8; 256],
    /// The number of codes whose forms fit in the low half of a byte.
    pub(in crate::algebra) base: u16,
    /// ⌈2⁹ / `base`⌉, which divides each code exactly.
    pub(in crate::algebra) base_reciprocal: u16,
    /// The forms of the remainder of a code by `base`, and of the rest.
    pub(in crate::algebra) opening: Table,
    /// The code of a form.
    pub(in crate::algebra) closing: Table,
    /// It is private, so that only [`Self::new`] can make a value.
    _has_avx2: (),
}

impl Shuffles {
    pub(super) fn new(f: &Field) -> Option<Box<Self>> {
        let (p, q) = (f.characteristic(), f.order() as u32);
        // The method, the weight of the second digit in a form, and the base.
        let (method, spacing, base) = match (p, f.degree()) {
            _ if !is_x86_feature_detected!("avx2") => return None,
            (2, 1..=4) => (BINARY, 2, 16),
            (2, 5..=8) => (LARGE_BINARY, 2, 16),
            (3..=13, 1) => (PRIME, p, 16),
            (17..=127, 1) => (LARGE_PRIME, p, 16),
            (3, 2) => (NINE, 5, 9),
            (5 | 7, 2) => (SQUARE, 16, p),
            (3, 3 | 4) => (TERNARY, 4, 9),
            _ => return None,
        };
        let form = |a: u32| (0..f.degree()).map(|i| a / p.pow(i) % p * spacing.pow(i)).sum::<u32>() as u8;
        let mut codes = [0; 256];
        (0..q).for_each(|a| codes[usize::from(form(a))] = a as u8);
        let on_halves =
            |map: &dyn Fn(u32) -> u8| [1, 16].map(|unit| std::array::from_fn(|i| map(codes[unit * i].into())));
        let mut tables = Box::new(Self {
            method,
            p: p as u8,
            by_code: [Table::default(); 256],
            by_form: [Table::default(); 256],
            codes,
            clearing: [0; 256],
            base: base as u16,
            base_reciprocal: (1u32 << 9).div_ceil(base) as u16,
            opening: [1, base].map(|unit| std::array::from_fn(|i| form(unit * i as u32 % q))),
            closing: on_halves(&|a| a as u8),
            _has_avx2: (),
        });
        for c in 0..q {
            let mut times = on_halves(&|a| form(f.mul(c, a)));
            if method == NINE {
                times[1] = std::array::from_fn(|a| form(f.mul(c, a as u32 % q)));
            }
            (tables.by_code[c as usize], tables.by_form[usize::from(form(c))]) = (times, times);
            tables.clearing[usize::from(form(c))] = form(f.neg(f.inv(c)));
        }
        Some(tables)
    }
}
