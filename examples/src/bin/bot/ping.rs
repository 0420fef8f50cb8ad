use command_core::{Command, Parse};

use crate::{Bot, Error};

/// Check that the bot is there.
#[derive(Parse, Command)]
#[command(register, context = Bot, output = String, error = Error, run = ping)]
struct Ping;

fn ping(_: &mut Bot) -> String {
    "pong".into()
}
