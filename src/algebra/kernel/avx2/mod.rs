//! Row operations by AVX2 byte shuffles, with the tables of [`Shuffles`]. `lanes` does the arithmetic.

#![allow(unsafe_code)]

use crate::algebra::field::shuffles::{
    BINARY, LARGE_BINARY, LARGE_PRIME, NINE, PRIME, SQUARE, Shuffles, TERNARY, Table,
};

/// Calls a method of [`lanes::Lanes`] for the field's way of calculating.
macro_rules! dispatch {
    ($tables:ident . $($call:tt)*) => {
        // SAFETY: the callee is safe code whose only requirement is AVX2, and `Shuffles::new`, the only
        // constructor, returns a value only after detecting AVX2 on this processor.
        unsafe {
            match $tables.method {
                super::BINARY => Lanes::<{ super::BINARY }>($tables).$($call)*,
                super::LARGE_BINARY => Lanes::<{ super::LARGE_BINARY }>($tables).$($call)*,
                super::PRIME => Lanes::<{ super::PRIME }>($tables).$($call)*,
                super::LARGE_PRIME => Lanes::<{ super::LARGE_PRIME }>($tables).$($call)*,
                super::NINE => Lanes::<{ super::NINE }>($tables).$($call)*,
                super::SQUARE => Lanes::<{ super::SQUARE }>($tables).$($call)*,
                _ => Lanes::<{ super::TERNARY }>($tables).$($call)*,
            }
        }
    };
}

/// The same for packed rows of `$width` entries, which are worked on in strips of one, two or four chunks.
macro_rules! by_width {
    ($width:expr, $tables:ident . $function:ident $arguments:tt) => {
        match $width {
            0..=32 => dispatch!($tables.$function::<1> $arguments),
            33..=64 => dispatch!($tables.$function::<2> $arguments),
            _ => dispatch!($tables.$function::<4> $arguments),
        }
    };
}

mod binary;
mod elimination;
mod lanes;
mod narrow;
mod packed;
mod polynomials;
mod sparse;
mod unpacked;
