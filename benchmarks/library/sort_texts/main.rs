fn main() {
    let rounds: usize = std::env::args().nth(1).unwrap().parse().unwrap();
    let count = (rounds * rounds * 2000).min(200_000);
    let stems = ["ash", "birchwood", "cedar", "the elm by the road", "fir"];
    let mut seed = 1_usize;
    for round in 1..=rounds {
        let mut names: Vec<String> = (0..count)
            .map(|_| {
                seed = seed * 48271 % 2147483647;
                format!("{}-{}-{}", seed % 977, stems[seed % 5], seed % 991)
            })
            .collect();
        names.sort_unstable();
        if round == rounds {
            println!("{} {} {}", names[0], names[count / 2 - 1], names[count - 1]);
        }
    }
}
