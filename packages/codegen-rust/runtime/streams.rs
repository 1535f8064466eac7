// Output other than whole lines, and ending early.

#[inline(never)]
pub fn print(value: impl Show) {
    print_text(&line().with(value), false);
}

#[inline(never)]
pub fn show_error(value: impl Show) {
    flush();
    let _ = std::io::Write::write_all(&mut std::io::stderr(), line().with(value).with('\n').as_bytes());
}

#[track_caller]
pub fn exit_with(status: i64) -> ! {
    match u8::try_from(status) {
        Ok(status) => exit(status.into()),
        Err(_) => fail(&format!("{status} is not an exit status from 0 to 255")),
    }
}
