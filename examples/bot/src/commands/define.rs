use command_core::{AsyncCommand, Parse};

use crate::telegram::is_command_name;
use crate::{Error, Turn};

/// Make a new command. In its line, `$1` to `$9` stand for its arguments.
#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error, run = define)]
#[command(guard = may_define, example = "define greet echo hi $1")]
struct Define<'a> {
    /// The new command's name.
    #[arg(check = check_name)]
    name: &'a str,
    /// What it runs. Each further line is another command.
    #[arg(rest)]
    line: &'a str,
}

/// All chats share the definitions, so on Telegram only the owner may make them.
fn may_define(turn: &Turn) -> bool {
    turn.is_owner || turn.bot.telegram.is_none()
}

fn check_name(name: &str) -> Result<(), &'static str> {
    if is_command_name(name) { Ok(()) } else { Err("use up to 32 ASCII letters, digits or `_`") }
}

fn define(turn: &mut Turn, name: &str, line: &str) -> Result<String, Error> {
    turn.bot.registry.define_as(turn, name, line.trim_start_matches(['!', '/']))?;
    Ok(format!("defined {name}"))
}
