// Finding characters in a text.

/// A borrowed text in which a character is found in constant time.
#[derive(Clone, Copy)]
pub struct Str<'a> {
    text: &'a str,
    /// The length if it is known to be ASCII, and otherwise 0.
    plain: usize,
    /// That of the long text that this is a part of. Without one, characters are counted off.
    header: *mut Header,
    /// How many characters of that text come before this part.
    skipped: usize,
}

impl<'a> Str<'a> {
    #[inline(always)]
    pub fn of(text: &'a Text) -> Self {
        let (ascii, header) = layout_of(text);
        Str { text: text.as_str(), plain: if ascii { text.len() } else { 0 }, header, skipped: 0 }
    }

    #[inline]
    pub const fn scan(text: &'a str) -> Self {
        Str { text, plain: if text.is_ascii() { text.len() } else { 0 }, header: std::ptr::null_mut(), skipped: 0 }
    }

    #[inline(always)]
    pub fn as_str(self) -> &'a str {
        self.text
    }

    /// The character at `offset`, counted from 0.
    #[inline(always)]
    #[track_caller]
    pub fn char_at(self, offset: usize) -> char {
        if offset < self.plain {
            // SAFETY: `plain` is at most the length, and the bytes before it are ASCII.
            return unsafe {
                let byte = *self.text.as_bytes().get_unchecked(offset);
                if byte.is_ascii() { byte as char } else { std::hint::unreachable_unchecked() }
            };
        }
        seldom();
        // SAFETY: `text` borrows from the block of this header, whose positions only this thread reads.
        let positions = unsafe { self.header.as_ref().and_then(|header| header.as_ref()) };
        let whole = positions.filter(|positions| self.skipped == 0 && positions.covered == self.text.len());
        match whole.and_then(|whole| whole.codes.get(offset)) {
            // SAFETY: the surrogates come after these.
            Some(&code) if code < 0xd800 => unsafe { char::from_u32_unchecked(code.into()) },
            _ => decoded_character(self.text, self.header, self.skipped, offset),
        }
    }

    /// The same, as a text.
    #[inline(always)]
    #[track_caller]
    pub fn at(self, offset: usize) -> &'a str {
        if offset < self.plain {
            // SAFETY: `plain` is at most the length, and a byte before it is a whole character.
            return unsafe { self.text.get_unchecked(offset..offset + 1) };
        }
        let position = (offset as i64).wrapping_add(1);
        wide_slice(self.text, self.header, self.skipped, position, position)
    }

    /// Characters `from` through `to`, counted from 1.
    #[inline(always)]
    #[track_caller]
    pub fn slice(self, from: i64, to: i64) -> Self {
        if from > to {
            return Str::scan("");
        }
        if from >= 1 && to as u64 <= self.plain as u64 {
            // SAFETY: the range lies within the ASCII bytes.
            let text = unsafe { self.text.get_unchecked(from as usize - 1..to as usize) };
            return Str { text, plain: text.len(), header: std::ptr::null_mut(), skipped: 0 };
        }
        let text = wide_slice(self.text, self.header, self.skipped, from, to);
        let plain = if text.len() as i64 == to - from + 1 { text.len() } else { 0 };
        Str { text, plain, header: self.header, skipped: self.skipped + from as usize - 1 }
    }
}

/// Where the character at `offset` starts in `text`, if it has one.
#[inline(always)]
fn locate(text: &str, header: *mut Header, skipped: usize, offset: usize) -> Option<usize> {
    if header.is_null() || offset >= text.len() {
        return count_off(text, offset);
    }
    let before = text.as_ptr() as usize - header.wrapping_add(1) as usize;
    let start = noted(text, header, skipped, offset).or_else(|| Some(survey(header, before + text.len(), skipped + offset)? - before))?;
    (start < text.len()).then_some(start)
}

/// The same, if it has been noted. It may lie beyond `text`, in the rest of the whole.
#[inline(always)]
fn noted(text: &str, header: *mut Header, skipped: usize, offset: usize) -> Option<usize> {
    // SAFETY: `text` borrows from the block of this header, whose positions only this thread reads.
    let positions = unsafe { header.as_ref()?.as_ref()? };
    Some(positions.offset_of(skipped.checked_add(offset)?)? - (text.as_ptr() as usize - header.wrapping_add(1) as usize))
}

#[inline(never)]
fn count_off(text: &str, offset: usize) -> Option<usize> {
    text.char_indices().nth(offset).map(|found| found.0)
}

const BATCH: usize = 32;

