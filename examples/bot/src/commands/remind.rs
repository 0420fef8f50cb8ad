use std::time::Duration;

use command_core::{AsyncCommand, Parse};

use super::echo::printable;
use crate::{Error, Turn};

/// Repeat text after a while.
#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error, run = remind)]
#[command(example = "remind 180 the tea is ready")]
struct Remind<'a> {
    /// How long to wait.
    #[arg(range = ..=3600)]
    seconds: u64,
    /// What to repeat.
    #[arg(rest)]
    text: &'a str,
}

async fn remind(_: &mut Turn, seconds: u64, text: &str) -> String {
    tokio::time::sleep(Duration::from_secs(seconds)).await;
    printable(text)
}
