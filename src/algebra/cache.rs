//! A table of results that threads share. It forgets everything when it is full.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::{PoisonError, RwLock, RwLockWriteGuard};

use rustc_hash::FxHashMap;

pub(crate) struct Cache<K, V> {
    capacity: usize,
    table: RwLock<FxHashMap<K, V>>,
}

impl<K: Clone + Eq + Hash, V: Clone> Cache<K, V> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { capacity, table: RwLock::default() }
    }

    /// The value for `key`, if it is kept.
    pub(crate) fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.table.read().unwrap_or_else(PoisonError::into_inner).get(key).cloned()
    }

    /// The value for `key`. No lock is held while `make` runs, so it may use the cache itself.
    pub(crate) fn get_or<Q: ToOwned<Owned = K> + Eq + Hash + ?Sized>(&self, key: &Q, make: impl FnOnce() -> V) -> V
    where
        K: Borrow<Q>,
    {
        if let Some(value) = self.get(key) {
            return value;
        }
        let value = make();
        self.with_room().entry(key.to_owned()).or_insert(value).clone()
    }

    /// Keeps a value, in place of any that `key` had.
    pub(crate) fn insert(&self, key: K, value: V) {
        self.with_room().insert(key, value);
    }

    fn with_room(&self) -> RwLockWriteGuard<'_, FxHashMap<K, V>> {
        let mut table = self.table.write().unwrap_or_else(PoisonError::into_inner);
        if table.len() >= self.capacity {
            table.clear();
        }
        table
    }
}
