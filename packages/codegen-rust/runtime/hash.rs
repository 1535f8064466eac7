// A fast hash: each word is folded in by one wide multiplication.

#[derive(Clone, Copy, Default)]
pub struct Folding(u64);

#[inline(always)]
fn folded(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

impl std::hash::Hasher for Folding {
    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = folded(self.0 ^ word ^ 0x243f_6a88_85a3_08d3, 0x9e37_79b9_7f4a_7c15);
    }

    #[inline(always)]
    fn write_u128(&mut self, words: u128) {
        self.0 = folded(self.0 ^ words as u64 ^ 0x243f_6a88_85a3_08d3, (words >> 64) as u64 ^ 0x9e37_79b9_7f4a_7c15);
    }

    /// 255 is what `str` ends with. Leaving it out makes a `str` hash as its `Text` does.
    #[inline(always)]
    fn write_u8(&mut self, byte: u8) {
        if byte != 255 {
            self.write_u64(byte.into())
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into())
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64)
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if bytes.len() <= SHORT { self.write_u128(packed(bytes)) } else { *self = self.after_long(bytes) }
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0
    }
}

impl Folding {
    #[inline(never)]
    fn after_long(mut self, bytes: &[u8]) -> Folding {
        use std::hash::Hasher;
        self.write_usize(bytes.len());
        for part in bytes[..bytes.len() - 1].chunks_exact(SHORT).chain([&bytes[bytes.len() - SHORT..]]) {
            self.write_u128(packed(part));
        }
        self
    }
}

type HashTable<K, V> = std::collections::HashMap<K, V, std::hash::BuildHasherDefault<Folding>>;

#[cold]
#[inline(never)]
#[track_caller]
fn missing_key(key: impl Show) -> ! {
    fail(&line().with("the map has no key ").with(key))
}
