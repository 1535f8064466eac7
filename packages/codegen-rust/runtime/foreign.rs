// What blocks of Rust in a LOGOS program expect, and values whose type only rustc knows.

pub type LogosSeq<T> = Vec<T>;
pub type LogosMap<K, V> = Map<K, V>;

/// Such blocks treat a collection as a shared cell.
pub trait Collection: Sized {
    fn borrow(&self) -> &Self {
        self
    }

    fn borrow_mut(&mut self) -> &mut Self {
        self
    }

    fn from_vec(items: Self) -> Self {
        items
    }

    fn deep_clone(&self) -> Self
    where
        Self: Clone,
    {
        self.clone()
    }
}

impl<T> Collection for Vec<T> {}
impl<K, V> Collection for Map<K, V> {}

impl<K: ordered::Key + Clone, V: Clone> Map<K, V> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn get<Q: ordered::Probe<K> + ?Sized>(&self, key: &Q) -> Option<V> {
        self.has(key).then(|| self[key].clone())
    }

    pub fn contains_key<Q: ordered::Probe<K> + ?Sized>(&self, key: &Q) -> bool {
        self.has(key)
    }

    pub fn insert(&mut self, key: K, value: V) {
        self.set(key, value)
    }

    pub fn keys(&self) -> Vec<K> {
        self.iter().map(|entry| entry.0.clone()).collect()
    }

    pub fn values(&self) -> Vec<V> {
        self.iter().map(|entry| entry.1.clone()).collect()
    }
}

impl<K: ordered::Key + Clone> Set<K> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn contains<Q: ordered::Probe<K> + ?Sized>(&self, element: &Q) -> bool {
        self.has(element)
    }

    pub fn insert(&mut self, element: K) {
        self.set(element, ())
    }
}

impl<K: ordered::Key, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self::of(entries)
    }
}

impl<K: ordered::Key + Clone> FromIterator<K> for Set<K> {
    fn from_iter<I: IntoIterator<Item = K>>(elements: I) -> Self {
        Self::of(elements)
    }
}

impl<K: std::fmt::Debug, V: std::fmt::Debug> std::fmt::Debug for Map<K, V> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_map().entries(self.iter().map(|(key, value)| (key, value))).finish()
    }
}

impl<K: ordered::Key + Clone + std::fmt::Debug> std::fmt::Debug for Set<K> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_set().entries(self.iter()).finish()
    }
}

pub trait LogosIndex<I> {
    type Item;
    fn logos_get(&self, index: I) -> Self::Item;
}

impl<T: Clone> LogosIndex<i64> for Vec<T> {
    type Item = T;
    #[track_caller]
    fn logos_get(&self, index: i64) -> T {
        self[index.wrapping_sub(1) as usize].clone()
    }
}

impl LogosIndex<i64> for String {
    type Item = String;
    #[track_caller]
    fn logos_get(&self, index: i64) -> String {
        Str::scan(self).at(index.wrapping_sub(1) as usize).to_string()
    }
}

impl<K: ordered::Key, V: Clone> LogosIndex<K> for Map<K, V> {
    type Item = V;
    #[track_caller]
    fn logos_get(&self, key: K) -> V {
        self[&key].clone()
    }
}

macro_rules! show_as_displayed {
    ($($number:ty)*) => {$(
        impl Show for $number {
            fn show(&self, out: &mut Text) {
                out.push_str(&self.to_string())
            }
        }
    )*};
}
show_as_displayed!(u64 usize isize u128 i128 f32);
