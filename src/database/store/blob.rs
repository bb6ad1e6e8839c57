//! The blob codec: bincode inside one zstd frame.
//!
//! A list of matrices is the triple (dimension: u32, bytes per entry: u8, entries: bytes), so that
//! one matrix is read without decoding the others.

use crate::algebra::{Field, Matrix};
use crate::error::{Error, Result};
use bincode::config::{self, Configuration, Fixint, Limit, LittleEndian};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use zstd::bulk::{Compressor, Decompressor};

/// No blob is larger than this, packed or unpacked, so a damaged file cannot exhaust memory.
pub(super) const LARGEST_BLOB: usize = 1 << 28;
/// The bytes of a list of matrices before its entries: the dimension, the width, and the length of the entries.
const HEAD: usize = 4 + 1 + 8;
const ZSTD_LEVEL: i32 = 1;
const BINCODE: Configuration<LittleEndian, Fixint, Limit<LARGEST_BLOB>> = config::legacy().with_limit();

thread_local! {
    static COMPRESSOR: RefCell<Compressor<'static>> = RefCell::default();
    static DECOMPRESSOR: RefCell<Decompressor<'static>> = RefCell::default();
}

fn compress(bytes: &[u8]) -> Result<Vec<u8>> {
    if bytes.len() > LARGEST_BLOB {
        return Err(cannot_pack("they are past the limit of 256 MiB"));
    }
    let packed = COMPRESSOR.with_borrow_mut(|zstd| {
        zstd.set_compression_level(ZSTD_LEVEL)?;
        zstd.compress(bytes)
    });
    let mut packed = packed.map_err(cannot_pack)?;
    packed.shrink_to_fit();
    Ok(packed)
}

fn decompress(blob: &[u8]) -> Option<Vec<u8>> {
    let size = zstd::zstd_safe::get_frame_content_size(blob).ok()??;
    let size = usize::try_from(size).ok().filter(|&s| s <= LARGEST_BLOB)?;
    DECOMPRESSOR.with_borrow_mut(|zstd| zstd.decompress(blob, size).ok())
}

fn cannot_pack(reason: impl std::fmt::Display) -> Error {
    Error::Io(format!("cannot pack a chunk of classes: {reason}"))
}

/// Packs any value. For shards, whose layout is not part of the format.
pub(super) fn pack(value: &impl Serialize) -> Result<Vec<u8>> {
    compress(&bincode::serde::encode_to_vec(value, BINCODE).map_err(cannot_pack)?)
}

pub(super) fn unpack<T: for<'a> Deserialize<'a>>(blob: &[u8]) -> Option<T> {
    let (value, _) = bincode::serde::decode_from_slice(&decompress(blob)?, BINCODE).ok()?;
    Some(value)
}

/// Square matrices of one size, one after another and row by row.
pub(super) struct Matrices {
    dimension: usize,
    /// The bytes of an entry, least significant first: 1, 2 or 4.
    width: usize,
    /// Room for the [`HEAD`], and then the entries, so that packing and unpacking copy nothing.
    bytes: Vec<u8>,
}

impl Matrices {
    pub(super) fn new(dimension: usize, field_order: u64) -> Matrices {
        let width = match field_order {
            ..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            _ => 4,
        };
        Matrices { dimension, width, bytes: vec![0; HEAD] }
    }

    /// Makes room for so many more bytes.
    pub(super) fn with_room(mut self, bytes: usize) -> Matrices {
        self.bytes.reserve(bytes);
        self
    }

    pub(super) fn push(&mut self, matrix: &Matrix, f: &Field) {
        let (bytes, entries) = (&mut self.bytes, matrix.rows().flatten());
        match self.width {
            1 => f.append_codes(matrix, bytes),
            2 => entries.for_each(|&a| bytes.extend_from_slice(&(a as u16).to_le_bytes())),
            _ => entries.for_each(|&a| bytes.extend_from_slice(&a.to_le_bytes())),
        }
    }

    pub(super) fn byte_count(&self) -> usize {
        self.bytes.len() - HEAD
    }

    pub(super) fn pack(mut self) -> Result<Vec<u8>> {
        let head = (self.dimension as u32, self.width as u8, self.byte_count() as u64);
        bincode::encode_into_slice(head, &mut self.bytes[..HEAD], BINCODE).map_err(cannot_pack)?;
        compress(&self.bytes)
    }

