//! A Telegram bot. With no token it talks on standard input.

mod api;
mod commands;
mod cool_down;
mod telegram;

use std::collections::HashMap;
use std::process::ExitCode;
use std::sync::{Arc, Mutex};

use api::Api;
use command_core::{AsyncCommand, Denied, Dialect, Dispatcher, Parse, RegistryError, Repl};
use cool_down::CoolDowns;

// The static set is empty: each module of `commands` registers its own.
#[derive(Parse, AsyncCommand)]
#[command(context = Turn, output = String, error = Error)]
enum Chat {}

type Registry = command_core::Registry<Chat, Turn, String, Error>;

#[derive(Debug, thiserror::Error)]
enum Error {
    #[error(transparent)]
    Denied(#[from] Denied),
    #[error(transparent)]
    Registry(#[from] RegistryError),
}

/// The state that all chats share.
#[derive(Default)]
struct Bot {
    registry: Registry,
    topics: Mutex<HashMap<i64, String>>,
    cool_downs: CoolDowns,
    telegram: Option<Api>,
}

/// The context of one message.
#[derive(Default)]
struct Turn {
    bot: Arc<Bot>,
    chat: i64,
    /// The user, or the group or channel in whose name they write.
    sender: i64,
    is_owner: bool,
}

impl Bot {
    fn dispatcher(&self, prefix: &str, name: &str) -> Dispatcher<Chat, Turn, Registry> {
        Dispatcher::new()
            .dialect(Dialect::Chat)
            .prefix(prefix)
            .bot_name(name)
            .help_aliases(&["start"])
            .before(cool_down::check)
            .registry(&self.registry)
    }
}

/// A chat bot. With no token it talks on standard input: try `!help`.
#[derive(Parse)]
struct Args {
    /// Telegram's token for the bot.
    #[arg(long, secret, env = "TELEGRAM_TOKEN")]
    token: Option<String>,
    /// The address of the Bot API.
    #[arg(long, value_name = "URL", default = "https://api.telegram.org")]
    api: String,
    /// The owner's user ID on Telegram.
    #[arg(long, value_name = "ID", requires = token)]
    owner_id: Option<i64>,
    /// On standard input, speak as the owner.
    #[arg(long, conflicts = token)]
    owner: bool,
}

#[tokio::main]
async fn main() -> ExitCode {
    let Err(error) = run(Args::from_env()).await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

async fn run(args: Args) -> Result<(), Box<dyn std::error::Error>> {
    let telegram = args.token.map(|token| Api::new(&args.api, token));
    let bot = Arc::new(Bot { telegram: telegram.clone(), ..Bot::default() });
    bot.registry.add_registered()?;
    if let Some(api) = telegram {
        return Ok(telegram::serve(api, bot, args.owner_id).await?);
    }
    let dispatcher = bot.dispatcher("!", "Bot");
    let mut turn = Turn { bot, is_owner: args.owner, ..Turn::default() };
    Ok(Repl::new(&dispatcher).run_async(&mut turn).await?)
}
