// Standard input and files.

pub fn read_line() -> Text {
    use std::io::BufRead;
    flush();
    let mut bytes = Vec::new();
    let _ = std::io::stdin().lock().read_until(b'\n', &mut bytes);
    let line = bytes.strip_suffix(b"\n").unwrap_or(&bytes);
    Text::from(&*String::from_utf8_lossy(line.strip_suffix(b"\r").unwrap_or(line)))
}

pub fn read_file(path: &str) -> Result<Text, Text> {
    flush();
    match std::fs::read(path) {
        Ok(bytes) => Ok(Text::from(&*String::from_utf8_lossy(&bytes))),
        Err(_) => Err(Text::from(format!("cannot read {path}"))),
    }
}

pub fn write_file(path: &str, text: &str) -> Result<(), Text> {
    flush();
    std::fs::write(path, text).map_err(|_| Text::from(format!("cannot write {path}")))
}
