use command_core::{Command, Parse};

use crate::{Bot, Error};

/// Stop the bot.
#[derive(Parse, Command)]
#[command(register, context = Bot, output = String, error = Error, run = shutdown)]
#[command(quit, guard = is_owner)]
struct Shutdown;

fn is_owner(bot: &Bot) -> bool {
    bot.speaker_is_owner
}

fn shutdown(_: &mut Bot) -> String {
    "goodbye".into()
}
