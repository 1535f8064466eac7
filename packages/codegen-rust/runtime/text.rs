// Text. A short one lives in two words, so that making, comparing and hashing it touch no memory.

#[repr(C)]
pub struct Text {
    /// The bytes of a short text, padded with zeros; of a long one, their address and capacity.
    words: [u64; 2],
    /// Twice the length, plus one if it is known to be ASCII, as every short ASCII text is.
    size: std::num::NonZeroU64,
}

fn block_layout(capacity: usize) -> std::alloc::Layout {
    match std::alloc::Layout::from_size_align(capacity.saturating_add(size_of::<Header>()), align_of::<Header>()) {
        Ok(layout) => layout,
        Err(_) => fail("out of memory"),
    }
}

/// The address of the bytes of a block with room for `capacity`, which replaces `old` if given.
#[inline(never)]
fn block_for(capacity: usize, old: Option<[u64; 2]>) -> u64 {
    let layout = block_layout(capacity);
    // SAFETY: the layout is not empty, `old` is a block with its capacity, and a header fits.
    unsafe {
        let block = match old {
            None => std::alloc::alloc(layout),
            Some([start, room]) => std::alloc::realloc(header_at(start).cast(), block_layout(room as usize), layout.size()),
        };
        if block.is_null() {
            std::alloc::handle_alloc_error(layout)
        }
        if old.is_none() {
            block.cast::<Header>().write(std::ptr::null_mut());
        }
        block.add(size_of::<Header>()) as u64
    }
}

#[inline(always)]
fn header_at(start: u64) -> *mut Header {
    (start as usize as *mut Header).wrapping_sub(1)
}

#[inline(never)]
unsafe fn release(start: u64, capacity: u64) {
    let header = header_at(start);
    if !header.read().is_null() {
        drop(Box::from_raw(header.read()));
    }
    let size = capacity as usize + size_of::<Header>();
    std::alloc::dealloc(header.cast(), std::alloc::Layout::from_size_align_unchecked(size, align_of::<Header>()))
}

/// Appends to the parts of a text that will then be long. It takes and gives plain numbers, so that
/// the text can stay in registers.
#[inline(never)]
unsafe fn lengthened(first: u64, second: u64, length: usize, piece: &[u8]) -> (u64, u64) {
    let total = length + piece.len();
    let (mut start, mut capacity) = (first, second);
    if length <= SHORT || total > capacity as usize {
        let wanted = if length <= SHORT { total + SHORT } else { total.max(capacity as usize * 2) };
        capacity = wanted as u64 | 7;
        start = block_for(capacity as usize, (length > SHORT).then_some([first, second]));
        if length <= SHORT {
            (start as usize as *mut [u64; 2]).write_unaligned([first, second]);
        }
    }
    piece.as_ptr().copy_to_nonoverlapping((start as usize as *mut u8).add(length), piece.len());
    (start, capacity)
}

impl Text {
    #[inline(always)]
    pub const fn new() -> Text {
        Text::short(0, 0, true)
    }

    #[inline(always)]
    const fn size_for(length: usize, ascii: bool) -> std::num::NonZeroU64 {
        // SAFETY: every caller counts an empty text as ASCII.
        unsafe { std::num::NonZeroU64::new_unchecked(length as u64 * 2 + ascii as u64) }
    }

    #[inline(always)]
    const fn short(bytes: u128, length: usize, ascii: bool) -> Text {
        Text { words: [(bytes as u64).to_le(), ((bytes >> 64) as u64).to_le()], size: Text::size_for(length, ascii) }
    }

    /// A short text as a constant, which needs no code to make.
    pub const fn constant(text: &str) -> Text {
        assert!(text.len() <= SHORT);
        let (mut bytes, mut at) = (0, text.len());
        while at > 0 {
            at -= 1;
            bytes = bytes << 8 | text.as_bytes()[at] as u128;
        }
        Text::short(bytes, text.len(), text.is_ascii())
    }

    #[inline(always)]
    fn of_short(text: &str) -> Text {
        let bytes = packed(text.as_bytes());
        Text::short(bytes, text.len(), bytes & u128::from_ne_bytes([0x80; 16]) == 0)
    }

    #[inline(never)]
    fn block_of(text: &str) -> (u64, u64) {
        let capacity = text.len() | 7;
        let start = block_for(capacity, None);
        // SAFETY: the new block has room for the text.
        unsafe { text.as_ptr().copy_to_nonoverlapping(start as usize as *mut u8, text.len()) };
        (start, capacity as u64)
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        (self.size.get() >> 1) as usize
    }

