//! Chunks: runs of consecutive classes, as rows and blobs.
//!
//! A chunk holds the centralizers of its own classes and does not know its indices. So any thread
//! or machine can make one, it can be copied from file to file, and a lookup reads nothing else.

use super::blob::{Frame, Matrices};
use super::checksum::Checksum;
use super::number::{Number, log10};
use crate::api::{Position, Selection};
use crate::error::{Error, Result};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The limit of the format.
pub(super) const MOST_CLASSES: usize = 1024;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Chunk {
    /// The [`position_key`] of the first class.
    pub(super) position: [u8; 16],
    pub(super) classes: Vec<ClassRow>,
    /// All the labels, end to end.
    pub(super) labels: String,
    pub(super) centralizers: Vec<CentralizerRow>,
    pub(super) representatives: Vec<u8>,
    pub(super) generators: Vec<u8>,
    /// The checksum of everything above.
    pub(super) digest: i64,
    /// The types of the classes, for a cross-check. A database does not hold them.
    pub(super) types: Vec<TypeRun>,
}

/// Consecutive classes of one type.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct TypeRun {
    /// As in their [`Position`].
    pub(crate) type_key: u64,
    pub(crate) classes: u64,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct ClassRow {
    pub(super) label: Range<usize>,
    pub(super) element_order: u64,
    /// From 0 in each chunk.
    pub(super) centralizer: usize,
    pub(super) is_semisimple: u8,
    pub(super) is_unipotent: u8,
    pub(super) inverse: Option<u64>,
    pub(super) powers: Vec<(u64, u64)>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct CentralizerRow {
    pub(super) order: Number,
    pub(super) order_log10: f64,
    pub(super) class_size: Number,
    pub(super) structure: String,
    pub(super) generator_count: Option<u32>,
    pub(super) note: Option<String>,
    pub(super) coset: Option<String>,
}

/// Bytes that sort as positions do.
pub(crate) fn position_key(position: Position) -> [u8; 16] {
    (u128::from(position.type_key) << 64 | u128::from(position.code)).to_be_bytes()
}

impl Chunk {
    pub(crate) fn class_count(&self) -> u64 {
        self.classes.len() as u64
    }

    pub(crate) fn position(&self) -> [u8; 16] {
        self.position
    }

    /// Empty for a chunk that was read from a database.
    pub(crate) fn type_runs(&self) -> &[TypeRun] {
        &self.types
    }

    /// The selected classes in sets that share a centralizer: their coset, their number, and the size of each.
    pub(crate) fn sizes(&self, selection: Selection) -> impl Iterator<Item = (Option<&str>, u64, BigUint)> {
        let mut uses = vec![0u64; self.centralizers.len()];
        for row in self.classes.iter().filter(|row| row.is_in(selection)) {
            uses[row.centralizer] += 1;
        }
        let used = self.centralizers.iter().zip(uses).filter(|(_, count)| *count > 0);
        used.map(|(row, count)| (row.coset.as_deref(), count, row.class_size.value()))
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = &str> {
        self.classes.iter().map(|row| self.label(row))
    }

    /// The same chunk with its representatives one after another, which is all that format 1 knows.
    pub(super) fn without_interleaving(&self, frame: Frame) -> Result<Chunk> {
        let matrices = Matrices::unpack(&self.representatives, frame, self.classes.len())
            .ok_or_else(|| Error::Check("its matrices cannot be decoded".into()))?;
        let mut chunk = Chunk { representatives: matrices.pack()?, ..self.clone() };
        chunk.digest = chunk.compute_digest();
        Ok(chunk)
    }

    /// About how many bytes the chunk takes in a file.
    pub(crate) fn byte_count(&self) -> u64 {
        let powers: usize = self.classes.iter().map(|row| row.powers.len()).sum();
        let texts: usize = self.centralizers.iter().map(|z| z.structure.len()).sum();
        let rows = 24 * self.classes.len() + 16 * powers + 60 * self.centralizers.len();
        let blobs = self.representatives.len() + self.generators.len();
        // Most of a label is shared with others.
        (rows + texts + self.labels.len() / 4 + blobs) as u64
    }

    /// Whether the logarithms belong to the orders.
    pub(crate) fn has_true_logarithms(&self) -> bool {
        (self.centralizers.iter()).all(|z| (z.order_log10 - log10(&z.order.value())).abs() < 1e-6)
    }

    pub(super) fn label(&self, row: &ClassRow) -> &str {
        &self.labels[row.label.clone()]
    }

    /// Whether each class has its label and its centralizer.
    pub(super) fn is_well_formed(&self) -> bool {
        self.classes
            .iter()
            .all(|row| row.centralizer < self.centralizers.len() && self.labels.get(row.label.clone()).is_some())
    }

    pub(super) fn compute_digest(&self) -> i64 {
        let mut sum = Checksum::with_room(5 * self.byte_count() as usize);
        sum.add(&self.classes.len()).add(&self.centralizers.len());
        sum.add(&self.position);
        sum.add(&self.representatives).add(&self.generators);
        for row in &self.classes {
            sum.add(self.label(row)).add(&row.element_order);
            sum.add(&row.centralizer);
            sum.add(&row.is_semisimple).add(&row.is_unipotent);
            sum.add(&row.inverse).add(&row.powers.len());
            for (prime, index) in &row.powers {
                sum.add(prime).add(index);
            }
        }
        for row in &self.centralizers {
            sum.add(&row.order).add(&row.order_log10);
            sum.add(&row.class_size).add(&row.structure);
            sum.add(&row.generator_count).add(&row.note);
            if let Some(coset) = &row.coset {
                sum.add(coset);
            }
        }
        sum.finish()
    }

    /// The stored checksum, which ties the digest to the chunk's place.
    pub(super) fn checksum(&self, group: &str, first_index: u64, first_centralizer: u64) -> i64 {
        Checksum::of(&[&group, &first_index, &first_centralizer, &self.digest])
    }
}

impl ClassRow {
    pub(super) fn is_in(&self, selection: Selection) -> bool {
        match selection {
            Selection::All => true,
            Selection::Unipotent => self.is_unipotent == 1,
            Selection::Semisimple => self.is_semisimple == 1,
        }
    }
}

/// Whether an element of this order is semisimple, and whether it is unipotent, in characteristic `p`.
pub(super) fn flags_of_order(order: u64, p: u32) -> (u8, u8) {
    let mut prime_to_p = order;
    while prime_to_p > 0 && prime_to_p.is_multiple_of(p.into()) {
        prime_to_p /= u64::from(p);
    }
    ((prime_to_p == order).into(), (prime_to_p == 1).into())
}
