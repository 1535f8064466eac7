// Large literals. rustc is slow on code that builds thousands of values, and quick on static data.

/// The numbers and the texts of a literal, in the order in which they are written. A collection
/// starts with its length, and a variant with its position.
pub struct Data {
    numbers: std::slice::Iter<'static, i64>,
    texts: std::slice::Iter<'static, &'static str>,
}

pub trait Load {
    fn load(data: &mut Data) -> Self;
}

pub fn load<T: Load>(numbers: &'static [i64], texts: &'static [&'static str]) -> T {
    Data { numbers: numbers.iter(), texts: texts.iter() }.next()
}

/// Builds a part of a literal in a function of its own.
#[inline(never)]
pub fn add_part<T, const N: usize>(items: &mut Vec<T>, part: impl FnOnce() -> [T; N]) {
    items.extend(part())
}

impl Data {
    pub fn next<T: Load>(&mut self) -> T {
        T::load(self)
    }

    pub fn number(&mut self) -> i64 {
        *self.numbers.next().expect("a number of a literal")
    }
}

macro_rules! load_with {
    ($($type:ty: $make:expr,)*) => {$(
        impl Load for $type {
            fn load(data: &mut Data) -> Self {
                $make(data.number())
            }
        }
    )*};
}
load_with! {
    i64: |n| n, i32: |n| n as i32, u32: |n| n as u32, i16: |n| n as i16, u16: |n| n as u16,
    i8: |n| n as i8, u8: |n| n as u8, bool: |n| n != 0, f64: |n| f64::from_bits(n as u64),
    char: |n| char::from_u32(n as u32).unwrap_or(char::REPLACEMENT_CHARACTER), (): |_| (),
}

impl Load for Text {
    fn load(data: &mut Data) -> Self {
        Text::from(*data.texts.next().expect("a text of a literal"))
    }
}

impl<T: Load> Load for Vec<T> {
    fn load(data: &mut Data) -> Self {
        (0..data.number()).map(|_| data.next()).collect()
    }
}

impl<T: Load> Load for Box<T> {
    fn load(data: &mut Data) -> Self {
        Box::new(data.next())
    }
}

impl<T: Load> Load for Option<T> {
    fn load(data: &mut Data) -> Self {
        (data.number() != 0).then(|| data.next())
    }
}

impl<T: Load, E: Load> Load for Result<T, E> {
    fn load(data: &mut Data) -> Self {
        if data.number() != 0 { Ok(data.next()) } else { Err(data.next()) }
    }
}

macro_rules! load_tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Load, $($rest: Load),*> Load for ($first, $($rest),*) {
            fn load(data: &mut Data) -> Self {
                (data.next::<$first>(), $(data.next::<$rest>()),*)
            }
        }
        load_tuples!($($rest)*);
    };
}
load_tuples!(A B C D E F G H I J K L);
