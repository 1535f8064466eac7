// Pipes. A sender sets its value aside for a reader that waits, so no other can take it first.

pub use pipes::Pipe;

pub mod pipes {
    use super::tasks::{halt, is_stopped, wait, waiter, wake, Reason, Waiter, GROW, TIME_IS_UP};
    use super::locked;
    use std::any::{Any, TypeId};
    use std::collections::{BTreeMap, VecDeque};
    use std::sync::{Arc, Mutex, MutexGuard};

    /// A pipe with no capacity holds back senders at the first of these, and never passes the second.
    const SOFT_CAPACITY: usize = 1024;
    const GREATEST_CAPACITY: usize = 1 << 24;

    pub struct Pipe<T>(Arc<Mutex<Queue<T>>>);

    struct Queue<T> {
        items: VecDeque<T>,
        set_aside: usize,
        capacity: usize,
        is_soft: bool,
        /// Each with the position of this pipe among those that it waits for.
        readers: VecDeque<(Arc<Waiter>, i64)>,
        writers: VecDeque<Arc<Waiter>>,
    }

    impl<T> Clone for Pipe<T> {
        fn clone(&self) -> Self {
            Pipe(self.0.clone())
        }
    }

    impl<T> Queue<T> {
        fn available(&self) -> usize {
            self.items.len() - self.set_aside
        }

        fn put(&mut self, value: T) {
            self.items.push_back(value);
            while let Some((reader, position)) = self.readers.pop_front() {
                if wake(&reader, position) {
                    return self.set_aside += 1;
                }
            }
        }

        fn take(&mut self) -> T {
            self.admit(1);
            self.items.pop_front().expect("a value was there")
        }

        fn admit(&mut self, mut count: usize) {
            while count > 0 {
                let Some(writer) = self.writers.pop_front() else { return };
                count -= usize::from(wake(&writer, 1));
            }
        }
    }

    impl<T: Send + 'static> Pipe<T> {
        pub fn new(capacity: i64) -> Self {
            let is_soft = capacity < 1;
            let capacity = if is_soft { SOFT_CAPACITY } else { capacity.try_into().unwrap_or(usize::MAX) };
            let (items, readers, writers) = Default::default();
            Pipe(Arc::new(Mutex::new(Queue { items, set_aside: 0, capacity, is_soft, readers, writers })))
        }

        /// Asks under the lock, so that a stopped task cannot take what was sent after it was stopped.
        fn open(&self) -> MutexGuard<'_, Queue<T>> {
            let queue = locked(&self.0);
            if is_stopped() {
                drop(queue);
                halt()
            }
            queue
        }

        #[track_caller]
        pub fn send(&self, value: T) {
            let mut queue = self.open();
            while queue.available() >= queue.capacity {
                let can_grow = queue.is_soft && queue.capacity < GREATEST_CAPACITY;
                let writer = waiter(if can_grow { Reason::RoomThatCanGrow } else { Reason::Pipe });
                queue.writers.push_back(writer.clone());
                drop(queue);
                let outcome = wait(&writer, None);
                queue = locked(&self.0);
                if outcome == GROW {
                    let added = queue.capacity;
                    queue.capacity += added;
                    queue.admit(added);
                }
            }
            queue.put(value)
        }

        pub fn try_send(&self, value: T) -> bool {
            let mut queue = self.open();
            let has_room = queue.available() < if queue.is_soft { GREATEST_CAPACITY } else { queue.capacity };
            if has_room {
                queue.put(value)
            }
            has_room
        }

        #[track_caller]
        pub fn receive(&self) -> T {
            let mut queue = self.open();
            if queue.available() > 0 {
                return queue.take();
            }
            let reader = waiter(Reason::Pipe);
            queue.readers.push_back((reader.clone(), 1));
            drop(queue);
            wait(&reader, None);
            self.collect()
        }

        pub fn collect(&self) -> T {
            let mut queue = locked(&self.0);
            queue.set_aside -= 1;
            queue.take()
        }

        pub fn name(&self, name: &str) -> bool {
            let mut named = locked(&NAMED);
            let count = named.len();
            named.entry((TypeId::of::<T>(), name.to_string())).or_insert_with(|| Box::new(self.clone()));
            named.len() > count
        }

        pub fn named(name: &str) -> Option<Self> {
            locked(&NAMED).get(&(TypeId::of::<T>(), name.to_string()))?.downcast_ref().cloned()
        }
    }

    static NAMED: Mutex<BTreeMap<(TypeId, String), Box<dyn Any + Send>>> = Mutex::new(BTreeMap::new());

    /// A pipe, whatever it carries.
    pub trait Source {
        /// Wakes the reader if there is a value, and says so. Otherwise the reader joins the line.
        fn offer(&self, reader: &Arc<Waiter>, position: i64) -> bool;
        fn withdraw(&self, reader: &Arc<Waiter>);
    }

    impl<T> Source for Pipe<T> {
        fn offer(&self, reader: &Arc<Waiter>, position: i64) -> bool {
            let mut queue = locked(&self.0);
            if queue.available() == 0 {
                queue.readers.push_back((reader.clone(), position));
                return false;
            }
            queue.set_aside += usize::from(wake(reader, position));
            true
        }

        fn withdraw(&self, reader: &Arc<Waiter>) {
            locked(&self.0).readers.retain(|other| !Arc::ptr_eq(&other.0, reader))
        }
    }

    #[track_caller]
    pub fn await_any(nanoseconds: i64, sources: &[&dyn Source]) -> i64 {
        let time = u64::try_from(nanoseconds).ok().map(std::time::Duration::from_nanos);
        let reader = waiter(if time.is_some() { Reason::Time } else { Reason::Pipe });
        let joined = sources.iter().zip(1..).take_while(|(source, position)| !source.offer(&reader, *position)).count();
        if nanoseconds == 0 {
            wake(&reader, TIME_IS_UP);
        }
        let outcome = wait(&reader, time);
        sources[..joined].iter().for_each(|source| source.withdraw(&reader));
        outcome
    }
}
