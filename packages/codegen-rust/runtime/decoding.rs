// Bytes from outside, as text. The rules and the words are those of `decodeText` in `@tenure/logos`.

/// Whether the low byte of each UTF-16 unit is its first (0) or its second (1); `None` for UTF-8.
fn low_byte_of(bytes: &[u8]) -> Result<Option<usize>, &'static str> {
    match (bytes, hinted_low_byte(bytes)) {
        ([0, 0, ..] | [_, _, 0, 0, ..], _) => Err("it is UTF-32, or is not text"),
        ([0xff, 0xfe, ..], _) => Ok(Some(0)),
        ([0xfe, 0xff, ..], _) => Ok(Some(1)),
        ([0xef, 0xbb, 0xbf, ..], _) | (_, None) => Ok(None),
        (_, Some(low)) if is_mostly_alphabetic(bytes, low) || std::str::from_utf8(bytes).is_err() => Ok(Some(low)),
        (_, Some(low)) if has_only_wide_line_ends(bytes, low) => {
            Err("it could be UTF-16, or UTF-8 with zero bytes; a byte-order mark would say which")
        }
        _ => Ok(None),
    }
}

fn has_only_wide_line_ends(bytes: &[u8], low: usize) -> bool {
    let fits = |unit: &[u8]| !unit.contains(&b'\n') || unit[1 - low] == 0;
    bytes.len() % 2 == 0 && bytes.contains(&b'\n') && bytes.chunks_exact(2).all(fits)
}

fn is_mostly_alphabetic(bytes: &[u8], low: usize) -> bool {
    let alphabetic = bytes.chunks_exact(2).filter(|unit| unit[1 - low] < 0x20 && *unit != [0, 0]).count();
    alphabetic * 4 >= bytes.len() / 2 * 3
}

fn hinted_low_byte(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [_, 0, ..] => Some(0),
        [0, _, ..] => Some(1),
        _ if bytes.len() % 2 == 1 || !bytes.contains(&0) => None,
        _ => bytes.chunks(2).find_map(|unit| [b"\n\0", b"\0\n"].iter().position(|end| unit == *end)),
    }
}

fn not_utf8(line: usize) -> String {
    format!("line {line} is not valid UTF-8; it may be in a legacy code page such as Windows-1252")
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let mut text = match low_byte_of(&bytes)? {
        None => String::from_utf8(bytes).map_err(|fault| {
            let valid = &fault.as_bytes()[..fault.utf8_error().valid_up_to()];
            not_utf8(valid.split(|&byte| byte == b'\n').count())
        })?,
        Some(low) => {
            let units: Vec<u16> =
                bytes.chunks_exact(2).map(|unit| u16::from_le_bytes([unit[low], unit[1 - low]])).collect();
            let text = String::from_utf16(&units).ok().filter(|_| bytes.len() % 2 == 0);
            text.ok_or("it starts as UTF-16, but is not valid UTF-16")?
        }
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    Ok(text)
}

/// The system's words, as the end of a sentence.
fn reason(cause: std::io::Error) -> String {
    let mut words = cause.to_string();
    words.truncate(words.find('(').map_or(words.len(), |code| code.saturating_sub(1)));
    if let Some(first) = words.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    words
}
