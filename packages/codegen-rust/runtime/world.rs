// What a program keeps for its whole run, apart from any variable.

pub fn tick() -> i64 {
    static TICKS: std::sync::atomic::AtomicI64 = std::sync::atomic::AtomicI64::new(1);
    TICKS.fetch_add(1, std::sync::atomic::Ordering::SeqCst)
}

/// No thread fails while it holds one of the runtime's locks.
fn locked<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}

pub fn step_replica(replica: i64, steps: i64) -> i64 {
    static TAKEN: std::sync::Mutex<Vec<i64>> = std::sync::Mutex::new(Vec::new());
    let mut taken = locked(&TAKEN);
    if let Some(count) = taken.get_mut((replica as usize).wrapping_sub(1)).filter(|count| **count == steps) {
        *count += 1;
        return replica;
    }
    taken.push(1);
    taken.len() as i64
}

static SETTINGS: std::sync::Mutex<std::collections::BTreeMap<String, String>> =
    std::sync::Mutex::new(std::collections::BTreeMap::new());

pub fn set_setting(name: &str, text: &str) {
    locked(&SETTINGS).insert(name.to_string(), text.to_string());
}

pub fn setting(name: &str) -> Option<Text> {
    locked(&SETTINGS).get(name).map(|text| Text::from(text.as_str()))
}
