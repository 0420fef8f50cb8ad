//! Slash commands, against the types, the validator and the client of twilight.

mod definitions;
mod glue;
mod interactions;
mod stand_in;

use command_core::slash::{Slash, User};
use command_core::{AsyncCommand, Denied, Dispatcher, Parse};
use command_sample::sample::Sample;

/// Returns the sample's commands, but for `user` itself. It has subcommands, so Discord can't run it.
fn sample_slash(dispatcher: &Dispatcher<Sample>) -> Slash<'_, Sample> {
    Slash::filtered(dispatcher, |tool| tool.name() != "user").unwrap()
}

/// The commands that the glue serves.
#[derive(Parse, AsyncCommand)]
#[command(context = Turn, output = String, error = Denied)]
enum Chat {
    /// Ban a member.
    #[command(guard = |turn| turn.is_moderator)]
    Ban { member: User },
    /// Repeat a word.
    Repeat {
        word: String,
        #[arg(complete = |_| [2, 20, 3])]
        times: usize,
    },
}

struct Turn {
    is_moderator: bool,
}

impl Turn {
    async fn ban(&self, member: User) -> String {
        format!("{member} is banned")
    }

    fn repeat(&self, word: String, times: usize) -> String {
        word.repeat(times)
    }
}
