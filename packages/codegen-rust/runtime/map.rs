// Maps and sets that keep the order in which their keys arrived.

pub use ordered::{Key, Map, Set, Sought};

mod ordered {
    use super::{fail, missing_key, packed, show_all, Append, Folding, Show, Text, SHORT};
    use std::cell::Cell;
    use std::hash::{Hash, Hasher};
    use std::iter::Flatten;

    type Entries<'a, K, V> = Flatten<std::slice::Iter<'a, Option<(K, V)>>>;

    pub trait Key: Hash + Eq + Show {}
    impl<K: Hash + Eq + Show> Key for K {}

    /// A key, or a view of one that hashes alike.
    pub trait Probe<K>: Hash + Show {
        fn is(&self, key: &K) -> bool;
    }

    impl<K: Key> Probe<K> for K {
        #[inline(always)]
        fn is(&self, key: &K) -> bool {
            self == key
        }
    }

    impl Probe<Text> for str {
        #[inline(always)]
        fn is(&self, key: &Text) -> bool {
            *key == *self
        }
    }

    /// A borrowed text that is looked up several times. A short one is packed into words once.
    #[derive(Clone, Copy)]
    pub struct Sought<'a> {
        bits: u128,
        text: &'a str,
    }

    impl<'a> Sought<'a> {
        #[inline(always)]
        pub fn of(text: &'a str) -> Self {
            Sought { bits: if text.len() <= SHORT { packed(text.as_bytes()) } else { 0 }, text }
        }

        #[inline(always)]
        pub fn as_str(&self) -> &'a str {
            self.text
        }
    }

    impl Hash for Sought<'_> {
        #[inline(always)]
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            if self.text.len() <= SHORT { hasher.write_u128(self.bits) } else { hasher.write(self.text.as_bytes()) }
        }
    }

    impl Show for Sought<'_> {
        fn show(&self, out: &mut Text) {
            self.text.show(out)
        }
    }

    impl Probe<Text> for Sought<'_> {
        #[inline(always)]
        fn is(&self, key: &Text) -> bool {
            super::is_packed_as(key, self.text, self.bits)
        }
    }

    impl<T: Key> Probe<Vec<T>> for [T] {
        #[inline(always)]
        fn is(&self, key: &Vec<T>) -> bool {
            self == key.as_slice()
        }
    }

    #[inline(always)]
    fn hash_of(key: &(impl Hash + ?Sized)) -> u64 {
        let mut hasher = Folding::default();
        key.hash(&mut hasher);
        hasher.finish()
    }

    const ONES: u64 = u64::from_ne_bytes([1; 8]);

    /// Seven bits of a hash, and one to tell the byte from a free one.
    #[inline(always)]
    fn tag_of(hash: u64) -> u64 {
        hash >> 56 | 0x80
    }

    /// The high bits of the bytes of `tags` that may equal `tag`. None that does is missed.
    #[inline(always)]
    fn matches(tags: u64, tag: u64) -> u64 {
        let differences = tags ^ (tag * ONES);
        differences.wrapping_sub(ONES) & !differences & (ONES << 7)
    }

    /// So many entries are found by their tags alone, with no table.
    const FEW: usize = 8;
    const SLOTS: usize = 6;
    const SLOT_BITS: u64 = (1 << (8 * SLOTS)) - 1;

    #[derive(Clone, Copy, Default)]
    struct Bucket {
        /// A tag for each slot. The top byte has a bit for the keys that found this bucket full.
        tags: u64,
        positions: [u32; SLOTS],
    }

    #[inline(always)]
    fn overflow_bit(hash: u64) -> u64 {
        1 << (56 + (hash >> 48 & 7))
    }

    #[derive(Clone)]
    pub struct Map<K, V> {
        /// A removal leaves a hole, until half are holes.
        entries: Vec<Option<(K, V)>>,
        /// None for a few entries. Otherwise a power of two, with at most four entries for each.
        buckets: Box<[Bucket]>,
        /// The tags of the entries, while they are few.
        tags: u64,
        len: u32,
        /// The entry found last. So testing a key, reading it and writing it is one search.
        recent: Cell<u32>,
    }

    impl<K, V> Default for Map<K, V> {
        #[inline]
        fn default() -> Self {
            Map { entries: Vec::new(), buckets: Box::new([]), tags: 0, len: 0, recent: Cell::new(0) }
        }
    }

    impl<K, V> Map<K, V> {
        #[inline]
        pub fn len(&self) -> usize {
            self.len as usize
        }

        pub fn iter(&self) -> Entries<'_, K, V> {
            self.entries.iter().flatten()
        }

        pub fn into_iter(self) -> Flatten<std::vec::IntoIter<Option<(K, V)>>> {
            self.entries.into_iter().flatten()
        }
    }

    impl<K: Key, V> Map<K, V> {
        pub fn with_capacity(count: i64) -> Self {
            let mut map = Self::default();
            let _ = map.entries.try_reserve(count.max(0) as usize);
            map
        }

        pub fn of(entries: impl IntoIterator<Item = (K, V)>) -> Self {
            let mut map = Self::default();
            entries.into_iter().for_each(|(key, value)| map.set(key, value));
            map
        }

        #[inline(always)]
        fn holds<Q: Probe<K> + ?Sized>(&self, position: usize, key: &Q) -> bool {
            matches!(self.entries.get(position), Some(Some((found, _))) if key.is(found))
        }

        /// The position of a key's entry, and the bucket and the slot that point to it.
        #[inline(always)]
        fn probe<Q: Probe<K> + ?Sized>(&self, key: &Q, hash: u64) -> Option<(usize, usize, usize)> {
            let mask = self.buckets.len().wrapping_sub(1);
            let mut at = hash as usize & mask;
            loop {
                let bucket = self.buckets.get(at);
                let mut candidates = matches(bucket.map_or(self.tags, |bucket| bucket.tags & SLOT_BITS), tag_of(hash));
                while candidates != 0 {
                    let slot = candidates.trailing_zeros() as usize / 8;
                    let position = bucket.map_or(slot, |bucket| bucket.positions[slot.min(SLOTS - 1)] as usize);
                    if self.holds(position, key) {
                        return Some((position, at, slot));
                    }
                    candidates &= candidates - 1;
                }
                if bucket?.tags & overflow_bit(hash) == 0 {
                    return None;
                }
                at = (at + 1) & mask;
            }
        }

        #[inline(always)]
        fn search<Q: Probe<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
            let (position, ..) = self.probe(key, hash_of(key))?;
            self.recent.set(position as u32);
            Some(position)
        }

        #[inline(always)]
        fn find<Q: Probe<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
            let recent = self.recent.get() as usize;
            if self.holds(recent, key) { Some(recent) } else { self.search_again(key) }
        }

        #[inline]
        fn search_again<Q: Probe<K> + ?Sized>(&self, key: &Q) -> Option<usize> {
            self.search(key)
        }

        #[inline(always)]
        pub fn has<Q: Probe<K> + ?Sized>(&self, key: &Q) -> bool {
            self.search(key).is_some()
        }

        #[inline(always)]
        pub fn value_of<Q: Probe<K> + ?Sized>(&self, key: &Q) -> Option<&V> {
            self.entries[self.search(key)?].as_ref().map(|entry| &entry.1)
        }

        #[inline(always)]
        pub fn set(&mut self, key: K, value: V) {
            match self.find(&key) {
                Some(position) => self.replace(position, value),
                None => self.append(key, value),
            }
        }

        /// Like `set`, but makes its own key only if the key is new.
        #[inline(always)]
        pub fn set_with<Q: Probe<K> + ?Sized>(&mut self, key: &Q, own: impl FnOnce(&Q) -> K, value: V) {
            match self.find(key) {
                Some(position) => self.replace(position, value),
                None => self.append(own(key), value),
            }
        }

        #[inline(always)]
        fn replace(&mut self, position: usize, value: V) {
            if let Some(entry) = &mut self.entries[position] {
                entry.1 = value;
            }
        }

        #[inline(never)]
        fn append(&mut self, key: K, value: V) {
            if self.entries.len() >= FEW.max(self.buckets.len() * 4) {
                self.rebuild();
            }
            let position = self.entries.len();
            if position == u32::MAX as usize {
                fail("out of memory")
            }
            self.link(hash_of(&key), position);
            self.recent.set(position as u32);
            if position == self.entries.capacity() {
                // A vector would start with room for four, which most small maps never use.
                self.entries.reserve_exact(position.max(if size_of::<(K, V)>() > 32 { 1 + 2 * position.min(1) } else { 4 }));
            }
            self.entries.push(Some((key, value)));
            self.len += 1;
        }

        #[inline(always)]
        fn link(&mut self, hash: u64, position: usize) {
            let Some(mask) = self.buckets.len().checked_sub(1) else {
                return self.tags |= tag_of(hash) << (8 * position);
            };
            let mut at = hash as usize & mask;
            loop {
                let bucket = &mut self.buckets[at];
                let slot = (!bucket.tags & ONES << 7).trailing_zeros() as usize / 8;
                if slot < SLOTS {
                    bucket.tags |= tag_of(hash) << (8 * slot);
                    return bucket.positions[slot] = position as u32;
                }
                bucket.tags |= overflow_bit(hash);
                at = (at + 1) & mask;
            }
        }

        /// Closes the holes, and makes a table with room for half as many entries again.
        #[cold]
        #[inline(never)]
        fn rebuild(&mut self) {
            if self.entries.len() > self.len() {
                self.entries.retain(Option::is_some);
                self.entries.shrink_to(self.len() * 4);
            }
            let wanted = self.len() + self.len() / 2;
            let count = if wanted < FEW { 0 } else { wanted.div_ceil(4).next_power_of_two() };
            self.buckets = Box::new([]);
            self.buckets = vec![Bucket::default(); count].into();
            self.tags = 0;
            for position in 0..self.entries.len() {
                if let Some((key, _)) = &self.entries[position] {
                    self.link(hash_of(key), position);
                }
            }
        }

        pub fn remove<Q: Probe<K> + ?Sized>(&mut self, key: &Q) {
            let Some((position, at, slot)) = self.probe(key, hash_of(key)) else { return };
            self.entries[position] = None;
            self.len -= 1;
            *self.buckets.get_mut(at).map_or(&mut self.tags, |bucket| &mut bucket.tags) &= !(0xff << (8 * slot));
            if self.entries.len() > self.len() * 2 + FEW {
                self.rebuild();
            }
        }
    }

    impl<K: Key, Q: Probe<K> + ?Sized, V> std::ops::Index<&Q> for Map<K, V> {
        type Output = V;
        #[inline(always)]
        #[track_caller]
        fn index(&self, key: &Q) -> &V {
            match self.find(key).and_then(|position| self.entries[position].as_ref()) {
                Some(entry) => &entry.1,
                None => missing_key(key),
            }
        }
    }

    impl<K: Key, Q: Probe<K> + ?Sized, V> std::ops::IndexMut<&Q> for Map<K, V> {
        #[inline(always)]
        #[track_caller]
        fn index_mut(&mut self, key: &Q) -> &mut V {
            match self.find(key).and_then(|position| self.entries[position].as_mut()) {
                Some(entry) => &mut entry.1,
                None => missing_key(key),
            }
        }
    }

    impl<K: Key, V: PartialEq> PartialEq for Map<K, V> {
        fn eq(&self, other: &Self) -> bool {
            self.len == other.len && self.iter().all(|(key, value)| other.has(key) && other[key] == *value)
        }
    }

    impl<K: Key, V: Eq> Eq for Map<K, V> {}

    impl<K: Key, V: Hash> Hash for Map<K, V> {
        fn hash<H: Hasher>(&self, hasher: &mut H) {
            // A sum, because order does not count for equality.
            hasher.write_u64(self.iter().map(hash_of).fold(0, u64::wrapping_add))
        }
    }

    impl<K: Show, V: Show> Show for Map<K, V> {
        fn show(&self, out: &mut Text) {
            let entries = self.iter().map(|(key, value)| Text::new().with(key).with(": ").with(value));
            show_all(out, "{", entries, "}")
        }
    }

    #[derive(Clone, PartialEq, Eq, Hash)]
    pub struct Set<K: Key>(Map<K, ()>);

    impl<K: Key> Default for Set<K> {
        fn default() -> Self {
            Set(Map::default())
        }
    }

    impl<K: Key> std::ops::Deref for Set<K> {
        type Target = Map<K, ()>;
        fn deref(&self) -> &Map<K, ()> {
            &self.0
        }
    }

    impl<K: Key> std::ops::DerefMut for Set<K> {
        fn deref_mut(&mut self) -> &mut Map<K, ()> {
            &mut self.0
        }
    }

    impl<K: Key + Clone> Set<K> {
        pub fn with_capacity(count: i64) -> Self {
            Set(Map::with_capacity(count))
        }

        pub fn of(elements: impl IntoIterator<Item = K>) -> Self {
            Set(Map::of(elements.into_iter().map(|element| (element, ()))))
        }

        // Not `impl Iterator`, which would keep the set borrowed until the iterator's scope ends.
        pub fn iter(&self) -> std::iter::Map<Entries<'_, K, ()>, fn(&(K, ())) -> &K> {
            self.0.iter().map(|entry| &entry.0)
        }

        pub fn into_iter(self) -> impl Iterator<Item = K> {
            self.0.into_iter().map(|entry| entry.0)
        }

        fn elements_where<'a>(&'a self, other: &'a Self, shared: bool) -> impl Iterator<Item = K> + 'a {
            self.iter().filter(move |key| other.has::<K>(key) == shared).cloned()
        }

        pub fn union(mut self, other: &Self) -> Self {
            other.iter().for_each(|key| self.set_with(key, K::clone, ()));
            self
        }

        pub fn intersection(&self, other: &Self) -> Self {
            Self::of(self.elements_where(other, true))
        }

        pub fn difference(&self, other: &Self) -> Self {
            Self::of(self.elements_where(other, false))
        }

        pub fn symmetric_difference(&self, other: &Self) -> Self {
            Self::of(self.elements_where(other, false).chain(other.elements_where(self, false)))
        }
    }

    impl<K: Key> Show for Set<K> {
        fn show(&self, out: &mut Text) {
            show_all(out, "{", self.0.iter().map(|entry| &entry.0), "}")
        }
    }
}
