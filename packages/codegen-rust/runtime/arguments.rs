// The command line and the environment.

pub fn args() -> Vec<Text> {
    std::env::args_os().map(|argument| Text::from(&*argument.to_string_lossy())).collect()
}

pub fn environment_variable(name: &str) -> Option<Text> {
    std::env::var_os(name).map(|value| Text::from(&*value.to_string_lossy()))
}
