// Whole pages. Freed ones are kept, because faulting a page in costs more than filling it. For each
// new page a kept one goes back to the system, so keeping them hardly raises the peak.

#[cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]
mod heap_pages {
    /// A multiple of every page size that the architecture has.
    const PAGE: usize = if cfg!(target_arch = "x86_64") { 4 << 10 } else { 64 << 10 };
    const MOST_KEPT: usize = 256 << 20;
    /// This much stays even while the heap grows, so that a cycle of sizes can settle.
    const ALWAYS_KEPT: usize = 4 << 20;
    const MOST_RANGES: usize = 32;

    const READ_WRITE: i32 = 3;
    const PRIVATE_ANONYMOUS: i32 = 0x22;
    const MAY_MOVE: i32 = 1;
    const HUGE_PAGES: i32 = 14;
    const FAILED: usize = usize::MAX;

    extern "C" {
        fn mmap(at: usize, bytes: usize, access: i32, flags: i32, file: i32, offset: i64) -> usize;
        fn mremap(start: usize, old: usize, new: usize, flags: i32, ...) -> usize;
        fn munmap(start: usize, bytes: usize) -> i32;
        fn madvise(start: usize, bytes: usize, advice: i32) -> i32;
    }

    fn in_pages(size: usize) -> usize {
        (size + PAGE - 1) & !(PAGE - 1)
    }

    pub struct Pages {
        /// The start and end of free ranges, no two of which touch. An unused entry is `(0, 0)`.
        kept: [(usize, usize); MOST_RANGES],
        kept_bytes: usize,
    }

    // Each `unsafe fn` here must be given a block that came from here, with its size. It unmaps
    // only what is free. The address 0 is a failure.
    impl Pages {
        pub const EMPTY: Pages = Pages { kept: [(0, 0); MOST_RANGES], kept_bytes: 0 };

        pub fn has(&self, size: usize) -> bool {
            self.shortest(size, 1).is_some()
        }

        /// Kept pages, with whatever they hold.
        #[inline(never)]
        pub unsafe fn reuse(&mut self, size: usize, align: usize) -> usize {
            let Some(index) = self.shortest(size, align) else { return 0 };
            let (start, end) = self.remove(index);
            let block = (start + align - 1) & !(align - 1);
            self.keep(start, block);
            self.keep(block + in_pages(size), end);
            block
        }

        /// New pages, which are always zero. Huge ones take 512 times fewer faults.
        #[inline(never)]
        pub unsafe fn fresh(&mut self, size: usize, align: usize, huge: bool, _zeroed: bool) -> usize {
            let (size, slack) = (in_pages(size), align.saturating_sub(PAGE));
            let start = self.grow(0, 0, size + slack, size);
            if start == 0 {
                return 0;
            }
            // Mappings are placed downwards, so the highest choice touches the previous one.
            let block = (start + slack) & !(align - 1);
            if block > start {
                munmap(start, block - start);
            }
            if block < start + slack {
                munmap(block + size, start + slack - block);
            }
            if huge {
                madvise(block, size, HUGE_PAGES);
            }
            block
        }

        pub unsafe fn give(&mut self, block: usize, size: usize, _align: usize) {
            self.keep(block, block + in_pages(size));
        }

        /// Resizes a block where it is, if the pages after it are kept.
        pub unsafe fn resize(&mut self, block: usize, old: usize, new: usize) -> bool {
            let (end, new_end) = (block + in_pages(old), block + in_pages(new));
            let mut free_end = end;
            if new_end > end {
                match self.touching(end, end) {
                    Some(index) if self.kept[index].1 >= new_end => free_end = self.remove(index).1,
                    _ => return false,
                }
            }
            self.keep(new_end, free_end);
            true
        }

        /// Grows a block by moving its pages. The kernel refuses one that spans two mappings.
        pub unsafe fn remap(&mut self, block: usize, old: usize, new: usize, huge: bool) -> usize {
            let (old, new) = (in_pages(old), in_pages(new));
            let moved = self.grow(block, old, new, new - old);
            if moved != 0 && huge {
                madvise(moved, new, HUGE_PAGES);
            }
            moved
        }

