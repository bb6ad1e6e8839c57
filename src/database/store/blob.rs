//! The blob codec: bincode inside one zstd frame.
//!
//! A list of matrices is the triple (dimension: u32, layout: u8, records: bytes). All records have one length, so
//! that one matrix is read without decoding the others.

use crate::algebra::{Field, Matrix};
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use crate::groups::{Automorphism, Element};
use bincode::config::{self, Configuration, Fixint, Limit, LittleEndian};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use zstd::bulk::{Compressor, Decompressor};

/// No blob is larger than this, packed or unpacked, so a damaged file cannot exhaust memory.
pub(super) const LARGEST_BLOB: usize = 1 << 28;
/// The bytes of a list of matrices before its entries: the dimension, the layout, and their length.
const HEAD: usize = 4 + 1 + 8;
/// Added to the width of an entry, in the layout byte: each record ends in the byte 2j + e.
const WITH_AUTOMORPHISMS: u8 = 16;
/// Added likewise: first come the first bytes of all records, then their second bytes, and so on.
const INTERLEAVED: u8 = 32;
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

/// What all the elements of a group look like.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    dimension: usize,
    field_order: u64,
    /// The exponents j are below this, if the group has automorphisms.
    field_degree: Option<u32>,
}

impl Frame {
    pub(super) fn of(group: &AnyGroup) -> Frame {
        let (name, field) = (group.name(), group.field());
        let field_degree = name.has_automorphisms().then(|| field.degree());
        Frame { dimension: name.matrix_size(), field_order: field.order(), field_degree }
    }

    /// The bytes of an entry, least significant first.
    fn width(self) -> usize {
        match self.field_order {
            ..=0x100 => 1,
            0x101..=0x1_0000 => 2,
            _ => 4,
        }
    }

    pub(super) fn has_automorphisms(self) -> bool {
        self.field_degree.is_some()
    }

    fn layout(self) -> u8 {
        self.width() as u8 + if self.has_automorphisms() { WITH_AUTOMORPHISMS } else { 0 }
    }

    fn matrix_bytes(self) -> usize {
        self.dimension * self.dimension * self.width()
    }

    fn record_bytes(self) -> usize {
        self.matrix_bytes() + usize::from(self.has_automorphisms())
    }
}

/// Elements of one group, one after another. A record is a matrix, row by row, and perhaps an automorphism.
pub(super) struct Matrices {
    frame: Frame,
    /// Room for the [`HEAD`], and then the records, so that packing and unpacking copy nothing.
    bytes: Vec<u8>,
}

impl Matrices {
    /// An empty list, with room for so many bytes.
    pub(super) fn new(frame: Frame, room: usize) -> Matrices {
        let mut bytes = Vec::with_capacity(HEAD + room);
        bytes.resize(HEAD, 0);
        Matrices { frame, bytes }
    }

    pub(super) fn push(&mut self, matrix: &Matrix, automorphism: Automorphism, f: &Field) {
        let (bytes, entries) = (&mut self.bytes, matrix.rows().flatten());
        match self.frame.width() {
            1 => f.append_codes(matrix, bytes),
            2 => entries.for_each(|&a| bytes.extend_from_slice(&(a as u16).to_le_bytes())),
            _ => entries.for_each(|&a| bytes.extend_from_slice(&a.to_le_bytes())),
        }
        if self.frame.has_automorphisms() {
            bytes.push(2 * automorphism.frobenius as u8 + u8::from(automorphism.graph));
        }
    }

    pub(super) fn byte_count(&self) -> usize {
        self.bytes.len() - HEAD
    }

    pub(super) fn pack(self) -> Result<Vec<u8>> {
        pack_records(self.bytes, self.frame.dimension, self.frame.layout())
    }

    /// Smaller and faster than [`Matrices::pack`] where most entries are the same from one matrix to the next.
    pub(super) fn pack_interleaved(self) -> Result<Vec<u8>> {
        let bytes = transposed(&self.bytes, self.frame.record_bytes());
        pack_records(bytes, self.frame.dimension, self.frame.layout() + INTERLEAVED)
    }

    /// None unless the blob holds exactly `count` records that fit the frame.
    pub(super) fn unpack(blob: &[u8], frame: Frame, count: usize) -> Option<Matrices> {
        let bytes = decompress(blob)?;
        let ((n, layout, records), read): ((u32, u8, &[u8]), usize) =
            bincode::borrow_decode_from_slice(&bytes, BINCODE).ok()?;
        let fits = (n as usize, layout & !INTERLEAVED) == (frame.dimension, frame.layout())
            && read == bytes.len()
            && Some(records.len()) == count.checked_mul(frame.record_bytes());
        let bytes = match layout & INTERLEAVED {
            _ if !fits => return None,
            0 => bytes,
            _ => transposed(&bytes, count),
        };
        let matrices = Matrices { frame, bytes };
        (0..count).all(|number| matrices.is_in_range(number)).then_some(matrices)
    }

    fn is_in_range(&self, number: usize) -> bool {
        let (entries, automorphism) = self.record(number).split_at(self.frame.matrix_bytes());
        let largest = match self.frame.width() {
            1 => entries.iter().fold(0, |largest, &a| a.max(largest)).into(),
            width => entries.chunks(width).map(entry).max().unwrap_or(0),
        };
        u64::from(largest) < self.frame.field_order
            && automorphism.iter().all(|&code| Some(u32::from(code / 2)) < self.frame.field_degree)
    }

    /// Panics if there are not that many records.
    pub(super) fn record(&self, number: usize) -> &[u8] {
        let length = self.frame.record_bytes();
        &self.bytes[HEAD + number * length..][..length]
    }

