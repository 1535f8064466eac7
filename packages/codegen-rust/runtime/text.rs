// Text that knows whether it is ASCII, so that finding a character takes constant time.

#[derive(Clone, PartialEq, Eq)]
pub struct Text {
    string: String,
    ascii: bool,
}

impl Text {
    #[inline]
    pub fn new() -> Text {
        Text { string: String::new(), ascii: true }
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        &self.string
    }

    #[inline(always)]
    pub fn push_str(&mut self, piece: &str) {
        // SAFETY: only whole texts are appended, so the bytes stay valid UTF-8.
        let bytes = unsafe { self.string.as_mut_vec() };
        if let &[byte] = piece.as_bytes() {
            return push(bytes, byte);
        }
        self.ascii &= piece.is_ascii();
        make_room(bytes, piece.len());
        // SAFETY: there is room for the piece, which is written before it is counted.
        unsafe {
            piece.as_ptr().copy_to_nonoverlapping(bytes.as_mut_ptr().add(bytes.len()), piece.len());
            bytes.set_len(bytes.len() + piece.len());
        }
    }

    pub fn clear(&mut self) {
        self.string.clear();
        self.ascii = true;
    }

    pub fn truncate(&mut self, bytes: usize) {
        let may_become_ascii = !self.ascii && !self.string[bytes..].is_ascii();
        self.string.truncate(bytes);
        self.ascii |= may_become_ascii && self.string.is_ascii();
    }

    pub fn try_reserve(&mut self, bytes: usize) -> Result<(), std::collections::TryReserveError> {
        self.string.try_reserve(bytes)
    }
}

#[inline]
fn is_ascii(text: &Text) -> bool {
    text.ascii
}

impl Default for Text {
    fn default() -> Text {
        Text::new()
    }
}

impl From<String> for Text {
    #[inline]
    fn from(string: String) -> Text {
        Text { ascii: string.is_ascii(), string }
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Text {
        Text { ascii: text.is_ascii(), string: text.to_owned() }
    }
}

impl std::ops::Deref for Text {
    type Target = str;
    #[inline]
    fn deref(&self) -> &str {
        &self.string
    }
}

impl std::borrow::Borrow<str> for Text {
    #[inline]
    fn borrow(&self) -> &str {
        &self.string
    }
}

impl std::hash::Hash for Text {
    #[inline]
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.as_str().hash(hasher)
    }
}

impl std::fmt::Write for Text {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        self.push_str(piece);
        Ok(())
    }
}
