// Ending by a signal, without losing what the program has shown.

#[cfg(unix)]
mod signals {
    use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::Relaxed};

    const IS_LINUX: bool = cfg!(any(target_os = "linux", target_os = "android"));
    const SIGHUP: i32 = 1;
    const SIGILL: i32 = 4;
    const SIGABRT: i32 = 6;
    const SIGBUS: i32 = if IS_LINUX { 7 } else { 10 };
    const SIGSEGV: i32 = 11;
    const SIGALRM: i32 = 14;
    const SIGUSR: [i32; 2] = if IS_LINUX { [10, 12] } else { [30, 31] };
    /// With `SIGINT`, `SIGQUIT`, `SIGTERM` and `SIGXCPU`.
    const REQUESTS: [i32; 8] = [SIGHUP, 2, 3, SIGALRM, 15, 24, SIGUSR[0], SIGUSR[1]];
    const DEFAULT: usize = 0;
    const IGNORE: usize = 1;
    const ENOMEM: i32 = 12;

    /// Room for any platform's `struct sigaction`, whose first field is the handler.
    type Action = [usize; 32];

    extern "C" {
        fn sigaction(signal: i32, new: *const Action, old: *mut Action) -> i32;
        fn signal(signal: i32, handler: usize) -> usize;
        fn kill(process: i32, signal: i32) -> i32;
        fn alarm(seconds: u32) -> u32;
        fn atexit(action: extern "C" fn()) -> i32;
        fn getenv(name: *const u8) -> *const u8;
        fn usleep(microseconds: u32) -> i32;
        fn write(file: i32, bytes: *const u8, length: usize) -> isize;
        fn _exit(status: i32) -> !;
    }

    /// The signal that has asked the program to end, or 0.
    static REQUEST: AtomicI32 = AtomicI32::new(0);
    /// About where the program's stack ends.
    pub static STACK_END: AtomicUsize = AtomicUsize::new(0);

    pub fn install() {
        let mut action: Action = [0; 32];
        // SAFETY: `action` is large enough, and only its handler changes. So the flags by which the
        // standard library gives a fault's handler a spare stack and the address stay set.
        unsafe {
            for number in [SIGSEGV, SIGBUS, SIGABRT, SIGILL] {
                sigaction(number, std::ptr::null(), &mut action);
                action[0] = crashed as extern "C" fn(i32, *const usize) as usize;
                sigaction(number, &action, std::ptr::null_mut());
            }
            // Node cannot start a process with a signal ignored, so `tenure run` asks in this way.
            if !getenv(b"TENURE_NOHUP\0".as_ptr()).is_null() {
                signal(SIGHUP, IGNORE);
            }
            for number in REQUESTS {
                sigaction(number, std::ptr::null(), &mut action);
                if action[0] == DEFAULT {
                    signal(number, requested as extern "C" fn(i32) as usize);
                }
            }
            atexit(rescue_output);
        }
    }

    /// Sleeps, unless a signal comes.
    pub fn pause(milliseconds: u32) {
        // SAFETY: it has no precondition.
        unsafe { usleep(milliseconds * 1000) };
    }

    /// The next `flush` obeys. The alarm does, if that is stuck behind a reader that does not read.
    extern "C" fn requested(number: i32) {
        if REQUEST.compare_exchange(0, number, Relaxed, Relaxed).is_ok() {
            // SAFETY: `alarm` may be called from a signal handler.
            unsafe { alarm(1) };
        } else if number == SIGALRM {
            obey()
        }
    }

    /// Ends the process by the signal that has asked for that, if any has.
    #[inline(never)]
    pub fn obey() {
        let number = REQUEST.load(Relaxed);
        if number != 0 {
            // SAFETY: all of these may be called from a signal handler. Process 1 cannot kill itself.
            unsafe {
                signal(number, DEFAULT);
                kill(std::process::id() as i32, number);
                usleep(100_000);
                _exit(128 + number)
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

    /// It neither allocates nor minds that this thread was itself writing.
    extern "C" fn rescue_output() {
        super::output::drain(|_, waiting| write_all(1, waiting), || {})
    }

    extern "C" fn crashed(number: i32, info: *const usize) {
        // An allocation that fails aborts, and leaves the system's reason behind.
        let lacks_memory = std::io::Error::last_os_error().raw_os_error() == Some(ENOMEM);
        let overflowed = || {
            let address_at = if IS_LINUX { 12_usize.div_ceil(size_of::<usize>()) } else { 24 / size_of::<usize>() };
            // SAFETY: a fault's handler gets a `siginfo_t`, which has the address after its ints.
            unsafe { *info.add(address_at) }.abs_diff(STACK_END.load(Relaxed)) < 1 << 20
        };
        let cause: &[u8] = match number {
            SIGABRT if lacks_memory => b"error: out of memory\n",
            SIGABRT => b"error: the program was aborted\n",
            SIGILL => b"error: illegal instruction; a binary for another CPU needs --portable\n",
            _ if overflowed() => b"error: recursion is too deep\n",
            _ => b"error: invalid memory access\n",
        };
        rescue_output();
        write_all(2, cause);
        // SAFETY: `_exit` may be called from a signal handler.
        unsafe { _exit(1) }
    }
}

#[cfg(not(unix))]
mod signals {
    pub static STACK_END: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);

    pub fn install() {}

    pub fn obey() {}

    pub fn pause(milliseconds: u32) {
        std::thread::sleep(std::time::Duration::from_millis(milliseconds.into()))
    }
}
