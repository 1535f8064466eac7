// Prints how often a memoised function ran its body, and the most megabytes that were in use.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static RUNS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[global_allocator]
static COUNTING: Counting = Counting;

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        System.dealloc(block, layout)
    }
}

/// The number of leaves, modulo 2^64, below a node of the graph whose edges `children` gives.
fn leaves(node: [i64; 2], children: fn([i64; 2]) -> Option<[[i64; 2]; 2]>) -> u64 {
    thread_local!(static MEMO: rt::Memo<2, u64> = const { rt::Memo::new() });
    rt::recall(&MEMO, node, || {
        assert!(RUNS.fetch_add(1, Relaxed) < 100_000_000);
        children(node).map_or(1, |[a, b]| leaves(a, children).wrapping_add(leaves(b, children)))
    })
}

fn tree(depth: i64) {
    let count = leaves([depth, -1], |[n, id]| (n > 0).then(|| [[n - 1, 2 * id], [n - 1, 2 * id - 1]]));
    assert_eq!(count, 1 << depth);
}

fn fibonacci(n: i64, tag: i64) -> u64 {
    leaves([n, tag], |[n, tag]| (n > 1).then(|| [[n - 1, tag], [n - 2, tag]]))
}

fn scenario() {
    match std::env::args().nth(1).unwrap().as_str() {
        "a tree" => tree(23),
        "many small queries" => (0..100_000).for_each(|tag| assert_eq!(fibonacci(20, tag), 10946)),
        "a tree, and then overlap" => {
            tree(16);
            assert_eq!(fibonacci(90, 0), 4660046610375530309);
        }
        "a grid" => _ = leaves([1200, 1200], |[a, b]| (a > 0 && b > 0).then(|| [[a - 1, b], [a, b - 1]])),
        "long chains" => _ = leaves([200_000, 3], |[a, b]| (a > 0 && b > 0).then(|| [[a - 1, b], [a, b - 1]])),
        "queries that build on each other" => (0..500_000).for_each(|n| _ = fibonacci(n, 0)),
        other => panic!("no scenario {other}"),
    }
    println!("{} {}", RUNS.load(Relaxed), PEAK.load(Relaxed) >> 20);
}

fn main() {
    std::thread::Builder::new().stack_size(256 << 20).spawn(scenario).unwrap().join().unwrap()
}
