// Text in a program with blocks of Rust, which expect a `String`.

pub type Text = String;

fn is_ascii(text: &Text) -> bool {
    text.is_ascii()
}
