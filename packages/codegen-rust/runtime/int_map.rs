// A map from ints whose order nobody sees. Keys that lie close together index an array, as in
// Lua's tables.

#[derive(Clone)]
pub struct IntMap<V> {
    /// The values of the keys from `base` on. Offsets from `base` wrap around.
    dense: Box<[Option<V>]>,
    base: i64,
    /// All other keys.
    sparse: Sparse<V>,
    len: usize,
}

#[derive(Clone)]
enum Sparse<V> {
    Few(Vec<(i64, V)>),
    Many(Box<HashTable<i64, V>>),
}

impl<V> Sparse<V> {
    /// As many as `position` looks at.
    const MOST_FEW: usize = 4;

    fn len(&self) -> usize {
        match self {
            Sparse::Few(entries) => entries.len(),
            Sparse::Many(table) => table.len(),
        }
    }

    fn each(&self, mut visit: impl FnMut(i64, &V)) {
        match self {
            Sparse::Few(entries) => entries.iter().for_each(|(key, value)| visit(*key, value)),
            Sparse::Many(table) => table.iter().for_each(|(key, value)| visit(*key, value)),
        }
    }

    /// Past the end if `key` is not there. Stopping at a match would be a mispredicted branch.
    #[inline]
    fn position(entries: &[(i64, V)], key: i64) -> usize {
        let bit = |index: usize| entries.get(index).map_or(0, |entry| u32::from(entry.0 == key) << index);
        (bit(0) | bit(1) | bit(2) | bit(3)).trailing_zeros() as usize
    }

    #[inline]
    fn find(&self, key: i64) -> Option<&V> {
        match self {
            Sparse::Few(entries) => entries.get(Self::position(entries, key)).map(|entry| &entry.1),
            Sparse::Many(table) => table.get(&key),
        }
    }

    #[inline]
    fn find_mut(&mut self, key: i64) -> Option<&mut V> {
        match self {
            Sparse::Few(entries) => {
                let index = Self::position(entries, key);
                entries.get_mut(index).map(|entry| &mut entry.1)
            }
            Sparse::Many(table) => table.get_mut(&key),
        }
    }

    fn is_full(&self) -> bool {
        match self {
            Sparse::Few(entries) => entries.len() == Self::MOST_FEW,
            Sparse::Many(table) => table.len() == table.capacity(),
        }
    }

    /// Adds a key that is not here, and for which there is room.
    #[inline(never)]
    fn add(&mut self, key: i64, value: V) -> &mut V {
        match self {
            Sparse::Few(entries) => {
                // Most of the maps in a trie or a graph never get a second key.
                let index = entries.len();
                entries.reserve_exact(if index == 2 { 2 } else { 1 });
                entries.push((key, value));
                &mut entries[index].1
            }
            Sparse::Many(table) => table.entry(key).or_insert(value),
        }
    }

    #[inline(never)]
    fn make_room(&mut self, more: usize) {
        match self {
            Sparse::Few(entries) if entries.len() + more <= Self::MOST_FEW => {}
            Sparse::Few(entries) => {
                let (entries, mut table) = (std::mem::take(entries), HashTable::default());
                table.reserve(entries.len() + more);
                *self = Sparse::Many(Box::new(table));
                entries.into_iter().for_each(|(key, value)| _ = self.add(key, value));
            }
            Sparse::Many(table) => table.reserve(more),
        }
    }
}

