// Remembered results of a pure function of `N` words.
//
// Whether calls overlap shows only as the program runs. So each result carries the number of calls
// that it would take without the table, and a full table may grow only if its hits saved enough of
// them. Otherwise it is dropped, and tried again after a rest that dwarfs the cost of the trial.

pub struct Memo<const N: usize, V> {
    /// How many more calls go by without the table.
    rest: std::cell::Cell<u64>,
    trial: std::cell::RefCell<Option<Box<memo::Trial<N, V>>>>,
}

impl<const N: usize, V: Clone> Memo<N, V> {
    pub const fn new() -> Self {
        Memo { rest: std::cell::Cell::new(0), trial: std::cell::RefCell::new(None) }
    }
}

/// `compute` runs outside `LocalKey::with`, where it can be inlined into its function.
#[inline(always)]
pub fn recall<const N: usize, V: Clone>(
    memo: &'static std::thread::LocalKey<Memo<N, V>>,
    key: [i64; N],
    compute: impl FnOnce() -> V,
) -> V {
    let mut start = None;
    if memo.with(|memo| memo.rest.get().checked_sub(1).map(|rest| memo.rest.set(rest))).is_none() {
        // A copy, so that only this path puts the key in memory.
        match memo::enter(memo, &{ key }) {
            Ok(known) => return known,
            Err(calls) => start = Some(calls),
        }
    }
    // Hidden, or LLVM would make two calls of `compute`, and then inline neither.
    let start = std::hint::black_box(start);
    let result = compute();
    if let Some(start) = start {
        memo::leave(memo, &{ key }, result.clone(), start);
    }
    result
}

mod memo {
    use super::Memo;
    use std::cell::Cell;
    use std::thread::LocalKey;

    /// A table is judged once it is this large. Each failed trial doubles that, up to `MOST_GRACE`.
    const FIRST_GRACE: usize = 512 << 10;
    const MOST_GRACE: usize = 4 << 20;
    /// To grow, a table must save one call for each lookup for every so many of its entries.
    const ENTRIES_PER_GAIN: u64 = 1 << 17;
    /// A lookup and a store take about as long as this many calls of a short function.
    const CALLS_PER_LOOKUP: u64 = 8;
    const REST_PER_LOOKUP: u64 = 256;
    /// A full table of this size starts again, however useful it is.
    const MOST_BYTES: usize = 256 << 20;

    /// The known result, or else what to pass to `leave` once it is computed.
    #[inline(never)]
    pub fn enter<const N: usize, V: Clone>(memo: &'static LocalKey<Memo<N, V>>, key: &[i64; N]) -> Result<V, u64> {
        memo.with(|memo| memo.trial.borrow_mut().get_or_insert_with(Trial::new).enter(*key))
    }

    #[inline(never)]
    pub fn leave<const N: usize, V: Clone>(memo: &'static LocalKey<Memo<N, V>>, key: &[i64; N], result: V, start: u64) {
        memo.with(|memo| memo.trial.borrow_mut().as_mut().map(|trial| trial.leave(*key, result, start, &memo.rest)));
    }

    #[derive(PartialEq, Eq)]
    struct Key<const N: usize>([i64; N]);

    impl<const N: usize> std::hash::Hash for Key<N> {
        #[inline(always)]
        fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
            self.0.iter().for_each(|&word| hasher.write_u64(word as u64))
        }
    }

    struct Known<V> {
        result: V,
        calls: u32,
        /// The outermost call during which it was computed.
        query: u32,
    }

    /// What happened since the table was last judged.
    #[derive(Default)]
    struct Tally {
        lookups: u64,
        saved: u64,
        saved_across_queries: u64,
    }

    pub struct Trial<const N: usize, V> {
        table: super::HashTable<Key<N>, Known<V>>,
        grace_bytes: usize,
        tally: Tally,
        /// The calls so far, had there been no table. It wraps around.
        calls: u64,
        depth: usize,
        deepest: usize,
        query: u32,
        /// How many results the current query has stored, and the most that any has.
        query_size: usize,
        largest_query: usize,
    }

    impl<const N: usize, V: Clone> Trial<N, V> {
        #[cold]
        fn new() -> Box<Self> {
            Box::new(Trial {
                table: Default::default(),
                grace_bytes: FIRST_GRACE,
                tally: Tally::default(),
                calls: 0,
                depth: 0,
                deepest: 0,
                query: 0,
                query_size: 0,
                largest_query: 0,
            })
        }

        #[inline(always)]
        fn enter(&mut self, key: [i64; N]) -> Result<V, u64> {
            if self.depth == 0 {
                (self.query, self.query_size) = (self.query.wrapping_add(1), 0);
            }
            self.tally.lookups += 1;
            if let Some(known) = self.table.get(&Key(key)) {
                let calls = u64::from(known.calls);
                self.calls = self.calls.wrapping_add(calls);
                self.tally.saved = self.tally.saved.saturating_add(calls);
                if known.query != self.query {
                    self.tally.saved_across_queries = self.tally.saved_across_queries.saturating_add(calls);
                }
                return Ok(known.result.clone());
            }
            self.depth += 1;
            self.deepest = self.deepest.max(self.depth);
            self.calls = self.calls.wrapping_add(1);
            Err(self.calls.wrapping_sub(1))
        }

        #[inline(always)]
        fn leave(&mut self, key: [i64; N], result: V, start: u64, rest: &Cell<u64>) {
            self.depth -= 1;
            if self.table.len() == self.table.capacity() && rest.get() == 0 {
                rest.set(self.judge());
            }
            if rest.get() == 0 {
                let calls = u32::try_from(self.calls.wrapping_sub(start)).unwrap_or(u32::MAX);
                self.table.insert(Key(key), Known { result, calls, query: self.query });
                self.query_size += 1;
                self.largest_query = self.largest_query.max(self.query_size);
            }
        }

        /// Makes room in a full table, or drops it. The result is the length of the rest.
        #[cold]
        #[inline(never)]
        fn judge(&mut self) -> u64 {
            let entries = self.table.len();
            let bytes = entries * size_of::<(Key<N>, Known<V>)>();
            // A long chain of calls can hit nothing until it ends, and its stack is as large.
            if bytes < self.grace_bytes || entries < 4 * self.deepest && bytes < MOST_BYTES {
                return 0;
            }
            let Tally { lookups, saved, saved_across_queries } = std::mem::take(&mut self.tally);
            // Many small queries that share nothing have no use for each other's results. Their gain
            // will not rise with the table, so it has to pay for the lookups already.
            let is_stale = self.largest_query * 8 < entries && saved_across_queries < entries as u64 / 8;
            let demand = (entries as u64).max(if is_stale { CALLS_PER_LOOKUP * ENTRIES_PER_GAIN } else { 0 });
            if saved.saturating_mul(ENTRIES_PER_GAIN) < lookups.saturating_mul(demand) {
                self.table = Default::default();
                self.grace_bytes = (self.grace_bytes * 2).min(MOST_GRACE);
                (self.deepest, self.largest_query) = (0, 0);
                return lookups.saturating_mul(REST_PER_LOOKUP);
            }
            if is_stale || bytes >= MOST_BYTES || self.table.try_reserve(1).is_err() {
                self.table.clear();
                self.largest_query = 0;
            }
            0
        }
    }
}
