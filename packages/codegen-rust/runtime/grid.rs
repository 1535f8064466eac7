// A table whose rows all have one length, in one block.

pub struct Grid<T> {
    cells: Vec<T>,
    shape: Shape,
}

#[derive(Clone, Copy)]
struct Shape {
    rows: usize,
    width: usize,
    /// From the start of one row to the next. There are `rows * stride` cells.
    stride: usize,
}

impl Shape {
    #[inline(always)]
    #[track_caller]
    fn cells_of(self, row: usize) -> std::ops::Range<usize> {
        if row >= self.rows {
            no_row(row, self.rows)
        }
        row * self.stride..row * self.stride + self.width
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn no_row(row: usize, rows: usize) -> ! {
    fail(&out_of_range((row as i64).wrapping_add(1), rows))
}

impl<T: Copy> Grid<T> {
    #[inline(always)]
    #[track_caller]
    pub fn new(item: T, width: i64, rows: i64) -> Self {
        let [width, rows] = [width, rows].map(|count| count.max(0) as u128);
        let width = fitting_length(width);
        // Rows that lay a power of two apart would have a whole column compete for one set of the cache.
        let is_aligned = width > 0 && width.wrapping_mul(size_of::<T>()) % 512 == 0;
        let stride = width + if is_aligned { 64 / size_of::<T>().clamp(1, 64) } else { 0 };
        let cells = vec![item; fitting_length(rows * stride as u128)];
        Grid { cells, shape: Shape { rows: fitting_length(rows), width, stride } }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.shape.rows
    }

    /// One row to write, and the others to read.
    #[inline(always)]
    #[track_caller]
    pub fn lend(&mut self, row: usize) -> (&mut [T], OtherRows<'_, T>) {
        let (shape, own) = (self.shape, self.shape.cells_of(row));
        let cells = self.cells.as_mut_ptr();
        // SAFETY: the row lies within the cells, and `OtherRows` gives out no part of it.
        let lent = unsafe { std::slice::from_raw_parts_mut(cells.add(own.start), shape.width) };
        (lent, OtherRows { cells, shape, lent: row, grid: std::marker::PhantomData })
    }
}

impl<T> std::ops::Index<usize> for Grid<T> {
    type Output = [T];
    #[inline(always)]
    #[track_caller]
    fn index(&self, row: usize) -> &[T] {
        let start = self.shape.cells_of(row).start;
        // SAFETY: the row lies within the cells.
        unsafe { std::slice::from_raw_parts(self.cells.as_ptr().add(start), self.shape.width) }
    }
}

impl<T> std::ops::IndexMut<usize> for Grid<T> {
    #[inline(always)]
    #[track_caller]
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        let start = self.shape.cells_of(row).start;
        // SAFETY: the row lies within the cells.
        unsafe { std::slice::from_raw_parts_mut(self.cells.as_mut_ptr().add(start), self.shape.width) }
    }
}

/// A grid while one of its rows is lent. That row seems empty, as one that has moved out would.
pub struct OtherRows<'a, T> {
    cells: *const T,
    shape: Shape,
    lent: usize,
    grid: std::marker::PhantomData<&'a T>,
}

impl<T> OtherRows<'_, T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.shape.rows
    }
}

impl<T> std::ops::Index<usize> for OtherRows<'_, T> {
    type Output = [T];
    #[inline(always)]
    #[track_caller]
    fn index(&self, row: usize) -> &[T] {
        let cells = self.shape.cells_of(row);
        // SAFETY: the row lies within the cells, which are borrowed, and only the lent one is written.
        unsafe { std::slice::from_raw_parts(self.cells.add(cells.start), if row == self.lent { 0 } else { self.shape.width }) }
    }
}
