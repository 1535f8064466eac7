// Checking once, ahead of a loop, the positions that it will visit.

/// Evenly spaced positions, one for each of some steps, that are known to lie in a sequence.
#[derive(Clone, Copy)]
pub struct Sweep {
    steps: Steps,
    start: i64,
    stride: i64,
    length: usize,
}

impl Steps {
    #[inline(always)]
    pub fn each(self) -> impl Iterator<Item = i64> {
        (0..self.left).map(move |step| self.next.wrapping_add(step as i64))
    }

    #[inline(always)]
    pub fn falling(self) -> Steps {
        Steps { falls: true, ..self }
    }

    /// Fails now if the loop would. `position` counts from 1, and moves by `stride` for each step.
    #[inline(always)]
    #[track_caller]
    pub fn sweep(self, length: usize, stride: i64, position: impl Fn(i64) -> i64) -> Sweep {
        let mut start = 0;
        if self.left > 0 {
            start = position(self.next).wrapping_sub(1);
            // Whatever may overflow on the way does so at one of the ends.
            let last = position(self.next.wrapping_add((self.left - 1) as i64)).wrapping_sub(1);
            let end = start as i128 + (self.left - 1) as i128 * stride as i128;
            if start as u64 >= length as u64 || end as u128 >= length as u128 {
                if self.falls { first_outside(last, stride.wrapping_neg(), length) } else { first_outside(start, stride, length) }
            }
        }
        Sweep { steps: self, start, stride, length }
    }

    /// The same, for a stride that only the run knows.
    #[inline(always)]
    #[track_caller]
    pub fn any_sweep(self, length: usize, position: impl Fn(i64) -> i64) -> Sweep {
        let stride = if self.left > 1 { position(self.next + 1).saturating_sub(position(self.next)) } else { 0 };
        self.sweep(length, stride, position)
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn first_outside(start: i64, stride: i64, length: usize) -> ! {
    let room = if stride > 0 { (length as i64).wrapping_sub(1).wrapping_sub(start) } else { start };
    let steps = if start as u64 >= length as u64 { 0 } else { (room as u64 / stride.unsigned_abs().max(1)) as i64 + 1 };
    fail(&out_of_range(start.wrapping_add(steps.wrapping_mul(stride)).wrapping_add(1), length))
}

impl Sweep {
    /// The offset for one of the steps. rustc can tell that it is in bounds.
    #[inline(always)]
    pub fn at(self, counter: i64) -> usize {
        let step = counter.wrapping_sub(self.steps.next);
        assert!((step as u64) < self.steps.left);
        let offset = self.start.wrapping_add(step.wrapping_mul(self.stride)) as usize;
        if offset >= self.length {
            // SAFETY: the offsets of the first and the last step were in bounds, and it lies between.
            unsafe { std::hint::unreachable_unchecked() }
        }
        offset
    }
}
