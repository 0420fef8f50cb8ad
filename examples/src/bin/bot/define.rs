use command_core::{Command, Parse};

use crate::{Bot, Error};

/// Make a new command. In its line, `$1` to `$9` stand for its arguments.
#[derive(Parse, Command)]
#[command(register, context = Bot, output = String, error = Error, run = define)]
#[command(example = "define greet echo hi $1")]
struct Define<'a> {
    name: &'a str,
    #[arg(rest)]
    line: &'a str,
}

fn define(bot: &mut Bot, name: &str, line: &str) -> Result<String, Error> {
    bot.registry.define_as(bot, name, line.trim_start_matches('!'))?;
    Ok(format!("defined !{name}"))
}
