// Sequences.

/// No length is greater, even of elements that take no room. Range analysis relies on it.
const LONGEST: u64 = 1 << 48;

#[track_caller]
fn fitting_length(length: u128) -> usize {
    match usize::try_from(length) {
        Ok(length) if length as u64 <= LONGEST => length,
        _ => fail("out of memory"),
    }
}

#[inline]
#[track_caller]
fn slice_range(from: i64, to: i64, length: usize) -> std::ops::Range<usize> {
    if from > to {
        return 0..0;
    }
    if from < 1 || to as u64 > length as u64 {
        fail(&out_of_range(if from < 1 { from } else { to }, length))
    }
    from as usize - 1..to as usize
}

/// Elements `from` through `to`, counted from 1.
#[inline]
#[track_caller]
pub fn slice<T>(items: &[T], from: i64, to: i64) -> &[T] {
    &items[slice_range(from, to, items.len())]
}

/// The same, out of a sequence that nobody needs any more.
#[track_caller]
pub fn cut<T>(from: i64, to: i64, mut items: Vec<T>) -> Vec<T> {
    let range = slice_range(from, to, items.len());
    items.truncate(range.end);
    items.drain(..range.start);
    // A small part must not keep a large buffer alive. A quarter leaves room to shrink and grow.
    if items.len() < items.capacity() / 4 {
        let mut kept = Vec::with_capacity(items.len());
        kept.append(&mut items);
        return kept;
    }
    items
}

#[inline(never)]
fn with_room<T>(mut items: Vec<T>, count: usize) -> Vec<T> {
    // It is only advice, so a refusal is no failure.
    let _ = items.try_reserve(count);
    items
}

#[inline(always)]
pub fn reserve<T>(items: &mut Vec<T>, count: i64) {
    match count {
        ..=0 => {}
        1..=4096 => make_room(items, count as usize),
        _ => *items = with_room(std::mem::take(items), count as usize),
    }
}

#[inline(always)]
pub fn seq_with_capacity<T>(count: i64) -> Vec<T> {
    let mut items = Vec::new();
    reserve(&mut items, count);
    items
}

/// A text decides its own storage, so the advice is not taken.
pub fn text_with_capacity(_bytes: i64) -> Text {
    Text::new()
}

#[inline]
#[track_caller]
fn extended<T: Clone>(mut items: Vec<T>, item: T, count: i64) -> Vec<T> {
    let length = fitting_length(items.len() as u128 + count.max(0) as u128);
    if items.capacity() == 0 {
        // Zeros come from the system for nothing.
        return vec![item; length];
    }
    items.resize(length, item);
    items
}

#[inline(always)]
#[track_caller]
pub fn push_many<T: Clone>(items: &mut Vec<T>, item: T, count: i64) {
    *items = extended(std::mem::take(items), item, count);
}

#[inline(always)]
#[track_caller]
pub fn pop<T>(items: &mut Vec<T>) -> T {
    let Some(item) = items.pop() else { fail("cannot pop from an empty sequence") };
    trim(items, IDLE_IN_STACK);
    item
}

/// With no branch on `wanted`: where it is false, an element is swapped with itself.
#[inline(always)]
#[track_caller]
pub fn swap_if<T>(items: &mut [T], a: usize, b: usize, wanted: bool) {
    if a < items.len() && b < items.len() {
        items.swap(if wanted { a } else { b }, b)
    } else {
        swap_only_if(items, a, b, wanted)
    }
}

#[inline(always)]
#[track_caller]
pub fn swap_only_if<T>(items: &mut [T], a: usize, b: usize, wanted: bool) {
    if wanted {
        items.swap(a, b)
    }
}

#[inline(always)]
pub fn drop_last<T>(items: &mut Vec<T>) {
    items.pop();
    trim(items, IDLE_IN_STACK)
}

#[inline]
pub fn contains<T: PartialEq<Q>, Q: ?Sized>(items: &[T], wanted: &Q) -> bool {
    items.iter().any(|item| item == wanted)
}

/// For ints that are stored in a narrower type.
#[inline]
pub fn contains_int<T: TryFrom<i64> + PartialEq>(items: &[T], wanted: i64) -> bool {
    T::try_from(wanted).is_ok_and(|wanted| items.contains(&wanted))
}

#[inline]
pub fn join<T: Clone>(mut items: Vec<T>, more: &[T]) -> Vec<T> {
    items.extend_from_slice(more);
    items
}

#[inline]
#[track_caller]
pub fn copies<T: Clone>(item: T, count: i64) -> Vec<T> {
    vec![item; fitting_length(count.max(0) as u128)]
}

#[track_caller]
pub fn repeat<T: Clone>(items: &[T], times: i64) -> Vec<T> {
    let length = fitting_length(items.len() as u128 * times.max(0) as u128);
    match items {
        [item] => vec![item.clone(); length],
        _ => items.iter().cycle().take(length).cloned().collect(),
    }
}

#[track_caller]
pub fn repeat_text(text: &str, times: i64) -> Text {
    let length = fitting_length(text.len() as u128 * times.max(0) as u128);
    Text::from(text.repeat(length / text.len().max(1)))
}

/// Whether two sequences hold the same ints, although they store them in different types.
pub fn same_ints<A: Copy + Into<i64>, B: Copy + Into<i64>>(first: &[A], second: &[B]) -> bool {
    let agree = |(a, b): (&[A], &[B])| a.iter().zip(b).fold(true, |same, (&a, &b)| same & (a.into() == b.into()));
    first.len() == second.len() && first.chunks(256).zip(second.chunks(256)).all(agree)
}
