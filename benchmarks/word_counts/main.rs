#[path = "../twin.rs"]
mod twin;

use twin::{copy, next_seed, FastMap};

fn spell(number: i64, word: &mut String) {
    let mut rest = number as usize + 144;
    while rest > 0 {
        word.push(char::from(b"etaoinshrdlu"[rest % 12]));
        rest /= 12;
    }
}

fn make_text(words: i64) -> String {
    let mut text = String::new();
    let mut seed = 1;
    for _ in 0..words {
        seed = next_seed(seed);
        let vocabulary = seed % 20_000 + 1;
        seed = next_seed(seed);
        spell(seed % vocabulary, &mut text);
        text.push(' ');
    }
    text
}

fn count_words(text: &str) -> FastMap<Vec<u8>, i64> {
    let mut counts = FastMap::default();
    let mut word = Vec::new();
    for letter in text.bytes() {
        if letter != b' ' {
            word.push(letter);
            continue;
        }
        match counts.get_mut(&word) {
            Some(seen) => *seen += 1,
            None => {
                counts.insert(copy(&word), 1);
            }
        }
        word.clear();
    }
    counts
}

fn main() {
    twin::run(|n| {
        let counts = count_words(&make_text(n));
        let top_count = counts.values().max().unwrap_or(&0);
        let letters: i64 = counts
            .iter()
            .map(|(word, seen)| seen * word.len() as i64)
            .sum();
        println!(
            "{} words, {letters} letters, top count {top_count}",
            counts.len()
        );
    });
}
