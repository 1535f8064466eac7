// Standard output, buffered unless it is a terminal.

const BUFFER_BYTES: usize = 1 << 16;

thread_local! {
    // `ManuallyDrop` spares the buffer a destructor, so reaching it never allocates.
    static PENDING: std::mem::ManuallyDrop<std::cell::UnsafeCell<Vec<u8>>> =
        const { std::mem::ManuallyDrop::new(std::cell::UnsafeCell::new(Vec::new())) };
}

fn with_pending<R>(action: impl FnOnce(&mut Vec<u8>) -> R) -> R {
    // SAFETY: no `action` comes back here. A signal handler may interrupt one, but then it only
    // reads the bytes that are complete, and never returns.
    PENDING.with(|pending| action(unsafe { &mut *pending.get() }))
}

fn print_line(line: &str) {
    use std::io::IsTerminal;
    static INTERACTIVE: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
    let pending = with_pending(|pending| {
        pending.extend_from_slice(line.as_bytes());
        pending.push(b'\n');
        pending.len()
    });
    if pending >= BUFFER_BYTES || *INTERACTIVE.get_or_init(|| std::io::stdout().is_terminal()) {
        flush();
    }
}

#[inline(never)]
pub fn flush() {
    use std::io::Write;
    let outcome = with_pending(|pending| {
        let mut stdout = std::io::stdout().lock();
        let outcome = stdout.write_all(pending).and_then(|()| stdout.flush());
        pending.clear();
        outcome
    });
    match outcome {
        Ok(()) => {}
        Err(cause) if cause.kind() == std::io::ErrorKind::BrokenPipe => std::process::exit(0),
        Err(cause) => {
            eprintln!("error: cannot write the output: {cause}");
            std::process::exit(1)
        }
    }
}
