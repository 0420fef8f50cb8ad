//! The bot on Telegram, by long polling.

use std::sync::Arc;

use command_core::{Denied, Dispatcher, MenuItem, Outcome, split_messages};
use serde::de::IgnoredAny;
use serde_json::{Value, json};
use tokio::sync::{Mutex, Notify};

use crate::api::{Api, ApiError, Me, Member, Message, POLL_SECONDS, Retry, Update};
use crate::{Bot, Chat, Registry, Turn};

const LONGEST_MESSAGE: usize = 4096;
const LONGEST_NAME: usize = 32;
const LONGEST_DESCRIPTION: usize = 256;
const LONGEST_MENU: usize = 100;

/// The state shared by the tasks that answer messages.
struct Service {
    api: Api,
    bot: Arc<Bot>,
    owner: Option<i64>,
    dispatcher: Dispatcher<Chat, Turn, Registry>,
    published: Mutex<Vec<MenuItem>>,
    quit: Notify,
}

/// Answers each message in a task of its own, until the owner stops the bot or Telegram refuses a
/// poll.
pub async fn serve(api: Api, bot: Arc<Bot>, owner: Option<i64>) -> Result<(), ApiError> {
    let me: Me = api.call("getMe", json!({})).await?;
    let dispatcher = bot.dispatcher("/", &me.username);
    let (published, quit) = Default::default();
    let service = Arc::new(Service { api, bot, owner, dispatcher, published, quit });
    // The bot works without its menu, so it does not wait for it.
    spawn(service.clone().publish_menu());
    let mut offset = 0;
    loop {
        let polled = tokio::select! {
            polled = service.poll(offset, POLL_SECONDS) => polled,
            // A last poll confirms the updates, or the next start would receive `shutdown` again.
            () = service.quit.notified() => return service.poll(offset, 0).await.map(drop),
        };
        let updates = match polled {
            Err(error) if error.retry == Retry::Never => return Err(error),
            polled => polled.inspect_err(report).unwrap_or_default(),
        };
        for Update { update_id, message } in updates {
            offset = update_id + 1;
            let Some(message) = message else { continue };
            match serde_json::from_str(message.get()) {
                Ok(message) => spawn(service.clone().answer(message)),
                Err(_) => eprintln!("error: update {update_id} can't be decoded, and is skipped"),
            }
        }
    }
}

pub async fn require_admin(api: &Api, chat: i64, sender: i64) -> Result<(), Denied> {
    // Only an anonymous administrator speaks in the name of a group. A user's ID is positive.
    let is_admin = if sender < 0 {
        sender == chat
    } else {
        let member = api.call("getChatMember", json!({"chat_id": chat, "user_id": sender})).await;
        let Ok(Member { status }) = member.inspect_err(report) else {
            return Err(Denied::new("I can't tell who this chat's administrators are"));
        };
        status == "creator" || status == "administrator"
    };
    if is_admin { Ok(()) } else { Err(Denied::new("only this chat's administrators may do that")) }
}

/// Returns `true` if a tap on `/name` sends the whole name, and the menu can list it.
pub fn is_command_name(name: &str) -> bool {
    (1..=LONGEST_NAME).contains(&name.len())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

impl Service {
    async fn poll(&self, offset: i64, seconds: u64) -> Result<Vec<Update>, ApiError> {
        let params = json!({"offset": offset, "timeout": seconds, "allowed_updates": ["message"]});
        self.api.call("getUpdates", params).await
    }

    async fn answer(self: Arc<Self>, message: Message) -> Result<(), ApiError> {
        // Someone else wrote such a text, so it must not run with the sender's rights.
        if message.forward_origin.is_some() || message.via_bot.is_some() {
            return Ok(());
        }
        let text = message.text.as_ref().or(message.caption.as_ref());
        let (Some(text), Some(sender)) = (text, message.sender_chat.or(message.from)) else {
            return Ok(());
        };
        let is_owner = self.owner == Some(sender.id);
        let mut turn =
            Turn { bot: self.bot.clone(), chat: message.chat.id, sender: sender.id, is_owner };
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
            self.reply(&message, &reply).await?;
        }
        // The owner may have defined a command.
        if is_owner { self.publish_menu().await } else { Ok(()) }
    }

    async fn reply(&self, to: &Message, text: &str) -> Result<(), ApiError> {
        for part in split_messages(text, LONGEST_MESSAGE) {
            let mut params = json!({"chat_id": to.chat.id, "text": part});
            // A thread of replies has an ID too, but only a forum's topic can be written to.
            if to.is_topic_message {
                params["message_thread_id"] = to.message_thread_id.into();
            }
            self.api.call::<IgnoredAny>("sendMessage", params).await?;
        }
        Ok(())
    }

    /// Sends Telegram the menu of commands that anyone may run, if the menu has changed.
    async fn publish_menu(self: Arc<Self>) -> Result<(), ApiError> {
        let mut published = self.published.lock().await;
        let menu = self.dispatcher.menu(&Turn { bot: self.bot.clone(), ..Turn::default() });
        if menu != *published {
            let commands: Vec<_> = menu.iter().map(bot_command).take(LONGEST_MENU).collect();
            self.api.call::<IgnoredAny>("setMyCommands", json!({"commands": commands})).await?;
            *published = menu;
        }
        Ok(())
    }
}

/// Returns `item` as Telegram lists it.
fn bot_command(item: &MenuItem) -> Value {
    let name = item.name().to_lowercase();
    let description = split_messages(item.summary(), LONGEST_DESCRIPTION).next().unwrap_or(&name);
    json!({"command": name, "description": description})
}

fn spawn(task: impl Future<Output = Result<(), ApiError>> + Send + 'static) {
    tokio::spawn(async { task.await.inspect_err(report) });
}

fn report(error: &ApiError) {
    eprintln!("error: {error}");
}
