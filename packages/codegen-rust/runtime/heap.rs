// The allocator. A small block is taken from and freed to a list of blocks of its size. Those
// lists are filled from `heap_runs`, which also serves medium blocks, and its chunks come from
// `heap_pages`, which also serves large ones. Before memory is taken from the system, all that is
// free flows back the same way, so it can serve any size.

pub mod heap {
    use super::heap_pages::Pages;
    use super::heap_runs::{word, Runs, CHUNK, GRAIN};
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::cell::UnsafeCell;
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::*};

    const LARGEST_SMALL: usize = 2032;
    const LARGEST_MEDIUM: usize = 128 << 10;
    const REFILL_BYTES: usize = 8 << 10;
    const CLASSES: usize = LARGEST_SMALL / GRAIN + 1;

    /// For each size in grains, a list threaded through the first word of its free blocks.
    type Lists = [usize; CLASSES];

    /// A spin lock, because a `Mutex` allocates on some systems.
    #[repr(align(64))]
    struct Locked<T>(AtomicBool, UnsafeCell<T>);

    // SAFETY: the value is reached only under the lock, or only by the owner for `OWN_LISTS`.
    unsafe impl<T: Send> Sync for Locked<T> {}

    impl<T> Locked<T> {
        const fn new(value: T) -> Self {
            Locked(AtomicBool::new(false), UnsafeCell::new(value))
        }

        #[inline(always)]
        fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
            while self.0.swap(true, Acquire) {
                std::thread::yield_now();
            }
            // SAFETY: this thread holds the lock.
            let result = action(unsafe { &mut *self.1.get() });
            self.0.store(false, Release);
            result
        }
    }

    /// The thread that runs the program. It has lists of its own, and takes no lock for them.
    static OWNER: AtomicUsize = AtomicUsize::new(0);
    static OWN_LISTS: Locked<Lists> = Locked::new([0; CLASSES]);
    /// `OWNER`, or 0 while another thread wants the owner's free blocks.
    static UNDISTURBED: AtomicUsize = AtomicUsize::new(0);
    /// The lists of other threads, by a hash of the thread, so one that ends strands nothing.
    static GUEST_LISTS: [Locked<Lists>; 16] = [const { Locked::new([0; CLASSES]) }; 16];
    /// Never locked by a thread that holds one of `GUEST_LISTS`.
    static STORE: Locked<Store> =
        Locked::new(Store { runs: Runs::EMPTY, pages: Pages::EMPTY, chunks: 0, guest_bytes: 0 });

    /// Makes this thread the owner, if there is none.
    pub fn adopt() {
        let _ = OWNER.compare_exchange(0, this_thread(), Relaxed, Relaxed);
    }

    /// Not 0, and no other living thread's. A `thread_local!` may itself allocate.
    #[inline(always)]
    #[allow(unreachable_code)]
    fn this_thread() -> usize {
        #[cfg(all(target_os = "linux", target_arch = "x86_64", target_pointer_width = "64"))]
        // SAFETY: the ABI keeps the address of the thread's control block there, unchanging.
        unsafe {
            let block;
            std::arch::asm!("mov {}, fs:0", out(reg) block, options(pure, nomem, nostack, preserves_flags));
            return block;
        }
        #[cfg(unix)]
        {
            extern "C" {
                fn pthread_self() -> usize;
            }
            // SAFETY: it has no precondition.
            return unsafe { pthread_self() };
        }
        #[cfg(windows)]
        {
            extern "system" {
                fn GetCurrentThreadId() -> u32;
            }
            // SAFETY: it has no precondition.
            return unsafe { GetCurrentThreadId() } as usize;
        }
        1
    }

    struct Store {
        runs: Runs,
        pages: Pages,
        chunks: usize,
        /// What other threads have taken since they last disturbed the owner.
        guest_bytes: usize,
    }

    // Here and below, an `unsafe fn` relies on lists and runs holding only free memory, and on a
    // block that is passed in being this heap's, of the size stated. The address 0 is a failure.
    impl Store {
        #[inline(never)]
        unsafe fn drain(&mut self, lists: &mut Lists) {
            for class in 1..CLASSES {
                let size = class * GRAIN;
                let mut next = std::mem::take(&mut lists[class]);
                while next != 0 {
                    // Neighbours are often freed in turn, and are cheaper to give back as one.
                    let (mut start, mut end) = (next, next);
                    while next == end || next + size == start {
                        (start, end) = (start.min(next), end.max(next + size));
                        next = *word(next);
                    }
                    self.runs.give(start, end - start);
                }
            }
        }

        /// Empties every list that this thread may touch. Each block was freed since the last
        /// time or is left of one refill, so the work is in proportion to the program's.
        #[inline(never)]
        unsafe fn gather(&mut self) {
            if this_thread() == OWNER.load(Relaxed) {
                self.drain(&mut *OWN_LISTS.1.get());
            }
            // Unrolled, this would only take rustc longer.
            for lists in std::hint::black_box(&GUEST_LISTS[..]) {
                lists.with(|lists| self.drain(lists));
            }
        }

        /// The owner may free for ever what others allocate, so they ask for it now and then.
        fn count_demand(&mut self, bytes: usize) {
            if this_thread() != OWNER.load(Relaxed) {
                self.guest_bytes += bytes;
                if self.guest_bytes >= CHUNK / 4 {
                    self.guest_bytes = 0;
                    UNDISTURBED.store(0, Relaxed);
                }
            }
        }

        /// The start and end of one or more blocks of `size` bytes, `most` bytes at most.
        #[inline(never)]
        unsafe fn blocks(&mut self, size: usize, most: usize) -> (usize, usize) {
            let mut has_gathered = false;
            loop {
                if let Some((start, end)) = self.runs.take(size, most) {
                    self.count_demand(end - start);
                    return (start, end);
                }
                if !std::mem::replace(&mut has_gathered, true) {
                    self.gather();
                    continue;
                }
                let chunk = match self.pages.reuse(CHUNK, CHUNK) {
                    // A program that needs little should not pay for a huge page.
                    0 => self.pages.fresh(CHUNK, CHUNK, self.chunks > 0, false),
                    chunk => chunk,
                };
                if chunk == 0 {
                    return (0, 0);
                }
                self.chunks += 1;
                self.runs.add_chunk(chunk);
            }
        }

        /// Whether `pages` can serve `size` bytes, if need be out of chunks that are now empty.
        #[inline(never)]
        unsafe fn can_reuse(&mut self, size: usize) -> bool {
            self.count_demand(size);
            if !self.pages.has(size) {
                self.gather();
                while let Some(chunk) = self.runs.take_empty_chunk() {
                    self.chunks -= 1;
                    self.pages.give(chunk, CHUNK, CHUNK);
                }
            }
            self.pages.has(size)
        }
    }

    /// This thread's lists if it is a guest. The owner gives up its free blocks if it was asked to.
    #[inline(never)]
    unsafe fn guest_lists() -> Option<&'static Locked<Lists>> {
        let thread = this_thread();
        if thread != OWNER.load(Relaxed) {
            let hash = (thread as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60;
            return Some(&GUEST_LISTS[hash as usize]);
        }
        if UNDISTURBED.load(Relaxed) != thread {
            UNDISTURBED.store(thread, Relaxed);
            STORE.with(|store| store.drain(&mut *OWN_LISTS.1.get()));
        }
        None
    }

    #[inline(always)]
    unsafe fn own_list(class: usize) -> *mut usize {
        OWN_LISTS.1.get().cast::<usize>().add(class)
    }

    #[inline(always)]
    unsafe fn pop(list: *mut usize) -> usize {
        let block = *list;
        if block != 0 {
            *list = *word(block);
        }
        block
    }

    /// Puts the blocks that are already linked from `first` to `last` on a list of this thread's.
    #[cold]
    #[inline(never)]
    unsafe fn push_slowly(class: usize, first: usize, last: usize) {
        match guest_lists() {
            Some(lists) => lists.with(|lists| *word(last) = std::mem::replace(&mut lists[class], first)),
            None => *word(last) = own_list(class).replace(first),
        }
    }

    #[cold]
    #[inline(never)]
    unsafe fn pop_slowly(class: usize) -> usize {
        let block = guest_lists().map_or(0, |lists| lists.with(|lists| pop(&mut lists[class])));
        if block != 0 {
            return block;
        }
        let size = class * GRAIN;
        let (start, end) = STORE.with(|store| store.blocks(size, REFILL_BYTES));
        let mut last = start + size;
        if last < end {
            while last + size < end {
                *word(last) = last + size;
                last += size;
            }
            push_slowly(class, start + size, last);
        }
        start
    }

    fn in_grains(size: usize) -> usize {
        (size + GRAIN - 1) & !(GRAIN - 1)
    }

    /// Rows that lay a power of two apart would have a whole column compete for one set of the cache.
    #[inline(always)]
    fn padded(size: usize) -> usize {
        in_grains(size) + if size > 512 && in_grains(size) % 512 == 0 { 64 } else { 0 }
    }

    #[inline(never)]
    unsafe fn allocate(size: usize, zeroed: bool) -> usize {
        // The kernel zeroes a vast block only where it is used.
        let wants_fresh = zeroed && size > 32 << 20;
        let (block, is_fresh) = STORE.with(|store| {
            if size <= LARGEST_MEDIUM {
                (store.blocks(padded(size), padded(size)).0, false)
            } else if store.can_reuse(size) && !wants_fresh {
                (store.pages.reuse(size, GRAIN), false)
            } else {
                (store.pages.fresh(size, GRAIN, size >= CHUNK, zeroed), true)
            }
        });
        if zeroed && !is_fresh && block != 0 {
            (block as *mut u8).write_bytes(0, size);
        }
        block
    }

    #[inline(never)]
    unsafe fn release(block: usize, size: usize) {
        STORE.with(|store| match size {
            ..=LARGEST_MEDIUM => store.runs.give(block, padded(size)),
            _ => store.pages.give(block, size, GRAIN),
        })
    }

    /// Resizes a block that is not small without copying it, if that is possible and better.
    #[inline(never)]
    unsafe fn resize(block: usize, old: usize, new: usize) -> usize {
        STORE.with(|store| {
            if old.max(new) <= LARGEST_MEDIUM {
                return if store.runs.resize(block, padded(old), padded(new)) { block } else { 0 };
            }
            if old.min(new) <= LARGEST_MEDIUM {
                return 0;
            }
            if store.pages.resize(block, old, new) {
                return block;
            }
            // Copying into pages that are already there beats faulting new ones in.
            if store.can_reuse(new) { 0 } else { store.pages.remap(block, old, new, new >= CHUNK) }
        })
    }

    struct Heap;

    /// Elsewhere threads cannot be told apart, so the system's allocator stays.
    #[cfg(any(unix, windows))]
    #[global_allocator]
    static HEAP: Heap = Heap;

    // SAFETY: a layout alone decides who serves it, so a block goes back to where it came from.
    // Every block is aligned to `GRAIN`, and is on a list or in a run only while nobody owns it.
    // `UNDISTURBED` equals no thread but the owner, so only the owner reaches `OWN_LISTS`.
    unsafe impl GlobalAlloc for Heap {
        #[inline]
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            if layout.align() > GRAIN {
                return System.alloc(layout);
            }
            if layout.size() > LARGEST_SMALL {
                return allocate(layout.size(), false) as *mut u8;
            }
            let class = padded(layout.size()) / GRAIN;
            if this_thread() == UNDISTURBED.load(Relaxed) {
                let block = pop(own_list(class));
                if block != 0 {
                    return block as *mut u8;
                }
            }
            pop_slowly(class) as *mut u8
        }

        #[inline]
        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            let class = padded(layout.size()) / GRAIN;
            if layout.align() > GRAIN {
                System.dealloc(block, layout)
            } else if layout.size() > LARGEST_SMALL {
                release(block as usize, layout.size())
            } else if this_thread() == UNDISTURBED.load(Relaxed) {
                block.cast::<usize>().write(own_list(class).replace(block as usize))
            } else {
                push_slowly(class, block as usize, block as usize)
            }
        }

        unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
            if layout.align() > GRAIN {
                return System.alloc_zeroed(layout);
            }
            if layout.size() > LARGEST_SMALL {
                return allocate(layout.size(), true) as *mut u8;
            }
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            if layout.align() > GRAIN {
                return System.realloc(block, layout, size);
            }
            if layout.size().min(size) > LARGEST_SMALL {
                let resized = resize(block as usize, layout.size(), size);
                if resized != 0 {
                    return resized as *mut u8;
                }
            } else if size.max(layout.size()) <= LARGEST_SMALL && padded(layout.size()) == padded(size) {
                return block;
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                block.copy_to_nonoverlapping(moved, layout.size().min(size));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
