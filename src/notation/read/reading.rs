//! What a file turned out to hold.

use super::source::{Place, Result, refuse_at};
use crate::algebra::Matrix;
use crate::groups::{Automorphism, Element};

const MAX_MATRICES: usize = 1_000_000;

/// As many entries as the largest file has digits with a separator each.
const MAX_ENTRIES: usize = super::MAX_BYTES / 2;

/// Refuses a list of `count` matrices or rows with so many entries, if that is past a limit.
pub(super) fn require_few(count: usize, entries: usize, at: Place) -> Result<()> {
    if count > MAX_MATRICES {
        refuse_at!(at, "past the limit of {MAX_MATRICES} matrices or rows; split the file");
    }
    if entries > MAX_ENTRIES {
        refuse_at!(at, "past the limit of {MAX_ENTRIES} entries; split the file");
    }
    Ok(())
}

/// Appends one list to another, and never copies the longer into fresh memory.
pub(super) fn concatenate(front: &mut Vec<u32>, mut back: Vec<u32>) {
    if back.len() <= front.len() {
        front.extend(back);
    } else {
        back.splice(..0, front.iter().copied());
        *front = back;
    }
}

/// All of an element g·φ^j·γ^e but the entries of g.
#[derive(Clone, Copy, Debug)]
pub(super) struct Outline {
    pub size: u16,
    pub frobenius: u8,
    pub graph: bool,
}

impl Outline {
    /// That of a plain matrix.
    pub fn of_size(size: u16) -> Outline {
        Outline { size, frobenius: 0, graph: false }
    }

    fn entry_count(self) -> usize {
        usize::from(self.size).pow(2)
    }
}

/// Square matrices, one after another in one buffer.
#[derive(Clone, Debug, Default)]
pub(super) struct Matrices {
    pub entries: Vec<u32>,
    pub outlines: Vec<Outline>,
}

impl Matrices {
    pub fn append(&mut self, other: Matrices, at: Place) -> Result<()> {
        require_few(self.outlines.len() + other.outlines.len(), self.entries.len() + other.entries.len(), at)?;
        concatenate(&mut self.entries, other.entries);
        self.outlines.extend(other.outlines);
        Ok(())
    }

    /// The outline and the entries of each.
    pub fn each(&self) -> impl ExactSizeIterator<Item = (Outline, &[u32])> {
        let mut rest = self.entries.as_slice();
        self.outlines.iter().map(move |&outline| {
            let entries;
            (entries, rest) = rest.split_at(outline.entry_count());
            (outline, entries)
        })
    }

    /// Keeps the matrices that pass a test.
    pub fn retain(&mut self, keep: impl Fn(Outline, &[u32]) -> bool) {
        let (mut read, mut written) = (0, 0);
        self.outlines.retain(|&outline| {
            let own = read..read + outline.entry_count();
            read = own.end;
            let is_kept = keep(outline, &self.entries[own.clone()]);
            if is_kept {
                self.entries.copy_within(own.clone(), written);
                written += own.len();
            }
            is_kept
        });
        self.entries.truncate(written);
    }
}

/// The matrices that a [`MatrixReader`](crate::MatrixReader) has found in a file, and its warnings.
#[derive(Clone, Debug)]
pub struct Reading {
    matrices: Matrices,
    warnings: Vec<String>,
}

impl Reading {
    pub(super) fn new(matrices: Matrices, warnings: Vec<String>) -> Reading {
        Reading { matrices, warnings }
    }

    /// The matrices in the order of the file, in Conway codes. There is at least one.
    ///
    /// If the reader takes [automorphisms](crate::MatrixReader::automorphisms), use [`elements`](Self::elements).
    pub fn matrices(&self) -> impl ExactSizeIterator<Item = Matrix> {
        self.elements().map(|element| element.matrix)
    }

    /// The same, each with its field and graph automorphism. A bare matrix has none.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Element> {
        self.matrices.each().map(|(Outline { size, frobenius, graph }, entries)| Element {
            matrix: Matrix::stack(size.into(), entries.chunks(size.into())),
            automorphism: Automorphism { frobenius: frobenius.into(), graph },
        })
    }

    /// Each place where the file may mean something else than was read, with its line and the mend. Show them.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
