#[path = "../twin.rs"]
mod twin;

use twin::{copy, next_seed, FastMap};

type Index = FastMap<String, Vec<i64>>;

fn spell(number: i64, word: &mut String) -> &str {
    word.clear();
    let mut rest = number as usize + 144;
    while rest > 0 {
        word.push(char::from(b"etaoinshrdlu"[rest % 12]));
        rest /= 12;
    }
    word
}

fn add_posting(index: &mut Index, term: &str, page: i64) {
    match index.get_mut(term) {
        Some(pages) => pages.push(page),
        None => {
            index.insert(copy(term), vec![page]);
        }
    }
}

fn common_pages(left: &[i64], right: &[i64]) -> i64 {
    let (mut common, mut i, mut j) = (0, 0, 0);
    while i < left.len() && j < right.len() {
        let (x, y) = (left[i], right[j]);
        common += i64::from(x == y);
        i += usize::from(x <= y);
        j += usize::from(y <= x);
    }
    common
}

fn search(index: &Index, wanted: &str, alongside: &str) -> i64 {
    match (index.get(wanted), index.get(alongside)) {
        (Some(left), Some(right)) => common_pages(left, right),
        _ => 0,
    }
}

fn main() {
    twin::run(|n| {
        let mut index = Index::default();
        let (mut wanted, mut alongside) = (String::new(), String::new());
        let mut seed = 1;
        for page in 1..n + 1 {
            for _ in 0..30 {
                seed = next_seed(seed);
                add_posting(&mut index, spell(seed % 5000, &mut wanted), page);
            }
        }
        let mut found = 0;
        for _ in 0..n / 10 {
            seed = next_seed(seed);
            found += search(
                &index,
                spell(seed % 6000, &mut wanted),
                spell(seed / 6000 % 6000, &mut alongside),
            );
        }
        println!("{} {found}", index.len());
    });
}
