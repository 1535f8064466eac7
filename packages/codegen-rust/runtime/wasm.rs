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
