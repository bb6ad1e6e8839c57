//! Remembers what was made of each recent centralizer, since the classes of one type share it.

use crate::api::Centralizer;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) struct Memo<T> {
    /// By address. Holding the centralizer keeps its address from being used again.
    made: FxHashMap<usize, (Arc<Centralizer>, T)>,
    /// The number of matrix entries held, as a measure of memory.
    entries: usize,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Memo { made: FxHashMap::default(), entries: 0 }
    }
}

impl<T> Memo<T> {
    /// A type splits into at most 256 parts, whose classes are interleaved.
    const MAX_CENTRALIZERS: usize = 1024;
    const MAX_ENTRIES: usize = 1 << 22;

    pub fn get(&mut self, centralizer: &Arc<Centralizer>, make: impl FnOnce() -> T) -> &T {
        let key = Arc::as_ptr(centralizer).addr();
        let is_full = self.made.len() >= Self::MAX_CENTRALIZERS || self.entries > Self::MAX_ENTRIES;
        if is_full && !self.made.contains_key(&key) {
            *self = Memo::default();
        }
        let (_, made) = self.made.entry(key).or_insert_with(|| {
            let generators = centralizer.generators.iter().flatten();
            self.entries += generators.map(|g| g.height() * g.width()).sum::<usize>();
            (Arc::clone(centralizer), make())
        });
        made
    }
}
