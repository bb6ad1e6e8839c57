//! Chunks: runs of consecutive classes as rows and blobs, and back.
//!
//! A chunk holds the centralizers of its own classes and does not know its indices. So any thread
//! or machine can make one, and a lookup reads nothing else.

use super::blob::Matrices;
use super::checksum::Checksum;
use super::number::{Number, log10};
use crate::algebra::Field;
use crate::api::{Centralizer, Class, Detail, Group, Position, PowerMap, Selection};
use crate::classes::catalogue::{image_in, multiplier_in};
use crate::error::{Error, Result};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::Arc;

/// A chunk ends after this many classes, as soon as the parts of a split class allow.
const CLASSES: usize = 256;
/// It also ends before a new centralizer once it has this many bytes of generators.
const GENERATOR_BYTES: usize = 1 << 17;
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
    pub(super) element_order: Number,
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

    /// The number of elements in the selected classes, by the stored class sizes.
    pub(crate) fn element_count(&self, selection: Selection) -> BigUint {
        let mut uses = vec![0u64; self.centralizers.len()];
        for row in self.classes.iter().filter(|row| row.is_in(selection)) {
            uses[row.centralizer] += 1;
        }
        let used = self.centralizers.iter().zip(uses).filter(|(_, n)| *n > 0);
        used.map(|(row, n)| row.class_size.value() * n).sum()
    }

    /// About how many bytes the chunk takes in a file.
    pub(crate) fn byte_count(&self) -> u64 {
        let powers: usize = self.classes.iter().map(|row| row.powers.len()).sum();
        let texts: usize = self.centralizers.iter().map(|z| z.structure.len()).sum();
        let rows = 24 * self.classes.len() + 16 * powers + 60 * self.centralizers.len();
        let blobs = self.representatives.len() + self.generators.len();
        (rows + texts + self.labels.len() + blobs) as u64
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
        let mut sum = Checksum::with_room(4 * self.byte_count() as usize);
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

/// Cuts consecutive classes into chunks.
pub(crate) struct Cutter<'a> {
    group: &'a Group,
    chunks: Vec<Chunk>,
    draft: Draft<'a>,
    previous: Option<Position>,
}

impl<'a> Cutter<'a> {
    pub(crate) fn new(group: &'a Group) -> Self {
        Cutter { group, chunks: Vec::new(), draft: Draft::new(group), previous: None }
    }

    pub(crate) fn push(&mut self, position: Position, class: Class) -> Result<()> {
        if self.previous.replace(position) != Some(position) && self.draft.is_full_for(&class) {
            self.chunks.push(std::mem::replace(&mut self.draft, Draft::new(self.group)).finish()?);
        }
        self.draft.push(position, class)
    }

    pub(crate) fn finish(mut self) -> Result<Vec<Chunk>> {
        if self.previous.is_some() {
            self.chunks.push(self.draft.finish()?);
        }
        Ok(self.chunks)
    }
}

/// A chunk being filled.
struct Draft<'a> {
    field: &'a Field,
    chunk: Chunk,
    centralizers: Vec<Arc<Centralizer>>,
    representatives: Matrices,
    generators: Matrices,
}

impl<'a> Draft<'a> {
    fn new(group: &'a Group) -> Self {
        let field = group.field();
        let matrices = |room| Matrices::new(group.matrix_size(), field.order()).with_room(room);
        Draft {
            field,
            chunk: Chunk::default(),
            centralizers: Vec::new(),
            representatives: matrices(GENERATOR_BYTES / 4),
            generators: matrices(GENERATOR_BYTES * 5 / 4),
        }
    }

    /// Compares values where the pointers differ, so that caches have no say in the content.
    fn find(&self, centralizer: &Arc<Centralizer>) -> Option<usize> {
        let known = || self.centralizers.iter();
        (known().rposition(|z| Arc::ptr_eq(z, centralizer))).or_else(|| known().rposition(|z| z == centralizer))
    }

    fn is_full_for(&self, class: &Class) -> bool {
        self.chunk.classes.len() >= CLASSES
            || self.generators.byte_count() >= GENERATOR_BYTES && self.find(&class.centralizer).is_none()
    }

