// Maps and sets in large literals.

impl<K: Load + Key, V: Load> Load for Map<K, V> {
    fn load(data: &mut Data) -> Self {
        Map::of(data.next::<Vec<(K, V)>>())
    }
}

impl<K: Load + Key + Clone> Load for Set<K> {
    fn load(data: &mut Data) -> Self {
        Set::of(data.next::<Vec<(K, ())>>().into_iter().map(|(element, ())| element))
    }
}

impl<V: Load> Load for IntMap<V> {
    fn load(data: &mut Data) -> Self {
        IntMap::of(data.next::<Vec<(i64, V)>>())
    }
}
