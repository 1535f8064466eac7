// Time and chance.

pub fn now() -> i64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0, |elapsed| elapsed.as_millis() as i64)
}

pub fn sleep(milliseconds: i64) {
    flush();
    std::thread::sleep(std::time::Duration::from_millis(milliseconds.max(0) as u64))
}

/// Each `RandomState` has new keys, which the system seeds.
fn random_bits() -> u64 {
    std::hash::BuildHasher::hash_one(&std::collections::hash_map::RandomState::new(), 0)
}

#[track_caller]
pub fn random_int(low: i64, high: i64) -> i64 {
    if low > high {
        fail(&format!("there is no number from {low} to {high}"))
    }
    let choices = u128::from(high.abs_diff(low)) + 1;
    low.wrapping_add(((u128::from(random_bits()) * choices) >> 64) as i64)
}

pub fn random_float() -> f64 {
    (random_bits() >> 11) as f64 / (1_u64 << 53) as f64
}