    #[inline(always)]
    fn is_short(&self) -> bool {
        self.size.get() <= SHORT as u64 * 2 + 1
    }

    #[inline(always)]
    fn is_known_ascii(&self) -> bool {
        self.size.get() & 1 == 1
    }

    /// The bytes of a short text, as `packed` gives them.
    #[inline(always)]
    fn bits(&self) -> u128 {
        u128::from(u64::from_le(self.words[0])) | u128::from(u64::from_le(self.words[1])) << 64
    }

    #[inline(always)]
    pub fn as_str(&self) -> &str {
        let start = if self.is_short() { self.words.as_ptr().cast() } else { self.words[0] as usize as *const u8 };
        // SAFETY: that many bytes are there, and only whole texts are ever appended.
        unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(start, self.len())) }
    }

    /// Appends a short text. In a block, it writes `width` bytes, which is at least its length.
    #[inline(always)]
    fn push_short(&mut self, piece: &Text, width: usize) {
        let length = self.len();
        let total = length + piece.len();
        let bytes = piece.bits().to_le_bytes();
        if length > SHORT && length + width <= self.words[1] as usize {
            // SAFETY: the block has room for `width` more bytes.
            unsafe { bytes.as_ptr().copy_to_nonoverlapping((self.words[0] as usize as *mut u8).add(length), width) };
        } else if total <= SHORT {
            let joined = self.bits() | piece.bits() << (8 * length & 127);
            self.words = [(joined as u64).to_le(), ((joined >> 64) as u64).to_le()];
        } else {
            seldom();
            // SAFETY: these are the parts of this text, and the piece is short.
            let (start, capacity) = unsafe { lengthened_by_words(self.words[0], self.words[1], length, piece.bits(), piece.len()) };
            self.words = [start, capacity];
        }
        // The flag survives if both have it, and the sum of the lengths is left as it is.
        let size = (self.size.get() + (piece.size.get() & !1)) & (piece.size.get() | !1);
        // SAFETY: a piece without the flag is not empty.
        self.size = unsafe { std::num::NonZeroU64::new_unchecked(size) };
    }

    #[inline(always)]
    fn push_long(&mut self, piece: &str, ascii: bool) {
        // SAFETY: these are the parts of this text, and the piece alone makes it long.
        let (start, capacity) = unsafe { lengthened(self.words[0], self.words[1], self.len(), piece.as_bytes()) };
        self.words = [start, capacity];
        self.size = Text::size_for(self.len() + piece.len(), ascii && self.is_known_ascii());
    }

    #[inline(always)]
    pub fn push_str(&mut self, piece: &str) {
        if piece.len() <= SHORT {
            self.push_short(&std::mem::ManuallyDrop::new(Text::of_short(piece)), SHORT)
        } else {
            self.push_long(piece, piece.is_ascii())
        }
    }

    #[inline(always)]
    pub fn push(&mut self, character: char) {
        if character.is_ascii() {
            self.push_short(&std::mem::ManuallyDrop::new(Text::short(character as u128, 1, true)), 1)
        } else {
            seldom();
            let bytes = wide_bytes(character);
            let (start, capacity, size) = pushed_wide(self.words[0], self.words[1], self.size, bytes, character.len_utf8());
            (self.words, self.size) = ([start, capacity], size);
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        *self = Text::new();
    }

    /// Keeps the first `length` bytes, in the same block unless most of that would lie idle.
    pub fn truncate(&mut self, length: usize) {
        let kept = &self.as_str()[..length];
        if length <= SHORT || length < self.words[1] as usize / 4 {
            return *self = Text::from(kept);
        }
        // SAFETY: a long text has a header, and nothing else can reach it now.
        if let Some(positions) = unsafe { header_at(self.words[0]).read().as_mut() } {
            positions.truncate(length);
        }
        self.size = Text::size_for(length, self.is_known_ascii());
    }
}

#[inline(never)]
unsafe fn lengthened_by_words(first: u64, second: u64, length: usize, bytes: u128, count: usize) -> (u64, u64) {
    lengthened(first, second, length, &bytes.to_le_bytes()[..count])
}

#[inline(always)]
fn wide_bytes(character: char) -> u32 {
    let mut bytes = [0; 4];
    character.encode_utf8(&mut bytes);
    u32::from_le_bytes(bytes)
}

