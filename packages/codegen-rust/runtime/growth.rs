// Making room in a vector.
//
// A vector whose address is passed to a function has to stay in memory, and every store to an
// element may then have changed its length. So these pass only its pointer and its capacity.

/// Makes room for at least `more` further elements.
#[inline(always)]
fn make_room<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() >= more {
        return;
    }
    seldom();
    let mut old = std::mem::ManuallyDrop::new(std::mem::take(items));
    let length = old.len();
    // SAFETY: the parts are those of one vector, which is not dropped, and `regrown` keeps its elements.
    unsafe {
        let (start, capacity) = regrown(old.as_mut_ptr(), length, old.capacity(), more);
        std::mem::forget(std::mem::replace(items, Vec::from_raw_parts(start, length, capacity)));
    }
}

const fn first_capacity<T>() -> usize {
    match size_of::<T>() {
        0..=1 => 16,
        2..=4 => 8,
        _ => 4,
    }
}

#[inline(never)]
unsafe fn regrown<T>(start: *mut T, length: usize, capacity: usize, more: usize) -> (*mut T, usize) {
    let mut items = std::mem::ManuallyDrop::new(Vec::from_raw_parts(start, length, capacity));
    if capacity == 0 {
        items = std::mem::ManuallyDrop::new(Vec::with_capacity(more.max(first_capacity::<T>())));
    } else {
        items.reserve(more);
    }
    (items.as_mut_ptr(), items.capacity())
}

/// The most bytes that a vector keeps for later, beyond four times what it holds: one that is
/// emptied to be filled again, one that is popped, and one that is put into a collection.
const IDLE_IN_BUFFER: usize = 1 << 14;
const IDLE_IN_STACK: usize = 1 << 10;
const IDLE_IN_ELEMENT: usize = 64;

/// Gives up storage that mostly lies idle, so that a small value never keeps a large buffer alive.
#[inline(always)]
fn trim<T>(items: &mut Vec<T>, idle_bytes: usize) {
    if items.len() * 4 + idle_bytes / size_of::<T>().max(1) >= items.capacity() || size_of::<T>() == 0 {
        return;
    }
    seldom();
    let mut old = std::mem::ManuallyDrop::new(std::mem::take(items));
    let length = old.len();
    // SAFETY: the parts are those of one vector, which is not dropped, and `shrunk` keeps its elements.
    unsafe {
        let (start, capacity) = shrunk(old.as_mut_ptr(), length, old.capacity());
        std::mem::forget(std::mem::replace(items, Vec::from_raw_parts(start, length, capacity)));
    }
}

#[inline(never)]
unsafe fn shrunk<T>(start: *mut T, length: usize, capacity: usize) -> (*mut T, usize) {
    let mut items = std::mem::ManuallyDrop::new(Vec::with_capacity(length * 2));
    items.append(&mut Vec::from_raw_parts(start, length, capacity));
    (items.as_mut_ptr(), items.capacity())
}

#[inline(always)]
pub fn empty<T>(items: &mut Vec<T>) {
    items.clear();
    trim(items, IDLE_IN_BUFFER)
}

#[inline(always)]
pub fn fitted<T>(mut items: Vec<T>) -> Vec<T> {
    trim(&mut items, IDLE_IN_ELEMENT);
    items
}

#[inline(always)]
pub fn push<T>(items: &mut Vec<T>, item: T) {
    make_room(items, 1);
    // SAFETY: there is room for one more element, which is written before it is counted.
    unsafe {
        items.as_mut_ptr().add(items.len()).write(item);
        items.set_len(items.len() + 1);
    }
}

/// With no branch on `wanted`: the element is written either way, and counted only if it is wanted.
#[inline(always)]
pub fn push_if<T: Copy>(items: &mut Vec<T>, item: T, wanted: bool) {
    if items.len() == items.capacity() {
        return if wanted { push(items, item) };
    }
    // SAFETY: there is room for one more element, which is written before it may be counted.
    unsafe {
        items.as_mut_ptr().add(items.len()).write(item);
        items.set_len(items.len() + usize::from(wanted));
    }
}
