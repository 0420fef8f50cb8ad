use command_core::{AsyncCommand, Parse};

use crate::{Error, Turn};

/// Check that the bot is there.
#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error, run = ping)]
struct Ping;

fn ping(_: &mut Turn) -> String {
    "pong".into()
}
