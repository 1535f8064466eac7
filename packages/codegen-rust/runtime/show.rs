// How values print.

pub trait Show {
    fn show(&self, out: &mut Text);
}

#[inline(never)]
pub fn show(value: impl Show) {
    print_text(&line().with(value), true);
}

/// A text that is on its way out. Building one takes a call for each part, and so little code.
pub struct Line(Text);

pub fn line() -> Line {
    Line(Text::new())
}

impl Line {
    #[inline(never)]
    pub fn with(mut self, part: impl Show) -> Line {
        part.show(&mut self.0);
        self
    }
}

impl std::ops::Deref for Line {
    type Target = Text;
    fn deref(&self) -> &Text {
        &self.0
    }
}

impl Show for Line {
    fn show(&self, out: &mut Text) {
        out.append(&self.0);
    }
}

pub trait Append {
    fn append(&mut self, part: impl Show) -> &mut Self;
    fn with(self, part: impl Show) -> Self;
}

impl Append for Text {
    #[inline(always)]
    fn append(&mut self, part: impl Show) -> &mut Text {
        part.show(self);
        self
    }

    #[inline(always)]
    fn with(mut self, part: impl Show) -> Text {
        part.show(&mut self);
        self
    }
}

impl<T: Show + ?Sized> Show for &T {
    #[inline]
    fn show(&self, out: &mut Text) {
        (**self).show(out)
    }
}

impl<T: Show + ?Sized> Show for Box<T> {
    fn show(&self, out: &mut Text) {
        (**self).show(out)
    }
}

impl Show for str {
    #[inline]
    fn show(&self, out: &mut Text) {
        out.push_str(self)
    }
}

impl Show for Text {
    #[inline]
    fn show(&self, out: &mut Text) {
        push_text(out, self)
    }
}

/// The eight digits of a number below 10⁸, one in each byte, the first lowest. It halves them thrice.
#[inline(always)]
fn eight_digits(number: u64) -> u64 {
    let fours = number / 10_000 | (number % 10_000) << 32;
    let hundreds = (fours * 10_486 >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - hundreds * 100) << 16;
    let tens = (twos * 103 >> 10) & 0x000f_000f_000f_000f;
    tens | (twos - tens * 10) << 8
}

fn push_digits(out: &mut Text, negative: bool, number: u64) {
    let digits = eight_digits(number % 100_000_000);
    let mut zeros = 0;
    if number >= 100_000_000 {
        push_digits(out, negative, number / 100_000_000);
    } else {
        zeros = (digits | 1 << 56).trailing_zeros() / 8;
    }
    let bytes = u128::from((digits | u64::from_ne_bytes([b'0'; 8])) >> (8 * zeros));
    let has_sign = negative && number < 100_000_000;
    push_ascii(out, if has_sign { bytes << 8 | u128::from(b'-') } else { bytes }, 8 - zeros as usize + usize::from(has_sign))
}

impl Show for i64 {
    #[inline]
    fn show(&self, out: &mut Text) {
        push_digits(out, *self < 0, self.unsigned_abs())
    }
}

macro_rules! show_as_int {
    ($($narrow:ty)*) => {$(
        impl Show for $narrow {
            fn show(&self, out: &mut Text) {
                i64::from(*self).show(out)
            }
        }
    )*};
}
show_as_int!(u8 i8 u16 i16 u32 i32);

impl Show for f64 {
    fn show(&self, out: &mut Text) {
        let _ = std::fmt::Write::write_fmt(out, format_args!("{self}"));
    }
}

impl Show for bool {
    fn show(&self, out: &mut Text) {
        out.push_str(if *self { "true" } else { "false" })
    }
}

impl Show for char {
    #[inline(always)]
    fn show(&self, out: &mut Text) {
        out.push(*self)
    }
}

/// At most eight characters that are appended together.
pub struct Run<const N: usize>(pub [char; N]);

impl<const N: usize> Show for Run<N> {
    #[inline(always)]
    fn show(&self, out: &mut Text) {
        if self.0.iter().fold(0, |all, &character| all | character as u32) < 128 {
            let word = self.0.iter().rev().fold(0, |word, &character| word << 8 | character as u64);
            return push_ascii(out, word.into(), N);
        }
        seldom();
        self.0.iter().for_each(|&character| out.push(character))
    }
}

impl Show for () {
    fn show(&self, out: &mut Text) {
        out.push_str("nothing")
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self, out: &mut Text) {
        match self {
            Some(value) => value.show(out),
            None => ().show(out),
        }
    }
}

impl<T: Show, E: Show> Show for Result<T, E> {
    fn show(&self, out: &mut Text) {
        match self {
            Ok(value) => out.append("Ok(").append(value).append(")"),
            Err(error) => out.append("Err(").append(error).append(")"),
        };
    }
}

fn show_all(out: &mut Text, open: &str, items: impl Iterator<Item = impl Show>, close: &str) {
    out.push_str(open);
    for (position, item) in items.enumerate() {
        out.append(if position == 0 { "" } else { ", " }).append(item);
    }
    out.push_str(close)
}

impl<T: Show> Show for [T] {
    fn show(&self, out: &mut Text) {
        show_all(out, "[", self.iter(), "]")
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self, out: &mut Text) {
        self.as_slice().show(out)
    }
}
