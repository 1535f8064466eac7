fn main() {
    let rounds: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    let count = (rounds * rounds * 10_000).min(1_000_000);
    let (mut seed, mut checksum) = (1_i64, 0);
    for _ in 0..rounds {
        let mut numbers: Vec<i64> = (1..=count as i64)
            .map(|i| {
                seed = seed * 48271 % 2147483647;
                seed * 1000 - i
            })
            .collect();
        numbers.sort_unstable();
        checksum ^= numbers[count / 2 - 1];
    }
    println!("{checksum}");
}
