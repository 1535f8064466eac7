// Files for mapped zones and mounted values.

pub fn read_bytes(path: &str) -> Result<Vec<u8>, Text> {
    flush();
    std::fs::read(path).map_err(|cause| Text::from(format!("cannot read {path}: {}", reason(cause))))
}

/// A file that cannot be looked at counts, so that reading it reports why.
pub fn file_exists(path: &str) -> bool {
    std::path::Path::new(path).try_exists().unwrap_or(true)
}

pub fn replace_file(path: &str, text: &str) -> Result<(), Text> {
    flush();
    let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let mut draft = target.clone().into_os_string();
    draft.push(format!(".{:x}.tmp", std::hash::BuildHasher::hash_one(&std::collections::hash_map::RandomState::new(), 0)));
    let written = target.parent().map_or(Ok(()), std::fs::create_dir_all).and_then(|()| std::fs::write(&draft, text));
    written.and_then(|()| std::fs::rename(&draft, &target)).map_err(|cause| {
        let _ = std::fs::remove_file(&draft);
        Text::from(format!("cannot write {path}: {}", reason(cause)))
    })
}
