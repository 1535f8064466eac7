// Starting, failing and ending.

/// Where the lines of the generated code come from.
pub struct Lines {
    pub files: &'static [&'static str],
    /// `(generated line, source file, source line)`, in order. An entry holds until the next.
    pub origins: &'static [(u32, usize, u32)],
}

const STACK_BYTES: usize = if usize::BITS >= 64 { 512 << 20 } else { 64 << 20 };

/// Runs `program` on a deep stack. A panic becomes a message about the source, and status 1.
pub fn run(program: fn(), lines: &'static Lines) -> ! {
    std::panic::set_hook(Box::new(move |panic| {
        let payload = panic.payload();
        let message = match payload.downcast_ref::<String>() {
            Some(text) => text.as_str(),
            None => payload.downcast_ref::<&str>().copied().unwrap_or("failed"),
        };
        // The standard library's own files have absolute paths, and no source line.
        let origin = panic
            .location()
            .filter(|at| !at.file().starts_with("/rustc/"))
            .and_then(|at| lines.origins.iter().rev().find(|entry| entry.0 <= at.line()));
        flush();
        eprintln!("error: {}", in_source_terms(message));
        if let Some(&(_, file, line)) = origin {
            eprintln!("  at {}:{line}", lines.files[file]);
        }
        exit(1)
    }));
    #[cfg(unix)]
    signals::report_exhaustion();
    let start = |bytes| std::thread::Builder::new().stack_size(bytes).spawn(move || {
        program();
        exit(0)
    });
    match start(STACK_BYTES).or_else(|_| start(STACK_BYTES / 64)) {
        Ok(thread) => drop(thread.join()),
        Err(cause) => eprintln!("error: cannot start the program: {cause}"),
    }
    exit(1)
}

/// Rewords the checks that rustc inserts, which count from 0.
fn in_source_terms(message: &str) -> String {
    let bounds = message
        .strip_prefix("index out of bounds: the len is ")
        .and_then(|rest| rest.split_once(" but the index is "))
        .and_then(|(length, index)| Some((length.parse().ok()?, index.parse::<usize>().ok()?)));
    match bounds {
        Some((length, index)) => out_of_range((index as i64).wrapping_add(1), length),
        None if message == "capacity overflow" => "out of memory".to_string(),
        None => message.to_string(),
    }
}

fn out_of_range(index: i64, length: usize) -> String {
    format!("index {index} is out of range for length {length}")
}

#[cold]
#[inline(never)]
#[track_caller]
pub fn fail(message: &str) -> ! {
    panic!("{message}")
}

thread_local! {
    static AT_EXIT: std::cell::Cell<Option<fn()>> = const { std::cell::Cell::new(None) };
}

/// Ends the program without freeing its values one by one.
pub fn exit(status: i32) -> ! {
    flush();
    if let Some(report) = AT_EXIT.take() {
        report();
    }
    std::process::exit(status)
}

/// Held by each call of a recursive function. It costs no instruction, but it keeps the call a
/// call, so that runaway recursion reaches the end of the stack and does not spin for ever.
pub struct Frame;

impl Drop for Frame {
    #[inline(always)]
    fn drop(&mut self) {
        std::sync::atomic::compiler_fence(std::sync::atomic::Ordering::SeqCst);
    }
}

#[cfg(unix)]
mod signals {
    const SIGABRT: i32 = 6;
    const SIGBUS: i32 = if cfg!(target_os = "linux") { 7 } else { 10 };
    const SIGSEGV: i32 = 11;

    /// Room for any platform's `struct sigaction`, whose first field is the handler.
    type Action = [usize; 32];

    extern "C" {
        fn sigaction(signal: i32, new: *const Action, old: *mut Action) -> i32;
        fn write(file: i32, bytes: *const u8, length: usize) -> isize;
        fn _exit(status: i32) -> !;
    }

    /// Safe code faults only at the end of its stack, and aborts only when memory runs out.
    pub fn report_exhaustion() {
        for signal in [SIGSEGV, SIGBUS, SIGABRT] {
            let mut action: Action = [0; 32];
            // SAFETY: `action` is large enough, and only its handler changes. So the flag by which
            // the standard library runs a fault's handler on a spare stack stays set.
            unsafe {
                sigaction(signal, std::ptr::null(), &mut action);
                action[0] = exhausted as extern "C" fn(i32) as usize;
                sigaction(signal, &action, std::ptr::null_mut());
            }
        }
    }

    fn write_all(file: i32, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            // SAFETY: the pointer and the length come from one slice.
            let written = unsafe { write(file, bytes.as_ptr(), bytes.len()) };
            if written <= 0 {
                return;
            }
            bytes = &bytes[written as usize..];
        }
    }

    extern "C" fn exhausted(signal: i32) {
        super::with_pending(|pending| write_all(1, pending));
        let cause: &[u8] = match signal {
            SIGABRT => b"error: out of memory\n",
            _ => b"error: recursion is too deep\n",
        };
        write_all(2, cause);
        // SAFETY: `_exit` may be called from a signal handler.
        unsafe { _exit(1) }
    }
}
