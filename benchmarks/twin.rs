//! What the Rust twins share. With `--cfg count_copies`, they report their deep copies on stderr.
#![allow(dead_code)]

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::sync::atomic::{AtomicU64, Ordering};

pub const MODULUS: i64 = 1_000_000_007;

static COPIES: AtomicU64 = AtomicU64::new(0);

/// The only way that a twin makes a deep copy.
pub fn copy<T: ToOwned + ?Sized>(value: &T) -> T::Owned {
    if cfg!(count_copies) {
        COPIES.fetch_add(1, Ordering::Relaxed);
    }
    value.to_owned()
}

/// Runs a twin at the size that its first argument gives.
pub fn run(program: impl FnOnce(i64)) {
    let size = std::env::args().nth(1).and_then(|text| text.parse().ok());
    program(size.expect("the first argument is the size"));
    if cfg!(count_copies) {
        eprintln!("copies: {}", COPIES.load(Ordering::Relaxed));
    }
}

/// Park and Miller's generator, as `nextSeed` in the LOGOS programs.
pub fn next_seed(seed: i64) -> i64 {
    (seed as u64 * 48_271 % 2_147_483_647) as i64
}

/// A map with a multiplicative hash, since the standard one pays for resisting attacks.
pub type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<FastHasher>>;

#[derive(Default)]
pub struct FastHasher(u64);

impl Hasher for FastHasher {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let word = chunk
                .iter()
                .fold(0, |word, &byte| word << 8 | u64::from(byte));
            self.0 = (self.0.rotate_left(5) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
    }

    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}
