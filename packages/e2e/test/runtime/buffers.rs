// Measures what a sequence keeps once it has become small.

use counting::{allocations_in, bytes_held};

fn large() -> Vec<i64> {
    (0..1_000_000).collect()
}

fn held_after(shrink: fn(&mut Vec<i64>), left: &[i64]) -> usize {
    bytes_held(|| {
        let mut items = large();
        shrink(&mut items);
        assert_eq!(items, left);
        items
    })
}

fn main() {
    let figure = match std::env::args().nth(1).unwrap().as_str() {
        "emptied" => held_after(rt::empty, &[]),
        "popped" => held_after(|items| (2..1_000_000).rev().for_each(|last| assert_eq!(rt::pop(items), last)), &[0, 1]),
        "dropped from" => held_after(|items| (2..1_000_000).for_each(|_| rt::drop_last(items)), &[0, 1]),
        "sliced" => held_after(|items| *items = rt::cut(4, 5, std::mem::take(items)), &[3, 4]),
        "refilled" => allocations_in(|| {
            let mut items = Vec::new();
            for _ in 0..1000 {
                (0..100_i64).for_each(|item| rt::push(&mut items, item));
                rt::empty(std::hint::black_box(&mut items));
            }
        }),
        "wavering" => allocations_in(|| {
            let mut items = large();
            while !items.is_empty() {
                (0..3).for_each(|_| rt::drop_last(&mut items));
                if !items.is_empty() {
                    (0..2).for_each(|item| rt::push(&mut items, item));
                }
            }
        }),
        other => panic!("no scenario {other}"),
    };
    println!("{figure}");
}
