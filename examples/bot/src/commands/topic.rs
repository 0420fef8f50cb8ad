use command_core::{AsyncCommand, Denied, Parse};

use super::echo::printable;
use crate::telegram::require_admin;
use crate::{Error, Turn};

#[derive(Parse, AsyncCommand)]
#[command(register, context = Turn, output = String, error = Error)]
// Telegram ends a command at a hyphen, so a tap on `/set-topic` would send `/set`.
#[command(rename_all = "snake_case")]
enum Topics<'a> {
    /// Show this chat's topic.
    Topic,
    /// Change this chat's topic. It is for administrators.
    #[command(when = Turn::is_admin)]
    SetTopic {
        /// The new topic.
        #[arg(rest)]
        text: &'a str,
    },
}

impl Turn {
    async fn is_admin(&self) -> Result<(), Denied> {
        match &self.bot.telegram {
            Some(api) => require_admin(api, self.chat, self.sender).await,
            None => Ok(()),
        }
    }

    fn topic(&self) -> String {
        self.bot.topics.lock().unwrap().get(&self.chat).cloned().unwrap_or("no topic yet".into())
    }

    fn set_topic(&self, text: &str) -> String {
        self.bot.topics.lock().unwrap().insert(self.chat, printable(text));
        "the topic is set".into()
    }
}
