// A fast hash: each word is folded in by one wide multiplication.

#[derive(Clone, Copy, Default)]
pub struct Folding(u64);

impl std::hash::Hasher for Folding {
    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline(always)]
    fn write_u8(&mut self, byte: u8) {
        self.write_u64(byte.into())
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into())
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64)
    }

    #[inline]
    fn write(&mut self, mut bytes: &[u8]) {
        self.0 = self.0.wrapping_add((bytes.len() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        while let Some((word, rest)) = bytes.split_first_chunk() {
            self.write_u64(u64::from_le_bytes(*word));
            bytes = rest;
        }
        // A short key has often just been written byte by byte, and a wider read of it would have
        // to wait for every earlier store to reach the cache.
        self.write_u64(bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0
    }
}

type HashTable<K, V> = std::collections::HashMap<K, V, std::hash::BuildHasherDefault<Folding>>;

#[cold]
#[inline(never)]
#[track_caller]
fn missing_key(key: impl Show) -> ! {
    fail(&line().with("the map has no key ").with(key))
}
