// Compares `Map` and `Set` with a list of entries in the order of their arrival.

use counting::{bytes_held, Dice};
use rt::{Key, Map, Set, Text};

/// A key that has one of only three hashes, so that buckets overflow.
#[derive(Clone, PartialEq, Eq)]
struct Clashing(usize);

impl std::hash::Hash for Clashing {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_usize(self.0 % 3)
    }
}

impl rt::Show for Clashing {
    fn show(&self, out: &mut Text) {
        out.push_str(&self.0.to_string())
    }
}

fn agree<K: Key + Clone>(key_of: fn(usize) -> K) {
    let mut dice = Dice(1);
    for keys in [2, 8, 9, 17, 60, 300] {
        let (mut map, mut model) = (Map::<K, usize>::default(), Vec::<(K, usize)>::new());
        for step in 0..6000 {
            let key = key_of(dice.below(keys));
            let found = model.iter().position(|entry| entry.0 == key);
            // Spells of growing and of shrinking take the map through each of its forms.
            let removes = dice.below(20) < [2, 19, 10][step / 1000 % 3];
            if dice.below(2) == 0 {
                assert_eq!(map.has(&key), found.is_some());
            }
            match (removes, found, dice.below(3)) {
                (true, ..) => map.remove(&key),
                (_, Some(_), 0) => map[&key] = step,
                (_, _, 1) => map.set_with(&key, K::clone, step),
                _ => map.set(key.clone(), step),
            }
            match (removes, found) {
                (true, _) => model.retain(|entry| entry.0 != key),
                (_, Some(at)) => model[at].1 = step,
                _ => model.push((key, step)),
            }
            assert!(map.len() == model.len() && map.iter().eq(&model));
            if step % 50 == 0 {
                map = map.clone();
                assert!(model.iter().all(|(key, value)| map[key] == *value));
                assert!(map == Map::of(model.iter().rev().cloned()));
            }
        }
    }
}

fn text_of(number: usize) -> Text {
    Text::from("é".repeat(number % 12) + &number.to_string())
}

fn main() {
    let listed = |set: Set<i64>| format!("{:?}", Vec::from_iter(set.into_iter()));
    let result = match std::env::args().nth(1).unwrap().as_str() {
        "ints" => bytes_held(|| agree(|number| (number as i64) << 40)).to_string(),
        "texts" => bytes_held(|| agree(text_of)).to_string(),
        "clashing keys" => bytes_held(|| agree(Clashing)).to_string(),
        "views" => {
            let map = Map::of((0..100).map(|number| (text_of(number), number)));
            (0..200).filter(|&number| map.has(text_of(number).as_str())).count().to_string()
        }
        "algebra" => {
            let (a, b) = (Set::of([3, 1, 2, 1]), Set::of([4, 2, 3]));
            [a.intersection(&b), a.difference(&b), a.symmetric_difference(&b), a.union(&b)].map(listed).join(" ")
        }
        "emptied" => bytes_held(|| {
            let mut map = Map::of((0..100_000_i64).map(|key| (key, key)));
            (1..100_000).for_each(|key| map.remove(&key));
            map
        })
        .to_string(),
        other => panic!("no scenario {other}"),
    };
    println!("{result}");
}