    fn push(&mut self, position: Position, class: Class) -> Result<()> {
        let Some(element_order) = &class.element_order else {
            let reason = class.note.unwrap_or_default();
            return Err(Error::OutOfReach(format!("{}: {reason}", class.label)));
        };
        let centralizer = (self.find(&class.centralizer)).unwrap_or_else(|| self.push_centralizer(&class.centralizer));
        let chunk = &mut self.chunk;
        if chunk.classes.is_empty() {
            chunk.position = position_key(position);
        }
        match chunk.types.last_mut().filter(|run| run.type_key == position.type_key) {
            Some(run) => run.classes += 1,
            None => chunk.types.push(TypeRun { type_key: position.type_key, classes: 1 }),
        }
        let start = chunk.labels.len();
        chunk.labels.push_str(&class.label);
        chunk.classes.push(ClassRow {
            label: start..chunk.labels.len(),
            element_order: element_order.into(),
            centralizer,
            is_semisimple: class.is_semisimple.into(),
            is_unipotent: class.is_unipotent.into(),
            inverse: class.power_map.as_ref().map(|map| map.inverse),
            powers: class.power_map.map(|map| map.powers).unwrap_or_default(),
        });
        self.representatives.push(&class.representative, self.field);
        Ok(())
    }

    fn push_centralizer(&mut self, centralizer: &Arc<Centralizer>) -> usize {
        for generator in centralizer.generators.iter().flatten() {
            self.generators.push(generator, self.field);
        }
        self.chunk.centralizers.push(CentralizerRow {
            order: (&centralizer.order).into(),
            order_log10: log10(&centralizer.order),
            class_size: (&centralizer.class_size).into(),
            structure: centralizer.structure.clone(),
            generator_count: centralizer.generators.as_ref().map(|g| g.len() as u32),
            note: centralizer.note.clone(),
        });
        self.centralizers.push(Arc::clone(centralizer));
        self.centralizers.len() - 1
    }

    fn finish(self) -> Result<Chunk> {
        let mut chunk = self.chunk;
        chunk.representatives = self.representatives.pack()?;
        chunk.generators = self.generators.pack()?;
        chunk.digest = chunk.compute_digest();
        Ok(chunk)
    }
}

/// A chunk with its matrices unpacked, which hands out classes.
pub(super) struct OpenChunk {
    chunk: Chunk,
    first_index: u64,
    detail: Detail,
    is_spin: bool,
    representatives: Matrices,
    generators: Option<Matrices>,
    centralizers: Vec<Option<Arc<Centralizer>>>,
}

impl OpenChunk {
    /// None if the blobs do not match the rows.
    pub(super) fn new(chunk: Chunk, first_index: u64, group: &Group, detail: Detail) -> Option<OpenChunk> {
        let (n, q) = (group.matrix_size(), group.field().order());
        let generators = match detail.generators {
            true => {
                let count = generator_count(&chunk.centralizers);
                Some(Matrices::unpack(&chunk.generators, n, q, count)?)
            }
            false => None,
        };
        Some(OpenChunk {
            first_index,
            detail,
            is_spin: group.name().is_spin(),
            representatives: Matrices::unpack(&chunk.representatives, n, q, chunk.classes.len())?,
            generators,
            centralizers: vec![None; chunk.centralizers.len()],
            chunk,
        })
    }

    /// The class at this place in the chunk, from 0.
    pub(super) fn class(&mut self, place: usize) -> Class {
        let centralizer = self.centralizer(self.chunk.classes[place].centralizer);
        let row = &self.chunk.classes[place];
        let inverse = row.inverse.filter(|_| self.detail.power_maps);
        Class {
            index: Some(self.first_index + place as u64),
            label: self.chunk.label(row).into(),
            multiplier: multiplier_in(self.chunk.label(row)),
            image: self.is_spin.then(|| image_in(self.chunk.label(row)).into()),
            element_order: Some(row.element_order.value()),
            is_semisimple: row.is_in(Selection::Semisimple),
            is_unipotent: row.is_in(Selection::Unipotent),
            representative: self.representatives.get(place),
            centralizer,
            power_map: inverse.map(|inverse| PowerMap { inverse, powers: row.powers.clone() }),
            note: None,
            coset: None,
            automorphism: Default::default(),
        }
    }

    fn centralizer(&mut self, number: usize) -> Arc<Centralizer> {
        let rows = &self.chunk.centralizers;
        let row = &rows[number];
        let decode = || {
            let first = generator_count(&rows[..number]);
            let stored = self.generators.as_ref().zip(row.generator_count);
            Arc::new(Centralizer {
                order: row.order.value(),
                class_size: row.class_size.value(),
                structure: row.structure.clone(),
                generators: stored.map(|(all, count)| (first..first + count as usize).map(|i| all.get(i)).collect()),
                automorphisms: Vec::new(),
                note: row.note.clone().filter(|_| self.detail.generators),
            })
        };
        Arc::clone(self.centralizers[number].get_or_insert_with(decode))
    }
}

fn generator_count(rows: &[CentralizerRow]) -> usize {
    let counts = rows.iter().filter_map(|row| row.generator_count);
    counts.fold(0, |sum, count| sum.saturating_add(count as usize))
}
