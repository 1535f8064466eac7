// Compares `Text` with the standard library's string.

use counting::{allocations_in, bytes_held, Dice};
use rt::{Str, Text};
use std::hash::{BuildHasher, BuildHasherDefault};

const ALPHABETS: [&str; 4] = ["ab", "a\0", "aaaaaaaaaaaaaaaé", "a\u{7f}\u{80}€\u{ffff}😀"];

fn word(dice: &mut Dice, alphabet: &[char], most: usize) -> String {
    (0..dice.below(most + 1)).map(|_| alphabet[dice.below(alphabet.len())]).collect()
}

fn check_positions(dice: &mut Dice, text: Str, model: &[char]) {
    assert_eq!(text.as_str(), String::from_iter(model));
    if model.is_empty() {
        return;
    }
    for at in [dice.below(model.len()), model.len() - 1] {
        assert_eq!(text.char_at(at), model[at]);
        assert_eq!(text.at(at), model[at].to_string());
    }
    let from = dice.below(model.len());
    let to = from + dice.below(model.len() - from + 1);
    check_positions(dice, text.slice(from as i64 + 1, to as i64), &model[from..to]);
}

fn check_equal(text: &Text, model: &str) {
    let hasher = BuildHasherDefault::<rt::Folding>::default();
    assert!(*text == *model && *text == Text::from(model) && Text::from(model) == *text);
    assert_eq!(hasher.hash_one(text), hasher.hash_one(model));
}

/// Lookups between the edits leave notes of positions, which the next edit must keep true.
fn edit(dice: &mut Dice, alphabet: &[char]) {
    let (mut text, mut model) = (Text::new(), Vec::new());
    for _ in 0..40 {
        match dice.below(9) {
            0..=2 => {
                model.push(alphabet[dice.below(alphabet.len())]);
                text.push(model[model.len() - 1]);
            }
            3..=5 => {
                let most = [3, 18, 150][dice.below(3)];
                let piece = word(dice, alphabet, most);
                text.push_str(&piece);
                model.extend(piece.chars());
            }
            6 | 7 => {
                let to = dice.below(model.len() + 1);
                let from = dice.below(3).saturating_sub(1).min(to);
                text = rt::cut_text(from as i64 + 1, to as i64, text);
                model = model[from..to].to_vec();
            }
            _ => text = text.clone(),
        }
        check_equal(&text, &String::from_iter(&model));
        check_positions(dice, Str::of(&text), &model);
    }
}

fn compare(dice: &mut Dice, alphabet: &[char]) {
    let start = word(dice, alphabet, 18);
    let [a, b] = [(); 2].map(|()| start.clone() + &word(dice, alphabet, 2));
    let (first, second) = (Text::from(a.as_str()), Text::from(b.as_str()));
    assert_eq!(first.partial_cmp(&second), a.partial_cmp(&b));
    assert_eq!((first == second, first == *b.as_str()), (a == b, a == b));
    if a.len() <= 16 {
        check_equal(&Text::constant(&a), &a);
    }
}

/// The bytes that many rounds leave behind.
fn leaked_by(round: fn(&mut Dice, &[char])) -> usize {
    let mut dice = Dice(1);
    bytes_held(|| {
        for alphabet in ALPHABETS.map(|letters| Vec::from_iter(letters.chars())) {
            (0..1000).for_each(|_| round(&mut dice, &alphabet))
        }
    })
}

fn allocations_to_build(length: usize) -> usize {
    allocations_in(|| {
        let mut text = Text::new();
        (0..length).for_each(|_| text.push('a'));
        std::hint::black_box(text);
    })
}

fn main() {
    let figure = match std::env::args().nth(1).unwrap().as_str() {
        "edits" => leaked_by(edit),
        "comparisons" => leaked_by(compare),
        "short" => allocations_to_build(16),
        "long" => allocations_to_build(1 << 20),
        "start" => bytes_held(|| rt::cut_text(1, 20, Text::from("é".repeat(1 << 20)))),
        other => panic!("no scenario {other}"),
    };
    println!("{figure}");
}
