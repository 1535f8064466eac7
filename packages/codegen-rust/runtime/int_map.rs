// A map from ints whose order nobody sees. Small keys index an array, as in Lua's tables.

#[derive(Clone)]
pub struct IntMap<V> {
    /// The values of the keys from 0 to below its length.
    dense: Vec<Option<V>>,
    /// All other keys.
    sparse: HashTable<i64, V>,
    len: usize,
}

impl<V> Default for IntMap<V> {
    fn default() -> Self {
        IntMap { dense: Vec::new(), sparse: HashTable::default(), len: 0 }
    }
}

impl<V> IntMap<V> {
    pub fn with_capacity(_count: i64) -> Self {
        Self::default()
    }

    pub fn of(entries: impl IntoIterator<Item = (i64, V)>) -> Self {
        let mut map = Self::default();
        entries.into_iter().for_each(|(key, value)| map.set(key, value));
        map
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn get(&self, key: i64) -> Option<&V> {
        match self.dense.get(key as usize) {
            Some(slot) => slot.as_ref(),
            None => self.sparse.get(&key),
        }
    }

    #[inline(always)]
    pub fn has(&self, key: &i64) -> bool {
        self.get(*key).is_some()
    }

    #[inline(always)]
    pub fn set(&mut self, key: i64, value: V) {
        match self.dense.get_mut(key as usize) {
            Some(slot) => self.len += usize::from(slot.replace(value).is_none()),
            None => self.set_beyond(key, value),
        }
    }

    fn set_beyond(&mut self, key: i64, value: V) {
        // The array at least doubles, and only while an eighth of it would be in use.
        let wanted = (key as u64).saturating_add(1).max(self.dense.len() as u64 * 2).max(64);
        if wanted <= (self.len as u64 * 8).max(64) && self.sparse.len() as u64 <= wanted {
            self.widen(wanted as usize);
            return self.set(key, value);
        }
        self.len += usize::from(self.sparse.insert(key, value).is_none());
    }

    #[cold]
    fn widen(&mut self, length: usize) {
        self.dense.resize_with(length, || None);
        for (key, value) in std::mem::take(&mut self.sparse) {
            match self.dense.get_mut(key as usize) {
                Some(slot) => *slot = Some(value),
                None => drop(self.sparse.insert(key, value)),
            }
        }
    }

    #[inline]
    pub fn remove(&mut self, key: &i64) {
        let removed = match self.dense.get_mut(*key as usize) {
            Some(slot) => slot.take(),
            None => self.sparse.remove(key),
        };
        self.len -= usize::from(removed.is_some());
    }
}

impl<V> std::ops::Index<&i64> for IntMap<V> {
    type Output = V;
    #[inline(always)]
    #[track_caller]
    fn index(&self, &key: &i64) -> &V {
        match self.get(key) {
            Some(value) => value,
            None => missing_key(key),
        }
    }
}

impl<V> std::ops::IndexMut<&i64> for IntMap<V> {
    #[inline(always)]
    #[track_caller]
    fn index_mut(&mut self, &key: &i64) -> &mut V {
        let found = match self.dense.get_mut(key as usize) {
            Some(slot) => slot.as_mut(),
            None => self.sparse.get_mut(&key),
        };
        match found {
            Some(value) => value,
            None => missing_key(key),
        }
    }
}
