// Maps and sets that keep the order in which their keys arrived.

pub use ordered::{Map, Set};

mod ordered {
    use super::{fail, missing_key, show_all, Append, Folding, Show, Text};
    use std::borrow::Borrow;
    use std::cell::Cell;
    use std::hash::{Hash, Hasher};
    use std::iter::Flatten;

    type Entries<'a, K, V> = Flatten<std::slice::Iter<'a, Option<(K, V)>>>;

    pub trait Key: Hash + Eq + Show {}
    impl<K: Hash + Eq + Show + ?Sized> Key for K {}

    #[inline(always)]
    fn hash_of(key: &(impl Hash + ?Sized)) -> u32 {
        let mut hasher = Folding::default();
        key.hash(&mut hasher);
        (hasher.finish() >> 32) as u32
    }

    #[derive(Clone, Copy, Default)]
    struct Slot {
        hash: u32,
        /// One more than a position in `entries`; 0 for an empty slot.
        entry: u32,
    }

    #[derive(Clone)]
    pub struct Map<K, V> {
        /// A removal leaves a hole, until half are holes.
        entries: Vec<Option<(K, V)>>,
        /// Linear probing, at most two thirds full. The length is zero or a power of two.
        slots: Vec<Slot>,
        len: usize,
        /// The entry found last: programs test a key, read it, and then write it.
        recent: Cell<usize>,
    }

    impl<K, V> Default for Map<K, V> {
        fn default() -> Self {
            Map { entries: Vec::new(), slots: Vec::new(), len: 0, recent: Cell::new(0) }
        }
    }

    impl<K, V> Map<K, V> {
        #[inline]
        pub fn len(&self) -> usize {
            self.len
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
        fn holds<Q: Key + ?Sized>(&self, position: usize, key: &Q) -> bool
        where
            K: Borrow<Q>,
        {
            matches!(self.entries.get(position), Some(Some((found, _))) if found.borrow() == key)
        }

        /// The slot that points to `key`.
        #[inline(always)]
        fn slot_of<Q: Key + ?Sized>(&self, key: &Q, hash: u32) -> Option<usize>
        where
            K: Borrow<Q>,
        {
            let mask = self.slots.len().checked_sub(1)?;
            let mut at = hash as usize & mask;
            loop {
                let slot = self.slots[at];
                if slot.entry == 0 {
                    return None;
                }
                if slot.hash == hash && self.holds(slot.entry as usize - 1, key) {
                    return Some(at);
                }
                at = (at + 1) & mask;
            }
        }

        #[inline(always)]
        fn search<Q: Key + ?Sized>(&self, key: &Q) -> Option<usize>
        where
            K: Borrow<Q>,
        {
            let position = self.slots[self.slot_of(key, hash_of(key))?].entry as usize - 1;
            self.recent.set(position);
            Some(position)
        }

        #[inline]
        fn find<Q: Key + ?Sized>(&self, key: &Q) -> Option<usize>
        where
            K: Borrow<Q>,
        {
            let recent = self.recent.get();
            if self.holds(recent, key) { Some(recent) } else { self.search(key) }
        }

        #[inline]
        pub fn has<Q: Key + ?Sized>(&self, key: &Q) -> bool
        where
            K: Borrow<Q>,
        {
            self.search(key).is_some()
        }

        #[inline]
        pub fn set(&mut self, key: K, value: V) {
            match self.find(&key) {
                Some(position) => self.replace(position, value),
                None => self.append(key, value),
            }
        }

        /// Like `set`, but makes its own key only if the key is new.
        #[inline]
        pub fn set_with<Q: Key + ?Sized>(&mut self, key: &Q, own: impl FnOnce(&Q) -> K, value: V)
        where
            K: Borrow<Q>,
        {
            match self.find(key) {
                Some(position) => self.replace(position, value),
                None => self.append(own(key), value),
            }
        }

        #[inline]
        fn replace(&mut self, position: usize, value: V) {
            if let Some(entry) = &mut self.entries[position] {
                entry.1 = value;
            }
        }

        fn append(&mut self, key: K, value: V) {
            if self.len * 3 >= self.slots.len() * 2 {
                self.grow();
            }
            let Ok(entry) = u32::try_from(self.entries.len() + 1) else { fail("out of memory") };
            self.link(Slot { hash: hash_of(&key), entry });
            self.recent.set(self.entries.len());
            self.entries.push(Some((key, value)));
            self.len += 1;
        }

        #[inline]
        fn link(&mut self, slot: Slot) {
            let mask = self.slots.len() - 1;
            let mut at = slot.hash as usize & mask;
            while self.slots[at].entry != 0 {
                at = (at + 1) & mask;
            }
            self.slots[at] = slot;
        }

        #[cold]
        fn grow(&mut self) {
            let larger = vec![Slot::default(); (self.slots.len() * 2).max(8)];
            for slot in std::mem::replace(&mut self.slots, larger) {
                if slot.entry != 0 {
                    self.link(slot);
                }
            }
        }

        pub fn remove<Q: Key + ?Sized>(&mut self, key: &Q)
        where
            K: Borrow<Q>,
        {
            let Some(mut hole) = self.slot_of(key, hash_of(key)) else { return };
            self.entries[self.slots[hole].entry as usize - 1] = None;
            self.len -= 1;
            // Each later slot of the run moves into the hole if its probe passes through it.
            let mask = self.slots.len() - 1;
            let mut at = (hole + 1) & mask;
            while self.slots[at].entry != 0 {
                let probed = at.wrapping_sub(self.slots[at].hash as usize) & mask;
                if probed >= at.wrapping_sub(hole) & mask {
                    self.slots[hole] = self.slots[at];
                    hole = at;
                }
                at = (at + 1) & mask;
            }
            self.slots[hole] = Slot::default();
            if self.entries.len() > self.len * 2 + 8 {
                *self = Self::of(std::mem::take(self).into_iter());
            }
        }
    }

    impl<K: Key + Borrow<Q>, Q: Key + ?Sized, V> std::ops::Index<&Q> for Map<K, V> {
        type Output = V;
        #[inline]
        #[track_caller]
        fn index(&self, key: &Q) -> &V {
            match self.find(key).and_then(|position| self.entries[position].as_ref()) {
                Some(entry) => &entry.1,
                None => missing_key(key),
            }
        }
    }

    impl<K: Key + Borrow<Q>, Q: Key + ?Sized, V> std::ops::IndexMut<&Q> for Map<K, V> {
        #[inline]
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
            hasher.write_u32(self.iter().map(hash_of).fold(0, u32::wrapping_add))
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
