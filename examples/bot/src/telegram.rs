//! Telegram's Bot API, by long polling.

use std::sync::Arc;
use std::time::Duration;

use command_core::{Denied, Dispatcher, MenuItem, Outcome, split_messages};
use frankenstein::methods::{
    GetChatMemberParams, GetUpdatesParams, SendMessageParams, SetMyCommandsParams,
};
use frankenstein::response::MethodResponse;
use frankenstein::types::{AllowedUpdate, BotCommand, ChatMember};
use frankenstein::updates::{Update, UpdateContent};
use frankenstein::{AsyncTelegramApi, client_reqwest};
use tokio::sync::Notify;
use tokio::time::sleep;

use crate::{Bot, Chat, Registry, Turn};

const LONGEST_MESSAGE: usize = 4096;
const LONGEST_NAME: usize = 32;
const LONGEST_DESCRIPTION: usize = 256;
const LONGEST_MENU: usize = 100;
const POLL_SECONDS: u32 = 30;

#[derive(Clone)]
pub struct Telegram {
    api: client_reqwest::Bot,
    token: String,
}

/// A failed call, in words that hold no token.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct ApiError(String);

/// What the tasks that answer messages share.
struct Service {
    telegram: Telegram,
    dispatcher: Dispatcher<Chat, Turn, Registry>,
    published: tokio::sync::Mutex<Vec<MenuItem>>,
    quit: Notify,
}

impl Telegram {
    pub fn new(address: &str, token: String) -> Self {
        let url = format!("{}/bot{token}", address.trim_end_matches('/'));
        Self { api: client_reqwest::Bot::new_url(url), token }
    }

    /// Answers each message in a task of its own, until the owner stops the bot.
    pub async fn serve(self, bot: Arc<Bot>, owner: Option<u64>) -> Result<(), ApiError> {
        let me = self.call(|| self.api.get_me()).await?;
        let dispatcher = bot.dispatcher("/", &me.username.unwrap_or_default());
        let service = Arc::new(Service {
            telegram: self.clone(),
            dispatcher,
            published: Default::default(),
            quit: Notify::new(),
        });
        service.publish_menu(&bot).await?;
        let mut offset = 0;
        loop {
            let updates = tokio::select! {
                updates = self.updates(offset, POLL_SECONDS) => updates,
                // A last poll confirms what was read, so that the next start doesn't stop too.
                () = service.quit.notified() => return self.updates(offset, 0).await.map(drop),
            };
            let Ok(updates) = updates.inspect_err(report) else {
                sleep(Duration::from_secs(3)).await;
                continue;
            };
            for update in updates {
                offset = i64::from(update.update_id) + 1;
                if let UpdateContent::Message(message) = update.content
                    && let (Some(text), Some(user)) = (message.text, message.from)
                {
                    let is_owner = owner == Some(user.id);
                    let turn =
                        Turn { bot: bot.clone(), chat: message.chat.id, user: user.id, is_owner };
                    let service = service.clone();
                    tokio::spawn(
                        async move { service.answer(&text, turn).await.inspect_err(report) },
                    );
                }
            }
        }
    }

    pub async fn require_admin(&self, chat: i64, user: u64) -> Result<(), Denied> {
        let params = GetChatMemberParams::builder().chat_id(chat).user_id(user).build();
        match self.call(|| self.api.get_chat_member(&params)).await.inspect_err(report) {
            Ok(ChatMember::Creator(_) | ChatMember::Administrator(_)) => Ok(()),
            Ok(_) => Err(Denied::new("only this chat's administrators may do that")),
            Err(_) => Err(Denied::new("I can't tell who this chat's administrators are")),
        }
    }

    async fn updates(&self, offset: i64, seconds: u32) -> Result<Vec<Update>, ApiError> {
        let wanted = vec![AllowedUpdate::Message];
        let params = GetUpdatesParams::builder()
            .offset(offset)
            .timeout(seconds)
            .allowed_updates(wanted)
            .build();
        self.call(|| self.api.get_updates(&params)).await
    }

    async fn send(&self, chat: i64, text: &str) -> Result<(), ApiError> {
        for message in split_messages(text, LONGEST_MESSAGE) {
            let params = SendMessageParams::builder().chat_id(chat).text(message).build();
            self.call(|| self.api.send_message(&params)).await?;
        }
        Ok(())
    }

    /// Makes a call, and makes it again after each wait that the API asks for.
    async fn call<T, F>(&self, request: impl Fn() -> F) -> Result<T, ApiError>
    where
        F: Future<Output = Result<MethodResponse<T>, frankenstein::Error>>,
    {
        loop {
            match request().await {
                Ok(response) => return Ok(response.result),
                Err(frankenstein::Error::Api(refusal))
                    if let Some(seconds) = refusal.parameters.and_then(|more| more.retry_after) =>
                {
                    sleep(Duration::from_secs(seconds.into())).await;
                }
                // A server's error page may repeat the address, which holds the token.
                Err(error) => return Err(ApiError(error.to_string().replace(&self.token, "***"))),
            }
        }
    }
}

impl Service {
    async fn answer(&self, text: &str, mut turn: Turn) -> Result<(), ApiError> {
        for result in self.dispatcher.dispatch_all_async(text, &mut turn).await {
            let reply = match result {
                Ok(Outcome::Done(text)) => text,
                Ok(Outcome::Help(help)) => help.to_string(),
                Ok(Outcome::Quit) => {
                    self.quit.notify_one();
                    break;
                }
                Ok(_) => continue,
                Err(error) => error.to_string(),
            };
            self.telegram.send(turn.chat, &reply).await?;
        }
        // The owner may have defined a command.
        if turn.is_owner { self.publish_menu(&turn.bot).await } else { Ok(()) }
    }

    /// Tells Telegram what anyone may run, if that has changed.
    async fn publish_menu(&self, bot: &Arc<Bot>) -> Result<(), ApiError> {
        let mut published = self.published.lock().await;
        let menu = self.dispatcher.menu(&Turn { bot: bot.clone(), ..Turn::default() });
        if menu != *published {
            let commands = menu.iter().filter_map(bot_command).take(LONGEST_MENU).collect();
            let params = SetMyCommandsParams::builder().commands(commands).build();
            self.telegram.call(|| self.telegram.api.set_my_commands(&params)).await?;
            *published = menu;
        }
        Ok(())
    }
}

/// `item` as Telegram lists it, if its name is one that Telegram takes.
fn bot_command(item: &MenuItem) -> Option<BotCommand> {
    let name = item.name().to_lowercase().replace('-', "_");
    let is_valid = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let description = split_messages(item.summary(), LONGEST_DESCRIPTION).next().unwrap_or(&name);
    (is_valid && name.len() <= LONGEST_NAME)
        .then(|| BotCommand::builder().command(&name).description(description).build())
}

fn report(error: &ApiError) {
    eprintln!("error: {}", error.0.escape_debug());
}