impl<V> Default for IntMap<V> {
    #[inline]
    fn default() -> Self {
        IntMap { dense: Box::new([]), base: 0, sparse: Sparse::Few(Vec::new()), len: 0 }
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

    /// Where `key` is in the array, if that is below its length.
    #[inline(always)]
    fn index_of(&self, key: i64) -> usize {
        usize::try_from(key.wrapping_sub(self.base) as u64).unwrap_or(usize::MAX)
    }

    #[inline(always)]
    pub fn find(&self, key: i64) -> Option<&V> {
        match self.dense.get(self.index_of(key)) {
            Some(slot) => slot.as_ref(),
            None => self.sparse.find(key),
        }
    }

    #[inline(always)]
    pub fn find_mut(&mut self, key: i64) -> Option<&mut V> {
        match self.dense.get_mut(self.index_of(key)) {
            Some(slot) => slot.as_mut(),
            None => self.sparse.find_mut(key),
        }
    }

    #[inline(always)]
    pub fn has(&self, key: &i64) -> bool {
        self.find(*key).is_some()
    }

    #[inline(always)]
    pub fn value_of(&self, key: &i64) -> Option<&V> {
        self.find(*key)
    }

    /// The value of `key`, which becomes `absent()` if there is none.
    #[inline(always)]
    pub fn slot(&mut self, key: i64, absent: impl FnOnce() -> V) -> &mut V {
        let index = self.index_of(key);
        if index >= self.dense.len() {
            return self.slot_beyond(key, absent);
        }
        self.len += usize::from(self.dense[index].is_none());
        self.dense[index].get_or_insert_with(absent)
    }

    #[inline(always)]
    pub fn set(&mut self, key: i64, value: V) {
        match self.dense.get_mut(self.index_of(key)) {
            Some(slot) => self.len += usize::from(slot.replace(value).is_none()),
            None => self.set_beyond(key, value),
        }
    }

    #[inline]
    fn set_beyond(&mut self, key: i64, value: V) {
        // Whether the array should cover the key is asked when the table is full.
        if let Sparse::Many(table) = &mut self.sparse {
            if table.len() < table.capacity() && key.abs_diff(self.base) > 2 * self.dense.len() as u64 {
                return self.len += usize::from(table.insert(key, value).is_none());
            }
        }
        match self.sparse.find_mut(key) {
            Some(slot) => *slot = value,
            None => _ = self.add(key, value),
        }
    }

    #[inline]
    fn slot_beyond(&mut self, key: i64, absent: impl FnOnce() -> V) -> &mut V {
        match self.sparse.find_mut(key).map(std::ptr::from_mut) {
            // SAFETY: it was just borrowed from `self`. rustc would keep that loan in the other arm.
            Some(slot) => unsafe { &mut *slot },
            None => self.add(key, absent()),
        }
    }

    /// Adds a new key that is beyond the array.
    #[inline(never)]
    fn add(&mut self, key: i64, value: V) -> &mut V {
        self.len += 1;
        let offset = key.wrapping_sub(self.base);
        if self.cover(offset.min(0), offset.max(0)) || self.sparse.is_full() && self.cover_all(offset) {
            return self.dense[self.index_of(key)].insert(value);
        }
        self.sparse.add(key, value)
    }

    /// Covers `offset` and every key, or grows the table. That visits every key too.
    #[cold]
    fn cover_all(&mut self, offset: i64) -> bool {
        let (mut low, mut high) = (offset, offset);
        self.sparse.each(|key, _| {
            let offset = key.wrapping_sub(self.base);
            (low, high) = (low.min(offset), high.max(offset));
        });
        let is_covered = self.cover(low, high);
        if !is_covered {
            self.sparse.make_room(1);
        }
        is_covered
    }

    /// Widens the array to hold these offsets too, unless too little of it would be in use.
    #[inline]
    fn cover(&mut self, mut low: i64, mut high: i64) -> bool {
        let old = self.dense.len();
        if old > 0 {
            (low, high) = (low.min(0), high.max(old as i64 - 1));
        }
        // The array at least doubles, and is long enough to pay for a visit to every other key.
        let least = (old * 2).max(self.sparse.len()).max(4) as u64;
        let length = high.abs_diff(low).saturating_add(1).max(least);
        // It may take about as many bytes as a hash table does while it grows.
        let slots_per_key = 4 * size_of::<(i64, V)>() / size_of::<Option<V>>().max(1);
        if length > self.len as u64 * slots_per_key as u64 {
            return false;
        }
        // Spare slots go on the side that is growing.
        self.widen(if low < 0 { high.wrapping_sub(length as i64 - 1) } else { low }, length as usize);
        true
    }

    #[inline(never)]
    fn widen(&mut self, first: i64, length: usize) {
        let old = self.dense.len();
        let mut dense = std::mem::take(&mut self.dense).into_vec();
        dense.reserve_exact(length - old);
        dense.resize_with(length, || None);
        if first != 0 {
            (0..old).rev().for_each(|index| dense.swap(index, index + first.unsigned_abs() as usize));
        }
        (self.dense, self.base) = (dense.into_boxed_slice(), self.base.wrapping_add(first));
        self.absorb();
    }

    /// Moves into the array the other keys that it now covers.
    fn absorb(&mut self) {
        let mut staying = 0;
        self.sparse.each(|key, _| staying += usize::from(self.index_of(key) >= self.dense.len()));
        if staying == self.sparse.len() {
            return;
        }
        let old = std::mem::replace(&mut self.sparse, Sparse::Few(Vec::new()));
        self.sparse.make_room(staying);
        let place = |(key, value)| match self.dense.get_mut(self.index_of(key)) {
            Some(slot) => *slot = Some(value),
            None => _ = self.sparse.add(key, value),
        };
        match old {
            Sparse::Few(entries) => entries.into_iter().for_each(place),
            Sparse::Many(table) => table.into_iter().for_each(place),
        }
    }

    #[inline]
    pub fn remove(&mut self, key: &i64) {
        let removed = match (self.dense.get_mut(self.index_of(*key)), &mut self.sparse) {
            (Some(slot), _) => slot.take(),
            (None, Sparse::Many(table)) => table.remove(key),
            (None, Sparse::Few(entries)) => {
                let index = Sparse::position(entries, *key);
                (index < entries.len()).then(|| entries.swap_remove(index).1)
            }
        };
        self.len -= usize::from(removed.is_some());
    }
}

impl<V> std::ops::Index<&i64> for IntMap<V> {
    type Output = V;
    #[inline(always)]
    #[track_caller]
    fn index(&self, &key: &i64) -> &V {
        match self.find(key) {
            Some(value) => value,
            None => missing_key(key),
        }
    }
}

impl<V> std::ops::IndexMut<&i64> for IntMap<V> {
    #[inline(always)]
    #[track_caller]
    fn index_mut(&mut self, &key: &i64) -> &mut V {
        match self.find_mut(key) {
            Some(value) => value,
            None => missing_key(key),
        }
    }
}