    /// None unless the blob holds exactly `count` matrices of that size over that field.
    pub(super) fn unpack(blob: &[u8], dimension: usize, field_order: u64, count: usize) -> Option<Matrices> {
        let bytes = decompress(blob)?;
        let ((n, width, entries), read): ((u32, u8, &[u8]), usize) =
            bincode::borrow_decode_from_slice(&bytes, BINCODE).ok()?;
        let mut matrices = Matrices::new(dimension, field_order);
        let fits = (n as usize, usize::from(width)) == (dimension, matrices.width)
            && read == bytes.len()
            && Some(entries.len()) == count.checked_mul(matrices.stride());
        let largest = match width {
            _ if !fits => return None,
            1 => entries.iter().copied().max().map(u32::from),
            _ => entries.chunks(matrices.width).map(entry).max(),
        };
        matrices.bytes = bytes;
        (u64::from(largest.unwrap_or(0)) < field_order).then_some(matrices)
    }

    /// Panics if there are not that many matrices.
    pub(super) fn get(&self, number: usize) -> Matrix {
        let n = self.dimension;
        let bytes = &self.bytes[HEAD + number * self.stride()..][..self.stride()];
        let mut matrix = Matrix::zero(n, n);
        for (i, row) in bytes.chunks(n * self.width).enumerate() {
            match self.width {
                1 => convert(row, matrix.row_mut(i), u32::from),
                2 => convert(row.as_chunks().0, matrix.row_mut(i), |a| u16::from_le_bytes(a).into()),
                _ => convert(row.as_chunks().0, matrix.row_mut(i), u32::from_le_bytes),
            }
        }
        matrix
    }

    fn stride(&self) -> usize {
        self.dimension * self.dimension * self.width
    }
}

/// Writes the image of each entry of a row. Eight at a time make one vector step, and the last eight may overlap
/// those before them, so that short rows need no slow tail.
#[inline]
fn convert<A: Copy, B>(row: &[A], target: &mut [B], image: impl Fn(A) -> B + Copy) {
    let (Some(last), Some(last_target)) = (row.last_chunk::<8>(), target.last_chunk_mut::<8>()) else {
        return target.iter_mut().zip(row).for_each(|(b, &a)| *b = image(a));
    };
    *last_target = last.map(image);
    target.as_chunks_mut::<8>().0.iter_mut().zip(row.as_chunks::<8>().0).for_each(|(b, a)| *b = a.map(image));
}

fn entry(bytes: &[u8]) -> u32 {
    bytes.iter().rev().fold(0, |a, &b| a << 8 | u32::from(b))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn packed(rows: [[u32; 2]; 2], field_order: u64) -> Vec<u8> {
        let (mut matrices, f) = (Matrices::new(2, field_order), &Field::new(field_order).unwrap());
        matrices.push(&Matrix::identity(2), f);
        matrices.push(&Matrix::from_rows(&rows).unwrap(), f);
        matrices.pack().unwrap()
    }

    #[test]
    fn the_bytes_are_as_documented() {
        let bytes = decompress(&packed([[2, 256], [0, 1]], 257)).unwrap();
        let header = [2, 0, 0, 0, 2, 16, 0, 0, 0, 0, 0, 0, 0];
        assert_eq!(bytes[..13], header);
        assert_eq!(bytes[13..], [1, 0, 0, 0, 0, 0, 1, 0, 2, 0, 0, 1, 0, 0, 1, 0]);
    }

    #[test]
    fn the_largest_entry_survives_at_each_width() {
        for q in [2, 256, 257, 65_536, 65_537, 4_294_967_291] {
            let rows = [[(q - 1) as u32, 0], [1, (q / 2) as u32]];
            let matrices = Matrices::unpack(&packed(rows, q), 2, q, 2).unwrap();
            assert_eq!(matrices.get(1).to_rows(), rows);
        }
    }

    #[test]
    fn a_blob_must_be_what_its_rows_say() {
        let blob = packed([[6, 0], [0, 1]], 7);
        assert!(Matrices::unpack(&blob, 2, 7, 2).is_some());
        for (n, q, count) in [(1, 7, 8), (2, 5, 2), (2, 257, 1), (2, 7, 3), (2, 7, usize::MAX)] {
            assert!(Matrices::unpack(&blob, n, q, count).is_none());
        }
        for end in 0..blob.len() {
            assert!(Matrices::unpack(&blob[..end], 2, 7, 2).is_none());
        }
    }

    #[test]
    fn a_frame_that_claims_a_terabyte_is_refused() {
        let mut frame = vec![0x28, 0xB5, 0x2F, 0xFD, 0xE0];
        frame.extend((1u64 << 40).to_le_bytes());
        frame.extend([1, 0, 0]);
        assert!(decompress(&frame).is_none());
    }
}
