fn main() {
    let size = std::env::args().nth(1).unwrap().parse::<usize>().unwrap() * 1000;
    let fields = ["id", "2026-01-31", "a longer field, with a comma", "", "42.5", "north"];
    let mut seed = 1_usize;
    let mut text = String::new();
    while text.len() < size {
        seed = seed * 48271 % 2147483647;
        text.push_str(fields[seed % 6]);
        text.push(',');
    }
    let mut total = 0;
    for separator in [";", ", ", "\t"] {
        let parts: Vec<&str> = text.split(',').collect();
        total += parts.len() + parts.join(separator).len();
    }
    println!("{total}");
}
