// Between texts and numbers.

#[inline]
pub fn try_parse_int(text: &str) -> Option<i64> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    if (1..=18).contains(&digits.len()) {
        let sum = |sum: i64, digit: &u8| digit.is_ascii_digit().then(|| sum * 10 + i64::from(digit - b'0'));
        if let Some(number) = digits.iter().try_fold(0, sum) {
            return Some(if digits.len() < text.len() { -number } else { number });
        }
    }
    parse_any_int(text)
}

#[inline(never)]
fn parse_any_int(text: &str) -> Option<i64> {
    text.trim_ascii().parse().ok()
}

pub fn try_parse_float(text: &str) -> Option<f64> {
    text.trim_ascii().parse().ok()
}

#[cold]
#[inline(never)]
#[track_caller]
fn no_number(text: &str, kind: &str) -> ! {
    fail(&format!("\"{text}\" is not {kind}"))
}

#[inline]
#[track_caller]
pub fn parse_int(text: &str) -> i64 {
    let Some(number) = try_parse_int(text) else { no_number(text, "an Int") };
    number
}

#[track_caller]
pub fn parse_float(text: &str) -> f64 {
    let Some(number) = try_parse_float(text) else { no_number(text, "a Float") };
    number
}

#[inline]
pub fn code_point(text: &str) -> i64 {
    text.chars().next().map_or(-1, |character| character as i64)
}

#[inline]
#[track_caller]
pub fn chr(code: i64) -> Text {
    Text::from(to_character(code))
}

#[inline]
#[track_caller]
pub fn to_character(code: i64) -> char {
    match u32::try_from(code).ok().and_then(char::from_u32) {
        Some(character) => character,
        None => fail(&line().with(code).with(" is not a character")),
    }
}

#[inline]
#[track_caller]
pub fn to_byte(number: i64) -> u8 {
    match u8::try_from(number) {
        Ok(byte) => byte,
        Err(_) => fail(&format!("{number} is not a Byte")),
    }
}

pub fn encode_text<T: From<u8>>(text: &str) -> Vec<T> {
    text.bytes().map(T::from).collect()
}

#[track_caller]
pub fn decode_text<T: Copy + Into<i64>>(numbers: &[T]) -> Text {
    let all = numbers.iter().fold(0, |all, &number| all | number.into());
    let bytes: Vec<u8> = numbers.iter().map(|&number| number.into() as u8).collect();
    match std::str::from_utf8(&bytes) {
        Ok(text) if (0..256).contains(&all) => Text::from(text),
        _ => fail("the numbers are not UTF-8 bytes"),
    }
}

pub fn fixed(number: f64, digits: i64) -> Text {
    let mut text = Text::new();
    let _ = std::fmt::Write::write_fmt(&mut text, format_args!("{number:.*}", digits.max(0) as usize));
    text
}

pub fn pad(text: &str, width: i64, alignment: char) -> Text {
    let spaces = (width.max(0) as usize).saturating_sub(text.chars().count());
    let before = match alignment {
        '>' => spaces,
        '^' => spaces / 2,
        _ => 0,
    };
    let mut padded = Text::new();
    push_spaces(&mut padded, before);
    padded.push_str(text);
    push_spaces(&mut padded, spaces - before);
    padded
}

fn push_spaces(out: &mut Text, count: usize) {
    for done in (0..count).step_by(SHORT) {
        out.push_str(&"                "[..SHORT.min(count - done)]);
    }
}
