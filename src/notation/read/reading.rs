//! What a file turned out to hold.

use super::source::{Place, Result, refuse_at};
use crate::algebra::Matrix;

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

/// Square matrices, one after another in one buffer.
#[derive(Clone, Debug, Default)]
pub(super) struct Matrices {
    pub entries: Vec<u32>,
    pub sizes: Vec<u16>,
}

impl Matrices {
    pub fn append(&mut self, other: Matrices, at: Place) -> Result<()> {
        require_few(self.sizes.len() + other.sizes.len(), self.entries.len() + other.entries.len(), at)?;
        concatenate(&mut self.entries, other.entries);
        self.sizes.extend(other.sizes);
        Ok(())
    }

    /// The size and the entries of each.
    pub fn each(&self) -> impl ExactSizeIterator<Item = (usize, &[u32])> {
        let mut rest = self.entries.as_slice();
        self.sizes.iter().map(|&size| usize::from(size)).map(move |size| {
            let entries;
            (entries, rest) = rest.split_at(size * size);
            (size, entries)
        })
    }

    /// Keeps the matrices whose entries pass a test.
    pub fn retain(&mut self, keep: impl Fn(&[u32]) -> bool) {
        let (mut read, mut written) = (0, 0);
        self.sizes.retain(|&size| {
            let own = read..read + usize::from(size).pow(2);
            read = own.end;
            let is_kept = keep(&self.entries[own.clone()]);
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
    pub fn matrices(&self) -> impl ExactSizeIterator<Item = Matrix> {
        self.matrices.each().map(|(size, entries)| Matrix::stack(size, entries.chunks(size)))
    }

    /// Each place where the file may mean something else than was read, with its line and the mend. Show them.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
