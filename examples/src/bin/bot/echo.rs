use command_core::{Command, Parse};

use crate::{Bot, Error};

/// Repeat text.
#[derive(Parse, Command)]
#[command(register, context = Bot, output = String, error = Error, run = echo)]
struct Echo<'a> {
    #[arg(rest)]
    text: &'a str,
}

/// Whoever types this may be a stranger, so no control character reaches the terminal.
fn echo(_: &mut Bot, text: &str) -> String {
    text.replace(char::is_control, " ")
}
