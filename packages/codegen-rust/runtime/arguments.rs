// The command line and the environment.

pub fn args() -> Vec<Text> {
    std::env::args_os().map(|argument| Text::from(&*argument.to_string_lossy())).collect()
}

pub fn environment_variable(name: &str) -> Option<Text> {
    let hidden = || HIDDEN_BACKTRACE.get().filter(|_| name == BACKTRACE).cloned();
    std::env::var_os(name).or_else(hidden).map(|value| Text::from(&*value.to_string_lossy()))
}
