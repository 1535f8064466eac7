// Runs of free memory inside chunks. Neighbours always merge, and runs are binned by length as in
// TLSF (Masmano and others, 2004), so no operation searches.
//
// A block in use has no header. Instead a chunk begins with one bit for each of its grains, set
// if the grain is free. A run begins with the next and the previous run of its bin, and if it is
// longer than a grain, its second grain and its last both begin with its length.

mod heap_runs {
    pub const GRAIN: usize = 16;
    /// The size and the alignment of a chunk, and of a huge page.
    pub const CHUNK: usize = 2 << 20;
    const BITMAP_BYTES: usize = CHUNK / GRAIN / 8;
    /// The last grain is never free, so that every run has a neighbour on both sides.
    const ROOM: usize = CHUNK - BITMAP_BYTES - GRAIN;
    const EMPTY_CHUNKS: usize = 80;

    #[inline(always)]
    pub fn word(address: usize) -> *mut usize {
        address as *mut usize
    }

    /// One bin for each length below 32 grains, and then four for each doubling.
    fn bin_of(bytes: usize) -> usize {
        match bytes / GRAIN {
            _ if bytes == ROOM => EMPTY_CHUNKS,
            grains @ ..=31 => grains,
            grains => 4 * grains.ilog2() as usize + 8 + (grains >> (grains.ilog2() - 2)),
        }
    }

    fn bitmap(address: usize) -> *mut u64 {
        (address & !(CHUNK - 1)) as *mut u64
    }

    // Each `unsafe fn` here must be given addresses inside chunks, in whole grains. It writes only
    // to bitmaps and to free memory.
    unsafe fn is_free(address: usize) -> bool {
        let grain = address % CHUNK / GRAIN;
        *bitmap(address).add(grain / 64) >> (grain % 64) & 1 != 0
    }

    /// Turns free grains into used ones, or used ones into free. `bytes` is not 0.
    #[inline(never)]
    unsafe fn flip(start: usize, bytes: usize) {
        let first = start % CHUNK / GRAIN;
        let end = first + bytes / GRAIN;
        let (mut bits, last) = (bitmap(start).add(first / 64), bitmap(start).add(end / 64));
        *bits ^= (1 << (first % 64)) - 1;
        *last ^= (1 << (end % 64)) - 1;
        while bits < last {
            *bits = !*bits;
            bits = bits.add(1);
        }
    }

    unsafe fn length_of(run: usize) -> usize {
        if is_free(run + GRAIN) { *word(run + GRAIN) } else { GRAIN }
    }

    pub struct Runs {
        bins: [usize; EMPTY_CHUNKS + 1],
        /// One bit for each bin that has a run.
        filled: u128,
    }

    impl Runs {
        pub const EMPTY: Runs = Runs { bins: [0; EMPTY_CHUNKS + 1], filled: 0 };

        /// The start and end of as many blocks of `size` bytes as `most` and the best run allow.
        pub unsafe fn take(&mut self, size: usize, most: usize) -> Option<(usize, usize)> {
            let bin = bin_of(size);
            let mut run = self.bins[bin];
            if run == 0 || length_of(run) < size {
                let longer = self.filled & !1 << bin;
                run = *self.bins.get(longer.trailing_zeros() as usize)?;
            }
            let bytes = if size == most { size } else { length_of(run).min(most) / size * size };
            self.cut(run, bytes);
            Some((run, run + bytes))
        }

        #[inline(never)]
        pub unsafe fn give(&mut self, mut start: usize, bytes: usize) {
            let mut end = start + bytes;
            let freed = start;
            if is_free(start - GRAIN) {
                start -= if is_free(start - 2 * GRAIN) { *word(start - GRAIN) } else { GRAIN };
                self.unlink(start, freed - start);
            }
            if is_free(end) {
                let length = length_of(end);
                self.unlink(end, length);
                end += length;
            }
            flip(freed, bytes);
            self.link(start, end - start);
        }

        /// Resizes a block where it is, if there is room.
        pub unsafe fn resize(&mut self, block: usize, old: usize, new: usize) -> bool {
            if new < old {
                self.give(block + new, old - new);
            } else if new > old {
                if !is_free(block + old) || length_of(block + old) < new - old {
                    return false;
                }
                self.cut(block + old, new - old);
            }
            true
        }

        pub unsafe fn add_chunk(&mut self, chunk: usize) {
            (chunk as *mut u8).write_bytes(0, BITMAP_BYTES);
            self.give(chunk + BITMAP_BYTES, ROOM);
        }

        pub unsafe fn take_empty_chunk(&mut self) -> Option<usize> {
            let run = self.bins[EMPTY_CHUNKS];
            if run == 0 {
                return None;
            }
            self.unlink(run, ROOM);
            Some(run - BITMAP_BYTES)
        }

        /// Puts the first `bytes` of a run to use.
        #[inline(never)]
        unsafe fn cut(&mut self, run: usize, bytes: usize) {
            let length = length_of(run);
            self.unlink(run, length);
            flip(run, bytes);
            if bytes < length {
                self.link(run + bytes, length - bytes);
            }
        }

        #[inline(never)]
        unsafe fn link(&mut self, run: usize, length: usize) {
            let bin = bin_of(length);
            let next = std::mem::replace(&mut self.bins[bin], run);
            self.filled |= 1 << bin;
            (*word(run), *word(run).add(1)) = (next, 0);
            if next != 0 {
                *word(next).add(1) = run;
            }
            if length > GRAIN {
                (*word(run + GRAIN), *word(run + length - GRAIN)) = (length, length);
            }
        }

        #[inline(never)]
        unsafe fn unlink(&mut self, run: usize, length: usize) {
            let (next, previous) = (*word(run), *word(run).add(1));
            if next != 0 {
                *word(next).add(1) = previous;
            }
            if previous != 0 {
                *word(previous) = next;
                return;
            }
            let bin = bin_of(length);
            self.bins[bin] = next;
            if next == 0 {
                self.filled &= !(1 << bin);
            }
        }
    }
}
