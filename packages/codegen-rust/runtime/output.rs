// Standard output.
//
// The program's thread gathers lines in a buffer, and takes no lock to do so. Any thread that holds
// the lock of `stdout` may write out the bytes from `WRITTEN` to `FILLED`, which no longer change.

mod output {
    use std::cell::{Cell, UnsafeCell};
    use std::io::{ErrorKind, IsTerminal, StdoutLock, Write};
    use std::sync::atomic::{AtomicUsize, Ordering::*};

    const CAPACITY: usize = 1 << 16;

    struct Buffer(UnsafeCell<[u8; CAPACITY]>);

    // SAFETY: one thread writes, and only beyond `FILLED`. Others read only below it.
    unsafe impl Sync for Buffer {}

    static BUFFER: Buffer = Buffer(UnsafeCell::new([0; CAPACITY]));
    static FILLED: AtomicUsize = AtomicUsize::new(0);
    static WRITTEN: AtomicUsize = AtomicUsize::new(0);

    thread_local!(static GATHERS: Cell<bool> = const { Cell::new(false) });

    /// Gives the buffer to the one thread that calls this. A terminal gets each line at once.
    pub(super) fn gather_here() {
        GATHERS.set(!std::io::stdout().is_terminal())
    }

    /// With `ends`, a line break follows.
    #[inline]
    pub(super) fn print_text(line: &str, ends: bool) {
        let filled = FILLED.load(Relaxed);
        if !GATHERS.get() || line.len() >= CAPACITY - filled {
            return print_at_once(line, ends);
        }
        // SAFETY: this is the gathering thread, and the line and its end fit beyond `FILLED`.
        unsafe {
            let start = BUFFER.0.get().cast::<u8>().add(filled);
            start.copy_from_nonoverlapping(line.as_ptr(), line.len());
            start.add(line.len()).write(b'\n');
        }
        FILLED.store(filled + line.len() + usize::from(ends), Release);
    }

    #[cold]
    #[inline(never)]
    fn print_at_once(line: &str, ends: bool) {
        let end = &b"\n"[..usize::from(ends)];
        let mut stdout = std::io::stdout().lock();
        flush();
        if GATHERS.get() {
            FILLED.store(0, Relaxed);
            WRITTEN.store(0, Relaxed);
        }
        if line.len() >= CAPACITY {
            write(&mut stdout, line.as_bytes());
            write(&mut stdout, end)
        } else if GATHERS.get() {
            print_text(line, ends)
        } else {
            let mut whole = Vec::with_capacity(line.len() + 1);
            whole.extend_from_slice(line.as_bytes());
            whole.extend_from_slice(end);
            write(&mut stdout, &whole)
        }
    }

    /// Passes on the bytes that are waiting. `stdout` stays locked until `then` has run.
    pub(super) fn drain(write: fn(&mut StdoutLock, &[u8]), then: fn()) {
        let mut stdout = std::io::stdout().lock();
        let (written, filled) = (WRITTEN.load(Relaxed), FILLED.load(Acquire));
        // SAFETY: these bytes are complete, and the buffer starts again only under the lock.
        let waiting = unsafe {
            std::slice::from_raw_parts(BUFFER.0.get().cast::<u8>().add(written), filled - written)
        };
        write(&mut stdout, waiting);
        WRITTEN.store(filled, Relaxed);
        then()
    }

    #[inline(never)]
    pub fn flush() {
        drain(write, super::signals::obey)
    }

    #[inline(never)]
    fn write(stdout: &mut StdoutLock, mut bytes: &[u8]) {
        loop {
            let outcome = match bytes {
                [] => stdout.flush().map(|()| None),
                _ => stdout.write(bytes).map(Some),
            };
            match outcome {
                Ok(None) => return,
                Ok(Some(count)) => bytes = &bytes[count..],
                // Another process has made the pipe non-blocking.
                Err(cause) if matches!(cause.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {
                    super::signals::pause(1)
                }
                Err(cause) => give_up(cause),
            }
        }
    }

    fn give_up(cause: std::io::Error) -> ! {
        WRITTEN.store(FILLED.load(Relaxed), Relaxed);
        super::signals::obey();
        if cause.kind() == ErrorKind::BrokenPipe {
            std::process::exit(0)
        }
        eprintln!("error: cannot write the output: {cause}");
        std::process::exit(1)
    }
}

pub use output::flush;
use output::print_text;
