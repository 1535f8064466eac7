// How values print.

pub trait Show {
    fn show(&self, out: &mut Text);
}

#[inline(never)]
pub fn show(value: impl Show) {
    print_line(&line().with(value));
}

/// An empty text with room for a short line.
#[inline]
pub fn line() -> Text {
    Text::from(String::with_capacity(32))
}

pub trait Append {
    fn append(&mut self, part: impl Show) -> &mut Self;
    fn with(self, part: impl Show) -> Self;
}

impl Append for Text {
    #[inline]
    fn append(&mut self, part: impl Show) -> &mut Text {
        part.show(self);
        self
    }

    #[inline]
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
        out.push_str(self)
    }
}

impl Show for i64 {
    fn show(&self, out: &mut Text) {
        let mut digits = [b'-'; 20];
        let mut start = digits.len();
        let mut rest = self.unsigned_abs();
        loop {
            start -= 1;
            digits[start] = b'0' + (rest % 10) as u8;
            rest /= 10;
            if rest == 0 {
                break;
            }
        }
        let digits = &digits[start - usize::from(*self < 0)..];
        // SAFETY: digits and the minus sign are ASCII.
        out.push_str(unsafe { std::str::from_utf8_unchecked(digits) })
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
    #[inline]
    fn show(&self, out: &mut Text) {
        out.push_str(self.encode_utf8(&mut [0; 4]))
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
