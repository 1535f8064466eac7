// Tasks and branches, each on a thread.
//
// `World` counts the threads that can still do something by themselves: those that run, and those
// that wait for a time. When none is left, the program has ended or is in a deadlock.

pub mod tasks {
    use super::{fail, flush, locked, stack_bytes};
    use std::cell::{Cell, OnceCell};
    use std::collections::BTreeMap;
    use std::sync::atomic::{AtomicBool, AtomicI64, AtomicUsize, Ordering::*};
    use std::sync::{Arc, Mutex};
    use std::time::{Duration, Instant};

    // How a wait ends, unless it is with the position of a pipe.
    pub const TIME_IS_UP: i64 = 0;
    pub const GROW: i64 = -1;
    const DEADLOCK: i64 = -2;
    const STOPPED: i64 = -3;
    const PENDING: i64 = -4;

    #[derive(Default)]
    struct Task {
        number: i64,
        is_stopped: AtomicBool,
        /// Its share of `World::active`, and under the same lock.
        active: AtomicUsize,
    }

    /// What a thread waits for, in the order in which one is woken if nothing can run.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub enum Reason {
        End,
        RoomThatCanGrow,
        Pipe,
        Time,
    }

    pub struct Waiter {
        reason: Reason,
        thread: std::thread::Thread,
        task: Arc<Task>,
        /// It changes once, under the world's lock.
        outcome: AtomicI64,
    }

    struct World {
        active: usize,
        tasks: BTreeMap<i64, Arc<Task>>,
        waiters: BTreeMap<(Reason, i64, usize), Arc<Waiter>>,
    }

    static WORLD: Mutex<World> = Mutex::new(World { active: 1, tasks: BTreeMap::new(), waiters: BTreeMap::new() });
    static THREADS: AtomicUsize = AtomicUsize::new(1);

    thread_local! {
        static TASK: OnceCell<Arc<Task>> = const { OnceCell::new() };
        static STACK_END: Cell<Option<usize>> = const { Cell::new(None) };
    }

    fn this_task() -> Arc<Task> {
        TASK.with(|task| task.get_or_init(Arc::default).clone())
    }

    impl Waiter {
        fn key(&self) -> (Reason, i64, usize) {
            (self.reason, self.task.number, self as *const Waiter as usize)
        }
    }

    impl World {
        fn enter(&mut self, task: &Task) {
            if !task.is_stopped.load(Relaxed) {
                task.active.fetch_add(1, Relaxed);
                self.active += 1;
            }
        }

        fn leave(&mut self, task: &Task) {
            if !task.is_stopped.load(Relaxed) {
                task.active.fetch_sub(1, Relaxed);
                self.lose(1)
            }
        }

        fn lose(&mut self, threads: usize) {
            self.active -= threads;
            if let Some(first) = self.waiters.values().next().filter(|_| self.active == 0).cloned() {
                self.wake(&first, if first.reason == Reason::Pipe { DEADLOCK } else { GROW });
            }
        }

        fn wake(&mut self, waiter: &Waiter, outcome: i64) -> bool {
            let is_stopped = waiter.task.is_stopped.load(Relaxed);
            let outcome = if is_stopped { STOPPED } else { outcome };
            let is_first = waiter.outcome.compare_exchange(PENDING, outcome, Release, Relaxed).is_ok();
            if is_first && self.waiters.remove(&waiter.key()).is_some() {
                if waiter.reason != Reason::Time {
                    self.enter(&waiter.task);
                }
                waiter.thread.unpark();
            }
            is_first && !is_stopped
        }
    }

    pub fn waiter(reason: Reason) -> Arc<Waiter> {
        Arc::new(Waiter { reason, thread: std::thread::current(), task: this_task(), outcome: AtomicI64::new(PENDING) })
    }

    /// False if something else has ended the wait already.
    pub fn wake(waiter: &Waiter, outcome: i64) -> bool {
        locked(&WORLD).wake(waiter, outcome)
    }

    /// A waiter has a `time` exactly if that is its reason.
    #[track_caller]
    pub fn wait(waiter: &Arc<Waiter>, time: Option<Duration>) -> i64 {
        let is_pending = || waiter.outcome.load(Acquire) == PENDING;
        let start = Instant::now();
        // The other end of a pipe often answers sooner than a thread can sleep and wake.
        while is_pending() && start.elapsed() < Duration::from_micros(5) {
            std::thread::yield_now();
        }
        if is_pending() {
            let mut world = locked(&WORLD);
            if waiter.task.is_stopped.load(Relaxed) {
                world.wake(waiter, STOPPED);
            } else if is_pending() {
                world.waiters.insert(waiter.key(), waiter.clone());
                if time.is_none() {
                    world.leave(&waiter.task);
                }
            }
        }
        while is_pending() {
            match time.map(|time| time.checked_sub(start.elapsed())) {
                None => std::thread::park(),
                Some(Some(rest)) => std::thread::park_timeout(rest),
                Some(None) => drop(wake(waiter, TIME_IS_UP)),
            }
        }
        match waiter.outcome.load(Acquire) {
            DEADLOCK => fail("deadlock: every task is waiting, and none can go on"),
            STOPPED => halt(),
            outcome => outcome,
        }
    }

    pub fn is_stopped() -> bool {
        TASK.try_with(|task| task.get().is_some_and(|task| task.is_stopped.load(Relaxed))) == Ok(true)
    }

    /// Ends the thread of a stopped task. Where panics abort, all that it can do is sleep for good.
    pub fn halt() -> ! {
        if cfg!(panic = "unwind") && !std::thread::panicking() {
            std::panic::resume_unwind(Box::new(()))
        }
        loop {
            std::thread::park()
        }
    }

    /// Comes before whatever another task or the outside could notice.
    #[inline]
    pub fn heed() {
        if is_stopped() {
            halt()
        }
    }

    /// Lets only the first failure be reported, and none of a stopped task.
    pub fn claim_failure() {
        static HAS_FAILED: AtomicBool = AtomicBool::new(false);
        if is_stopped() || HAS_FAILED.swap(true, SeqCst) {
            halt()
        }
    }

    pub fn stop(number: i64) {
        heed();
        {
            // So no line of that task can follow.
            let _output = std::io::stdout().lock();
            let mut world = locked(&WORLD);
            let Some(task) = world.tasks.remove(&number) else { return };
            task.is_stopped.store(true, Relaxed);
            for reason in [Reason::RoomThatCanGrow, Reason::Pipe, Reason::Time] {
                let own = world.waiters.range((reason, number, 0)..=(reason, number, usize::MAX));
                for waiter in own.map(|entry| entry.1.clone()).collect::<Vec<_>>() {
                    world.wake(&waiter, STOPPED);
                }
            }
            world.lose(task.active.load(Relaxed));
        }
        heed()
    }

    pub fn sleep(milliseconds: i64) {
        flush();
        wait(&waiter(Reason::Time), Some(Duration::from_millis(milliseconds.max(0) as u64)));
    }

    /// Returns when no other task can do any more.
    pub fn finish() {
        wait(&waiter(Reason::End), None);
    }

    pub fn stack_end() -> Option<usize> {
        STACK_END.get()
    }

    /// Counts a thread from before it starts until it ends.
    struct Seat {
        task: Arc<Task>,
        stack: usize,
    }

    impl Seat {
        fn new(task: Arc<Task>) -> Seat {
            // Thousands of full stacks would use up the addresses.
            let share = if THREADS.fetch_add(1, Relaxed) < 64 { 4 } else { 64 };
            locked(&WORLD).enter(&task);
            Seat { task, stack: (stack_bytes() / share).min(stack_limit()) }
        }

        fn builder(&self) -> std::thread::Builder {
            std::thread::Builder::new().stack_size(self.stack)
        }

        fn take(&self) {
            let here = 0_u8;
            STACK_END.set(Some((&here as *const u8 as usize).wrapping_sub(self.stack)));
            TASK.with(|task| drop(task.set(self.task.clone())));
        }
    }

    impl Drop for Seat {
        fn drop(&mut self) {
            THREADS.fetch_sub(1, Relaxed);
        }
    }

    /// Under a limit on memory, many small stacks serve better than a few large ones.
    fn stack_limit() -> usize {
        if stack_bytes() < super::STACK_BYTES { 1 << 20 } else { usize::MAX }
    }

    #[track_caller]
    fn started<T>(thread: std::io::Result<T>) -> T {
        match thread {
            Ok(thread) => thread,
            Err(cause) => fail(&format!("cannot start another task; memory or threads are short: {cause}")),
        }
    }

    #[track_caller]
    pub fn launch(number: i64, work: impl FnOnce() + Send + 'static) {
        heed();
        let task = Arc::new(Task { number, ..Task::default() });
        locked(&WORLD).tasks.insert(number, task.clone());
        let seat = Seat::new(task);
        started(seat.builder().spawn(move || {
            seat.take();
            work();
            let mut world = locked(&WORLD);
            world.tasks.remove(&number);
            world.leave(&seat.task);
        }));
    }

    fn has_idle_core() -> bool {
        static CORES: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
        THREADS.load(Relaxed) < 4 * CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    /// Branches that never wait cannot need each other, so they run in turn while the cores are busy.
    #[track_caller]
    pub fn together<A, B: Send>(may_wait: bool, first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
        if !may_wait && !has_idle_core() {
            return (first(), second());
        }
        let task = this_task();
        let seat = Seat::new(task.clone());
        // The branch that ends last stays active, for the code after them.
        let one_has_ended = AtomicBool::new(false);
        let end = || {
            if !one_has_ended.swap(true, SeqCst) {
                locked(&WORLD).leave(&task)
            }
        };
        let end = &end;
        started(std::thread::scope(|scope| {
            let other = seat.builder().spawn_scoped(scope, move || {
                seat.take();
                (second(), end()).0
            })?;
            let own = (first(), end()).0;
            Ok((own, other.join().unwrap_or_else(|_| halt())))
        }))
    }

    /// In place of a `Cell`, for a hint that threads may overwrite.
    #[derive(Default)]
    pub struct Hint<T>(std::sync::atomic::AtomicU32, std::marker::PhantomData<T>);

    impl Hint<u32> {
        pub fn new(value: u32) -> Self {
            Hint(value.into(), std::marker::PhantomData)
        }

        #[inline(always)]
        pub fn get(&self) -> u32 {
            self.0.load(Relaxed)
        }

        #[inline(always)]
        pub fn set(&self, value: u32) {
            self.0.store(value, Relaxed)
        }
    }

    impl Clone for Hint<u32> {
        fn clone(&self) -> Self {
            Hint::new(self.get())
        }
    }

    /// Guards the positions that a text notes, by the address of its header.
    pub fn positions_lock(address: usize) -> std::sync::MutexGuard<'static, ()> {
        static LOCKS: [Mutex<()>; 61] = [const { Mutex::new(()) }; 61];
        locked(&LOCKS[address % 61])
    }
}
