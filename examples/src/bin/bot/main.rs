//! A chat bot on standard input. Each command is a module that registers itself.

mod coffee;
mod define;
mod echo;
mod ping;
mod shutdown;

use std::collections::HashMap;
use std::time::{Duration, Instant};

use command_core::{Call, Command, Denied, Dispatcher, Parse, Registry, RegistryError, Repl};

const COOL_DOWNS: [(&str, Duration); 1] = [("coffee", Duration::from_secs(60))];

// The static set is empty: there is no central list to edit.
#[derive(Parse, Command)]
#[command(context = Bot, output = String, error = Error)]
enum Chat {}

#[derive(Debug, thiserror::Error)]
enum Error {
    #[error(transparent)]
    Denied(#[from] Denied),
    #[error(transparent)]
    Registry(#[from] RegistryError),
}

struct Bot {
    registry: Registry<Chat, Bot>,
    speaker_is_owner: bool,
    last_used: HashMap<String, Instant>,
}

fn cool_down(call: &Call, bot: &mut Bot) -> Result<(), Denied> {
    let Some((name, wait)) = COOL_DOWNS.into_iter().find(|(name, _)| *name == call.name()) else {
        return Ok(());
    };
    if bot.last_used.get(name).is_some_and(|used| used.elapsed() < wait) {
        return Err(Denied::new(format_args!("`{name}` works once in {} seconds", wait.as_secs())));
    }
    bot.last_used.insert(name.into(), Instant::now());
    Ok(())
}

/// A chat bot on standard input. Try `!help`.
#[derive(Parse)]
struct Args {
    /// Speak as the bot's owner.
    #[arg(long)]
    owner: bool,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (speaker_is_owner, registry) = (Args::from_env().owner, Registry::new());
    registry.add_registered()?;
    let dispatcher = Dispatcher::<Chat, Bot>::new()
        .prefix("!")
        .bot_name("Bot")
        .before(cool_down)
        .registry(&registry);
    Ok(Repl::new(&dispatcher).run(&mut Bot {
        registry,
        speaker_is_owner,
        last_used: HashMap::new(),
    })?)
}
