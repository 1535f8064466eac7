// WebAssembly.

/// Runs `program` on this thread, whose stack the linker has sized.
fn run_in_place(program: fn()) {
    // WASI has no current folder. Its C library keeps one, which starts as the root.
    if let Some(folder) = std::env::var_os("PWD") {
        let _ = std::env::set_current_dir(folder);
    }
    program();
    exit(0)
}

/// WASI opens a folder without the right to read it, which would be the reason given.
fn read_whole(path: &str) -> std::io::Result<Vec<u8>> {
    let is_folder = || std::path::Path::new(path).is_dir();
    std::fs::read(path).map_err(|cause| if is_folder() { std::io::Error::other("is a directory") } else { cause })
}
