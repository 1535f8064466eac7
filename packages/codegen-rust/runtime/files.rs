// Files.

pub fn read_file(path: &str) -> Result<Text, Text> {
    flush();
    match std::fs::read(path).map_err(reason).and_then(decode) {
        Ok(text) => Ok(Text::from(text)),
        Err(why) => Err(Text::from(format!("cannot read {path}: {why}"))),
    }
}

pub fn write_file(path: &str, text: &str) -> Result<(), Text> {
    flush();
    std::fs::write(path, text).map_err(|cause| Text::from(format!("cannot write {path}: {}", reason(cause))))
}
