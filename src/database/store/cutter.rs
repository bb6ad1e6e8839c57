//! Cuts consecutive classes into chunks.

use super::blob::{Frame, Matrices};
use super::chunk::{CentralizerRow, Chunk, ClassRow, TypeRun, flags_of_order, position_key};
use super::number::log10;
use crate::algebra::Field;
use crate::api::{Centralizer, Class, Position};
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use num_traits::ToPrimitive;
use std::sync::Arc;

/// A chunk ends after this many classes, as soon as the parts of a split class allow.
const CLASSES: usize = 256;
/// It also ends before a new centralizer once it has this many bytes of generators.
const GENERATOR_BYTES: usize = 1 << 17;
/// With so many classes for each centralizer, the representatives are alike enough to be interleaved.
const ALIKE: usize = 8;

pub(crate) struct Cutter<'a> {
    group: &'a AnyGroup,
    chunks: Vec<Chunk>,
    draft: Draft<'a>,
    previous: Option<Position>,
}

impl<'a> Cutter<'a> {
    pub(crate) fn new(group: &'a AnyGroup) -> Self {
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
    fn new(group: &'a AnyGroup) -> Self {
        let frame = Frame::of(group);
        Draft {
            field: group.field(),
            chunk: Chunk::default(),
            centralizers: Vec::new(),
            representatives: Matrices::new(frame, GENERATOR_BYTES / 4),
            generators: Matrices::new(frame, GENERATOR_BYTES * 5 / 4),
        }
    }

    /// The row that has the centralizer and the coset of a class. It compares values where the pointers differ, so
    /// that caches have no say in the content.
    fn find(&self, class: &Class) -> Option<usize> {
        let known = || self.centralizers.iter().zip(&self.chunk.centralizers);
        (known().rposition(|(z, row)| Arc::ptr_eq(z, &class.centralizer) && row.coset == class.coset))
            .or_else(|| known().rposition(|(z, row)| *z == class.centralizer && row.coset == class.coset))
    }

    fn is_full_for(&self, class: &Class) -> bool {
        self.chunk.classes.len() >= CLASSES
            || self.generators.byte_count() >= GENERATOR_BYTES && self.find(class).is_none()
    }

    fn push(&mut self, position: Position, class: Class) -> Result<()> {
        // The largest order in a group is of the size of its number of classes.
        let Some(element_order) = class.element_order.as_ref().and_then(ToPrimitive::to_i64) else {
            let reason = class.note.as_deref().unwrap_or("its element order is too large to store");
            return Err(Error::OutOfReach(format!("{}: {reason}", class.label)));
        };
        let element_order = element_order.cast_unsigned();
        let (is_semisimple, is_unipotent) = flags_of_order(element_order, self.field.characteristic());
        if (class.is_semisimple.into(), class.is_unipotent.into()) != (is_semisimple, is_unipotent) {
            return Err(Error::Check(format!("{}: is_semisimple or is_unipotent does not fit its order", class.label)));
        }
        let centralizer = self.find(&class).unwrap_or_else(|| self.push_centralizer(&class));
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
            element_order,
            centralizer,
            is_semisimple,
            is_unipotent,
            inverse: class.power_map.as_ref().map(|map| map.inverse),
            powers: class.power_map.map(|map| map.powers).unwrap_or_default(),
        });
        self.representatives.push(&class.representative, class.automorphism, self.field);
        Ok(())
    }

    fn push_centralizer(&mut self, class: &Class) -> usize {
        let centralizer = &class.centralizer;
        for (i, generator) in centralizer.generators.iter().flatten().enumerate() {
            self.generators.push(generator, centralizer.automorphisms.get(i).copied().unwrap_or_default(), self.field);
        }
        self.chunk.centralizers.push(CentralizerRow {
            order: (&centralizer.order).into(),
            order_log10: log10(&centralizer.order),
            class_size: (&centralizer.class_size).into(),
            structure: centralizer.structure.clone(),
            generator_count: centralizer.generators.as_ref().map(|g| g.len() as u32),
            note: centralizer.note.clone(),
            coset: class.coset.clone(),
        });
        self.centralizers.push(Arc::clone(centralizer));
        self.centralizers.len() - 1
    }

    fn finish(self) -> Result<Chunk> {
        let mut chunk = self.chunk;
        chunk.representatives = match chunk.classes.len() >= ALIKE * chunk.centralizers.len() {
            true => self.representatives.pack_interleaved()?,
            false => self.representatives.pack()?,
        };
        chunk.generators = self.generators.pack()?;
        chunk.digest = chunk.compute_digest();
        Ok(chunk)
    }
}
