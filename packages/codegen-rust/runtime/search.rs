// Counting and finding characters, and changing their case.

#[inline(always)]
pub fn character_count(text: Str) -> i64 {
    (if text.plain == text.text.len() { text.plain } else { count_wide(text.text, text.header, text.skipped) }) as i64
}

/// A text that grows is counted only where it has grown, once its characters have been noted.
#[inline(never)]
fn count_wide(text: &str, header: *mut Header, skipped: usize) -> usize {
    // SAFETY: `text` borrows from the block of this header, whose positions only this thread reads.
    let noted = || unsafe { header.as_ref()?.as_ref() }.map(|positions| (positions.covered, positions.steps.len()));
    if skipped == 0 && noted().is_some_and(|(bytes, _)| bytes < text.len()) {
        survey(header, text.len(), 0);
    }
    match noted() {
        Some((bytes, count)) if skipped == 0 && bytes == text.len() => count,
        _ => text.chars().count(),
    }
}

/// The first position from `from` on where `part` starts, or else the one after the text.
#[inline(always)]
pub fn find(text: Str, part: &str, from: i64) -> i64 {
    let start = from.max(1) as usize - 1;
    if text.plain == text.text.len() {
        return 1 + offset_of(text.text, part, start.min(text.plain)) as i64;
    }
    1 + find_wide(text.text, text.header, text.skipped, part, start) as i64
}

#[inline(never)]
fn find_wide(text: &str, header: *mut Header, skipped: usize, part: &str, start: usize) -> usize {
    match if start == 0 { Some(0) } else { locate(text, header, skipped, start) } {
        Some(at) => start + text.as_bytes()[at..offset_of(text, part, at)].iter().filter(|&&byte| byte as i8 >= -64).count(),
        None => count_wide(text, header, skipped),
    }
}

/// In bytes. The standard library's search is linear for any part, but takes long to start.
#[inline(always)]
fn offset_of(text: &str, part: &str, mut at: usize) -> usize {
    let (bytes, wanted) = (text.as_bytes(), part.as_bytes());
    if !(1..=8).contains(&wanted.len()) {
        return text[at..].find(part).map_or(text.len(), |found| at + found);
    }
    loop {
        at = next_byte(bytes, wanted[0], at);
        if at == bytes.len() || wanted.len() == 1 || bytes[at..].starts_with(wanted) {
            return at;
        }
        at += 1;
    }
}

#[inline(always)]
fn next_byte(bytes: &[u8], wanted: u8, mut at: usize) -> usize {
    const ONES: u128 = u128::from_ne_bytes([1; 16]);
    while let Some(chunk) = bytes[at..].first_chunk() {
        let differences = u128::from_le_bytes(*chunk) ^ u128::from_ne_bytes([wanted; 16]);
        let zeros = differences.wrapping_sub(ONES) & !differences & ONES << 7;
        if zeros != 0 {
            return at + zeros.trailing_zeros() as usize / 8;
        }
        at += 16;
    }
    bytes[at..].iter().position(|&byte| byte == wanted).map_or(bytes.len(), |found| at + found)
}

#[inline]
pub fn upper(text: &str) -> Text {
    recased(text, b'a', str::to_uppercase)
}

#[inline]
pub fn lower(text: &str) -> Text {
    recased(text, b'A', str::to_lowercase)
}

/// A short ASCII text has all of its 26 letters from `first` on flipped at once.
#[inline(always)]
fn recased(text: &str, first: u8, in_general: fn(&str) -> String) -> Text {
    let each = |byte: u8| u128::from_ne_bytes([byte; 16]);
    let bytes = if text.len() <= SHORT { packed(text.as_bytes()) } else { u128::MAX };
    if bytes & each(0x80) != 0 {
        return Text::from(in_general(text));
    }
    let letters = (bytes + each(0x80 - first)) & !(bytes + each(0x80 - first - 26)) & each(0x80);
    let mut recased = Text::new();
    push_ascii(&mut recased, bytes ^ letters >> 2, text.len());
    recased
}