    /// Panics if there are not that many records.
    pub(super) fn get(&self, number: usize) -> Element {
        let (n, width) = (self.frame.dimension, self.frame.width());
        let (entries, automorphism) = self.record(number).split_at(self.frame.matrix_bytes());
        let mut matrix = Matrix::zero(n, n);
        for (i, row) in entries.chunks(n * width).enumerate() {
            match width {
                1 => convert(row, matrix.row_mut(i), u32::from),
                2 => convert(row.as_chunks().0, matrix.row_mut(i), |a| u16::from_le_bytes(a).into()),
                _ => convert(row.as_chunks().0, matrix.row_mut(i), u32::from_le_bytes),
            }
        }
        let code = automorphism.first().copied().unwrap_or(0);
        Element { matrix, automorphism: Automorphism { frobenius: (code / 2).into(), graph: code % 2 == 1 } }
    }
}

fn pack_records(mut bytes: Vec<u8>, dimension: usize, layout: u8) -> Result<Vec<u8>> {
    let head = (dimension as u32, layout, (bytes.len() - HEAD) as u64);
    bincode::encode_into_slice(head, &mut bytes[..HEAD], BINCODE).map_err(cannot_pack)?;
    compress(&bytes)
}

/// Room for a head, and the transpose of the table with this many columns that follows the head of `bytes`.
fn transposed(bytes: &[u8], columns: usize) -> Vec<u8> {
    let mut result = vec![0; bytes.len()];
    let (source, target) = (&bytes[HEAD..], &mut result[HEAD..]);
    let rows = source.len().checked_div(columns).unwrap_or(0);
    if rows < 8 || columns < 8 {
        (0..source.len()).for_each(|at| target[at % columns * rows + at / columns] = source[at]);
        return result;
    }
    // In tiles of 8 × 8, of which the last in each direction may overlap those before it.
    let starts = |length: usize| (0..length).step_by(8).map(move |start| start.min(length - 8));
    for i in starts(rows) {
        for j in starts(columns) {
            let word = |k| u64::from_le_bytes(source[(i + k) * columns + j..][..8].try_into().expect("eight bytes"));
            for (k, word) in transposed_tile(std::array::from_fn(word)).into_iter().enumerate() {
                target[(j + k) * rows + i..][..8].copy_from_slice(&word.to_le_bytes());
            }
        }
    }
    result
}

/// Each word is a row of bytes. The two off-diagonal quarters are swapped in squares of side 2, 4 and 8.
#[inline]
fn transposed_tile(mut rows: [u64; 8]) -> [u64; 8] {
    for (half, left) in [(1, 0x00FF_00FF_00FF_00FF), (2, 0x0000_FFFF_0000_FFFF), (4, 0x0000_0000_FFFF_FFFF)] {
        for upper in 0..8 {
            if upper & half == 0 {
                let difference = (rows[upper] >> (8 * half) ^ rows[upper + half]) & left;
                rows[upper] ^= difference << (8 * half);
                rows[upper + half] ^= difference;
            }
        }
    }
    rows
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

    fn frame(dimension: usize, field_order: u64) -> Frame {
        Frame { dimension, field_order, field_degree: None }
    }

    fn packed(rows: [[u32; 2]; 2], field_order: u64) -> Vec<u8> {
        let (mut matrices, f) = (Matrices::new(frame(2, field_order), 0), &Field::new(field_order).unwrap());
        matrices.push(&Matrix::identity(2), Automorphism::default(), f);
        matrices.push(&Matrix::from_rows(&rows).unwrap(), Automorphism::default(), f);
        matrices.pack().unwrap()
    }

    #[test]
    fn interleaved_records_keep_their_automorphisms() {
        let f = &Field::new(8).unwrap();
        for (n, count) in [(1, 3), (3, 8), (4, 21)] {
            let frame = Frame { field_degree: Some(3), ..frame(n, 8) };
            let mut random = crate::algebra::Random::new(1);
            let element = |k| Element {
                matrix: random.invertible(n, f),
                automorphism: Automorphism { frobenius: k % 3, graph: k % 2 == 1 },
            };
            let (elements, mut matrices) = (Vec::from_iter((0..count as u32).map(element)), Matrices::new(frame, 0));
            elements.iter().for_each(|x| matrices.push(&x.matrix, x.automorphism, f));
            let blob = matrices.pack_interleaved().unwrap();
            let bytes = decompress(&blob).unwrap();
            assert_eq!((bytes[4], &bytes[HEAD + n * n * count..][..3]), (49, &[0, 3, 4][..]));
            let read = Matrices::unpack(&blob, frame, count).unwrap();
            assert!((0..count).map(|k| read.get(k)).eq(elements));
            assert!(Matrices::unpack(&blob, Frame { field_degree: Some(2), ..frame }, count).is_none());
        }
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
            let matrices = Matrices::unpack(&packed(rows, q), frame(2, q), 2).unwrap();
            assert_eq!(matrices.get(1).matrix.to_rows(), rows);
        }
    }

    #[test]
    fn a_blob_must_be_what_its_rows_say() {
        let blob = packed([[6, 0], [0, 1]], 7);
        assert!(Matrices::unpack(&blob, frame(2, 7), 2).is_some());
        for (n, q, count) in [(1, 7, 8), (2, 5, 2), (2, 257, 1), (2, 7, 3), (2, 7, usize::MAX)] {
            assert!(Matrices::unpack(&blob, frame(n, q), count).is_none());
        }
        for end in 0..blob.len() {
            assert!(Matrices::unpack(&blob[..end], frame(2, 7), 2).is_none());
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
