// Starting, failing and ending.

/// Where the lines of the generated code come from.
pub struct Lines {
    pub files: &'static [&'static str],
    /// `(generated line, source file, source line)`, in order. An entry holds until the next.
    pub origins: &'static [(u32, usize, u32)],
}

const STACK_BYTES: usize = if usize::BITS >= 64 { 512 << 20 } else { 64 << 20 };

/// This variable is hidden from the standard library. When an allocation fails, it would print a
/// backtrace of no use, and lose the system's reason, by which `signals` knows what happened.
const BACKTRACE: &str = "RUST_BACKTRACE";
static HIDDEN_BACKTRACE: std::sync::OnceLock<std::ffi::OsString> = std::sync::OnceLock::new();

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
    if let Some(value) = std::env::var_os(BACKTRACE) {
        let _ = HIDDEN_BACKTRACE.set(value);
        std::env::remove_var(BACKTRACE);
    }
    // Standard output allocates when it is first reached, which a signal handler may not.
    flush();
    signals::install();
    let start = |bytes: usize| std::thread::Builder::new().stack_size(bytes).spawn(move || {
        let top = &bytes as *const usize as usize;
        signals::STACK_END.store(top.wrapping_sub(bytes), std::sync::atomic::Ordering::Relaxed);
        output::gather_here();
        program();
        exit(0)
    });
    if let Err(cause) = start(stack_bytes()).or_else(|_| start(STACK_BYTES / 64)) {
        eprintln!("error: cannot start the program; memory or threads are short: {cause}");
        exit(1)
    }
    // This thread has nothing else to do, so it sees that no line waits for long.
    loop {
        signals::pause(50);
        flush();
    }
}

/// Under a limit on memory, the stack leaves three quarters of it to the heap.
fn stack_bytes() -> usize {
    #[cfg(all(target_os = "linux", target_pointer_width = "64"))]
    {
        extern "C" {
            fn getrlimit(resource: i32, limits: *mut [usize; 2]) -> i32;
        }
        const RLIMIT_DATA: i32 = 2;
        const RLIMIT_AS: i32 = 9;
        let (mut data, mut space) = ([usize::MAX; 2], [usize::MAX; 2]);
        // SAFETY: each is a `struct rlimit`.
        unsafe { (getrlimit(RLIMIT_DATA, &mut data), getrlimit(RLIMIT_AS, &mut space)) };
        STACK_BYTES.min(data[0].min(space[0]) / 4)
    }
    #[cfg(not(all(target_os = "linux", target_pointer_width = "64")))]
    STACK_BYTES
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
