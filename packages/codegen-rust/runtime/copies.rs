// Counting copies.

/// How many elements a copy of the value copies: numbers, bytes of text and the like.
pub trait Weigh {
    fn weight(&self) -> u64 {
        1
    }
}

macro_rules! weigh_as_one {
    ($($scalar:ty)*) => {$(impl Weigh for $scalar {})*};
}
weigh_as_one!(() bool char f64 i64 u8 i8 u16 i16 u32 i32);

impl<T: ?Sized> Weigh for std::rc::Rc<T> {}

impl Weigh for Text {
    fn weight(&self) -> u64 {
        self.len() as u64
    }
}

impl<T: Weigh> Weigh for Box<T> {
    fn weight(&self) -> u64 {
        (**self).weight()
    }
}

impl<T: Weigh> Weigh for Option<T> {
    fn weight(&self) -> u64 {
        self.as_ref().map_or(0, T::weight)
    }
}

impl<T: Weigh, E: Weigh> Weigh for Result<T, E> {
    fn weight(&self) -> u64 {
        self.as_ref().map_or_else(E::weight, T::weight)
    }
}

macro_rules! weigh_tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Weigh, $($rest: Weigh),*> Weigh for ($first, $($rest),*) {
            #[allow(non_snake_case)]
            fn weight(&self) -> u64 {
                let ($first, $($rest),*) = self;
                $first.weight() $(+ $rest.weight())*
            }
        }
        weigh_tuples!($($rest)*);
    };
}
weigh_tuples!(A B C D E F G H I J K L);

impl<T: Weigh> Weigh for Vec<T> {
    fn weight(&self) -> u64 {
        self.iter().map(T::weight).sum()
    }
}

impl<K, V: Weigh> Weigh for Map<K, V> {
    fn weight(&self) -> u64 {
        self.iter().map(|entry| entry.1.weight()).sum()
    }
}

impl<K: ordered::Key> Weigh for Set<K> {
    fn weight(&self) -> u64 {
        self.len() as u64
    }
}

impl<V: Weigh> Weigh for IntMap<V> {
    fn weight(&self) -> u64 {
        let mut weight = self.dense.iter().flatten().map(V::weight).sum();
        self.sparse.each(|_, value| weight += value.weight());
        weight
    }
}

/// For each site, the copies made and the elements copied.
static COPIES: std::sync::Mutex<std::collections::BTreeMap<&str, (u64, u64)>> =
    std::sync::Mutex::new(std::collections::BTreeMap::new());

pub fn copied<T: Weigh>(site: &'static str, copy: T) -> T {
    if let Ok(mut copies) = COPIES.lock() {
        let tally = copies.entry(site).or_default();
        *tally = (tally.0 + 1, tally.1 + copy.weight());
    }
    copy
}

pub fn report_copies_at_exit() {
    AT_EXIT.set(Some(|| {
        let Ok(copies) = COPIES.lock() else { return };
        let mut sites: Vec<_> = copies.iter().collect();
        sites.sort_by_key(|(_, tally)| std::cmp::Reverse(tally.1));
        let total = copies.values().fold((0, 0), |sum, tally| (sum.0 + tally.0, sum.1 + tally.1));
        eprintln!("{:>10} {:>14}  site", "copies", "elements");
        for (site, (count, elements)) in sites.into_iter().chain([(&"total", &total)]) {
            eprintln!("{count:>10} {elements:>14}  {site}");
        }
    }))
}
