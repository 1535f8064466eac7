// Remembered results of a pure function.

pub struct Memo<K, V>(std::cell::Cell<Option<Box<HashTable<K, V>>>>);

impl<K: std::hash::Hash + Eq, V: Copy> Memo<K, V> {
    /// A full table starts again, which bounds its memory.
    const MOST_ENTRIES: usize = 1 << 20;

    pub const fn new() -> Self {
        Memo(std::cell::Cell::new(None))
    }

    #[inline(always)]
    fn with_table<R>(&self, action: impl FnOnce(&mut HashTable<K, V>) -> R) -> R {
        let mut table = self.0.take().unwrap_or_default();
        let result = action(&mut table);
        self.0.set(Some(table));
        result
    }

    #[inline(always)]
    pub fn recall(&self, key: K, compute: impl FnOnce() -> V) -> V {
        if let Some(known) = self.with_table(|table| table.get(&key).copied()) {
            return known;
        }
        let result = compute();
        self.with_table(|table| {
            if table.len() >= Self::MOST_ENTRIES {
                table.clear();
            }
            table.insert(key, result)
        });
        result
    }
}
