use command_core::{AsyncCommand, Parse};

use crate::{Error, Turn};

/// Stop the bot.
#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error, run = shutdown)]
#[command(quit, guard = |turn| turn.is_owner)]
struct Shutdown;

fn shutdown(_: &mut Turn) -> String {
    "goodbye".into()
}
