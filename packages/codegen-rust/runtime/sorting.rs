// Stable sorting.

use std::cmp::Ordering;

/// A total order. It is that of `<`, with NaN after every number.
pub trait Order {
    /// Whether equal values cannot be told apart, so that no sort can fail to be stable.
    const IS_EXACT: bool;
    fn order(&self, other: &Self) -> Ordering;
}

macro_rules! order_exactly {
    ($($kind:ty)*) => {$(
        impl Order for $kind {
            const IS_EXACT: bool = true;
            #[inline(always)]
            fn order(&self, other: &Self) -> Ordering {
                self.partial_cmp(other).unwrap_or(Ordering::Equal)
            }
        }
    )*};
}
order_exactly!(i64 i32 u32 i16 u16 i8 u8 usize char bool Text);

impl Order for f64 {
    const IS_EXACT: bool = false;
    #[inline(always)]
    fn order(&self, other: &f64) -> Ordering {
        self.partial_cmp(other).unwrap_or_else(|| self.is_nan().cmp(&other.is_nan()))
    }
}

impl<T: Order> Order for Vec<T> {
    const IS_EXACT: bool = T::IS_EXACT;
    fn order(&self, other: &Self) -> Ordering {
        let first = self.iter().zip(other).map(|(a, b)| a.order(b)).find(|order| order.is_ne());
        first.unwrap_or(self.len().cmp(&other.len()))
    }
}

macro_rules! order_tuples {
    ($($before:ident $at:tt)*;) => {};
    ($($before:ident $at:tt)*; $next:ident $next_at:tt $($rest:tt)*) => {
        impl<$($before: Order,)* $next: Order> Order for ($($before,)* $next,) {
            const IS_EXACT: bool = $($before::IS_EXACT &&)* $next::IS_EXACT;
            #[inline(always)]
            fn order(&self, other: &Self) -> Ordering {
                Ordering::Equal$(.then_with(|| self.$at.order(&other.$at)))*.then_with(|| self.$next_at.order(&other.$next_at))
            }
        }
        order_tuples!($($before $at)* $next $next_at; $($rest)*);
    };
}
order_tuples!(; A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);

#[inline(never)]
pub fn sort<T: Order>(items: &mut [T]) {
    if T::IS_EXACT { items.sort_unstable_by(T::order) } else { items.sort_by(T::order) }
}

/// Only the keys and their positions are sorted, so its code serves elements of any type.
#[inline(never)]
fn positions_in_order<K: Order + Clone>(keys: &[K]) -> Vec<usize> {
    if std::mem::needs_drop::<K>() {
        let mut positions: Vec<usize> = (0..keys.len()).collect();
        positions.sort_by(|&a, &b| keys[a].order(&keys[b]));
        return positions;
    }
    let mut pairs: Vec<(K, usize)> = keys.iter().cloned().zip(0..).collect();
    pairs.sort_by(|a, b| a.0.order(&b.0));
    pairs.iter().map(|pair| pair.1).collect()
}

pub fn sort_with<T, K: Order + Clone>(items: &mut [T], keys: &[K]) {
    assert!(items.len() == keys.len(), "there must be one key for each element");
    let positions = positions_in_order(keys);
    let mut sorted: Vec<T> = Vec::with_capacity(items.len());
    // SAFETY: each position is in bounds and comes once, so the elements only change places.
    // Nothing can panic meanwhile, and `sorted` never counts them as its own.
    unsafe {
        for (to, &from) in positions.iter().enumerate() {
            sorted.as_mut_ptr().add(to).write(items.as_ptr().add(from).read());
        }
        items.as_mut_ptr().copy_from_nonoverlapping(sorted.as_ptr(), items.len());
    }
}
