// Exercises the allocator. The argument names a scenario, which prints its figure or panics.

use std::alloc::{alloc, alloc_zeroed, dealloc, realloc, Layout};
use std::hint::black_box;
use std::sync::Mutex;

const MB: usize = 1 << 20;

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    /// Mostly small, and often at the edge between two ways of serving it.
    fn size(&mut self) -> usize {
        match self.below(1000) {
            0 => 1 + self.below(6 * MB),
            1..=10 => 1 + self.below(MB / 2),
            11..=30 => (16 << self.below(15)) - 1 + self.below(3),
            31..=200 => 1 + self.below(5000),
            _ => 1 + self.below(600),
        }
    }
}

/// A block whose every byte is `fill`.
struct Block {
    address: usize,
    layout: Layout,
    fill: u8,
}

impl Block {
    fn new(random: &mut Random) -> Block {
        let align = 1 << if random.below(20) == 0 { random.below(14) } else { random.below(5) };
        let layout = Layout::from_size_align(random.size(), align).unwrap();
        let zeroed = random.below(3) == 0;
        let address = unsafe { if zeroed { alloc_zeroed(layout) } else { alloc(layout) } } as usize;
        let mut block = Block { address: black_box(address), layout, fill: 0 };
        block.check(if zeroed { layout.size() } else { 0 });
        block.refill(random);
        block
    }

    fn check(&self, length: usize) {
        assert!(self.address != 0 && self.address % self.layout.align() == 0);
        let bytes = unsafe { std::slice::from_raw_parts(self.address as *const u8, length) };
        assert_eq!(bytes.iter().fold(0, |wrong, byte| wrong | (byte ^ self.fill)), 0);
    }

    fn refill(&mut self, random: &mut Random) {
        self.fill = random.below(256) as u8;
        unsafe { (self.address as *mut u8).write_bytes(self.fill, self.layout.size()) };
    }

    fn resize(&mut self, random: &mut Random) {
        let old = self.layout.size();
        let new = if random.below(2) == 0 { random.size() } else { old / 2 + 1 + random.below(old) };
        self.address = black_box(unsafe { realloc(self.address as *mut u8, self.layout, new) } as usize);
        self.layout = Layout::from_size_align(new, self.layout.align()).unwrap();
        self.check(old.min(new));
        self.refill(random);
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        self.check(self.layout.size());
        unsafe { dealloc(self.address as *mut u8, self.layout) }
    }
}

fn churn(seed: u64) {
    static PASSED_ON: Mutex<Vec<Block>> = Mutex::new(Vec::new());
    let random = &mut Random(seed);
    let mut blocks: Vec<Block> = Vec::new();
    for step in 0..60_000 {
        if step % 30_000 == 0 {
            blocks.clear();
        }
        let chosen = random.below(blocks.len().max(1));
        match if blocks.is_empty() { 0 } else { random.below(10) } {
            0..=3 => blocks.push(Block::new(random)),
            4..=5 => drop(blocks.swap_remove(chosen)),
            6..=7 => blocks[chosen].resize(random),
            8 => PASSED_ON.lock().unwrap().push(blocks.swap_remove(chosen)),
            _ => blocks.extend(PASSED_ON.lock().unwrap().pop()),
        }
    }
}

fn rows(width: usize, bytes: usize) -> Vec<Vec<u8>> {
    black_box((0..bytes / width).map(|_| vec![1; width]).collect())
}

fn grown(bytes: usize) -> Vec<u8> {
    let mut items = Vec::new();
    while items.len() < bytes {
        items.extend_from_slice(black_box(&[1; 100]));
    }
    black_box(items)
}

fn peak_megabytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with("VmHWM")).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap() / 1024
}

fn page_faults() -> usize {
    let stat = std::fs::read_to_string("/proc/self/stat").unwrap();
    stat.split(' ').nth(9).unwrap().parse().unwrap()
}

fn main() {
    rt::heap::adopt();
    match std::env::args().nth(1).unwrap().as_str() {
        "random" => {
            std::thread::scope(|scope| {
                (1..20).for_each(|seed| drop(scope.spawn(move || churn(seed))));
                churn(0)
            });
            return println!("intact");
        }
        "temporaries" => {
            let round = |extra| drop((grown(3 * MB + extra), rows(300_000, MB), rows(9000, MB)));
            (0..5).for_each(round);
            let before = page_faults();
            (0..200).for_each(round);
            return println!("{}", page_faults() - before);
        }
        "too much" => {
            let mut items = grown(MB);
            assert!(items.try_reserve(isize::MAX as usize - 2 * MB).is_err());
            assert!(Vec::<u8>::new().try_reserve(isize::MAX as usize).is_err());
            assert!(items.iter().all(|&item| item == 1));
            return println!("refused");
        }
        "sizes in phases" => (8..40).for_each(|grains| drop(rows(grains * 16, 40 * MB))),
        "phases with survivors" => {
            let survivors = |grains: usize| rows(grains * 16, 40 * MB).into_iter().step_by(1000).collect();
            drop((8..40).map(survivors).collect::<Vec<Vec<_>>>())
        }
        "small, large and back" => {
            [200, 40 * MB, 20_000, MB, 200, 5 * MB].into_iter().for_each(|width| drop(rows(width, 40 * MB)))
        }
        "a growing vector" => drop(grown(40 * MB)),
        "threads in turn" => {
            (0..20).for_each(|_| std::thread::spawn(|| drop(rows(200, 40 * MB))).join().unwrap())
        }
        "freeing for another thread" => {
            let (sender, receiver) = std::sync::mpsc::sync_channel(2);
            std::thread::spawn(move || (0..500).for_each(|_| sender.send(rows(200, MB)).unwrap()));
            receiver.iter().for_each(drop)
        }
        other => panic!("no scenario {other}"),
    }
    println!("{}", peak_megabytes());
}
