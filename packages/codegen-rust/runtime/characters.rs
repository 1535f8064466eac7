// Finding characters in a text.

/// A borrowed text that remembers whether it is ASCII.
#[derive(Clone, Copy)]
pub struct Str<'a> {
    text: &'a str,
    ascii: bool,
}

impl<'a> Str<'a> {
    #[inline]
    pub fn of(text: &'a Text) -> Self {
        Str { text: text.as_str(), ascii: is_ascii(text) }
    }

    #[inline]
    pub const fn scan(text: &'a str) -> Self {
        Str { text, ascii: text.is_ascii() }
    }

    #[inline]
    pub fn as_str(self) -> &'a str {
        self.text
    }

    #[inline]
    pub fn count(self) -> i64 {
        (if self.ascii { self.text.len() } else { self.text.chars().count() }) as i64
    }

    /// The character at `offset`, counted from 0.
    #[inline]
    #[track_caller]
    pub fn char_at(self, offset: usize) -> char {
        if self.ascii {
            self.text.as_bytes()[offset] as char
        } else {
            nth_character(self.text, offset).1
        }
    }

    /// The same, as a text.
    #[inline]
    #[track_caller]
    pub fn at(self, offset: usize) -> &'a str {
        if self.ascii {
            let byte = std::slice::from_ref(&self.text.as_bytes()[offset]);
            // SAFETY: a byte of an ASCII text is valid UTF-8.
            unsafe { std::str::from_utf8_unchecked(byte) }
        } else {
            let (start, character) = nth_character(self.text, offset);
            &self.text[start..start + character.len_utf8()]
        }
    }

    /// Characters `from` through `to`, counted from 1.
    #[inline]
    #[track_caller]
    pub fn slice(self, from: i64, to: i64) -> Self {
        let range = slice_range(from, to, self.count() as usize);
        let byte = |offset| match self.ascii {
            true => offset,
            false => self.text.char_indices().nth(offset).map_or(self.text.len(), |found| found.0),
        };
        Str { text: &self.text[byte(range.start)..byte(range.end)], ascii: self.ascii }
    }
}

/// Characters `from` through `to` of a text that nobody needs any more.
#[track_caller]
pub fn cut_text(from: i64, to: i64, mut text: Text) -> Text {
    let kept = Str::of(&text).slice(from, to).text;
    if kept.as_ptr() != text.as_ptr() {
        return Text::from(kept);
    }
    text.truncate(kept.len());
    text
}

#[cold]
#[track_caller]
fn nth_character(text: &str, offset: usize) -> (usize, char) {
    match text.char_indices().nth(offset) {
        Some(found) => found,
        None => fail(&out_of_range((offset as i64).wrapping_add(1), text.chars().count())),
    }
}

/// The characters of a text, each as a text.
pub struct Characters<'a>(pub &'a str);

impl<'a> Iterator for Characters<'a> {
    type Item = &'a str;
    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let (first, rest) = self.0.split_at(self.0.chars().next()?.len_utf8());
        self.0 = rest;
        Some(first)
    }
}
