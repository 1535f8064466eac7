// Standard input.

struct Console {
    lines_read: usize,
    /// Input that may be UTF-16 is decoded whole, and then read from here.
    decoded: Option<std::io::Cursor<String>>,
}

impl Console {
    fn next_line(&mut self) -> Result<Text, String> {
        use std::io::{BufRead, Read};
        let mut stdin = std::io::stdin().lock();
        let mut bytes = Vec::new();
        self.lines_read += 1;
        if self.lines_read == 1 {
            let may_be_wide = |start: &[u8]| matches!(start, [0xfe | 0xff, ..]) || start.contains(&0);
            match patiently(|| stdin.fill_buf().map(|start| (start.is_empty(), may_be_wide(start))))? {
                (true, _) => return end_of_input(),
                (_, true) => {
                    patiently(|| stdin.read_to_end(&mut bytes))?;
                    self.decoded = Some(std::io::Cursor::new(decode(std::mem::take(&mut bytes))?));
                }
                _ => {}
            }
        }
        let source: &mut dyn BufRead = match &mut self.decoded {
            Some(decoded) => decoded,
            None => &mut stdin,
        };
        patiently(|| source.read_until(b'\n', &mut bytes))?;
        let mut line = std::str::from_utf8(&bytes).map_err(|_| not_utf8(self.lines_read))?;
        if self.lines_read == 1 {
            line = line.strip_prefix('\u{feff}').unwrap_or(line);
        }
        line = line.strip_suffix('\n').unwrap_or(line);
        Ok(Text::from(line.strip_suffix('\r').unwrap_or(line)))
    }
}

/// Waits for input that another process has made non-blocking.
fn patiently<T>(mut read: impl FnMut() -> std::io::Result<T>) -> Result<T, String> {
    use std::io::ErrorKind::{Interrupted, WouldBlock};
    loop {
        match read() {
            Err(cause) if matches!(cause.kind(), Interrupted | WouldBlock) => signals::pause(1),
            outcome => return outcome.map_err(reason),
        }
    }
}

/// The standard library takes input that is not open for reading to be empty.
fn end_of_input() -> Result<Text, String> {
    #[cfg(unix)]
    {
        use std::{io::Read, os::fd::AsFd};
        let copy = std::io::stdin().as_fd().try_clone_to_owned();
        copy.and_then(|copy| std::fs::File::from(copy).read(&mut [])).map_err(reason)?;
    }
    Ok(Text::from(""))
}

#[track_caller]
pub fn read_line() -> Text {
    static CONSOLE: std::sync::Mutex<Console> = std::sync::Mutex::new(Console { lines_read: 0, decoded: None });
    flush();
    let line = CONSOLE.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).next_line();
    match line {
        Ok(line) => line,
        Err(why) => fail(&format!("cannot read the console: {why}")),
    }
}