        /// Makes or grows a mapping, in exchange for `growth` kept bytes, or for all if it must.
        #[inline(never)]
        unsafe fn grow(&mut self, block: usize, old: usize, new: usize, growth: usize) -> usize {
            self.trim(self.kept_bytes.saturating_sub(growth).max(ALWAYS_KEPT));
            loop {
                let start = match block {
                    0 => mmap(0, new, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0),
                    _ => mremap(block, old, new, MAY_MOVE),
                };
                if start != FAILED {
                    return start;
                }
                if self.kept_bytes == 0 {
                    return 0;
                }
                self.trim(0);
            }
        }

        /// Hides their number, or rustc would spend its time unrolling each search.
        fn ranges(&self) -> &[(usize, usize)] {
            std::hint::black_box(&self.kept[..])
        }

        /// A range that ends at `start` or starts at `end`.
        #[inline(never)]
        fn touching(&self, start: usize, end: usize) -> Option<usize> {
            self.ranges().iter().position(|range| range.1 == start || range.0 == end)
        }

        /// The shortest range that has room for such a block.
        #[inline(never)]
        fn shortest(&self, size: usize, align: usize) -> Option<usize> {
            let (mut best, mut least) = (None, usize::MAX);
            for (index, &(start, end)) in self.ranges().iter().enumerate() {
                if end - start < least && end.saturating_sub((start + align - 1) & !(align - 1)) >= size {
                    (best, least) = (Some(index), end - start);
                }
            }
            best
        }

        fn remove(&mut self, index: usize) -> (usize, usize) {
            let (start, end) = std::mem::take(&mut self.kept[index]);
            self.kept_bytes -= end - start;
            (start, end)
        }

        #[inline(never)]
        unsafe fn keep(&mut self, mut start: usize, mut end: usize) {
            if start == end {
                return;
            }
            while let Some(index) = self.touching(start, end) {
                let neighbour = self.remove(index);
                (start, end) = (start.min(neighbour.0), end.max(neighbour.1));
            }
            // An unused entry is the shortest of all.
            let index = self.shortest(0, 1).unwrap_or(0);
            let evicted = self.remove(index);
            if evicted.0 != 0 {
                munmap(evicted.0, evicted.1 - evicted.0);
            }
            self.kept[index] = (start, end);
            self.kept_bytes += end - start;
            self.trim(MOST_KEPT);
        }

        /// Unmaps all but `most` bytes. Short ranges go first, because they serve fewer requests.
        #[inline(never)]
        unsafe fn trim(&mut self, most: usize) {
            while self.kept_bytes > most {
                let Some(index) = self.shortest(1, 1) else { return };
                let (start, end) = self.kept[index];
                let bytes = (end - start).min(self.kept_bytes - most);
                munmap(end - bytes, bytes);
                self.kept[index] = if bytes == end - start { (0, 0) } else { (start, end - bytes) };
                self.kept_bytes -= bytes;
            }
        }
    }
}

/// Elsewhere the system's allocator decides what to keep.
#[cfg(not(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64"))))]
mod heap_pages {
    use super::heap_runs::GRAIN;
    use std::alloc::{GlobalAlloc, Layout, System};

    pub struct Pages;

    // Each `unsafe fn` here must be given a block that came from here, with its size and alignment.
    impl Pages {
        pub const EMPTY: Pages = Pages;

        pub fn has(&self, _size: usize) -> bool {
            false
        }

        pub unsafe fn reuse(&mut self, _size: usize, _align: usize) -> usize {
            0
        }

        pub unsafe fn fresh(&mut self, size: usize, align: usize, _huge: bool, zeroed: bool) -> usize {
            let Ok(layout) = Layout::from_size_align(size, align) else { return 0 };
            (if zeroed { System.alloc_zeroed(layout) } else { System.alloc(layout) }) as usize
        }

        pub unsafe fn give(&mut self, block: usize, size: usize, align: usize) {
            System.dealloc(block as *mut u8, Layout::from_size_align_unchecked(size, align))
        }

        pub unsafe fn resize(&mut self, _block: usize, old: usize, new: usize) -> bool {
            old == new
        }

        pub unsafe fn remap(&mut self, block: usize, old: usize, new: usize, _huge: bool) -> usize {
            if Layout::from_size_align(new, GRAIN).is_err() {
                return 0;
            }
            System.realloc(block as *mut u8, Layout::from_size_align_unchecked(old, GRAIN), new) as usize
        }
    }
}
