// The allocator: free lists for small blocks, and huge pages for large ones.

mod heap {
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::cell::Cell;
    use std::ptr::null_mut;

    const GRAIN: usize = 16;
    const LARGEST_SMALL: usize = 512;
    const FIRST_CHUNK: usize = 64 << 10;
    const LARGEST_CHUNK: usize = 16 << 20;
    const HUGE_PAGE: usize = 2 << 20;

    struct Pool {
        /// For each size, a list threaded through the first word of its free blocks.
        free: [Cell<*mut u8>; LARGEST_SMALL / GRAIN + 1],
        /// The part of the newest chunk that was never handed out.
        fresh: Cell<*mut u8>,
        fresh_bytes: Cell<usize>,
        chunk_bytes: Cell<usize>,
    }

    thread_local! {
        static POOL: Pool = const {
            Pool {
                free: [const { Cell::new(null_mut()) }; LARGEST_SMALL / GRAIN + 1],
                fresh: Cell::new(null_mut()),
                fresh_bytes: Cell::new(0),
                chunk_bytes: Cell::new(FIRST_CHUNK),
            }
        };
    }

    fn size_class(size: usize, align: usize) -> Option<usize> {
        (size <= LARGEST_SMALL && align <= GRAIN).then(|| size.div_ceil(GRAIN))
    }

    /// Asks for huge pages, which take 512 times fewer faults and address translations.
    fn advised(block: *mut u8, size: usize) -> *mut u8 {
        #[cfg(target_os = "linux")]
        if size >= HUGE_PAGE && !block.is_null() {
            extern "C" {
                fn madvise(start: usize, length: usize, advice: i32) -> i32;
            }
            const MADV_HUGEPAGE: i32 = 14;
            // Whole pages from the block's header on, so that its mapping stays in one piece and
            // can still grow without a copy.
            let start = block as usize & !4095;
            // SAFETY: this advice changes no contents, and the kernel refuses a bad range.
            unsafe { madvise(start, block as usize + size - start, MADV_HUGEPAGE) };
        }
        block
    }

    #[inline(never)]
    fn carve(pool: &Pool, size: usize) -> *mut u8 {
        if pool.fresh_bytes.get() < size {
            let bytes = pool.chunk_bytes.get();
            // SAFETY: the size is not zero, and the alignment is a power of two.
            let chunk = unsafe { System.alloc(Layout::from_size_align_unchecked(bytes, GRAIN)) };
            if chunk.is_null() {
                return chunk;
            }
            pool.fresh.set(advised(chunk, bytes));
            pool.fresh_bytes.set(bytes);
            pool.chunk_bytes.set((bytes * 2).min(LARGEST_CHUNK));
        }
        pool.fresh_bytes.set(pool.fresh_bytes.get() - size);
        pool.fresh.replace(pool.fresh.get().wrapping_add(size))
    }

    struct Heap;

    #[global_allocator]
    static HEAP: Heap = Heap;

    // SAFETY: a layout alone decides who serves it, so a block goes back to where it came from.
    // Chunks are never released, so a small block may join any thread's list. Each is at least a
    // word long and aligned to `GRAIN`, and is on a list only while nobody owns it.
    unsafe impl GlobalAlloc for Heap {
        #[inline]
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            let Some(class) = size_class(layout.size(), layout.align()) else {
                return advised(System.alloc(layout), layout.size());
            };
            POOL.with(|pool| {
                let block = pool.free[class].get();
                if block.is_null() {
                    return carve(pool, class * GRAIN);
                }
                pool.free[class].set(block.cast::<*mut u8>().read());
                block
            })
        }

        #[inline]
        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            match size_class(layout.size(), layout.align()) {
                Some(class) => POOL.with(|pool| {
                    block.cast::<*mut u8>().write(pool.free[class].replace(block));
                }),
                None => System.dealloc(block, layout),
            }
        }

        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            if size_class(layout.size(), layout.align()).is_none() {
                return advised(System.alloc_zeroed(layout), layout.size());
            }
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            let align = layout.align();
            match (size_class(layout.size(), align), size_class(size, align)) {
                (None, None) => advised(System.realloc(block, layout, size), size),
                (old, new) if old == new => block,
                _ => {
                    let moved = self.alloc(Layout::from_size_align_unchecked(size, align));
                    if !moved.is_null() {
                        block.copy_to_nonoverlapping(moved, layout.size().min(size));
                        self.dealloc(block, layout);
                    }
                    moved
                }
            }
        }
    }
}
