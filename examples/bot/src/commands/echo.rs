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

/// Replaces control characters with spaces, so that a stranger's text can't control the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
