use command_core::{AsyncCommand, Parse};

use crate::{Error, Turn};

/// Repeat text.
#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error, run = echo)]
struct Echo<'a> {
    /// What to repeat.
    #[arg(rest)]
    text: &'a str,
}

fn echo(_: &mut Turn, text: &str) -> String {
    printable(text)
}

/// Whoever types a text may be a stranger, so no control character reaches the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
