// Standard input.

struct Console {
    lines_read: usize,
    /// What was read last: up to a `\n`, or all of an input that may be UTF-16, decoded.
    chunk: Vec<u8>,
    used: usize,
}

impl Console {
    fn refill(&mut self) -> Result<(), String> {
        use std::io::{BufRead, Read};
        let mut stdin = std::io::stdin().lock();
        self.chunk.clear();
        self.used = 0;
        if self.lines_read == 1 {
            let may_be_wide = |start: &[u8]| matches!(start, [0xfe | 0xff, ..]) || start.contains(&0);
            match patiently(|| stdin.fill_buf().map(|start| (start.is_empty(), may_be_wide(start))))? {
                (true, _) => return check_readable(),
                (_, true) => {
                    patiently(|| stdin.read_to_end(&mut self.chunk))?;
                    self.chunk = decode(std::mem::take(&mut self.chunk))?.into_bytes();
                    return Ok(());
                }
                _ => {}
            }
        }
        patiently(|| stdin.read_until(b'\n', &mut self.chunk)).map(drop)
    }

    fn next_line(&mut self) -> Result<Text, String> {
        self.lines_read += 1;
        if self.used >= self.chunk.len() {
            self.refill()?;
        }
        let rest = &self.chunk[self.used..];
        let length = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
        self.used += length + 1 + usize::from(rest[length..].starts_with(b"\r\n"));
        let line = std::str::from_utf8(&rest[..length]).map_err(|_| not_utf8(self.lines_read))?;
        Ok(Text::from(line.strip_prefix('\u{feff}').filter(|_| self.lines_read == 1).unwrap_or(line)))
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
fn check_readable() -> Result<(), String> {
    #[cfg(unix)]
    {
        use std::{io::Read, os::fd::AsFd};
        let copy = std::io::stdin().as_fd().try_clone_to_owned();
        copy.and_then(|copy| std::fs::File::from(copy).read(&mut [])).map_err(reason)?;
    }
    Ok(())
}

#[track_caller]
pub fn read_line() -> Text {
    static CONSOLE: std::sync::Mutex<Console> =
        std::sync::Mutex::new(Console { lines_read: 0, chunk: Vec::new(), used: 0 });
    flush();
    let line = CONSOLE.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).next_line();
    match line {
        Ok(line) => line,
        Err(why) => fail(&format!("cannot read the console: {why}")),
    }
}
