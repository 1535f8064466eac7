use std::collections::HashMap;

fn main() {
    let size = std::env::args().nth(1).unwrap().parse::<usize>().unwrap() * 1000;
    let syllables = ["ka", "Lo", "mi", "nu", "Pre", "qua", "ro", "sti", "tu", "ver", "wo", "zy"];
    let mut seed = 1_usize;
    let mut text = String::new();
    for i in 1..=size {
        seed = seed * 48271 % 2147483647;
        let mut rest = seed % (seed % 20_000 + 1) + 12;
        while rest > 0 {
            text.push_str(syllables[rest % 12]);
            rest /= 12;
        }
        text.push(if i % 12 == 0 { '\n' } else { ' ' });
    }

    let mut counts: HashMap<String, i64> = HashMap::new();
    for word in text.lines().flat_map(str::split_whitespace) {
        *counts.entry(word.to_lowercase()).or_insert(0) += 1;
    }
    let mut ranked: Vec<_> = counts.into_iter().collect();
    ranked.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
    println!("{} words, led by {} with {}", ranked.len(), ranked[0].0, ranked[0].1);
}
