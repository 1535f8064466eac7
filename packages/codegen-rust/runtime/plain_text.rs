// Text in a program with blocks of Rust, which expect a `String`.

pub type Text = String;

fn push_text(out: &mut Text, piece: &Text) {
    out.push_str(piece)
}

fn push_ascii(out: &mut Text, bytes: u128, length: usize) {
    out.extend(bytes.to_le_bytes()[..length].iter().map(|&byte| char::from(byte)))
}

fn layout_of(text: &Text) -> (bool, *mut Header) {
    (text.is_ascii(), std::ptr::null_mut())
}

fn is_packed_as(text: &Text, other: &str, _bits: u128) -> bool {
    text == other
}
