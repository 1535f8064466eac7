// Where a `usize` has 32 bits, and a cast of an Int would wrap.

const FAR_SLOTS: usize = 16;
/// No sequence or text is this long.
const FIRST_FAR: usize = usize::MAX - (FAR_SLOTS - 1);

thread_local! {
    /// The latest offsets that did not fit, and the slot of the last. A swap has two at once.
    static FAR: std::cell::RefCell<([i64; FAR_SLOTS], usize)> = const { std::cell::RefCell::new(([0; FAR_SLOTS], 0)) };
}

/// An offset to index with. One that does not fit gets a stand-in, which is out of bounds too.
#[inline(always)]
pub fn offset(wide: i64) -> usize {
    if (wide as u64) < FIRST_FAR as u64 { wide as usize } else { FIRST_FAR | far_slot(wide) }
}

#[cold]
#[inline(never)]
fn far_slot(wide: i64) -> usize {
    FAR.with_borrow_mut(|(offsets, slot)| {
        *slot = (*slot + 1) % FAR_SLOTS;
        offsets[*slot] = wide;
        *slot
    })
}

/// The index, counted from 1, for which `offset` gave this.
fn position_at(offset: usize) -> i64 {
    let wide = offset.checked_sub(FIRST_FAR).map_or(offset as i64, |slot| FAR.with_borrow(|far| far.0[slot]));
    wide.wrapping_add(1)
}

#[inline(always)]
fn saturated(count: u64) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}
