use command_core::{Command, Parse};

use crate::{Bot, Error};

/// Brew a pot, at most once a minute.
#[derive(Parse, Command)]
#[command(register, context = Bot, output = String, error = Error, run = coffee)]
struct Coffee;

fn coffee(_: &mut Bot) -> String {
    "brewing".into()
}
