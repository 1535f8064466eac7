// Standard input.

struct Console {
    lines_read: usize,
    /// What was read and not yet used up. An input that may be UTF-16 is here whole, decoded.
    chunk: Vec<u8>,
    used: usize,
    /// Whether the last line ended in a `\r`, to which a `\n` may still belong.
    is_after_return: bool,
}

impl Console {
    /// Reads another block, and says whether there was one. Someone may be waiting for a prompt.
    fn refill(&mut self) -> Result<bool, String> {
        use std::io::BufRead;
        flush();
        self.chunk.drain(..std::mem::take(&mut self.used));
        let mut stdin = std::io::stdin().lock();
        let count = patiently(|| stdin.fill_buf().map(|block| (self.chunk.extend_from_slice(block), block.len()).1))?;
        stdin.consume(count);
        Ok(count > 0)
    }

    fn begin(&mut self) -> Result<bool, String> {
        if !self.refill()? {
            return check_readable().map(|()| false);
        }
        if matches!(self.chunk[0], 0xfe | 0xff) || self.chunk.contains(&0) {
            while self.refill()? {}
            self.chunk = decode(std::mem::take(&mut self.chunk))?.into_bytes();
        } else if self.chunk.starts_with("\u{feff}".as_bytes()) {
            self.used = 3;
        }
        Ok(true)
    }

    /// Whether there is anything to read, which is then counted as a line.
    fn has_more(&mut self) -> Result<bool, String> {
        self.lines_read += 1;
        if self.lines_read == 1 && !self.begin()? {
            return Ok(false);
        }
        while self.used < self.chunk.len() || self.refill()? {
            if !(std::mem::take(&mut self.is_after_return) && self.chunk[self.used] == b'\n') {
                return Ok(true);
            }
            self.used += 1;
        }
        Ok(false)
    }

    fn take(&mut self, length: usize) -> Result<Text, String> {
        let bytes = &self.chunk[self.used..][..length];
        self.used += length;
        std::str::from_utf8(bytes).map(Text::from).map_err(|fault| {
            not_utf8(self.lines_read + bytes[..fault.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count())
        })
    }

    fn next_line(&mut self) -> Result<Option<Text>, String> {
        if !self.has_more()? {
            return Ok(None);
        }
        let mut length = 0;
        let end = loop {
            let rest = &self.chunk[self.used + length..];
            let found = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let end = found.map(|at| rest[at]);
            length += found.unwrap_or(rest.len());
            if end.is_some() || !self.refill()? {
                break end;
            }
        };
        let line = self.take(length)?;
        self.used += usize::from(end.is_some());
        self.is_after_return = end == Some(b'\r');
        Ok(Some(line))
    }

    fn rest(&mut self) -> Result<Text, String> {
        if !self.has_more()? {
            return Ok(Text::new());
        }
        while self.refill()? {}
        let all = self.take(self.chunk.len() - self.used);
        (self.chunk, self.used) = (Vec::new(), 0);
        all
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
fn from_console<T>(read: fn(&mut Console) -> Result<T, String>) -> T {
    static CONSOLE: std::sync::Mutex<Console> =
        std::sync::Mutex::new(Console { lines_read: 0, chunk: Vec::new(), used: 0, is_after_return: false });
    let outcome = read(&mut CONSOLE.lock().unwrap_or_else(|poisoned| poisoned.into_inner()));
    match outcome {
        Ok(value) => value,
        Err(why) => fail(&format!("cannot read the console: {why}")),
    }
}

#[track_caller]
pub fn next_line() -> Option<Text> {
    from_console(Console::next_line)
}

#[track_caller]
pub fn read_line() -> Text {
    next_line().unwrap_or_default()
}

#[track_caller]
pub fn read_all() -> Text {
    from_console(Console::rest)
}
