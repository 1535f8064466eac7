// A counted loop that pushes once in each round.

#[derive(Clone, Copy)]
pub struct Steps {
    next: i64,
    left: u64,
    /// Whether the loop takes them from the greatest to the least.
    falls: bool,
}

impl Steps {
    #[inline(always)]
    pub fn below(from: i64, end: i64) -> Steps {
        Steps { next: from, left: if from < end { end.abs_diff(from) } else { 0 }, falls: false }
    }

    #[inline(always)]
    pub fn above(start: i64, to: i64) -> Steps {
        Steps { next: start.wrapping_add(1), ..Steps::below(start, to) }
    }

    #[inline(always)]
    pub fn through(from: i64, to: i64) -> Steps {
        Steps { next: from, left: if from <= to { to.abs_diff(from).saturating_add(1) } else { 0 }, falls: false }
    }
}

/// It grows the sequence only as it fills, since an early round may be the one that fails.
#[inline(always)]
pub fn extend<T>(mut steps: Steps, items: &mut Vec<T>, mut element: impl FnMut(i64) -> T) {
    while steps.left > 0 {
        make_room(items, 1);
        let room = items.spare_capacity_mut();
        let count = steps.left.min(room.len() as u64) as usize;
        for (offset, slot) in room[..count].iter_mut().enumerate() {
            slot.write(element(steps.next.wrapping_add(offset as i64)));
        }
        // SAFETY: the `count` slots after the last element have just been written.
        unsafe { items.set_len(items.len() + count) };
        steps = Steps { next: steps.next.wrapping_add(count as i64), left: steps.left - count as u64, ..steps };
    }
}
