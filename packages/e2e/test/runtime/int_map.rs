// Compares `IntMap` with the standard library's map, and measures what it holds.

use rt::IntMap;
use std::collections::BTreeMap;

fn mixed(seed: i64) -> i64 {
    let product = (seed as u128 + 0x1234_5678_9abc).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
    (product >> 64) as i64 ^ product as i64
}

fn agree<V: Clone + PartialEq + std::fmt::Debug>(value_of: fn(i64) -> V) {
    let origins = [0, 1, -3, 97, 1_000_000, i64::MAX - 20, i64::MAX, i64::MIN, i64::MIN + 20];
    let patterns: [fn(i64) -> i64; 8] = [
        |step| step,
        |step| -step,
        |step| step * 7,
        |step| mixed(step) % 6,
        |step| mixed(step) % 300,
        |step| mixed(step) % 5 * 1000,
        |step| if mixed(step) % 9 == 0 { mixed(step) } else { step / 2 },
        mixed,
    ];
    for (round, origin) in (0..).zip(origins.repeat(6)) {
        for pattern in patterns {
            let (mut map, mut model) = (IntMap::default(), BTreeMap::new());
            let key_at = |step: i64| origin.wrapping_add(pattern(step));
            for step in 0..1000 {
                let (key, value) = (key_at(step), value_of(step));
                match mixed(step + round * 1000).rem_euclid(3 + round % 4) {
                    0 | 1 => {
                        map.set(key, value.clone());
                        model.insert(key, value);
                    }
                    2 => assert_eq!(map.slot(key, || value.clone()), model.entry(key).or_insert(value)),
                    _ => {
                        let old = key_at(step - step % 7);
                        map.remove(&old);
                        model.remove(&old);
                    }
                }
                assert_eq!(map.len(), model.len());
                assert_eq!(map.find_mut(key_at(step / 2)), model.get_mut(&key_at(step / 2)));
            }
            let copy = map.clone();
            (0..1100).map(key_at).for_each(|key| assert_eq!(copy.find(key), model.get(&key)));
        }
    }
}

fn bytes_per_key(count: i64, key_at: fn(i64) -> i64) -> usize {
    let mut keys = 0;
    let bytes = counting::bytes_held(|| {
        let map = IntMap::of((0..count).map(|step| (key_at(step), step)));
        keys = map.len();
        map
    });
    bytes / keys
}

fn main() {
    let figure = match std::env::args().nth(1).unwrap().as_str() {
        "random" => {
            agree(|step| step);
            agree(|_| ());
            agree(|step| step.to_string());
            return println!("agrees");
        }
        "one key" => bytes_per_key(1, |_| 25),
        "three letters" => bytes_per_key(3, |step| 97 + step * 9),
        "scattered" => bytes_per_key(100_000, mixed),
        "every seventh" => bytes_per_key(100_000, |step| step * 7),
        "ascending" => bytes_per_key(65_000, |step| step),
        "descending" => bytes_per_key(80_000, |step| 1_000_000 - step),
        "far from zero" => bytes_per_key(80_000, |step| 1_000_000_000 + step),
        other => panic!("no scenario {other}"),
    };
    println!("{figure}");
}