/// The code point that starts with these bytes, or the greatest number for one that is greater.
#[inline(always)]
fn code_of(first: u8, second: u8, third: u8) -> u16 {
    let two = u16::from(first & 0x1f) << 6 | u16::from(second & 0x3f);
    let three = if first < 0xf0 { two << 6 | u16::from(third & 0x3f) } else { u16::MAX };
    let wide = if first < 0xe0 { two } else { three };
    if first < 0x80 { first.into() } else { wide }
}

/// Goes on noting the characters in the first `bytes` of a block, and says where one of them starts.
#[inline(never)]
fn survey(header: *mut Header, bytes: usize, character: usize) -> Option<usize> {
    // SAFETY: the block holds that many bytes, and no reference to its positions outlives a lookup.
    let (positions, text) = unsafe {
        if header.read().is_null() {
            header.write(Box::into_raw(Box::default()));
        }
        (&mut *header.read(), std::slice::from_raw_parts(header.add(1).cast::<u8>(), bytes))
    };
    let Positions { covered, starts, steps, codes } = positions;
    let rest = text.get(*covered..).unwrap_or(&[]);
    let mut count = steps.len();
    let total = count + rest.iter().filter(|&&byte| byte as i8 >= -64).count();
    steps.resize(total + BATCH, 0);
    codes.resize(total + BATCH, 0);
    // No branch depends on the width of a character, since none could be predicted.
    for at in (0..rest.len()).step_by(BATCH) {
        let mut batch = [0x80; BATCH + 2];
        match rest[at..].first_chunk() {
            Some(whole) => batch = *whole,
            None => batch[..rest.len() - at].copy_from_slice(&rest[at..]),
        }
        let decoded: [u16; BATCH] = std::array::from_fn(|i| code_of(batch[i], batch[i + 1], batch[i + 2]));
        let (steps, codes) = (&mut steps[count..count + BATCH], &mut codes[count..count + BATCH]);
        let mut found = 0;
        for i in 0..BATCH {
            (steps[found % BATCH], codes[found % BATCH]) = ((*covered + at + i) as u8, decoded[i]);
            found += usize::from(batch[i] as i8 >= -64);
        }
        count += found;
    }
    steps.truncate(total);
    codes.truncate(total);
    for &step in steps.iter().step_by(64).skip(starts.len()) {
        // 64 characters take from 64 to 256 bytes.
        starts.push(starts.last().map_or(0, |&last| last + 1 + usize::from(step.wrapping_sub((last + 1) as u8))));
    }
    *covered += rest.len();
    positions.offset_of(character)
}

#[cold]
#[inline(never)]
#[track_caller]
fn no_character(text: &str, position: i64) -> ! {
    let (count, bytes) = (text.chars().count(), text.len());
    if count == bytes {
        fail(&out_of_range(position, count))
    }
    fail(&format!("index {position} is out of range for {count} characters; `length of` counts their {bytes} bytes"))
}

#[inline(never)]
#[track_caller]
fn decoded_character(text: &str, header: *mut Header, skipped: usize, offset: usize) -> char {
    match locate(text, header, skipped, offset).and_then(|start| text[start..].chars().next()) {
        Some(character) => character,
        None => no_character(text, (offset as i64).wrapping_add(1)),
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn wide_slice(text: &str, header: *mut Header, skipped: usize, from: i64, to: i64) -> &str {
    let start_of = |position: i64| locate(text, header, skipped, usize::try_from(position.max(0) - 1).ok()?);
    match (start_of(from), start_of(to)) {
        (Some(start), Some(last)) => &text[start..last + text.as_bytes()[last].leading_ones().max(1) as usize],
        _ => no_character(text, if from < 1 { from } else { to }),
    }
}

/// Characters `from` through `to` of a text that nobody needs any more.
#[inline]
#[track_caller]
pub fn cut_text(from: i64, to: i64, mut text: Text) -> Text {
    let kept = Str::of(&text).slice(from, to).text;
    if kept.len() <= SHORT || kept.as_ptr() != text.as_ptr() {
        return Text::from(kept);
    }
    text.truncate(kept.len());
    text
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

/// Whether a text has this character. For a short literal, this becomes one vector comparison.
#[inline(always)]
pub fn has_character(text: &str, character: char) -> bool {
    if character.is_ascii() && text.len() <= 64 {
        return text.bytes().fold(false, |found, byte| found | (byte == character as u8));
    }
    text.contains(character)
}

/// The text of a code point, or an empty one for a number that is none.
#[inline(always)]
pub fn character_or_empty(code: i64) -> Text {
    u32::try_from(code).ok().and_then(char::from_u32).map_or(Text::new(), Text::from)
}
