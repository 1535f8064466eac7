// Takes the place of the runtime's allocator, and reports the most bytes that were ever held.

mod meter {
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    static HELD: AtomicUsize = AtomicUsize::new(0);
    static PEAK: AtomicUsize = AtomicUsize::new(0);

    extern "C" {
        fn atexit(action: extern "C" fn()) -> i32;
    }

    extern "C" fn report() {
        eprintln!("peak bytes: {}", PEAK.load(Relaxed));
    }

    fn count(bytes: usize) {
        if PEAK.fetch_max(HELD.fetch_add(bytes, Relaxed) + bytes, Relaxed) == 0 {
            // SAFETY: `report` only prints.
            unsafe { atexit(report) };
        }
    }

    struct Meter;

    #[global_allocator]
    static METER: Meter = Meter;

    // SAFETY: every request goes to the system's allocator unchanged.
    unsafe impl GlobalAlloc for Meter {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            count(layout.size());
            System.alloc(layout)
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            HELD.fetch_sub(layout.size(), Relaxed);
            System.dealloc(block, layout)
        }

        unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
            HELD.fetch_sub(layout.size(), Relaxed);
            count(size);
            System.realloc(block, layout, size)
        }
    }
}
