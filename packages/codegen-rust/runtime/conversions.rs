// Between texts and numbers.

#[track_caller]
pub fn parse_int(text: &str) -> i64 {
    match text.trim_ascii().parse() {
        Ok(number) => number,
        Err(_) => fail(&format!("\"{text}\" is not an Int")),
    }
}

#[track_caller]
pub fn parse_float(text: &str) -> f64 {
    match text.trim_ascii().parse() {
        Ok(number) => number,
        Err(_) => fail(&format!("\"{text}\" is not a Float")),
    }
}

#[inline]
#[track_caller]
pub fn chr(code: i64) -> Text {
    match u32::try_from(code).ok().and_then(char::from_u32) {
        Some(character) => Text::new().with(character),
        None => fail(&format!("{code} is not a character")),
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

pub fn encode_text(text: &str) -> Vec<i64> {
    text.bytes().map(i64::from).collect()
}

#[track_caller]
pub fn decode_text(numbers: &[i64]) -> Text {
    let bytes: Option<Vec<u8>> = numbers.iter().map(|&number| u8::try_from(number).ok()).collect();
    match bytes.and_then(|bytes| String::from_utf8(bytes).ok()) {
        Some(text) => Text::from(text),
        None => fail("the numbers are not UTF-8 bytes"),
    }
}

pub fn fixed(number: f64, digits: i64) -> Text {
    Text::from(format!("{number:.*}", digits.max(0) as usize))
}

pub fn pad(text: &str, width: i64, alignment: char) -> Text {
    let spaces = (width.max(0) as usize).saturating_sub(text.chars().count());
    let before = match alignment {
        '>' => spaces,
        '^' => spaces / 2,
        _ => 0,
    };
    Text::from(" ".repeat(before) + text + &" ".repeat(spaces - before))
}
