//! A chunk with its matrices unpacked, which hands out classes.

use super::blob::{Frame, Matrices};
use super::chunk::{CentralizerRow, Chunk};
use crate::api::{Centralizer, Class, Detail, PowerMap, Selection};
use crate::classes::label::Label;
use crate::extensions::AnyGroup;
use crate::groups::{Element, GroupName};
use std::io::Write;
use std::sync::Arc;

pub(crate) struct OpenChunk {
    chunk: Chunk,
    first_index: u64,
    detail: Detail,
    /// The group, if its labels show a multiplier or an image.
    marked: Option<GroupName>,
    has_automorphisms: bool,
    representatives: Matrices,
    generators: Option<Matrices>,
    centralizers: Vec<Option<Arc<Centralizer>>>,
}

impl OpenChunk {
    /// None if the blobs do not match the rows.
    pub(super) fn new(chunk: Chunk, first_index: u64, group: &AnyGroup, detail: Detail) -> Option<OpenChunk> {
        let frame = Frame::of(group);
        let generators = match detail.generators {
            true => Some(Matrices::unpack(&chunk.generators, frame, generator_count(&chunk.centralizers))?),
            false => None,
        };
        Some(OpenChunk {
            first_index,
            detail,
            marked: group.name().as_classical().filter(|name| name.is_conformal() || name.is_spin()).copied(),
            has_automorphisms: frame.has_automorphisms(),
            representatives: Matrices::unpack(&chunk.representatives, frame, chunk.classes.len())?,
            generators,
            centralizers: vec![None; chunk.centralizers.len()],
            chunk,
        })
    }

    /// The class at this place in the chunk, from 0.
    pub(super) fn class(&mut self, place: usize) -> Class {
        let centralizer = self.centralizer(self.chunk.classes[place].centralizer);
        let row = &self.chunk.classes[place];
        let (text, inverse) = (self.chunk.label(row), row.inverse.filter(|_| self.detail.power_maps));
        let label = self.marked.and_then(|_| Label::parse(text).ok());
        let is_spin = self.marked.is_some_and(|name| name.is_spin());
        let Element { matrix, automorphism } = self.representatives.get(place);
        Class {
            index: Some(self.first_index + place as u64),
            label: text.into(),
            multiplier: label.as_ref().and_then(|label| label.multiplier),
            image: label.filter(|_| is_spin).map(|label| label.image().text()),
            coset: self.chunk.centralizers[row.centralizer].coset.clone(),
            element_order: Some(row.element_order.into()),
            is_semisimple: row.is_in(Selection::Semisimple),
            is_unipotent: row.is_in(Selection::Unipotent),
            representative: matrix,
            automorphism,
            centralizer,
            power_map: inverse.map(|inverse| PowerMap { inverse, powers: row.powers.clone() }),
            note: None,
        }
    }

    /// Appends what no release may change, as `docs/format.md` defines it for the digest.
    pub(crate) fn write_essentials(&self, bytes: &mut Vec<u8>) {
        let orders: Vec<String> = self.chunk.centralizers.iter().map(|z| z.order.value().to_string()).collect();
        for (place, row) in self.chunk.classes.iter().enumerate() {
            let (index, label) = (self.first_index + place as u64, self.chunk.label(row));
            _ = writeln!(bytes, "{index}\t{label}\t{}\t{}", row.element_order, orders[row.centralizer]);
            bytes.extend_from_slice(self.representatives.record(place));
        }
    }

    fn centralizer(&mut self, number: usize) -> Arc<Centralizer> {
        let rows = &self.chunk.centralizers;
        let row = &rows[number];
        let decode = || {
            let (first, mut automorphisms) = (generator_count(&rows[..number]), Vec::new());
            let generators = self.generators.as_ref().zip(row.generator_count).map(|(all, count)| {
                let matrix = |element: Element| {
                    automorphisms.extend(self.has_automorphisms.then_some(element.automorphism));
                    element.matrix
                };
                (first..first + count as usize).map(|i| all.get(i)).map(matrix).collect()
            });
            Arc::new(Centralizer {
                order: row.order.value(),
                class_size: row.class_size.value(),
                structure: row.structure.clone(),
                generators,
                automorphisms,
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