#[inline(never)]
fn pushed_wide(first: u64, second: u64, size: std::num::NonZeroU64, bytes: u32, count: usize) -> (u64, u64, std::num::NonZeroU64) {
    let mut text = std::mem::ManuallyDrop::new(Text { words: [first, second], size });
    text.push_short(&std::mem::ManuallyDrop::new(Text::short(bytes.into(), count, false)), 4);
    (text.words[0], text.words[1], text.size)
}

#[inline(always)]
fn push_text(out: &mut Text, piece: &Text) {
    if piece.is_short() { out.push_short(piece, SHORT) } else { out.push_long(piece, piece.is_known_ascii()) }
}

/// Appends up to `SHORT` ASCII bytes, given as `packed` gives them.
#[inline(always)]
fn push_ascii(out: &mut Text, bytes: u128, length: usize) {
    out.push_short(&std::mem::ManuallyDrop::new(Text::short(bytes, length, true)), SHORT)
}

/// Whether a text is known to be ASCII, and its header if it has one.
#[inline(always)]
fn layout_of(text: &Text) -> (bool, *mut Header) {
    (text.is_known_ascii(), if text.is_short() { std::ptr::null_mut() } else { header_at(text.words[0]) })
}

/// Whether a text equals `other`. If that is short, `bits` is what `packed` gives for it.
#[inline(always)]
fn is_packed_as(text: &Text, other: &str, bits: u128) -> bool {
    if other.len() <= SHORT { (text.len() == other.len()) & (text.bits() == bits) } else { text.as_str() == other }
}

impl Drop for Text {
    #[inline(always)]
    fn drop(&mut self) {
        if !self.is_short() {
            // SAFETY: a long text owns its block.
            unsafe { release(self.words[0], self.words[1]) }
        }
    }
}

impl Clone for Text {
    #[inline(always)]
    fn clone(&self) -> Text {
        let words = if self.is_short() { self.words } else { Text::block_of(self).into() };
        Text { words, size: self.size }
    }
}

impl Default for Text {
    #[inline(always)]
    fn default() -> Text {
        Text::new()
    }
}

impl From<String> for Text {
    fn from(string: String) -> Text {
        Text::from(string.as_str())
    }
}

impl From<&str> for Text {
    #[inline]
    fn from(text: &str) -> Text {
        if text.len() <= SHORT {
            return Text::of_short(text);
        }
        Text { words: Text::block_of(text).into(), size: Text::size_for(text.len(), text.is_ascii()) }
    }
}

impl From<char> for Text {
    #[inline(always)]
    fn from(character: char) -> Text {
        if character.is_ascii() {
            return Text::short(character as u128, 1, true);
        }
        seldom();
        Text::short(wide_bytes(character).into(), character.len_utf8(), false)
    }
}

impl std::ops::Deref for Text {
    type Target = str;
    #[inline(always)]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl std::borrow::Borrow<str> for Text {
    #[inline(always)]
    fn borrow(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq for Text {
    #[inline(always)]
    fn eq(&self, other: &Text) -> bool {
        if self.is_short() {
            (self.size == other.size) & (self.words[0] == other.words[0]) & (self.words[1] == other.words[1])
        } else {
            !other.is_short() && self.as_str() == other.as_str()
        }
    }
}

impl Eq for Text {}

impl PartialEq<str> for Text {
    #[inline(always)]
    fn eq(&self, other: &str) -> bool {
        self.len() == other.len()
            && if other.len() <= SHORT { self.bits() == packed(other.as_bytes()) } else { self.as_str() == other }
    }
}

impl PartialEq<&str> for Text {
    #[inline(always)]
    fn eq(&self, other: &&str) -> bool {
        *self == **other
    }
}

impl PartialOrd for Text {
    #[inline(always)]
    fn partial_cmp(&self, other: &Text) -> Option<std::cmp::Ordering> {
        if !(self.is_short() && other.is_short()) {
            return self.as_str().partial_cmp(other.as_str());
        }
        let (first, second) = (self.bits().swap_bytes(), other.bits().swap_bytes());
        Some(if first == second { self.len().cmp(&other.len()) } else { first.cmp(&second) })
    }
}

/// It agrees with `str` under the runtime's hasher, which packs a short text in the same way.
impl std::hash::Hash for Text {
    #[inline(always)]
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        if self.is_short() { hasher.write_u128(self.bits()) } else { hasher.write(self.as_bytes()) }
    }
}

impl std::fmt::Write for Text {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        self.push_str(piece);
        Ok(())
    }
}
